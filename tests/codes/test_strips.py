"""One strip has one law: summed along a crack, it gives the wrap of a section."""

from math import inf, radians, sin
from types import SimpleNamespace

import numpy as np
import pytest

from retrofit_gui.codes import CODES, rules_for
from retrofit_gui.codes.frp import strips
from retrofit_gui.codes.working import Sheet
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts import FrpWrap
from retrofit_gui.model.units import CONCRETE_STRESS, STIFFNESS, STRAIN
from tests.beams import SHEET
from tests.checks.test_working import assert_lines_add_up
from tests.webs import near, one

FC, RUPTURE = 25, 0.015
ALONG = (np.arange(4000) + 0.5) / 4000
CODE_IDS = ["aci318-19", "en1992-2004"]


def by_strips_and_by_section(code, scheme, plies, height, angle):
    """The mean strain of the strips that a crack cuts from tip to tip, and the section's effective strain."""
    law, wrap = (
        rules_for(CODES[code], True).guide.shear,
        FrpWrap(scheme=scheme, plies=plies, angle=angle, material=SHEET),
    )
    sine = sin(radians(angle))
    length = height / sine
    bonded = length * (ALONG if scheme == "U" else np.minimum(ALONG, 1 - ALONG))
    build_up = law.build_up_length(FC, wrap.stiffness, length / strips.FREE_ENDS[scheme], sine)
    strains = law.bonded_strain(FC, wrap.stiffness) * np.minimum(bonded / build_up, 1)
    section = law.wrap_strain(wrap, True, FC, RUPTURE, one(wrap.stiffness), one(height))
    return np.minimum(strains, law.closed_strain(RUPTURE)).mean(), section.strain.item()


def test_ramp_length():
    assert strips.ramp_length(400, 0.9) == near(80)  # The triangle that is lost has the area L / 2.
    assert strips.ramp_length(400, 0.25) == near(800)  # The ramp ends at a half.
    assert strips.ramp_length(400, 0) == inf


@pytest.mark.parametrize("angle", [90, 45])
@pytest.mark.parametrize("height", [20, 40, 70, 120, 400, 1200])
@pytest.mark.parametrize(("code", "scheme"), [("aci318-19", "U"), ("aci318-19", "sides"), ("en1992-2004", "U")])
def test_strips_that_debond_add_up_to_the_section(code, scheme, height, angle):
    by_strips, by_section = by_strips_and_by_section(code, scheme, 3, height, angle)
    assert by_strips == pytest.approx(by_section, rel=1e-5)


@pytest.mark.parametrize("height", [40, 120, 400])
def test_strips_that_reach_the_closed_strain_give_no_more_than_the_section(height):
    """The section caps the mean strain, and the strips each their own."""
    by_strips, by_section = by_strips_and_by_section("en1992-2004", "U", 1, height, 90)
    assert 0.85 * by_section < by_strips <= by_section


@pytest.mark.parametrize("reach", [inf, 60])
@pytest.mark.parametrize("design", [True, False])
@pytest.mark.parametrize("code", CODE_IDS)
def test_the_working_of_one_strip_adds_up(code, design, reach):
    law, sheet = rules_for(CODES[code], design).guide.shear, Sheet()
    for symbol, value, dim in (("f'_c", FC, CONCRETE_STRESS), ("K_f", 37_950, STIFFNESS), ("ε_fu", RUPTURE, STRAIN)):
        sheet.given(symbol, value, dim, Msg("Limit"))
    law.explain_closed_strain(sheet, FC, RUPTURE)
    law.explain_bonded_strain(sheet, FC, 37_950)
    law.explain_build_up_length(sheet, FC, 37_950, reach)
    assert {"ε_fc", "ε_fb", "l_b"} <= {line.symbol for line in sheet.lines}
    assert_lines_add_up(SimpleNamespace(id="strip", working=lambda: sheet), "SI")
