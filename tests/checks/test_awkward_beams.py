"""Beams as engineers really enter them, where a literal reading would give a wrong verdict."""

import pytest
from pytest import approx

from retrofit_gui.checks.records import Status
from tests.beams import (
    bars,
    checked,
    checked_at,
    conditions,
    fixed,
    kN,
    pins,
    point,
    stirrups,
    straps,
    uniform,
)

BEARINGS = pins(150, 5850, width=300)


def designed(**fields):
    return checked(basis="design", self_weight=True, **fields)


def test_a_patch_load_near_a_support_is_a_point_load():
    result = checked(parts=[bars(count=6, diameter=25), stirrups()], loads=[uniform(3000, start=200, end=400)])
    assert result["shear"].demand == approx(600 * kN * 5700 / 6000)
    assert result["deep_span"].status is Status.NOT_CHECKED
    # By statics the load's two struts leave the whole top chord in compression, so no top bars are asked for.
    assert result["truss.tie"].capacity > 0


def test_a_load_on_the_tip_of_a_short_overhang_is_deep():
    parts = [bars(), bars(depth=50), stirrups()]
    assert designed(supports=pins(0, 5500), parts=parts, loads=[point(90 * kN, 6000)]).status is Status.INCOMPLETE


def test_the_live_load_factor_foresees_the_other_face_coming_into_tension():
    def result(live):
        parts = [bars(count=2, diameter=12, fy=420), bars(count=4, depth=50, fy=420)]
        return designed(supports=pins(0, 3000, 6000), parts=parts, loads=[uniform(4), uniform(live, "live")])

    factor = result(1).live_load_factor
    assert (result(0.99 * factor)["shear"].status, result(1.02 * factor)["shear"].status) == (Status.PASS, Status.FAIL)


def test_a_wall_cast_with_the_beam_clamps_it_at_its_face():
    result = checked(length=7000, supports=fixed(500, 6500, width=1000, integral=True), loads=[uniform(50)])
    assert result["flexure.hogging"].demand == approx(50 * 5000**2 / 12)
    assert result.actions.reactions[0] == approx([175 * kN, 175 * kN])


def test_a_lap_splice_carries_the_bars_on():
    def weakest(overlap):
        layer = {"diameter": 16, "development_length": 600}
        parts = [bars(end=2000 + overlap, **layer), bars(start=2000, **layer)]
        return checked_at(2000 + overlap / 2, "flexure.sagging", parts=parts).capacity

    whole = checked(parts=[bars(diameter=16)])["flexure.sagging"].capacity
    assert weakest(780) == approx(whole)
    assert 0.49 * whole < weakest(390) < 0.52 * whole


@pytest.mark.parametrize(
    "fields",
    [
        {"supports": BEARINGS, "parts": [bars(start=80, end=5920), stirrups()]},
        {"supports": BEARINGS, "parts": [bars(start=40, anchored_start=False), stirrups()]},
        {"length": 2000, "supports": fixed(0), "parts": [bars(depth=50, end=1900), stirrups()]},
    ],
)
def test_bars_may_stop_short_of_an_idle_end(fields):
    assert designed(loads=[uniform(10)], **fields).status is Status.PASS


def test_bars_may_not_stop_short_of_a_loaded_tip():
    parts = [bars(depth=50, end=1850), stirrups()]
    assert designed(length=2000, supports=fixed(0), parts=parts, loads=[point(30 * kN, 2000)]).status is Status.FAIL


def test_a_load_over_a_bearing_makes_no_shear():
    parts = [bars(), bars(count=2, depth=50), stirrups()]
    assert designed(supports=BEARINGS, parts=parts, loads=[uniform(10), point(300 * kN, 100)]).status is Status.PASS


def test_hanger_bars_do_not_weaken_the_web():
    def capacity(*hangers):
        return designed(supports=BEARINGS, parts=[bars(), *hangers], loads=[uniform(5)])["shear"].capacity

    assert capacity(bars(count=2, diameter=12, depth=50, start=250, end=5750)) == approx(capacity())


def test_zones_given_from_first_stirrup_to_last_lose_no_spacing():
    parts = [bars(), stirrups(spacing=100, end=1000), stirrups(start=1200)]
    assert min(checked_at(x, "shear", parts=parts).details["Vs"] for x in range(900, 1500, 50)) > 0.9999 * 94_500


def test_uplift_is_a_condition():
    result = checked(supports=pins(0, 4000), parts=[bars(depth=50)], loads=[point(40 * kN, 6000)])
    assert "S1 holds the beam down, against 20 kN" in conditions(result)


def test_straps_cannot_cover_the_web_twice():
    def strength(*zones):
        return checked_at(3000, "shear", parts=[bars(), *zones]).details["Vstraps"]

    solid = straps(width=100)
    assert strength(solid, solid) == approx(strength(solid))
    assert strength(straps(width=450, spacing=450)) == approx(strength(solid))


def test_there_is_no_live_load_factor_past_the_load_that_calls_for_a_truss():
    def result(x):
        return designed(parts=[bars(), stirrups()], loads=[uniform(10), point(10 * kN, x, "live")])

    # At 0.3 m the load brings a third of the support's shear now, and most of it long before the section fails.
    assert "deep_span" not in result(300).curves
    assert result(300).live_load_factor is None
    assert result(3000).live_load_factor > 1
