"""Dapped ends by the PCI Design Handbook (1999) and by the corbel method, as Ponce Palafox (2008) gives them.

In N, mm and MPa. The thesis's constants in kgf/cm² are converted here.
"""

from math import sqrt
from typing import NamedTuple

from retrofit_gui.codes.rules import Rule, Standing
from retrofit_gui.model.parts.dapped import Interface
from retrofit_gui.model.units import KGF

CRACKS = Rule("PCI Design Handbook 1999")
SCOPE = Rule("PCI Design Handbook 1999", Standing.UNVERIFIED)
CORBEL = Rule("ACI 318-05 11.9")
PONCE = Rule("Ponce Palafox 2008", Standing.RESEARCH)

_KGF_CM2 = KGF / 100
TENSION_SHARE = 0.2
LEAST_NIB_SHARE = 0.45
FRICTION_STRESS = round(70.3 * _KGF_CM2, 3)
NIB_SHEAR = round(0.53 * sqrt(_KGF_CM2), 4)
CRACKING_STRESS = 450 * _KGF_CM2
TENSILE_STRENGTH = round(2 * sqrt(_KGF_CM2), 4)
JACKING, KEPT = 0.6, 0.8


class Friction(NamedTuple):
    """μ without its λ, the most that μe may be, and the two limits on the shear stress."""

    mu: float
    greatest: float
    share: float
    stress: float


FRICTION: dict[Interface, Friction] = {
    "monolithic": Friction(1.4, 3.4, 0.30, FRICTION_STRESS),
    "roughened": Friction(1.0, 2.9, 0.25, FRICTION_STRESS),
    "smooth": Friction(0.6, 2.2, 0.20, round(56.2 * _KGF_CM2, 3)),
    "steel": Friction(0.7, 2.4, 0.20, round(56.2 * _KGF_CM2, 3)),
}


def effective_friction(friction: Friction, lightweight: float, area: float, force: float) -> float:
    """μe, for a nib of this gross area.

    Source: PCI Design Handbook 1999, clause not known. Units: mm², N.
    """
    if force <= 0:
        return friction.greatest
    return min(FRICTION_STRESS * lightweight * area * friction.mu * lightweight / force, friction.greatest)


def sliding_limit(friction: Friction, lightweight: float, fc: float, area: float) -> float:
    """The most that Vn may be on crack 2.

    Source: PCI Design Handbook 1999, clause not known. Units: MPa, mm², N.
    """
    return lightweight**2 * area * min(friction.share * fc, friction.stress)


def corbel_strength(
    steel: float, tension: float, mu: float, fc: float, b: float, h: float, d: float, a: float
) -> float:
    """Vn of a corbel whose main bars yield under `steel`, with the nominal horizontal `tension`. Unsafe for a nib.

    Source: ACI 318-05 11.9. Units: N, mm, MPa.
    """
    by_bending, by_friction = (steel - tension * h / d) * d / a, 1.5 * mu * (steel - tension)
    return max(min(by_bending, by_friction, min(0.2 * fc, FRICTION["smooth"].stress) * b * d), 0.0)
