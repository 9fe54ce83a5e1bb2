"""What is drawn twice, or cannot be built, must not count. Expected values are by hand, or by equivalent layouts."""

import pytest
from pydantic import ValidationError
from pytest import approx

from retrofit_gui.checks.joint import analyse_joint
from retrofit_gui.checks.records import Status
from retrofit_gui.model.joint import BondJoint
from retrofit_gui.model.parts import Anchors
from tests.beams import (
    PLATE,
    anchors,
    bars,
    beam,
    checked,
    first_anchor_capacity,
    kN,
    plate,
    stirrups,
    uniform,
    warnings,
    wrap,
)


def designed(*added, live=20):
    loads = [uniform(10), uniform(live, "live")]
    return checked(basis="design", fc=40, parts=[bars(count=4), stirrups(), *added], loads=loads)


def test_plates_that_end_together_share_their_anchors():
    row, ends = anchors(face="bottom", spacing=100, start=93, end=5907, capacity=85 * kN), {"start": 50, "end": 5950}
    one, two = designed(plate(plies=2, **ends), row), designed(plate(**ends), plate(**ends), row)
    assert two["plate.end_peeling"].status is Status.FAIL
    assert two["plate.end_peeling"].utilisation == approx(one["plate.end_peeling"].utilisation)


def test_side_frp_can_peel_at_its_end():
    band = {"kind": "frp_side", "depth": 475, "width": 50, "material": PLATE, "start": 50, "end": 5950}
    result = designed(band, live=26)
    assert result["plate.end_peeling"].demand == approx((1.2 * 10 + 1.6 * 26) * 2950)
    assert result["plate.end_peeling"].status is Status.FAIL


@pytest.mark.parametrize(("spacing", "force"), [(15, 0), (60, 9.68 * 100**1.5 * 40**0.5 * 60 / 300)])
def test_close_anchors_share_a_cone_and_crowded_ones_do_not_count(spacing, force):
    result = designed(plate(start=50, end=5950), anchors(face="bottom", spacing=spacing, start=60, end=254))
    assert first_anchor_capacity(result) == approx(force)
    assert ("closer than four diameters" in str(warnings(result))) == (force == 0)


def test_overlapping_wraps_share_their_anchors():
    def strength(*wraps):
        parts = [bars(count=5, diameter=28), stirrups(), *wraps, anchors(capacity=30 * kN)]
        return checked(parts=parts, loads=[uniform(100)])["shear"].capacity

    assert strength(wrap(), wrap()) == approx(strength(wrap(plies=2)))


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        ({"count": 3, "depth": 499}, "stands out"),
        ({"count": 12, "depth": 488}, "twice their depth"),
        ({"count": 4, "depth": 350}, "one groove in each side"),
        ({"count": 1, "depth": 480, "strip_width": 36}, "cut the stirrups"),
        ({"count": 2, "depth": 488}, None),
        ({"count": 2, "depth": 350}, None),
    ],
)
def test_grooves_that_cannot_be_cut_fail(fields, fault):
    result = designed({"kind": "nsm_frp", "strip_width": 20, "material": PLATE, **fields})
    notes = [check.note.text() for check in result.checks if check.id == "grooves" and check.status is Status.FAIL]
    assert [fault in note for note in notes] == ([True] if fault else [])


def test_a_bolt_is_of_steel_unless_told_otherwise():
    assert (Anchors(type="bolt").strength, Anchors(type="bolt", strength=800).strength) == (400, 800)


def test_a_hole_cannot_be_deeper_than_the_web():
    with pytest.raises(ValidationError):
        beam(parts=[bars(), anchors(embedment=900)])


@pytest.mark.parametrize(
    ("fc", "force", "status"), [(30, None, Status.INCOMPLETE), (10, 1000, Status.FAIL), (30, 1000, Status.PASS)]
)
def test_a_designed_joint_needs_a_force_and_sound_concrete(fc, force, status):
    fields = {"name": "J", "width": 50, "length": 300, "material": PLATE, "concrete": {"fc": fc}, "P": force}
    assert analyse_joint(BondJoint.model_validate(fields), "design").status is status
