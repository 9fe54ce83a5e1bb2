"""The research models, law by law. Each value is worked by hand from the formula that the function cites."""

import numpy as np

from retrofit_gui.codes import flores, research
from retrofit_gui.model.materials import Concrete
from retrofit_gui.model.parts import SteelStraps
from retrofit_gui.model.studies import BondLaw
from tests.webs import near, one

STRAPS = SteelStraps(width=25, thickness=3, spacing=100, fy=250, bond_stress=1.4)


def test_bond_law():
    assert research.tensile_strength(32) == near(3.004)  # 0.395 · 40^0.55
    assert research.width_factor(1) == near(0.7454)  # √(1.25 / 2.25)
    assert research.fracture_energy(4, 1) == near(0.3422)  # 0.308 · 5/9 · 2
    law = research.interface(BondLaw(source="lu"), Concrete(fc=32, ft=4), 1, 165_000, 1.2)
    assert (law.tau_max, law.s1, law.s0) == near((4.472, 0.05814, 0.15305))  # 1.5 βw ft; 0.0195 βw ft; 2 Gf / τ
    assert research.law_rule(BondLaw(source="lu")).clause == "Lu et al. 2005"


def test_german_anchorage():
    assert research.german_tensile_strength(Concrete(fc=27)) == near(2.7)  # 0.3 · 9
    assert research.german_tensile_strength(Concrete(fc=27, ft=2)) == 2
    # √(fc ft) = 8: 0.24 · 50 · √(160 000 · 8), and 1.4 √(160 000 / 8). Half that length holds 3/4 of the force.
    assert research.german_anchorage(50, 160_000, 32, 2, 500) == near((13_576, 198))
    assert research.german_anchorage(50, 160_000, 32, 2, 99)[0] == near(10_182)


def test_cracks_and_cover():
    assert research.mean_crack_spacing(20, 0.02) == near(150)  # 50 + 0.1 · 20 / 0.02
    assert research.separation_shear(25, 300, 500, 1200) == near(141_230)  # 1.4 · 1.15 · 150 000 · 0.2^(1/3)


def test_anchors():
    assert research.anchor_cone(25, 100) == near(48_400)  # 9.68 · 1000 · 5
    assert (research.anchor_bond_stress(19), research.anchor_bond_stress(20)) == (4.62, 9.07)
    assert research.bolt_area(12) == near(84.82)  # 0.75 · 113.1


def test_one_strap():
    assert flores.yield_force(STRAPS) == 18_750
    assert flores.fracture_energy(32) == near(0.2966)  # 0.308 · 5/9 · √3.004
    assert flores.fracture_force(STRAPS, 32) == near(14_914)  # 25 √(2 · 0.2966 · 200 000 · 3)


def test_straps_along_a_crack():
    assert flores.equation_3_13(STRAPS, 100, one(400)) == near(37_333)  # 25 · 1.4 · 400³ / (2 · 100 · 300)
    assert np.isnan(flores.equation_3_13(STRAPS, 250, one(400)))
    assert flores.shorter_pieces(100, one(400)).ravel() == near([100, 200, 100, 0])
    assert flores.share_between(np.array([[0], [0.25]]), one(0.5)) == near(0.125)  # The first quarter of a triangle.
