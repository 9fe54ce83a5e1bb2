"""Remake the manual's screenshots: `python installer/start.py dev installer.upkeep.screenshots`."""

import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from PIL import Image
from PySide6.QtWidgets import QApplication, QWidget

from retrofit_gui.gui import settings
from retrofit_gui.gui.app import Session
from retrofit_gui.gui.suggest.dialog import SuggestDialog
from retrofit_gui.gui.window.main import Window
from retrofit_gui.i18n import LANGUAGES
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.project import Project
from retrofit_gui.model.templates import new_beam

IMAGES = Path(__file__).resolve().parents[2] / "docs" / "images"


def shoot(widget: QWidget, name: str, busy: Callable[[], bool] = lambda: False) -> None:
    while busy():
        time.sleep(0.01)
        QApplication.processEvents()
    for _ in range(5):
        QApplication.processEvents()
    widget.grab().save(str(path := IMAGES / f"{name}.png"))
    Image.open(path).convert("RGB").quantize(dither=Image.Dither.NONE).save(path, optimize=True)


def tutorial(window: Window, suffix: str) -> None:
    window.resize(1280, 700)
    beam, space = new_beam("B1"), window.workspace
    dead, live = beam.loads
    beam = beam.changed(concrete={"fc": "300 kgf/cm2"}, loads=(dead, live.changed(w=20)))
    window.document.open(Project(members=(beam,)))
    space.tabs.setCurrentIndex(1)
    shoot(window, f"tutorial-fails{suffix}")
    (dialog := SuggestDialog(window, window.document)).show()
    dialog.resize(dialog.width(), 520)
    shoot(dialog, f"tutorial-suggest{suffix}", lambda: dialog.job.running)
    dialog.reject()
    space.add_at_cursor("sheet")
    window.document.move_cursor(400)
    space.add_at_cursor("clamp")
    window.commands.actions["mirror_copy"].trigger()
    window.document.move_cursor(3000)
    window.document.select([Ref("parts", 3)])
    shoot(window, f"tutorial-passes{suffix}")
    window.document.history.setClean()


def pages(window: Window) -> None:
    window.resize(1440, 800)
    document, space = window.document, window.workspace
    window.filing.open_example("three-spans")
    space.tabs.setCurrentIndex(0)
    window.commands.actions["stretch"].trigger()
    document.select([Ref("parts", 8)])
    document.move_cursor(3800)
    shoot(window, "window")

    window.filing.open_example("proano-1a")
    window.commands.actions["stretch"].trigger()
    space.tabs.setCurrentWidget(space.debonding)
    shoot(window, "debonding")

    window.filing.open_example("ponce-ed-02")
    shoot(window, "regions")

    window.filing.open_example("flores-straps")
    space.tabs.setCurrentWidget(space.stresses)
    space.stresses.cracked.click()
    document.select([Ref("parts", 3)])
    document.move_cursor(750)
    shoot(window, "stresses", lambda: space.stresses.contours is None)

    window.resize(1280, 420)
    layouts = ["simple", "two_spans", "simple", "fixed"] * 2
    beams = [new_beam(f"V-{101 + k}", layout, 6000 + 250 * k + 5000 * (k % 4 == 1)) for k, layout in enumerate(layouts)]
    document.open(Project(members=tuple(beams)))
    shoot(window.show_building(), "members", lambda: space.members.verdicts.job.running)


def main() -> None:
    session = Session(QApplication([]))
    for language in reversed(LANGUAGES):
        settings.remember("language", language)
        session.rebuild()
        tutorial(session.window, "" if language == "en" else f"-{language}")
    pages(session.window)
    session.document.blockSignals(True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(RETROFIT_CONFIG=folder, QT_QPA_PLATFORM="offscreen")
        main()
