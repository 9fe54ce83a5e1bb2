"""Catalogues of bar sizes and FRP systems."""

import re
from functools import cache
from typing import Annotated

from retrofit_gui.i18n import N_
from retrofit_gui.model import limits
from retrofit_gui.model.fields import Frozen, Label, Number
from retrofit_gui.model.materials import Frp, Plies, YieldStrength
from retrofit_gui.model.messages import Invalid, Msg
from retrofit_gui.model.units import AREA, LENGTH, THICKNESS, Dim
from retrofit_gui.paths import RESOURCES


class BarSize(Frozen):
    noun = N_("Bar size")

    name: Annotated[str, Label(N_("Name"), N_("The size as it is listed."))]
    area: Annotated[float, Number(N_("Area"), N_("Area of one bar."), AREA, 1, 20_000)]


def _size(dim: Dim, low: float, high: float) -> Number:
    return Number(N_("Stock size"), N_("A size that Suggest layout may use."), dim, low, high)


_Widths = Annotated[tuple[Annotated[float, _size(LENGTH, 10, 1000)], ...], limits.CATALOGUE]
_Thicknesses = Annotated[tuple[Annotated[float, _size(THICKNESS, 0.5, 50)], ...], limits.CATALOGUE]


class Sizes(Frozen):
    """The sizes that a suggested layout is built from. An empty list leaves that kind of part out."""

    sheet_widths: _Widths = (100, 150, 200, 250, 300, 400, 500, 600)
    most_plies: Plies = 3
    laminate_widths: _Widths = (50, 80, 100, 120, 150)
    nsm_widths: Annotated[tuple[Annotated[float, _size(LENGTH, 3, 100)], ...], limits.CATALOGUE] = (15, 20)
    spacings: _Widths = (75, 100, 125, 150, 175, 200, 250, 300, 350, 400)
    strap_widths: _Widths = (25, 40, 50, 75, 100)
    strap_thicknesses: _Thicknesses = (3, 5)
    plate_widths: _Widths = (50, 75, 100, 125, 150, 200, 250, 300)
    plate_thicknesses: _Thicknesses = (3, 5, 6, 8, 10)
    steel_fy: YieldStrength = 250.0
    bar_fy: YieldStrength = 420.0
    step: Annotated[float, _size(LENGTH, 10, 1000)] = 50.0


class Catalogue(Frozen):
    format: int = 1
    bars: Annotated[tuple[BarSize, ...], limits.CATALOGUE] = ()
    frp: Annotated[tuple[Frp, ...], limits.CATALOGUE] = ()
    sizes: Sizes | None = None


def is_precured(system: Frp) -> bool:
    return system.is_precured


def for_design(own: Catalogue) -> Catalogue:
    """What a search draws on. The user's systems replace those of the same name; the bars are for grooves."""
    systems = {system.name: system for system in (*built_in().frp, *own.frp)}
    bars = (*map(bar_size, ("Ø10", "Ø12", "Ø16", "Ø20")), *own.bars)
    return own.model_copy(update={"bars": bars, "frp": tuple(systems.values())})


@cache
def built_in() -> Catalogue:
    return Catalogue.model_validate_json((RESOURCES / "catalogues" / "catalogue.json").read_bytes())


def frp_system(name: str) -> Frp:
    return next(system for system in built_in().frp if system.name == name)


@cache
def _sizes() -> dict[str, BarSize]:
    return {size.name: size for size in built_in().bars}


def bar_size(name: str) -> BarSize:
    """A built-in size: `#5` or `No. 5` (US), `MX 5` (Mexican), `Ø16` or `16 mm` (metric)."""
    if name in _sizes():
        return _sizes()[name]
    plain = name.replace(" ", "").replace(",", ".").lower()
    spellings = {r"(?:#|no\.?|n[°º])(.+)": "#{}", r"mx#?(.+)": "MX {}", r"[øφ⌀d](\d+)": "Ø{}", r"[øφ⌀]?(\d+)mm": "Ø{}"}
    for pattern, form in spellings.items():
        if (match := re.fullmatch(pattern, plain)) and form.format(match[1]) in _sizes():
            return _sizes()[form.format(match[1])]
    raise Invalid(
        Msg("“{name}” is not a bar size. Write one such as #5, MX 5 or Ø16, or give the diameter.", name=name), "size"
    )
