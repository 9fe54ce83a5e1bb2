"""Shear carried by bonded steel straps: the lesser of Flores Díaz's equation and a strap-by-strap sum."""

from collections.abc import Iterator

import numpy as np

from retrofit_gui.built import wraps
from retrofit_gui.built.intervals import overlap
from retrofit_gui.built.web import WebZone
from retrofit_gui.checks.anchorage import anchor_strength, anchors
from retrofit_gui.checks.records import Mode
from retrofit_gui.checks.shear.contribution import Contribution, contribution, explain_share
from retrofit_gui.checks.shear.cracks import Cracks
from retrofit_gui.codes import flores, research
from retrofit_gui.codes.rules import OWN
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.arrays import Floats, ratio
from retrofit_gui.model.materials import STEEL_MODULUS
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts import SteelStraps
from retrofit_gui.model.units import CONCRETE_STRESS, FORCE, LENGTH, NUMBER, STIFFNESS, STRESS, THICKNESS

_MOST_LISTED = 12
_SLICE = 25.0  # An unbroken plate is worked as straps of this width, side by side.


def _crowding(zone: WebZone, lap: wraps.Lap) -> float:
    """How many times over the straps along a stretch would cover the web. Steel on steel is not bonded."""
    return max(1.0, zone.covered + sum(other.covered for other in lap.others if isinstance(other.part, SteelStraps)))


@contribution.register
def _straps(straps: SteelStraps, zone: WebZone, cracks: Cracks) -> Contribution:
    assessment, fc = cracks.assessment, cracks.assessment.beam.concrete.fc
    laps = wraps.laps(zone, assessment.member.wraps)
    crossing = cracks.crossing(zone, laps[0].along[0], laps[-1].along[1])
    if zone.unbroken:
        straps = straps.changed(width=min(straps.width, _SLICE), spacing=max(min(straps.width, _SLICE), 10))
    spacing = straps.spacing
    height, per_length = crossing.height, straps.bond_stress * straps.width
    yielding, fracture = flores.yield_force(straps), flores.fracture_force(straps, fc)
    greatest = min(yielding, fracture)

    def within_the_zone() -> tuple[Floats, ...]:
        pieces = flores.shorter_pieces(spacing, height)
        forces = np.minimum(per_length * pieces, greatest)
        by_sum, by_equation = 2 * forces.sum(axis=0), flores.equation_3_13(straps, spacing, height)
        return pieces, forces, by_sum, by_equation, np.fmin(by_sum, by_equation), ratio(greatest / per_length, height)

    pieces, forces, by_sum, by_equation, whole, ramp = cracks.once(cracks.make(zone), within_the_zone)
    ends = [cracks.crossing(zone, *lap.along).ends for lap in laps] if len(laps) > 1 else [crossing.ends]
    shares = (flores.share_between(own, ramp) / _crowding(zone, lap) for own, lap in zip(ends, laps, strict=True))
    share: Floats = sum(shares, np.zeros(len(whole)))
    force = share * whole * float(assessment.can_bond)

    lifts = []
    for hold in anchors.anchored_stretches(assessment, zone):
        held = cracks.crossing(zone, hold.start, hold.end, (hold.top, hold.bottom))
        # The hole takes its diameter out of the strap.
        net = max(1 - hold.row.part.diameter / hold.served, 0.0)
        each, count = min(hold.force * straps.width / hold.served, net * yielding), np.floor(held.height / spacing)
        gain = np.maximum(2 * each * count - whole, 0.0)
        # Only a crack that lies wholly among the bolted straps is sure to cut that many.
        crowding = max(_crowding(zone, lap) for lap in laps if overlap(lap.along, (hold.start, hold.end)) > 0)
        lifts.append((hold, each, count, crowding, (held.share == 1) * gain / crowding))
    lift = sum((extra for *_rest, extra in lifts), np.zeros(len(force)))

    def explain_lifts(sheet: Sheet, row: int, bonded: str) -> Iterator[str]:
        for hold, each, count, crowding, extra in lifts:
            if extra[row] > 0:
                capacity = anchor_strength.explain_capacity(sheet, assessment, hold.row, zone)
                sheet.given("w_a", hold.served, LENGTH, Msg("Width that one anchor serves"))
                sheet.given("d_0", hold.row.part.diameter, THICKNESS, Msg("Diameter"))
                formula = f"F_a = min({capacity} * b_s / w_a, (1 - d_0 / w_a) * F_y)"
                sheet.step(formula, each, FORCE, Msg("Force in a bolted strap, up to yield at its hole"), OWN)
                sheet.given("n_a", count[row], NUMBER, Msg("Straps cut between their bolts, at the least"))
                k, share = hold.row.ref.position + 1, explain_share(sheet, 1 / crowding, True)
                sheet.step(
                    f"V_a{k} = {share}(2 * n_a * F_a - {bonded})", extra[row], FORCE, Msg("Added by the anchors")
                )
                yield f" + V_a{k}"

    def explain_sum(sheet: Sheet, row: int) -> None:
        sheet.given("t_s", straps.thickness, THICKNESS, Msg("Thickness of one strap."))
        sheet.given("f_ys", straps.fy, STRESS, Msg("Yield strength"))
        sheet.given("E_s", STEEL_MODULUS, STRESS, Msg("Modulus"))
        sheet.given("G_f", flores.fracture_energy(fc), STIFFNESS, Msg("Fracture energy of the joint"), research.LU)
        sheet.step("F_y = b_s * t_s * f_ys", yielding, FORCE, Msg("Force at which a strap yields"))
        sheet.step("F_G = b_s * sqrt(2 * G_f * E_s * t_s)", fracture, FORCE, Msg("Most that a long joint carries"))
        cut, meaning = np.flatnonzero(pieces[:, row]), Msg("Strap by strap, on both faces, with the crack at its worst")
        if not 0 < len(cut) <= _MOST_LISTED:
            sheet.given("V_sum", by_sum[row], FORCE, meaning, flores.MODEL)
            return
        for k in cut + 1:
            formula = f"F_{k} = min(f_adh * b_s * min({k} * s, h_s - {k} * s), F_G, F_y)"
            sheet.step(formula, forces[k - 1, row], FORCE, Msg("Strap {k}, by its shorter piece", k=int(k)))
        sheet.step(f"V_sum = 2 * ({' + '.join(f'F_{k}' for k in cut + 1)})", by_sum[row], FORCE, meaning, flores.MODEL)

    def explain(sheet: Sheet, row: int, symbol: str) -> None:
        if not assessment.can_bond:
            rule = assessment.guide.limits.substrate_rule
            sheet.given(symbol, 0.0, FORCE, Msg("The concrete is too weak to bond to"), rule)
            return
        sheet.given("b_s", straps.width, LENGTH, Msg("Width of one strap."))
        sheet.given("s", spacing, LENGTH, Msg("Spacing"))
        sheet.given("h_s", height[row], LENGTH, Msg("Depth over which the crack cuts the straps"))
        sheet.given("f_adh", straps.bond_stress, CONCRETE_STRESS, Msg("Bond stress"))
        lesser = "V_sum"
        if np.isnan(by_equation[row]):
            sheet.remark(Msg("Eq. 3.13 does not apply: the spacing is over half that depth."), flores.EQUATION)
        else:
            formula = "V_eq = b_s * f_adh * h_s^3 / (2 * s * (h_s - s))"
            sheet.step(formula, by_equation[row], FORCE, Msg("By mean efficiency"), flores.EQUATION)
            lesser = "min(V_eq, V_sum)"
        explain_sum(sheet, row)
        added = "".join(explain_lifts(sheet, row, lesser))
        formula = f"{symbol} = {explain_share(sheet, share[row], True)}{lesser}{added}"
        sheet.step(formula, force[row] + lift[row], FORCE, Msg("Shear carried by the straps"))

    def mode(row: int) -> Mode:
        if bolted := [(hold, each) for hold, each, _count, _crowded, extra in lifts if extra[row] > 0]:
            hold, each = bolted[0]
            return Mode.ANCHOR_FAILURE if each == hold.force * straps.width / hold.served else Mode.STRAP_YIELD
        return Mode.STRAP_YIELD if (forces[:, row] >= yielding).any() else Mode.STRAP_DEBONDING

    details = {"straps_eq_3_13": by_equation, "straps_sum": by_sum} | ({"anchor_lift": lift} if lifts else {})
    # A code that factors its materials has no φ for them, so they bring ACI's.
    psi = assessment.borrowed(assessment.code.aci_shear_phi) if assessment.code.factors_materials else 1.0
    return Contribution(zone, "straps", crossing, force + lift, mode, explain, psi, details)
