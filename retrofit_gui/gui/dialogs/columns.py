"""Picking two columns of a table and their units, with a preview."""

from functools import partial

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QWidget

from retrofit_gui.drawing.exhibits import LINE
from retrofit_gui.drawing.graphs import Axis, Graph, Trace
from retrofit_gui.files import columns
from retrofit_gui.files.records import Pick
from retrofit_gui.files.tables import Table
from retrofit_gui.gui.panels.axes import GraphView
from retrofit_gui.gui.widgets.basic import label
from retrofit_gui.gui.widgets.form import Choice
from retrofit_gui.i18n import _
from retrofit_gui.mechanics.arrays import Floats
from retrofit_gui.mechanics.thinning import thinned
from retrofit_gui.model.units import System

_PREVIEWED = 6000


class ColumnsDialog(QDialog):
    """A subclass says in `refresh` what it makes of the choice, and calls it once it is ready."""

    def __init__(self, parent: QWidget, table: Table, axes: tuple[Axis, Axis], units: System) -> None:
        super().__init__(parent)
        self._table, self._axes, self._units = table, axes, units
        self.columns, self.units = [Choice(), Choice()], [Choice(), Choice()]
        self._preview, self.note = GraphView(), label(role="hint", wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.ok = buttons.button(QDialogButtonBox.StandardButton.Ok)
        grid = QGridLayout(self)
        for row, (axis, column, unit, first) in enumerate(
            zip(axes, self.columns, self.units, self._guess(), strict=True)
        ):
            column.addItems([columns.title(table, k) for k in range(len(table.headers))])
            column.setCurrentIndex(first)
            column.setAccessibleName(axis.title)
            column.setToolTip(_("The file's column that holds this quantity."))
            unit.setToolTip(_("The unit in which that column is written."))
            unit.addItems(list(axis.dim.units))
            unit.setCurrentText(self.stated_unit(row) or axis.dim.unit(units))
            unit.setAccessibleName(f"{axis.title}, {_('Units')}")
            column.currentIndexChanged.connect(partial(self._follow_column, row))
            unit.currentIndexChanged.connect(self.refresh)
            for place, widget in enumerate((label(axis.title), column, unit)):
                grid.addWidget(widget, row, place)
        grid.addWidget(self._preview, 2, 0, 1, 3)
        grid.addWidget(self.note, 3, 0, 1, 3)
        grid.addWidget(buttons, 4, 0, 1, 3)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(2, 1)
        self.resize(560, 460)

    def _guess(self) -> tuple[int, int]:
        across, up = (columns.candidates(self._table, axis.dim) for axis in self._axes)
        every = range(len(self._table.headers))
        x = next(iter(across), next((k for k in every if k not in up[:1]), 0))
        return x, next((k for k in (*up, *every) if k != x), 0)

    def stated_unit(self, row: int) -> str | None:
        return columns.unit_in(self._table.headers[self.columns[row].currentIndex()], self._axes[row].dim)

    def _follow_column(self, row: int, _column: int) -> None:
        if (unit := self.stated_unit(row)) and unit != self.units[row].currentText():
            self.units[row].setCurrentText(unit)
        else:
            self.refresh()

    def pick(self, row: int) -> Pick:
        return Pick(self.columns[row].currentIndex(), self.units[row].currentText(), self._axes[row].dim)

    def refresh(self) -> None:
        raise NotImplementedError

    def show_points(self, x: Floats, y: Floats, notes: list[str], usable: bool) -> None:
        self.note.setText(" ".join(notes))
        self.ok.setEnabled(usable)
        kept = thinned(x, y, _PREVIEWED)
        graph = Graph(*self._axes, [Trace("", LINE, x[kept], y[kept])]) if len(x) else None
        self._preview.show_graph(graph, self._units)
