"""What the chosen code does not cover, and what stands in for it."""

from collections.abc import Iterator, Sequence

from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.records import LIMIT, Advice, Check, Status
from retrofit_gui.checks.regions.survey import Regions
from retrofit_gui.codes import Code, rules_for
from retrofit_gui.codes.rules import OWN, Rule, Standing
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.parts import DappedEnd, FrpWrap, Stirrups
from retrofit_gui.model.parts.base import PartBase
from retrofit_gui.model.units import CONCRETE_STRESS, LENGTH, NUMBER


def sources(code: Code) -> list[Msg]:
    """What a reader must know of any calculation under a code other than ACI's."""
    if not code.lender:
        return []
    borrowed = Msg(
        "Where a rule of {code} could not be sourced, that of {lender} stands in and is marked as borrowed.",
        code=code.name,
        lender=code.lender,
    )
    strength = (code.combinations_rule, code.flexure_rule, code.shear_rule)
    unverified = Msg(
        "Some rules of {code} for loads or strength are not verified. Check them before you sign.", code=code.name
    )
    return [
        rules_for(code, True).guide.source,
        borrowed,
        *[unverified] * any(r.standing is Standing.UNVERIFIED for r in strength),
    ]


def _concrete(assessment: Assessment) -> Iterator[Check]:
    code, concrete = assessment.code, assessment.beam.concrete
    if concrete.fc > code.greatest_fc:
        limit = Q(code.greatest_fc, CONCRETE_STRESS)
        note = Msg(
            "Retrofit has no rules of {code} for concrete above {limit}. Give at most that strength, or choose "
            "another code.",
            code=code.name,
            limit=limit,
        )
    elif concrete.lightweight_factor < 1 and not code.covers_lightweight:
        note = Msg(
            "Retrofit has no rules of {code} for lightweight concrete. Choose another code, or check it separately.",
            code=code.name,
        )
    else:
        return
    yield Check("concrete", Msg("Concrete"), "strength", Status.OUT_OF_SCOPE, OWN, note=note)


def has_factored_forces(beam: Beam) -> bool:
    """Whether some of its demand comes already factored, so that no code's load factors reach it."""
    given = beam.forces is not None and "factored" in beam.forces.roles()
    return given or bool(beam.sway) or any(end.Vu is not None for _ref, end in beam.active(DappedEnd))


def _loads(assessment: Assessment) -> Iterator[Advice]:
    code = assessment.code
    if has_factored_forces(assessment.beam):
        message = Msg(
            "Factored forces do not change with the code. Confirm that they come from the combinations of {code}.",
            code=code.name,
        )
        yield Advice(message)
    for remark in code.load_remarks(assessment.cases, bool(assessment.beam.sway)):
        yield Advice(remark.text, remark.rule)


def hidden_earthquake(assessment: Assessment, checks: Sequence[Check]) -> Iterator[Advice]:
    """A given combination does not show whether it holds an earthquake, which lowers the most steel allowed."""
    used, seismic = (assessment.code.balanced_share(shaken) for shaken in ("seismic" in assessment.cases, True))
    ratio = next((check.utilisation for check in checks if check.id == "maximum_steel"), None)
    if used and seismic and ratio and has_factored_forces(assessment.beam) and ratio <= LIMIT < ratio * used / seismic:
        message = Msg(
            "The tension steel is over {share} of the balanced area, the limit for a beam that resists earthquake. "
            "Confirm that this one does not.",
            share=Q(seismic, NUMBER),
        )
        yield Advice(message, assessment.code.balanced_rule)


def coverage(assessment: Assessment, regions: Regions) -> Iterator[Check | Advice]:
    code, beam = assessment.code, assessment.beam
    if not code.lender:
        return
    yield from _concrete(assessment)
    if any(hasattr(part, "material") for _ref, part in beam.active(PartBase)):
        yield Advice(
            Msg("{first} {second}", first=assessment.guide.source, second=Msg("Confirm that you accept this."))
        )
    if assessment.design:
        yield from _loads(assessment)
    for remark in code.concrete_remarks(beam.concrete):
        yield Advice(remark.text, remark.rule)
    for ref, wrap in beam.active(FrpWrap):
        if not assessment.guide.shear.counts_unanchored(wrap.scheme):
            message = Msg("No rule of this code was found for side strips. Anchor them, or they are not counted.")
            yield Advice(message, OWN, ref)
    for ref, stirrups in beam.active(Stirrups) if assessment.design else ():
        if stirrups.spacing < code.least_spacing:
            message = Msg(
                "The spacing is under {limit}, the least allowed. Check the stirrups drawn.",
                limit=Q(code.least_spacing, LENGTH),
            )
            yield Advice(message, code.spacing_rule, ref)
    if regions.trusses or regions.dapped or regions.coupled:
        message = Msg(
            "Trusses, dapped ends and coupling beams follow ACI and PCI, not {code}. A φ taken from those is "
            "multiplied by {share} to suit its load factors. Confirm that you accept this.",
            code=code.name,
            share=Q(round(assessment.borrowed(1.0), 3), NUMBER),
        )
        yield Advice(message, Rule("ACI 318-19", Standing.BORROWED))
