import pypdfium2
from pytest import approx

from retrofit_gui.checks.records import Status
from retrofit_gui.cli.main import main
from retrofit_gui.files import documents
from retrofit_gui.gui.forces.box import ForcesBox
from retrofit_gui.gui.forces.dialog import ForcesDialog
from retrofit_gui.model.forces import TypedForces
from tests.beams import bars, pins
from tests.checks.test_given_forces import span, table
from tests.exports import HEADER, span_rows, write_csv, write_workbook


def preview(user, session, qtbot, path):
    user.file = path
    session.window.commands.actions["forces"].trigger()
    dialog = session.window.findChildren(ForcesDialog)[-1]
    qtbot.waitUntil(lambda: not dialog.job.running)
    return dialog


def test_an_import_waits_for_every_choice_and_is_one_undo_step(user, session, qtbot, tmp_path):
    document, before = session.document, session.document.project
    cases = [("Comb <1>", 30)]
    rows = span_rows(cases=cases) + span_rows("L1", "B9", "8", cases)
    dialog = preview(user, session, qtbot, write_csv(tmp_path / "model.csv", rows, head=(HEADER,)))

    def settled():
        qtbot.waitUntil(lambda: not dialog.job.running)
        return dialog.messages.toPlainText()

    assert "no unit" in settled()
    dialog.table_units.setCurrentIndex(0)
    dialog.table_units.activated.emit(0)
    assert "has no role" in settled()
    dialog.cases.choose(0, "factored")
    assert "no section" in settled()
    assert not dialog.ok.isEnabled()
    for key, value in (("width", 250), ("height", 450), ("fc", 21)):
        dialog.fields[key].entered.emit(value)
    dialog.waivers["torsion_elsewhere"].click()
    settled()
    dialog.ok.click()
    assert [member.name for member in document.project.members] == ["L1 B1", "L1 B9"]
    assert not document.beam.parts  # The sample beam, also a B1, must not lend it its bars.
    assert "no bars: 2" in session.window.building_in_view.next_step.text()
    assert document.beam.forces.torsion_elsewhere
    assert document.result["flexure.sagging"].demand == approx(135e6)

    reinforced = document.beam.changed(parts=[bars(depth=400)])
    documents.write(saved := tmp_path / "p.retrofit", document.project.changed(members=[reinforced]))
    main(["report", str(saved), "-o", str(tmp_path / "r.pdf")])
    text = " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(tmp_path / "r.pdf"))
    text = " ".join(text.split())
    assert "Forces of L1 B1, from model.csv" in text
    assert "as given: Comb <1>" in text
    document.history.undo()
    assert document.project == before


def test_an_analysis_table_given_as_a_schedule_opens_the_import_of_forces(user, session, qtbot, tmp_path):
    user.file = write_workbook(tmp_path / "model.xlsx")
    user.run("schedule")
    qtbot.waitUntil(lambda: any(dialog.ok.isEnabled() for dialog in session.window.findChildren(ForcesDialog)))
    user.dialog.ok.click()
    assert user.beam.name == "L1 B1"
    assert session.window.building_in_view


def test_a_quick_job_is_typed_in_the_properties(user, session, qtbot):
    session.window.commands.actions["add_typed"].trigger()
    box, document = session.window.workspace.properties.page.forces, session.document
    assert document.result.status is Status.PASS
    field = box.forms[TypedForces].editors["Mu_sagging"]
    field.selectAll()
    qtbot.keyClicks(field, "40 tf m")
    field.commit()
    assert (document.result.status, document.result["flexure.sagging"].demand) == (Status.FAIL, approx(392.266e6))
    box.source.setCurrentIndex(0)
    box.source.activated.emit(0)
    assert document.beam.forces is None


def test_live_cases_become_alternatives_in_the_properties(session):
    document = session.document
    forces = table(span(10, "dead"), span(8, "live", "Car"), span(5, "live", "Crowd"))
    document.edit("Give forces", lambda beam: beam.changed(length=6000, supports=pins(0, 6000), forces=forces))
    box = session.window.findChild(ForcesBox)
    box.refresh()
    for case in ("Car", "Crowd"):
        box.roles[case].show_value("live:alternative")
        box.roles[case].activated.emit(0)
    assert document.result["flexure.sagging"].demand == approx((1.2 * 10 + 1.6 * 8) * 4.5e6)
    document.history.undo()
    assert document.result["flexure.sagging"].demand == approx((1.2 * 10 + 1.6 * 13) * 4.5e6)
