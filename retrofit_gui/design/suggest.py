"""Whole layouts for a member: the cheapest of each kind that passes, or what forbids them all."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count

from pydantic import ValidationError

from retrofit_gui.checks.engine import check_beam, check_member
from retrofit_gui.checks.records import Check, Status
from retrofit_gui.checks.verdict import Outcome
from retrofit_gui.codes.working import Sheet
from retrofit_gui.design.brief import Brief, cost_of
from retrofit_gui.design.stage import Stage
from retrofit_gui.design.trials import Concern, Layout, Parts, Trials
from retrofit_gui.model.beam import Beam, Ref
from retrofit_gui.model.edits import with_dependants
from retrofit_gui.model.parts.base import PartBase
from retrofit_gui.model.parts.flexural import Flexural
from retrofit_gui.model.project import Member, Project

MOST_OPTIONS = 4

_CONCERNS: tuple[Concern, ...] = ("web", "bottom", "top")
_USUAL_TRIALS = 60
_OF_THE_BARE_BEAM = ("maximum_steel",)  # Nothing that is added enters these checks.


@dataclass(frozen=True, eq=False)
class Option:
    """`parts` are the new ones. `weight` ranks it; `cost` is the bill's, or None where a stand-in price was used."""

    kinds: tuple[str, ...]
    parts: Parts
    beam: Beam
    result: Outcome
    weight: float
    cost: float | None


@dataclass(frozen=True)
class Obstacle:
    """A check that the closest layout, `tried`, still does not meet."""

    check: Check
    tried: Parts = ()


@dataclass(frozen=True, eq=False)
class Suggestion:
    """`options` pass every check, and the cheapest is first. Those in `incomplete` fail none, but leave some unmade."""

    member: Member
    before: Outcome
    options: list[Option] = field(default_factory=list)
    incomplete: list[Option] = field(default_factory=list)
    obstacles: list[Obstacle] = field(default_factory=list)


def replaced(beam: Beam) -> list[Ref]:
    """All that can be locked and is not, but for the anchors of locked parts. Whatever is switched off stays."""
    parts = [(ref, part) for ref, part in beam.active(PartBase) if hasattr(part, "locked")]
    kept = with_dependants(beam, [ref for ref, part in parts if part.is_locked])
    return [ref for ref, _part in parts if ref not in kept]


def _light(outcome: Outcome) -> Outcome:
    """Without the curves and the working, which a whole building's suggestions have no room for."""
    return Outcome(outcome.name, [replace(check, working=Sheet) for check in outcome.checks], outcome.warnings)


def _unmet(outcome: Outcome) -> list[Check]:
    return [check for check in _light(outcome).deciding if check.status is not Status.PASS]


class _Search:
    """The web comes first, so that its wraps count towards holding the plates' ends."""

    def __init__(self, trials: Trials) -> None:
        self.trials = trials
        self.obstacles: list[Obstacle] = []

    def _blocked(self, stage: Stage) -> None:
        """A light plate may fail in the span and a heavy one at its ends. Both limits are then named."""
        misses = [miss[1:] for _at_ends, miss in sorted(stage.closest.items())]
        for parts, result, faults in misses or [((), stage.before, stage.faults)]:
            ids = {fault.id for fault in faults}
            self.obstacles += [Obstacle(check, parts) for check in _unmet(result) if check.id in ids]

    def _menus(self, order: tuple[Concern, ...]) -> dict[Concern, dict[str, Layout]]:
        menus: dict[Concern, dict[str, Layout]] = {}
        chosen: Parts = ()
        for concern in order:
            if (stage := Stage(self.trials, concern, chosen)).faults:
                menus[concern] = stage.layouts()
                if menus[concern]:
                    chosen += next(iter(menus[concern].values())).parts
                else:
                    self._blocked(stage)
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
        if not trials.accepts(result):
            self.obstacles = self.obstacles or [Obstacle(check, parts) for check in _unmet(result)]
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


def suggest(
    project: Project, member: Member, brief: Brief, progress: Callable[[float], None] | None = None
) -> Suggestion:
    """A member that fails no check is left alone. `progress` is called before each trial, and may raise to cancel."""
    before, turns = _light(check_member(project, member)), count()
    if before.status is not Status.FAIL or not isinstance(member, Beam):
        return Suggestion(member, before, obstacles=[Obstacle(check) for check in _unmet(before)])
    if hopeless := [check for check in _unmet(before) if check.id in _OF_THE_BARE_BEAM and check.status is Status.FAIL]:
        return Suggestion(member, before, obstacles=[Obstacle(check) for check in hopeless])

    def tick() -> None:
        if progress:
            progress(1 - _USUAL_TRIALS / (_USUAL_TRIALS + next(turns)))

    gone = {ref.position for ref in replaced(member)}
    bare = member.changed(parts=[part for k, part in enumerate(member.parts) if k not in gone])
    search = _Search(Trials(project, bare, brief, tick))
    found = search.options()
    if passing := [option for option in found if option.result.status is Status.PASS]:
        return Suggestion(member, before, passing)
    obstacles = [] if found else list({obstacle.check.id: obstacle for obstacle in search.obstacles}.values())
    unmet = _unmet(found[0].result if found else before)
    return Suggestion(member, before, [], found, obstacles or [Obstacle(check) for check in unmet])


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
