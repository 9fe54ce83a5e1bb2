"""Minimum shear reinforcement, its spacing, and the warnings about how the web is reinforced."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from retrofit_gui.checks.anchorage.anchors import anchored_stretches
from retrofit_gui.checks.assessment import HOGGING
from retrofit_gui.checks.curves import Curve, Finding
from retrofit_gui.checks.records import Advice
from retrofit_gui.checks.shear.contribution import Contribution, catches, too_far_apart
from retrofit_gui.checks.shear.stirrups import end_gaps, gaps, inclination_factor
from retrofit_gui.checks.shear.strength import Shear
from retrofit_gui.codes import flores
from retrofit_gui.codes.rules import OWN
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.arrays import Flags, Floats, first_peak, places_of
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.parts import FrpWrap, Stirrups
from retrofit_gui.model.units import ANGLE, FORCE, LENGTH, SPAN, STRESS


class Detailing:
    """The codes do not say whether bonded parts count as minimum shear reinforcement. Here closely spaced ones do,
    with a warning; and stirrups too far apart are no fault where the beam passes without them.
    """

    def __init__(self, shear: Shear) -> None:
        self.shear, self.cracks, self.assessment = shear, shear.cracks, shear.assessment
        code, web = self.assessment.code, self.cracks.web
        threshold, self._threshold_formula = code.stirrup_threshold(
            web, shear.unreinforced, self.assessment.beam.section
        )
        self.threshold = shear.phi * threshold
        self.needed = (shear.demand > self.threshold) & self.cracks.known
        self._needed_in_hogging = self.needed & (self.cracks.sign == HOGGING)
        self._heavy_shear, self._heavy_formula = code.heavy_shear(web, shear.unreinforced)
        self.heavy = shear.demand / shear.phi - shear.unreinforced > self._heavy_shear
        self._halving = np.where(self.heavy, 0.5, 1.0)

        self._in_play, length = self.cracks.known & self.cracks.acting, self.assessment.beam.length
        self._within = {part.ref: self._rows_between(*part.part.extent(length)) for part in shear.parts}
        self._added = added = [part for part in shear.parts if part.part.added]
        self._wide = {
            part.ref: self._too_far_apart(part, part.part.pitch or 0.0, part.part.footprint)
            for part in added
            if not part.part.is_solid(length)
        }
        forces = [part.psi * part.force for part in added]
        for k, part in enumerate(added):
            if part.ref in self._wide:
                forces[k] = np.where(np.logical_and(*self._wide[part.ref]), 0.0, forces[k])
        self._bare = list(self._bare_stretches()) if len(added) > 1 else []
        for _ref, rows in self._bare:
            forces = [np.where(rows, 0.0, force) for force in forces]
        self.bonded = in_all = shear.total(forces)
        if any(part.part.resists for part in added):
            pairs = zip(added, forces, strict=True)
            self.bonded = shear.total(force / inclination_factor(part.part.inclination) for part, force in pairs)
        alone = code.concrete_shear(web, np.zeros(len(in_all), dtype=bool)) * float(not self.assessment.drops_concrete)
        bonded = np.minimum(in_all, self.assessment.guide.shear.least_psi * shear.cap)
        alone = np.maximum(alone, bonded) if shear.struts else alone + bonded
        self.relies_on_stirrups = (self.needed & (self.bonded < shear.least)) | (
            self.cracks.known & (shear.phi * alone < shear.demand)
        )
        self._limits = list(self._stirrup_limits())

    def _spacing_limit(self, part: Contribution) -> Floats:
        code, depth, lean = self.assessment.code, self.cracks.web.depth, abs(part.part.run)
        return self.cracks.once(("spacing", lean), lambda: self._halving * code.greatest_spacing(depth, lean))

    def _too_far_apart(self, part: Contribution, pitch: float, width: float) -> tuple[Flags, Flags]:
        return too_far_apart(self._spacing_limit(part), self.cracks.web.depth, pitch, width)

    def _bare_stretches(self) -> Iterator[tuple[Ref, Flags]]:
        """A gap of up to h between bonded zones is one more spacing. Where it is too wide: the zone after it, and the
        cracks centred between the pieces on its two sides.
        """
        beam, pieces = self.assessment.beam, []
        for part in self._added:
            start, end = part.part.extent(beam.length)
            pieces.append((start, end, end - start if part.part.is_solid(beam.length) else part.part.footprint, part))
        (_start, reached, last_width, _part), *rest = sorted(pieces, key=lambda piece: piece[:3])
        for start, end, width, part in rest:
            if 0 < start - reached <= self.assessment.height and not any(reached < s.x < start for s in beam.supports):
                least = min(width, last_width)
                by_code, by_gap = self._too_far_apart(part, start - reached + least, least)
                margin = min(least, start - reached) / 2
                if (rows := by_code & by_gap & self._rows_between(reached - margin, start + margin)).any():
                    yield part.ref, rows
            reached, last_width = max((reached, last_width), (end, width))

    def _rows_between(self, start: float, end: float) -> Flags:
        return (self.cracks.centre >= start) & (self.cracks.centre <= end) & self._in_play

    def _minimum_curve(self) -> Curve:
        shear, rows, rule = self.shear, places_of(self.needed), self.assessment.code.least_stirrups_rule

        def explain(sheet: Sheet, local: int) -> None:
            row = int(rows[local])
            shear.explain_factored_demand(sheet, row)
            shear.explain_concrete(sheet, row)
            sheet.heading(Msg("Minimum shear reinforcement"))
            if self._threshold_formula == "0":
                sheet.remark(Msg("This code asks for it in every beam."), rule)
            else:
                formula, meaning = f"V_0 = φ * {self._threshold_formula}", Msg("Shear above which it is needed")
                sheet.step(formula, self.threshold[row], FORCE, meaning, rule, metric=True)
            formula = f"V_min = {shear.least_formula}"
            sheet.step(formula, shear.least[row], FORCE, Msg("Shear that the minimum steel carries"), rule, metric=True)
            sheet.given("V_s,90", shear.upright_stirrups[row], FORCE, Msg("Av·fyt·d/s of the stirrups crossed"))
            sheet.given("V_b,90", self.bonded[row], FORCE, Msg("The same for closely spaced bonded parts"), OWN)
            sheet.step("V_p = V_s,90 + V_b,90", shear.upright_stirrups[row] + self.bonded[row], FORCE, Msg("Provided"))

        return Curve(
            "shear.minimum_steel",
            Msg("Minimum shear reinforcement"),
            "detailing",
            FORCE,
            self.cracks.x[rows],
            shear.least[rows],
            (shear.upright_stirrups + self.bonded)[rows],
            lambda _row: Finding(rule),
            explain,
            shear.upright_stirrups[rows],
        )

    def _spacing_curve(
        self, part: Contribution, spacing: float, limit: Floats, across: bool, within: Flags, note: Msg | None = None
    ) -> Curve:
        shear, code = self.shear, self.assessment.code
        rows = places_of(within & self.relies_on_stirrups)
        title = Msg("Spacing of stirrup legs") if across else Msg("Spacing of stirrups")

        def explain(sheet: Sheet, local: int) -> None:
            row = int(rows[local])
            shear.explain_factored_demand(sheet, row)
            shear.explain_concrete(sheet, row)
            sheet.heading(Msg("{mark}: {text}", mark=part.ref.mark, text=part.part.describe()))
            if self._heavy_formula:
                required = shear.demand[row] / shear.phi - shear.unreinforced[row]
                sheet.step("V_req = V_u / φ - V_c", required, FORCE, Msg("Shear left to the reinforcement"))
                formula, meaning = f"V_h = {self._heavy_formula}", Msg("Above this, the limits are halved")
                sheet.step(formula, self._heavy_shear[row], FORCE, meaning, code.spacing_rule, metric=True)
            sheet.given("s", spacing, LENGTH, note or title, OWN if note else None)
            if inclined := bool(part.part.resists) and not across:
                sheet.given("α", part.part.inclination, ANGLE, Msg("Angle to the beam's axis"))
            formula = f"s_max = {code.spacing_formula(across, inclined)}{' / 2' * bool(self.heavy[row])}"
            sheet.step(formula, limit[row], LENGTH, Msg("Limit"), code.spacing_rule, metric=True)

        return Curve(
            "shear.leg_spacing" if across else "shear.spacing",
            title,
            "detailing",
            LENGTH,
            self.cracks.x[rows],
            np.full(len(rows), spacing),
            limit[rows],
            lambda _row: Finding(OWN if note else code.spacing_rule, note=note),
            explain,
        )

    def _stirrup_limits(self) -> Iterator[tuple[Contribution, float, Floats, bool]]:
        """Each zone's spacing and its limit, along the span and then across the web."""
        beam = self.assessment.beam
        across = self._halving * self.assessment.code.greatest_leg_spacing(self.cracks.web.depth)
        for part in self.shear.parts:
            if isinstance(part.part, Stirrups):
                yield part, part.part.spacing, self._spacing_limit(part), False
                yield part, part.part.leg_spacing(beam.section, beam.cover), across, True

    def curves(self) -> Iterator[Curve]:
        yield self._minimum_curve()
        yield from self.shear.struts.curves(self.shear.demand) if self.shear.struts else ()
        for part, spacing, limit, across in self._limits:
            if self.assessment.code.limits_leg_spacing or not across:
                yield self._spacing_curve(part, spacing, limit, across, self._within[part.ref])
        # A gap longer than the beam is deep is left to the check of minimum steel.
        for part in self.shear.of("stirrups"):
            for low, high in gaps(part.part, self.assessment, self.assessment.height):
                yield self._spacing_curve(
                    part, high - low, self._spacing_limit(part), False, self._rows_between(low, high)
                )
        yield from self._end_gap_curves()

    def _end_gap_curves(self) -> Iterator[Curve]:
        """The gap before a span's first stirrup is one more spacing, for the cracks that start in it."""
        for ref, end, first in end_gaps(self.assessment):
            part, gap = next(part for part in self.shear.parts if part.ref == ref), abs(first - end)
            if gap > (part.part.pitch or 0.0):
                inwards = (self.cracks.centre - end) * np.sign(first - end)
                rows = (inwards > 0) & (inwards <= np.maximum(gap, self.cracks.web.depth / 2) + 1e-6) & self._in_play
                note = Msg(
                    "No stirrup lies between x = {first} and {second}.",
                    first=Q(min(end, first), SPAN),
                    second=Q(max(end, first), SPAN),
                )
                yield self._spacing_curve(part, gap, self._spacing_limit(part), False, rows, note)

    def _place(self, found: Flags) -> Q:
        return Q(round(float(self.cracks.x[first_peak(found * (self.shear.demand + 1))]), 3), SPAN)

    def _stirrup_advice(self) -> Iterator[Advice]:
        code = self.assessment.code
        for part, spacing, limit, across in self._limits:
            wide = self._within[part.ref] & (limit < spacing - 1e-6)
            is_checked = code.limits_leg_spacing or not across
            if wide.any() and not (is_checked and (wide & self.relies_on_stirrups).any()):
                sizes = {"spacing": Q(spacing, LENGTH), "limit": Q(float(limit[wide].min()), LENGTH)}
                if across:
                    text = Msg(
                        "The leg spacing across the web, {spacing}, is over {limit}. Check the web's middle.", **sizes
                    )
                else:
                    text = Msg(
                        "The spacing, {spacing}, is over {limit}, though the beam does not need them. "
                        "Do not rely on them if the load grows.",
                        **sizes,
                    )
                yield Advice(text, code.spacing_rule if is_checked else OWN, part.ref)
        for ref, stirrups in self.assessment.active(Stirrups):
            if (fy := self.assessment.capped(stirrups.fy, code.greatest_fyt)) < stirrups.fy:
                message = Msg(
                    "The yield strength is taken as {fy}, the most that the code allows. "
                    "Check the value that you gave.",
                    fy=Q(fy, STRESS),
                )
                yield Advice(message, code.steel_cap_rule, ref)

    def _unanchored(self, wrap: FrpWrap, rows: Flags) -> Flags:
        for hold in anchored_stretches(self.assessment, wrap) if self.assessment.anchors else ():
            rows = rows & ~self._rows_between(hold.start, hold.end)
        return rows

    def _part_advice(self, part: Contribution) -> Iterator[Advice]:
        zone, inside, beam = part.part, self._within[part.ref], self.assessment.beam
        if zone.resists and (reversed_here := inside & self.needed & (self.cracks.direction != zone.resists)).any():
            message = Msg(
                "It leans the wrong way for the shear at x = {x}, and is not counted there. "
                "Reverse its lean, or set it upright.",
                x=self._place(reversed_here),
            )
            yield Advice(message, ref=part.ref)
        if not zone.added:
            return
        in_pieces = part.ref in self._wide
        if in_pieces and (inside & ~catches(zone, part.crossing, beam.length)).any():
            yield Advice(
                Msg("A crack can pass between two pieces, so they are not counted. Close them up."), OWN, part.ref
            )
        by_code, by_gap = [np.count_nonzero(inside & wide) for wide in self._wide[part.ref]] if in_pieces else [0, 0]
        if by_code:
            limit = Q(float(self._spacing_limit(part)[inside].min()), LENGTH)
            rule = self.assessment.guide.shear.spacing_rule if part.material == "frp" else flores.MODEL
            yield Advice(
                Msg("The spacing is over {limit}, the limit for stirrups. Close them up.", limit=limit), rule, part.ref
            )
        if isinstance(zone, FrpWrap):
            if by_gap:
                message = Msg(
                    "The gap between strips is over d/4, the limit in the guide's 2008 edition. Close them up."
                )
                yield Advice(message, self.assessment.guide.shear.spacing_rule, part.ref)
            if zone.scheme == "U" and self._unanchored(zone, inside & self._needed_in_hogging).any():
                message = Msg("Under hogging, a U-wrap's free ends lie in cracked concrete. Consider anchoring them.")
                yield Advice(message, OWN, part.ref)

    def advice(self) -> Iterator[Advice]:
        shear, length = self.shear, self.assessment.beam.length
        yield from self._stirrup_advice()
        for part in shear.parts:
            yield from self._part_advice(part)
        for ref, rows in self._bare:
            if (rows & self.needed & ~shear.has_minimum).any():
                message = Msg("The gap on its left is too wide for it to count as minimum reinforcement. Close it up.")
                yield Advice(message, OWN, ref)
        if (made_up := self.needed & ~shear.has_minimum & (shear.upright_stirrups + self.bonded >= shear.least)).any():
            message = Msg(
                "At x = {x} the minimum shear reinforcement is met only by counting bonded parts. Confirm that you "
                "accept this.",
                x=self._place(made_up),
            )
            yield Advice(message, OWN)
        full = shear.capped & self.cracks.known & (shear.demand > 0)
        if shear.struts:
            # Until the struts stand at 45°, more reinforcement still adds strength.
            full &= shear.struts.governing("cot") <= 1
        if full.any():
            message = Msg(
                "At x = {x} the shear reinforcement is at its cap. More adds nothing. "
                "If it is not enough, enlarge the web.",
                x=self._place(full),
            )
            yield Advice(message, self.assessment.code.shear_cap_rule)
        for (first, a, b), (second, c, d) in combinations([(p, *p.part.extent(length)) for p in self._added], 2):
            if max(a, c) < min(b, d) and "straps" in (first.material, second.material):
                message = Msg(
                    "It shares its zone with {mark}. Both are counted, so glue each to bare concrete.",
                    mark=first.ref.mark,
                )
                yield Advice(message, OWN, second.ref)
        if shear.of("straps"):
            yield Advice(
                Msg(
                    "The model of steel straps rests on three tests. "
                    "Keep close to their layout, or confirm yours by a test."
                ),
                flores.MODEL,
            )
            lost = self.cracks.shear.envelope(self.assessment.without_strengthening) > shear.existing
            if self.assessment.design and (lost := lost & (shear.nominal["straps"] > 0)).any():
                message = Msg(
                    "At x = {x} the beam would not meet the strengthening limit for FRP if its straps came off. "
                    "Protect them from fire.",
                    x=self._place(lost),
                )
                yield Advice(message, self.assessment.guide.limits.strengthening_rule)
