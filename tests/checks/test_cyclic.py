"""Expected values are closed forms for an elastic-plastic spring (100 kN at 5 mm), or are worked in the comments."""

from math import pi

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from retrofit_gui.checks.engine import check_member
from retrofit_gui.laboratory.cyclic import analyse_record
from retrofit_gui.mechanics.thinning import thinned, thinned_within
from retrofit_gui.model.templates import new_joint, new_project
from tests.loops import elastic_plastic, history, record_of, reversed_cycles, with_back_slips

LEVELS = [2, 4, 10, 10, 20, 20]


def analysed(u, force=None, **settings):
    return analyse_record(record_of(u, force, **settings))


def warned(analysis):
    return " ".join(warning.text() for warning in analysis.warnings)


def pushed(corners, **settings):
    """One push along straight lines through (mm, kN)."""
    u = np.linspace(0, corners[-1][0], 401)
    return analysed(u, 1e3 * np.interp(u, *np.transpose([(0, 0), *corners])), **settings)


def test_back_slips_are_not_cycles_and_a_loop_holds_6_kj():
    found = analysed(with_back_slips(reversed_cycles([20] * 4)))
    # 4·Fy·(Δ − Δy); the first loop lacks ½·Fy·Δy, since it starts unloaded.
    # Trapezoids cut a corner off each slip, 0.15 % in all.
    assert [cycle.energy for cycle in found.loops.cycles] == approx([5.75e6, 6e6, 6e6, 6e6], rel=2e-3)
    assert [side.envelope.end for side in found.sides.values()] == [approx((20, 100e3))] * 2
    assert found.sides[1].ductility == approx(4)
    assert (found.sides[-1].ductility, "already yielded" in warned(found)) == (None, True)


def test_stiffness_and_damping_of_each_level():
    found = analysed(reversed_cycles(LEVELS))
    cycles = found.loops.cycles
    assert [cycle.stiffness for cycle in cycles] == approx([20e3, 20e3, 10e3, 10e3, 5e3, 5e3])
    # ξ = 2(μ − 1) / (πμ) for a steady loop.
    assert [cycles[k].damping for k in (1, 3, 5)] == approx([0, 2 / (2 * pi), 6 / (4 * pi)], abs=1e-6)
    assert found.stiffness_loss == approx(0.75)
    assert (found.weaker.ductility, found.weaker.lower_bound) == (approx(4), True)


def test_a_viscous_damper_gives_back_its_own_ratio():
    phase = np.linspace(0, 6 * pi, 3001)
    found = analysed(10 * np.sin(phase), 5e4 * (np.sin(phase) + 2 * 0.07 * np.cos(phase)))
    assert [cycle.damping for cycle in found.loops.cycles] == approx([0.07] * 3, rel=1e-3)


@pytest.mark.parametrize("slip", [0.1, 0.5, 1.0])
def test_longer_back_slips_are_not_cycles_either(slip):
    assert len(analysed(with_back_slips(reversed_cycles([5, 10, 20, 20]), slip, 11)).loops.cycles) == 4


@pytest.mark.parametrize(("step", "deviation"), [(0.25, 0.02), (0.25, 0.1), (0.01, 0.05), (0.002, 0.2), (0.05, 0.2)])
def test_noise_and_pauses_add_no_cycle(step, deviation):
    u = reversed_cycles(LEVELS, step)
    u = np.repeat(u, np.where(np.arange(len(u)) % (len(u) // 9) == 0, 200, 1))
    noise = np.random.default_rng(3).normal(size=(2, len(u)))
    found = analysed(u + deviation * noise[0], elastic_plastic(u) + 500 * noise[1])
    assert [cycle.amplitude for cycle in found.loops.cycles] == approx(LEVELS, abs=4 * deviation)
    assert found.loops.cycles[-1].energy == approx(6e6, rel=0.03)
    assert found.sides[1].yielding[0] == approx(5, abs=0.15 + 2 * deviation)


def test_small_cycles_count_at_the_start_and_between_large_ones():
    amplitudes = [0.5, 1, 10, 3, 40, 13, 40]
    assert [c.amplitude for c in analysed(reversed_cycles(amplitudes)).loops.cycles] == approx(amplitudes)


def test_the_least_reversal_overrules_the_automatic_choice():
    assert len(analysed(reversed_cycles(LEVELS), least_reversal=9).loops.cycles) == 4


def test_a_seating_movement_does_not_mismatch_the_tips():
    found = analysed(history([-1, *(sign * size for size in LEVELS for sign in (1, -1)), 0]))
    assert [(c.positive[0], -c.negative[0]) for c in found.loops.cycles] == [(size, size) for size in LEVELS]


def test_a_record_of_tips_alone():
    u = np.array([0, 1, -1, 2, -2, 3, -3, 0.0])
    assert [cycle.stiffness for cycle in analysed(u, 7e3 * u).loops.cycles] == approx([7e3] * 3)


@pytest.mark.parametrize(("ending", "count", "closed"), [([20], 1, True), ([20, 15], 1, True), ([20, -20], 2, False)])
def test_a_record_that_stops_short(ending, count, closed):
    found = analysed(history([10, -10, *ending]))
    last = found.loops.cycles[-1]
    assert (len(found.loops.cycles), last.closed, last.damping is not None) == (count, closed, closed)
    assert found.sides[1].envelope.end[0] == 20


def test_loading_one_way_only():
    found = analysed(history([10, 5, 20, 15, 30, 25]))
    # Each cycle spends Fy times its plastic travel.
    assert [cycle.energy for cycle in found.loops.cycles] == approx([0.5e6, 1e6, 1e6])
    assert list(found.sides) == [1]


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("secant_75", (7 / 0.75, 100e3)),  # 75 kN at 2 + 8 × 25/40 mm.
        # Ultimate at 25 mm; area 50 + 560 + 950 + 450 = 2010 kN·mm; Δy = 25 − √(625 − 2 × 2010 / 25).
        ("equal_energy", (3.4547, 86_368)),
        ("farthest_point", (10, 90e3)),  # 40 kN above the chord, against 40 kN less a little at 2 mm.
    ],
)
def test_the_yield_rules(rule, expected):
    corners = [(2, 50), (10, 90 + 0.01 * (rule == "farthest_point")), (20, 100), (40, 20)]
    side = pushed(corners, yield_rule=rule).sides[1]
    assert side.yielding == approx(expected, rel=1e-3)
    assert (side.ultimate, side.lower_bound) == (approx((25, 80e3)), False)


def test_molinas_ductility_by_eye():
    # Molina Velasco 2023, beam CBS-0: 14.13 / 1.72 = 8.22.
    found = pushed(
        [(2, 200), (10, 358), (14.13, 200)], yield_rule="picked", yield_negative=1.72, ultimate_rule="largest"
    )
    assert found.sides[1].ductility == approx(8.22, abs=0.005)


def test_a_sudden_loss_of_strength_is_not_bridged():
    assert pushed([(5, 100), (20, 100), (21, 20), (40, 20)]).sides[1].ultimate[0] == approx(20.25, abs=0.01)


def test_the_envelope_of_tips_leaves_out_repeats():
    curve = analysed(reversed_cycles(LEVELS), envelope="tips").sides[-1].envelope
    assert (curve.u.tolist(), curve.force.tolist()) == ([0, 2, 4, 10, 20], [0, 40e3, 80e3, 100e3, 100e3])


@pytest.mark.parametrize(("pick", "reason"), [(None, "No yield is picked"), (25, "beyond the envelope")])
def test_a_pick_that_gives_no_ductility_says_why(pick, reason):
    found = analysed(reversed_cycles(LEVELS), yield_rule="picked", yield_positive=pick)
    assert (found.weaker, reason in warned(found)) == (None, True)


def test_an_offset_and_a_reversed_sign_are_noticed_and_mended():
    u = reversed_cycles(LEVELS)
    raw = u + 50, 3e3 - elastic_plastic(u)
    assert "starts at 50 mm" in warned(analysed(*raw)) and "net work is negative" in warned(analysed(*raw))
    assert analysed(*raw, zeroed=True, flipped=True).loops.cycles == analysed(u).loops.cycles


@given(st.lists(st.floats(3, 40), min_size=1, max_size=8).map(sorted), st.sampled_from([0.1, 0.7, 1.3]))
def test_the_cycles_share_out_the_work_and_a_mirror_swaps_the_sides(amplitudes, step):
    u = reversed_cycles(amplitudes, step)
    force = elastic_plastic(u)
    found, mirrored = analysed(u, force), analysed(-u, -force)
    assert len(found.loops.cycles) == len(amplitudes)
    assert sum(cycle.energy for cycle in found.loops.cycles) == approx(np.trapezoid(force, u), rel=1e-5, abs=1)
    assert [found.sides[k].ductility for k in (1, -1)] == [mirrored.sides[k].ductility for k in (-1, 1)]


@given(st.lists(st.tuples(st.integers(-9, 9), st.integers(-9, 9)), max_size=40), st.sampled_from(["outline", "tips"]))
def test_any_scribble_has_rising_envelopes_and_finite_answers(points, envelope):
    u, force = np.array([*points, (0, 0), (1, 1), (0, -1)], float).T
    for rule in ("secant_75", "equal_energy", "farthest_point"):
        found = analysed(u, force, envelope=envelope, yield_rule=rule)
        assert all((np.diff(side.envelope.u) > 0).all() for side in found.sides.values())
        assert np.isfinite([side.ductility or 0 for side in found.sides.values()]).all()
        assert all(cycle.amplitude > 0 for cycle in found.loops.cycles)


def test_a_member_predicts_the_strength():
    project, u = new_project().changed(basis="test"), reversed_cycles(LEVELS)
    project = project.changed(members=(*project.members, new_joint("J1")))
    shear = check_member(project, project.members[0])["shear"].capacity
    found = analyse_record(record_of(u, member="B1", force_per_shear=2), project)
    assert (found.predicted, found.test_over_predicted) == approx((2 * shear, 100e3 / (2 * shear)))
    assert "design factors" in warned(analyse_record(found.record, project.changed(basis="design")))
    for name, reason in (("J1", "no shear strength"), ("B9", "No member is named")):
        found = analyse_record(record_of(u, member=name), project)
        assert (found.predicted, reason in warned(found)) == (None, True)


def test_thinning_keeps_the_extremes_and_breaks_the_line_outside_the_view():
    x, y = np.random.default_rng(0).normal(size=(2, 100_003))
    kept = thinned(x, y, 1000)
    assert len(kept) <= 1010 and {x.argmin(), x.argmax(), y.argmin(), y.argmax()} <= set(kept)
    kept, joined = thinned_within(np.array([0, 1, 5, 6, 7, 5, 1.0]), np.zeros(7), (-1, 2, -1, 1), 100)
    assert (kept.tolist(), joined.tolist()) == ([0, 1, 2, 5, 6], [True, True, False, True, False])
