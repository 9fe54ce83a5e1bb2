"""A table of short texts that may all change in every frame of a drag."""

from collections.abc import Sequence
from typing import cast

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPaintEvent
from PySide6.QtWidgets import QStyle, QTreeWidget, QTreeWidgetItem

from retrofit_gui.drawing.readouts import Cell
from retrofit_gui.gui.widgets import theme

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class CellTable(QTreeWidget):
    """While it is `steady`, as in a drag, it paints its own cells: faster than the style does, and to the same look."""

    def __init__(self, figures_right: bool = False) -> None:
        super().__init__()
        self._cells: Sequence[Sequence[Cell]] = []
        self._steady, self._figures_right = False, figures_right
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)

    def item(self, row: int) -> QTreeWidgetItem:
        return cast(QTreeWidgetItem, self.topLevelItem(row))

    def choose(self, row: int | None) -> None:
        """Without a signal."""
        row = row if row is not None and row < len(self._cells) else -1
        if row != self.currentIndex().row():
            self.blockSignals(True)
            self.setCurrentIndex(self.model().index(row, 0))
            self.blockSignals(False)

    def show_cells(self, cells: Sequence[Sequence[Cell]], steady: bool) -> None:
        """Rows are reused, and nothing is signalled."""
        old, self._cells, self._steady = self._cells, cells, steady
        self.blockSignals(True)
        for row in range(len(old), len(cells), -1):
            self.takeTopLevelItem(row - 1)
        for _row in range(len(old), len(cells)):
            QTreeWidgetItem(self)
        changed = []
        self.model().blockSignals(steady)
        for row, own in enumerate(cells):
            if own != (before := old[row] if row < len(old) else ()):
                item = self.item(row)
                for column, (text, ink) in enumerate(own):
                    known = before[column] if column < len(before) else None
                    if known != (text, ink):
                        item.setText(column, text)
                        changed.append((row, column))
                    if known is None or known[1] != ink:
                        item.setForeground(column, theme.colour(ink))
                        item.setTextAlignment(column, _RIGHT if column and self._figures_right else _LEFT)
        self.model().blockSignals(False)
        self.blockSignals(False)
        if steady and changed:
            (rows, columns), index = zip(*changed, strict=True), self.model().index
            first, last = index(min(rows), min(columns)), index(max(rows), max(columns))
            self.viewport().update(self.visualRect(first) | self.visualRect(last))

    def paintEvent(self, event: QPaintEvent) -> None:
        if not (self._steady and self._cells):
            super().paintEvent(event)
            return
        area, first, metrics = event.rect(), self.visualRect(self.model().index(0, 0)), QFontMetricsF(self.font())
        top, height, chosen = first.top(), first.height(), self.currentIndex().row()
        rows = range(max((area.top() - top) // height, 0), min((area.bottom() - top) // height + 1, len(self._cells)))
        baseline = top + (height - self.fontMetrics().height()) // 2 + metrics.ascent()
        margin = self.style().pixelMetric(QStyle.PixelMetric.PM_FocusFrameHMargin, None, self) + 1
        with QPainter(self.viewport()) as painter:
            if chosen in rows:
                right = self.header().length() - self.horizontalOffset()
                painter.fillRect(0, top + chosen * height, right, height, self.palette().highlight())
            for column in range(max(self.columnAt(area.left()), 0), self.columnCount()):
                left, room = self.columnViewportPosition(column) + margin, self.columnWidth(column) - 2 * margin
                last_ink = None
                for row in rows:
                    text, ink = self._cells[row][column]
                    if (ink := "paper" if row == chosen else ink) != last_ink:
                        painter.setPen(theme.colour(last_ink := ink))
                    if (spare := room - metrics.horizontalAdvance(text)) < 0:
                        text, spare = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room), 0
                    indent = spare if column and self._figures_right else 0
                    painter.drawText(QPointF(left + indent, baseline + row * height), text)


class Table(CellTable):
    """Its first row is the header. Its columns keep their widths during a drag."""

    def __init__(self, figures_right: bool = False) -> None:
        super().__init__(figures_right)
        self.rows: list[list[str]] = []
        if figures_right:
            self.header().setDefaultAlignment(Qt.AlignmentFlag.AlignRight)

    def show_rows(self, rows: list[list[str]], steady: bool) -> None:
        old, self.rows = self.rows, rows
        header = rows[0] if rows else [""]
        if old[:1] != rows[:1]:
            self.show_cells([], False)
            self.setColumnCount(len(header))
            self.setHeaderLabels(header)
        self.show_cells(
            [[(text, "fail" if text.endswith("✗") else "text") for text in row] for row in rows[1:]], steady
        )
        if not steady or old[:1] != rows[:1] or len(old) != len(rows):
            least = ["0.00 ✗"] * self._figures_right
            for column, texts in enumerate(zip(*rows, strict=True)):
                self.setColumnWidth(column, max(map(self.fontMetrics().horizontalAdvance, (*texts, *least))) + 11)
