"""The concrete of a solved truss: its nodal zones, and each strut's width, room and strength factor."""

from dataclasses import dataclass
from itertools import pairwise
from math import inf

import numpy as np

from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.checks.regions.crossings import Count, centre
from retrofit_gui.checks.regions.pieces import Piece
from retrofit_gui.checks.regions.ties import PARALLEL
from retrofit_gui.codes.concrete import strut_and_tie
from retrofit_gui.codes.concrete.strut_and_tie import Rules, Web
from retrofit_gui.mechanics.arrays import Floats
from retrofit_gui.mechanics.truss import PinJointed
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.notches import Side, meeting

_BY_A_NODE = 0.12  # Of a strut's length.


@dataclass(frozen=True)
class Zone:
    """A node's concrete: `length` along the member and `depth` across it. `ties` counts their directions."""

    length: float
    depth: float
    ties: int


def zone(
    assessment: Assessment,
    side: Side,
    point: complex,
    half: float,
    ties: list[tuple[complex, list[Count]]],
    bearing: float | None,
) -> Zone:
    """`ties` gives the direction and the bars of each tie that meets there."""
    ways: list[complex] = []
    length, cover, (top, bottom) = 2 * half, assessment.beam.cover + 10, side.faces(point.real)
    for way, bars in ties:
        ways += [way] * all(abs((way / other).real) < PARALLEL for other in ways)
        if bars and abs(way.real) >= PARALLEL:
            depth = centre(bars).imag
            half = min(half, max(min(depth - top, bottom - depth), cover))
        elif bars and abs(way.imag) >= PARALLEL:
            places = [item.at.real for item in bars]
            length = max(length, max(places) - min(places) + 2 * cover)
    if bearing is not None:
        length = bearing
    elif 0 < point.real < side.length:
        length = min(length, side.room(point, 1 + 0j))
    return Zone(length, 2 * half, len(ways))


def room(side: Side, start: complex, end: complex) -> float:
    """The greatest width that stays in the concrete over a strut's middle, and past any notch's corner."""
    inside = side.clipped(start, end) if side.ends else (start, end)
    if inside is None or abs(inside[1] - inside[0]) < abs(end - start) - 1e-3:
        return 0.0
    span = end - start
    # Each corner as a share of the strut's length along it, and across it.
    corners = {corner: (corner - start) / span for corner in side.outline if 0 < corner.imag < side.height}
    shares = [share for share in (0.3, 0.7, *(place.real for place in corners.values())) if 0.1 < share < 0.9]
    widths = [side.room(start + share * span, 1j * span / abs(span)) for share in shares]
    notches = [place for corner, place in corners.items() if 0 < corner.real < side.length and 0 < place.real < 1]
    return min(side.length, *widths, *(2 * abs(place.imag * span) for place in notches))


def _webs(pieces: list[Piece], start: complex, end: complex, width: float) -> list[Web]:
    """The existing upright and level bars that cross a strut clear of its nodes. Their widest gap sets their ratio."""
    span, webs = end - start, []
    crossing = [
        (piece, hit[1])
        for piece in pieces
        if piece.role in ("bars", "stirrups", "secondary")
        and (hit := meeting(piece.start, piece.way, start, end))
        and 0 <= hit[0] <= piece.length
        and (-1e-9 <= hit[1] <= 1 + 1e-9 if piece.role == "stirrups" else _BY_A_NODE < hit[1] < 1 - _BY_A_NODE)
    ]
    for way, reach in ((1j, abs(span.real)), (1, abs(span.imag))):
        layers = [(piece, share) for piece, share in crossing if abs((piece.way / way).real) >= PARALLEL]
        if layers and reach > 1:
            places = sorted({round(share * reach, 3) for _piece, share in layers})
            # The stretch by each node needs no bars of its own.
            edges = [_BY_A_NODE * reach, *places, (1 - _BY_A_NODE) * reach]
            spacing = max(right - left for left, right in pairwise(edges))
            area = sum(piece.grip.area for piece, _share in layers)
            webs.append(Web(area / (width * max(reach, len(places) * spacing)), spacing, reach / abs(span)))
        elif layers:
            webs.append(Web(0, inf, 0))
    return webs


def strut_factor(
    assessment: Assessment,
    rules: Rules,
    truss: PinJointed,
    member: int,
    pieces: list[Piece],
    boundary: bool,
    squash: float,
) -> tuple[float, Msg]:
    """βs and the reason for it. `squash` is the nominal strength, with βs = 1, of the strut or its whole fan."""
    concrete, (start, end) = assessment.beam.concrete, truss.points[truss.links[member]].tolist()
    if boundary:
        return 1.0, Msg("For a strut along a face, or straight under a bearing")
    if rules.is_crossed(_webs(pieces, start, end, assessment.web_width), concrete.fc):
        return strut_and_tie.CROSSED_STRUT, Msg("For an interior strut with enough steel across it")
    bare, rise, run = rules.bare_strut(concrete.lightweight_factor), abs((end - start).imag), abs((end - start).real)
    if rules.modern and rise > 1 and run > 1 and squash > 0:
        shear = strut_and_tie.diagonal_shear(
            concrete.fc, concrete.lightweight_factor, assessment.web_width, rise, rise / run
        )
        if (factor := min(shear * abs(end - start) / rise / squash, strut_and_tie.CROSSED_STRUT)) > bare:
            return factor, Msg("For an interior strut: 0.75, as far as the shear limit of 23.4.4 allows")
    return bare, Msg("For an interior strut with too little steel across it")


def fan_shares(truss: PinJointed, forces: Floats) -> Floats:
    """At both ends of every member: its share of the greatest upright force of its fan, and then of the level force.

    A fan is the sloping struts that leave a node to the same side, and all upwards or all downwards.
    """
    away = truss.directions[:, None] * np.array([1, -1])
    fans = 4 * truss.links + 2 * (away.real > 0) + (away.imag > 0)
    pushes, runs, shares = np.maximum(-forces, 0.0), np.abs(away.real), np.ones((2, *fans.shape))
    members, ends = np.nonzero((runs < PARALLEL) & (runs > 1e-6) & pushes.any(axis=1, keepdims=True))
    together = fans[members, ends, None] == fans[members, ends]
    if np.count_nonzero(together) > len(members):
        parts = np.abs([away.imag, runs])[:, members, ends, None] * pushes[members]
        shares[:, members, ends] = parts.max(axis=2) / (together @ parts).max(axis=2)
    return shares


def end_widths(
    truss: PinJointed, zones: list[Zone], compression: Floats, shares: Floats, bearings: dict[int, float]
) -> Floats:
    """lb·sin θ + wt·cos θ at both ends of every member, of which the struts of a fan each have their `shares`.

    All struts share a bearing by their upright forces, with what else makes up the force on it.
    """
    sines, cosines = np.abs(truss.directions.imag)[:, None], np.abs(truss.directions.real)[:, None]
    lengths, depths = (np.array([getattr(zone, name) for zone in zones])[truss.links] for name in ("length", "depth"))
    of_length = shares[0]
    for node, force in bearings.items():
        upright = (truss.links == node) * sines * compression[:, None]
        if upright.any():
            of_length = np.where(truss.links == node, upright / max(upright.sum(), force), of_length)
    widths: Floats = of_length * lengths * sines + shares[1] * depths * cosines
    return widths
