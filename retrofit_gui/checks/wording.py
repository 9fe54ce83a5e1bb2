"""Sentences about a result that the window, the command and the report all use."""

from math import floor

from retrofit_gui.checks.records import Check, ratio_text
from retrofit_gui.checks.verdict import Outcome
from retrofit_gui.i18n import _
from retrofit_gui.model.units import SPAN, System


def growth_text(result: Outcome) -> str:
    """The live-load factor, rounded down."""
    factor = result.live_load_factor
    return "—" if factor is None else ">99" if factor > 99 else f"{floor(factor * 100) / 100:.2f}"


def amount(check: Check, value: float | None, units: System) -> str:
    return "—" if value is None else check.dim.text(value, units)


def place(check: Check, units: System) -> str:
    return "—" if check.x is None else SPAN.text(check.x, units)


def heading(check: Check, units: System) -> str:
    return check.title.text() if check.x is None else f"{check.title.text()}, x = {place(check, units)}"


def conclusion(check: Check, units: System) -> str:
    """Demand against capacity, then how it fails and any note."""
    sentences = []
    if check.utilisation is not None:
        demand, capacity = amount(check, check.demand, units), amount(check, check.capacity, units)
        sentence = _("Demand {demand} against {capacity}: utilisation {ratio}.")
        sentences.append(sentence.format(demand=demand, capacity=capacity, ratio=ratio_text(check.utilisation)))
    if check.mode:
        sentences.append(_("At failure, {mode}.").format(mode=check.mode.message.text()))
    if check.note:
        sentences.append(check.note.text(units))
    return " ".join(sentences)


def acceptance(check: Check) -> str:
    """The engineer's reason as a sentence; empty for a check that is not accepted."""
    return _("Accepted by the engineer: {reason}").format(reason=check.accepted) if check.accepted else ""
