"""The parts of dapped ends and coupling beams in elevation and in section, and what surrounds those members."""

from collections.abc import Iterator
from functools import partial
from math import ceil

from retrofit_gui.built.across import over_the_web
from retrofit_gui.built.placements import Placement
from retrofit_gui.drawing.parts import WALL, in_elevation, in_section, ink_of
from retrofit_gui.drawing.shapes import Circles, Frame, Ink, Lines, Measure, Pen, Point, Shape, Text, arrow, rectangle
from retrofit_gui.model import edits
from retrofit_gui.model.beam import Beam, Ref
from retrofit_gui.model.fields import number_field
from retrofit_gui.model.parts import DappedEnd, DiagonalBars, DrilledBars
from retrofit_gui.model.parts.stitches import GluedStitch, Stitch
from retrofit_gui.model.sections import chords
from retrofit_gui.model.special import CouplingBeam
from retrofit_gui.model.units import FORCE, System

_FORCE = Pen("live", 2.0)


def on_page(frame: Frame, *points: complex) -> list[Point]:
    return [frame.point(point.real, point.imag) for point in points]


@ink_of.register
def _(part: DappedEnd) -> Ink:
    return "near" if part.assumed else "steel"


@in_elevation.register
def _(part: DappedEnd, placed: Placement, beam: Beam, frame: Frame) -> Iterator[Shape]:
    height, nib, depth = beam.section.height, part.projection(beam.length), part.nib_depth - part.nib_cover
    inset = min(beam.cover, part.nib_depth / 5, nib / 5)

    def path(*points: Point) -> list[Point]:
        """From distances behind the notch, and from the nib's flush face."""
        places = [min(max(part.face(beam.length) + part.inward * x, 0.0), beam.length) for x, _y in points]
        return [frame.point(x, part.level(y, height)) for x, (_x, y) in zip(places, points, strict=True)]

    loop = [(inset - nib, max(depth - 80, inset))] * part.tip_anchored
    tail = [(part.hanger_at + height / 2, height - 1.8 * inset)] * part.hangers_bent
    main = [path(*loop, (inset - nib, depth), (part.nib_bar_reach, depth))] * bool(part.nib_bars)
    hanger = [path((part.hanger_at, inset), (part.hanger_at, height - inset * (1.8 if tail else 1)), *tail)] * bool(
        part.hangers
    )
    yield Lines(
        [path((-nib, 0), (0, 0), (0, part.nib_depth), (-nib, part.nib_depth))],
        Pen(None, fill="concrete", opacity=0.0),
        True,
    )
    yield Lines(main + hanger, Pen(ink_of(part), max(2.0, min(14 * frame.scale, 6.0)), dashed=part.assumed))
    loops, stirrups = (
        [(k + 1) / (ceil(legs / 2) + 1) for k in range(ceil(legs / 2))] for legs in (part.secondary, part.nib_stirrups)
    )
    light = [
        path((inset - nib, y), (part.hanger_at + height / 2, y))
        for share in loops
        for y in [depth * (1 - 2 * share / 3)]
    ]
    light += [path((x, inset), (x, depth)) for share in stirrups for x in [nib * (share - 1) / 2]]
    yield Lines(light, Pen(ink_of(part), 0.9, dashed=part.assumed))
    if part.strands:
        level = part.nib_depth - (part.strand_cover or part.nib_cover)
        yield Lines([path((-nib, level), (2 * height, level))], Pen("outline", 1.2, dashed=True))
    yield Lines([path((-nib, part.nib_depth), (0, part.nib_depth), (0, height))], Pen("outline", 1.5))


@in_section.register
def _(part: DappedEnd, placed: Placement, beam: Beam, frame: Frame) -> Iterator[Shape]:
    """The notch is hatched off."""
    _left, top, _right, bottom = part.void(beam.length, beam.section.height)
    xs, depth = (
        [x for x, _y in beam.section.outline()],
        part.level(part.nib_depth - part.nib_cover, beam.section.height),
    )
    void = rectangle(
        frame.x(min(xs)) - 8, frame.y(top) - 8 * (top == 0), frame.x(max(xs)) + 8, frame.y(bottom) + 8 * (top > 0)
    )
    yield Lines([void], Pen(None, fill="paper", opacity=0.85), True)
    edge = top or bottom
    yield Lines(
        [[frame.point(x, edge) for x in chord] for chord in chords(beam.section.outline(), edge)], Pen("outline", 1.5)
    )
    places = over_the_web(beam.section.outline(), depth, part.nib_bars, beam.cover + 14)
    radius = max(2.0, 8 * frame.scale)
    yield Circles([frame.point(x, depth) for x in places], radius, Pen("outline", 0.6, ink_of(part)))


@in_elevation.register
def _(part: DiagonalBars, placed: Placement, beam: Beam, frame: Frame) -> Iterator[Shape]:
    span = complex(beam.length, beam.section.height - 2 * part.inset)
    beyond, middle = 0.5 + 0.8 * WALL / frame.scale / beam.length, complex(beam.length, beam.section.height) / 2
    lines = [on_page(frame, middle - beyond * way, middle + beyond * way) for way in (span, span.conjugate())]
    yield Lines(lines, Pen("steel", max(2.5, min(2 * part.bar_diameter * frame.scale, 9.0))))


@in_section.register
def _(part: DiagonalBars, placed: Placement, beam: Beam, frame: Frame) -> Iterator[Shape]:
    """As they are at the walls."""
    centres = [
        frame.point(x, y)
        for middle in (part.inset, beam.section.height - part.inset)
        for y, count in (
            (middle - part.bar_diameter, ceil(part.count / 2)),
            (middle + part.bar_diameter, part.count // 2),
        )
        for x in over_the_web(beam.section.outline(), middle, count, beam.cover + 35)
    ]
    yield Circles(centres, max(2.0, part.bar_diameter / 2 * frame.scale), Pen("outline", 0.9, "paper"))


@in_elevation.register
def _(part: Stitch, placed: Placement, beam: Beam, frame: Frame) -> Iterator[Shape]:
    (start, end), ink = part.ends(beam.length), ink_of(part)
    side = 1j * (end - start) / abs(end - start)
    if isinstance(part, GluedStitch):
        half = side * part.width / 2
        yield Lines([on_page(frame, start - half, start + half, end + half, end - half)], Pen(ink, 0.8, ink, 0.4), True)
        if part.anchor_force:
            yield Circles(
                on_page(frame, start - 25j * side, end + 25j * side),
                max(2.2, 8 * frame.scale),
                Pen("outline", 0.9, ink),
            )
    elif isinstance(part, DrilledBars):
        plates = [on_page(frame, point - 35 * side, point + 35 * side) for point in (start, end)] * part.plated
        yield Lines([on_page(frame, start, end), *plates], Pen(ink, max(2.2, part.bar_diameter * frame.scale)))


@in_section.register
def _(part: Stitch, placed: Placement, beam: Beam, frame: Frame) -> Iterator[Shape]:
    top, bottom = sorted((part.start_depth, part.end_depth))
    middle, half = (top + bottom) / 2, max((bottom - top) / 2, getattr(part, "width", 8.0) / 2)
    if isinstance(part, DrilledBars):
        places = [frame.x(x) for x in over_the_web(beam.section.outline(), middle, part.count, beam.cover + 30)]
    else:
        web = chords(beam.section.outline(), middle)
        places = [frame.x(web[0][0]) - 3, frame.x(web[-1][1]) + 3]
    yield Lines([[(x, frame.y(middle - half)), (x, frame.y(middle + half))] for x in places], Pen(ink_of(part), 3.0))


def surroundings(beam: Beam, frame: Frame) -> Iterator[Shape]:
    """The walls of a coupling beam, or the line that cuts an end from its beam."""
    top, bottom, left, right = frame.top, frame.y(beam.section.height), frame.left, frame.x(beam.length)
    if beam.sway is not None:
        walls = [rectangle(x, top - 16, x + way * WALL, bottom + 16) for x, way in ((left, -1), (right, 1))]
        yield Lines(walls, Pen("outline", 1.1, "steel", 0.25), True)
    else:
        middle = (top + bottom) / 2
        yield Lines([[(right, top + 1), (right, bottom - 1)]], Pen("concrete", 2.4))
        zigzag = [(right, middle - 7), (right + 7, middle - 3), (right - 7, middle + 3), (right, middle + 7)]
        yield Lines([[(right, top - 10), *zigzag, (right, bottom + 10)]], Pen("outline", 0.9))


def _with_force(beam: Beam, ref: Ref, force: float) -> Beam:
    return edits.with_fields(beam, ref, Vu=force)


def given_forces(beam: Beam, frame: Frame, units: System) -> Iterator[Shape]:
    """Those that are typed in, and come from no load."""
    if isinstance(beam, CouplingBeam) and not beam.hides("Vu"):
        middle = frame.y(beam.section.height / 2)
        for x in (frame.left - WALL / 2, frame.x(beam.length) + WALL / 2):
            yield Lines([*arrow((x, middle), (x, middle - 22), 7), *arrow((x, middle), (x, middle + 22), 7)], _FORCE)
        measure = Measure(number_field(CouplingBeam, "Vu"), beam.Vu, lambda force: beam.changed(Vu=force))
        yield Text(
            frame.left - WALL,
            frame.top - 26,
            f"Vu = ±{FORCE.text(beam.Vu, units)}",
            "live",
            "start",
            backed=True,
            measure=measure,
        )
    for ref, end in beam.active(DappedEnd):
        if end.Vu is not None:
            x, y = frame.point(
                end.face(beam.length) - end.inward * beam.seat(end)[0], end.level(end.nib_depth, beam.section.height)
            )
            tail = y + (34 if end.nib == "top" else -34)
            yield Lines(arrow((x, tail), (x, y), 8), _FORCE, owner=ref)
            measure = Measure(number_field(DappedEnd, "Vu"), end.Vu, partial(_with_force, beam, ref))
            yield Text(x, tail + (tail - y) / 4, FORCE.text(end.Vu, units), "live", backed=True, measure=measure)
