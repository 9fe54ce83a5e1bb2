"""The checks of a drag in another process. What the window shows without one is the reference."""

import os
import random
import signal
import socket
import subprocess
import sys
from operator import attrgetter
from select import select

import pytest
from PySide6.QtCore import QEvent, QPoint, QSocketNotifier
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from retrofit_gui.checks import engine
from retrofit_gui.gui import settings
from retrofit_gui.model import edits
from retrofit_gui.model.beam import Ref
from tests.gui.driver import LEFT, PLAIN, part, pixel
from tests.gui.monkey import act_at_random

posix = pytest.mark.skipif(sys.platform == "win32", reason="It pauses a process by a signal.")


@pytest.fixture
def checker(user, qtbot, monkeypatch):
    monkeypatch.setattr("os.cpu_count", lambda: 2)
    user.document.checker.start()
    qtbot.waitUntil(lambda: user.document.checker.is_ready, timeout=60_000)
    yield user.document.checker
    user.document.checker.stop()


def geometry(shapes):
    return [{name: value for name, value in vars(shape).items() if name != "measure"} for shape in shapes]


def on_show(user):
    space, tab = user.space, user.space.tabs.currentWidget()
    found = {
        "verdict": user.verdict,
        "member": space.members.model().index(0, 1).data(),
        "checks": [
            [space.checks.list.item(row).text(k) for k in range(3)]
            for row in range(space.checks.list.topLevelItemCount())
        ],
        "warnings": (
            space.checks.tabText(2),
            space.checks.warnings.isVisible() and space.checks.warnings.toPlainText(),
        ),
        "conditions": (
            space.checks.tabText(1),
            space.checks.conditions.isVisible() and space.checks.conditions.toPlainText(),
        ),
        "elevation": geometry(user.elevation.shapes),
        "strains": geometry(space.strains.shapes()),
    }
    if tab in space.diagrams:
        return found | {"tab": [(series.name, series.values.tolist()) for series in tab.plot.figure.series]}
    traces = [trace.y.tolist() for graph in tab.exhibit.graphs for trace in graph.traces]
    return found | {"tab": (tab.exhibit.notes, tab.exhibit.table, traces)}


def grip(user, ref, name):
    user.document.select([ref])
    user.settle()
    return pixel(next(handle.at for handle in user.elevation.handles() if handle.name == name))


def seen_in_drags(user, spy):
    """Before the drag and at its end, with the button still down, for each kind of view."""
    space, seen = user.space, []

    def drag(start, by):
        before = on_show(user)
        spy.clear()
        user.drag(user.elevation, start, start + by, lambda: seen.append((before, on_show(user), len(spy))))
        user.run("undo")

    user.window.filing.open_example("three-spans")
    for tab, ref, end, by in (
        (0, part(8), "start", 30),
        (1, part(6), "start", 60),
        (2, part(6), "start", 60),
        (2, part(11), "start", 25),
        (0, Ref("loads", 1), "end", -90),
    ):
        space.tabs.setCurrentIndex(tab)
        space.checks.setCurrentIndex(tab)
        drag(grip(user, ref, end), QPoint(by, 0))
    user.document.history.setClean()
    user.window.filing.open_example("dapped-rescue")
    user.settle()
    node = user.elevation.truss.region.part.nodes[1]
    drag(user.elevation.point_of(node.x, node.depth), QPoint(0, 25))
    user.document.history.setClean()
    return seen


@pytest.mark.parametrize("language", ["en", "es"])
def test_every_view_of_a_drag_is_as_it_would_be_in_one_process(user, checker, monkeypatch, language):
    settings.remember("language", language)
    user.session.rebuild()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    checked_here = []
    monkeypatch.setattr(
        "retrofit_gui.gui.document.check_beam", lambda *given: checked_here.append(given) or engine.check_beam(*given)
    )
    apart = seen_in_drags(user, checked_here)
    checker.stop()
    together = seen_in_drags(user, checked_here)
    for (before, found, here), (_before, expected, alone) in zip(apart, together, strict=True):
        assert [name for name in expected if found[name] != expected[name]] == []
        assert found["tab"] != before["tab"]
        assert (here, alone > 0) == (0, True)


def shorten_a_wrap(user):
    """With the button left down. The beam passes before this, and fails in shear after it."""
    user.window.filing.open_example("three-spans")
    start = grip(user, part(8), "start")
    assert user.verdict.startswith("✓")
    QTest.mousePress(user.elevation, LEFT, PLAIN, start)
    QTest.mouseMove(user.elevation, end := start + QPoint(30, 0))
    return end


@posix
def test_a_verdict_that_falls_behind_says_so_and_a_late_answer_is_dropped(user, checker, qtbot):
    os.kill(checker.process.pid, signal.SIGSTOP)
    shorten_a_wrap(user)
    qtbot.waitUntil(lambda: user.verdict.startswith("Updating…"))
    assert user.beam.parts[8].start > 3600
    user.elevation.end_tool()
    assert user.verdict.startswith("✓")
    os.kill(checker.process.pid, signal.SIGCONT)
    qtbot.waitUntil(lambda: checker.is_ready, timeout=60_000)
    assert user.verdict.startswith("✓")


@posix
def test_letting_go_and_the_next_drag_do_not_wait_for_a_process_that_hangs(user, checker):
    os.kill(checker.process.pid, signal.SIGSTOP)
    QTest.mouseRelease(user.elevation, LEFT, PLAIN, shorten_a_wrap(user))
    assert user.verdict.startswith("✗")
    user.document.history.setClean()
    shorten_a_wrap(user)
    assert user.verdict.startswith("✗")


@pytest.mark.parametrize("noticed", [True, False])
def test_the_window_checks_for_itself_if_the_process_dies_and_can_start_another(user, checker, qtbot, noticed):
    checker.process.kill()
    checker.process.join()
    if noticed:
        qtbot.waitUntil(lambda: checker.process is None)
    shorten_a_wrap(user)
    user.rest()
    assert (user.verdict[0], checker.process) == ("✗", None)
    user.elevation.end_tool()
    checker.start()
    qtbot.waitUntil(lambda: checker.is_ready, timeout=60_000)


def has_a_failing_stretch(user):
    return any(getattr(shape, "pen", None) and shape.pen.fill == "fail" for shape in user.elevation.shapes)


@posix
def test_the_strip_catches_up_if_the_process_dies_while_the_pointer_rests(user, checker, qtbot):
    os.kill(checker.process.pid, signal.SIGSTOP)
    shorten_a_wrap(user)
    assert not has_a_failing_stretch(user)
    checker.process.kill()
    qtbot.waitUntil(lambda: checker.process is None)
    assert has_a_failing_stretch(user)


@posix
def test_the_section_at_failure_follows_a_drag_that_goes_there_and_back(user, checker, qtbot):
    """Its question is answered for the newest beam, which need not be the one that it was asked about."""

    def load(w):
        user.document.preview(lambda beam: edits.with_fields(beam, Ref("loads", 1), w=w))

    user.window.filing.open_example("aci-440-flexure")
    user.settle()
    os.kill(checker.process.pid, signal.SIGSTOP)
    load(100)
    qtbot.waitUntil(lambda: not user.document.updates.waiting)
    load(1)
    os.kill(checker.process.pid, signal.SIGCONT)
    assert select([checker.findChild(QSocketNotifier).socket()], [], [], 60)[0]
    load(100)
    user.rest()
    assert (user.verdict[0], user.space.strains.shapes()[-1].ink) == ("✗", "fail")


@posix
def test_a_late_answer_does_not_replace_a_finished_stress_field(user, checker, qtbot):
    user.space.tabs.setCurrentWidget(tab := user.space.stresses)
    os.kill(checker.process.pid, signal.SIGSTOP)
    user.document.preview(lambda beam: edits.with_fields(beam, Ref("loads", 1), w=5))
    qtbot.waitUntil(lambda: tab.contours is not None, timeout=60_000)
    field = tab.exhibit
    os.kill(checker.process.pid, signal.SIGCONT)
    user.rest()
    assert user.elevation.exhibit is field


def test_the_cursor_reads_true_when_a_drag_shortens_the_beam_past_it(user, checker):
    user.document.move_cursor(user.beam.length)
    start, read = pixel(next(handle.at for handle in user.elevation.handles() if handle.name == "length")), []
    user.drag(user.elevation, start, start - QPoint(90, 0), lambda: read.append(user.space.cursor_field.text()))
    assert (user.steps, read) == (1, [user.space.cursor_field.text()])


def test_a_false_alarm_on_the_line_is_not_taken_for_a_failure(user, checker):
    """Windows may say that there is something to read when it has all been read."""
    notifier = checker.findChild(QSocketNotifier)
    QApplication.sendEvent(notifier, QEvent(QEvent.Type.SockAct))
    assert checker.is_ready


def test_over_tcp_as_on_windows_no_message_is_held_back(user, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as server:
        ends = socket.create_connection(server.getsockname()), server.accept()[0]
    monkeypatch.setattr("os.cpu_count", lambda: 2)
    monkeypatch.setattr("socket.socketpair", lambda: [end.dup() for end in ends])
    user.document.checker.start()
    user.document.checker.stop()
    for end in ends:
        with end:
            assert end.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)


def test_an_error_there_leaves_the_rest_of_the_drag_to_the_window(user, checker):
    end, answers = shorten_a_wrap(user), []
    user.document.ask(attrgetter("no_such_figure"), answers.append)
    user.rest()
    assert (answers, user.document.is_checked_elsewhere, user.verdict[0]) == ([], False, "✗")
    QTest.mouseRelease(user.elevation, LEFT, PLAIN, end)
    assert checker.is_ready


def test_with_one_core_or_no_process_to_be_had_there_is_none(user, monkeypatch):
    def refuse(_process):
        raise BlockingIOError

    monkeypatch.setattr("os.cpu_count", lambda: 1)
    user.document.checker.start()
    assert user.document.checker.process is None
    monkeypatch.setattr("os.cpu_count", lambda: 2)
    monkeypatch.setattr("multiprocessing.process.BaseProcess.start", refuse)
    user.document.checker.start()
    shorten_a_wrap(user)
    assert (user.document.checker.process, user.verdict[0]) == (None, "✗")


def test_random_gestures_raise_nothing_and_never_make_it_give_up(user, checker):
    start, gave_up = user.document.project, []
    checker.gave_up.connect(lambda: gave_up.append(user.beam))
    act_at_random(user, random.Random(3), 120)
    user.document.history.setIndex(0)
    assert (user.document.project, gave_up) == (start, [])


def test_the_process_ends_with_a_window_that_is_killed():
    """It holds the window's output open, so reading that to its end waits for both."""
    program = (
        "import os; from PySide6.QtCore import QCoreApplication; from retrofit_gui.gui.document import Document\n"
        "os.cpu_count = lambda: 2; app, document = QCoreApplication(), Document(); document.checker.start()\n"
        "while not document.checker.is_ready: app.processEvents()\n"
        "print('ready', flush=True); os._exit(9)"
    )
    ended = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, timeout=120, check=False)
    assert (ended.returncode, ended.stdout, ended.stderr) == (9, "ready\n", "")
