"""The diagrams that are assumed between the sections of typed forces, as shares of the typed values.

They are those of a beam whose load is spread along it. Mu+ acts at the middle of each span, and Mu− at each face that
can hog. Vu acts at every face.
"""

import numpy as np

from retrofit_gui.checks.given.places import hogging_supports, typed_places
from retrofit_gui.mechanics.arrays import Floats
from retrofit_gui.model.beam import Bay, Beam
from retrofit_gui.model.forces import TypedForces
from retrofit_gui.model.loads import Support

_AT_PLACE = 1e-3

# Spread live load on half a span leaves a quarter of its end shear at midspan. This is twice that.
LEAST_SHEAR = 0.5


def _size(forces: TypedForces, effect: str, factored: bool) -> float | None:
    sizes = [value for role, value in forces.values(effect).items() if (role == "factored") == factored]
    return sum(sizes) if sizes else None


class TypedShapes:
    def __init__(self, beam: Beam, forces: TypedForces) -> None:
        self._beam, self._places = beam, typed_places(beam, forces)
        self._is_spread = forces.x is None and beam.sway is None
        self._bays = [bay for bay in beam.bays() if bay.clear[1] > bay.clear[0]]
        self._hogs = hogging_supports(beam, forces)
        factored = "factored" in forces.roles()
        self._sagging, self._hogging, self._shear = (
            _size(forces, effect, factored) for effect in ("sagging", "hogging", "shear")
        )

    def _end_moment(self, support: Support | None) -> float | None:
        """None where it is not known."""
        return self._hogging if support in self._hogs else 0.0

    def _moment_in(self, bay: Bay, x: Floats) -> Floats:
        """Sagging is positive. A parabola in each half of a span, and a straight line along an overhang."""
        start, end = bay.clear
        left, right = self._end_moment(bay.left), self._end_moment(bay.right)
        if left is None or right is None:
            return np.zeros(len(x))
        if bay.overhangs:
            return np.interp(x, [start, end], [-left, -right])
        if self._sagging is None:
            return np.zeros(len(x))
        along = (2 * x - start - end) / (end - start)
        return self._sagging - (self._sagging + np.where(along < 0, left, right)) * along**2

    def _shear_in(self, bay: Bay, x: Floats) -> Floats:
        """Level near each face, then falling to `LEAST_SHEAR` at midspan or at a free end.

        The area under the shear is the change of moment. Where the typed moments need more area than a spread load
        gives, as under a point load, the level part is longer.
        """
        start, end = bay.clear
        ends = [self._end_moment(support) for support in (bay.left, bay.right)]
        sagging = 0.0 if bay.overhangs else self._sagging
        if None in ends or sagging is None or not self._shear:
            return np.ones(len(x))
        change = sagging + max(moment or 0.0 for moment in ends)
        reach = end - start if bay.overhangs else (end - start) / 2
        level = max(2 * change / self._shear - reach, self._beam.section.height)
        if level >= reach or not change:
            return np.ones(len(x))
        from_face = np.minimum(x - start if bay.left else np.inf, end - x if bay.right else np.inf)
        return np.interp(from_face, [level, reach], [1.0, LEAST_SHEAR])

    def share(self, effect: str, x: Floats) -> Floats:
        """Of the typed `sagging`, `hogging` or `shear`, at each place."""
        places = self._places[effect]
        shares: Floats = np.ones(len(x))
        if places:
            shares[(np.abs(x[:, None] - places) >= _AT_PLACE).all(axis=1)] = 0.0
        for bay in self._bays if self._is_spread else ():
            inside = (x > bay.clear[0]) & (x < bay.clear[1])
            if effect == "shear":
                shares[inside] = self._shear_in(bay, x[inside])
            elif effect == "sagging" and self._sagging:
                shares[inside] = np.maximum(shares[inside], self._moment_in(bay, x[inside]) / self._sagging)
            elif effect == "hogging" and self._hogging:
                shares[inside] = np.maximum(shares[inside], -self._moment_in(bay, x[inside]) / self._hogging)
        return shares
