"""Expected values are by hand, from ACI 318-19 chapter 23."""

from math import atan2, cos, hypot, sin

import pytest
from pytest import approx

from retrofit_gui.checks.engine import analyse
from retrofit_gui.checks.records import Mode, Status
from retrofit_gui.gui.canvas.stock import BY_KEY
from retrofit_gui.model import edits
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.templates import LAYOUTS, new_beam, new_corbel
from tests.beams import bars, checked, drilled, kN, pins, point, rectangle, stirrups, uniform

NODES = [{"x": 200, "depth": 900}, {"x": 1200, "depth": 100, "role": "loaded"}, {"x": 2200, "depth": 900}]
ARCH = {"kind": "truss", "nodes": NODES, "members": [{"nodes": pair} for pair in ((1, 2), (2, 3), (1, 3))]}
SLOPE = atan2(800, 1000)
MAIN = bars(count=4, area=500, depth=900, fy=420)


# These spans have little or no web steel, so that the truss alone decides.
BARE_WEB = {"deep_span.web_steel": "existing", "deep_span.web_spacing": "existing"}


def deep(*parts, basis="design", force=400 * kN, **fields):
    fields = {"accepted": BARE_WEB} | fields
    fields = {"supports": pins(200, 2200, width=300), "loads": [point(force, 1200, "live", bearing=300)]} | fields
    return checked(basis=basis, length=2400, section=rectangle(300, 1000), parts=list(parts), **fields)


def test_a_tied_arch_by_hand():
    result, shear = deep(MAIN, ARCH), 1.6 * 200 * kN
    top = 150 * sin(SLOPE) + 200 * cos(SLOPE)
    assert (result["truss.tie"].demand, result["truss.tie"].capacity) == approx((shear * 1.25, 0.75 * 2000 * 420))
    assert result["truss.strut"].demand == approx(shear * hypot(800, 1000) / 800)
    assert result["truss.strut"].capacity == approx(0.75 * 0.85 * 0.4 * 30 * 300 * top)
    assert result["truss.bearing"].capacity == approx(0.75 * 0.85 * 30 * 300 * 300)
    assert result["truss.node"].capacity == approx(0.75 * 0.85 * 30 * 300 * top)
    assert result["deep_span"].capacity == approx(result["truss.strut"].capacity * sin(SLOPE))
    assert (result["deep_span"].mode, result.status) == (Mode.STRUT_CRUSHING, Status.PASS)
    assert result["shear"].capacity == result["deep_span"].capacity


def test_web_steel_and_the_edition_set_the_strut_factor():
    def beta(*parts, **truss):
        return deep(MAIN, ARCH | truss, *parts)["truss.strut"].details["beta"]

    assert (beta(), beta(edition="aci318-05"), beta(stirrups(area=113, spacing=150))) == (0.4, 0.6, 0.75)
    assert beta(stirrups(area=50, spacing=250)) == 0.4


def test_the_live_load_factor_brings_the_weakest_member_to_its_strength():
    factor = deep(MAIN, ARCH).live_load_factor
    assert deep(MAIN, ARCH, force=factor * 400 * kN)["deep_span"].utilisation == approx(1)


def test_a_deep_span_gets_a_truss_unasked_and_keeps_its_shear_check():
    result = deep(MAIN, stirrups(area=113, spacing=150))
    assert (result["deep_span"].status, result["shear"].details["Vs"] > 0) == (Status.PASS, True)
    assert deep(bars(count=2, area=200, depth=900))["deep_span"].mode is Mode.TIE_YIELD


def test_straight_bars_must_develop_behind_the_bearing():
    straight = MAIN | {"anchored_start": False, "development_length": 1000}
    assert deep(straight, ARCH)["truss.anchorage"].capacity == approx(0.75 * 2000 * 420 * 350 / 1000)


def test_bars_away_from_a_tie_do_not_count():
    result = deep(MAIN | {"depth": 700}, ARCH)
    assert (result["truss.tie"].capacity, result.status) == (0, Status.FAIL)
    assert "has no bars" in result.verdict().text()


def test_bars_drilled_along_a_tie_count_only_if_they_pass_both_nodes():
    def gain(start):
        check = deep(MAIN, ARCH, drilled(start=start, end=2400, start_depth=950, end_depth=950))["truss.tie"]
        return check.capacity - check.existing_capacity

    assert (gain(0), gain(600)) == (approx(0.75 * 200 * 400), 0)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"members": ARCH["members"][:2]}, "is free to move"),
        ({"nodes": [NODES[0], NODES[1] | {"x": 700}, NODES[2]]}, "No loaded node lies under Q1"),
        ({"nodes": [NODES[0] | {"x": 400}, *NODES[1:]]}, "No node lies over S1"),
        ({"nodes": [NODES[0], NODES[1] | {"role": "held"}, NODES[2]]}, "N2 is held"),
    ],
)
def test_a_truss_that_cannot_carry_its_loads_says_why(change, words):
    check = deep(MAIN, ARCH | change)["deep_span"]
    assert (check.status, check.capacity) == (Status.NOT_CHECKED, None)
    assert words in check.note.text()


def test_a_distributed_load_cannot_be_gathered_at_the_supports():
    arch = ARCH | {"nodes": [NODES[0], NODES[1] | {"x": 300}, NODES[2]]}
    assert "too far from the loads" in deep(MAIN, arch, loads=[uniform(300)])["deep_span"].note.text()


def test_a_uniform_load_bends_the_template_as_it_bends_the_beam():
    result = deep(MAIN, basis="test", loads=[uniform(300, start=200, end=2200)])
    depths = [node.depth for node in result.regions.trusses[0].part.nodes]
    assert result["truss.tie"].demand * (max(depths) - min(depths)) == approx(300 * 2000**2 / 8)


def test_flat_and_overwide_struts_fail():
    flat = ARCH | {"nodes": [NODES[0], NODES[1] | {"depth": 500}, NODES[2]]}
    wide = ARCH | {"members": [{"nodes": (1, 2), "width": 1500}, *ARCH["members"][1:]]}
    assert deep(MAIN, flat)["truss.angle"].status is deep(MAIN, wide)["truss.fit"].status is Status.FAIL


def test_a_truss_over_part_of_a_beam_leaves_the_rest_to_the_shear_check():
    loads = [point(200 * kN, 700, bearing=200), uniform(10)]
    result = checked(
        supports=pins(100, 5900, width=200), parts=[bars(), stirrups(), {"kind": "truss", "end": 700}], loads=loads
    )
    assert result["shear"].x > 3000 and result["shear"].demand > 0
    assert result["deep_span"].demand > 200 * kN


def test_a_corbel_carries_a_fifth_of_its_load_as_tension():
    result, force = analyse(new_corbel("C"), "aci318-19", "design"), 1.2 * 100 * kN + 1.6 * 60 * kN
    depths = [node.depth for node in result.regions.trusses[0].part.nodes]
    assert result["truss.tie"].demand == approx(force * (300 / (max(depths) - min(depths)) + 0.2), rel=0.02)
    assert result.status is Status.PASS and "corbel.closed_ties" in [c.id for c in result.conditions]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("share", [0.05, 0.3, 0.5, 0.95])
def test_a_truss_dropped_anywhere_on_a_new_beam_is_solved(layout, share):
    beam = new_beam("B", layout)
    beam = edits.added(beam, [BY_KEY["truss"].make(beam, share * beam.length, 0)])
    assert all(region.solved for region in analyse(beam, "aci318-19", "design").regions.trusses)


@pytest.mark.parametrize("x", [340, 400, 150])
def test_a_corbels_loads_need_not_lie_together(x):
    corbel = edits.with_fields(new_corbel("C"), Ref("loads", 1), x=x)
    assert analyse(corbel, "aci318-19", "design")["deep_span"].status is Status.PASS


def test_the_stirrups_at_a_cut_are_still_checked():
    fields = {"length": 8000, "section": rectangle(300, 800), "supports": pins(200, 7800, width=300), "basis": "design"}
    parts, loads = [bars(count=6, diameter=28, depth=740)], [point(240 * kN, 4000, bearing=300)]
    trusses = [{"kind": "truss", "start": x, "end": x + 1000} for x in range(500, 7500, 1000)]
    bare, covered = (checked(parts=found, loads=loads, **fields)["shear"] for found in (parts, parts + trusses))
    assert (covered.status, covered.demand) == (Status.FAIL, approx(bare.demand))


def test_a_bearing_cannot_be_hidden_by_holding_its_node_or_hanging_the_beam():
    held = ARCH | {"nodes": [*NODES[:2], NODES[2] | {"role": "held"}]}
    assert "bearing cannot be checked" in deep(MAIN, held)["deep_span"].note.text()
    assert deep(MAIN, ARCH, supports=pins(200, 2200, width=300, indirect=True)).status is Status.INCOMPLETE


def test_a_typed_width_does_not_widen_a_node():
    wide = ARCH | {"members": [link | {"width": 600} for link in ARCH["members"]]}
    assert deep(MAIN, wide)["deep_span"].capacity == deep(MAIN, ARCH)["deep_span"].capacity


def test_a_truss_on_a_slender_beam_waives_no_stirrup_spacing():
    parts = [bars(count=5, diameter=22), stirrups(spacing=450), {"kind": "truss"}]
    spacing = checked(basis="design", loads=[uniform(30)], parts=parts)["shear.spacing"]
    assert (spacing.status, spacing.capacity) == (Status.FAIL, approx(450 / 2))  # ACI 318-19 Table 9.7.6.2.2


def test_a_deep_span_cannot_be_checked_as_a_coupling_beam():
    fields = {
        "length": 1500,
        "loads": [point(100e3, 750)],
        "parts": [bars(), {"kind": "truss", "template": "coupling_beam"}],
    }
    assert checked(basis="design", **fields)["coupling.truss"].status is Status.NOT_CHECKED
