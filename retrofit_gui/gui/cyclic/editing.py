"""The undoable changes of a project's records and protocol."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from retrofit_gui.gui.document import Document, State
from retrofit_gui.i18n import _
from retrofit_gui.laboratory.cyclic import Analysis
from retrofit_gui.model.cyclic import Laboratory, Record
from retrofit_gui.model.fields import labels, number_field
from retrofit_gui.model.protocol import Protocol

_PICKS = {1: "yield_positive", -1: "yield_negative"}


def laboratory(document: Document) -> Laboratory:
    return document.project.laboratory or Laboratory()


def change(document: Document, title: str, edit: Callable[[Laboratory], Laboratory]) -> bool:
    def changed(state: State) -> State:
        # With nothing left in it, the project's file is as if it had never had records.
        after = edit(laboratory(document))
        return replace(state, project=state.project.changed(laboratory=None if after == Laboratory() else after))

    return document.change(title, changed)


def change_record(document: Document, title: str, position: int, edit: Callable[[Record], Record | None]) -> bool:
    return change(document, title, lambda lab: lab.with_record(position, edit(lab.records[position])))


def set_protocol_field(document: Document, name: str, value: Any) -> bool:
    title = _("Change {field}").format(field=_(labels(Protocol)[name].title))
    return change(document, title, lambda lab: lab.changed(protocol=(lab.protocol or Protocol()).edited(name, value)))


def _pick(size: float, reach: float) -> float:
    """Four figures, and on the envelope."""
    limits = number_field(Record, "yield_positive")
    return min(max(min(float(f"{size:.4g}"), reach), 0.002 * reach, limits.low), limits.high)


def picked_by_hand(analysis: Analysis) -> Record:
    """The record with yield picked where its rule had put it."""
    if analysis.record.yield_rule == "picked":
        return analysis.record
    sides = analysis.sides.items()
    picks = {_PICKS[sign]: _pick(side.yielding[0], side.envelope.end[0]) for sign, side in sides if side.yielding}
    return analysis.record.changed(yield_rule="picked", **picks)


def with_yield_at(analysis: Analysis, sign: int, displacement: float) -> Record:
    size = _pick(sign * displacement, analysis.sides[sign].envelope.end[0])
    return picked_by_hand(analysis).changed(**{_PICKS[sign]: size})
