"""What anchors hold, and what their holes may hit."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from retrofit_gui.built.anchors import AnchorRow, Host
from retrofit_gui.built.web import WebZone
from retrofit_gui.checks.anchorage.anchor_strength import beyond_hole, capacity, is_crowded
from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.records import Advice, Condition
from retrofit_gui.codes import research
from retrofit_gui.codes.rules import OWN
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.parts import FrpWrap, SteelStraps, Stirrups
from retrofit_gui.model.sections import chords, faces
from retrofit_gui.model.units import LENGTH, SPAN

_LEAST_EDGE = 50.0


@dataclass(frozen=True)
class AnchoredStretch:
    """A stretch of a zone in which every piece has its free ends anchored, between the depths `top` and `bottom`.

    Each anchor of the weakest `row` gives `force`, and serves the width `served`.
    """

    row: AnchorRow
    start: float
    end: float
    top: float
    bottom: float
    force: float
    served: float


def _by_one_row(assessment: Assessment, zone: WebZone, row: AnchorRow) -> AnchoredStretch | None:
    anchors, places, (start, end), (top, bottom) = row.part, row.places_on(zone), zone.along, zone.band
    if not places:
        return None
    if zone.unbroken:
        served = anchors.spacing if anchors.spacing and len(places) > 1 else research.WIDEST_ANCHOR_SPACING
        served = min(served, end - start)
        start, end = max(start, places[0] - served / 2), min(end, places[-1] + served / 2)
    else:
        # A fan can be spread over a strip from its edge, but a bolt must pass through it.
        edge = anchors.diameter / 2 - 1e-6 if anchors.type == "bolt" else 0.0
        counts = [sum(left + edge <= x <= right - edge for x in places) for left, right in zone.pieces]
        anchored = [k for k, count in enumerate(counts) if count]
        if not anchored or not (least := min(counts[anchored[0] : anchored[-1] + 1])):
            return None
        start, end, served = zone.pieces[anchored[0]][0], zone.pieces[anchored[-1]][1], zone.part.footprint / least
    if served > research.WIDEST_ANCHOR_SPACING + 1e-6 or not (force := capacity(assessment, row, zone)):
        return None
    depths = (row.depth, bottom) if row.depth < (top + bottom) / 2 else (top, row.depth)
    return AnchoredStretch(row, start, end, *depths, force, served)


def _by_two_rows(upper: AnchoredStretch, lower: AnchoredStretch) -> AnchoredStretch:
    weaker = min(upper, lower, key=lambda stretch: stretch.force / stretch.served)
    start, end = max(upper.start, lower.start), min(upper.end, lower.end)
    return replace(weaker, start=start, end=end, top=upper.top, bottom=lower.bottom)


def anchored_stretches(assessment: Assessment, zone: WebZone) -> list[AnchoredStretch]:
    """A U-wrap needs a row near its top; side strips and straps need one near each end. Rows do not add."""
    scheme = zone.part.scheme if isinstance(zone.part, FrpWrap) else "sides"
    if not assessment.member.anchors or scheme == "full" or not zone.part.added:
        return []
    singles = [single for row in assessment.member.anchors if (single := _by_one_row(assessment, zone, row))]
    found = [upper for upper in singles if upper.top == upper.row.depth]
    if scheme == "sides":
        found = [_by_two_rows(upper, lower) for upper in found for lower in singles if lower.bottom == lower.row.depth]
    kept: list[AnchoredStretch] = []
    for each in sorted(found, key=lambda each: (-each.force / each.served, each.top, each.row.ref)):
        if each.start < each.end and all(each.end <= other.start or other.end <= each.start for other in kept):
            kept.append(each)
    return kept


def _hole_advice(assessment: Assessment, row: AnchorRow) -> Iterator[Msg]:
    member, anchors, places, radius = assessment.member, row.part, row.places, row.part.diameter / 2
    reach, cover = assessment.height if anchors.type == "through" else anchors.embedment, member.body.cover
    for layer in member.bars:
        gap, bar = abs(layer.part.depth - row.depth), layer.part.bar_diameter / 2
        if anchors.face == "sides":
            hits = reach > cover and gap < radius + bar
        else:
            hits = gap - bar < reach and any(abs(x - row.across) < radius + bar for x in layer.across)
        if hits and any(layer.along[0] <= x <= layer.along[1] for x in places):
            yield Msg("A hole hits the bars {mark}. Move it.", mark=layer.ref.mark)
    for zone in member.stirrups.zones if reach > cover else ():
        assert isinstance(zone.part, Stirrups)
        legs, near = [x + zone.shift(row.depth) for x, _x in zone.pieces], radius + zone.part.bar_diameter / 2
        if struck := [x for x in places for leg in legs if abs(x - leg) < near]:
            yield Msg(
                "The hole at x = {x} hits a stirrup of {mark}. Scan the beam, and move it.",
                x=Q(struck[0], SPAN),
                mark=zone.ref.mark,
            )
    walls = chords(member.body.outline, row.depth) if anchors.face == "sides" else ()
    if anchors.type != "through" and len(walls) == 1 and 2 * reach > walls[0][1] - walls[0][0]:
        yield Msg("The holes from the two sides meet. Shorten them, or use through-anchors.")
    web, least = faces(member.body.outline), max(_LEAST_EDGE, 3 * anchors.diameter)
    edges = [places[0], member.body.length - places[-1]]
    edges += [row.depth, web.web_bottom - row.depth] if anchors.face == "sides" else []
    if min(edges) < least:
        yield Msg("A hole lies within {least} of an edge. Move it inwards.", least=Q(least, LENGTH))


def _why_idle(assessment: Assessment, row: AnchorRow, hosts: list[Host]) -> Advice | None:
    """Why a row adds no strength, if it adds none."""
    zones, ref = [host for host in hosts if isinstance(host, WebZone)], row.ref
    if row.part.type == "nail":
        return Advice(Msg("Driven nails add no strength. Use bolts if the anchors are to count."), ref=ref)
    if not hosts:
        return Advice(Msg("It holds nothing. Move it onto a wrap, strap or plate."), ref=ref)
    if is_crowded(assessment, row):
        return Advice(Msg("It is not counted: holes lie closer than four diameters. Spread them."), OWN, ref)
    if all(map(row.misses, hosts)):
        text = Msg("It is not counted: a row holds only one strip, on the web's centre line. Use one there, or wraps.")
        return Advice(text, OWN, ref)
    if all(beyond_hole(row, host) <= 0 for host in hosts):
        return Advice(Msg("It is not counted: a hole breaks out of the part's end. Move it inwards."), OWN, ref)
    if not any(capacity(assessment, row, host) for host in hosts):
        text = Msg("No model covers this anchor on this part, so it is not counted. Enter a tested capacity.")
        return Advice(text, ref=ref)
    stretches = [stretch for zone in zones for stretch in anchored_stretches(assessment, zone)]
    if zones and not any(row.depth in (stretch.top, stretch.bottom) for stretch in stretches):
        text = Msg(
            "It is not counted. Put an anchor on every strip, at most 254 mm apart. Straps and side strips need a "
            "second row, at their other end."
        )
        return Advice(text, OWN, ref)
    return None


def anchor_findings(assessment: Assessment) -> Iterator[Advice | Condition]:
    member, untested = assessment.member, []
    for row in member.anchors:
        yield from (Advice(message, OWN, row.ref) for message in _hole_advice(assessment, row))
        everything: list[Host] = [*member.wraps.zones, *member.plates]
        hosts = [host for host in everything if row.places_on(host)]
        if idle := _why_idle(assessment, row, hosts):
            yield idle
        elif not row.part.capacity:
            untested.append(row.ref.mark)
        straps = (host for host in hosts if isinstance(host, WebZone) and isinstance(host.part, SteelStraps))
        if row.part.type == "nail" and any(abs(row.depth - end) < 50 for host in straps for end in host.band):
            yield Advice(Msg("Nails within 50 mm of a strap's end crack the concrete. Move them inwards."), ref=row.ref)
    if untested:
        text = Msg(
            "Tests must confirm the capacity of the anchors {marks}, which is from a model and not a code.",
            marks=", ".join(untested),
        )
        yield Condition("anchors.capacity", text)
