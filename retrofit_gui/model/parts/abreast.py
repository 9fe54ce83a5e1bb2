"""Bars or strips that lie side by side, and their place across the section."""

from typing import TYPE_CHECKING, Annotated, Self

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

    def depth_on(self, section: Section) -> float:
        """The depth at which they lie."""
        return float(vars(self)["depth"])

    @property
    def is_placed(self) -> bool:
        """Whether the user has given them their place."""
        return self.offset is not None or (self.spread is not None and self.count > 1)

    def between(self, first: float, last: float) -> Self:
        """With the outer two at these distances from the web's centre line."""
        spread = round(last - first, 3) if self.count > 1 else None
        return self.changed(offset=round((first + last) / 2, 3) + 0.0, spread=spread)

    def automatic(self) -> Self:
        return self.changed(offset=None, spread=None)

    def fits_across(self, section: Section) -> bool:
        try:
            self.check_across(section, self.depth_on(section))
        except Invalid:
            return False
        return True

    def given_places(self, section: Section) -> tuple[float, ...] | None:
        """The centre of each, in the section's own coordinates. None if they are laid out automatically."""
        if not self.is_placed:
            return None
        gaps = self.count - 1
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
