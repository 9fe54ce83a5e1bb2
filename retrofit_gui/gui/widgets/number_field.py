"""The one field in which every number is typed."""

from functools import partial

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QMenu, QWidget

from retrofit_gui.gui.widgets.basic import tooltip
from retrofit_gui.i18n import _
from retrofit_gui.model.fields import Number
from retrofit_gui.model.messages import Invalid
from retrofit_gui.model.quantities import Ambiguous, parse_quantity
from retrofit_gui.model.units import System


class NumberField(QLineEdit):
    """Takes either decimal mark and any unit. What it refuses stays in it, marked, until it is mended or Esc is hit."""

    entered = Signal(object)
    refused = Signal(Invalid)
    dismissed = Signal()

    def __init__(self, field: Number, optional: bool = False, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._field, self._optional = field, optional
        self._units: System = "SI"
        self._value: float | None = None
        self._shown, self._refused = "", False
        self.query: QMenu | None = None
        self.setPlaceholderText(_(field.empty))
        self.setToolTip(tooltip(_(field.tip)))
        self.setAccessibleName(_(field.title))
        self.setMinimumWidth(60)

    def show_value(self, value: float | None, units: System) -> None:
        if (value, units) != (self._value, self._units):
            self._value, self._units = value, units
            self._shown = "" if value is None else self._field.dim.text(value, units, 5)
        if self.text() != self._shown:
            self.setText(self._shown)
        self.setModified(False)
        self.mark(False)

    def mark(self, refused: bool) -> None:
        if self._refused != refused:
            self._refused = refused
            self.setProperty("refused", refused)
            self.style().polish(self)

    @property
    def refused_text(self) -> tuple[str, System] | None:
        """What it holds and has refused, with the units in which that was typed."""
        return (self.text(), self._units) if self._refused else None

    def enter_again(self, text: str, units: System) -> None:
        """Unless the field has gone, or a bare number would now mean something else."""
        if self.isVisible() and units == self._units:
            self.setText(text)
            self.setModified(True)
            self.commit()

    def commit(self) -> None:
        """Only text that was changed is read, so a rounded display never rounds the value."""
        if not self.isModified():
            return
        self.setModified(False)
        if self._optional and not self.text().strip():
            self.entered.emit(None)
            return
        dim = self._field.dim
        try:
            value = parse_quantity(self.text(), dim, dim.unit(self._units), self._field.plausible)
        except Ambiguous as doubt:
            self._ask(doubt)
        except Invalid as fault:
            self.mark(True)
            self.refused.emit(fault)
        else:
            self.entered.emit(value)

    def _ask(self, doubt: Ambiguous) -> None:
        self.mark(True)
        self.query = QMenu(self)
        self.query.addAction(_("Which do you mean?")).setEnabled(False)
        for text, value in zip(doubt.labels, doubt.values, strict=True):
            self.query.addAction(text, partial(self.entered.emit, value))
        self.query.popup(self.mapToGlobal(self.rect().bottomLeft()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.setModified(self.isModified() or self._refused)
            if self.isModified():
                self.commit()
            else:
                self.dismissed.emit()
        elif event.key() == Qt.Key.Key_Escape:
            self.setText(self._shown)
            self.mark(False)
            self.dismissed.emit()
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() == Qt.FocusReason.MouseFocusReason:
            QTimer.singleShot(0, self, self._select_unless_typed)

    def _select_unless_typed(self) -> None:
        if not self.isModified():
            self.selectAll()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason):
            self.commit()
            if not (self.query and self.query.isVisible()):
                self.dismissed.emit()


Refused = list[tuple[NumberField, str, System]]


def refused_in(page: QWidget, other_than: QWidget) -> Refused:
    """The fields on a page that hold a refused value."""
    fields = [field for field in page.findChildren(NumberField) if field is not other_than and field.isVisible()]
    return [(field, *typed) for field in fields if (typed := field.refused_text)]


def try_again(refused: Refused) -> None:
    """After another field has changed, since fields constrain one another: a start past the old end may suit the new.

    A value that is refused again stays in its field, marked, so nothing that was typed is dropped in silence.
    """
    for field, text, units in refused:
        field.enter_again(text, units)


def commit_typing() -> None:
    """Take in whatever is half typed, before a command acts on the project."""
    widget = QApplication.focusWidget()
    if isinstance(widget, NumberField):
        widget.commit()
    elif isinstance(widget, QLineEdit) and widget.isModified():
        widget.editingFinished.emit()
