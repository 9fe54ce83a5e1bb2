"""Shear carried by FRP wraps and side strips."""

from collections.abc import Iterator
from dataclasses import replace
from math import radians, sin

import numpy as np

from retrofit_gui.checks.anchorage import anchor_strength, anchors
from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.records import Mode
from retrofit_gui.checks.shear.contribution import (
    Contribution,
    catches,
    contribution,
    covered,
    explain_share,
    too_far_apart,
)
from retrofit_gui.checks.shear.cracks import Cracks, Crossing
from retrofit_gui.checks.shear.stirrups import inclination_factor
from retrofit_gui.codes.frp.protocol import WrapStrain
from retrofit_gui.codes.rules import OWN
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.arrays import Flags, Floats, ratio
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts import FrpWrap, SteelStraps
from retrofit_gui.model.units import ANGLE, FORCE, LENGTH, NUMBER, STRAIN, STRESS, THICKNESS


def coverage(wrap: FrpWrap, length: float) -> float:
    """wf / sf, which is sin α for an unbroken sheet."""
    return covered(wrap, length) * sin(radians(wrap.angle))


def _overlaps(wrap: FrpWrap, ref: Ref, assessment: Assessment) -> list[tuple[float, float, float]]:
    """Start, end and stiffness of each other wrap, as far as it lies in this one's zone."""
    start, end = wrap.extent(length := assessment.beam.length)
    others = [(*other.extent(length), other) for other_ref, other in assessment.active(FrpWrap) if other_ref != ref]
    return [(max(start, a), min(end, b), other.stiffness) for a, b, other in others if a < end and b > start]


def _sure_share(wrap: FrpWrap, crossing: Crossing, cracks: Cracks) -> Floats | float:
    """The formula smears strips along the beam. Past both limits on their spacing, a design has only the width that
    the worst crack cuts.
    """
    assessment, depth, reach = cracks.assessment, cracks.web.depth, crossing.reach
    if not assessment.design or wrap.spacing is None or wrap.is_solid(assessment.beam.length):
        return 1.0
    pitch, gap = wrap.spacing, wrap.spacing - wrap.footprint
    sparse = np.logical_and(
        *too_far_apart(assessment.code.greatest_spacing(depth, abs(wrap.run)), depth, pitch, wrap.footprint)
    )
    if not sparse.any():
        return 1.0
    whole, rest = np.divmod(reach, pitch)
    cut = whole * wrap.footprint + np.maximum(rest - gap, 0.0)
    return np.where(sparse, ratio(cut, reach * wrap.footprint / pitch), 1.0)


def _on_concrete(wrap: FrpWrap, crossing: Crossing, cracks: Cracks) -> Floats:
    """The crack's share of the zone, less the fibres for which straps leave no concrete to bond to."""
    assessment, share = cracks.assessment, crossing.share
    (start, end), length = wrap.extent(assessment.beam.length), assessment.beam.length
    for _ref, straps in assessment.active(SteelStraps) if wrap.scheme != "full" else ():
        (first, last), own = straps.extent(length), covered(wrap, length)
        if first < end and last > start and (excess := own + covered(straps, length) - 1) > 0:
            shared = cracks.crossing(wrap, max(start, first), min(end, last)).share
            share = share - shared * excess / own
            share = np.where(share > 1e-6, share, 0.0)
    return share


def _within_truss(height: Floats, cracks: Cracks) -> Floats:
    """A truss with struts at a variable angle is only z deep."""
    truss = cracks.assessment.code.truss
    return np.minimum(height, truss.lever_share * cracks.web.depth) if truss else height


@contribution.register
def _wrap(wrap: FrpWrap, ref: Ref, cracks: Cracks) -> Contribution:
    assessment, material, length = cracks.assessment, wrap.material, cracks.assessment.beam.length
    crossing, guide = cracks.crossing(wrap, *wrap.extent(length)), assessment.guide.shear
    height = _within_truss(crossing.height, cracks)
    per_depth = 2 * wrap.stiffness * coverage(wrap, length) * inclination_factor(wrap.angle)
    overlaps = _overlaps(wrap, ref, assessment)

    def within_the_zone() -> tuple[Flags, WrapStrain, Floats, Floats | float]:
        """Wraps whose zones overlap are taken to lie on one another, and so to peel as one thicker sheet."""
        stiffness = np.full(len(cracks.x), wrap.stiffness)
        for start, end, more in overlaps:
            stiffness += more * (cracks.crossing(wrap, start, end).share > 0)
        fc, rupture = assessment.beam.concrete.fc, assessment.rupture_strain(material)
        effective = guide.wrap_strain(wrap, wrap.is_solid(length), fc, rupture, stiffness, height)
        caught = catches(wrap, crossing, length)
        return caught, effective, caught * per_depth * effective.strain * height, _sure_share(wrap, crossing, cracks)

    caught, effective, whole, sure = cracks.once((cracks.make(wrap), *overlaps), within_the_zone)
    bonded = _on_concrete(wrap, crossing, cracks)
    strain, ceiling, force = effective.strain, effective.ceiling, sure * bonded * whole

    lifts = []
    for hold in anchors.anchored_stretches(assessment, wrap) if assessment.anchors else ():
        held = cracks.crossing(wrap, hold.start, hold.end, (hold.top, hold.bottom))
        held = replace(held, height=_within_truss(held.height, cracks))
        held = replace(held, share=held.share * catches(wrap, held, length) * _sure_share(wrap, held, cracks))
        lifted = min(hold.force / guide.anchor_margin / (hold.served * wrap.stiffness), ceiling)
        lifts.append((hold, held, lifted, held.share * per_depth * np.maximum(lifted - strain, 0.0) * held.height))
    lift = sum((extra for *_rest, extra in lifts), np.zeros(len(force)))

    def explain_lifts(sheet: Sheet, row: int, factors: str) -> Iterator[str]:
        for hold, held, lifted, extra in lifts:
            if extra[row] > 0:
                k, capacity = (
                    hold.ref.position + 1,
                    anchor_strength.explain_capacity(sheet, assessment, hold.ref, hold.anchors, wrap),
                )
                sheet.given("w_a", hold.served, LENGTH, Msg("Width that one anchor serves"))
                capacity += guide.anchor_margin_formula
                formula = f"ε_fa = min({capacity} / (w_a * n_f * t_f * E_f), {effective.ceiling_formula})"
                sheet.step(formula, lifted, STRAIN, Msg("Strain that the anchors allow, up to a full wrap's"), OWN)
                sheet.given("d_fa", held.height[row], LENGTH, Msg("Depth over which the crack cuts the anchored part"))
                formula = f"V_a{k} = {explain_share(sheet, held.share[row], True)}{factors} * (ε_fa - ε_fe) * d_fa"
                sheet.step(formula, extra[row], FORCE, Msg("Added by the anchors"))
                yield f" + V_a{k}"

    def explain(sheet: Sheet, row: int, symbol: str) -> None:
        sheet.given("n_f", wrap.plies, NUMBER, Msg("Plies"))
        sheet.given("t_f", material.thickness, THICKNESS, Msg("Ply thickness"))
        sheet.given("E_f", material.E, STRESS, Msg("Modulus of the FRP"))
        assessment.explain_rupture_strain(sheet, material)
        sheet.given("d_fv", height[row], LENGTH, Msg("Effective depth of the FRP"))
        sheet.given("α", wrap.angle, ANGLE, Msg("Angle to the beam's axis"))
        effective.explain(sheet, row)
        cover = "sin(α)"
        if wrap.width and wrap.spacing and not wrap.is_solid(length):
            sheet.given("w_f", wrap.width, LENGTH, Msg("Strip width"))
            sheet.given("s_f", wrap.spacing, LENGTH, Msg("Spacing"))
            cover = "w_f / s_f"
        factors = f"2 * n_f * t_f * E_f * (sin(α) + cos(α)) * {cover}"
        added = "".join(explain_lifts(sheet, row, factors))
        share = explain_share(sheet, (sure * crossing.share)[row], caught[row])
        if bonded[row] < crossing.share[row]:
            meaning = Msg("Share of the fibres for which straps leave concrete to bond to")
            sheet.given("η_c", bonded[row] / crossing.share[row], NUMBER, meaning, OWN)
            share += "η_c * "
        formula = f"{symbol} = {share}{factors} * ε_fe * d_fv{added}"
        sheet.step(formula, force[row] + lift[row], FORCE, Msg("Shear carried by the FRP"), guide.wrap_rule)

    def mode(row: int) -> Mode:
        if anchored := [lifted for _hold, _held, lifted, extra in lifts if extra[row] > 0]:
            return Mode.ANCHOR_FAILURE if min(anchored) < ceiling else Mode.WRAP_STRAIN_LIMIT
        return Mode.WRAP_DEBONDING if strain[row] < ceiling else Mode.WRAP_STRAIN_LIMIT

    psi, details = assessment.wrap_psi(wrap.scheme), {"anchor_lift": lift} if lifts else {}
    return Contribution(ref, wrap, "frp", crossing, force + lift, mode, explain, psi, details)
