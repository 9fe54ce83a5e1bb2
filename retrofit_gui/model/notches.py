"""A beam's concrete in elevation, less its notches. A point is x + depth·j."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import inf

from retrofit_gui.model.parts import DappedEnd


def cross(a: complex, b: complex) -> float:
    return a.real * b.imag - a.imag * b.real


def meeting(origin: complex, way: complex, start: complex, end: complex) -> tuple[float, float] | None:
    """Where a line meets a segment's line: in steps of `way` from `origin`, and as a share of the segment."""
    if abs(turn := cross(way, end - start)) < 1e-9 * abs(way) * abs(end - start) or start == end:
        return None
    return cross(start - origin, end - start) / turn, cross(start - origin, way) / turn


@dataclass(frozen=True)
class Side:
    length: float
    height: float
    ends: tuple[DappedEnd, ...]

    @cached_property
    def voids(self) -> list[tuple[float, float, float, float]]:
        return [end.void(self.length, self.height) for end in self.ends]

    @cached_property
    def outline(self) -> list[complex]:
        """Clockwise from the top left."""
        corners, points = [0j, complex(self.length), complex(self.length, self.height), self.height * 1j], []
        for k, corner in enumerate(corners):
            notch = [end for end in self.ends if (end.inward > 0, end.nib == "bottom") == (k in (0, 3), k < 2)]
            if not notch:
                points.append(corner)
                continue
            x, y = notch[0].face(self.length), notch[0].level(notch[0].nib_depth, self.height)
            points += [complex(corner.real, y), complex(x, y), complex(x, corner.imag)][:: -1 if k % 2 else 1]
        return points

    def faces(self, x: float) -> tuple[float, float]:
        """The depths of the concrete's top and bottom at `x`."""
        for left, top, right, bottom in self.voids:
            if left - 1e-6 <= x <= right + 1e-6 and x not in (left or -1, right if right < self.length else -1):
                return (bottom, self.height) if top == 0 else (0.0, top)
        return 0.0, self.height

    def nearest(self, x: float, depth: float) -> complex:
        """The point brought onto the member, and then up or down into its concrete."""
        top, bottom = self.faces(x := min(max(x, 0.0), self.length))
        return complex(x, min(max(depth, top), bottom))

    def contains(self, point: complex) -> bool:
        top, bottom = self.faces(point.real)
        return -1e-6 <= point.real <= self.length + 1e-6 and top - 1e-6 <= point.imag <= bottom + 1e-6

    @cached_property
    def _edges(self) -> list[tuple[complex, complex]]:
        return list(pairwise([*self.outline, self.outline[0]]))

    def clipped(self, start: complex, end: complex) -> tuple[complex, complex] | None:
        """The longest stretch of a segment that lies in the concrete."""
        found = [meeting(start, end - start, *edge) for edge in self._edges]
        cuts = sorted({0.0, 1.0, *(hit[0] for hit in found if hit and 0 < hit[0] < 1 and 0 <= hit[1] <= 1)})
        inside = [(a, b) for a, b in pairwise(cuts) if self.contains(start + (end - start) * (a + b) / 2)]
        if not inside:
            return None
        first, last = max(inside, key=lambda stretch: stretch[1] - stretch[0])
        return start + first * (end - start), start + last * (end - start)

    def room(self, point: complex, across: complex) -> float:
        """The widest band centred on `point` along the unit vector `across`. The member's two ends do not limit it."""
        if not self.contains(point):
            return 0.0
        edges = [(a, b) for a, b in self._edges if not (a.real == b.real and a.real in (0, self.length))]
        found = [meeting(point, across, *edge) for edge in edges]
        return 2 * min((abs(hit[0]) for hit in found if hit and -1e-9 <= hit[1] <= 1 + 1e-9), default=inf)
