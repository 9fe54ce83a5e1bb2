"""A beam under drawn loads, against the same beam under their forces as a table or as typed values."""

from itertools import product

import numpy as np
import pytest
from pytest import approx

from retrofit_gui.checks.engine import analyse
from retrofit_gui.checks.records import Status
from retrofit_gui.checks.seismic.earthquake import has_earthquake
from tests.ordinary_beams import ordinary_beam, own_table

CODES = ["aci318-19", "nsr-10", "en1992-2004", "e060"]


@pytest.mark.parametrize("seed", range(200))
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


def combined(name, role, terms):
    sums = {key: sum(factor * np.array(case[key]) for factor, case in terms).tolist() for key in "VM"}
    return {"case": name, "role": role, "x": terms[0][1]["x"], **sums}


def under(beam, diagrams):
    return analyse(beam.changed(loads=(), forces={"kind": "table", "diagrams": diagrams}), "aci318-19", "design")


@pytest.mark.parametrize("seed", range(30))
def test_the_whole_live_load_beside_its_patterns_changes_nothing(seed):
    beam = ordinary_beam(seed)
    dead, *live = own_table(beam)["diagrams"]
    live = [case for case in live if max(map(abs, case["M"])) > 2e6]
    whole = combined("Every pattern", "live", [(1, case) for case in live])
    without, beside = under(beam, [dead, *live]), under(beam, [dead, whole, *live])
    for name in ("flexure.sagging", "flexure.hogging", "shear"):
        assert beside[name].demand == approx(without[name].demand, rel=1e-3)


@pytest.mark.parametrize("seed", range(20))
def test_what_is_decided_without_a_case_stands_when_it_is_given(seed):
    beam = ordinary_beam(seed)
    dead, *live = own_table(beam)["diagrams"]
    whole = {check.id: check.status for check in under(beam, [dead, *live]).checks}
    factored = [combined("C0", "factored", [(1.4, dead)])]
    for k, factors in enumerate(product((0, 1.6), repeat=len(live)), 1):
        factored.append(combined(f"C{k}", "factored", [(1.2, dead), *zip(factors, live, strict=True)]))
    for diagrams in (factored, [*factored, dead], [dead], live):
        result = under(beam, diagrams)
        assert not has_earthquake(result.beam)
        for check in result.checks:
            assert check.status in (Status.NOT_CHECKED, whole.get(check.id, Status.PASS)), check.id
