"""What a bar, a strap or a strip can carry, and over what length it builds that up."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf, isinf

from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.codes import flores, research
from retrofit_gui.codes.rules import OWN
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.materials import STEEL_MODULUS, Frp
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.units import AREA, CONCRETE_STRESS, FORCE, LENGTH, STIFFNESS, STRAIN, STRESS, THICKNESS


@dataclass(frozen=True)
class Grip:
    """A piece carries at most `strength`. Its bond carries `bond` from `length` on, and less in proportion before.

    `explain` states them as F_u, F_b and l_b.
    """

    strength: float
    bond: float
    length: float
    explain: Callable[[Sheet], None]
    area: float = 0.0
    psi: float = 1.0


def embedded_steel(area: float, fy: float, length: float) -> Grip:
    def explain(sheet: Sheet) -> None:
        sheet.given("A_s", area, AREA, Msg("Area of all legs, less any corrosion"))
        sheet.given("f_y", fy, STRESS, Msg("Yield strength"))
        sheet.step("F_u = A_s * f_y", area * fy, FORCE, Msg("Force at yield"))
        if length:
            sheet.given("l_b", length, LENGTH, Msg("Development length"))

    return Grip(area * fy, area * fy, length, explain, area)


def glued_steel(assessment: Assessment, width: float, thickness: float, fy: float, stress: float) -> Grip:
    energy = flores.fracture_energy(assessment.beam.concrete.fc)
    bond = width * (2 * energy * STEEL_MODULUS * thickness) ** 0.5

    def explain(sheet: Sheet) -> None:
        sheet.given("b_s", width, LENGTH, Msg("Width, on all faces together"))
        sheet.given("t_s", thickness, THICKNESS, Msg("Thickness"))
        sheet.given("f_ys", fy, STRESS, Msg("Yield strength"))
        sheet.given("E_s", STEEL_MODULUS, STRESS, Msg("Modulus"))
        sheet.given("f_adh", stress, CONCRETE_STRESS, Msg("Bond stress"), flores.MODEL)
        sheet.given("G_f", energy, STIFFNESS, Msg("Fracture energy of the joint"), research.LU)
        sheet.step("F_u = b_s * t_s * f_ys", width * thickness * fy, FORCE, Msg("Force at yield"))
        sheet.step("F_b = b_s * sqrt(2 * G_f * E_s * t_s)", bond, FORCE, Msg("Most that a long joint carries"))
        sheet.step("l_b = F_b / (f_adh * b_s)", bond / (stress * width), LENGTH, Msg("Length that this takes"))

    return Grip(width * thickness * fy, bond, bond / (stress * width), explain)


def glued_frp(
    assessment: Assessment,
    material: Frp,
    plies: int,
    width: float,
    scheme: str = "U",
    reach: float = inf,
    sine: float = 1.0,
) -> Grip:
    """The guide's law of one strip, from which it also builds the wraps of a section.

    `reach` is the strip's length over its number of free ends, and `sine` is of a wrap's angle to the beam's axis.
    """
    guide, fc, rupture = assessment.guide.shear, assessment.beam.concrete.fc, assessment.rupture_strain(material)
    stiffness = plies * material.thickness * material.E
    strength, length = (
        width * stiffness * guide.closed_strain(rupture),
        guide.build_up_length(fc, stiffness, reach, sine),
    )
    bonds = guide.counts_unanchored(scheme) and not isinf(length)
    bond = width * stiffness * guide.bonded_strain(fc, stiffness) * bonds

    def explain(sheet: Sheet) -> None:
        assessment.state_concrete(sheet)
        sheet.given("w_f", width, LENGTH, Msg("Width, on all faces together"))
        sheet.given("K_f", stiffness, STIFFNESS, Msg("n·E·t of the strip"))
        sheet.given("E_f", material.E, STRESS, Msg("Modulus of the FRP"))
        assessment.explain_rupture_strain(sheet, material)
        guide.explain_closed_strain(sheet, fc, rupture)
        sheet.step("F_u = w_f * K_f * ε_fc", strength, FORCE, Msg("Force at that strain"))
        if bonds:
            guide.explain_bonded_strain(sheet, fc, stiffness)
            sheet.step("F_b = w_f * K_f * ε_fb", bond, FORCE, Msg("Most that a long joint carries"))
            guide.explain_build_up_length(sheet, fc, stiffness, reach, sine)
        else:
            sheet.given("F_b", 0.0, FORCE, Msg("It carries nothing by bond alone"), guide.wrap_rule)
            sheet.given("l_b", 1.0, LENGTH, Msg("Development length"))

    return Grip(strength, bond, length if bonds else 1.0, explain, psi=assessment.wrap_psi(scheme))


def grooved_frp(assessment: Assessment, material: Frp, area: float, development: float) -> Grip:
    """`development` is the length that gives the strain at which it debonds."""
    guide, rupture = assessment.guide, assessment.rupture_strain(material)
    strain = guide.shear.narrow_crack_strain(rupture)
    force, length = area * material.E * strain, development * strain / guide.flexure.groove_limit(rupture)

    def explain(sheet: Sheet) -> None:
        sheet.given("A_f", area, AREA, Msg("Area"))
        sheet.given("E_f", material.E, STRESS, Msg("Modulus of the FRP"))
        sheet.given("ε_fe", strain, STRAIN, Msg("The lesser of 0.004 and 0.75 εfu"), OWN)
        sheet.step("F_u = A_f * E_f * ε_fe", force, FORCE, Msg("Force at that strain"))
        sheet.given("l_b", length, LENGTH, Msg("Development length"), guide.anchorage.grooves_rule)

    return Grip(force, force, length, explain, psi=guide.flexure.psi)
