"""EN 1992-1-1:2004 with the combinations of EN 1990, in N, mm and MPa. f'c is taken as fck, and fy as fyk.

Safety lies in the factors on the materials, so φ is 1.
"""

from collections.abc import Iterator
from math import log, sqrt

import numpy as np

from retrofit_gui.codes.concrete.aci318 import Combination, Row, Web, Worked
from retrofit_gui.codes.concrete.aci318_14 import Aci318Edition14
from retrofit_gui.codes.frp import fib90
from retrofit_gui.codes.rules import Rule, Standing
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.arrays import Flags, Floats
from retrofit_gui.model.loads import Case
from retrofit_gui.model.materials import Concrete
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.national import National
from retrofit_gui.model.sections import Section
from retrofit_gui.model.units import CONCRETE_STRESS, FORCE, NUMBER, STRAIN

LEVER = 0.9  # z / d


def tensile_strength(fck: float) -> float:
    """fctm, Table 3.1."""
    return 0.3 * float(fck ** (2 / 3)) if fck <= 50 else 2.12 * log(1 + (fck + 8) / 10)


def _over_c50(fck: float) -> float:
    return min(max(fck - 50, 0.0), 40.0)


def _peak_strain(fck: float) -> float:
    """εc2. Above C50 it is stretched by 2 / n, which gives a square parabola that lies just under the code's."""
    if fck <= 50:
        return 0.002
    exponent = 1.4 + 23.4 * ((40 - _over_c50(fck)) / 100) ** 4
    return (0.002 + 0.000085 * float(_over_c50(fck) ** 0.53)) * 2 / exponent


def _size_factor(depth: Floats) -> Floats:
    values: Floats = np.minimum(1 + np.sqrt(200 / depth), 2.0)
    return values


class Eurocode(Aci318Edition14):
    name = "EN 1992-1-1:2004"
    lender = Aci318Edition14.name
    frp_guide = fib90.NAME
    strength_symbol = "f_cd"
    shear_phi = 1.0
    constant_phi = 1.0
    greatest_fy = greatest_fyt = 600.0
    greatest_fc = 90.0
    covers_lightweight = False
    limits_leg_spacing = True
    widest_spacing = np.inf
    deepest_axis = 0.45
    greatest_steel_ratio = 0.04
    lap_factor = 1.5  # α6 of 8.7.3, with over half of the bars lapped at one place.
    waives_least_steel = False
    limits_total_deflection = True
    inertia_formula = "1 / ((1 - 0.5 * (M_cr / M_a)^2) / I_cr + 0.5 * (M_cr / M_a)^2 / I_g)"

    def __init__(self, national: National) -> None:
        super().__init__()
        self.national = national
        self.gravity_factors = national.gamma_g, national.gamma_q
        self.steel_factor = national.gamma_s
        self.spacing_share = self.leg_spacing_share = national.spacing
        self.shift_share = max(LEVER * national.cot_theta / 2, 1.0)
        self.combinations_rule = Rule("EN 1990 6.4.3", Standing.UNVERIFIED)
        self.flexure_rule = self.block_rule = self.own("3.1.7")
        self.phi_rule = self.own("2.4.2.4")
        self.ductility_rule = self.own("5.6.3", verified=False)
        self.least_steel_rule = self.own("9.2.1.1")
        self.steel_cap_rule = self.bar_cap_rule = self.own("3.2.2", verified=False)
        self.cut_off_rule = self.own("8.4, 9.2.1.3", verified=False)
        self.shear_rule = self.own("6.2")
        self.concrete_shear_rule = self.tension_steel_rule = self.own("6.2.2")
        self.stirrups_rule = self.shear_cap_rule = self.own("6.2.3")
        self.critical_section_rule = self.own("6.2.1", verified=False)
        self.least_stirrups_rule = self.spacing_rule = self.own("9.2.2")
        self.inertia_rule = self.own("7.4.3", verified=False)

    def _rows(self, roof: Case) -> Iterator[Row]:
        """Expression 6.10 with each variable load leading in turn, and the seismic combination."""
        chosen = self.national
        along: Combination = {"live": chosen.psi_0, "wind": chosen.psi_0_wind}
        along[roof] = 0.0 if roof == "roof_live" else chosen.psi_0_snow
        yield "dead", {"dead": chosen.gamma_g}
        for dead in (chosen.gamma_g, chosen.gamma_g_inf):
            for leading in along:
                row: Combination = {"dead": dead}
                for case, share in (along | {leading: 1.0}).items():
                    row |= {case: round(chosen.gamma_q * share, 9)} if share else {}
                yield leading, row
        yield "seismic", {"dead": 1.0, "seismic": 1.0, "live": chosen.psi_2}

    def _gamma_c(self, design: bool) -> float:
        return self.national.gamma_c if design else 1.0

    def strength(self, fc: float, design: bool) -> float:
        return self.national.alpha_cc * fc / self.national.gamma_c if design else fc

    def explain_strength(self, sheet: Sheet, fc: float, design: bool) -> None:
        sheet.given("γ_c", self._gamma_c(design), NUMBER, Msg("Partial factor of the concrete"), self.phi_rule)
        sheet.given("α_cc", self.national.alpha_cc if design else 1.0, NUMBER, Msg("Factor for long-term effects"))
        meaning = Msg("Design strength of the concrete, with f'c as fck")
        sheet.step("f_cd = α_cc * f'_c / γ_c", self.strength(fc, design), CONCRETE_STRESS, meaning)

    def modulus(self, concrete: Concrete) -> float:
        return concrete.Ec or 22_000 * float(((concrete.fc + 8) / 10) ** 0.3)

    def crushing_strain(self, fc: float) -> float:
        return 0.0035 if fc <= 50 else min(0.0035, 0.0026 + 0.035 * ((40 - _over_c50(fc)) / 100) ** 4)

    def block(self, fc: float, design: bool) -> tuple[float, float]:
        """η and λ, which depend on fck."""
        return 1 - _over_c50(fc) / 200, 0.8 - _over_c50(fc) / 400

    def _block_share_formula(self, fc: float) -> str:
        return ""

    def early_block(self, fc: float, strain: Floats) -> tuple[Floats, Floats]:
        """The rectangle that has the force and the centroid of the parabola-rectangle."""
        reach = strain / _peak_strain(fc)
        rising, level = np.minimum(reach, 1.0), np.maximum(reach, 1.0)
        mean = np.where(reach < 1, rising * (1 - rising / 3), 1 - 1 / (3 * level))
        past_peak = (6 * level**2 - 4 * level + 1) / (2 * level * (3 * level - 1))
        share = np.where(reach < 1, (4 - rising) / (6 - 2 * rising), past_peak)
        return mean / share, share

    def explain_early_block(self, sheet: Sheet, fc: float, strain: float, intensity: float, share: float) -> None:
        sheet.given("ε_c2", _peak_strain(fc), STRAIN, Msg("Strain at peak stress"), self.block_rule)
        sheet.step("r = ε_c / ε_c2", strain / _peak_strain(fc), NUMBER, Msg("Share of that strain"))
        formulas = "(4 - r) / (6 - 2 * r)", "r * (1 - r / 3) / β_1"
        if strain > _peak_strain(fc):
            formulas = "(6 * r^2 - 4 * r + 1) / (2 * r * (3 * r - 1))", "(1 - 1 / (3 * r)) / β_1"
        sheet.step(f"β_1 = {formulas[0]}", share, NUMBER, Msg("Depth factor of the stress block"))
        sheet.step(f"α_1 = {formulas[1]}", intensity, NUMBER, Msg("Stress factor of the stress block"))

    def bond(self, fc: float, design: bool) -> fib90.Bond:
        """Against a test, f'c is the mean strength."""
        chosen, fctm = self.national, tensile_strength(fc)
        if not design:
            return fib90.Bond(fc, fctm, 1.0, 1.0, chosen.corner_radius, 2.1, 0.25, 0.72, 0.24)
        factors = chosen.gamma_f, chosen.gamma_fb
        return fib90.Bond(fc + 8, fctm, *factors, chosen.corner_radius, chosen.k_cr, 0.17, 0.44, 0.23)

    def least_steel_width(self, web: float, flange: float, mean: float, determinate: bool) -> float:
        return max(mean, web)

    def least_flexural_ratio(self, fc: float, fy: float) -> float:
        return max(0.26 * tensile_strength(fc) / fy, 0.0013)

    def is_top_bar(self, height: float, depth: float) -> bool:
        """Figure 8.2: bond is good in the lowest 250 mm or, in a beam over 600 mm deep, below the top 300 mm."""
        return depth < 300 if height > 600 else height - depth > 250

    def development_length(self, concrete: Concrete, fy: float, diameter: float, roomy: bool, top: bool) -> float:
        """lbd of 8.4, with every α as 1. `top` bars have poor bond."""
        fctd = 0.7 * tensile_strength(min(concrete.fc, 60.0)) / self.national.gamma_c
        bond = 2.25 * (0.7 if top else 1.0) * min(1.0, max(132 - diameter, 50.0) / 100) * fctd
        return max(diameter / 4 * fy / self.steel_factor / bond, 10 * diameter, 100.0)

    def cut_off_extension(self, depth: float, diameter: float) -> float:
        return self.shift_share * depth

    def strut_factor(self, fc: float) -> float:
        """ν."""
        return self.national.nu * (1 - fc / 250)

    def concrete_shear(self, web: Web, has_minimum: Flags) -> Floats:
        """VRd,c, and no more than 6.2.2(6) allows."""
        chosen, fc, k = self.national, web.concrete.fc, _size_factor(web.depth)
        by_steel = chosen.c_rd / self._gamma_c(web.design) * k * np.cbrt(100 * np.minimum(web.steel_ratio, 0.02) * fc)
        stress = np.maximum(by_steel, chosen.v_min * k**1.5 * sqrt(fc))
        crushing = 0.5 * self.strut_factor(fc) * self.strength(fc, web.design)
        shear: Floats = np.minimum(stress, crushing) * web.width * web.depth
        return shear

    def explain_strut_factor(self, sheet: Sheet, web: Web) -> None:
        self.explain_strength(sheet, web.concrete.fc, web.design)
        formula, meaning = f"ν = {self.national.nu:g} * (1 - f'_c / 250)", Msg("Share of strength in cracked concrete")
        sheet.step(formula, self.strut_factor(web.concrete.fc), NUMBER, meaning, self.shear_rule, metric=True)

    def explain_concrete_shear(self, sheet: Sheet, web: Web, row: int, has_minimum: bool, value: float) -> None:
        chosen, rule = self.national, self.concrete_shear_rule
        self.explain_strut_factor(sheet, web)
        size = _size_factor(web.depth)[row]
        sheet.step("k = min(1 + sqrt(200 / d), 2)", size, NUMBER, Msg("Size effect"), rule, metric=True)
        by_steel = f"{chosen.c_rd:g} / γ_c * k * (100 * min(ρ_w, 0.02) * f'_c)^(1/3)"
        formula = f"V_c = min(max({by_steel}, {chosen.v_min:g} * k^1.5 * sqrt(f'_c)), 0.5 * ν * f_cd) * b_w * d"
        sheet.step(formula, value, FORCE, Msg("Resistance without shear reinforcement, VRd,c"), rule, metric=True)

    def least_stirrup_shear(self, web: Web) -> Worked:
        coefficient = self.national.rho_w_min
        return coefficient * sqrt(web.concrete.fc) * web.width * web.depth, f"{coefficient:g} * sqrt(f'_c) * b_w * d"

    def stirrup_threshold(self, web: Web, concrete_shear: Floats, section: Section) -> Worked:
        return 0 * concrete_shear, "0"

    def heavy_shear(self, web: Web, concrete_shear: Floats) -> Worked:
        return np.full_like(concrete_shear, np.inf), ""

    def rupture_modulus(self, concrete: Concrete) -> float:
        return tensile_strength(concrete.fc)

    def explain_rupture_modulus(self, sheet: Sheet, concrete: Concrete) -> None:
        value, meaning, rule = self.rupture_modulus(concrete), Msg("Mean tensile strength"), self.own("Table 3.1")
        if concrete.fc <= 50:
            sheet.step("f_r = 0.3 * f'_c^(2/3)", value, CONCRETE_STRESS, meaning, rule, metric=True)
        else:
            sheet.given("f_r", value, CONCRETE_STRESS, meaning, rule)

    def effective_inertia(self, gross: float, cracked: float, cracking_moment: float, moment: float) -> float:
        """Curvatures are interpolated with β = 0.5, for sustained or repeated load."""
        if moment <= cracking_moment or cracked >= gross:
            return gross
        uncracked = 0.5 * (cracking_moment / moment) ** 2
        return cracked / (1 - uncracked + uncracked * cracked / gross)
