"""Where the features of the member as built meet: laps, hooks, flanges, columns and accepted checks."""

import pytest
from pytest import approx

from retrofit_gui.built.builder import build
from retrofit_gui.checks.records import Status
from retrofit_gui.cli.output import as_data
from tests.beams import (
    SHEET,
    bars,
    beam,
    checked,
    checked_at,
    conditions,
    fails,
    fixed,
    kNm,
    pins,
    plate,
    point,
    rectangle,
    stirrups,
    tee,
    uniform,
    warnings,
    wrap,
)  # fmt: skip

WEB = stirrups(area=71, spacing=100)


def designed(code="nsr-10", **fields):
    return checked(code, "design", fc=21, **fields)


def top(count, size, **fields):
    return bars(count=count, size=size, depth=60, fy=420, **fields)


def yielding_moment(area, depth=440, width=300):
    """φMn of bars that yield, with no compression steel."""
    return 0.9 * area * 420 * (depth - area * 420 / (1.7 * 21 * width))


@pytest.mark.parametrize("start", [0, 1, 50])
def test_bars_that_begin_together_are_not_lapped(start):
    """Within d of where the short bars end, only the two that run through count."""
    parts = [top(2, "#8", start=start), top(2, "#8", end=1200), WEB]
    fields = {"supports": fixed(250, 5750, width=500, integral=True), "parts": parts, "loads": [uniform(30)], "fc": 21}
    check = checked_at(1000, "flexure.hogging", "nsr-10", "design", **fields)
    assert check.capacity == approx(yielding_moment(1020), rel=0.005)


def test_bars_that_stop_in_a_column_with_an_overhang_beyond_are_straight():
    """They are 210 into the column, of ld = 420 · 1.3 · 25.5 / (1.7 √21)."""
    parts = [top(3, "#8", end=5010), WEB]
    fields = {"supports": fixed(200, 5000, width=400, integral=True), "parts": parts, "loads": [uniform(30, end=4800)]}
    check = checked_at(4799.9, "flexure.hogging", "nsr-10", "design", length=7000, fc=21, **fields)
    assert check.capacity == approx(yielding_moment(1530 * 210 / 1786), rel=0.01)


@pytest.mark.parametrize(("breadth", "fits", "presumed"), [(None, True, True), (500, True, False), (300, False, False)])
def test_a_hook_that_needs_a_broad_column_says_so(breadth, fits, presumed):
    """ldh = 0.24 · 420 · 19 / √21 = 418, or 0.7 of that with 65 mm beside it. The column gives 360."""
    supports = fixed(200, width=400, integral=True, breadth=breadth)
    result = designed(length=2400, supports=supports, parts=[top(3, "#6"), WEB], loads=[point(37e3, 2400, "live")])
    assert result["flexure.hogging"].utilisation > 360 / 418
    assert (not fails(result, "anchorage.hooks"), "broader than the web" in conditions(result)) == (fits, presumed)


def test_an_accepted_shortfall_that_strength_presumes_says_so():
    supports, accepted = fixed(100, width=200, integral=True), {"anchorage.hooks": "Tested on site"}
    fields = {"supports": supports, "parts": [top(3, "#8"), WEB], "loads": [point(40e3, 2200, "live")]}
    result = designed(length=2200, accepted=accepted, **fields)
    assert result.status is Status.PASS
    assert "may not reach them. It is accepted: Tested on site" in conditions(result)


@pytest.mark.parametrize("shape", ["tee", "ell"])
@pytest.mark.parametrize("count", [7, 8])
def test_top_bars_that_overflow_the_web_lie_beside_it_and_all_count(shape, count):
    section = tee(3000, 100, shape) | {"width": 250, "height": 700}
    fields = {"section": section, "supports": fixed(0, 7000, width=600, integral=True), "loads": [uniform(30)]}
    result = designed(length=7000, parts=[top(count, "#6"), WEB], **fields)
    assert result["flexure.hogging"].capacity == approx(yielding_moment(284 * count, 640, 250), rel=0.06)


@pytest.mark.parametrize("centre", [0, 250])
def test_a_stub_inside_a_column_is_no_cantilever(centre):
    """The least steel over the column is 1.4 bw d / fy, and not that of a determinate beam's 2 bw."""
    supports = fixed(centre, 6000 - centre, width=500, integral=True)
    result = designed(section=tee(1200), supports=supports, parts=[top(3, "#5"), WEB], loads=[uniform(25)])
    assert result["minimum_steel"].demand == approx(1.4 / 420 * 300 * 440)


def on_three_columns(*plates, section=rectangle(300, 500)):  # noqa: B008
    parts = [bars(), top(3, "#6"), WEB, *(plate(face="top", material=SHEET, **each) for each in plates)]
    supports = pins(0, 5000, 10000, width=400, integral=True)
    return {"length": 10000, "section": section, "supports": supports, "parts": parts, "loads": [uniform(30)]}


def test_a_plate_that_is_anchored_at_an_inner_column_counts_on_its_own_side_only():
    result = designed(**on_three_columns({"width": 300, "start": 2500, "end": 4800, "anchored_end": True}))
    hogging = result.flexure(1)
    gain = dict(zip(hogging.x.round().tolist(), hogging.capacity - hogging.existing_capacity, strict=True))
    assert min(more for x, more in gain.items() if 4000 < x < 5000) > 10 * kNm
    assert max(more for x, more in gain.items() if x > 5000) == 0
    assert "holds P4 in full" in conditions(result)


def test_a_plate_that_is_anchored_at_the_member_s_end_is_free_at_the_columns_that_cut_it():
    member = build(beam(**on_three_columns({"width": 300, "anchored_start": True})))
    assert [(patch.along, patch.anchored) for patch in member.plates] == [
        ((200, 4800), (True, False)),
        ((5200, 9800), (False, False)),
    ]


@pytest.mark.parametrize(("offset", "width"), [(250, 100), (240, 90), (210, 60)])
def test_what_clears_a_column_passes_it_however_little_is_slit_off(offset, width):
    """The column's side is 200 from the centre line."""
    strip = {"width": 100, "offset": offset, "start": 3000, "end": 7000}
    member = build(beam(**on_three_columns(strip, section=tee(1200))))
    assert [patch.width for patch in member.plates if patch.along == (3000, 7000)] == [approx(width)]


def test_a_plate_over_a_support_of_no_width_presumes_that_no_column_rises_there():
    fields = on_three_columns({"width": 300, "start": 3000, "end": 7000}) | {"supports": pins(0, 5000, 10000)}
    assert "No column stands in the way of P4" in conditions(designed(**fields))


@pytest.mark.parametrize(("offset", "said"), [(None, True), (0, False)])
def test_a_shorter_sheet_that_is_laid_beside_a_longer_one_says_so(offset, said):
    sheets = [plate(material=SHEET, width=150, offset=offset, start=x, end=6000 - x) for x in (200, 1500)]
    assert ("P3: It lies beside P2" in warnings(designed(parts=[bars(), *sheets], loads=[uniform(10)]))) == said


def test_a_double_tee_s_top_bars_lie_over_its_webs():
    corners = [(0, 0), (2000, 0), (2000, 80), (1600, 80), (1600, 500), (1400, 500), (1400, 80), (600, 80), (600, 500)]
    section = {"shape": "polygon", "points": [*corners, (400, 500), (400, 80), (0, 80)]}
    (layer,) = build(beam(section=section, parts=[top(4, "#5")])).bars
    assert [400 < x < 600 or 1400 < x < 1600 for x in layer.across] == [True] * 4


def test_a_condition_that_release_0_4_gave_as_a_warning_is_still_among_the_warnings_in_json():
    result = designed(**on_three_columns({"width": 300, "end": 2000, "anchored_start": True}))
    data = as_data(result, result.checks, "SI")
    (text,) = [each["text"] for each in data["conditions"] if each["id"] == "plate.anchorage"]
    assert text in data["warnings"]


def sheared(*parts):
    fields = {"length": 5900, "supports": pins(100, 5800, width=200), "loads": [uniform(15), uniform(28, "live")]}
    return designed(parts=[bars(count=6, fy=420), *parts], **fields)


def test_light_stirrups_do_not_close_the_gap_between_heavy_ones():
    """A crack 450 long passes between stirrups at 600, and cuts only the light ones."""
    result = sheared(stirrups(area=129, spacing=600, start=350, end=5750), stirrups(area=32, start=250, end=5650))
    assert result["shear"].details["Vs"] == approx(64 * 420 * 450 / 200)
    assert "P2: A crack can pass between two of them" in warnings(result)


def test_light_strips_do_not_close_the_gap_between_heavy_wraps():
    heavy, light = wrap(scheme="full", plies=3, width=150, spacing=650), wrap(scheme="sides", width=50, spacing=130)
    assert sheared(heavy, light)["shear"].capacity <= sheared(light)["shear"].capacity


def test_a_zone_of_wide_stirrups_that_is_split_keeps_its_strength():
    zones = [stirrups(area=71, spacing=300, start=start, end=end) for start, end in ((250, 550), (850, 5650))]
    assert sheared(*zones)["shear"].details["Vs"] == approx(142 * 420 * 450 / 300)


def test_strips_that_interleave_are_one_zone():
    whole = sheared(wrap(width=100, spacing=200, start=200, end=5700))
    halves = sheared(*(wrap(width=100, spacing=400, start=start, end=start + 5300) for start in (200, 400)))
    assert halves["shear"].capacity == approx(whole["shear"].capacity)


@pytest.mark.parametrize(("drop", "is_checked"), [(0, True), (30, False)])
def test_a_tie_that_slopes_across_level_bars_is_not_checked(drop, is_checked):
    """Two loads on a trapezoid. With its inner nodes lowered, the tie would lift part of each load."""
    corners = [(200, 810 - drop), (1400, 100), (2600, 100), (3800, 810 - drop), (1400, 810), (2600, 810)]
    nodes = [{"x": x, "depth": depth, "role": "loaded" if depth == 100 else "free"} for x, depth in corners]
    links = [(1, 2), (2, 3), (3, 4), (1, 5), (5, 6), (6, 4), (2, 5), (3, 6)]
    truss = {"kind": "truss", "nodes": nodes, "members": [{"nodes": link} for link in links]}
    loads = [point(200e3, x, bearing=300) for x in (1400, 2600)]
    fields = {"length": 4000, "section": rectangle(350, 900), "supports": pins(200, 3800, width=400), "loads": loads}
    result = designed(parts=[bars(count=5, diameter=25, depth=810, fy=420), WEB, truss], **fields)
    assert (result["truss.tie"].status is not Status.NOT_CHECKED) == is_checked
