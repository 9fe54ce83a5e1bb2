"""The stirrups as one row, and the stretches that each zone's steel serves."""

from bisect import bisect_left, bisect_right
from math import inf
from typing import NamedTuple, cast

from retrofit_gui.built.concrete import ConcreteBody
from retrofit_gui.built.intervals import Interval
from retrofit_gui.built.web import SAME_PLACE, Row, WebZone, row_of
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.parts import Stirrups


class Served(NamedTuple):
    """A stretch that has `share` of a zone's Av/s. One that lies between two zones says how long the `gap` is."""

    along: Interval
    share: float = 1.0
    gap: float = 0.0


def stirrup_row(body: ConcreteBody, drawn: tuple[tuple[Ref, Stirrups], ...]) -> Row:
    zones = tuple(
        WebZone(
            ref,
            part,
            part.extent(body.length),
            tuple(part.pieces(body.length)),
            part.band(body.section),
            False,
            str(ref.position + 1),
        )
        for ref, part in drawn
    )
    return row_of(zones, body, with_ends=True)


def legs(zone: WebZone, row: Row) -> int:
    """Its own, and those of other stirrups that stand at all the same places."""

    def stands_with(other: WebZone) -> bool:
        places = [x for x, _x in other.pieces]
        return other.part.run == zone.part.run and all(
            bisect_left(places, x - SAME_PLACE) < bisect_right(places, x + SAME_PLACE) for x, _x in zone.pieces
        )

    around = (
        z for z in row.zones if z.along[0] - SAME_PLACE <= zone.along[0] <= zone.along[1] <= z.along[1] + SAME_PLACE
    )
    return sum(cast(Stirrups, other.part).legs for other in around if other is zone or stands_with(other))


def _next_stirrup(zone: WebZone, outward: int, row: Row) -> tuple[float, bool]:
    """How far beyond one end of a zone the next stirrup stands, and whether that end lies among another zone's.

    The distance is 0 if another zone begins with this same stirrup, and infinite if there is no next one.
    """
    end, found = zone.along[outward > 0], [(inf, False)]
    for other in row.zones:
        near, far = (outward * (x - end) for x in other.along[::outward])
        if other is zone or far < SAME_PLACE:
            continue
        if near > -SAME_PLACE:
            found.append((max(near, 0.0), False))
        else:
            beyond = (outward * (x - end) for x, _x in other.pieces)
            found.append((min(gap for gap in beyond if gap >= SAME_PLACE), True))
    return min(found)


def served(zone: WebZone, row: Row, body: ConcreteBody) -> list[Served]:
    """The zone itself comes first. The code's Av/s has each stirrup serve half a spacing to both sides, so half of
    each end stirrup serves the gap to the next stirrup, or to a support's face within 0.4 h.
    """
    ends, spacing, gaps = list(zone.along), cast(Stirrups, zone.part).spacing, []
    for side, outward in enumerate((-1, 1)):
        end, (gap, is_among_others) = zone.along[side], _next_stirrup(zone, outward, row)
        faces = [bay.clear[side] for bay in body.bays if (bay.left, bay.right)[side]]
        to_face = min((outward * (face - end) for face in faces if outward * (face - end) >= 0), default=inf)
        low, high = sorted((end, end + outward * gap))
        if to_face <= min(gap, 0.4 * body.height):
            ends[side] += outward * min(to_face, spacing / 2)
        elif 0 < gap < inf and not any(low < x < high for x in body.support_places):
            gaps.append(Served((low, high), min(spacing / gap / 2, 1.0 if is_among_others else 0.5), gap))
    return [Served((ends[0], ends[1])), *gaps]
