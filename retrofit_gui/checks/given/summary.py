"""The given cases of a beam in a few numbers each, for the properties and the report."""

from retrofit_gui.checks.given.patterns import patterns
from retrofit_gui.i18n import _
from retrofit_gui.model.forces import ROLE_CHOICES, ROLE_NAMES, Diagram, TableForces
from retrofit_gui.model.units import FORCE, MOMENT, System


def _extremes(diagrams: list[Diagram], key: str) -> tuple[float, float] | None:
    values = [value for diagram in diagrams for value in getattr(diagram, key) or ()]
    return (min(values), max(values)) if values else None


def role_text(forces: TableForces, diagram: Diagram) -> str:
    """A case's role, with the cases to which it is not added."""
    if others := patterns(forces, diagram.role).alternatives(diagram.case):
        return _("{role}, not added to {cases}").format(role=_(ROLE_NAMES[diagram.role]), cases=", ".join(others))
    return _(ROLE_CHOICES[diagram.role_choice])


def case_rows(forces: TableForces, units: System) -> list[list[str]]:
    """A header, then each case's extremes at the table's own stations."""
    force, moment = FORCE.unit(units), MOMENT.unit(units)
    rows = [
        [
            _("Case"),
            _("Role"),
            f"M+, {moment}",
            f"M−, {moment}",
            f"|V|, {force}",
            f"N+, {force}",
            f"N−, {force}",
            f"|T|, {moment}",
        ]
    ]
    for case, diagrams in forces.by_case().items():
        cells = [case, role_text(forces, diagrams[0])]
        for key, dim, signed in (("M", MOMENT, True), ("V", FORCE, False), ("N", FORCE, True), ("T", MOMENT, False)):
            found = _extremes(diagrams, key)
            low, high = found or (0.0, 0.0)
            sizes = [max(high, 0.0), max(-low, 0.0)] if signed else [max(high, -low)]
            cells += [
                dim.number(round(size / dim.size(units), 4) * dim.size(units), units) if found else "—"
                for size in sizes
            ]
        rows.append(cells)
    return rows
