"""The effective strain of a wrap, by ACI 440.2R or by fib Bulletin 90."""

from collections.abc import Callable
from dataclasses import dataclass
from math import radians, sin

import numpy as np

from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.codes.frp import aci440, fib90
from retrofit_gui.codes.rules import OWN
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.arrays import Floats
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts import FrpWrap
from retrofit_gui.model.units import CONCRETE_STRESS, LENGTH, NUMBER, STIFFNESS, STRAIN, THICKNESS

_EFFECTIVE = Msg("Effective strain")


@dataclass(frozen=True)
class WrapStrain:
    """`ceiling` is a full wrap's strain, written as `ceiling_formula`. `explain` adds ε_fe to a sheet with d_fv."""

    strain: Floats
    ceiling: float
    ceiling_formula: str
    explain: Callable[[Sheet, int], None]


def _stack(sheet: Sheet, wrap: FrpWrap, stiffness: float) -> str:
    if stiffness <= wrap.stiffness:
        return "(n_f * t_f * E_f)"
    sheet.given("K_f", stiffness, STIFFNESS, Msg("Σ n·E·t of the stacked layers"), OWN)
    return "K_f"


def _state_weak_concrete(sheet: Sheet) -> None:
    sheet.given("ε_fe", 0.0, STRAIN, Msg("The concrete is too weak to bond to"), aci440.SUBSTRATE)


def _by_aci(assessment: Assessment, wrap: FrpWrap, stiffness: Floats, height: Floats) -> WrapStrain:
    rupture = assessment.rupture_strain(wrap.material)
    bond_length, free_ends = aci440.active_bond_length(stiffness), aci440.FREE_ENDS.get(wrap.scheme, 0)
    k1, k2, kappa = aci440.bond_factors(assessment.beam.concrete.fc, bond_length, height, free_ends, rupture)
    ceiling = aci440.full_wrap_strain(rupture)
    strain = np.minimum(kappa * rupture, ceiling) * assessment.can_bond if free_ends else np.full_like(kappa, ceiling)

    def explain(sheet: Sheet, row: int) -> None:
        rule = aci440.BONDED_WRAP_STRAIN
        if not free_ends:
            sheet.step("ε_fe = min(0.004, 0.75 * ε_fu)", strain[row], STRAIN, _EFFECTIVE, aci440.FULL_WRAP_STRAIN)
            return
        if not assessment.can_bond:
            _state_weak_concrete(sheet)
            return
        stack = _stack(sheet, wrap, stiffness[row])
        sheet.step(f"L_e = 23300 / {stack}^0.58", bond_length[row], LENGTH, Msg("Active bond length"), rule, True)
        sheet.step("k_1 = (f'_c / 27)^(2/3)", k1, NUMBER, Msg("Factor for the concrete's strength"), rule, True)
        formula = f"k_2 = max(0, (d_fv - {'2 * ' * (free_ends == 2)}L_e) / d_fv)"
        sheet.step(formula, k2[row], NUMBER, Msg("Factor for the wrapping scheme"), rule)
        formula = "κ_v = min(0.75, k_1 * k_2 * L_e / (11900 * ε_fu))"
        sheet.step(formula, kappa[row], NUMBER, Msg("Bond reduction"), rule, True)
        sheet.step("ε_fe = min(0.004, κ_v * ε_fu)", strain[row], STRAIN, _EFFECTIVE, rule)

    return WrapStrain(strain, ceiling, "0.004, 0.75 * ε_fu", explain)


def _by_fib(assessment: Assessment, bond: fib90.Bond, wrap: FrpWrap, stiffness: Floats, height: Floats) -> WrapStrain:
    """No rule was found for side strips, so they count only where they are anchored."""
    ceiling, rule = bond.closed_strain(assessment.rupture_strain(wrap.material)), fib90.RULE
    sine, bond_length = sin(radians(wrap.angle)), bond.bond_length(stiffness)
    length = height / sine
    step = 0.0 if wrap.is_solid(assessment.beam.length) else (wrap.spacing or 0.0) / ((1 + abs(wrap.run)) * sine)
    share = fib90.strips_share(length, bond_length, step) if step else fib90.continuous_share(length, bond_length)
    strain = np.minimum(share * bond.joint_strain(stiffness), ceiling) * (assessment.can_bond and wrap.scheme == "U")
    if wrap.scheme == "full":
        strain = np.full_like(height, ceiling)

    def explain_share(sheet: Sheet, row: int) -> None:
        sheet.step("l_f = d_fv / sin(α)", length[row], LENGTH, Msg("Length of the longest fibre cut"))
        formula = "1 - l_e / (3 * l_f)" if length[row] >= bond_length[row] else "2 * l_f / (3 * l_e)"
        if step:
            cut, short = (counts[row] for counts in fib90.strip_counts(length, bond_length, step))
            sheet.given("Δl", step, LENGTH, Msg("By how much each strip cut is longer than the last"))
            sheet.given("N", cut, NUMBER, Msg("Strips that the crack cuts"))
            sheet.given("m", short, NUMBER, Msg("Those of them shorter than the bond length"))
            formula = "1 - (1 - 2 * m * Δl / (3 * l_e)) * m / N" if cut else "N"
        sheet.step(f"k_l = {formula}", share[row], NUMBER, Msg("Bond reduction"), rule)

    def explain(sheet: Sheet, row: int) -> None:
        assessment.state_bond(sheet, bond)
        sheet.given("R", bond.corner_radius, LENGTH, Msg("Corner radius under wraps"))
        formula = "k_R = 0.5 * min(R / 50, 1) * (2 - min(R / 50, 1))"
        sheet.step(formula, bond.corner_factor, NUMBER, Msg("Factor for the corners"), rule, metric=True)
        sheet.step("ε_fc = 0.8 * k_R * ε_fu / γ_f", ceiling, STRAIN, Msg("Strain at which a full wrap breaks"), rule)
        if wrap.scheme == "full":
            sheet.step("ε_fe = 1 * ε_fc", ceiling, STRAIN, _EFFECTIVE)
        elif not assessment.can_bond:
            _state_weak_concrete(sheet)
        elif wrap.scheme == "sides":
            sheet.given("ε_fe", 0.0, STRAIN, Msg("No rule was found for side strips"), OWN)
        else:
            stack = _stack(sheet, wrap, stiffness[row])
            sheet.given("f_ctm", bond.fctm, CONCRETE_STRESS, Msg("Mean tensile strength"))
            formula = f"τ_b = {bond.shear_coefficient} * sqrt(f_cm * f_ctm)"
            sheet.step(formula, bond.bond_stress, CONCRETE_STRESS, Msg("Bond stress"), rule)
            sheet.given("s_0", bond.slip, THICKNESS, Msg("Slip at which bond is lost"), rule)
            formula = f"l_e = 1.5708 * sqrt({stack} * s_0 / τ_b)"
            sheet.step(formula, bond_length[row], LENGTH, Msg("Active bond length"), rule)
            explain_share(sheet, row)
            formula = f"ε_fe = min(k_l * sqrt(s_0 * τ_b / {stack}) / γ_fb, ε_fc)"
            sheet.step(formula, strain[row], STRAIN, _EFFECTIVE, rule)

    return WrapStrain(strain, ceiling, "ε_fc", explain)


def wrap_strain(assessment: Assessment, wrap: FrpWrap, stiffness: Floats, height: Floats) -> WrapStrain:
    """`stiffness` is that of the stack that the wrap lies in, and `height` the depth over which a crack cuts it."""
    if assessment.fib:
        return _by_fib(assessment, assessment.fib, wrap, stiffness, height)
    return _by_aci(assessment, wrap, stiffness, height)
