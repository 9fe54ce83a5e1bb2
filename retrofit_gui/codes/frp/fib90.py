"""fib Bulletin 90, bonded FRP, in N, mm and MPa. `stiffness` is n·Ef·tf. Nothing here was seen in the bulletin."""

from dataclasses import dataclass
from math import pi, sqrt

import numpy as np

from retrofit_gui.codes.rules import Rule, Standing
from retrofit_gui.mechanics.arrays import Floats, ratio

NAME = "fib Bulletin 90"
RULE = Rule(NAME, Standing.UNVERIFIED)


def width_factor(covered: float) -> float:
    """kb; `covered` is bf / b."""
    covered = min(covered, 1.0)
    return max(1.0, sqrt((2 - covered) / (1 + covered)))


def continuous_share(length: Floats, bond_length: Floats) -> Floats:
    """The mean stress in an unbroken U-wrap over that of a long joint. `length` is along the fibres."""
    return np.where(length >= bond_length, 1 - ratio(bond_length, 3 * length), 2 * length / (3 * bond_length))


def strip_counts(length: Floats, bond_length: Floats, step: float) -> tuple[Floats, Floats]:
    """The strips that a crack cuts, and those of them that are short. Each is `step` longer than the last."""
    cut = np.floor(length / step + 1e-9)
    return cut, np.minimum(np.floor(bond_length / step + 1e-9), cut)


def strips_share(length: Floats, bond_length: Floats, step: float) -> Floats:
    """As `continuous_share`. The bulletin's three cases are those of none, some and all of the strips short."""
    cut, short = strip_counts(length, bond_length, step)
    return (cut > 0) * (1 - (1 - 2 * short * step / (3 * bond_length)) * ratio(short, cut))


@dataclass(frozen=True)
class Bond:
    """The bulletin's values for one concrete: characteristic ones in design, and means against a test."""

    fcm: float
    fctm: float
    gamma_f: float
    gamma_fb: float
    corner_radius: float
    k_cr: float
    k: float
    shear_coefficient: float
    slip: float

    def crack_strain(self, stiffness: Floats, kb: float) -> Floats:
        """Strain at which a plate peels from an intermediate crack."""
        root = np.sqrt(ratio(2 * self.fcm ** (2 / 3), stiffness, np.inf))
        strain: Floats = self.k_cr * self.k * kb * root / self.gamma_fb
        return strain

    @property
    def bond_stress(self) -> float:
        return self.shear_coefficient * sqrt(self.fcm * self.fctm)

    def bond_length(self, stiffness: Floats) -> Floats:
        values: Floats = pi / 2 * np.sqrt(stiffness * self.slip / self.bond_stress)
        return values

    def joint_strain(self, stiffness: Floats) -> Floats:
        """Design strain of a long joint of a sheet."""
        values: Floats = np.sqrt(self.slip * self.bond_stress / stiffness) / self.gamma_fb
        return values

    @property
    def corner_factor(self) -> float:
        """kR."""
        share = min(self.corner_radius / 50, 1.0)
        return 0.5 * share * (2 - share)

    def closed_strain(self, rupture_strain: float) -> float:
        """Design strain of a wrap that breaks at a corner."""
        return 0.8 * self.corner_factor * rupture_strain / self.gamma_f
