"""Wrong verdicts that came from loads and given forces."""

from math import sqrt

import pytest
from pytest import approx

from retrofit_gui.checks.engine import analyse
from retrofit_gui.checks.records import Status
from retrofit_gui.checks.seismic.earthquake import has_earthquake
from tests.beams import condition_ids
from tests.faults import project, results


def test_a_sheet_far_from_a_shortfall_does_not_hide_it():
    """Two bars of 16 mm at a depth of 440 give 0.9 As fy (d − a/2) = 64.9 kN·m. The top bars, which lie just below
    the neutral axis, add a little. Mu is 112.5 kN·m."""
    bare, sheeted = results("hidden-failure").values()
    for result in (bare, sheeted):
        check = result["flexure.sagging"]
        assert (result.status, check.status, check.x) == (Status.FAIL, Status.FAIL, 3000)
        assert check.demand == approx(112.5e6)
        assert (check.utilisation, result.before(check)) == approx((1.67, 1.67), abs=0.005)


def test_a_pattern_is_not_added_to_the_whole_live_load():
    one, patterned = results("23").values()
    for result in (one, patterned):
        assert result["flexure.hogging"].demand == approx(1.2 * 53.24e6 + 1.6 * 41.14e6, rel=1e-4)
        assert (result.status, result.utilisation) == (Status.PASS, approx(0.79, abs=0.005))
    # At midspan each case has its end moment plus w·ln²/8, with w of 22 and 17 kN/m.
    dead, live = (w * 5600**2 / 8 - end for w, end in ((22, 53.24e6), (17, 28.39e6)))
    assert patterned["flexure.sagging"].demand == approx(1.2 * dead + 1.6 * live, rel=1e-4)
    assert any("L and L alternate spans" in condition.text() for condition in patterned.conditions)


def test_a_typed_shear_is_not_asked_of_the_stirrups_at_midspan():
    drawn, typed = results("29").values()
    assert drawn.status is typed.status is Status.PASS
    assert typed.curves["shear"].demand.max() == approx(179_860)
    # ACI 318-19 Table 22.5.5.1(a), and two legs of 8 mm at 250.
    strength = 0.75 * (0.17 * sqrt(21) * 300 * 540 + 100.53 * 420 * 540 / 250)
    assert typed["shear"].capacity == approx(strength, rel=0.01)
    assert any("weaker than Vu" in condition.text() for condition in typed.conditions)
    assert condition_ids(typed) >= {"forces.shape", "no_earthquake", "deflection"}


def test_a_cantilever_deflects_alike_under_its_loads_and_their_table():
    drawn, table = (result["deflection"].demand for result in results("30").values())
    assert table == approx(drawn, rel=1e-3)
    assert table == approx(6.90, abs=0.01)


def test_couples_that_go_into_fixed_supports_leave_no_pass():
    found, loaded = results("05"), project("05")
    assert (found["couples"].status, found["without"].status) == (Status.INCOMPLETE, Status.PASS)
    note = found["couples"]["loads.no_effect"].note.text()
    assert "Q3" in note and "Q4" in note
    accepted = loaded.members[0].changed(accepted={"seismic.shear": "See sheet 4"})
    assert analyse(accepted, loaded.adopted, "design").status is Status.INCOMPLETE


@pytest.mark.parametrize("stem", ["03", "11"])
@pytest.mark.parametrize("code", ["nsr-10", "e060", "aci318-19"])
def test_a_beam_under_earthquake_does_not_pass_without_capacity_design(stem, code):
    (beam,) = project(stem).members
    result = analyse(beam, code, "design")
    assert has_earthquake(beam)
    assert (result["seismic.shear"].status, result["seismic.shear"].family) == (Status.NOT_CHECKED, "strength")
    assert result.status is not Status.PASS
    assert all(check.id != "seismic.shear" for check in analyse(beam, code, "test").checks)


def test_earthquake_shows_in_the_diagrams_whatever_their_names():
    (beam,) = project("03").members
    renamed = [diagram.changed(case=f"Comb {k}") for k, diagram in enumerate(beam.forces.diagrams)]
    assert has_earthquake(beam.changed(forces=beam.forces.changed(diagrams=renamed)))
    gravity = beam.changed(forces=beam.forces.changed(diagrams=renamed[:1]))
    assert not has_earthquake(gravity)
    assert "no_earthquake" in condition_ids(analyse(gravity, "nsr-10", "design"))
    named = beam.changed(forces=beam.forces.changed(diagrams=beam.forces.diagrams[:1]))
    assert "no_earthquake" not in condition_ids(analyse(named, "nsr-10", "design"))
