"""Expected values are textbook beam formulas, and ACI 318-19 Table 5.3.1."""

import pytest
from pytest import approx

from retrofit_gui.checks.actions.effects import combination_text
from tests.beams import checked, checked_at, fixed, kN, kNm, pins, point, uniform

L = 6000


def test_point_load_reactions():
    assert checked(length=10000, loads=[point(100 * kN, 2000)]).actions.reactions[0] == approx([80 * kN, 20 * kN])


def test_couple_reactions():
    couple = {"kind": "couple", "case": "dead", "M": 10 * kNm, "x": 2000}
    result = checked(length=5000, loads=[couple])
    assert result.actions.reactions[0] == approx([-2 * kN, 2 * kN])
    assert (result["flexure.hogging"].demand, result["flexure.sagging"].demand) == approx((4 * kNm, 6 * kNm))


@pytest.mark.parametrize(
    ("fields", "sagging", "hogging"),
    [
        ({}, 1 / 8, 0),
        ({"supports": fixed(0)}, 0, 1 / 2),
        ({"supports": fixed(0, L)}, 1 / 24, 1 / 12),
        ({"supports": fixed(0) + pins(L)}, 9 / 128, 1 / 8),
        ({"length": 3 * L, "supports": pins(0, L, 2 * L, 3 * L)}, 0.08, 0.1),
    ],
)
def test_moments_under_uniform_load(fields, sagging, hogging):
    result = checked(loads=[uniform(10)], **fields)
    found = result["flexure.sagging"].demand, result["flexure.hogging"].demand
    assert found == approx((sagging * 10 * L**2, hogging * 10 * L**2), rel=5e-4)


def test_triangular_load():
    load = {"kind": "trapezoidal", "case": "dead", "w_start": 0, "w_end": 10}
    assert checked(loads=[load])["flexure.sagging"].demand == approx(10 * L**2 / (9 * 3**0.5), rel=1e-4)


def test_live_load_is_patterned_span_by_span():
    result = checked(length=3 * L, supports=pins(0, L, 2 * L, 3 * L), loads=[uniform(10, "live")])
    assert result["flexure.sagging"].demand == approx(0.10125 * 10 * L**2, rel=5e-4)
    assert result["flexure.hogging"].demand == approx(7 / 60 * 10 * L**2, rel=5e-4)


def test_self_weight():
    assert checked(self_weight=True)["flexure.sagging"].demand == approx(0.3 * 0.5 * 24 * L**2 / 8)


def test_combinations():
    def demand(*loads, sign="sagging"):
        return checked_at(L / 2, f"flexure.{sign}", basis="design", loads=loads).demand / (L**2 / 8)

    assert demand(uniform(10), uniform(1, "live")) == approx(14)
    assert demand(uniform(10), uniform(5, "live"), uniform(2, "snow")) == approx(12 + 8 + 1)
    assert demand(uniform(10), uniform(1, "live"), uniform(5, "roof_live")) == approx(12 + 8 + 1)
    assert demand(uniform(10), uniform(12, "wind"), sign="hogging") == approx(12 - 9)
    assert demand(uniform(10), uniform(-5, "live")) == approx(14)


def test_combinations_list_only_the_cases_present():
    result = checked(basis="design", loads=[uniform(1), uniform(1, "live"), uniform(1, "seismic")])
    assert list(map(combination_text, result.assessment.combinations)) == [
        "1.4D",
        "1.2D + 1.6L",
        "1.2D + 1.0E + 1.0L",
        "0.9D + 1.0E",
    ]
