"""What a search is asked for, and what it takes things to cost."""

from collections.abc import Iterable
from dataclasses import dataclass
from statistics import geometric_mean
from typing import Literal

from retrofit_gui.built.bill import lines_of, total_cost
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.catalogue import Catalogue, Sizes, is_precured
from retrofit_gui.model.materials import Frp
from retrofit_gui.model.paperwork import Prices, SystemPrice
from retrofit_gui.model.parts.base import PartBase

Material = Literal["frp", "steel"]

# Stand-ins for blank prices, in no currency. They only put layouts in order.
_WEIGHTS = {"sheet": 150.0, "plate": 150.0, "nsm": 60.0, "steel": 10.0, "adhesive": 20.0, "anchor": 25.0}


@dataclass(frozen=True)
class Brief:
    """With `anchored_ends`, a top plate may be taken as anchored beyond the member's end.

    `patience` is how many sizes in a row may be set out in full without a saving before a kind of layout is left.
    """

    material: Material
    catalogue: Catalogue
    anchors: bool = True
    anchored_ends: bool = False
    patience: int = 4

    @property
    def sizes(self) -> Sizes:
        return self.catalogue.sizes or Sizes()

    def systems(self, precured: bool) -> list[Frp]:
        found = [system for system in self.catalogue.frp if is_precured(system) == precured]
        return found if self.material == "frp" else []


def _weight(system: Frp) -> float:
    """Of a square metre of one ply: the labour, and the fibre by its stiffness."""
    return 60 + (2.4e-3 if system.fiber == "aramid" else 1.2e-3) * system.E * system.thickness


def ranking_prices(prices: Prices, systems: Iterable[Frp]) -> Prices:
    """The project's prices, with a stand-in for each that is blank or zero. Adhesive alone may be free.

    The stand-ins are scaled to the prices that are given.
    """
    given = {name: price for name in _WEIGHTS if (price := getattr(prices, name))}
    own = {entry.name: entry.price for entry in prices.systems if entry.price}
    ratios = [price / _WEIGHTS[name] for name, price in given.items()]
    ratios += [own[system.name] / _weight(system) for system in systems if system.name in own]
    scale = geometric_mean(ratios) if ratios else 1.0
    filled = {name: scale * weight for name, weight in _WEIGHTS.items()} | given
    if prices.adhesive == 0:
        filled["adhesive"] = 0.0
    if not (prices.sheet or prices.plate):
        own = {system.name: scale * _weight(system) for system in systems} | own
    entries = tuple(SystemPrice.model_construct(name=name, price=price) for name, price in own.items())
    return prices.model_copy(update={**filled, "systems": entries})


def cost_of(parts: Iterable[PartBase], beam: Beam, prices: Prices) -> float | None:
    """By the bill of materials. None if a price is blank."""
    return total_cost(lines_of(parts, beam, prices))
