"""The tables of the cyclic page."""

from collections.abc import Sequence
from html import escape
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QTextBrowser

from retrofit_gui.gui.widgets import theme
from retrofit_gui.gui.widgets.basic import RowsView, tooltip
from retrofit_gui.i18n import N_, _
from retrofit_gui.laboratory.cyclic import Analysis
from retrofit_gui.model.units import System
from retrofit_gui.report.cyclic_tables import Listing, method, results

_Index = QModelIndex | QPersistentModelIndex
_WIDEST, _MOST_SPARE = 200, 50
_ROOT = QModelIndex()
_Role = Qt.ItemDataRole
_MEANINGS = {
    "u⁺": N_("Displacement at the positive tip"),
    "F⁺": N_("Force at the positive tip"),
    "u⁻": N_("Displacement at the negative tip"),
    "F⁻": N_("Force at the negative tip"),
    "Fmax": N_("Peak force"),
    "Fmin": N_("Peak force"),
    "K": N_("Secant stiffness"),
    "K/K₁": N_("Secant stiffness over that of the first cycle"),
    "E": N_("Energy of the cycle"),
    "ΣE": N_("Cumulative energy"),
    "ξ": N_("Equivalent damping"),
    "μ": N_("The smaller of the two ductilities"),
}


class _Model(QAbstractTableModel):
    listing = Listing("", [], [])
    units: System = "SI"
    texts: Sequence[Sequence[str]] = ()

    def alignment(self, column: int) -> Qt.AlignmentFlag:
        is_text = self.listing.columns[column][0] in (_("Specimen"), _("Direction"))
        return (Qt.AlignmentFlag.AlignLeft if is_text else Qt.AlignmentFlag.AlignRight) | Qt.AlignmentFlag.AlignVCenter

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return len(self.listing.rows)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(self.listing.columns)

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.TextAlignmentRole:
            return self.alignment(index.column())
        return self.texts[index.row()][index.column()] if role == _Role.DisplayRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.listing.columns):
            return None
        if role == _Role.TextAlignmentRole:
            return self.alignment(section)
        if role == _Role.ToolTipRole:
            name = self.listing.columns[section][0]
            return tooltip(_(_MEANINGS[name]) if name in _MEANINGS else name)
        return (
            self.listing.headings(self.units, "\n")[section].replace(" / ", " /\n")
            if role == _Role.DisplayRole
            else None
        )


class ListingView(RowsView):
    def __init__(self) -> None:
        super().__init__(padding=5)
        self._model = _Model(self)
        self.setModel(self._model)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)

    @property
    def listing(self) -> Listing:
        return self._model.listing

    @property
    def row(self) -> int | None:
        return next((index.row() for index in self.selectionModel().selectedRows()), None)

    def show_listing(self, listing: Listing, units: System) -> None:
        if (listing, units) == (self._model.listing, self._model.units):
            return
        self._model.beginResetModel()
        self._model.listing, self._model.units, self._model.texts = listing, units, listing.shown(units)[1:]
        self._model.endResetModel()
        self.setAccessibleName(listing.title)
        self._fit_columns()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def _fit_columns(self) -> None:
        """No number is ever cut short; the columns share what room is left."""
        header, count = self.horizontalHeader(), len(self.listing.columns)
        needed = [min(max(self.sizeHintForColumn(k), header.sectionSizeHint(k)), _WIDEST) for k in range(count)]
        spare = min(max(self.viewport().width() - 6 - sum(needed), 0) // max(count, 1), _MOST_SPARE)
        for k, width in enumerate(needed):
            self.setColumnWidth(k, width + spare)


class Findings(QTextBrowser):
    """One record's figures, its warnings, and the rules behind them."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(_("Results"))
        self.document().setDocumentMargin(8)
        self._html = ""

    def show_analysis(self, analysis: Analysis | None, units: System, brief: bool = False) -> None:
        html = self._page(analysis, units, brief) if analysis else ""
        if html != self._html:
            self._html, place = html, self.verticalScrollBar().value()
            self.setHtml(html)
            self.verticalScrollBar().setValue(place)

    def _page(self, analysis: Analysis, units: System, brief: bool) -> str:
        faint, parts = theme.hex_of("faint"), ['<table width="100%" cellspacing="0" cellpadding="2">']
        for k, (name, *values) in enumerate(results(analysis, units)):
            shade = f' bgcolor="{theme.hex_of("concrete")}"' if name and k % 2 else ""
            look = "" if name else f"color: {faint}"
            cells = "".join(f'<td align="right" style="white-space: pre; {look}">{escape(v)}</td>' for v in values)
            parts.append(f"<tr{shade}><td>{escape(name)}</td>{cells}</tr>")
        parts.append("</table>")
        sign = f'<b style="color: {theme.hex_of("near")}">⚠</b>'
        parts += [f'<p style="margin: 8px 0 0 0">{sign} {escape(note.text(units))}</p>' for note in analysis.warnings]
        if not brief:
            parts.append(f'<p style="color: {faint}; margin: 12px 0 0 0"><b>{escape(_("Method"))}</b></p>')
            parts += [
                f'<p style="color: {faint}; margin: 4px 0">{escape(line)}</p>' for line in method(analysis, units)
            ]
        return "".join(parts)
