"""Struts, or nodes, that are drawn so close together that they would count the same concrete twice.

Each takes only the width that its force needs, about its own axis. Those that then overlap are taken as one.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from retrofit_gui.checks.regions.ties import PARALLEL

_ALONGSIDE = 0.25  # Of the shorter strut's length.


class Band(NamedTuple):
    member: int
    nodes: list[int]
    start: complex
    end: complex
    width: float


def _overlap(first: Band, second: Band) -> bool:
    """Halfway along the stretch over which they run side by side."""
    span, other = first.end - first.start, second.end - second.start
    turn = other / span
    if abs(turn.real) < PARALLEL * abs(turn):
        return False
    start = (second.start - first.start) / span
    low, high = sorted((start.real, start.real + turn.real))
    low, high = max(low, 0.0), min(high, 1.0)
    if high - low < _ALONGSIDE * min(abs(turn), 1.0):
        return False
    apart = start.imag + ((low + high) / 2 - start.real) * turn.imag / turn.real
    return 2 * abs(apart * span) < first.width + second.width


def side_by_side(bands: list[Band]) -> Iterator[tuple[int, int]]:
    """Struts that leave one node already share its width."""
    for first, second in combinations(bands, 2):
        if first.nodes[0] not in second.nodes and first.nodes[1] not in second.nodes and _overlap(first, second):
            yield first.member, second.member


def stacked(points: list[complex], links: list[list[int]], depths: dict[int, float]) -> Iterator[tuple[int, int]]:
    """`depths` are what the nodes' thrusts need. Nodes that follow one another along a chord carry the same thrust."""
    for first, second in combinations(depths, 2):
        gap = points[second] - points[first]
        if 2 * abs(gap) < depths[first] + depths[second] and abs(gap.imag) > 1:
            joined = [first, second] in links or [second, first] in links
            if not (joined and abs(gap.real) > abs(gap.imag)):
                yield first, second


def too_tight(
    pairs: Iterable[tuple[int, int]], needs: dict[int, float], widths: dict[int, float]
) -> Iterator[tuple[int, int]]:
    """Each that, with all that it overlaps, needs more than the width at their resultant; and one of those."""
    groups = dict[int, list[int]]()
    for first, second in pairs:
        groups.setdefault(first, [first]).append(second)
        groups.setdefault(second, [second]).append(first)
    for group in groups.values():
        if sum(needs[k] for k in group) ** 2 > sum(needs[k] * widths[k] for k in group):
            yield group[0], group[1]
