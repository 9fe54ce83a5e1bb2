"""The working of the picked check, at its worst place or at the section cursor."""

from html import escape

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTextBrowser

from retrofit_gui.checks.engine import check_member
from retrofit_gui.checks.records import Check
from retrofit_gui.checks.verdict import Outcome
from retrofit_gui.checks.wording import acceptance, conclusion, heading
from retrofit_gui.codes.working import Heading, Sheet, Step
from retrofit_gui.drawing.status import check_ink
from retrofit_gui.gui.document import Document
from retrofit_gui.gui.panels.expected import estimate_html
from retrofit_gui.gui.widgets import theme
from retrofit_gui.i18n import _
from retrofit_gui.model.units import System
from retrofit_gui.studies.expected import expected
from retrofit_gui.studies.expected.estimate import Estimate
from retrofit_gui.studies.expected.wording import figures

_SETTLE_MS = 120


def _sheet_html(sheet: Sheet, units: System) -> str:
    faint = f'style="color: {theme.hex_of("faint")}"'
    rows = []
    for line in sheet.lines:
        if isinstance(line, Heading):
            text = escape(line.text.text(units))
            rows.append(f'<tr><td colspan="2" bgcolor="{theme.hex_of("concrete")}"><b>{text}</b></td></tr>')
            continue
        notes, converted = [line.rule.text()] if line.rule else [], []
        if isinstance(line, Step):
            notes += [_("in N, mm, MPa")] * line.metric
            converted = line.conversions(units)
            meaning = f'<td width="32%" {faint}>{escape(line.meaning.text(units))}</td>'
            cells = f'{meaning}<td style="padding-left: 8px">{line.equation(units)}'
        else:
            cells = f'<td colspan="2">{escape(line.text.text(units))}'
        note = f"<br><small {faint}>{'; '.join([*map(escape, notes), *converted])}</small>" if notes else ""
        rows.append(f"<tr>{cells}{note}</td></tr>")
    return f'<table width="100%" cellspacing="0" cellpadding="2">{"".join(rows)}</table>'


def _expected_html(outcome: Outcome, check: Check, units: System) -> tuple[str, str]:
    """A line to go under the check's conclusion, and a section to follow its working."""
    line = section = ""
    for entry in expected(outcome):
        if entry.check.id == check.id and isinstance(entry, Estimate):
            title = escape(f"{_('Expected strength')}: {heading(entry.check, units)}")
            section += f"<p><b>{title}</b></p>{estimate_html(entry, units)}{_sheet_html(entry.working(), units)}"
            if entry.check.x == check.x:
                line = " ".join(f"{name}: {text}." for name, text in figures(entry, units)[1:])
                line = f'<br><span style="color: {theme.hex_of("faint")}">{escape(line)}</span>'
    return line, section


def _as_html(check: Check, units: System, line: str = "", section: str = "") -> str:
    faint = f'style="color: {theme.hex_of("faint")}"'
    ink = theme.hex_of(check_ink(check))
    verdict = f'<span style="color: {ink}">{check.sign} {escape(check.label)}</span>'
    if check.accepted:
        line = f'<br><span style="color: {ink}">{escape(acceptance(check))}</span>{line}'
    return (
        f'<p style="margin: 0"><b>{escape(heading(check, units))} &nbsp; {verdict}</b> &nbsp; '
        f"<small {faint}>{escape(check.rule.text())}</small></p>"
        f'<p style="margin: 3px 0 6px 0">{escape(conclusion(check, units))}{line}</p>'
        f"{_sheet_html(check.working(), units)}{section}"
    )


class Working(QTextBrowser):
    """Laying out the text is too slow for every frame of a drag, so it waits for a pause."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._check_id, self._at_cursor = document, "", False
        self.document().setDocumentMargin(8)
        self._timer = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._timer.timeout.connect(self._refresh)
        document.changed.connect(self._changed)
        document.cursor_moved.connect(self._follow_cursor)

    def show_check(self, check_id: str) -> None:
        self._check_id, self._at_cursor = check_id, False
        self._refresh()
        self.verticalScrollBar().setValue(0)

    def _changed(self) -> None:
        if self._document.in_gesture:
            self._timer.start()
        else:
            self._refresh()

    def _follow_cursor(self) -> None:
        self._at_cursor = True
        self._timer.start()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        document, checks = self._document, self._document.outcome.checks
        if self._at_cursor:
            checks = check_member(document.project, document.state.shown, document.cursor).checks_at(document.cursor)
        by_id = {check.id: check for check in sorted(checks, key=lambda check: check.severity, reverse=True)}
        scrolled = self.verticalScrollBar().value()
        check = by_id.get(self._check_id) or by_id.get(document.outcome.governing.id, checks[0])
        beside = ("", "") if document.in_gesture else _expected_html(document.outcome, check, document.units)
        self.setHtml(_as_html(check, document.units, *beside))
        self.verticalScrollBar().setValue(scrolled)
