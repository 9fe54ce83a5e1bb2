"""What one part carries across each crack. A new kind of part registers its own `contribution`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import singledispatch
from typing import Literal

from retrofit_gui.built.web import Row, WebZone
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

    zone: WebZone
    material: Material
    crossing: Crossing
    force: Floats
    mode: Callable[[int], Mode]
    explain: Callable[[Sheet, int, str], None]
    psi: float = 1.0
    details: dict[str, Floats] = field(default_factory=dict)

    @property
    def ref(self) -> Ref:
        return self.zone.ref

    @property
    def part(self) -> Transverse:
        return self.zone.part


@singledispatch
def contribution(part: Transverse, zone: WebZone, cracks: Cracks) -> Contribution:
    raise NotImplementedError(type(part))


def catches(row: Row, zone: WebZone, crossing: Crossing) -> Flags:
    """Whether the pieces are close enough that no crack can pass between two of them."""
    return row.widest_gap_among_equals(zone) <= crossing.reach


def explain_share(sheet: Sheet, share: float, caught: bool) -> str:
    """State the share of the formula that counts, and return the factor to write before it."""
    if not caught:
        sheet.given("η", 0.0, NUMBER, Msg("A 45° crack can pass between two pieces"), OWN)
    elif share < 1 - 1e-9:
        sheet.given("η", share, NUMBER, Msg("Share of the zone's strength that this crack crosses"), OWN)
    else:
        return ""
    return "η * "
