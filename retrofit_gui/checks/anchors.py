"""What anchors can carry, what they hold, and what their holes may hit."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from math import inf, pi
from typing import NamedTuple

import numpy as np
from shapely import LineString, Polygon, get_parts

from retrofit_gui.checks.records import Advice
from retrofit_gui.checks.setting import Setting
from retrofit_gui.codes import aci440, research
from retrofit_gui.codes.rules import OWN, Rule
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.parts import Anchors, Bars, FrpWrap, SteelPlate, SteelStraps, Stirrups
from retrofit_gui.model.parts.base import PartBase, Transverse
from retrofit_gui.model.parts.flexural import FacePlate
from retrofit_gui.model.sections import Outline, chords, faces
from retrofit_gui.model.units import AREA, FORCE, LENGTH, NUMBER, SPAN, STRESS, THICKNESS
from retrofit_gui.model.voids import rings

_LEAST_EDGE = 50.0
_LEAST_DIAMETERS_APART = 4
_LIGHTWEIGHT_CONE, _LIGHTWEIGHT_BOND = 0.8, 0.6


class _Mode(NamedTuple):
    equation: str
    force: float
    meaning: Msg
    rule: Rule


def _exposure(setting: Setting) -> float:
    return setting.factor(aci440.EXPOSURE_FACTOR["carbon"][setting.beam.exposure])


@lru_cache(256)  # More than a beam has parts, or each row would push out the next one needed.
def _nearest(row: Anchors, rows: tuple[Anchors, ...], length: float) -> float:
    holes = [
        np.array(other.places(length)) + 1j * other.depth * (other.face == "sides")
        for other in (row, *(other for other in rows if other.face == row.face and other.type != "nail"))
    ]
    # Each hole finds itself first.
    gaps = np.sort(np.abs(holes[0][:, None] - np.concatenate([holes[0][:0], *holes[1:]])), axis=1)[:, 1:]
    return float(gaps.min(initial=inf))


def _gap(setting: Setting, anchors: Anchors) -> float:
    """The least distance from one of these holes to any other in the same face."""
    return _nearest(anchors, tuple(row for _ref, row in setting.anchors), setting.beam.length)


def _crowded(setting: Setting, anchors: Anchors) -> bool:
    return _gap(setting, anchors) < _LEAST_DIAMETERS_APART * anchors.diameter - 1e-6


def sharing(setting: Setting, anchors: Anchors, host: PartBase) -> int:
    """How many overlapping wraps and straps, `host` among them, pull on these anchors."""
    beam = setting.beam
    start, end = host.extent(beam.length)
    zones = beam.active(Transverse) if isinstance(host, Transverse) else ()
    extents = [zone.extent(beam.length) for _ref, zone in zones if anchors.lies_on(zone, beam.section, beam.length)]
    return max(sum(max(start, first) < min(end, last) - 1e-6 for first, last in extents), 1)


@lru_cache(64)
def _under_face(outline: Outline, level: float) -> tuple[float, float]:
    """The width of the top or the soffit, and the thickness of the concrete at its middle."""
    outer, *voids = rings(outline)
    left, right = max(chords(outer, level), key=lambda chord: chord[1] - chord[0], default=(0.0, 0.0))
    shape, middle = Polygon(outer, voids), (left + right) / 2
    cuts = get_parts(shape.intersection(LineString([(middle, -1), (middle, shape.bounds[3] + 1)])))
    walls = [cut.length for cut in cuts if cut.bounds[1] - 1e-2 <= level <= cut.bounds[3] + 1e-2]
    return right - left, max(walls, default=0.0)


def _embedment(setting: Setting, anchors: Anchors) -> float:
    """In a hollow section, a hole grips only as far as its wall goes."""
    section = setting.beam.section
    if anchors.face != "sides":
        return min(anchors.embedment, _under_face(section.outline(), anchors.depth_on(section))[1] or inf)
    walls = chords(section.outline(), anchors.depth)
    return min([anchors.embedment, *(right - left for left, right in walls[:1] + walls[-1:])])


def _cone_width(setting: Setting, anchors: Anchors) -> float:
    """What the long edges of its face leave to a cone, which reaches one and a half embedments each way."""
    section = setting.beam.section
    if anchors.face != "sides":
        return _under_face(section.outline(), anchors.depth_on(section))[0]
    reach = 1.5 * _embedment(setting, anchors)
    return min(anchors.depth, reach) + min(section.height - anchors.depth, reach)


def _to_free_end(setting: Setting, anchors: Anchors) -> float:
    """From the outermost hole. At a fixed support the concrete runs on."""
    beam, places = setting.beam, anchors.places(setting.beam.length)
    walls = [support for support in beam.supports if support.kind == "fixed"]
    ends = [(0.0, places[0]), (beam.length, beam.length - places[-1])]
    return min((gap for x, gap in ends if all(abs(wall.x - x) > wall.width / 2 for wall in walls)), default=inf)


def _cone(setting: Setting, anchors: Anchors) -> _Mode:
    """Kim and Smith's, in proportion to the area that its neighbours and the edges leave it."""
    depth, gap = _embedment(setting, anchors), _gap(setting, anchors)
    equation, force = "N_cc = 9.68 * h_ef^1.5 * sqrt(f'_c)", research.anchor_cone(setting.beam.concrete.fc, depth)
    cone, cut = _Mode(equation, force, Msg("Concrete cone"), research.FAN_ANCHOR), Msg("Cone, cut by an edge")
    if (end := _to_free_end(setting, anchors)) < (half := min(gap, 3 * depth) / 2) - 1e-6:
        written = "s_a / 2" if gap < 3 * depth else "1.5 * h_ef"
        cone = _Mode(f"{equation} * (c_a + {written}) / (3 * h_ef)", force * (end + half) / (3 * depth), cut, OWN)
    elif gap < 3 * depth:
        cone = _Mode(
            f"{equation} * s_a / (3 * h_ef)", force * gap / (3 * depth), Msg("Cone, shared with the next"), OWN
        )
    if (share := _cone_width(setting, anchors) / (3 * depth)) < 1 - 1e-9:
        cone = _Mode(f"{cone.equation} * b_a / (3 * h_ef)", cone.force * share, cut, OWN)
    return _lightened(setting, cone, _LIGHTWEIGHT_CONE)


def _lightened(setting: Setting, mode: _Mode, share: float) -> _Mode:
    """The models are of normal-weight concrete."""
    if (factor := setting.beam.concrete.lightweight_factor) == 1:
        return mode
    return _Mode(f"{mode.equation} * {share} * λ", mode.force * share * factor, mode.meaning, OWN)


def _beyond_hole(setting: Setting, anchors: Anchors, host: PartBase) -> float:
    """The least that `host` runs on past one of these bolts' holes."""
    if anchors.type != "bolt":
        return inf
    if isinstance(host, Transverse):
        (start, end), places = setting.band(host), [anchors.depth]
    else:
        (start, end), places = host.extent(setting.beam.length), anchors.places(setting.beam.length)
    return min((min(x - start, end - x) for x in places if start <= x <= end), default=inf) - anchors.diameter / 2


def _bearing(setting: Setting, anchors: Anchors, host: PartBase) -> list[_Mode]:
    """That of a bolt on steel. It belongs to the steel, so it holds for a tested bolt too."""
    if anchors.type != "bolt" or not isinstance(host, SteelStraps | SteelPlate):
        return []
    beyond, most = _beyond_hole(setting, anchors, host), 2 * anchors.diameter
    equation = f"N_bb = {'1.2 * l_c' if beyond < most else '2.4 * d_0'} * t_h * f_yh"
    force = 1.2 * min(beyond, most) * host.thickness * host.fy
    return [_Mode(equation, force, Msg("Bearing on the steel"), research.BOLT)]


def _is_between_strips(host: PartBase) -> bool:
    """A row on the top or the soffit lies on its centre line."""
    return isinstance(host, FacePlate) and host.count > 1


def _modes(setting: Setting, anchors: Anchors, host: PartBase) -> list[_Mode]:
    """None for a nail, or for a bolt through FRP, whose bearing strength only a test can give."""
    fc, size, rule = setting.beam.concrete.fc, anchors.diameter, research.FAN_ANCHOR
    if bearing := _bearing(setting, anchors, host):
        equation, force = (
            "N_bv = 0.6 * f_ua * 0.75 * 3.1416 * d_0^2 / 4",
            0.6 * anchors.strength * research.bolt_area(size),
        )
        return [_cone(setting, anchors), _Mode(equation, force, Msg("Bolt shear"), research.BOLT), *bearing]
    if anchors.type in ("bolt", "nail") or isinstance(host, SteelStraps | SteelPlate):
        return []
    force = 0.59 * _exposure(setting) * anchors.area * anchors.strength
    rupture = _Mode("N_ar = 0.59 * C_E,a * A_a * f_ua", force, Msg("Rupture of the anchor"), rule)
    if anchors.type == "through":
        return [rupture]
    stress, depth = research.anchor_bond_stress(fc), _embedment(setting, anchors)
    bond = _Mode(f"N_cb = {stress} * 3.1416 * d_0 * h_ef", stress * pi * size * depth, Msg("Cone with bond"), rule)
    return [_cone(setting, anchors), _lightened(setting, bond, _LIGHTWEIGHT_BOND), rupture]


def capacity(setting: Setting, anchors: Anchors, host: PartBase) -> float:
    """What one anchor gives to `host`, on one face."""
    if anchors.type == "nail" or not setting.bond_holds or _crowded(setting, anchors):
        return 0.0
    if _is_between_strips(host) or _beyond_hole(setting, anchors, host) <= 0:
        return 0.0
    modes = (_bearing if anchors.capacity else _modes)(setting, anchors, host)
    whole = min([mode.force for mode in modes] + ([anchors.capacity] if anchors.capacity else []), default=0.0)
    return whole / sharing(setting, anchors, host)


def explain_capacity(sheet: Sheet, setting: Setting, ref: Ref, anchors: Anchors, host: PartBase) -> str:
    """Returns the symbol that it adds."""
    symbol, force = f"N_a{ref.position + 1}", capacity(setting, anchors, host)
    parts = sharing(setting, anchors, host)
    _explain_whole(sheet, setting, ref, anchors, host, symbol, force * parts)
    if parts == 1:
        return symbol
    sheet.step(f"{symbol}s = {symbol} / {parts}", force, FORCE, Msg("Shared among the parts that overlap"), OWN)
    return f"{symbol}s"


def _explain_whole(
    sheet: Sheet, setting: Setting, ref: Ref, anchors: Anchors, host: PartBase, symbol: str, force: float
) -> None:
    modes = (_bearing if anchors.capacity else _modes)(setting, anchors, host)
    names = [mode.equation.split()[0] for mode in modes]
    if anchors.capacity:
        names.append("N_t" if modes else symbol)
        sheet.given(names[-1], anchors.capacity, FORCE, Msg("{mark}: the user's tested capacity", mark=ref.mark))
        if not modes:
            return
    else:
        setting.state_concrete(sheet)
    inputs = {
        "d_0": (anchors.diameter, THICKNESS, Msg("Diameter")),
        "h_ef": (_embedment(setting, anchors), LENGTH, Msg("Embedment")),
        "s_a": (_gap(setting, anchors), LENGTH, Msg("Spacing")),
        "b_a": (_cone_width(setting, anchors), LENGTH, Msg("Width left to the cone")),
        "c_a": (_to_free_end(setting, anchors), LENGTH, Msg("From the hole to the member's end")),
        "λ": (setting.beam.concrete.lightweight_factor, NUMBER, Msg("Lightweight factor")),
        "l_c": (_beyond_hole(setting, anchors, host), LENGTH, Msg("Steel beyond the hole")),
        "A_a": (anchors.area, AREA, Msg("Fibre area")),
        "f_ua": (anchors.strength, STRESS, Msg("Tensile strength")),
        "C_E,a": (_exposure(setting), NUMBER, Msg("Exposure factor")),
        "t_h": (getattr(host, "thickness", 0.0), THICKNESS, Msg("Thickness")),
        "f_yh": (getattr(host, "fy", 0.0), STRESS, Msg("Yield strength")),
    }
    for name, given in inputs.items():
        if any(name in mode.equation for mode in modes):
            sheet.given(name, *given)
    for mode in modes:
        sheet.step(mode.equation, mode.force, FORCE, mode.meaning, mode.rule, metric=mode.equation[:3] == "N_c")
    formula = f"min({', '.join(names)})" if len(names) > 1 else names[0]
    sheet.step(f"{symbol} = {formula}", force, FORCE, Msg("{mark}: capacity of one anchor", mark=ref.mark))


@dataclass(frozen=True)
class Hold:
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


def _row(setting: Setting, host: Transverse, ref: Ref, anchors: Anchors) -> Hold | None:
    beam, (top, bottom) = setting.beam, host.band(setting.beam.section)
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
    if served > research.WIDEST_ANCHOR_SPACING + 1e-6 or not (force := capacity(setting, anchors, host)):
        return None
    upper = anchors.depth < (top + bottom) / 2
    return Hold(ref, anchors, start, end, *((anchors.depth, bottom) if upper else (top, anchors.depth)), force, served)


def holds(setting: Setting, host: Transverse) -> list[Hold]:
    """A U-wrap needs a row near its top; side strips and straps need one near each end. Rows do not add."""
    beam, scheme = setting.beam, host.scheme if isinstance(host, FrpWrap) else "sides"
    lying = [pair for pair in setting.anchors if pair[1].lies_on(host, beam.section, beam.length)]
    rows = [row for pair in lying if (row := _row(setting, host, *pair))] if scheme != "full" else []
    found = [row for row in rows if row.top == row.anchors.depth]
    if scheme == "sides":
        found = [
            Hold(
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
    kept: list[Hold] = []
    for hold in sorted(found, key=lambda hold: (-hold.force / hold.served, hold.top, hold.ref)):
        if hold.start < hold.end and all(hold.end <= other.start or other.end <= hold.start for other in kept):
            kept.append(hold)
    return kept


def _hole_advice(setting: Setting, anchors: Anchors) -> Iterator[Msg]:
    beam, places, radius = setting.beam, anchors.places(setting.beam.length), anchors.diameter / 2
    reach = setting.height if anchors.type == "through" else anchors.embedment
    for ref, bars in beam.active(Bars):
        (start, end), gap = bars.extent(beam.length), abs(bars.depth - anchors.depth_on(beam.section))
        level = reach > beam.cover and gap < radius + bars.bar_diameter / 2
        # A hole in the middle of the soffit or top meets the middle one of an odd number of bars.
        hits = level if anchors.face == "sides" else bars.count % 2 == 1 and gap - bars.bar_diameter / 2 < reach
        if hits and any(start <= x <= end for x in places):
            yield Msg("A hole hits the bars {mark}. Move it.", mark=ref.mark)
    for ref, stirrups in beam.active(Stirrups) if reach > beam.cover else ():
        shift = stirrups.run * (anchors.depth_on(beam.section) - setting.height / 2)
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


def advice(setting: Setting) -> Iterator[Advice]:
    beam = setting.beam
    for ref, anchors in setting.anchors:
        yield from (Advice(message, OWN, ref) for message in _hole_advice(setting, anchors))
        hosts = [part for _ref, part in beam.active(PartBase) if anchors.lies_on(part, beam.section, beam.length)]
        webs = [host for host in hosts if isinstance(host, Transverse)]
        if anchors.type == "nail":
            ends = [end for host in webs if isinstance(host, SteelStraps) for end in host.band(beam.section)]
            yield Advice(Msg("Driven nails add no strength. Use bolts if the anchors are to count."), ref=ref)
            if any(abs(anchors.depth - end) < 50 for end in ends):
                yield Advice(Msg("Nails within 50 mm of a strap's end crack the concrete. Move them inwards."), ref=ref)
        elif not hosts:
            yield Advice(Msg("It holds nothing. Move it onto a wrap, strap or plate."), ref=ref)
        elif _crowded(setting, anchors):
            yield Advice(Msg("It is not counted: holes lie closer than four diameters. Spread them."), OWN, ref)
        elif all(map(_is_between_strips, hosts)):
            message = Msg(
                "It is not counted: one row cannot hold strips that lie side by side. Use one strip, or wraps."
            )
            yield Advice(message, OWN, ref)
        elif all(_beyond_hole(setting, anchors, host) <= 0 for host in hosts):
            yield Advice(Msg("It is not counted: a hole breaks out of the part's end. Move it inwards."), OWN, ref)
        elif not any(capacity(setting, anchors, host) for host in hosts):
            yield Advice(
                Msg("No model covers this anchor on this part, so it is not counted. Enter a tested capacity."), ref=ref
            )
        elif webs and not any(
            anchors.depth in (hold.top, hold.bottom) for host in webs for hold in holds(setting, host)
        ):
            message = Msg(
                "It is not counted. Put an anchor on every strip, at most 254 mm apart. Straps and side strips need a "
                "second row, at their other end."
            )
            yield Advice(message, OWN, ref)
        elif not anchors.capacity:
            rule = research.BOLT if anchors.type == "bolt" else research.FAN_ANCHOR
            yield Advice(Msg("Its capacity is from a model, not a code. Confirm it by tests."), rule, ref)
