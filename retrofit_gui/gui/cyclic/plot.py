"""The plot of the cyclic page: it zooms into any number of points, and yield is picked on it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QGraphicsItem

from retrofit_gui.drawing.cyclic import LEGEND_ROW, legend_rows, legend_shapes
from retrofit_gui.drawing.graphs import Graph, Trace
from retrofit_gui.drawing.shapes import Pen, Shape
from retrofit_gui.gui.canvas.painter import Sketch
from retrofit_gui.gui.panels.axes import Axes, cosmetic
from retrofit_gui.gui.panels.legend import AXIS_WIDTH
from retrofit_gui.gui.widgets import theme
from retrofit_gui.mechanics.arrays import Floats
from retrofit_gui.mechanics.thinning import thinned, thinned_within
from retrofit_gui.model.units import System

_REACH = 9.0  # Pixels.
_SETTLE_MS = 120
_DENSE, _SMOOTHED, _DOTTED, _IN_VIEW = 300, 3000, 80, 12_000
_HIGHLIGHT = Pen("fail", 2.4)


class Key(Sketch):
    """A legend that takes as many rows as it needs."""

    def __init__(self) -> None:
        super().__init__()
        self._graph: Graph | None = None

    def show_graph(self, graph: Graph | None) -> None:
        self._graph = graph
        rows = len(legend_rows(graph, self.width() - AXIS_WIDTH)) if graph else 1
        self.setFixedHeight(round(rows * LEGEND_ROW) + 6)
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.show_graph(self._graph)

    def shapes(self) -> Iterable[Shape]:
        return legend_shapes(legend_rows(self._graph, self.width() - AXIS_WIDTH), AXIS_WIDTH, 12) if self._graph else ()


class _Curve(pg.PlotCurveItem):  # type: ignore[misc]
    """Its picture is kept, so that moving a mark over it costs nothing."""

    def __init__(self) -> None:
        super().__init__()
        self.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
        self.trace: Trace | None = None
        self.whole: tuple[Floats, Floats] | None = None

    def draw(self, x: Floats, y: Floats, joined: str | object = "all") -> None:
        assert self.trace
        # Qt strokes a line of one pixel several times faster than a wider one.
        pen = replace(self.trace.pen, width=1.0) if len(x) > _DENSE else self.trace.pen
        self.setData(x, y, pen=cosmetic(pen), connect=joined, antialias=len(x) <= _SMOOTHED, skipFiniteCheck=True)


class CyclicPlot(Axes):
    """The wheel zooms and a drag pans. Places are signalled in N and mm."""

    yield_dragged = Signal(int, float)
    yield_dropped = Signal()
    yield_abandoned = Signal()
    pointed = Signal(str)

    graph: Graph | None = None

    def __init__(self) -> None:
        super().__init__()
        self.setMouseEnabled(x=True, y=True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.key = Key()
        self.curves: list[_Curve] = []
        self.handles: dict[int, tuple[float, float]] = {}
        self.envelopes: dict[int, tuple[Floats, Floats]] = {}
        self._units: System = "SI"
        self._sizes = (1.0, 1.0)
        self._subject: object = None
        self._held = 0
        self._names: list[pg.TextItem] = []
        self._highlight = pg.PlotCurveItem(pen=cosmetic(_HIGHLIGHT), antialias=True)
        self._highlight.setSegmentedLineMode("on")
        self._dots, self._marks = pg.ScatterPlotItem(size=5, pen=None), pg.ScatterPlotItem(pen=theme.colour("text"))
        for depth, item in enumerate((self._highlight, self._dots, self._marks), 1):
            item.setZValue(depth)
            self.addItem(item, ignoreBounds=True)
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settle.timeout.connect(self.refine)
        self.getViewBox().sigRangeChangedManually.connect(self._moved)

    def _moved(self) -> None:
        self._settle.start()

    def show_graph(
        self, graph: Graph | None, units: System, subject: object, wholes: Sequence[tuple[Floats, Floats]] = ()
    ) -> None:
        """The zoom stays while `subject` does. `wholes` are the full records that the first traces stand for."""
        self.graph = graph = graph if graph and graph.traces else None
        self.key.show_graph(graph)
        self.getPlotItem().setVisible(graph is not None)
        if graph is None:
            self._subject = None
            return
        sizes = graph.x.dim.size(units), graph.y.dim.size(units)
        fresh = (subject, units) != self._subject
        self._subject, self._units, self._sizes = (subject, units), units, sizes
        while len(self.curves) < len(graph.traces):
            self.curves.append(_Curve())
            self.addItem(self.curves[-1], ignoreBounds=True)
        for k, curve in enumerate(self.curves):
            curve.setVisible(k < len(graph.traces))
            trace, old = graph.traces[k] if k < len(graph.traces) else None, curve.trace
            curve.trace, curve.whole = trace, wholes[k] if k < len(wholes) else None
            if trace and (fresh or not (old and old.x is trace.x and old.pen == trace.pen)):
                curve.draw(trace.x / sizes[0], trace.y / sizes[1])
        self._show_marks(graph)
        if fresh:
            for side, axis in (("bottom", graph.x), ("left", graph.y)):
                self.name_axis(side, axis.label(units))
            self.fit()

    def show_dots(self, traces: Sequence[Trace]) -> None:
        wide, tall = self._sizes
        self._dots.clear()
        for trace in traces:
            if trace.pen.stroke and len(trace.x) <= _DOTTED:
                self._dots.addPoints(trace.x / wide, trace.y / tall, brush=theme.colour(trace.pen.stroke))

    def show_highlight(self, x: Floats, y: Floats) -> None:
        kept = thinned(x, y, 1000)
        self._highlight.setData(x[kept] / self._sizes[0], y[kept] / self._sizes[1])

    def _show_marks(self, graph: Graph) -> None:
        """Yield, which can be dragged, has a square."""
        wide, tall = self._sizes
        held = [(x, y) in self.handles.values() for x, y, _text in graph.marks]
        self._marks.setData(
            [x / wide for x, _y, _text in graph.marks],
            [y / tall for _x, y, _text in graph.marks],
            symbol=["s" if handle else "o" for handle in held],
            size=[10 if handle else 7 for handle in held],
            brush=theme.colour("paper"),
        )
        while len(self._names) < len(graph.marks):
            self._names.append(pg.TextItem(color=theme.colour("text")))
            self._names[-1].setFont(theme.drawing_font())
            self._names[-1].setZValue(4)
            self.addItem(self._names[-1], ignoreBounds=True)
        for k, name in enumerate(self._names):
            name.setVisible(k < len(graph.marks))
        for name, (x, y, text) in zip(self._names, graph.marks, strict=False):
            name.setText(text)
            name.setAnchor((0.5, 1.1 if y > 0 else -0.1))
            name.setPos(x / wide, y / tall)

    def fit(self) -> None:
        if self.graph:
            (left, right, low, high), (wide, tall) = self.graph.limits, self._sizes
            self.setRange(xRange=(left / wide, right / wide), yRange=(low / tall, high / tall), padding=0.01)
            self._settle.start()

    def zoom(self, factor: float) -> None:
        self.getViewBox().scaleBy((1 / factor, 1 / factor))
        self._settle.start()

    def refine(self) -> None:
        """Redraw each long record from the points that are in view."""
        if self.graph is None:
            return
        (left, right), (low, high) = self.viewRange()
        wide, tall = self._sizes
        box = left * wide, right * wide, low * tall, high * tall
        for curve in self.curves:
            if (trace := curve.trace) is None or curve.whole is None or len(curve.whole[0]) == len(trace.x):
                continue
            if (
                box[0] <= trace.x.min()
                and trace.x.max() <= box[1]
                and box[2] <= trace.y.min() <= trace.y.max() <= box[3]
            ):
                curve.draw(trace.x / wide, trace.y / tall)
            else:
                x, y = curve.whole
                kept, joined = thinned_within(x, y, box, _IN_VIEW)
                curve.draw(x[kept] / wide, y[kept] / tall, joined)

    def pixel_of(self, x: float, y: float) -> QPointF:
        scene = self.getViewBox().mapViewToScene(QPointF(x / self._sizes[0], y / self._sizes[1]))
        return QPointF(self.viewportTransform().map(scene))

    def _place_of(self, event: QMouseEvent) -> tuple[float, float]:
        place = self.getViewBox().mapSceneToView(self.mapToScene(event.position().toPoint()))
        return place.x() * self._sizes[0], place.y() * self._sizes[1]

    def _side_at(self, event: QMouseEvent) -> int:
        """The direction whose yield handle, or whose envelope if that may be clicked, is under the pointer."""
        for sign, handle in self.handles.items():
            if (self.pixel_of(*handle) - event.position()).manhattanLength() <= 1.5 * _REACH:
                return sign
        pixel = np.multiply(self.getViewBox().viewPixelSize(), self._sizes)
        for sign, curve in self.envelopes.items():
            points = (sign * np.transpose(curve) - self._place_of(event)) / pixel
            starts, legs = points[:-1], np.diff(points, axis=0)
            along = np.clip(-(starts * legs).sum(axis=1) / np.maximum((legs**2).sum(axis=1), 1e-12), 0, 1)
            if np.hypot(*(starts + along[:, None] * legs).T).min() <= _REACH and sign * self._place_of(event)[0] > 0:
                return sign
        return 0

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.graph and event.button() == Qt.MouseButton.LeftButton and (sign := self._side_at(event)):
            self._held = sign
            self.setFocus()
            if self.envelopes:
                self.yield_dragged.emit(sign, self._place_of(event)[0])
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.graph:
            x, y = self._place_of(event)
            self.pointed.emit(f"{self.graph.x.dim.text(x, self._units)},  {self.graph.y.dim.text(y, self._units)}")
            if self._held:
                self.yield_dragged.emit(self._held, x)
                return
            grips = not event.buttons() and self._side_at(event)
            self.viewport().setCursor(Qt.CursorShape.SizeHorCursor if grips else Qt.CursorShape.ArrowCursor)
        super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._held:
            self._held = 0
            self.yield_dropped.emit()
        else:
            super().mouseReleaseEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.fit()

    def abandon(self) -> bool:
        """End any drag of yield, leaving it as it was. Returns whether there was one."""
        held, self._held = self._held, 0
        if held:
            self.yield_abandoned.emit()
        return bool(held)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not (event.key() == Qt.Key.Key_Escape and self.abandon()):
            event.ignore()

    def leaveEvent(self, event: QEvent) -> None:
        self.pointed.emit("")
        super().leaveEvent(event)
