"""A beam that fails one rule of detailing and nothing else.

Its stirrups are 300 mm apart, and ACI 318-19 9.7.6.2.2 allows d/2 = 225 mm: a ratio of 1.33.
"""

from tests.beams import bars, beam, pins, stirrups, uniform

SPACING, REASON = "shear.spacing", "No cracks were found in the survey."
AWKWARD = "=SUM(A1) <b>Müller & Søn</b> {x} Напряжение εφ"


def wide_stirrups(load=40, **fields):
    parts = [bars(), stirrups(spacing=300, area=71)]
    given = {"length": 4400, "supports": pins(200, 4200, width=400), "parts": parts, "loads": [uniform(load)]}
    return beam(**given | fields)


def accepted(reason=REASON, **fields):
    return wide_stirrups(**fields).accepting(SPACING, reason)
