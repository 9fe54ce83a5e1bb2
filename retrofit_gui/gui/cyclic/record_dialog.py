"""Picking the columns and units of a cyclic record."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from retrofit_gui.drawing.graphs import Axis
from retrofit_gui.files.records import check_picks, picked_points
from retrofit_gui.files.tables import Table
from retrofit_gui.gui.dialogs.columns import ColumnsDialog
from retrofit_gui.i18n import _
from retrofit_gui.model.messages import Invalid
from retrofit_gui.model.samples import check_samples
from retrofit_gui.model.units import FORCE, LENGTH, System


class RecordDialog(ColumnsDialog):
    def __init__(self, parent: QWidget, path: Path, table: Table, units: System) -> None:
        super().__init__(parent, table, (Axis(_("Displacement"), LENGTH), Axis(_("Force"), FORCE)), units)
        self.setWindowTitle(f"{_('Cyclic record')}: {path.name}")
        self.refresh()

    def refresh(self) -> None:
        u, force, skipped = picked_points(self._table, self.pick(0), self.pick(1))
        notes = [_("{count} points.").format(count=len(u)), *([skipped.text()] if skipped else [])]
        if not (self.stated_unit(0) and self.stated_unit(1)):
            notes.append(_("The headers do not give both units. Check them against the plot."))
        try:
            check_picks(self.pick(0), self.pick(1))
            check_samples(u, force)
        except Invalid as fault:
            self.show_points(u[:0], force[:0], [fault.message.text(), *notes], usable=False)
        else:
            self.show_points(u, force, notes, usable=True)
