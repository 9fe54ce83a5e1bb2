"""A beam in elevation: loads above it; supports, dimensions and a line for each part below."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial

from retrofit_gui.drawing import given
from retrofit_gui.drawing.actions import SUPPORT_HEIGHT, load_places, load_shapes, support_shapes
from retrofit_gui.drawing.locks import tag
from retrofit_gui.drawing.parts import WALL, in_elevation, ink_of
from retrofit_gui.drawing.region_parts import given_forces, surroundings
from retrofit_gui.drawing.shapes import (
    CONCRETE,
    Circles,
    Frame,
    Lines,
    Measure,
    Pen,
    Point,
    Shape,
    Text,
    dimension,
    lanes,
    rectangle,
    text_width,
)
from retrofit_gui.drawing.strip import Grading, utilisation_strip
from retrofit_gui.i18n import N_, _, current_language
from retrofit_gui.model import edits
from retrofit_gui.model.beam import Beam, Ref
from retrofit_gui.model.fields import Number
from retrofit_gui.model.loads import Support
from retrofit_gui.model.notches import Side
from retrofit_gui.model.parts.base import PartBase, Transverse
from retrofit_gui.model.placed import LONGEST_MEMBER
from retrofit_gui.model.sections import GREATEST_SIZE, LEAST_SIZE, Section, faces
from retrofit_gui.model.units import LENGTH, SPAN, System

DISTANCE = Number(N_("Distance"), N_("Along the member."), SPAN, 0, LONGEST_MEMBER, usual=(20, LONGEST_MEMBER))
HEIGHT = Number(N_("Height"), N_("Overall depth of the section."), LENGTH, LEAST_SIZE, GREATEST_SIZE)
SWITCHED_OFF = Pen("faint", 0.8, dashed=True)

_LANE = 15.0


def owned(shapes: Iterator[Shape], ref: Ref, enabled: bool = True) -> Iterator[Shape]:
    for shape in shapes:
        if type(shape) is Lines:
            yield Lines(shape.paths, shape.pen if enabled else SWITCHED_OFF, shape.closed, ref)
        elif type(shape) is Circles:
            yield Circles(shape.centres, shape.radius, shape.pen if enabled else SWITCHED_OFF, ref)


def stacking_order(beam: Beam) -> list[tuple[Ref, PartBase]]:
    """Zones go under everything else, and existing work under what is added."""
    parts = [(Ref("parts", k), part) for k, part in enumerate(beam.parts)]
    return sorted(parts, key=lambda pair: (Transverse not in type(pair[1]).__mro__, pair[1].added))


@lru_cache(maxsize=4)
def _host(kind: type[Beam], section: Section, length: float, cover: float) -> Beam:
    """As much of a beam as a part's drawing depends on."""
    return kind.model_construct(section=section, length=length, cover=cover)


@lru_cache(maxsize=256)
def _part_shapes(ref: Ref, part: PartBase, host: Beam, frame: Frame) -> list[Shape]:
    """A drag changes one part, so the others' shapes are kept."""
    return list(owned(in_elevation(part, host, frame), ref, part.enabled))


@lru_cache(maxsize=16)
def _concrete(side: Side, section: Section, frame: Frame) -> tuple[list[Shape], list[Shape]]:
    """What lies under the parts, and what lies over them."""
    left, right, web = frame.left, frame.x(side.length), faces(section.outline())
    outline = [frame.point(point.real, point.imag) for point in side.outline]
    edges = [frame.y(depth) for depth in (web.web_top, web.web_bottom) if 0 < depth < side.height]
    under: list[Shape] = [
        Lines([outline], CONCRETE, True),
        Lines([[(left, y), (right, y)] for y in edges], Pen("outline", 0.7)),
    ]
    over: list[Shape] = []
    for x0, top, x1, bottom in side.voids:
        # Whatever is drawn as if the beam were whole is wiped from its notches.
        (x0, y0), (x1, y1) = frame.point(x0, top), frame.point(x1, bottom)
        wipe = rectangle(x0 - (x0 == left), y0 - 6 * (top == 0), x1 + (x1 == right), y1 + 6 * (top > 0))
        over += [Lines([wipe], Pen(None, fill="paper"), True), Lines([outline], replace(CONCRETE, fill=None), True)]
    return under, over


@lru_cache(maxsize=64)
def _support_shapes(ref: Ref, support: Support, side: Side, frame: Frame) -> list[Shape]:
    return list(owned(support_shapes(support, side, frame), ref))


def body(beam: Beam, frame: Frame) -> Iterator[Shape]:
    """The concrete, its parts and its supports."""
    under, over = _concrete(side := beam.side(), beam.section, frame)
    yield from under
    host = _host(type(beam), beam.section, beam.length, beam.cover)
    for ref, part in stacking_order(beam):
        yield from _part_shapes(ref, part, host, frame)
    yield from over
    if type(beam) is not Beam:
        yield from surroundings(beam, frame)
        return
    for position, support in enumerate(beam.supports):
        yield from _support_shapes(Ref("supports", position), support, side, frame)


def span_dimensions(beam: Beam, frame: Frame, units: System, level: float) -> Iterator[Shape]:
    for bay in beam.bays():
        span = bay.end - bay.start
        text = SPAN.text(span, units)
        measure = Measure(DISTANCE, span, partial(edits.with_span, beam, bay))
        fits = text_width(text) < span * frame.scale
        yield from dimension(frame.x(bay.start), frame.x(bay.end), level, text if fits else "", measure)


@lru_cache(maxsize=256)
def _label(ref: Ref, part: PartBase, extent: Point, frame: Frame, units: System, _language: str) -> tuple[str, Point]:
    """As much of a part's description as fits on its extent, and the stretch that the two take up."""
    start, end = map(frame.x, extent)
    mark = tag(ref, part)
    options = (f"{mark}  {part.describe().text(units)}", f"{mark} {_(part.noun)}", mark)
    label = next((text for text in options if text_width(text) + 8 < end - start), mark)
    half = max(end - start, text_width(label) + 4) / 2
    return label, ((start + end) / 2 - half, (start + end) / 2 + half)


@lru_cache(maxsize=256)
def _callout(ref: Ref, part: PartBase, extent: Point, frame: Frame, label: str, y: float) -> list[Shape]:
    (start, end), ink = map(frame.x, extent), ink_of(part) if part.enabled else "faint"
    paths = [[(start, y), (end, y)], [(start, y - 3), (start, y + 3)], [(end, y - 3), (end, y + 3)]]
    return [
        Lines(paths, Pen(ink, 0.9, dashed=not part.enabled), owner=ref),
        Text((start + end) / 2, y, label, ink, backed=True, owner=ref),
    ]


def _callouts(beam: Beam, frame: Frame, units: System, level: float) -> Iterator[Shape]:
    """A line under each part's extent."""
    added_first = sorted(stacking_order(beam), key=lambda pair: not pair[1].added)
    parts, language = [(ref, part, part.extent(beam.length)) for ref, part in added_first], current_language()
    labels = [_label(*entry, frame, units, language) for entry in parts]
    for entry, (label, _span), lane in zip(parts, labels, lanes([span for _text, span in labels], -1e-6), strict=True):
        yield from _callout(*entry, frame, label, level + lane * _LANE)


def dimension_level(beam: Beam, frame: Frame) -> float:
    return frame.y(beam.section.height) + SUPPORT_HEIGHT + 31


def _above_loads(beam: Beam, frame: Frame, units: System) -> float:
    walls = 0 if beam.sway is None else 4 if beam.hides("Vu") else 22
    return min([frame.top - walls, *(place.label_level - 7 for place in load_places(beam, frame, units))])


def elevation(beam: Beam, grades: Grading, frame: Frame, units: System, spans: bool = True) -> list[Shape]:
    """Without `spans`, their row is left free for other dimensions."""
    level = dimension_level(beam, frame)
    shapes = list(body(beam, frame))
    for place in reversed(load_places(beam, frame, units)):
        shapes += load_shapes(place, beam, frame, units)
    shapes += given_forces(beam, frame, units)
    if beam.forces:
        shapes += given.given_shapes(beam, frame, units, _above_loads(beam, frame, units))
    shapes += utilisation_strip(grades, frame, level - 23)
    if spans:
        shapes += span_dimensions(beam, frame, units, level)
    height = beam.section.height
    overhang = max([0.0, *(support.width / 2 - support.x for support in beam.supports)]) * frame.scale
    overhang += WALL * (beam.sway is not None)
    measure = Measure(HEIGHT, height, partial(edits.with_height, beam))
    shapes += dimension(
        frame.top, frame.y(height), frame.left - overhang - 20, LENGTH.number(height, units), measure, True
    )
    return [*shapes, *_callouts(beam, frame, units, level + 17)]


def margins(beam: Beam, frame: Frame, units: System) -> tuple[float, float]:
    """The room that the drawing needs above the beam and below it."""
    highest = min(
        frame.top - (12 if type(beam) is Beam else 34),
        _above_loads(beam, frame, units) - given.HEIGHT * bool(beam.forces),
    )
    level = dimension_level(beam, frame)
    lowest = max([level, *(shape.y for shape in _callouts(beam, frame, units, level + 17) if isinstance(shape, Text))])
    return frame.top - highest, lowest + 8 - frame.y(beam.section.height)
