"""What the laboratory tests gave: coefficients, scatter, and the range that they cover."""

import json
from dataclasses import dataclass
from functools import cache
from typing import Literal

from retrofit_gui.i18n import N_
from retrofit_gui.mechanics.mean_strength import Coefficients
from retrofit_gui.model.units import CONCRETE_STRESS, LENGTH, NUMBER, SHARE, STIFFNESS, Dim
from retrofit_gui.paths import RESOURCES

Family = Literal["frp-bond", "frp-flexure", "frp-shear", "rc-shear", "deep-beams"]

FAMILIES: dict[Family, str] = {
    "frp-bond": N_("FRP bond"),
    "frp-flexure": N_("Flexure with FRP"),
    "frp-shear": N_("Shear with FRP"),
    "rc-shear": N_("Shear without stirrups"),
    "deep-beams": N_("Deep spans"),
}
MEASURES: dict[str, tuple[str, Dim]] = {
    "fc": (N_("Concrete strength"), CONCRETE_STRESS),
    "depth": (N_("Effective depth"), LENGTH),
    "web": (N_("Web width"), LENGTH),
    "slenderness": (N_("Shear span over depth"), NUMBER),
    "steel": (N_("Ratio of tension steel"), SHARE),
    "stirrups": (N_("Stirrups, ρ·fy"), CONCRETE_STRESS),
    "stiffness": (N_("FRP stiffness, n·E·t"), STIFFNESS),
    "width": (N_("Strip width"), LENGTH),
    "length": (N_("Bonded length"), LENGTH),
}
FILE = RESOURCES / "calibration.json"


@dataclass(frozen=True)
class Tests:
    """One family. `low` and `high` bound test/expected for 90 % of the tests left out of the fit."""

    count: int
    cov: float
    low: float
    high: float
    ranges: dict[str, list[float]]


@dataclass(frozen=True)
class Calibration:
    coefficients: Coefficients
    tests: dict[Family, Tests]


@cache
def calibration() -> Calibration:
    data = json.loads(FILE.read_text("utf-8"))
    return Calibration(data["coefficients"], {family: Tests(**data["tests"][family]) for family in FAMILIES})
