"""Shear carried by stirrups."""

from collections.abc import Iterator
from dataclasses import replace
from math import cos, inf, radians, sin

from retrofit_gui.checks.actions.faces import support_faces
from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.records import Mode
from retrofit_gui.checks.shear.contribution import Contribution, catches, contribution, explain_share
from retrofit_gui.checks.shear.cracks import Cracks
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts import Stirrups
from retrofit_gui.model.parts.base import Transverse
from retrofit_gui.model.units import ANGLE, AREA, FORCE, LENGTH, STRESS


def inclination_factor(angle: float) -> float:
    return sin(radians(angle)) + cos(radians(angle))


def _extent(stirrups: Stirrups, assessment: Assessment) -> tuple[float, float]:
    """The first stirrup off a support also serves half a spacing towards it, as the code's formula presumes."""
    length = assessment.beam.length
    ends = list(stirrups.extent(length))
    zones = [other.extent(length) for _ref, other in assessment.active(Stirrups)]
    for face in support_faces(assessment) if ends != [0, length] else ():
        side = int(face.direction < 0)
        gap = face.direction * (ends[side] - face.x)
        low, high = sorted((face.x, ends[side]))
        if 0 < gap <= 0.4 * assessment.height and not any(start < high and end > low for start, end in zones):
            ends[side] -= face.direction * min(gap, stirrups.spacing / 2)
    return ends[0], ends[1]


def gaps(stirrups: Transverse, assessment: Assessment, longest: float) -> Iterator[tuple[float, float]]:
    """Those, up to the `longest`, between this zone's last stirrups and the first of the next zones."""
    start, end = stirrups.extent(assessment.beam.length)
    zones = [other.extent(assessment.beam.length) for _ref, other in assessment.active(Stirrups)]
    before = max((last for first, last in zones if first < start), default=-inf)
    after = min((first for first, last in zones if last > end), default=inf)
    for low, high in ((before, start), (end, after)):
        if 0 < high - low <= longest and not any(low < s.x < high for s in assessment.beam.supports):
            yield low, high


def end_gaps(assessment: Assessment) -> Iterator[tuple[Ref, float, float]]:
    """Those, up to the beam's height, at the ends of a clear span: the nearest zone, the end, and its first stirrup.

    An indirect support, such as a nib, has hangers there.
    """
    zones = [(ref, *zone.extent(assessment.beam.length)) for ref, zone in assessment.active(Stirrups)]
    for bay in assessment.bays:
        start, end = bay.clear
        if inside := [zone for zone in zones if zone[1] < end and zone[2] > start]:
            left, right = min(inside, key=lambda zone: zone[1]), max(inside, key=lambda zone: zone[2])
            if 0 < left[1] - start <= assessment.height and not (bay.left and bay.left.indirect):
                yield left[0], start, left[1]
            if 0 < end - right[2] <= assessment.height and not (bay.right and bay.right.indirect):
                yield right[0], end, right[2]


@contribution.register
def _stirrups(stirrups: Stirrups, ref: Ref, cracks: Cracks) -> Contribution:
    assessment, code = cracks.assessment, cracks.assessment.code
    crossing = cracks.crossing(stirrups, *_extent(stirrups, assessment))
    # Such a gap is one more spacing, and each of the two zones provides half of its steel.
    for low, high in gaps(stirrups, assessment, max(code.spacing_share, 0.5) * assessment.height):
        bridged = cracks.crossing(stirrups, low, high).share * min(stirrups.spacing / (high - low), 1.0) / 2
        crossing = replace(crossing, share=crossing.share + bridged)
    caught = catches(stirrups, crossing, assessment.beam.length)
    area, fy = stirrups.legs * stirrups.bar_area, assessment.capped(stirrups.fy, code.greatest_fyt)
    per_depth = area * fy * inclination_factor(stirrups.angle) / stirrups.spacing
    force = caught * crossing.share * per_depth * cracks.web.depth

    def explain(sheet: Sheet, row: int, symbol: str) -> None:
        sheet.given("A_v", area, AREA, Msg("Area of all legs, less any corrosion"))
        sheet.given("f_yt", fy, STRESS, Msg("Yield strength"), code.steel_cap_rule if fy < stirrups.fy else None)
        sheet.given("s", stirrups.spacing, LENGTH, Msg("Spacing"))
        incline = ""
        if stirrups.resists:
            sheet.given("α", stirrups.angle, ANGLE, Msg("Angle to the beam's axis"))
            incline = " * (sin(α) + cos(α))"
        formula = f"{symbol} = {explain_share(sheet, crossing.share[row], caught[row])}A_v * f_yt{incline} * d / s"
        sheet.step(formula, force[row], FORCE, Msg("Shear carried by the stirrups"), code.stirrups_rule)

    return Contribution(ref, stirrups, "stirrups", crossing, force, lambda _row: Mode.STIRRUP_YIELD, explain)
