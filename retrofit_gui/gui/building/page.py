"""Every member in one table, and what can be done to many at once."""

from collections import Counter

from pydantic import ValidationError
from PySide6.QtCore import QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QHideEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QMenu, QProgressBar, QToolButton, QVBoxLayout, QWidget

from retrofit_gui.checks.records import Status
from retrofit_gui.gui.building.table import MemberTable, cost_text
from retrofit_gui.gui.building.verdicts import Verdicts
from retrofit_gui.gui.document import Document, State
from retrofit_gui.gui.widgets.basic import button, complain, label
from retrofit_gui.gui.widgets.form import Choice
from retrofit_gui.i18n import N_, _
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.layouts import layout_of, with_layout, without_bars
from retrofit_gui.model.messages import Invalid, Msg
from retrofit_gui.model.problems import BadInput, Problem, problems_in
from retrofit_gui.model.project import Member

_FILTERS = {
    "": N_("Any verdict"),
    "fail incomplete": N_("Does not pass"),
    "fail": N_("Fail"),
    "incomplete": N_("Incomplete"),
    "pass": N_("Pass"),
}


def _given_layout(target: Member, source: Beam) -> Beam | Problem:
    if not isinstance(target, Beam) or type(target) is not type(source):
        return Problem(Msg("It is another kind of member. Paste onto one of the same kind."), member=target.name)
    try:
        return with_layout(target, source)
    except Invalid as fault:
        return Problem(fault.message, member=target.name)
    except ValidationError as error:
        return Problem(problems_in(error, Beam)[0].message, member=target.name)


class BuildingPage(QWidget):
    closed = Signal()
    chosen_changed = Signal()

    def __init__(self, document: Document, verdicts: Verdicts, actions: list[QAction], edits: list[QAction]) -> None:
        """`actions` become buttons at the top; `edits`, which act on the chosen rows, buttons below and a menu."""
        super().__init__()
        self._document, self._verdicts, self._edits = document, verdicts, edits
        self.copied: Beam | None = None
        self.table, self.totals = MemberTable(document.project, verdicts), label()
        self.search, self.status = QLineEdit(placeholderText=_("Filter"), clearButtonEnabled=True), Choice(_FILTERS)
        self.search.setAccessibleName(_("Filter"))
        self.search.setFixedWidth(200)
        self.status.setAccessibleName(_("Verdict"))
        self.search.setToolTip(_("Show only the rows that hold these words."))
        self.status.setToolTip(_("Show only the members with this verdict."))
        self.status.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
        self.progress = QProgressBar(textVisible=False)
        self.progress.setFixedSize(160, 10)
        self.progress.setAccessibleName(_("Working…"))
        self.stop, self.resume = button(_("Cancel"), self._stop), button(_("Check the rest"), verdicts.check_all)
        back = button(f"‹ {_('Drawing')}", self.closed.emit, "link")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(self._bar([back, self.search, self.status], actions))
        self.next_step = label(role="hint", wrap=True)
        self.next_step.setContentsMargins(10, 0, 8, 6)
        layout.addWidget(self.next_step)
        layout.addWidget(self.table, 1)
        layout.addLayout(self._bar([self.totals, self.progress, self.stop, self.resume], edits))

        self._meanwhile = QTimer(self, interval=400)
        self._meanwhile.timeout.connect(self._show_rows)
        self.search.textChanged.connect(self._filter)
        self.status.activated.connect(self._filter)
        self.table.activated.connect(self._open)
        self.table.customContextMenuRequested.connect(self._menu)
        self.table.selectionModel().selectionChanged.connect(self.chosen_changed)
        verdicts.arrived.connect(self._show_rows)
        verdicts.job.progressed.connect(self._show_progress)
        document.changed.connect(self._changed)

    def _bar(self, widgets: list[QWidget], actions: list[QAction]) -> QHBoxLayout:
        row = QHBoxLayout()
        row.setContentsMargins(10, 5, 8, 5)
        row.setSpacing(8)
        for widget in widgets:
            row.addWidget(widget)
        row.addStretch()
        for action in actions:
            tool = QToolButton(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextOnly)
            tool.setDefaultAction(action)
            row.addWidget(tool)
        return row

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self._verdicts.check_all()
            if len(self.table.chosen) <= 1:
                self.table.choose({self._document.state.shown.name})
            self.table.setFocus()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self._verdicts.job.cancel()
            self._meanwhile.stop()

    def _changed(self) -> None:
        if self.isVisible():
            self._verdicts.check_all()

    def _stop(self) -> None:
        self._verdicts.job.cancel()
        self._show_rows()

    def _show_progress(self, share: float) -> None:
        self.progress.setValue(round(100 * share))

    def _show_rows(self) -> None:
        self.table.show_project(self._document.project)
        self._show_totals()
        bare = len(without_bars(self._document.project.members))
        text = _("Members with no bars: {n}. The schedule template lists them: fill it in, and import it.")
        self.next_step.setText(text.format(n=bare))
        self.next_step.setVisible(bare > 0)
        running = self._verdicts.job.running
        self.progress.setVisible(running)
        self.stop.setVisible(running)
        self.resume.setVisible(not running and any(row.summary is None for row in self.table.all_rows))
        (self._meanwhile.start if running else self._meanwhile.stop)()
        self.chosen_changed.emit()

    def _filter(self) -> None:
        self.table.show_only(self.search.text(), tuple(map(Status, self.status.currentData().split())))
        self._show_totals()

    def _show_totals(self) -> None:
        rows, prices = self.table.rows, self._document.project.prices
        counts = Counter(row.summary.status for row in rows if row.summary)
        parts = [_("Shown: {n} of {total}").format(n=len(rows), total=len(self.table.all_rows))]
        parts += [
            f"{s.sign} {s.label}: {counts[s]}" for s in (Status.PASS, Status.FAIL, Status.INCOMPLETE) if counts[s]
        ]
        passes = [row.summary for row in rows if row.summary and row.summary.status is Status.PASS]
        if conditional := sum(bool(found.conditions) for found in passes):
            parts.append(_("Passing with conditions: {n}").format(n=conditional))
        costs = [row.cost for row in rows]
        if (total := None if None in costs else sum(filter(None, costs))) != 0:
            parts.append(f"{_('Cost')}: {cost_text(total)} {prices.currency if total else ''}")
        self.totals.setText("     ".join(parts))

    def _open(self) -> None:
        if (index := self.table.currentIndex()).isValid():
            self._document.show_member(self.table.rows[index.row()].position)
            self.closed.emit()

    def _menu(self, at: QPoint) -> None:
        menu = QMenu(self)
        menu.addActions(self._edits)
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(self.table.viewport().mapToGlobal(at))

    def _source(self) -> Beam | None:
        members = [row.member for row in self.table.chosen]
        return members[0] if len(members) == 1 and isinstance(members[0], Beam) and layout_of(members[0]) else None

    def allows(self) -> dict[str, bool]:
        chosen = len(self.table.chosen)
        return {
            "copy_layout": self._source() is not None,
            "paste_layout": self.copied is not None and chosen > 0,
            "delete_members": 0 < chosen < len(self.table.all_rows),
        }

    def copy_layout(self) -> None:
        self.copied = self._source() or self.copied
        self.chosen_changed.emit()

    def paste_layout(self) -> None:
        """The members that it fits take it, in one step. The others are listed, and keep what they had."""
        members, problems = list(self._document.project.members), []
        for row in self.table.chosen if self.copied else []:
            assert self.copied
            if isinstance(found := _given_layout(row.member, self.copied), Problem):
                problems.append(found)
            else:
                members[row.position] = found
        self._document.change(
            _("Paste layout"), lambda state: State(state.project.changed(members=members), state.member)
        )
        if problems:
            complain(self, _("The layout does not fit these members, which are unchanged."), BadInput(problems))

    def delete_members(self) -> None:
        gone = {row.position for row in self.table.chosen}
        members = [member for k, member in enumerate(self._document.project.members) if k not in gone]
        self._document.change(_("Delete members"), lambda state: State(state.project.changed(members=members)))
