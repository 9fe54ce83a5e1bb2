"""Values in kgf and cm are from Ponce Palafox (2008), as corrected in the method's notes; the rest are by hand."""

from math import sqrt

import pytest
from pydantic import ValidationError
from pytest import approx

from retrofit_gui.checks.engine import analyse
from retrofit_gui.checks.records import Mode, Status
from retrofit_gui.files.examples import EXAMPLES
from tests.beams import (
    anchors,
    bars,
    beam,
    checked,
    dap,
    drilled,
    example,
    fixed,
    kgf,
    kN,
    member,
    pins,
    plate,
    point,
    rectangle,
    stirrups,
    strip,
    tee,
    tf,
    uniform,
    warnings,
    wrap,
)

STRESS = kgf / 100
TABLE_5_2 = {
    "ponce-ed-02": (
        13.674,
        [
            -13.67,
            -19.34,
            13.67,
            10.27,
            13.67,
            3.97,
            10.40,
            16.72,
            16.72,
            -13.67,
            -20.69,
            13.67,
            13.67,
            -4.57,
            -11.01,
            -15.11,
        ],
    ),
    "ponce-ef-02": (
        15.052,
        [
            -15.05,
            -21.29,
            15.05,
            11.31,
            15.05,
            4.37,
            11.45,
            18.40,
            18.40,
            -15.05,
            -22.77,
            15.05,
            15.05,
            -5.03,
            -12.12,
            -16.64,
        ],
    ),
}


@pytest.mark.parametrize("name", TABLE_5_2)
def test_the_sixteen_forces_of_ponces_truss(name):
    capacity, printed = TABLE_5_2[name]
    check = example(name)["dapped_end.truss"]
    assert check.capacity == approx(capacity * tf, rel=1e-4)
    assert [check.details[f"E{k}"] / check.demand * capacity for k in range(1, 17)] == approx(printed, abs=0.01)


def test_the_hanger_governs_ed_02_and_is_named():
    result = example("ponce-ed-02")
    assert (result.governing.id, result.governing.mode) == ("dapped_end.truss", Mode.HANGER_YIELD)
    assert "Hanger E5 governs" in result.verdict().text()
    assert result["dapped_end.crack3"].capacity == approx(13.674 * tf, rel=1e-4)
    assert result["truss.strut"].utilisation * 13.674 / 14 == approx(0.898, abs=0.002)
    assert result["truss.angle"].capacity == approx(21.1, abs=0.1)
    assert not {"shear", "flexure.sagging"} & {check.id for check in result.checks}


def ponce_nib(basis="test", fc=330, **fields):
    end = dap(end=250, nib_depth=250, nib_cover=30, hanger_at=30, lever=160, bearing=200, nib_bar_size="#4") | fields
    return member(
        "dapped_end", basis=basis, length=1500, fc=fc * STRESS, section=rectangle(250, 500), parts=[end, bars()]
    )


@pytest.mark.parametrize(
    ("basis", "given", "areas", "concrete", "limit"),
    [
        ("test", (13674, 0, 330, 5300), (2.228, 0.506, 0, 1.114, 2.580, 0.790), 5295, 38665),
        ("design", (10000, 2000, 250, 4200), (3.056, 1.109, 0.560, 1.248, 2.801, 0.852), 4609, 32865),
    ],
)
def test_both_pci_cases(basis, given, areas, concrete, limit):
    force, tension, fc, fy = given
    details = ponce_nib(basis, fc, Vu=force * kgf, Nu=tension * kgf, fy=fy * STRESS, phi=0.85)[
        "dapped_end.crack1"
    ].details
    assert [details[name] / 100 for name in ("As1", "As2", "An", "Ah", "Ash", "Av")] == approx(areas, abs=0.001)
    assert (details["Vc"] / kgf, details["limit"] / kgf) == approx((concrete, limit), rel=3e-4)


def test_the_prestress_example_fails_its_tension_limit():
    result = ponce_nib(Vu=15 * tf, Nu=0, Vs=7.52 * tf, strands=2, strand_area=99, strand_strength=19000 * STRESS)
    tension, corner = result["dapped_end.prestress"], result["dapped_end.corner"]
    assert [tension.details[name] / STRESS for name in ("fs", "fi", "fr")] == approx([94.77, -36.98, 36.33], abs=0.01)
    assert (tension.status, tension.demand / STRESS) == (Status.FAIL, approx(46.2, abs=0.05))
    assert corner.capacity / kgf == approx(21337.6, rel=1e-4)
    assert ponce_nib(Vu=15 * tf, strands=1)["dapped_end.corner"].status is Status.NOT_CHECKED


def test_the_cracking_load_and_the_corbel_method():
    cracks = ponce_nib(Vu=14 * tf, Nu=0, fy=5300 * STRESS, nib_cover=25).regions.dapped[0]
    assert cracks.cracking_load / kgf == approx(450 * 3 * 1.29 * 20 / 16)
    assert cracks.as_corbel / kgf == approx(3.87 * 5300 * 22.5 / 16)


def dapped(*added, basis="test", **fields):
    fields = {"supports": pins(80, 6000, width=100), "loads": [uniform(20, "live")]} | fields
    return checked(basis=basis, parts=[dap(**fields.pop("end", {})), bars(), stirrups(start=400), *added], **fields)


def test_a_dapped_end_takes_its_beams_reaction():
    result, reaction = dapped(), 20 * 6000 * 3000 / 5920
    assert result["dapped_end.crack3"].demand == approx(reaction)
    assert result["dapped_end.crack1"].demand == approx(reaction * (180 + 0.2 * 280) / 240)
    assert result["shear"].demand == approx(reaction - 20 * 200), "read at the notch, not at d from the support"


def test_it_is_the_same_at_either_end_and_either_way_up():
    def capacities(result):
        return {
            check.id: (check.demand, check.capacity)
            for check in result.checks
            if check.id.startswith(("dapped", "truss"))
        }

    left = dapped(strip(start=260, end=260))
    parts = [part.mirrored(6000) for part in left.beam.parts]
    right = analyse(left.beam.changed(parts=parts, supports=pins(0, 5920, width=100)), "aci318-19", "test")
    ends = [
        member("dapped_end", length=1800, parts=[dap(nib=nib, Vu=90 * kN, bearing=100), bars(depth=depth)])
        for nib, depth in (("top", 450), ("bottom", 50))
    ]
    for one, other in ((left, right), ends):
        assert {name: approx(pair) for name, pair in capacities(one).items()} == capacities(other)


def test_a_force_the_wrong_way_is_never_a_pass():
    parts = [dap(), bars(depth=50), bars(), stirrups()]
    result = checked(length=3000, supports=fixed(3000), parts=parts, loads=[point(10 * kN, 100, bearing=100)])
    assert result["dapped_end.reversal"].status is Status.NOT_CHECKED


def test_a_long_nib_is_left_to_the_truss():
    result = dapped(end={"end": 450})
    assert [check.id[-1] for check in result.checks if "crack" in check.id] == ["3", "5"]
    assert "left to the truss" in warnings(result)


def test_short_nib_bars_count_for_their_share_of_a_development_length():
    whole, short = (dapped(end={"nib_bar_reach": reach})["dapped_end.crack1"].capacity for reach in (1300, 260 + 290))
    assert short / whole == approx(290 / (420 * sqrt(4 * 199 / 3.14159) / (2.1 * sqrt(30))), rel=1e-3)


def gain(*added, crack=3):
    check = dapped(*added)[f"dapped_end.crack{crack}"]
    return check.capacity - check.existing_capacity


def test_bars_across_a_crack_count_by_their_angle():
    upright, leaning = drilled(start=280, end=280), drilled(start=50, end=550)
    assert gain(upright) == approx(200 * 400)
    assert gain(leaning) == approx(200 * 400 / sqrt(2))
    assert gain(drilled(start=700, end=700)) == 0
    assert "It is not counted" in warnings(dapped(drilled(start=2000, end=2000)))


def test_a_strip_counts_up_to_the_bond_on_its_shorter_side():
    """The crack cuts it 40 mm below its top. ACI 440.2R gives the strain of a long joint. Built up over 2 Le, its mean
    along a crack is that of the guide's k2.
    """
    stiffness = 0.165 * 230000
    force = 2 * 50 * stiffness * (30 / 27) ** (2 / 3) * 23300 / stiffness**0.58 / 11900
    short = strip(start=440, end=440, width=50)
    assert gain(short) == approx(force * 40 / (2 * 23300 / stiffness**0.58))
    assert gain(short | {"anchor_force": 6 * kN}) == approx(12 * kN)
    assert gain(short | {"anchor_force": 90 * kN}) == approx(2 * 50 * stiffness * 0.004)


def test_a_strap_counts_up_to_its_bond_and_a_second_one_on_top_adds_nothing():
    strap = {
        "kind": "steel_strip",
        "start": 380,
        "end": 380,
        "start_depth": 0,
        "end_depth": 500,
        "width": 40,
        "thickness": 3,
        "fy": 250,
        "bond_stress": 1.4,
    }
    assert gain(strap) == gain(strap, strap) == approx(2 * 40 * 1.4 * 100)


def test_anchors_lift_a_u_wrap_near_the_crack_tip():
    zone = wrap(start=420, end=470)
    assert gain(zone, anchors(start=438, end=452, spacing=None, depth=10, capacity=7 * kN)) == approx(14 * kN)
    assert gain(zone) < 10 * kN


def test_the_example_fails_until_it_is_wrapped():
    project = EXAMPLES["dapped-rescue"].load()
    wrapped = project.members[0]
    bare = wrapped.changed(parts=[part for part in wrapped.parts if not part.added])
    assert [analyse(found, project.code, project.basis).status for found in (bare, wrapped)] == [
        Status.FAIL,
        Status.PASS,
    ]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"parts": [dap(start=500, end=700)]}, "one end of the member"),
        ({"parts": [dap(), dap()]}, "already dapped"),
        ({"parts": [dap(nib_depth=500)]}, "leaves no notch"),
        ({"parts": [dap(), plate()]}, "runs into the notch"),
        ({"parts": [dap()], "supports": fixed(0)}, "cannot be fixed"),
        ({"parts": [dap(hanger_size="big")]}, "not a bar size"),
        ({"parts": [strip(start=100, end=100, end_depth=0)]}, "two ends lie together"),
    ],
)
def test_what_cannot_be_built_is_refused(fields, message):
    with pytest.raises(ValidationError, match=message):
        beam(**fields)


def test_a_typed_force_never_hides_a_greater_reaction():
    assert dapped(end={"Vu": 10 * kN})["dapped_end.crack3"].demand == dapped()["dapped_end.crack3"].demand
    assert dapped(end={"Vu": 99 * kN})["dapped_end.crack3"].demand == 99 * kN


def test_a_stirrup_that_the_notch_cuts_short_is_no_part_of_the_hanger():
    assert dapped(stirrups(start=190, end=195))["truss.tie"].capacity == dapped()["truss.tie"].capacity


def hanging_nib(*loads):
    parts = [dap(nib="bottom", end=400, nib_depth=350), bars(depth=50), bars(), stirrups(start=500)]
    return checked(length=3000, supports=fixed(3000), parts=parts, loads=list(loads))


def test_a_small_load_near_the_notch_does_not_shorten_the_lever_of_a_large_one():
    result = hanging_nib(uniform(900, end=100), point(1 * kN, 300))
    assert result.regions.dapped[0].a == approx((90 * 350 + 1 * 100) / 91 + 60)


def test_a_couple_on_a_nib_is_never_a_pass():
    couple = {"kind": "couple", "case": "dead", "M": -80e6, "x": 100}
    assert hanging_nib(point(30 * kN, 300), couple)["dapped_end.moment"].status is Status.NOT_CHECKED


def test_a_truss_cannot_end_before_it_has_hung_the_load():
    nodes = [{"x": 80, "depth": 240}, *({"x": 300, "depth": y, "role": "held"} for y in (50, 240))]
    short = {"kind": "truss", "template": "dapped_end", "nodes": nodes, "members": [{"nodes": (1, n)} for n in (2, 3)]}
    assert dapped(short)["dapped_end.truss"].status is Status.NOT_CHECKED


def test_plated_bars_that_reach_neither_chord_are_no_hanger():
    def hanger(*added):
        return dapped(*added).regions.trusses[0].solved.ties[2].capacity

    assert hanger(drilled(start=260, end=260)) - hanger() == approx(200 * 400)
    assert hanger(drilled(start=260, end=260, start_depth=125, end_depth=350)) - hanger() < 5 * kN


def test_within_the_nib_upright_bars_count_and_inclined_ones_count_once():
    """With no stirrups there and Ah to spare, the handbook doubles what is upright."""

    def gained(added, **end):
        check = dapped(added, end={"nib_stirrups": 0} | end)["dapped_end.crack4"]
        return check.capacity - check.existing_capacity

    assert gained(drilled(start=150, end=150, end_depth=280)) == approx(2 * 200 * 400)
    assert gained(drilled(start=30, end=530), secondary=0) == approx(200 * 400)


def test_a_given_axial_tension_acts_on_the_nib():
    forces = {"kind": "typed", "Mu_sagging": 50e6, "Vu": 60e3, "Nu": 90e3}
    result = checked(basis="design", supports=pins(100, 6000), parts=[bars(), stirrups(), dap()], forces=forces)
    assert result["dapped_end.crack1"].details["An"] == approx(90e3 / (0.75 * 420))


def test_a_strip_is_not_bonded_within_a_flange():
    def strength(top):
        parts = [bars(), dap(hangers=2, hanger_size="#3"), strip(start=320, end=320, plies=2, start_depth=top)]
        result = checked(section=tee(900, 150), supports=pins(100, 5900, width=100), parts=parts, loads=[uniform(9)])
        return result["dapped_end.crack3"].capacity

    assert strength(0) == approx(strength(150))
    assert strength(200) < strength(150)


def test_only_what_lies_under_the_nib_bears_on_it():
    """Half of a support at the tip: 0.75 · 0.85 · 0.8 · 30 · 300 · 20."""
    parts = [bars(count=4, diameter=25), bars(count=2, depth=50), stirrups(area=79, spacing=100), dap(Vu=102 * kN)]
    check = checked(basis="design", supports=pins(0, 6000, width=40), parts=parts)["truss.bearing"]
    assert (check.status, check.capacity) == (Status.FAIL, approx(91.8 * kN))


def test_the_part_of_a_level_strip_that_lies_on_a_flange_is_not_counted():
    """A strip from depth 30 to 150 under a flange 80 thick gives no more than its lower half does."""

    def strength(depth, width):
        level = strip(start=0, end=900, start_depth=depth, end_depth=depth, width=width)
        result = checked(section=tee(), supports=pins(100, 6000), parts=[bars(), dap(Vu=100 * kN), level])
        return result["dapped_end.crack1"].capacity

    assert strength(90, 120) == approx(strength(120, 60))
