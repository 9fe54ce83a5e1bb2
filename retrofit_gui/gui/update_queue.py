"""Figures change faster in a drag than they can be read, so the panels that list them take turns."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import QObject, QTimer, Signal

_REST_MS = 40


class UpdateQueue(QObject):
    """Each frame brings the panel that has waited longest up to date. The rest follow as soon as the pointer rests."""

    frame_ended = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._waiting: dict[Callable[[], None], None] = {}
        self.in_frame = False
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self._catch_up)

    @property
    def waiting(self) -> int:
        return len(self._waiting)

    def take(self, refresh: Callable[[], None]) -> None:
        """Outside a frame of a drag, that is at once."""
        if self.in_frame:
            self._waiting[refresh] = None
        else:
            self._waiting.pop(refresh, None)
            refresh()

    @contextmanager
    def in_one_frame(self) -> Iterator[None]:
        """Panels that ask meanwhile wait for their turn."""
        self.in_frame = True
        try:
            yield
        finally:
            self.in_frame = False
        self._rest.start()
        self.frame_ended.emit()

    def frame(self, show: Callable[[], None]) -> None:
        """Call `show`, and then one of the panels that asked for a turn."""
        with self.in_one_frame():
            show()
            self._next()

    def _next(self) -> None:
        if refresh := next(iter(self._waiting), None):
            del self._waiting[refresh]
            refresh()

    def _catch_up(self) -> None:
        while self._waiting:
            self._next()

    def forget(self) -> None:
        """For when every panel is about to be brought up to date."""
        self._waiting.clear()
