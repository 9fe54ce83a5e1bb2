"""Warnings of too little tension steel, in any span or over any support, and of too much."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

import numpy as np

from retrofit_gui.checks.assessment import SAGGING, Assessment
from retrofit_gui.checks.flexure.section import Bending
from retrofit_gui.checks.records import Advice
from retrofit_gui.mechanics.arrays import Flags, Floats
from retrofit_gui.mechanics.profile import Profile
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.units import SPAN


def _peaks(bending: Bending, demand: Floats, among: Flags) -> Iterator[int]:
    """Where the demand peaks in each span or, under hogging, about each support."""
    bays, counted = bending.assessment.bays, demand * among
    cuts = [bay.end for bay in bays[:-1]] if bending.sign == SAGGING else [(bay.start + bay.end) / 2 for bay in bays]
    for first, last in pairwise([0, *bending.x.searchsorted(cuts).tolist(), len(demand)]):
        if first < last:
            peak = first + int(counted[first:last].argmax())
            if counted.item(peak) > max(demand[max(peak - 2, 0) : peak + 3].tolist()) * (1 - 1e-6):
                yield peak


def _tension_steel(bending: Bending, station: int) -> tuple[float, float, float]:
    """Its area, depth and yield strength."""
    steel = bending.steel
    layers = zip(steel.area[:, station].tolist(), steel.depth[:, 0].tolist(), bending.bars, strict=True)
    in_tension = [(own, depth, run.fy) for own, depth, run in layers if depth > bending.assessment.height / 2]
    area = sum(own for own, _depth, _fy in in_tension)
    depth = sum(own * depth for own, depth, _fy in in_tension) / area
    return area, depth, sum(own * fy for own, _depth, fy in in_tension) / area


@lru_cache(maxsize=256)
def _tension_widths(gross: Profile) -> tuple[float, float]:
    """At the face in tension, and the mean of the uncracked tension zone."""
    zone = gross.area - gross.integral(np.array([gross.centroid]), 0).item()
    return gross.width(np.array([0.975 * gross.height])).item(), zone / (gross.height - gross.centroid)


def _is_determinate(assessment: Assessment, x: float) -> bool:
    restraints = sum(1 + (support.kind == "fixed") for support in assessment.beam.supports)
    return restraints <= 2 or any(bay.overhangs and bay.start - 1 <= x <= bay.end + 1 for bay in assessment.bays)


def _is_scant(bending: Bending, station: int, demand: float) -> bool:
    assessment, code, capacity = bending.assessment, bending.assessment.code, bending.bare.capacity.item(station)
    if code.waives_least_steel and capacity >= 4 / 3 * demand:
        return False
    area, depth, fy = _tension_steel(bending, station)
    width, (face, mean) = bending.profile.web_width(depth), _tension_widths(bending.profile)
    if face > width:
        width = code.least_steel_width(width, face, mean, _is_determinate(assessment, bending.x.item(station)))
    least = code.least_flexural_ratio(assessment.beam.concrete.fc, fy) * width * depth
    return bool(area < least or capacity < code.cracking_margin * assessment.cracking_moment(bending.sign))


def advice(bending: Bending, demand: Floats, among: Flags, greatest: int) -> Iterator[Advice]:
    """`among` are the stations with both a moment and tension bars, and `greatest` is that of the greatest moment."""
    code = bending.assessment.code
    for station in dict.fromkeys([greatest, *_peaks(bending, demand, among)]):
        if _is_scant(bending, station, demand.item(station)):
            message = Msg(
                "At x = {x} the tension steel is below the minimum. The beam may fail as it cracks. "
                "Check the bars drawn, or add reinforcement.",
                x=Q(bending.x.item(station), SPAN),
            )
            yield Advice(message, code.least_steel_rule)
            break
    if _tension_steel(bending, greatest)[0] > code.greatest_steel_ratio * bending.profile.area:
        message = Msg(
            "At x = {x} the tension steel is above the maximum. Check the bars drawn.",
            x=Q(bending.x.item(greatest), SPAN),
        )
        yield Advice(message, code.least_steel_rule)
