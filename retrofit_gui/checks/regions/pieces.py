"""Every bar, strap and strip of a member as a straight piece in elevation. A point is x + depth·j."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, singledispatch
from itertools import pairwise
from math import ceil, pi, radians, sin, sqrt
from typing import Literal, cast

from retrofit_gui.built.bars import END_COVER
from retrofit_gui.built.plates import Patch
from retrofit_gui.built.web import SAME_PLACE, WebZone
from retrofit_gui.checks.anchorage import anchor_strength
from retrofit_gui.checks.anchorage.anchors import AnchoredStretch, anchored_stretches
from retrofit_gui.checks.anchorage.bar_runs import bar_runs
from retrofit_gui.checks.anchorage.plate_runs import plate_runs
from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.regions.grips import Grip, embedded_steel, glued_frp, glued_steel, grooved_frp
from retrofit_gui.codes.concrete.strut_and_tie import GREATEST_FY
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.catalogue import bar_size
from retrofit_gui.model.parts import (
    DappedEnd,
    DiagonalBars,
    DrilledBars,
    FrpPlate,
    FrpStrip,
    FrpWrap,
    SideFrp,
    SteelStraps,
    SteelStrip,
    Stirrups,
)
from retrofit_gui.model.parts.base import PartBase
from retrofit_gui.model.parts.bonded import DESIGN_BOND_STRESS
from retrofit_gui.model.sections import faces, width_at
from retrofit_gui.model.special import LoneEnd

Role = Literal["bars", "stirrups", "nib", "hanger", "secondary", "diagonal", "added"]
_SLICE = 60.0
_TIP_COVER = 25.0


@dataclass(frozen=True)
class Piece:
    """All its legs, or both faces, together. An end that is `held` is anchored in full, or closed round the section.

    `anchors` gives each one's place and force. `width` is what it covers of a surface, and 0 if it is embedded.
    A stirrup stands for the `spread` of its zone to its left and right, halfway to the next ones.
    """

    ref: Ref
    role: Role
    start: complex
    end: complex
    grip: Grip
    held: tuple[bool, bool] = (False, False)
    anchors: tuple[tuple[complex, float], ...] = ()
    width: float = 0.0
    spread: tuple[float, float] = (0.0, 0.0)

    @cached_property
    def length(self) -> float:
        return abs(self.end - self.start)

    @cached_property
    def way(self) -> complex:
        return (self.end - self.start) / self.length


def _diameter(area: float) -> float:
    return sqrt(4 * area / pi)


def development_length(assessment: Assessment, fy: float, area: float, roomy: bool = False, top: bool = False) -> float:
    """Of a straight bar with this area."""
    return assessment.code.development_length(assessment.beam.concrete, fy, _diameter(area), roomy, top)


def _slices(left: float, right: float) -> Iterator[tuple[float, float]]:
    """The middle and the width of each."""
    count = max(ceil((right - left) / _SLICE - 1e-6), 1)
    return ((left + (right - left) * (k + 0.5) / count, (right - left) / count) for k in range(count))


@singledispatch
def _pieces(part: PartBase, ref: Ref, assessment: Assessment) -> Iterator[Piece]:
    """Of a part that is built as it was drawn."""
    raise NotImplementedError(type(part))


def _upright(zone: WebZone, x: float) -> tuple[complex, complex]:
    top, bottom = zone.band
    return complex(x + zone.shift(top), top), complex(x + zone.shift(bottom), bottom)


def _stirrups(assessment: Assessment) -> Iterator[Piece]:
    """They are spread at no more than their spacing, and count for no more steel than that spacing gives."""
    zones = assessment.member.stirrups.zones
    for zone in zones:
        part, places = cast(Stirrups, zone.part), [x for x, _x in zone.pieces]
        pitch = (places[-1] - places[0]) / (len(places) - 1)
        area, fy = min(pitch / part.spacing, 1.0) * part.legs * part.bar_area, assessment.capped(part.fy, GREATEST_FY)
        # Where one zone ends and the next begins there is one stirrup, and each zone gives half of it.
        shared = [
            any(other is not zone and abs(other.along[1 - side] - end) < SAME_PLACE for other in zones)
            for side, end in enumerate(zone.along)
        ]
        whole, half = embedded_steel(area, fy, 0.0), embedded_steel(area / 2, fy, 0.0)
        for x in places:
            is_shared = (x == places[0] and shared[0]) or (x == places[-1] and shared[1])
            spread = max(places[0] - x, -pitch / 2), min(places[-1] - x, pitch / 2)
            yield Piece(
                zone.ref, "stirrups", *_upright(zone, x), half if is_shared else whole, (True, True), spread=spread
            )


def _anchored_at(
    assessment: Assessment, zone: WebZone, stretches: list[AnchoredStretch], x: float
) -> AnchoredStretch | None:
    """Where zones overlap, the first has the anchors, so that adding another takes nothing from it."""
    earlier = (other for other in assessment.member.wraps.zones if other.ref < zone.ref)
    if not stretches or any(other.along[0] < x < other.along[1] for other in earlier):
        return None
    return next((stretch for stretch in stretches if stretch.start <= x <= stretch.end), None)


def _bonded(assessment: Assessment, zone: WebZone) -> Iterator[Piece]:
    part, (top, bottom) = cast(FrpWrap | SteelStraps, zone.part), zone.band
    scheme, sine = part.scheme if isinstance(part, FrpWrap) else "sides", sin(radians(part.inclination))
    reach = (bottom - top) / sine / (2 if scheme == "sides" else 1)
    stretches, grips = anchored_stretches(assessment, zone), dict[float, Grip]()
    for x, along in (cut for piece in zone.pieces for cut in _slices(*piece)):
        width = round(along * sine, 6)
        if width not in grips:
            if isinstance(part, FrpWrap):
                grips[width] = glued_frp(assessment, part.material, part.plies, 2 * width, scheme, reach, sine)
            else:
                grips[width] = glued_steel(assessment, 2 * width, part.thickness, part.fy, part.bond_stress)
        grip, (start, end), fixings = grips[width], _upright(zone, x), []
        if anchored := _anchored_at(assessment, zone, stretches, x):
            force = (
                2 * anchored.force * anchor_strength.sharing(assessment, anchored.row, zone) * along / anchored.served
            )
            if isinstance(part, FrpWrap):
                force = min(force / assessment.guide.shear.anchor_margin, grip.strength)
            else:  # A bolt's hole takes its diameter out of a strap.
                force = min(force, max(1 - anchored.row.part.diameter / anchored.served, 0.0) * grip.strength)
            fixings = [
                (start + (end - start) * (y - top) / (bottom - top), force) for y in (anchored.top, anchored.bottom)
            ]
        if grip.bond or fixings or scheme == "full":
            yield Piece(
                zone.ref, "added", start, end, grip, (scheme == "full", scheme != "sides"), tuple(fixings), width
            )


@_pieces.register
def _(part: FrpStrip | SteelStrip, ref: Ref, assessment: Assessment) -> Iterator[Piece]:
    """Like a wrap, it stops at a flange."""
    (first, last), web = part.ends(assessment.beam.length), faces(assessment.beam.section.outline())
    depths = [min(max(point.imag, web.web_top), web.web_bottom) for point in (first, last)]
    if depths[0] == depths[1] and not first.imag == last.imag == depths[0]:
        return
    start, end = (
        point if depth == point.imag else point + (last - first) * (depth - point.imag) / (last - first).imag
        for point, depth in zip((first, last), depths, strict=True)
    )
    for middle, width in _slices(-part.width / 2, part.width / 2):
        grip = (
            glued_frp(assessment, part.material, part.plies, 2 * width)
            if isinstance(part, FrpStrip)
            else glued_steel(assessment, 2 * width, part.thickness, part.fy, part.bond_stress)
        )
        ends = [point + 1j * middle * (end - start) / abs(end - start) for point in (start, end)]
        if not web.web_top <= (ends[0] + ends[1]).imag / 2 <= web.web_bottom:
            continue
        force = 2 * (part.anchor_force or 0.0) * width / part.width
        yield Piece(ref, "added", ends[0], ends[1], grip, anchors=((ends[0], force), (ends[1], force)), width=width)


def nuts(part: DrilledBars, assessment: Assessment) -> tuple[bool, bool]:
    """Which ends have one. A nut can be fitted only where the bar comes out at a face, or in a pocket in it."""
    (start, end), side = part.ends(assessment.beam.length), assessment.beam.side()
    beyond = (END_COVER + 1e-3) * (end - start) / abs(end - start)
    return part.plated and not side.contains(start - beyond), part.plated and not side.contains(end + beyond)


@_pieces.register
def _(part: DrilledBars, ref: Ref, assessment: Assessment) -> Iterator[Piece]:
    fy = assessment.capped(part.fy, GREATEST_FY)
    grip = embedded_steel(part.count * part.bar_area, fy, development_length(assessment, part.fy, part.nominal_area))
    yield Piece(ref, "added", *part.ends(assessment.beam.length), grip, nuts(part, assessment))


@_pieces.register
def _(part: DiagonalBars, ref: Ref, assessment: Assessment) -> Iterator[Piece]:
    grip = embedded_steel(part.count * part.bar_area, assessment.capped(part.fy, assessment.code.greatest_fy), 0.0)
    for left, right in pairwise([part.inset, assessment.height - part.inset, part.inset]):
        yield Piece(ref, "diagonal", complex(0, left), complex(assessment.beam.length, right), grip, (True, True))


@_pieces.register
def _(part: DappedEnd, ref: Ref, assessment: Assessment) -> Iterator[Piece]:
    beam, height, fy = assessment.beam, assessment.height, assessment.capped(part.fy, GREATEST_FY)
    nib, depth = part.projection(beam.length), part.nib_depth - part.nib_cover

    def at(from_tip: float, from_flush_face: float) -> complex:
        return complex(from_tip if part.inward > 0 else beam.length - from_tip, part.level(from_flush_face, height))

    if part.nib_bars:
        area, reach = bar_size(part.nib_bar_size).area, min(nib + part.nib_bar_reach, beam.length)
        diameter, level = _diameter(area), part.level(depth, height)
        gaps = width_at(beam.section.outline(), level) - 2 * beam.cover - part.nib_bars * diameter
        roomy = (
            min(beam.cover, part.nib_cover - diameter / 2) >= diameter and gaps >= 2 * (part.nib_bars - 1) * diameter
        )
        length = development_length(assessment, part.fy, area, roomy, assessment.code.is_top_bar(height, level))
        held = part.tip_anchored, isinstance(beam, LoneEnd) and reach == beam.length
        tip = 0.0 if part.tip_anchored else min(_TIP_COVER, nib / 2)
        yield Piece(
            ref, "nib", at(tip, depth), at(reach, depth), embedded_steel(part.nib_bars * area, fy, length), held
        )
    if part.hangers:
        grip, x = embedded_steel(part.hangers * bar_size(part.hanger_size).area, fy, 0.0), nib + part.hanger_at
        yield Piece(ref, "hanger", at(x, 0.0), at(x, height), grip, (True, True))
    for legs, size, upright in (
        (part.secondary, part.secondary_size, False),
        (part.nib_stirrups, part.nib_stirrup_size, True),
    ):
        for k in range(layers := ceil(legs / 2)):
            share = (k + 1) / (layers + 1)
            x, y = nib * (1 + share) / 2, depth * (1 - 2 * share / 3)
            ends = (at(x, 0.0), at(x, part.nib_depth)) if upright else (at(0.0, y), at(nib + part.hanger_at, y))
            yield Piece(
                ref, "secondary", *ends, embedded_steel(legs * bar_size(size).area / layers, fy, 0.0), (True, True)
            )


def _along_the_beam(assessment: Assessment) -> Iterator[Piece]:
    """Bars that stop at a notch, and are anchored there, are cut to the concrete later."""
    length = assessment.beam.length

    def ends(start: float, end: float, depth: float) -> tuple[complex, complex]:
        return complex(max(start, 0.0), depth), complex(min(end, length), depth)

    for bars in bar_runs(assessment):
        grip, (left, right) = embedded_steel(bars.area, bars.fy, bars.development_length), bars.layer.ends
        yield Piece(
            bars.ref, "bars", *ends(bars.start, bars.end, bars.bars.depth), grip, (left.anchored, right.anchored)
        )
    for run in plate_runs(assessment):
        patch, along = run.patch, run.patch.along
        holes = [
            (x, anchor_strength.capacity(assessment, row, patch))
            for row in assessment.member.anchors
            for x in row.places_on(patch)
        ]
        for depth, width, grip in _levels(assessment, patch, run.development_length):
            fixings = tuple((complex(x, depth), force) for x, force in holes)
            yield Piece(run.ref, "added", *ends(*along, depth), grip, patch.anchored, fixings, width)


def _levels(assessment: Assessment, patch: Patch, development: float) -> Iterator[tuple[float, float, Grip]]:
    """A plate that lies on another is given a token width, so that only the strongest of them counts."""
    plate = patch.part
    depth, frp = plate.levels(assessment.beam.section)[0], plate.frp
    token = 1e-3 * any(patch.lies_on(other) for other in assessment.member.plates if other is not patch)
    if isinstance(plate, SideFrp):
        for middle, width in _slices(*patch.strips[0]):
            yield middle, width, glued_frp(assessment, plate.material, plate.plies, 2 * width)
    elif isinstance(plate, FrpPlate):
        yield depth, token, glued_frp(assessment, plate.material, plate.plies, patch.width)
    elif patch.groove is None:
        yield depth, token, glued_steel(assessment, patch.width, plate.skin, plate.yield_stress, DESIGN_BOND_STRESS)
    elif frp:
        yield depth, 0.0, grooved_frp(assessment, frp, plate.section_area, development)
    else:
        fy = assessment.capped(plate.yield_stress, assessment.code.greatest_fy)
        yield depth, 0.0, embedded_steel(plate.section_area, fy, development)


@lru_cache(maxsize=4)
def _whole(assessment: Assessment) -> list[Piece]:
    """Cut to the concrete. An added piece that a notch cuts is free there."""
    side, found = assessment.beam.side(), []
    member = assessment.member
    singles: list[tuple[Ref, PartBase]] = [*member.stitches, *member.diagonals, *member.dapped_ends]
    others = [*_stirrups(assessment), *(piece for zone in member.wraps.zones for piece in _bonded(assessment, zone))]
    others += [piece for ref, part in singles for piece in _pieces(part, ref, assessment)]
    others.sort(key=lambda piece: piece.ref)
    for piece in (*_along_the_beam(assessment), *others):
        left, right = sorted((piece.start.real, piece.end.real))
        if piece.start == piece.end or (piece.role == "added" and not assessment.can_bond and not all(piece.held)):
            continue
        top, bottom = sorted((piece.start.imag, piece.end.imag))
        clear = all(right <= x0 or left >= x1 or bottom < y0 or top > y1 for x0, y0, x1, y1 in side.voids)
        if clear and min(left, top, side.length - right, side.height - bottom) >= 0:
            found.append(piece)
        elif inside := side.clipped(piece.start, piece.end):
            kept = [
                piece.role != "added" or abs(a - b) < 1e-6
                for a, b in zip(inside, (piece.start, piece.end), strict=True)
            ]
            fixings = tuple(fixing for fixing in piece.anchors if side.contains(fixing[0]))
            held = piece.held[0] and kept[0], piece.held[1] and kept[1]
            found.append(replace(piece, start=inside[0], end=inside[1], held=held, anchors=fixings))
    return found


def pieces(assessment: Assessment, start: float, end: float) -> list[Piece]:
    """Those that come between two places."""
    return [
        p for p in _whole(assessment) if min(p.start.real, p.end.real) <= end and max(p.start.real, p.end.real) >= start
    ]
