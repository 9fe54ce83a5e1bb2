"""The crossing diagonal groups of a coupling beam: a truss of their own, beside the beam's."""

from dataclasses import dataclass, replace
from math import degrees, sin

import numpy as np

from retrofit_gui.checks.actions.effects import Effect
from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.curves import Curve
from retrofit_gui.codes.concrete import coupling
from retrofit_gui.codes.rules import OWN
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts import DiagonalBars
from retrofit_gui.model.units import ANGLE, AREA, FORCE, LENGTH, MOMENT, NUMBER, STRESS


@dataclass(frozen=True)
class Diagonals:
    assessment: Assessment
    bars: DiagonalBars

    @property
    def _fy(self) -> float:
        return self.assessment.capped(self.bars.fy, self.assessment.code.greatest_fy)

    @property
    def _slope(self) -> float:
        return self.bars.slope(self.assessment.beam.length, self.assessment.height)

    @property
    def at_yield(self) -> float:
        return 2 * self.bars.count * self.bars.bar_area * self._fy * sin(self._slope)

    @property
    def cap(self) -> float:
        return coupling.shear_cap(self.assessment.beam.concrete.fc, self.assessment.web_width * self.assessment.height)

    @property
    def capacity(self) -> float:
        return self.assessment.borrowed(coupling.PHI) * min(self.at_yield, self.cap)

    def explain(self, sheet: Sheet) -> None:
        assessment, rule = self.assessment, coupling.DIAGONALS
        sheet.heading(self.bars.describe())
        sheet.given("A_vd", self.bars.count * self.bars.bar_area, AREA, Msg("Area of one group"))
        sheet.given("f_yd", self._fy, STRESS, Msg("Yield strength"))
        sheet.given("α_d", degrees(self._slope), ANGLE, Msg("Angle to the beam's axis"))
        sheet.step("V_d = 2 * A_vd * f_yd * sin(α_d)", self.at_yield, FORCE, Msg("Shear at which they yield"), rule)
        assessment.state_concrete(sheet)
        sheet.given("A_cw", assessment.web_width * assessment.height, AREA, Msg("Area of the web"))
        sheet.step("V_d,max = 0.83 * sqrt(f'_c) * A_cw", self.cap, FORCE, Msg("Limit"), rule, metric=True)
        sheet.given(
            "φ_d", assessment.borrowed(coupling.PHI), NUMBER, Msg("Strength reduction factor"), coupling.DIAGONAL_PHI
        )
        sheet.step("φV_d = φ_d * min(V_d, V_d,max)", self.capacity, FORCE, Msg("Design strength"), rule)

    def added_to(self, flexure: Curve, moment: Effect) -> Curve:
        """Their shear acts through the beam's middle, so their moment grows towards the walls."""
        arms = np.abs(flexure.x - self.assessment.beam.length / 2)
        before, after = (
            np.nan_to_num(values) + self.capacity * arms if values is not None else None
            for values in (flexure.existing_capacity, flexure.capacity)
        )
        assert after is not None

        def explain(sheet: Sheet, row: int) -> None:
            if self.assessment.member.bars:
                flexure.explain(sheet, row)
            sheet.given("M_u", flexure.demand[row], MOMENT, Msg("Factored moment"))
            self.explain(sheet)
            sheet.given(
                "φM_0", np.nan_to_num(flexure.capacity[row]), MOMENT, Msg("Design strength without the diagonals")
            )
            sheet.given("x_m", arms[row], LENGTH, Msg("From the beam's middle"))
            sheet.step("φM = φM_0 + φV_d * x_m", after[row], MOMENT, Msg("Design strength"), OWN)

        growth = moment.growth(self.assessment.combinations, after)
        return replace(flexure, capacity=after, existing_capacity=before, explain=explain, growth=growth)


def diagonals(assessment: Assessment) -> Diagonals | None:
    found = assessment.member.diagonals
    return Diagonals(assessment, found[0][1]) if found else None
