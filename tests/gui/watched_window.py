"""The real application, writing what it shows, and where on the screen, to the file that it is given."""

import json
import os
import sys
from pathlib import Path

from PySide6.QtCore import QPoint, QTimer
from PySide6.QtWidgets import QApplication

from retrofit_gui.gui.app import Session


def report(window, path):
    def on_screen(widget, point=None):
        return widget.mapToGlobal(point or widget.rect().center()).toTuple()

    space, dialog = window.workspace, QApplication.activeModalWidget()
    forms = space.properties.page.forms.values() if space.properties.page else ()
    state = {
        "active": window.isActiveWindow(),
        "dialog": bool(dialog and dialog.isActiveWindow()),
        "verdict": space.verdict.text if window.is_working else "",
        "checker": window.document.checker.is_ready or (os.cpu_count() or 1) == 1,
        "steps": window.document.history.count(),
        "new": on_screen(window.start_page.new_button),
        "fields": {name: on_screen(editor) for form in forms for name, editor in form.editors.items()},
        "bar_place": on_screen(space.elevation, space.elevation.point_of(2100, 495)),
        "load_place": on_screen(space.elevation, space.elevation.point_of(1500, 0) - QPoint(0, 20)),
        "wrap_place": on_screen(space.elevation, space.elevation.point_of(900, 300)),
    }
    state["save_draft"] = on_screen(dialog.save_button) if state["dialog"] and hasattr(dialog, "save_button") else None
    for key, item in space.stock.entries.items():
        state[key] = on_screen(space.stock.viewport(), space.stock.visualItemRect(item).center())
    state["settled"] = path.exists() and json.loads(path.read_text())["bar_place"] == list(state["bar_place"])
    path.with_suffix(".new").write_text(json.dumps(state))
    path.with_suffix(".new").replace(path)


if __name__ == "__main__":
    app = QApplication([])
    session, timer = Session(app), QTimer(interval=50)
    session.use_checker()
    timer.timeout.connect(lambda: report(session.window, Path(sys.argv[1])))
    timer.start()
    sys.exit(app.exec())
