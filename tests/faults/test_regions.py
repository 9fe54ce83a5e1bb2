"""Wrong verdicts of release 0.4.0 in deep spans, dapped ends and coupling beams."""

from functools import cache

import pytest
from pytest import approx
from shapely import Polygon

from retrofit_gui.checks.engine import analyse
from retrofit_gui.checks.records import Status
from retrofit_gui.drawing.trusses import strut_outline
from retrofit_gui.model.templates import new_corbel
from tests.beams import bars, stirrups
from tests.checks.test_deep_spans import ARCH, MAIN, deep
from tests.checks.test_working import assert_lines_add_up
from tests.faults import project, results
from tests.girders import designed, girder

results = cache(results)


@pytest.mark.parametrize("name", ["automatic", "upright_moved_to_950", "load_at_1600", "load_at_1601"])
def test_a_girder_passes_if_one_truss_does(name):
    """Lower-bound theorem: the truss with its upright at 950 carries the load."""
    assert results("20")[name].status is Status.PASS


def test_the_truss_that_is_found_is_as_good_as_the_one_drawn_by_hand():
    found, drawn = (results("20")[name]["deep_span"].utilisation for name in ("automatic", "upright_moved_to_950"))
    assert found <= drawn + 0.005


def test_a_deep_span_needs_web_steel():
    """ACI 318-19 9.9.3.1. It is detailing, so it can be accepted, and does not apply to a test."""
    result = results("40")["deep_no_web_steel"]
    check = result["deep_span.web_steel"]
    assert (check.status, check.demand, check.capacity, result.status) == (Status.FAIL, 0.0025, 0, Status.FAIL)
    assert check.can_be_accepted and result["deep_span"].status is Status.PASS
    assert "deep_span.web_steel" not in analyse(result.beam, "aci318-19", "test").curves


def web(area, depths=(220, 360, 500, 640, 780)):
    return [bars(count=2, area=area, depth=depth) for depth in depths]


def test_web_steel_is_measured_each_way_with_its_spacing():
    """9.9.3.1 and 9.9.4.3: 226 / (300 × 150) upright, 10 × 60 / (300 × 700) level, and d / 5 = 180."""
    result = deep(MAIN, ARCH, stirrups(area=113, spacing=150), *web(60), accepted={})
    assert result["deep_span.web_steel"].capacity == approx(600 / (300 * 700))
    assert (result["deep_span.web_spacing"].demand, result["deep_span.web_spacing"].capacity) == approx((150, 180))
    assert result.status is Status.PASS
    assert_lines_add_up(result["deep_span.web_spacing"], "MKS")
    light = deep(MAIN, ARCH, stirrups(area=50, spacing=150), *web(60))["deep_span.web_steel"]
    assert (light.capacity, light.status) == (approx(100 / (300 * 150)), Status.FAIL)


def test_interleaved_stirrups_are_web_steel_together_and_a_gap_is_none():
    halves = [stirrups(area=60, spacing=300, start=start, end=start + 2100) for start in (0, 150)]
    assert deep(MAIN, ARCH, *halves, *web(100))["deep_span.web_steel"].capacity == approx(120 / (300 * 150), rel=0.02)
    ends = [stirrups(area=113, spacing=100, **zone) for zone in ({"end": 600}, {"start": 1800})]
    assert deep(MAIN, ARCH, *ends, *web(100))["deep_span.web_steel"].status is Status.FAIL


def test_nsr_10_asks_for_less_level_steel():
    """NSR-10 C.11.7.5: 0.0015. The web has 10 × 40 / (300 × 700) = 0.0019."""
    parts = MAIN, ARCH, stirrups(area=113, spacing=150), *web(40)
    found = [deep(*parts, code=code)["deep_span.web_steel"].status for code in ("nsr-10", "aci318-19")]
    assert found == [Status.PASS, Status.FAIL]


@pytest.mark.parametrize(
    ("name", "check_id"),
    [("coupling_side_strips", "coupling.wrap_anchorage"), ("coupling_two_bar_diagonals", "coupling.diagonal_bars")],
)
def test_a_coupling_beam_s_detailing_is_checked(name, check_id):
    """ACI 440.2R-17 chapter 13, and ACI 318-19 18.10.7.4."""
    result = results("40")[name]
    assert (result[check_id].status, result[check_id].can_be_accepted, result.status) == (
        Status.FAIL,
        True,
        Status.FAIL,
    )
    assert check_id not in [check.id for check in analyse(result.beam, "aci318-19", "test").checks]


def test_a_closed_wrap_and_four_bars_mend_those():
    strips, diagonals = (results("40")[name].beam for name in ("coupling_side_strips", "coupling_two_bar_diagonals"))
    wrapped = strips.changed(parts=[*strips.parts[:-1], strips.parts[-1].changed(scheme="full")])
    assert "coupling.wrap_anchorage" not in [check.id for check in designed(wrapped).checks]
    doubled = diagonals.changed(parts=[diagonals.parts[0].changed(count=4), *diagonals.parts[1:]])
    assert designed(doubled)["coupling.diagonal_bars"].status is Status.PASS


def test_a_brittle_coupling_beam_cannot_be_accepted():
    strips = results("40")["coupling_side_strips"].beam
    check = designed(strips.changed(parts=strips.parts[:-1]))["coupling.ductility"]
    assert (check.status, check.can_be_accepted) == (Status.FAIL, False)


def test_hooks_are_a_condition_only_where_a_tie_ends_in_them():
    def conditions(tie):
        return [condition.id for condition in deep(tie, ARCH, accepted={}).conditions]

    assert conditions(MAIN) == ["truss.hooks"]
    assert conditions(MAIN | {"anchored_start": False, "anchored_end": False}) == []


def test_a_dapped_end_s_own_factor_is_checked():
    """ACI 318-19 21.2.1: 0.75."""
    drawn = project("live-load-factor").members[0]
    check = designed(drawn.changed(parts=[*drawn.parts[:-1], drawn.parts[-1].changed(phi=0.85)]))["dapped_end.phi"]
    assert (check.demand, check.capacity, check.status) == (0.85, 0.75, Status.FAIL)


def test_the_live_load_factor_of_a_failing_dapped_end():
    """Statics: crack 3 has 0.75 × 4 × 78.5 × 420 N, and the support takes 3000 / 5900 of the load on 6 m."""
    reaction_per_load = 6000 * 3000 / 5900
    live = (0.75 * 4 * 78.54 * 420 / reaction_per_load - 1.2 * (15 + 3.96)) / (1.6 * 12)
    assert results("live-load-factor")["B1"].live_load_factor == approx(live, abs=0.002)
    assert round(live, 3) == 0.504


@pytest.mark.parametrize(
    "make",
    [lambda: project("live-load-factor").members[0], lambda: new_corbel("C"), lambda: girder(94), lambda: girder(3)],
)
def test_a_strut_that_fits_is_drawn_inside_the_concrete(make):
    result = designed(make())
    concrete = Polygon([(p.real, p.imag) for p in result.beam.side().outline]).buffer(0.5)
    solved = result.regions.trusses[0].solved
    assert result["truss.fit"].status is Status.PASS
    for member in solved.struts:
        strut = Polygon([(p.real, p.imag) for p in strut_outline(solved, member)])
        assert strut.area > 0 and concrete.contains(strut)


def test_a_strut_that_does_not_fit_is_drawn_outside_it():
    wide = ARCH | {"members": [{"nodes": (1, 2), "width": 1500}, *ARCH["members"][1:]]}
    result = deep(MAIN, wide)
    assert result["truss.fit"].status is Status.FAIL
    assert not all(map(result.beam.side().contains, strut_outline(result.regions.trusses[0].solved, 0)))
