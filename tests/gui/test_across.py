"""Placing bars and strips across the section. The new beam is 300 wide, with four Ø20 at ±92 and ±30.7."""

from pathlib import Path

from PySide6.QtCore import QPoint, Qt
from pytest import approx

from retrofit_gui.built.builder import build
from tests.gui.driver import part

FRAME_BEAM = Path(__file__).parents[1] / "faults" / "files" / "frame-beam.retrofit"


def test_dragging_bars_up_leaves_them_automatic_though_the_hand_wanders(user):
    grip = user.section.point_of(-92, 495)
    user.drag(user.section, grip, grip + QPoint(12, -40))
    assert (user.beam.parts[0].depth < 450, user.beam.parts[0].is_placed) == (True, False)


def test_a_plate_is_dragged_to_the_edge_in_one_step_and_put_back(user):
    user.drop("plate", 3000, 550)
    grip = user.section.point_of(-20, 550) + QPoint(0, 2)
    user.drag(user.section, grip, grip + QPoint(90, 6))
    plate = user.beam.parts[-1]
    assert (plate.offset + plate.width / 2, plate.face, user.steps) == (150, "bottom", 2)
    user.click(user.section.automatic)
    assert (user.beam.parts[-1].is_placed, user.section.automatic.isVisible()) == (False, False)


def test_bars_are_spread_by_handle_key_and_typing_and_snap_to_the_stirrups(user):
    user.select("P1")
    user.drag_handle(user.section, "spread", right=-40)
    assert (user.beam.parts[0].offset, user.beam.parts[0].spread) == approx((0, 104), abs=6)
    user.drag_handle(user.section, "spread_left", right=-37)
    assert user.beam.parts[0].spread == 184  # 300 − 2 × (40 + 8) − 20
    user.type_over(user.section, "184", "12 cm")
    user.type_over(user.section, "offset", "-20")
    assert build(user.beam).bars[0].across == approx((-80, -40, 0, 40))
    user.press(Qt.Key.Key_Right, widget=user.section)
    user.press(Qt.Key.Key_Right, Qt.KeyboardModifier.ControlModifier, widget=user.section)
    assert (user.beam.parts[0].offset, user.beam.parts[0].spread) == (-15, 130)


def test_one_click_puts_a_sheet_beside_the_column_that_cuts_it(user):
    user.window.filing.open(FRAME_BEAM)
    user.select("P12")
    user.click(user.section.beside)
    (patch,) = (patch for patch in build(user.beam).plates if patch.ref == part(11))
    assert (patch.along, patch.strips, user.steps) == ((3200, 8700), ((-410, -275), (275, 410)), 1)
    assert not user.section.beside.isVisible()
