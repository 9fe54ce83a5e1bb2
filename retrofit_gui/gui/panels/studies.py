"""The tabs that show a study of the beam, and mark it on the elevation while they are in view."""

from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import (
    QComboBox,
    QFileDialog,
    QHBoxLayout,
    QPushButton,
    QToolButton,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from retrofit_gui.drawing import exhibits
from retrofit_gui.drawing.exhibits import Exhibit
from retrofit_gui.drawing.readouts import study
from retrofit_gui.drawing.shapes import Frame
from retrofit_gui.gui.canvas.elevation import ElevationCanvas
from retrofit_gui.gui.panels.legend import Legend
from retrofit_gui.gui.panels.table import Table
from retrofit_gui.gui.widgets import theme
from retrofit_gui.gui.widgets.basic import Caption, column, complain, slider
from retrofit_gui.gui.widgets.form import Choice
from retrofit_gui.i18n import N_, _
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.messages import Msg
from retrofit_gui.model.parts.base import Transverse
from retrofit_gui.model.parts.flexural import FacePlate
from retrofit_gui.model.problems import BadInput
from retrofit_gui.model.studies import Measured

if TYPE_CHECKING:
    from retrofit_gui.gui.panels.axes import GraphView

_BREATH_MS = 150
_NARROWEST_CHOICE = 80


class StudyTab(QWidget):
    settings_wanted = Signal()

    def __init__(self, canvas: ElevationCanvas) -> None:
        super().__init__()
        self.canvas, self.document = canvas, canvas.document
        self.exhibit: Exhibit | None = None
        self._notes = ""
        self.caption, self._key, self._room = Caption(), Legend(), QVBoxLayout(holder := QWidget())
        self._room.setContentsMargins(0, 0, 0, 0)
        self.controls, self.body = QHBoxLayout(), QHBoxLayout()
        self.controls.setContentsMargins(6, 3, 4, 3)
        self.controls.setSpacing(6)
        gear = QToolButton(autoRaise=True)
        gear.setToolTip(_("Settings of this view"))
        gear.setIcon(theme.icon("cog-outline"))
        gear.clicked.connect(self.settings_wanted)
        self.controls.addStretch()
        self.controls.addWidget(gear)
        self.plot = column(self._key, holder)
        self.body.addWidget(self.plot, 1)
        self.column = layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(self.controls)
        layout.addWidget(self.caption)
        layout.addLayout(self.body, 1)
        self.document.changed.connect(self.refresh)
        self.document.cursor_moved.connect(self.refresh)
        canvas.view_changed.connect(self._lay_out_again)

    @cached_property
    def view(self) -> "GraphView":
        """Axes are slow to make, so they wait until the tab is first shown."""
        from retrofit_gui.gui.panels.axes import GraphView

        self._room.addWidget(view := GraphView(self.canvas))
        view.show()
        return view

    def control(self, widget: QWidget) -> None:
        self.controls.insertWidget(self.controls.count() - 2, widget)

    def add_choice(self, name: str, choices: dict[str, str]) -> Choice:
        choice = Choice(choices)
        choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        choice.setMinimumWidth(_NARROWEST_CHOICE)
        choice.setAccessibleName(name)
        choice.setToolTip(_("What this tab shows"))
        choice.activated.connect(self.refresh)
        self.control(choice)
        return choice

    def request(self) -> None:
        """See that `show_exhibit` is called, now or when the checks are done."""
        raise NotImplementedError

    @property
    def fixed_frame(self) -> Frame | None:
        """What an exhibit from another process must be laid out for."""
        return self.canvas.frame if self.document.is_checked_elsewhere else None

    def ask(self, make: Callable[..., Exhibit | None], **arguments: object) -> None:
        question = partial(study, make=partial(make, **arguments), frame=self.fixed_frame)
        self.document.ask(question, self.show_exhibit)

    def graph_wanted(self) -> int:
        return 0

    @property
    def is_live(self) -> bool:
        return self.isVisible()

    def refresh(self) -> None:
        if self.is_live and self.document.shows_beam:
            self.request()

    def _lay_out_again(self) -> None:
        if self.document.is_checked_elsewhere:
            self.refresh()

    def show_exhibit(self, found: Exhibit | Msg | None) -> None:
        """Or why there is none; or None while it is being worked out."""
        if not self.is_live:
            return
        if isinstance(found, Msg):
            self.exhibit, self._notes = None, found.text(self.document.units)
        else:
            self.exhibit, self._notes = found, " ".join(found.notes) if found else _("Working…")
        graphs = self.exhibit.graphs if self.exhibit else []
        graph = graphs[min(self.graph_wanted(), len(graphs) - 1)] if graphs else None
        self.document.updates.take(self.show_figures)
        self.view.show_graph(graph, self.document.units, steady=self.document.in_gesture)
        self._key.show_series(graph.key() if graph else [])
        self.canvas.show_exhibit(self.exhibit)

    def show_figures(self) -> None:
        """All but the graph and the drawing."""
        self.caption.set_text(self._notes)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        if self.canvas.exhibit is self.exhibit:
            self.canvas.show_exhibit(None)


class DebondingTab(StudyTab):
    """Selecting a plate or a zone turns it to that part."""

    def __init__(self, canvas: ElevationCanvas) -> None:
        super().__init__(canvas)
        views = {"along": N_("Along a plate"), "end": N_("Plate's end"), "crack": N_("Diagonal crack")}
        self.subject = self.add_choice(_("View"), views)
        self.quantity = self.add_choice(
            _("Quantity"), {"0": N_("Plate stress"), "1": N_("Bond stress"), "2": N_("Slip")}
        )
        self.load = slider(_("Load, up to failure"), 200, 200)
        self.load.valueChanged.connect(self.refresh)
        self.control(self.load)
        self.strips = Table()
        self.strips.setMinimumWidth(310)
        self.strips.currentItemChanged.connect(self._pick_strip)
        self.body.insertWidget(0, self.strips)
        self._strip: int | None = None
        self._selection: object = None
        self.document.opened.connect(self._start_afresh)

    def _start_afresh(self) -> None:
        """Another project's member may have the last one's name."""
        self._selection = None
        self.refresh()

    def _pick_strip(self, item: QTreeWidgetItem) -> None:
        self._strip = self.strips.indexOfTopLevelItem(item)
        self.refresh()

    def graph_wanted(self) -> int:
        return self.quantity.currentIndex()

    def _follow_selection(self) -> None:
        beam, selection = self.document.beam, self.document.selection
        if (beam.name, selection) != self._selection:
            self._selection, items = (beam.name, selection), [beam.item(ref) for ref in selection]
            if any(isinstance(item, Transverse) for item in items) or not beam.active(FacePlate):
                self.subject.show_value("crack")
            elif any(isinstance(item, FacePlate) for item in items) and self.subject.currentData() == "crack":
                self.subject.show_value("along")

    def show_figures(self) -> None:
        super().show_figures()
        view = self.subject.currentData()
        self.load.setVisible(view == "along")
        self.quantity.setVisible(view != "end")
        self.strips.setVisible(view == "crack")
        if view == "crack":
            self.strips.show_rows(self.exhibit.table if self.exhibit else [], self.document.in_gesture)
            self.strips.choose(self._strip)

    def request(self) -> None:
        self._follow_selection()
        document, view = self.document, self.subject.currentData()
        if view == "crack":
            self.ask(exhibits.across_crack, chosen=self._strip, units=document.units)
        else:
            share = None if view == "end" else self.load.value() / self.load.maximum()
            self.ask(
                exhibits.nearest_plate,
                chosen=document.selection,
                near=document.cursor,
                share=share,
                units=document.units,
            )


class ResponseTab(StudyTab):
    """Its curves take longer than a frame, so during a drag it catches up several times a second."""

    def __init__(self, canvas: ElevationCanvas) -> None:
        super().__init__(canvas)
        plots = {"moment_curvature": N_("Moment-curvature"), "load_deflection": N_("Load-deflection")}
        self.subject = self.add_choice(_("View"), plots)
        self.add, self.remove = QPushButton(_("Lay a measured curve over it…")), QPushButton(_("Remove"))
        self.add.clicked.connect(self._add_curve)
        self.remove.clicked.connect(self._remove_curve)
        for button in (self.add, self.remove):
            self.control(button)
        self._timer = QTimer(self, singleShot=True, interval=_BREATH_MS)
        self._timer.timeout.connect(self._catch_up)

    def _catch_up(self) -> None:
        super().refresh()

    def refresh(self) -> None:
        if not self.document.in_gesture:
            self._catch_up()
        elif self.is_live and not self._timer.isActive():
            self._timer.start()

    def _shown_curves(self) -> list[Measured]:
        return [curve for curve in self.document.beam.studies.measured if curve.plot == self.subject.currentData()]

    def request(self) -> None:
        self.remove.setVisible(bool(self._shown_curves()))
        make = exhibits.deflection if self.subject.currentData() == "load_deflection" else exhibits.moment_curvature
        self.ask(make, near=self.document.cursor, units=self.document.units)

    def _set_curves(self, title: str, curves: list[Measured]) -> None:
        def edit(beam: Beam) -> Beam:
            return beam.changed(studies=beam.studies.changed(measured=curves))

        self.document.edit(title, edit, ("studies",))

    def _add_curve(self) -> None:
        kinds = f"{_('Tables')} (*.csv *.txt *.xlsx);;{_('All files')} (*)"
        name, _kind = QFileDialog.getOpenFileName(self, _("Measured curve"), "", kinds)
        if not name:
            return
        from retrofit_gui.files.tables import read_table
        from retrofit_gui.gui.dialogs.measured import MeasuredDialog

        try:
            table = read_table(Path(name))
        except BadInput as error:
            complain(self, _("The file cannot be opened."), error)
            return
        dialog = MeasuredDialog(self, Path(name), table, self.subject.currentData(), self.document.units)
        if dialog.exec():
            self._set_curves(_("Measured curve"), [*self.document.beam.studies.measured, dialog.curve()])

    def _remove_curve(self) -> None:
        last = self._shown_curves()[-1]
        self._set_curves(_("Remove"), [curve for curve in self.document.beam.studies.measured if curve is not last])
