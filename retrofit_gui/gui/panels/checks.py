"""The list of checks, worst first, and the warnings."""

from functools import partial
from html import escape

from PySide6.QtCore import Qt, QUrl, Signal
from PySide6.QtWidgets import QHeaderView, QTabWidget, QTextBrowser, QTreeWidgetItem

from retrofit_gui.checks.wording import conclusion
from retrofit_gui.drawing.readouts import Cell, Findings, findings
from retrofit_gui.gui.document import Document
from retrofit_gui.gui.panels.expected import Expected
from retrofit_gui.gui.panels.table import CellTable
from retrofit_gui.gui.widgets import theme
from retrofit_gui.gui.widgets.basic import tooltip
from retrofit_gui.i18n import _


class Checks(QTabWidget):
    picked = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._chosen, self._html = document, "", ""
        self._ids: list[str] = []
        self.setDocumentMode(True)
        self.tabBar().setDrawBase(False)
        self.tabBar().setStyleSheet("QTabBar::tab { padding-left: 5px; padding-right: 5px }")
        self.setUsesScrollButtons(False)
        self.setElideMode(Qt.TextElideMode.ElideRight)
        self.list = CellTable()
        self.list.setAccessibleName(_("Checks"))
        self.list.setHeaderLabels([_("Check"), _("Before"), _("After")])
        self.list.headerItem().setToolTip(
            1, tooltip(_("Greatest ratio of demand to capacity, without the strengthening."))
        )
        self.list.headerItem().setToolTip(2, tooltip(_("Greatest ratio of demand to capacity, as drawn.")))
        header, metrics = self.list.header(), self.fontMetrics()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for column, widest in ((1, _("Before")), (2, max(_("After"), "0.00 ✓", key=metrics.horizontalAdvance))):
            header.resizeSection(column, metrics.horizontalAdvance(widest) + 12)
        self.list.currentItemChanged.connect(self._pick)
        self.list.itemClicked.connect(self._pick)
        self.warnings = QTextBrowser()
        self.warnings.setOpenLinks(False)
        self.warnings.anchorClicked.connect(self._select_part)
        self.addTab(self.list, _("Checks"))
        self.addTab(self.warnings, "")
        self.expected = Expected(document)
        self.expected.picked.connect(self.picked)
        self.expected.warned.connect(lambda warned: self.setTabText(2, _("Expected") + " ⚠" * warned))
        self.addTab(self.expected, _("Expected"))
        self.setTabToolTip(2, _("Expected strength, from laboratory tests"))
        self.currentChanged.connect(self._refresh)
        document.changed.connect(self._changed)

    def _changed(self) -> None:
        self._document.updates.take(self._refresh)

    def _pick(self, item: QTreeWidgetItem | None) -> None:
        if item is not None:
            self._chosen = self._ids[self.list.indexOfTopLevelItem(item)]
            self.picked.emit(self._chosen)

    def _select_part(self, link: QUrl) -> None:
        self._document.select([ref for ref in self._document.beam.refs() if ref.mark == link.toString()])

    def _refresh(self) -> None:
        tab = self.currentWidget()
        question = partial(findings, units=self._document.units, checks=tab is self.list, warnings=tab is self.warnings)
        self._document.ask(question, self._show)

    def _show(self, found: Findings) -> None:
        if self.tabText(1) != (title := _("Warnings ({count})").format(count=found.warning_count)):
            self.setTabText(1, title)
        if found.checks is not None:
            self._list_checks(found.checks)
        if found.warnings is not None:
            self._list_warnings(found.warnings)

    def _list_checks(self, cells: list[tuple[str, list[Cell]]]) -> None:
        units, steady, self._ids = self._document.units, self._document.in_gesture, [name for name, _row in cells]
        self.list.show_cells([row for _name, row in cells], steady)
        self.list.blockSignals(True)
        for row, check in enumerate(() if steady else self._document.outcome.worst_first):
            tip = f"{check.title.text()}: {check.status.label}. {conclusion(check, units)} [{check.rule.text()}]"
            for column in range(3):
                self.list.item(row).setToolTip(column, tooltip(tip))
        self.list.blockSignals(False)
        self.list.choose(self._ids.index(self._chosen) if self._chosen in self._ids else None)

    def _list_warnings(self, warnings: list[tuple[str, str, str]]) -> None:
        paragraphs = []
        for mark, text, rule in warnings:
            link = f'<a href="{mark}">{mark}</a>: ' if mark else ""
            source = f'<br><small style="color: {theme.hex_of("faint")}">{escape(rule)}</small>' if rule else ""
            paragraphs.append(f'<p style="margin: 0 0 6px 0">{link}{escape(text)}{source}</p>')
        if (html := "".join(paragraphs) or escape(_("No warnings."))) != self._html:
            self._html = html
            self.warnings.setHtml(html)
