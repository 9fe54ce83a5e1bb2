"""Expected values are worked by hand from ACI 318 chapter 22 and ACI 440.2R-17 chapter 11, on beam R (d = 450)."""

from itertools import pairwise
from math import sqrt

import numpy as np
import pytest
from pytest import approx

from retrofit_gui.checks.records import Mode, Status
from tests.beams import (
    bars,
    beam,
    checked,
    checked_at,
    conditions,
    fixed,
    kN,
    pins,
    point,
    rectangle,
    stirrups,
    straps,
    tee,
    uniform,
    warnings,
    wrap,
)

VC = 0.17 * sqrt(30) * 300 * 450
VS = 100 * 420 * 450 / 200
FULL_SHEET = 2 * 0.165 * 230000 * 0.004  # N for each mm of crack
LOADED = {"loads": [uniform(10)]}


def shear(x, *parts, **fields):
    return checked_at(x, "shear", **{"parts": [bars(), *parts], **LOADED, **fields})


def test_contributions_add_with_their_factors():
    check = shear(1500, stirrups(), wrap(scheme="full"), straps(), basis="design")
    by_straps = 2 * 1.4 * 25 * (100 + 200 + 150 + 50)
    assert check.existing_capacity == approx(0.75 * (VC + VS))
    assert check.capacity == approx(0.75 * (VC + VS + by_straps + 0.95 * FULL_SHEET * 450))


def test_row_b_governs_a_heavily_reinforced_web():
    check = checked_at(1500, "shear", parts=[bars(count=4, area=1000), stirrups()])
    assert check.details["Vc"] == approx(0.66 * (4000 / 135000) ** (1 / 3) * sqrt(30) * 135000)


def test_wraps_do_not_lift_the_concrete_out_of_row_c():
    row_c = 0.66 * sqrt(2 / 2.8) * (942.48 / 135000) ** (1 / 3) * sqrt(30) * 135000
    assert shear(1500, wrap()).details["Vc"] == approx(row_c, rel=1e-4)


def test_the_cap_takes_the_frp_before_its_factor():
    check, cap = shear(1500, stirrups(), wrap(scheme="full", plies=5), basis="design"), 0.66 * sqrt(30) * 135000
    assert check.capacity == approx(0.75 * (VC + VS + 0.95 * (cap - VS)))
    assert check.mode is Mode.WEB_CRUSHING


def test_side_strips_lose_two_bond_lengths():
    bond = 23300 / (0.165 * 230000) ** 0.58
    strain = (30 / 27) ** (2 / 3) * (250 - 2 * bond) / 250 * bond / 11900
    check = shear(1500, wrap(scheme="sides", top=200, width=100, spacing=200))
    assert check.details["Vf"] == approx(2 * 0.165 * 100 * 230000 * strain * 250 / 200)


def test_an_inclined_sheet():
    assert shear(1500, wrap(scheme="full", angle=45)).details["Vf"] == approx(
        FULL_SHEET * 450
    )  # sin α (sin α + cos α) = 1


def test_a_wrap_stops_under_the_slab():
    under = shear(1500, wrap(top=80), section=tee()).details["Vf"]
    assert shear(1500, wrap(), section=tee()).details["Vf"] == under < shear(1500, wrap()).details["Vf"]


def test_stacked_wraps_peel_as_one():
    assert shear(1500, wrap(plies=2), wrap(plies=2)).details["Vf"] == approx(shear(1500, wrap(plies=4)).details["Vf"])


def test_one_narrow_strip_is_not_a_sheet():
    strip = wrap(scheme="full", width=100, spacing=100, start=1450, end=1550)
    assert shear(1500, strip).details["Vf"] == approx(FULL_SHEET * 100)
    assert shear(1800, strip).details["Vf"] == 0


def test_credit_falls_off_across_a_zone_s_end():
    credit = [shear(x, stirrups(end=2000)).details["Vs"] for x in (1775, 2000, 2225)]
    assert credit == approx([VS, VS / 2, 0], abs=0.01)


def test_two_zones_that_meet_leave_no_dip():
    assert shear(2000, stirrups(end=2000), stirrups(start=2000)).details["Vs"] == approx(VS)


def test_the_first_stirrup_half_a_spacing_from_the_face_gives_the_full_formula():
    assert shear(0, stirrups(start=100)).details["Vs"] == approx(VS)


def test_a_gap_between_zones_is_found():
    result = checked(parts=[bars(), stirrups(end=1003), stirrups(start=1457)], **LOADED)
    assert (result["shear"].details["Vs"], result["shear"].x) == (0, approx(1228))


def test_pieces_that_a_crack_can_miss_count_for_nothing():
    assert shear(1500, wrap(width=50, spacing=600)).details["Vf"] == 0
    assert shear(1500, stirrups(spacing=500)).details["Vs"] == 0


@pytest.mark.parametrize("x", np.linspace(1700, 3400, 18).tolist())
def test_near_its_ends_a_zone_gives_no_more_than_the_straps_really_cut(x):
    zone = straps(start=2000, end=3025)
    places = [(left + right) / 2 for left, right in beam(parts=[zone]).parts[0].pieces(6000)]
    cut = sum(2 * 1.4 * 25 * max(225 - abs(place - x), 0) for place in places)
    assert shear(x, zone).details["Vstraps"] <= cut * 1.001 + 20


def test_inclined_stirrups_resist_one_direction_only():
    leaning = stirrups(angle=45, lean="left")
    assert shear(1500, leaning).details["Vs"] == approx(VS * sqrt(2))
    assert shear(4500, leaning).details["Vs"] == 0
    assert "leans the wrong way" in warnings(checked(parts=[bars(), leaning], loads=[uniform(40)]))
    assert shear(1500, leaning, bars(depth=50), loads=[uniform(10, "seismic")]).details["Vs"] == 0


@pytest.mark.parametrize("make", [straps, stirrups, lambda spacing: wrap(width=25, spacing=spacing)])
def test_capacity_never_rises_with_spacing(make):
    capacities = [shear(1500, make(spacing=spacing)).capacity for spacing in range(30, 700, 7)]
    assert all(wider <= closer * (1 + 1e-12) for closer, wider in pairwise(capacities))
    assert capacities[-1] < capacities[0]


def test_equation_3_13_is_not_used_past_half_the_depth():
    details = shear(1500, straps(spacing=300)).details
    assert "straps_eq_3_13" not in details
    assert details["Vstraps"] == approx(2 * 1.4 * 25 * 150)


def test_thin_straps_yield():
    check = shear(1500, straps(thickness=0.2, bond_stress=3))
    assert (check.details["Vstraps"], check.mode) == (approx(2 * 4 * 25 * 0.2 * 250), Mode.STRAP_YIELD)


def test_shear_is_read_at_d_from_the_face():
    assert shear(0, supports=pins(0, 6000, width=200)).demand == approx(10 * (3000 - 100 - 450))


@pytest.mark.parametrize(
    ("fields", "demand"),
    [
        ({"supports": pins(0, 6000, indirect=True)}, 30 * kN),
        ({"loads": [uniform(10), point(6 * kN, 300)]}, 35.7 * kN),
        ({"loads": [uniform(-10)], "parts": [bars(depth=50)]}, 30 * kN),
    ],
)
def test_shear_is_read_at_the_face_when_the_support_does_not_help(fields, demand):
    assert checked(**LOADED | fields)["shear"].demand == approx(demand)


def test_depth_and_steel_come_from_the_face_in_tension():
    parts = [bars(), bars(count=2, depth=80)]
    check = checked(length=3000, supports=fixed(0), parts=parts, **LOADED)["shear"]
    assert check.details["d"] == 420
    assert check.details["Vc"] == approx(
        0.66 * sqrt(2 / 2.68) * (628.32 / 126000) ** (1 / 3) * sqrt(30) * 126000, rel=1e-4
    )


def test_a_cracked_face_with_no_bars_is_not_checked():
    check = checked(length=3000, supports=fixed(0), **LOADED)["shear"]
    assert (check.status, check.capacity) == (Status.NOT_CHECKED, None)


def test_wide_webs_have_their_leg_spacing_flagged():
    wide = {"section": rectangle(600, 500), "parts": [bars(count=6), stirrups(area=79)], "cover": 35}
    check = checked(basis="design", loads=[uniform(40)], **wide)["shear.leg_spacing"]
    assert (check.demand, check.capacity, check.status) == (approx(520, abs=0.1), 450, Status.FAIL)
    assert "leg spacing" in warnings(checked(**wide))
    assert "leg spacing" in warnings(checked("aci318-14", loads=[uniform(80)], **wide))


def test_spacing_limits_halve_under_heavy_shear():
    def limit(w):
        return checked(parts=[bars(), stirrups(area=150)], loads=[uniform(w)])["shear.spacing"].capacity

    assert (limit(100), limit(160)) == (225, 112.5)


def test_missing_or_wide_stirrups_fail_until_wraps_take_their_place():
    def result(*parts):
        return checked(basis="design", parts=[bars(), *parts], loads=[uniform(15)])

    assert result()["shear.minimum_steel"].status is Status.FAIL
    assert result(stirrups(spacing=300))["shear.spacing"].status is Status.FAIL
    wrapped = result(stirrups(spacing=300, area=30), wrap())
    assert wrapped.status is Status.PASS
    assert "Bonded parts serve as the minimum" in conditions(wrapped)


def test_wraps_may_not_carry_what_the_bare_beam_could_not_survive():
    result = checked(
        basis="design", parts=[bars(count=5, diameter=25), wrap(scheme="full", plies=3)], loads=[uniform(45)]
    )
    assert (result["shear"].status, result["strengthening_limit.shear"].status) == (Status.PASS, Status.FAIL)


def test_a_deep_span_whose_bearings_have_no_length_is_never_a_pass():
    assert checked(length=1800, parts=[bars(), stirrups()], **LOADED).status is Status.INCOMPLETE
    near = checked(parts=[bars(), stirrups()], loads=[point(50 * kN, 800)])
    assert near["deep_span"].status is Status.NOT_CHECKED


def test_a_small_load_near_a_support_is_only_a_warning():
    result = checked(parts=[bars(), stirrups()], loads=[uniform(20), point(2 * kN, 800)])
    assert result.status is Status.PASS
    assert "deep shear span" in warnings(result)


def test_a_shallow_beam_relies_on_stirrups_that_only_raise_the_concrete_s_share():
    """Vu = 76.4 kN. With none, Table 22.5.5.1(c) gives φVc = 0.75 · 0.66 · 0.00798^⅓ · √30 · 600 · 210 = 68.3 kN."""
    parts = [bars(count=5, diameter=16, depth=210), stirrups(legs=4, spacing=200)]
    loads = [uniform(20), uniform(22, "live")]
    check = checked(basis="design", length=3000, section=rectangle(600, 250), parts=parts, loads=loads)["shear.spacing"]
    assert (check.status, check.capacity) == (Status.FAIL, approx(105))


def test_a_gap_between_zones_of_stirrups_is_held_to_the_greatest_spacing():
    """Table 9.7.6.2.2: d/2."""
    zones = [stirrups(area=79, spacing=100, end=600), stirrups(area=79, spacing=100, start=950)]
    result = checked(
        basis="design", parts=[bars(count=4, diameter=25), *zones], loads=[uniform(20), uniform(20, "live")]
    )
    check = result["shear.spacing"]
    assert (check.status, check.demand, check.capacity) == (Status.FAIL, approx(350), approx(225))


@pytest.mark.parametrize(("start", "end", "warned"), [(2500, 3500, True), (93, 5907, False)])
def test_anchors_elsewhere_do_not_hold_a_u_wrap_under_hogging(start, end, warned):
    row = {"kind": "anchors", "depth": 140, "spacing": 200, "start": start, "end": end}
    parts, loads = [bars(), bars(depth=50), stirrups(), wrap(), row], [uniform(30), uniform(26, "live")]
    result = checked(basis="design", section=tee(), supports=fixed(0, 6000), parts=parts, loads=loads)
    assert ("free ends lie in cracked concrete" in warnings(result)) == warned


@pytest.mark.parametrize("indirect", [True, False])
def test_the_hangers_of_an_indirect_support_are_named_as_not_checked(indirect):
    result = checked(basis="design", supports=pins(0, 6000, width=300, indirect=indirect), loads=[uniform(10)])
    assert ("Hanger stirrups" in conditions(result)) == indirect


@pytest.mark.parametrize("inverted", [True, False])
def test_an_inverted_tee_is_warned_that_its_loads_are_taken_to_act_on_top(inverted):
    """ACI 318 9.4.3.2 reads the shear at d only for loads at or near the top."""
    points = [(-450, 0), (450, 0), (450, 150), (150, 150), (150, 500), (-150, 500), (-150, 150), (-450, 150)]
    section = {"shape": "polygon", "points": [(x, 500 - y if inverted else y) for x, y in points]}
    assert ("lower flange" in conditions(checked(basis="design", section=section, loads=[uniform(10)]))) == inverted
