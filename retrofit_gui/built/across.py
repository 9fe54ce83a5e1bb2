"""Laying out bars or strips across a section, where the user has given them no place.

Each is straight, so it has one place for its whole length. The most crowded section is spaced evenly, with the longest
pieces outermost. At other sections, the pieces that are still to be placed share the gaps that are left.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations

from retrofit_gui.built.intervals import TOLERANCE, Interval, common, is_lap, outside, overlap
from retrofit_gui.model.sections import Outline, chords, web_sides

AT_THE_EDGES = 0.0  # Bars stand in the corners of their stirrups.
CENTRED = 0.5  # Strips keep half a gap from each edge.


@dataclass(frozen=True)
class Group:
    """`count` pieces, each `width` wide, that run side by side over the stretch `along`."""

    along: Interval
    width: float
    count: int
    places: tuple[float, ...] | None = None


@dataclass
class _Gap:
    """Free room across the section. `margins` say how many clear gaps to leave at its left and at its right."""

    room: Interval
    margins: tuple[float, float]
    pieces: list[tuple[int, float]] = field(default_factory=list)  # The group and the width of each.

    def clear(self, more: float = 0.0) -> float:
        """The clear gap between its pieces, with one more of that width if one is given."""
        gaps = len(self.pieces) + bool(more) - 1 + sum(self.margins)
        spare = self.room[1] - self.room[0] - more - sum(width for _group, width in self.pieces)
        return spare / max(gaps, 0.5)

    def in_order(self) -> list[tuple[int, float]]:
        """From left to right: pairs from the outside in, and the odd ones of each group in the middle."""
        half, middle = [], []
        for piece in dict.fromkeys(self.pieces):
            pairs, odd = divmod(self.pieces.count(piece), 2)
            half += [piece] * pairs
            middle += [piece] * odd
        return [*half, *middle[::2], *reversed(middle[1::2]), *reversed(half)]

    def places(self) -> list[tuple[int, float]]:
        """The group and the centre of each piece."""
        if len(self.pieces) == 1 and not any(self.margins):
            return [(self.pieces[0][0], sum(self.room) / 2)]
        clear, found = self.clear(), []
        edge = self.room[0] + self.margins[0] * clear
        for group, width in self.in_order():
            found.append((group, edge + width / 2))
            edge += width + clear
        return found


def without_laps(stretches: Sequence[Interval], height: float) -> list[Interval]:
    """Each stretch cut back to the middle of its laps. Lapped pieces touch, so they take one place between them."""
    ends = {stretch: list(stretch) for stretch in stretches}
    for first, second in combinations(sorted(ends), 2):
        if is_lap(first, second, height):
            middle = (first[1] + second[0]) / 2
            ends[first][1] = min(ends[first][1], middle)
            ends[second][0] = max(ends[second][0], middle)
    return [(start, end) if start < end else whole for whole in stretches for start, end in [ends[whole]]]


def side_by_side(stretches: Sequence[Interval]) -> list[list[int]]:
    """For each section at which a stretch begins, the positions of all that are there."""
    starts = sorted({start for start, _end in stretches})
    return [[k for k, (start, end) in enumerate(stretches) if start <= x < end - TOLERANCE] for x in starts]


def greatest_width(groups: Sequence[Group], height: float) -> float:
    """The width that the pieces take together at the most crowded section."""
    sections = side_by_side(without_laps([group.along for group in groups], height))
    return max((sum(groups[k].count * groups[k].width for k in present) for present in sections), default=0.0)


def _free_gaps(rooms: Sequence[Interval], taken: list[Interval], margin: float) -> list[_Gap]:
    gaps = [
        _Gap((low, high), (margin if low == room[0] else 1.0, margin if high == room[1] else 1.0))
        for room in rooms
        for low, high in outside(room, taken)
    ]
    return gaps or [_Gap(room, (1.0, 1.0)) for room in rooms]


def lay_out(
    groups: Sequence[Group], rooms: Sequence[Interval], margin: float, height: float
) -> list[tuple[float, ...]]:
    """The centres of each group's pieces, within `rooms`. Groups that are alike are laid out as one."""
    totals: dict[tuple[Interval, float], int] = {}
    for group in groups:
        if group.places is None:
            totals[group.along, group.width] = totals.get((group.along, group.width), 0) + group.count
    longest_first = sorted(totals, key=lambda key: (round(key[0][0] - key[0][1], 3), -key[1], -totals[key], key))
    joined = [Group(along, width, totals[along, width]) for along, width in longest_first]
    joined += [group for group in groups if group.places is not None]
    places = [list(group.places or ()) for group in joined]

    def crowding(present: list[int]) -> tuple[float, float]:
        width = sum(joined[k].count * joined[k].width for k in present)
        return round(width, 6), sum(joined[k].count for k in present)

    sections = side_by_side(without_laps([group.along for group in joined], height))
    for present in sorted(sections, key=crowding, reverse=True):
        if not (new := [k for k in present if not places[k]]):
            continue
        taken = [(x - joined[k].width / 2, x + joined[k].width / 2) for k in present for x in places[k]]
        gaps = _free_gaps(rooms, taken, margin)
        for k in new:
            for _piece in range(joined[k].count):
                widest = max(gaps, key=lambda gap: round(gap.clear(joined[k].width), 6))
                widest.pieces.append((k, joined[k].width))
        for k, centre in (place for gap in gaps for place in gap.places()):
            places[k].append(centre)
    return _shared_out(groups, dict(zip(longest_first, places, strict=False)))


def over_the_web(outline: Outline, depth: float, count: int, inset: float) -> tuple[float, ...]:
    """The centres of bars that have no neighbours, such as a nib's. The outer ones are `inset` from the web's sides."""
    whole, web = chords(outline, depth), web_sides(outline)
    stretches = [common(chord, web) for chord in whole if overlap(chord, web) > 0] or list(whole) or [web]
    rooms = [(left + edge, right - edge) for left, right in stretches for edge in [min(inset, (right - left) / 4)]]
    return lay_out([Group((0.0, 1.0), TOLERANCE, count)], rooms, AT_THE_EDGES, 0.0)[0] if count else ()


def _shared_out(groups: Sequence[Group], places: dict[tuple[Interval, float], list[float]]) -> list[tuple[float, ...]]:
    """Each group takes the outermost pairs that are left to its kind, and the middle one if its count is odd."""
    found = []
    for group in groups:
        if group.places is not None:
            found.append(group.places)
            continue
        left, pairs = places[group.along, group.width], group.count // 2
        left.sort()
        own = [left.pop(end) for _pair in range(pairs) for end in (0, -1)]
        if group.count % 2:
            own.append(left.pop(len(left) // 2))
        found.append(tuple(sorted(own)))
    return found
