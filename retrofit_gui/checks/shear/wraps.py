"""Shear carried by FRP wraps and side strips."""

from collections.abc import Iterator
from dataclasses import replace
from math import isclose, radians, sin

import numpy as np

from retrofit_gui.built import wraps
from retrofit_gui.built.web import WebZone
from retrofit_gui.checks.anchorage import anchor_strength, anchors
from retrofit_gui.checks.records import Mode
from retrofit_gui.checks.shear.contribution import (
    Contribution,
    catches,
    contribution,
    explain_share,
)
from retrofit_gui.checks.shear.cracks import Cracks, Crossing
from retrofit_gui.checks.shear.stirrups import inclination_factor
from retrofit_gui.codes.frp.protocol import WrapStrain
from retrofit_gui.codes.rules import OWN
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.arrays import Floats, ratio
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts import FrpWrap, SteelStraps
from retrofit_gui.model.units import ANGLE, FORCE, LENGTH, NUMBER, STRAIN, STRESS, THICKNESS


def _sure_share(zone: WebZone, crossing: Crossing, cracks: Cracks) -> Floats | float:
    """The formula smears strips along the beam. Past the limit on their spacing, a design has only the width that
    the worst crack cuts.
    """
    assessment, depth, reach = cracks.assessment, cracks.web.depth, crossing.reach
    gap, width = assessment.member.wraps.widest_gap_among_equals(zone), zone.part.footprint
    if not assessment.design or not gap:
        return 1.0
    for_stirrups = assessment.code.greatest_spacing(depth, abs(zone.part.run))
    sparse = gap + width > assessment.guide.shear.greatest_spacing(for_stirrups, depth, width) + 1e-6
    if not sparse.any():
        return 1.0
    whole, rest = np.divmod(reach, gap + width)
    cut = whole * width + np.maximum(rest - gap, 0.0)
    return np.where(sparse, ratio(cut, reach * width / (gap + width)), 1.0)


def stack_stiffness(wrap: FrpWrap, zone: WebZone, lap: wraps.Lap) -> float:
    """Wraps that lie on one another peel as one thicker sheet."""
    others = (other for other in lap.others if wraps.is_stacked(zone, other))
    return wrap.stiffness + sum(other.part.stiffness for other in others if isinstance(other.part, FrpWrap))


def _share_on_concrete(wrap: FrpWrap, zone: WebZone, lap: wraps.Lap) -> float:
    """The share of the fibres for which straps leave concrete to bond to. A full wrap needs none."""
    taken = sum(other.covered for other in lap.others if isinstance(other.part, SteelStraps))
    return 1.0 if wrap.scheme == "full" else min(max(1 - taken, 0.0) / zone.covered, 1.0)


def _within_truss(height: Floats, cracks: Cracks) -> Floats:
    """A truss with struts at a variable angle is only z deep."""
    truss = cracks.assessment.code.truss
    return np.minimum(height, truss.lever_share * cracks.web.depth) if truss else height


@contribution.register
def _wrap(wrap: FrpWrap, zone: WebZone, cracks: Cracks) -> Contribution:
    assessment, material, row_of_wraps = cracks.assessment, wrap.material, cracks.assessment.member.wraps
    laps, guide = wraps.laps(zone, row_of_wraps), assessment.guide.shear
    crossing = cracks.crossing(zone, laps[0].along[0], laps[-1].along[1])
    height = _within_truss(crossing.height, cracks)
    per_depth = 2 * wrap.stiffness * zone.covered * sin(radians(wrap.angle)) * inclination_factor(wrap.angle)

    def strain_of_stack(stiffness: float) -> WrapStrain:
        def work() -> WrapStrain:
            fc, rupture = assessment.beam.concrete.fc, assessment.rupture_strain(material)
            return guide.wrap_strain(wrap, zone.unbroken, fc, rupture, np.full(len(height), stiffness), height)

        return cracks.once((cracks.make(zone), stiffness), work)

    # Each stretch between the ends of other zones has its own stack, and so its own strain.
    strains = [strain_of_stack(stack_stiffness(wrap, zone, lap)) for lap in laps]
    crossed = [cracks.crossing(zone, *lap.along).share for lap in laps] if len(laps) > 1 else [crossing.share]
    shares = [share * _share_on_concrete(wrap, zone, lap) for share, lap in zip(crossed, laps, strict=True)]
    bonded, strain, ceiling = shares[0], strains[0].strain, strains[0].ceiling
    if len(laps) > 1:
        bonded, total = np.sum(shares, axis=0), np.sum(np.multiply(shares, [each.strain for each in strains]), axis=0)
        strain = np.where(bonded > 0, ratio(total, bonded), strain)
    caught, sure = catches(row_of_wraps, zone, crossing), _sure_share(zone, crossing, cracks)
    force = sure * bonded * caught * per_depth * strain * height

    lifts = []
    for hold in anchors.anchored_stretches(assessment, zone):
        held = cracks.crossing(zone, hold.start, hold.end, (hold.top, hold.bottom))
        held = replace(held, height=_within_truss(held.height, cracks))
        held = replace(held, share=held.share * catches(row_of_wraps, zone, held) * _sure_share(zone, held, cracks))
        lifted = min(hold.force / guide.anchor_margin / (hold.served * wrap.stiffness), ceiling)
        lifts.append((hold, held, lifted, held.share * per_depth * np.maximum(lifted - strain, 0.0) * held.height))
    lift = sum((extra for *_rest, extra in lifts), np.zeros(len(force)))

    def explain_lifts(sheet: Sheet, row: int, factors: str) -> Iterator[str]:
        for hold, held, lifted, extra in lifts:
            if extra[row] > 0:
                k, capacity = (
                    hold.row.ref.position + 1,
                    anchor_strength.explain_capacity(sheet, assessment, hold.row, zone),
                )
                sheet.given("w_a", hold.served, LENGTH, Msg("Width that one anchor serves"))
                capacity += guide.anchor_margin_formula
                formula = f"ε_fa = min({capacity} / (w_a * n_f * t_f * E_f), {strains[0].ceiling_formula})"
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
        most_crossed = strains[int(np.argmax([share[row] for share in shares]))]
        most_crossed.explain(sheet, row)
        if not isclose(strain[row], most_crossed.strain[row]):
            sheet.given(
                "ε_fe", strain[row], STRAIN, Msg("Its mean along the crack, with the laps that it crosses"), OWN
            )
        cover = "sin(α)"
        if wrap.width and wrap.spacing and not zone.unbroken:
            sheet.given("w_f", wrap.width, LENGTH, Msg("Strip width"))
            sheet.given("s_f", wrap.spacing, LENGTH, Msg("Spacing"))
            cover = "w_f / s_f"
        factors = f"2 * n_f * t_f * E_f * (sin(α) + cos(α)) * {cover}"
        added = "".join(explain_lifts(sheet, row, factors))
        share = explain_share(sheet, (sure * crossing.share)[row], caught[row])
        if bonded[row] < crossing.share[row] - 1e-6:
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
    return Contribution(zone, "frp", crossing, force + lift, mode, explain, psi, details)
