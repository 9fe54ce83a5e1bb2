"""How much of a bar or a plate can be counted at each place along it."""

from dataclasses import dataclass
from math import inf

import numpy as np

from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.mechanics.arrays import Flags, Floats, columns, ratio, within
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.parts import Bars, GroovedBars, NsmFrp
from retrofit_gui.model.parts.flexural import Flexural
from retrofit_gui.model.sections import width_at

END_COVER = 75.0  # Bars that stop this near a member's end are taken to reach it.


@dataclass(frozen=True)
class CutOff:
    """One end of a layer of bars, infinitely far away if they are anchored. `inward` is 1 at their left end.

    Within `extension` of it, no more of the layer counts than the share that other bars take over by a lap. If it
    is `shifted`, as in EN 1992, the rest only begins to develop from there. A lap of length `overlap` only makes up
    what the other bars, which develop over `other_length`, have lost.
    """

    x: float
    inward: int
    length: float
    extension: float
    lapped: float
    shifted: bool = False
    overlap: float = 0.0
    other_length: float = inf


@dataclass(frozen=True)
class BarRun:
    ref: Ref
    bars: Bars
    area: float
    diameter: float
    fy: float
    development_length: float
    start: float
    end: float
    cut_offs: list[CutOff]

    def present(self, x: Floats) -> Flags:
        return (x >= self.start) & (x <= self.end)

    def jumps(self) -> list[float]:
        return [cut.x + cut.inward * cut.extension for cut in self.cut_offs]

    def kinks(self) -> list[float]:
        ends = [cut.x + cut.inward * (cut.extension + cut.length) for cut in self.cut_offs if cut.shifted]
        return [x for cut in self.cut_offs for x in (cut.x, cut.x + cut.inward * cut.length)] + ends


def _from_cut_offs(bars: list[BarRun], x: Floats) -> tuple[Floats, ...]:
    """The distance inwards, length, extension and lapped share: a row for each cut-off."""
    rows = [(cut.x, cut.inward, cut.length, cut.extension, cut.lapped) for run in bars for cut in run.cut_offs]
    place, inward, *rest = columns(rows, 5)
    return inward * (x - place), *rest


def _least_by_layer(bars: list[BarRun], by_cut_off: Floats) -> Floats:
    shares, row = np.ones((len(bars), by_cut_off.shape[1])), 0
    for share, run in zip(shares, bars, strict=True):
        if run.cut_offs:
            np.minimum(by_cut_off[row], by_cut_off[row + len(run.cut_offs) - 1], out=share)
            row += len(run.cut_offs)
    return shares


def developed_shares(bars: list[BarRun], x: Floats) -> Floats:
    """A row for each layer, a column for each place."""
    reach, length, _extension, _lapped = _from_cut_offs(bars, x)
    return _least_by_layer(bars, within(reach / length, 0.0, 1.0))


def counted_shares(bars: list[BarRun], x: Floats) -> Floats:
    """As `developed_shares`, less what the extensions of the cut-offs take."""
    reach, length, extension, lapped = _from_cut_offs(bars, x)
    developed, cuts = within(reach / length, 0.0, 1.0), [(run, cut) for run in bars for cut in run.cut_offs]
    shifted = any(cut.shifted for _run, cut in cuts)
    if not (shifted or any(cut.lapped for _run, cut in cuts)):
        return _least_by_layer(bars, developed * (reach >= extension))
    overlap, other_length, own = columns([(c.overlap, c.other_length, run.development_length) for run, c in cuts], 3)
    if shifted:
        alone, other = (reach - extension) / own, (overlap - reach - extension) / other_length
    else:
        alone = developed * (reach >= extension)
        other = (overlap - reach >= extension) * (overlap - reach) * own / (length * other_length)
    spliced = lapped * within(np.minimum(ratio(reach, overlap), 1 - other), 0.0, 1.0)
    return _least_by_layer(bars, within(alone, np.minimum(developed, spliced), 1.0))


def _code_development_length(assessment: Assessment, bars: Bars) -> float:
    beam, diameter = assessment.beam, bars.bar_diameter
    inside = width_at(beam.section.outline(), bars.depth) - 2 * beam.cover - bars.count * diameter
    cover = min(beam.cover, bars.depth - diameter / 2, assessment.height - bars.depth - diameter / 2)
    roomy = cover >= diameter and inside >= 2 * diameter * (bars.count - 1)
    top = assessment.code.is_top_bar(assessment.height, bars.depth)
    return assessment.code.development_length(beam.concrete, bars.fy, diameter, roomy, top)


def _lap(assessment: Assessment, bars: Bars, x: float, inward: int) -> tuple[float, float, float]:
    """The share of a layer that other bars at its level carry on from its cut-off at `x`; the shortest lap; and the
    longest development length of those bars.
    """
    length = assessment.beam.length
    far, area, overlaps, lengths = bars.extent(length)[inward > 0], 0.0, [], []
    for _ref, other in assessment.active(Bars):
        outer, inner = other.extent(length)[::inward]
        carries_on = inward * (x - outer) > 0 and 0 < inward * (inner - x) < inward * (far - x)
        if carries_on and abs(other.depth - bars.depth) <= 2 * max(bars.bar_diameter, other.bar_diameter):
            area += other.count * other.bar_area * other.fy
            overlaps.append(inward * (inner - x))
            lengths.append(other.development_length or _code_development_length(assessment, other))
    return (
        min(area / (bars.count * bars.bar_area * bars.fy), 1.0),
        min(overlaps, default=0.0),
        max(lengths, default=inf),
    )


def _cut_off(assessment: Assessment, bars: Bars, inward: int, length: float) -> CutOff | None:
    beam, x = assessment.beam, bars.extent(assessment.beam.length)[inward < 0]

    def from_end(place: float) -> float:
        return place if inward > 0 else beam.length - place

    if from_end(x) <= END_COVER and (bars.anchored_start if inward > 0 else bars.anchored_end):
        return None
    # Bars need not run on past a simple end support or a free end.
    outer = min(beam.supports, key=lambda support: from_end(support.x))
    simple_end = outer.kind == "pin" and from_end(outer.x) <= assessment.height
    free_end = from_end(x) < min(assessment.height, from_end(outer.x))
    if from_end(x) <= END_COVER or free_end or (simple_end and from_end(x) <= from_end(outer.x) + outer.width / 2):
        return CutOff(x, inward, length, 0.0, 0.0)
    extension = assessment.code.cut_off_extension(max(bars.depth, assessment.height - bars.depth), bars.bar_diameter)
    lapped, overlap, other = _lap(assessment, bars, x, inward)
    return CutOff(
        x,
        inward,
        length * (assessment.code.lap_factor if lapped else 1.0),
        extension,
        lapped,
        assessment.code.shift_share > 0,
        overlap,
        other,
    )


def bar_runs(assessment: Assessment) -> list[BarRun]:
    runs = []
    for ref, bars in assessment.active(Bars):
        length = bars.development_length or _code_development_length(assessment, bars)
        left, right = (_cut_off(assessment, bars, inward, length) for inward in (1, -1))
        fy, cut_offs = assessment.capped(bars.fy, assessment.code.greatest_fy), [cut for cut in (left, right) if cut]
        start, end = left.x if left else -inf, right.x if right else inf
        runs.append(BarRun(ref, bars, bars.count * bars.bar_area, bars.bar_diameter, fy, length, start, end, cut_offs))
    return runs


@dataclass(frozen=True)
class PlateRun:
    """Added reinforcement between its ends, which are infinitely far if anchored. It counts once it is developed.

    Plates that overlap on one face are taken as stacked, so `stiffness` is that of the thickest stack it is in. Under
    EN 1992 it counts only a `shift` further in, for the tension that shear adds. Under other codes, bars in grooves
    have a shift that makes up the extension of a cut-off.
    """

    ref: Ref
    plate: Flexural
    stiffness: float
    development_length: float
    start: float
    end: float
    shift: float = 0.0

    def present(self, x: Floats) -> Flags:
        return (x >= self.start) & (x <= self.end)

    def counted(self, x: Floats) -> Flags:
        idle = self.development_length + self.shift
        return (x >= self.start + idle) & (x <= self.end - idle)

    def counts_at(self, x: float) -> bool:
        idle = self.development_length + self.shift
        return self.start + idle <= x <= self.end - idle

    def jumps(self) -> list[float]:
        places = (self.start, self.start + self.development_length, self.end - self.development_length, self.end)
        shifted = (places[1] + self.shift, places[2] - self.shift) if self.shift else ()
        return [x for x in (*places, *shifted) if abs(x) < inf]


def _stack_stiffness(assessment: Assessment, plate: Flexural) -> float:
    start, end = plate.extent(length := assessment.beam.length)
    alike = [
        (*other.extent(length), other.stiffness)
        for _ref, other in assessment.active(Flexural)
        if other.surface == plate.surface
    ]
    return max(sum(k for first, last, k in alike if first <= x < last) for x, _last, _k in alike if start <= x < end)


def _anchorage_length(assessment: Assessment, plate: Flexural, stiffness: float) -> float:
    concrete, guide = assessment.beam.concrete, assessment.guide.anchorage
    if isinstance(plate, NsmFrp):
        rupture = assessment.rupture_strain(plate.material)
        return guide.groove_development_length(plate.bar_area, plate.perimeter, plate.modulus, rupture)
    if isinstance(plate, GroovedBars):
        return assessment.code.development_length(concrete, plate.fy, plate.bar_diameter, roomy=False, top=False)
    return guide.development_length(concrete.fc, stiffness)


def plate_runs(assessment: Assessment) -> list[PlateRun]:
    runs, length = [], assessment.beam.length
    for ref, plate in assessment.active(Flexural):
        (start, end), stiffness = plate.extent(length), _stack_stiffness(assessment, plate)
        left, right = plate.runs_on(length)
        start, end = -inf if left else start, inf if right else end
        shift = assessment.code.shift_share * 0.9 * assessment.height
        anchorage = _anchorage_length(assessment, plate, stiffness)
        if assessment.design and isinstance(plate, NsmFrp | GroovedBars):
            extension = assessment.code.cut_off_extension(
                max(plate.depth, assessment.height - plate.depth), plate.bar_diameter
            )
            shift = shift or max(extension - anchorage, 0.0)
        runs.append(PlateRun(ref, plate, stiffness, anchorage, start, end, shift))
    return runs
