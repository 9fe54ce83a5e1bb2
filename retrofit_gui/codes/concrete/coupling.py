"""Coupling beams by ACI 318, and their backbones by ASCE 41-17, in N, mm and MPa."""

from math import sqrt
from typing import NamedTuple

from retrofit_gui.codes.rules import Rule, Standing

DIAGONALS = Rule("ACI 318-19 18.10.7.4")
DIAGONALS_NEEDED = Rule("ACI 318-19 18.10.7.2")
DIAGONAL_PHI = Rule("ACI 318-19 21.2.4.4", Standing.UNVERIFIED)
CAPACITY_SHEAR = Rule("ACI 318-19 18.6.5", Standing.UNVERIFIED)
STIFFNESS = Rule("ACI 318-19 Table A.8.4")
BACKBONE = Rule("ASCE 41-17 Tables 10-19, 10-20", Standing.UNVERIFIED)

PHI = 0.85
OVERSTRENGTH = 1.25


def shear_cap(fc: float, area: float) -> float:
    """The most that Vn of a coupling beam may be.

    Source: ACI 318-19 18.10.7.4. Units: MPa, mm², N.
    """
    return 0.83 * sqrt(fc) * area


def plain_shear_limit(fc: float, lightweight: float, area: float) -> float:
    """The shear from which a beam shorter than twice its height needs diagonal bars.

    Source: ACI 318-19 18.10.7.2. Units: MPa, mm², N.
    """
    return 0.33 * lightweight * sqrt(fc) * area


def stiffness_share(span: float, height: float) -> float:
    """A coupling beam's stiffness over Ec·Ig.

    Source: ACI 318-19 Table A.8.4. Units: mm.
    """
    return min(0.07 * span / height, 0.3)


class Row(NamedTuple):
    a: float
    b: float
    c: float
    io: float
    ls: float
    cp: float


_DIAGONAL = Row(0.030, 0.050, 0.80, 0.006, 0.030, 0.050)
# By whether flexure governs and whether the stirrups conform: at a low shear stress, then at a high one.
_CONVENTIONAL = {
    (True, True): (Row(0.025, 0.050, 0.75, 0.010, 0.025, 0.050), Row(0.020, 0.040, 0.50, 0.005, 0.020, 0.040)),
    (True, False): (Row(0.020, 0.035, 0.50, 0.006, 0.020, 0.035), Row(0.010, 0.025, 0.25, 0.005, 0.010, 0.025)),
    (False, True): (Row(0.020, 0.030, 0.60, 0.006, 0.020, 0.030), Row(0.016, 0.024, 0.30, 0.005, 0.016, 0.024)),
    (False, False): (Row(0.012, 0.025, 0.40, 0.006, 0.010, 0.020), Row(0.008, 0.014, 0.20, 0.004, 0.007, 0.012)),
}


def backbone_row(ductile: bool, diagonal: bool, conforming: bool, stress: float) -> Row:
    """The rotations and residual strength of a backbone. `stress` is V / (bw·h·√f'c).

    Source: ASCE 41-17 Tables 10-19, 10-20. Units: rad; stress in √MPa.
    """
    if diagonal and ductile:
        return _DIAGONAL
    share = min(max((stress - 0.25) / 0.25, 0.0), 1.0)
    return Row(*(low + share * (high - low) for low, high in zip(*_CONVENTIONAL[ductile, conforming], strict=True)))
