"""Picking the columns and units of a measured curve."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from retrofit_gui.drawing.graphs import Axis
from retrofit_gui.files.records import picked_points
from retrofit_gui.files.tables import Table
from retrofit_gui.gui.dialogs.columns import ColumnsDialog
from retrofit_gui.i18n import _
from retrofit_gui.model.studies import MOST_POINTS, Measured, Plotted
from retrofit_gui.model.units import CURVATURE, FORCE, LENGTH, MOMENT, System


class MeasuredDialog(ColumnsDialog):
    def __init__(self, parent: QWidget, path: Path, table: Table, plot: Plotted, units: System) -> None:
        axes = Axis(_("Deflection"), LENGTH), Axis(_("Total load"), FORCE)
        if plot == "moment_curvature":
            axes = Axis(_("Curvature"), CURVATURE), Axis(_("Moment"), MOMENT)
        super().__init__(parent, table, axes, units)
        self.setWindowTitle(_("Measured curve"))
        self._name, self._plot = path.stem[:200], plot
        self.refresh()

    def refresh(self) -> None:
        x, y, skipped = picked_points(self._table, self.pick(0), self.pick(1))
        step = -(-len(x) // MOST_POINTS) or 1
        x, y = x[::step], y[::step]
        self._points = tuple(zip(x.tolist(), y.tolist(), strict=True))
        notes = [_("{count} points.").format(count=len(x))]
        notes += [_("One in every {step} is kept.").format(step=step)] * (step > 1)
        self.show_points(x, y, notes + ([skipped.text()] if skipped else []), len(x) > 1)

    def curve(self) -> Measured:
        return Measured(name=self._name, plot=self._plot, points=self._points)
