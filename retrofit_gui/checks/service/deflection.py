"""Deflection of each span, with one effective inertia for the span."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property
from math import isnan, nan
from typing import NamedTuple

import numpy as np

from retrofit_gui.checks.actions.effects import Actions, Effect
from retrofit_gui.checks.assessment import HOGGING, SAGGING, SIGNS, Assessment
from retrofit_gui.checks.curves import Curve, Finding
from retrofit_gui.checks.flexure.section import Bending
from retrofit_gui.checks.records import Condition
from retrofit_gui.codes.concrete.protocol import Combination
from retrofit_gui.codes.rules import OWN
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.arrays import Floats, places_of, ratio
from retrofit_gui.model.beam import Bay
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.units import INERTIA, LENGTH, MOMENT, NUMBER, SPAN

_SLIGHT = 0.01  # What is added counts in full if so little of the inertia hangs on where it ends.
_NO_BARS = Msg("A cracked section of this span has no bars. Add them to check it.")


class _Section(NamedTuple):
    """A section whose stiffness speaks for a span. `effective` is by level of load: strengthened, then bare."""

    sign: int
    station: int
    moment: float
    cracked: float
    effective: list[float]


class _Span(NamedTuple):
    bay: Bay
    stations: slice
    sections: list[_Section]
    inertias: list[float]


def _count(span: _Span) -> int:
    return int(span.stations.stop - span.stations.start)


def _length(bay: Bay) -> float:
    """From centre to centre of the supports; of an overhang, its clear projection."""
    start, end = bay.clear if bay.overhangs else (bay.start, bay.end)
    return end - start


def _span_inertia(sections: list[_Section]) -> list[float]:
    """The mean of the sagging and the hogging sections, but no more than the first of the two."""
    by_sign = [[section.effective for section in sections if section.sign == sign] for sign in SIGNS]
    means = [[sum(values) / len(found) for values in zip(*found, strict=True)] for found in by_sign if found]
    return [min((first + last) / 2, first) for first, last in zip(means[0], means[-1], strict=True)]


class Deflections:
    """Three levels of load are kept: dead, sustained and total. Each has its own effective inertia."""

    def __init__(self, assessment: Assessment, actions: Actions, bending: list[Bending]) -> None:
        self.assessment, self.x, self.bending = assessment, actions.x, bending
        self._places = actions.places
        self.moments = [self._by_level(effect) for effect in actions.moment]
        self.shapes = self._by_level(actions.deflection[0])
        self.divisor, self.long_term = assessment.code.deflection_limit(assessment.beam.deflection_limit)
        # A stub past a support is not a span.
        bays = [
            bay
            for bay in assessment.bays
            if not bay.overhangs or (bay.end - bay.start > assessment.height and _length(bay) > 0)
        ]
        self._spans = [
            _Span(bay, self._between(bay.start, bay.end), sections, self._inertias(bay, sections))
            for bay in bays
            for sections in [self._sections(bay)]
        ]

    def _by_level(self, effect: Effect) -> Floats:
        sustained: Combination = {"dead": 1.0, "live": self.assessment.beam.sustained_live}
        totals = effect.totals([{"dead": 1.0}, sustained, *self.assessment.service])
        if len(totals) > 3:
            totals[2] = totals[2:].max(axis=0)
        return totals[:3]

    def _between(self, start: float, end: float) -> slice:
        return slice(bisect_left(self._places, start), bisect_left(self._places, end))

    def _sections(self, bay: Bay) -> list[_Section]:
        """The greatest moment of each sign: sagging in the span, and hogging in each half of it."""
        middle, whole = (bay.start + bay.end) / 2, self._between(bay.start, bay.end)
        halves = [self._between(bay.start, middle + 1e-3), self._between(middle - 1e-3, bay.end)]
        regions = [(SAGGING, whole), *((HOGGING, half) for half in ([whole] if bay.overhangs else halves))]
        peaks = [(sign, *self._peak(sign, region), region) for sign, region in regions]
        least = 0.1 * max(moment for _sign, _station, moment, _region in peaks)
        kept = [peak for peak in peaks if peak[2] > least] or peaks[:1]
        return [self._section(sign, station, region) for sign, station, _moment, region in kept]

    def _peak(self, sign: int, region: slice) -> tuple[int, float]:
        """Of the stations with the greatest moment, the softest; and that moment."""
        moments = self.moments[sign][2, region]
        peak = max(float(moments[moments.argmax()]), 0.0)
        tied = places_of(moments >= (peak * (1 - 1e-6) or -np.inf))
        softest = self.bending[sign].cracked.inertia[region][tied].argmin()
        return region.start + int(tied[softest]), peak

    @cached_property
    def _lengths(self) -> Floats:
        """Of beam that each station speaks for."""
        x = np.concatenate([self.x[:1], self.x, self.x[-1:]])
        lengths: Floats = (x[2:] - x[:-2]) / 2
        return lengths

    def _strengthened(self, sign: int, station: int, region: slice) -> float:
        """The cracked inertia. What is added counts by the share that it covers of the cracked length's M²·dx."""
        after, before = self.bending[sign].cracked.inertia, self.bending[sign].bare_cracked.inertia
        own, bare, peak = after.item(station), before.item(station), self.moments[sign].item(2, station)
        if not (own > bare > 0 and peak > 0):
            return own
        moments = self.moments[sign][2, region]
        work = (
            (moments >= min(self.assessment.cracking_moment(sign, self.x.item(station)), 2 / 3 * peak))
            * moments**2
            * self._lengths[region]
        )
        eased = np.maximum(ratio(before[region], after[region], 1.0), bare / own)
        weighted = bare * float(work.sum() / (work @ eased))
        return weighted if weighted < (1 - _SLIGHT) * own else own

    def _section(self, sign: int, station: int, region: slice) -> _Section:
        assessment, bending = self.assessment, self.bending[sign]
        x = self.x.item(station)
        gross, cracking = assessment.profile(sign, x).inertia, assessment.cracking_moment(sign, x)
        moments = [max(moment, 0.0) for moment in self.moments[sign][:, station].tolist()]
        cracked = self._strengthened(sign, station, region), float(bending.bare_cracked.inertia[station])
        effective = [assessment.code.effective_inertia(gross, i, cracking, m) for i in cracked for m in moments]
        return _Section(sign, station, moments[2], cracked[0], effective)

    def _long_term_factor(self, section: _Section) -> tuple[float, float]:
        """λΔ and ρ', taking the width of the compressed face."""
        bending, height = self.bending[section.sign], self.assessment.height
        area, depth = bending.steel.area[:, section.station], bending.steel.depth[:, 0]
        width = self.assessment.profile(section.sign, self.x.item(section.station)).width(np.array([0.025 * height]))[0]
        steel = float(area @ (depth < height / 4) / (width * max(*depth, height / 2)))
        return self.assessment.code.long_term_factor / (1 + 50 * steel), steel

    def _inertias(self, bay: Bay, sections: list[_Section]) -> list[float]:
        """An overhang also turns with the span behind it, so it takes the softer of the two."""
        inertia = _span_inertia(sections)
        for other in self.assessment.bays if bay.overhangs else ():
            if not other.overhangs and (other.start == bay.end or other.end == bay.start):
                inertia = list(map(min, inertia, _span_inertia(self._sections(other))))
        return inertia

    def _immediate(self, spans: list[_Span]) -> Floats:
        """Strengthened and bare, by level of load, at the stations of spans that follow one another.

        A cracked section with no bars has no stiffness; the flexure check reports that.
        """
        rigidities = [[self.assessment.modulus * i if i > 0 else nan for i in span.inertias] for span in spans]
        rigidity = np.array(rigidities).T.repeat([_count(span) for span in spans], axis=1).reshape(2, 3, -1)
        deflections: Floats = self.shapes[:, spans[0].stations.start : spans[-1].stations.stop] / rigidity
        return deflections

    def findings(self) -> list[Curve | Condition]:
        totals = [item for span in self._spans for item in self._total(span)]
        return [self._curve(self._spans), *totals] if self._spans else []

    def _curve(self, spans: list[_Span]) -> Curve:
        assessment, counts, immediate = self.assessment, [_count(span) for span in spans], self._immediate(spans)
        starts = [span.stations.start - spans[0].stations.start for span in spans]
        long_term = [self._long_term_factor(span.sections[0]) if self.long_term else (0.0, 0.0) for span in spans]
        total = immediate[:, 2] - immediate[:, 0]
        if self.long_term:
            total += np.repeat([factor for factor, _ratio in long_term], counts) * np.maximum(immediate[:, 1], 0.0)
        total = np.maximum(total, 0.0)
        limit = np.array([_length(span.bay) / self.divisor for span in spans]).repeat(counts)

        def explain(sheet: Sheet, row: int) -> None:
            position = bisect_right(starts, row) - 1
            (bay, _stations, sections, inertias), (factor, steel) = spans[position], long_term[position]
            for section in sections:
                self._explain_section(sheet, section)
            sheet.heading(Msg("Deflection"))
            assessment.state_modulus(sheet)
            rule = assessment.code.mean_inertia_rule if len(sections) > 1 else None
            sheet.given("I_e", inertias[2], INERTIA, Msg("Effective inertia of the span under all service load"), rule)
            sheet.given("I_e,D", inertias[0], INERTIA, Msg("The same under dead load"))
            sheet.given("Δ_T", immediate[0, 2, row], LENGTH, Msg("Immediate deflection under all service load"))
            sheet.given("Δ_D", immediate[0, 0, row], LENGTH, Msg("Immediate deflection under dead load"))
            formula = "Δ_T - Δ_D"
            if self.long_term:
                sustained = max(immediate[0, 1, row], 0.0)
                sheet.given("Δ_sus", sustained, LENGTH, Msg("Immediate deflection under sustained load"))
                sheet.given("ρ'", steel, NUMBER, Msg("Ratio of compression steel"))
                meaning = Msg("Long-term factor, for five years or more")
                sheet.step("λ_Δ = 2 / (1 + 50 * ρ')", factor, NUMBER, meaning, assessment.code.long_term_rule)
                formula += " + λ_Δ * Δ_sus"
            sheet.step(f"Δ = max(0, {formula})", total[0, row], LENGTH, Msg("Deflection to be limited"))
            sheet.given("l", _length(bay), SPAN, Msg("Span"))
            sheet.step(f"Δ_lim = l / {self.divisor}", limit[row], LENGTH, Msg("Limit"), assessment.code.deflection_rule)

        def finding(row: int) -> Finding:
            return Finding(assessment.code.deflection_rule, note=_NO_BARS if isnan(total[0, row]) else None)

        return Curve(
            "deflection",
            Msg("Deflection"),
            "service",
            LENGTH,
            self.x[spans[0].stations.start : spans[-1].stations.stop],
            total[0],
            np.where(np.isnan(total[0]), np.nan, limit),
            finding,
            explain,
            limit,
            total[1],
        )

    def _explain_section(self, sheet: Sheet, section: _Section) -> None:
        assessment = self.assessment
        sheet.heading(Msg("Stiffness at x = {x}", x=Q(round(float(self.x[section.station]), 3), SPAN)))
        x = self.x.item(section.station)
        assessment.state_flange(sheet, x)
        assessment.explain_cracking_moment(sheet, section.sign, x)
        sheet.given("M_a", section.moment, MOMENT, Msg("Service moment"))
        if section.cracked < self.bending[section.sign].cracked.inertia[section.station]:
            meaning = Msg("Inertia of the cracked section, with what is added counted only as far as it runs")
            sheet.given("I_cr", section.cracked, INERTIA, meaning, OWN)
        else:
            sheet.given("I_cr", section.cracked, INERTIA, Msg("Inertia of the cracked section"))
        inertia = section.effective[2]
        formula = "I_g" if inertia == assessment.profile(section.sign, x).inertia else assessment.code.inertia_formula
        sheet.step(f"I_e = {formula}", inertia, INERTIA, Msg("Effective inertia"), assessment.code.inertia_rule)

    def _total(self, span: _Span) -> Iterator[Curve | Condition]:
        """ACI's limits leave out the dead load's immediate deflection. Some codes also limit the whole."""
        assessment, code, bay = self.assessment, self.assessment.code, span.bay
        limit = code.total_deflection_limit(_length(bay), bay.overhangs, assessment.beam.deflection_limit)
        if limit is None:
            return
        (_dead, sustained, whole), (factor, _steel) = (
            self._immediate([span])[0],
            self._long_term_factor(span.sections[0]),
        )
        sustained = np.maximum(sustained, 0.0)
        total, rule = np.maximum(whole + factor * sustained, 0.0), code.total_deflection_rule

        if not code.has_long_term_factor:
            if total.max() > limit[0]:
                text = Msg(
                    "The span from {start} to {end} sags less than {limit} in the long term. The code's method, by "
                    "creep and shrinkage, is not applied here. ACI's, which overstates it, gives {total}.",
                    start=Q(bay.start, SPAN),
                    end=Q(bay.end, SPAN),
                    limit=Q(limit[0], LENGTH),
                    total=Q(round(total.max()), LENGTH),
                )
                yield Condition("deflection.total", text)
            return

        def explain(sheet: Sheet, row: int) -> None:
            for section in span.sections:
                self._explain_section(sheet, section)
            sheet.heading(Msg("Deflection"))
            sheet.given("Δ_T", whole[row], LENGTH, Msg("Immediate deflection under all service load"))
            sheet.given("Δ_sus", sustained[row], LENGTH, Msg("Immediate deflection under sustained load"))
            sheet.given("λ_Δ", factor, NUMBER, Msg("Long-term factor, for five years or more"), code.long_term_rule)
            sheet.step("Δ = max(0, Δ_T + λ_Δ * Δ_sus)", total[row], LENGTH, Msg("Total deflection"))
            sheet.given("l", _length(bay), SPAN, Msg("Span"))
            sheet.step(f"Δ_lim = {limit[1]}", limit[0], LENGTH, Msg("Limit"), rule, metric=True)

        def finding(row: int) -> Finding:
            return Finding(rule, note=_NO_BARS if isnan(total[row]) else None)

        sizes = self.x[span.stations], total, np.where(np.isnan(total), np.nan, limit[0])
        yield Curve("deflection.total", Msg("Total deflection"), "service", LENGTH, *sizes, finding, explain)
