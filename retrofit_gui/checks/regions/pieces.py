"""Every bar, strap and strip of a member as a straight piece in elevation. A point is x + depth·j."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial, singledispatch
from itertools import pairwise
from math import ceil, isinf, pi, radians, sin, sqrt
from typing import Literal

from retrofit_gui.checks.anchorage import anchor_strength, anchors
from retrofit_gui.checks.anchorage.development import END_COVER, bar_runs, plate_runs
from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.regions.prismatic import prismatic
from retrofit_gui.codes import flores, research
from retrofit_gui.codes.concrete import aci318
from retrofit_gui.codes.frp import aci440
from retrofit_gui.codes.rules import OWN
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.catalogue import bar_size
from retrofit_gui.model.materials import STEEL_MODULUS, Frp
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts import (
    DappedEnd,
    DiagonalBars,
    DrilledBars,
    FrpStrip,
    FrpWrap,
    SideFrp,
    SteelStraps,
    SteelStrip,
    Stirrups,
)
from retrofit_gui.model.parts.base import PartBase, Transverse
from retrofit_gui.model.parts.bonded import DESIGN_BOND_STRESS
from retrofit_gui.model.parts.flexural import FacePlate, Flexural
from retrofit_gui.model.sections import faces, width_at
from retrofit_gui.model.special import LoneEnd
from retrofit_gui.model.units import AREA, CONCRETE_STRESS, FORCE, LENGTH, STIFFNESS, STRAIN, STRESS, THICKNESS

Role = Literal["bars", "stirrups", "nib", "hanger", "secondary", "diagonal", "added"]
_SLICE = 60.0
_TIP_COVER = 25.0


@dataclass(frozen=True)
class Grip:
    """A piece carries at most `strength`. Its bond carries `bond` from `length` on, and less in proportion before.

    `explain` states them as F_u, F_b and l_b.
    """

    strength: float
    bond: float
    length: float
    explain: Callable[[Sheet], None]
    area: float = 0.0
    psi: float = 1.0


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


def _steel(area: float, fy: float, length: float) -> Grip:
    def explain(sheet: Sheet) -> None:
        sheet.given("A_s", area, AREA, Msg("Area of all legs, less any corrosion"))
        sheet.given("f_y", fy, STRESS, Msg("Yield strength"))
        sheet.step("F_u = A_s * f_y", area * fy, FORCE, Msg("Force at yield"))
        if length:
            sheet.given("l_b", length, LENGTH, Msg("Development length"))

    return Grip(area * fy, area * fy, length, explain, area)


def _glued_steel(assessment: Assessment, width: float, thickness: float, fy: float, stress: float) -> Grip:
    energy = flores.fracture_energy(assessment.beam.concrete.fc)
    bond = width * (2 * energy * STEEL_MODULUS * thickness) ** 0.5

    def explain(sheet: Sheet) -> None:
        sheet.given("b_s", width, LENGTH, Msg("Width, on all faces together"))
        sheet.given("t_s", thickness, THICKNESS, Msg("Thickness"))
        sheet.given("f_ys", fy, STRESS, Msg("Yield strength"))
        sheet.given("E_s", STEEL_MODULUS, STRESS, Msg("Modulus"))
        sheet.given("f_adh", stress, CONCRETE_STRESS, Msg("Bond stress"), flores.MODEL)
        sheet.given("G_f", energy, STIFFNESS, Msg("Fracture energy of the joint"), research.LU)
        sheet.step("F_u = b_s * t_s * f_ys", width * thickness * fy, FORCE, Msg("Force at yield"))
        sheet.step("F_b = b_s * sqrt(2 * G_f * E_s * t_s)", bond, FORCE, Msg("Most that a long joint carries"))
        sheet.step("l_b = F_b / (f_adh * b_s)", bond / (stress * width), LENGTH, Msg("Length that this takes"))

    return Grip(width * thickness * fy, bond, bond / (stress * width), explain)


def _glued_frp(assessment: Assessment, material: Frp, plies: int, width: float) -> Grip:
    """The strains are those of a wrap in shear, which keep cracks narrow."""
    fc, stiffness = assessment.beam.concrete.fc, plies * material.thickness * material.E
    cap, active = aci440.full_wrap_strain(assessment.rupture_strain(material)), 23_300 / stiffness**0.58
    strain, length = (fc / 27) ** (2 / 3) * active / 11_900, aci440.development_length(fc, stiffness)

    def explain(sheet: Sheet) -> None:
        rule = aci440.BONDED_WRAP_STRAIN
        assessment.state_concrete(sheet)
        sheet.given("w_f", width, LENGTH, Msg("Width, on all faces together"))
        sheet.given("K_f", stiffness, STIFFNESS, Msg("n·E·t of the strip"))
        sheet.given("ε_fe", cap, STRAIN, Msg("The lesser of 0.004 and 0.75 εfu"), aci440.FULL_WRAP_STRAIN)
        sheet.step("F_u = w_f * K_f * ε_fe", width * stiffness * cap, FORCE, Msg("Force at that strain"))
        sheet.step("L_e = 23300 / K_f^0.58", active, LENGTH, Msg("Active bond length"), rule, metric=True)
        formula, meaning = "F_b = w_f * K_f * (f'_c / 27)^(2/3) * L_e / 11900", Msg("Most that a long joint carries")
        sheet.step(formula, width * stiffness * strain, FORCE, meaning, rule, metric=True)
        sheet.step(
            "l_b = sqrt(K_f / sqrt(f'_c))", length, LENGTH, Msg("Development length"), aci440.DEVELOPMENT, metric=True
        )

    psi = assessment.factor(aci440.WRAP_PSI["sides"])
    return Grip(width * stiffness * cap, width * stiffness * strain, length, explain, psi=psi)


def _grooved_frp(assessment: Assessment, material: Frp, area: float, development: float) -> Grip:
    rupture = assessment.rupture_strain(material)
    cap = aci440.full_wrap_strain(rupture)
    force, length = area * material.E * cap, development * cap / (aci440.NSM_STRAIN * rupture)

    def explain(sheet: Sheet) -> None:
        sheet.given("A_f", area, AREA, Msg("Area"))
        sheet.given("E_f", material.E, STRESS, Msg("Modulus of the FRP"))
        sheet.given("ε_fe", cap, STRAIN, Msg("The lesser of 0.004 and 0.75 εfu"), OWN)
        sheet.step("F_u = A_f * E_f * ε_fe", force, FORCE, Msg("Force at that strain"))
        sheet.given("l_b", length, LENGTH, Msg("Development length"), aci440.NSM)

    return Grip(force, force, length, explain, psi=assessment.factor(aci440.FLEXURE_PSI))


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
    """Bars and what is added along the beam come from their runs, and the rest of the parts carry nothing."""
    return iter(())


def _upright(part: Transverse, x: float, top: float, bottom: float) -> tuple[complex, complex]:
    lean = part.run * (bottom - top) / 2
    return complex(x - lean, top), complex(x + lean, bottom)


@_pieces.register
def _(part: Stirrups, ref: Ref, assessment: Assessment) -> Iterator[Piece]:
    """They are spread at no more than their spacing, and count for no more steel than that spacing gives."""
    beam = assessment.beam
    places = [x for x, _x in part.pieces(beam.length)]
    share = min((places[1] - places[0]) / part.spacing, 1.0) if len(places) > 1 else 1.0
    grip = _steel(share * part.legs * part.bar_area, assessment.capped(part.fy, aci318.GREATEST_FYT), 0.0)
    half = (places[-1] - places[0]) / max(len(places) - 1, 1) / 2
    taken = [x for other, zone in beam.active(Stirrups) if other < ref for x in zone.extent(beam.length)]
    for x in places:
        if not (x in (places[0], places[-1]) and any(abs(x - other) < 1 for other in taken)):
            spread = max(places[0] - x, -half), min(places[-1] - x, half)
            yield Piece(ref, "stirrups", *_upright(part, x, 0.0, assessment.height), grip, (True, True), spread=spread)


def _anchor_holds(part: FrpWrap | SteelStraps, ref: Ref, assessment: Assessment) -> list[anchors.AnchoredStretch]:
    """Of zones that overlap, the first has the anchors, so that adding another takes nothing from it."""
    beam, (start, end) = assessment.beam, part.extent(assessment.beam.length)
    earlier = [zone.extent(beam.length) for other, zone in beam.active(Transverse) if other < ref and zone.added]
    if not assessment.anchors or any(max(start, first) < min(end, last) - 1e-6 for first, last in earlier):
        return []
    holds = anchors.anchored_stretches(assessment, part)
    return [replace(hold, force=hold.force * anchor_strength.sharing(assessment, hold.anchors, part)) for hold in holds]


@_pieces.register
def _(part: FrpWrap | SteelStraps, ref: Ref, assessment: Assessment) -> Iterator[Piece]:
    (top, bottom), scheme = part.band(assessment.beam.section), part.scheme if isinstance(part, FrpWrap) else "sides"
    holds, grips = _anchor_holds(part, ref, assessment), dict[float, Grip]()
    for x, along in (cut for piece in part.pieces(assessment.beam.length) for cut in _slices(*piece)):
        width = round(along * sin(radians(part.inclination)), 6)
        if width not in grips:
            grips[width] = (
                _glued_frp(assessment, part.material, part.plies, 2 * width)
                if isinstance(part, FrpWrap)
                else _glued_steel(assessment, 2 * width, part.thickness, part.fy, part.bond_stress)
            )
        grip, (start, end), fixings = grips[width], _upright(part, x, top, bottom), []
        for hold in (hold for hold in holds if hold.start <= x <= hold.end):
            # A bolt's hole takes its diameter out of a strap.
            net = 1.0 if isinstance(part, FrpWrap) else max(1 - hold.anchors.diameter / hold.served, 0.0)
            force = min(2 * hold.force * along / hold.served, net * grip.strength)
            fixings = [(start + (end - start) * (y - top) / (bottom - top), force) for y in (hold.top, hold.bottom)]
        if assessment.fib and isinstance(part, FrpWrap) and scheme == "sides" and not fixings:
            continue
        yield Piece(ref, "added", start, end, grip, (scheme == "full", scheme != "sides"), tuple(fixings), width)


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
            _glued_frp(assessment, part.material, part.plies, 2 * width)
            if isinstance(part, FrpStrip)
            else _glued_steel(assessment, 2 * width, part.thickness, part.fy, part.bond_stress)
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
    fy = assessment.capped(part.fy, aci318.GREATEST_FYT)
    grip = _steel(part.count * part.bar_area, fy, development_length(assessment, part.fy, part.nominal_area))
    yield Piece(ref, "added", *part.ends(assessment.beam.length), grip, nuts(part, assessment))


@_pieces.register
def _(part: DiagonalBars, ref: Ref, assessment: Assessment) -> Iterator[Piece]:
    grip = _steel(part.count * part.bar_area, assessment.capped(part.fy, assessment.code.greatest_fy), 0.0)
    for left, right in pairwise([part.inset, assessment.height - part.inset, part.inset]):
        yield Piece(ref, "diagonal", complex(0, left), complex(assessment.beam.length, right), grip, (True, True))


@_pieces.register
def _(part: DappedEnd, ref: Ref, assessment: Assessment) -> Iterator[Piece]:
    beam, height, fy = assessment.beam, assessment.height, assessment.capped(part.fy, aci318.GREATEST_FYT)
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
        yield Piece(ref, "nib", at(tip, depth), at(reach, depth), _steel(part.nib_bars * area, fy, length), held)
    if part.hangers:
        grip, x = _steel(part.hangers * bar_size(part.hanger_size).area, fy, 0.0), nib + part.hanger_at
        yield Piece(ref, "hanger", at(x, 0.0), at(x, height), grip, (True, True))
    for legs, size, upright in (
        (part.secondary, part.secondary_size, False),
        (part.nib_stirrups, part.nib_stirrup_size, True),
    ):
        for k in range(layers := ceil(legs / 2)):
            share = (k + 1) / (layers + 1)
            x, y = nib * (1 + share) / 2, depth * (1 - 2 * share / 3)
            ends = (at(x, 0.0), at(x, part.nib_depth)) if upright else (at(0.0, y), at(nib + part.hanger_at, y))
            yield Piece(ref, "secondary", *ends, _steel(legs * bar_size(size).area / layers, fy, 0.0), (True, True))


def _along_the_beam(assessment: Assessment) -> Iterator[Piece]:
    beam = assessment.beam

    def ends(start: float, end: float, depth: float) -> tuple[complex, complex]:
        return complex(max(start, 0.0), depth), complex(min(end, beam.length), depth)

    for bars in bar_runs(replace(assessment, beam=prismatic(beam))):
        grip = _steel(bars.area, bars.fy, max([cut.length for cut in bars.cut_offs], default=0.0))
        yield Piece(
            bars.ref, "bars", *ends(bars.start, bars.end, bars.bars.depth), grip, (isinf(bars.start), isinf(bars.end))
        )
    for run in plate_runs(assessment):
        plate, held = run.plate, (isinf(run.start), isinf(run.end))
        rows = [row for _ref, row in assessment.anchors if row.lies_on(plate, beam.section, beam.length)]
        for depth, width, grip in _levels(assessment, plate, run.development_length):
            places = [(x, row) for row in rows for x in row.places(beam.length) if run.start <= x <= run.end]
            fixings = tuple((complex(x, depth), anchor_strength.capacity(assessment, row, plate)) for x, row in places)
            yield Piece(run.ref, "added", *ends(run.start, run.end, depth), grip, held, fixings, width)


def _levels(assessment: Assessment, plate: Flexural, development: float) -> Iterator[tuple[float, float, Grip]]:
    """Plates on one face are all given the same token width, so that only the strongest of them counts."""
    depth, frp = plate.levels(assessment.beam.section)[0], plate.frp
    if isinstance(plate, SideFrp):
        for middle, width in _slices(plate.depth - plate.width / 2, plate.depth + plate.width / 2):
            yield middle, width, _glued_frp(assessment, plate.material, plate.plies, 2 * width)
    elif isinstance(plate, FacePlate):
        glued = partial(_glued_steel, thickness=plate.skin, fy=plate.yield_stress, stress=DESIGN_BOND_STRESS)
        width = plate.count * plate.width
        yield depth, 1e-3, _glued_frp(assessment, frp, vars(plate)["plies"], width) if frp else glued(assessment, width)
    elif frp:
        yield depth, 0.0, _grooved_frp(assessment, frp, plate.section_area, development)
    else:
        yield (
            depth,
            0.0,
            _steel(plate.section_area, assessment.capped(plate.yield_stress, assessment.code.greatest_fy), development),
        )


@lru_cache(maxsize=4)
def _whole(assessment: Assessment) -> list[Piece]:
    """Cut to the concrete. An added piece that a notch cuts is free there."""
    side, found = assessment.beam.side(), []
    others = (piece for ref, part in assessment.beam.active(PartBase) for piece in _pieces(part, ref, assessment))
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
