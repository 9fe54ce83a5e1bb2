"""Bonded parts and anchors count only as far as they are really there. Values are worked by hand, on beam R."""

from math import sqrt

import pytest
from pytest import approx
from shapely import box

from retrofit_gui.checks.records import Status
from retrofit_gui.model.voids import slit_open
from tests.beams import (
    PLATE,
    SHEET,
    anchors,
    bars,
    checked,
    checked_at,
    first_anchor_capacity,
    plate,
    rectangle,
    stirrups,
    straps,
    uniform,
    warnings,
    wrap,
)
from tests.checks.test_working import assert_lines_add_up

ENDS = {"start": 200, "end": 5800}
LOADS = [uniform(12), uniform(12, "live")]
PLY = 0.165 * 230_000


def designed(*parts, loads=LOADS):
    return checked(basis="design", parts=[bars(fy=420), *parts], loads=loads)


def peeling(*parts):
    """The shear at the ends, 94 kN, is over 0.67 Vc, 84 kN, so they must be held down."""
    return designed(stirrups(), *parts)["plate.end_peeling"]


def shear(*parts, code="aci318-19"):
    check = checked_at(1500, "shear", code, "design", parts=[bars(), *parts], loads=[uniform(10)])
    assert_lines_add_up(check, "SI")
    return check.details


def test_a_plate_s_end_between_two_strips_is_not_clamped():
    """The strips lie from 0 to 150 and from 650 to 800; the end and the d within it, from 200 to 650."""
    assert peeling(plate(material=SHEET, **ENDS), wrap(width=150, spacing=650, plies=3)).status is Status.FAIL


def test_a_clamp_is_the_width_of_strip_that_lies_over_the_end():
    """Of 250 @ 575, only 200 to 250 and 575 to 650 do. The strain is ACI 440.2R's κv·εfu."""
    bond = 23_300 / (3 * PLY) ** 0.58
    strain = (30 / 27) ** (2 / 3) * (450 - bond) / 450 * bond / 11_900
    check = peeling(plate(material=SHEET, **ENDS), wrap(width=250, spacing=575, plies=3))
    assert check.capacity == approx(2 * 3 * PLY * 125 * strain)


@pytest.mark.parametrize(("leans", "status"), [(("left", "right"), Status.PASS), (("right", "left"), Status.FAIL)])
def test_a_wrap_that_the_plate_s_slip_would_slacken_is_no_clamp(leans, status):
    """As in shear friction (ACI 318 22.9), what is put in compression holds nothing."""
    wraps = [wrap(angle=45, lean=leans[0], end=1200), wrap(angle=45, lean=leans[1], start=4800)]
    assert peeling(plate(material=SHEET, **ENDS), *wraps).status is status


@pytest.mark.parametrize(("top", "status"), [(100, Status.PASS), (320, Status.FAIL)])
def test_a_u_wrap_that_stops_below_a_side_band_does_not_clamp_it(top, status):
    """The band lies from 255 to 305."""
    band = {"kind": "frp_side", "depth": 280, "width": 50, "material": SHEET, **ENDS}
    assert peeling(band, wrap(top=top)).status is status


@pytest.mark.parametrize(("spacing", "width"), [(490, 10), (300, 50), (225, 100), (200, 112.5)])
def test_sparse_strips_give_only_the_width_that_the_worst_crack_cuts(spacing, width):
    """A crack 450 long that starts at a 50 strip's edge. Up to d/2, ACI 440.2R 11.4 holds: 50 · 450 / s."""
    assert shear(wrap(scheme="full", width=50, spacing=spacing))["Vf"] == approx(2 * PLY * 0.004 * width)


def test_anchors_add_nothing_where_a_crack_can_pass_between_the_anchored_lengths():
    """The rows are 260 apart, and the gaps between strips 400."""
    zone = wrap(scheme="sides", width=100, spacing=500, start=450, end=2550)
    rows = [anchors(depth=depth, spacing=500, start=493, end=2507) for depth in (120, 380)]
    assert shear(zone, *rows, code="en1992-2004")["Vf"] == 0


@pytest.mark.parametrize(("spacing", "status"), [(400, Status.FAIL), (200, Status.PASS)])
def test_strips_drawn_one_by_one_are_held_to_the_spacing_of_a_zone(spacing, status):
    """ACI 440.2R 11.4.2: 100 @ 400 is over both d/2 and wf + d/4."""
    loads, strip = [uniform(8), uniform(10, "live")], {"scheme": "full", "plies": 2}
    zone = designed(wrap(width=100, spacing=spacing, start=150, end=5850, **strip), loads=loads)
    apart = designed(*(wrap(start=x, end=x + 100, **strip) for x in range(150, 5850, spacing)), loads=loads)
    assert [result["shear.minimum_steel"].status for result in (zone, apart)] == [status, status]


@pytest.mark.parametrize(("zone", "kept"), [(wrap(), 0.75), (wrap(width=50, spacing=100), 1), (wrap(scheme="full"), 1)])
def test_a_sheet_is_not_bonded_where_straps_cover_the_web(zone, kept):
    """Straps 25 @ 100 leave three quarters of it. A full wrap needs no bond."""
    assert shear(zone, straps())["Vf"] == approx(kept * shear(zone)["Vf"])


def test_two_lone_side_plates_in_one_place_count_as_one():
    lone = straps(width=1000, spacing=2000, start=1000, end=2000)
    assert shear(lone, lone)["Vstraps"] == approx(shear(lone)["Vstraps"])


def bolted(top=0, off=0):
    rows = [
        anchors(type="bolt", diameter=10, spacing=100, start=507.5 + off, end=2517.5 + off, depth=y) for y in (80, 400)
    ]
    return shear(straps(start=500, end=2525, top=top), *rows)["Vstraps"]


def test_a_bolt_near_a_strap_s_end_tears_out():
    """12 mm of steel is left. It shears on two planes at 0.6 fy, which makes 2.4 d t fy at two diameters."""
    assert bolted(top=63) == approx(2 * 3 * (2 * 12 * 3 * 0.6 * 250))


@pytest.mark.parametrize(("top", "off"), [(80, 0), (0, 12.5)])
def test_a_bolt_on_a_strap_s_edge_holds_nothing(top, off):
    assert bolted(top, off) == shear(straps(start=500, end=2525, top=top))["Vstraps"]


def test_a_bolt_on_a_plate_s_very_end_holds_nothing():
    steel = {"kind": "steel_plate", "width": 45, "thickness": 3, "fy": 250, **ENDS}
    bolts = [anchors(type="bolt", face="bottom", diameter=20, spacing=None, start=x, end=x + 20) for x in (190, 5790)]
    result = designed(stirrups(), steel, *bolts)
    assert result["plate.end_peeling"].status is Status.FAIL
    assert "breaks out" in warnings(result)


def polygon(shape):
    return {"shape": "polygon", "points": slit_open(shape)}


@pytest.mark.parametrize(
    ("section", "face", "embedment", "share"),
    [
        (rectangle(150, 500), "bottom", 150, 150 / 450),
        (polygon(box(0, 0, 600, 500) - box(150, 60, 450, 500)), "top", 60, 1),
        (polygon(box(0, 0, 600, 500) - box(150, 70, 450, 420)), "top", 70, 1),
        (polygon(box(0, 0, 600, 500) - box(150, 70, 450, 420)), "bottom", 80, 1),
    ],
)
def test_a_cone_has_only_the_concrete_that_is_there(section, face, embedment, share):
    """Kim and Smith's cone, by its projected area as in ACI 318 chapter 17. The hole is 150 deep."""
    fan = anchors(face=face, diameter=20, embedment=150, area=100, spacing=None, start=990, end=1010)
    result = checked(section=section, parts=[bars(count=2), plate(face=face), fan])
    assert first_anchor_capacity(result) == approx(share * 9.68 * embedment**1.5 * sqrt(30))


def rods(count, depth, **fields):
    return {"kind": "nsm_frp", "diameter": 10, "count": count, "depth": depth, "material": PLATE, **fields}


@pytest.mark.parametrize(
    ("parts", "sizes"),
    [
        ([rods(4, 490), rods(4, 490, start=1000, end=5000)], (8 * 15 + 7 * 30, 300)),
        ([rods(2, 400), rods(2, 410)], (15 + 30, 10)),
        ([rods(4, 490), rods(4, 10)], None),
        ([rods(4, 490, end=3000), rods(4, 490, start=3000)], None),
        ([rods(1, 400), rods(1, 410)], None),
    ],
)
def test_the_grooves_of_several_parts_share_their_face(parts, sizes):
    """ACI 440.2R 14.3: grooves of 1.5 db, two depths apart."""
    found = [(check.demand, check.capacity) for check in designed(*parts).checks if check.id == "grooves"]
    assert found == ([approx(sizes)] if sizes else [])


def test_fibres_flatter_than_45_degrees_do_not_strengthen_the_struts_further():
    """EN 1992-1-1 (6.14) at α = θ = 45°: bw z ν fcd."""
    parts = [bars(count=2), wrap(scheme="full", angle=30, plies=10, end=3000)]
    fields = {"fc": 20, "section": rectangle(120, 500), "parts": parts, "loads": [uniform(10)]}
    assert checked_at(1500, "shear", "en1992-2004", "design", **fields).capacity == approx(120 * 405 * 0.552 * 20 / 1.5)
