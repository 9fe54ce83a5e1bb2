"""Each kind of part in elevation and in section. A new kind registers its own three functions."""

from collections.abc import Iterator
from functools import lru_cache, singledispatch

from shapely import MultiLineString, Polygon, box, get_parts
from shapely.geometry.base import BaseGeometry

from retrofit_gui.drawing.shapes import Circles, Frame, Ink, Lines, Pen, Point, Shape, rectangle
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.parts import (
    Anchors,
    Bars,
    DrilledBars,
    FrpWrap,
    GroovedBars,
    NsmFrp,
    SideFrp,
    SteelPlate,
    SteelStraps,
    SteelStrip,
    Stirrups,
)
from retrofit_gui.model.parts.base import PartBase, Transverse
from retrofit_gui.model.parts.flexural import FacePlate
from retrofit_gui.model.sections import Outline, chords, faces
from retrofit_gui.model.special import CouplingBeam

WALL = 26.0
_SKIN = 3.0  # Bonded parts are too thin to see at any usual scale.


@singledispatch
def ink_of(part: PartBase) -> Ink:
    return "frp" if part.added else "steel"


@ink_of.register
def _(part: SteelStraps | SteelPlate | GroovedBars | SteelStrip | DrilledBars) -> Ink:
    return "straps"


@ink_of.register
def _(part: Anchors) -> Ink:
    return "straps" if part.type in ("bolt", "nail") else "frp"


@singledispatch
def in_elevation(part: PartBase, beam: Beam, frame: Frame) -> Iterator[Shape]:
    raise NotImplementedError(type(part))


@singledispatch
def in_section(part: PartBase, beam: Beam, frame: Frame) -> Iterator[Shape]:
    raise NotImplementedError(type(part))


def _on_page(geometry: BaseGeometry, frame: Frame) -> list[list[Point]]:
    pieces = [getattr(piece, "exterior", piece) for piece in get_parts(geometry) if not piece.is_empty]
    return [[frame.point(x, y) for x, y in piece.coords] for piece in pieces]


@in_elevation.register
def _(part: Bars, beam: Beam, frame: Frame) -> Iterator[Shape]:
    start, end = part.extent(beam.length)
    inset, y = min(25.0, (end - start) / 4), frame.y(part.depth)
    line = [(frame.x(max(start, inset)), y), (frame.x(min(end, beam.length - inset)), y)]
    hook = min(7.0, (frame.y(beam.section.height) - frame.top) / 5) * (
        -1 if part.depth > beam.section.height / 2 else 1
    )
    # Bars run on into a wall, or past the cut of an end that stands alone.
    beyond = 0.7 * WALL if isinstance(beam, CouplingBeam) else 0.0
    if start == 0 and part.anchored_start:
        line.insert(0, (frame.left - beyond, y) if beyond else (line[0][0], y + hook))
    if end == beam.length and part.anchored_end:
        line.append((line[-1][0], y + hook) if type(beam) is Beam else (frame.x(end) + beyond, y))
    yield Lines([line], Pen("steel", max(1.6, min(part.bar_diameter * frame.scale, 8.0))))


@in_elevation.register
def _(part: FacePlate, beam: Beam, frame: Frame) -> Iterator[Shape]:
    start, end = part.extent(beam.length)
    y, outward = frame.y(part.depth_on(beam.section)), 1 if part.face == "bottom" else -1
    yield Lines(
        [rectangle(frame.x(start), y + outward, frame.x(end), y + 4 * outward)],
        Pen(ink_of(part), 0.8, ink_of(part)),
        True,
    )


@in_elevation.register
def _(part: Transverse, beam: Beam, frame: Frame) -> Iterator[Shape]:
    top, bottom = part.band(beam.section)
    if not part.added:
        inset = min(beam.cover, beam.section.height / 4)
        top, bottom = top + inset, bottom - inset
    lean, ink = part.run * (bottom - top) / 2, ink_of(part)
    start, end = part.extent(beam.length)

    def drawn(pieces: list[tuple[float, float]], solid: bool) -> list[list[Point]]:
        paths = []
        for a, b in pieces:
            path = [(a - lean, top), (b - lean, top), (b + lean, bottom), (a + lean, bottom)]
            path = path if solid else path[1:3]
            if a - abs(lean) < 0 or b + abs(lean) > beam.length:
                shape = Polygon(path) if solid else MultiLineString([path])
                paths += _on_page(shape.intersection(box(0, top, beam.length, bottom)), frame)
            else:
                paths.append([frame.point(*point) for point in path])
        return paths

    if part.pitch is not None and part.pitch * frame.scale < 2:
        yield Lines(drawn([(start, end)], True), Pen(None, fill=ink, opacity=0.45), True)
    elif not part.added:
        yield Lines(drawn(part.pieces(beam.length), False), Pen(ink, 0.7))
    else:
        # The faint backing makes the whole zone one thing to pick.
        yield Lines(drawn([(start, end)], True), Pen(None, fill=ink, opacity=0.05), True)
        yield Lines(drawn(part.pieces(beam.length), True), Pen(ink, 0.8, ink, 0.4), True)
        if part.is_solid(beam.length) and (count := min(int((end - start) * frame.scale / 7), 300)) > 1:
            fibres = [(x := start + (end - start) * k / count, x) for k in range(1, count)]
            yield Lines(drawn(fibres, False), Pen(ink, 0.4))


def across(beam: Beam, depth: float, count: int, inset: float) -> list[float]:
    """`count` places spread over the concrete at `depth`, `inset` from its sides."""
    outline, web = beam.section.outline(), faces(beam.section.outline())
    stretches = chords(outline, depth)
    # A few bars in a flange sit over the web.
    over_web = chords(outline, (web.web_top + web.web_bottom) / 2)
    if not web.web_top <= depth <= web.web_bottom and sum(b - a for a, b in over_web) > (count + 1) * inset * 0.9:
        stretches = over_web
    places = []
    for k, (left, right) in enumerate(stretches):
        share = (count + len(stretches) - 1 - k) // len(stretches)
        margin = min(inset, (right - left) / 4)
        step = (right - left - 2 * margin) / max(share - 1, 1)
        places += [(left + right) / 2 + step * (j - (share - 1) / 2) for j in range(share)]
    return places


def bar_places(bars: Bars, beam: Beam) -> list[float]:
    return across(beam, bars.depth, bars.count, beam.cover + 6 + bars.bar_diameter / 2)


@in_section.register
def _(part: Bars, beam: Beam, frame: Frame) -> Iterator[Shape]:
    # Layers at one depth are shown as one row.
    row = [other for other in beam.parts if isinstance(other, Bars) and other.depth == part.depth]
    places = bar_places(part, beam)
    if len(row) > 1 and any(other is part for other in row):
        places = across(beam, part.depth, sum(other.count for other in row), beam.cover + 6 + part.bar_diameter / 2)
        middle, taken = (places[0] + places[-1]) / 2, [other is part for other in row].index(True)
        outermost_first = sorted(places, key=lambda x: -round(abs(x - middle), 3))
        places = outermost_first[sum(other.count for other in row[:taken]) :][: part.count]
    radius = max(2.0, part.bar_diameter / 2 * frame.scale)
    yield Circles([frame.point(x, part.depth) for x in places], radius, Pen("outline", 0.6, "steel"))


@lru_cache(maxsize=4)
def _hoop(outline: Outline, cover: float) -> BaseGeometry:
    web, core = faces(outline), Polygon(outline)
    if not web.convex:
        stretches = chords(outline, (web.web_top + web.web_bottom) / 2)
        core = core.intersection(box(stretches[0][0], 0, stretches[-1][1], core.bounds[3])).buffer(0)
    return core.buffer(-cover - 8, join_style="mitre").buffer(8, quad_segs=3)


@in_section.register
def _(part: Stirrups, beam: Beam, frame: Frame) -> Iterator[Shape]:
    hoop = _hoop(beam.section.outline(), beam.cover)
    if hoop.is_empty:
        return
    left, top, right, bottom = hoop.bounds
    inner = [left + (right - left) * k / (part.legs - 1) for k in range(1, part.legs - 1)]
    legs = [[frame.point(x, top), frame.point(x, bottom)] for x in (inner if part.legs > 1 else [(left + right) / 2])]
    pen = Pen("steel", max(1.0, part.bar_diameter * frame.scale * 0.7))
    yield Lines((_on_page(hoop, frame) if part.legs > 1 else []) + legs, pen)


def plate_edges(plate: FacePlate, beam: Beam) -> list[tuple[float, float]]:
    """Left and right edges of each strip, spread over the face, or over the web where they fit."""
    outline, web = beam.section.outline(), faces(beam.section.outline())
    stretches = chords(outline, plate.depth_on(beam.section))
    over_web = chords(outline, (web.web_top + web.web_bottom) / 2)
    if plate.count * plate.width <= over_web[-1][1] - over_web[0][0] <= stretches[-1][1] - stretches[0][0]:
        stretches = over_web
    left, step = stretches[0][0], (stretches[-1][1] - stretches[0][0]) / plate.count
    return [
        (left + step * (k + 0.5) - plate.width / 2, left + step * (k + 0.5) + plate.width / 2)
        for k in range(plate.count)
    ]


@in_section.register
def _(part: FacePlate, beam: Beam, frame: Frame) -> Iterator[Shape]:
    y, outward = frame.y(part.depth_on(beam.section)), 1 if part.face == "bottom" else -1
    strips = [rectangle(frame.x(a), y + outward, frame.x(b), y + 4 * outward) for a, b in plate_edges(part, beam)]
    yield Lines(strips, Pen(ink_of(part), 0.6, ink_of(part)), True)


@lru_cache(maxsize=16)
def _skin(outline: Outline, scheme: str, top: float, bottom: float, clear: float) -> BaseGeometry:
    shape = Polygon(outline)
    if scheme == "full":
        return shape.buffer(clear, quad_segs=3).boundary
    left, _top, right, _bottom = shape.bounds
    web = shape.intersection(box(left, top + 1e-3, right, bottom - 1e-3)).buffer(clear, quad_segs=3).boundary
    return web.intersection(box(left - 2 * clear, top, right + 2 * clear, bottom + 2 * clear * (scheme == "U")))


@in_section.register
def _(part: FrpWrap | SteelStraps, beam: Beam, frame: Frame) -> Iterator[Shape]:
    scheme = part.scheme if isinstance(part, FrpWrap) else "sides"
    clear = (_SKIN + 4 * (scheme != "sides" and bool(beam.active(FacePlate)))) / frame.scale
    line = _skin(beam.section.outline(), scheme, *part.band(beam.section), clear)
    yield Lines(_on_page(line, frame), Pen(ink_of(part), _SKIN))


@in_elevation.register
def _(part: NsmFrp | GroovedBars, beam: Beam, frame: Frame) -> Iterator[Shape]:
    yield Lines([[frame.point(x, part.depth) for x in part.extent(beam.length)]], Pen(ink_of(part), 2.2))


@in_section.register
def _(part: NsmFrp | GroovedBars, beam: Beam, frame: Frame) -> Iterator[Shape]:
    """Near the soffit or top they spread across it; elsewhere their grooves are in the sides."""
    near_face = min(part.depth, beam.section.height - part.depth) < 40
    places = across(beam, part.depth, part.count + (part.count == 1 and not near_face), 70 if near_face else 14)[
        : part.count
    ]
    centres, pen = [frame.point(x, part.depth) for x in places], Pen(ink_of(part), 0.6, ink_of(part))
    if isinstance(part, NsmFrp) and part.strip_width:
        half = max(part.strip_width / 2 * frame.scale, 3)
        yield Lines([rectangle(x - 1, y - half, x + 1, y + half) for x, y in centres], pen, True)
    else:
        yield Circles(centres, max(2.0, part.bar_diameter / 2 * frame.scale), pen)


@in_elevation.register
def _(part: SideFrp, beam: Beam, frame: Frame) -> Iterator[Shape]:
    (start, end), half = part.extent(beam.length), part.width / 2
    band = rectangle(*frame.point(start, part.depth - half), *frame.point(end, part.depth + half))
    yield Lines([band], Pen("frp", 0.8, "frp", 0.4), True)


@in_section.register
def _(part: SideFrp, beam: Beam, frame: Frame) -> Iterator[Shape]:
    ends = [
        (y, chords(beam.section.outline(), y))
        for y in (part.depth - part.width / 2 + 0.01, part.depth + part.width / 2 - 0.01)
    ]
    sides = [[(frame.x(web[k][k]) + way * _SKIN, frame.y(y)) for y, web in ends] for k, way in ((0, -1), (-1, 1))]
    yield Lines(sides, Pen("frp", _SKIN))


@in_elevation.register
def _(part: Anchors, beam: Beam, frame: Frame) -> Iterator[Shape]:
    depth, places = part.depth_on(beam.section), part.places(beam.length)
    if part.face == "sides":
        radius = max(2.2, part.diameter / 2 * frame.scale)
        yield Circles([frame.point(x, depth) for x in places], radius, Pen("outline", 0.9, ink_of(part)))
    else:
        tip = depth + part.embedment * (1 if part.face == "top" else -1)
        yield Lines([[frame.point(x, depth), frame.point(x, tip)] for x in places], Pen(ink_of(part), 2.2))


@in_section.register
def _(part: Anchors, beam: Beam, frame: Frame) -> Iterator[Shape]:
    depth = part.depth_on(beam.section)
    stretches = chords(beam.section.outline(), depth)
    left, right = stretches[0][0], stretches[-1][1]
    if part.face != "sides":
        holes = [[((left + right) / 2, y) for y in (depth, depth + part.embedment * (1 if part.face == "top" else -1))]]
    elif part.type == "through":
        holes = [[(left, depth), (right, depth)]]
    else:
        holes = [[(x, depth), (x + way * part.embedment, depth)] for x, way in ((left, 1), (right, -1))]
    pen = Pen(ink_of(part), max(2.0, part.diameter * frame.scale * 0.7))
    yield Lines([[frame.point(*point) for point in hole] for hole in holes], pen)
