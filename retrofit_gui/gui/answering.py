"""The far end of `checker.py`: a process with no window, which checks a member and answers questions about it."""

import gc
import pickle
import signal
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from socket import socket
from typing import Any, NamedTuple

from retrofit_gui.checks.engine import check_member
from retrofit_gui.i18n import speaking
from retrofit_gui.model.deltas import Delta, applied

Question = Callable[[Any], Any]


class Request(NamedTuple):
    """`changes` lead from the last request's project, which has one member, to this one's."""

    changes: list[Delta]
    language: str
    questions: list[Question]


def _reply(project: Any, request: Request) -> bytes:
    """None in place of the answers means an error, which the window then meets for itself."""
    try:
        with speaking(request.language):
            outcome = check_member(project, project.members[0])
            return pickle.dumps([question(outcome) for question in request.questions])
    except Exception:
        return pickle.dumps(None)


def serve(line: socket) -> None:
    """Its first reply, to no questions, says that it is ready. It ends when the window's end of the line closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    import_module("retrofit_gui.drawing.readouts")
    gc.freeze()
    gc.set_threshold(20_000, 5, 10)
    project = None
    with suppress(EOFError, OSError, pickle.UnpicklingError), line, line.makefile("rb") as incoming:
        line.sendall(pickle.dumps([]))
        while True:
            request = pickle.load(incoming)
            if request.changes:
                project = applied(project, request.changes, True)
            line.sendall(_reply(project, request))
