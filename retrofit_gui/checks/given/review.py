"""A checked beam, revised for what its given forces lack and for what they add."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from retrofit_gui.checks.given.effects import GivenActions
from retrofit_gui.checks.given.missing_cases import MissingCases
from retrofit_gui.checks.given.other_forces import OtherForces
from retrofit_gui.checks.records import Advice, Check

if TYPE_CHECKING:
    from retrofit_gui.checks.engine import Result


def reviewed(result: "Result") -> "Result":
    beam, actions = result.beam, result.actions
    if beam.forces is None or not isinstance(actions, GivenActions):
        return result
    needs, others = MissingCases(beam, beam.forces), OtherForces(result.assessment, actions)
    waived = "deflection" if beam.forces.deflection_elsewhere else None
    curves = [others.lowered(curve, result.shear) for curve in result.curves.values() if curve.id != waived]
    curves = needs.withheld(curves, result.bending)
    by_id = {curve.id: curve for curve in curves}

    def revised(check: Check) -> Check:
        curve = by_id.get(check.id)
        # Where a truss takes all the shear, the record is the truss's, and stays.
        if curve is None or (check.id == "shear" and check.capacity is None and result.shear.cracks.by_truss.any()):
            return check
        # With no bars anywhere, the greatest demand is the one worth showing.
        unknown = np.isnan(curve.capacity).all()
        return curve.record(int(curve.demand.argmax()) if unknown else curve.worst_row(beam.length))

    found = [
        *needs.unmade(curves, result.bending),
        *others.findings(needs.strength()),
        *needs.advice(result.assessment),
    ]
    return replace(
        result,
        checks=[*(revised(c) for c in result.checks if c.id != waived), *(c for c in found if isinstance(c, Check))],
        warnings=[*(note for note in found if isinstance(note, Advice)), *result.warnings],
        shear=others.lowered_shear(result.shear),
        curves=by_id,
        grows=not (
            others.tension
            or "factored" in beam.forces.roles()
            or any(curve.missing for curve in curves if curve.family == "strength")
        ),
    )
