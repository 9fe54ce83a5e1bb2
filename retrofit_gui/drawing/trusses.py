"""A solved truss over the elevation: struts at their widths, ties, nodal zones, and how hard each one works."""

from collections.abc import Iterator
from math import isnan

import numpy as np

from retrofit_gui.checks.records import LIMIT, ratio_text
from retrofit_gui.checks.regions.region import Region
from retrofit_gui.checks.regions.rows import Row
from retrofit_gui.checks.regions.struts import Zone
from retrofit_gui.checks.regions.truss import Solved
from retrofit_gui.drawing.region_parts import on_page
from retrofit_gui.drawing.shapes import Circles, Frame, Ink, Lines, Pen, Point, Shape, Text, arrow, rectangle
from retrofit_gui.model.beam import Beam, Ref
from retrofit_gui.model.notches import Side
from retrofit_gui.model.parts import DappedEnd
from retrofit_gui.model.placed import AtPoint
from retrofit_gui.model.units import FORCE, System

_FEW = 10  # With more members than this, forces are left to the table.
_IDLE = Pen("faint", 0.8, dashed=True)


def ink_for(used: float) -> Ink:
    return "fail" if used > LIMIT else "near" if isnan(used) or used > 0.9 else "pass"


def used_text(used: float) -> str:
    return "?" if isnan(used) else ratio_text(used) + " ✗" * (used > LIMIT)


def worst_row(solved: Solved, member: int) -> tuple[Row | None, bool]:
    """Of a member that is a tie under some loads and a strut under others, the worse; and whether that is the tie."""
    rows = [
        (found[member], found is not solved.struts)
        for found in (solved.ties, solved.anchorages, solved.struts)
        if member in found
    ]
    return max(rows, key=lambda pair: pair[0].rank, default=(None, False))


def node_row(solved: Solved, node: int) -> Row | None:
    return max(
        (found[node] for found in (solved.nodes, solved.bearings) if node in found),
        key=lambda row: row.rank,
        default=None,
    )


class Labels:
    """Each label takes the first of its places that is free. One with no free place is left out."""

    def __init__(self) -> None:
        self.shapes: list[Text] = []
        self._boxes: list[tuple[float, float, float, float]] = []

    def reserve(self, point: Point) -> None:
        self._boxes.append((point[0] - 5, point[1] - 5, 10, 10))

    def add(self, text: str, ink: Ink, places: list[Point], backed: bool = True) -> bool:
        left, top, width, height = Text(0.0, 0.0, text).box
        for place in places:
            x, y = place[0] + left, place[1] + top
            for a, b, w, h in self._boxes:
                if not (x > a + w + 3 or a > x + width + 3 or y > b + h - 2 or b > y + height - 2):
                    break
            else:
                self._boxes.append((x, y, width, height))
                self.shapes.append(Text(*place, text, ink, backed=backed))
                return True
        return False


def _source(beam: Beam, x: float) -> Ref | None:
    """What is picked by the force on a node."""
    places = [(ref, item.x) for ref in beam.refs() if isinstance(item := beam.item(ref), AtPoint)]
    places += [(ref, end.face(beam.length) - end.inward * beam.seat(end)[0]) for ref, end in beam.active(DappedEnd)]
    return next((ref for ref, place in places if abs(place - x) <= 0.1 * beam.section.height), None)


def _forces(solved: Solved, frame: Frame, units: System, labels: Labels) -> Iterator[Shape]:
    """The greatest on each node that is not held."""
    greatest: list[complex] = [max(forces, key=abs) for forces in solved.loading.loads.forces.tolist()]
    beam, least = solved.assessment.beam, 1e-3 * max(map(abs, greatest))
    for node, force in zip(solved.part.nodes, greatest, strict=True):
        if node.role == "held" or abs(force) < least or not force:
            continue
        way, (x, y) = force / abs(force), frame.point(node.x, node.depth)
        face = frame.y(beam.side().faces(node.x)[way.imag < 0])
        back = (face - y) / -way.imag if abs(way.imag) > 0.5 else 6.0
        tip, tail = (complex(x, y) - reach * way for reach in (back, back + 22))
        for step in (0.2, 0.8):
            labels.reserve(((tip + step * (tail - tip)).real, (tip + step * (tail - tip)).imag))
        yield Lines(
            arrow((tail.real, tail.imag), (tip.real, tip.imag), 7), Pen("live", 1.8), owner=_source(beam, node.x)
        )
        text = FORCE.text(abs(force.imag or force.real), units)
        labels.add(
            text,
            "live",
            [(tail.real + side, tail.imag - way.imag * rise) for side, rise in ((0, 8), (38, -4), (-38, -4))],
        )


def _strut_end(zone: Zone, way: complex, width: float) -> complex:
    """From a node to one corner of a strut's end, which lies along the diagonal of the nodal zone."""
    across = 1j * way
    diagonal = complex(zone.length * np.sign(round(across.real, 6)), zone.depth * np.sign(round(across.imag, 6)))
    whole_width = (diagonal / across).real
    return complex(diagonal / 2 * min(width / whole_width, 1.0)) if whole_width > 0 else 0j


def strut_outline(solved: Solved, member: int) -> list[complex]:
    """From nodal zone to nodal zone. A strut that does not fit is drawn as wide as it needs to be, so that it shows."""
    nodes, way, fit = solved.truss.links[member].tolist(), complex(solved.truss.directions[member]), solved.fits[member]
    start, end = (solved.part.nodes[node].point for node in nodes)
    if fit.used > LIMIT:
        half = 1j * way * fit.demand / 2
        return [start - half, start + half, end + half, end - half]
    side = solved.assessment.beam.side()
    widths = np.fmin(solved.widths[member], fit.capacity).tolist()
    first, last = (_strut_end(solved.zones[node], way, width) for node, width in zip(nodes, widths, strict=True))
    # A bearing at the member's very end is centred on its node, though only its inner part is counted.
    corners = start - first, start + first, end + last, end - last
    return [complex(min(max(corner.real, 0.0), side.length), corner.imag) for corner in corners]


def _members(region: Region, frame: Frame, units: System, labels: Labels) -> Iterator[Shape]:
    solved, points, wanted = region.solved, [node.point for node in region.part.nodes], []
    for member, link in enumerate(region.part.members):
        start, end = (points[number - 1] for number in link.nodes)
        row, tie = worst_row(solved, member) if solved else (None, False)
        if not solved or row is None:
            yield Lines([on_page(frame, start, end)], _IDLE if solved else Pen("text", 1.5))
            wanted.append((-1.0, [f"E{member + 1}"], start, end))
            continue
        ink = ink_for(row.used)
        if not tie:
            yield Lines([on_page(frame, *strut_outline(solved, member))], Pen(None, fill=ink, opacity=0.2), True)
        yield Lines([on_page(frame, start, end)], Pen(ink, 3.0 if tie else 1.0, dashed=not tie))
        force = FORCE.number(row.demand if tie else -row.demand, units, 3)
        short = f"E{member + 1} {used_text(row.used)}"
        roomy = len(region.part.members) <= _FEW or row.used > LIMIT
        wanted.append((row.used, [*[f"E{member + 1} {force} ({used_text(row.used)})"] * roomy, short], start, end))
    level = [
        (*sorted((frame.x(a.real), frame.x(b.real))), frame.y(a.imag)) for *_label, a, b in wanted if a.imag == b.imag
    ]
    for used, texts, start, end in sorted(wanted, key=lambda entry: -1.0 if isnan(entry[0]) else -entry[0]):
        places = on_page(frame, *(start + share * (end - start) for share in (0.5, 0.36, 0.64, 0.24, 0.76)))
        if abs((end - start).imag) < 0.3 * abs((end - start).real):
            places = [(x, y + rise) for x, y in places for rise in (-10, 10)]
        else:
            # On a level member, a label would read as that one's.
            places.sort(key=lambda place: any(abs(place[1] - y) < 22 and a < place[0] < b for a, b, y in level))
        any(labels.add(text, "faint" if used < 0 else "fail" if used > LIMIT else "text", places) for text in texts)


def truss_shapes(region: Region, side: Side, frame: Frame, units: System) -> Iterator[Shape]:
    """Ties are solid and struts are dashed, so that colour is left for utilisation."""
    solved, labels, centres = region.solved, Labels(), on_page(frame, *(node.point for node in region.part.nodes))
    for centre in centres:
        labels.reserve(centre)
    if solved:
        for k, (node, zone) in enumerate(zip(region.part.nodes, solved.zones, strict=True)):
            if row := node_row(solved, k):
                half, ink = complex(zone.length, zone.depth) / 2, ink_for(row.used)
                first, last = on_page(frame, node.point - half, node.point + half)
                yield Lines([rectangle(*first, *last)], Pen(ink, 0.8, ink, 0.3), True)
        yield from _forces(solved, frame, units, labels)
    yield from _members(region, frame, units, labels)
    for k, (node, (x, y)) in enumerate(zip(region.part.nodes, centres, strict=True)):
        if node.role == "held":
            yield Lines([rectangle(x - 4, y - 4, x + 4, y + 4)], Pen("text", 1.0, "text"), True)
        else:
            yield Circles([(x, y)], 3.5, Pen("text", 1.3, "live" if node.role == "loaded" else "paper"))
        top, bottom = map(frame.y, side.faces(node.x))
        outside = [
            (x + dx, face + way * 9)
            for face, way in ((top, -1), (bottom, 1))
            if abs(y - face) < 28
            for dx in (0, 24, -24)
        ]
        labels.add(
            f"N{k + 1}",
            "faint",
            [*outside, *((x + dx, y + dy) for dy in (12, -12) for dx in (19, -19))],
            backed=node.role == "held",
        )
    if region.loose is not None:
        yield Circles([centres[region.loose]], 11, Pen("fail", 2.2))
    yield from labels.shapes
