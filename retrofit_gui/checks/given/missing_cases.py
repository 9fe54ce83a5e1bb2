"""What each check needs of the given forces. One that lacks it is withheld, so that none passes on a zero demand."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.curves import Curve
from retrofit_gui.checks.flexure.section import Bending
from retrofit_gui.checks.given.effects import NEEDS_LOADS
from retrofit_gui.checks.given.places import idle_support, is_upside_down, reach, sway, undrawn_support
from retrofit_gui.checks.records import Advice, Check, Status
from retrofit_gui.codes.frp import aci440
from retrofit_gui.codes.rules import OWN
from retrofit_gui.i18n import N_
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.forces import ROLE_NAMES, TYPED, Forces, TableForces, TypedForces
from retrofit_gui.model.messages import Msg, NoAnswer, Q
from retrofit_gui.model.units import SPAN

NEEDS_DIAGRAM = Msg(
    "This needs the forces along the beam, and only those at its sections are typed. Import them, or draw the loads."
)
NO_FORCES = Msg("The beam has no loads or forces yet. Import its forces, type them, or switch to drawn loads.")

_SLACK = 10.0
_SIGNS = ("sagging", "hogging")
_SYMBOLS = {"sagging": "Mu+", "hogging": "Mu−", "shear": "Vu"}
_SERVICE = {
    "service.concrete": (N_("Service stress in the concrete"), aci440.SERVICE),
    "service.steel": (N_("Service stress in the bars"), aci440.SERVICE),
    "service.creep_rupture": (N_("Creep rupture of the FRP"), aci440.CREEP),
}


def _gaps(beam: Beam, forces: TableForces) -> tuple[float, float]:
    """How far the clear spans run past the stations, and the stations past the beam."""
    (start, end), (first, last) = reach(forces, beam.length)
    clear = [x for bay in beam.bays() if bay.clear[1] > bay.clear[0] for x in bay.clear] or [0.0, beam.length]
    return max(start - min(clear), max(clear) - end), max(-first, last - beam.length)


def misfit(beam: Beam, forces: Forces) -> Msg | None:
    """Stations may stop at a column's face, but no further from it than the beam is deep."""
    if isinstance(forces, TypedForces):
        outside = forces.x is not None and forces.x > beam.length
        return Msg("The typed section lies past the member's end. Move it.") if outside else None
    short, over = _gaps(beam, forces)
    if short <= min(beam.section.height, beam.length / 5) and over <= _SLACK:
        return None
    inner, outer = reach(forces, beam.length)
    start, end = outer if over > _SLACK else inner
    return Msg(
        "The given forces run from {start} to {end}, on a beam {length} long. Correct its length, or the match.",
        start=Q(start, SPAN),
        end=Q(end, SPAN),
        length=Q(beam.length, SPAN),
    )


class MissingCases:
    def __init__(self, beam: Beam, forces: Forces) -> None:
        self.beam, self.forces = beam, forces
        self._misfit = misfit(beam, forces) if forces.roles() else NO_FORCES

    @cached_property
    def _wrong_supports(self) -> Msg | None:
        if isinstance(self.forces, TypedForces):
            return None
        if (x := undrawn_support(self.beam, self.forces)) is not None:
            return Msg("Something holds the beam up at x = {x}, where no support is drawn. Draw it.", x=Q(x, SPAN))
        if (x := idle_support(self.beam, self.forces)) is not None:
            return Msg("The forces show a free end at x = {x}, where a support is drawn. Check it.", x=Q(x, SPAN))
        return None

    def _may_be_blank(self, effect: str, forces: TypedForces) -> bool:
        """One sign of moment is enough at one section, and where the supports can give no other."""
        if effect == "shear" or not any(map(forces.values, _SIGNS)):
            return False
        beam = self.beam
        stubs = all(bay.end - bay.start <= beam.section.height for bay in beam.bays() if bay.overhangs)
        simple = [support.kind for support in beam.supports] == ["pin", "pin"] and stubs
        return forces.x is not None or (simple if effect == "hogging" else len(beam.supports) == 1)

    def _lacking(self, effect: str, roles: tuple[str, ...], instead: str) -> Msg | None:
        given = self.forces.roles()
        if isinstance(self.forces, TypedForces):
            values = self.forces.values(effect)
            if not any(values.values()) and (values or self._may_be_blank(effect, self.forces)):
                return None
            if not values:
                return Msg("{symbol} is not given. Type it, or 0 if there is none.", symbol=_SYMBOLS[effect])
            given = set(values)
        absent = [role for role in roles if role not in given and not (role == "live" and self.forces.no_live_load)]
        if instead in given or not absent:
            return None
        names = [Msg(ROLE_NAMES[role]) for role in absent]
        cases = names[0] if len(names) == 1 else Msg("{first} and {second}", first=names[0], second=names[1])
        if instead and (instead == "factored" or self.forces.kind == "table"):
            return Msg(
                "Missing case: {instead}, or else {cases}. Import or type it.",
                instead=Msg(ROLE_NAMES[instead]),
                cases=cases,
            )
        return Msg("Missing case: {cases}. Import or type it.", cases=cases)

    def lacking(self, effects: tuple[str, ...], *roles: str, instead: str = "") -> Msg | None:
        return self._misfit or next(filter(None, (self._lacking(effect, roles, instead) for effect in effects)), None)

    def strength(self, effects: tuple[str, ...] = tuple(TYPED)) -> Msg | None:
        """Any other unfactored case has to be combined with the dead and the live."""
        combined = self.forces.roles() <= {"factored", "service", "dead", "live"} and not sway(self.beam)
        return self.lacking(effects, "dead", "live", instead="factored" if combined else "")

    def bonding(self, effects: tuple[str, ...]) -> Msg | None:
        if self.forces.at_bonding and (reason := self.lacking(effects, "dead")):
            return self._misfit or Msg("{reason} It sets the strain at bonding.", reason=reason)
        return None

    def service(self, effects: tuple[str, ...]) -> Msg | None:
        return self.lacking(effects, "dead", "live", instead="service")

    def _deflection(self) -> Msg | None:
        """Its limit is a share of the span, so the spans must be the true ones."""
        if self.forces.kind == "typed":
            return self._misfit or NEEDS_DIAGRAM
        enough = "service" in self.forces.roles() and not self.beam.sustained_live
        return self.lacking(_SIGNS, *(["dead"] if enough else ["dead", "live"])) or self._wrong_supports

    def of(self, name: str, family: str, plated: tuple[str, ...]) -> Msg | None:
        """Why a check cannot be made. `plated` are the signs of moment under which something added counts."""
        group, _dot, part = name.partition(".")
        if group == "flexure" and part in _SIGNS:
            return self.strength((part,)) or (self.bonding((part,)) if part in plated else None)
        if group == "strengthening_limit":
            return self.lacking(plated if part == "flexure" else ("shear",), "dead", "live")
        if group == "deflection":
            return self._deflection()
        if group == "service":
            return self.service(plated or _SIGNS) or self.bonding(plated)
        if family == "service":
            return self.service(tuple(TYPED))
        if group == "plate" and self.forces.kind == "typed":
            return NEEDS_DIAGRAM
        if name == "coupling.ductility":
            return self.lacking(("shear",), "dead", "live")
        if group == "dapped_end" and isinstance(self.forces, TypedForces) and self.forces.x is not None:
            return NEEDS_DIAGRAM
        return self.strength(("shear",) if group == "shear" else tuple(TYPED))

    def withheld(self, curves: list[Curve], bending: list[Bending]) -> list[Curve]:
        plated = _plated(bending)
        reasons = [self.of(curve.id, curve.family, plated) for curve in curves]
        return [replace(c, missing=reason) if reason else c for c, reason in zip(curves, reasons, strict=True)]

    def unmade(self, curves: list[Curve], bending: list[Bending]) -> Iterator[Check]:
        """Service stresses have no rows where no moment acts, so for want of a case they would vanish."""
        plated, made = _plated(bending), {curve.id for curve in curves}
        if plated and bending[0].assessment.design and (reason := self.of("service", "service", plated)):
            fibres = any(run.plate.frp for side in bending for run in side.plates)
            for name, (title, rule) in _SERVICE.items():
                if name not in made and (fibres or rule is not aci440.CREEP):
                    yield Check(name, Msg(title), "service", Status.NOT_CHECKED, rule, note=reason)

    def _doubts(self, forces: TableForces) -> Iterator[Advice]:
        if self._wrong_supports:
            yield Advice(self._wrong_supports)
        if is_upside_down(forces):
            yield Advice(Msg("Gravity seems to act upward. Check that positive M3 is sagging in the table."))
        continuous = len(self.beam.supports) > 2 or [s.kind for s in self.beam.supports].count("fixed") > 1
        if continuous and [d[0].role for d in forces.by_case().values()].count("live") == 1:
            yield Advice(Msg("The live case is not patterned here. Import a case for each pattern that matters."))

    def advice(self, assessment: Assessment) -> Iterator[Advice]:
        beam, forces, design = self.beam, self.forces, assessment.design
        if beam.loads:
            yield Advice(
                Msg(
                    "The loads drawn are not used: the given forces take their place. Delete them, or take the forces "
                    "from them."
                )
            )
        if "factored" in forces.roles() and sway(beam):
            yield Advice(
                Msg(
                    "Its own seismic shear Vu is more than the factored cases give, so it acts too, with the dead and "
                    "live cases. If the factored cases include the earthquake, set Vu to 0."
                )
            )
        if forces.deflection_elsewhere and design:
            yield Advice(Msg("Deflection is not checked here. Check it separately."))
        elif design and not self._deflection():
            yield Advice(
                Msg(
                    "Deflection is measured from the supports as drawn. Add their own movement, if they rest on other "
                    "beams."
                ),
                OWN,
            )
        if not design and "factored" in forces.roles():
            yield Advice(
                Msg(
                    "The given forces keep their load factors on the test basis. Give unfactored ones to compare with "
                    "a test."
                )
            )
        elif "factored" in forces.roles() and not assessment.code.lender:  # Another code's coverage says so itself.
            message = Msg(
                "Factored forces are used as given, so their load factors must be those of {code}. Seismic detailing "
                "is not checked. Confirm the factors, and check the detailing separately.",
                code=assessment.code.name,
            )
            yield Advice(message)
        if self._misfit:
            return
        if isinstance(forces, TypedForces):
            if forces.x is None:
                yield Advice(
                    Msg(
                        "Flexure is checked only at the middle of each span and at the supports. Import or draw the "
                        "loads to check it everywhere."
                    )
                )
            else:
                yield Advice(
                    Msg("Only the section at x = {x} is checked. Confirm that it is the worst.", x=Q(forces.x, SPAN))
                )
            return
        yield from self._doubts(forces)
        if (short := _gaps(beam, forces)[0]) > _SLACK:
            message = Msg(
                "The stations stop {gap} short of a support's face, so the forces are extrapolated."
                " If a column stands there, give the support its width.",
                gap=Q(short, SPAN),
            )
            yield Advice(message, OWN)


def _plated(bending: list[Bending]) -> tuple[str, ...]:
    return tuple(_SIGNS[side.sign] for side in bending if side.plates)


def require(beam: Beam, what: str) -> None:
    """Refuse a study that the given forces cannot feed. It needs the `loads`, `bonding`, `shear` or `diagrams`."""
    if beam.forces is None:
        return
    needs = MissingCases(beam, beam.forces)
    reason = NEEDS_LOADS if what == "loads" else needs.bonding(_SIGNS)
    if what == "shear":
        reason = needs.strength(("shear",))
    if what == "diagrams":
        reason = NEEDS_DIAGRAM if beam.forces.kind == "typed" else reason or needs.strength() or needs.service(_SIGNS)
    if reason:
        raise NoAnswer(reason)
