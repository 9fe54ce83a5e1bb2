"""A member's trusses, dapped ends and backbone on the page."""

from collections.abc import Iterator

from reportlab.platypus import Flowable

from retrofit_gui.checks.engine import Result
from retrofit_gui.drawing.elevation import body
from retrofit_gui.drawing.exhibits import Exhibit
from retrofit_gui.drawing.regions import views
from retrofit_gui.drawing.shapes import Frame
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.units import System
from retrofit_gui.report.picture import PIXELS, Picture
from retrofit_gui.report.studies import exhibit_on_page

_TALLEST, _MARGIN = 300.0, 50.0


def _close_up(beam: Beam, exhibit: Exhibit) -> Iterator[Flowable]:
    if exhibit.focus:
        start, end = exhibit.focus
        scale = min((PIXELS - 2 * _MARGIN) / (end - start), _TALLEST / beam.section.height)
        frame = Frame((PIXELS - scale * (start + end)) / 2, 0.0, scale)
        yield Picture(
            exhibit.over(body(beam, frame), beam, frame),
            -_MARGIN,
            frame.y(beam.section.height) + _MARGIN,
            clipped=True,
        )


def regions(result: Result, units: System) -> Iterator[Flowable]:
    for view in views(result, units):
        exhibit = view.exhibit(units)
        yield from exhibit_on_page(exhibit, units, *_close_up(result.beam, exhibit))
