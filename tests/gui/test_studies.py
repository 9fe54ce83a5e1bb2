import pytest
from PySide6.QtCore import QPoint
from pytest import approx

from retrofit_gui.drawing.shapes import Raster
from retrofit_gui.gui.dialogs.measured import MeasuredDialog
from retrofit_gui.mechanics.bond import DEBONDED
from tests.gui.driver import part


def open_tab(user, example, tab):
    user.window.filing.open_example(example)
    user.space.tabs.setCurrentWidget(tab)
    user.settle()
    return tab


def test_the_load_slider_and_a_drag_change_the_profile(user):
    tab = open_tab(user, "proano-1a", user.space.debonding)
    assert "debonding starts between two cracks" in tab.caption.text
    at_failure, seen = tab.view.graph.traces[0].y.max(), []
    tab.load.setValue(100)
    assert tab.view.graph.traces[0].y.max() == approx(at_failure / 2, rel=0.2)
    user.select("P2")
    start = user.elevation.point_of(350, 200)
    user.drag(user.elevation, start, user.elevation.point_of(900, 200), lambda: seen.append(tab.caption.text))
    assert "between the plate's end and the first crack" in seen[0]


def test_the_crack_is_dragged_and_the_move_can_be_undone(user):
    tab = open_tab(user, "flores-straps", user.space.debonding)
    first = tab.exhibit.crack.x
    user.drag_handle(user.elevation, "crack", right=-200)
    assert (tab.exhibit.crack.x, user.beam.studies.crack_at) == approx((first - 200, first - 200), abs=6)
    assert tab.strips.topLevelItem(0).text(4) == "bond"
    user.run("undo")
    assert tab.exhibit.crack.x == first


def test_anchors_snap_to_their_wrap_follow_it_and_go_with_it(user):
    def aligned():
        wrap, row = user.beam.parts[3:5]
        return row.places(6000) == approx([sum(piece) / 2 for piece in wrap.pieces(6000)])

    user.drop("u_wrap", 500, 300)
    user.drop("fan_row", 700, 100)
    assert aligned()
    user.document.select([part(3)])
    user.set("spacing", "175")
    grip = user.label(user.elevation, "P4")
    user.drag(user.elevation, grip, grip + QPoint(40, 0))
    assert (aligned(), user.beam.parts[3].start > 300) == (True, True)
    user.run("mirror_copy")
    assert len(user.beam.parts) == 7
    user.document.select([part(3)])
    user.run("delete")
    assert [item.kind for item in user.beam.parts[3:]] == ["frp_wrap", "anchors"]


def test_a_clamp_lands_on_the_plate_s_end(user):
    user.drop("plate", 3000, 500)
    user.drop("clamp", 5000, 300)
    assert user.beam.parts[-1].end == user.beam.parts[-2].end


def test_a_joint_goes_through_every_stage(user):
    user.run("add_joint")
    view = user.space.joint
    assert (view.isVisible(), user.window.commands.actions["insert_bars"].isEnabled()) == (True, False)
    view.slider.setValue(view.slider.maximum())
    assert [zone[2] for zone in view.graphs[0].graph.zones] == [DEBONDED]
    user.set("P", "500 kN")
    assert "Fails. Bond" in user.verdict
    grip = QPoint(round(view.block.frame.x(400)), round(view.block.frame.top - 6))
    user.drag(view.block, grip, grip - QPoint(round(300 * view.block.frame.scale), 0))
    assert user.document.state.shown.length == approx(100, abs=5)
    user.choose(user.editor("source"), "own")
    user.set("s1", "1 mm")
    assert "must be less than" in user.space.refusal.text()
    user.document.history.setIndex(0)
    assert user.elevation.isVisible()


def test_a_measured_curve_is_laid_over_the_response(user, tmp_path, monkeypatch):
    tab = open_tab(user, "proano-1a", user.space.response)
    user.choose(tab.subject, "load_deflection")
    user.file = tmp_path / "1A.csv"
    user.file.write_text("Load [tf];Deflection (cm)\n0;0\n15,18;2,3\n")
    monkeypatch.setattr(MeasuredDialog, "exec", lambda _dialog: True)
    user.click(tab.add)
    assert user.beam.studies.measured[0].points[1] == approx((23, 148_865), rel=1e-4)
    assert [trace.name for trace in tab.view.graph.traces] == ["Existing", "Strengthened", "1A"]
    user.click(tab.remove)
    assert user.beam.studies.measured == ()


def has_contours(user):
    return any(isinstance(shape, Raster) for shape in user.elevation.shapes)


def test_the_stress_field_is_cancelled_by_an_edit_and_never_shown_stale(user, qtbot):
    tab = open_tab(user, "flores-straps", user.space.stresses)
    qtbot.waitUntil(lambda: has_contours(user), timeout=30_000)
    assert "Linear-elastic, 100 × 16" in tab.caption.text
    user.set("mesh_size", "5 mm")
    assert (has_contours(user), tab.progress.isVisible()) == (False, True)
    qtbot.waitUntil(lambda: tab.job.running, timeout=30_000)
    user.set("mesh_size", "50 mm")
    qtbot.waitUntil(lambda: has_contours(user), timeout=30_000)
    assert "50 × 8" in tab.caption.text
    user.set("mesh_size", "2 mm")
    qtbot.waitUntil(lambda: "too fine" in tab.caption.text, timeout=30_000)
    assert (has_contours(user), tab.view.graph) == (False, None)


@pytest.mark.parametrize("example", ["three-spans", "molina-u-wrap"])
def test_every_view_of_every_selection_draws(user, example):
    tab = open_tab(user, example, user.space.debonding)
    for ref in user.beam.refs():
        user.document.select([ref])
        for view in ("along", "end", "crack"):
            user.choose(tab.subject, view)
            assert tab.caption.text


def test_the_debonding_tab_suits_itself_to_another_project_s_member_of_the_same_name(user):
    tab = open_tab(user, "aci-440-flexure", user.space.debonding)
    assert tab.subject.currentData() == "along"
    user.window.filing.open_example("aci-440-shear")
    assert tab.subject.currentData() == "crack"
