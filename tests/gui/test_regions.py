from PySide6.QtCore import QPoint, Qt
from pytest import approx

from retrofit_gui.checks.records import Status
from retrofit_gui.drawing.shapes import Circles, Text
from retrofit_gui.files import documents
from retrofit_gui.model.parts import Truss
from retrofit_gui.model.parts.trusses import Node
from retrofit_gui.model.project import Project
from retrofit_gui.report.document import build_report
from tests.gui.driver import part


def opened(user, name):
    user.window.filing.open_example(name)
    user.settle()
    return user.space.regions


def truss(user):
    return user.elevation.truss.region.part


def node(user, number):
    found = truss(user).nodes[number - 1]
    return user.elevation.point_of(found.x, found.depth)


def test_dragging_a_node_changes_the_forces_live_and_is_one_step(user):
    tab = opened(user, "deep-span")
    assert user.space.tabs.currentWidget() is tab
    tie, top, during = user.document.result["truss.tie"].demand, truss(user).nodes[1], []
    user.drag(
        user.elevation, node(user, 2), node(user, 2) + QPoint(15, 20), lambda: during.append(tab.table.rows[2][2])
    )
    moved = truss(user).nodes[1]
    assert moved.x == top.x, "a node under a load stays there"
    bottom = truss(user).nodes[0].depth
    assert user.document.result["truss.tie"].demand == approx(tie * (bottom - top.depth) / (bottom - moved.depth))
    assert float(during[0]) == approx(user.document.result["truss.tie"].demand / 1e3, rel=1e-3) and user.steps == 1
    user.type_in(tab.forms[Node].editors["depth"], "20 cm")
    assert truss(user).nodes[1].depth == 200
    user.click(tab.rebuild)
    assert truss(user).nodes[1] == top
    for _ in range(3):
        user.run("undo")
    assert not user.beam.parts[-1].nodes


def test_deleting_a_member_shows_the_free_node_and_drawing_it_again_mends_the_truss(user):
    tab = opened(user, "deep-span")
    user.click(user.elevation, (node(user, 1) + node(user, 2)) / 2)
    user.press(Qt.Key.Key_Delete, widget=user.elevation)
    assert len(truss(user).members) == 4 and "is free to move" in user.document.result["deep_span"].note.text()
    assert any(isinstance(shape, Circles) and shape.pen.stroke == "fail" for shape in user.elevation.shapes)
    user.click(tab.add)
    user.drag(user.elevation, node(user, 1), node(user, 2))
    assert user.document.result["deep_span"].status is Status.PASS


def test_an_edited_truss_follows_its_load(user):
    opened(user, "deep-span")
    user.drag(user.elevation, node(user, 2), node(user, 2) + QPoint(0, 8))
    user.document.select([ref for ref in user.beam.refs() if ref.group == "loads"])
    user.set("x", "1.9 m")
    assert truss(user).nodes[1].x == 1900 and user.document.result["deep_span"].capacity


def test_a_dapped_end_is_dropped_on_a_beam_and_rescued(user, tmp_path):
    user.drop("plate", 3000, 550)
    user.drop("dapped_end", 200, 300)
    end = user.beam.parts[4]
    assert 0 < user.beam.supports[0].x < end.end == user.beam.parts[3].start
    user.run("undo")
    user.run("redo")
    user.set("hangers", "3")
    assert "the hanger yields" in user.verdict
    user.space.stock.armed.emit("drilled")
    x = end.end + 90
    user.drag(user.elevation, user.elevation.point_of(x, 0), user.elevation.point_of(x, 550))
    assert user.beam.parts[5].start == user.beam.parts[5].end
    assert user.document.result["dapped_end.truss"].status is Status.PASS
    assert documents.loads(documents.dumps(user.document.project), Project) == user.document.project


def test_picking_a_crack_shows_the_cracks_beside_its_working(user):
    opened(user, "ponce-ed-02")
    user.space.checks.picked.emit("dapped_end.crack3")
    user.settle()
    assert user.space.tabs.currentWidget() is user.space.working
    assert {"1: 0.59", "3: 1.02 ✗", "5: 0.51"} <= {
        shape.text for shape in user.elevation.shapes if isinstance(shape, Text)
    }


def test_a_coupling_beam_is_made_ductile_and_its_backbone_edited(user):
    user.run("add_coupling")
    tab = user.space.regions
    assert tab.table.rows[1][1:] == ["Brittle", "Brittle"]
    user.drop("full_wrap", 750, 300)
    user.set("start", "0")
    user.set("end", "1.5 m")
    user.set("plies", "2")
    assert tab.table.rows[1][1:] == ["Brittle", "Ductile"]
    user.document.select([])
    user.set("c", "0,33")
    assert tab.exhibit.graphs[0].traces[1].y[3] == approx(0.33 * tab.exhibit.graphs[0].traces[1].y[2])
    user.drop("diagonals", 750, 300)
    user.drop("truss", 750, 300)
    assert isinstance(user.beam.item(part(5)), Truss) and user.document.result["coupling.truss"].capacity


def test_every_new_kind_of_member_is_shown_on_every_tab_and_reported(user):
    for command in ("add_corbel", "add_lone_end", "add_coupling"):
        user.run(command)
        for key in ("frp_strip", "steel_strip", "drilled"):
            user.space.add_at_cursor(key)
        for tab in range(user.space.tabs.count()):
            user.space.tabs.setCurrentIndex(tab)
            user.settle()
    _pdf, results = build_report(user.document.project)
    # The new end's steel is only assumed, so it is incomplete.
    assert [result.status for result in results] == [Status.PASS, Status.PASS, Status.INCOMPLETE, Status.FAIL]


def test_delete_takes_the_picked_member_or_the_selection_but_never_the_other(user):
    user.drop("dapped_end", 200, 300)
    table = user.space.regions.table
    table.setCurrentItem(table.topLevelItem(1))
    user.run("delete")
    assert [found.kind for found in user.beam.parts[3:]] == ["dapped_end", "truss"] and len(truss(user).members) == 5
    user.click(user.elevation, node(user, 2))
    user.drop("frp_strip", 320, 300)
    user.run("delete")
    assert (len(user.beam.parts), len(truss(user).nodes)) == (5, 6)


def test_an_edited_truss_follows_its_dapped_end(user):
    user.drop("dapped_end", 200, 300)
    user.drag(user.elevation, node(user, 2), node(user, 2) + QPoint(0, 6))
    user.document.select([part(3)])
    user.set("nib_depth", "380")
    assert truss(user).nodes[0].depth == 380 - 40
    before = user.document.result["dapped_end.truss"].capacity
    user.run("mirror")
    assert user.document.result["dapped_end.truss"].capacity == approx(before)
    user.run("switch")
    assert user.document.result.status is Status.PASS
    user.run("delete")
    assert len(user.beam.parts) == 3


def test_a_drawn_truss_is_replaced_by_the_best_one_in_one_step(user):
    tab = opened(user, "deep-span")
    user.drag(user.elevation, node(user, 2), node(user, 2) + QPoint(0, 40))
    drawn, ratio = truss(user), user.document.result["deep_span"].utilisation
    user.click(tab.improve)
    assert user.document.result["deep_span"].utilisation < 0.9 * ratio
    assert user.beam.parts[-1] == truss(user) != drawn and user.steps == 2
    user.click(tab.improve)
    assert user.steps == 2
    user.run("undo")
    assert truss(user) == drawn
