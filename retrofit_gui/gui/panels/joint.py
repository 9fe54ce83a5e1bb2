"""The view of a bond joint: a slider takes it through every stage, up to complete debonding."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent, QShowEvent
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QPushButton, QTabWidget, QVBoxLayout, QWidget

from retrofit_gui.checks.joint import JointResult
from retrofit_gui.drawing.joint import joint_exhibit, joint_sketch
from retrofit_gui.drawing.shapes import Frame, Lines, Pen, Shape, rectangle
from retrofit_gui.gui.canvas.painter import Sketch
from retrofit_gui.gui.canvas.snapping import Snapper
from retrofit_gui.gui.document import Document
from retrofit_gui.gui.panels.axes import GraphView
from retrofit_gui.gui.panels.legend import Legend
from retrofit_gui.gui.panels.working import Working
from retrofit_gui.gui.widgets.basic import Caption, column, label, slider
from retrofit_gui.i18n import _

_STEPS = 1000
_PEAK = 400


def _stage(result: JointResult, position: int) -> float:
    """The peak is always at one place on the slider, and on each side of it equal steps are equal along the curve."""
    joint = result.joint
    stress, slip = joint.history
    along = np.r_[0, np.hypot(np.diff(stress) / stress.max(), np.diff(slip) / slip.max()).cumsum()]
    distance = np.interp(position, (0, _PEAK, _STEPS), (0, np.interp(joint.peak_stage, joint.stages, along), along[-1]))
    return joint.peak_stage if position == _PEAK else float(np.interp(distance, along, joint.stages))


class _Block(Sketch):
    """The plate's free end can be dragged."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._span = document, 0.0
        self.stage, self.frame = 0.0, Frame(0, 0, 1)
        self.setFixedHeight(110)
        self.setMouseTracking(True)

    def shapes(self) -> Iterable[Shape]:
        if not isinstance(result := self._document.outcome, JointResult):
            return ()
        shapes, self.frame = joint_sketch(
            result, self.stage, self.width(), self.height(), self._document.units, self._span
        )
        x, y = self.frame.x(result.member.length), self.frame.top - 6
        return [*shapes, Lines([rectangle(x - 3.5, y - 3.5, x + 3.5, y + 3.5)], Pen("accent", 1.3, "paper"), True)]

    def _on_handle(self, event: QMouseEvent) -> bool:
        return abs(event.position().x() - self.frame.x(self._document.state.shown.length)) < 8

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._span = 1.3 * self._document.state.shown.length if self._on_handle(event) else 0.0

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.setCursor(
            Qt.CursorShape.SizeHorCursor if self._span or self._on_handle(event) else Qt.CursorShape.ArrowCursor
        )
        if self._span:
            length = Snapper(self.frame, self._document.units, []).size(self.frame.model(event.position().x(), 0)[0])
            self._document.preview_change(lambda state: state.with_shown(state.shown.changed(length=max(length, 5.0))))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._span = 0.0
        self._document.commit(_("Change {field}").format(field=_("Bonded length")))
        self.update()


class JointView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.block, self.caption, self._key = _Block(document), Caption(), Legend()
        self.graphs = [GraphView() for _ in range(4)]
        self.slider = slider(_("Stage"), _STEPS, _PEAK)
        peak = QPushButton(_("Peak"))
        controls = QHBoxLayout()
        controls.setContentsMargins(8, 4, 8, 4)
        controls.setSpacing(8)
        for widget in (label(_("Unloaded")), self.slider, label(_("Debonded")), peak):
            controls.addWidget(widget)
        grid = QGridLayout(plots := QWidget())
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        for position, graph in enumerate(self.graphs):
            grid.addWidget(graph, *divmod(position, 2))
        self._tabs = QTabWidget(documentMode=True)
        self._tabs.tabBar().setDrawBase(False)
        self._tabs.addTab(column(self._key, plots), _("Debonding"))
        self._tabs.addTab(Working(document), _("Working"))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.block)
        layout.addLayout(controls)
        layout.addWidget(self.caption)
        layout.addWidget(self._tabs, 1)
        peak.clicked.connect(lambda: self.slider.setValue(_PEAK))
        self.slider.valueChanged.connect(self._refresh)
        document.changed.connect(self._refresh)

    def show_working(self) -> None:
        self._tabs.setCurrentIndex(1)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if isinstance(result := self._document.outcome, JointResult):
            self.block.stage = _stage(result, self.slider.value())
            exhibit = joint_exhibit(result, self.block.stage, self._document.units)
            self.caption.set_text(" ".join(exhibit.notes))
            self._key.show_series(exhibit.graphs[0].key())
            for view, graph in zip(self.graphs, exhibit.graphs, strict=True):
                view.show_graph(graph, self._document.units)
            self.block.update()
