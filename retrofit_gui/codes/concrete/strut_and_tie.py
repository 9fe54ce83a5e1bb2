"""Strut-and-tie by ACI 318-19 chapter 23, and by Appendix A of ACI 318-05, in N, mm and MPa."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import radians, sin, sqrt

from retrofit_gui.codes.rules import Rule, Standing
from retrofit_gui.model.parts.trusses import Edition

PHI = 0.75
GREATEST_FY = 420.0  # Of stirrups, hangers and other steel across a crack.
LEAST_ANGLE = 25.0
CROSSED_STRUT = 0.75
SEISMIC_CONCRETE, SEISMIC_DEVELOPMENT = 0.8, 1.25
SEISMIC = Rule("ACI 318-19 23.11")
DIAGONAL_SHEAR = Rule("ACI 318-19 23.4.4")
STRUT_WIDTH = Rule("ACI 318-19 chapter 23", Standing.UNVERIFIED)


@dataclass(frozen=True)
class Web:
    """One direction of distributed steel across a strut. `sine` is of its angle to the strut."""

    ratio: float
    spacing: float
    sine: float


@dataclass(frozen=True)
class Rules:
    modern: bool
    method: Rule
    tie: Rule
    strut: Rule
    node: Rule
    anchorage: Rule
    angle: Rule

    def bare_strut(self, lightweight: float) -> float:
        """βs of an interior strut without enough steel across it.

        Source: ACI 318-19 23.4; ACI 318-05 Appendix A. Units: none.
        """
        return 0.4 if self.modern else 0.6 * lightweight

    def is_crossed(self, webs: Sequence[Web], fc: float) -> bool:
        """Whether the steel across an interior strut earns it βs = 0.75.

        Source: ACI 318-19 23.4; ACI 318-05 Appendix A. Units: mm, MPa.
        """
        steep = sin(radians(40)) - 1e-9
        if self.modern:
            close = [web for web in webs if web.spacing <= 300]
            both_ways = len(close) == 2 and all(web.ratio >= 0.0025 for web in close)
            return both_ways or any(web.sine >= steep and web.ratio * web.sine**2 >= 0.0025 for web in close)
        usable = [web for web in webs if len(webs) > 1 or web.sine >= steep]
        return fc <= 40 and sum(web.ratio * web.sine for web in usable) >= 0.003


def node_factor(ties: int) -> float:
    """βn of a node that anchors this many ties.

    Source: ACI 318-19 23.9. Units: none.
    """
    return (1.0, 0.8, 0.6)[min(ties, 2)]


def diagonal_shear(fc: float, lightweight: float, width: float, depth: float, slope: float) -> float:
    """The nominal shear up to which βs is 0.75 with no distributed steel. `slope` is tan θ.

    Source: ACI 318-19 23.4.4. Units: N, mm, MPa.
    """
    return 0.42 * slope * lightweight * min(sqrt(2 / (1 + 0.004 * depth)), 1.0) * sqrt(fc) * width * depth


def deep_shear_limit(fc: float, width: float, depth: float) -> float:
    """The most that Vn of a deep beam may be.

    Source: ACI 318 9.9.2.1. Units: N, mm, MPa.
    """
    return 0.83 * sqrt(fc) * width * depth


_OLD = Rule("ACI 318-05 Appendix A")
RULES: dict[Edition, Rules] = {
    "aci318-19": Rules(
        True,
        Rule("ACI 318-19 chapter 23"),
        Rule("ACI 318-19 23.7.2"),
        Rule("ACI 318-19 23.4"),
        Rule("ACI 318-19 23.9"),
        Rule("ACI 318-19 23.8", Standing.UNVERIFIED),
        Rule("ACI 318-19 23.2.7"),
    ),
    "aci318-05": Rules(False, _OLD, _OLD, _OLD, _OLD, *[Rule(_OLD.clause, Standing.UNVERIFIED)] * 2),
}
