"""The concrete of EN 1992-1-1:2004 section 3, in MPa. fib Bulletin 90 builds on it too."""

from math import log

import numpy as np

from retrofit_gui.codes.rules import Rule
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.arrays import Floats
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.national import National
from retrofit_gui.model.units import CONCRETE_STRESS, NUMBER, STRAIN

NAME = "EN 1992-1-1:2004"

BLOCK = Rule(f"{NAME} 3.1.7")
PARTIAL_FACTORS = Rule(f"{NAME} 2.4.2.4")


def tensile_strength(fck: float) -> float:
    """fctm.

    Source: EN 1992-1-1:2004 Table 3.1. Units: MPa.
    """
    return 0.3 * float(fck ** (2 / 3)) if fck <= 50 else 2.12 * log(1 + (fck + 8) / 10)


def over_c50(fck: float) -> float:
    """How far fck lies above 50 MPa, up to C90. The laws of high-strength concrete take it.

    Source: EN 1992-1-1:2004 Table 3.1. Units: MPa.
    """
    return min(max(fck - 50, 0.0), 40.0)


def _peak_strain(fck: float) -> float:
    """εc2. Above C50 it is stretched by 2 / n, which gives a square parabola that lies just under the code's."""
    if fck <= 50:
        return 0.002
    exponent = 1.4 + 23.4 * ((40 - over_c50(fck)) / 100) ** 4
    return (0.002 + 0.000085 * float(over_c50(fck) ** 0.53)) * 2 / exponent


def parabola_rectangle(fck: float, strain: Floats) -> tuple[Floats, Floats]:
    """α1 and β1 of the rectangle that has the force and the centroid of the parabola-rectangle.

    Source: EN 1992-1-1:2004 3.1.7. Units: fck in MPa.
    """
    reach = strain / _peak_strain(fck)
    rising, level = np.minimum(reach, 1.0), np.maximum(reach, 1.0)
    mean = np.where(reach < 1, rising * (1 - rising / 3), 1 - 1 / (3 * level))
    past_peak = (6 * level**2 - 4 * level + 1) / (2 * level * (3 * level - 1))
    share = np.where(reach < 1, (4 - rising) / (6 - 2 * rising), past_peak)
    return mean / share, share


def explain_parabola_rectangle(sheet: Sheet, fck: float, strain: float, intensity: float, share: float) -> None:
    """Add α_1 and β_1 to a sheet that has ε_c.

    Source: EN 1992-1-1:2004 3.1.7. Units: fck in MPa.
    """
    sheet.given("ε_c2", _peak_strain(fck), STRAIN, Msg("Strain at peak stress"), BLOCK)
    sheet.step("r = ε_c / ε_c2", strain / _peak_strain(fck), NUMBER, Msg("Share of that strain"))
    formulas = "(4 - r) / (6 - 2 * r)", "r * (1 - r / 3) / β_1"
    if strain > _peak_strain(fck):
        formulas = "(6 * r^2 - 4 * r + 1) / (2 * r * (3 * r - 1))", "(1 - 1 / (3 * r)) / β_1"
    sheet.step(f"β_1 = {formulas[0]}", share, NUMBER, Msg("Depth factor of the stress block"))
    sheet.step(f"α_1 = {formulas[1]}", intensity, NUMBER, Msg("Stress factor of the stress block"))


def design_strength(chosen: National, fck: float, design: bool) -> float:
    """fcd = αcc fck / γc. Against a test it is fck.

    Source: EN 1992-1-1:2004 3.1.6. Units: MPa.
    """
    return chosen.alpha_cc * fck / chosen.gamma_c if design else fck


def explain_design_strength(sheet: Sheet, chosen: National, fck: float, design: bool) -> None:
    """Add f_cd to a sheet that has f'c.

    Source: EN 1992-1-1:2004 3.1.6. Units: MPa.
    """
    gamma_c, alpha_cc = (chosen.gamma_c, chosen.alpha_cc) if design else (1.0, 1.0)
    sheet.given("γ_c", gamma_c, NUMBER, Msg("Partial factor of the concrete"), PARTIAL_FACTORS)
    sheet.given("α_cc", alpha_cc, NUMBER, Msg("Factor for long-term effects"))
    meaning = Msg("Design strength of the concrete, with f'c as fck")
    sheet.step("f_cd = α_cc * f'_c / γ_c", design_strength(chosen, fck, design), CONCRETE_STRESS, meaning)
