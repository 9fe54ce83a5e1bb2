"""Accepting a check with a reason, and withdrawing that."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

from retrofit_gui.checks.records import Check, Status
from retrofit_gui.checks.wording import conclusion, heading
from retrofit_gui.gui.document import Document
from retrofit_gui.gui.widgets.basic import label
from retrofit_gui.i18n import _
from retrofit_gui.model import limits
from retrofit_gui.model.member import is_reason

_Button = QDialogButtonBox.StandardButton


def withdraw(document: Document, check_id: str) -> None:
    document.change(_("Withdraw acceptance"), lambda state: state.with_shown(state.shown.accepting(check_id, None)))


class AcceptDialog(QDialog):
    """Asks for the reason, or edits it. Either is one undo step."""

    def __init__(self, parent: QWidget, document: Document, check: Check) -> None:
        super().__init__(parent)
        self._document, self._check = document, check
        self._step = _("Change the reason") if check.accepted else _("Accept a check")
        self.setWindowTitle(f"{self._step}: {document.state.shown.name}")
        self.reason = QPlainTextEdit(tabChangesFocus=True)
        self.reason.setPlainText(check.accepted or "")
        self.reason.setAccessibleName(_("Reason for accepting"))
        if check.status is Status.FAIL:
            self.reason.setPlaceholderText(_("Why this shortfall is safe in this member"))
        else:
            self.reason.setPlaceholderText(_("Where this was checked, and by whom"))
        self.too_long = label(role="refusal", wrap=True)
        self.too_long.setText(_("Shorten the reason to {most} characters.").format(most=limits.TEXT.most))
        buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.confirm = buttons.button(_Button.Ok)
        self.confirm.setText(_("Save the reason") if check.accepted else _("Accept the check"))
        effect = _(
            "The check keeps its result, but no longer decides the verdict, even if later edits make it worse. It "
            "becomes a condition, which every report prints with your reason."
        )
        if check.caution:
            effect = f"{check.caution.text()} {effect}"
        layout = QVBoxLayout(self)
        for widget in (
            label(f"{heading(check, document.units)}: {check.status.label}", "heading", wrap=True),
            label(f"{conclusion(check, document.units)} [{check.rule.text()}]", wrap=True),
            label(_("Reason for accepting"), "heading"),
            self.reason,
            self.too_long,
            label(effect, "hint", wrap=True),
            buttons,
        ):
            layout.addWidget(widget)
        self.resize(520, 300)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.reason.textChanged.connect(self._typed)
        self.finished.connect(self.deleteLater)
        self._typed()

    def _typed(self) -> None:
        text = self.reason.toPlainText()
        fits = len(text) <= limits.TEXT.most
        self.too_long.setVisible(not fits)
        self.confirm.setEnabled(fits and is_reason(text))

    def accept(self) -> None:
        check_id, reason = self._check.id, self.reason.toPlainText()
        if self._document.change(self._step, lambda state: state.with_shown(state.shown.accepting(check_id, reason))):
            super().accept()
