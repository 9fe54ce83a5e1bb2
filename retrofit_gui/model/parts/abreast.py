"""Bars or strips that lie side by side, and their place across the section."""

from typing import TYPE_CHECKING, Annotated

from retrofit_gui.i18n import N_
from retrofit_gui.model.fields import Frozen, Number
from retrofit_gui.model.messages import Invalid, Msg, Q
from retrofit_gui.model.sections import GREATEST_SIZE, Section, chords, web_centre
from retrofit_gui.model.units import LENGTH

_TOLERANCE = 1e-3


class Abreast(Frozen):
    """With neither an offset nor a spread, the builder lays them out among their neighbours."""

    if TYPE_CHECKING:
        count: int

    offset: Annotated[
        float | None,
        Number(
            N_("Offset across"),
            N_("From the web's centre line to the middle of the group, positive to the right in the section."),
            LENGTH,
            -GREATEST_SIZE,
            GREATEST_SIZE,
            N_("automatic"),
            (5, GREATEST_SIZE),
        ),
    ] = None
    spread: Annotated[
        float | None,
        Number(
            N_("Spread across"),
            N_("From the centre of the first bar or strip to the centre of the last."),
            LENGTH,
            0,
            GREATEST_SIZE,
            N_("automatic"),
            (5, GREATEST_SIZE),
        ),
    ] = None

    @property
    def piece_width(self) -> float:
        """Of one bar or strip, across the section."""
        raise NotImplementedError

    @property
    def usual_pitch(self) -> float:
        """Centre to centre, where only the offset is given."""
        return 4 * self.piece_width

    def given_places(self, section: Section) -> tuple[float, ...] | None:
        """The centre of each, in the section's own coordinates. None if they are laid out automatically."""
        gaps = self.count - 1
        if self.offset is None and (self.spread is None or not gaps):
            return None
        middle = web_centre(section.outline()) + (self.offset or 0.0)
        pitch = self.spread / gaps if self.spread is not None and gaps else self.usual_pitch
        return tuple(middle + pitch * (k - gaps / 2) for k in range(self.count))

    def check_across(self, section: Section, depth: float) -> None:
        """Raise `Invalid` if the places given overlap, or leave the concrete at this depth."""
        places, half = self.given_places(section), self.piece_width / 2
        if places is None:
            return
        least = (self.count - 1) * self.piece_width
        if places[-1] - places[0] < least - _TOLERANCE:
            raise Invalid(Msg("They overlap. Give a spread of at least {least}.", least=Q(least, LENGTH)), "spread")
        concrete = chords(section.outline(), depth)
        for place in places:
            if not any(left + half - _TOLERANCE <= place <= right - half + _TOLERANCE for left, right in concrete):
                message = Msg("One of them lies beside the concrete. Give a smaller offset or spread.")
                raise Invalid(message, "offset" if self.offset else "spread")

    def hides(self, name: str) -> bool:
        return name == "spread" and self.count == 1
