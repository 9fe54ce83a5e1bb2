"""The strength of a bond joint."""

from dataclasses import dataclass, replace

from retrofit_gui.built import needs
from retrofit_gui.checks.records import LIMIT, Advice, Check, Mode, Status
from retrofit_gui.checks.substrate import weak_concrete
from retrofit_gui.checks.unanswered import unanswered
from retrofit_gui.checks.verdict import Outcome
from retrofit_gui.codes import default_guide, research
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.bond import Joint
from retrofit_gui.model.joint import BondJoint
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.project import Basis
from retrofit_gui.model.units import CONCRETE_STRESS, FORCE, LENGTH, NUMBER, STIFFNESS, STRESS, THICKNESS


@dataclass(frozen=True, eq=False)
class JointResult(Outcome):
    member: BondJoint
    joint: Joint


def _working(member: BondJoint, joint: Joint, exposure: float, peak: float, rupture: float) -> Sheet:
    sheet, law, rule = Sheet(), joint.interface, research.law_rule(member.law)
    sheet.given("τ_max", law.tau_max, CONCRETE_STRESS, Msg("Peak bond stress"), rule)
    sheet.given("s_1", law.s1, THICKNESS, Msg("Slip at the peak"), rule)
    sheet.given("s_0", law.s0, THICKNESS, Msg("Slip at debonding"), rule)
    sheet.given("E", law.modulus, STRESS, Msg("Modulus of the FRP"))
    sheet.given("t", law.thickness, THICKNESS, Msg("Thickness"))
    sheet.given("b", member.width, LENGTH, Msg("Width"))
    sheet.given("L", member.length, LENGTH, Msg("Bonded length"))
    sheet.step("G_F = τ_max * s_0 / 2", law.fracture_energy, STIFFNESS, Msg("Fracture energy of the joint"))
    formula = "L_lim = 1.5708 * sqrt((s_0 - s_1) * E * t / τ_max)"
    sheet.step(formula, law.limit_length, LENGTH, Msg("Limit length: a longer joint snaps back"), research.BOND_MODEL)
    sheet.given("P_1", member.area * joint.at(1.0, 0.0)[0], FORCE, Msg("End of the elastic stage"))
    longest = member.area * law.long_joint_stress
    sheet.step("P_long = b * sqrt(2 * G_F * E * t)", longest, FORCE, Msg("Most that a long joint carries"))
    sheet.given("P_b", peak, FORCE, Msg("Peak of the load-slip curve"), research.BOND_MODEL)
    sheet.given("f_fu,m", member.material.strength, STRESS, Msg("Maker's tensile strength"))
    sheet.given("C_E", exposure, NUMBER, Msg("Exposure factor"))
    sheet.step("P_r = C_E * f_fu,m * b * t", rupture, FORCE, Msg("Rupture of the plate"))
    sheet.step("P_max = min(P_b, P_r)", min(peak, rupture), FORCE, Msg("Strength"))
    concrete = member.concrete
    german, _longest = research.german_anchorage(
        member.width, law.modulus * law.thickness, concrete.fc, concrete.ft or 0.1 * concrete.fc, member.length
    )
    meaning = Msg("For comparison: the German rule, as the thesis summarises it")
    sheet.given("T_k", german, FORCE, meaning, research.BOND_MODEL)
    return sheet


def analyse_joint(member: BondJoint, basis: Basis) -> JointResult:
    material, width_ratio = member.material, member.width / (member.block_width or member.width)
    law = research.interface(member.law, member.concrete, width_ratio, material.E, member.plies * material.thickness)
    joint, demand = Joint(law, member.length), member.P or 0.0
    limits = default_guide(basis == "design").limits
    exposure = limits.exposure_factor(material.fiber, "interior")
    peak, rupture = member.area * joint.peak_stress, exposure * member.area * material.strength
    check = Check(
        "bond",
        Msg("Bond"),
        "strength",
        Status.FAIL if demand > LIMIT * min(peak, rupture) else Status.PASS,
        research.BOND_MODEL,
        dim=FORCE,
        demand=demand,
        capacity=min(peak, rupture),
        mode=Mode.FRP_DEBONDING if peak <= rupture else Mode.FRP_RUPTURE,
        details={
            "limit_length": law.limit_length,
            "elastic_limit": float(member.area * joint.at(1.0, 0.0)[0]),
            "tau_max": law.tau_max,
            "s1": law.s1,
            "s0": law.s0,
        },
        working=lambda: _working(member, joint, exposure, peak, rupture),
    )
    warning = Advice(Msg("The strength is a mean value with no safety factor. Apply your own."), research.BOND_MODEL)
    others = unanswered(needs.needs_of(member) - {needs.BOND_JOINT, needs.SUBSTRATE})
    if basis != "design":
        return JointResult(member.name, [check, *others], [], member, joint).accepting(member.accepted)
    checks = [check]
    if member.P is None:
        checks = [replace(check, status=Status.NOT_CHECKED, demand=None, note=Msg("No force is given. Enter one."))]
    if not limits.can_bond(member.concrete.fc):
        checks.append(weak_concrete(limits, member.concrete.fc, Msg("The concrete is too weak to bond to")))
    return JointResult(member.name, checks + others, [warning], member, joint).accepting(member.accepted)
