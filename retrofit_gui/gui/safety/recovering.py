"""Offering the work that a crash left unsaved."""

from pathlib import Path

from PySide6.QtWidgets import QMessageBox, QWidget

from retrofit_gui.files import documents
from retrofit_gui.files.recovery import Copy, fingerprint
from retrofit_gui.gui.document import Document
from retrofit_gui.gui.safety.custody import abandoned
from retrofit_gui.gui.widgets.basic import choose, complain, message_box
from retrofit_gui.gui.window.filing import Filing
from retrofit_gui.i18n import _
from retrofit_gui.model.problems import BadInput
from retrofit_gui.model.project import Project

_Button = QMessageBox.StandardButton


def _ask(window: QWidget, copy: Copy) -> QMessageBox.StandardButton:
    origin = copy.origin
    lines = [
        _("Changes to “{name}” were never saved. Recover them, as they were on {time}?").format(
            name=origin.path.name if origin.path else _("Untitled"),
            time=f"{copy.time:%Y-%m-%d, %H:%M}",
        )
    ]
    if origin.path and fingerprint(origin.path) not in ("", origin.fingerprint):
        lines.append(_("The file has been saved since then, and may hold newer work."))
    lines.append(_("No file is changed until you save."))
    box = message_box(window, QMessageBox.Icon.Question, "\n\n".join(lines))
    return choose(box, {_Button.Open: _("Recover"), _Button.Discard: _("Delete them"), _Button.Cancel: _("Not now")})


def _recover(window: QWidget, document: Document, filing: Filing, copy: Copy) -> bool:
    try:
        project, origin = documents.read(copy.path, Project), copy.origin
    except BadInput as error:
        complain(window, _("The file cannot be opened."), error)
        return False
    if (as_copy := origin.path is None or filing.wants_copy(origin.path)) is None:
        return False
    document.open(project, None if as_copy else origin.path)
    filing.custody.note_file(origin.fingerprint)
    document.mark_unsaved()
    if filing.custody.flush():
        copy.discard()
    return True


def offer_recovery(
    window: QWidget, document: Document, filing: Filing, on_request: bool = False, of: Path | None = None
) -> bool:
    """Each copy in turn, or only those `of` one file, until one is recovered. Returns whether one was."""
    found = [copy for copy in abandoned() if of is None or copy.origin.path == of.resolve()]
    if on_request and not found:
        message_box(window, QMessageBox.Icon.Information, _("There is no unsaved work to recover.")).exec()
    for copy in found:
        answer = _ask(window, copy)
        if answer == _Button.Discard:
            copy.discard()
        elif answer == _Button.Open and filing.may_discard() and _recover(window, document, filing, copy):
            return True
    return False
