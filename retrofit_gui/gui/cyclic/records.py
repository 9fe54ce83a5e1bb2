"""The list of a project's records. A tick lays a record over the others."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from retrofit_gui.drawing.cyclic import pen_of
from retrofit_gui.gui.widgets import theme
from retrofit_gui.gui.widgets.basic import tooltip
from retrofit_gui.i18n import _
from retrofit_gui.model.cyclic import Record


class RecordList(QListWidget):
    ticked = Signal(int, bool)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(_("Cyclic records"))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.itemChanged.connect(self._tick)

    def _tick(self, item: QListWidgetItem) -> None:
        self.ticked.emit(self.row(item), item.checkState() == Qt.CheckState.Checked)

    def _add_row(self) -> None:
        swatch, icon = QPixmap(16, 8), QIcon()
        swatch.fill(theme.colour("paper"))
        with QPainter(swatch) as painter:
            painter.fillRect(1, 1, 14, 6, theme.colour(pen_of(self.count()).stroke or "text"))
        for mode in (QIcon.Mode.Normal, QIcon.Mode.Selected):
            icon.addPixmap(swatch, mode)
        self.addItem(QListWidgetItem(icon, ""))

    def show_records(self, records: tuple[Record, ...], chosen: int) -> None:
        self.blockSignals(True)
        while self.count() > len(records):
            self.takeItem(self.count() - 1)
        while self.count() < len(records):
            self._add_row()
        for row, record in enumerate(records):
            item = self.item(row)
            item.setText(record.name)
            item.setToolTip(tooltip(f"{record.source} {_('Tick it to lay it over the other records.')}"))
            item.setCheckState(Qt.CheckState.Checked if record.overlaid else Qt.CheckState.Unchecked)
        self.setCurrentRow(chosen)
        self.blockSignals(False)
