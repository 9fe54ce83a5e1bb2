"""Checks that are made item by item, gathered into curves."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf, isnan

import numpy as np

from retrofit_gui.checks.curves import Curve, Finding
from retrofit_gui.checks.records import Family
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.units import FORCE, Dim


def utilisation(demand: float, capacity: float) -> float:
    return 0.0 if demand <= 0 else inf if capacity <= 0 else demand / capacity


@dataclass
class Row:
    """A capacity of NaN is not known. `existing` is the capacity before strengthening, if that changes it.

    `growth` is the factor on the live load at which it fails, and `growth_before` the same without strengthening.
    """

    x: float
    demand: float
    capacity: float
    finding: Finding
    explain: Callable[[Sheet], None]
    existing: float | None = None
    growth: float = inf
    growth_before: float = inf

    @property
    def used(self) -> float:
        return utilisation(self.demand, self.capacity)

    @property
    def before(self) -> float:
        return self.capacity if self.existing is None else self.existing

    @property
    def rank(self) -> float:
        """What is not known lies between the passes and the failures."""
        return 1 + 5e-10 if isnan(used := self.used) else used


def curve(name: str, title: Msg, rows: Sequence[Row], family: Family = "strength", dim: Dim = FORCE) -> Curve:
    x, demand, capacity, before = np.array([(r.x, r.demand, r.capacity, r.before) for r in rows]).reshape(-1, 4).T
    return Curve(
        name,
        title,
        family,
        dim,
        x,
        demand,
        capacity,
        lambda k: rows[k].finding,
        lambda sheet, k: rows[k].explain(sheet),
        before,
        growth=min((row.growth for row in rows), default=inf),
    )
