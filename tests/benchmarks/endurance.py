"""Long use: memory after 10,000 edits, and 5,000 random actions on the canvases."""

import random
import sys
import time

from pytest import MonkeyPatch

from retrofit_gui.model import edits
from retrofit_gui.model.beam import Ref
from tests.benchmarks.drag import settle
from tests.benchmarks.timing import open_window, peak_megabytes
from tests.gui.driver import Driver
from tests.gui.monkey import act_at_random


def memory(app, session):
    """Each edit moves the end of a plate or a wrap, is checked and drawn, and stays in the history."""
    session.window.filing.open_example("three-spans")
    document, chance, parts, marks = session.document, random.Random(1), session.document.beam.parts, []
    for count in range(1, 10_001):
        position = chance.choice([5, 6, 8, 9])
        start, end = parts[position].extent(document.beam.length)
        moved = parts[position].changed(end=chance.uniform((start + end) / 2, end))
        assert document.edit(
            "Move", lambda beam, k=position, p=moved: edits.mapped(beam, [Ref("parts", k)], lambda _: p)
        )
        app.processEvents()
        marks += [peak_megabytes()] if count in (1000, 10_000) else []
    growth = 100 * (marks[1] / marks[0] - 1)
    print(
        f"Peak memory after 1,000 edits {marks[0]:.0f} MB; after 10,000, {marks[1]:.0f} MB; {growth:+.1f} %", flush=True
    )
    assert document.history.count() == 10_000


def random_actions(session):
    errors, began = [], time.perf_counter()
    sys.excepthook = lambda *error: (errors.append(error), sys.__excepthook__(*error))
    session.document.history.setClean()
    session.window.filing.new()
    start = session.document.project
    act_at_random(Driver(session, MonkeyPatch()), random.Random(8), 5000)
    steps = session.document.history.index()
    session.document.history.setIndex(0)
    print(
        f"5,000 random actions in {time.perf_counter() - began:.0f} s: {len(errors)} errors; undoing their {steps} "
        f"steps {'restores' if session.document.project == start else 'DOES NOT restore'} the model"
    )


def main():
    with open_window(offscreen=True) as (app, session):
        memory(app, session)
        session.document.checker.start()
        settle(app, session.document)
        random_actions(session)
