"""How a verdict is coloured."""

from retrofit_gui.checks.building import Summary
from retrofit_gui.checks.records import Check, Status
from retrofit_gui.checks.verdict import Outcome
from retrofit_gui.drawing.shapes import Ink


def status_ink(status: Status) -> Ink:
    return "pass" if status is Status.PASS else "fail" if status is Status.FAIL else "near"


def check_ink(check: Check) -> Ink:
    """An accepted check looks like neither a pass nor a failure."""
    return "accent" if check.accepted else status_ink(check.status)


def member_ink(member: Outcome | Summary) -> Ink:
    """A member that passes only because checks are accepted has their colour."""
    return "accent" if member.status is Status.PASS and member.accepted else status_ink(member.status)
