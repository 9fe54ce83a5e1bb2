"""Hooks, ends and spacing of bars, flanges and total deflection, each worked by hand."""

from types import SimpleNamespace

import numpy as np
from pytest import approx

from retrofit_gui.codes import CODES, rules_for
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.materials import Concrete
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.units import NUMBER
from tests.checks.test_working import assert_lines_add_up

ACI14, ACI19, C21 = CODES["aci318-14"].detailing, CODES["aci318-19"].detailing, Concrete(fc=21)


def sheet_with(**values):
    sheet = Sheet()
    for symbol, value in values.items():
        sheet.given(symbol.replace("fc", "f'_c"), value, NUMBER, Msg(symbol))
    return sheet


def test_one_diameter_is_roomy_only_within_minimum_stirrups():
    assert [ACI14.is_roomy(25, 33, 40, stirrups) for stirrups in (True, False)] == [True, False]
    assert [ACI14.is_roomy(25, 50, cover, False) for cover in (25, 24)] == [True, False]


def test_hook_length():
    assert ACI14.hook_length(C21, 420, 25.4, 50) == approx(558.7, abs=0.1)  # 0.24 · 420 · 25.4 / 4.5826
    assert ACI14.hook_length(C21, 420, 25.4, 65) == approx(391.1, abs=0.1)  # 0.7 of it
    assert ACI19.hook_length(C21, 420, 25.4, 65) == approx(408.1, abs=0.1)  # 420 · 0.8 · 128.01 / (23 · 4.5826)
    assert ACI19.hook_length(C21, 420, 25.4, 50) == approx(510.1, abs=0.1)  # 1.25 of it
    assert (ACI19.shortest_hook(25.4), ACI19.shortest_hook(12.7)) == approx((203.2, 150))


def test_the_working_of_a_hook():
    for rules, value in ((ACI14, 391.09), (ACI19, 408.08)):
        sheet = sheet_with(fc=21, λ=1, f_y=420, d_b=25.4)
        rules.explain_hook_length(sheet, C21, 25.4, 65, value)
        assert_lines_add_up(SimpleNamespace(working=lambda sheet=sheet: sheet, id=""), "SI")


def test_extra_stirrups_serve_a_cut_off_only_if_they_are_close():
    assert ACI14.cut_off_spare_shear(300, 540, 135, 0.5) == approx(66_420)  # 0.41 · 300 · 540, with s = d / (8 · 0.5)
    assert ACI14.cut_off_spare_shear(300, 540, 140, 0.5) == np.inf


def test_spacing_for_crack_control():
    assert ACI19.crack_control_spacing(280, 50) == approx(255)  # 380 − 125
    assert ACI19.crack_control_spacing(280, 20) == approx(300)
    assert ACI19.crack_control_spacing(236.8, 47.5) == approx(330.6, abs=0.1)  # 449.3 − 118.75


def test_a_tee_is_a_quarter_of_its_span_wide_in_peru_and_colombia():
    for code in (CODES["e060"], CODES["nsr-10"]):
        assert code.flange_overhang(100, 300, True, 4000) == 350  # (1000 − 300) / 2
        assert code.flange_overhang(100, 300, False, 6000) == 500


def test_total_deflection():
    assert CODES["aci318-19"].total_deflection_limit(7000, False, "floor") is None
    assert CODES["ntc-2023"].total_deflection_limit(7000, False, "floor")[0] == approx(34.17, abs=0.01)
    assert CODES["ntc-2023"].total_deflection_limit(2400, True, "fragile")[0] == approx(16)  # 2 · (3 + 5)
    assert CODES["en1992-2004"].total_deflection_limit(5000, False, "floor")[0] == 20


def test_spacing_of_strips_and_length_past_an_inflection_point():
    for code in ("aci318-19", "en1992-2004"):
        guide = rules_for(CODES[code], True).guide
        limits = guide.shear.greatest_spacing(np.full(2, 220.0), np.full(2, 440.0), np.array([50.0, 150.0]))
        assert limits.tolist() == [220, 260]
        guide.shear.explain_greatest_spacing(sheet := sheet_with(s_st=220, d=440, w_f=150), 260)
        assert_lines_add_up(SimpleNamespace(working=lambda sheet=sheet: sheet, id=""), "SI")
        assert [guide.anchorage.inflection_extension(depth) for depth in (540, 250)] == [270, 150]
