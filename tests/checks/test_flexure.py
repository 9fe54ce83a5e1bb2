"""Beam R is 300 × 500 with three 20 mm bars at 450; by the ACI block its Mn is 197.5 kN·m."""

import numpy as np
import pytest
from pytest import approx

from retrofit_gui.checks.records import Mode, Status
from tests.beams import (
    SHEET,
    bars,
    checked,
    checked_at,
    conditions,
    fails,
    fixed,
    kNm,
    pins,
    plate,
    point,
    stirrups,
    tee,
    uniform,
    warnings,
)

BARE = 197.5 * kNm


def sagging(**fields):
    return checked(**fields)["flexure.sagging"]


def test_beam_r():
    check = sagging()
    assert (check.capacity, check.mode) == (approx(BARE, rel=0.001), Mode.YIELD_THEN_CRUSHING)


def test_hogging_without_top_steel_is_not_the_sagging_strength():
    result = checked(length=2000, supports=fixed(0), loads=[point(10e3, 2000)])
    check = result["flexure.hogging"]
    assert check.capacity == approx(8 * kNm, rel=0.01)
    assert (check.demand, check.status) == (approx(20 * kNm), Status.FAIL)
    assert "no top steel" in check.note.text()
    assert "no top steel" in warnings(result)
    assert result["flexure.sagging"].demand == 0


def test_a_block_deeper_than_the_flange():
    assert sagging(section=tee(), parts=[bars(count=4, diameter=32)]).capacity == approx(634.4 * kNm, rel=0.001)


def test_a_flange_in_tension_adds_nothing():
    assert checked(section=tee(), parts=[bars(depth=50)])["flexure.hogging"].capacity == approx(BARE, rel=0.001)


def test_a_one_sided_flange_states_its_assumption():
    result = checked(section=tee(900, shape="ell"))
    assert result["flexure.sagging"].capacity == approx(207.2 * kNm, rel=0.001)
    assert "slab holds the beam sideways" in conditions(result)
    assert checked(section=tee(900, shape="ell"), restrained=False).status is Status.INCOMPLETE


def test_a_polygon_gives_what_the_same_named_shape_does():
    points = [(0, 0), (0, 80), (150, 80), (150, 500), (450, 500), (450, 80), (600, 80), (600, 0)]
    check = sagging(section={"shape": "polygon", "points": points}, parts=[bars(count=4, diameter=32)])
    assert check.capacity == approx(634.4 * kNm, rel=0.001)


def test_a_plate_debonds():
    check = sagging(parts=[bars(), plate()])
    assert (check.capacity, check.mode) == (approx(238.7 * kNm, rel=0.001), Mode.FRP_DEBONDING)  # 289.7 if it did not


def test_a_thin_sheet_of_low_strain_ruptures():
    assert sagging(parts=[bars(), plate(material=SHEET | {"rupture_strain": 0.008})]).mode is Mode.FRP_RUPTURE


def test_a_plate_in_compression_or_switched_off_adds_nothing():
    for part in (plate(face="top"), plate(enabled=False)):
        assert sagging(parts=[bars(), part]).capacity == approx(BARE, rel=0.001)


def test_stacked_plates_debond_as_one():
    stacked, thick = sagging(parts=[bars(), *[plate(offset=0)] * 2]), sagging(parts=[bars(), plate(plies=2)])
    assert stacked.capacity == approx(thick.capacity)


def test_a_plate_counts_only_from_its_development_length():
    """ldf = √(165000 × 1.2 / √30) = 190 mm."""
    parts = [bars(), plate(start=1000, end=5000)]
    assert checked_at(1180, "flexure.sagging", parts=parts).capacity == approx(BARE, rel=0.001)
    assert checked_at(1200, "flexure.sagging", parts=parts).capacity == approx(238.7 * kNm, rel=0.001)


def test_a_plate_on_a_cantilever_must_be_anchored_in_the_support():
    def root(**anchorage):
        parts = [bars(depth=50), plate(face="top", **anchorage)]
        return checked_at(0, "flexure.hogging", length=2000, supports=fixed(0), parts=parts).capacity

    assert root() == approx(BARE, rel=0.001)
    assert root(anchored_start=True) == approx(238.7 * kNm, rel=0.001)


def test_load_at_bonding_lowers_the_plate_s_strain_at_crushing():
    def capacity(share):
        parts = [bars(count=4, diameter=25), plate(width=300, material=SHEET)]
        return sagging(parts=parts, loads=[uniform(50, at_bonding=share)]).capacity

    assert capacity(1) < capacity(0.5) < capacity(0)


def test_a_plate_bonded_to_a_yielded_beam_is_not_counted():
    result = checked(parts=[bars(), plate()], loads=[uniform(48)])  # 216 kN·m
    assert result["flexure.sagging"].status is Status.FAIL
    assert "Prop the beam" in warnings(result)


def test_weak_concrete_takes_no_plate():
    result = checked(basis="design", fc=15, parts=[bars(), plate()])
    assert result["flexure.sagging"].capacity == result["flexure.sagging"].existing_capacity
    assert (result["substrate"].status, result.status) == (Status.FAIL, Status.FAIL)


def test_corrosion_is_lost_area():
    area = np.pi * 100 * 0.8
    assert sagging(parts=[bars(area_loss_percent=20)]).capacity == approx(sagging(parts=[bars(area=area)]).capacity)


def test_a_cut_off_bar_counts_past_its_extension_and_as_it_develops():
    def capacity(x, **fields):
        return checked_at(x, "flexure.sagging", parts=[bars(start=1000, end=5000, **fields)]).capacity

    assert capacity(1440, development_length=1000) == 0  # within d of the cut-off
    half = 471.24 * 500 * (450 - 471.24 * 500 / (2 * 0.85 * 30 * 300))
    assert capacity(1500, development_length=1000) == approx(half, rel=1e-4)
    # ACI 318-19 Table 25.4.2.3: ld = 500 × 1.15 × 20 / (1.7 √30) = 1235 mm.
    assert capacity(2225) < capacity(2240) == approx(BARE, rel=0.001)


def test_a_beam_fails_where_its_bars_stop_short():
    check = sagging(parts=[bars(start=1000, end=5000)], loads=[uniform(5)])
    assert (check.status, check.mode, check.capacity) == (Status.FAIL, Mode.NO_STEEL, 0)


def test_bars_that_stop_at_the_cover_reach_the_end():
    assert sagging(parts=[bars(start=40, end=5960)], loads=[uniform(20)]).status is Status.PASS


def test_unanchored_bars_develop_from_the_member_s_end():
    parts = [bars(depth=50, anchored_start=False)]
    assert (
        checked(length=2000, supports=fixed(0), parts=parts, loads=[uniform(5)])["flexure.hogging"].status
        is Status.FAIL
    )


def test_a_section_with_no_bars_gives_a_reason_and_no_number():
    result = checked(basis="design", parts=[], loads=[uniform(1, "live")])
    check = result["flexure.sagging"]
    assert (check.status, check.capacity) == (Status.NOT_CHECKED, None)
    assert "no bars" in check.note.text()
    assert (result.status, result.live_load_factor) == (Status.INCOMPLETE, None)


def test_a_support_cast_with_the_beam_is_checked_at_its_face():
    def demand(integral):
        supports = pins(0, 12000) + pins(6000, width=400, integral=integral)
        return checked(length=12000, supports=supports, loads=[uniform(10)])["flexure.hogging"].demand

    assert demand(False) == approx(10 * 6000**2 / 8)
    assert demand(True) == approx(10 * 5800**2 / 2 - 3 / 8 * 10 * 6000 * 5800)


@pytest.mark.parametrize("fc", [17, 20, 30, 45])
def test_strength_has_no_hole_where_the_two_stress_blocks_meet(fc):
    """Adding steel takes the section from debonding to crushing."""
    checks = [sagging(fc=fc, parts=[bars(area=area), plate()]) for area in np.linspace(200, 1600, 141).tolist()]
    capacities = np.array([check.capacity for check in checks])
    assert checks[0].mode is Mode.FRP_DEBONDING is not checks[-1].mode
    assert np.abs(np.diff(capacities) / capacities[1:]).max() < 0.06  # the guide's two blocks differ by 9 % at 17 MPa


def test_the_design_cap_on_fy_is_off_on_the_test_basis():
    def nominal(basis, fy):
        return sagging(code="aci318-14", basis=basis, parts=[bars(fy=fy)]).details["Mn"]

    assert nominal("design", 700) == approx(nominal("test", 550))
    assert nominal("test", 700) > 1.2 * nominal("test", 550)


@pytest.mark.parametrize(
    ("live", "running", "start", "warned"),
    [(14, 3, 600, True), (5, 3, 600, False), (10, 3, 600, False), (10, 2, 600, True), (14, 3, 0, False)],
)
def test_a_bar_that_ends_in_a_tension_zone_needs_shear_to_spare(live, running, start, warned):
    """ACI 318-19 9.7.3.5. With φVn = 0.75 · (0.17 · √30 · 300 · 450 + 56 · 420 · 450 / 220) = 130 kN, the shear at
    the cut-off is 0.81, 0.55 or 0.69 of it. Under 61 kN·m, three bars are twice what is needed and two are not.
    """
    steel = [
        bars(count=running, diameter=18, fy=420),
        bars(count=2, diameter=20, fy=420, start=start, end=6000 - start),
    ]
    result = checked(
        basis="design", parts=[*steel, stirrups(area=28, spacing=220)], loads=[uniform(18), uniform(live, "live")]
    )
    assert fails(result, "anchorage.cut_off") == warned
