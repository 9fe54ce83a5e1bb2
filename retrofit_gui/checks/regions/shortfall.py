"""Why the best truss that was found still fails."""

from dataclasses import replace

from retrofit_gui.checks.records import LIMIT, Mode
from retrofit_gui.checks.regions.region import Region
from retrofit_gui.checks.regions.truss import Solved
from retrofit_gui.codes.concrete import strut_and_tie
from retrofit_gui.model.messages import Msg, joined


def _cause(solved: Solved) -> Msg | None:
    """The limit of the code that the search came up against."""
    if any(row.used > LIMIT for row in solved.bearings.values()):
        return Msg("No truss can lower the force on a bearing.")
    failing = [row for row in solved.ties.values() if row.used > LIMIT]
    if any(row.finding.mode is Mode.HANGER_YIELD for row in failing):
        return Msg("The hanger must lift the whole force on the nib.")
    upright = [k for k, row in solved.ties.items() if row.used > LIMIT and abs(solved.truss.directions[k].imag) > 0.9]
    if upright:
        return Msg(
            "A truss gives the concrete no share of the shear, and no strut may meet a tie at under 25°. "
            "The stirrups must lift what the struts cannot take straight to the support."
        )
    if any(r.used > LIMIT and r.finding.details["beta"] < strut_and_tie.CROSSED_STRUT for r in solved.struts.values()):
        return Msg("Too little steel crosses the struts for βs = 0.75.")
    return None


def explained(region: Region, was_cut_short: bool) -> Region:
    """With the search's outcome in the note of the whole truss, if that fails."""
    whole = region.whole
    if region.solved is None or whole.finding.note is None or not whole.used > LIMIT:
        return region
    outcome = Msg("The search found no better truss.")
    if was_cut_short:
        outcome = Msg("The member is too large for a full search, so a better truss may exist. Draw one.")
    elif cause := _cause(region.solved):
        outcome = joined([outcome, cause], " ")
    note = joined([whole.finding.note, outcome], " ")
    return replace(region, whole=replace(whole, finding=replace(whole.finding, note=note)))
