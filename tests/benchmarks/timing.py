import os
import resource
import sys
import tempfile
import time
from contextlib import contextmanager

import numpy as np


def milliseconds(work, repeats):
    """The time of each call, after a few that warm up."""
    times = []
    for turn in range(-min(repeats, 5), repeats):
        start = time.perf_counter()
        work(turn)
        times.append(1e3 * (time.perf_counter() - start))
    return np.array(times[-repeats:])


def pace():
    """The time of a fixed loop, which shows how fast the machine is running just now."""
    return float(np.median(milliseconds(lambda _turn: sum(k * k for k in range(200_000)), 9)))


def report(name, times):
    least, median, most = np.percentile(times, (0, 50, 95))
    print(f"{name}: least {least:.1f} ms, median {median:.1f} ms, 95th percentile {most:.1f} ms (pace {pace():.1f} ms)")


def peak_megabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


@contextmanager
def open_window(offscreen=False):
    """The application and its session, with settings of their own."""
    from PySide6.QtWidgets import QApplication

    from retrofit_gui.gui.app import Session

    with tempfile.TemporaryDirectory() as folder:
        os.environ["RETROFIT_CONFIG"] = folder
        if offscreen or not os.environ.get("DISPLAY"):
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        app = QApplication([])
        session = Session(app)
        session.window.resize(1366, 740)
        yield app, session
        session.window.filing.custody.close()
        session.document.blockSignals(True)
        app.clipboard().clear()
