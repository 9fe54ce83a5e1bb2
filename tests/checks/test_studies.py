from math import sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

from retrofit_gui.checks.engine import analyse
from retrofit_gui.mechanics.plane_stress import Grid, isotropic
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.messages import NoAnswer
from retrofit_gui.model.parts.flexural import FacePlate
from retrofit_gui.studies.across_crack import diagonal_crack, strips_cut
from retrofit_gui.studies.along_plate import AlongPlate, end_stresses
from retrofit_gui.studies.response import load_deflection, moment_curvature, section_response
from retrofit_gui.studies.stress_field import stress_field
from tests import peers
from tests.beams import (
    anchors,
    bars,
    checked,
    example,
    fixed,
    kgf,
    kN,
    kNm,
    peer_block,
    peer_section,
    pins,
    plate,
    point,
    rectangle,
    stirrups,
    straps,
    uniform,
    wrap,
)
from tests.strategies import any_beam

SECOND = Ref("parts", 1)
EXAMPLE_LAW = {"tau_max": 2.46, "s1": 0.008, "s0": 0.764}


@pytest.mark.filterwarnings("ignore")
def test_moment_curvature_agrees_with_structuralcodes():
    ours = moment_curvature(peer_section().bending[0], 0, False)
    cracked = ours.moment > 1.05 * ours.cracking[1]
    calculator = peers.structuralcodes_section("marin")
    theirs = calculator.calculate_moment_curvature(chi=-ours.curvature[cracked][::6])
    assert ours.moment[cracked][::6] == approx(-theirs.m_y, rel=0.01)
    assert ours.moment[-1] == approx(-calculator.calculate_bending_strength().m_y, rel=0.01)


def test_cracking_yield_and_failure_are_marked():
    before, after = section_response(checked(parts=[bars(), plate()]), 3000)[1]
    assert before.cracking[1] == approx(0.62 * sqrt(30) * 300 * 500**2 / 6)
    assert before.yielding[1] == approx(942.5 * 500 * (450 - 0.3 * 450 / 3), rel=0.015)  # k is about 0.3
    assert (before.failure.text(), after.failure.text()) == ("the concrete crushes", "the FRP debonds")
    assert after.moment[-1] == approx(238.7 * kNm, rel=0.01)
    assert 1 < after.ductility < before.ductility


def test_the_initial_strain_delays_the_plate():
    def at_failure(share):
        return section_response(checked(parts=[bars(), plate()], loads=[uniform(25, at_bonding=share)]), 3000)[1][
            1
        ].curvature[-1]

    assert at_failure(1) > 1.2 * at_failure(0)


@pytest.mark.parametrize("cantilever", [False, True])
def test_load_deflection_starts_as_beam_theory_with_shear(cantilever):
    """δ = P a (3L² − 4a²) / 24EI + 1.2 P a / GA, after Flores Díaz (2001); and P L³ / 3EI + 1.2 P L / GA."""
    rigidity, shear = 4700 * sqrt(30) * 300 * 500**3 / 12, 1.2 / (4700 * sqrt(30) / 2.4 * 300 * 500)
    if cantilever:
        result = checked(length=2000, supports=fixed(0), parts=[bars(depth=50)], loads=[point(1e4, 2000)])
        expected = 2000**3 / (3 * rigidity), 2000 * shear
    else:
        result = checked(loads=[point(1e4, 2000), point(1e4, 4000)])
        expected = 2000 * (3 * 6000**2 - 4 * 2000**2) / (48 * rigidity), 1000 * shear
    curve = load_deflection(result, 1000, False)
    assert curve.from_shear[1] / curve.load[1] == approx(expected[1], rel=1e-3)
    assert curve.deflection[1] / curve.load[1] == approx(sum(expected), rel=1e-3)
    assert curve.load[-1] * (2000 if cantilever else 1000) == approx(
        section_response(result, 0 if cantilever else 3000)[1][0].moment.max(), rel=1e-3
    )


def test_proano_s_beam_1a_between_cracks():
    """The thesis's model with its example law puts debonding at 142 to 144 kN; the test gave 148.9."""
    beam = example("proano-1a").beam.changed(law=EXAMPLE_LAW, studies={"crack_spacing": 125})
    failure = AlongPlate(analyse(beam, "aci318-14", "test"), SECOND).failure
    assert failure.factor * 148.9 == approx(143, rel=0.05)
    assert (failure.how.text(), abs(failure.x - 1400)) == ("debonding starts between two cracks", approx(375, abs=1))


def test_a_plate_s_bond_stress_integrates_to_its_force():
    study = AlongPlate(
        checked(
            parts=[bars(), plate(start=200, end=5800)], loads=[uniform(40, "live")], studies={"crack_spacing": 400}
        ),
        SECOND,
    )
    profile = study.profile(0.9 * study.failure.factor)
    steps = np.diff(profile.x) * (profile.bond_stress[1:] + profile.bond_stress[:-1]) / 2
    assert np.cumsum(steps) / 1.2 == approx(profile.stress[1:], abs=0.02 * profile.stress.max())
    assert (profile.x[0], profile.x[-1], profile.stress[0], profile.stress[-1]) == approx((200, 5800, 0, 0), abs=1e-6)


def test_a_short_plate_comes_off_from_its_end_unless_it_is_anchored():
    def failure(*extra):
        return AlongPlate(
            checked(parts=[bars(), plate(start=2000, end=4000), *extra], loads=[uniform(40, "live")]), SECOND
        ).failure

    held = failure(*(anchors(face="bottom", spacing=None, start=x, end=x + 14, capacity=2e5) for x in (2010, 3976)))
    assert "plate's end" in failure().how.text()
    assert ("between two cracks" in held.how.text(), held.factor > failure().factor) == (True, True)


def test_plate_end_stresses_of_smith_and_teng_s_beam():
    sheet = {"fiber": "carbon", "thickness": 4, "E": 100_000, "strength": 1500, "rupture_strain": 0.015}
    result = checked(
        length=3000,
        section=rectangle(200, 300),
        concrete={"fc": 40, "Ec": 30_000},
        law={"adhesive_modulus": 2000},
        loads=[uniform(50, "live")],
        parts=[bars(depth=260), plate(width=200, material=sheet, start=300, end=2700)],
    )
    for near in (0, 3000):
        stresses = end_stresses(result, SECOND, near)
        assert (stresses.shear[0], stresses.peel[0]) == approx((2.740, 1.484), rel=1e-3)


def cut(*parts, **fields):
    result = checked(parts=[bars(), *parts], loads=[uniform(30)], **{"studies": {"crack_at": 1225}, **fields})
    return strips_cut(result, diagonal_crack(result))


def test_the_straps_that_a_crack_cuts():
    strips = cut(straps(start=1037.5, end=1362.5), law=EXAMPLE_LAW)
    assert [strip.cut for strip in strips] == [(1050, 400), (1150, 300), (1250, 200), (1350, 100)]
    assert [strip.bonded_length for strip in strips] == [100, 200, 200, 100]
    omega = sqrt(2.46 / (0.756 * 200_000 * 3))
    assert strips[0].force == approx(25 * 2.46 / omega * np.sin(100 * omega), rel=0.005)  # the thesis's Eq. 2.61
    profile = strips[1].profile()
    assert np.trapezoid(profile.bond_stress * (profile.x < 0), profile.x) * 25 == approx(strips[1].force, rel=0.02)
    assert {strip.limit for strip in strips} == {"bond"}
    assert {strip.limit for strip in cut(straps(thickness=0.2))} == {"yield"}


def test_anchors_change_a_strip_s_limit():
    zone = wrap(width=100, spacing=200, plies=3, start=1000, end=1500)

    def anchored(capacity):
        return cut(zone, anchors(start=1043, end=1457, capacity=capacity, depth=40))[0]

    assert cut(zone)[0].limit == "bond"
    assert (anchored(35e3).limit, anchored(35e3).force) == ("anchor", approx(35e3))
    assert (anchored(1e6).limit, anchored(1e6).force) == ("rupture", approx(0.004 * 230_000 * 49.5))


def test_the_crack_starts_at_the_worst_place():
    assert diagonal_crack(checked(parts=[bars(), straps(start=3000)], loads=[uniform(30)])).x > 5500


def test_the_patch_test():
    """A uniform stress applied at the edges must come back in every element."""
    grid, stress = Grid(300, 200, 5, 4), np.array([3.0, -2.0, 1.5])
    grid.materials.append((isotropic(25_000, 0.2), np.full((5, 4), 10.0)))
    forces, held = np.zeros(grid.shape), np.zeros(grid.shape, dtype=bool)
    for end, way in ((0, -1), (-1, 1)):
        forces[end] += way * 500 * np.outer([0.5, 1, 1, 1, 0.5], stress[[0, 2]])
        forces[:, end] += way * 600 * np.outer([0.5, 1, 1, 1, 1, 0.5], stress[[2, 1]])
    held[0, 0] = held[-1, 0, 1] = True
    assert grid.strains(grid.solve(forces, held)) @ isotropic(25_000, 0.2) == approx(np.broadcast_to(stress, (5, 4, 3)))


def test_the_stress_field_agrees_with_scikit_fem():
    assert stress_field(peer_block()).displacements == approx(peers.scikit_fem_beam(), abs=1e-8)


def test_flores_s_bare_beam():
    """His model had no bars; it gave 74.8 kgf/cm² under 11 500 kgf."""
    beam = example("flores-straps").beam
    beam = beam.changed(parts=(), loads=[load.changed(P=5750 * kgf) for load in beam.loads])
    assert stress_field(analyse(beam, "aci318-14", "test")).principal[0].max() * 100 / kgf == approx(74.8, rel=0.15)


def test_reinforcement_stiffens_the_field_as_a_transformed_section():
    result = checked(parts=[bars(count=3, area=1000)], concrete={"fc": 30, "Ec": 25_000}, loads=[uniform(10)])
    centroid = (150_000 * 250 + 24_000 * 450) / 174_000
    inertia = 300 * 500**3 / 12 + 150_000 * (centroid - 250) ** 2 + 24_000 * (450 - centroid) ** 2
    assert stress_field(result).stresses[96, -1, 0] == approx(45e6 * (484.375 - centroid) / inertia, rel=0.01)


def test_an_open_crack_loads_the_straps_that_cross_it():
    def strap(is_open):
        beam = example("flores-straps").beam.changed(studies={"crack_at": 600, "crack_open": is_open})
        return stress_field(analyse(beam, "aci318-14", "test")).piece_stress(beam.parts[3], beam, 560)[2]

    assert strap(True).max() > 10 * np.abs(strap(False)).max()


@pytest.mark.parametrize(("size", "reason"), [(2, "too fine"), (400, "too coarse")])
def test_absurd_meshes_are_refused(size, reason):
    with pytest.raises(NoAnswer, match=reason):
        stress_field(checked(studies={"mesh_size": size}))


def test_a_mechanism_gives_a_reason_and_no_field():
    with pytest.raises(NoAnswer):
        stress_field(
            checked(
                parts=[], supports=pins(0, 6000), loads=[uniform(300)], studies={"crack_open": True, "crack_at": 3000}
            )
        )


def test_a_plate_with_no_load_has_no_profile():
    with pytest.raises(NoAnswer, match="No load"):
        AlongPlate(checked(parts=[bars(), plate(), stirrups()], loads=[point(0 * kN, 0)]), SECOND)


@settings(max_examples=40)
@given(any_beam())
def test_every_study_of_any_beam_gives_finite_numbers_or_a_reason(beam):
    result = analyse(beam, "aci318-19", "design")

    def along(ref):
        study = AlongPlate(result, ref)
        return np.r_[study.profile(study.failure.factor).slip, end_stresses(result, ref, 0).peel]

    studies = [
        lambda: section_response(result, beam.length / 3)[1][-1].moment,
        lambda: load_deflection(result, beam.length / 2, True).deflection,
        lambda: stress_field(result).stresses,
        lambda: [strip.profile().slip.sum() for strip in strips_cut(result, diagonal_crack(result))],
        *(lambda ref=ref: along(ref) for ref, _plate in beam.active(FacePlate)),
    ]
    for study in studies:
        try:
            assert np.isfinite(study()).all()
        except NoAnswer as refusal:
            assert refusal.reason.text()
