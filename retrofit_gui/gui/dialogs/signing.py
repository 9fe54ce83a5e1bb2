"""Dialogs to sign, to make an identity, and to verify. They remember paths and licence numbers, never passwords."""

from pathlib import Path

from cryptography.x509 import Certificate
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QVBoxLayout,
    QWidget,
)

from retrofit_gui.files import documents
from retrofit_gui.gui import settings
from retrofit_gui.gui.widgets import theme
from retrofit_gui.gui.widgets.basic import button, complain, label
from retrofit_gui.gui.widgets.form import Choice, Rows
from retrofit_gui.gui.window.filing import Filing
from retrofit_gui.i18n import N_, _
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.paperwork import ROLES
from retrofit_gui.model.problems import BadInput
from retrofit_gui.report.identity import SELF_SIGNED, check_entries, create_identity, read_certificates, read_identity
from retrofit_gui.report.signing import Signer, countersign
from retrofit_gui.report.verification import verify

_Button = QDialogButtonBox.StandardButton


class _Entries(QDialog):
    """Fields over a note. A refusal shows in the dialog, which stays open with what was typed."""

    def __init__(self, parent: QWidget, filing: Filing, title: str, note: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(540)
        self.filing, self.rows, self.refusal = filing, Rows(), label(role="refusal", wrap=True)
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.setSizeConstraint(QVBoxLayout.SizeConstraint.SetMinimumSize)
        for widget in (self.rows, label(note, "hint", wrap=True), self.refusal, self.buttons):
            layout.addWidget(widget)
        self.rows.setMinimumWidth(520)
        self.refusal.hide()
        self._secrets: list[QLineEdit] = []

    def line(self, title: str, tip: str, text: str = "", secret: bool = False) -> QLineEdit:
        self.rows.add(title, tip, line := QLineEdit(text))
        if secret:
            line.setEchoMode(QLineEdit.EchoMode.Password)
            self._secrets.append(line)
        return line

    def carry_out(self) -> bool:
        raise NotImplementedError

    def accept(self) -> None:
        try:
            if self.carry_out():
                super().accept()
        except BadInput as error:
            self.refusal.setText(str(error))
            self.refusal.show()
            self.make_room()

    def make_room(self) -> None:
        """Qt does not grow a dialog for wrapped text: it squeezes the fields."""
        if layout := self.layout():
            layout.activate()
            self.resize(self.width(), max(self.height(), layout.totalHeightForWidth(self.width())))

    def done(self, result: int) -> None:
        for line in self._secrets:
            line.setText("")
        super().done(result)


class IdentityDialog(_Entries):
    def __init__(self, parent: QWidget, filing: Filing) -> None:
        super().__init__(parent, filing, _("New self-signed identity"), SELF_SIGNED.text())
        self.name = self.line(_("Name"), _("As it should be printed."))
        self.licence = self.line(_("Licence number"), _("As it should be printed."), settings.recall("licence"))
        self.password = self.line(_("Password"), _("It is never stored."), secret=True)
        self.again = self.line(_("Password again"), _("It is never stored."), secret=True)
        self.outcome = ""
        self.name.setFocus()

    def carry_out(self) -> bool:
        entries = [line.text() for line in (self.name, self.licence, self.password, self.again)]
        check_entries(*entries)
        if path := self.filing.ask_where(self.windowTitle(), "PKCS#12", ".p12", self.name.text()):
            self.outcome = create_identity(path, *entries).text()
            settings.remember("key", str(path))
            settings.remember("licence", self.licence.text())
        return path is not None


class SignDialog(_Entries):
    def __init__(self, parent: QWidget, filing: Filing) -> None:
        note = _("Signing takes place on this computer, with no time-stamp server. The password is never stored.")
        super().__init__(parent, filing, _("Sign"), note)
        self.key, holder = QLineEdit(settings.recall("key")), QWidget()
        row = QHBoxLayout(holder)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (self.key, button(_("Choose…"), self._choose), button(_("Create…"), self._create)):
            row.addWidget(widget)
        self.rows.add(_("Key file"), _("A PKCS#12 file, ending in .p12 or .pfx."), holder)
        self.password = self.line(_("Password"), _("It is never stored."), secret=True)
        self.licence = self.line(_("Licence number"), _("As it should be printed."), settings.recall("licence"))
        self.role = Choice({"": N_("First free place"), **ROLES})
        self.rows.add(_("Role"), _("Where the stamp goes in the signature block."), self.role)
        self.rows.rows.addRow(created := label(wrap=True))
        self._created = created
        created.hide()
        (self.password if self.key.text() else self.key).setFocus()
        self._signer: Signer | None = None

    def _choose(self) -> None:
        if path := self.filing.ask_which(_("Key file"), "PKCS#12", "*.p12 *.pfx"):
            self.key.setText(str(path))

    def _create(self) -> None:
        if (dialog := IdentityDialog(self, self.filing)).exec():
            self.key.setText(settings.recall("key"))
            self.licence.setText(settings.recall("licence"))
            self._created.setText(dialog.outcome)
            self._created.show()
            self.password.setFocus()
            self.make_room()

    def carry_out(self) -> bool:
        if not self.key.text().strip():
            raise documents.refusal(Msg("Choose your key file, or create one."))
        identity = read_identity(Path(self.key.text()), self.password.text())
        self._signer = Signer(identity, self.licence.text().strip(), self.role.currentData() or None)
        settings.remember("key", self.key.text())
        settings.remember("licence", self.licence.text())
        return True

    def ask(self) -> Signer | None:
        self.exec()
        signer, self._signer = self._signer, None
        return signer


class VerifyDialog(QDialog):
    """Raises `BadInput` if the file is not a report."""

    def __init__(self, parent: QWidget, filing: Filing, path: Path) -> None:
        content = documents.read_bytes(path)
        found = verify(content, [], str(path))
        super().__init__(parent)
        self.setWindowTitle(path.name)
        self._filing, self._path, self._content, self._found = filing, path, content, found
        self._trusted: list[Certificate] = []
        self.findings = QListWidget()
        self.findings.setWordWrap(True)
        self.findings.setSpacing(3)
        self.trust_button = button(_("Trust a certificate…"), self._trust)
        self.sign_button = button(_("Countersign…"), self._countersign)
        layout, foot = QVBoxLayout(self), QHBoxLayout()
        foot.addWidget(self.trust_button)
        foot.addWidget(self.sign_button)
        foot.addStretch()
        foot.addWidget(button(_("Close"), self.reject))
        layout.addWidget(self.findings)
        layout.addLayout(foot)
        self.resize(660, 380)
        self._show()

    def _show(self) -> None:
        self.findings.clear()
        for good, text in self._found.lines():
            item = QListWidgetItem(text, self.findings)
            if good is not None:
                item.setIcon(theme.icon("check-circle", "pass") if good else theme.icon("close-circle", "fail"))
        self.sign_button.setEnabled(self._found.sound and len(self._found.signatures) < len(ROLES))

    def _verify(self) -> None:
        self._found = verify(self._content, self._trusted, str(self._path))
        self._show()

    def _trust(self) -> None:
        if path := self._filing.ask_which(_("Trust a certificate…"), _("Certificates"), "*.pem *.crt *.cer *.der"):
            try:
                self._trusted += read_certificates(path)
                self._verify()
            except BadInput as error:
                complain(self, _("The file cannot be opened."), error)

    def _countersign(self) -> None:
        signer = SignDialog(self, self._filing).ask()
        if signer and (path := self._filing.ask_where(_("Countersign…"), "PDF", ".pdf", self._path.stem)):
            try:
                documents.write_bytes(path, signed := countersign(self._content, signer, str(self._path)))
            except BadInput as error:
                complain(self, _("The report was not written."), error)
            else:
                self._path, self._content = path, signed
                self.setWindowTitle(path.name)
                self._verify()
