"""ACI 440.2R-17, bonded FRP, in N, mm and MPa. `stiffness` is n·Ef·tf throughout."""

from math import sqrt
from typing import TypeVar

import numpy as np

from retrofit_gui.codes.rules import Rule, Standing
from retrofit_gui.mechanics.arrays import Floats, ratio, within
from retrofit_gui.model.materials import Exposure, Fiber

_Size = TypeVar("_Size", float, Floats)

NAME = "ACI 440.2R-17"

SUBSTRATE = Rule(f"{NAME} 1.2.1.4")
STRENGTHENING_LIMIT = Rule(f"{NAME} 9.2")
EXPOSURE = Rule(f"{NAME} Table 9.4")
DEBONDING = Rule(f"{NAME} 10.1.1")
FLEXURE = Rule(f"{NAME} 10.2")
INITIAL_STRAIN = Rule(f"{NAME} 10.2.3")
PHI = Rule(f"{NAME} 10.2.7")
SERVICE = Rule(f"{NAME} 10.2.8")
CREEP = Rule(f"{NAME} 10.2.9")
SHEAR = Rule(f"{NAME} 11.3")
WRAP = Rule(f"{NAME} 11.4")
FULL_WRAP_STRAIN = Rule(f"{NAME} 11.4.1.1")
BONDED_WRAP_STRAIN = Rule(f"{NAME} 11.4.1.2")
STRIP_SPACING = Rule(f"{NAME} 11.4.2")
SHEAR_CAP = Rule(f"{NAME} 11.4.3")
HINGES = Rule(f"{NAME} chapter 13", Standing.UNVERIFIED)
PLATE_END = Rule(f"{NAME} 14.1.2", Standing.UNVERIFIED)
NSM = Rule(f"{NAME} 10.1.1, 14.3", Standing.UNVERIFIED)
GROOVES = Rule(f"{NAME} 10.1.1, 14.3", Standing.UNVERIFIED)
DEVELOPMENT = Rule(f"{NAME} 14.1.3")

LEAST_FC = 17.0
NSM_STRAIN = 0.7
NSM_BOND_STRESS = 6.9
FLEXURE_PSI = 0.85
WRAP_PSI = {"full": 0.95, "U": 0.85, "sides": 0.85}
FREE_ENDS = {"U": 1, "sides": 2}
STEEL_STRESS_LIMIT = 0.80
CONCRETE_STRESS_LIMIT = 0.60
CAP_COEFFICIENT = 0.66
PEELING_SHEAR = 0.67
CREEP_LIMIT: dict[Fiber, float] = {"carbon": 0.55, "glass": 0.20, "aramid": 0.30}
EXPOSURE_FACTOR: dict[Fiber, dict[Exposure, float]] = {
    "carbon": {"interior": 0.95, "exterior": 0.85, "aggressive": 0.85},
    "glass": {"interior": 0.75, "exterior": 0.65, "aggressive": 0.50},
    "aramid": {"interior": 0.85, "exterior": 0.75, "aggressive": 0.70},
}


def debonding_strain(fc: float, stiffness: Floats) -> Floats:
    """Strain at which a plate peels from a flexural crack, before its cap of 0.9 εfu. Eq. (10.1.1)."""
    return 0.41 * np.sqrt(ratio(fc, stiffness, np.inf))


def peak_strain(fc: float) -> float:
    """ε'c = 1.7 f'c / Ec, with the Ec = 4700 √f'c that the rule presumes."""
    return 1.7 * sqrt(fc) / 4700


def parabolic_block(fc: float, strain: Floats) -> tuple[Floats, Floats]:
    """α1 and β1 of concrete that has not crushed. The parabola ends at twice its peak strain."""
    reach = np.minimum(strain / peak_strain(fc), 2.0)
    share = (4 - reach) / (6 - 2 * reach)
    return reach * (1 - reach / 3) / share, share


def development_length(fc: float, stiffness: float) -> float:
    """ldf, 14.1.3."""
    return sqrt(stiffness / sqrt(fc))


def full_wrap_strain(rupture_strain: float) -> float:
    return min(0.004, 0.75 * rupture_strain)


def active_bond_length(stiffness: _Size) -> _Size:
    """Le, 11.4.1.2."""
    length: _Size = 23_300 / stiffness**0.58
    return length


def _strength_factor(fc: float) -> float:
    """k1."""
    return float((fc / 27) ** (2 / 3))


def bond_factors(
    fc: float, bond_length: Floats, depth: Floats, free_ends: int, rupture_strain: float
) -> tuple[float, Floats, Floats]:
    """k1, k2 and κv, 11.4.1.2; `depth` is dfv."""
    k1 = _strength_factor(fc)
    k2 = np.maximum(ratio(depth - free_ends * bond_length, depth), 0.0)
    return k1, k2, within(k1 * k2 * bond_length / (11_900 * rupture_strain), 0.0, 0.75)


def clamp_strain(fc: float, stiffness: float, depth: float, rupture_strain: float) -> float:
    """κv·εfu of one U-wrap, as `bond_factors` gives it for many."""
    bond_length = active_bond_length(stiffness)
    k2 = max(depth - bond_length, 0.0) / depth if depth > 0 else 0.0
    return min(_strength_factor(fc) * k2 * bond_length / 11_900, 0.75 * rupture_strain)


def limit_live_factor(sustained_share: float) -> float:
    """The live load's factor in the strengthening limit: 1 where it is sustained, as in storage."""
    return 1.0 if sustained_share >= 0.5 else 0.75
