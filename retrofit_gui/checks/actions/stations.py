"""The places along a beam where it is checked."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from retrofit_gui.checks.given.places import given_stations
from retrofit_gui.mechanics.arrays import Floats, in_order
from retrofit_gui.model.beam import Beam

EVEN_STATIONS = 120
BESIDE = 1e-6

_LEAST_IN_A_SPAN = 40


def _on_member(x: Floats, length: float) -> Floats:
    """In order, and each once."""
    x = in_order(x)
    return x[x.searchsorted(0.0, "right") : x.searchsorted(length)]


def beside(places: Iterable[float], length: float) -> Floats:
    """A station on each side of every place, so that both values at a jump are checked."""
    x = np.fromiter(places, float)
    return _on_member(np.concatenate([x - BESIDE, x + BESIDE]), length)


class Stations:
    """Even stations in each span, both sides of each jump in demand or capacity, and each kink."""

    def __init__(self, beam: Beam, jumps: Iterable[float], kinks: Iterable[float]) -> None:
        edges = sorted({0.0, beam.length, *(support.x for support in beam.supports)})
        smooth = [np.fromiter(kinks, float)]
        for start, end in pairwise(edges):
            pairs = max(round(EVEN_STATIONS / 2 * (end - start) / beam.length + 1e-6), _LEAST_IN_A_SPAN // 2)
            smooth.append(start + (end - start) / (2 * pairs) * np.arange(1.0, 2 * pairs))
        concentrated = given_stations(beam) or (x for load in beam.loads for x in load.extent(beam.length))
        self._length, self._smooth, self._breaks = beam.length, np.concatenate(smooth), {*edges, *concentrated, *jumps}

    def with_more(self, jumps: Iterable[float], kinks: Floats | None = None) -> Floats:
        breaks = np.array(sorted(self._breaks.union(jumps)))
        x = self._smooth if kinks is None else np.concatenate([self._smooth, kinks])
        clear = breaks.searchsorted(x - 10 * BESIDE) == breaks.searchsorted(x + 10 * BESIDE, "right")
        return _on_member(np.concatenate([x[clear], breaks - BESIDE, breaks + BESIDE]), self._length)
