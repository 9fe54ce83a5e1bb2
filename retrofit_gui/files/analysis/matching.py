"""What becomes of each case and member of a table: the first guess, and the members that a choice gives."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from retrofit_gui.checks.given.missing_cases import misfit
from retrofit_gui.checks.given.patterns import pattern_findings
from retrofit_gui.checks.given.places import is_free, is_hinged
from retrofit_gui.files.analysis.combinations import holds_earthquake
from retrofit_gui.files.analysis.reading import Analysis, Member
from retrofit_gui.files.analysis.spans import chained, seated, spans_of, turned
from retrofit_gui.files.tables import Progress
from retrofit_gui.i18n import _
from retrofit_gui.model import project
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.fields import labels
from retrofit_gui.model.forces import Diagram, TableForces, role_fields
from retrofit_gui.model.loads import Support
from retrofit_gui.model.messages import Invalid, Msg, Q
from retrofit_gui.model.problems import BadInput, Problem, problems_in
from retrofit_gui.model.special import CouplingBeam, LoneEnd
from retrofit_gui.model.units import LENGTH

IGNORED = "ignored"
WAIVERS = ("deflection_elsewhere", "torsion_elsewhere")
NEW, SKIP = -1, -2  # Any other target is a member's position in the project.

_EVIDENT = {
    "factored": r".*(?<![\d.,])(?:1[.,][1-7]\d?|0[.,]9)\s*\*?\s*\(?\s*(?:d|dl|dead|cm|pp|g)(?![a-z]).*"
    r"|(?:u?dcon|uls|elu)[\W_]*\d*",
    "service": r"(?:serv|sls|els)\w*[\W_]*\d*|(?:1[.,]0*)?(?:d|cm)\s*\+\s*(?:1[.,]0*)?(?:l|cv)",
    "dead": r"dead|d|dl|sdl?|super ?dead|cm|scm|pp|peso propio|(?:carga )?muert[ao]",
    "live": r"live|l|ll|cv|(?:carga )?viva",
}


@dataclass
class Plan:
    """`roles` holds keys of `ROLE_CHOICES`; a case that is not in it is undecided.

    `section` and `fc` serve new members whose table has none.

    `spans` gives, for the rows that are only one span of their target, that span's place from the left.
    `waived` names the settings, such as `torsion_elsewhere`, to switch on in every member that is imported.
    """

    roles: dict[str, str]
    targets: list[int]
    section: tuple[float, float] | None = None
    fc: float | None = None
    spans: dict[int, int] = field(default_factory=dict)
    waived: tuple[str, ...] = ()

    def send(self, row: int, target: int, span: int | None = None) -> None:
        self.targets[row] = target
        self.spans.pop(row, None)
        self.spans |= {} if span is None else {row: span}


@dataclass
class Imported:
    members: list[project.Member]
    updated: list[int] = field(default_factory=list)
    created: list[int] = field(default_factory=list)
    notes: list[Msg] = field(default_factory=list)
    remarks: dict[int, list[Msg]] = field(default_factory=dict)


def _tables(members: Sequence[project.Member]) -> Iterator[tuple[int, TableForces]]:
    for position, member in enumerate(members):
        if isinstance(member, Beam) and isinstance(member.forces, TableForces):
            yield position, member.forces


def takes_forces(member: project.Member) -> bool:
    return isinstance(member, Beam) and not isinstance(member, LoneEnd)


def _first_roles(analysis: Analysis, members: Sequence[project.Member]) -> dict[str, str]:
    """As at the last import; else only what a name or a type makes evident. Where members differ, the user chooses."""
    earlier: dict[str, set[str]] = {}
    for _position, forces in _tables(members):
        chosen = {diagram.case: diagram.role_choice for diagram in forces.diagrams}
        for case, own in (dict.fromkeys(forces.ignored, IGNORED) | chosen).items():
            earlier.setdefault(case, set()).add(own)
    roles = {}
    for case, kind in analysis.cases.items():
        named = next((role for role, names in _EVIDENT.items() if re.fullmatch(names, case, re.IGNORECASE)), None)
        modal = re.search("modal|buckling", kind, re.IGNORECASE)
        role, *others = earlier.get(case) or [IGNORED if modal else named]
        if role and not others:
            roles[case] = role
    return roles


def first_plan(analysis: Analysis, members: Sequence[project.Member]) -> Plan:
    """A member is matched as at the last import, else by name. A label that several storeys share matches nothing."""
    known = {member.name.casefold(): k for k, member in enumerate(members) if takes_forces(member)}
    earlier: dict[str, int] = {}
    for position, forces in _tables(members):
        if earlier.setdefault(key := forces.member.casefold(), position) != position and known.get(key) == position:
            earlier[key] = position
    shared = Counter(name.casefold() for member in analysis.members for name in {member.label, member.unique})
    targets = [earlier.get(member.name.casefold(), NEW) for member in analysis.members]
    rows, spans = {member.name.casefold(): k for k, member in enumerate(analysis.members)}, {}
    for position, forces in _tables(members):
        for span, piece in enumerate(forces.spans):
            if (row := rows.get(piece.casefold())) is not None and targets[row] == NEW:
                targets[row], spans[row] = position, span
    taken = set(targets)
    for k, member in enumerate(analysis.members):
        names = [
            member.name,
            f"{member.label} {member.story}",
            *(n for n in (member.label, member.unique) if shared[n.casefold()] == 1),
        ]
        free = [known[name.casefold()] for name in names if known.get(name.casefold(), NEW) not in taken | {NEW}]
        if targets[k] == NEW and free:
            taken.add(free[0])
            targets[k] = free[0]
    return Plan(_first_roles(analysis, members), targets, spans=spans)


def _diagrams(analysis: Analysis, member: Member, roles: dict[str, str], length: float) -> list[Diagram]:
    diagrams = []
    for (case, step), columns in member.rows.items():
        if roles[case] != IGNORED:
            data: dict[str, Any] = dict(columns)
            data["x"] = [x * length for x in columns["x"]] if member.spandrel else columns["x"]
            bound = step[:3] if step.startswith(("max", "min")) else None
            data["earthquake"] = holds_earthquake(case, analysis.definitions, roles, analysis.cases)
            data |= {"case": case[:200], "bound": bound, **role_fields(roles[case])}
            diagrams.append(Diagram.model_validate(data))
    return diagrams


def _forces(analysis: Analysis, member: Member, plan: Plan, length: float, **settings: Any) -> TableForces:
    if lost := [c for c, role in plan.roles.items() if role != IGNORED and all(c != own for own, _step in member.rows)]:
        raise Invalid(Msg("It has no rows for: {cases}. Export them, or leave it or them out.", cases=", ".join(lost)))
    ignored = tuple(case for case, role in plan.roles.items() if role == IGNORED)
    diagrams = tuple(_diagrams(analysis, member, plan.roles, length))
    settings |= dict.fromkeys(plan.waived, True)
    return TableForces(source=analysis.source, member=member.name, diagrams=diagrams, ignored=ignored, **settings)


def _supports(forces: TableForces, face: float, length: float) -> list[Support]:
    """Stations that start above zero show a column. With none, or at a lone far hinge, a girder may hold the beam."""
    free = [is_free(forces, end) for end in (0, -1)]
    held = [x for x, loose in zip((0.0, length), free, strict=True) if not loose or all(free)]
    pinned = [all(is_hinged(d, end) for d in forces.diagrams) for end in (0, -1)]
    return [
        Support(
            x=x,
            kind="pin" if len(held) == 2 and pinned[x > 0] else "fixed",
            width=2 * face,
            integral=face > 0,
            indirect=not face or (x > 0 and pinned[1] and not pinned[0]),
        )
        for x in held
    ]


def new_length(member: Member) -> float | None:
    """The table stops at the far column's face, which is taken to be as wide as the near one."""
    return member.length if member.spandrel else round(sum(member.stations), 6)


def _created(analysis: Analysis, member: Member, plan: Plan, name: str) -> Beam:
    """It has no bars: the table does not know them."""
    section = member.section or (
        plan.section and {"shape": "rectangle", "width": plan.section[0], "height": plan.section[1]}
    )
    if not section:
        raise Invalid(Msg("The table has no section for it. Give one for new members."))
    if not (fc := plan.fc or member.fc):
        raise Invalid(Msg("The table has no f'c for it. Give one for new members."))
    if not (length := new_length(member)):
        raise Invalid(
            Msg("The table has no length for it. Export the spandrels' section properties too, or draw it first.")
        )
    forces = _forces(analysis, member, plan, length)
    cover = min(40.0, min(float(section["width"]), float(section["height"])) / 4)
    data = {
        "name": name,
        "length": length,
        "section": section,
        "concrete": {"fc": fc},
        "cover": cover,
        "forces": forces,
    }
    if member.spandrel:
        return CouplingBeam.model_validate(data | {"Vu": 0})
    face = min(member.stations[0], length / 4)
    if face and is_free(forces, -1):
        data["length"] = length = member.stations[1]
    return Beam.model_validate(data | {"supports": _supports(forces, face, length)})


def _settings(beam: Beam) -> dict[str, Any]:
    return {key: getattr(beam.forces, key) for key in labels(TableForces) if hasattr(beam.forces, key)}


def _updated(analysis: Analysis, member: Member, plan: Plan, beam: Beam) -> Beam:
    """Only its forces change. Where the user has moved the stations, they stay moved."""
    forces = _forces(analysis, member, plan, member.length or beam.length, **_settings(beam))
    moved = isinstance(old := beam.forces, TableForces) and old.shift and old.shift != seated(old, beam).shift
    return beam.changed(forces=forces if moved else seated(forces, beam))


def _continuous(analysis: Analysis, plan: Plan, target: int, beam: Beam) -> Beam:
    rows = sorted((span, row) for row, span in plan.spans.items() if plan.targets[row] == target)
    if [span for span, _row in rows] != list(range(count := len(spans_of(beam)))):
        raise Invalid(Msg("{name} has {count} spans. Match one member to each.", name=beam.name, count=count))
    pieces = [analysis.members[row] for _span, row in rows]
    whole = chained(pieces, beam, {case for case, role in plan.roles.items() if role != IGNORED})
    settings = _settings(beam) | {"shift": 0.0, "spans": (names := tuple(piece.name for piece in pieces))}
    if getattr(beam.forces, "spans", ()) != names:
        settings["from_right"] = False
    return beam.changed(forces=_forces(analysis, whole, plan, beam.length, **settings))


def _outcome(analysis: Analysis, row: int, plan: Plan, members: Sequence[project.Member], name: str = "") -> Beam:
    """The beam that one member of the table gives, or `Invalid`."""
    member, target = analysis.members[row], plan.targets[row]
    try:
        if target == NEW:
            return _created(analysis, member, plan, name or member.name[:190])
        beam = members[target]
        assert isinstance(beam, Beam)
        if row in plan.spans:
            return _continuous(analysis, plan, target, beam)
        return _updated(analysis, member, plan, beam)
    except ValidationError as error:
        problem = problems_in(error, Beam)[0]
        place = problem.path and problem.path[0] in ("length", "section", "concrete")
        raise Invalid(
            Msg("{mark}: {text}", mark=str(problem.path[-1]), text=problem.message) if place else problem.message
        ) from None


def doubts(member: Member, beam: Beam) -> Iterator[Msg]:
    """Signs that an existing beam is not the table's member."""
    if beam.forces and (reason := misfit(beam, beam.forces)):
        yield reason
    if member.section:
        width, height = float(member.section["width"]), float(member.section["height"])
        if max(abs(height - beam.section.height), abs(width - getattr(beam.section, "width", width))) > 1:
            yield Msg(
                "The table's section is {width} × {height}. The one drawn is kept. Check that it is the same member.",
                width=Q(width, LENGTH),
                height=Q(height, LENGTH),
            )


def _lost_cases(old: project.Member, analysis: Analysis, plan: Plan) -> Iterator[Msg]:
    if isinstance(old, Beam) and isinstance(old.forces, TableForces):
        known = {case[:200].casefold() for case in analysis.cases}
        if lost := [case for case in old.forces.by_case() if case.casefold() not in known]:
            yield Msg(
                "It loses these cases, which the new table lacks: {cases}. Export them too, if they still apply.",
                cases=", ".join(lost),
            )
        if dropped := [case for case in old.forces.by_case() if plan.roles.get(case) == IGNORED]:
            yield Msg(
                "It loses these cases, which are now ignored: {cases}. Give them a role, if they still apply.",
                cases=", ".join(dropped),
            )


def _turned(analysis: Analysis, plan: Plan, row: int) -> Iterator[Msg]:
    """Against the span before it."""
    before = [
        k for k, span in plan.spans.items() if (plan.targets[k], span + 1) == (plan.targets[row], plan.spans.get(row))
    ]
    dead, factored = ({case for case, own in plan.roles.items() if own == role} for role in ("dead", "factored"))
    return turned([analysis.members[k] for k in (*before, row)], dead or factored)


def _choice_problems(analysis: Analysis, plan: Plan, members: Sequence[project.Member]) -> Iterator[Problem]:
    for case in (case for case in analysis.cases if case not in plan.roles):
        yield Problem(Msg("Case “{case}” has no role. Say what it is, or ignore it.", case=case))
    if plan.roles.keys() >= analysis.cases.keys() and set(plan.roles.values()) == {IGNORED}:
        yield Problem(Msg("Every case is ignored. Give one a role."))
    if set(plan.targets) == {SKIP}:
        yield Problem(Msg("Every member is left out. Choose one to import."))
    wholes = {target for row, target in enumerate(plan.targets) if row not in plan.spans}
    for target, count in Counter(plan.targets).items():
        if target >= 0 and count > 1 and target in wholes:
            yield Problem(
                Msg("Two members of the table are matched to it. Keep one, or give each its span."),
                member=members[target].name,
            )


def apply(
    analysis: Analysis, plan: Plan, members: Sequence[project.Member], progress: Progress = lambda _share: None
) -> Imported:
    """All or nothing: every member that cannot be imported is reported at once."""
    if problems := list(_choice_problems(analysis, plan, members)):
        raise BadInput(problems, analysis.source)
    found, names = Imported(list(members)), {member.name for member in members}
    for row, (member, target) in enumerate(zip(analysis.members, plan.targets, strict=True)):
        progress(row / len(plan.targets))
        if target == SKIP:
            continue
        stem = member.name[:190]
        name = next(
            name for k in range(1, len(names) + 2) if (name := stem if k == 1 else f"{stem} ({k})") not in names
        )
        try:
            beam = _outcome(analysis, row, plan, members, name)
        except Invalid as fault:
            problems.append(Problem(fault.message, member=member.name))
            continue
        if target == NEW:
            names.add(name)
            found.created.append(len(found.members))
            found.members.append(beam)
        else:
            found.updated += [target] * (found.members[target] is members[target])
            found.members[target] = beam
            found.remarks[row] = [*doubts(member, beam), *_lost_cases(members[target], analysis, plan)]
            found.remarks[row] += _turned(analysis, plan, row)
            found.notes += [Msg("{mark}: {text}", mark=beam.name, text=doubt) for doubt in found.remarks[row]]
    if problems:
        raise BadInput(problems, analysis.source)
    if stale := [members[k].name for k, _forces in _tables(members) if k not in set(found.updated)]:
        found.notes.append(
            Msg(
                "These keep the forces of an earlier import: {names}. Check that those still hold.",
                names=", ".join(stale),
            )
        )
    for position in {*found.updated, *found.created}:
        for _position, forces in _tables([found.members[position]]):
            found.notes += [item.message for item in pattern_findings(forces) if item.message not in found.notes]
    if not {role_fields(choice)["role"] for choice in plan.roles.values()} >= {"dead", "live"}:
        message = Msg(
            "Deflection and FRP cannot be checked without the unfactored dead and live cases. If you will strengthen"
            " these beams, export those too."
        )
        found.notes.append(message)
    if found.created:
        found.notes.append(
            Msg(
                "New members have no bars, and their supports are inferred. Check the supports. Draw the bars, or"
                " import them in a beam schedule."
            )
        )
    return found


def destination(members: Sequence[project.Member], target: int, span: int | None) -> str:
    if target < 0:
        return _("New member") if target == NEW else _("Left out")
    name = members[target].name
    return name if span is None else _("{name}, span {n}").format(name=name, n=span + 1)


def summary(found: Imported) -> Msg:
    return Msg("Members updated: {updated}. New: {created}.", updated=len(found.updated), created=len(found.created))
