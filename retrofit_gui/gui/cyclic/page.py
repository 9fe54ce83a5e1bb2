"""The page of cyclic records, and how its parts are tied together."""

from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QFileDialog,
    QHBoxLayout,
    QMenu,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QSplitter,
    QStackedWidget,
    QTabBar,
    QVBoxLayout,
    QWidget,
)

from retrofit_gui.drawing.cyclic import Specimen
from retrofit_gui.gui.cyclic import editing
from retrofit_gui.gui.cyclic.importing import Importer
from retrofit_gui.gui.cyclic.plot import CyclicPlot
from retrofit_gui.gui.cyclic.protocol import SIDE_WIDTH, ProtocolView
from retrofit_gui.gui.cyclic.records import RecordList
from retrofit_gui.gui.cyclic.tables import Findings
from retrofit_gui.gui.cyclic.views import RecordViews
from retrofit_gui.gui.document import Document
from retrofit_gui.gui.jobs import Job
from retrofit_gui.gui.widgets.basic import button, column, label
from retrofit_gui.gui.widgets.form import Choice, Form
from retrofit_gui.gui.widgets.number_field import commit_typing
from retrofit_gui.i18n import _
from retrofit_gui.laboratory.cyclic import analyse_record, is_traced, trace
from retrofit_gui.model.cyclic import Record
from retrofit_gui.model.fields import labels
from retrofit_gui.model.messages import Invalid
from retrofit_gui.model.problems import Problem

_QUICK = 50_000  # Samples that are traced within a frame.


class CyclicPage(QWidget):
    closed = Signal()

    def __init__(self, document: Document, exports: QMenu) -> None:
        super().__init__()
        self.document = document
        self.specimens: list[Specimen] = []
        self._chosen = 0
        self._records: tuple[Record, ...] = ()
        self._dragged: Record | None = None
        self.importer, self.job = Importer(self, document), Job(self)
        self.list, self.views, self.findings = RecordList(), RecordViews(), Findings()
        self.protocol, self.member = ProtocolView(document), Choice()
        self.form = Form(Record, self._enter, lambda _name, fault: self._refuse(fault), {"member": self.member})
        self.refusal = label(role="refusal", wrap=True)
        self._body, self._empty, self._filled = QStackedWidget(), self._invitation(), self._workbench()
        for page in (self._empty, self._filled, self.protocol):
            self._body.addWidget(page)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(self._heading(exports))
        layout.addWidget(self._body, 1)
        layout.addWidget(self.refusal)
        self.refusal.hide()
        self._connect()
        self._show_progress()

    def _heading(self, exports: QMenu) -> QHBoxLayout:
        self.tabs = QTabBar()
        self.tabs.setDrawBase(False)
        for title in (_("Cyclic records"), _("Loading protocol")):
            self.tabs.addTab(title)
        self.back = button(f"‹ {_('Members')}", self.closed.emit, "link")
        self.add, self.remove = button(_("Add records…"), self.choose_files), button(_("Remove"), self.remove_record)
        self.progress, self.stop = QProgressBar(textVisible=False), button(_("Cancel"), self.importer.cancel)
        self.progress.setFixedSize(160, 10)
        self.progress.setAccessibleName(_("Working…"))
        export = QPushButton(_("Export"), autoDefault=False)
        export.setMenu(exports)
        row = QHBoxLayout()
        row.setContentsMargins(10, 2, 8, 2)
        row.setSpacing(8)
        row.addWidget(self.back)
        row.addWidget(self.tabs)
        row.addStretch()
        for widget in (self.progress, self.stop, self.add, self.remove, export):
            row.addWidget(widget)
        return row

    def _invitation(self) -> QWidget:
        title = label(_("Open a laboratory's force-displacement record"))
        title.setStyleSheet("font-size: 20px; font-weight: bold")
        lines = (
            _("Choose or drop CSV, text or XLSX files. You will pick the columns and their units."),
            _("Retrofit finds the cycles, the envelopes, yield, ductility, stiffness, energy and damping."),
        )
        page = QWidget()
        layout = QVBoxLayout(page)
        layout.setSpacing(10)
        layout.addStretch(2)
        start = button(_("Add records…"), self.choose_files, "primary")
        for widget in (title, *(label(line, "hint") for line in lines), start):
            layout.addWidget(widget, 0, Qt.AlignmentFlag.AlignHCenter)
        layout.addStretch(3)
        return page

    def _workbench(self) -> QWidget:
        self.form.rows.setContentsMargins(8, 4, 8, 4)
        settings = QScrollArea(widgetResizable=True)
        settings.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        settings.setWidget(self.form)
        left = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=1)
        left.addWidget(column(label(_("Specimens"), "title"), self.list))
        left.addWidget(column(label(_("Settings of the record"), "title"), settings))
        left.setSizes([190, 460])
        left.setMinimumWidth(SIDE_WIDTH - 20)
        whole = QSplitter(childrenCollapsible=False, handleWidth=1)
        for pane in (left, self.views, column(label(_("Results"), "title"), self.findings)):
            whole.addWidget(pane)
        whole.setStretchFactor(1, 1)
        whole.setSizes([SIDE_WIDTH, 726, 328])
        return whole

    def _connect(self) -> None:
        self.document.changed.connect(self.refresh)
        self.document.refused.connect(self._refuse)
        self.protocol.refused.connect(self._refuse)
        self.tabs.currentChanged.connect(self.refresh)
        self.list.currentRowChanged.connect(self.choose)
        self.list.ticked.connect(self._overlay)
        self.views.specimen_picked.connect(self.choose)
        self.member.activated.connect(lambda _row: self._enter("member", self.member.currentData()))
        self.views.plot.yield_dragged.connect(self._drag_yield)
        self.views.plot.yield_dropped.connect(self._drop_yield)
        self.views.plot.yield_abandoned.connect(self.refresh)
        self.importer.made.connect(self._add)
        self.importer.busy_changed.connect(self._show_progress)
        self.importer.job.progressed.connect(self._show_progress)
        self.job.finished.connect(self.refresh)
        self.job.failed.connect(self._failed)

    @property
    def plot(self) -> CyclicPlot:
        return self.protocol.plot if self.tabs.currentIndex() else self.views.plot

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def _follow(self, records: tuple[Record, ...]) -> None:
        """Turn to a record that has been added or changed, as by undo."""
        fresh = [k for k, record in enumerate(records) if not any(record is old for old in self._records)]
        same_length = len(records) == len(self._records)
        if len(fresh) == 1 and not (same_length and records[fresh[0]].overlaid != self._records[fresh[0]].overlaid):
            self._chosen = fresh[0]
        self._records, self._chosen = records, max(min(self._chosen, len(records) - 1), 0)

    def refresh(self) -> None:
        if not self.isVisible():
            return
        self._dragged = None
        self.refusal.hide()
        self._follow(records := editing.laboratory(self.document).records)
        on_protocol, units = bool(self.tabs.currentIndex()), self.document.units
        self._body.setCurrentWidget(self.protocol if on_protocol else self._filled if records else self._empty)
        self.remove.setEnabled(bool(records) and not on_protocol)
        self.specimens = []
        if on_protocol:
            self.protocol.refresh()
        elif records:
            self.list.show_records(records, self._chosen)
            self.form.show_values(records[self._chosen], units)
            self._list_members(records[self._chosen].member)
            self._analyse(records)
        self._show_progress()

    def _analyse(self, records: tuple[Record, ...]) -> None:
        project, units = self.document.project, self.document.units
        if slow := sum(record.samples.count for record in records if not is_traced(record)) > _QUICK:
            self.job.start(partial(trace, records))
            self.findings.show_analysis(None, units)
        else:
            self.specimens = [Specimen(analyse_record(record, project), k) for k, record in enumerate(records)]
            self.findings.show_analysis(self.specimens[self._chosen].analysis, units)
        self.views.setEnabled(not slow)
        self.views.show_specimens(self.specimens, self._chosen, units)

    def _failed(self, error: Exception) -> None:
        self._show_progress()
        raise error

    def _list_members(self, current: str) -> None:
        self.member.clear()
        self.member.addItem(_("A typed value"), "")
        for name in dict.fromkeys([*(member.name for member in self.document.project.members), current]):
            if name:
                self.member.addItem(name, name)
        self.member.show_value(current)

    def _show_progress(self, share: float = 0.0) -> None:
        reading = self.importer.job.running
        self.progress.setVisible(reading or self.job.running)
        self.progress.setRange(0, 100 if share else 0)
        self.progress.setValue(round(100 * share))
        self.stop.setVisible(reading)

    def _refuse(self, fault: Problem | Invalid) -> None:
        if self.isVisible():
            self.refusal.setText(fault.message.text(self.document.units))
            self.refusal.show()

    def choose(self, position: int) -> None:
        commit_typing()
        self._chosen = position
        self.refresh()

    def choose_files(self) -> None:
        kinds = f"{_('Tables')} (*.csv *.txt *.xlsx *.tsv *.dat);;{_('All files')} (*)"
        names, _kind = QFileDialog.getOpenFileNames(self, _("Cyclic records"), "", kinds)
        self.importer.add(map(Path, names))

    def _add(self, record: Record) -> None:
        self.tabs.setCurrentIndex(0)
        editing.change(self.document, _("Add {part}").format(part=record.name), lambda lab: lab.with_added(record))

    def remove_record(self) -> None:
        if self.remove.isEnabled():
            editing.change_record(self.document, _("Remove"), self._chosen, lambda _record: None)

    def _overlay(self, position: int, overlaid: bool) -> None:
        editing.change_record(self.document, _("Overlay"), position, lambda record: record.changed(overlaid=overlaid))

    def _enter(self, name: str, value: Any) -> bool:
        def edit(record: Record) -> Record:
            unpicked = not (record.yield_positive or record.yield_negative)
            if (name, value) == ("yield_rule", "picked") and unpicked and self.specimens:
                return editing.picked_by_hand(self.specimens[self._chosen].analysis)
            return record.edited(name, value)

        title = _("Change {field}").format(field=_(labels(Record)[name].title))
        return bool(self._records) and editing.change_record(self.document, title, self._chosen, edit)

    def _drag_yield(self, sign: int, displacement: float) -> None:
        """Only this page follows the drag; the project changes once, when it ends."""
        if not self.specimens:
            return
        shown, units = list(self.specimens), self.document.units
        self._dragged = editing.with_yield_at(shown[self._chosen].analysis, sign, displacement)
        shown[self._chosen] = Specimen(analyse_record(self._dragged, self.document.project), self._chosen)
        self.views.show_specimens(shown, self._chosen, units, plot_only=True)
        self.findings.show_analysis(shown[self._chosen].analysis, units, brief=True)
        self.form.show_values(self._dragged, units)

    def _drop_yield(self) -> None:
        if dragged := self._dragged:
            editing.change_record(self.document, _("Pick yield"), self._chosen, lambda _record: dragged)
