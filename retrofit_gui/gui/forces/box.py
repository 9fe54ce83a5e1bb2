"""In a beam's properties: where its forces come from, and their values."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QVBoxLayout, QWidget

from retrofit_gui.checks.given.patterns import patterns
from retrofit_gui.checks.given.summary import case_rows
from retrofit_gui.gui.document import Document
from retrofit_gui.gui.widgets.basic import label
from retrofit_gui.gui.widgets.form import Choice, Form, Rows
from retrofit_gui.i18n import N_, _
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.fields import labels
from retrofit_gui.model.forces import ROLE_CHOICES, Diagram, Forces, TableForces, TypedForces, role_fields
from retrofit_gui.model.messages import Invalid
from retrofit_gui.model.special import LoneEnd

_SOURCES = {"loads": N_("The loads drawn"), "typed": N_("Typed Mu and Vu")}


def _with_role(forces: TableForces, case: str, role: str) -> TableForces:
    return forces.changed(diagrams=[d.changed(**role_fields(role)) if d.case == case else d for d in forces.diagrams])


def _has_alternatives(forces: TableForces, diagram: Diagram) -> bool:
    return bool(patterns(forces, diagram.role).alternatives(diagram.case))


class ForcesBox(QWidget):
    def __init__(self, document: Document, refuse: Callable[[str, Invalid], None]) -> None:
        super().__init__()
        self._document, self._refuse = document, refuse
        self._shown: object = None
        self.forms: dict[type[Forces], Form] = {}
        self.source, self.roles = Choice(_SOURCES), dict[str, Choice]()
        self.source.activated.connect(self._choose_source)
        self._origin, self._cases = label(role="hint", wrap=True), Rows()
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(0)
        for widget in (rows := Rows(), self._origin, self._cases):
            self._column.addWidget(widget)
        rows.add(
            _("Forces from"), _("Given forces take the place of the loads. The File menu imports them."), self.source
        )

    def _edit(self, title: str, change: Callable[[Any], Forces | None]) -> bool:
        def edit(beam: Beam) -> Beam:
            return beam.changed(forces=change(beam.forces))

        return self._document.edit(_("Change {field}").format(field=_(title)), edit, ("forces",))

    def _choose_source(self) -> None:
        source, forces = self.source.currentData(), self._document.beam.forces
        if source != (forces.kind if forces else "loads"):
            self._edit(TypedForces.noun, lambda _forces: TypedForces() if source == "typed" else None)

    def _enter(self, model: type[Forces], name: str, value: Any) -> bool:
        return self._edit(labels(model)[name].title, lambda forces: forces.edited(name, value))

    def _choose_role(self, case: str, _row: int) -> None:
        role = self.roles[case].currentData()
        if not self._edit(N_("Role"), lambda forces: _with_role(forces, case, role)):
            self._shown = None
            self.refresh()

    def _show_cases(self, forces: TableForces) -> None:
        (header, *rows), cases = case_rows(forces, self._document.units), forces.by_case()
        if list(cases) != list(self.roles):
            while self._cases.rows.rowCount():
                self._cases.rows.removeRow(0)
            self.roles = {case: Choice(ROLE_CHOICES) for case in cases}
            for case, choice in self.roles.items():
                choice.activated.connect(partial(self._choose_role, case))
                self._cases.add(case, case, choice)
        for (case, diagrams), row in zip(cases.items(), rows, strict=True):
            self.roles[case].show_value(diagrams[0].role_choice)
            self.roles[case].setToolTip(
                "\n".join(f"{name}: {value}" for name, value in zip(header[2:], row[2:], strict=True))
            )
        apart = [f"{case}: {role}" for case, role, *_sizes in rows if _has_alternatives(forces, cases[case][0])]
        self._origin.setText("\n".join([forces.origin().text(), *apart]))

    def refresh(self) -> None:
        beam, units = self._document.beam, self._document.units
        forces = beam.forces
        if self._shown == (shown := (forces, units, type(beam))):
            return
        self._shown, imported = shown, isinstance(forces, TableForces)
        self.setVisible(not isinstance(beam, LoneEnd))
        self.source.removeItem(len(_SOURCES))
        if isinstance(forces, TableForces):
            self.source.addItem(_("An imported table"), "table")
            self._show_cases(forces)
        self.source.show_value(forces.kind if forces else "loads")
        self._origin.setVisible(imported)
        self._cases.setVisible(imported)
        if forces and (model := type(forces)) not in self.forms:
            self.forms[model] = Form(model, partial(self._enter, model), self._refuse)
            self._column.addWidget(self.forms[model])
        for kind, form in self.forms.items():
            form.setVisible(type(forces) is kind)
        if forces:
            self.forms[type(forces)].show_values(forces, units)
