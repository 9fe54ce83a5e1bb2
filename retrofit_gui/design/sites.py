"""Where a beam falls short, and how much room there is round each such place."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import floor

import numpy as np

from retrofit_gui.checks.engine import Result
from retrofit_gui.design.trials import Concern, Fault, places
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.parts import DappedEnd, KeepClear
from retrofit_gui.model.parts.base import Transverse
from retrofit_gui.model.parts.flexural import FacePlate

Span = tuple[float, float]

_LEAST_ROOM = 100.0


@dataclass(frozen=True)
class Site:
    """One zone. It must serve `first` to `last`, and may reach from `low` to `high`.

    An end that is `fixed` stays at that limit. Strips are set out from `high` if the site is `backwards`.
    """

    low: float
    first: float
    last: float
    high: float
    fixed: tuple[bool, bool] = (False, False)
    backwards: bool = False

    @property
    def middle(self) -> float:
        """What fails to its left is put down to the zone's start, and the rest to its end."""
        return self.low if self.fixed[0] else self.high if self.fixed[1] else (self.first + self.last) / 2

    def least(self, slack: float) -> Span:
        """The shortest that the zone can be, if it may stop `slack` short of what it serves."""
        return (
            self.low if self.fixed[0] else min(self.first + slack, self.middle),
            self.high if self.fixed[1] else max(self.last - slack, self.middle),
        )

    def plate_stops(self, step: float) -> tuple[list[float], list[float]]:
        """Where a plate may start and end, from the innermost outwards, each measured from its own limit."""
        start, end = self.least(0.0)
        starts = [round(self.low + k * step, 6) for k in range(floor((start - self.low) / step + 1e-9), -1, -1)]
        ends = [round(self.high - k * step, 6) for k in range(floor((self.high - end) / step + 1e-9), -1, -1)]
        return starts, ends

    def stops(self, width: float, pitch: float, slack: float) -> tuple[list[float], list[float]]:
        """Where the zone may start and end, from the innermost outwards, for pieces of this width and pitch."""
        count = max(floor((self.high - self.low - width) / pitch + 1e-9), 0) + 1
        origin = self.high - width - (count - 1) * pitch if self.backwards else self.low
        lefts, (start, end) = [round(origin + k * pitch, 6) for k in range(count)], self.least(slack)
        starts = [x for x in reversed(lefts) if self.low < x <= start and x <= self.high - _LEAST_ROOM]
        end = max(end, (starts or [self.low])[0] + (width or pitch))
        return [*starts, self.low], [*(x + width for x in lefts if end <= x + width < self.high), self.high]


def at_sections_only(beam: Beam) -> bool:
    """Whether its forces are typed for single sections, which says nothing of where a zone may stop."""
    return getattr(getattr(beam, "forces", None), "kind", None) == "typed"


def blocked(beam: Beam, faces: Iterable[str]) -> list[Span]:
    """Notches, and the locked zones on any of these faces."""
    closed = {"all", *faces}
    found = [zone.extent(beam.length) for _ref, zone in beam.active(KeepClear) if zone.face in closed]
    for _ref, end in beam.active(DappedEnd):
        if closed != {"all", end.nib}:
            found.append(end.extent(beam.length))
    return found


def _without(rooms: list[Span], taken: Iterable[Span]) -> list[Span]:
    for start, end in taken:
        rooms = [piece for low, high in rooms for piece in ((low, min(high, start)), (max(low, end), high))]
        rooms = [(low, high) for low, high in rooms if high > low]
    return [(low, high) for low, high in rooms if high - low >= _LEAST_ROOM]


def _shared_out(rooms: list[Span], xs: list[float], apart: float, step: float) -> Iterator[tuple[Span, Span, Span]]:
    """Each cluster of places, its share of the nearest room, and that room."""
    nearest = [min(rooms, key=lambda room: max(room[0] - x, x - room[1])) for x in xs] if rooms else []
    for room in dict.fromkeys(nearest):
        own = [min(max(x, room[0]), room[1]) for x, found in zip(xs, nearest, strict=True) if found == room]
        gaps = [(left, right) for left, right in pairwise(own) if right - left > max(apart, 4 * step)]
        cores = zip(
            [own[0], *(right for _left, right in gaps)], [*(left for left, _right in gaps), own[-1]], strict=True
        )
        cuts = [room[0], *(step * round(sum(gap) / 2 / step) for gap in gaps), room[1]]
        yield from ((core, share, room) for core, share in zip(cores, pairwise(cuts), strict=True))


def web_sites(beam: Beam, faults: list[Fault], faces: Iterable[str], step: float) -> list[Site]:
    """A zone that is needed within the beam's height of a support, or of an obstacle, starts there."""
    height = beam.section.height
    locked = [part.extent(beam.length) for _ref, part in beam.active(Transverse) if part.added]
    rooms = _without([bay.clear for bay in beam.bays()], [*blocked(beam, faces), *locked])
    if at_sections_only(beam):
        needed = dict.fromkeys(room for _core, _share, room in _shared_out(rooms, places(faults), height, step))
        return [Site(low, low, high, high, (True, True)) for low, high in needed]
    return [
        Site(
            low,
            first,
            last,
            high,
            (low == room[0] and first - low <= height, high == room[1] and high - last <= height),
            backwards=first - room[0] > room[1] - last,
        )
        for (first, last), (low, high), room in _shared_out(rooms, places(faults), 1.5 * height, step)
    ]


def _needing_plates(result: Result, faults: list[Fault], face: Concern) -> list[float]:
    """Stiffness is added where the moment is greatest, wherever the deflection is."""
    xs, curve = places(f for f in faults if not f.id.startswith("deflection")), result.flexure(face == "top")
    for x in places(fault for fault in faults if fault.id.startswith("deflection")):
        bay = next(bay for bay in result.beam.bays() if x <= bay.end)
        xs.append(float(curve.x[np.argmax(curve.demand * (curve.x >= bay.start) * (curve.x <= bay.end))]))
    return sorted(xs)


def plate_sites(result: Result, faults: list[Fault], face: Concern, step: float, run_on: bool) -> list[Site]:
    """One plate in each span's soffit, or one over each support. With `run_on`, one may run out of the member."""
    beam = result.beam
    locked = [plate.extent(beam.length) for _ref, plate in beam.active(FacePlate) if plate.face == face]
    rooms = [bay.clear for bay in beam.bays()] if face == "bottom" else [(0.0, beam.length)]
    rooms = _without(rooms, [*blocked(beam, [face]), *locked])
    # Bars run on a depth past where they are needed, since shear shifts their tension along the beam.
    beyond = height = beam.section.height
    if at_sections_only(beam):
        beyond = beam.length if face == "bottom" else max(bay.end - bay.start for bay in beam.bays()) / 3
    apart, near = beam.length if face == "bottom" else 2 * height, height if run_on and face == "top" else -1.0
    return [
        Site(
            low,
            max(first - beyond, low),
            min(last + beyond, high),
            high,
            (low == 0 and first <= near, high == beam.length and high - last <= near),
        )
        for (first, last), (low, high), _room in _shared_out(rooms, _needing_plates(result, faults, face), apart, step)
    ]
