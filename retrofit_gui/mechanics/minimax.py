"""Lowering the greatest of several ratios, by a linear programme at each step within a trust region."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np

from retrofit_gui.mechanics.arrays import Floats

_PENALTY = 10.0  # What a constraint's excess costs, against the greatest ratio.
_MARGIN = 0.002  # Steps aim this far inside a constraint, since it is not linear.
_PROBE = 0.02  # The step by which slopes are measured.
_LEAST_RADIUS = 0.04
_LEAST_GAIN = 0.003
_COST_OF_MOVING = 1e-3  # So that a variable that gains nothing stays where it is.


@dataclass(frozen=True)
class Score:
    """The greatest of `ratios` is to be lowered, while no one of `constraints` is over 1."""

    ratios: dict[Hashable, float]
    constraints: dict[Hashable, float]

    @cached_property
    def ratio(self) -> float:
        return max(self.ratios.values(), default=inf)

    @cached_property
    def excess(self) -> float:
        return max(max(self.constraints.values(), default=0.0) - 1, 0.0)

    @property
    def merit(self) -> float:
        """Less is better. It is rounded, so that noise does not choose between equals."""
        return round(self.ratio * (1 + _PENALTY * self.excess), 7)


Judge = Callable[[Floats], Score | None]


def _slopes(judge: Judge, point: Floats, score: Score, low: Floats, high: Floats) -> tuple[Floats, Floats, Floats]:
    """A row for each ratio and constraint and a column for each variable; and how far down and up each may go.

    A variable may not go the way in which a short step has no answer, or makes the merit jump.
    """
    values = score.ratios | score.constraints
    slopes, down, up = np.zeros((len(values), len(point))), point - low, high - point
    for k in range(len(point)):
        for step, room in ((_PROBE, up), (-_PROBE, down)):
            moved = judge(point + step * (np.arange(len(point)) == k)) if room[k] >= _PROBE else None
            if moved is not None and moved.merit < 1.25 * score.merit:
                found = moved.ratios | moved.constraints
                slopes[:, k] = [(found.get(key, value) - value) / step for key, value in values.items()]
                break
            room[k] = 0.0
    return slopes.round(6), down, up


def _step(score: Score, slopes: Floats, down: Floats, up: Floats) -> tuple[Floats, float]:
    """The best step if everything were linear, and the merit that it promises."""
    # Imported here: it takes half a second, and most members need no search.
    from scipy.optimize import linprog

    count = slopes.shape[1]
    is_ratio = np.arange(len(slopes)) < len(score.ratios)
    limits = [-value for value in score.ratios.values()] + [1 - _MARGIN - value for value in score.constraints.values()]
    # The unknowns are the steps up, the steps down, the greatest ratio and the greatest excess.
    rows = np.column_stack([slopes, -slopes, -1.0 * is_ratio, -1.0 * ~is_ratio])
    costs = np.concatenate([np.full(2 * count, _COST_OF_MOVING), [1.0, _PENALTY * score.ratio]])
    bounds = [(0.0, most) for most in (*up.tolist(), *down.tolist(), inf, inf)]
    found = linprog(costs, A_ub=rows, b_ub=np.round(limits, 7), bounds=bounds, method="highs-ds")
    if found.x is None or found.fun is None:
        return np.zeros(count), inf
    return found.x[:count] - found.x[count : 2 * count], float(found.fun)


def descend(judge: Judge, score: Score, low: Floats, high: Floats) -> None:
    """Step from the origin, whose `score` is given, to ever better points between `low` and `high`.

    A unit of each variable is the longest step in it. `judge` gives None where there is no answer, and keeps the best
    point that it is shown.
    """
    point, radius = np.zeros(len(low)), 1.0
    while True:
        slopes, down, up = _slopes(judge, point, score, low, high)
        if not slopes.any():
            return
        while True:
            step, promised = _step(score, slopes, np.clip(down, 0.0, radius), np.clip(up, 0.0, radius))
            if radius < _LEAST_RADIUS or promised > (1 - _LEAST_GAIN) * score.merit:
                return
            moved = judge(point + step)
            if moved is not None and moved.merit < score.merit:
                break
            radius = min(radius, float(np.abs(step).max())) / 2.5
        if moved.merit > (1 - _LEAST_GAIN) * score.merit:
            return
        point, score, radius = point + step, moved, min(2 * radius, 1.0)
