"""Editing a truss on the elevation: picking, dragging nodes, and drawing members."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from math import dist
from typing import Protocol, cast

from PySide6.QtCore import QObject, Signal

from retrofit_gui.drawing.readouts import TrussInView
from retrofit_gui.drawing.region_parts import on_page
from retrofit_gui.drawing.shapes import Circles, Lines, Pen, Point, Shape
from retrofit_gui.gui.canvas.painter import touches
from retrofit_gui.gui.canvas.protocols import ToolCanvas
from retrofit_gui.gui.canvas.tools import Pointer, Tool
from retrofit_gui.gui.document import State
from retrofit_gui.i18n import _
from retrofit_gui.model import region_edits
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.parts import Bars, Truss
from retrofit_gui.model.units import LENGTH, SPAN

_REACH = 7.0
_PICKED, _LEADING = Pen("accent", 2.0), Pen("accent", 0.8)


class TrussCanvas(ToolCanvas, Protocol):
    """A canvas on which a truss can be edited."""

    truss: "TrussEditor"
    tool: Tool | None

    def update(self) -> None: ...


def _changed(region: TrussInView, change: Callable[[Truss], Truss], state: State) -> State:
    """A template that becomes a part is not selected by that."""
    return state.with_shown(region_edits.with_truss(state.beam, region.ref, change(region.part)))


class TrussEditor(QObject):
    """`picked` counts the members of the truss in view, and then its nodes."""

    changed = Signal()

    def __init__(self, canvas: TrussCanvas) -> None:
        super().__init__(cast(QObject, canvas))
        self._canvas = canvas
        self.region: TrussInView | None = None
        self.picked: int | None = None
        self._shown: object = None

    def show(self, region: TrussInView | None) -> None:
        """A pick lasts while nothing else is selected, and the truss keeps its members and nodes."""
        document, shown = self._canvas.document, self._shown
        self.region, self._shown = (
            region,
            region and (document.state.member, len(region.part.members), len(region.part.nodes)),
        )
        if self.picked is not None and (shown != self._shown or document.selection):
            self.picked = None
            self.changed.emit()

    def pick(self, position: int | None) -> None:
        if position is not None:
            self._canvas.document.select([])
        if position != self.picked:
            self.picked = position
            self._canvas.update()
            self.changed.emit()

    @property
    def member(self) -> int | None:
        return (
            self.picked
            if self.region and self.picked is not None and self.picked < len(self.region.part.members)
            else None
        )

    @property
    def node(self) -> int | None:
        return (
            self.picked - len(self.region.part.members)
            if self.region and self.picked is not None and self.member is None
            else None
        )

    def edit(self, label: str, change: Callable[[Truss], Truss]) -> bool:
        region = self.region
        return region is not None and self._canvas.document.change(label, partial(_changed, region, change))

    def delete(self) -> None:
        if (member := self.member) is not None:
            self.edit(_("Delete"), lambda truss: region_edits.without_link(truss, member))
        elif (node := self.node) is not None:
            self.edit(_("Delete"), lambda truss: region_edits.without_node(truss, node))

    def _line(self, truss: Truss, member: int) -> Lines:
        return Lines(
            [on_page(self._canvas.frame, *(truss.nodes[n - 1].point for n in truss.members[member].nodes))], _PICKED
        )

    def node_at(self, at: Point) -> int | None:
        gaps = [
            dist(at, self._canvas.frame.point(node.x, node.depth))
            for node in (self.region.part.nodes if self.region else ())
        ]
        return gaps.index(min(gaps)) if gaps and min(gaps) <= _REACH else None

    def member_at(self, at: Point) -> int | None:
        truss = self.region.part if self.region else Truss()
        return next((k for k in range(len(truss.members)) if touches(self._line(truss, k), at)), None)

    def press(self, at: Point) -> Tool | None:
        """The tool for a press on the truss; None for one beside it."""
        node, member = self.node_at(at), self.member_at(at)
        if self.region and node is not None:
            self.pick(len(self.region.part.members) + node)
            return DragNode(self._canvas, self.region, node)
        self.pick(member)
        return None if member is None else Tool(self._canvas)

    def snapped(self, pointer: Pointer, truss: Truss, ignoring: int | None = None) -> complex:
        """In line with another node or a layer of bars, or else on round numbers; and within the member."""
        canvas, beam = self._canvas, self._canvas.document.beam
        (x, depth), snap = canvas.frame.model(*pointer.at), canvas.snapper(pointer.modifiers)
        others = [node for k, node in enumerate(truss.nodes) if k != ignoring]
        levels = [*(node.depth for node in others), *(bars.depth for _ref, bars in beam.active(Bars))]
        x = replace(snap, targets=[node.x for node in others]).along(x)
        depth = replace(
            snap, targets=levels, frame=replace(snap.frame, scale=snap.frame.scale * snap.frame.stretch)
        ).along(depth)
        return beam.side().nearest(x, depth)

    def overlay(self) -> Iterator[Shape]:
        if self.region and self.member is not None:
            yield replace(self._line(self.region.part, self.member), pen=Pen("accent", 4.0))
        elif self.region and self.node is not None and not isinstance(self._canvas.tool, DragNode):
            yield Circles(on_page(self._canvas.frame, self.region.part.nodes[self.node].point), 7, _PICKED)


class DragNode(Tool):
    """A node on a bearing moves only up and down. Until the solved truss catches up, thin lines lead its members."""

    canvas: TrussCanvas

    def __init__(self, canvas: TrussCanvas, region: TrussInView, node: int) -> None:
        super().__init__(canvas)
        self._region, self._node, self._point = region, node, region.part.nodes[node].point

    def drag(self, start: Point, pointer: Pointer) -> None:
        region, old = self._region, self._region.part.nodes[self._node]
        point = self.canvas.truss.snapped(pointer, region.part, self._node)
        x = old.x if self._node in region.bearings else point.real
        self.readout = Msg("{x}, depth {depth}", x=Q(x, SPAN), depth=Q(point.imag, LENGTH))

        def change(truss: Truss) -> Truss:
            return region_edits.with_node(truss, self._node, old.changed(x=x, depth=point.imag))

        if self.document.preview_change(partial(_changed, region, change)):
            self._point = complex(x, point.imag)

    def overlay(self) -> Iterable[Shape]:
        truss, frame, own = self._region.part, self.canvas.frame, self._node + 1
        shown = self.canvas.truss.region or self._region
        is_ahead = self.document.in_gesture and shown.part.nodes[self._node].point != self._point
        joined = [sum(link.nodes) - own for link in truss.members if own in link.nodes and is_ahead]
        yield Lines([on_page(frame, self._point, truss.nodes[number - 1].point) for number in joined], _LEADING)
        yield Circles(on_page(frame, self._point), 7, _PICKED)

    def release(self, pointer: Pointer) -> bool:
        self.document.commit(_("Move node"))
        return True


class DrawMember(Tool):
    canvas: TrussCanvas

    def __init__(self, canvas: TrussCanvas, truss: Truss) -> None:
        super().__init__(canvas)
        self.hint = _("Drag from one node to another. A new node is made where there is none. Esc cancels.")
        self._truss, self._points = truss, [0j, 0j]

    def _point(self, pointer: Pointer) -> complex:
        editor, truss = self.canvas.truss, self._truss
        if (node := editor.node_at(pointer.at)) is not None:
            return truss.nodes[node].point
        point = editor.snapped(pointer, truss)
        if (member := editor.member_at(pointer.at)) is None:
            return point
        start, end = (truss.nodes[number - 1].point for number in truss.members[member].nodes)
        return start + (end - start) * ((point - start) / (end - start)).real

    def press(self, pointer: Pointer) -> None:
        super().press(pointer)
        self._points = [self._point(pointer)] * 2

    def drag(self, start: Point, pointer: Pointer) -> None:
        self._points[1] = self._point(pointer)

    def release(self, pointer: Pointer) -> bool:
        if not self.dragged:
            self.start = None
            return False
        self.canvas.truss.edit(_("Add truss member"), lambda truss: region_edits.joined(truss, *self._points))
        return True

    def overlay(self) -> Iterable[Shape]:
        return (
            [Lines([on_page(self.canvas.frame, *self._points)], replace(_PICKED, dashed=True))] if self.dragged else []
        )
