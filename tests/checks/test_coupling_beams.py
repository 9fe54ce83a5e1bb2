"""Molina Velasco (2023), with its two errors corrected; the rest by hand. His load P is twice the shear."""

from math import sqrt

import pytest
from pydantic import ValidationError
from pytest import approx

from installer.upkeep.specimens import molina_beam
from retrofit_gui.checks.engine import analyse
from retrofit_gui.checks.records import Mode, Status
from tests.beams import bars, beam, example, kN, kNm, member, rectangle, stirrups, uniform, warnings, wrap


def molina(name, **fields):
    return analyse(molina_beam(name, **fields), "aci318-14", "test")


def test_the_control_beam_is_brittle():
    result = example("molina-cbs-0")
    assert (result.governing.id, result["shear"].capacity) == ("shear", approx(161.2 * kN, rel=1e-3))
    assert result["coupling.ductility"].mode is Mode.BRITTLE
    assert result["coupling.ductility"].demand == approx(561.6 * kN / 2, rel=2e-3)


def test_the_u_wrap_lets_flexure_govern():
    result = example("molina-u-11")
    assert result["shear"].capacity == approx(463.5 * kN, rel=1e-3)
    assert result.governing.id.startswith("flexure") and result["flexure.sagging"].capacity == approx(
        192.4 * kNm, rel=2e-3
    )
    assert (result.regions.coupled.before.ductile, result.regions.coupled.after.ductile) == (False, True)


@pytest.mark.parametrize(("name", "shear"), [("E-22", 572.7), ("U-11", 418.2), ("U-15", 449.0), ("U-11-2N5", 418.2)])
def test_the_corrected_shear_strengths(name, shear):
    assert molina(name, keep_psi=True)["shear"].capacity == approx(shear * kN, rel=2e-3)


def test_the_last_beam_fails_in_shear_without_the_concretes_share():
    result = molina("U-11-2N5", keep_psi=True, keep_concrete=False)
    assert 2 * result["shear"].capacity == 2 * result.predicted_strength == approx(592.8 * kN, rel=1e-3)
    assert (2 * result["coupling.ductility"].demand, result["coupling.ductility"].mode) == (
        approx(713.9 * kN, rel=3e-3),
        Mode.BRITTLE,
    )
    assert "so shear now governs" in warnings(result)
    assert "so shear now governs" not in warnings(molina("U-11", keep_psi=True, keep_concrete=False))


def coupling(*parts, basis="design", **fields):
    fields = {"length": 1200, "Vu": 100 * kN, "section": rectangle(300, 900)} | fields
    return member("coupling_beam", basis=basis, parts=list(parts), **fields)


CHORDS = bars(count=2, area=200, depth=50, fy=400), bars(count=2, area=200, depth=850, fy=400)


def test_the_concretes_share_is_dropped_by_default_and_the_hinges_take_a_quarter_more_steel():
    result = coupling(*CHORDS, stirrups(), loads=[uniform(10)])
    assert result["shear"].capacity == approx(0.75 * 100 * 420 * 850 / 200)
    ductility, lever = result["coupling.ductility"], 850 - 400 * 500 / (2 * 0.85 * 30 * 300)
    assert ductility.details["M_left"] == approx(400 * 500 * lever, rel=0.04)
    assert (
        ductility.demand
        == ductility.details["wall_force"]
        == approx(2 * ductility.details["M_left"] / 1200 + 1.2 * 10 * 600)
    )


def test_strips_that_lean_one_way_do_not_help_the_other():
    leaning = coupling(*CHORDS, stirrups(), wrap(scheme="sides", angle=45))
    assert leaning["shear"].capacity == leaning["shear"].existing_capacity
    positive, negative = leaning.regions.coupled.after.strength
    assert positive > 1.5 * negative


DIAGONALS = {"kind": "diagonal_bars", "count": 4, "area": 510, "fy": 420, "inset": 102.5}


def test_diagonal_bars():
    result = coupling(DIAGONALS, *CHORDS, stirrups(spacing=80), Vu=700 * kN)
    assert (result["shear"].details["Vd"], result["shear"].capacity) == approx((858.8 * kN, 730.0 * kN), rel=1e-4)
    assert result["flexure.sagging"].status is Status.PASS and result["coupling.ductility"].mode is Mode.DUCTILE
    assert result.regions.coupled.backbone(result.regions.coupled.after)[:3] == (0.03, 0.05, 0.8)
    crushed = coupling(DIAGONALS | {"count": 8}, *CHORDS, stirrups())
    assert crushed["shear"].capacity == approx(0.85 * 0.83 * sqrt(30) * 300 * 900)
    assert crushed["coupling.ductility"].mode is Mode.BRITTLE


def test_the_truss_of_diagonal_bars_agrees_with_their_formula():
    result = coupling(DIAGONALS, {"kind": "truss", "template": "coupling_beam"}, basis="test")
    assert result["coupling.truss"].capacity == approx(858.8 * kN, rel=1e-4)


def test_a_short_beam_under_high_shear_needs_diagonals():
    assert coupling(*CHORDS, stirrups(), Vu=500 * kN)["coupling.diagonals"].status is Status.FAIL
    assert coupling(*CHORDS, stirrups(), Vu=480 * kN)["coupling.diagonals"].status is Status.PASS


def test_the_backbone_is_interpolated_and_can_be_edited():
    """v = 280.6 / (200 · 690 · √31.5) = 0.362, between the rows for flexure and nonconforming stirrups."""
    coupled = molina("U-11", backbone={"c": 0.2}).regions.coupled
    assert coupled.backbone(coupled.after)[:3] == approx((0.0155, 0.0305, 0.2), rel=0.005)
    assert coupled.backbone(coupled.before)[:3] == (0.012, 0.025, 0.4)


def test_only_a_coupling_beam_has_diagonals():
    with pytest.raises(ValidationError, match="Only a coupling beam"):
        beam(parts=[DIAGONALS])


def test_bars_anchored_beside_the_diagonals_raise_the_shear_past_the_cap():
    heavy = [layer | {"count": 4, "area": 510} for layer in CHORDS]
    assert coupling(DIAGONALS, *heavy, stirrups(spacing=100))["coupling.ductility"].mode is Mode.BRITTLE
    loose = [layer | {"anchored_start": False, "anchored_end": False} for layer in heavy]
    assert coupling(DIAGONALS, *loose, stirrups(spacing=100))["coupling.ductility"].demand == approx(
        858.8 * kN, rel=1e-3
    )
    assert coupling(*loose, stirrups())["coupling.ductility"].status is Status.NOT_CHECKED


def test_a_truss_takes_no_demand_from_a_coupling_beams_own_checks():
    assert coupling(*CHORDS, stirrups(), {"kind": "truss"})["shear"].demand == approx(100 * kN)


def test_diagonals_that_are_needed_must_carry_all_the_shear():
    """ACI 318-19 18.10.7.2 asks for them from 325 kN. By 18.10.7.4 these carry 83 kN."""
    parts = [bars(diameter=18, depth=depth, fy=420) for depth in (550, 50)] + [stirrups(area=129, spacing=100, legs=3)]
    parts.append({"kind": "diagonal_bars", "count": 4, "diameter": 10, "fy": 420, "inset": 100})
    result = member("coupling_beam", basis="design", length=1000, section=rectangle(300, 600), Vu=380 * kN, parts=parts)
    assert (result.status, result.governing.id) == (Status.FAIL, "coupling.diagonals")


def with_cases(**shears):
    """Vu = 250 kN, and a case for each role with these shears at its ends."""
    cases = [{"case": role, "role": role, "x": [0, 1500], "V": V, "M": [0, 750 * sum(V)]} for role, V in shears.items()]
    parts, forces = [bars(), bars(depth=50), stirrups()], {"kind": "table", "diagrams": cases}
    return member("coupling_beam", basis="design", length=1500, Vu=250 * kN, parts=parts, forces=forces)


@pytest.mark.parametrize("factored", [[15 * kN, -15 * kN], [40 * kN, 10 * kN]])
def test_a_gravity_combination_does_not_replace_the_seismic_shear(factored):
    result = with_cases(dead=[5 * kN, -5 * kN], live=[5 * kN, -5 * kN], factored=factored)
    assert result["shear"].demand > 250 * kN
    assert "set Vu to 0" in warnings(result)
    assert with_cases(factored=factored)["shear"].status is Status.NOT_CHECKED


def test_a_combination_that_covers_the_seismic_shear_replaces_it():
    result = with_cases(factored=[-260 * kN, -260 * kN])
    assert result["shear"].demand == approx(260 * kN)
    assert "set Vu to 0" not in warnings(result)
