"""The table of all members. It sorts and filters its own rows, which is far quicker than a proxy in Python."""

import re
from dataclasses import dataclass
from math import inf
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QItemSelection, QItemSelectionModel, QModelIndex, Qt
from PySide6.QtWidgets import QHeaderView, QTableView

from retrofit_gui.checks.building import Summary
from retrofit_gui.checks.records import LIMIT, Status, ratio_text
from retrofit_gui.drawing.status import member_ink
from retrofit_gui.files.columns import plain
from retrofit_gui.gui.building.verdicts import Verdicts
from retrofit_gui.gui.panels.members import Index
from retrofit_gui.gui.widgets import theme
from retrofit_gui.gui.widgets.basic import RowsView, tooltip
from retrofit_gui.i18n import N_, _
from retrofit_gui.model.project import Member, Project
from retrofit_gui.model.units import SPAN
from retrofit_gui.report.results import cost_of, member_headings, size_text

NAME, SIZE, LENGTH, BEFORE, AFTER, VERDICT, GOVERNING, WARNINGS, COST = range(9)
_WIDTHS = (22, 14, 12, 10, 10, 26, 30, 14, 16)  # In digits.
_TEXTS = (NAME, VERDICT, GOVERNING)
_TIPS = {
    BEFORE: N_("The worst strength ratio without the strengthening."),
    AFTER: N_("The worst strength ratio with the strengthening. A member can still fail in service or detailing."),
    COST: N_("Of the strengthening, at the prices given in the Report dialog."),
}
_WORST_FIRST = (Status.FAIL, Status.INCOMPLETE, Status.PASS)
_ROOT, _Role, _Align = QModelIndex(), Qt.ItemDataRole, Qt.AlignmentFlag


def _worst_first(found: Summary) -> tuple[float, ...]:
    """Of the passes, those with accepted checks come first, and then those with other conditions."""
    passes = found.status is Status.PASS
    accepted, conditional = passes and found.accepted > 0, passes and bool(found.conditions)
    return _WORST_FIRST.index(found.status), not accepted, not conditional, -(found.ratio or 0)


@dataclass(frozen=True)
class Row:
    position: int
    member: Member
    summary: Summary | None
    cost: float | None
    texts: tuple[str, ...]

    def key(self, column: int) -> Any:
        """Names sort as people count, B2 before B10. What has no value comes last."""
        found, words = self.summary, re.split(r"(\d+)", self.texts[column].casefold())
        if column in (NAME, SIZE, GOVERNING):
            return [int(word) if k % 2 else word for k, word in enumerate(words)]
        if column == VERDICT:
            return _worst_first(found) if found else (inf,)
        values = {LENGTH: self.member.length, COST: self.cost}
        values |= {BEFORE: found.before, AFTER: found.after, WARNINGS: found.warnings} if found else {}
        return inf if (value := values.get(column)) is None else value


def cost_text(cost: float | None) -> str:
    return _("not priced") if cost is None else f"{cost:,.0f}".replace(",", "\u202f") if cost else "—"


def _row(project: Project, position: int, found: Summary | None) -> Row:
    member, units = project.members[position], project.units
    results, cost = ["", "", "…", "", ""], cost_of(member, project.prices)
    if found:
        governing = found.governing.text(units)
        governing += f" ({ratio_text(found.ratio)})" * (found.status is Status.FAIL)
        if found.status is Status.INCOMPLETE:
            governing = found.verdict.text(units).removeprefix(f"{found.status.label}. ")
        results = [ratio_text(found.before), ratio_text(found.after), f"{found.status.sign} {found.label.text()}"]
        results += [governing, str(found.warnings or "")]
    sizes = size_text(member, units), f"{member.length / SPAN.size(units):.2f}"
    return Row(position, member, found, cost, (member.name, *sizes, *results, cost_text(cost)))


class _Model(QAbstractTableModel):
    def __init__(self, project: Project, parent: QTableView) -> None:
        super().__init__(parent)
        self.project, self.rows = project, list[Row]()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(_WIDTHS)

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        across = _Align.AlignLeft if column in _TEXTS else _Align.AlignRight if column == COST else _Align.AlignHCenter
        return across | _Align.AlignVCenter

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        row, column = self.rows[index.row()], index.column()
        if role == _Role.DisplayRole:
            return row.texts[column]
        if role == _Role.TextAlignmentRole:
            return self._alignment(column)
        if (found := row.summary) and role == _Role.ToolTipRole:
            return tooltip(f"{row.member.name}: {found.text(self.project.units)}")
        if found and role == _Role.ForegroundRole:
            if column in (BEFORE, AFTER) and ((found.before if column == BEFORE else found.after) or 0) > LIMIT:
                return theme.colour("fail")
            return theme.colour(member_ink(found)) if column == VERDICT else None
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == _Role.TextAlignmentRole:
            return self._alignment(section)
        if role == _Role.ToolTipRole and section in _TIPS:
            return tooltip(_(_TIPS[section]))
        return member_headings(self.project)[section] if role == _Role.DisplayRole else None


class MemberTable(RowsView):
    def __init__(self, project: Project, verdicts: Verdicts) -> None:
        super().__init__(padding=9)
        self._verdicts, self._model = verdicts, _Model(project, self)
        self.all_rows: list[Row] = []
        self._words: list[str] = []
        self._statuses: tuple[Status, ...] = ()
        self.setModel(self._model)
        self.setAccessibleName(_("All members"))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        header = self.horizontalHeader()
        for column, digits in enumerate(_WIDTHS):
            header.resizeSection(column, self.fontMetrics().horizontalAdvance("0" * digits) + 12)
        header.setSectionResizeMode(GOVERNING, QHeaderView.ResizeMode.Stretch)
        header.setSortIndicatorShown(True)
        header.setSortIndicatorClearable(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.sortIndicatorChanged.connect(self._arrange)

    @property
    def rows(self) -> list[Row]:
        """As shown."""
        return self._model.rows

    @property
    def chosen(self) -> list[Row]:
        selection = self.selectionModel().selection()
        spans = map(selection.at, range(selection.count()))
        return [self.rows[k] for k in sorted({k for span in spans for k in range(span.top(), span.bottom() + 1)})]

    def show_project(self, project: Project) -> None:
        was = self._model.project
        kept = self.all_rows if (was.units, was.prices) == (project.units, project.prices) else []
        rows = []
        for position, member in enumerate(project.members):
            old, found = kept[position] if position < len(kept) else None, self._verdicts.known(member)
            rows.append(
                old if old and old.member is member and old.summary is found else _row(project, position, found)
            )
        self._model.project, self.all_rows = project, rows
        self._arrange()

    def show_only(self, text: str, statuses: tuple[Status, ...]) -> None:
        self._words, self._statuses = plain(text.lower()).split(), statuses
        self._arrange()

    def _passes_filter(self, row: Row) -> bool:
        if self._statuses and not (row.summary and row.summary.status in self._statuses):
            return False
        text = plain(" ".join(row.texts[k] for k in (*_TEXTS, SIZE)).lower()) if self._words else ""
        return all(word in text for word in self._words)

    def _arrange(self) -> None:
        rows, header = list(filter(self._passes_filter, self.all_rows)), self.horizontalHeader()
        if 0 <= (column := header.sortIndicatorSection()) < len(_WIDTHS):
            rows.sort(
                key=lambda row: row.key(column), reverse=header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
            )
        if [row.member.name for row in rows] == [row.member.name for row in self.rows]:
            self._model.rows = rows
            self.viewport().update()
            header.viewport().update()
            return
        names, place = {row.member.name for row in self.chosen}, self.verticalScrollBar().value()
        self._model.beginResetModel()
        self._model.rows = rows
        self._model.endResetModel()
        self.choose(names)
        self.verticalScrollBar().setValue(place)

    def choose(self, names: set[str]) -> None:
        selection, flag = QItemSelection(), QItemSelectionModel.SelectionFlag
        found = [k for k, row in enumerate(self.rows) if row.member.name in names]
        starts = [k for n, k in enumerate(found) if not n or found[n - 1] != k - 1]
        ends = [k for n, k in enumerate(found, 1) if n == len(found) or found[n] != k + 1]
        for start, end in zip(starts, ends, strict=True):
            selection.select(self._model.index(start, 0), self._model.index(end, COST))
        if found:
            self.selectionModel().setCurrentIndex(self._model.index(found[0], 0), flag.NoUpdate)
        self.selectionModel().select(selection, flag.ClearAndSelect)
