"""The ends of plates: development past the cracked zone, peeling, and cover separation."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from math import inf, radians, sin
from statistics import fmean
from typing import NamedTuple

import numpy as np

from retrofit_gui.checks.actions.effects import Actions
from retrofit_gui.checks.anchorage import anchor_strength
from retrofit_gui.checks.anchorage.development import PlateRun
from retrofit_gui.checks.assessment import SAGGING, Assessment
from retrofit_gui.checks.curves import Curve, Finding
from retrofit_gui.checks.flexure.section import Bending
from retrofit_gui.checks.records import Advice, Mode
from retrofit_gui.checks.shear.contribution import covered
from retrofit_gui.checks.shear.strength import NO_DEPTH, Shear
from retrofit_gui.codes import research
from retrofit_gui.codes.rules import OWN, Rule
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.parts import Anchors, FrpWrap
from retrofit_gui.model.parts.flexural import Flexural, SideFrp
from retrofit_gui.model.units import AREA, FORCE, MOMENT, NUMBER, SPAN, STIFFNESS, STRAIN, STRESS

_NEAR = 1e-5


class _Clamp(NamedTuple):
    """The part of a wrap that holds a plate's end down: both legs, at the strain κv·εfu."""

    ref: Ref
    area: float
    modulus: float
    strain: float

    @property
    def force(self) -> float:
        return self.area * self.modulus * self.strain

    def explain(self, sheet: Sheet, rule: Rule) -> str:
        k, mark = self.ref.position + 1, self.ref.mark
        sheet.given(f"A_a{k}", self.area, AREA, Msg("{mark}: both legs, within d of the end", mark=mark), OWN)
        sheet.given(f"E_a{k}", self.modulus, STRESS, Msg("{mark}: modulus", mark=mark))
        sheet.given(f"ε_a{k}", self.strain, STRAIN, Msg("{mark}: κv·εfu", mark=mark), rule)
        return f"A_a{k} * E_a{k} * ε_a{k}"


class PlateEnd:
    """One free end of a plate. `inward` is 1 at its left end and -1 at its right."""

    def __init__(
        self, assessment: Assessment, actions: Actions, shear: Shear, bending: Bending, run: PlateRun, inward: int
    ) -> None:
        self.assessment, self.guide = assessment, assessment.guide.anchorage
        self.actions, self.shear, self.bending, self.run, self.inward = actions, shear, bending, run, inward
        self.x, self.sign = run.start if inward > 0 else run.end, bending.sign
        self.moment = actions.moment[self.sign].envelope(assessment.combinations)

    def _stations(self, first: float, last: float) -> slice:
        """Those between two distances inwards from the end."""
        low, high = sorted((self.x + self.inward * first, self.x + self.inward * last))
        return slice(bisect_right(self.actions.places, low), bisect_left(self.actions.places, high))

    def _heading(self, sheet: Sheet) -> None:
        sheet.heading(Msg("{mark}: end at x = {x}", mark=self.run.ref.mark, x=Q(self.x, SPAN)))

    def development(self) -> Curve:
        """The plate must run ldf past the last crack, so the beam must be uncracked over that length."""
        assessment, run = self.assessment, self.run
        reach = run.development_length
        # A fixed support takes its moment over its whole width, so the stub behind its centre is cracked too.
        for support in (support for support in assessment.beam.supports if support.kind == "fixed"):
            centre = self.inward * (support.x - self.x)
            if centre - support.width / 2 < run.development_length:
                reach = max(reach, centre + support.width / 2)
        stations = self._stations(0.0, reach + _NEAR)
        station = stations.start + int(self.moment[stations].argmax())
        cracking = assessment.cracking_moment(self.sign)

        def explain(sheet: Sheet, _row: int) -> None:
            self._heading(sheet)
            assessment.explain_cracking_moment(sheet, self.sign)
            sheet.given("K_f", run.stiffness, STIFFNESS, Msg("n·E·t of the plate, and of any stacked with it"))
            self.guide.explain_development_length(sheet, run.development_length)
            meaning = Msg("Greatest factored moment within that length of the end")
            self.actions.moment[self.sign].explain(sheet, "M_u", station, MOMENT, assessment.combinations, meaning)

        short = self.moment[station] > cracking
        note = Msg("{mark} ends in cracked concrete. Extend it.", mark=run.ref.mark) if short else None
        return Curve(
            "plate.development",
            Msg("Plate development"),
            "detailing",
            MOMENT,
            np.array([self.x]),
            self.moment[station : station + 1],
            np.array([cracking]),
            lambda _row: Finding(self.guide.development_rule, note=note),
            explain,
        )

    def _can_clamp(self, wrap: FrpWrap, plate: Flexural) -> bool:
        """It must pass right over the plate, and lean so that the plate's slip stretches it."""
        if wrap.resists * self.inward * (1 if self.sign == SAGGING else -1) < 0:
            return False
        if wrap.scheme == "U" and isinstance(plate, SideFrp) and wrap.top > plate.depth - plate.width / 2 + _NEAR:
            return False
        return wrap.scheme == "full" or (wrap.scheme == "U" and self.sign == SAGGING)

    def _clamps(self, plate: Flexural, depth: float) -> Iterator[_Clamp]:
        """The strips that lie over the plate within d of its end, and no more than their spacing gives."""
        assessment, beam = self.assessment, self.assessment.beam
        low, high = sorted((self.x, self.x + self.inward * min(depth, self.run.end - self.run.start)))
        wraps, level = [], fmean(plate.levels(beam.section))
        for ref, wrap in assessment.active(FrpWrap):
            # A zone is measured at its mid-height; an inclined one meets the plate's face further along.
            shift = wrap.run * (level - sum(assessment.band(wrap)) / 2) if wrap.resists else 0.0
            start, end = wrap.extent(beam.length)
            start, end = max(start + shift, low), min(end + shift, high)
            if start < end and self._can_clamp(wrap, plate):
                strips = wrap.pieces(beam.length)
                over = sum(max(min(right + shift, end) - max(left + shift, start), 0.0) for left, right in strips)
                if over > _NEAR:
                    wraps.append((ref, wrap, start, end, min(over, covered(wrap, beam.length) * (end - start))))
        for ref, wrap, start, end, over in wraps:
            stiffness = sum(other.stiffness for _r, other, first, last, _o in wraps if first < end and last > start)
            rupture = assessment.rupture_strain(wrap.material)
            strain = self.guide.clamp_strain(beam.concrete.fc, stiffness, depth - assessment.band(wrap)[0], rupture)
            area = 2 * wrap.plies * wrap.material.thickness * over * sin(radians(wrap.angle))
            yield _Clamp(ref, area, wrap.material.E, strain)

    def anchors(self, reach: float) -> list[tuple[Ref, Anchors, int]]:
        """The rows that hold the plate within `reach` of this end, and how many of their anchors are there."""
        beam, plate = self.assessment.beam, self.run.plate
        rows = [pair for pair in self.assessment.anchors if pair[1].lies_on(plate, beam.section, beam.length)]
        counts = [sum(0 <= self.inward * (x - self.x) <= reach for x in row.places(beam.length)) for _ref, row in rows]
        return [
            (*row, n)
            for row, n in zip(rows, counts, strict=True)
            if n and anchor_strength.capacity(self.assessment, row[1], plate)
        ]

    def _single(
        self, name: str, title: Msg, sizes: tuple[float, float], finding: Finding, explain: Callable[[Sheet], None]
    ) -> Curve:
        x, demand, capacity = np.array([self.x]), np.array(sizes[:1]), np.array(sizes[1:])
        return Curve(
            name,
            title,
            "detailing",
            FORCE,
            x,
            demand,
            capacity,
            lambda _row: finding,
            lambda sheet, _row: explain(sheet),
        )

    def _strength(self) -> float:
        frp = self.run.plate.frp
        return self.assessment.exposure_factor(frp) * frp.strength if frp else self.run.plate.yield_stress

    def _explain_pull(self, sheet: Sheet, suffix: str) -> str:
        plate, mark = self.run.plate, self.run.ref.mark
        meaning = Msg("{mark}: area of {text}", mark=mark, text=plate.describe())
        sheet.given(f"A_f{suffix}", plate.section_area, AREA, meaning)
        sheet.given(f"f_fu{suffix}", self._strength(), STRESS, Msg("Its design strength"))
        return f"A_f{suffix} * f_fu{suffix}"

    def peeling(self, ends: list["PlateEnd"]) -> Iterator[Curve]:
        """Either the shear at the end is low, or the end is held down. The record shows whichever comes closer.

        Those of `ends` that lie within d of this one pull on the same wraps and anchors.
        """
        assessment, shear, plate, mark = self.assessment, self.shear, self.run.plate, self.run.ref.mark
        # The shear is the end's own, even within d of a support. The web is the weakest at the stations beside it.
        here, envelopes = (
            self._stations(-_NEAR, _NEAR),
            [(e.envelope(assessment.combinations), e) for e in self.actions.shear],
        )
        own = [(float(values[k]), k, effect) for values, effect in envelopes for k in range(here.start, here.stop)]
        demand, station, effect = max(own, key=lambda found: found[0])
        row = shear.weakest_beside(self.x, _NEAR)
        limit, depth = self.guide.peeling_shear(float(shear.unreinforced[row])), float(shear.cracks.web.depth[row])
        sharing = [e for e in ends if (e.sign, e.inward) == (self.sign, self.inward) and abs(e.x - self.x) < depth]
        sharing = sharing or [self]
        pull = sum(end.run.plate.section_area * end._strength() for end in sharing)
        clamps, anchored = list(self._clamps(plate, depth)), self.anchors(depth) if assessment.anchors else []
        hold = sum(clamp.force for clamp in clamps) + sum(
            n * anchor_strength.capacity(assessment, a, plate) for _r, a, n in anchored
        )

        def explain_demand(sheet: Sheet) -> None:
            self._heading(sheet)
            effect.explain(sheet, "V_u", station, FORCE, assessment.combinations, Msg("Factored shear"))
            shear.explain_concrete(sheet, row)

        def explain(sheet: Sheet) -> None:
            explain_demand(sheet)
            sheet.heading(Msg("Peeling"))
            self.guide.explain_peeling_shear(sheet, limit)
            if demand <= limit and not hold:
                return
            pulls = [end._explain_pull(sheet, str(k) * (len(sharing) > 1)) for k, end in enumerate(sharing, 1)]
            meaning = Msg("Force that the wraps must hold")
            sheet.step(f"T_f = {' + '.join(pulls)}", pull, FORCE, meaning, self.guide.plate_end_rule)
            terms = [clamp.explain(sheet, self.guide.clamp_rule) for clamp in clamps]
            terms += [
                f"{n} * {anchor_strength.explain_capacity(sheet, assessment, ref, a, plate)}" for ref, a, n in anchored
            ]
            meaning = Msg("Force that the wraps and anchors can hold")
            sheet.step(f"T_a = {' + '.join(terms) or 0}", hold, FORCE, meaning, OWN if anchored else None)

        sizes, note = (pull, hold) if hold and pull * limit < demand * hold else (demand, limit), None
        if not shear.cracks.known[row]:
            sizes, note = (demand, np.nan), NO_DEPTH
        elif demand > limit and hold < pull:
            note = Msg("The shear at the end of {mark} is high. Clamp the end with more wraps.", mark=mark)
        finding = Finding(self.guide.plate_end_rule, Mode.END_PEELING, note)
        yield self._single("plate.end_peeling", Msg("U-wraps at plate ends"), sizes, finding, explain)
        if hold < pull and shear.cracks.known[row]:
            yield self._cover_separation(demand, row, station, explain_demand)

    def _cover_separation(
        self, demand: float, row: int, station: int, explain_demand: Callable[[Sheet], None]
    ) -> Curve:
        """For an end that is not held down."""
        cracks, rule = self.shear.cracks, research.COVER_SEPARATION
        sizes = (float(values[row]) for values in (cracks.web.width, cracks.web.depth, cracks.counted_area))
        phi = self.assessment.borrowed(self.assessment.code.aci_shear_phi)
        capacity, note = phi * research.separation_shear(self.assessment.beam.concrete.fc, *sizes), None
        if self.moment[station] > 0.67 * self.bending.bare.nominal[station]:
            capacity, note = (
                np.nan,
                Msg("The plate ends under a high moment, where the model does not hold. Extend it."),
            )

        def explain(sheet: Sheet) -> None:
            explain_demand(sheet)
            sheet.given("φ", phi, NUMBER, Msg("Strength reduction factor"))
            formula = "φV_db = φ * 1.4 * max(1.4 - d / 2000, 1.1) * b_w * d * (ρ_w * f'_c)^(1/3)"
            sheet.step(formula, capacity, FORCE, Msg("Shear that tears off the cover"), rule, metric=True)

        finding = Finding(rule, Mode.COVER_SEPARATION, note)
        return self._single("plate.cover_separation", Msg("Cover separation"), (demand, capacity), finding, explain)

    def advice(self) -> Iterator[Advice]:
        """In a continuous beam a plate should run past the inflection point."""
        if not np.count_nonzero(self.moment[self._stations(0.0, max(self.assessment.height / 2, 150.0))]):
            return
        opposite = self.actions.moment[1 - self.sign].envelope(self.assessment.combinations)
        bay = next(bay for bay in self.assessment.bays if bay.start <= self.x <= bay.end)
        outward = self._stations(0.0, bay.start - self.x if self.inward > 0 else self.x - bay.end)
        if np.count_nonzero(opposite[outward] > 0.1 * self.assessment.cracking_moment(1 - self.sign)):
            message = Msg(
                "Its end at x = {x} should lie d/2, and 150 mm, past the inflection point. Extend it.",
                x=Q(self.x, SPAN),
            )
            yield Advice(message, self.guide.plate_end_rule, self.run.ref)


def _is_needed(run: PlateRun, bending: Bending, actions: Actions) -> bool:
    short = actions.moment[bending.sign].envelope(bending.assessment.combinations) > bending.bare.capacity
    return bool((short & run.counted(bending.x)).any())


def plate_ends(assessment: Assessment, actions: Actions, shear: Shear, bending: list[Bending]) -> list[PlateEnd]:
    """The free ends of what is glued on a face, for the sign of moment that stretches it most, or needs it."""
    ends = []
    for side in bending:
        for run in side.plates:
            middle = assessment.from_compressed_face(fmean(run.plate.levels(assessment.beam.section)), side.sign)
            if run.plate.surface and (middle >= assessment.height / 2 or _is_needed(run, side, actions)):
                free = [inward for inward, x in ((1, run.start), (-1, run.end)) if abs(x) < inf]
                ends += [PlateEnd(assessment, actions, shear, side, run, inward) for inward in free]
    return ends
