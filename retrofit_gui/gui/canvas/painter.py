"""Neutral shapes on a Qt painter, and finding the one under the pointer."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import pairwise
from math import ceil, dist

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFontMetrics, QImage, QPainter, QPaintEvent, QPen, QPixmap, QPolygonF
from PySide6.QtWidgets import QWidget

from retrofit_gui.drawing.shapes import LEAD, TEXT_SIZE, Circles, Ink, Lines, Pen, Point, Raster, Shape, Text
from retrofit_gui.gui.widgets import theme
from retrofit_gui.model.beam import Ref

_REACH = 4.0
_HALF_LINE = round(TEXT_SIZE / 2 + 0.5)
_BASELINE = round(0.36 * TEXT_SIZE)


@cache
def _tools(pen: Pen, _look: str) -> tuple[QPen, QBrush]:
    brush = QBrush(theme.colour(pen.fill, pen.opacity)) if pen.fill else QBrush()
    if pen.stroke is None:
        return QPen(Qt.PenStyle.NoPen), brush
    style = Qt.PenStyle.DashLine if pen.dashed else Qt.PenStyle.SolidLine
    return QPen(theme.colour(pen.stroke), pen.width, style, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.BevelJoin), brush


@cache
def _ink(ink: Ink, _look: str) -> QColor:
    return theme.colour(ink)


def qt_pen(pen: Pen) -> QPen:
    return _tools(pen, theme.hex_of("paper"))[0]


def qt_brush(pen: Pen) -> QBrush:
    return _tools(pen, theme.hex_of("paper"))[1]


def _polygon(path: Sequence[Point]) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in path])


def paint_quickly(painter: QPainter, outlines: Sequence[QPolygonF], pen: Pen) -> None:
    """Areas are not smoothed. Qt is thirty times quicker with a line of one pixel, so a wider one is a few of those."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, not pen.fill)
    thin, brush = _thin_tools(pen, theme.hex_of("paper"))
    painter.setPen(thin)
    if pen.fill:
        painter.setBrush(brush)
        for outline in outlines:
            painter.drawPolygon(outline)
        return
    for shift in [(0.0, 0.0)] if pen.dashed else _strands(pen.width, painter.device().devicePixelRatioF()):
        for outline in outlines:
            painter.drawPolyline(outline.translated(*shift))


@cache
def _thin_tools(pen: Pen, look: str) -> tuple[QPen, QBrush]:
    return _tools(replace(pen, width=float(pen.dashed)), look)


@cache
def _strands(width: float, sharpness: float) -> list[Point]:
    """How far to shift each of the lines that make up a wide one."""
    reach = max(width - 1 / sharpness, 0.0) / 2
    shifts = np.linspace(-reach, reach, ceil(width * sharpness)).tolist()
    return list(dict.fromkeys(point for shift in shifts for point in ((shift, 0.0), (0.0, shift))))


def _trace(painter: QPainter, shape: Lines | Circles, tools: Iterable[tuple[QPen, QBrush]]) -> None:
    """Once with each pen and brush."""
    paths = shape.paths if isinstance(shape, Lines) else ()
    segments = [QLineF(*path[0], *path[1]) for path in paths if len(path) == 2]
    polygons = [_polygon(path) for path in paths if len(path) > 2]
    for pen, brush in tools:
        painter.setPen(pen)
        painter.setBrush(brush)
        if isinstance(shape, Circles):
            for x, y in shape.centres:
                painter.drawEllipse(QPointF(x, y), shape.radius, shape.radius)
            continue
        if segments:
            painter.drawLines(segments)
        for polygon in polygons:
            (painter.drawPolygon if shape.closed else painter.drawPolyline)(polygon)


def _write(painter: QPainter, text: Text, look: str) -> None:
    width = _advance(text.text)
    x, y = round(text.x), round(text.y)
    if text.upright:
        painter.save()
        painter.translate(x, y)
        painter.rotate(-90)
        x = y = 0
    x -= round(width * LEAD[text.anchor])
    if text.backed:
        painter.fillRect(x - 3, y - _HALF_LINE, width + 6, 2 * _HALF_LINE, _ink("paper", look))
    painter.setPen(_ink(text.ink, look))
    painter.drawText(x, y + _BASELINE, text.text)
    if text.upright:
        painter.restore()


@lru_cache(maxsize=2048)
def _advance(text: str) -> int:
    return QFontMetrics(theme.drawing_font()).horizontalAdvance(text)


@cache
def _halo(width: float, ink: Ink, _look: str) -> tuple[QPen, QBrush]:
    """A glow behind a line, which leaves its own colour as it is."""
    return QPen(theme.colour(ink, 0.8 if ink == "fail" else 0.3), width + 3.5), QBrush()


def paint(painter: QPainter, shapes: Iterable[Shape], marked: Mapping[Ref, Ink] | None = None) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setFont(theme.drawing_font())
    look = theme.hex_of("paper")
    for shape in shapes:
        mark = marked.get(shape.owner) if marked and shape.owner else None
        if isinstance(shape, Text):
            if mark:
                painter.setPen(_ink(mark, look))
                painter.setBrush(_ink("paper", look))
                painter.drawRoundedRect(QRectF(*shape.box).adjusted(-4, -0.5, 4, 0.5), 3, 3)
            _write(painter, shape, look)
        elif isinstance(shape, Raster):
            rows, columns, _channels = shape.pixels.shape
            image = QImage(shape.pixels.tobytes(), columns, rows, 3 * columns, QImage.Format.Format_RGB888)
            painter.drawImage(QRectF(QPointF(*shape.corners[:2]), QPointF(*shape.corners[2:])), image)
        else:
            halo = [_halo(shape.pen.width, mark, look)] if mark and shape.pen.stroke else []
            _trace(painter, shape, [*halo, _tools(shape.pen, look)])


def picture(widget: QWidget, shapes: Iterable[Shape], marked: Mapping[Ref, Ink] | None = None) -> QPixmap:
    """The shapes on paper, at the widget's size and sharpness."""
    pixmap = QPixmap(widget.size() * widget.devicePixelRatioF())
    pixmap.setDevicePixelRatio(widget.devicePixelRatioF())
    pixmap.fill(theme.colour("paper"))
    with QPainter(pixmap) as painter:
        paint(painter, shapes, marked)
    return pixmap


def _distance(point: Point, start: Point, end: Point) -> float:
    dx, dy = end[0] - start[0], end[1] - start[1]
    along = ((point[0] - start[0]) * dx + (point[1] - start[1]) * dy) / (dx * dx + dy * dy or 1.0)
    along = min(max(along, 0.0), 1.0)
    return dist(point, (start[0] + along * dx, start[1] + along * dy))


def touches(shape: Shape, point: Point) -> bool:
    if isinstance(shape, Text):
        return QRectF(*shape.box).contains(*point)
    if isinstance(shape, Raster):
        return False
    if isinstance(shape, Circles):
        return any(dist(point, centre) <= shape.radius + _REACH for centre in shape.centres)
    reach = max(_REACH - 1, shape.pen.width / 2 + 2)
    if any(_distance(point, *pair) <= reach for path in shape.paths for pair in pairwise(path)):
        return True
    rule = Qt.FillRule.OddEvenFill
    return shape.closed and any(_polygon(path).containsPoint(QPointF(*point), rule) for path in shape.paths)


def extent(shape: Lines | Circles) -> QRectF:
    points = shape.centres if isinstance(shape, Circles) else [point for path in shape.paths for point in path]
    return _polygon(points).boundingRect().adjusted(-0.5, -0.5, 0.5, 0.5)


class Sketch(QWidget):
    """A widget that only shows shapes."""

    def shapes(self) -> Iterable[Shape]:
        raise NotImplementedError

    def shapes_in(self, area: QRect) -> Iterable[Shape]:
        """At least those that touch the area."""
        return self.shapes()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.colour("paper"))
            paint(painter, self.shapes_in(event.rect()))
