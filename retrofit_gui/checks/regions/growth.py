"""The factor on the live load at which a truss fails.

Forces grow in proportion to it. So do the ratios, unless struts share a node: their widths then follow their forces.
"""

from dataclasses import replace
from math import inf

import numpy as np

from retrofit_gui.checks.regions.loading import Loading
from retrofit_gui.checks.regions.truss import Solved, strut_widths
from retrofit_gui.mechanics.truss import Loads

_CLOSE = 0.002
_MOST_STEPS = 10
_MOST_FORCES = 5000  # A truss with more members times arrangements keeps the widths that it has under its own loads.
_LEAST_FACTOR = 0.01


def _grown(loading: Loading, factor: float) -> Loading:
    """With the live load multiplied by `factor`."""
    loads, live = loading.loads, loading.live
    grown = Loads(loads.forces + (factor - 1) * live.forces, loads.couples + (factor - 1) * live.couples)
    over = {
        node: (length, np.array([forces + (factor - 1) * own, factor * own]))
        for node, (length, (forces, own)) in loading.over.items()
    }
    gains = np.abs(grown.forces.imag).max(axis=1) - np.abs(loads.forces.imag).max(axis=1)
    bearings = {node: (length, force + float(gains[node])) for node, (length, force) in loading.bearings.items()}
    return replace(
        loading, loads=grown, live=Loads(factor * live.forces, factor * live.couples), bearings=bearings, over=over
    )


def _in_proportion(solved: Solved) -> float:
    return min((row.growth for row in solved.strengths().values()), default=inf)


def _keeps_its_widths(solved: Solved, factor: float) -> bool:
    forces = solved.forces + (factor - 1) * solved.live_forces
    widths = strut_widths(solved.part, solved.truss, solved.zones, forces, _grown(solved.loading, factor))[0]
    return bool((np.abs(widths - solved.widths) <= _CLOSE * solved.widths).all())


def live_load_factor(solved: Solved) -> float:
    """The truss is checked again under each estimate, until that settles."""
    factor = _in_proportion(solved)
    if solved.loading.nib:
        return solved.loading.live_load_factor(factor)
    if factor == inf or solved.forces.size > _MOST_FORCES:
        return factor
    if any(row.growth == 0 for row in solved.ties.values()) or _keeps_its_widths(solved, factor):
        return factor
    for _ in range(_MOST_STEPS):
        tried = max(factor, _LEAST_FACTOR)
        factor = tried * _in_proportion(Solved(solved.assessment, solved.part, _grown(solved.loading, tried), solved))
        if not 0 < factor < inf or abs(factor - tried) <= _CLOSE * tried:
            break
    return factor
