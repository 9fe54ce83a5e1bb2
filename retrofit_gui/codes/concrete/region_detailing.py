"""Detailing of deep beams and coupling beams, in N, mm and MPa."""

from typing import NamedTuple

from retrofit_gui.codes.rules import Rule, Standing

LEAST_DIAGONAL_BARS = 4  # In each diagonal group. ACI 318-19 18.10.7.4.


class WebRules(NamedTuple):
    """The least steel in a deep beam's web as shares of its concrete, and the clauses for that and for its spacing."""

    upright: float
    level: float
    amount: Rule
    spacing: Rule


def least_web_steel(code_name: str) -> WebRules:
    """Av / (bw·s) and Avh / (bw·s2) of a deep beam. Codes that have no sourced rule borrow ACI's.

    Source: ACI 318-19 9.9.3.1; NSR-10 C.11.7.4; NSR-10 C.11.7.5. Units: none.
    """
    if code_name == "NSR-10":
        rule = Rule("NSR-10 C.11.7.4, C.11.7.5")
        return WebRules(0.0025, 0.0015, rule, rule)
    edition = code_name if code_name.startswith("ACI") else "ACI 318-19"
    return WebRules(0.0025, 0.0025, Rule(f"{edition} 9.9.3.1"), Rule(f"{edition} 9.9.4.3", Standing.UNVERIFIED))


def greatest_web_spacing(depth: float) -> float:
    """The greatest spacing of a deep beam's web steel, either way. `depth` is d.

    Source: ACI 318-19 9.9.4.3; NSR-10 C.11.7.4; NSR-10 C.11.7.5. Units: mm.
    """
    return min(depth / 5, 300.0)


def hinge_length(height: float) -> float:
    """The length from a wall's face over which a beam is detailed to yield. `height` is h.

    Source: ACI 318-19 18.6.4.1. Units: mm.
    """
    return 2 * height
