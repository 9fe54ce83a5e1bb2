"""The steel and the strengthening that each member of a truss can count on as a tie."""

from collections.abc import Sequence
from dataclasses import replace
from math import cos, inf, radians

import numpy as np

from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.regions.crossings import Count, count, total, without_overlaps
from retrofit_gui.checks.regions.pieces import Piece
from retrofit_gui.mechanics.arrays import Flags, Floats, places_of, ratio, within
from retrofit_gui.mechanics.truss import PinJointed
from retrofit_gui.model.notches import Side, cross

PARALLEL = cos(radians(20))
_NEAR_A_NODE = 0.35  # From a tie's middle, as a share of its length.
_ON_AXIS = 1.0  # Bars this near a tie's axis lie on it.
_INCLINED = cos(radians(60)) - 1e-9


def half_depths(assessment: Assessment, side: Side, points: Sequence[complex]) -> Floats:
    """Half the depth of each nodal zone. Near a face it reaches that face; further in, it covers a bar."""
    gaps = np.array(
        [min(point.imag - top, bottom - point.imag) for point in points for top, bottom in [side.faces(point.real)]]
    )
    halves = np.where(gaps <= 0.3 * assessment.height, 0.2 * assessment.height, assessment.beam.cover + 10)
    return within(gaps, 0.0, halves)


def _held_near_nodes(piece: Piece, middle: float, least: float) -> Piece:
    """An anchorage nearer than `least` to the tie's middle picks up no strut, and does not count."""
    held = piece.held[0] and middle >= least, piece.held[1] and piece.length - middle >= least
    fixings = tuple(
        fixing for fixing in piece.anchors if abs(((fixing[0] - piece.start) / piece.way).real - middle) >= least
    )
    return piece if (held, fixings) == (piece.held, piece.anchors) else replace(piece, held=held, anchors=fixings)


class Ties:
    """A tie takes what lies within its band at mid-length. The bands of parallel ties do not overlap.

    That of a level tie is as deep as its nodal zones; that of an upright one reaches halfway to the next nodes.
    """

    def __init__(self, assessment: Assessment, truss: PinJointed, halves: Floats, pieces: list[Piece]) -> None:
        self._setting, self._truss, self._pieces = assessment, truss, pieces
        ways, ends = truss.directions, truss.points[truss.links]
        self.level: Flags = np.abs(ways.real) >= PARALLEL
        self.upright: Flags = np.abs(ways.imag) >= PARALLEL
        middles = ends.mean(axis=1)
        gaps = np.abs(middles.real[:, None] - truss.points.real)
        gaps[np.arange(len(ways))[:, None], truss.links] = inf
        columns = np.where(gaps > 0.02 * assessment.height, gaps, inf).min(axis=1, initial=assessment.height) / 2
        reach = np.where(
            self.upright, columns, np.where(self.level, halves[truss.links].min(axis=1), assessment.beam.cover + 20)
        )
        apart = (middles - middles[:, None]) / ways[:, None]
        beside = (np.abs((ways / ways[:, None]).real) >= PARALLEL) & ~np.eye(len(ways), dtype=bool)
        beside &= np.abs(apart.real) < (truss.lengths + truss.lengths[:, None]) / 2 - 1
        reach = np.minimum(reach + self.level, np.where(beside, np.abs(apart.imag), inf).min(axis=1, initial=inf) / 2)
        starts, along = (
            np.array([getattr(piece, name) for piece in pieces], dtype=complex) for name in ("start", "way")
        )
        # In each member's own axes: the pieces' directions and starts, and where they meet its middle section.
        turned, starts = along / ways[:, None], (starts - middles[:, None]) / ways[:, None]
        self._cosines: Floats = np.abs(turned.real)
        self._places: Floats = -starts.real / np.where(self._cosines > 1e-6, turned.real, 1.0)
        offsets = starts.imag + self._places * turned.imag
        lengths = np.array([piece.length for piece in pieces])
        self._forward: Flags = turned.real > 0
        low, high = np.sort(
            [offsets + (np.array([piece.spread[k] for piece in pieces]) / ways[:, None]).imag for k in (0, 1)], axis=0
        )
        reach = reach[:, None]
        inside = (-reach <= offsets) & (offsets < reach)
        self._shares: Floats = np.where(
            high - low > 1, ratio(np.minimum(high, reach) - np.maximum(low, -reach), high - low), inside
        )
        self._within: Flags = (self._shares > 1e-6) & (self._places > 0) & (self._places < lengths)
        self._added: Flags = np.array([piece.role == "added" for piece in pieces], dtype=bool)
        main = np.array([piece.role not in ("added", "secondary") for piece in pieces], dtype=bool)
        spanning = np.minimum(self._places, lengths - self._places) >= truss.lengths[:, None] / 4
        self._existing: Flags = self._within & main & spanning & (self._cosines >= PARALLEL)
        self.bare: Flags = ~self._existing.any(axis=1)
        sides = ((truss.points - middles[:, None]) / ways[:, None]).imag
        levers = np.array([sides.min(axis=1, initial=0.0), sides.max(axis=1, initial=0.0)]).T
        self._levers: list[list[float]] = np.where(self.level[:, None] & (np.abs(levers) > reach), levers, inf).tolist()

    def lost_lever(self, member: int, counts: Sequence[Count]) -> float:
        """The share of a level tie's lever arm that is lost, at its worse end, as these pieces' centre lies inside it.

        The arm reaches to the farthest node on their side.
        """
        if not self.level[member] or not (force := total(counts)):
            return 0.0
        way, lost = complex(self._truss.directions[member]), 0.0
        for node in self._truss.points[self._truss.links[member]].tolist():
            offset = (
                sum(item.force * cross(item.piece.way, item.at - node) / (item.piece.way / way).real for item in counts)
                / force
            )
            if abs(offset) > _ON_AXIS:
                lost = max(lost, offset / self._levers[member][offset > 0])
        return min(lost, 1.0)

    def short_arm(self, member: int, counts: Sequence[Count]) -> float:
        """The share of a nib's lever that is left out, as an upright tie lies nearer to the force than its hanger."""
        hangers = [item.at.real for item in counts if item.piece.role == "hanger"]
        if not hangers:
            return 0.0
        inward = 1 if hangers[0] < self._setting.beam.length / 2 else -1
        arms = inward * (hangers[0] - self._truss.points.real)
        return float(ratio(arms[self._truss.links[member]], np.full(2, arms.max())).max())

    def steel(self, member: int) -> list[Count]:
        """The existing bars at yield."""
        return [
            Count(
                piece,
                piece.start + piece.way * self._places[member, k],
                inf,
                0.0,
                float(self._cosines[member, k]),
                float(self._shares[member, k]),
            )
            for k in places_of(self._existing[member]).tolist()
            for piece in [self._pieces[k]]
        ]

    def _count(self, member: int, k: int, before: float, after: float, slack: float = 0.0) -> Count:
        """For a piece that carries the tie's force from `before` its middle to `after` it."""
        cosine, place = float(self._cosines[member, k]), float(self._places[member, k])
        before, after = (before, after) if self._forward[member, k] else (after, before)
        piece = self._pieces[k]
        if piece.role == "added" and not self.level[member]:
            piece = _held_near_nodes(piece, place, _NEAR_A_NODE * float(self._truss.lengths[member]) / cosine)
        found = count(piece, place - before / cosine, place + after / cosine, cosine, slack)
        share = float(self._shares[member, k])
        return found if share == found.share else replace(found, share=share)

    def developed(self, member: int, widths: Floats, stretch: float) -> list[Count]:
        """The existing bars as far as they are anchored behind each nodal zone, whose `widths` are given."""
        half, slack = float(self._truss.lengths[member]) / 2, 0.1 * self._setting.height
        before, after = (max(half - width / 2, 0.0) for width in widths.tolist())
        counts = [self._count(member, k, before, after, slack) for k in places_of(self._existing[member]).tolist()]
        return counts if stretch == 1 else [replace(item, bonded=item.bonded / stretch) for item in counts]

    def added(self, tension: Flags) -> list[list[Count]]:
        """A piece along a level tie must reach past both its nodes, and any other past its quarter points."""
        along = self._within & self._added & (self._cosines >= PARALLEL) & tension[:, None]
        square = self.level | self.upright
        aslant = (
            self._within & self._added & (self._cosines >= _INCLINED) & (tension & square)[:, None] & ~along.any(axis=0)
        )
        found = []
        for member, (length, way) in enumerate(
            zip(self._truss.lengths.tolist(), self._truss.directions.tolist(), strict=True)
        ):
            chosen = places_of(along[member] | aslant[member]).tolist()
            reaches = [length / (2 if self.level[member] and along[member, k] else 4) for k in chosen]
            counts = [self._count(member, k, r, r) for k, r in zip(chosen, reaches, strict=True)]
            counts = [
                item.less(self.lost_lever(member, [item])) if along[member, k] else item
                for k, item in zip(chosen, counts, strict=True)
            ]
            found.append(without_overlaps(counts, 1j * way))
        return found
