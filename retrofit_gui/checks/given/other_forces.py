"""Axial force, torsion and sideways bending, which only given forces have.

A little tension lowers the strength in flexure and shear, and a little compression is neglected. More of either, or
torsion above the threshold, is out of scope.
"""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace

import numpy as np

from retrofit_gui.checks.assessment import HOGGING, SAGGING, Assessment
from retrofit_gui.checks.borrowed import is_borrowed
from retrofit_gui.checks.curves import Curve
from retrofit_gui.checks.given.effects import GivenActions
from retrofit_gui.checks.records import LIMIT, Advice, Check, Condition, Status
from retrofit_gui.checks.shear.strength import Shear
from retrofit_gui.codes.concrete import torsion
from retrofit_gui.codes.rules import OWN, Rule
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.arrays import Floats
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.parts import DappedEnd
from retrofit_gui.model.units import AREA, CONCRETE_STRESS, FORCE, LENGTH, MOMENT, NUMBER, Dim

_TENSION, _COMPRESSION = 0, 1
_TRACE = 1e-4  # MPa. A smaller axial stress is the analysis's rounding.
_SIDEWAYS = 0.1


class OtherForces:
    """The greatest tension of any combination is taken to act with every moment and shear."""

    def __init__(self, assessment: Assessment, actions: GivenActions) -> None:
        self.assessment, self.actions, self._code = assessment, actions, assessment.code.name
        self._area = assessment.profile(SAGGING).area
        tension = actions.peak("N", _TENSION, assessment.combinations)
        self.tension = tension if tension > _TRACE * self._area else 0.0

    def _state_tension(self, sheet: Sheet) -> None:
        sheet.given("N_u", self.tension, FORCE, Msg("Greatest factored axial tension"))

    def _shear_loss(self, shear: Shear, bare: bool = False) -> Floats:
        """The greater of the losses by ACI 318-19 Table 22.5.5.1 and by ACI 318-14 22.5.7.1.

        Under EN 1992 the `bare` beam may rest on its concrete where the strengthened one does not.
        """
        web, stress, concrete = shear.cracks.web, self.tension / self._area, shear.concrete
        if bare and shear.struts:
            concrete = shear.unreinforced * (shear.struts.before.capacity <= shear.unreinforced)
        loss = stress * np.maximum(web.width * web.depth / 6, 0.29 * concrete)
        return np.asarray(np.minimum(loss, concrete))

    def lowered_shear(self, shear: Shear) -> Shear:
        """For the plots. The working stays with the original."""
        if not self.tension or shear.diagonals:
            return shear
        shown = copy(shear)
        shown.capacity = shear.capacity - shear.phi * self._shear_loss(shear)
        shown.existing = shear.existing - shear.phi * self._shear_loss(shear, bare=True)
        return shown

    def _lowered_chord(self, curve: Curve) -> Curve:
        """The bars of one face are asked for all the tension, since the other face may have none."""
        capacity = np.maximum(curve.capacity - self.tension, 0.0)

        def explain(sheet: Sheet, row: int) -> None:
            curve.explain(sheet, row)
            self._state_tension(sheet)
            sheet.step("F_Rd,N = max(0, F_Rd - N_u)", capacity[row], FORCE, Msg("Design strength"), OWN)

        return replace(curve, capacity=capacity, explain=explain)

    def lowered(self, curve: Curve, shear: Shear) -> Curve:
        if self.tension and curve.id == "shear.chord":
            return self._lowered_chord(curve)
        in_shear = curve.id in ("shear", "strengthening_limit.shear")
        signs = {"flexure.sagging": [SAGGING], "flexure.hogging": [HOGGING], "strengthening_limit.flexure": [0, 1]}
        if not self.tension or not (in_shear or curve.id in signs):
            return curve
        arm = max((self.assessment.profile(sign).centroid for sign in signs.get(curve.id, [])), default=0.0)
        losses = earlier = np.full(len(curve.x), self.tension * arm)
        if curve.id == "shear":
            losses, earlier = self._shear_loss(shear), self._shear_loss(shear, bare=True)
        elif in_shear:
            losses = losses + self._shear_loss(shear, bare=True).max()
        factor = shear.phi if in_shear else 1.0
        capacity = np.maximum(curve.capacity - factor * losses, 0.0)
        existing = curve.existing_capacity
        before = None if existing is None else np.maximum(existing - factor * earlier, 0.0)

        def explain(sheet: Sheet, row: int) -> None:
            curve.explain(sheet, row)
            sheet.heading(Msg("Axial tension"))
            self._state_tension(sheet)
            symbol, meaning = "φV" if in_shear else "φM", Msg("Design strength")
            sheet.given(f"{symbol}_0", curve.capacity[row], curve.dim, Msg("Design strength without axial force"))
            if in_shear:
                sheet.given("A_g", self._area, AREA, Msg("Gross area"))
                lost = Msg("Loss of Vc: Nu/Ag times the greater of bw·d/6 and 0.29 Vc, in N and mm; at most Vc")
                sheet.given("ΔV_c", losses[row], FORCE, lost, OWN)
                sheet.given("φ", factor, NUMBER, Msg("Strength reduction factor"))
                sheet.step("φV_N = max(0, φV_0 - φ * ΔV_c)", capacity[row], FORCE, meaning)
            else:
                sheet.given("y_g", arm, LENGTH, Msg("From the compressed face to the centroid"))
                sheet.step("φM_N = max(0, φM_0 - N_u * y_g)", capacity[row], MOMENT, meaning, OWN)

        return replace(curve, capacity=capacity, existing_capacity=before, explain=explain)

    def _demand(
        self, key: str, ways: tuple[int, ...], symbol: str, dim: Dim, meaning: Msg
    ) -> tuple[Sheet, float, float]:
        """The start of the working, the greatest value and its place."""
        pair, combinations, sheet = self.actions.other(key), self.assessment.combinations, Sheet()
        assert pair is not None
        effect = max((pair[way] for way in ways), key=lambda effect: effect.envelope(combinations).max())
        station = int(effect.envelope(combinations).argmax())
        effect.explain(sheet, symbol, station, dim, combinations, meaning)
        self.assessment.state_concrete(sheet)
        return sheet, float(effect.envelope(combinations)[station]), round(float(self.actions.x[station]), 3)

    def _within(self, check: Check, beyond: Msg) -> Check:
        """Past its limit it does not fail: it needs a design that is not made here."""
        if is_borrowed(check):
            check = replace(check, note=Msg("The limit is borrowed from ACI 318-19."))
        if (check.utilisation or 0.0) <= LIMIT:
            return check
        assert check.demand is not None and check.capacity is not None
        sizes = {"demand": check.demand, "limit": check.capacity}
        note = Msg(
            "{demand} is above the limit of {limit}. {advice}",
            advice=beyond,
            **{k: Q(v, check.dim) for k, v in sizes.items()},
        )
        note = Msg("{first} {second}", first=note, second=check.note) if check.note else note
        return replace(
            check, family="strength", status=Status.OUT_OF_SCOPE, demand=None, capacity=None, note=note, details=sizes
        )

    @staticmethod
    def _check(name: str, title: Msg, rule: Rule, dim: Dim, found: tuple[Sheet, float, float], limit: float) -> Check:
        sheet, demand, x = found
        return Check(name, title, "detailing", Status.PASS, rule, x, dim, demand, limit, working=lambda: sheet)

    def _axial(self, way: int) -> Check:
        concrete, pulled = self.assessment.beam.concrete, way == _TENSION
        title = Msg("Axial tension") if pulled else Msg("Axial compression")
        found = self._demand("N", (way,), "N_u", FORCE, title)
        sheet, rule = found[0], OWN if pulled else torsion.compression_rule(self._code)
        sheet.given("A_g", self._area, AREA, Msg("Gross area"))
        if pulled:
            strength = self.assessment.code.rupture_modulus(concrete)
            sheet.given("f_r", strength, CONCRETE_STRESS, Msg("Modulus of rupture"))
            formula, limit = "N_lim = 0.25 * f_r * A_g", 0.25 * strength * self._area
        else:
            formula, limit = "N_lim = 0.1 * f'_c * A_g", torsion.COMPRESSION_SHARE * concrete.fc * self._area
        sheet.step(formula, limit, FORCE, Msg("The most at which it is checked as a beam"), rule)
        advice = Msg("Check the member for axial force and bending together.")
        return self._within(self._check("axial", title, rule, FORCE, found, limit), advice)

    def _torsion(self) -> Check:
        assessment, rule = self.assessment, torsion.threshold_rule(self._code)
        nibs = [end.nib_depth for _ref, end in assessment.active(DappedEnd)]
        width, height, phi = (
            assessment.web_width,
            min(nibs, default=assessment.height),
            assessment.borrowed(torsion.PHI),
        )
        found = self._demand("T", (0, 1), "T_u", MOMENT, Msg("Factored torsion"))
        sheet, threshold = found[0], torsion.threshold(assessment.beam.concrete, width, height, self.tension)
        assessment.state_lightweight(sheet)
        sheet.given("A_cp", width * height, AREA, Msg("Area of the nib") if nibs else Msg("Area of the web"))
        sheet.given("p_cp", 2 * (width + height), LENGTH, Msg("Its perimeter"))
        root = "λ * min(sqrt(f'_c), 8.3)"
        formula = f"T_th = 0.083 * {root} * A_cp^2 / p_cp"
        if self.tension:
            self._state_tension(sheet)
            formula += f" * sqrt(max(0, 1 - N_u / (0.33 * A_cp * {root})))"
        sheet.step(formula, threshold, MOMENT, Msg("Threshold torsion"), rule, metric=True)
        sheet.given("φ", phi, NUMBER, Msg("Strength reduction factor"))
        sheet.step("T_lim = φ * T_th", phi * threshold, MOMENT, Msg("The most that may be neglected"), rule)
        check = self._check("torsion", Msg("Torsion threshold"), rule, MOMENT, found, phi * threshold)
        return self._within(check, Msg("Design the member for torsion separately."))

    def findings(self, missing: Msg | None) -> Iterator[Check | Advice | Condition]:
        """`missing` says why the factored forces are not all known."""
        actions, combinations, forces = self.actions, self.assessment.combinations, self.assessment.beam.forces
        checks = []
        if actions.other("N"):
            checks.append(min(map(self._axial, (_COMPRESSION, _TENSION)), key=lambda check: check.severity))
        if actions.other("T"):
            checks.append(self._torsion())
        for check in checks:
            if check.id == "torsion" and check.status is not Status.PASS and forces and forces.torsion_elsewhere:
                torque = Q(check.details["demand"], MOMENT)
                yield Condition("torsion", Msg("A torsion of {moment} is checked elsewhere.", moment=torque))
            elif missing and check.status is Status.PASS:
                yield replace(check, status=Status.NOT_CHECKED, demand=None, note=missing, working=Sheet)
            else:
                yield check
        if len(checks) < 2 and forces and forces.kind == "table":
            yield Condition("forces.lacking", Msg("The axial force or torsion that the table lacks is negligible."))
        if self.tension:
            message = Msg(
                "An axial tension of {force} lowers the strength in flexure and shear. It acts on a nib too. The "
                "other checks neglect it. "
                "Confirm that it is real, and not an effect of the model.",
                force=Q(self.tension, FORCE),
            )
            yield Advice(message, OWN)
        sideways = max(actions.peak("M2", way, combinations) for way in (0, 1))
        if sideways > _SIDEWAYS * max(
            self.assessment.cracking_moment(SAGGING), *(e.envelope(combinations).max() for e in actions.moment)
        ):
            note = Msg(
                "The sideways moment M2 reaches {moment}, and is not checked. Check it separately.",
                moment=Q(sideways, MOMENT),
            )
            yield Check("flexure.sideways", Msg("Flexure, sideways"), "strength", Status.NOT_CHECKED, OWN, note=note)
