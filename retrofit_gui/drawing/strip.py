"""The strip under an elevation, which shows how hard each stretch of the beam works."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from retrofit_gui.checks.engine import Result
from retrofit_gui.checks.given.places import given_stations
from retrofit_gui.checks.records import LIMIT
from retrofit_gui.drawing.shapes import Frame, Ink, Lines, Pen, Shape, rectangle
from retrofit_gui.mechanics.arrays import in_order, places_of
from retrofit_gui.model.forces import TypedForces
from retrofit_gui.model.special import LoneEnd

Grading = dict[int, list[tuple[float, float]]]  # Where each grade starts and ends along the beam.

_NEAR_LIMIT = 0.9
_GRADES: list[tuple[Ink, float]] = [("pass", 1.5), ("near", 2.5), ("grid", 2.5), ("fail", 4.0)]


def grading(result: Result) -> Grading:
    if isinstance(result.beam, LoneEnd):
        return {}
    x = in_order(np.concatenate([result.x, result.shear.stations]))
    grades = np.zeros(len(x), dtype=int)
    regional = {curve.id for curve in result.regions.curves}
    for curve in result.curves.values():
        if curve.id in regional:
            for place, used in zip(curve.x.tolist(), curve.utilisation.tolist(), strict=True):
                grade = (
                    3
                    if used > LIMIT
                    else 2
                    if np.isnan(used)
                    else int(used > _NEAR_LIMIT and curve.family == "strength")
                )
                near = np.abs(x - place) <= result.beam.section.height / 4
                grades[near] = np.maximum(grades[near], grade)
        elif curve.family == "strength" and curve.missing:
            grades = np.maximum(grades, 2)
            if len(failing := curve.x[curve.utilisation > LIMIT]):
                grades[np.isin(x, failing)] = 3
        elif curve.family == "strength":
            # Each station speaks for the beam up to halfway to its neighbours.
            stations, used = result.shear.stations if curve.id.endswith("shear") else result.x, curve.utilisation
            if used[used.argmax()] <= _NEAR_LIMIT:
                continue
            own = np.zeros(len(stations), dtype=int)
            np.maximum.at(
                own, stations.searchsorted(curve.x), (used > _NEAR_LIMIT) + 2 * (np.isnan(used) | (used > LIMIT))
            )
            grades = np.maximum(grades, own[((stations[1:] + stations[:-1]) / 2).searchsorted(x)])
        elif curve.id.startswith("plate."):
            for end in curve.x[curve.utilisation > LIMIT].tolist():
                grades[np.abs(x - end) <= result.beam.section.height / 4] = 3
    if isinstance(result.beam.forces, TypedForces):
        # Only the typed sections are checked, and each speaks for a short stretch.
        for place in (typed := given_stations(result.beam)):
            near = np.abs(x - place) <= result.beam.section.height / 4
            grades[near] = grades[near].max(initial=0)
        apart = np.abs(x[:, None] - typed).min(axis=1) > result.beam.section.height / 4
        grades[apart] = np.maximum(grades[apart], 2)
    changes = places_of(grades[1:] != grades[:-1])
    edges = (0.0, *((x[changes] + x[changes + 1]) / 2).tolist(), result.beam.length)
    stretches: Grading = {}
    for grade, stretch in zip([*grades[changes].tolist(), int(grades[-1])], pairwise(edges), strict=True):
        stretches.setdefault(grade, []).append(stretch)
    return stretches


def utilisation_strip(stretches: Grading, frame: Frame, level: float) -> Iterator[Shape]:
    """Thin and green where all is well, thicker near the limit, hatched where the strength or a plate end fails."""
    for grade, along in sorted(stretches.items()):
        found = [(frame.x(start), frame.x(end)) for start, end in along]
        ink, half = _GRADES[grade]
        bars = [rectangle(left, level - half, max(right, left + 1), level + half) for left, right in found]
        yield Lines(bars, Pen(None, fill=ink), True)
        if ink == "fail":
            marks = [x for left, right in found for x in np.arange(max(left, -10), min(right, 8000) - 4, 6.0).tolist()]
            yield Lines([[(x, level + half), (x + 4, level - half)] for x in marks], Pen("paper", 0.8))
