"""Bars that end where their face is in tension: a crack opens there early, and weakens the web."""

from collections.abc import Iterator

from retrofit_gui.checks.assessment import HOGGING, NEGLIGIBLE, SAGGING
from retrofit_gui.checks.curves import SAME_PLACE, Curve
from retrofit_gui.checks.flexure.section import Bending
from retrofit_gui.checks.records import Advice
from retrofit_gui.checks.shear.strength import Shear
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.units import SHARE, SPAN


def advice(bending: list[Bending], flexure: list[Curve], shear: Shear, strength: Curve) -> Iterator[Advice]:
    """A warning, since extra stirrups at the end also meet the clause. EN 1992 shifts the moments instead."""
    assessment = shear.assessment
    for run in bending[SAGGING].bars if assessment.design else ():
        sign = SAGGING if run.bars.depth > assessment.height / 2 else HOGGING
        for cut in (cut for cut in run.cut_offs if cut.extension and cut.lapped < 1):
            station = int(bending[sign].x.searchsorted(cut.x - SAME_PLACE))
            moment = float(flexure[sign].demand[station])
            if moment <= NEGLIGIBLE * assessment.cracking_moment(sign):
                continue
            first, last = shear.stations.searchsorted([cut.x - SAME_PLACE, cut.x + SAME_PLACE]).tolist()
            used = strength.utilisation[shear.cracks.acting_rows(first, last - 1)].max(initial=0.0)
            doubled = 2 * moment <= bending[sign].bare.capacity[station]
            share = assessment.code.cut_off_shear_share(run.diameter, doubled)
            if share is not None and used > share:
                message = Msg(
                    "It ends in a tension zone at x = {x}, where the shear is over {share} of the design strength. "
                    "Strengthen the web there, or confirm that it has the extra stirrups that the clause allows.",
                    x=Q(cut.x, SPAN),
                    share=Q(round(share, 2), SHARE),
                )
                yield Advice(message, assessment.code.rule("9.7.3.5"), run.ref)
