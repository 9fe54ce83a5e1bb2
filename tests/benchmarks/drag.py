"""Dragging at 60 moves a second: how long after each move the window has drawn it, and has shown its results."""

import re
import sys
import time
from functools import partial
from operator import attrgetter
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, QPointF, Qt, QTimer
from PySide6.QtGui import QMouseEvent

from retrofit_gui.model.beam import Ref
from tests.benchmarks.timing import open_window, pace, peak_megabytes

LEFT = Qt.MouseButton.LeftButton
WRAP, PLATE, STRAPS, LIVE_LOAD = Ref("parts", 8), Ref("parts", 6), Ref("parts", 12), Ref("loads", 1)
PERIOD = 1 / 60


def settle(app, document):
    for _ in range(20):
        app.processEvents()
        time.sleep(0.005)
    while document.checker.is_busy:
        app.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


def drag(app, canvas, start, moves=300, way=(-1, 0)):
    """The milliseconds from each move to its frame, and to its results, both as painted.

    Alt is held and the pointer sweeps to and fro, so that every move brings a beam not lately checked. A move is timed
    from when it was due. Those that fall due while the window is busy are merged, as a window system merges them, and
    each waits for the frame that covers it.
    """
    document, alarm = canvas.document, QTimer(singleShot=True, timerType=Qt.TimerType.PreciseTimer)
    drawn, checked, sent, answered = [], [], -1, [-1]

    def send(kind, far):
        at = QPointF(start[0] + far * way[0], start[1] + far * way[1])
        button = Qt.MouseButton.NoButton if kind == QMouseEvent.Type.MouseMove else LEFT
        app.sendEvent(canvas, QMouseEvent(kind, at, at, button, LEFT, Qt.KeyboardModifier.AltModifier))

    def painted():
        """The event loop too begins each of its turns with this."""
        app.sendPostedEvents()
        return time.perf_counter()

    def tag():
        """This answer comes with those of the verdict and the plot."""
        document.ask(attrgetter("name"), partial(lambda move, _name: answered.append(move), sent))

    send(QMouseEvent.Type.MouseButtonPress, 0)
    document.changed.connect(tag)
    due = time.perf_counter() + PERIOD * np.arange(moves)
    while len(checked) < moves:
        if (latest := int(due.searchsorted(time.perf_counter())) - 1) > sent:
            sent = latest
            send(QMouseEvent.Type.MouseMove, 12 + 0.37 * (sent % 100) + 0.1 * (sent // 100))
            drawn += [painted()] * (sent + 1 - len(drawn))
            app.processEvents()
        else:
            alarm.start(max(round(1e3 * (due[min(sent + 1, moves - 1)] - time.perf_counter())), 0))
            app.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        checked += [painted()] * (max(answered) + 1 - len(checked))
    document.changed.disconnect(tag)
    send(QMouseEvent.Type.MouseButtonRelease, 12)
    return 1e3 * (drawn - due), 1e3 * (checked - due)


def report_drag(name, times):
    frame, results = ("median {:.1f} ms, 95th percentile {:.1f} ms".format(*np.percentile(t, (50, 95))) for t in times)
    print(f"{name}: frame {frame}; results {results} (pace {pace():.1f} ms)", flush=True)


def thrice(beam):
    """The three-span example three times, end to end. Parts that run its whole length run the whole of the new one."""
    length, (first, inner, _second, last) = beam.length, beam.supports
    whole = [part for part in beam.parts if part.extent(length) == (0, length)]
    local = [(part, *part.extent(length), k * length) for k in range(3) for part in beam.parts if part not in whole]
    return beam.changed(
        length=3 * length,
        supports=[first, *(inner.changed(x=k * length / 3) for k in range(1, 9)), last.changed(x=last.x + 2 * length)],
        parts=whole + [part.changed(start=start + by, end=end + by) for part, start, end, by in local],
    )


def drags(app, session, how):
    window, space, document = session.window, session.window.workspace, session.document

    def run(name, start, way=(-1, 0), canvas=space.elevation):
        steps = document.history.index()
        report_drag(f"{name}, {how}", drag(app, canvas, start, way=way))
        assert document.history.index() == steps + 1
        document.history.undo()
        settle(app, document)

    def handle(refs, name, canvas=space.elevation, tab=0):
        space.tabs.setCurrentIndex(tab)
        document.select(refs)
        settle(app, document)
        return next(handle.at for handle in canvas.handles() if handle.name == name)

    for example, node in (("ponce-ed-02", 6), ("dapped-rescue", 1), ("deep-span", 1)):
        window.filing.open_example(example)
        settle(app, document)
        found = space.elevation.truss.region.part.nodes[node]
        run(f"a node of {example}", space.elevation.frame.point(found.x, found.depth), (0, 1.4))
    window.filing.open_example("three-spans")
    for tab, ref in ((0, WRAP), (1, PLATE), (2, PLATE), (2, STRAPS), (0, LIVE_LOAD)):
        start = handle([ref], "end" if ref == LIVE_LOAD else "start", tab=tab)
        run(f"{document.beam.item(ref).kind} over the {space.tabs.tabText(tab)} plot", start)
    run("the beam's length", handle([], "length"), (0.5, 0))
    run("the section's height", handle([], "height", space.section), (0, 0.5), space.section)
    space.stock.armed.emit("u_wrap")
    run("a wrap from the palette", space.elevation.frame.point(7500, 300))
    if (other := document.checker.process) and sys.platform == "linux":
        peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{other.pid}/status").read_text())
        print(f"Peak memory so far: {peak_megabytes():.0f} MB, and {int(peak[1]) / 1024:.0f} MB in the other process")
    document.edit("Nine spans", thrice)
    run(f"a load on nine spans with {len(document.beam.parts)} parts", handle([LIVE_LOAD], "end"))
    document.history.undo()


def main():
    with open_window() as (app, session):
        session.document.checker.start()
        drags(app, session, app.platformName())
        session.document.checker.stop()
        drags(app, session, f"{app.platformName()}, in one process")
