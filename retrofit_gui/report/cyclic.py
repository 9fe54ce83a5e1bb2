"""The report's chapter on cyclic records and the loading protocol."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportlab.platypus import Flowable, KeepTogether, PageBreak, Spacer

from retrofit_gui.drawing import cyclic as graphs
from retrofit_gui.drawing.cyclic import LEGEND_ROW, Specimen
from retrofit_gui.drawing.graphs import Graph, graph_shapes
from retrofit_gui.i18n import _
from retrofit_gui.laboratory.cyclic import DEFINITIONS, analyse_record
from retrofit_gui.model.cyclic import Laboratory
from retrofit_gui.model.project import Project
from retrofit_gui.model.units import System
from retrofit_gui.report import cyclic_tables as tables
from retrofit_gui.report.cyclic_tables import Listing
from retrofit_gui.report.picture import PIXELS, Picture
from retrofit_gui.report.sheets import chapter
from retrofit_gui.report.style import BODY, FIGURE, HEADING, ITEM, bold, cell, plain, table

_MOST_ROWS = 300


def _graph(graph: Graph, height: float, units: System) -> Iterator[Flowable]:
    if graph.traces:
        rows = graphs.legend_rows(graph, PIXELS - 84)
        above = (len(rows) - 1) * LEGEND_ROW
        bare = replace(graph, traces=[replace(trace, name="") for trace in graph.traces if trace.pen.stroke])
        shapes = [*graph_shapes(bare, PIXELS, height, units), *graphs.legend_shapes(rows, 70, 9 - above)]
        yield Picture(shapes, -above, height + 6)


def _figures(rows: list[list[str]], shares: Sequence[float], text_columns: Sequence[int] = ()) -> Flowable:
    """Numbers stand to the right."""
    cells = [
        [text if k in text_columns else (cell if n and row[0] else bold)(text, FIGURE) for k, text in enumerate(row)]
        for n, row in enumerate(rows)
    ]
    return table(cells, shares)


def _listing(listing: Listing, units: System, shares: Sequence[float]) -> Iterator[Flowable]:
    if listing.rows:
        yield _figures(replace(listing, rows=listing.rows[:_MOST_ROWS]).shown(units), shares)
    if len(listing.rows) > _MOST_ROWS:
        text = _("The first {shown} of {count} rows. The exported tables hold them all.")
        yield plain(text.format(shown=_MOST_ROWS, count=len(listing.rows)), BODY)


def _specimen(specimen: Specimen, units: System) -> Iterator[Flowable]:
    analysis = specimen.analysis
    yield from (PageBreak(), plain(analysis.record.name, HEADING))
    yield from _graph(graphs.loops_graph([specimen], specimen), 380, units)
    yield _figures(tables.results(analysis, units), (4, 1, 1), (0,))
    yield from (bold(f"{_('Warning')}: {warning.text(units)}", BODY, "near") for warning in analysis.warnings)
    yield from (plain(line, ITEM) for line in tables.method(analysis, units, definitions=False))
    yield Spacer(0, 6)
    yield from _listing(tables.cycles_table([analysis]).unnamed(), units, [1] * 7 + [1.25] + [1] * 4)


def cyclic_chapter(project: Project, laboratory: Laboratory, key: str) -> Iterator[Flowable]:
    units = project.units
    specimens = [Specimen(analyse_record(record, project), k) for k, record in enumerate(laboratory.records)]
    yield from (PageBreak(), chapter(_("Cyclic records"), key))
    if specimens:
        yield plain(_("These are measurements. They change no check of this report."), BODY)
        yield from (plain(f"{text.text(units)} [{rule.text()}]", ITEM) for text, rule in DEFINITIONS)
        yield Spacer(0, 6)
        comparison = tables.comparison_table([specimen.analysis for specimen in specimens])
        yield _figures(comparison.shown(units), (2.2, 0.9, 1, 1, 0.9, 1.8, 1.2, 1.2, 1.2), (0,))
        shown = [specimen for specimen in specimens if specimen.analysis.record.overlaid] or specimens
        yield from _graph(graphs.envelopes_graph(shown, shown[0] if len(shown) == 1 else None), 440, units)
        for make in (graphs.stiffness_graph, graphs.energy_graph, graphs.damping_graph):
            yield from _graph(make(shown), 300, units)
    for specimen in specimens:
        yield from _specimen(specimen, units)
    if protocol := laboratory.protocol:
        outcome = plain(tables.protocol_outcome(protocol, units), BODY)
        picture = _graph(graphs.protocol_graph(protocol), 200, units)
        levels = _listing(tables.protocol_table(protocol), units, [1] * 5)
        yield KeepTogether([plain(_("Loading protocol"), HEADING), outcome, *picture, *levels])
