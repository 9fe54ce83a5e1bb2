"""Gaps, edges and shared concrete are not counted as if they were steel or concrete. Values are by hand."""

from math import pi, sqrt

import pytest
from pytest import approx

from retrofit_gui.checks.records import Status
from tests.beams import (
    SHEET,
    anchors,
    bars,
    checked,
    checked_at,
    dap,
    drilled,
    first_anchor_capacity,
    fixed,
    kN,
    pins,
    point,
    stirrups,
    straps,
    uniform,
    warnings,
    wrap,
)
from tests.checks.test_deep_spans import NODES, deep
from tests.checks.test_parts_as_built import ENDS, designed
from tests.checks.test_region_geometry import CONCRETE, WEB, lone_end, truss
from tests.checks.test_working import assert_lines_add_up

HEAVY = {"area": 113, "spacing": 100}
CONE, BOND = 9.68 * 100**1.5 * sqrt(30), 9.07 * pi * 14 * 100  # Kim and Smith (2010), for a hole 14 × 100.


def span(*parts, live=12):
    parts, loads = [bars(count=5, fy=420), *parts], [uniform(10), uniform(live, "live")]
    return checked(basis="design", length=6300, supports=pins(150, 6150, width=300), parts=parts, loads=loads)


@pytest.mark.parametrize("zone", [{"start": 650}, {"end": 5650}])
def test_the_gap_at_a_support_s_face_is_one_more_spacing(zone):
    """ACI 318-19 Table 9.7.6.2.2: d/2."""
    result = span(stirrups(**HEAVY, **zone))
    assert (result["shear.spacing"].demand, result["shear.spacing"].capacity) == approx((350, 225))
    assert [check.id for check in result.checks if check.status is not Status.PASS] == ["shear.spacing"]
    assert_lines_add_up(result["shear.spacing"], "SI")


def test_a_gap_at_a_face_passes_if_it_is_short_or_wrapped():
    assert span(stirrups(**HEAVY, start=520)).status is Status.PASS
    assert span(stirrups(**HEAVY, start=650), wrap(scheme="full", start=300, end=1200)).status is Status.PASS


def test_the_stirrups_behind_a_nib_may_start_a_spacing_from_its_hanger():
    parts = [dap(hanger_at=80), bars(count=4, fy=420), stirrups(area=71, start=480)]
    result = checked(basis="design", supports=pins(100, 6000, width=120), parts=parts, loads=[uniform(28)])
    assert (result["shear.spacing"].demand, result["shear.spacing"].status) == (200, Status.PASS)


@pytest.mark.parametrize("zone", [{"start": 300}, {"end": 1700}])
def test_so_is_the_gap_at_a_cantilever_s_root_or_under_the_load_at_its_tip(zone):
    parts = [bars(count=5, diameter=25, fy=420, depth=50), stirrups(**HEAVY, **zone)]
    result = checked(basis="design", length=2000, supports=fixed(0), parts=parts, loads=[point(110 * kN, 2000)])
    assert (result["shear.spacing"].demand, result["shear.spacing"].capacity) == approx((300, 225))


def node(x, depth, role="free"):
    return {"x": x, "depth": depth, "role": role}


def arch(model, *loads):
    parts = [bars(count=4, area=1000, depth=900, fy=420), WEB, model]
    return deep(*parts, loads=list(loads), supports=pins(200, 2200, width=400))


@pytest.mark.parametrize(("force", "status"), [(350 * kN, Status.PASS), (500 * kN, Status.NOT_CHECKED)])
def test_two_apexes_over_one_another_share_their_concrete(force, status):
    """ACI 318-19 23.9.2. Their resultant lies 35 deep, so the thrust, 0.8 P × 1000 / 865, has 70 mm."""
    nodes = [NODES[0], node(1200, 30, "loaded"), NODES[2], node(1200, 40)]
    result = arch(truss(nodes, (1, 2), (2, 3), (1, 3), (1, 4), (4, 3), (2, 4)), point(force, 1200, "live", bearing=600))
    assert (0.8 * force * 1000 / 865 < 70 * CONCRETE) == (status is Status.PASS)
    assert result["deep_span"].status is status


@pytest.mark.parametrize(("force", "status"), [(190 * kN, Status.PASS), (210 * kN, Status.NOT_CHECKED)])
def test_two_chords_side_by_side_share_their_concrete(force, status):
    """ACI 318-19 23.4.1. The resultant of their thrusts lies 38.8 deep, so it has 77.6 mm."""
    tops = [node(x, depth, "loaded") for x, depth in ((700, 30), (1700, 30), (900, 45), (1500, 45))]
    model = truss([NODES[0], NODES[2], *tops], (1, 2), (1, 3), (3, 4), (4, 2), (1, 5), (5, 6), (6, 2))
    result = arch(model, *(point(force, top["x"], "live", bearing=200) for top in tops))
    assert (1.6 * force * (500 / 870 + 700 / 855) < 77.6 * CONCRETE) == (status is Status.PASS)
    assert (result["truss.strut"].status, result["deep_span"].status) == (status, status)


@pytest.mark.parametrize(
    ("row", "fields", "force"),
    [
        ({"depth": 200}, {}, CONE * 200 / 300),
        ({}, {}, CONE * 200 / 300 * (60 + 150) / 300),
        ({"depth": 200, "start": 43}, {}, CONE * (50 + 100) / 300),
        ({"depth": 200, "start": 43}, {"supports": fixed(0, 6000)}, CONE * 200 / 300),
        ({"depth": 200}, {"concrete": {"fc": 30, "lightweight_factor": 0.75}}, BOND * 0.6 * 0.75),
        ({}, {"concrete": {"fc": 30, "lightweight_factor": 0.75}}, CONE * 200 / 300 * 210 / 300 * 0.8 * 0.75),
    ],
)
def test_a_side_anchor_s_cone_is_cut_by_edges_and_weakened_by_lightweight_concrete(row, fields, force):
    """Kim and Smith's modes, by the projected area and with the λa of ACI 318 chapter 17. The holes are 200 apart."""
    row = anchors(**{"start": 243, "end": 2057} | row)
    parts = [bars(), bars(depth=50), wrap(plies=2), row]
    result = checked(parts=parts, loads=[uniform(10)], **fields)
    assert first_anchor_capacity(result) == approx(force)


def test_the_working_of_a_cut_cone_in_lightweight_concrete_adds_up():
    row = anchors(depth=320, start=43, end=2057, diameter=20, embedment=150, area=100)
    fields = {"concrete": {"fc": 30, "lightweight_factor": 0.85}, "loads": [uniform(10)]}
    check = checked_at(1000, "shear", parts=[bars(), wrap(top=300, material=SHEET | {"E": 100_000}), row], **fields)
    assert "c_a" in {getattr(line, "symbol", "") for line in check.working().lines}
    assert_lines_add_up(check, "SI")
    assert_lines_add_up(check, "US")


@pytest.mark.parametrize(("tested", "each"), [(40 * kN, 2.4 * 10 * 2 * 250), (10 * kN, 10 * kN)])
def test_a_tested_bolt_still_bears_on_its_strap(tested, each):
    """2.4 d t fy. A crack cuts two straps on each face between the bolts, and each would yield at 45 kN."""
    bolt = {"type": "bolt", "diameter": 10, "spacing": 150, "start": 545, "end": 2505, "capacity": tested}
    zone = straps(width=100, thickness=2, spacing=150, start=500, end=2550, bond_stress=0.5)
    rows = [anchors(depth=y, **bolt) for y in (80, 400)]
    check = checked_at(1500, "shear", parts=[bars(), zone, *rows], loads=[uniform(10)])
    assert check.details["Vstraps"] == approx(2 * 2 * each)
    assert_lines_add_up(check, "SI")


@pytest.mark.parametrize(("count", "status"), [(1, Status.PASS), (2, Status.FAIL)])
def test_a_bolt_on_the_centre_line_passes_between_two_strips(count, status):
    """The shear at the ends, 94 kN, is over 0.67 Vc, 84 kN, so they must be held down."""
    steel = {"kind": "steel_plate", "count": count, "width": 40 / count, "thickness": 3, "fy": 250, **ENDS}
    bolts = [anchors(type="bolt", face="bottom", diameter=20, spacing=None, start=x, end=x + 20) for x in (290, 5690)]
    result = designed(stirrups(), steel, *bolts)
    assert result["plate.end_peeling"].status is status
    assert ("holds only one strip" in warnings(result)) == (count > 1)


def test_a_blind_hole_takes_no_nut():
    """The bars end 360 behind the notch, in solid concrete, so the tie has no more of them than their bond gives."""
    level = {"start": 0, "end": 560, "start_depth": 225, "end_depth": 225}
    plated, plain = (lone_end(drilled(**level, plated=flag), nib_bars=2) for flag in (True, False))
    assert plated["truss.tie"].capacity == approx(plain["truss.tie"].capacity)
    assert "no nut" in warnings(plated)
    assert "no nut" not in warnings(lone_end(drilled(start=270, end=270, start_depth=60, end_depth=440), hangers=2))
