"""The faces of a beam's supports."""

from collections.abc import Iterator
from typing import NamedTuple

from retrofit_gui.checks.assessment import Assessment
from retrofit_gui.model.beam import Bay
from retrofit_gui.model.loads import Support


class Face(NamedTuple):
    """A support's face. `direction` is the sign of the shear beside it when the support pushes up."""

    support: Support
    bay: Bay
    x: float
    direction: int


def support_faces(assessment: Assessment) -> Iterator[Face]:
    for bay in assessment.bays:
        start, end = bay.clear
        if bay.left:
            yield Face(bay.left, bay, start, 1)
        if bay.right:
            yield Face(bay.right, bay, end, -1)
