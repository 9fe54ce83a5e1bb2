"""The stock sizes that a layout is built from. They are kept in the user's catalogue, for every project."""

import re
from functools import partial

from pydantic import ValidationError
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QVBoxLayout, QWidget

from retrofit_gui.files import user_catalogue
from retrofit_gui.gui import settings
from retrofit_gui.gui.widgets.basic import button, label
from retrofit_gui.i18n import N_, _
from retrofit_gui.model.catalogue import Sizes
from retrofit_gui.model.messages import Invalid
from retrofit_gui.model.problems import BadInput, problems_in
from retrofit_gui.model.quantities import parse_quantity
from retrofit_gui.model.units import LENGTH, NUMBER, STRESS, THICKNESS, Dim, System

_FIELDS: dict[str, tuple[str, Dim]] = {
    "sheet_widths": (N_("Widths of FRP sheet"), LENGTH),
    "most_plies": (N_("Most plies"), NUMBER),
    "laminate_widths": (N_("Widths of FRP plate"), LENGTH),
    "nsm_widths": (N_("Widths of NSM strip"), LENGTH),
    "spacings": (N_("Spacings of strips and straps"), LENGTH),
    "strap_widths": (N_("Widths of steel strap"), LENGTH),
    "strap_thicknesses": (N_("Thicknesses of steel strap"), THICKNESS),
    "plate_widths": (N_("Widths of steel plate"), LENGTH),
    "plate_thicknesses": (N_("Thicknesses of steel plate"), THICKNESS),
    "steel_fy": (N_("Yield strength of straps and plates"), STRESS),
    "bar_fy": (N_("Yield strength of added bars"), STRESS),
    "step": (N_("Step in the length of a plate"), LENGTH),
}
_SEPARATOR = re.compile(r";|,\s")


class StockSizes(QWidget):
    saved = Signal()
    refused = Signal(str)

    def __init__(self, sizes: Sizes, units: System) -> None:
        super().__init__()
        self.sizes, self._units = sizes, units
        self.editors = {name: QLineEdit() for name in _FIELDS}
        self.reset = button(_("Restore the usual sizes"), partial(self._save, Sizes()))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 6, 6, 0)
        layout.setSpacing(2)
        hint = _("Separate sizes with semicolons, in any unit. An empty list leaves that kind of part out.")
        layout.addWidget(label(hint, "hint", wrap=True))
        for name, (title, dim) in _FIELDS.items():
            caption = ", ".join(filter(None, [_(title), dim.unit(units)]))
            self.editors[name].setAccessibleName(caption)
            self.editors[name].setToolTip(_("What a suggestion may use. It is kept for every project."))
            self.editors[name].editingFinished.connect(partial(self._entered, name))
            layout.addWidget(label(caption, wrap=True))
            layout.addWidget(self.editors[name])
        layout.addWidget(self.reset)
        self._show()

    def _shown(self, name: str) -> dict[str, float]:
        """Each size under its text. One that is typed again as shown keeps its value, and is not rounded."""
        value, dim = getattr(self.sizes, name), _FIELDS[name][1]
        return {dim.number(size, self._units): size for size in (value if isinstance(value, tuple) else [value])}

    def _show(self) -> None:
        for name, editor in self.editors.items():
            editor.setText("; ".join(self._shown(name)))
            editor.setCursorPosition(0)

    def _read(self, name: str) -> float | list[float]:
        dim, shown, text = _FIELDS[name][1], self._shown(name), self.editors[name].text()

        def size(written: str) -> float:
            return shown.get(written) or parse_quantity(written, dim, dim.unit(self._units) or None)

        if not isinstance(getattr(self.sizes, name), tuple):
            return size(text.strip())
        return sorted({size(piece.strip()) for piece in _SEPARATOR.split(text) if piece.strip()})

    def _entered(self, name: str) -> None:
        if not self.editors[name].isModified():
            return
        try:
            self._save(self.sizes.edited(name, self._read(name)))
        except (Invalid, ValidationError) as error:
            fault = error if isinstance(error, Invalid) else problems_in(error, Sizes)[0]
            self.refused.emit(f"{_(_FIELDS[name][0])}: {fault.message.text(self._units)}")

    def _save(self, sizes: Sizes) -> None:
        """The catalogue is read afresh, so that a damaged one is not written over."""
        try:
            user_catalogue.save(user_catalogue.load().changed(sizes=None if sizes == Sizes() else sizes))
        except BadInput as error:
            self.refused.emit(f"{_('The catalogue was not saved.')} {error}")
            return
        settings.own_catalogue.cache_clear()
        self.sizes = sizes
        self._show()
        self.saved.emit()
