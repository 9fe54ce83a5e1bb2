"""The preview's tables: rows of text, each with one choice that can be set for all the selected rows at once."""

from collections.abc import Sequence

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPersistentModelIndex, Qt, QTimer, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from retrofit_gui.gui.widgets import theme
from retrofit_gui.gui.widgets.basic import tooltip

_Index = QModelIndex | QPersistentModelIndex
CHOICE = 1


class _Chooser(QStyledItemDelegate):
    """One list is made when a cell is edited, so thousands of rows cost no widgets."""

    def __init__(self, table: "ChoiceTable") -> None:
        super().__init__(table)
        self._table = table

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        super().paint(painter, option, index)
        arrow = QStyleOptionViewItem(option)
        arrow.rect = option.rect.adjusted(option.rect.width() - 18, 1, -4, -1)
        self._table.style().drawPrimitive(QStyle.PrimitiveElement.PE_IndicatorArrowDown, arrow, painter)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: _Index) -> QWidget:
        box = QComboBox(parent)
        box.addItems([text for _value, text in self._table.choices])
        box.activated.connect(lambda _row: self._done(box, index.row()))
        QTimer.singleShot(0, box, box.showPopup)
        return box

    def _done(self, box: QComboBox, row: int) -> None:
        self.closeEditor.emit(box)
        self._table.choose(row, self._table.choices[box.currentIndex()][0])

    def setEditorData(self, editor: QWidget, index: _Index) -> None:
        assert isinstance(editor, QComboBox)
        editor.setCurrentIndex(editor.findText(index.data()))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: _Index) -> None:
        """The choice is made when the list is clicked, and not when it is left."""


class ChoiceTable(QTreeWidget):
    chosen = Signal(list, object)

    def __init__(self, name: str, headers: list[str], widths: Sequence[int]) -> None:
        super().__init__()
        self.choices: list[tuple[object, str]] = []
        self.items_: list[QTreeWidgetItem] = []
        self.setAccessibleName(name)
        self.setHeaderLabels(headers)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setItemDelegateForColumn(CHOICE, _Chooser(self))
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width)
        self.itemClicked.connect(lambda item, column: self.editItem(item, CHOICE) if column == CHOICE else None)
        self.itemActivated.connect(lambda item, _column: self.editItem(item, CHOICE))

    def fill(self, rows: list[list[str]]) -> None:
        self.clear()
        self.items_ = [QTreeWidgetItem(row) for row in rows]
        for item in self.items_:
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
            item.setToolTip(0, tooltip(item.text(0)))
        self.addTopLevelItems(self.items_)

    def selected_rows(self) -> list[int]:
        return sorted(index.row() for index in self.selectionModel().selectedRows())

    def choose(self, row: int, value: object) -> None:
        rows = self.selected_rows()
        self.chosen.emit(rows if row in rows else [row], value)

    def show_cell(self, row: int, column: int, text: str, wrong: bool = False) -> None:
        item, text = self.items_[row], "✗ " * wrong + text
        if item.text(column) != text:
            item.setText(column, text)
            item.setToolTip(column, tooltip(text))
            item.setData(column, Qt.ItemDataRole.ForegroundRole, theme.colour("fail") if wrong else None)
