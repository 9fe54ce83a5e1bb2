"""The middle of the cyclic page: the chosen graph above, and the tables below."""

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QSplitter, QTabBar, QTabWidget, QWidget

from retrofit_gui.drawing import cyclic as graphs
from retrofit_gui.drawing.cyclic import Specimen
from retrofit_gui.drawing.graphs import Graph
from retrofit_gui.gui.cyclic.plot import CyclicPlot
from retrofit_gui.gui.cyclic.tables import ListingView
from retrofit_gui.gui.widgets.basic import column, label
from retrofit_gui.i18n import N_, _
from retrofit_gui.mechanics.arrays import Floats
from retrofit_gui.model.units import System
from retrofit_gui.report import cyclic_tables as tables

VIEWS = {
    "loops": N_("Loops"),
    "envelopes": N_("Envelopes"),
    "stiffness": N_("Stiffness"),
    "energy": N_("Energy"),
    "damping": N_("Damping"),
    "history": N_("History"),
}
_WITH_YIELD = {"loops": graphs.loops_graph, "envelopes": graphs.envelopes_graph}
_BY_CYCLE = {"stiffness": graphs.stiffness_graph, "energy": graphs.energy_graph, "damping": graphs.damping_graph}


class RecordViews(QSplitter):
    specimen_picked = Signal(int)

    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self._specimens: list[Specimen] = []
        self._chosen = 0
        self._units: System = "SI"
        self.tabs, self.plot, self.hint, place = QTabBar(), CyclicPlot(), label(role="hint"), label(role="hint")
        self.tabs.setDrawBase(False)
        self.tabs.setExpanding(False)
        for title in VIEWS.values():
            self.tabs.addTab(_(title))
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        place.setFixedWidth(170)
        place.setAlignment(Qt.AlignmentFlag.AlignRight)
        foot = QWidget()
        row = QHBoxLayout(foot)
        row.setContentsMargins(8, 2, 8, 2)
        row.addWidget(self.hint, 1)
        row.addWidget(place)
        self.cycles, self.envelope, self.comparison = ListingView(), ListingView(), ListingView()
        self.tables = QTabWidget(documentMode=True)
        self.tables.tabBar().setDrawBase(False)
        self.tables.addTab(self.cycles, _("Cycles"))
        self.tables.addTab(self.envelope, _("Envelope points"))
        self.tables.addTab(self.comparison, _("Comparison"))
        self.addWidget(column(self.tabs, self.plot.key, self.plot))
        self.addWidget(column(foot, self.tables))
        self.setHandleWidth(1)
        self.setChildrenCollapsible(False)
        self.setStretchFactor(0, 3)
        self.setStretchFactor(1, 1)
        self.setSizes([440, 220])
        self.plot.pointed.connect(place.setText)
        self.tabs.currentChanged.connect(self._draw)
        self.cycles.selectionModel().selectionChanged.connect(self._highlight)
        self.comparison.clicked.connect(lambda index: self.specimen_picked.emit(index.row()))

    @property
    def view(self) -> str:
        return list(VIEWS)[self.tabs.currentIndex()]

    def turn_to(self, view: str) -> None:
        self.tabs.setCurrentIndex(list(VIEWS).index(view))

    def show_specimens(self, specimens: list[Specimen], chosen: int, units: System, plot_only: bool = False) -> None:
        self._specimens, self._chosen, self._units = specimens, chosen, units
        if not plot_only:
            analyses = [specimen.analysis for specimen in specimens]
            self.cycles.show_listing(tables.cycles_table(analyses[chosen : chosen + 1]).unnamed(), units)
            self.envelope.show_listing(tables.envelope_table(analyses[chosen : chosen + 1]).unnamed(), units)
            self.comparison.show_listing(tables.comparison_table(analyses), units)
        self._draw()

    def _draw(self) -> None:
        if not self._specimens:
            self.plot.show_graph(None, self._units, None)
            self.hint.setText(_("Working…"))
            return
        chosen, view, plot = self._specimens[self._chosen], self.view, self.plot
        others = [s for s in self._specimens if s.analysis.record.overlaid and s is not chosen and view != "history"]
        shown, loops = [*others, chosen], chosen.analysis.loops
        wholes: list[tuple[Floats, Floats]] = []
        if view in _WITH_YIELD:
            graph = _WITH_YIELD[view](shown, chosen)
            wholes = [(s.analysis.loops.u, s.analysis.loops.force) for s in shown if view == "loops"]
        elif view in _BY_CYCLE:
            graph = _BY_CYCLE[view](shown)
        else:
            graph, wholes = graphs.history_graph(chosen), [(np.arange(1.0, len(loops.u) + 1), loops.u)]
        sides = chosen.analysis.sides if view in _WITH_YIELD else {}
        picking = chosen.analysis.record.yield_rule == "picked"
        plot.handles = {(1 if x > 0 else -1): (x, y) for x, y, text in graph.marks if sides and text == graphs.YIELD}
        plot.envelopes = {sign: (side.envelope.u, side.envelope.force) for sign, side in sides.items() if picking}
        subject = view, {(id(s.analysis.loops), s.analysis.predicted) for s in shown}
        plot.show_graph(graph, self._units, subject, wholes)
        plot.show_dots(graph.traces if view in _BY_CYCLE else [])
        self.hint.setText(self._hint(graph, picking))
        self._highlight()

    def _hint(self, graph: Graph, picking: bool) -> str:
        if not graph.traces:
            return _("There is no whole cycle to plot.")
        if self.view == "history":
            return _("Each cycle is numbered at its first tip.")
        zooming = _("The wheel zooms; a double click fits.")
        if self.view not in _WITH_YIELD:
            return zooming
        return f"{_('Click the envelope to pick yield.') if picking else _('Drag Δy to pick yield.')} {zooming}"

    def _highlight(self) -> None:
        """The cycle that is selected in the table."""
        if not self._specimens:
            return
        loops, row = self._specimens[self._chosen].analysis.loops, self.cycles.row
        part = slice(0, 0)
        if row is not None and self.view in ("loops", "history"):
            part = slice(loops.cycles[row].start, loops.cycles[row].end + 1)
        if self.view == "history":
            self.plot.show_highlight(np.arange(part.start + 1.0, part.stop + 1), loops.u[part])
        else:
            self.plot.show_highlight(loops.u[part], loops.force[part])
