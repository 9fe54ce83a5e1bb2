"""The loading-protocol generator."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QSplitter, QVBoxLayout, QWidget

from retrofit_gui.drawing.cyclic import protocol_graph
from retrofit_gui.gui.cyclic import editing
from retrofit_gui.gui.cyclic.plot import CyclicPlot
from retrofit_gui.gui.cyclic.tables import ListingView
from retrofit_gui.gui.document import Document
from retrofit_gui.gui.widgets.basic import button, label
from retrofit_gui.gui.widgets.form import Form
from retrofit_gui.i18n import _
from retrofit_gui.model.messages import Invalid
from retrofit_gui.model.protocol import Protocol
from retrofit_gui.report.cyclic_tables import protocol_outcome, protocol_table

SIDE_WIDTH = 310


class ProtocolView(QWidget):
    """Until it is edited or kept, it shows a protocol that is not part of the project."""

    refused = Signal(Invalid)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._default = document, Protocol()
        self.form = Form(
            Protocol,
            lambda name, value: editing.set_protocol_field(document, name, value),
            lambda _name, fault: self.refused.emit(fault),
        )
        self.plot, self.table, self.outcome = CyclicPlot(), ListingView(), label(wrap=True)
        self.outcome.setStyleSheet("font-weight: bold")
        self._note, self.keep = label(role="hint", wrap=True), button("", self._keep_or_remove)
        side = QWidget()
        side.setFixedWidth(SIDE_WIDTH)
        settings = QVBoxLayout(side)
        settings.setSpacing(10)
        for widget in (self.form, self.outcome, self._note, self.keep):
            settings.addWidget(widget)
        settings.addStretch()
        views = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=1)
        views.addWidget(self.plot)
        views.addWidget(self.table)
        views.setSizes([400, 260])
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(side)
        layout.addWidget(views, 1)

    def _keep_or_remove(self) -> None:
        protocol = None if editing.laboratory(self._document).protocol else self._default
        editing.change(self._document, self.keep.text(), lambda lab: lab.changed(protocol=protocol))

    def refresh(self) -> None:
        kept, units = editing.laboratory(self._document).protocol, self._document.units
        protocol = kept or self._default
        self.form.show_values(protocol, units)
        self.plot.show_graph(protocol_graph(protocol), units, protocol)
        self.table.show_listing(protocol_table(protocol), units)
        self.outcome.setText(protocol_outcome(protocol, units))
        self._note.setText(
            _("It is saved with the project, and printed in the report.")
            if kept
            else _("This is the protocol of Molina Velasco (2023). Change any value to make it your own.")
        )
        self.keep.setText(_("Remove from the project") if kept else _("Keep in the project"))
