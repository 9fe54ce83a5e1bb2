"""The short cuts that keep a drag quick must not change what is seen."""

import subprocess
import sys

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF
from PySide6.QtGui import QImage

from retrofit_gui.checks.building import summary_of
from retrofit_gui.checks.records import ratio_text
from retrofit_gui.drawing.shapes import Lines, Text
from retrofit_gui.gui import settings
from retrofit_gui.gui.canvas.elevation import CURSOR
from retrofit_gui.gui.canvas.painter import picture
from retrofit_gui.gui.panels.table import Table
from retrofit_gui.gui.widgets import theme
from retrofit_gui.gui.widgets.form import Choice
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.parts.trusses import Node
from tests.gui.driver import part, pixel


def pixels(pixmap):
    image = pixmap.toImage().convertToFormat(QImage.Format.Format_RGB32)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3].astype(int)


def on_screen(widget):
    """As it was last painted, without painting it again."""
    window = widget.window()
    corner = widget.mapTo(window, QPoint())
    return pixels(window.screen().grabWindow(window.winId(), corner.x(), corner.y(), widget.width(), widget.height()))


@pytest.mark.parametrize(("ref", "name", "by"), [(part(6), "start", 60), (Ref("loads", 1), "w", -30)])
def test_the_panels_show_during_a_drag_what_they_show_after_it(user, ref, name, by):
    user.window.filing.open_example("three-spans")
    user.document.select([ref])
    user.settle()
    space, during = user.space, []
    panels = [space.members, space.checks.list, space.verdict, space.strains, space.properties]
    before = list(map(on_screen, panels))
    start = pixel(next(handle.at for handle in user.elevation.handles() if handle.name == name))
    end = start + (QPoint(by, 0) if name == "start" else QPoint(0, by))
    user.drag(user.elevation, start, end, lambda: during.extend(map(on_screen, panels)))
    after = [pixels(panel.grab()) for panel in panels]
    assert sum(not np.array_equal(*pair) for pair in zip(before, after, strict=True)) >= 4
    assert [np.array_equal(*pair) for pair in zip(during, after, strict=True)] == [True] * len(panels)
    summary = summary_of(user.document.outcome)
    assert space.members.model().index(0, 1).data() == f"{ratio_text(summary.ratio)} {summary.sign}"


@pytest.mark.parametrize(
    ("example", "refs", "name", "by"),
    [("dapped-rescue", [part(0)], "nib_depth", (0, 15)), ("three-spans", [], "length", (20, 0))],
)
def test_concrete_that_is_dragged_hides_nothing(user, example, refs, name, by):
    def compare():
        canvas = user.elevation
        whole = picture(canvas, [*canvas.shapes, *canvas.guides(), *canvas.overlay()], dict.fromkeys(refs, "accent"))
        same.append(np.array_equal(on_screen(canvas), pixels(whole)))

    user.window.filing.open_example(example)
    user.document.select(refs)
    user.settle()
    start, same = pixel(next(handle.at for handle in user.elevation.handles() if handle.name == name)), []
    user.drag(user.elevation, start, start + QPoint(*by), compare)
    assert (same, user.steps) == ([True], 1)


def test_a_stress_field_that_arrives_in_a_drag_hides_nothing(user, qtbot):
    def compare():
        qtbot.waitUntil(lambda: user.space.stresses.contours is not None, timeout=60_000)
        user.settle()
        whole = picture(canvas, [*canvas.shapes, *canvas.guides(), *canvas.overlay()], {load: "accent"})
        same.append(np.array_equal(on_screen(canvas), pixels(whole)))

    canvas, same = user.elevation, []
    user.space.tabs.setCurrentWidget(user.space.stresses)
    user.document.select([load := Ref("loads", 1)])
    user.settle()
    start = pixel(next(handle.at for handle in canvas.handles() if handle.name == "end"))
    user.drag(canvas, start, start - QPoint(60, 0), compare)
    assert (same, user.steps) == ([True], 1)


def test_a_table_looks_the_same_in_a_drag_with_a_row_picked_and_scrolled(user, qtbot):
    qtbot.addWidget(table := Table(figures_right=True))
    rows = [["", "Force", "After"], *([f"E{k}", str(7**k % 1000), "1.08 ✗" if k % 3 else "0.35"] for k in range(30))]
    table.resize(260, 150)
    table.show()
    table.show_rows(rows, steady=False)
    table.choose(14)
    table.clearFocus()
    at_rest = pixels(table.grab())
    table.show_rows(rows, steady=True)
    assert table.verticalScrollBar().value() > 0
    assert np.array_equal(pixels(table.grab()), at_rest)


def test_the_plot_draws_the_demand_where_statics_puts_it_at_rest_and_in_a_drag(user):
    user.space.tabs.setCurrentIndex(1)
    user.select("L 12")
    plot, ink = user.space.diagrams[1].plot, theme.colour("text").getRgb()[2::-1]

    def check():
        # wL²/8, with 1.2 on the dead load and the weight of 300 × 550 at 24 kN/m³, and 1.6 on the live load.
        moment = (1.2 * (15 + 3.96) + 1.6 * user.beam.loads[1].w) * 6000**2 / 8
        zero, peak = (plot.getViewBox().mapViewToScene(QPointF(3000, y)) for y in (0, moment / 1e6))
        column = np.abs(on_screen(plot)[:, round(peak.x()) + 3] - ink).sum(axis=1)
        below, foot = round(zero.y()) + 4, round(plot.getViewBox().sceneBoundingRect().bottom())
        found.append((below + column[below:foot].argmin(), peak.y()))

    found = []
    check()
    start = pixel(next(handle.at for handle in user.elevation.handles() if handle.name == "w"))
    user.drag(user.elevation, start, start + QPoint(0, 20), check)
    assert [drawn for drawn, _due in found] == pytest.approx([due for _drawn, due in found], abs=1.5)
    assert found[0][0] - found[1][0] > 10


def test_the_section_cursor_breaks_at_the_labels_of_loads(user):
    [line] = [shape for shape in user.elevation.guides() if isinstance(shape, Lines) and shape.pen == CURSOR]
    labels = [shape for shape in user.elevation.shapes if isinstance(shape, Text) and shape.text.endswith("kN/m")]
    assert (len(labels), len(line.paths)) == (2, 3)
    assert not any(
        top < label.y + 5 and label.y - 5 < bottom for label in labels for (_, top), (_, bottom) in line.paths
    )


def test_a_long_choice_ends_in_an_ellipsis_and_an_empty_one_shows_its_prompt(user, qtbot):
    def look(text, prompt=""):
        qtbot.addWidget(choice := Choice({"key": text} if text else {}))
        choice.setPlaceholderText(prompt)
        choice.setFixedSize(100, 24)
        return pixels(choice.grab())

    long = look("W" * 30)
    assert any(np.array_equal(long, look("W" * count + "…")) for count in range(1, 7))
    assert not np.array_equal(look("", "Choose…"), look(""))


def test_the_labels_of_a_node_fit_in_spanish(user):
    settings.remember("language", "es")
    user.session.rebuild()
    form = user.space.regions.forms[Node]
    caption = form.rows.labelForField(form.editors["depth"])
    assert caption.fontMetrics().horizontalAdvance(caption.text()) <= caption.maximumWidth()
    assert caption.text() == "Profundidad"


def test_the_window_starts_without_the_libraries_that_are_slow_to_import():
    program = (
        "import sys, retrofit_gui.gui.app; print({'pyqtgraph', 'reportlab', 'qtpy', 'scipy'} & sys.modules.keys())"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout.strip() == "set()"
