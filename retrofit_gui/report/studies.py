"""The studies of a member on the page. One that has no answer says why."""

from collections.abc import Callable, Iterator
from functools import partial

from reportlab.platypus import Flowable, KeepTogether, Spacer

from retrofit_gui.checks.engine import Result
from retrofit_gui.checks.joint import JointResult
from retrofit_gui.drawing import exhibits
from retrofit_gui.drawing.contours import Contours, stress_exhibit
from retrofit_gui.drawing.elevation import body
from retrofit_gui.drawing.exhibits import Exhibit
from retrofit_gui.drawing.graphs import graph_shapes
from retrofit_gui.drawing.joint import joint_exhibit, joint_sketch
from retrofit_gui.drawing.shapes import Shape
from retrofit_gui.i18n import _
from retrofit_gui.model.beam import Beam, Ref
from retrofit_gui.model.messages import NoAnswer
from retrofit_gui.model.parts.base import Transverse
from retrofit_gui.model.parts.flexural import FacePlate
from retrofit_gui.model.special import LoneEnd
from retrofit_gui.model.units import System
from retrofit_gui.report.picture import PIXELS, Picture
from retrofit_gui.report.style import BODY, HEADING, plain, table
from retrofit_gui.report.views import beam_frame
from retrofit_gui.studies.stress_field import stress_field


def exhibit_on_page(exhibit: Exhibit, units: System, *pictures: Flowable) -> Iterator[Flowable]:
    height = 150 if len(exhibit.graphs) > 1 else 230
    graphs = [Picture(list(graph_shapes(graph, PIXELS, height, units)), 0, height) for graph in exhibit.graphs]
    shares = [max(*map(len, column), 6) + 4 for column in zip(*exhibit.table, strict=True)]
    blocks = [*pictures, *([table(exhibit.table, shares)] if exhibit.table else []), *graphs]
    yield KeepTogether([plain(exhibit.title, HEADING), plain(" ".join(exhibit.notes), BODY), *blocks[:2]])
    yield from (*blocks[2:], Spacer(0, 4))


def _marked(beam: Beam, exhibit: Exhibit, *more: Shape) -> Iterator[Flowable]:
    frame = beam_frame(beam)
    bare = list(body(beam, frame))
    if len(shapes := exhibit.over(bare, beam, frame)) > len(bare):
        yield Picture([*shapes, *more], -34 if more else -14, frame.y(beam.section.height) + 24)


def beam_studies(result: Result, units: System, debonding: bool, response: bool, stresses: bool) -> Iterator[Flowable]:
    beam, scale = result.beam, list[Shape]()
    if isinstance(beam, LoneEnd):
        return

    def along(ref: Ref) -> Exhibit:
        return exhibits.along_plate(result, ref, 1.0, units)

    def worse_end(ref: Ref, plate: FacePlate) -> Exhibit:
        ends = [exhibits.plate_end(result, ref, x, units) for x in plate.extent(beam.length)]
        return max(ends, key=lambda end: abs(end.graphs[0].traces[0].y[0]))

    def field() -> Exhibit:
        contours = Contours(stress_field(result), "major")
        scale.extend(contours.scale(70, -24, units))
        return stress_exhibit(contours, beam, None, 0.0, False, units)

    wanted: list[tuple[str, Callable[[], Exhibit]]] = []
    for ref, plate in beam.active(FacePlate) if debonding else ():
        wanted.append((ref.mark, partial(along, ref)))
        wanted.append((ref.mark, partial(worse_end, ref, plate)))
    if debonding and any(zone.added for _ref, zone in beam.active(Transverse)):
        wanted.append((_("Diagonal crack"), partial(exhibits.across_crack, result, None, units)))
    if response:
        x = (
            max(result["flexure.sagging"], result["flexure.hogging"], key=lambda check: check.utilisation or 0.0).x
            or 0.0
        )
        wanted.append((_("Moment-curvature"), partial(exhibits.moment_curvature, result, x, units)))
        wanted.append((_("Load-deflection"), partial(exhibits.deflection, result, x, units)))
    if stresses:
        wanted.append((_("Stresses"), field))
    for name, make in wanted:
        try:
            exhibit = make()
        except NoAnswer as refusal:
            yield plain(f"{name}: {refusal.reason.text(units)}", BODY)
        else:
            yield from exhibit_on_page(exhibit, units, *_marked(beam, exhibit, *scale))


def joint_study(result: JointResult, units: System) -> Iterator[Flowable]:
    sketch = Picture(joint_sketch(result, None, PIXELS, 110, units)[0], 0, 110)
    yield from exhibit_on_page(joint_exhibit(result, result.joint.peak_stage, units), units, sketch)
