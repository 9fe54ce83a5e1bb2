"""One beam under every code, side by side."""

from collections.abc import Callable
from dataclasses import dataclass

from retrofit_gui.checks.code_scope import has_factored_forces
from retrofit_gui.checks.engine import Result, analyse
from retrofit_gui.checks.records import Check, Status, ratio_text
from retrofit_gui.checks.wording import growth_text
from retrofit_gui.codes import CODE_IDS
from retrofit_gui.i18n import _
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.national import CODE_NAMES, CodeId
from retrofit_gui.model.project import Project
from retrofit_gui.model.units import System

_STRENGTHS = ("flexure.sagging", "flexure.hogging", "shear")

Cell = tuple[str, Status | None]  # A text, and the verdict that colours it.


def _sizes(check: Check, units: System) -> Cell:
    if check.demand is None or check.capacity is None:
        return check.status.label, check.status
    demand, capacity = (check.dim.number(value, units) for value in (check.demand, check.capacity))
    return f"{demand} / {capacity} =\u00a0{ratio_text(check.utilisation)}\u00a0{check.status.sign}", check.status


@dataclass(frozen=True)
class Comparison:
    results: dict[CodeId, Result]

    def _strengths(self) -> list[Check]:
        """One of each sectional check that has a demand under any code."""
        loaded = {c.id: c for result in self.results.values() for c in result.checks if c.demand}
        return [loaded[name] for name in _STRENGTHS if name in loaded]

    def header(self, units: System) -> list[str]:
        strengths = [f"{check.title.text()}, {check.dim.unit(units)}" for check in self._strengths()]
        return [_("Code"), *strengths, _("Governing check"), _("Live-load factor"), _("Verdict")]

    def rows(self, units: System) -> dict[CodeId, list[Cell]]:
        rows: dict[CodeId, list[Cell]] = {}
        for code, result in self.results.items():
            worst, status = result.governing, result.status
            governing = worst.title.text() + f" ({ratio_text(worst.utilisation)})" * (worst.utilisation is not None)
            rows[code] = [
                (CODE_NAMES[code], None),
                *(_sizes(result[check.id], units) for check in self._strengths()),
                (governing, None),
                (growth_text(result), None),
                (f"{status.sign}\u00a0{result.label().text()}", status),
            ]
        return rows


def key(project: Project, beam: Beam) -> str:
    if project.basis == "test":
        return _("Demand / capacity at the worst place, on the test basis: every factor is 1.")
    if has_factored_forces(beam):
        return _(
            "Demand / capacity at the worst place. This member's forces are given already factored, so a row holds "
            "only if they come from that code's combinations."
        )
    return _(
        "Demand / capacity at the worst place, each under that code's own factors. The loads are the same in every "
        "row, though codes set different live, wind and seismic loads."
    )


def compare(project: Project, beam: Beam, progress: Callable[[float], None] = lambda _share: None) -> Comparison:
    results = {}
    for k, code in enumerate(CODE_IDS):
        progress(k / len(CODE_IDS))
        results[code] = analyse(beam, project.adopting(code), project.basis)
    return Comparison(results)
