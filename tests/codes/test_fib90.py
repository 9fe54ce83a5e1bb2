"""fib Bulletin 90, law by law, worked by hand for C30: fcm = 38 MPa and fctm = 2.8965 MPa.

No published example was found, so these show that the program follows its formulas, not that those are the bulletin's.
"""

import numpy as np

from retrofit_gui.codes import CODES, rules_for
from retrofit_gui.codes.frp import fib90
from retrofit_gui.codes.rules import Standing
from retrofit_gui.model.parts import FrpWrap
from tests.beams import SHEET
from tests.webs import near, one, web

GUIDE = rules_for(CODES["en1992-2004"], True).guide
STIFFNESS = 0.165 * 230_000


def test_bond():
    bond = fib90.Bond(8, gamma_f=1.25, gamma_fb=1.5, k_cr=1.8, k=0.17, shear_coefficient=0.44, slip=0.23)
    assert bond.mean_strength(30) == 38
    assert bond.bond_stress(30) == near(4.616)  # 0.44 √(38 · 2.8965)
    assert bond.bond_length(30, STIFFNESS) == near(68.30)  # π/2 √(37 950 · 0.23 / 4.616)
    assert bond.long_joint_strain(30, STIFFNESS) == near(0.003526)  # √(0.23 · 4.616 / 37 950) / 1.5


def test_strain_limits_in_flexure():
    assert (fib90.width_factor(1 / 3), fib90.width_factor(0.8)) == near((1.118, 1))  # √(5 / 4)
    # 1.8 · 0.17 · 1.118 · √(2 · 11.303 / 198 000) / 1.5
    assert GUIDE.flexure.debonding_strain(30, one(198_000), 1 / 3) == near(0.002437)
    assert (GUIDE.flexure.rupture_limit(0.015), GUIDE.flexure.groove_limit(0.015)) == near((0.012, 0.007))


def test_section():
    assert GUIDE.flexure.early_block(30, one(0.002)) == (near(8 / 9), near(0.75))
    assert GUIDE.flexure.flexure_phi(one(0.001), one(0.002)) == 1
    assert GUIDE.flexure.rule(all_frp=True, all_on_surface=True).standing is Standing.UNVERIFIED
    assert GUIDE.flexure.rule(all_frp=True, all_on_surface=False).standing is Standing.ASSUMPTION


def test_closed_wrap():
    assert (fib90.corner_factor(13), fib90.corner_factor(80)) == near((0.2262, 0.5))  # 0.5 · 0.26 · 1.74
    assert GUIDE.shear.closed_strain(0.015) == near(0.002172)  # 0.8 · 0.2262 · 0.015 / 1.25


def test_share_of_a_long_joint():
    assert fib90.continuous_share(np.array([45.0, 300.0]), one(90)) == near([1 / 3, 0.9])
    assert fib90.strip_counts(one(420), one(150), 100) == (4, 1)
    assert fib90.strips_share(one(420), one(150), 100) == near(0.8611)  # 1 - (1 - 200 / 450) / 4


def test_bonded_wrap():
    assert GUIDE.shear.bonded_strain(30, STIFFNESS) == near(0.003526)
    assert GUIDE.shear.build_up_length(30, STIFFNESS) == near(45.54)  # 2 le / 3
    # Four plies have twice the bond length and half the strain: 0.001763 · (1 - 136.6 / 1200)
    wrap = FrpWrap(scheme="U", plies=4, material=SHEET)
    assert GUIDE.shear.wrap_strain(wrap, True, 30, 0.015, one(4 * STIFFNESS), one(400)).strain == near(0.001562)


def test_what_counts_in_shear():
    assert [GUIDE.shear.counts_unanchored(scheme) for scheme in ("full", "U", "sides")] == [True, True, False]
    assert (GUIDE.shear.psi("U"), GUIDE.shear.anchor_margin) == (1, 1.5)


def test_what_is_borrowed_from_aci():
    assert GUIDE.shear.narrow_crack_strain(0.015) == 0.004
    assert GUIDE.shear.reinforcement_cap(web())[0] == near(495_000)  # 0.66 · 5 · 150 000
