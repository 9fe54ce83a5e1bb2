"""The ways in which the search may move a truss's nodes.

Supports, loads, hangers and cuts stay where they are, and a tie stays parallel to its bars.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from retrofit_gui.checks.regions.crossings import centre
from retrofit_gui.checks.regions.truss import Solved
from retrofit_gui.mechanics.arrays import Floats
from retrofit_gui.model.parts import Truss

# As shares of the member's height:
_STEP_ALONG, _STEP_ACROSS = 0.25, 0.15
_LEAST_INSET, _CHORD_INSET, _KINK_INSET = 0.02, 0.25, 0.6
_CLEAR = 0.1  # Between an upright and the next nodes.

_MAIN = 0.1  # A tie with over this share of the greatest tension.


@dataclass(frozen=True)
class Move:
    """Nodes that move together by up to `back` and `forth` times `step`, which is x + depth·j in mm."""

    nodes: tuple[int, ...]
    step: complex
    back: float
    forth: float


def moved(part: Truss, moves: list[Move], amounts: Floats) -> Truss | None:
    """Each move is rounded to a tenth of a millimetre. None if two nodes would meet."""
    points = [node.point for node in part.nodes]
    for move, amount in zip(moves, amounts.tolist(), strict=True):
        for node in move.nodes:
            points[node] += round(amount * abs(move.step), 1) * move.step / abs(move.step)
    if any(abs(points[link.nodes[0] - 1] - points[link.nodes[1] - 1]) < 1 for link in part.members):
        return None
    nodes = [
        node
        if point == node.point
        else node.model_copy(update={"x": round(point.real, 6), "depth": round(point.imag, 6)})
        for node, point in zip(part.nodes, points, strict=True)
    ]
    return part.model_copy(update={"nodes": tuple(nodes)})


def _joined(count: int, pairs: Iterable[list[int]]) -> list[tuple[int, ...]]:
    """The groups of nodes that these pairs connect. A node in no pair is a group of its own."""
    groups = [frozenset([node]) for node in range(count)]
    for first, second in pairs:
        both = groups[first] | groups[second]
        for node in both:
            groups[node] = both
    return [tuple(sorted(group)) for group in dict.fromkeys(groups)]


def _least_inset(solved: Solved, nodes: tuple[int, ...]) -> float:
    """A main tie goes no nearer to the face than its bars, or its struts would seem steeper than they are."""
    height, insets = solved.assessment.height, []
    for member in solved.ties:
        bars, is_main = solved.steel(member), solved.tension[member] > _MAIN * solved.tension.max()
        if bars and is_main and set(solved.truss.links[member].tolist()) <= set(nodes):
            depth = centre(bars).imag
            insets.append(min(depth, height - depth))
    return max([_LEAST_INSET * height, *insets])


def _across(solved: Solved, nodes: tuple[int, ...], greatest_inset: float) -> Move:
    """Away from the nearer face, or towards it."""
    height, depth = solved.assessment.height, solved.part.nodes[nodes[0]].depth
    inset, inwards = min((depth, 1j), (height - depth, -1j), key=lambda pair: pair[0])
    step = _STEP_ACROSS * height
    back, forth = inset - _least_inset(solved, nodes), greatest_inset * height - inset
    return Move(nodes, inwards * step, max(back, 0.0) / step, max(forth, 0.0) / step)


def _chord_moves(solved: Solved) -> Iterator[Move]:
    """A level tie moves as one. A node that anchors none moves alone, which slopes the compression chord."""
    part, links = solved.part, solved.truss.links.tolist()
    level = [k for k, way in enumerate(solved.truss.directions.tolist()) if abs(way.imag) < 1e-9]
    for nodes in _joined(len(part.nodes), (links[k] for k in level if k in solved.ties)):
        is_kink = len(nodes) == 1 and nodes[0] not in solved.loading.bearings and part.nodes[nodes[0]].role != "held"
        yield _across(solved, nodes, _KINK_INSET if is_kink else _CHORD_INSET)


def _upright_moves(solved: Solved, staying: set[float], way: int) -> Iterator[Move]:
    part, height = solved.part, solved.assessment.height
    places, step = sorted({node.x for node in part.nodes}), _STEP_ALONG * height
    for left, x, right in zip(places, places[1:], places[2:], strict=False):
        nodes = tuple(k for k, node in enumerate(part.nodes) if node.x == x)
        if x not in staying and solved.loading.bearings.keys().isdisjoint(nodes):
            # Each goes at most halfway to a neighbour that moves too, so they keep their order.
            rooms = [(abs(x - other) - _CLEAR * height) / (1 if other in staying else 2) for other in (left, right)]
            back, forth = (max(room, 0.0) / step for room in rooms[::way])
            yield Move(nodes, complex(way * step), back, forth)


def of_span(solved: Solved, staying: set[float], way: int) -> list[Move]:
    """`staying` are the places of supports, cuts and loads. `way` is 1 to work from left to right, or -1."""
    nodes = solved.part.nodes
    moves = [*_upright_moves(solved, staying, way), *_chord_moves(solved)]
    return sorted(moves, key=lambda m: (abs(m.step.real), min((way * nodes[k].x, nodes[k].depth) for k in m.nodes)))


def of_dapped_end(solved: Solved, inward: int) -> list[Move]:
    """The cut moves along the beam, and the chords across it. They stay level, so the hanger lifts all the force."""
    nodes, height, length = solved.part.nodes, solved.assessment.height, solved.assessment.beam.length
    held = tuple(k for k, node in enumerate(nodes) if node.role == "held")
    cut, step = nodes[held[0]].x, _STEP_ALONG * height
    to_hanger = min(abs(cut - node.x) for node in nodes if node.role != "held")
    to_far_end = length - cut if inward > 0 else cut
    along = Move(
        held, complex(inward * step), max(to_hanger - _CLEAR * height, 0.0) / step, min(to_far_end, height) / step
    )
    seat_levels = {nodes[k].depth for k in solved.loading.bearings}
    levels = [depth for depth in dict.fromkeys(node.depth for node in nodes) if depth not in seat_levels]
    chords = [tuple(k for k, node in enumerate(nodes) if node.depth == depth) for depth in levels]
    return [along, *(_across(solved, chord, _CHORD_INSET) for chord in chords)]


def limits(moves: list[Move]) -> tuple[Floats, Floats]:
    return np.array([-move.back for move in moves]), np.array([move.forth for move in moves])
