"""What anchors hold, and what their holes may hit."""

from collections.abc import Iterator
from dataclasses import dataclass

from retrofit_gui.checks.anchorage.anchor_strength import beyond_hole, capacity, is_between_strips, is_crowded
from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.records import Advice
from retrofit_gui.codes import research
from retrofit_gui.codes.rules import OWN
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.parts import Anchors, Bars, FrpWrap, SteelStraps, Stirrups
from retrofit_gui.model.parts.base import PartBase, Transverse
from retrofit_gui.model.sections import chords, faces
from retrofit_gui.model.units import LENGTH, SPAN

_LEAST_EDGE = 50.0


@dataclass(frozen=True)
class AnchoredStretch:
    """A stretch of a zone in which every piece has its free ends anchored, between the depths `top` and `bottom`.

    Each anchor of the weakest row serves the width `served`.
    """

    ref: Ref
    anchors: Anchors
    start: float
    end: float
    top: float
    bottom: float
    force: float
    served: float


def _row(assessment: Assessment, host: Transverse, ref: Ref, anchors: Anchors) -> AnchoredStretch | None:
    beam, (top, bottom) = assessment.beam, host.band(assessment.beam.section)
    (start, end), shift = host.extent(beam.length), host.run * (anchors.depth - (top + bottom) / 2)
    places = [x - shift for x in anchors.places(beam.length) if start <= x - shift <= end]
    if host.is_solid(beam.length):
        served = min(
            anchors.spacing if anchors.spacing and len(places) > 1 else research.WIDEST_ANCHOR_SPACING, end - start
        )
        start, end = max(start, places[0] - served / 2), min(end, places[-1] + served / 2)
    else:
        pieces = host.pieces(beam.length)
        # A fan can be spread over a strip from its edge, but a bolt must pass through it.
        edge = anchors.diameter / 2 - 1e-6 if anchors.type == "bolt" else 0.0
        counts = [sum(left + edge <= x <= right - edge for x in places) for left, right in pieces]
        held = [k for k, count in enumerate(counts) if count]
        if not held or not (least := min(counts[held[0] : held[-1] + 1])):
            return None
        start, end, served = pieces[held[0]][0], pieces[held[-1]][1], host.footprint / least
    if served > research.WIDEST_ANCHOR_SPACING + 1e-6 or not (force := capacity(assessment, anchors, host)):
        return None
    upper = anchors.depth < (top + bottom) / 2
    return AnchoredStretch(
        ref, anchors, start, end, *((anchors.depth, bottom) if upper else (top, anchors.depth)), force, served
    )


def anchored_stretches(assessment: Assessment, host: Transverse) -> list[AnchoredStretch]:
    """A U-wrap needs a row near its top; side strips and straps need one near each end. Rows do not add."""
    beam, scheme = assessment.beam, host.scheme if isinstance(host, FrpWrap) else "sides"
    lying = [pair for pair in assessment.anchors if pair[1].lies_on(host, beam.section, beam.length)]
    rows = [row for pair in lying if (row := _row(assessment, host, *pair))] if scheme != "full" else []
    found = [row for row in rows if row.top == row.anchors.depth]
    if scheme == "sides":
        found = [
            AnchoredStretch(
                weak.ref,
                weak.anchors,
                max(a.start, b.start),
                min(a.end, b.end),
                a.top,
                b.bottom,
                weak.force,
                weak.served,
            )
            for a in found
            for b in rows
            if b.bottom == b.anchors.depth
            for weak in [min(a, b, key=lambda row: row.force / row.served)]
        ]
    kept: list[AnchoredStretch] = []
    for hold in sorted(found, key=lambda hold: (-hold.force / hold.served, hold.top, hold.ref)):
        if hold.start < hold.end and all(hold.end <= other.start or other.end <= hold.start for other in kept):
            kept.append(hold)
    return kept


def _hole_advice(assessment: Assessment, anchors: Anchors) -> Iterator[Msg]:
    beam, places, radius = assessment.beam, anchors.places(assessment.beam.length), anchors.diameter / 2
    reach = assessment.height if anchors.type == "through" else anchors.embedment
    for ref, bars in beam.active(Bars):
        (start, end), gap = bars.extent(beam.length), abs(bars.depth - anchors.depth_on(beam.section))
        level = reach > beam.cover and gap < radius + bars.bar_diameter / 2
        # A hole in the middle of the soffit or top meets the middle one of an odd number of bars.
        hits = level if anchors.face == "sides" else bars.count % 2 == 1 and gap - bars.bar_diameter / 2 < reach
        if hits and any(start <= x <= end for x in places):
            yield Msg("A hole hits the bars {mark}. Move it.", mark=ref.mark)
    for ref, stirrups in beam.active(Stirrups) if reach > beam.cover else ():
        shift = stirrups.run * (anchors.depth_on(beam.section) - assessment.height / 2)
        legs = [left + shift for left, _right in stirrups.pieces(beam.length)]
        if struck := [x for x in places for leg in legs if abs(x - leg) < radius + stirrups.bar_diameter / 2]:
            yield Msg(
                "The hole at x = {x} hits a stirrup of {mark}. Scan the beam, and move it.",
                x=Q(struck[0], SPAN),
                mark=ref.mark,
            )
    walls = chords(beam.section.outline(), anchors.depth) if anchors.face == "sides" else ()
    if anchors.type != "through" and len(walls) == 1 and 2 * reach > walls[0][1] - walls[0][0]:
        yield Msg("The holes from the two sides meet. Shorten them, or use through-anchors.")
    web, least = faces(beam.section.outline()), max(_LEAST_EDGE, 3 * anchors.diameter)
    edges = [places[0], beam.length - places[-1]]
    edges += [anchors.depth, web.web_bottom - anchors.depth] if anchors.face == "sides" else []
    if min(edges) < least:
        yield Msg("A hole lies within {least} of an edge. Move it inwards.", least=Q(least, LENGTH))


def advice(assessment: Assessment) -> Iterator[Advice]:
    beam = assessment.beam
    for ref, anchors in assessment.anchors:
        yield from (Advice(message, OWN, ref) for message in _hole_advice(assessment, anchors))
        hosts = [part for _ref, part in beam.active(PartBase) if anchors.lies_on(part, beam.section, beam.length)]
        webs = [host for host in hosts if isinstance(host, Transverse)]
        if anchors.type == "nail":
            ends = [end for host in webs if isinstance(host, SteelStraps) for end in host.band(beam.section)]
            yield Advice(Msg("Driven nails add no strength. Use bolts if the anchors are to count."), ref=ref)
            if any(abs(anchors.depth - end) < 50 for end in ends):
                yield Advice(Msg("Nails within 50 mm of a strap's end crack the concrete. Move them inwards."), ref=ref)
        elif not hosts:
            yield Advice(Msg("It holds nothing. Move it onto a wrap, strap or plate."), ref=ref)
        elif is_crowded(assessment, anchors):
            yield Advice(Msg("It is not counted: holes lie closer than four diameters. Spread them."), OWN, ref)
        elif all(map(is_between_strips, hosts)):
            message = Msg(
                "It is not counted: one row cannot hold strips that lie side by side. Use one strip, or wraps."
            )
            yield Advice(message, OWN, ref)
        elif all(beyond_hole(assessment, anchors, host) <= 0 for host in hosts):
            yield Advice(Msg("It is not counted: a hole breaks out of the part's end. Move it inwards."), OWN, ref)
        elif not any(capacity(assessment, anchors, host) for host in hosts):
            yield Advice(
                Msg("No model covers this anchor on this part, so it is not counted. Enter a tested capacity."), ref=ref
            )
        elif webs and not any(
            anchors.depth in (hold.top, hold.bottom) for host in webs for hold in anchored_stretches(assessment, host)
        ):
            message = Msg(
                "It is not counted. Put an anchor on every strip, at most 254 mm apart. Straps and side strips need a "
                "second row, at their other end."
            )
            yield Advice(message, OWN, ref)
        elif not anchors.capacity:
            rule = research.BOLT if anchors.type == "bolt" else research.FAN_ANCHOR
            yield Advice(Msg("Its capacity is from a model, not a code. Confirm it by tests."), rule, ref)
