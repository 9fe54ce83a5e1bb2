"""ACI 318, law by law. Each value is worked by hand from the clause that the function cites."""

import numpy as np

from retrofit_gui.codes import CODES
from retrofit_gui.codes.concrete import aci318, aci318_19
from retrofit_gui.model.materials import Concrete
from retrofit_gui.model.sections import Rectangle
from tests.webs import C25, SECTION, WITH_STIRRUPS, WITHOUT_STIRRUPS, near, one, web

ACI19, ACI14 = CODES["aci318-19"], CODES["aci318-14"]
VC = one(127_500)


def test_combinations():
    assert ("snow", {"dead": 1.2, "snow": 1.6, "live": 1.0}) in list(ACI19.combination_rows("snow"))
    assert ACI19.combinations(["dead", "live", "wind"]) == [
        {"dead": 1.4},
        {"dead": 1.2, "live": 1.6},
        {"dead": 1.2, "wind": 1.0, "live": 1.0},
        {"dead": 0.9, "wind": 1.0},
    ]


def test_concrete():
    assert ACI19.strength(25, True) == 25
    assert ACI19.modulus(C25) == near(23_500)  # 4700 · 5
    assert ACI19.rupture_modulus(Concrete(fc=25, lightweight_factor=0.75)) == near(2.325)  # 0.62 · 0.75 · 5


def test_stress_block():
    assert (ACI19.crushing_strain(25), ACI19.block_intensity(25)) == (0.003, 0.85)
    assert [ACI19.block_share(25), ACI19.block_share(42), ACI19.block_share(55)] == near([0.85, 0.75, 0.65])
    assert ACI19.block(35, True) == near((0.85, 0.80))


def test_phi_in_flexure():
    assert ACI14.ductility(one(0.004), one(0.0025)) == near(0.6)  # 0.0015 / 0.0025
    assert ACI19.ductility(one(0.004), one(0.0025)) == near(0.5)  # 0.0015 / 0.003
    assert ACI19.flexure_phi(np.array([0.001, 0.004, 0.01]), one(0.0025)) == near([0.65, 0.775, 0.9])


def test_most_steel():
    assert ACI14.least_beam_strain(one(0.0021)) == near(0.004)
    assert ACI19.least_beam_strain(one(0.0021)) == near(0.0051)
    assert ACI19.balanced_share(False) is None


def test_least_steel():
    assert ACI19.least_flexural_ratio(25, 420) == near(0.003333)  # 1.4 / 420
    assert ACI19.least_flexural_ratio(49, 690) == near(0.003182)  # 0.25 · 7 / 550
    assert ACI19.least_steel_width(300, 900, 500, determinate=True) == 600
    assert ACI19.least_steel_width(300, 900, 500, determinate=False) == 300


def test_effective_flange():
    assert ACI19.flange_overhang(100, 300, True, 8000) == 800  # 8 · 100
    assert ACI19.flange_overhang(100, 300, True, 4000) == 500  # 4000 / 8
    assert ACI19.flange_overhang(100, 300, False, 6000) == 500  # 6000 / 12


def test_development_length():
    assert ACI19.development_length(C25, 420, 16, roomy=True, top=False) == near(640)  # 420 · 16 / (2.1 · 5)
    assert ACI19.development_length(C25, 420, 25, roomy=False, top=True) == near(2482)  # 1.3 · 420 · 25 / (1.1 · 5)
    assert (ACI19.is_top_bar(550, 240), ACI19.is_top_bar(550, 260)) == (True, False)
    assert (ACI14.grade_factor(550), ACI19.grade_factor(550), ACI19.grade_factor(690)) == (1, 1.15, 1.3)


def test_cut_offs():
    assert (ACI19.cut_off_extension(500, 25), ACI19.cut_off_extension(250, 25)) == (500, 300)
    assert (ACI19.cut_off_shear_share(25, False), ACI19.cut_off_shear_share(25, True)) == (2 / 3, 3 / 4)
    assert ACI19.cut_off_shear_share(43, True) == 2 / 3


def test_concrete_shear():
    assert ACI14.concrete_shear(web(), WITHOUT_STIRRUPS) == near(127_500)  # 0.17 · 5 · 150 000
    assert ACI14.concrete_shear(web(fc=100), WITHOUT_STIRRUPS) == near(211_650)  # √f'c is held to 8.3
    assert aci318_19.size_factor(one(500)) == near(0.8165)  # √(2 / 3)
    assert ACI19.concrete_shear(web(), WITHOUT_STIRRUPS) == near(80_830)  # 0.66 · 0.8165 · 0.2 · 5 · 150 000
    assert ACI19.concrete_shear(web(), WITH_STIRRUPS) == near(127_500)
    assert ACI19.concrete_shear(web(steel_ratio=0.027), WITH_STIRRUPS) == near(148_500)  # 0.66 · 0.3 · 5 · 150 000


def test_most_stirrups():
    assert aci318.by_root(web(), 0.5) == (near(375_000), "0.5 * sqrt(f'_c) * b_w * d")
    assert ACI19.shear_steel_cap(web(), VC)[0] == near(495_000)  # 0.66 · 5 · 150 000


def test_least_stirrups():
    assert ACI19.least_stirrup_shear(web())[0] == near(52_500)  # 0.35 · 150 000
    assert ACI19.least_stirrup_shear(web(fc=49))[0] == near(65_100)  # 0.062 · 7 · 150 000
    assert ACI19.stirrup_threshold(web(), VC, SECTION)[0] == near(62_250)  # 0.083 · 5 · 150 000
    assert ACI14.stirrup_threshold(web(), VC, SECTION)[0] == near(63_750)  # Vc / 2
    assert (ACI19.is_shallow(Rectangle(width=300, height=250)), ACI19.is_shallow(SECTION)) == (True, False)


def test_spacing():
    assert ACI19.heavy_shear(web(), VC)[0] == near(247_500)  # 0.33 · 5 · 150 000
    assert ACI19.greatest_spacing(np.array([500, 1500]), 0) == near([250, 600])
    assert ACI19.greatest_spacing(one(500), 1) == near(500)
    assert ACI19.greatest_leg_spacing(np.array([500, 1500])) == near([500, 600])
    assert ACI19.spacing_formula(across=False, inclined=False) == "min(d / 2, 600)"


def test_deflection():
    assert ACI14.effective_inertia(4e9, 1e9, 50e6, 100e6) == near(1.375e9)  # 1 + 3 / 8
    assert ACI19.effective_inertia(4e9, 1e9, 50e6, 100e6) == near(1.0909e9)  # 1 / (1 - 0.75 / 9)
    assert (ACI19.deflection_limit("floor"), ACI19.deflection_limit("fragile")) == ((360, False), (480, True))
