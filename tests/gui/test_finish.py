"""Every field says what it means, and no caption is cut short, on a small screen and in the longer language."""

import pytest
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QCheckBox,
    QComboBox,
    QLabel,
    QLineEdit,
    QPushButton,
    QSlider,
    QTabWidget,
    QWidget,
)

from retrofit_gui.files.examples import EXAMPLES
from retrofit_gui.files.tables import read_table
from retrofit_gui.gui.cyclic.record_dialog import RecordDialog
from retrofit_gui.gui.dialogs.signing import IdentityDialog, SignDialog


def faults(top):
    for widget in top.findChildren(QWidget):
        if not widget.isVisible() or widget.window() is not top:
            continue
        name = widget.accessibleName() or widget.property("text") or type(widget).__name__
        is_field = isinstance(widget, QLineEdit | QComboBox | QCheckBox | QSlider | QAbstractSpinBox)
        if is_field and not (widget.toolTip() or widget.parentWidget().toolTip()):
            yield f"no tooltip: {name}"
        is_caption = isinstance(widget, QPushButton | QCheckBox) or (
            isinstance(widget, QLabel) and not widget.wordWrap()
        )
        if is_caption and widget.width() < widget.sizeHint().width() - 2:
            yield f"cut short: {name}"
        if isinstance(widget, QLabel) and widget.wordWrap() and widget.height() < widget.heightForWidth(widget.width()):
            yield f"cut short: {name}"


def on_every_tab(user, top):
    found = set(faults(top))
    for tabs in [tabs for tabs in top.findChildren(QTabWidget) if tabs.isVisible()]:
        for position in range(tabs.count()):
            tabs.setCurrentIndex(position)
            user.settle()
            found |= set(faults(top))
    return found


@pytest.fixture
def spanish(user):
    user.run("language_es")
    user.window.resize(1366, 740)
    user.settle()
    return user


def test_the_window(spanish):
    user, found, seen = spanish, set(), set()
    for name in EXAMPLES:
        user.window.filing.open_example(name)
        user.settle()
        if (kind := type(user.document.state.shown)) not in seen:
            seen.add(kind)
            found |= on_every_tab(user, user.window)
    user.run("new")
    for key in user.space.stock.entries:
        user.space.add_at_cursor(key)
        user.settle()
        found |= set(faults(user.window))
        user.document.history.setIndex(0)
    for command in ("add_typed", "building", "cyclic", "start_page"):
        user.run(command)
        found |= on_every_tab(user, user.window)
    assert (found, user.window.width()) == (set(), 1366)


@pytest.mark.parametrize("command", ["report", "suggest", "compare_codes", "national", "catalogues", "validation"])
def test_a_dialog(spanish, command, monkeypatch):
    monkeypatch.setattr("PySide6.QtWidgets.QDialog.exec", lambda dialog: dialog.show())
    spanish.run(command)
    if hasattr(dialog := spanish.dialog, "job"):
        spanish.finish()
    assert on_every_tab(spanish, dialog) == set()
    assert (dialog.width() <= 1366, dialog.height() <= 740) == (True, True)
    dialog.reject()


def test_the_choice_of_columns(spanish, tmp_path):
    (path := tmp_path / "record.csv").write_text("0,0\n5,100\n20,100\n")
    (dialog := RecordDialog(spanish.window, path, read_table(path), "SI")).show()
    spanish.settle()
    assert set(faults(dialog)) == set()


@pytest.mark.parametrize("kind", [SignDialog, IdentityDialog])
def test_a_signing_dialog(spanish, kind):
    (dialog := kind(spanish.window, spanish.window.filing)).show()
    spanish.settle()
    assert set(faults(dialog)) == set()
