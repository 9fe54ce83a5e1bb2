"""What one anchor can carry."""

from functools import lru_cache
from math import inf, pi
from typing import NamedTuple

import numpy as np
from shapely import LineString, Polygon, get_parts

from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.codes import research
from retrofit_gui.codes.rules import OWN, Rule
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts import Anchors, SteelPlate, SteelStraps
from retrofit_gui.model.parts.base import PartBase, Transverse
from retrofit_gui.model.parts.flexural import FacePlate
from retrofit_gui.model.sections import Outline, chords
from retrofit_gui.model.units import AREA, FORCE, LENGTH, NUMBER, STRESS, THICKNESS
from retrofit_gui.model.voids import rings

_LEAST_DIAMETERS_APART = 4
_LIGHTWEIGHT_CONE, _LIGHTWEIGHT_BOND = 0.8, 0.6


class _Mode(NamedTuple):
    equation: str
    force: float
    meaning: Msg
    rule: Rule


def _exposure(assessment: Assessment) -> float:
    return assessment.guide.limits.exposure_factor("carbon", assessment.beam.exposure)


@lru_cache(256)  # More than a beam has parts, or each row would push out the next one needed.
def _nearest(row: Anchors, rows: tuple[Anchors, ...], length: float) -> float:
    holes = [
        np.array(other.places(length)) + 1j * other.depth * (other.face == "sides")
        for other in (row, *(other for other in rows if other.face == row.face and other.type != "nail"))
    ]
    # Each hole finds itself first.
    gaps = np.sort(np.abs(holes[0][:, None] - np.concatenate([holes[0][:0], *holes[1:]])), axis=1)[:, 1:]
    return float(gaps.min(initial=inf))


def _gap(assessment: Assessment, anchors: Anchors) -> float:
    """The least distance from one of these holes to any other in the same face."""
    return _nearest(anchors, tuple(row for _ref, row in assessment.anchors), assessment.beam.length)


def is_crowded(assessment: Assessment, anchors: Anchors) -> bool:
    return _gap(assessment, anchors) < _LEAST_DIAMETERS_APART * anchors.diameter - 1e-6


def sharing(assessment: Assessment, anchors: Anchors, host: PartBase) -> int:
    """How many overlapping wraps and straps, `host` among them, pull on these anchors."""
    beam = assessment.beam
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


def _embedment(assessment: Assessment, anchors: Anchors) -> float:
    """In a hollow section, a hole grips only as far as its wall goes."""
    section = assessment.beam.section
    if anchors.face != "sides":
        return min(anchors.embedment, _under_face(section.outline(), anchors.depth_on(section))[1] or inf)
    walls = chords(section.outline(), anchors.depth)
    return min([anchors.embedment, *(right - left for left, right in walls[:1] + walls[-1:])])


def _cone_width(assessment: Assessment, anchors: Anchors) -> float:
    """What the long edges of its face leave to a cone, which reaches one and a half embedments each way."""
    section = assessment.beam.section
    if anchors.face != "sides":
        return _under_face(section.outline(), anchors.depth_on(section))[0]
    reach = 1.5 * _embedment(assessment, anchors)
    return min(anchors.depth, reach) + min(section.height - anchors.depth, reach)


def _to_free_end(assessment: Assessment, anchors: Anchors) -> float:
    """From the outermost hole. At a fixed support the concrete runs on."""
    beam, places = assessment.beam, anchors.places(assessment.beam.length)
    walls = [support for support in beam.supports if support.kind == "fixed"]
    ends = [(0.0, places[0]), (beam.length, beam.length - places[-1])]
    return min((gap for x, gap in ends if all(abs(wall.x - x) > wall.width / 2 for wall in walls)), default=inf)


def _cone(assessment: Assessment, anchors: Anchors) -> _Mode:
    """Kim and Smith's, in proportion to the area that its neighbours and the edges leave it."""
    depth, gap = _embedment(assessment, anchors), _gap(assessment, anchors)
    equation, force = "N_cc = 9.68 * h_ef^1.5 * sqrt(f'_c)", research.anchor_cone(assessment.beam.concrete.fc, depth)
    cone, cut = _Mode(equation, force, Msg("Concrete cone"), research.FAN_ANCHOR), Msg("Cone, cut by an edge")
    if (end := _to_free_end(assessment, anchors)) < (half := min(gap, 3 * depth) / 2) - 1e-6:
        written = "s_a / 2" if gap < 3 * depth else "1.5 * h_ef"
        cone = _Mode(f"{equation} * (c_a + {written}) / (3 * h_ef)", force * (end + half) / (3 * depth), cut, OWN)
    elif gap < 3 * depth:
        cone = _Mode(
            f"{equation} * s_a / (3 * h_ef)", force * gap / (3 * depth), Msg("Cone, shared with the next"), OWN
        )
    if (share := _cone_width(assessment, anchors) / (3 * depth)) < 1 - 1e-9:
        cone = _Mode(f"{cone.equation} * b_a / (3 * h_ef)", cone.force * share, cut, OWN)
    return _lightened(assessment, cone, _LIGHTWEIGHT_CONE)


def _lightened(assessment: Assessment, mode: _Mode, share: float) -> _Mode:
    """The models are of normal-weight concrete."""
    if (factor := assessment.beam.concrete.lightweight_factor) == 1:
        return mode
    return _Mode(f"{mode.equation} * {share} * λ", mode.force * share * factor, mode.meaning, OWN)


def beyond_hole(assessment: Assessment, anchors: Anchors, host: PartBase) -> float:
    """The least that `host` runs on past one of these bolts' holes."""
    if anchors.type != "bolt":
        return inf
    if isinstance(host, Transverse):
        (start, end), places = assessment.band(host), [anchors.depth]
    else:
        (start, end), places = host.extent(assessment.beam.length), anchors.places(assessment.beam.length)
    return min((min(x - start, end - x) for x in places if start <= x <= end), default=inf) - anchors.diameter / 2


def _bearing(assessment: Assessment, anchors: Anchors, host: PartBase) -> list[_Mode]:
    """That of a bolt on steel. It belongs to the steel, so it holds for a tested bolt too."""
    if anchors.type != "bolt" or not isinstance(host, SteelStraps | SteelPlate):
        return []
    beyond, most = beyond_hole(assessment, anchors, host), 2 * anchors.diameter
    equation = f"N_bb = {'1.2 * l_c' if beyond < most else '2.4 * d_0'} * t_h * f_yh"
    force = 1.2 * min(beyond, most) * host.thickness * host.fy
    return [_Mode(equation, force, Msg("Bearing on the steel"), research.BOLT)]


def is_between_strips(host: PartBase) -> bool:
    """A row on the top or the soffit lies on its centre line."""
    return isinstance(host, FacePlate) and host.count > 1


def _modes(assessment: Assessment, anchors: Anchors, host: PartBase) -> list[_Mode]:
    """None for a nail, or for a bolt through FRP, whose bearing strength only a test can give."""
    fc, size, rule = assessment.beam.concrete.fc, anchors.diameter, research.FAN_ANCHOR
    if bearing := _bearing(assessment, anchors, host):
        equation, force = (
            "N_bv = 0.6 * f_ua * 0.75 * 3.1416 * d_0^2 / 4",
            0.6 * anchors.strength * research.bolt_area(size),
        )
        return [_cone(assessment, anchors), _Mode(equation, force, Msg("Bolt shear"), research.BOLT), *bearing]
    if anchors.type in ("bolt", "nail") or isinstance(host, SteelStraps | SteelPlate):
        return []
    force = 0.59 * _exposure(assessment) * anchors.area * anchors.strength
    rupture = _Mode("N_ar = 0.59 * C_E,a * A_a * f_ua", force, Msg("Rupture of the anchor"), rule)
    if anchors.type == "through":
        return [rupture]
    stress, depth = research.anchor_bond_stress(fc), _embedment(assessment, anchors)
    bond = _Mode(f"N_cb = {stress} * 3.1416 * d_0 * h_ef", stress * pi * size * depth, Msg("Cone with bond"), rule)
    return [_cone(assessment, anchors), _lightened(assessment, bond, _LIGHTWEIGHT_BOND), rupture]


def capacity(assessment: Assessment, anchors: Anchors, host: PartBase) -> float:
    """What one anchor gives to `host`, on one face."""
    if anchors.type == "nail" or not assessment.can_bond or is_crowded(assessment, anchors):
        return 0.0
    if is_between_strips(host) or beyond_hole(assessment, anchors, host) <= 0:
        return 0.0
    modes = (_bearing if anchors.capacity else _modes)(assessment, anchors, host)
    whole = min([mode.force for mode in modes] + ([anchors.capacity] if anchors.capacity else []), default=0.0)
    return whole / sharing(assessment, anchors, host)


def explain_capacity(sheet: Sheet, assessment: Assessment, ref: Ref, anchors: Anchors, host: PartBase) -> str:
    """Returns the symbol that it adds."""
    symbol, force = f"N_a{ref.position + 1}", capacity(assessment, anchors, host)
    parts = sharing(assessment, anchors, host)
    _explain_whole(sheet, assessment, ref, anchors, host, symbol, force * parts)
    if parts == 1:
        return symbol
    sheet.step(f"{symbol}s = {symbol} / {parts}", force, FORCE, Msg("Shared among the parts that overlap"), OWN)
    return f"{symbol}s"


def _explain_whole(
    sheet: Sheet, assessment: Assessment, ref: Ref, anchors: Anchors, host: PartBase, symbol: str, force: float
) -> None:
    modes = (_bearing if anchors.capacity else _modes)(assessment, anchors, host)
    names = [mode.equation.split()[0] for mode in modes]
    if anchors.capacity:
        names.append("N_t" if modes else symbol)
        sheet.given(names[-1], anchors.capacity, FORCE, Msg("{mark}: the user's tested capacity", mark=ref.mark))
        if not modes:
            return
    else:
        assessment.state_concrete(sheet)
    inputs = {
        "d_0": (anchors.diameter, THICKNESS, Msg("Diameter")),
        "h_ef": (_embedment(assessment, anchors), LENGTH, Msg("Embedment")),
        "s_a": (_gap(assessment, anchors), LENGTH, Msg("Spacing")),
        "b_a": (_cone_width(assessment, anchors), LENGTH, Msg("Width left to the cone")),
        "c_a": (_to_free_end(assessment, anchors), LENGTH, Msg("From the hole to the member's end")),
        "λ": (assessment.beam.concrete.lightweight_factor, NUMBER, Msg("Lightweight factor")),
        "l_c": (beyond_hole(assessment, anchors, host), LENGTH, Msg("Steel beyond the hole")),
        "A_a": (anchors.area, AREA, Msg("Fibre area")),
        "f_ua": (anchors.strength, STRESS, Msg("Tensile strength")),
        "C_E,a": (_exposure(assessment), NUMBER, Msg("Exposure factor")),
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
