"""A beam under a code and a basis: the factors and material values that every check starts from."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self, TypeVar

from retrofit_gui.checks.given.places import with_given
from retrofit_gui.codes import Code, Rules, rules_for
from retrofit_gui.codes.concrete.protocol import ROOF_CASES, Combination
from retrofit_gui.codes.frp.protocol import FrpGuide
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.profile import Profile, profile
from retrofit_gui.model.beam import Bay, Beam, Ref
from retrofit_gui.model.forces import FACTORED, SERVICE
from retrofit_gui.model.loads import Case
from retrofit_gui.model.materials import Frp
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts import Anchors
from retrofit_gui.model.parts.base import PartBase, Transverse
from retrofit_gui.model.special import CouplingBeam
from retrofit_gui.model.units import CONCRETE_STRESS, INERTIA, LENGTH, MOMENT, NUMBER, STRESS

SAGGING, HOGGING = 0, 1
SIGNS = (SAGGING, HOGGING)

NEGLIGIBLE = 0.05  # A moment below this share of the cracking moment is a trace, not a demand on a face.

_P = TypeVar("_P", bound=PartBase)
_OF_THE_SECTION = ("height", "strength", "modulus", "guide", "_profiles", "_cracking_moments", "last_bare")
_OF_THE_LOADS = ("cases", "combinations", "service")


@dataclass(frozen=True, eq=False)
class Assessment:
    beam: Beam
    code: Code
    design: bool
    _active: dict[type, list[tuple[Ref, Any]]] = field(default_factory=dict, init=False, repr=False)
    _bands: dict[Transverse, tuple[float, float]] = field(default_factory=dict, init=False, repr=False)

    def for_beam(self, beam: Beam) -> Self:
        """For a beam that differs only in its parts, supports and loads. What it shares is not worked again."""
        other, own = type(self)(beam, self.code, self.design), self.beam
        names = [*_OF_THE_SECTION, *(["bays"] if beam.supports == own.supports else [])]
        names += _OF_THE_LOADS if (beam.loads, beam.forces) == (own.loads, own.forces) else ()
        vars(other).update({name: getattr(self, name) for name in names})
        return other

    def active(self, kind: type[_P]) -> list[tuple[Ref, _P]]:
        """As the beam's, but found once."""
        if (found := self._active.get(kind)) is None:
            among = self.beam.active(PartBase) if kind is PartBase else self.active(PartBase)
            found = self._active[kind] = [pair for pair in among if kind in type(pair[1]).__mro__]
        return found

    def band(self, part: Transverse) -> tuple[float, float]:
        """The part's own, but found once."""
        if (band := self._bands.get(part)) is None:
            band = self._bands[part] = part.band(self.beam.section)
        return band

    @property
    def rules(self) -> Rules:
        return rules_for(self.code, self.design)

    @cached_property
    def guide(self) -> FrpGuide:
        return self.rules.guide

    @cached_property
    def bays(self) -> list[Bay]:
        return self.beam.bays()

    @property
    def anchors(self) -> list[tuple[Ref, Anchors]]:
        return self.active(Anchors)

    @cached_property
    def height(self) -> float:
        return self.beam.section.height

    @cached_property
    def _profiles(self) -> list[Profile]:
        return [profile(self.beam.section.outline(), sign == SAGGING) for sign in SIGNS]

    @cached_property
    def last_bare(self) -> dict[int, Any]:
        """For each sign, the bare sections that were last solved."""
        return {}

    def profile(self, sign: int) -> Profile:
        return self._profiles[sign]

    def from_compressed_face(self, depth: float, sign: int) -> float:
        return depth if sign == SAGGING else self.height - depth

    def factor(self, in_design: float) -> float:
        return in_design if self.design else 1.0

    def borrowed(self, phi: float) -> float:
        """A φ that was set for ACI's load factors, cut to suit this code's."""
        return self.factor(phi * self.code.load_share)

    @cached_property
    def strength(self) -> float:
        """f'c, f*c or fcd: whichever the code's stress block takes."""
        return self.code.strength(self.beam.concrete.fc, self.design)

    @cached_property
    def modulus(self) -> float:
        return self.code.modulus(self.beam.concrete)

    @property
    def crushing_strain(self) -> float:
        return self.code.crushing_strain(self.beam.concrete.fc)

    @property
    def steel_factor(self) -> float:
        return self.factor(self.code.steel_factor)

    @property
    def fib(self) -> bool:
        """Whether side strips count only where they are anchored."""
        return not self.guide.shear.counts_unanchored("sides")

    def wrap_psi(self, scheme: str) -> float:
        kept = self.design or (isinstance(self.beam, CouplingBeam) and self.beam.keep_psi)
        return self.guide.shear.psi(scheme) if kept else 1.0

    @property
    def drops_concrete(self) -> bool:
        """Whether cyclic load is taken to wear away the concrete's share of shear."""
        return isinstance(self.beam, CouplingBeam) and not self.beam.keep_concrete

    @cached_property
    def web_width(self) -> float:
        return self.profile(SAGGING).least_width(0.05 * self.height, 0.95 * self.height)

    def capped(self, strength: float, cap: float) -> float:
        return min(strength, cap) if self.design else strength

    @cached_property
    def cases(self) -> list[Case]:
        return list(self.beam.cases())

    @cached_property
    def combinations(self) -> list[Combination]:
        own = self.code.combinations(self.cases) if self.design else [dict.fromkeys(self.cases, 1.0)]
        return with_given(self.beam, own, FACTORED)

    def gravity(self, dead: float, live: float) -> list[Combination]:
        """Dead and live load, with each roof load in turn counted as live."""
        base: Combination = {"dead": dead, "live": live} if "live" in self.cases else {"dead": dead}
        return [base | {roof: live} for roof in ROOF_CASES if roof in self.cases] or [base]

    @cached_property
    def service(self) -> list[Combination]:
        return with_given(self.beam, self.gravity(1.0, 1.0), SERVICE)

    @cached_property
    def without_strengthening(self) -> list[Combination]:
        """What the bare beam must carry if the FRP is lost."""
        return self.gravity(*self.guide.limits.strengthening_factors(self.beam.sustained_live))

    @property
    def can_bond(self) -> bool:
        """Whether the concrete is strong enough for bond-critical work to count."""
        return self.guide.limits.can_bond(self.beam.concrete.fc)

    def exposure_factor(self, material: Frp) -> float:
        return self.guide.limits.exposure_factor(material.fiber, self.beam.exposure)

    def rupture_strain(self, material: Frp) -> float:
        return self.guide.limits.rupture_strain(material, self.beam.exposure)

    @cached_property
    def _cracking_moments(self) -> list[float]:
        rupture = self.code.rupture_modulus(self.beam.concrete)
        return [rupture * gross.inertia / (self.height - gross.centroid) for gross in self._profiles]

    def cracking_moment(self, sign: int) -> float:
        return self._cracking_moments[sign]

    def state_concrete(self, sheet: Sheet) -> None:
        sheet.given("f'_c", self.beam.concrete.fc, CONCRETE_STRESS, Msg("Concrete strength"))

    def state_strength(self, sheet: Sheet) -> None:
        self.state_concrete(sheet)
        self.code.explain_strength(sheet, self.beam.concrete.fc, self.design)

    def state_steel_factor(self, sheet: Sheet) -> None:
        sheet.given("γ_s", self.steel_factor, NUMBER, Msg("Partial factor of the steel"), self.code.phi_rule)

    def state_lightweight(self, sheet: Sheet) -> None:
        sheet.given("λ", self.beam.concrete.lightweight_factor, NUMBER, Msg("Lightweight factor"))

    def state_modulus(self, sheet: Sheet) -> None:
        sheet.given("E_c", self.modulus, STRESS, Msg("Modulus of the concrete"))

    def explain_cracking_moment(self, sheet: Sheet, sign: int) -> None:
        gross = self.profile(sign)
        self.state_concrete(sheet)
        self.code.explain_rupture_modulus(sheet, self.beam.concrete)
        sheet.given("I_g", gross.inertia, INERTIA, Msg("Inertia of the gross section"))
        sheet.given("y_t", self.height - gross.centroid, LENGTH, Msg("From the centroid to the tension face"))
        sheet.step("M_cr = f_r * I_g / y_t", self.cracking_moment(sign), MOMENT, Msg("Cracking moment"))

    def explain_rupture_strain(self, sheet: Sheet, material: Frp, tag: str = "") -> None:
        """Add εfu to a sheet that has Ef, each with `tag` after its subscript."""
        self.guide.limits.explain_rupture_strain(sheet, material, self.beam.exposure, tag)
