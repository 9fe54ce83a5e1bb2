"""Slow work on another thread, with progress and cancellation."""

import threading
from collections.abc import Callable
from contextvars import copy_context
from typing import Any

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QProgressDialog, QWidget

from retrofit_gui.i18n import _
from retrofit_gui.model.messages import Invalid, NoAnswer
from retrofit_gui.model.problems import BadInput

Progress = Callable[[float], None]


class _Cancelled(BaseException):
    """Raised inside the work, by its next report of progress."""


class _Run:
    def __init__(self, work: Callable[[Progress], Any]) -> None:
        self.share, self.cancelled = 0.0, False
        self.answer: Any = None
        self.error: Exception | None = None
        self.thread = threading.Thread(target=copy_context().run, args=(self._run, work), daemon=True)
        self.thread.start()

    def _report(self, share: float) -> None:
        if self.cancelled:
            raise _Cancelled
        self.share = share

    def _run(self, work: Callable[[Progress], Any]) -> None:
        try:
            self.answer = work(self._report)
        except _Cancelled:
            pass
        except Exception as error:  # The window's thread decides what to do with it.
            self.error = error


class Job(QObject):
    """One piece of work at a time; starting another cancels it. The thread touches no Qt object: it is polled."""

    progressed = Signal(float)
    finished = Signal(object)
    failed = Signal(Exception)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._run: _Run | None = None
        self._timer = QTimer(self, interval=15)
        self._timer.timeout.connect(self._poll)

    @property
    def running(self) -> bool:
        return self._run is not None

    def start(self, work: Callable[[Progress], Any]) -> None:
        self.cancel()
        self._run = _Run(work)
        self._timer.start()

    def cancel(self) -> None:
        if self._run:
            self._run.cancelled = True
        self._run = None
        self._timer.stop()

    def _poll(self) -> None:
        if (run := self._run) is None:
            return
        if run.thread.is_alive():
            self.progressed.emit(run.share)
            return
        self.cancel()
        if run.error is None:
            self.finished.emit(run.answer)
            return
        self.failed.emit(run.error)
        if not isinstance(run.error, BadInput | Invalid | NoAnswer):
            raise run.error  # `safety.errors.Net` reports it once, whether or not a listener raised it too.


class Waiting(QProgressDialog):
    """Shows a job's progress, and hands its answer to `then` unless the user cancels."""

    def __init__(
        self, parent: QWidget, title: str, work: Callable[[Progress], Any], then: Callable[[Any], object]
    ) -> None:
        super().__init__(_("Working…"), _("Cancel"), 0, 101, parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._then, self.job = then, Job(self)
        self.job.progressed.connect(self._progressed)
        self.job.finished.connect(self._finished)
        self.job.failed.connect(self._failed)
        self.canceled.connect(self.reject)
        self.rejected.connect(self.job.cancel)
        self.job.start(work)

    def _progressed(self, share: float) -> None:
        self.setValue(round(100 * share))

    def _finished(self, answer: object) -> None:
        self.accept()
        self._then(answer)

    def _failed(self, error: Exception) -> None:
        self.reject()
        raise error
