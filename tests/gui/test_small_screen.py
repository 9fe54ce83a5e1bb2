"""The window on a laptop of 1366 × 768."""

import pytest
from PySide6.QtCore import QPoint

from retrofit_gui.gui.canvas.stock import STOCK


@pytest.fixture(params=["en", "es"])
def laptop(user, request):
    user.window.filing.open_example("three-spans")
    user.window.prefer("language", request.param)
    user.settle()
    user.window.resize(1366, 700)  # The rest of the screen is the title bar and the task bar.
    user.settle()
    assert (user.window.width(), user.window.height()) == (1366, 700)
    return user


def all_in_view(palette):
    boxes = [palette.visualItemRect(item) for item in palette.entries.values()]
    return all(palette.viewport().rect().contains(box) for box in boxes) and not palette.verticalScrollBar().maximum()


def test_the_whole_palette_is_in_view_and_a_heading_names_its_shelf(laptop):
    palette = laptop.space.stock
    assert (all_in_view(palette), bool(palette.entries["bars"].text())) == (True, True)
    for title, shelf in STOCK.items():
        laptop.click(palette.viewport(), palette.visualItemRect(palette.headings[title]).center())
        assert (all_in_view(palette), all(palette.entries[key].text() for key in shelf)) == (True, True)


def test_no_name_of_a_check_or_of_a_tab_is_cut(laptop):
    checks = laptop.space.checks
    table, titles = checks.list, [check.title.text() for check in laptop.document.outcome.worst_first]
    assert [" ".join(table.item(row).text(0).split()) for row in range(len(titles))] == titles
    fitting = [title for title in titles if table.fontMetrics().horizontalAdvance(title) < table.columnWidth(0) - 8]
    assert fitting and set(fitting) <= {table.item(row).text(0) for row in range(len(titles))}
    for column in range(3):
        assert table.sizeHintForColumn(column) <= table.columnWidth(column)
    assert checks.tabBar().sizeHint().width() <= checks.width()


def test_every_tab_stays_in_view_on_a_narrower_screen(laptop):
    laptop.window.resize(1280, 700)
    laptop.settle()
    checks = laptop.space.checks
    assert (laptop.window.width(), checks.tabBar().sizeHint().width() <= checks.width()) == (1280, True)
    assert laptop.space.tabs.tabBar().sizeHint().width() <= laptop.space.tabs.width()


def test_a_name_too_long_for_the_list_takes_more_lines(laptop):
    table, name = laptop.space.checks.list, "A check whose name is far longer than any column on a laptop could be"
    for steady in (False, True):
        table.show_cells([[(text, "text"), ("", "text"), ("", "text")] for text in ("Short", "Short")], steady)
        table.show_cells([[(text, "text"), ("", "text"), ("", "text")] for text in (name, "Short")], steady)
        long, short = (table.visualItemRect(table.item(row)) for row in range(2))
        assert (long.height() > 1.8 * short.height(), short.top()) == (True, long.bottom() + 1)
        assert table.sizeHintForColumn(0) <= table.columnWidth(0)


def test_wrapped_names_look_the_same_during_a_drag(laptop):
    table, pictures = laptop.space.checks.list, []
    names = "Short", "A check whose name is far longer than any column on a laptop could be", "Last"
    for steady in (False, True):
        table.show_cells([[(name, "text"), ("1.20", "faint"), ("0.90 ✓", "pass")] for name in names], steady)
        pictures.append(table.grab().toImage())
    assert pictures[0] == pictures[1]


@pytest.mark.parametrize("width", [1, 1366])
def test_the_elevation_keeps_its_place_whatever_the_tabs_show(laptop, width):
    """A width of 1 asks for the narrowest window."""
    laptop.window.resize(width, 700)
    space, places = laptop.space, set()
    for example in ("three-spans", "dapped-rescue"):
        laptop.window.filing.open_example(example)
        for tab in (space.regions, space.debonding, space.response, space.working, space.regions):
            space.tabs.setCurrentWidget(tab)
            laptop.settle()
            places.add((space.elevation.mapTo(space, QPoint()).x(), *space.elevation.size().toTuple()))
    for row in range(space.regions.table.topLevelItemCount()):
        space.elevation.truss.pick(row)
        laptop.settle()
        places.add((space.elevation.mapTo(space, QPoint()).x(), *space.elevation.size().toTuple()))
    assert len(places) == 1
