"""What the guides share about strips across a crack: geometry, and lines of working. It holds no guide's law."""

from math import inf

from retrofit_gui.codes.rules import OWN, Rule
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts import FrpWrap
from retrofit_gui.model.units import STIFFNESS, STRAIN

FREE_ENDS = {"full": 0, "U": 1, "sides": 2}

EFFECTIVE_STRAIN = Msg("Effective strain")
CLOSED_STRAIN = Msg("Strain at which a full wrap breaks")
BONDED_STRAIN = Msg("Strain at which a long joint debonds")
BOND_LENGTH = Msg("Active bond length")
BUILD_UP_LENGTH = Msg("Length over which a free end builds up that strain")


def ramp_length(reach: float, mean_share: float) -> float:
    """The length L for which min(1, l / L) has this mean, as l runs from 0 to `reach`.

    Source: Retrofit's own. Units: mm.
    """
    if mean_share >= 0.5:
        return 2 * reach * (1 - mean_share)
    return reach / (2 * mean_share) if mean_share > 0 else inf


def state_stack(sheet: Sheet, wrap: FrpWrap, stiffness: float) -> str:
    """Add the stiffness of stacked wraps, if there are any, and return how the stiffness is written.

    Source: Retrofit's own. Units: N/mm.
    """
    if stiffness <= wrap.stiffness:
        return "(n_f * t_f * E_f)"
    sheet.given("K_f", stiffness, STIFFNESS, Msg("Σ n·E·t of the stacked layers"), OWN)
    return "K_f"


def state_weak_concrete(sheet: Sheet, rule: Rule) -> None:
    """Add an effective strain of nothing, for concrete that the guide's `rule` does not let FRP bond to.

    Source: Retrofit's own. Units: none.
    """
    sheet.given("ε_fe", 0.0, STRAIN, Msg("The concrete is too weak to bond to"), rule)
