"""Bringing laboratories' files in, one after another. Reading and packing run on another thread."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from retrofit_gui.files.records import make_record
from retrofit_gui.files.tables import Table, read_table
from retrofit_gui.gui.cyclic.record_dialog import RecordDialog
from retrofit_gui.gui.document import Document
from retrofit_gui.gui.jobs import Job, Progress
from retrofit_gui.gui.widgets.basic import complain
from retrofit_gui.i18n import _
from retrofit_gui.model.cyclic import Record
from retrofit_gui.model.messages import Invalid
from retrofit_gui.model.problems import BadInput


class Importer(QObject):
    made = Signal(Record)
    busy_changed = Signal()

    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self._parent, self._document = parent, document
        self._waiting: list[Path] = []
        self._then: Callable[[Any], None] = self._deliver
        self.path: Path | None = None
        self.job = Job(self)
        self.job.finished.connect(self._finished)
        self.job.failed.connect(self._failed)
        document.opened.connect(self.cancel)

    def add(self, paths: Iterable[Path]) -> None:
        self._waiting += paths
        if self.path is None:
            self._next()

    def cancel(self) -> None:
        self.job.cancel()
        self._waiting.clear()
        self._next()

    def _next(self) -> None:
        self.path = self._waiting.pop(0) if self._waiting else None
        if self.path:
            self._start(partial(read_table, self.path), partial(self._ask, self.path))
        self.busy_changed.emit()

    def _start(self, work: Callable[[Progress], Any], then: Callable[[Any], None]) -> None:
        self._then = then
        self.job.start(work)

    def _finished(self, answer: object) -> None:
        then, self._then = self._then, self._deliver
        then(answer)
        self.busy_changed.emit()

    def _failed(self, error: Exception) -> None:
        if not isinstance(error, BadInput | Invalid):
            self.cancel()
            raise error
        self.busy_changed.emit()
        complain(self._parent, _("The file cannot be opened."), error)
        self._next()

    def _ask(self, path: Path, table: Table) -> None:
        dialog = RecordDialog(self._parent, path, table, self._document.units)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

        def pack() -> None:
            picks = dialog.pick(0), dialog.pick(1)
            self._start(lambda _progress: make_record(path, table, *picks), self._deliver)
            self.busy_changed.emit()

        dialog.accepted.connect(pack)
        dialog.rejected.connect(self._next)
        dialog.open()

    def _deliver(self, record: Record) -> None:
        self.made.emit(record)
        self._next()
