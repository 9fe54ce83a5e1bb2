"""The most tension steel that a code with a constant φ allows: a share of what balances the crushing concrete."""

from collections.abc import Iterator

import numpy as np

from retrofit_gui.checks.actions.effects import Effect
from retrofit_gui.checks.assessment import NEGLIGIBLE
from retrofit_gui.checks.curves import Curve, Finding
from retrofit_gui.checks.flexure.section import Bending
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.units import FORCE, LENGTH, NUMBER


def steel_limit(bending: Bending, moment: Effect) -> Iterator[Curve]:
    """Such a φ presumes that the bars yield, so this is a check and not a warning."""
    assessment, code = bending.assessment, bending.assessment.code
    share = code.balanced_share("seismic" in assessment.cases)
    if not (share and assessment.design and bending.bars):
        return
    demand = moment.envelope(assessment.combinations)
    rows = np.flatnonzero(bending.has_tension_bars & (demand > NEGLIGIBLE * assessment.cracking_moment(bending.sign)))
    steel, strain = bending.steel.at(rows), assessment.crushing_strain
    reach = np.where(steel.area > 0, steel.depth, 0.0).max(axis=0)
    axis = reach * strain / (strain + bending.bare.yield_strain[rows])
    crushing = bending.crushing(steel)
    state = crushing.state(axis)
    concrete, pushed = state.block_stress * state.block_area, (steel.area * np.maximum(-state.stress, 0.0)).sum(axis=0)
    # An inner layer that is elastic at the balanced axis pulls harder at the shallower one that is allowed.
    pulled = (steel.area * np.maximum(crushing.state(share * axis).stress, 0.0)).sum(axis=0)
    limit = share * concrete + pushed * (1.0 if code.spares_compression_steel else share)

    def explain(sheet: Sheet, row: int) -> None:
        sheet.given("c_b", axis[row], LENGTH, Msg("Neutral axis if the concrete crushes as the outermost bars yield"))
        sheet.given("T_b", pulled[row], FORCE, Msg("Force in the tension bars, with the axis at the share allowed"))
        sheet.given("C_b", concrete[row], FORCE, Msg("Force in the concrete"))
        sheet.given("C_s", pushed[row], FORCE, Msg("Force in the compression bars"))
        sheet.given("k_b", share, NUMBER, Msg("Share of the balanced steel that is allowed"), code.balanced_rule)
        formula = "k_b * C_b + C_s" if code.spares_compression_steel else "k_b * (C_b + C_s)"
        sheet.step(f"T_max = {formula}", limit[row], FORCE, Msg("Limit"), code.balanced_rule)

    def finding(row: int) -> Finding:
        note = Msg(
            "There is too much steel for this code's φ: failure would give little warning. Check the bars drawn, or "
            "enlarge the section."
        )
        return Finding(code.balanced_rule, note=note if pulled[row] > limit[row] else None)

    title = Msg("Maximum tension steel")
    yield Curve("maximum_steel", title, "detailing", FORCE, bending.x[rows], pulled, limit, finding, explain)
