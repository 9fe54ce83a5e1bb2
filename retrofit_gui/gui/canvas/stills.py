"""What does not move during a drag, painted once and then copied."""

from collections.abc import Hashable, Mapping, Sequence

from PySide6.QtGui import QPainter, QPixmap
from PySide6.QtWidgets import QWidget

from retrofit_gui.drawing.shapes import Ink, Shape, Text
from retrofit_gui.gui.painter import paint, picture
from retrofit_gui.model.beam import Ref


def _key(shape: Shape) -> Hashable:
    return (shape.x, shape.y, shape.text, shape.ink, shape.anchor, shape.owner) if type(shape) is Text else id(shape)


class Stills:
    """It serves one gesture. Whatever moves is painted over the rest, until the gesture ends."""

    def __init__(self, canvas: QWidget, before: Sequence[Shape]) -> None:
        self._canvas, self._picture = canvas, QPixmap()
        self._marked: Mapping[Ref, Ink] = {}
        # Both hold their shapes, so that no other shape can take the same id.
        self._last = {_key(shape): shape for shape in before}
        self._still: dict[Hashable, Shape] = {}

    def paint(self, painter: QPainter, shapes: Sequence[Shape], marked: Mapping[Ref, Ink]) -> None:
        now, canvas = {_key(shape): shape for shape in shapes}, self._canvas
        size = canvas.size() * canvas.devicePixelRatioF()
        if (
            not self._still
            or not self._still.keys() <= now.keys()
            or (marked, size) != (self._marked, self._picture.size())
        ):
            self._still = {key: shape for key, shape in now.items() if key in (self._still or self._last)}
            self._picture, self._marked = picture(canvas, self._still.values(), marked), marked
        self._last = now
        painter.drawPixmap(0, 0, self._picture)
        paint(painter, (shape for key, shape in now.items() if key not in self._still), marked)
