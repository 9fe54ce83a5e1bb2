"""A beam under drawn loads, against the same beam under their forces as a table or as typed values."""

import pytest
from pytest import approx

from retrofit_gui.checks.engine import analyse
from retrofit_gui.checks.records import Status
from tests.ordinary_beams import ordinary_beam, own_table

CODES = ["aci318-19", "nsr-10", "en1992-2004", "e060"]


@pytest.mark.parametrize("seed", range(60))
def test_drawn_loads_and_their_own_table_agree(seed):
    beam, code = ordinary_beam(seed), CODES[seed % len(CODES)]
    drawn = analyse(beam, code, "design")
    given = analyse(beam.changed(loads=(), forces=own_table(beam)), code, "design")
    assert given.status is drawn.status
    assert {check.id: check.status for check in given.checks} == {check.id: check.status for check in drawn.checks}
    for check in drawn.checks:
        assert given[check.id].utilisation == (check.utilisation and approx(check.utilisation, rel=0.02)), check.id


def test_a_beam_that_is_too_weak_under_its_loads_fails_under_their_typed_peaks():
    weak = 0
    for seed in range(120):
        beam, code = ordinary_beam(seed, with_frp=False), CODES[seed % len(CODES)]
        drawn = analyse(beam, code, "design")
        peaks = [drawn.curves[name].demand.max() for name in ("flexure.sagging", "flexure.hogging", "shear")]
        forces = {"kind": "typed", **dict(zip(("Mu_sagging", "Mu_hogging", "Vu"), map(float, peaks), strict=True))}
        typed = analyse(beam.changed(loads=(), forces=forces), code, "design")
        assert any(condition.id == "forces.shape" for condition in typed.conditions)
        if drawn.utilisation > 1:
            weak += 1
            assert typed.status is Status.FAIL, seed
    assert weak > 20
