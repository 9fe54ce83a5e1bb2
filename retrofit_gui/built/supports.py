"""Supports as solids, and what they keep from being bonded."""

from dataclasses import dataclass
from typing import Literal

from retrofit_gui.built.intervals import Interval
from retrofit_gui.model.beam import Beam, Ref
from retrofit_gui.model.loads import Support
from retrofit_gui.model.parts import DappedEnd
from retrofit_gui.model.sections import web_sides

Face = Literal["top", "bottom", "sides"]


@dataclass(frozen=True)
class Solid:
    """A support that has a width. It may reach past the member's end."""

    ref: Ref
    support: Support
    along: Interval
    across: Interval

    @property
    def is_cast(self) -> bool:
        """Cast with the beam, as a column is. Otherwise it is a bearing that the beam rests on."""
        return self.support.integral

    def hides(self, face: Face) -> bool:
        """Whether that face of the beam cannot be reached here. The top is hidden only over `across`."""
        if face == "top":
            return self.support.rises
        return face == "bottom" or self.is_cast


@dataclass(frozen=True)
class Omission:
    """A stretch of a drawn part that cannot be built, because `solid` is in its way. It counts for nothing.

    `across` is given for a plate, since strips may pass beside a column.
    """

    ref: Ref
    solid: Solid
    along: Interval
    across: Interval | None = None


def _nib_reach(support: Support, beam: Beam) -> float | None:
    """How far the notch lies from a support that is under its nib."""
    reaches = (end.inward * (end.face(beam.length) - support.x) for _ref, end in beam.active(DappedEnd))
    return next((reach for reach in reaches if reach >= 0), None)


def solids(beam: Beam) -> tuple[Solid, ...]:
    """From left to right. A bearing under a nib is left out: the notch has taken the soffit away there."""
    left, right = web_sides(beam.section.outline())
    found = []
    for position, support in enumerate(beam.supports):
        if support.width and _nib_reach(support, beam) is None:
            half, beside = support.width / 2, max((support.breadth or support.width) - (right - left), 0.0) / 2
            along, across = (support.x - half, support.x + half), (left - beside, right + beside)
            found.append(Solid(Ref("supports", position), support, along, across))
    return tuple(sorted(found, key=lambda solid: solid.along))


def supports_of_full_depth(beam: Beam) -> tuple[Support, ...]:
    """The supports as the beam between its notches feels them: a nib hangs it, so the face is the notch's."""
    found = []
    for support in beam.supports:
        if (reach := _nib_reach(support, beam)) is not None:
            support = support.model_copy(update={"width": 2 * reach, "indirect": True, "integral": False})
        found.append(support)
    return tuple(found)
