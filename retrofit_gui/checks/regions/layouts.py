"""The layouts of a span's truss that the search tries besides the template.

A shear span lies between two neighbouring supports, cuts or loads. The layouts differ in how they divide the long
ones, and in which loads stand on an upright.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from math import ceil

from retrofit_gui.checks.actions.effects import Actions
from retrofit_gui.checks.assessment import HOGGING, SAGGING, Assessment
from retrofit_gui.checks.regions.templates import Outline, chord_bars, span_outline, upright_places, with_uprights
from retrofit_gui.model.parts import Truss
from retrofit_gui.model.parts.trusses import Link

_STUB = 0.3  # An overhang that is clear of its support by less than this share of the height needs no node.


@dataclass(frozen=True)
class _Division:
    """Shear spans longer than `over` get `panels`, or more if they would be longer than `longest`.

    Both lengths are shares of the panel whose strut is at the least angle. Each upright lifts the whole shear, unless
    it is `shared` among them. A `direct` strut across all the panels then takes a part of it too.
    """

    over: float
    panels: int
    longest: float = 1.0
    shared: bool = False
    direct: bool = False


_DIVISIONS = (
    _Division(0.0, 1),
    _Division(0.5, 2),
    _Division(0.0, 1, longest=1.15),
    _Division(0.5, 2, shared=True, direct=True),
    _Division(0.5, 3, shared=True),
    _Division(0.5, 3, shared=True, direct=True),
    _Division(0.6, 4, shared=True),
    _Division(0.6, 4, shared=True, direct=True),
    _Division(0.3, 2, longest=0.5),
)


def staying(assessment: Assessment, actions: Actions, blank: Truss) -> set[float]:
    """The places of a span's supports, cuts and loaded nodes, which no search may move."""
    outlines = [span_outline(assessment, actions, blank, dense) for dense in (False, True)]
    return {x for outline in outlines for x in (*outline.fixed, *outline.loaded)}


def _without_stubs(assessment: Assessment, outline: Outline) -> Outline:
    """The weight of a stub beyond a support bears straight on it."""
    beam = assessment.beam
    stubs = [bay for bay in beam.bays() if bay.overhangs and bay.clear[1] - bay.clear[0] <= _STUB * assessment.height]
    kept = [x for x in outline.loaded if not any(bay.start <= x <= bay.end for bay in stubs)]
    return replace(outline, loaded=kept or outline.loaded)


def _on_the_bars(assessment: Assessment, outline: Outline) -> Outline:
    """With both chords on their bars, so that either can take tension."""
    stations = [*outline.fixed, *outline.loaded]
    bottom, top = (chord_bars(assessment, sign, min(stations), max(stations))[0] for sign in (SAGGING, HOGGING))
    return replace(outline, top=top, bottom=assessment.height - bottom)


def _shear_spans(outline: Outline, division: _Division) -> Iterator[list[float]]:
    """The ends of the panels of each."""
    for left, right in pairwise(sorted({*outline.fixed, *outline.loaded})):
        share = (right - left) / outline.longest
        panels = max(ceil(share / division.longest - 1e-9), division.panels if share > division.over else 1)
        yield [left, *(round(left + (right - left) * k / panels, 6) for k in range(1, panels)), right]


def _diagonals(part: Truss, places: list[float]) -> list[tuple[int, int]]:
    """The struts that climb from upright to upright across these panels, each by its lower node and its upper one.

    There are none unless they all climb one way.
    """
    found = []
    for left, right in pairwise(places):
        panel = []
        for link in part.members:
            lower, upper = sorted(link.nodes, key=lambda number: -part.nodes[number - 1].depth)
            first, second = part.nodes[lower - 1], part.nodes[upper - 1]
            if first.depth > second.depth and {first.x, second.x} == {left, right}:
                panel.append((lower, upper))
        if len(panel) != 1:
            return []
        found += panel
    rising = {part.nodes[lower - 1].x < part.nodes[upper - 1].x for lower, upper in found}
    if len(rising) > 1:
        return []
    return found if rising == {True} else found[::-1]


def _shared(part: Truss, struts: list[tuple[int, int]], direct: bool) -> Truss:
    """The uprights between these struts share the shear: a fan runs to their feet, and another from their heads."""
    (support, _head), (_foot, load) = struts[0], struts[-1]
    inner = [set(pair) for pair in struts[1:-1]]
    added = [pair for foot, head in struts[1:-1] for pair in ((foot, load), (support, head))]
    if direct:
        added.append((support, load))
    kept = [link for link in part.members if set(link.nodes) not in inner]
    return part.model_copy(update={"members": (*kept, *(Link(nodes=pair) for pair in added))})


def _built(
    assessment: Assessment,
    actions: Actions,
    blank: Truss,
    outline: Outline,
    division: _Division,
    under: set[float],
    both_ways: bool,
) -> Truss:
    spans = list(_shear_spans(outline, division))
    ends = [x for places in spans for x in places]
    columns = {*outline.fixed, *ends[:1], *ends[-1:], *under, *(x for places in spans for x in places[1:-1])}
    part = with_uprights(assessment, actions, blank, outline, sorted(columns), both_ways)
    for places in spans if division.shared else ():
        if len(struts := _diagonals(part, places)) > 1:
            part = _shared(part, struts, division.direct)
    return part


def others(assessment: Assessment, actions: Actions, blank: Truss) -> Iterator[list[Iterator[Truss]]]:
    """For each division of the shear spans, its layouts: with an upright under none, some or all of the loads.

    Each layout gives its forms from the plainest on. They are built only when asked for, and none comes twice.
    The second form has bars or struts for a force of either sign. The last two have more loaded nodes.
    """
    plain, dense = (_without_stubs(assessment, span_outline(assessment, actions, blank, d)) for d in (False, True))
    if not plain.fixed + plain.loaded:
        return
    peaks = set(upright_places(assessment.beam, actions, plain)).intersection(plain.loaded)
    seen: set[Truss] = set()

    def forms(division: _Division, under: set[float]) -> Iterator[Truss]:
        for outline in (plain, dense) if dense != plain else (plain,):
            for levels, both_ways in ((outline, False), (_on_the_bars(assessment, outline), True)):
                part = _built(assessment, actions, blank, levels, division, under, both_ways)
                if part in seen and outline is plain and not both_ways:
                    return
                if part not in seen:
                    seen.add(part)
                    yield part

    for division in _DIVISIONS:
        yield [forms(division, under) for under in (set[float](), peaks, set(plain.loaded))]
