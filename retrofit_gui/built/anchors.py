"""Anchors: the holes that can be drilled, and what each row lies on."""

from dataclasses import dataclass

from retrofit_gui.built.concrete import ConcreteBody
from retrofit_gui.built.intervals import common
from retrofit_gui.built.plates import Patch
from retrofit_gui.built.supports import Omission
from retrofit_gui.built.web import WebZone
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.parts import Anchors
from retrofit_gui.model.sections import chords, web_centre

Host = Patch | WebZone


@dataclass(frozen=True, eq=False)
class AnchorRow:
    """`places` has the x of each hole. A row on the top or the soffit lies at `across`, over the web if it can."""

    ref: Ref
    part: Anchors
    places: tuple[float, ...]
    depth: float
    across: float

    def places_on(self, host: Host) -> list[float]:
        """Those of its holes that lie within the host, measured as the host's own places are."""
        if isinstance(host, Patch):
            on_face = host.groove is None and host.face == self.part.face != "sides"
            shift = 0.0
        else:
            on_face = self.part.face == "sides" and host.band[0] <= self.depth <= host.band[1]
            shift = host.shift(self.depth)
        return [x - shift for x in self.places if host.along[0] <= x - shift <= host.along[1]] if on_face else []

    def misses(self, host: Host) -> bool:
        """Whether a plate has a strip that this row does not pass through."""
        return isinstance(host, Patch) and not all(left < self.across < right for left, right in host.strips)


def _across(body: ConcreteBody, depth: float) -> float:
    centre, concrete = web_centre(body.outline), chords(body.outline, depth)
    if not concrete or any(left < centre < right for left, right in concrete):
        return centre
    left, right = max(concrete, key=lambda chord: chord[1] - chord[0])
    return (left + right) / 2


def anchor_rows(
    body: ConcreteBody, drawn: tuple[tuple[Ref, Anchors], ...]
) -> tuple[tuple[AnchorRow, ...], tuple[Omission, ...]]:
    """What is built, and what is not."""
    rows, omitted = [], []
    for ref, part in drawn:
        places, depth = part.places(body.length), part.depth_on(body.section)
        for solid in body.in_the_way(part.face):
            kept = [x for x in places if not solid.along[0] < x < solid.along[1]]
            if kept != places:
                omitted.append(Omission(ref, solid, common(solid.along, part.extent(body.length))))
            places = kept
        if places:
            rows.append(AnchorRow(ref, part, tuple(places), depth, _across(body, depth)))
    return tuple(rows), tuple(omitted)
