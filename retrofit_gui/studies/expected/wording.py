"""Sentences about an expected strength that the window and the report both use."""

from retrofit_gui.checks.wording import amount
from retrofit_gui.i18n import N_, _
from retrofit_gui.model.messages import Q
from retrofit_gui.model.units import System
from retrofit_gui.studies.expected.estimate import Estimate

DISCLAIMER = N_(
    "The expected strength is a mean from a research model, for the material strengths as entered and with no safety "
    "factor. It never replaces the code check."
)


def _between(low: Q, high: Q, units: System) -> str:
    return _("{low} to {high}").format(
        low=low.dim.number(low.value, units, 3), high=high.dim.text(high.value, units, 3)
    )


def figures(estimate: Estimate, units: System) -> list[tuple[str, str]]:
    check, dim = estimate.check, estimate.check.dim
    return [
        (_("Design strength") if estimate.design else _("Unfactored check"), amount(check, check.capacity, units)),
        (_("Expected strength"), dim.text(estimate.value, units, 3)),
        (_("90 % interval"), _between(Q(estimate.low, dim), Q(estimate.high, dim), units)),
    ]


def tested(estimate: Estimate, units: System) -> str:
    """The tests behind it, and their range."""
    spans = (f"{name.text()}: {_between(least, most, units)}." for name, _value, least, most, _in in estimate.ranges())
    return " ".join([estimate.basis().text(), *spans])
