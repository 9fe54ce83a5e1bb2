"""Whether the grooves of near-surface reinforcement can be cut."""

from collections.abc import Iterator
from functools import partial

from retrofit_gui.built.intervals import overlap
from retrofit_gui.built.plates import Patch
from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.records import Advice, Check, Status
from retrofit_gui.codes.rules import Rule
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.parts.flexural import Groove
from retrofit_gui.model.sections import width_at
from retrofit_gui.model.units import LENGTH


def _working(needed: float, room: float, rule: Rule) -> Sheet:
    sheet = Sheet()
    sheet.given("l_g", needed, LENGTH, Msg("Room that the grooves need"), rule)
    sheet.given("l_a", room, LENGTH, Msg("Room that there is"))
    return sheet


def _row_width(patch: Patch, row: list[tuple[Patch, Groove]]) -> float:
    """The widest row of grooves that it lies in, on the top or the soffit, with two depths between them."""
    alike = [(*each.along, len(each.strips) * (cut.width + 2 * cut.depth), cut.depth) for each, cut in row]
    sections = (
        [cut for cut in alike if cut[0] <= x < cut[1]] for x, *_rest in alike if patch.along[0] <= x < patch.along[1]
    )
    return max(sum(cut[2] for cut in cuts) - 2 * min(cut[3] for cut in cuts) for cuts in sections)


def _to_neighbours(patch: Patch, own: Groove, row: list[tuple[Patch, Groove]]) -> Iterator[tuple[float, float]]:
    """The distance needed between the centres of one of its grooves and another in the same face, and the one there.

    In the sides, two lone bars take a side each. On the top or the soffit, only places that the user gave can be
    too near, if the whole row fits.
    """
    for other, groove in (pair for pair in row if overlap(pair[0].along, patch.along) > 0):
        needed = (own.width + groove.width) / 2 + 2 * max(own.depth, groove.depth)
        gaps = [abs(sum(a) - sum(b)) / 2 for a in patch.strips for b in other.strips if a is not b]
        if own.in_sides:
            can_meet = other is not patch and len(patch.strips) + len(other.strips) > 2
        else:
            can_meet = _is_placed(patch) or _is_placed(other)
        if can_meet and gaps:
            yield needed, min(gaps)


def _is_placed(patch: Patch) -> bool:
    return any(getattr(patch.part, name) is not None for name in ("offset", "spread"))


def _faults(assessment: Assessment, patch: Patch, own: Groove) -> Iterator[Check | Advice]:
    beam, ref, rule = assessment.beam, patch.ref, assessment.guide.anchorage.grooves_rule
    _width, depth, size, inset, in_sides = own
    alike = [(other, other.groove) for other in assessment.member.plates if other.groove and other.face == patch.face]
    room = width_at(beam.section.outline(), patch.part.levels(beam.section)[0])
    row = 0.0 if in_sides else _row_width(patch, alike)
    apart = [(row, room), *_to_neighbours(patch, own, alike)]
    too_close = Msg("The grooves of {mark} lie closer than twice their depth. Use fewer.", mark=ref.mark)
    limits = [
        (size / 2, inset, Msg("{mark} stands out of the concrete. Set it deeper.", mark=ref.mark)),
        (depth, beam.cover, Msg("The grooves of {mark} cut the stirrups. Use smaller bars.", mark=ref.mark)),
        *((needed, there, too_close) for needed, there in apart),
    ]
    if len(patch.strips) > 2:
        message = Msg("Only one groove in each side reaches {mark}. Move it into the cover.", mark=ref.mark)
        limits.append((inset, beam.cover, message))
    for needed, there, note in limits:
        if needed > there + 1e-6:
            yield Check(
                "grooves",
                Msg("Grooves"),
                "detailing",
                Status.FAIL,
                rule,
                dim=LENGTH,
                demand=needed,
                capacity=there,
                note=note,
                working=partial(_working, needed, there, rule),
            )
    if row <= room < row + 8 * depth and not in_sides:
        message = Msg("Its outer grooves should lie {edge} from the edges. Use fewer.", edge=Q(4 * depth, LENGTH))
        yield Advice(message, rule, ref)


def grooves(assessment: Assessment) -> Iterator[Check | Advice]:
    """The worst fault, if there is one, and all the advice."""
    patches = assessment.member.plates
    found = [item for patch in patches if patch.groove for item in _faults(assessment, patch, patch.groove)]
    yield from sorted((item for item in found if isinstance(item, Check)), key=lambda check: check.severity)[:1]
    yield from (item for item in found if isinstance(item, Advice))
