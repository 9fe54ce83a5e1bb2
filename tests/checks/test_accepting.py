"""Accepting a check never hides a failure of strength, in any kind of member."""

from dataclasses import replace

import pytest
from pydantic import ValidationError
from pytest import approx

from retrofit_gui.checks.engine import check_member
from retrofit_gui.checks.records import Check, Status
from retrofit_gui.checks.verdict import Outcome
from retrofit_gui.codes.rules import OWN
from retrofit_gui.files.examples import EXAMPLES
from retrofit_gui.files.schedule.joining import joined, replacing
from retrofit_gui.model import templates
from retrofit_gui.model.layouts import with_layout
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.project import Project
from tests.accepted import REASON, SPACING, accepted, wide_stirrups
from tests.beams import bars, beam, point, rectangle, stirrups, uniform, wrap


def outcome(member):
    return check_member(Project(members=(member,)), member)


def all_accepted(project, member):
    reasons = {check.id: REASON for check in check_member(project, member).checks}
    return check_member(project, member.changed(accepted=reasons))


def made_up(name, status, family="strength", demand=None):
    return Check(name, Msg(name), family, status, OWN, demand=demand, capacity=None if demand is None else 1.0)


def test_an_accepted_shortfall_keeps_its_result_and_becomes_a_condition():
    before, after = outcome(wide_stirrups()), outcome(accepted())
    assert (before.status, after.status, after[SPACING].status) == (Status.FAIL, Status.PASS, Status.FAIL)
    assert after[SPACING].utilisation == approx(300 / 225)
    assert len(after.conditions) == len(before.conditions) + 1
    assert (after.conditions[0].id, "1.33" in after.conditions[0].text()) == (SPACING, True)
    assert after.verdict().text().startswith("Passes, with ")


@pytest.mark.parametrize("name", ["flores-straps", "proano-1a", "ponce-ed-02", "molina-cbs-0", "molina-u-11"])
def test_specimens_loaded_to_failure_fail_whatever_is_accepted(name):
    """A beam with straps, whose rule is a research model; a plated beam; a lone end; coupling beams."""
    project = EXAMPLES[name].load()
    result = all_accepted(project, project.members[0])
    assert (result.status, result.governing.family, result.governing.accepted) == (Status.FAIL, "strength", None)
    assert "cannot be accepted" in result.unused_reasons[result.governing.id].text()


def test_an_overloaded_corbel_fails_whatever_is_accepted():
    corbel = templates.new_corbel("C")
    corbel = corbel.changed(loads=[point(5e6, corbel.loads[0].x)])
    assert all_accepted(Project(members=(corbel,)), corbel).status is Status.FAIL


def test_a_bond_joint_is_a_research_model_and_can_be_accepted():
    joint = templates.new_joint("J").changed(P=1e6)
    result = outcome(joint.accepting("bond", REASON))
    assert (outcome(joint).status, result.status) == (Status.FAIL, Status.PASS)
    assert ([condition.id for condition in result.conditions], result.ratio > 1) == (["bond"], True)


def test_a_joint_without_a_force_stays_incomplete():
    result = outcome(templates.new_joint("J").changed(P=None).accepting("bond", REASON))
    assert (result.status, "No strength was checked" in result.verdict().text()) == (Status.INCOMPLETE, True)


def test_a_strength_checked_elsewhere_fails_once_it_is_worked_here():
    flexure, shear = made_up("flexure", Status.PASS, demand=0.5), made_up("shear", Status.NOT_CHECKED)
    assert Outcome("B", [flexure, shear], []).accepting({"shear": REASON}).status is Status.PASS
    failing = replace(shear, status=Status.FAIL, demand=1.2, capacity=1.0)
    result = Outcome("B", [flexure, failing], []).accepting({"shear": REASON})
    assert (result.status, result.conditions, list(result.unused_reasons)) == (Status.FAIL, [], ["shear"])


def test_a_strength_that_nothing_acts_on_does_not_carry_a_pass():
    checks = [made_up("hogging", Status.PASS, demand=0.0), made_up("sagging", Status.NOT_CHECKED)]
    assert Outcome("B", checks, []).accepting({"sagging": REASON}).status is Status.INCOMPLETE


def test_a_beam_that_awaits_its_forces_cannot_be_accepted_into_a_pass():
    waiting = wide_stirrups(loads=[], forces={"kind": "typed", "x": 2000})
    assert all_accepted(Project(members=(waiting,)), waiting).status is not Status.PASS


def test_a_failure_of_strength_is_not_hidden_by_a_check_with_the_same_id():
    checks = [made_up("end", Status.FAIL, demand=1.1), made_up("end", Status.FAIL, "detailing", demand=3.0)]
    result = Outcome("B", checks, []).accepting({"end": REASON})
    assert (result.status, result["end"].family) == (Status.FAIL, "strength")


def test_a_member_with_no_check_of_strength_is_incomplete():
    result = Outcome("B", [made_up("spacing", Status.PASS, "detailing", 0.5)], [])
    assert (result.status, result.verdict().text().startswith("Incomplete")) == (Status.INCOMPLETE, True)


def test_a_reason_that_accepts_nothing_says_so_and_is_no_condition():
    mended = accepted(parts=[bars(), stirrups(spacing=200, area=71)]).accepting("no.such", REASON)
    result = outcome(mended)
    assert list(result.unused_reasons) == [SPACING, "no.such"]
    assert not {SPACING, "no.such"} & {condition.id for condition in result.conditions}
    assert sum("has no effect" in warning.text() for warning in result.warnings) == 2


@pytest.mark.parametrize("reason", ["", " \n", "\u200b", "x" * 2001])
def test_a_reason_must_be_readable(reason):
    with pytest.raises(ValidationError):
        accepted(reason)


def test_importing_a_schedule_again_keeps_the_reasons_and_says_so():
    project, row = Project(members=(accepted(),)), wide_stirrups(load=20)
    assert joined(project, [row]).members[0].accepted == {SPACING: REASON}
    assert "See that your reasons still hold" in replacing(project.members, [row])


def test_a_pasted_layout_brings_no_reasons():
    source = accepted(parts=[bars(), wrap()])
    assert with_layout(wide_stirrups(name="other"), source).accepted == {}


def test_a_web_that_crushes_at_the_support_cannot_be_accepted():
    """VEd = 1.35 · 180 · 1.5 = 365 kN against VRd,max = 150 · 405 · 0.528 · 20 / 2 = 321 kN, by EN 1992-1-1 6.2.3."""
    parts = [bars(count=2, diameter=32), stirrups(area=113, spacing=75, fy=500)]
    member = beam(length=3000, section=rectangle(150, 500), parts=parts, loads=[uniform(180)])
    result = all_accepted(Project(members=(member,), code="en1992-2004"), member)
    assert (result.status, result["shear.struts"].status) == (Status.FAIL, Status.FAIL)
    assert not result["shear.struts"].accepted
