from math import sqrt

import pytest
from pytest import approx

from retrofit_gui.checks.records import Status
from tests.beams import SHEET, bars, checked, fails, fixed, plate, point, stirrups, uniform, warnings, wrap

EC = 4700 * sqrt(30)
STEEL = [bars(count=3, area=314, fy=420), stirrups()]


def designed(code="aci318-19", **fields):
    return checked(code, "design", **fields)


def at_moment(kilonewton_metres):
    return 8e6 * kilonewton_metres / 6000**2


def deflection(kilonewton_metres, inertia):
    return 5 * at_moment(kilonewton_metres) * 6000**4 / (384 * EC * inertia)


@pytest.mark.parametrize(("code", "inertia"), [("aci318-19", 1.14392e9), ("aci318-14", 1.7320e9)])
def test_effective_inertia(code, inertia):
    """Ie at 60 kN·m, as public implementations of the two editions print it for this section."""
    check = designed(code, parts=STEEL, loads=[uniform(at_moment(60), "live")])["deflection"]
    assert (check.demand, check.capacity) == (approx(deflection(60, inertia), rel=1e-3), approx(6000 / 360))


def test_long_term_deflection():
    loads = [uniform(at_moment(60)), uniform(at_moment(60), "live")]
    check = designed(parts=STEEL, loads=loads, deflection_limit="fragile")["deflection"]
    dead, total = deflection(60, 1.14392e9), deflection(120, 1.00695e9)
    assert (check.demand, check.status) == (approx(total - dead + 2 * dead, rel=1e-3), Status.FAIL)


def test_an_uncracked_cantilever():
    check = designed(length=2000, supports=fixed(0), parts=[bars(depth=50)], loads=[point(5e3, 2000, "live")])[
        "deflection"
    ]
    assert check.demand == approx(5e3 * 2000**3 / (3 * EC * 300 * 500**3 / 12))


def test_glass_fails_by_creep_rupture():
    glass = {"fiber": "glass", "thickness": 0.35, "E": 72000, "strength": 700, "rupture_strain": 0.0097}
    result = designed(parts=[*STEEL, plate(material=glass)], loads=[uniform(25, "live")], exposure="aggressive")
    assert result["service.creep_rupture"].capacity == approx(0.2 * 0.5 * 700)
    assert result["service.creep_rupture"].status is Status.FAIL


def test_sustained_live_load_counts_in_full_in_the_strengthening_limit():
    def demand(share):
        loads = [uniform(at_moment(50)), uniform(at_moment(40), "live")]
        return designed(parts=[*STEEL, plate()], loads=loads, sustained_live=share)[
            "strengthening_limit.flexure"
        ].demand

    assert (demand(0), demand(1)) == approx((85e6, 95e6))


def test_a_plate_must_run_past_the_cracked_zone():
    """Mcr is 42.4 kN·m, which 1.4 × 20 kN/m reaches 557 mm from the support; ldf is 190 mm."""

    def status(start):
        return designed(parts=[*STEEL, plate(start=start, end=5900)], loads=[uniform(20)])["plate.development"].status

    assert (status(360), status(375)) == (Status.PASS, Status.FAIL)


def test_high_shear_at_a_plate_s_end_needs_wraps():
    def peeling(w, *wraps):
        return designed(parts=[*STEEL, plate(start=100, end=5900), *wraps], loads=[uniform(w)])["plate.end_peeling"]

    low = peeling(15)
    assert (low.demand, low.capacity) == approx((1.4 * 15 * 2900, 0.67 * 0.17 * sqrt(30) * 135000))
    assert (low.status, peeling(25).status) == (Status.PASS, Status.FAIL)
    assert peeling(25, wrap(plies=6, end=600)).status is Status.FAIL  # the other end is still bare
    assert peeling(25, wrap(plies=6, scheme="sides")).status is Status.FAIL
    clamped, bond = peeling(25, wrap(plies=6)), 23300 / (6 * 0.165 * 230000) ** 0.58
    strain = (30 / 27) ** (2 / 3) * (450 - bond) / 450 * bond / 11900
    assert clamped.demand == approx(120 * 0.95 * 2800)
    assert (clamped.capacity, clamped.status) == (approx(2 * 6 * 0.165 * 450 * 230000 * strain), Status.PASS)


def test_an_over_reinforced_beam_fails():
    assert fails(designed(parts=[bars(count=5, diameter=32)], loads=[uniform(20)]), "maximum_steel")


def test_a_part_that_is_switched_off_is_warned_of():
    assert "P2: It is switched off" in warnings(designed(parts=[bars(), plate(enabled=False)]))


def test_a_short_bar_does_not_stiffen_the_whole_span():
    """By virtual work, with the bar effective over all its length, it deflects 1.056 of the limit; bare, 1.10."""

    def used(start):
        bar = {"kind": "nsm_steel", "diameter": 12, "fy": 420, "depth": 491, "start": start, "end": 8000 - start}
        parts = [bars(fy=420), bars(count=2, depth=50, fy=420), stirrups(), bar]
        loads = [uniform(8.5), uniform(5, "live")]
        return designed(length=8000, deflection_limit="tolerant", parts=parts, loads=loads)["deflection"].utilisation

    assert 1.05 < used(3300) < 1.1
    assert used(200) < 1


def test_a_band_above_mid_height_must_be_developed_if_sagging_needs_it():
    """It ends under (1.2 · 12 + 1.6 · 14) · 1.5 · 4.5 / 2 = 124 kN·m, and the beam cracks at 42."""
    band = {"kind": "frp_side", "depth": 249, "width": 480, "plies": 2, "material": SHEET, "start": 1500, "end": 4500}
    result = designed(parts=[bars(fy=420), band], loads=[uniform(12), uniform(14, "live")])
    assert result["plate.development"].status is Status.FAIL


@pytest.mark.parametrize(
    ("factor", "density", "coefficient"), [(0.75, 1750, 3148), (0.85, 2400, 4700), (1, 1750, 4700)]
)
def test_lightweight_concrete_takes_its_modulus_from_its_density(factor, density, coefficient):
    """ACI 318-19 Eq. 19.2.2.1.a: 0.043 · 1750^1.5 = 3148."""
    concrete = {"fc": 30, "lightweight_factor": factor, "unit_weight": f"{density} kgf/m3"}
    assert designed(concrete=concrete).assessment.modulus == approx(coefficient * sqrt(30), rel=1e-3)


@pytest.mark.parametrize("integral", [True, False])
def test_a_plate_that_ends_within_a_fixed_support_ends_in_cracked_concrete(integral):
    """2.8 × 36 N/mm on the 1800 mm beyond the face, or the 2000 mm beyond the centre."""
    parts, loads = [bars(depth=50), stirrups(), plate(face="top")], [uniform(36), uniform(36, "live")]
    result = designed(length=2200, supports=fixed(200, width=400, integral=integral), parts=parts, loads=loads)
    check = result["plate.development"]
    assert (check.status, check.demand) == (Status.FAIL, approx(100.8 * (1800 if integral else 2000) ** 2 / 2))
