"""The expected strength of a bond joint, and of a section with FRP on its tension face."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from retrofit_gui.checks.engine import Result
from retrofit_gui.checks.joint import JointResult
from retrofit_gui.checks.records import Status
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics import mean_strength as mean
from retrofit_gui.mechanics.arrays import Floats, ratio
from retrofit_gui.mechanics.layers import Layers
from retrofit_gui.mechanics.mean_strength import Coefficients
from retrofit_gui.mechanics.ultimate import Failure
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts import FrpPlate
from retrofit_gui.model.sections import width_at
from retrofit_gui.model.units import CONCRETE_STRESS, FORCE, LENGTH, MOMENT, NUMBER, STIFFNESS, STRAIN
from retrofit_gui.studies.expected.estimate import MODEL, Estimate, NoModel


def _explain_energy(sheet: Sheet, k: Coefficients, fc: float) -> None:
    sheet.given("f_c", fc, CONCRETE_STRESS, Msg("Concrete strength"))
    meaning = Msg("Fracture energy of the joint")
    sheet.step(f"G = {k['k_G']:g} * f_c^0.25", mean.fracture_energy(k, fc), STIFFNESS, meaning, MODEL, True)


def _explain_strip(sheet: Sheet, k: Coefficients, stiffness: float, width: float, covered: float) -> None:
    sheet.given("K", stiffness, STIFFNESS, Msg("FRP stiffness, n·E·t"))
    sheet.given("b_f", width, LENGTH, Msg("Strip width"))
    sheet.given("ω", covered, NUMBER, Msg("Share of the face that is covered"))
    formula = f"β_e = sqrt(1 + {k['b_e']:g} * (1 - ω) / b_f)"
    sheet.step(formula, mean.edge_factor(k, width, covered), NUMBER, Msg("Gain at the strip's edges"), MODEL, True)


def of_joint(result: JointResult) -> Estimate:
    joint = result.member
    fc, stiffness = joint.concrete.fc, joint.plies * joint.material.thickness * joint.material.E
    covered, rupture = joint.width / (joint.block_width or joint.width), joint.area * joint.material.strength

    def strength(k: Coefficients) -> float:
        force = mean.long_joint_force(k, fc, stiffness) * mean.length_factor(k, fc, stiffness, joint.length)
        return min(joint.width * mean.edge_factor(k, joint.width, covered) * force, rupture)

    def explain(sheet: Sheet, k: Coefficients) -> None:
        _explain_energy(sheet, k, fc)
        _explain_strip(sheet, k, stiffness, joint.width, covered)
        force, meaning = mean.long_joint_force(k, fc, stiffness), Msg("Most that a long joint carries")
        sheet.step(f"p = sqrt(2 * G * (K + {k['K_0']:g}))", force, STIFFNESS, meaning, MODEL, True)
        meaning = Msg("Factor for the bonded length L: {formula}", formula=f"tanh({k['k_τ']:g} fc^0.25 L / p)")
        sheet.given("β_L", mean.length_factor(k, fc, stiffness, joint.length), NUMBER, meaning, MODEL)
        sheet.given("P_r", rupture, FORCE, Msg("Rupture of the plate"))
        sheet.step("R_exp = min(β_e * β_L * b_f * p, P_r)", strength(k), FORCE, Msg("Expected strength"))

    measures = {"fc": fc, "stiffness": stiffness, "width": joint.width, "length": joint.length}
    cautions = [Msg("The estimate does not use the bond-slip law that you chose.")] * (joint.law.source != "lu")
    return Estimate(result["bond"], False, "frp-bond", strength, measures, explain, cautions)


class _Plated:
    """One section with its materials as entered: no factor, and no cap on a yield strength."""

    def __init__(self, result: Result, sign: int, station: int) -> None:
        self.result, self.station = result, station
        self.bending = bending = result.bending[sign]
        self.fc, self.bars = result.beam.concrete.fc, len(bending.bars)
        layers = bending.strengthened.layers.at(np.array([station]))
        fy = np.array([[run.bars.fy] for run in bending.bars] + [[np.inf]] * len(bending.added))
        self.layers = replace(layers, greatest_stress=fy, least_stress=np.where(np.isinf(fy), 0.0, -fy))
        self.runs = {row: added.run for row, added in enumerate(bending.added, self.bars) if layers.area[row, 0] > 0}
        self.plates = {row: run.plate for row, run in self.runs.items() if isinstance(run.plate, FrpPlate)}
        self.stiffness = {row: float(run.stack_stiffness(bending.sections)[station]) for row, run in self.runs.items()}

    @cached_property
    def shear_span(self) -> float:
        """The greatest moment over the greatest shear, in the stretch of its span that bends this way."""
        result, combinations = self.result, self.result.assessment.combinations
        x, moment = result.x, result.flexure(self.bending.sign).demand
        bay = next(bay for bay in result.assessment.bays if x[self.station] <= bay.end)
        breaks = np.cumsum(moment <= 0)
        stretch = (breaks == breaks[self.station]) & (x >= bay.start) & (x <= bay.end)
        shear = max(float(effect.envelope(combinations)[stretch].max()) for effect in result.actions.shear)
        return float(moment[stretch].max()) / shear if shear > 0 else bay.end - bay.start

    @cached_property
    def build_up(self) -> dict[int, float]:
        """For each plate, the part of the shear span over which its force grows."""
        x, moment = self.result.x, self.result.flexure(self.bending.sign).demand
        lengths = {}
        for row, run in self.runs.items():
            ends = [float(np.interp(end, x, moment)) for end in (run.start, run.end) if np.isfinite(end)]
            share = min(max(ends, default=0.0) / float(moment[self.station]), 1.0)
            lengths[row] = min(self.shear_span * (1 - share), mean.LONGEST_BUILD_UP)
        return lengths

    @cached_property
    def covered(self) -> dict[int, float]:
        section = self.result.beam.section
        covered = {}
        for row, plate in self.plates.items():
            own = self.runs[row].patch
            beside = [run.patch for run in self.runs.values() if run.patch.face == own.face and not run.patch.groove]
            width = sum(patch.width for patch in beside if patch is own or not patch.lies_on(own))
            covered[row] = min(width / width_at(section.outline(), plate.depth_on(section)), 1.0)
        return covered

    def rupture_strain(self, row: int) -> float:
        material = self.plates[row].material
        return min(material.rupture_strain, material.strength / material.E)

    def limit(self, k: Coefficients, row: int) -> float:
        edge = mean.edge_factor(k, self.plates[row].width, self.covered[row])
        peeling = mean.crack_debonding_strain(k, self.fc, self.stiffness[row], edge, self.build_up[row])
        return min(peeling, k["k_u"] * self.rupture_strain(row))

    def _moment(self, layers: Layers) -> float:
        per_limit = 1 / (layers.strain_limit + layers.initial_strain)

        def curvature(axis: Floats) -> Floats:
            by_plates = ratio(1.0, ((layers.depth - axis) * per_limit).max(axis=0), np.inf)
            least: Floats = np.minimum(by_plates, mean.CRUSHING_STRAIN / axis)
            return least

        def law(strain: Floats) -> tuple[Floats, Floats]:
            intensity, share = mean.parabola_rectangle(strain)
            return self.fc * intensity, share

        return float(Failure(self.bending.profile, layers, curvature, law).balanced().moments(layers).sum())

    @cached_property
    def bare(self) -> float:
        area = self.layers.area * (np.arange(len(self.layers.area)) < self.bars)[:, None]
        return self._moment(replace(self.layers, area=area, strain_limit=np.full_like(area, np.inf)))

    def plated(self, k: Coefficients) -> float:
        limits = [[self.limit(k, row) if row in self.plates else np.inf] for row in range(len(self.layers.area))]
        return self._moment(replace(self.layers, strain_limit=np.array(limits)))

    def strength(self, k: Coefficients) -> float:
        return max(self.plated(k), self.bare)

    def explain(self, sheet: Sheet, k: Coefficients) -> None:
        _explain_energy(sheet, k, self.fc)
        for row, plate in self.plates.items():
            sheet.heading(Msg("{mark}: {text}", mark=self.runs[row].ref.mark, text=plate.describe()))
            _explain_strip(sheet, k, self.stiffness[row], plate.width, self.covered[row])
            sheet.given("L_d", self.build_up[row], LENGTH, Msg("Length over which its force builds up"))
            sheet.given("ε_u", self.rupture_strain(row), STRAIN, Msg("Maker's rupture strain"))
            formula = (
                f"ε_lim = min({k['k_IC']:g} * β_e * sqrt(2 * G / K * (1 + L_d / {k['L_0']:g})), {k['k_u']:g} * ε_u)"
            )
            sheet.step(formula, self.limit(k, row), STRAIN, Msg("Strain at which it debonds or breaks"), MODEL, True)
        sheet.heading(Msg("Strength"))
        meaning = Msg("By strain compatibility, at that strain or when the concrete reaches 0.0035")
        sheet.given("M_f", self.plated(k), MOMENT, meaning)
        sheet.given("M_0", self.bare, MOMENT, Msg("Strength of the bare section"))
        sheet.step("R_exp = max(M_f, M_0)", self.strength(k), MOMENT, Msg("Expected strength"))

    def measures(self) -> dict[str, float]:
        area, depth = self.layers.area[: self.bars, 0], self.layers.depth[: self.bars, 0]
        area = area * (depth > self.result.assessment.height / 2)
        d = float(area @ depth / area.sum())
        return {
            "fc": self.fc,
            "depth": d,
            "slenderness": self.shear_span / d,
            "steel": float(area.sum()) / (self.result.assessment.web_width * d),
            "stiffness": max(self.stiffness.values()),
        }


def of_flexure(result: Result, sign: int) -> Estimate | NoModel | None:
    """At the most used section where a plate counts."""
    curve, bending = result.flexure(sign), result.bending[sign]
    if not curve.demand.any():
        return None
    stations = np.flatnonzero(bending.plated & bending.has_tension_bars & (curve.utilisation > 0))
    worst = result[curve.id]
    if not len(stations):
        return NoModel(worst, Msg("No model applies: the tests behind it are of sections with both bars and FRP."))
    used = curve.utilisation[stations]
    tied = stations[used >= used.max() * (1 - 1e-9)]
    station = int(tied[np.abs(curve.x[tied] - (worst.x or 0.0)).argmin()])
    section = _Plated(result, sign, station)
    if len(section.plates) < len(section.runs):
        return NoModel(worst, Msg("No model applies: the tests behind it have FRP on the tension face, and no other."))
    if np.isnan(section.bare):
        return NoModel(worst, Msg("The section's forces cannot be balanced. Check its bars and plates."))
    cautions = []
    if used.max() < (worst.utilisation or 0.0) * (1 - 1e-6):
        cautions.append(Msg("The worst section lies where no plate counts. This is the worst of those with one."))
    if any(check.id.startswith("plate.") and check.status is not Status.PASS for check in result.checks):
        cautions.append(Msg("A plate's end does not pass. The estimate presumes that the ends hold."))
    design = result.assessment.design
    return Estimate(
        curve.record(station), design, "frp-flexure", section.strength, section.measures(), section.explain, cautions
    )
