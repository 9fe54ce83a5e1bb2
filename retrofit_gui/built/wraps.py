"""Wraps, side strips and straps, on the stretches of web that can be reached."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from retrofit_gui.built.concrete import ConcreteBody
from retrofit_gui.built.intervals import TOLERANCE, Interval, common, outside, overlap
from retrofit_gui.built.supports import Omission
from retrofit_gui.built.tags import tagged
from retrofit_gui.built.web import SAME_PLACE, Row, WebZone, can_stand_in
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.parts import FrpWrap, SteelStraps


class Lap(NamedTuple):
    """A stretch of a zone, and the other zones that run along it too."""

    along: Interval
    others: tuple[WebZone, ...]


def _cut_at_supports(ref: Ref, part: FrpWrap | SteelStraps, body: ConcreteBody) -> Iterator[WebZone | Omission]:
    """A support cast with the beam stops every piece. A bearing stops those that would pass under the beam."""
    along, band = part.extent(body.length), part.band(body.section)
    drawn = WebZone(ref, part, along, tuple(part.pieces(body.length)), band, part.is_solid(body.length))
    goes_under = part.kind == "frp_wrap" and part.scheme != "sides"
    stopped = []
    for solid in body.in_the_way("bottom" if goes_under else "sides"):
        shift = 0.0 if solid.is_cast else drawn.shift(body.height)
        if overlap(hidden := (solid.along[0] - shift, solid.along[1] - shift), along) > TOLERANCE:
            stopped.append(hidden)
            yield Omission(ref, solid, common(hidden, along))
    if not stopped:
        yield drawn
        return
    for kept in outside(along, stopped):
        if pieces := tuple(common(piece, kept) for piece in drawn.pieces if overlap(piece, kept) > TOLERANCE):
            cut = part.model_copy(update={"start": kept[0], "end": kept[1]})
            yield WebZone(ref, cut, kept, pieces, band, drawn.unbroken)


def bonded_row(
    body: ConcreteBody, drawn: tuple[tuple[Ref, FrpWrap | SteelStraps], ...]
) -> tuple[Row, tuple[Omission, ...]]:
    """What is built, and what is not."""
    found = [item for ref, part in drawn for item in _cut_at_supports(ref, part, body)]
    zones = tagged([item for item in found if isinstance(item, WebZone)])
    return Row(zones, body, with_ends=False), tuple(item for item in found if isinstance(item, Omission))


def _interleaves(zone: WebZone, other: WebZone) -> bool:
    """Whether pieces that are alike stand between one another, and so make one zone."""
    if overlap(zone.along, other.along) <= 0:
        return False
    return can_stand_in(zone, other) and can_stand_in(other, zone) and not is_stacked(zone, other)


def served(zone: WebZone, row: Row) -> Interval:
    """Its stretch and, where the next zone carries on at no more than its spacing, half of the gap to that zone.

    Zones that interleave share one stretch, if they end within a spacing of each other.
    """
    start, end = zone.along
    others = [other for other in row.zones if other is not zone] if zone.clear_gap else []
    reach = zone.clear_gap + SAME_PLACE
    partners = [other.along for other in others if _interleaves(zone, other)]
    start = min([start, *(first for first, _last in partners if start - first <= reach)])
    end = max([end, *(last for _first, last in partners if last - end <= reach)])
    stretches = [other.along for other in others]
    before = min((start - last for first, last in stretches if first < start), default=0.0)
    after = min((first - end for first, last in stretches if last > end), default=0.0)
    left, right = (gap / 2 if 0 < gap <= reach else 0.0 for gap in (before, after))
    return start - left, end + right


def laps(zone: WebZone, row: Row) -> list[Lap]:
    """All that the zone serves, divided wherever another zone begins or ends in it."""
    others = [other for other in row.zones if other is not zone and overlap(other.along, zone.along) > TOLERANCE]
    start, end = served(zone, row)
    edges = sorted({x for other in others for x in other.along if start < x < end})
    return [
        Lap(stretch, tuple(other for other in others if overlap(other.along, stretch) > TOLERANCE))
        for stretch in pairwise([start, *edges, end])
    ]


def is_stacked(zone: WebZone, other: WebZone) -> bool:
    """Whether pieces of two zones lie on one another, rather than between one another."""
    if zone.part.run != other.part.run:
        return True
    pieces = sorted([*zone.pieces, *other.pieces])
    return any(overlap(first, second) > TOLERANCE for first, second in pairwise(pieces))
