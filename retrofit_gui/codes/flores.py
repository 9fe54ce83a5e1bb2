"""Epoxy-bonded steel straps, after Flores Díaz (2001). `height` is the depth over which a 45° crack cuts them."""

from math import sqrt

import numpy as np

from retrofit_gui.codes import research
from retrofit_gui.codes.rules import Rule, Standing
from retrofit_gui.mechanics.arrays import Floats, ratio, within
from retrofit_gui.model.materials import STEEL_MODULUS
from retrofit_gui.model.parts import SteelStraps

MODEL = Rule("Flores Díaz 2001", Standing.RESEARCH)
EQUATION = Rule("Flores Díaz 2001, Eq. 3.13", Standing.RESEARCH)


def equation_3_13(straps: SteelStraps, spacing: float, height: Floats) -> Floats:
    """The shear that the straps on both faces carry. NaN past s = d/2, where the formula rises without bound.

    Source: Flores Díaz 2001, Eq. 3.13. Units: mm, N.
    """
    shear = ratio(straps.width * straps.bond_stress * height**3, 2 * spacing * (height - spacing))
    return np.where(spacing <= height / 2, shear, np.nan)


def fracture_energy(fc: float) -> float:
    """Gf, with the least width factor so that it holds at any spacing.

    Source: Lu et al. 2005, clause not known. Units: MPa, N/mm.
    """
    return research.fracture_energy(research.tensile_strength(fc), 1.0)


def fracture_force(straps: SteelStraps, fc: float) -> float:
    """The most that one strap's joint carries, however long it is.

    Source: Retrofit's own. Units: MPa, N.
    """
    return straps.width * sqrt(2 * fracture_energy(fc) * STEEL_MODULUS * straps.thickness)


def yield_force(straps: SteelStraps) -> float:
    """The force at which one strap yields.

    Source: Retrofit's own. Units: N.
    """
    return straps.width * straps.thickness * straps.fy


def shorter_pieces(spacing: float, height: Floats) -> Floats:
    """The bonded length of each strap that the worst crack cuts, a row for each strap.

    A strap's force is concave in its place along the crack, so the sum is least when a strap stands at the tip.

    Source: Retrofit's own. Units: mm.
    """
    places = spacing * np.arange(1, int(height.max(initial=0.0) / spacing) + 1)[:, None]
    return within(places, 0.0, np.maximum(height - places, 0.0))


def share_between(ends: Floats, ramp: Floats) -> Floats:
    """The share of a crack's strap force between two fractions of its length, the rows of `ends`.

    The force climbs from each tip over the fraction `ramp`, and is level in between.

    Source: Retrofit's own. Units: none.
    """
    ramp, from_middle = within(ramp, 1e-9, 0.5), ends - 0.5
    beyond = from_middle - within(from_middle, ramp - 0.5, 0.5 - ramp)
    first, last = from_middle - beyond * np.abs(beyond) / (2 * ramp)
    share: Floats = (last - first) / (1 - ramp)
    return share
