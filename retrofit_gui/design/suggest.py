"""Whole layouts for a member: the cheapest of each kind that passes, or what forbids them all."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count

from pydantic import ValidationError

from retrofit_gui.checks.engine import check_beam, check_member
from retrofit_gui.checks.records import Advice, Check, Status
from retrofit_gui.checks.verdict import Outcome
from retrofit_gui.codes.working import Sheet
from retrofit_gui.design.acceptance import is_beyond_bonding
from retrofit_gui.design.brief import Brief, cost_of
from retrofit_gui.design.refusals import no_place
from retrofit_gui.design.stage import OF_REGIONS, Stage
from retrofit_gui.design.trials import Concern, Layout, Parts, Trials
from retrofit_gui.model.beam import Beam, Ref
from retrofit_gui.model.edits import with_dependants
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts.base import PartBase
from retrofit_gui.model.parts.flexural import Flexural
from retrofit_gui.model.project import Member, Project

MOST_OPTIONS = 4

_CONCERNS: tuple[Concern, ...] = ("web", "bottom", "top")
_USUAL_TRIALS = 60


@dataclass(frozen=True, eq=False)
class Option:
    """`parts` are the new ones. `weight` ranks it; `cost` is the bill's, or None where a stand-in price was used."""

    kinds: tuple[str, ...]
    parts: Parts
    beam: Beam
    result: Outcome
    weight: float
    cost: float | None

    @property
    def left(self) -> list[Check]:
        """What it does not settle: existing shortfalls for the engineer to accept, and checks that are not made."""
        return _unmet(self.result)


@dataclass(frozen=True)
class Obstacle:
    """A check that the closest layout, `tried`, still does not meet."""

    check: Check
    tried: Parts = ()


@dataclass(frozen=True, eq=False)
class Suggestion:
    """`options` pass every check, and the cheapest is first. Those in `incomplete` fail none, but leave some unmade.

    Those in `partial` mend all that can be mended, and leave a shortfall that the engineer can accept.
    Only one of the three lists has any. `refusals` say why a kind of part had no place, and `dropped` are the warnings
    for which a layout was not offered.
    """

    member: Member
    before: Outcome
    options: list[Option] = field(default_factory=list)
    incomplete: list[Option] = field(default_factory=list)
    obstacles: list[Obstacle] = field(default_factory=list)
    partial: list[Option] = field(default_factory=list)
    refusals: list[Msg] = field(default_factory=list)
    dropped: list[Advice] = field(default_factory=list)

    @property
    def offered(self) -> list[Option]:
        return self.options or self.incomplete or self.partial

    @property
    def only_needs_accepting(self) -> bool:
        """Whether no layout is offered, and the engineer can accept every check that the member fails."""
        failed = _failed(self.before)
        return bool(failed) and not self.offered and all(check.can_be_accepted for check in failed)


def replaced(beam: Beam) -> list[Ref]:
    """All that can be locked and is not, but for the anchors of locked parts. Whatever is switched off stays."""
    parts = [(ref, part) for ref, part in beam.active(PartBase) if hasattr(part, "locked")]
    kept = with_dependants(beam, [ref for ref, part in parts if part.is_locked])
    return [ref for ref, _part in parts if ref not in kept]


def _light(outcome: Outcome) -> Outcome:
    """Without the curves and the working, which a whole building's suggestions have no room for."""
    checks = [replace(check, working=Sheet) for check in outcome.checks]
    return Outcome(outcome.name, checks, outcome.warnings, conditions=outcome.conditions)


def _unmet(outcome: Outcome) -> list[Check]:
    return [check for check in _light(outcome).deciding if check.status is not Status.PASS]


def _failed(outcome: Outcome) -> list[Check]:
    return [check for check in outcome.deciding if check.status is Status.FAIL]


class _Search:
    """The web comes first, so that its wraps count towards holding the plates' ends.

    `given_up` has the closest layout tried for each existing shortfall that the search could not mend.
    """

    def __init__(self, trials: Trials) -> None:
        self.trials = trials
        self.obstacles: list[Obstacle] = []
        self.given_up: list[Obstacle] = []
        self.refusals: list[Msg] = []
        self.dropped: list[Advice] = []

    def _obstacles(self, stage: Stage) -> list[Obstacle]:
        """A light plate may fail in the span and a heavy one at its ends. Both limits are then named."""
        misses, found = [miss[1:] for _at_ends, miss in sorted(stage.closest.items())], []
        for parts, result, faults in misses or [((), stage.before, stage.faults)]:
            ids = {fault.id for fault in faults}
            found += [Obstacle(check, parts) for check in _light(result).worst_first if check.id in ids]
        return found

    def _give_up_one(self, stage: Stage) -> bool:
        """An existing shortfall that the engineer can accept does not stand in the way of mending the rest."""
        acceptance, obstacles = self.trials.acceptance, self._obstacles(stage)
        in_the_way = {obstacle.check.id for obstacle in obstacles}
        # That limit bars whatever is added here, so giving up helps only if nothing need then be added.
        is_barred = any(name.startswith("strengthening_limit") for name in in_the_way)
        if is_barred and not all(acceptance.can_give_up(fault.id) for fault in stage.faults):
            return False
        faults = [f for f in stage.faults if acceptance.can_give_up(f.id) and not acceptance.has_given_up(f.id)]
        if not faults:
            return False
        acceptance.give_up(max(faults, key=lambda fault: (fault.id in in_the_way, fault.ratio)).id)
        self.given_up += obstacles
        return True

    def _menu(self, concern: Concern, chosen: Parts) -> dict[str, Layout] | None:
        """None if there is nothing to mend, and empty if it cannot be mended."""
        may_change_trusses = True
        while (stage := Stage(self.trials, concern, chosen)).faults:
            if menu := stage.layouts():
                return menu
            if may_change_trusses and any(fault.id.startswith(OF_REGIONS) for fault in stage.faults):
                # Another truss may make more use of the wraps than the bare beam's best.
                may_change_trusses = False
                if self.trials.find_trusses_for((*chosen, *stage.heaviest.parts)):
                    continue
            self.refusals += no_place(self.trials, concern, stage.faults)
            if not self._give_up_one(stage):
                self.obstacles += self._obstacles(stage)
                self.dropped += [stage.dropped] if stage.dropped else []
                return {}
        return None

    def _menus(self, order: tuple[Concern, ...]) -> dict[Concern, dict[str, Layout]]:
        menus: dict[Concern, dict[str, Layout]] = {}
        chosen: Parts = ()
        for concern in order:
            if (menu := self._menu(concern, chosen)) is not None:
                menus[concern] = menu
                chosen += next(iter(menu.values())).parts if menu else ()
        return menus

    def _whole(self, picks: dict[Concern, tuple[str, Layout]]) -> Option | None:
        """Where the web has changed, or a locked plate needs it, the ends are held afresh."""
        trials = self.trials
        parts = tuple(part for _kind, layout in picks.values() for part in layout.parts)
        for face in _CONCERNS[1:]:
            if trials.faults(trials.check(parts), "ends", face):
                stale = [p for p in picks[face][1].parts if not isinstance(p, Flexural)] if face in picks else []
                parts = tuple(part for part in parts if not any(part is hold for hold in stale))
                held = Stage(trials, face, parts).held(())
                parts += held.parts if held else ()
        parts = tuple(sorted(parts, key=lambda part: not isinstance(part, Flexural)))
        try:
            result = check_beam(trials.project, trials.beam.changed(parts=(*trials.beam.parts, *parts)))
        except ValidationError:  # Such as more parts than a member can have.
            return None
        unmet, orders = trials.acceptance.unmet(result), trials.acceptance.orders(result)
        if unmet or orders:
            self.obstacles = self.obstacles or [Obstacle(replace(check, working=Sheet), parts) for check in unmet]
            self.dropped = self.dropped or orders
            return None
        weight, cost = trials.cost(parts), cost_of(parts, trials.beam, trials.project.prices)
        kinds = tuple(dict.fromkeys(kind for kind, _layout in reversed(picks.values())))
        return Option(kinds, parts, result.beam, _light(result), weight, cost if cost == weight else None)

    def _picks(self, menus: dict[Concern, dict[str, Layout]]) -> Iterator[dict[Concern, tuple[str, Layout]]]:
        """The cheapest of all, then that with each other kind wherever it can be used."""
        cheapest = {concern: next(iter(menu.items())) for concern, menu in menus.items()}
        yield cheapest
        for kind in dict.fromkeys(kind for menu in menus.values() for kind in list(menu)[1:]):
            yield cheapest | {concern: (kind, menu[kind]) for concern, menu in menus.items() if kind in menu}

    def options(self) -> list[Option]:
        for order in (_CONCERNS, _CONCERNS[::-1]):
            menus = self._menus(order)
            if not all(menus.values()):
                break
            found = [option for picks in self._picks(menus) if (option := self._whole(picks))]
            # Plates can ask more of the web, as in a coupling beam; then it must come last.
            if found or not menus.keys() - {"web"}:
                distinct = {frozenset(o.kinds): o for o in sorted(found, key=lambda o: o.weight, reverse=True)}
                return sorted(distinct.values(), key=lambda option: option.weight)[:MOST_OPTIONS]
        return []


def _mends_a_failure(option: Option, before: Outcome) -> bool:
    return bool({check.id for check in _failed(before)} - {check.id for check in _failed(option.result)})


def _one_for_each_check(obstacles: list[Obstacle]) -> list[Obstacle]:
    return list({obstacle.check.id: obstacle for obstacle in obstacles}.values())


def suggest(
    project: Project, member: Member, brief: Brief, progress: Callable[[float], None] | None = None
) -> Suggestion:
    """A member that fails no check that bonding can mend is left alone.

    `progress` is called before each trial, and may raise to cancel.
    """
    before, turns = _light(check_member(project, member)), count()
    as_it_is = [Obstacle(check) for check in _unmet(before)]
    if all(map(is_beyond_bonding, _failed(before))) or not isinstance(member, Beam):
        return Suggestion(member, before, obstacles=as_it_is)

    def tick() -> None:
        if progress:
            progress(1 - _USUAL_TRIALS / (_USUAL_TRIALS + next(turns)))

    gone = {ref.position for ref in replaced(member)}
    bare = member.changed(parts=[part for k, part in enumerate(member.parts) if k not in gone])
    search = _Search(Trials(project, bare, brief, tick))
    found = [option for option in search.options() if _mends_a_failure(option, before)]
    refusals = list(dict.fromkeys(search.refusals))
    if not found:
        obstacles = _one_for_each_check(search.obstacles or search.given_up) or as_it_is
        return Suggestion(member, before, obstacles=obstacles, refusals=refusals, dropped=search.dropped)
    passing, incomplete, partial = (
        [option for option in found if option.result.status is status]
        for status in (Status.PASS, Status.INCOMPLETE, Status.FAIL)
    )
    if passing:
        return Suggestion(member, before, passing)
    left = [Obstacle(check) for check in (incomplete or partial)[0].left]
    if incomplete:
        return Suggestion(member, before, incomplete=incomplete, obstacles=left)
    return Suggestion(member, before, partial=partial, obstacles=left, refusals=refusals)


def suggest_all(
    project: Project, members: Sequence[Member], brief: Brief, progress: Callable[[float], None]
) -> Iterator[Suggestion]:
    for done, member in enumerate(members):

        def report(share: float, done: int = done) -> None:
            progress((done + share) / len(members))

        report(0.0)
        yield suggest(project, member, brief, report)


def applied(project: Project, options: Iterable[Option]) -> Project:
    beams = {option.beam.name: option.beam for option in options}
    return project.changed(members=[beams.get(member.name, member) for member in project.members])
