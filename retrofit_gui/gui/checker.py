"""Another process does the checks of a drag, so that the drawing keeps up with the pointer however long they take.

It sees only previews. Whatever is kept, saved or reported is checked in this process.
"""

import pickle
import socket
from collections.abc import Callable
from io import BufferedReader
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, QSocketNotifier, QTimer, Signal

from retrofit_gui.checks.processes import cores, without_main
from retrofit_gui.gui.answering import Question, Request, serve
from retrofit_gui.gui.turns import Turns
from retrofit_gui.i18n import current_language
from retrofit_gui.model.deltas import deltas
from retrofit_gui.model.project import Member, Project

if TYPE_CHECKING:
    from multiprocessing.process import BaseProcess

Taker = Callable[[Any], None]

_LATE_MS = 150
_PATIENCE = 2.0  # Seconds for a message that has begun to arrive, or to leave.


class _Line:
    """To a new process. One request is out at a time, so neither end can block the other."""

    def __init__(self, parent: QObject) -> None:
        from multiprocessing import get_context

        self._socket, far = socket.socketpair()
        self.process: BaseProcess = get_context("spawn").Process(target=serve, args=(far,), daemon=True)
        with far, without_main():
            self.process.start()
        self._socket.settimeout(_PATIENCE)
        self._incoming: BufferedReader = self._socket.makefile("rb")
        self.notifier = QSocketNotifier(self._socket.fileno(), QSocketNotifier.Type.Read, parent)
        self._known: Project | None = None

    def send(self, project: Project, member: Member, questions: list[Question]) -> None:
        """Only what has changed, which is quick, and lets the far end find the rest among what it remembers."""
        lone = project.model_copy(update={"members": (member,), "laboratory": None})
        changes = [change._replace(before=None) for change in deltas(self._known, lone)]
        self._socket.sendall(pickle.dumps(Request(changes, current_language(), questions)))
        self._known = lone

    def receive(self) -> list[Any] | None:
        answers: list[Any] | None = pickle.load(self._incoming)
        return answers

    def close(self) -> None:
        self.notifier.setEnabled(False)
        self.notifier.deleteLater()
        self._incoming.close()
        self._socket.close()
        self.process.kill()
        self.process.join()


class Checker(QObject):
    """Questions that come while it is busy wait together, and a taker's new question replaces its last."""

    gave_up = Signal()  # The questions that were waiting must be asked again, and answered in this process.
    late_changed = Signal()

    def __init__(self, turns: Turns, parent: QObject) -> None:
        super().__init__(parent)
        self.is_late = False  # Whether what is shown is older than the drawing by more than a blink.
        self._turns = turns
        self._line: _Line | None = None
        self._subject: tuple[Project, Member] | None = None
        self._waiting: dict[Taker, Question] = {}
        self._out: list[Taker] | None = None
        self._abandoned = self._failed = False
        self._late = QTimer(self, singleShot=True, interval=_LATE_MS)
        self._late.timeout.connect(self._turn_late)
        turns.frame_ended.connect(self._send)

    @property
    def process(self) -> "BaseProcess | None":
        return self._line.process if self._line else None

    @property
    def is_ready(self) -> bool:
        """It is not while it starts, or finishes the work of an earlier drag, or for the rest of one that failed."""
        return self._line is not None and not self._abandoned and not self._failed

    @property
    def is_busy(self) -> bool:
        return self._out is not None

    def start(self) -> None:
        """On a single core, or if the system gives no process, it never becomes ready."""
        if self._line is None and cores() > 1:
            try:
                self._line = _Line(self)
            except OSError:
                return
            self._out, self._abandoned = [], True
            self._line.notifier.activated.connect(self._receive)

    def stop(self) -> None:
        line, self._line, self._out = self._line, None, None
        if line:
            line.close()

    def ask(self, project: Project, member: Member, question: Question, then: Taker) -> None:
        """The question and its answer must pickle."""
        self._subject, self._waiting[then] = (project, member), question
        if not self._turns.in_frame:
            self._send()

    def forget(self) -> None:
        """The drag is over, and no answer is wanted."""
        self._waiting.clear()
        self._subject, self._failed, self._abandoned = None, False, self.is_busy
        self._late.stop()
        self._set_late(False)

    def _turn_late(self) -> None:
        self._set_late(True)

    def _set_late(self, late: bool) -> None:
        if late != self.is_late:
            self.is_late = late
            self.late_changed.emit()

    def _send(self) -> None:
        if self._line and self._subject and self._waiting and not self.is_busy:
            asked, self._waiting = self._waiting, {}
            try:
                self._line.send(*self._subject, list(asked.values()))
            except OSError:
                self.stop()
                self._give_up()
            else:
                self._out = list(asked)
                self._late.start()

    def _give_up(self) -> None:
        self.forget()
        self._failed = True
        self.gave_up.emit()

    def _receive(self) -> None:
        takers, self._out = self._out or [], None
        abandoned, self._abandoned = self._abandoned, False
        try:
            answers = self._line.receive() if self._line else None
        except (EOFError, OSError, pickle.UnpicklingError):
            self.stop()
            answers = None
        if abandoned:
            return
        if answers is None:
            self._give_up()
            return
        late = not self._late.isActive() and bool(self._waiting)
        self._late.stop()
        self._send()
        if self._failed:
            return
        with self._turns.in_one_frame():
            for taker, answer in zip(takers, answers, strict=True):
                taker(answer)
        self._set_late(late)
