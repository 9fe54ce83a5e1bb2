"""Cross-sections. A point is (x, depth): x runs across the web, and depth runs down from the top face."""

from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Annotated, Literal, Self, cast

from pydantic import Field, model_validator
from shapely import Polygon, box, clip_by_rect, get_coordinates
from shapely.affinity import scale

from retrofit_gui.i18n import N_
from retrofit_gui.model import limits
from retrofit_gui.model.fields import Frozen, Number
from retrofit_gui.model.messages import Invalid, Msg, Q
from retrofit_gui.model.units import LENGTH

Point = tuple[float, float]
Outline = tuple[Point, ...]

LEAST_SIZE = 20.0
GREATEST_SIZE = 20_000.0

COORDINATE = Number(N_("Corner"), N_("A corner of the outline."), LENGTH, -GREATEST_SIZE, GREATEST_SIZE)
_Coordinate = Annotated[float, COORDINATE]


def _size(title: str, tip: str, least: float = LEAST_SIZE) -> Number:
    return Number(title, tip, LENGTH, least, GREATEST_SIZE)


_Height = Annotated[float, _size(N_("Height"), N_("Overall depth of the section."))]
_Web = Annotated[float, _size(N_("Web width"), N_("Width of the web."))]
_FlangeWidth = Annotated[float, _size(N_("Flange width"), N_("Web included. It counts up to the effective width."))]
_FlangeThickness = Annotated[float, _size(N_("Flange thickness"), N_("Thickness of the top flange or slab."), 10)]


def _check_flange(web: float, width: float, width_key: str) -> None:
    if width < web:
        raise Invalid(
            Msg("A flange cannot be narrower than the web. Give at least {web}.", web=Q(web, LENGTH)), width_key
        )


def _check_web_remains(height: float, flanges: float) -> None:
    if flanges >= height:
        raise Invalid(Msg("The flanges leave no web. Make them thinner, or the section deeper."), "flange_thickness")


class Rectangle(Frozen):
    noun = N_("Rectangle")

    shape: Literal["rectangle"] = "rectangle"
    width: Annotated[float, _size(N_("Width"), N_("Width of the section."))]
    height: _Height

    def outline(self) -> Outline:
        b = self.width / 2
        return (-b, 0.0), (b, 0.0), (b, self.height), (-b, self.height)


class Flanged(Frozen):
    """A web under a top flange."""

    width: _Web
    height: _Height
    flange_width: _FlangeWidth
    flange_thickness: _FlangeThickness

    @model_validator(mode="after")
    def _has_a_web(self) -> Self:
        _check_flange(self.width, self.flange_width, "flange_width")
        _check_web_remains(self.height, self.flange_thickness)
        return self


class Tee(Flanged):
    noun = N_("T section")

    shape: Literal["tee"] = "tee"

    def outline(self) -> Outline:
        b, f, t = self.width / 2, self.flange_width / 2, self.flange_thickness
        return _symmetric((f, 0.0), (f, t), (b, t), (b, self.height))


class Ell(Flanged):
    noun = N_("L section")

    shape: Literal["ell"] = "ell"

    def outline(self) -> Outline:
        b, t = self.width / 2, self.flange_thickness
        tip = self.flange_width - b
        return (-b, 0.0), (tip, 0.0), (tip, t), (b, t), (b, self.height), (-b, self.height)


class ISection(Flanged):
    noun = N_("I section")

    shape: Literal["i"] = "i"
    bottom_flange_width: Annotated[
        float | None,
        Number(N_("Bottom flange width"), N_("Width of the bottom flange."), LENGTH, 20, GREATEST_SIZE, N_("as top")),
    ] = None
    bottom_flange_thickness: Annotated[
        float | None,
        Number(
            N_("Bottom flange thickness"),
            N_("Thickness of the bottom flange."),
            LENGTH,
            10,
            GREATEST_SIZE,
            N_("as top"),
        ),
    ] = None

    @property
    def bottom_flange(self) -> Point:
        """Width and thickness."""
        return self.bottom_flange_width or self.flange_width, self.bottom_flange_thickness or self.flange_thickness

    @model_validator(mode="after")
    def _has_a_web_between_both(self) -> Self:
        _check_flange(self.width, self.bottom_flange[0], "bottom_flange_width")
        _check_web_remains(self.height, self.flange_thickness + self.bottom_flange[1])
        return self

    def outline(self) -> Outline:
        b, f, t, h = self.width / 2, self.flange_width / 2, self.flange_thickness, self.height
        foot, rise = self.bottom_flange[0] / 2, h - self.bottom_flange[1]
        return _symmetric((f, 0.0), (f, t), (b, t), (b, rise), (foot, rise), (foot, h))


class PolygonSection(Frozen):
    noun = N_("Polygon")

    shape: Literal["polygon"] = "polygon"
    points: Annotated[tuple[tuple[_Coordinate, _Coordinate], ...], limits.REPEATED_CORNERS]

    @property
    def height(self) -> float:
        return max(depth for _x, depth in self.points)

    @model_validator(mode="after")
    def _is_simple(self) -> Self:
        limits.CORNERS.check(corners := len(set(self.points)), "points")
        if corners < 3:
            raise Invalid(Msg("An outline needs from 3 to {most} corners.", most=limits.CORNERS.most), "points")
        polygon = Polygon(self.points)
        if not polygon.is_valid:
            raise Invalid(Msg("The outline crosses or touches itself. List its corners in order."), "points")
        left, top, right, bottom = polygon.bounds
        if top != 0:
            raise Invalid(Msg("Depths run down from the top face. Put the highest corner at depth 0."), "points")
        if min(right - left, bottom) < LEAST_SIZE or polygon.area < LEAST_SIZE**2:
            raise Invalid(Msg("The outline is too small. Check the unit of its corners."), "points")
        return self

    def outline(self) -> Outline:
        return self.points


Section = Annotated[Rectangle | Tee | Ell | ISection | PolygonSection, Field(discriminator="shape")]


@lru_cache(maxsize=256)
def _symmetric(*right: Point) -> Outline:
    return (*right, *((-x, depth) for x, depth in reversed(right)))


class Faces:
    """Where a section can take bonded reinforcement.

    The web is the narrowest stretch of the sides with no re-entrant corner: a sheet bent into one would pull away.
    """

    def __init__(self, outline: Outline) -> None:
        self._polygon = polygon = cast(Polygon, Polygon(outline).simplify(0))
        left, _top, right, height = self._bounds = polygon.bounds
        ring = get_coordinates(polygon).tolist()[:-1]
        corners = list(zip(ring[-1:] + ring[:-1], ring, ring[1:] + ring[:1], strict=True))
        turn = sum(a[0] * b[1] - b[0] * a[1] for a, b, _c in corners)
        reentrant = {
            b[1] for a, b, c in corners if turn * ((b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])) < 0
        }

        def mean_width(stretch: Point) -> Point:
            depth = stretch[1] - stretch[0]
            return round(clip_by_rect(polygon, left - 1, stretch[0], right + 1, stretch[1]).area / depth, 6), -depth

        self.convex = not reentrant
        self.web_top, self.web_bottom = min(pairwise(sorted({0.0, height} | reentrant)), key=mean_width)

    @cached_property
    def convex_below_web_top(self) -> bool:
        left, _top, right, height = self._bounds
        below = self._polygon.intersection(box(left, self.web_top, right, height)).buffer(0)
        return bool(below.convex_hull.area <= below.area * (1 + 1e-9))

    @cached_property
    def symmetric(self) -> bool:
        mirrored = scale(self._polygon, -1, 1, origin="center")
        return bool(self._polygon.symmetric_difference(mirrored).area < 1e-3 * self._polygon.area)


faces = lru_cache(maxsize=256)(Faces)


@lru_cache(maxsize=1024)
def chords(outline: Outline, depth: float) -> tuple[Point, ...]:
    """The stretches of concrete, each (left, right), on the level line at `depth`. A drag is too quick for shapely."""
    height = max(y for _x, y in outline)
    if not 0 <= depth <= height:
        return ()
    level = min(depth + 1e-7, height - 1e-7)
    edges = pairwise((*outline, outline[0]))
    cuts = sorted(
        x0 + (x1 - x0) * (level - y0) / (y1 - y0) for (x0, y0), (x1, y1) in edges if (y0 < level) != (y1 < level)
    )
    return tuple((left, right) for left, right in zip(cuts[::2], cuts[1::2], strict=True) if right - left > 1e-3)


def web_sides(outline: Outline) -> Point:
    """The left and right faces of the web or, where there are several, of the outer webs."""
    web = faces(outline)
    stretches = chords(outline, (web.web_top + web.web_bottom) / 2)
    return stretches[0][0], stretches[-1][1]


def stirruped_webs(outline: Outline) -> tuple[Point, ...]:
    """The sides of each web that has its own stirrups: one for a box, whose soffit is closed; two for a double tee."""
    web = faces(outline)
    if len(chords(outline, max(y for _x, y in outline))) == 1:
        return (web_sides(outline),)
    return chords(outline, (web.web_top + web.web_bottom) / 2)


def web_centre(outline: Outline) -> float:
    return sum(web_sides(outline)) / 2


def width_at(outline: Outline, depth: float) -> float:
    return round(sum(right - left for left, right in chords(outline, depth)), 4)
