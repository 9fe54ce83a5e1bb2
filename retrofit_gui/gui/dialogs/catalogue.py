"""Adding the user's own FRP systems and bar sizes."""

from typing import Any, Literal

from pydantic import ValidationError
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from retrofit_gui.files import user_catalogue
from retrofit_gui.gui import settings
from retrofit_gui.gui.widgets import theme
from retrofit_gui.gui.widgets.basic import complain, label
from retrofit_gui.gui.widgets.form import Form
from retrofit_gui.gui.widgets.number_field import commit_typing
from retrofit_gui.i18n import _
from retrofit_gui.model.catalogue import Catalogue, built_in
from retrofit_gui.model.messages import Invalid
from retrofit_gui.model.problems import BadInput, problems_in
from retrofit_gui.model.units import System


class _Shelf(QWidget):
    """The user's entries, which can be edited, above the built-in ones, which can be copied."""

    def __init__(self, kind: Literal["frp", "bars"], own: Catalogue, units: System) -> None:
        super().__init__()
        self.own: list[Any] = list(getattr(own, kind))
        self._fixed, self._units = getattr(built_in(), kind), units
        self.list, self._problem = QListWidget(), label(wrap=True)
        self._problem.setStyleSheet(f"color: {theme.hex_of('fail')}")
        self.form = Form(type(self._fixed[0]), self._enter, self._refuse)
        self.add, self.remove = (
            QPushButton(_("Add a copy"), autoDefault=False),
            QPushButton(_("Remove"), autoDefault=False),
        )
        grid = QGridLayout(self)
        grid.addWidget(self.list, 0, 0, 2, 2)
        grid.addWidget(self.add, 2, 0)
        grid.addWidget(self.remove, 2, 1)
        grid.addWidget(self.form, 0, 2)
        grid.addWidget(self._problem, 1, 2)
        grid.setRowStretch(1, 1)
        grid.setColumnStretch(2, 1)
        grid.setColumnMinimumWidth(2, 330)
        self.list.currentRowChanged.connect(self._show)
        self.add.clicked.connect(self._add)
        self.remove.clicked.connect(self._remove)
        self._fill(0)

    def _current(self) -> Any:
        return [*self.own, *self._fixed][self.list.currentRow()]

    def _fill(self, row: int) -> None:
        self.list.clear()
        for position, entry in enumerate([*self.own, *self._fixed]):
            QListWidgetItem(entry.name, self.list).setForeground(
                theme.colour("text" if position < len(self.own) else "faint")
            )
        self.list.setCurrentRow(row)

    def _show(self, row: int) -> None:
        if row >= 0:
            self._problem.clear()
            self.form.show_values(self._current(), self._units)
            for widget in (self.form, self.remove):
                widget.setEnabled(row < len(self.own))

    def _add(self) -> None:
        self.own.append(self._current().changed(name=_("Copy of {name}").format(name=self._current().name)))
        self._fill(len(self.own) - 1)

    def _remove(self) -> None:
        del self.own[self.list.currentRow()]
        self._fill(0)

    def _enter(self, name: str, value: Any) -> bool:
        row = self.list.currentRow()
        try:
            self.own[row] = self._current().edited(name, value)
        except ValidationError as error:
            self._problem.setText(problems_in(error, type(self._current()))[0].message.text(self._units))
            return False
        self.list.item(row).setText(self.own[row].name)
        self._show(row)
        return True

    def _refuse(self, _name: str, fault: Invalid) -> None:
        self._problem.setText(fault.message.text(self._units))


class CatalogueDialog(QDialog):
    def __init__(self, parent: QWidget, own: Catalogue, units: System) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Catalogues"))
        self._own = own
        self.frp, self.bars = _Shelf("frp", own, units), _Shelf("bars", own, units)
        tabs = QTabWidget()
        tabs.addTab(self.frp, _("FRP systems"))
        tabs.addTab(self.bars, _("Bar sizes"))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Save | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        note = _("Generic systems are typical values, not products. For a design, enter the maker's data sheet.")
        layout = QVBoxLayout(self)
        for widget in (tabs, label(note, "hint", wrap=True), buttons):
            layout.addWidget(widget)
        self.resize(660, 400)

    def accept(self) -> None:
        commit_typing()
        try:
            user_catalogue.save(self._own.changed(frp=self.frp.own, bars=self.bars.own))
        except BadInput as error:
            complain(self, _("The catalogue was not saved."), error)
        else:
            settings.own_catalogue.cache_clear()
            super().accept()


def edit_catalogue(parent: QWidget, units: System) -> None:
    try:
        own = user_catalogue.load()
    except BadInput as error:
        complain(parent, _("The file cannot be opened."), error)
    else:
        CatalogueDialog(parent, own, units).exec()
