"""Locked zones, and the marks of parts that are locked or only assumed."""

from collections.abc import Iterator

from retrofit_gui.built.placements import Placement
from retrofit_gui.drawing.parts import in_elevation, in_section, ink_of
from retrofit_gui.drawing.shapes import Frame, Ink, Lines, Pen, Shape, rectangle
from retrofit_gui.i18n import _
from retrofit_gui.model.beam import Beam, Ref
from retrofit_gui.model.parts import DappedEnd, KeepClear
from retrofit_gui.model.parts.base import PartBase

_BAND = 7.0


def tag(ref: Ref, part: PartBase) -> str:
    if type(part) is DappedEnd and part.assumed:
        return _("{mark} (steel assumed)").format(mark=ref.mark)
    return _("{mark} (locked)").format(mark=ref.mark) if part.is_locked else ref.mark


@ink_of.register
def _ink(part: KeepClear) -> Ink:
    return "near"


@in_elevation.register
def _crossed_out(part: KeepClear, placed: Placement, beam: Beam, frame: Frame) -> Iterator[Shape]:
    (left, right), top, bottom = map(frame.x, part.extent(beam.length)), frame.top, frame.y(beam.section.height)
    top, bottom = {
        "all": (top - _BAND, bottom + _BAND),
        "top": (top - _BAND, top),
        "sides": (top, bottom),
        "bottom": (bottom, bottom + _BAND),
    }[part.face]
    yield Lines([rectangle(left, top, right, bottom)], Pen("near", 1.0, "near", 0.12, dashed=True), True)
    yield Lines([[(left, top), (right, bottom)], [(left, bottom), (right, top)]], Pen("near", 0.8))


@in_section.register
def _closed_faces(part: KeepClear, placed: Placement, beam: Beam, frame: Frame) -> Iterator[Shape]:
    xs = [frame.x(x) for x, _depth in beam.section.outline()]
    a, b, c, d = rectangle(min(xs) - _BAND, frame.top - _BAND, max(xs) + _BAND, frame.y(beam.section.height) + _BAND)
    paths = {"all": [[a, b, c, d, a]], "top": [[a, b]], "sides": [[a, d], [b, c]], "bottom": [[d, c]]}[part.face]
    yield Lines(paths, Pen("near", 1.5, dashed=True))
