"""Trying parts on a beam with the real checks, and reading from the curves where it still fails."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from retrofit_gui.checks.engine import Result, check_beam
from retrofit_gui.checks.records import LIMIT, Check, Status
from retrofit_gui.design.brief import Brief, cost_of, ranking_prices
from retrofit_gui.mechanics.arrays import Floats
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.parts.base import PartBase
from retrofit_gui.model.parts.flexural import FacePlate
from retrofit_gui.model.project import Project

Parts = tuple[PartBase, ...]
Concern = Literal["bottom", "top", "web", "ends"]

UNKNOWN = 1e6  # The ratio of a row that has no capacity, or none that is known.

_OF_PLATES = ("service", "deflection", "strengthening_limit.flexure", "plate.development", "grooves")
_FACES: dict[str, Concern] = {"flexure.sagging": "bottom", "flexure.hogging": "top"}


class Fault(NamedTuple):
    """The places where one check is not met, and the worst ratio among them."""

    id: str
    x: Floats
    ratio: float


@dataclass(frozen=True)
class Layout:
    """Parts that settle a concern. `cost` is by the ranking prices."""

    parts: Parts
    cost: float


def _stretched_face(result: Result, check_id: str, x: Floats) -> np.ndarray:
    """The face that a plate must lie on to help at each place."""
    if check_id.startswith("deflection"):
        free = [(bay.start, bay.end) for bay in result.beam.bays() if bay.overhangs]
        return np.array(["top" if any(a <= place <= b for a, b in free) else "bottom" for place in x])
    sagging, hogging = (np.interp(x, curve.x, curve.demand) for curve in map(result.flexure, (0, 1)))
    return np.where(sagging >= hogging, "bottom", "top")


class Trials:
    """`beam` has the parts that stay."""

    def __init__(self, project: Project, beam: Beam, brief: Brief, tick: Callable[[], None]) -> None:
        self.project, self.beam, self.brief = project, beam, brief
        self._at_first = {check.id: check.status for check in check_beam(project, beam).checks}
        self.prices = ranking_prices(project.prices, brief.catalogue.frp)
        self._tick = tick

    def check(self, parts: Sequence[PartBase]) -> Result:
        self._tick()
        return check_beam(self.project, self.beam.model_copy(update={"parts": (*self.beam.parts, *parts)}))

    def cost(self, parts: Iterable[PartBase]) -> float:
        return cost_of(parts, self.beam, self.prices) or 0.0

    def is_beyond_help(self, check: Check) -> bool:
        """Whether it cannot be made for want of something that no layout supplies, such as a load case.

        A check that failed must pass: a layout does not mend it by making it unknown.
        """
        at_first = self._at_first.get(check.id, Status.PASS)
        unmade = check.status not in (Status.PASS, Status.FAIL)
        return unmade and at_first is not Status.FAIL and (at_first is not Status.PASS or check.x is None)

    def accepts(self, result: Result) -> bool:
        return all(check.status is Status.PASS or self.is_beyond_help(check) for check in result.checks)

    def faults(self, result: Result, concern: Concern, face: Concern | None = None) -> list[Fault]:
        """`face` is that of the plates under trial, to which the faults of plate ends then belong."""
        return list(self._faults(result, concern, face or concern))

    def _faults(self, result: Result, concern: Concern, face: Concern) -> Iterator[Fault]:
        for check in result.checks:
            if (
                check.status is Status.PASS
                or self.is_beyond_help(check)
                or (curve := result.curves.get(check.id)) is None
            ):
                continue
            used = np.nan_to_num(curve.utilisation, nan=UNKNOWN, posinf=UNKNOWN)
            rows = used > LIMIT
            if check.id in _FACES:
                rows &= _FACES[check.id] == concern
            elif check.id.startswith("plate."):
                rows &= concern == (face if check.id == "plate.development" else "ends")
                rows &= np.isin(curve.x, _ends_on(result.beam, face))
            elif check.id.startswith(_OF_PLATES):
                rows &= _stretched_face(result, check.id, curve.x) == concern
            else:
                rows &= concern == "web"
            if rows.any():
                yield Fault(check.id, curve.x[rows], float(used[rows].max()))


def _ends_on(beam: Beam, face: Concern) -> list[float]:
    return [x for _ref, plate in beam.active(FacePlate) if plate.face == face for x in plate.extent(beam.length)]


def places(faults: Iterable[Fault]) -> list[float]:
    return sorted({x for fault in faults for x in fault.x.tolist()})
