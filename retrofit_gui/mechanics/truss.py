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

    def _generalised(self, loads: Loads) -> Floats:
        forces: Floats = (self._moves.conj() @ loads.forces).real + self._turns @ loads.couples
        return forces

    def _balance(self, active: Flags, loads: Floats) -> tuple[Floats, Floats]:
        """Member forces, and what they leave unbalanced."""
        forces, weights = np.zeros((len(active), loads.shape[1])), self.lengths[active] ** -0.5
        if len(weights) and len(loads):
            scaled = self._statics[:, active] * weights
            forces[active] = weights[:, None] * np.linalg.lstsq(scaled, loads, rcond=1e-9)[0]
        return forces, loads - self._statics @ forces

    @cached_property
    def crossings(self) -> Flags:
        """Which pairs of members cross between their nodes."""
        start, way = self.points[self.links[:, 0]], self.directions * self.lengths
        sides = [(way.conj()[:, None] * (end - start[:, None])).imag for end in (start, start + way)]
        straddles = sides[0] * sides[1] < -((1e-6 * self._size**2) ** 2)
        crossing: Flags = straddles & straddles.T
        return crossing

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
            harm, beside = self._harm(kept[0], bare, crossing), np.isin(self.links, self.links[worst]).any(axis=1)
            for other in places_of(~active & (beside | crossing[worst][0])).tolist():
                trial = active & ~worst
                trial[other] = True
                if not attempt(trial, columns).any() and self._harm(forces[:, columns], bare, crossing) < 0.999 * harm:
                    return trial
            forces[:, columns], partial[:, columns] = kept
            return None

        everything = np.ones(len(self.links), dtype=bool)
        if (left := attempt(everything, np.arange(given.shape[1]))).any():
            raise Unstable(int(np.abs(self._moves.T @ left).max(axis=1).round(6).argmax()))
        pending = [(everything, ~everything, np.arange(given.shape[1]))]
        while pending:
            active, needed, columns = pending.pop()
            unwanted = self._unwanted(forces[:, columns], bare, crossing) & ~needed[:, None]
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
        return forces, partial

    def _harm(self, forces: Floats, bare: Flags, crossing: Flags) -> float:
        return float(np.abs(forces[self._unwanted(forces, bare, crossing)]).sum())

    @staticmethod
    def _unwanted(forces: Floats, bare: Flags, crossing: Flags) -> Flags:
        unwanted: Flags = bare[:, None] & (forces > 0)
        for first, second in np.argwhere(np.triu(crossing)).tolist() if np.count_nonzero(crossing) else ():
            both, lesser = (forces[first] < 0) & (forces[second] < 0), forces[first] > forces[second]
            unwanted[first] |= both & lesser
            unwanted[second] |= both & ~lesser
        return unwanted
