"""Measured against predicted strength, on logarithmic axes."""

from collections.abc import Sequence
from math import ceil, cos, floor, log10, pi, sin

from retrofit_gui.drawing.shapes import THIN, Ink, Lines, Pen, Point, Shape, Text, rectangle, text_width
from retrofit_gui.i18n import _
from retrofit_gui.laboratory.predictions import Prediction, statistics
from retrofit_gui.model.units import System, format_number

# Each group has a colour, a number of corners and a turn, so that colour is not the only signal.
_MARKERS: tuple[tuple[Ink, int, float], ...] = (
    ("accent", 12, 0.0),
    ("straps", 4, pi / 4),
    ("pass", 3, -pi / 2),
    ("live", 4, 0.0),
    ("fail", 3, pi / 2),
)


def _markers(centres: Sequence[Point], group: int, radius: float) -> Lines:
    ink, corners, turn = _MARKERS[group % len(_MARKERS)]
    radius *= 1 if corners > 4 else 1.3
    angles = [turn + 2 * pi * k / corners for k in range(corners)]
    paths = [[(x + radius * cos(angle), y + radius * sin(angle)) for angle in angles] for x, y in centres]
    return Lines(paths, Pen(ink, 0.9, ink, 0.25), True)


def scatter(
    found: Sequence[Prediction], by_code: bool, width: float, height: float, units: System
) -> tuple[list[Shape], dict[int, Point]]:
    """The shapes, and where each specimen that has both values lies. Both kinds of plot get the same axes."""
    title = _("Code, with no factors") if by_code else _("Expected strength")
    shapes: list[Shape] = [Text(58, 12, title, anchor="start")]
    pairs = {k: (x, item.test) for k, item in enumerate(found) if (x := item.code if by_code else item.expected)}
    known = {k: (x, test) for k, (x, test) in pairs.items() if test}
    if (figures := statistics((test, x) for x, test in known.values())) is None:
        return [*shapes, Text(width / 2, height / 2, _("There is no measured strength to plot."), "faint")], {}
    shapes.append(Text(58, 28, figures.text(), "faint", "start"))
    dim = found[0].dim
    size = dim.size(units)
    values = [log10(value / size) for item in found for value in (item.test, item.code, item.expected) if value]
    low, high = min(values) - 0.08, max(values) + 0.08
    left, right, top, bottom = 58.0, width - 14, 40.0, height - 38

    def place(x: float, y: float) -> Point:
        return left + (x - low) / (high - low) * (right - left), bottom - (y - low) / (high - low) * (bottom - top)

    steps = (1, 1.5, 2, 3, 5, 7) if high - low < 1 else (1, 2, 5) if high - low < 4 else (1,)
    for tick in (step * 10.0**power for power in range(floor(low), ceil(high)) for step in steps):
        if low < log10(tick) < high:
            x, y = place(log10(tick), log10(tick))
            shapes.append(Lines([[(x, top), (x, bottom)], [(left, y), (right, y)]], Pen("grid", 0.6)))
            text = format_number(tick)
            shapes += [Text(x, bottom + 10, text, "faint"), Text(left - 5, y, text, "faint", "end")]
    shapes += [
        Lines([rectangle(left, top, right, bottom)], THIN, True),
        Lines([[(left, bottom), (right, top)]], Pen("outline", 1.0)),
        Text(right - 6, bottom - 10, _("Below the line: overestimated"), "faint", "end"),
        Text((left + right) / 2, height - 10, f"{_('Predicted')}, {dim.unit(units)}"),
        Text(12, (top + bottom) / 2, f"{_('Measured')}, {dim.unit(units)}", upright=True),
    ]
    places = {k: place(log10(x / size), log10(test / size)) for k, (x, test) in known.items()}
    groups, level = list(dict.fromkeys(item.group for item in found)), bottom - 28
    widest = max(text_width(group[:30]) for group in groups[: len(_MARKERS)])
    for number, group in reversed(list(enumerate(groups))):
        centres = [point for k, point in places.items() if found[k].group == group]
        shapes.append(_markers(centres, number, 3.6 if len(found) < 100 else 2.6))
        if group and centres and len(groups) <= len(_MARKERS):
            shapes.append(_markers([(right - widest - 18, level)], number, 3.6))
            shapes.append(Text(right - widest - 8, level, group[:30], anchor="start"))
            level -= 15
    return shapes, places
