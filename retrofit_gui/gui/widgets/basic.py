"""Small helpers for building widgets."""

from collections.abc import Callable
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QLabel, QMessageBox, QPushButton, QSlider, QTableView, QVBoxLayout, QWidget


def label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    """Always plain text. `role` picks a look from the theme."""
    widget = QLabel(text)
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setProperty("role", role)
    widget.setWordWrap(wrap)
    return widget


def button(text: str, run: Callable[[], object], role: str = "") -> QPushButton:
    """Enter in a field beside it does not press it."""
    widget = QPushButton(text, autoDefault=False)
    widget.setProperty("role", role)
    widget.clicked.connect(lambda: run())
    return widget


class Caption(QWidget):
    """Two lines of plain text whose change moves nothing. The tooltip has all of it."""

    def __init__(self) -> None:
        super().__init__()
        self.text = ""
        self.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 6)

    def set_text(self, text: str) -> None:
        if text != self.text:
            self.text = text
            self.setToolTip(tooltip(text))
            self.setAccessibleName(text)
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            room = self.rect().adjusted(8, 4, -6, -2)
            text = painter.fontMetrics().elidedText(self.text, Qt.TextElideMode.ElideRight, 2 * room.width() - 70)
            painter.drawText(room, Qt.TextFlag.TextWordWrap, text)


class RowsView(QTableView):
    """A table that is read by rows. `padding` is a row's height beyond its text, in pixels."""

    def __init__(self, padding: int) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + padding)
        self.horizontalHeader().setHighlightSections(False)


def tooltip(text: str) -> str:
    """Qt wraps a tooltip only if it is rich text."""
    lines = escape(text).replace("\n", "<br>")
    return f"<qt>{lines}</qt>"


def mnemonic_free(text: str) -> str:
    return text.replace("&", "&&")


def slider(name: str, steps: int, position: int) -> QSlider:
    widget = QSlider(Qt.Orientation.Horizontal)
    widget.setRange(0, steps)
    widget.setValue(position)
    widget.setSingleStep(steps // 200)
    widget.setPageStep(steps // 20)
    widget.setMinimumWidth(160)
    widget.setToolTip(name)
    widget.setAccessibleName(name)
    return widget


def column(*widgets: QWidget, growing: int = -1) -> QWidget:
    """The widgets one above another. That at the position `growing` takes the spare height."""
    holder = QWidget()
    layout = QVBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    for widget in widgets:
        layout.addWidget(widget, int(widget is widgets[growing]))
    return holder


def message_box(parent: QWidget, icon: QMessageBox.Icon, text: str, detail: str = "") -> QMessageBox:
    box = QMessageBox(icon, "Retrofit", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setInformativeText(detail)
    return box


def choose(box: QMessageBox, choices: dict[QMessageBox.StandardButton, str]) -> QMessageBox.StandardButton:
    """Ask, with these words on the buttons. The first is the default."""
    for key, text in choices.items():
        box.addButton(key).setText(text)
    first, cancel = next(iter(choices)), QMessageBox.StandardButton.Cancel
    box.setDefaultButton(first)
    box.setEscapeButton(cancel if cancel in choices else first)
    return QMessageBox.StandardButton(box.exec())


def complaint(parent: QWidget, text: str, error: Exception) -> QMessageBox:
    lines = str(error).splitlines()
    box = message_box(parent, QMessageBox.Icon.Warning, "\n\n".join([text, *lines[:6]]))
    if len(lines) > 6:
        box.setDetailedText("\n".join(lines))
    return box


def complain(parent: QWidget, text: str, error: Exception) -> None:
    complaint(parent, text, error).exec()
