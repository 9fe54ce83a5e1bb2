"""A member as the sectional checks see it: without its notches, and without what counts only in a region."""

from typing import Any

from retrofit_gui.checks.actions.effects import concentrated_loads
from retrofit_gui.checks.anchorage.development import END_COVER
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.loads import Support
from retrofit_gui.model.parts import Bars, DappedEnd, Truss
from retrofit_gui.model.parts.base import PartBase
from retrofit_gui.model.parts.stitches import Stitch

ABSENT = Bars(count=1, area=3, depth=0, fy=100, enabled=False)
_REGIONAL = {DappedEnd, Truss, Stitch}


def settled(beam: Beam, start: float, end: float) -> tuple[float, float]:
    """A stretch widened to where a truss can end: a wall, an end of the member, or a section clear of loads."""
    height, middle, ends = beam.section.height, (start + end) / 2, []
    places = [support.x for support in beam.supports]
    places += [sum(load.extent(beam.length)) / 2 for load in concentrated_loads(beam)]
    faces = [(s.x, s.width / 2 * (s.integral and s.width >= 20)) for s in beam.supports if s.kind == "fixed"]
    for way, x, tip in ((-1, start, 0.0), (1, end, beam.length)):
        walls = [place - way * half for place, half in faces if way * (place - middle) > 0]
        limit = min(walls, key=lambda wall: way * wall, default=tip)
        for place in sorted(places, key=lambda place: way * place):
            if -0.4 * height <= way * (x - place) < 0.6 * height:
                x = place + way * 0.8 * height
        ends.append(limit if way * (limit - x) < 0.6 * height else x)
    return ends[0], ends[1]


def _stands_in(beam: Beam, truss: Truss) -> tuple[float, float]:
    """Nothing in a truss checks the stirrups at an open cut, so the sections still do, over the panel beside it."""
    height, ends = beam.section.height, list(truss.extent(beam.length))
    ends = ends if truss.nodes else list(settled(beam, *ends))
    cuts = (
        {node.x for node in truss.nodes if node.role == "held"}
        if truss.nodes
        else {x for x in ends if 0 < x < beam.length}
    )
    places = [
        *(support.x for support in beam.supports),
        *(sum(load.extent(beam.length)) / 2 for load in concentrated_loads(beam)),
    ]
    for k, way in enumerate((1, -1)):
        walled = any(s.kind == "fixed" and abs(s.x - ends[k]) <= s.width / 2 + 1 for s in beam.supports)
        if ends[k] in cuts and not walled:
            panel = min((way * (x - ends[k]) for x in places if way * (x - ends[k]) > 0), default=beam.length)
            ends[k] += way * min(max(panel, 0.6 * height), 2.1 * height)
    return ends[0], ends[1]


def _support(support: Support, ends: list[DappedEnd], length: float) -> Support:
    """A nib hangs the beam from its support, whose face is then the notch's."""
    for end in ends:
        if (reach := end.inward * (end.face(length) - support.x)) >= 0:
            return support.model_copy(update={"width": 2 * reach, "indirect": True, "integral": False})
    return support


def _bars(bars: Bars, ends: list[DappedEnd], beam: Beam) -> Bars:
    """Bars that reach a notch end there, as they would at the member's end."""
    changes: dict[str, Any] = {}
    (start, stop), length = bars.extent(beam.length), beam.length
    for end in ends:
        left, top, right, bottom = end.void(length, beam.section.height)
        if not top <= bars.depth <= bottom:
            continue
        if end.inward > 0 and start <= right + END_COVER:
            changes["start"] = 0.0 if bars.anchored_start else max(start, right)
        elif end.inward < 0 and stop >= left - END_COVER:
            changes["end"] = None if bars.anchored_end else min(stop, left)
    return bars.model_copy(update=changes)


def prismatic(beam: Beam) -> Beam:
    """A truss that stands in for the shear check leaves its extent, and nothing else."""
    if all(_REGIONAL.isdisjoint(kind.__mro__) for kind in set(map(type, beam.parts))):
        return beam
    ends = [end for _ref, end in beam.active(DappedEnd)]

    def plain(part: PartBase) -> PartBase:
        if isinstance(part, Truss) and part.enabled and part.replaces_shear and not part.hides("replaces_shear"):
            start, end = _stands_in(beam, part)
            return Truss.model_construct(start=start, end=end) if start < end and beam.sway is None else ABSENT
        if isinstance(part, Bars):
            return _bars(part, ends, beam)
        return part if _REGIONAL.isdisjoint(type(part).__mro__) else ABSENT

    supports = tuple(_support(support, ends, beam.length) for support in beam.supports)
    return beam.model_copy(update={"parts": tuple(map(plain, beam.parts)), "supports": supports})
