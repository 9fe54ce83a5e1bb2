"""A truss gains nothing from being drawn otherwise than the member is built. Values are by hand, from ACI 318-19."""

from math import hypot, sqrt

import pytest
from pytest import approx

from retrofit_gui.checks.engine import analyse
from retrofit_gui.checks.records import Status
from retrofit_gui.checks.regions import limit
from retrofit_gui.model import edits
from tests.beams import bars, beam, checked, dap, fixed, kN, member, pins, point, rectangle, stirrups, uniform, wrap
from tests.checks.test_deep_spans import ARCH, BARE_WEB, MAIN, NODES, deep

WEB = stirrups(area=113, spacing=150)
CONCRETE = 0.75 * 0.85 * 30 * 300  # φ·0.85·f'c·b


def truss(nodes, *pairs):
    return {"kind": "truss", "nodes": nodes, "members": [{"nodes": pair} for pair in pairs]}


def test_a_tie_drawn_outside_its_bars_keeps_their_lever_arm():
    """Statics: the bars at 810 carry M / (810 - 100), wherever the tie is drawn."""
    check = deep(bars(count=4, area=330, depth=810, fy=420), ARCH, WEB)["truss.tie"]
    assert (check.utilisation, check.status) == (approx(320e6 / 710 / (0.75 * 1320 * 420)), Status.FAIL)


def test_a_tie_that_needs_bars_far_off_its_axis_is_not_checked():
    high = MAIN | {"depth": 810}
    assert "centre of its bars" in deep(high, ARCH, WEB)["deep_span"].note.text()
    assert deep(high, ARCH, WEB).status is Status.INCOMPLETE
    assert deep(high | {"area": 900}, MAIN, ARCH, WEB)["truss.tie"].status is Status.PASS


def test_layers_that_are_centred_on_a_tie_count_in_full():
    layers = [MAIN | {"count": 2, "depth": depth} for depth in (850, 950)]
    assert deep(*layers, ARCH)["truss.tie"].capacity == approx(0.75 * 2000 * 420)


def test_a_strut_drawn_twice_is_no_stronger():
    """23.4.1, on the one width that the top node has: 150 sin θ + 200 cos θ."""
    nodes = [*NODES, {"x": 450, "depth": 700}, {"x": 1950, "depth": 700}]
    doubled = truss(nodes, (1, 2), (2, 3), (1, 3), (1, 4), (4, 2), (2, 5), (5, 3))
    length = hypot(800, 1000)
    force, width = 320 * kN * length / 800, (150 * 800 + 200 * 1000) / length
    assert deep(MAIN, doubled)["truss.strut"].utilisation == approx(force / (0.4 * CONCRETE * width))


def test_the_struts_of_a_fan_share_their_node():
    """23.9.2, on their resultant: 1.6 × 540 kN up, and 1.6 × 540 × 600 / 800 kN along. The node is 250 × 200."""
    nodes = [NODES[0], *(NODES[1] | {"x": x} for x in (740, 860)), NODES[2]]
    loads = [point(force * kN, x, "live", bearing=600) for force, x in ((385.7, 740), (385.7, 860))]
    fan = truss(nodes, (1, 2), (1, 3), (2, 3), (3, 4), (1, 4))
    result = deep(MAIN, fan, WEB, loads=loads, supports=pins(200, 2200, width=250))
    force, width = 1.6 * 540 * kN * 1.25, 250 * 0.8 + 200 * 0.6
    assert result.regions.trusses[0].solved.nodes[0].used >= 0.98 * force / (0.8 * CONCRETE * width)


def test_stirrups_by_the_supports_do_not_cross_the_rest_of_a_strut():
    """23.5.2: distributed steel is at most 300 apart."""
    ends = [stirrups(area=113, spacing=50, **zone) for zone in ({"end": 600}, {"start": 1800})]
    assert deep(MAIN, ARCH, *ends)["truss.strut"].details["beta"] == 0.4


def test_a_plate_that_overhangs_a_corbel_bears_only_where_it_touches():
    """23.9.2: 10 of its outer 50 mm are on the concrete."""
    loads, parts = [point(200 * kN, 590, "live", bearing=100)], [MAIN | {"depth": 60}, WEB]
    fields = {"length": 600, "section": rectangle(300, 600), "supports": fixed(0), "loads": loads, "parts": parts}
    assert checked(basis="design", **fields)["truss.bearing"].capacity == approx(0.8 * CONCRETE * 60)


def test_a_column_over_a_support_bears_on_its_own_plate_and_takes_its_share_of_the_supports():
    """23.9.2, with βn = 1 under the column. The strut has 320 of the 1040 kN on the 300 mm below."""
    loads = [point(400 * kN, 1200, "live", bearing=400), point(600 * kN, 200, bearing=120)]
    result = deep(MAIN, ARCH, WEB, loads=loads)
    assert (result["truss.bearing"].demand, result["truss.bearing"].capacity) == approx((840 * kN, CONCRETE * 120))
    assert result["truss.strut"].details["width"] == approx((300 * 320 / 1040 * 800 + 200 * 1000) / hypot(800, 1000))


@pytest.mark.parametrize("case", ["wind", "seismic"])
def test_wind_and_earthquake_cannot_be_gathered_by_the_supports(case):
    """Statics: nodes 200 from the supports keep 40 % of a uniform load's moment."""
    nodes = [NODES[0], *(NODES[1] | {"x": x} for x in (400, 2000)), NODES[2]]
    loads = [point(150 * kN, 400, bearing=200), point(150 * kN, 2000, bearing=200), uniform(100, case)]
    check = deep(MAIN, truss(nodes, (1, 2), (2, 3), (3, 4), (1, 4)), WEB, loads=loads)["deep_span"]
    assert (check.status, "too far from the loads" in check.note.text()) == (Status.NOT_CHECKED, True)


def lone_end(*parts, **fields):
    end = dap(Vu=125 * kN, lever=100, bearing=120, hangers=6) | fields
    return member("dapped_end", basis="design", length=1500, parts=[end, bars(count=4), *parts])


def test_crack_3_misses_a_hanger_far_behind_the_notch():
    """It rises at 45° through a nib 280 deep."""
    assert lone_end(hanger_at=270)["dapped_end.crack3"].capacity == approx(0.75 * 6 * 129 * 420)
    assert lone_end(hanger_at=290)["dapped_end.crack3"].capacity == 0


def test_dragging_the_hangers_nodes_towards_the_notch_does_not_save_the_nib():
    """Statics: the tie carries 125 × 300 / z + 25 kN, of 188. It lies 240 deep, so z is less than that."""
    result = lone_end(hanger_at=200)
    part = result.regions.trusses[0].part
    lever = 240 - min(node.depth for node in part.nodes)
    assert result["truss.tie"].demand == approx((125 * 300 / lever + 25) * kN, rel=1e-3)
    assert (result["truss.tie"].capacity, result.status) == (approx(0.75 * 3 * 199 * 420), Status.FAIL)
    dragged = part.changed(nodes=[node.changed(x=320) if node.x == 400 else node for node in part.nodes])
    assert lone_end(dragged.model_dump(), hanger_at=200)["dapped_end.truss"].status is Status.NOT_CHECKED


def test_crowded_nib_bars_need_the_longer_development_length():
    """Table 25.4.2.3, other cases: fy·db / (1.1 √f'c) for bars over No. 6. They run 420 - 260 past crack 5."""
    result = lone_end(nib_bars=6, nib_bar_size="#8", nib_bar_reach=420)
    length = 420 * 25.4 / (1.1 * sqrt(30))
    assert result["dapped_end.crack1"].capacity == approx(0.75 * 6 * 510 * 420 * 160 / length, rel=0.01)


def test_a_typed_service_force_never_hides_a_greater_reaction():
    """Statics: 40 kN/m over 6 m, on supports at 0.1 and 6 m."""
    parts, supports = [dap(strands=1, Vs=1 * kN), bars()], pins(100, 6000, width=120)
    result = checked(basis="design", supports=supports, loads=[uniform(40)], parts=parts)
    assert result["dapped_end.corner"].demand == approx(240 * kN * 3 / 5.9)


@pytest.mark.parametrize(
    "loads",
    [
        [("dead", 116, 2650), ("dead", 91, 3200)],
        [("dead", 86, 3050), ("dead", 95, 1650), ("dead", 46, 2800)],
        [("live", 90, 1600), ("dead", 80, 3900)],
        [("live", 300, 800), ("dead", 20, 3000)],
        [("dead", 50, 2900), ("dead", 60, 3050), ("live", 40, 3150)],
    ],
)
def test_a_sound_deep_beam_passes_its_template_alike_when_mirrored(loads):
    """By sections it is under 60 % used."""
    parts = [bars(count=4, area=900, depth=1900, fy=420), bars(count=4, area=300, depth=100, fy=420), WEB]
    loads = [point(force * kN, x, case, bearing=300) for case, force, x in loads]
    fields = {"length": 6000, "section": rectangle(300, 2000), "supports": pins(200, 5800, width=300)}
    drawn = beam(**fields, loads=loads, parts=parts, accepted=BARE_WEB)
    results = [analyse(b, "aci318-19", "design") for b in (drawn, edits.mirrored(drawn, drawn.refs()))]
    first, second = ({c.id: c.utilisation for c in r.checks if c.id.startswith("truss.")} for r in results)
    assert max(results[0][name].utilisation for name in ("shear", "flexure.sagging")) < 0.6
    assert [result.status for result in results] == [Status.PASS] * 2
    assert first == approx(second)


def test_an_edit_of_one_truss_does_not_solve_the_other_again(monkeypatch):
    ends = [dap(hangers=2), dap(hangers=2, start=5800, end=None), wrap(scheme="full", start=200, end=5800)]
    drawn = beam(supports=pins(100, 5900, width=120), loads=[uniform(20)], parts=[*ends, bars()])
    left, right = (region.part for region in analyse(drawn, "aci318-19", "design").regions.trusses)
    analyse(drawn.changed(parts=[*drawn.parts, left, right]), "aci318-19", "design")
    solved, solve = [], limit.SolvedTies
    monkeypatch.setattr(limit, "SolvedTies", lambda *given: solved.append(given[1]) or solve(*given))
    edited = left.changed(edition="aci318-05")
    analyse(drawn.changed(parts=[*drawn.parts, edited, right]), "aci318-19", "design")
    assert solved == [edited]
