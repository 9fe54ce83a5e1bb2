"""The steel that the row of stirrups gives to a stretch of the beam."""

from functools import lru_cache
from math import ceil
from typing import cast

import numpy as np

from retrofit_gui.built import stirrups
from retrofit_gui.built.concrete import ConcreteBody
from retrofit_gui.built.intervals import Interval, common, overlap
from retrofit_gui.built.web import Row, WebZone
from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.codes.concrete.protocol import Web
from retrofit_gui.model.parts import Stirrups


@lru_cache(maxsize=8)
def _served(row: Row, body: ConcreteBody) -> dict[WebZone, list[stirrups.Served]]:
    return {zone: stirrups.served(zone, row, body) for zone in row.zones}


def served_stretches(assessment: Assessment, zone: WebZone) -> list[stirrups.Served]:
    """The zone itself, then the gaps beside it that are short enough to be one more spacing."""
    longest = max(assessment.code.spacing_share, 0.5) * assessment.height
    found = _served(assessment.member.stirrups, assessment.member.body)[zone]
    return [stretch for stretch in found if stretch.gap <= longest]


def _yield_force(assessment: Assessment, along: Interval) -> float:
    """Σ Av·fyt of the stirrups in a stretch."""
    force = 0.0
    for zone in assessment.member.stirrups.zones:
        part = cast(Stirrups, zone.part)
        length = sum(each.share * max(overlap(each.along, along), 0.0) for each in served_stretches(assessment, zone))
        fy = assessment.capped(part.fy, assessment.code.greatest_fyt)
        force += part.legs * part.bar_area * fy * length / part.spacing
    return force


def has_minimum_stirrups(assessment: Assessment, along: Interval) -> bool:
    """Whether every length h of a stretch has the code's least Av/s. What lies in a support is taken as confined."""
    height, unit = assessment.height, np.ones(1)
    web = Web(assessment.beam.concrete, assessment.web_width * unit, unit, unit, height, assessment.design)
    least = assessment.code.least_stirrup_shear(web)[0].item()
    for start, end in (common(bay.clear, along) for bay in assessment.member.body.bays):
        count = ceil((end - start) / height - 1e-9)
        for k in range(count):
            piece = start + (end - start) * k / count, start + (end - start) * (k + 1) / count
            if _yield_force(assessment, piece) < least * (piece[1] - piece[0]) * (1 - 1e-9):
                return False
    return True
