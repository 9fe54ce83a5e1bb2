"""EN 1992-1-1:2004 against "Eurocode 2 Worked Examples" as XC reruns them, mento's tests, and structuralcodes."""

from math import atan, degrees, pi, sqrt

import numpy as np
import pytest
from pytest import approx

from retrofit_gui.checks.engine import check_beam
from retrofit_gui.checks.records import Mode, Status
from retrofit_gui.model.project import Project
from tests.beams import (
    SHEET,
    bars,
    beam,
    fails,
    kN,
    kNm,
    pins,
    plate,
    point,
    rectangle,
    stirrups,
    uniform,
    wrap,
)


def checked(national=None, at=None, **fields):
    member = beam(**{"length": 12_000, "loads": [uniform(5)], **fields})
    return check_beam(Project(code="en1992-2004", national=national or {}, members=[member]), member, at)


def at_station(x, name, **fields):
    return next(check for check in checked(at=x, **fields).checks_at(x) if check.id == name)


def web(width, depth, fc, *parts, area=800, **fields):
    """The shear check at a quarter of the span."""
    section, steel = rectangle(width, depth + 40), bars(count=1, area=area, depth=depth)
    return at_station(3000, "shear", fc=fc, section=section, parts=[steel, *parts], **fields)


def links(diameter, spacing, fy, **fields):
    return stirrups(area=pi * diameter**2 / 4, spacing=spacing, fy=fy, **fields)


@pytest.mark.parametrize(("fc", "expected", "angle"), [(30, 390.09, 40.04), (60, 583.94, 29.31)])
def test_example_6_4b(fc, expected, angle):
    shear = web(150, 500 / 0.9, fc, links(12, 150, 500))
    assert shear.capacity == approx(expected * kN, abs=10)
    assert degrees(atan(1 / shear.details["cot_theta"])) == approx(angle, abs=0.01)


def test_example_6_5_with_inclined_stirrups():
    shear = web(150, 750, 30, links(10, 150, 450, angle=45), loads=[uniform(608.94 / 3 / 1.35)])
    assert [shear.details["VRd_s"], shear.details["VRd_max"], shear.capacity] == approx([608.94 * kN] * 3, abs=10)
    assert degrees(atan(1 / shear.details["cot_theta"])) == approx(25.32, abs=0.01)
    assert shear.details["added_tension"] == approx(339.02 * kN, abs=10)


def test_mentos_beam():
    assert web(200, 566, 25, area=804.2).capacity == approx(56.51 * kN, abs=10)
    shear = web(200, 560, 25, links(6, 250, 500), area=804.2)
    assert [shear.capacity, shear.details["VRd_max"]] == approx([123.92 * kN, 312.83 * kN], abs=10)


@pytest.mark.parametrize(("alpha", "block", "parabola"), [(0.85, 174.24, 173.64), (1, 177.48, 176.97)])
def test_its_moment_with_either_national_value(alpha, block, parabola):
    result = checked(
        {"alpha_cc": alpha}, fc=25, section=rectangle(200, 600), parts=[bars(count=4, diameter=16, depth=560)]
    )
    assert result["flexure.sagging"].capacity == approx(block * kNm, abs=1e4)
    assert result["flexure.sagging"].capacity == approx(parabola * kNm, rel=0.004)


@pytest.mark.parametrize(("area", "warned"), [(149, True), (150, False)])
def test_its_least_steel_is_149(area, warned):
    result = checked(fc=25, section=rectangle(200, 600), parts=[bars(count=1, area=area, depth=560)])
    assert fails(result, "minimum_steel") is warned


@pytest.mark.parametrize("seed", range(40))
def test_shear_agrees_with_structuralcodes(seed):
    ec2, random = pytest.importorskip("structuralcodes.codes.ec2_2004"), np.random.default_rng(seed)
    width, depth, fc, fy, spacing = random.uniform([150, 250, 16, 400, 60], [500, 900, 90, 600, 200]).tolist()
    area, leg = random.uniform(0.002, 0.03) * width * depth, 10 ** random.uniform(0.7, 2.4)
    angle, gamma, alpha = float(random.choice([45, 60, 90])), random.uniform(1.3, 1.6), random.uniform(0.85, 1)
    national, fcd, gross = {"gamma_c": gamma, "alpha_cc": alpha}, alpha * fc / gamma, width * depth
    alone = ec2.VRdc(fc, depth, area, width, 0, gross, fcd, gamma_c=gamma)
    assert web(width, depth, fc, area=area, national=national).capacity == approx(alone, rel=1e-6)
    by_angle = [
        min(
            ec2.VRds(2 * leg, spacing, 0.9 * depth, theta, fy, angle),
            ec2.VRdmax(width, 0.9 * depth, fc, theta, 0, gross, fcd, angle),
        )
        for theta in np.linspace(degrees(atan(0.4)), 45, 2000)
    ]
    steel = stirrups(area=leg, spacing=spacing, fy=fy, angle=angle)
    assert web(width, depth, fc, steel, area=area, national=national).capacity == approx(
        max(alone, *by_angle), rel=4e-4
    )


def peer_moment(width, height, fc, fy, layers, frp=None):
    """`frp` is an area on the soffit, its modulus and its strain limit."""
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement
    from structuralcodes.materials.basic import GenericMaterial
    from structuralcodes.materials.concrete import ConcreteEC2_2004
    from structuralcodes.materials.constitutive_laws import ElasticPlastic
    from structuralcodes.sections import BeamSection

    geometry = RectangularGeometry(width, height, ConcreteEC2_2004(fc, alpha_cc=1.0, gamma_c=1.5))
    rows = [(area, depth, ElasticPlastic(200_000, fy / 1.15, eps_su=0.5)) for area, depth in layers]
    rows += [(frp[0], height, ElasticPlastic(frp[1], 0.99999 * frp[1] * frp[2], eps_su=frp[2]))] if frp else []
    for area, depth, law in rows:
        geometry = add_reinforcement(geometry, (0, height / 2 - depth), sqrt(4 * area / pi), GenericMaterial(7850, law))
    return abs(BeamSection(geometry).section_calculator.calculate_bending_strength().m_y)


@pytest.mark.parametrize("seed", range(25))
def test_bending_agrees_with_structuralcodes(seed):
    """It uses the parabola-rectangle and keeps the concrete that bars displace, hence the tolerance."""
    pytest.importorskip("structuralcodes")
    random = np.random.default_rng(seed)
    width, height, fc, fy = random.uniform([200, 350, 20, 400], [500, 900, 70, 600]).tolist()
    area = random.uniform(0.003, 0.015) * width * height
    layers = [(area, height - 50), (random.uniform(0.05, 0.5) * area, 45)]
    parts = [bars(count=4, area=each / 4, depth=depth, fy=fy) for each, depth in layers]
    ours = checked(fc=fc, section=rectangle(width, height), parts=parts)["flexure.sagging"].capacity
    assert ours == approx(peer_moment(width, height, fc, fy, layers), rel=0.01)


@pytest.mark.parametrize("plies", [1, 2, 3])
def test_a_plate_debonds_at_the_bulletins_strain(plies):
    pytest.importorskip("structuralcodes")
    thickness, kb = plies * SHEET["thickness"], sqrt((2 - 0.5) / (1 + 0.5))
    stress = 1.8 * 0.17 * kb * sqrt(2 * SHEET["E"] * 38 ** (2 / 3) / thickness) / 1.5
    parts = [bars(area=300), plate(width=150, plies=plies, material=SHEET)]
    flexure = checked(parts=parts, loads=[uniform(5, "live")])["flexure.sagging"]
    expected = peer_moment(300, 500, 30, 500, [(900, 450)], (150 * thickness, SHEET["E"], stress / SHEET["E"]))
    assert (flexure.mode, flexure.capacity) == (Mode.FRP_DEBONDING, approx(expected, rel=1e-3))


def test_wraps_follow_the_bulletin():
    stress, height, thickness = 0.44 * sqrt(38 * 0.3 * 30 ** (2 / 3)), 450, 3 * 0.165
    length = pi / 2 * sqrt(230_000 * thickness * 0.23 / stress)
    joint = sqrt(230_000 * 0.23 * stress / thickness) / 1.5
    closed = 0.8 * 0.5 * (30 / 50) * (2 - 30 / 50) * 0.95 * 3450 / 1.25

    def force(**fields):
        return web(300, 500, 30, wrap(plies=3, **fields), national={"corner_radius": 30}).details["Vf"] / height

    assert force(scheme="full") == approx(2 * thickness * closed)
    assert force() == approx(2 * thickness * joint * (1 - length / (3 * height)))
    assert force(width=100, spacing=200) == approx(thickness * joint)
    assert 100 < length < 150  # So of the 9 strips at 50 that a crack cuts, 2 are short.
    assert force(width=25, spacing=50) == approx(thickness * joint * (1 - (1 - 2 * 2 * 50 / (3 * length)) * 2 / 9))
    assert force(scheme="sides") == 0


def test_the_concrete_is_never_added_to_the_reinforcement():
    bare, wrapped = (web(300, 500, 30, *parts) for parts in ([], [wrap(scheme="full", plies=3)]))
    assert wrapped.capacity == approx(wrapped.details["Vf"])
    assert web(300, 500, 30, links(4, 300, 400)).capacity == bare.capacity


def test_each_variable_load_leads_in_turn():
    def demand(snow, **national):
        return checked(national, loads=[uniform(10), uniform(4, "live"), uniform(snow, "snow")])[
            "flexure.sagging"
        ].demand

    assert demand(2) == approx((13.5 + 1.5 * 4 + 0.75 * 2) * 18 * kNm)
    assert demand(6) == approx((13.5 + 1.05 * 4 + 1.5 * 6) * 18 * kNm)
    assert demand(6, gamma_g=1.2, psi_0=1) == approx((12 + 1.5 * 4 + 1.5 * 6) * 18 * kNm)


def test_a_cut_off_bar_is_shifted_and_then_anchored():
    full = 3000 + 1.125 * 450 + 20 / 4 * 500 / 1.15 / (2.25 * 0.7 * 0.3 * 30 ** (2 / 3) / 1.5)
    parts = [bars(), bars(start=3000, end=9000)]
    early, late, before, after = (
        at_station(x, "flexure.sagging", parts=parts).capacity for x in (1000, 3500, full - 10, full + 1)
    )
    assert early == approx(late)
    assert late < before < after == approx(checked(parts=[bars(count=6)])["flexure.sagging"].capacity)


def test_layers_that_overlap_count_together_only_past_their_shift():
    """9.2.1.3 and Figure 9.2. As a lap they still carry one layer's force all along."""
    parts = [bars(end=7050, development_length=600), bars(start=4950, development_length=600)]
    one, shifted = (checked(parts=[bars(area=pi * 100 * n)])["flexure.sagging"].capacity for n in (1, 2 * 543.75 / 600))
    assert at_station(6000, "flexure.sagging", parts=parts).capacity == approx(shifted)
    assert at_station(5400, "flexure.sagging", parts=parts).capacity == approx(one)
    assert checked(parts=parts).flexure(0).capacity.min() == approx(one)


def test_the_struts_take_the_shear_at_the_support_itself():
    fields = {"length": 3000, "section": rectangle(150, 500), "parts": [bars(count=2, diameter=32), links(12, 75, 500)]}
    result = checked(loads=[uniform(180)], **fields)
    assert result["shear"].status is Status.PASS
    struts = result["shear.struts"]
    assert [struts.demand, struts.capacity] == approx([1.35 * 180 * 1500, 150 * 405 * 0.528 * 20 / 2], rel=1e-4)
    assert struts.status is Status.FAIL


def test_a_gap_between_zones_may_be_as_wide_as_a_spacing():
    """9.2.2(6) allows 0.75 d = 337, and no two of these stirrups are over 300 apart."""
    zones = [links(8, 150, 500, end=1200), links(8, 300, 500, start=1500)]
    result = checked(length=6000, parts=[bars(), *zones], loads=[uniform(14), uniform(10, "live")])
    assert result["shear.minimum_steel"].status is result["shear.spacing"].status is Status.PASS


def test_bars_that_are_not_anchored_at_a_support_cannot_close_the_truss():
    def chord(anchored):
        parts = [bars(anchored_start=anchored), links(8, 200, 500)]
        return checked(length=4000, supports=pins(0, 4000), parts=parts, loads=[point(300 * kN, 2000)])["shear.chord"]

    assert (chord(True).status, chord(False).status) == (Status.PASS, Status.FAIL)


@pytest.mark.parametrize(("height", "depth", "bond"), [(300, 50, 1), (300, 40, 0.7), (350, 50, 0.7), (900, 400, 1)])
def test_bond_is_poor_where_figure_8_2_says(height, depth, bond):
    result = checked(section=rectangle(300, height), parts=[bars(depth=depth, anchored_start=False)])
    expected = 20 / 4 * 500 / 1.15 / (2.25 * bond * 0.7 * 0.3 * 30 ** (2 / 3) / 1.5)
    assert result.bending[0].bars[0].development_length == approx(expected)


def test_the_chord_is_anchored_from_the_face_of_the_support():
    parts = [bars(anchored_start=False, development_length=800), links(8, 200, 500)]
    result = checked(length=4000, supports=pins(50, 3950, width=100), parts=parts, loads=[point(180 * kN, 2000)])
    # 9.2.1.4: only the 100 mm behind the face hold the bars.
    assert result["shear.chord"].capacity == approx(3 * 314.16 * 500 / 1.15 * 100 / 800, rel=1e-3)
    assert (result["shear"].status, result["shear.chord"].status) == (Status.PASS, Status.FAIL)


def test_a_lap_of_all_the_bars_needs_one_and_a_half_anchorage_lengths():
    """Table 8.3. This lap is 1.3 of them."""
    parts = [bars(end=6520, development_length=800), bars(start=5480, development_length=800)]
    expected = checked(parts=[bars(area=pi * 100 * 1.3 / 1.5)])["flexure.sagging"].capacity
    assert at_station(6000, "flexure.sagging", parts=parts).capacity == approx(expected)


def test_bars_count_in_the_concretes_shear_only_past_their_shift():
    def concrete(*more):
        fields = {"parts": [bars(count=2), *more], "loads": [point(60 * kN, 3000)]}
        return at_station(2000, "shear", length=6000, **fields).details["VRd_c"]

    # 6.2.2(1): Asl runs lbd + d past the section. The first of these layers runs lbd only, and the second far enough.
    short, long = (bars(count=2, start=start, end=4500, development_length=400) for start in (1600, 1000))
    assert concrete(short) == approx(concrete())
    assert concrete(long) == approx(concrete() * 2 ** (1 / 3))
