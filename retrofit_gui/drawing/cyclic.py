"""The graphs of cyclic records and of a loading protocol, for the window and the page."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from retrofit_gui.drawing.chart import legend
from retrofit_gui.drawing.figures import Series
from retrofit_gui.drawing.graphs import Axis, Graph, Trace
from retrofit_gui.drawing.shapes import Ink, Pen, Shape, text_width
from retrofit_gui.i18n import _
from retrofit_gui.laboratory.cyclic import Analysis, Loops
from retrofit_gui.mechanics.arrays import Floats
from retrofit_gui.mechanics.hysteresis import Cycle
from retrofit_gui.mechanics.thinning import thinned
from retrofit_gui.model.cyclic import ENERGY, SECANT
from retrofit_gui.model.protocol import Protocol
from retrofit_gui.model.units import FORCE, LENGTH, NUMBER, SHARE

LEGEND_ROW = 16.0
YIELD = "Δy"
_INKS: tuple[Ink, ...] = ("accent", "straps", "pass", "live", "frp", "near", "dead", "steel")
_LONGEST_NAME = 28
_MOST_MARKS = 100


@dataclass(frozen=True)
class Specimen:
    """`position` is the record's place in the project, which fixes its colour."""

    analysis: Analysis
    position: int

    @property
    def pen(self) -> Pen:
        return pen_of(self.position)

    @property
    def name(self) -> str:
        name = self.analysis.record.name
        return name if len(name) <= _LONGEST_NAME else f"{name[:16]}…{name[-10:]}"

    def trace(self, x: Sequence[float] | Floats, y: Sequence[float] | Floats, width: float = 1.8) -> Trace:
        return Trace(self.name, replace(self.pen, width=width), np.asarray(x, float), np.asarray(y, float))


def pen_of(position: int) -> Pen:
    return Pen(_INKS[position % len(_INKS)], 1.8, dashed=position >= len(_INKS))


def points_to_draw(loops: Loops) -> int:
    """Enough for each loop to keep its shape."""
    return min(max(8000, 200 * len(loops.cycles)), 20_000)


def _sketch(loops: Loops, history: bool = False) -> tuple[Floats, Floats]:
    if history not in loops.sketches:
        x, y = (np.arange(1.0, len(loops.u) + 1), loops.u) if history else (loops.u, loops.force)
        kept = thinned(x, y, points_to_draw(loops))
        loops.sketches[history] = x[kept], y[kept]
    return loops.sketches[history]


def _line(name: str, pen: Pen, points: Sequence[tuple[float, float]]) -> Trace:
    return Trace(name, pen, *np.array(points, float).T)


def _signed_envelope(analysis: Analysis) -> tuple[Floats, Floats]:
    sides = [analysis.sides[sign] for sign in (-1, 1) if sign in analysis.sides]
    parts = [side.sign * np.array([side.envelope.u, side.envelope.force])[:, :: side.sign] for side in sides]
    u, force = np.concatenate(parts or [np.zeros((2, 1))], axis=1)
    return u, force


def _predictions(shown: Sequence[Specimen]) -> Iterator[Trace]:
    right = max(specimen.analysis.loops.extent[0] for specimen in shown)
    left = min(specimen.analysis.loops.extent[1] for specimen in shown)
    for specimen in shown:
        name = _("Predicted") if len(shown) == 1 else _("{name}, predicted").format(name=specimen.name)
        pen = Pen("fail" if len(shown) == 1 else specimen.pen.stroke, 1.2, dashed=True)
        for k, sign in enumerate(specimen.analysis.sides or (1,)):
            if force := specimen.analysis.predicted:
                yield _line("" if k else name, pen, [(left, sign * force), (right, sign * force)])


def _force_displacement(traces: list[Trace], marked: Analysis | None) -> Graph:
    marks = []
    for sign, side in marked.sides.items() if marked else ():
        if side.yielding:
            u, force = side.envelope.at(side.yielding[0])
            marks.append((sign * u, sign * force, YIELD))
        marks.append((sign * side.ultimate[0], sign * side.ultimate[1], "Δu"))
    return Graph(Axis(_("Displacement"), LENGTH), Axis(_("Force"), FORCE), traces, marks=marks)


def loops_graph(shown: Sequence[Specimen], chosen: Specimen | None) -> Graph:
    """The loops come first among the traces, in the order of `shown`."""
    traces = [specimen.trace(*_sketch(specimen.analysis.loops), 0.8) for specimen in shown]
    if chosen:
        traces.append(Trace(_("Envelope"), Pen("text", 1.6), *_signed_envelope(chosen.analysis)))
    return _force_displacement([*traces, *_predictions(shown)], chosen.analysis if chosen else None)


def envelopes_graph(shown: Sequence[Specimen], chosen: Specimen | None) -> Graph:
    traces = [specimen.trace(*_signed_envelope(specimen.analysis)) for specimen in shown]
    name = _("Idealised")
    for sign, side in chosen.analysis.sides.items() if chosen else ():
        if side.yielding:
            u, force = side.yielding
            corners = [(0.0, 0.0), (sign * u, sign * force), (sign * max(u, side.ultimate[0]), sign * force)]
            traces.append(_line(name, Pen("faint", 1.2, dashed=True), corners))
            name = ""
    return _force_displacement([*traces, *_predictions(shown)], chosen.analysis if chosen else None)


def _by_cycle(shown: Sequence[Specimen], axis: Axis, value: Callable[[Cycle], float | None], amplitude: bool) -> Graph:
    traces = []
    for specimen in shown:
        cycles = enumerate(specimen.analysis.loops.cycles, 1)
        points = [(c.amplitude if amplitude else n, y) for n, c in cycles if (y := value(c)) is not None]
        traces += [specimen.trace(*np.array(points, float).T)] if points else []
    across = Axis(_("Amplitude"), LENGTH) if amplitude else Axis(_("Cycle"), NUMBER)
    origin = [_line("", Pen(None), [(0.0, 0.0)])] if traces else []
    return Graph(across, axis, traces + origin)


def stiffness_graph(shown: Sequence[Specimen]) -> Graph:
    return _by_cycle(shown, Axis(_("Secant stiffness"), SECANT), lambda cycle: cycle.stiffness, amplitude=True)


def energy_graph(shown: Sequence[Specimen]) -> Graph:
    return _by_cycle(shown, Axis(_("Cumulative energy"), ENERGY), lambda c: c.cumulative_energy, amplitude=False)


def damping_graph(shown: Sequence[Specimen]) -> Graph:
    return _by_cycle(shown, Axis(_("Equivalent damping"), SHARE), lambda cycle: cycle.damping, amplitude=True)


def history_graph(specimen: Specimen) -> Graph:
    """With each cycle's number at its first tip, so that the count can be checked by eye."""
    loops = specimen.analysis.loops
    marks: list[tuple[float, float, str]] = []
    named = np.inf
    for number, tip in reversed(list(enumerate(loops.tips[: 2 * len(loops.cycles) : 2], 1))):
        if has_room := named - tip > 0.013 * len(str(number + 10)) * len(loops.u):
            named = tip
        if has_room or len(loops.cycles) <= _MOST_MARKS:
            marks.append((tip + 1.0, float(loops.u[tip]), str(number) * has_room))
    trace = specimen.trace(*_sketch(loops, history=True), 1.0)
    return Graph(Axis(_("Sample"), NUMBER), Axis(_("Displacement"), LENGTH), [trace], marks=marks)


def protocol_graph(protocol: Protocol) -> Graph:
    amplitudes = [amplitude for amplitude, count in protocol.levels() for _cycle in range(count)]
    points = [(k + at, sign * size) for k, size in enumerate(amplitudes) for at, sign in ((0.25, 1), (0.75, -1))]
    trace = _line("", Pen("accent", 1.4), [(0.0, 0.0), *points, (len(amplitudes), 0.0)])
    axis = Axis(_("Force") if protocol.control == "force" else _("Displacement"), protocol.dim)
    return Graph(Axis(_("Cycles completed"), NUMBER), axis, [trace])


def legend_rows(graph: Graph, width: float) -> list[list[Series]]:
    rows: list[list[Series]] = [[]]
    for entry in graph.key():
        if rows[-1] and sum(text_width(other.name) + 30 for other in (*rows[-1], entry)) > width:
            rows.append([])
        rows[-1].append(entry)
    return rows


def legend_shapes(rows: list[list[Series]], left: float, level: float) -> Iterator[Shape]:
    for k, row in enumerate(rows):
        yield from legend(row, left, level + k * LEGEND_ROW)
