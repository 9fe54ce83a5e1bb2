"""A coupling beam: the shear that goes with its hinges, whether it gets there, and what it does to its walls."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import nan, sqrt

import numpy as np

from retrofit_gui.checks.actions.effects import Actions
from retrofit_gui.checks.actions.stations import BESIDE
from retrofit_gui.checks.anchorage.bar_runs import bar_runs
from retrofit_gui.checks.anchorage.plate_runs import plate_runs
from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.curves import Curve, Finding
from retrofit_gui.checks.flexure.section import both_signs
from retrofit_gui.checks.records import Advice, Check, Condition, Family, Mode, Status
from retrofit_gui.checks.regions.pieces import pieces
from retrofit_gui.checks.regions.rows import Row, curve
from retrofit_gui.checks.shear.diagonals import diagonals
from retrofit_gui.checks.shear.strength import NO_DEPTH, Shear
from retrofit_gui.codes.concrete import coupling, region_detailing
from retrofit_gui.codes.concrete.protocol import Combination
from retrofit_gui.codes.rules import OWN
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.arrays import Floats
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.parts import FrpWrap
from retrofit_gui.model.special import CouplingBeam
from retrofit_gui.model.units import FORCE, LENGTH, MOMENT, NUMBER


@dataclass(frozen=True)
class Stage:
    """The beam before or after strengthening. Each array has the positive direction of shear, then the negative.

    `moments` are those of the left and right hinges, and `hinging` the shear that goes with them and with gravity.
    `strength` is the design strength in shear, and `nominal` the same without φ.
    """

    moments: Floats
    hinging: Floats
    strength: Floats
    nominal: Floats
    yielding: float

    @property
    def ductile(self) -> bool:
        return self.yielding >= 1 and bool((self.hinging <= self.strength * (1 + 1e-9)).all())

    @property
    def plateau(self) -> float:
        """The shear at which it yields or breaks, with no factors."""
        return min(self.yielding, float(self.nominal.min()))


class Coupled:
    def __init__(self, assessment: Assessment, beam: CouplingBeam, actions: Actions, shear: Shear) -> None:
        self.assessment, self.beam, self._shear, self._diagonals = assessment, beam, shear, diagonals(assessment)
        self.overstrength = assessment.factor(coupling.OVERSTRENGTH)
        self._ends = actions.at(np.array([BESIDE, beam.length - BESIDE]))
        still: list[Combination] = [
            {case: f for case, f in row.items() if case != "seismic"}
            for row in assessment.combinations
            if "seismic" in row
        ]
        self._gravity = np.array([effect.envelope(still).max() for effect in self._ends.shear])
        cracks = shear.cracks
        self._rows = [np.flatnonzero(cracks.acting & (cracks.direction == way)) for way in (1, -1)]
        self._probable, self._plain = self._hinges(self.overstrength), self._hinges(1.0)
        self.before, self.after = self._stage(False), self._stage(True)

    def _hinges(self, overstrength: float) -> Floats:
        """By stage, sign and end. No cap lowers the bars' strength."""
        bare = replace(self.assessment, design=False)
        bars = [replace(run, fy=overstrength * run.fy) for run in bar_runs(bare)]
        plates = [
            replace(run, plate=run.plate.model_copy(update={"fy": overstrength * run.plate.yield_stress}))
            if not run.plate.frp
            else run
            for run in plate_runs(bare)
        ]
        sides = both_signs(bare, self._ends.x, self._ends.bonding_moment, bars, plates)
        return np.nan_to_num([[side.bare.nominal for side in sides], [side.capacity for side in sides]])

    def _stage(self, after: bool) -> Stage:
        def ends(hinges: Floats) -> Floats:
            sagging, hogging = hinges[int(after)]
            return np.array([[hogging[0], sagging[1]], [sagging[0], hogging[1]]])

        shear, length, crossed = self._shear, self.beam.length, self._diagonals.at_yield if self._diagonals else 0.0
        moments, sectional = ends(self._probable), shear.sectional if after else shear.sectional_existing
        strength = np.array([sectional[rows].min() for rows in self._rows])
        nominal, hinging = strength / shear.phi, moments.sum(axis=1) / length + self._gravity + crossed
        if self._diagonals:
            # The groups carry the shear of their own yielding, and the web that of the other bars.
            strength, nominal = (
                np.minimum(crossed + np.nan_to_num(web), self._diagonals.cap) for web in (strength, nominal)
            )
        yielding = float(ends(self._plain).sum(axis=1).min()) / length + crossed
        return Stage(moments + self.overstrength * crossed * length / 2, hinging, strength, nominal, yielding)

    def _row(self, way: int) -> Row:
        after, length = self.after, self.beam.length
        weakest = int(self._rows[way][np.nan_to_num(self._shear.capacity[self._rows[way]], nan=-1.0).argmin()])

        def explain(sheet: Sheet) -> None:
            sheet.heading(Msg("Positive shear") if way == 0 else Msg("Negative shear"))
            sheet.given("V_g", self._gravity[way], FORCE, Msg("Factored shear from gravity"))
            steel, own = f"{self.overstrength:g} fy", self._diagonals.at_yield if self._diagonals else 0.0
            left, right = after.moments[way] - self.overstrength * own * length / 2
            sheet.given("M_1", left, MOMENT, Msg("Strength at the left wall, with {steel} and φ = 1", steel=steel))
            sheet.given("M_2", right, MOMENT, Msg("Strength at the right wall, with {steel} and φ = 1", steel=steel))
            sheet.given("l_n", length, LENGTH, Msg("Clear span"))
            formula, meaning = "V_e = (M_1 + M_2) / l_n + V_g", Msg("Shear at flexural capacity")
            if self._diagonals:
                self._diagonals.explain(sheet)
                sheet.step(f"{formula} + V_d", after.hinging[way], FORCE, meaning, OWN)
                web = np.nan_to_num(self._shear.sectional[self._rows[way]].min())
                sheet.given("φV_w", web, FORCE, Msg("Design strength without the diagonals"))
                sheet.step("V_R = min(V_d + φV_w, V_d,max)", after.strength[way], FORCE, Msg("Strength"), OWN)
            else:
                sheet.step(formula, after.hinging[way], FORCE, meaning, coupling.CAPACITY_SHEAR)
                self._shear.explain_strength(sheet, weakest)

        ductile = after.hinging[way] <= after.strength[way] * (1 + 1e-9)
        details = {
            "M_left": after.moments[way, 0],
            "M_right": after.moments[way, 1],
            "wall_force": self.wall_force(after),
        }
        capacity, note = float(after.strength[way]), NO_DEPTH if np.isnan(after.strength[way]) else None
        if after.yielding < 1:
            capacity, note = nan, Msg("No bars are anchored in the walls, so no hinge can form. Anchor them.")
        rule = OWN if self._diagonals else coupling.CAPACITY_SHEAR
        finding = Finding(
            rule, Mode.DUCTILE if ductile else Mode.BRITTLE, note, {key: float(v) for key, v in details.items()}
        )
        return Row(
            float(self._shear.cracks.x[weakest]),
            float(after.hinging[way]),
            capacity,
            finding,
            explain,
            float(self.before.strength[way]),
        )

    def wall_force(self, stage: Stage) -> float:
        """The axial force on each wall when both ends hinge."""
        return float((stage.moments.sum(axis=1) / self.beam.length + self._gravity).max())

    def _needs_diagonals(self) -> Iterator[Curve]:
        beam, assessment = self.beam, self.assessment
        if not assessment.design or beam.expendable or beam.length >= 2 * assessment.height:
            return
        area, rule = assessment.web_width * assessment.height, coupling.DIAGONALS_NEEDED
        limit, demand = (
            coupling.plain_shear_limit(beam.concrete.fc, beam.concrete.lightweight_factor, area),
            float(self._shear.whole_demand.max()),
        )
        if self._diagonals and demand <= max(limit, self._diagonals.capacity):
            return

        def explain(sheet: Sheet) -> None:
            sheet.given("V_u", demand, FORCE, Msg("Factored shear"))
            assessment.state_concrete(sheet)
            assessment.state_lightweight(sheet)
            sheet.given("b_w", assessment.web_width, LENGTH, Msg("Web width"))
            sheet.given("h", assessment.height, LENGTH, Msg("Height"))
            sheet.step("V_lim = 0.33 * λ * sqrt(f'_c) * b_w * h", limit, FORCE, Msg("Limit"), rule, metric=True)

        note = (
            Msg(
                "A beam this short, under this shear, needs diagonal bars unless its loss is harmless. Draw them if "
                "it has them, or mark its loss as harmless if it is."
            )
            if demand > limit
            else None
        )
        if self._diagonals:
            note = Msg("A beam this short needs diagonal bars for all of this shear, unless its loss is harmless.")
        yield curve(
            "coupling.diagonals",
            Msg("Need for diagonal bars"),
            [Row(beam.length / 2, demand, limit, Finding(rule, note=note), explain)],
            "detailing",
        )

    def curves(self) -> Iterator[Curve]:
        # It is the code's check of shear strength in design. On the test basis it only names the kind of failure.
        family: Family = "strength" if self.assessment.design else "detailing"
        found = curve(
            "coupling.ductility", Msg("Shear at flexural capacity"), [self._row(way) for way in (0, 1)], family
        )
        yield replace(found, existing_demand=self.before.hinging)
        yield from self._needs_diagonals()
        if self.assessment.design and (groups := self.assessment.member.diagonals):
            yield self._bars_in_a_group(sum(part.count for _ref, part in groups))

    def _bars_in_a_group(self, count: int) -> Curve:
        least, rule = region_detailing.LEAST_DIAGONAL_BARS, coupling.DIAGONALS

        def explain(sheet: Sheet) -> None:
            sheet.given("n_min", least, NUMBER, Msg("Limit"), rule)
            sheet.given("n", count, NUMBER, Msg("Bars in one group"))

        note = Msg("Each diagonal group needs four bars, in two or more layers.") if count < least else None
        row = Row(self.beam.length / 2, least, count, Finding(rule, note=note), explain)
        return curve("coupling.diagonal_bars", Msg("Bars in a diagonal group"), [row], "detailing", NUMBER)

    def _has_free_ends(self, ref: Ref) -> bool:
        """Whether a wrap is neither closed nor anchored somewhere in a hinge zone."""
        hinge, length = region_detailing.hinge_length(self.assessment.height), self.beam.length
        found = [*pieces(self.assessment, 0.0, hinge), *pieces(self.assessment, length - hinge, length)]
        return any(piece.ref == ref and not all(piece.held) and not piece.anchors for piece in found)

    def _wraps(self) -> Iterator[Check | Advice]:
        """Free ends fail the beam only if it needs strengthening in shear."""
        wraps = sorted({zone.ref for zone in self.assessment.member.wraps.zones if isinstance(zone.part, FrpWrap)})
        loose = [ref for ref in wraps if self._has_free_ends(ref)]
        needed = max(float(self.after.hinging.max()), float(self._shear.whole_demand.max()))
        is_needed = (self.before.strength < np.minimum(needed, self.after.strength)).any()
        note = Msg("Under cyclic load, wrap a hinge zone fully or anchor the wrap's ends.")
        rule = self.assessment.guide.limits.hinge_rule
        if loose and is_needed and self.assessment.design:
            title = Msg("Anchorage of wraps in hinge zones")
            yield Check("coupling.wrap_anchorage", title, "detailing", Status.FAIL, rule, note=note)
        else:
            yield from (Advice(note, rule, ref) for ref in loose)

    def _conditions(self) -> Iterator[Condition]:
        message = Msg("The hoops, and the bars' anchorage in the walls, meet the seismic rules.")
        yield Condition("coupling.hoops", message)
        if self.beam.keep_concrete:
            message = Msg("The beam's ends will not yield, so the concrete keeps its share of shear under cyclic load.")
            yield Condition("coupling.concrete_share", message)
        if not self._diagonals and self.assessment.member.wraps.zones:
            message = Msg("No code covers strengthening of a coupling beam in shear. The rules for beams are used.")
            yield Condition("coupling.strengthening", message)

    def notes(self) -> Iterator[Check | Advice | Condition]:
        yield from self._advice()
        yield from self._wraps()
        if self.assessment.design:
            yield from self._conditions()

    def _advice(self) -> Iterator[Advice]:
        before, after = self.before, self.after
        if before.yielding < after.yielding and not after.ductile and (before.hinging <= after.strength).all():
            message = Msg(
                "The added flexural reinforcement raises the shear at flexural capacity from {before} to {after}, so"
                " shear now "
                "governs. Molina's last beam broke that way. Add shear strength, or take the reinforcement out.",
                before=Q(float(before.hinging.max()), FORCE),
                after=Q(float(after.hinging.max()), FORCE),
            )
            yield Advice(message, coupling.CAPACITY_SHEAR)
        message = Msg(
            "Each wall takes up to {force} along its axis and {moment} at its face. The walls are not checked. "
            "Check them for these forces.",
            force=Q(self.wall_force(after), FORCE),
            moment=Q(float(after.moments.max()), MOMENT),
        )
        yield Advice(message)
        for ref in sorted({zone.ref for zone in self.assessment.member.wraps.zones}):
            if self._diagonals:
                yield Advice(
                    Msg(
                        "It does not add to the diagonal bars: the greater of the two strengths counts. "
                        "Check that it is needed."
                    ),
                    OWN,
                    ref,
                    is_remark=True,
                )

    def backbone(self, stage: Stage) -> coupling.Row:
        """The table's row for a stage. The user's values are for the beam as drawn."""
        beam, area, shear = self.beam, self.assessment.web_width * self.assessment.height, self._shear
        stirrups = shear.nominal["stirrups"][shear.cracks.acting].min()
        row_of_hoops = self.assessment.member.stirrups
        close = all(row_of_hoops.widest_gap(zone) <= shear.cracks.web.depth.min() / 3 for zone in row_of_hoops.zones)
        conforming = close and stirrups >= 0.75 * stage.plateau
        by_flexure = stage.yielding <= stage.nominal.min()
        row = coupling.backbone_row(
            by_flexure, self._diagonals is not None, conforming, stage.plateau / (area * sqrt(beam.concrete.fc))
        )
        own = {key: value for key, value in vars(beam.backbone).items() if value is not None}
        return row._replace(**own) if stage is self.after else row

    def backbone_points(self, stage: Stage) -> tuple[Floats, Floats, Floats]:
        """Chord rotations, shears, and the rotations of the three acceptance limits."""
        beam, row, shear = self.beam, self.backbone(stage), stage.plateau
        rigidity = (
            coupling.stiffness_share(beam.length, self.assessment.height)
            * beam.concrete.modulus
            * self.assessment.profile(0).inertia
        )
        elastic = shear * beam.length**2 / (12 * rigidity)
        lost, broken, *limits = np.maximum(
            np.array([row.a, max(row.b, row.a), *row[3:]]) + elastic * (stage.yielding <= stage.nominal.min()),
            [elastic] * 2 + [0] * 3,
        )
        return (
            np.array([0, elastic, lost, lost, broken, broken]),
            shear * np.array([0, 1, 1, row.c, row.c, 0]),
            np.array(limits),
        )
