"""However one physical beam is drawn, it has one verdict, and ratios that agree within 2 %."""

import pytest
from pytest import approx

from retrofit_gui.checks.engine import analyse
from retrofit_gui.model.beam import Beam
from tests.redrawings import CODES, REDRAWINGS, building_beam


def outcome(data, code):
    result = analyse(Beam.model_validate(data), code, "design")
    ratios = {check.id: check.utilisation for check in result.checks if check.utilisation is not None}
    return result.status, {check.id: check.status for check in result.checks}, ratios


@pytest.mark.parametrize("seed", range(200))
def test_another_drawing_of_a_beam_changes_nothing(seed):
    data, code = building_beam(seed), CODES[seed % len(CODES)]
    status, statuses, ratios = outcome(data, code)
    for name, redraw in REDRAWINGS.items():
        assert outcome(redraw(data), code) == (status, statuses, approx(ratios, rel=0.02)), name


@pytest.mark.parametrize("name", REDRAWINGS)
def test_each_way_of_redrawing_changes_the_drawing_of_most_beams(name):
    assert sum(REDRAWINGS[name](data) != data for data in map(building_beam, range(40))) > 20
