"""Whether the grooves of near-surface reinforcement can be cut."""

from collections.abc import Iterator
from functools import partial

from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.records import Advice, Check, Status
from retrofit_gui.codes.rules import Rule
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.beam import Beam, Ref
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.parts.flexural import Flexural, Groove, GroovedBars, NsmFrp
from retrofit_gui.model.sections import width_at
from retrofit_gui.model.units import LENGTH

_Grooved = NsmFrp | GroovedBars


def _working(needed: float, room: float, rule: Rule) -> Sheet:
    sheet = Sheet()
    sheet.given("l_g", needed, LENGTH, Msg("Room that the grooves need"), rule)
    sheet.given("l_a", room, LENGTH, Msg("Room that there is"))
    return sheet


def _row_width(beam: Beam, part: _Grooved, cuts: list[tuple[_Grooved, Groove]]) -> float:
    """The widest row of grooves that it lies in, on the top or the soffit, with two depths between them."""
    (start, end), on_top = part.extent(beam.length), part.is_on_top(beam.section)
    alike = [
        (*other.extent(beam.length), other.count * (groove.width + 2 * groove.depth), groove.depth)
        for other, groove in cuts
        if not groove.in_sides and other.is_on_top(beam.section) == on_top
    ]
    rows = ([cut for cut in alike if cut[0] <= x < cut[1]] for x, *_rest in alike if start <= x < end)
    return max(sum(cut[2] for cut in row) - 2 * min(cut[3] for cut in row) for row in rows)


def _in_one_side(beam: Beam, part: _Grooved, cuts: list[tuple[_Grooved, Groove]]) -> Iterator[tuple[float, float]]:
    """The distance needed to each other groove in the sides, and the one drawn. Two lone bars take a side each."""
    (start, end), own = part.extent(beam.length), part.groove(beam.section, beam.cover)
    for other, groove in cuts:
        first, last = other.extent(beam.length)
        if groove.in_sides and first < end and last > start and part.count + other.count > 2:
            yield (own.width + groove.width) / 2 + 2 * max(own.depth, groove.depth), abs(part.depth - other.depth)


def _faults(beam: Beam, ref: Ref, part: _Grooved, others: list[_Grooved], rule: Rule) -> Iterator[Check | Advice]:
    _width, depth, size, inset, in_sides = own = part.groove(beam.section, beam.cover)
    cuts = [(other, other.groove(beam.section, beam.cover)) for other in others]
    room = width_at(beam.section.outline(), part.depth)
    row = 0.0 if in_sides else _row_width(beam, part, [(part, own), *cuts])
    apart = _in_one_side(beam, part, cuts) if in_sides else [(row, room)]
    too_close = Msg("The grooves of {mark} lie closer than twice their depth. Use fewer.", mark=ref.mark)
    limits = [
        (size / 2, inset, Msg("{mark} stands out of the concrete. Set it deeper.", mark=ref.mark)),
        (depth, beam.cover, Msg("The grooves of {mark} cut the stirrups. Use smaller bars.", mark=ref.mark)),
        *((needed, there, too_close) for needed, there in apart),
    ]
    if part.count > 2:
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
    """The worst fault, if there is one, and all the advice. Laboratory specimens are taken as they were built."""
    parts = {ref: part for ref, part in assessment.active(Flexural) if assessment.design and isinstance(part, _Grooved)}
    rule = assessment.guide.anchorage.grooves_rule
    found = [
        item
        for ref, part in parts.items()
        for item in _faults(assessment.beam, ref, part, [parts[other] for other in parts if other != ref], rule)
    ]
    yield from sorted((item for item in found if isinstance(item, Check)), key=lambda check: check.severity)[:1]
    yield from (item for item in found if isinstance(item, Advice))
