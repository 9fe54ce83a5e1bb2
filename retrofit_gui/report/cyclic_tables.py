"""The tables of cyclic records and protocols, one source for the window, the report, the command and the exports."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from math import floor, log10

from retrofit_gui.files import sheets
from retrofit_gui.i18n import _
from retrofit_gui.laboratory.cyclic import DEFINITIONS, Analysis, Side
from retrofit_gui.model.cyclic import ENERGY, SECANT, Record
from retrofit_gui.model.fields import labels
from retrofit_gui.model.protocol import Protocol
from retrofit_gui.model.units import FORCE, LENGTH, NUMBER, SHARE, Dim, System

Cell = str | int | float | None


@dataclass(frozen=True)
class Listing:
    """Values in N and mm. A column with no dimension holds text or counts."""

    title: str
    columns: list[tuple[str, Dim | None]]
    rows: list[list[Cell]]

    def headings(self, units: System, joint: str = " ") -> list[str]:
        return [f"{name}{joint}({dim.unit(units)})" if dim and dim.unit(units) else name for name, dim in self.columns]

    def _texts(self, column: int, units: System) -> list[str]:
        """Every number with the decimals that give the largest four figures, so that the points line up."""
        values, dim = [row[column] for row in self.rows], self.columns[column][1]
        if dim is None:
            return ["—" if value is None else str(value) for value in values]
        numbers = [None if value is None else float(value) / dim.size(units) for value in values]
        largest = max((abs(number) for number in numbers if number), default=1.0)
        places = 1 if dim is SHARE else min(max(3 - floor(log10(largest)), 0), 8)
        return ["—" if number is None else f"{number:z.{places}f}".replace("-", "−") for number in numbers]

    def shown(self, units: System) -> list[list[str]]:
        columns = [self._texts(k, units) for k in range(len(self.columns))]
        return [self.headings(units), *map(list, zip(*columns, strict=True))]

    def exported(self, units: System) -> sheets.Rows:
        def converted(value: Cell, dim: Dim | None) -> Cell:
            return float(f"{value / dim.size(units):.7g}") + 0.0 if dim and isinstance(value, int | float) else value

        dims = [dim for _name, dim in self.columns]
        return [self.headings(units), *(list(map(converted, row, dims)) for row in self.rows)]

    def only(self, columns: Sequence[int]) -> "Listing":
        return Listing(self.title, [self.columns[k] for k in columns], [[row[k] for k in columns] for row in self.rows])

    def unnamed(self) -> "Listing":
        """Without the specimen's name, where there is only one."""
        return self.only(range(1, len(self.columns)))


def cycles_table(analyses: Sequence[Analysis]) -> Listing:
    columns: list[tuple[str, Dim | None]] = [(_("Specimen"), None), (_("Cycle"), None)]
    columns += [("u⁺", LENGTH), ("F⁺", FORCE), ("u⁻", LENGTH), ("F⁻", FORCE), ("Fmax", FORCE), ("Fmin", FORCE)]
    columns += [("K", SECANT), ("K/K₁", SHARE), ("E", ENERGY), ("ΣE", ENERGY), ("ξ", SHARE)]
    rows: list[list[Cell]] = [
        [
            *(analysis.record.name, number, *cycle.positive, *cycle.negative, cycle.peak_positive, cycle.peak_negative),
            *(cycle.stiffness, analysis.stiffness_ratio(cycle), cycle.energy, cycle.cumulative_energy, cycle.damping),
        ]
        for analysis in analyses
        for number, cycle in enumerate(analysis.loops.cycles, 1)
    ]
    return Listing(_("Cycles"), columns, rows)


def envelope_table(analyses: Sequence[Analysis]) -> Listing:
    columns = [(_("Specimen"), None), (_("Direction"), None), (_("Displacement"), LENGTH), (_("Force"), FORCE)]
    rows: list[list[Cell]] = [
        [analysis.record.name, _("Positive") if sign > 0 else _("Negative"), sign * u, sign * force]
        for analysis in analyses
        for sign, side in analysis.sides.items()
        for u, force in zip(side.envelope.u.tolist(), side.envelope.force.tolist(), strict=True)
    ]
    return Listing(_("Envelope points"), columns, rows)


def _by_side(analysis: Analysis) -> list[tuple[str, str, Dim, list[float | None]]]:
    """Each quantity's name and symbol, and its positive and negative values."""

    def both(value: Callable[[Side], float | None], signed: bool = True) -> list[float | None]:
        found = {sign: value(side) for sign, side in analysis.sides.items()}
        return [None if (v := found.get(sign)) is None else v * (sign if signed else 1) for sign in (1, -1)]

    peaks = analysis.loops.peaks
    return [
        (_("Peak force"), "Fp", FORCE, [force for _u, force in peaks]),
        (_("Displacement at peak"), "Δp", LENGTH, [u for u, _force in peaks]),
        (_("Yield force"), "Fy", FORCE, both(lambda side: side.yielding[1] if side.yielding else None)),
        (_("Yield displacement"), "Δy", LENGTH, both(lambda side: side.yielding[0] if side.yielding else None)),
        (_("Ultimate displacement"), "Δu", LENGTH, both(lambda side: side.ultimate[0])),
        (_("Ductility"), "μ", NUMBER, both(lambda side: side.ductility, signed=False)),
    ]


def _overall(analysis: Analysis) -> list[tuple[str, Dim | None, Cell]]:
    cycles = analysis.loops.cycles
    return [
        (_("Cycles"), None, len(cycles)),
        (_("Net work"), ENERGY, analysis.loops.energy),
        (_("First stiffness"), SECANT, cycles[0].stiffness if cycles else None),
        (_("Stiffness lost"), SHARE, analysis.stiffness_loss),
        (_("Predicted strength"), FORCE, analysis.predicted),
        (_("Test / predicted"), NUMBER, analysis.test_over_predicted),
    ]


def results(analysis: Analysis, units: System) -> list[list[str]]:
    """One record's headline figures, by direction and overall. A row of headings has no name."""

    def named(name: str, dim: Dim | None) -> str:
        return ", ".join(filter(None, [name, dim.unit(units) if dim else ""]))

    rows = [["", _("Positive"), _("Negative")]]
    for name, symbol, dim, values in _by_side(analysis):
        cells = ["—" if v is None else f"{v:.2f}" if symbol == "μ" else dim.number(v, units) for v in values]
        for k, sign in enumerate((1, -1)):
            if symbol == "μ" and values[k] and analysis.sides[sign].lower_bound:
                cells[k] = f"≥ {cells[k]}"
        rows.append([named(name, dim), *cells])
    rows.append(["", "", _("Overall")])
    for name, kind, value in _overall(analysis):
        if value is not None:
            rows.append([named(name, kind), "", kind.number(float(value), units) if kind else str(value)])
    return rows


def _yield_rule(analysis: Analysis) -> str:
    return _(labels(Record)["yield_rule"].choices[analysis.record.yield_rule])


def summary_table(analyses: Sequence[Analysis]) -> Listing:
    """Every headline figure, a row for each record."""
    columns: list[tuple[str, Dim | None]] = []
    rows: list[list[Cell]] = []
    for analysis in analyses:
        cells: list[tuple[str, Dim | None, Cell]] = [(_("Specimen"), None, analysis.record.name)]
        for name, _symbol, dim, values in _by_side(analysis):
            cells += [(f"{name} {mark}", dim, value) for mark, value in zip("+−", values, strict=True)]
        cells += [*_overall(analysis), (_("Yield rule"), None, _yield_rule(analysis))]
        cells.append((_("Warnings"), None, " ".join(warning.text() for warning in analysis.warnings)))
        columns = [(name, dim) for name, dim, _value in cells]
        rows.append([value for _name, _dim, value in cells])
    return Listing(_("Summary"), columns, rows)


def comparison_table(analyses: Sequence[Analysis]) -> Listing:
    """As much of the summary as fits across a page. The ductility is the smaller of the two."""
    columns: list[tuple[str, Dim | None]] = [(_("Specimen"), None), (_("Cycles"), None), ("Fmax", FORCE)]
    columns += [("Fmin", FORCE), ("μ", None), (_("Yield rule"), None), (_("Net work"), ENERGY)]
    columns += [(_("Predicted"), FORCE), (_("Test / predicted"), NUMBER)]
    rows: list[list[Cell]] = []
    for analysis in analyses:
        loops, side = analysis.loops, analysis.weaker
        ductility = "≥ " * side.lower_bound + f"{side.ductility:.2f}" if side else None
        rows.append([analysis.record.name, len(loops.cycles), loops.peaks[0][1], loops.peaks[1][1], ductility])
        rows[-1] += [_yield_rule(analysis), loops.energy, analysis.predicted, analysis.test_over_predicted]
    return Listing(_("Comparison"), columns, rows)


def method(analysis: Analysis, units: System, definitions: bool = True) -> Iterator[str]:
    record = analysis.record
    yield _("Source: {source}. {count} points.").format(source=record.source or "—", count=record.samples.count)
    if record.zeroed:
        yield _("Displacement and force are measured from the first point.")
    if record.flipped:
        yield _("The force's sign is reversed.")
    if analysis.prediction_source:
        yield analysis.prediction_source.text(units)
    for text, rule in (*analysis.rules(), *(DEFINITIONS if definitions else ())):
        yield f"{text.text(units)} [{rule.text()}]"


def method_table(analyses: Sequence[Analysis], units: System) -> Listing:
    rows: list[list[Cell]] = [[analysis.record.name, line] for analysis in analyses for line in method(analysis, units)]
    return Listing(_("Method"), [(_("Specimen"), None), (_("Method"), None)], rows)


def protocol_table(protocol: Protocol) -> Listing:
    columns: list[tuple[str, Dim | None]] = [(_("Level"), None), (_("Amplitude"), protocol.dim), (_("Cycles"), None)]
    rows: list[list[Cell]] = []
    done = 0
    for level, (amplitude, count) in enumerate(protocol.levels(), 1):
        rows.append([level, amplitude, count, done + 1, done + count])
        done += count
    return Listing(_("Protocol"), [*columns, (_("First cycle"), None), (_("Last cycle"), None)], rows)


def protocol_outcome(protocol: Protocol, units: System) -> str:
    levels = protocol.levels()
    return _("The protocol ends at {amplitude}, with cycle {n}. Each cycle is one push and one pull.").format(
        amplitude=protocol.dim.text(levels[-1][0], units), n=sum(count for _amplitude, count in levels)
    )


def as_workbook(analyses: Sequence[Analysis], protocol: Protocol | None, units: System) -> bytes:
    listings = [make(analyses) for make in (summary_table, cycles_table, envelope_table)] if analyses else []
    listings += [method_table(analyses, units)] if analyses else []
    listings += [protocol_table(protocol)] if protocol else []
    return sheets.as_workbook({listing.title: listing.exported(units) for listing in listings})
