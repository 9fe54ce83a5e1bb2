"""The wraps that lie over a plate's end, and hold it down."""

from collections.abc import Iterator
from math import radians, sin
from statistics import fmean
from typing import NamedTuple

from retrofit_gui.built import wraps
from retrofit_gui.built.intervals import Interval, common, overlap
from retrofit_gui.built.plates import Patch
from retrofit_gui.checks.assessment import SAGGING, Assessment
from retrofit_gui.checks.shear.wraps import stack_stiffness
from retrofit_gui.codes.rules import OWN, Rule
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts import FrpWrap
from retrofit_gui.model.units import AREA, STRAIN, STRESS

_NEAR = 1e-5


class Clamp(NamedTuple):
    """Both legs of one zone's strips, at the mean of their strain κv·εfu."""

    ref: Ref
    tag: str
    area: float
    modulus: float
    strain: float

    @property
    def force(self) -> float:
        return self.area * self.modulus * self.strain

    def explain(self, sheet: Sheet, rule: Rule) -> str:
        k, mark = self.tag, self.ref.mark
        sheet.given(f"A_a{k}", self.area, AREA, Msg("{mark}: both legs, within d of the end", mark=mark), OWN)
        sheet.given(f"E_a{k}", self.modulus, STRESS, Msg("{mark}: modulus", mark=mark))
        sheet.given(f"ε_a{k}", self.strain, STRAIN, Msg("{mark}: κv·εfu", mark=mark), rule)
        return f"A_a{k} * E_a{k} * ε_a{k}"


def _can_clamp(wrap: FrpWrap, patch: Patch, inward: int, sign: int) -> bool:
    """It must pass right over the plate, and lean so that the plate's slip stretches it."""
    if wrap.resists * inward * (1 if sign == SAGGING else -1) < 0:
        return False
    if wrap.scheme == "U" and patch.face == "sides" and wrap.top > patch.strips[0][0] + _NEAR:
        return False
    return wrap.scheme == "full" or (wrap.scheme == "U" and sign == SAGGING)


def clamps(assessment: Assessment, patch: Patch, inward: int, sign: int, depth: float) -> Iterator[Clamp]:
    """The strips that lie over the plate within d of its end, and no more than their spacing gives."""
    row, end = assessment.member.wraps, patch.along[inward < 0]
    low, high = sorted((end, end + inward * min(depth, patch.along[1] - patch.along[0])))
    level, fc = fmean(patch.part.levels(assessment.beam.section)), assessment.beam.concrete.fc
    for zone in row.zones:
        # A zone is measured at its mid-height; an inclined one meets the plate's face further along.
        window: Interval = low - zone.shift(level), high - zone.shift(level)
        if overlap(zone.along, window) <= 0 or not isinstance(wrap := zone.part, FrpWrap):
            continue
        laps = [(lap, common(lap.along, window)) for lap in wraps.laps(zone, row)]
        widths = [sum(max(overlap(piece, along), 0.0) for piece in zone.pieces) for _lap, along in laps]
        if sum(widths) <= _NEAR or not _can_clamp(wrap, patch, inward, sign):
            continue
        sizes = depth - zone.band[0], assessment.rupture_strain(wrap.material)
        strains = [
            assessment.guide.anchorage.clamp_strain(fc, stack_stiffness(wrap, zone, lap), *sizes)
            for lap, _along in laps
        ]
        width = min(sum(widths), zone.covered * overlap(wraps.served(zone, row), window))
        area = 2 * wrap.plies * wrap.material.thickness * width * sin(radians(wrap.angle))
        yield Clamp(zone.ref, zone.tag, area, wrap.material.E, fmean(strains, widths))
