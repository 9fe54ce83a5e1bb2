from functools import partial

from PySide6.QtCore import QObject

from retrofit_gui.gui.update_queue import UpdateQueue


def test_each_frame_serves_the_panel_that_has_waited_longest_and_a_rest_serves_all(qtbot):
    updates, served = UpdateQueue(owner := QObject()), []
    panels = [partial(served.append, name) for name in "abc"]
    for _frame in range(4):
        updates.frame(lambda: [updates.take(panel) for panel in panels])
    assert "".join(served) == "abca"
    qtbot.waitUntil(lambda: "".join(served) == "abcabc")
    updates.take(panels[1])
    assert (served[-1], updates.parent()) == ("b", owner)
