"""The search for the best truss, on seeded members. What it finds is checked again by plain statics."""

import random
from functools import cache

import numpy as np
import pytest
from pytest import approx

from retrofit_gui.checks.records import Status
from retrofit_gui.checks.regions import search
from retrofit_gui.checks.regions.survey import better_truss
from retrofit_gui.model import edits
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.templates import new_corbel
from tests.beams import SHEET, bars, beam, dap, example, kN, pins, stirrups, uniform, wrap
from tests.checks.test_deep_spans import ARCH, MAIN, NODES, deep
from tests.girders import deep_beam, designed, girder, truss_checks

SEEDS = [0, 1, 2, 3, 8, 31, 38, 41, 50, 86]


@cache
def checked_girder(seed):
    return designed(girder(seed))


def with_parts(member, *parts):
    data = member.model_dump()
    return Beam.model_validate(data | {"parts": [*data["parts"], *parts]})


def pinned(result):
    """The member with the trusses that were found drawn on it."""
    kept = [part for part in result.beam.parts if part.kind != "truss"]
    return result.beam.changed(parts=[*kept, *(region.part for region in result.regions.trusses)])


@pytest.mark.parametrize("seed", SEEDS)
def test_an_ordinary_girder_has_a_truss_that_passes_when_it_is_drawn(seed):
    found = checked_girder(seed)
    assert {check.status for check in truss_checks(found)} == {Status.PASS}
    ratios = [{check.id: check.utilisation for check in truss_checks(r)} for r in (found, designed(pinned(found)))]
    assert ratios[0] == approx(ratios[1])


@pytest.mark.parametrize("seed", SEEDS)
def test_the_truss_is_in_equilibrium_and_its_ties_lie_along_the_bars(seed):
    solved = checked_girder(seed).regions.trusses[0].solved
    nodes, left = solved.part.nodes, solved.loading.loads.forces.copy()
    for link, forces in zip(solved.part.members, solved.forces, strict=True):
        first, second = (number - 1 for number in link.nodes)
        span = nodes[second].point - nodes[first].point
        left[first] += forces * span / abs(span)
        left[second] -= forces * span / abs(span)
        assert forces.max() <= 0 or span.real == 0 or span.imag == 0
    assert np.abs(left[[node.role != "held" for node in nodes]]).max() <= 1e-6 * np.abs(solved.forces).max()


@pytest.mark.parametrize("seed", SEEDS)
def test_a_cut_through_the_truss_carries_the_beam_s_shear_and_moment(seed):
    """By the closed forms for a span on pins and one with fixed ends, under 1.2 D + 1.6 L, beside the point load."""
    result = checked_girder(seed)
    member, solved = result.beam, result.regions.trusses[0].solved
    dead, live, point, live_point = member.loads
    w = 1.2 * (dead.w + 24e-6 * member.section.width * member.section.height) + 1.6 * live.w
    force, origin = 1.2 * point.P + 1.6 * live_point.P, 200 if seed % 2 else 400
    span, a, x = member.length - 2 * origin, point.x - origin, point.x - origin - 1
    if seed % 2:
        end_shear, end_moment = w * span / 2 + force * (1 - a / span), 0.0
    else:
        end_shear = w * span / 2 + force * (span - a) ** 2 * (span + 2 * a) / span**3
        end_moment = -w * span**2 / 12 - force * a * (span - a) ** 2 / span**2
    shear, moment = np.zeros((2, solved.forces.shape[1]))
    for link, forces in zip(solved.part.members, solved.forces, strict=True):
        first, second = sorted((solved.part.nodes[n - 1].point for n in link.nodes), key=lambda p: p.real)
        if first.real < origin + x < second.real:
            way = (second - first) / abs(second - first)
            shear += forces * way.imag
            moment += forces * way.real * (first.imag + (origin + x - first.real) * way.imag / way.real)
    assert end_shear - 1.05 * w * a <= shear.max() <= end_shear * 1.01
    assert moment[shear.argmax()] == approx(end_moment + end_shear * x - w * x**2 / 2, abs=0.03 * end_shear * a)


@pytest.mark.parametrize("seed", [*SEEDS, 94])
def test_neither_a_mirror_nor_the_order_of_parts_changes_the_ratio(seed):
    member = checked_girder(seed).beam
    turned = edits.mirrored(member, member.refs())
    turned = turned.changed(parts=turned.parts[::-1], loads=turned.loads[::-1])
    first, second = ({c.id: c.utilisation for c in truss_checks(r)} for r in (checked_girder(seed), designed(turned)))
    assert first == approx(second, rel=0.005)


@pytest.mark.parametrize("seed", [0, 1, 3, 8])
def test_no_truss_passes_a_girder_that_its_bars_cannot_carry(seed):
    """Statics: no lever arm is longer than d, and the tie's φ is below that of flexure."""
    member = girder(seed, ratio=1.0)
    heavy = member.changed(
        loads=[load.changed(P=2.5 * load.P) if load.kind == "point" else load for load in member.loads]
    )
    result = designed(heavy)
    flexure = max(result[name].utilisation for name in ("flexure.sagging", "flexure.hogging") if name in result.curves)
    assert result["deep_span"].utilisation > flexure > 1


def test_a_failure_says_what_the_search_came_up_against():
    assert "no better truss" in checked_girder(116)["deep_span"].note.text()
    assert "stirrups must lift" in checked_girder(116)["deep_span"].note.text()


def test_a_wrap_mends_a_girder_and_its_ratio_before_is_that_of_the_bare_one():
    bare = checked_girder(116)
    result = designed(with_parts(bare.beam, wrap(scheme="full", start=400, end=1600, plies=2, material=SHEET)))
    assert (bare["deep_span"].status, result["deep_span"].status) == (Status.FAIL, Status.PASS)
    assert result.before(result["deep_span"]) == approx(bare["deep_span"].utilisation)
    assert result["strengthening_limit.region"].status is Status.PASS
    assert "regions.strengthening" in [condition.id for condition in result.conditions]


def test_a_drawn_truss_with_no_nodes_is_searched_too():
    result = designed(with_parts(girder(38), {"kind": "truss", "start": 399, "end": 1551}))
    assert result.regions.trusses[0].ref is not None
    assert result["deep_span"].utilisation == approx(checked_girder(38)["deep_span"].utilisation)


def test_a_truss_with_nodes_is_checked_as_drawn_and_can_be_bettered():
    shallow = ARCH | {"nodes": [NODES[0], NODES[1] | {"depth": 30}, NODES[2]]}
    result = deep(MAIN, shallow)
    (region,) = result.regions.trusses
    assert (region.part.nodes[1].depth, result["deep_span"].status) == (30, Status.FAIL)
    best = better_truss(result.regions, region, result.assessment, result.actions)
    assert deep(MAIN, best.model_dump())["deep_span"].status is Status.PASS


def test_a_member_whose_template_passes_is_not_searched(monkeypatch):
    monkeypatch.setattr(search, "_Search", None)
    assert deep(MAIN, stirrups(area=113, spacing=150), force=401 * kN)["deep_span"].status is Status.PASS


def dapped(seed):
    chance = random.Random(seed)
    end = dap(
        hangers=chance.choice([2, 4, 6]),
        nib_bars=chance.choice([1, 2, 3]),
        secondary=chance.choice([2, 4]),
        Nu=chance.choice([None, 10 * kN, 40 * kN]),
    )
    loads = [uniform(chance.uniform(3, 10)), uniform(chance.uniform(5, 25), "live")]
    parts = [bars(count=5, diameter=22), bars(count=2, depth=50), stirrups(area=113, spacing=100), end]
    return beam(supports=pins(100, 6000, width=120), loads=loads, parts=parts)


def with_live_load(member, factor):
    def scaled(load):
        name = "P" if load.kind == "point" else "w"
        return load.changed(**{name: factor * getattr(load, name)}) if load.case == "live" else load

    return member.changed(loads=[scaled(load) for load in member.loads])


def holds(member, factor):
    checks = designed(with_live_load(member, factor)).checks
    return all(check.status is Status.PASS for check in checks if check.family == "strength")


MAKERS = [
    *((dapped, seed) for seed in range(8)),
    *((girder, seed) for seed in (1, 2, 3, 50, 94)),
    *((deep_beam, seed) for seed in (1, 2, 5)),
    (lambda _seed: new_corbel("C"), 0),
]


@pytest.mark.parametrize(("make", "seed"), MAKERS)
def test_the_live_load_factor_is_where_the_first_check_of_strength_fails(make, seed):
    """With the truss that is shown. The search may find one that carries more, but never fails the member sooner."""
    result = designed(make(seed))
    factor, drawn = result.live_load_factor, pinned(result)
    assert factor > 0
    assert (holds(drawn, 0.99 * factor), holds(drawn, 1.01 * factor)) == (True, False)
    assert holds(result.beam, 0.99 * factor)


def test_a_found_truss_takes_the_shear_of_the_stub_behind_its_support():
    result = example("deep-span")
    best = better_truss(result.regions, result.regions.trusses[0], result.assessment, result.actions)
    drawn = result.beam.changed(parts=[best if part.kind == "truss" else part for part in result.beam.parts])
    found = designed(drawn)
    assert found["shear"].utilisation == found["deep_span"].utilisation > 0.5
