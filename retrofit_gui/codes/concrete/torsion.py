"""The torsion, and the axial compression, that a beam's checks may neglect. In N, mm and MPa."""

from math import sqrt

from retrofit_gui.codes.rules import Rule, Standing
from retrofit_gui.model.materials import Concrete

PHI = 0.75
COMPRESSION_SHARE = 0.10  # Of f'c Ag.

_OWN_CLAUSES = ("ACI 318-19", "ACI 318-14")  # A code is given by its name.


def _rule(code: str, clause: str, standing: Standing) -> Rule:
    """No source was found for the other codes' own limits, so ACI's are borrowed."""
    if code not in _OWN_CLAUSES:
        return Rule(f"ACI 318-19 {clause}", Standing.BORROWED)
    return Rule(f"{code} {clause}", standing)


def threshold_rule(code: str) -> Rule:
    """Where the threshold torsion comes from, under the code of this name.

    Source: ACI 318 Table 22.7.4.1(a). Units: none.
    """
    return _rule(code, "Table 22.7.4.1(a)", Standing.CODE if code == "ACI 318-19" else Standing.UNVERIFIED)


def compression_rule(code: str) -> Rule:
    """Where the axial compression that may be neglected comes from, under the code of this name.

    Source: ACI 318 9.5.2.1. Units: none.
    """
    return _rule(code, "9.5.2.1", Standing.UNVERIFIED)


def threshold(concrete: Concrete, width: float, height: float, tension: float) -> float:
    """Tth of a solid rectangle under an axial `tension`, with the cap on √f'c of 22.7.2.1.

    Source: ACI 318 Table 22.7.4.1(a). Units: N, mm, N·mm.
    """
    root, area = concrete.lightweight_factor * min(sqrt(concrete.fc), 8.3), width * height
    return 0.083 * root * area**2 / (2 * (width + height)) * sqrt(max(1 - tension / (0.33 * area * root), 0.0))
