"""What supports, loads and parts have in common: a place along the member."""

from typing import Annotated, Any, Self

from retrofit_gui.i18n import N_
from retrofit_gui.model.fields import Frozen, Number
from retrofit_gui.model.messages import Invalid, Msg, Q
from retrofit_gui.model.quantities import tidy
from retrofit_gui.model.units import SPAN

LONGEST_MEMBER = 200_000.0
SHORTEST_STRETCH = 1.0
_USUAL = (20.0, LONGEST_MEMBER)


def _on(x: float, length: float) -> float:
    return min(max(tidy(round(x, 6)), 0.0), length)


def _past_the_end(key: str, x: float, length: float) -> Invalid:
    return Invalid(
        Msg("{x} lies past the member's end. Give at most {length}.", x=Q(x, SPAN), length=Q(length, SPAN)), key
    )


class Placed(Frozen):
    def extent(self, length: float) -> tuple[float, float]:
        """Start and end on a member of this length."""
        raise NotImplementedError

    def over(self, start: float, end: float, length: float) -> Self:
        """With this extent, kept on the member."""
        raise NotImplementedError

    def check_place(self, length: float) -> None:
        raise NotImplementedError

    def flipped(self) -> dict[str, Any]:
        """The fields, other than the place, that change in a mirror."""
        return {}

    def mirrored(self, length: float) -> Self:
        start, end = self.extent(length)
        return self.over(length - end, length - start, length).changed(**self.flipped())


class AtPoint(Placed):
    x: Annotated[
        float, Number(N_("Position"), N_("Distance from the member's left end."), SPAN, 0, LONGEST_MEMBER, usual=_USUAL)
    ]

    def extent(self, length: float) -> tuple[float, float]:
        return self.x, self.x

    def over(self, start: float, end: float, length: float) -> Self:
        x = _on((start + end) / 2, length)
        return self if x == self.x else self.changed(x=x)

    def check_place(self, length: float) -> None:
        if self.x > length:
            raise _past_the_end("x", self.x, length)


class Stretch(Placed):
    start: Annotated[
        float,
        Number(N_("Start"), N_("Where it begins, from the member's left end."), SPAN, 0, LONGEST_MEMBER, usual=_USUAL),
    ] = 0.0
    end: Annotated[
        float | None,
        Number(
            N_("End"),
            N_("Where it ends, from the member's left end."),
            SPAN,
            0,
            LONGEST_MEMBER,
            N_("right end"),
            _USUAL,
        ),
    ] = None

    def extent(self, length: float) -> tuple[float, float]:
        return self.start, length if self.end is None else self.end

    def over(self, start: float, end: float, length: float) -> Self:
        start, end = _on(start, length), _on(end, length)
        last = None if end == length else end
        return self if (start, last) == (self.start, self.end) else self.changed(start=start, end=last)

    def check_place(self, length: float) -> None:
        start, end = self.extent(length)
        for key, x in (("start", start), ("end", end)):
            if x > length:
                raise _past_the_end(key, x, length)
        if end - start < SHORTEST_STRETCH:
            raise Invalid(Msg("The end must lie to the right of the start, {start}.", start=Q(start, SPAN)), "end")
