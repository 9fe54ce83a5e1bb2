"""The list of members, each with its verdict."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QHeaderView, QTreeView

from retrofit_gui.drawing.readouts import Cell, member_mark
from retrofit_gui.gui.building.verdicts import Verdicts
from retrofit_gui.gui.document import Document
from retrofit_gui.gui.widgets import theme
from retrofit_gui.gui.widgets.basic import tooltip
from retrofit_gui.i18n import _

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_TEXT, _INK, _TIP = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ForegroundRole, Qt.ItemDataRole.ToolTipRole


class _Members(QAbstractTableModel):
    """A member is checked only when its row is shown, and again only when it changes."""

    def __init__(self, document: Document, verdicts: Verdicts) -> None:
        super().__init__()
        self._document, self._project, self._verdicts = document, document.project, verdicts
        self.dragged: Cell | None = None  # The mark of the member shown, during a drag.

    def refresh(self) -> None:
        resized = len(self._document.project.members) != len(self._project.members)
        if resized:
            self.beginResetModel()
        self._project = self._document.project
        if resized:
            self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._project.members)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 2

    def data(self, index: Index, role: int = _TEXT) -> Any:
        if role not in (_TEXT, _INK, _TIP):
            return None
        member = self._project.members[index.row()]
        if role == _TIP:
            return tooltip(f"{member.name}: {self._verdicts.of(member).text(self._project.units)}")
        if index.column() == 0 or not self._document.is_open:  # Qt measures the rows of a hidden list too.
            return member.name if role == _TEXT else None
        if self.dragged and index.row() == self._document.state.member:
            text, ink = self.dragged
        else:
            text, ink = member_mark(self._verdicts.of(member))
        return text if role == _TEXT else theme.colour(ink)


class Members(QTreeView):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self._document, self.verdicts = document, Verdicts(document, self)
        self._members = _Members(document, self.verdicts)
        self.setModel(self._members)
        self.setAccessibleName(_("Members"))
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().resizeSection(1, self.fontMetrics().horizontalAdvance("00.00 ✓*") + 8)
        self.selectionModel().currentRowChanged.connect(self._picked)
        self.clicked.connect(self._deselect)
        document.changed.connect(self._changed)

    def _changed(self) -> None:
        self._document.updates.take(self._refresh)

    def _picked(self, index: QModelIndex) -> None:
        if index.isValid():
            self._document.show_member(index.row())

    def _deselect(self) -> None:
        self._document.select([])

    def _show_mark(self, cell: Cell) -> None:
        if cell != self._members.dragged:
            self._members.dragged = cell
            self.update(self._members.index(self._document.state.member, 1))

    def _refresh(self) -> None:
        """A drag changes only the mark of the member shown."""
        document = self._document
        if document.in_gesture and document.can_be_checked:
            document.ask(member_mark, self._show_mark)
            return
        self._members.dragged = None
        self._members.refresh()
        self.viewport().update()
        if self.currentIndex().row() != self._document.state.member:
            self.setCurrentIndex(self._members.index(self._document.state.member, 0))
