"""A building: the whole `retrofit check` of many beams, and a drag on one beam among them."""

import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PySide6.QtWidgets import QApplication

from retrofit_gui.files import documents
from retrofit_gui.gui.app import Session
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.catalogue import frp_system
from retrofit_gui.model.edits import added
from retrofit_gui.model.parts import FrpPlate, FrpWrap
from retrofit_gui.model.project import Project
from retrofit_gui.model.templates import LAYOUTS, new_beam
from tests.benchmarks.drag import drag, report_drag, settle
from tests.benchmarks.timing import pace


def building(count):
    """No two beams are alike. They take the five layouts of supports in turn, and every other one is strengthened."""
    chance, beams, frp = random.Random(1), [], frp_system("Generic CFRP plate, 1.2 mm")
    for k in range(count):
        beam = new_beam(f"B{k + 1}", layout := list(LAYOUTS)[k % len(LAYOUTS)])
        beam = new_beam(beam.name, layout, round(beam.length * chance.uniform(0.8, 1.3)), chance.randrange(450, 650))
        plate = FrpPlate(width=100, start=150, end=beam.length / 3, material=frp)
        wrap = FrpWrap(width=100, spacing=250, start=100, end=1200, material=frp)
        beams.append(beam if k % 2 else added(beam, [plate, wrap]))
    return Project(members=beams)


def check(folder, count):
    documents.write(path := Path(folder) / f"{count}.retrofit", building(count))
    start = time.perf_counter()
    done = subprocess.run([sys.executable, "-m", "retrofit_gui", "check", path, "--json"], stdout=subprocess.PIPE)
    seconds = time.perf_counter() - start
    assert done.stdout.count(b'"live_load_factor"') == count
    largest = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(
        f"{count} beams checked in {seconds:.1f} s; largest process {largest:.0f} MB (pace {pace():.1f} ms)", flush=True
    )


def edit():
    app, many = QApplication([]), building(1000)
    session = Session(app)
    session.window.resize(1366, 740)
    session.document.checker.start()
    for project in 2 * (many.changed(members=many.members[:1]), many):
        session.document.open(project)
        session.document.select([Ref("parts", 4)])
        settle(app, session.document)
        canvas = session.window.workspace.elevation
        handle = next(handle for handle in canvas.handles() if handle.name == "end")
        report_drag(f"Dragging on one member of {len(project.members)}", drag(app, canvas, handle.at, 200, (1, 0)))
        assert session.document.history.index() == 1


def main():
    with tempfile.TemporaryDirectory() as folder:
        os.environ["RETROFIT_CONFIG"] = folder
        if not os.environ.get("DISPLAY"):
            os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        for count in (1000, 10_000):
            check(folder, count)
        edit()
