"""ACI 440.2R-17, law by law. Each value is worked by hand, with the materials of the guide's examples."""

import numpy as np

from retrofit_gui.codes import CODES, rules_for
from retrofit_gui.codes.frp import aci440
from retrofit_gui.codes.rules import Rule, Standing
from retrofit_gui.model.materials import Frp
from retrofit_gui.model.parts import FrpWrap
from tests.beams import SHEET
from tests.webs import near, one, web

GUIDE, AGAINST_A_TEST = (rules_for(CODES["aci318-19"], design).guide for design in (True, False))
PLATE_STIFFNESS = 2 * 1.02 * 37_000  # The flexure example, on f'c = 34.5 MPa.
SHEET_STIFFNESS = 0.1651 * 227_530  # The shear example, on f'c = 20.7 MPa with dfv = 406 mm.


def test_substrate():
    assert (GUIDE.limits.can_bond(17), GUIDE.limits.can_bond(16.9)) == (True, False)
    assert AGAINST_A_TEST.limits.can_bond(12)


def test_exposure():
    assert GUIDE.limits.exposure_factor("glass", "exterior") == 0.65
    assert AGAINST_A_TEST.limits.exposure_factor("glass", "exterior") == 1
    assert GUIDE.limits.rupture_strain(Frp(**SHEET), "interior") == near(0.01425)  # 0.95 · 0.015
    assert GUIDE.limits.rupture_strain(Frp(**SHEET | {"strength": 2300}), "interior") == near(0.0095)


def test_strengthening_limit_and_creep():
    assert GUIDE.limits.strengthening_factors(0.2) == (1.1, 0.75)
    assert GUIDE.limits.strengthening_factors(0.8) == (1.1, 1.0)
    assert [GUIDE.limits.creep_share(fiber) for fiber in ("carbon", "aramid", "glass")] == [0.55, 0.30, 0.20]


def test_development():
    assert aci440.development_length(34.5, PLATE_STIFFNESS) == near(113.4)  # √(75 480 / 5.874)
    assert GUIDE.anchorage.development_length(34.5, PLATE_STIFFNESS) == near(113.4)
    # A 10 mm bar at 0.7 · 0.01 · 138 000 = 966 MPa: db · ffd / (4 · 6.9)
    assert GUIDE.anchorage.groove_development_length(78.54, 31.416, 138_000, 0.01) == near(350)


def test_plate_ends():
    assert GUIDE.anchorage.peeling_shear(100_000) == near(67_000)
    assert GUIDE.anchorage.clamp_strain(20.7, SHEET_STIFFNESS, 406, 0.016) == near(0.003179)
    assert GUIDE.anchorage.clamp_strain(20.7, SHEET_STIFFNESS, 406, 0.004) == near(0.003)  # κv is at most 0.75
    assert GUIDE.anchorage.clamp_strain(20.7, SHEET_STIFFNESS, 40, 0.016) == 0


def test_strain_limits_in_flexure():
    assert GUIDE.flexure.debonding_strain(34.5, one(PLATE_STIFFNESS), 1) == near(0.008766)  # 0.41 √(34.5 / 75 480)
    assert (GUIDE.flexure.rupture_limit(0.01), GUIDE.flexure.groove_limit(0.01)) == near((0.009, 0.007))


def test_parabolic_block():
    # At its peak strain, 1.7 · 25 / 23 500, a parabola fills 2/3 of its rectangle with its centroid at 3/8.
    assert GUIDE.flexure.early_block(25, one(0.0018085)) == (near(8 / 9), near(0.75))


def test_phi_is_that_of_2014():
    assert GUIDE.flexure.flexure_phi(np.array([0.004, 0.005]), one(0.0025)) == near([0.8, 0.9])


def test_standing_of_a_strengthened_section():
    assert GUIDE.flexure.rule(all_frp=True, all_on_surface=True) == Rule("ACI 440.2R-17 10.2")
    assert GUIDE.flexure.rule(all_frp=False, all_on_surface=True).standing is Standing.ASSUMPTION
    assert rules_for(CODES["ntc-2017"], True).guide.flexure.rule(True, True).standing is Standing.UNVERIFIED


def test_closed_wrap():
    assert (aci440.full_wrap_strain(0.016), aci440.full_wrap_strain(0.004)) == near((0.004, 0.003))
    assert GUIDE.shear.closed_strain(0.016) == GUIDE.shear.narrow_crack_strain(0.016) == 0.004


def test_bonded_wrap():
    assert aci440.active_bond_length(SHEET_STIFFNESS) == near(51.76)  # 23 300 / 37 565^0.58
    assert aci440.concrete_factor(20.7) == near(0.8377)  # (20.7 / 27)^(2/3)
    assert aci440.scheme_factor(51.76, one(406), 1) == near(0.8725)
    assert aci440.scheme_factor(51.76, one(406), 2) == near(0.7450)
    assert aci440.long_joint_strain(20.7, SHEET_STIFFNESS) == near(0.003643)  # 0.8377 · 51.76 / 11 900
    assert GUIDE.shear.bonded_strain(20.7, SHEET_STIFFNESS) == near(0.003643)
    assert GUIDE.shear.build_up_length(20.7, SHEET_STIFFNESS) == near(103.5)  # 2 Le
    wrap = FrpWrap(scheme="U", material=SHEET)
    assert GUIDE.shear.wrap_strain(wrap, True, 20.7, 0.016, one(SHEET_STIFFNESS), one(406)).strain == near(0.003179)


def test_what_counts_in_shear():
    assert [GUIDE.shear.psi(scheme) for scheme in ("full", "U", "sides")] == [0.95, 0.85, 0.85]
    assert GUIDE.shear.counts_unanchored("sides")
    assert GUIDE.shear.reinforcement_cap(web())[0] == near(495_000)  # 0.66 · 5 · 150 000
