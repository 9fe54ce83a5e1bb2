"""Needs that no group of checks answers."""

from collections.abc import Iterable

from retrofit_gui.built.needs import Need
from retrofit_gui.checks.records import Check, Status
from retrofit_gui.codes.rules import OWN
from retrofit_gui.model.messages import Msg


def unanswered(needs: Iterable[Need]) -> list[Check]:
    """Each is a check that was not made, which leaves the member incomplete."""
    return [
        Check(need.id, Msg(need.title), "strength", Status.NOT_CHECKED, OWN, note=Msg(need.remedy))
        for need in sorted(needs, key=lambda need: need.id)
    ]
