"""What does not move during a drag, painted once and then copied."""

from collections.abc import Hashable, Mapping, Sequence

from PySide6.QtGui import QPainter, QPixmap
from PySide6.QtWidgets import QWidget

from retrofit_gui.drawing.shapes import Ink, Shape, Text
from retrofit_gui.gui.canvas.painter import paint, picture
from retrofit_gui.model.beam import Ref


def _key(shape: Shape) -> Hashable:
    """A figure that can be typed over is made anew for each beam, though it may look the same."""
    return (
        (shape.x, shape.y, shape.text, shape.ink, shape.anchor, shape.owner)
        if type(shape) is Text and shape.measure
        else id(shape)
    )


class Stills:
    """It serves one gesture. Whatever moves is painted over the rest, until the gesture ends."""

    def __init__(self, canvas: QWidget) -> None:
        self._canvas, self._picture = canvas, QPixmap()
        self._marked: Mapping[Ref, Ink] = {}
        self._still: dict[Hashable, Shape] = {}  # Holding them keeps other shapes from their ids.

    def paint(
        self, painter: QPainter, shapes: Sequence[Shape], last: Sequence[Shape], marked: Mapping[Ref, Ink]
    ) -> None:
        """`last` are those of the frame before."""
        now, canvas = {_key(shape): shape for shape in shapes}, self._canvas
        size = canvas.size() * canvas.devicePixelRatioF()
        if not self._still.keys() <= now.keys() or (marked, size) != (self._marked, self._picture.size()):
            kept = self._still if _key(shapes[0]) in self._still else set(map(_key, last))
            self._still = {key: shape for key, shape in now.items() if key in kept}
            self._picture, self._marked = picture(canvas, self._still.values(), marked), marked
        painter.drawPixmap(0, 0, self._picture)
        paint(painter, (shape for key, shape in now.items() if key not in self._still), marked)
