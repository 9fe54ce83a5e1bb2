"""A command given while the button is down. The drag holds the beam as it was, so it must not go on."""

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from tests.gui.driver import LEFT, PLAIN, part, pixel

INTERRUPTIONS = {
    "delete": lambda user: user.run("delete"),
    "another file": lambda user: user.window.filing.open_example("aci-440-flexure"),
}


@pytest.mark.parametrize("interruption", INTERRUPTIONS)
def test_a_drag_does_not_bring_back_the_beam_that_it_began_on(user, interruption):
    user.window.filing.open_example("herrera-stirrups")
    user.document.select([part(0)])
    user.settle()
    start = pixel(next(handle.at for handle in user.elevation.handles() if handle.name == "start"))
    QTest.mousePress(user.elevation, LEFT, PLAIN, start)
    QTest.mouseMove(user.elevation, start + QPoint(30, 0))
    assert user.document.in_gesture
    INTERRUPTIONS[interruption](user)
    left = user.document.project
    QTest.mouseMove(user.elevation, end := start + QPoint(40, 0))
    QTest.mouseRelease(user.elevation, LEFT, PLAIN, end)
    assert user.document.project == left
