"""Suggest layout, and the locks that bind it."""

from retrofit_gui.gui.document import Document
from retrofit_gui.gui.window.base import WindowBase
from retrofit_gui.i18n import _
from retrofit_gui.model import edits


def open_suggestions(window: WindowBase, document: Document) -> None:
    from retrofit_gui.gui.suggest.dialog import SuggestDialog

    page = window.building_in_view
    dialog = SuggestDialog(window, document, [row.member.name for row in page.table.chosen] if page else None)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()


def toggle_locks(document: Document) -> None:
    """Of the selected strengthening, and of the anchors that hold it."""
    beam = document.beam
    refs = [ref for ref in edits.with_dependants(beam, document.selection) if hasattr(beam.item(ref), "locked")]
    locked = not all(beam.parts[ref.position].is_locked for ref in refs)
    if refs:
        document.edit(_("Lock or unlock"), lambda beam: edits.mapped(beam, refs, lambda p: p.changed(locked=locked)))
