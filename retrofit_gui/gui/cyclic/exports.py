"""Writing the tables of the cyclic page."""

from PySide6.QtWidgets import QMainWindow

from retrofit_gui.files import documents, sheets
from retrofit_gui.gui.cyclic.editing import laboratory
from retrofit_gui.gui.document import Document
from retrofit_gui.gui.widgets.basic import complain
from retrofit_gui.gui.window.filing import Filing
from retrofit_gui.i18n import N_, _
from retrofit_gui.laboratory.cyclic import analyse_record
from retrofit_gui.model.problems import BadInput
from retrofit_gui.model.protocol import Protocol
from retrofit_gui.report import cyclic_tables as tables

EXPORTS = {
    "workbook": N_("All tables, XLSX…"),
    "summary": N_("Summary, CSV…"),
    "cycles": N_("Cycles, CSV…"),
    "envelope": N_("Envelopes, CSV…"),
    "protocol": N_("Protocol, CSV…"),
}
_TABLES = {"summary": tables.summary_table, "cycles": tables.cycles_table, "envelope": tables.envelope_table}


def can_export(document: Document, what: str) -> bool:
    return what not in _TABLES or bool(laboratory(document).records)


def export(window: QMainWindow, document: Document, filing: Filing, what: str) -> None:
    """Of every record in the project."""
    filing.settle()
    lab, units = laboratory(document), document.units
    analyses, protocol = [analyse_record(record, document.project) for record in lab.records], lab.protocol
    if what == "workbook":
        kind, title = "xlsx", _("Cyclic records")
        content = tables.as_workbook(analyses, protocol if analyses else protocol or Protocol(), units)
    else:
        listing = _TABLES[what](analyses) if what in _TABLES else tables.protocol_table(protocol or Protocol())
        kind, title, content = "csv", listing.title, sheets.as_csv(listing.exported(units))
    if path := filing.ask_where(_("Export"), kind.upper(), f".{kind}", f"{filing.name} - {title}"):
        try:
            documents.write_bytes(path, content)
        except BadInput as error:
            complain(window, _("The file was not written."), error)
        else:
            window.statusBar().showMessage(_("Written to {path}").format(path=path), 8000)
