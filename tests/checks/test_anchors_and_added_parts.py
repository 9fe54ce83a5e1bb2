from math import sqrt

import pytest
from pytest import approx

from retrofit_gui.checks.engine import analyse
from retrofit_gui.checks.joint import analyse_joint
from retrofit_gui.checks.records import Mode, Status
from retrofit_gui.model.joint import BondJoint
from tests.beams import (
    PLATE,
    SHEET,
    anchors,
    bars,
    checked,
    checked_at,
    example,
    kN,
    kNm,
    plate,
    stirrups,
    straps,
    uniform,
    warnings,
    wrap,
)

STRIPS = wrap(width=100, spacing=200, plies=3, start=500, end=2400)
ON_STRIPS = {"start": 543, "end": 2357}
PER_STRAIN = 2 * 3 * 0.165 * 230_000 * 100 / 200


def frp_shear(*parts):
    return checked_at(1500, "shear", parts=[bars(), *parts], loads=[uniform(10)]).details["Vf"]


def test_aci_440_example_16_4_with_nsm_bars():
    rod = {"fiber": "carbon", "thickness": 1, "E": 132_700, "strength": 1725, "rupture_strain": 0.013}
    beam = example("aci-440-flexure").beam
    beam = beam.changed(
        parts=[*beam.parts[:2], {"kind": "nsm_frp", "count": 3, "area": 64.5, "depth": 602, "material": rod}]
    )
    result = analyse(beam, "aci318-14", "design")
    assert (result["flexure.sagging"].capacity, result["flexure.sagging"].mode) == (
        approx(449.3 * kNm, rel=0.001),
        Mode.FRP_DEBONDING,
    )
    assert (result["service.steel"].demand, result["service.creep_rupture"].demand) == approx((278.0, 133.7), rel=0.005)


def test_molina_s_bars_added_in_grooves():
    beam = example("molina-u-wrap").beam
    added = [{"kind": "nsm_steel", "size": "#5", "depth": depth, "fy": 483} for depth in (268, 423)]
    result = analyse(beam.changed(parts=[*beam.parts, *added]), "aci318-14", "test")
    assert result["flexure.sagging"].capacity == approx(244.5 * kNm, rel=0.01)


def test_a_thin_steel_plate_yields_and_a_thick_one_debonds_first():
    def flexure(thickness):
        return checked(parts=[bars(), {"kind": "steel_plate", "width": 200, "thickness": thickness, "fy": 250}])[
            "flexure.sagging"
        ]

    block = (471.24e3 + 100e3) / (0.85 * 30 * 300)
    assert flexure(2).capacity == approx(471.24e3 * (450 - block / 2) + 100e3 * (500 - block / 2), rel=0.03)
    assert flexure(2).mode is Mode.PLATE_DEBONDING
    stresses = [line.value.value for line in flexure(30).working().lines if getattr(line, "symbol", "") == "f_fe2"]
    assert stresses == [approx(200_000 * 0.41 * sqrt(30 / (200_000 * 30)))]


def test_frp_on_the_sides_adds_less_than_on_the_soffit():
    side = checked(parts=[bars(), {"kind": "frp_side", "depth": 450, "width": 50, "material": PLATE}])[
        "flexure.sagging"
    ]
    assert 197.5 * kNm < side.capacity < 238.7 * kNm


@pytest.mark.parametrize(("capacity", "strain"), [(38 * kN, 38e3 / (100 * 3 * 0.165 * 230_000)), (500 * kN, 0.004)])
def test_an_anchor_lifts_a_strip_to_its_own_capacity_and_never_past_a_full_wrap(capacity, strain):
    bare = frp_shear(STRIPS)
    expected = PER_STRAIN * strain * 390 + bare * 60 / 450
    assert frp_shear(STRIPS, anchors(capacity=capacity, **ON_STRIPS)) == approx(expected)
    assert expected < frp_shear(STRIPS | {"scheme": "full"})


def test_the_published_modes_of_a_fan_anchor():
    """Kim and Smith's cone, for 50 mm in 30 MPa concrete, is 18.7 kN; with bond it is 19.9 kN."""
    thin = STRIPS | {"width": 50, "plies": 2, "start": 525, "end": 2375}
    check = checked_at(
        1500, "shear", parts=[bars(), thin, anchors(embedment=50, depth=75, **ON_STRIPS)], loads=[uniform(10)]
    )
    values = {line.symbol: line.value.value for line in check.working().lines if hasattr(line, "symbol")}
    assert (values["N_cc"], values["N_cb"], values["N_a3"]) == approx((18.7e3, 19.9e3, 18.7e3), rel=0.003)
    assert check.rule.standing.value == "unverified_research"


@pytest.mark.parametrize(
    ("zone", "row", "reason"),
    [
        (STRIPS, anchors(type="nail", **ON_STRIPS), "add no strength"),
        (STRIPS, anchors(type="bolt", **ON_STRIPS), "Enter a tested capacity"),
        (STRIPS, anchors(spacing=400, start=543, end=2157), "every strip"),
        (STRIPS, anchors(depth=380, **ON_STRIPS), "on every strip"),
        (STRIPS | {"scheme": "sides"}, anchors(**ON_STRIPS), "on every strip"),
        (STRIPS, anchors(start=3000, end=4000), "holds nothing"),
        (wrap(plies=3), anchors(spacing=400), "at most 254 mm apart"),
    ],
)
def test_anchors_that_cannot_help_add_nothing_and_say_why(zone, row, reason):
    assert frp_shear(zone, row) == frp_shear(zone)
    assert reason in warnings(checked(parts=[bars(), zone, row]))


def test_straps_bolted_at_both_ends():
    bolts = [
        anchors(type="bolt", strength=400, diameter=10, spacing=100, start=507.5, end=2517.5, depth=y)
        for y in (60, 400)
    ]
    check = checked_at(1500, "shear", parts=[bars(), straps(start=500, end=2525), *bolts], loads=[uniform(10)])
    assert (check.details["Vstraps"], check.mode) == (approx(2 * 3 * (25 - 10) * 3 * 250), Mode.STRAP_YIELD)


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        (anchors(depth=445), "hits the bars P1"),
        (anchors(spacing=None, start=995, end=1009), "hits a stirrup of P2"),
        (anchors(depth=30), "within 50 mm of an edge"),
        (anchors(face="bottom"), "hits the bars P1"),
        (anchors(type="nail", depth=40, diameter=4), "within 50 mm of a strap's end"),
    ],
)
def test_holes_are_warned_of(row, reason):
    assert reason in warnings(checked(parts=[bars(), stirrups(), straps(), row]))


def test_cover_separation_and_anchors_at_a_plate_s_end():
    def result(*extra):
        return checked(
            basis="design",
            parts=[bars(), stirrups(), plate(material=SHEET, start=100, end=5900), *extra],
            loads=[uniform(30)],
        )

    separation = result()["plate.cover_separation"]
    assert separation.capacity == approx(0.75 * 1.4 * 1.175 * 135_000 * (942.48 / 135_000 * 30) ** (1 / 3), rel=1e-4)
    assert result()["plate.end_peeling"].status is Status.FAIL
    held = result(*(anchors(face="bottom", spacing=300, start=x, end=x + 314) for x in (150, 5536)))
    assert (held["plate.end_peeling"].capacity, held["plate.end_peeling"].status) == (
        approx(2 * 9.07 * 3.14159 * 1400),
        Status.PASS,
    )
    assert "plate.cover_separation" not in held.curves


def joint(**fields):
    material = {"fiber": "carbon", "thickness": 1.4, "E": 170_000, "strength": 3100, "rupture_strain": 0.017}
    data = {"name": "J", "width": 100, "length": 600, "material": material, "concrete": {"fc": 30}} | fields
    return analyse_joint(BondJoint.model_validate(data), "test")["bond"]


def test_a_bond_joint_with_the_thesis_s_law_and_with_the_default():
    law = {"tau_max": 2.46, "s1": 0.008, "s0": 0.764}
    assert (joint(law=law).capacity, joint(law=law).demand) == (approx(66.88 * kN, rel=1e-3), 0)
    assert (joint(law=law, P=66e3).status, joint(law=law, P=67e3).status) == (Status.PASS, Status.FAIL)
    energy = 0.308 * 1.25 / 2.25 * sqrt(0.395 * 37.5**0.55)
    assert joint().capacity == approx(100 * sqrt(2 * energy * 238_000), rel=1e-3)


def test_an_impossible_law_is_refused():
    with pytest.raises(ValueError, match="must be less than"):
        joint(law={"tau_max": 2, "s1": 0.3, "s0": 0.3})


@pytest.mark.parametrize(("start", "status"), [(1750, Status.FAIL), (1400, Status.PASS)])
def test_bars_in_grooves_run_their_depth_past_where_they_are_needed(start, status):
    """ACI 318 9.7.3.3. Under 45.2 N/mm, Mu reaches the bare 177.8 kN·m at x = 1935, and 1935 - 490 = 1445."""
    strips = {"kind": "nsm_frp", "count": 4, "strip_width": 15, "depth": 490, "material": PLATE}
    parts, loads = [bars(), strips | {"start": start, "end": 6000 - start}], [uniform(15), uniform(17, "live")]
    assert checked(basis="design", parts=parts, loads=loads)["flexure.sagging"].status is status


@pytest.mark.parametrize(("width", "warned"), [(150, True), (300, False)])
def test_holes_from_the_two_sides_of_a_thin_web_meet(width, warned):
    section = {"shape": "rectangle", "width": width, "height": 500}
    result = checked(section=section, parts=[bars(count=2), STRIPS, anchors(embedment=100, **ON_STRIPS)])
    assert ("two sides meet" in warnings(result)) == warned
