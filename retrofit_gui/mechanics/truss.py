"""Plane pin-jointed trusses whose members all have the same EA: determinate, redundant, or mechanisms in equilibrium.

A point or a force is x + y·j, with y running down, and tension is positive. Of all the member forces that balance a
load, the elastic ones have the least sum of F²·L, so one least-squares solve serves every kind of truss.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from retrofit_gui.mechanics.arrays import Flags, Floats, Indices, places_of

Points = NDArray[np.complex128]
_TOLERANCE = 1e-7
_DAMPING = 1e-12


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


class _State(NamedTuple):
    """The members in use under some of the loads, those of them that may not be dropped, and their forces."""

    active: Flags
    needed: Flags
    columns: Indices
    forces: Floats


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

    @cached_property
    def _influences(self) -> tuple[Floats, Floats]:
        """Member forces: under a unit load on each degree of freedom, and from a unit misfit of each member."""
        weights = self.lengths[:, None] ** -0.5
        if not self._statics.size:
            return np.zeros(self._statics.T.shape), np.diag(1 / self.lengths)
        left, sizes, right = np.linalg.svd(self._statics * weights.T)
        rank = np.count_nonzero(sizes > 1e-9 * sizes[0])
        self_stresses = weights * right[rank:].T
        return weights * (right[:rank].T / sizes[:rank]) @ left[:, :rank].T, self_stresses @ self_stresses.T

    def _without(self, dropped: Indices, forces: Floats) -> Floats:
        """The elastic `forces` once these members are taken out: each is given the misfit that unloads it."""
        if not len(dropped):
            return forces
        by_misfit = self._influences[1][:, dropped]
        stiffness = by_misfit[dropped]
        stiffness.flat[:: len(dropped) + 1] += _DAMPING / self._size
        remaining: Floats = forces - by_misfit @ np.linalg.solve(stiffness, forces[dropped])
        remaining[dropped] = 0.0
        return remaining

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
        given = self._generalised(loads)
        tolerance = _TOLERANCE * float(np.abs(given).max(initial=0.0))
        elastic, elastic_shares = self._influences[0] @ given, self._influences[0] @ self._generalised(shares)
        unbalanced = given - self._statics @ elastic
        if (unbalanced := unbalanced * (np.abs(unbalanced) > tolerance)).any():
            raise Unstable(int(np.abs(self._moves.T @ unbalanced).max(axis=1).round(6).argmax()))

        def balanced(active: Flags, columns: Indices) -> Floats | None:
            """The forces under these loads with only the `active` members. None if those cannot balance them."""
            found = self._without(places_of(~active), elastic.take(columns, axis=1))
            if np.abs(given.take(columns, axis=1) - self._statics @ found).max(initial=0.0) > tolerance:
                return None
            return found * (np.abs(found) > tolerance)

        forces, partial = np.zeros((2, *elastic.shape))
        everything = np.ones(len(self.links), dtype=bool)
        pending = [_State(everything, ~everything, np.arange(given.shape[1]), elastic * (np.abs(elastic) > tolerance))]
        while pending:
            state = pending.pop()
            unwanted = self._unwanted(state.forces, bare) & ~state.needed[:, None]
            groups: dict[bytes, list[int]] = {}
            for k, column in enumerate(unwanted.T):
                groups.setdefault(column.tobytes(), []).append(k)
            for group in groups.values():
                alike = state._replace(columns=state.columns[group], forces=state.forces.take(group, axis=1))
                if np.count_nonzero(drop := unwanted[:, group[0]]):
                    pending.append(self._relieved(alike, drop, bare, balanced))
                else:
                    found = self._without(places_of(~state.active), elastic_shares.take(alike.columns, axis=1))
                    forces[:, alike.columns] = alike.forces
                    partial[:, alike.columns] = found * (np.abs(found) > tolerance)
        return forces, partial

    def _relieved(
        self, state: _State, drop: Flags, bare: Flags, balanced: Callable[[Flags, Indices], Floats | None]
    ) -> _State:
        """Without all of `drop`; or else without the worst of them, or with another member in its place.

        If none of these balances the loads, the worst is marked as needed.
        """
        active, needed, columns, forces = state
        if (found := balanced(active & ~drop, columns)) is not None:
            return _State(active & ~drop, needed, columns, found)
        worst = int(np.argmax(np.abs(forces[:, 0]) * drop))
        is_worst = np.arange(len(drop)) == worst
        if np.count_nonzero(drop) > 1 and (found := balanced(active & ~is_worst, columns)) is not None:
            return _State(active & ~is_worst, needed, columns, found)
        harm = self._harm(forces, bare)
        for other in places_of(~active & (self._neighbours[worst] | self.crossings[worst])).tolist():
            is_other = np.arange(len(drop)) == other
            exchanged = active & ~is_worst | is_other
            if (found := balanced(exchanged, columns)) is not None and self._harm(found, bare) < 0.999 * harm:
                return _State(exchanged, needed | is_other, columns, found)
        return _State(active, needed | is_worst, columns, forces)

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
