"""The trusses of a member: those that the user drew, and a template for each region that has none."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf, isnan, nan

import numpy as np

from retrofit_gui.checks.actions.effects import Actions
from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.curves import Curve, Finding
from retrofit_gui.checks.records import Advice
from retrofit_gui.checks.regions import templates
from retrofit_gui.checks.regions.loading import Loading, nib_loading, span_loading
from retrofit_gui.checks.regions.nib import Nib
from retrofit_gui.checks.regions.prismatic import settled
from retrofit_gui.checks.regions.rows import Row, curve, utilisation
from retrofit_gui.checks.regions.truss import Solved
from retrofit_gui.checks.scope import deep_regions
from retrofit_gui.codes.concrete import strut_and_tie
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.arrays import Indices, first_peak
from retrofit_gui.mechanics.truss import Unstable
from retrofit_gui.model.beam import Beam, Ref
from retrofit_gui.model.messages import Msg, NoAnswer, Q
from retrofit_gui.model.parts import Bars, DappedEnd, Stirrups, Truss
from retrofit_gui.model.parts.trusses import TEMPLATES, Template
from retrofit_gui.model.special import CouplingBeam, LoneEnd
from retrofit_gui.model.units import ANGLE, FORCE, LENGTH, NUMBER, SHARE

_IDS = {
    "deep_span": "deep_span",
    "corbel": "deep_span",
    "dapped_end": "dapped_end.truss",
    "coupling_beam": "coupling.truss",
}


@dataclass(frozen=True, eq=False)
class Region:
    """`ref` is None for a template that is not yet a part. Without a solution, `whole` says why, and `loose` where."""

    ref: Ref | None
    part: Truss
    whole: Row
    solved: Solved | None = None
    loose: int | None = None

    @property
    def title(self) -> Msg:
        return Msg("{region}, by strut-and-tie", region=Msg(TEMPLATES[self.part.template]))

    def curves(self) -> Iterator[Curve]:
        yield curve(_IDS[self.part.template], self.title, [self.whole])
        if solved := self.solved:
            yield curve("truss.tie", Msg("Ties"), list(solved.ties.values()))
            yield curve("truss.anchorage", Msg("Anchorage of ties"), list(solved.anchorages.values()))
            yield curve("truss.strut", Msg("Struts"), list(solved.struts.values()))
            yield curve("truss.node", Msg("Nodes"), list(solved.nodes.values()))
            yield curve("truss.bearing", Msg("Bearings"), list(solved.bearings.values()))
            yield curve("truss.fit", Msg("Struts within the concrete"), list(solved.fits.values()), "detailing", LENGTH)
            yield curve("truss.angle", Msg("Angle of strut to tie"), list(solved.angles()), "detailing", ANGLE)


def _clear_stations(assessment: Assessment, actions: Actions, start: float, end: float) -> Indices:
    """Those of a stretch that lie between the faces of the supports."""
    spans = [(max(bay.clear[0], start), min(bay.clear[1], end)) for bay in assessment.bays]
    x = actions.x
    return np.concatenate([np.arange(x.searchsorted(first, "right"), x.searchsorted(last)) for first, last in spans])


def _peak_shear(assessment: Assessment, actions: Actions, start: float, end: float) -> tuple[float, float]:
    """Its size and its place."""
    stations = _clear_stations(assessment, actions, start, end)
    shears = np.maximum(*(effect.envelope(assessment.combinations) for effect in actions.shear))[stations]
    return (float(shears.max()), float(actions.x[stations[first_peak(shears)]])) if len(stations) else (0.0, start)


def _whole(solved: Solved, shear: float, nib: Nib | None) -> Row:
    """The shear at which the weakest tie, strut, node or bearing reaches its strength."""
    rows = [
        row
        for found in (solved.ties, solved.anchorages, solved.struts, solved.nodes, solved.bearings)
        for row in found.values()
    ]
    weakest = max(rows, key=lambda row: round(row.rank, 10), default=None)
    if weakest is None or shear <= 0:
        idle = Msg("No force acts on the nib. Put a support or a load on it, or give the force.")
        raise NoAnswer(idle if nib else Msg("No load acts on the truss. Add one."))
    worst_before = max((used for row in rows if not isnan(used := utilisation(row.demand, row.before))), default=nan)
    # A hair less, so that the check of the whole comes before that of its weakest member.
    capacity = shear / weakest.used * (1 - 1e-12)

    def explain(sheet: Sheet) -> None:
        if nib:
            nib.explain_forces(sheet)
        sheet.given("V_u", shear, FORCE, Msg("Factored shear"))
        weakest.explain(sheet)
        sheet.heading(Msg("The whole truss"))
        sheet.given("φR", weakest.capacity, FORCE, Msg("Design strength of its weakest part"))
        sheet.step("φV_n = V_u * φR / P_u", capacity, FORCE, Msg("Shear at which that is reached"), solved.rules.method)

    forces = {f"E{k + 1}": float(max(row, key=abs)) for k, row in enumerate(solved.forces.tolist())}
    finding = replace(weakest.finding, rule=solved.rules.method, details=weakest.finding.details | forces)
    growth = nib.growth(capacity) if nib and not isnan(capacity) else inf
    return Row(weakest.x, shear, capacity, finding, explain, shear / worst_before if worst_before else nan, growth)


@lru_cache(maxsize=32)
def _region(assessment: Assessment, actions: Actions, nibs: tuple[Nib, ...], ref: Ref | None, part: Truss) -> Region:
    start, end = part.extent(assessment.beam.length)
    served = [
        nib for nib in nibs if part.template == "dapped_end" and nib.part.inward == part.inward(assessment.beam.length)
    ]
    nib, loose, reach = next(iter(served), None), None, (start, end)

    def shear() -> float:
        return nib.force if nib else _peak_shear(assessment, actions, *reach)[0]

    def loaded() -> Loading:
        nonlocal part
        if nib:
            part = part if part.nodes else templates.dapped_end(nib, part)
            return nib_loading(nib, part)
        misplaced = part.template == "coupling_beam" and not isinstance(assessment.beam, CouplingBeam)
        if misplaced or part.template == "dapped_end" or isinstance(assessment.beam, LoneEnd):
            raise NoAnswer(Msg("This truss does not suit the member. Change its region, or delete it."))
        if part.nodes:
            return span_loading(assessment, actions, part)
        blank, (first, last) = part, settled(assessment.beam, start, end)
        if any(left < last and right > first for left, _top, right, _bottom in assessment.beam.side().voids):
            part = templates.span(assessment, actions, blank)
            raise NoAnswer(Msg("No template covers a deep span with a notch. Draw the truss round it."))
        try:
            return span_loading(assessment, actions, part := templates.span(assessment, actions, blank))
        except NoAnswer:
            return span_loading(assessment, actions, part := templates.span(assessment, actions, blank, dense=True))

    try:
        loading = loaded()
        solved = Solved(assessment, part, loading)
        reach = loading.reach
        return Region(ref, part, _whole(solved, shear(), nib), solved)
    except NoAnswer as refusal:
        note = refusal.reason
    except Unstable as fault:
        loose, note = (
            fault.node,
            Msg("The truss is unstable: node N{n} is free to move. Add a member, or move the node.", n=fault.node + 1),
        )
    finding = Finding(strut_and_tie.RULES[part.edition].method, note=note)
    return Region(ref, part, Row((start + end) / 2, shear() or 1e-9, nan, finding, lambda _sheet: None), loose=loose)


def _template(beam: Beam, start: float, end: float) -> Template:
    short = [bay for bay in beam.bays() if bay.start <= (start + end) / 2 <= bay.end]
    return "coupling_beam" if beam.sway is not None else "corbel" if short[0].overhangs else "deep_span"


def _blank(assessment: Assessment, start: float, end: float) -> Truss:
    """The template for a stretch that is not a dapped end."""
    beam = assessment.beam
    template = _template(beam, start, end)
    if (
        template == "corbel"
        and settled(beam, start, end) == (0, beam.length)
        and all(s.kind == "pin" for s in beam.supports)
    ):
        template = "deep_span"
    return Truss(template=template, tension=0.2 * assessment.design, replaces_shear=False).over(
        start - 1, end + 1, beam.length
    )


def _covers(region: Region, start: float, end: float, length: float) -> bool:
    first, last = region.solved.loading.reach if region.solved else region.part.extent(length)
    return first <= start + 1 and last >= end - 1 if region.solved else first <= end + 1 and last >= start - 1


def trusses(
    assessment: Assessment, actions: Actions, nibs: tuple[Nib, ...], parts: list[tuple[Ref, Truss]]
) -> list[Region]:
    beam = assessment.beam
    idle = {part.inward for part in beam.parts if isinstance(part, DappedEnd)} - {nib.part.inward for nib in nibs}
    drawn = [
        (ref, part) for ref, part in parts if part.template != "dapped_end" or part.inward(beam.length) not in idle
    ]
    found = [_region(assessment, actions, nibs, ref, part) for ref, part in drawn]
    for nib in nibs:
        extent = nib.part.extent(beam.length)
        if not any(
            region.part.template == "dapped_end" and region.part.inward(beam.length) == nib.part.inward
            for region in found
        ):
            found.append(
                _region(assessment, actions, (nib,), None, Truss(template="dapped_end").over(*extent, beam.length))
            )
    wanted: list[tuple[float, float]] = []
    for start, end in sorted(deep.extent for deep in deep_regions(assessment, actions) if deep.decisive):
        if not any(
            region.part.template != "dapped_end" and _covers(region, start, end, beam.length) for region in found
        ):
            overlaps = bool(wanted) and settled(beam, *wanted[-1])[1] > settled(beam, start, end)[0]
            wanted.append((wanted[-1][0], max(wanted.pop()[1], end)) if overlaps else (start, end))
    return found + [_region(assessment, actions, nibs, None, _blank(assessment, *extent)) for extent in wanted]


def shear_limit(assessment: Assessment, actions: Actions, region: Region) -> Iterator[Curve]:
    """The cap on the shear of a deep span."""
    if region.solved is None or region.part.template not in ("deep_span", "corbel"):
        return
    (shear, x), rule = _peak_shear(assessment, actions, *region.solved.loading.reach), assessment.code.rule("9.9.2.1")
    depths = [node.depth for node in region.part.nodes]
    depth = min(max(depths), assessment.height - min(depths))
    capacity = region.solved.phi * strut_and_tie.deep_shear_limit(
        assessment.beam.concrete.fc, assessment.web_width, depth
    )
    inside = _clear_stations(assessment, actions, *region.solved.loading.reach)
    growth = min(
        effect.at(inside).growth(assessment.combinations, np.full(len(inside), capacity)) for effect in actions.shear
    )

    def explain(sheet: Sheet) -> None:
        sheet.given("V_u", shear, FORCE, Msg("Factored shear"))
        assessment.state_concrete(sheet)
        sheet.given("b_w", assessment.web_width, LENGTH, Msg("Web width"))
        sheet.given("d", depth, LENGTH, Msg("Depth to the chord"))
        sheet.given("φ", assessment.borrowed(strut_and_tie.PHI), NUMBER, Msg("Strength reduction factor"))
        sheet.step("φV_max = φ * 0.83 * sqrt(f'_c) * b_w * d", capacity, FORCE, Msg("Limit"), rule, metric=True)

    yield curve(
        "deep_span.shear_limit",
        Msg("Shear limit of a deep span"),
        [Row(x, shear, capacity, Finding(rule), explain, growth=growth)],
    )


def advice(assessment: Assessment, region: Region) -> Iterator[Advice]:
    """Web steel below the least for a new deep span already lowers βs, so it is a warning and no failure."""
    beam, (start, end) = assessment.beam, region.part.extent(assessment.beam.length)
    if region.part.template == "corbel" and assessment.design:
        yield Advice(Msg("A corbel's closed ties are not checked. Check them separately."), ref=region.ref)
    if region.part.template != "deep_span" or not assessment.design:
        return
    zones = [zone for _ref, zone in beam.active(Stirrups) if zone.start < end and zone.extent(beam.length)[1] > start]
    upright = min((zone.legs * zone.bar_area / zone.spacing for zone in zones), default=0.0)
    web = [bars for _ref, bars in beam.active(Bars) if 0.15 < bars.depth / assessment.height < 0.85]
    level = sum(bars.count * bars.bar_area for bars in web) / (0.7 * assessment.height)
    if min(upright, level) < 0.0025 * assessment.web_width:
        shares = {
            name: Q(area / assessment.web_width, SHARE) for name, area in (("upright", upright), ("level", level))
        }
        message = Msg(
            "The web steel is {upright} upright and {level} level. A new deep span needs 0.25 % each way. "
            "Inspect the web for cracks, and consider strengthening it.",
            **shares,
        )
        yield Advice(message, assessment.code.rule("9.9.3.1"), region.ref)
