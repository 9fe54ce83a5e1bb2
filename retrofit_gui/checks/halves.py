"""The two halves of a beam's analysis, bending and shear, each at its own stations.

Bending does not depend on the web's reinforcement, nor shear on what is added along the beam. Each half is given the
beam with its bars, and its own parts, so a drag of one kind of part finds the other half remembered.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache

from retrofit_gui.checks import scope
from retrofit_gui.checks.actions.effects import Actions
from retrofit_gui.checks.actions.stations import Stations
from retrofit_gui.checks.anchorage.development import bar_runs, plate_runs
from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.curves import Curve, merged
from retrofit_gui.checks.flexure import strength as flexure
from retrofit_gui.checks.flexure.maximum_steel import steel_limit
from retrofit_gui.checks.flexure.section import Bending, both_signs
from retrofit_gui.checks.given import effects
from retrofit_gui.checks.records import Advice, Check
from retrofit_gui.checks.regions.prismatic import ABSENT
from retrofit_gui.checks.service.deflection import Deflections
from retrofit_gui.checks.service.stresses import ServiceStresses
from retrofit_gui.checks.shear.cracks import Cracks, kinks
from retrofit_gui.checks.shear.detailing import Detailing
from retrofit_gui.checks.shear.diagonals import diagonals
from retrofit_gui.checks.shear.strength import Shear
from retrofit_gui.checks.shear.tension_steel import TensionSteel
from retrofit_gui.codes import CODES
from retrofit_gui.mechanics.arrays import Floats
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.national import CodeKey
from retrofit_gui.model.parts import Anchors, Truss
from retrofit_gui.model.parts.base import PartBase, Transverse
from retrofit_gui.model.parts.flexural import Flexural
from retrofit_gui.model.project import Basis
from retrofit_gui.model.studies import Studies

_REMEMBERED = 8

Parts = tuple[PartBase, ...]


@dataclass(frozen=True, eq=False)
class Half:
    actions: Actions
    curves: list[Curve]
    checks: list[Check]
    warnings: list[Advice]


def records(curves: list[Curve], length: float) -> list[Check]:
    return [curve.record(curve.worst_row(length)) for curve in curves]


class _Unloaded:
    """The beam with its bars alone, and no loads."""

    def __init__(self, beam: Beam, code: CodeKey, basis: Basis) -> None:
        self.assessment = Assessment(beam, CODES[code], basis == "design")
        self.bars = bar_runs(self.assessment)
        self.steel = TensionSteel(self.assessment, self.bars)


_unloaded = lru_cache(_REMEMBERED)(_Unloaded)


class _Existing:
    """What both halves start from, given the beam with its bars and its loads."""

    def __init__(self, beam: Beam, code: CodeKey, basis: Basis) -> None:
        unloaded = _unloaded(beam.model_copy(update={"loads": (), "forces": None}), code, basis)
        self.assessment, self.bars, self.steel = unloaded.assessment.for_beam(beam), unloaded.bars, unloaded.steel
        self._solved = effects.solved(beam)
        faces = (x for bay in self.assessment.bays for x in bay.clear)
        self._stations = Stations(beam, faces, (x for run in self.bars for x in run.kinks()))

    def with_parts(self, parts: Parts) -> Assessment:
        return self.assessment.for_beam(self.assessment.beam.model_copy(update={"parts": parts}))

    def at_stations(self, jumps: list[float], corners: Floats | None, at: float | None) -> Actions:
        actions = self._solved.at(self._stations.with_more(jumps if at is None else [*jumps, at], corners))
        actions.silence(scope.idle_stations(self.assessment, actions, self.bars))
        return actions


_existing = lru_cache(_REMEMBERED)(_Existing)


@lru_cache(_REMEMBERED)
def _bending(existing: _Existing, parts: Parts, at: float | None) -> tuple[Half, list[Bending]]:
    assessment, bars = existing.with_parts(parts), existing.bars
    plates = plate_runs(assessment)
    jumps = [x for run in bars for x in run.jumps()] + [x for run in plates for x in run.jumps()]
    actions = existing.at_stations(jumps, None, at)
    bending = both_signs(assessment, actions.x, actions.bonding_moment, bars, plates)
    sides = list(zip(bending, actions.moment, strict=True))
    curves = [flexure.strength_curve(*side) for side in sides]
    warnings = [
        note for side, curve in zip(bending, curves, strict=True) for note in flexure.advice(side, curve.demand)
    ]
    if crossed := diagonals(assessment):
        curves = [crossed.added_to(curve, moment) for curve, moment in zip(curves, actions.moment, strict=True)]
    if assessment.design:
        curves += [curve for side in sides for curve in steel_limit(*side)]
        plated = [side for side in sides if side[0].strengthened is not side[0].bare]
        curves += [flexure.limit_curve(*side) for side in plated]
        curves += [curve for side in plated for curve in ServiceStresses(*side).curves()]
        if bars:
            deflections = Deflections(assessment, actions, bending)
            curves += deflections.curves()
            warnings += deflections.advice()
    curves = merged(curves)
    return Half(
        actions, curves, records(curves, assessment.beam.length), [*warnings, *flexure.cap_advice(bending[0])]
    ), bending


@lru_cache(_REMEMBERED)
def _shear(existing: _Existing, parts: Parts, at: float | None, horizon: float) -> tuple[Half, Shear]:
    assessment = existing.with_parts(parts)
    actions = existing.at_stations([], kinks(assessment, existing.steel), at)
    shear = Shear(Cracks(assessment, actions, existing.steel, horizon), actions.x)
    detailing = Detailing(shear)
    curves = merged(
        [shear.strength_curve(), *([shear.limit_curve()] if assessment.design else []), *detailing.curves()]
    )
    return Half(actions, curves, records(curves, assessment.beam.length), list(detailing.advice())), shear


@cache
def _is_for_bending(kind: type) -> bool:
    return issubclass(kind, Flexural)


@cache
def _is_for_shear(kind: type) -> bool:
    return issubclass(kind, Transverse | Anchors | Truss)


@cache
def _only(concrete_law: str) -> Studies:
    return Studies.model_validate({"concrete_law": concrete_law})


def _without(parts: Parts, is_left_out: Callable[[type], bool]) -> Parts:
    """Parts keep their places in the list, and so their marks."""
    return tuple([ABSENT if is_left_out(type(part)) else part for part in parts])


class Halves:
    def __init__(self, beam: Beam, code: CodeKey, basis: Basis, at: float | None) -> None:
        self._for_bending, self._for_shear = _without(beam.parts, _is_for_shear), _without(beam.parts, _is_for_bending)
        common = _without(self._for_bending, _is_for_bending)
        bare = beam.model_copy(update={"parts": common, "studies": _only(beam.studies.concrete_law), "name": ""})
        self._existing, self._at = _existing(bare, code, basis), at
        self.assessment = self._existing.assessment

    def bending(self) -> tuple[Half, list[Bending]]:
        return _bending(self._existing, self._for_bending, self._at)

    def shear(self, growth: float) -> tuple[Half, Shear]:
        """`growth` is how far flexure lets the live load grow; shear need look no further."""
        horizon = next((bound for bound in (2.0, 8.0) if growth < bound), float("inf"))
        return _shear(self._existing, self._for_shear, self._at, horizon)


def forget() -> None:
    for remembered in (_unloaded, _existing, _bending, _shear):
        remembered.cache_clear()
