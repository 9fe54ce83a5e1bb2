"""Plane pin-jointed trusses whose members all have the same EA: determinate, redundant, or mechanisms in equilibrium.

A point or a force is x + y·j, with y running down, and tension is positive. Of all the member forces that balance a
load, the elastic ones have the least sum of F²·L, so one least-squares solve serves every kind of truss.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from retrofit_gui.mechanics.arrays import Flags, Floats, Indices, in_any_row, places_of

Points = NDArray[np.complex128]
_TOLERANCE = 1e-7
_DAMPING = 1e-12
_MOST_REMEMBERED = 4_000_000  # Numbers, in the influence matrices of one truss.


class Unstable(Exception):
    """No member forces balance the load. `node` is the one that moves most."""

    def __init__(self, node: int) -> None:
        super().__init__(node)
        self.node = node


@dataclass(frozen=True)
class Loads:
    """A row for each node and a column for each load. Couples are clockwise, and act only on nodes of a plate."""

    forces: Points
    couples: Floats

    def combined(self, factors: Floats) -> "Loads":
        return Loads(self.forces @ factors, self.couples @ factors)


def _pseudo_inverse(matrix: Floats) -> Floats:
    """As `np.linalg.pinv`, but faster: a slightly damped inverse, refined by two steps of Newton's method."""
    square = matrix @ matrix.T
    damping = _DAMPING * (square.diagonal().max() or 1.0) * np.eye(len(square))
    inverse: Floats = np.linalg.solve(square + damping, matrix).T
    for _ in range(2):
        inverse = 2 * inverse - inverse @ (matrix @ inverse)
    return inverse


class PinJointed:
    """`plates` are groups of nodes that each move as one rigid body. The last plate is fixed."""

    def __init__(self, points: Points, links: Indices, plates: Sequence[Sequence[int]] = ()) -> None:
        self.points, self.links = points, links
        spans = points[links[:, 1]] - points[links[:, 0]]
        self.lengths: Floats = np.abs(spans)
        self.directions: Points = spans / self.lengths
        self._size = float(np.abs(points - points[0]).max()) or 1.0
        free = sorted(set(range(len(points))).difference(*plates))
        # How each node moves and turns under a unit of each degree of freedom.
        self._moves = np.zeros((2 * len(free) + 3 * len(plates[:-1]), len(points)), dtype=complex)
        self._turns = np.zeros(self._moves.shape)
        for k, way in enumerate((1, 1j)):
            self._moves[2 * np.arange(len(free)) + k, free] = way
        for k, plate in enumerate(map(list, plates[:-1])):
            row = 2 * len(free) + 3 * k
            self._moves[row : row + 2, plate] = [[1], [1j]]
            self._moves[row + 2, plate] = 1j * (points[plate] - points[plate[0]]) / self._size
            self._turns[row + 2, plate] = 1 / self._size
        stretch = self._moves[:, links[:, 1]] - self._moves[:, links[:, 0]]
        self._statics: Floats = (stretch * self.directions.conj()).real
        self._influences: dict[bytes, Floats] = {}

    def _generalised(self, loads: Loads) -> Floats:
        forces: Floats = (self._moves.conj() @ loads.forces).real + self._turns @ loads.couples
        return forces

    def _balance(self, active: Flags, loads: Floats) -> tuple[Floats, Floats]:
        """Member forces, and what they leave unbalanced."""
        forces = self._influence(active) @ loads
        return forces, loads - self._statics @ forces

    def _influence(self, active: Flags) -> Floats:
        """The force in each member under a unit load on each degree of freedom, with only the `active` ones in use."""
        key = active.tobytes()
        if key not in self._influences:
            if len(self._influences) * self._statics.size > _MOST_REMEMBERED:
                self._influences.clear()
            influence, weights = np.zeros(self._statics.T.shape), self.lengths[active] ** -0.5
            if len(weights) and len(self._statics):
                influence[active] = weights[:, None] * _pseudo_inverse(self._statics[:, active] * weights)
            self._influences[key] = influence
        return self._influences[key]

    @cached_property
    def crossings(self) -> Flags:
        """Which pairs of members cross between their nodes."""
        start, way = self.points[self.links[:, 0]], self.directions * self.lengths
        sides = [(way.conj()[:, None] * (end - start[:, None])).imag for end in (start, start + way)]
        straddles = sides[0] * sides[1] < -((1e-6 * self._size**2) ** 2)
        crossing: Flags = straddles & straddles.T
        return crossing

    @cached_property
    def _crossing_pairs(self) -> tuple[Indices, ...]:
        return np.nonzero(np.triu(self.crossings))

    @cached_property
    def _neighbours(self) -> Flags:
        """Which pairs of members share a node."""
        return np.asarray((self.links[:, None, :, None] == self.links[None, :, None, :]).any(axis=(2, 3)))

    def solve(self, loads: Loads, bare: Flags, shares: Loads) -> tuple[Floats, Floats]:
        """The member forces under each load, and those under `shares` of it on the same members.

        Where the rest of the truss can do without them, `bare` members take no tension, and of two struts that cross,
        the lesser takes nothing.
        """
        given, part = self._generalised(loads), self._generalised(shares)
        tolerance, crossing = _TOLERANCE * float(np.abs(given).max(initial=0.0)), self.crossings
        forces, partial = np.zeros((2, len(self.links), given.shape[1]))

        def attempt(active: Flags, columns: Indices) -> Floats:
            """Returns what is left unbalanced. The forces are kept only if nothing is."""
            found, left = self._balance(active, np.concatenate([given[:, columns], part[:, columns]], axis=1))
            left = left[:, : len(columns)]
            if np.abs(left).max(initial=0.0) <= tolerance:
                found *= np.abs(found) > tolerance
                forces[:, columns], partial[:, columns] = found[:, : len(columns)], found[:, len(columns) :]
            return left * (np.abs(left) > tolerance)

        def exchanged(active: Flags, worst: Flags, columns: Indices) -> Flags | None:
            """The members in use, if one that was dropped can take the place of the `worst`, and does better."""
            kept = forces[:, columns], partial[:, columns]
            harm, beside = self._harm(kept[0], bare), self._neighbours[worst][0]
            for other in places_of(~active & (beside | crossing[worst][0])).tolist():
                trial = active & ~worst
                trial[other] = True
                if not attempt(trial, columns).any() and self._harm(forces[:, columns], bare) < 0.999 * harm:
                    return trial
            forces[:, columns], partial[:, columns] = kept
            return None

        everything = np.ones(len(self.links), dtype=bool)
        if (left := attempt(everything, np.arange(given.shape[1]))).any():
            raise Unstable(int(np.abs(self._moves.T @ left).max(axis=1).round(6).argmax()))
        pending = [(everything, ~everything, np.arange(given.shape[1]))]
        while pending:
            active, needed, columns = pending.pop()
            unwanted = self._unwanted(forces[:, columns], bare) & ~needed[:, None]
            groups: dict[bytes, list[int]] = {}
            for k in places_of(in_any_row(unwanted)).tolist():
                groups.setdefault(unwanted[:, k].tobytes(), []).append(k)
            for group in groups.values():
                drop, chosen = unwanted[:, group[0]], columns[group]
                if not attempt(active & ~drop, chosen).any():
                    pending.append((active & ~drop, needed, chosen))
                    continue
                worst = np.arange(len(drop)) == np.argmax(np.abs(forces[:, chosen[0]]) * drop)
                if drop.sum() > 1 and not attempt(active & ~worst, chosen).any():
                    pending.append((active & ~worst, needed, chosen))
                elif (better := exchanged(active, worst, chosen)) is not None:
                    pending.append((better, needed | (better & ~active), chosen))
                else:
                    pending.append((active, needed | worst, chosen))
        self._influences.clear()
        return forces, partial

    def _harm(self, forces: Floats, bare: Flags) -> float:
        return float(np.abs(forces[self._unwanted(forces, bare)]).sum())

    def _unwanted(self, forces: Floats, bare: Flags) -> Flags:
        """Tension in a member with no bars, and the lesser of two struts that cross."""
        unwanted: Flags = bare[:, None] & (forces > 0)
        first, second = self._crossing_pairs
        if len(first):
            pairs, columns = np.nonzero((forces[first] < 0) & (forces[second] < 0))
            first, second = first[pairs], second[pairs]
            unwanted[np.where(forces[first, columns] > forces[second, columns], first, second), columns] = True
        return unwanted
