"""What one part carries across each crack. A new kind of part registers its own `contribution`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import singledispatch
from typing import Literal

from retrofit_gui.checks.records import Mode
from retrofit_gui.checks.shear.cracks import Cracks, Crossing
from retrofit_gui.codes.rules import OWN
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.arrays import Flags, Floats
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts.base import Transverse
from retrofit_gui.model.units import NUMBER

Material = Literal["stirrups", "straps", "frp"]


@dataclass
class Contribution:
    """`force` is nominal, before `psi` and the cap. `explain` adds it to a sheet under the symbol that it is given."""

    ref: Ref
    part: Transverse
    material: Material
    crossing: Crossing
    force: Floats
    mode: Callable[[int], Mode]
    explain: Callable[[Sheet, int, str], None]
    psi: float = 1.0
    details: dict[str, Floats] = field(default_factory=dict)


@singledispatch
def contribution(part: Transverse, ref: Ref, cracks: Cracks) -> Contribution:
    raise NotImplementedError(type(part))


def covered(part: Transverse, length: float) -> float:
    """The share of its zone that its pieces cover."""
    return 1.0 if part.pitch is None or part.is_solid(length) else part.footprint / part.pitch


def too_far_apart(greatest: Floats, depth: Floats, pitch: float, width: float) -> tuple[Flags, Flags]:
    """By the `greatest` spacing of stirrups, and by the older rule for FRP of a quarter of d between strips."""
    return greatest < pitch - 1e-6, depth < 4 * (pitch - width - 1e-6)


def catches(part: Transverse, crossing: Crossing, length: float) -> Flags:
    """Whether the pieces are close enough that no crack can pass between two of them."""
    gap = 0.0 if part.pitch is None or part.is_solid(length) else part.pitch - part.footprint
    return gap <= crossing.reach


def explain_share(sheet: Sheet, share: float, caught: bool) -> str:
    """State the share of the formula that counts, and return the factor to write before it."""
    if not caught:
        sheet.given("η", 0.0, NUMBER, Msg("A 45° crack can pass between two pieces"), OWN)
    elif share < 1 - 1e-9:
        sheet.given("η", share, NUMBER, Msg("Share of the zone's strength that this crack crosses"), OWN)
    else:
        return ""
    return "η * "
