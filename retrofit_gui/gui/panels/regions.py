"""The tab of a member's regions: its trusses, its dapped ends' cracks, and a coupling beam's backbone."""

from functools import partial
from typing import Any

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from retrofit_gui.checks.regions.survey import better_truss
from retrofit_gui.drawing.readouts import RegionPage, region_page
from retrofit_gui.drawing.regions import views
from retrofit_gui.gui.canvas.elevation import ElevationCanvas
from retrofit_gui.gui.canvas.truss import DrawMember
from retrofit_gui.gui.panels.studies import StudyTab
from retrofit_gui.gui.panels.table import Table
from retrofit_gui.gui.widgets.basic import button, label
from retrofit_gui.gui.widgets.form import Form
from retrofit_gui.i18n import _
from retrofit_gui.model import region_edits
from retrofit_gui.model.fields import labels
from retrofit_gui.model.messages import Invalid, Msg
from retrofit_gui.model.parts.trusses import Link, Node, Truss
from retrofit_gui.model.problems import Problem


class RegionTab(StudyTab):
    """While it `lingers`, its drawing stays on the elevation though another tab is in front."""

    def __init__(self, canvas: ElevationCanvas) -> None:
        super().__init__(canvas)
        self.lingers = False
        self._page = RegionPage([], None, None)
        self._selection: object = None
        self._wanted: tuple[str, float] = ("", 0.0)
        self.subject = self.add_choice(_("View"), {})
        self.subject.activated.disconnect()
        self.subject.activated.connect(lambda row: self.turn_to(*self._page.choices[row][1:]))
        self.add = button(_("Add member"), self._draw_member)
        self.delete = button(_("Delete"), canvas.truss.delete)
        self.rebuild = button(_("Rebuild"), self._rebuild)
        self.rebuild.setToolTip(_("Back to the automatic truss, which follows the member as it changes."))
        self.improve = button(_("Find best"), self._find_best)
        self.improve.setToolTip(_("Replace the truss by the best one that is found. Its nodes then stay as they are."))
        for widget in (self.add, self.delete, self.rebuild, self.improve):
            self.control(widget)
        self.table, self._picked, self._title = Table(figures_right=True), QWidget(), label(role="heading")
        self.table.header().setStretchLastSection(False)
        self.table.setAccessibleName(_("Regions"))
        self.table.currentItemChanged.connect(
            lambda item: canvas.truss.pick(self.table.indexOfTopLevelItem(item) if item else None)
        )
        words = [word for model in (Node, Link) for note in labels(model).values() for word in _(note.title).split()]
        width = max(58, *(self.fontMetrics().horizontalAdvance(word) + 2 for word in words))
        self.forms = {
            model: Form(model, partial(self._enter, model), self._refuse, label_width=width) for model in (Node, Link)
        }
        column = QVBoxLayout(self._picked)
        column.setContentsMargins(6, 0, 4, 0)
        for part in (self._title, *self.forms.values()):
            column.addWidget(part)
        column.addStretch()
        self._picked.setFixedWidth(102 + width)
        self.body.insertWidget(0, self.table, 1)
        self.body.addWidget(self._picked)
        canvas.truss.changed.connect(self._show_picked)

    @property
    def is_live(self) -> bool:
        return self.isVisible() or self.lingers

    def shows(self, check_id: str) -> bool:
        return any(check_id.startswith(view.checks) for view in views(self.document.result, self.document.units))

    def turn_to(self, check_id: str, x: float) -> None:
        self._wanted = check_id, x
        self.canvas.truss.pick(None)
        self.refresh()
        self.canvas.fit()

    def _follow_selection(self) -> None:
        """A truss that is selected comes into view, and so does the end of the member that a selected part lies at."""
        document, selection = self.document, self._selection
        self._selection = document.selection
        if selection != document.selection and len(document.selection) == 1:
            item = document.beam.item(document.selection[0])
            start, end = item.extent(document.beam.length)
            if isinstance(item, Truss) or end - start < document.beam.length / 3:
                self._wanted = "truss" if isinstance(item, Truss) else self._wanted[0] or "truss", (start + end) / 2

    def show_settings(self) -> bool:
        """Select the truss in view, making it a part if it is not one. False if there is no truss in view."""
        if (region := self.canvas.truss.region) and region.ref:
            self.document.select([region.ref])
        elif region:
            blank = region.part.changed(nodes=(), members=())
            self.document.edit(
                _("Add {part}").format(part=_(Truss.noun)), lambda beam: region_edits.with_truss(beam, None, blank)
            )
        return region is not None

    def request(self) -> None:
        self._follow_selection()
        (check_id, x), units = self._wanted, self.document.units
        self.document.ask(
            partial(region_page, check_id=check_id, near=x, units=units, frame=self.fixed_frame), self._show
        )

    def _show(self, page: RegionPage) -> None:
        if self.is_live:
            self._page = page
            self.canvas.truss.show(page.truss)
            if page.chosen is not None:
                self._wanted = page.choices[page.chosen][1:]
            self.show_exhibit(page.exhibit)

    def show_figures(self) -> None:
        super().show_figures()
        choices, chosen, _exhibit, region = self._page
        titles = [title for title, _check_id, _x in choices]
        if titles != [self.subject.itemText(k) for k in range(self.subject.count())]:
            self.subject.clear()
            self.subject.addItems(titles)
        for widget in (self.add, self.delete, self.rebuild, self.improve):
            widget.setVisible(region is not None)
        rows = self.exhibit.table if self.exhibit else []
        self.subject.setVisible(chosen is not None)
        self.table.setVisible(bool(rows))
        self.plot.setVisible(not rows or bool(self.exhibit and self.exhibit.graphs))
        if chosen is not None:
            self.subject.setCurrentIndex(chosen)
            self.rebuild.setEnabled(bool(region and region.ref and vars(self.document.beam.item(region.ref))["nodes"]))
            self.table.show_rows(rows, self.document.in_gesture)
        self._show_picked()

    def _show_picked(self) -> None:
        editor, units = self.canvas.truss, self.document.units
        self.delete.setEnabled(editor.region is not None and editor.picked is not None)
        self._picked.setVisible(self.delete.isEnabled())
        self.forms[Node].setVisible(editor.node is not None)
        self.forms[Link].setVisible(editor.member is not None)
        if editor.region and editor.node is not None:
            self._title.setText(_("Node N{n}").format(n=editor.node + 1))
            self.forms[Node].show_values(editor.region.part.nodes[editor.node], units, self.document.in_gesture)
        elif editor.region and editor.member is not None:
            self._title.setText(f"{_(Link.noun)} E{editor.member + 1}")
            self.forms[Link].show_values(editor.region.part.members[editor.member], units)
        if editor.region:
            self.table.choose(editor.picked)

    def _enter(self, model: type[Node | Link], name: str, value: Any) -> bool:
        editor, title = self.canvas.truss, _("Change {field}").format(field=_(labels(model)[name].title))
        if (node := editor.node) is not None:
            return editor.edit(
                title, lambda truss: region_edits.with_node(truss, node, truss.nodes[node].edited(name, value))
            )
        member = editor.member or 0
        return editor.edit(
            title, lambda truss: region_edits.with_link(truss, member, truss.members[member].edited(name, value))
        )

    def _refuse(self, _name: str, fault: Invalid) -> None:
        self.document.refuse(Problem(fault.message))

    def _draw_member(self) -> None:
        if region := self.canvas.truss.region:
            self.canvas.begin(DrawMember(self.canvas, region.part))

    def _rebuild(self) -> None:
        self.canvas.truss.edit(_("Rebuild"), lambda truss: region_edits.rebuilt(truss, self.document.beam.length))

    def _find_best(self) -> None:
        result, shown = self.document.result, self.canvas.truss.region
        region = next((region for region in result.regions.trusses if shown and region.part == shown.part), None)
        if region is None:
            return
        if best := better_truss(result.regions, region, result.assessment, result.actions):
            self.canvas.truss.edit(_("Find best"), lambda _truss: best)
        else:
            self.document.refuse(Problem(Msg("The search found no better truss.")))

    def hideEvent(self, event: QHideEvent) -> None:
        if not self.lingers:
            self.withdraw()

    def withdraw(self) -> None:
        self.lingers = False
        self.canvas.truss.show(None)
        if self.canvas.exhibit is self.exhibit:
            self.canvas.show_exhibit(None)
