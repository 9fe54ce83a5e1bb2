"""The strengthening limit in a region: a tie or a crack that counts on FRP must survive its loss.

The region is solved again under the lesser loads. A tension that is typed in does not fall with them.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from math import inf, isnan, nan

from retrofit_gui.checks.actions.effects import Actions
from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.curves import Curve, Finding
from retrofit_gui.checks.records import LIMIT, Condition
from retrofit_gui.checks.regions.dapped import TITLES, Cracks
from retrofit_gui.checks.regions.forces import SolvedTies
from retrofit_gui.checks.regions.loading import nib_loading, span_loading
from retrofit_gui.checks.regions.nib import Nib
from retrofit_gui.checks.regions.region import Region, Site
from retrofit_gui.checks.regions.rows import Row, curve
from retrofit_gui.codes.concrete.protocol import Combination
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.truss import Unstable
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.messages import Msg, NoAnswer, Q
from retrofit_gui.model.parts import SteelPlate, SteelStraps, SteelStrip
from retrofit_gui.model.units import FORCE, SPAN

_GREATEST_FACTOR = 1.1  # On dead load. That on live load is less.


class _AfterLoss(Assessment):
    @property
    def combinations(self) -> list[Combination]:
        return self.without_strengthening


@lru_cache(maxsize=8)
def _after_loss(assessment: Assessment) -> Assessment:
    return _AfterLoss(assessment.beam, assessment.code, assessment.design)


def _is_helped(row: Row) -> bool:
    return row.demand > 0 and row.capacity > row.before


def _bare(after: Assessment, row: Row, name: Msg, nib: Nib | None, growth: float) -> Row:
    rule = after.guide.limits.strengthening_rule

    def explain(sheet: Sheet) -> None:
        if nib:
            nib.explain_forces(sheet)
        sheet.heading(name)
        sheet.given("P_lim", row.demand, FORCE, Msg("Its force if the FRP is lost"), rule)
        sheet.given("φR_0", row.before, FORCE, Msg("Its design strength without strengthening"))

    finding = Finding(rule, note=Msg("{name} governs.", name=name))
    return Row(row.x, row.demand, row.before, finding, explain, None, growth)


def _unknown(after: Assessment, row: Row, note: Msg) -> Row:
    rule = after.guide.limits.strengthening_rule
    return Row(row.x, row.demand, nan, Finding(rule, note=note), lambda _sheet: None)


def _of_truss(after: Assessment, actions: Actions, region: Region, nib: Nib | None) -> Iterator[Row]:
    try:
        loading = nib_loading(nib, region.part) if nib else span_loading(after, actions, region.part)
        solved = SolvedTies(after, region.part, loading, region.solved)
    except (NoAnswer, Unstable):
        note = Msg("The truss cannot be solved under 1.1 D + 0.75 L. Check separately that the bare span carries that.")
        yield _unknown(after, region.whole, note)
        return
    for member, row in [*solved.ties.items(), *solved.anchorages.items()]:
        if _is_helped(row):
            yield _bare(after, row, solved.name(member, True), nib, loading.live_load_factor(row.growth_before))


def _of_other_truss(after: Assessment, actions: Actions, other: Region, nib: Nib | None) -> list[Row]:
    """Every check of the truss that suits the member without its strengthening. Empty if it is not admissible."""
    solved = Site(after, actions, nib).check(None, other.part).solved
    if solved is None or any(row.rank > 1 + 1e-10 for row in (*solved.fits.values(), *solved.angles())):
        return []
    name = Msg("The truss without strengthening")
    rows = list(solved.strengths().values())
    if any(isnan(row.capacity) for row in rows):
        return []
    growth = min(row.growth if row.existing is None else row.growth_before for row in rows)
    return [_bare(after, row, name, nib, solved.loading.live_load_factor(growth)) for row in rows]


@lru_cache(maxsize=32)
def _remembered(after: Assessment, actions: Actions, region: Region, nib: Nib | None) -> tuple[Row, ...]:
    """Of the region's own truss, or of that for the member without strengthening if that does better.

    It is cached, so that an edit of one truss does not solve the others again.
    """
    rows = tuple(_of_truss(after, actions, region, nib))
    if rows and region.unstrengthened:
        other = tuple(_of_other_truss(after, actions, region.unstrengthened, nib))
        if other and max(row.rank for row in other) < max(row.rank for row in rows):
            return other
    return rows


def _of_span(assessment: Assessment, actions: Actions, region: Region) -> Iterator[Row]:
    yield from _remembered(_after_loss(assessment), actions, region, None)


@lru_cache(maxsize=8)
def _without_frp(cracks: Cracks) -> Cracks:
    """A typed Vu does not say how much of it is dead load, so it falls only as far as a service force shows."""
    part, nib = cracks.part, cracks.nib
    force = min(part.Vu or 0.0, _GREATEST_FACTOR * (part.Vs or inf)) if nib.is_given else None
    return Cracks(Nib(nib.ref, part.model_copy(update={"Vu": force}), _after_loss(nib.assessment), nib.actions))


def _of_end(cracks: Cracks, regions: list[Region]) -> Iterator[Row]:
    lesser = _without_frp(cracks)
    part, is_typed, nib, after = cracks.part, cracks.nib.is_given, lesser.nib, lesser.nib.assessment
    rows = [
        _bare(after, row, Msg(TITLES[k]), nib, row.growth_before)
        for k, found in lesser.rows.items()
        for row in found
        if lesser.checks(k) and _is_helped(row)
    ]
    note = Msg("Without its FRP this end must carry 1.1 D + 0.75 L. Give its service force.")
    for row in [*rows, *(row for region in regions for row in _remembered(after, nib.actions, region, nib))]:
        yield _unknown(after, row, note) if is_typed and not part.Vs and row.used > LIMIT else row


def _findings(assessment: Assessment, counted: Iterable[Ref], rows: Iterator[Row]) -> Iterator[Curve | Condition]:
    """No code limits glued steel, so protecting it is a condition. `rows` are worked out only if needed."""
    parts = [assessment.beam.item(ref) for ref in counted]
    if any(hasattr(part, "material") for part in parts):
        found = curve("strengthening_limit.region", Msg("Strengthening limit, ties and cracks"), list(rows))
        yield replace(found, existing_capacity=None)
    elif any(isinstance(part, SteelPlate | SteelStraps | SteelStrip) for part in parts):
        short = [row for row in rows if row.rank > LIMIT]
        if short:
            message = Msg(
                "At x = {x} a tie or a crack may not carry 1.1 D + 0.75 L if its glued steel comes off. "
                "Protect that from fire.",
                x=Q(short[0].x, SPAN),
            )
            yield Condition("regions.glued_steel", message)


def strengthening_limit(
    assessment: Assessment, actions: Actions, trusses: list[Region], dapped: list[Cracks]
) -> Iterator[Curve | Condition]:
    """A coupling beam's FRP is for earthquake, which is not among these loads."""
    length = assessment.beam.length
    counted = {region: region.solved.counted for region in trusses if region.solved and region.solved.counted}
    for cracks in dapped:
        own = [r for r in counted if r.part.template == "dapped_end" and r.part.inward(length) == cracks.part.inward]
        yield from _findings(assessment, cracks.counted.union(*map(counted.__getitem__, own)), _of_end(cracks, own))
    for region, refs in counted.items():
        if region.part.template in ("deep_span", "corbel"):
            yield from _findings(assessment, refs, _of_span(assessment, actions, region))
