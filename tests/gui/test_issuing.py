"""Reports, drawings and bills, from the window."""

from xml.etree import ElementTree

import ezdxf
import openpyxl
import pypdfium2
import pytest
from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QDialogButtonBox, QPushButton

from retrofit_gui.gui.dialogs.signing import IdentityDialog, SignDialog
from retrofit_gui.paths import config_folder
from tests.keys import PASSWORD, key_file

OK = QDialogButtonBox.StandardButton.Ok


@pytest.fixture
def sign_with(monkeypatch):
    """Fills in the next signing dialogs, with a wrong password first."""

    def prepare(key):
        def fill(dialog):
            dialog.key.setText(str(key))
            dialog.password.setText("wrong")
            dialog.buttons.button(OK).click()
            assert "password is wrong" in dialog.refusal.text()
            dialog.password.setText(PASSWORD)
            dialog.buttons.button(OK).click()
            assert dialog.password.text() == ""

        monkeypatch.setattr(SignDialog, "exec", fill)

    return prepare


def test_sign_verify_countersign_and_restore(user, tmp_path, sign_with):
    user.run("report")
    user.type_in(user.dialog.forms["title_block"].editors["firm"], "S&P <B1>")
    Image.new("RGB", (40, 20), "red").save(logo := tmp_path / "logo.jpg")
    user.file = logo
    user.click(user.dialog.image_buttons["logo"])
    sign_with(key_file(tmp_path / "a.p12", "Muñoz"))
    user.file = report = tmp_path / "r.pdf"
    user.click(user.dialog.sign_button)
    user.finish()
    assert "S&P <B1>" in user.dialog.preview.pdf[0].get_textpage().get_text_range()
    assert (0x17, 0x66, 0xD1) in {rgb for _n, rgb in user.dialog.preview.pdf[0].render(4).to_pil().getcolors(10**6)}, (
        "no stamp"
    )
    user.dialog.reject()
    issued = user.document.project
    assert (user.steps, bool(issued.title_block.logo)) == (2, True)
    user.run("undo")
    user.run("undo")
    assert user.document.project.title_block.firm == ""

    user.run("verify")
    findings = user.dialog.findings
    assert findings.item(0).text() == "The report does not verify."
    user.file = tmp_path / "a.pem"
    user.click(user.dialog.trust_button)
    assert findings.item(0).text() == "The report verifies."
    sign_with(key_file(tmp_path / "b.p12", "Dvořák"))
    user.file = report
    user.click(user.dialog.sign_button)
    assert len(findings.findItems("Checked by: Dvořák", Qt.MatchFlag.MatchStartsWith)) == 1
    user.dialog.reject()

    user.run("open")
    assert (user.document.project, user.document.path, user.messages) == (issued, None, [])
    assert "contrase" not in (config_folder() / "settings.ini").read_text(errors="replace")


def test_cancel_writes_nothing_and_the_preview_prints(user, tmp_path):
    user.run("report")
    dialog = user.dialog
    user.finish()
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    printer.setFromTo(2, 3)
    assert dialog.preview.print_on(printer)
    assert len(pypdfium2.PdfDocument(tmp_path / "printed.pdf")) == 2
    user.file = tmp_path / "r.pdf"
    dialog.save_button.click()
    dialog.reject()
    assert dialog.isVisible()
    dialog.stop.click()
    user.finish()
    assert (user.file.exists(), dialog.save_button.isEnabled()) == (False, True)
    dialog.members.item(0).setCheckState(Qt.CheckState.Unchecked)
    dialog.save_button.click()
    user.finish()
    assert (user.file.exists(), "Choose at least one" in dialog.message.text()) == (False, True)
    dialog.reject()


def test_an_identity_is_created(user, tmp_path):
    dialog, user.file = IdentityDialog(user.window, user.window.filing), tmp_path / "me.p12"
    for line, text in ((dialog.name, "Muñoz"), (dialog.password, PASSWORD), (dialog.again, "mistyped")):
        line.setText(text)
    dialog.buttons.button(OK).click()
    assert ("differ" in dialog.refusal.text(), user.file.exists()) == (True, False)
    dialog.again.setText(PASSWORD)
    dialog.buttons.button(OK).click()
    assert (tmp_path / "me.pem").read_text().startswith("-----BEGIN CERTIFICATE")


def test_drawings_and_bills_are_exported(user, tmp_path):
    user.window.filing.open_example("aci-440-flexure")
    user.set("name", "=S&P <B1>")
    for command in ("drawing_dxf", "drawing_svg", "drawing_png", "bill_xlsx", "bill_csv"):
        user.file = tmp_path / "out"
        user.run(command)
    assert ezdxf.readfile(tmp_path / "out.dxf").modelspace().query("DIMENSION")
    assert "7020" in "".join(ElementTree.parse(tmp_path / "out.svg").getroot().itertext())
    assert len(Image.open(tmp_path / "out.png").getcolors(10**6)) > 10
    assert openpyxl.load_workbook(tmp_path / "out.xlsx").active["A2"].value == "=S&P <B1>"
    assert "7020" in (tmp_path / "out.csv").read_text("utf-8-sig")


def test_a_section_without_a_unit_asks_for_one_and_is_one_undo_step(user, tmp_path):
    file, before = ezdxf.new(units=0), user.beam
    file.modelspace().add_lwpolyline([(0, 0), (0.35, 0), (0.35, 0.7), (0, 0.7)], close=True)
    user.file = tmp_path / "s.dxf"
    file.saveas(user.file)
    user.run("import_section")
    dialog = user.dialog
    assert not dialog.buttons.button(OK).isEnabled()
    dialog.unit.show_value("m")
    assert "350 × 700 mm" in dialog.facts.text()
    user.click(dialog.buttons.button(OK))
    assert (user.beam.section.width, user.beam.section.height) == (350, 700)
    user.run("undo")
    assert user.beam == before


def test_an_identity_is_refused_before_a_file_is_asked_for_and_the_fields_keep_their_height(user):
    dialog = IdentityDialog(user.window, user.window.filing)
    dialog.show()
    user.click(dialog.buttons.button(OK))
    assert "Give a name" in dialog.refusal.text()
    assert dialog.name.height() >= dialog.name.sizeHint().height()
    dialog.reject()


def test_the_keyboard_starts_at_the_name_and_returns_to_the_password(user, monkeypatch):
    def create(identity):
        identity.show()
        assert identity.focusWidget() is identity.name
        identity.hide()
        return True

    monkeypatch.setattr(IdentityDialog, "exec", create)
    (dialog := SignDialog(user.window, user.window.filing)).show()
    user.click(next(button for button in dialog.findChildren(QPushButton) if button.text() == "Create…"))
    assert dialog.focusWidget() is dialog.password
    dialog.reject()


def test_all_members_are_ticked_or_cleared_at_once(user):
    user.run("report")
    dialog = user.dialog
    user.click(dialog.none_button)
    assert user.document.project.report.left_out == (user.beam.name,)
    user.click(dialog.all_button)
    assert user.document.project.report.left_out == ()
    dialog.reject()


def test_a_stirrup_in_the_drawing_is_not_taken_for_a_void(user, tmp_path):
    file = ezdxf.new(units=4)
    for a, b, c in ((0, 350, 700), (40, 310, 660)):
        file.modelspace().add_lwpolyline([(a, a), (b, a), (b, c), (a, c)], close=True)
    file.modelspace().add_circle((175, 60), 10)
    user.file = tmp_path / "s.dxf"
    file.saveas(user.file)
    user.run("import_section")
    dialog = user.dialog
    assert (dialog.facts.text(), dialog.buttons.button(OK).isEnabled()) == ("", False)
    dialog.outline.setCurrentIndex(0)
    assert ("Bars lie in a void" in dialog.refusal.text(), dialog.buttons.button(OK).isEnabled()) == (True, False)
    dialog.outline.setCurrentIndex(1)
    user.click(dialog.buttons.button(OK))
    assert (user.beam.section.shape, user.beam.section.width) == ("rectangle", 350)
