"""Where the methods stop applying, and what the user must know about the beam as a whole."""

from collections.abc import Iterator
from math import isinf
from typing import NamedTuple

import numpy as np

from retrofit_gui.checks.actions.effects import Actions, concentrated_loads
from retrofit_gui.checks.actions.faces import support_faces
from retrofit_gui.checks.anchorage.development import BarRun
from retrofit_gui.checks.assessment import NEGLIGIBLE, SIGNS, Assessment
from retrofit_gui.checks.given.places import point_loads
from retrofit_gui.checks.records import Advice, Check, Status
from retrofit_gui.codes.frp.protocol import FrpLimits
from retrofit_gui.codes.rules import OWN
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.arrays import Flags, places_of
from retrofit_gui.model.beam import Beam, Ref
from retrofit_gui.model.loads import Couple
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.parts import Anchors, FrpWrap, SteelStraps
from retrofit_gui.model.parts.base import PartBase
from retrofit_gui.model.parts.flexural import Flexural
from retrofit_gui.model.sections import Ell, Tee, faces, width_at
from retrofit_gui.model.units import CONCRETE_STRESS, FORCE, LENGTH, SPAN


class Deep(NamedTuple):
    """A stretch where plane sections do not hold. It is `decisive` if it decides how its span carries the load."""

    extent: tuple[float, float]
    description: Msg
    decisive: bool


def deep_regions(assessment: Assessment, actions: Actions, growth: float = 1.0) -> Iterator[Deep]:
    """A load near a support is decisive only if it brings most of that support's shear, with the live load
    multiplied by `growth`.

    A coupling beam, and an end that stands alone, have rules of their own.
    """
    beam, height = assessment.beam, assessment.height
    if type(beam) is not Beam:
        return
    for bay in assessment.bays:
        start, end = bay.clear
        cantilever = len(beam.supports) == 1 and bay.end - bay.start >= beam.length / 2
        if end - start <= (2 * height * cantilever if bay.overhangs else 4 * height) and end > start:
            message = Msg("The span from {start} to {end} is deep.", start=Q(bay.start, SPAN), end=Q(bay.end, SPAN))
            yield Deep((start, end), message, True)
    extents = [load.extent(beam.length) for load in concentrated_loads(beam) if not isinstance(load, Couple)]
    extents = [(x, x) for x in point_loads(beam)] if beam.forces else extents
    for face in support_faces(assessment) if extents else ():
        (start, end), way = face.bay.clear, face.direction
        # A load on the far face goes into that support, but one on a free end does not.
        reach = min(2 * height, end - start - (0 if face.bay.overhangs else 1e-6))
        near = [extent for extent in extents if 0 < way * (sum(extent) / 2 - face.x) <= reach]
        if near:
            grown = [row | {"live": growth * row.get("live", 0.0)} for row in assessment.combinations]
            shear = np.maximum(actions.shear[way < 0].signed(grown), 0.0)
            farthest = max(way * (x - face.x) for extent in near for x in extent)
            at_face, past = np.interp(face.x + way * np.array([2e-6, farthest + 2e-6]), actions.x, shear, 0.0, 0.0)
            message = Msg("A point load makes a deep shear span at x = {x}.", x=Q(sum(near[0]) / 2, SPAN))
            first, last = sorted((face.x, face.x + way * farthest))
            yield Deep((first, last), message, bool(past < at_face / 2))


def turns_deep(assessment: Assessment, actions: Actions, growth: float) -> bool:
    """Whether so much more live load would call for a truss that is not needed now."""
    now, then = (deep_regions(assessment, actions, times) for times in (1.0, growth))
    return any(later.decisive and not deep.decisive for deep, later in zip(now, then, strict=True))


def idle_stations(assessment: Assessment, actions: Actions, bars: list[BarRun]) -> Flags:
    """Where an overhang asks nothing of its bars: over a bearing, or at a nearly unloaded tip beyond their end."""
    x, idle = actions.x, np.zeros(len(actions.x), dtype=bool)
    for bay in (bay for bay in assessment.bays if bay.overhangs):
        inside = (x > bay.start) & (x < bay.end)
        if bay.clear[0] == bay.clear[1]:
            idle |= inside
        elif not any(isinf(run.end if bay.left else run.start) for run in bars):
            trace = NEGLIGIBLE * min(map(assessment.cracking_moment, SIGNS))
            moment, shear = (
                [e.envelope(assessment.combinations) for e in pair] for pair in (actions.moment, actions.shear)
            )
            idle |= inside & (np.maximum(*moment) < trace) & (np.maximum(*shear) < 5 * trace / assessment.height)
    return idle


def uplift(assessment: Assessment, actions: Actions) -> Iterator[Advice]:
    forces = actions.uplift.envelope(assessment.combinations)
    for position in places_of(forces > 0).tolist():
        if assessment.beam.supports[position].kind == "pin":
            message = Msg(
                "The beam lifts off it with {force}. Check that it is held down.", force=Q(forces[position], FORCE)
            )
            yield Advice(message, ref=Ref("supports", position))


def deep_spans(assessment: Assessment, actions: Actions) -> Iterator[Advice]:
    for deep in deep_regions(assessment, actions):
        if deep.decisive and not assessment.beam.forces:
            message = Msg(
                "{region} Plane sections do not hold there, so it is checked by strut-and-tie. Review the truss.",
                region=deep.description,
            )
        else:
            message = Msg(
                "{region} Plane sections do not hold there: check it by strut-and-tie.", region=deep.description
            )
        yield Advice(message, assessment.code.deep_rule)


def sideways(assessment: Assessment) -> Iterator[Check | Advice]:
    beam, outline = assessment.beam, assessment.beam.section.outline()
    symmetric = faces(outline).symmetric
    if beam.restrained:
        if not symmetric:
            message = Msg(
                "The section is not symmetric. It is assumed that the slab restrains it sideways. Confirm that it does."
            )
            yield Advice(message, OWN)
        return
    width = min(width_at(outline, 0.05 * assessment.height), width_at(outline, 0.95 * assessment.height))
    if not symmetric or max(bay.end - bay.start for bay in assessment.bays) > 50 * width:
        note = Msg("Unless it is held, this beam bends or buckles sideways, which is not checked. Brace it.")
        rule = assessment.code.bracing_rule if symmetric else OWN
        yield Check("lateral_stability", Msg("Lateral stability"), "strength", Status.OUT_OF_SCOPE, rule, note=note)


def substrate(assessment: Assessment) -> Iterator[Check]:
    if assessment.can_bond:
        return
    bonded = [part for _ref, part in assessment.active(PartBase) if part.added and not isinstance(part, Anchors)]
    if all(isinstance(part, FrpWrap) and part.scheme == "full" for part in bonded):
        return
    yield weak_concrete(
        assessment.guide.limits,
        assessment.beam.concrete.fc,
        Msg("The concrete is too weak to bond to. Only full wraps are counted. Use those, or confirm f'c with cores."),
    )


def weak_concrete(limits: FrpLimits, fc: float, note: Msg) -> Check:
    def working() -> Sheet:
        sheet = Sheet()
        sheet.given("f'_c", fc, CONCRETE_STRESS, Msg("Concrete"))
        sheet.given("f'_c,min", limits.least_fc, CONCRETE_STRESS, Msg("Limit"), limits.substrate_rule)
        return sheet

    return Check(
        "substrate",
        Msg("Concrete strength for bonding"),
        "detailing",
        Status.FAIL,
        limits.substrate_rule,
        dim=CONCRETE_STRESS,
        demand=limits.least_fc,
        capacity=fc,
        note=note,
        working=working,
    )


def general_advice(assessment: Assessment) -> Iterator[Advice]:
    beam, section = assessment.beam, assessment.beam.section
    if not beam.loads and not beam.forces and type(beam) is Beam:
        yield Advice(Msg("The beam has no applied loads. Add them."))
    for position, support in enumerate(beam.supports):
        if support.indirect and assessment.design:
            message = Msg("The hanger stirrups that lift its reaction are not checked. Check them separately.")
            yield Advice(message, ref=Ref("supports", position))
    for position, part in enumerate(beam.parts):
        ref = Ref("parts", position)
        if not part.enabled:
            yield Advice(Msg("It is switched off, and is not counted. Switch it on, or delete it."), ref=ref)
        elif isinstance(part, FrpWrap | SteelStraps) and 0 < part.top < (top := part.band(section)[0]):
            yield Advice(
                Msg(
                    "It stops under the flange, at a depth of {depth}. Set its top there, so that the drawings agree.",
                    depth=Q(top, LENGTH),
                ),
                ref=ref,
            )
        elif isinstance(part, FrpWrap) and part.scheme == "full" and part.top > 0:
            yield Advice(
                Msg("It is taken as closed round the section. If its ends are free, make it a U-wrap."), ref=ref
            )
    if isinstance(section, Tee | Ell):
        spans = [bay.clear[1] - bay.clear[0] for bay in assessment.bays if not bay.overhangs]
        if spans and section.flange_width > (width := assessment.code.effective_flange(section, min(spans))) + 1e-6:
            message = Msg(
                "The flange is counted in full, though it is wider than the effective {width}. Consider narrowing it.",
                width=Q(width, LENGTH),
            )
            yield Advice(message, assessment.code.flange_rule)
    if assessment.design and (web := faces(section.outline())).web_top == 0 and web.web_bottom < section.height:
        message = Msg(
            "The loads are taken to act on top. If they bear on the lower flange, mark the supports as indirect, and "
            "check the ledge and its hangers separately."
        )
        yield Advice(message, assessment.code.critical_section_rule)
    if "seismic" in assessment.cases and beam.sway is None:
        yield Advice(Msg("Seismic detailing and capacity design are not checked. Check the hinge zones separately."))
    for ref, plate in assessment.active(Flexural):
        start, end = plate.extent(beam.length)
        if any(plate.runs_on(beam.length)):
            yield Advice(Msg("Its anchorage beyond the member's end is not checked. Design it separately."), ref=ref)
        if plate.surface == "bottom" and any(start < support.x < end for support in beam.supports):
            yield Advice(Msg("It runs over a support. Check that it can be bonded there, or split it."), ref=ref)
        over = any(start < s.x + s.width / 2 and end > s.x - s.width / 2 for s in beam.supports)
        if over and plate.is_on_top(section):
            message = Msg("What is added on top crosses a support. If a column rises there, pass it on either side.")
            yield Advice(message, ref=ref)
