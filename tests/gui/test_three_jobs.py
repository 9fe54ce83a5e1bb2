"""Three whole jobs, each from the start page to a signed report that verifies."""

import pytest
from PySide6.QtWidgets import QDialogButtonBox

from retrofit_gui.cli.main import main
from retrofit_gui.gui.dialogs.signing import SignDialog
from tests.exports import span_rows, write_workbook
from tests.keys import PASSWORD, key_file


def statuses(user):
    return [user.space.members.verdicts.of(member).status.value for member in user.document.project.members]


def apply_suggestion(user):
    user.run("suggest")
    user.finish()
    user.click(user.dialog.apply)


def corroded_t_beam(user, _folder):
    user.run("add_two_spans")
    user.choose(user.space.properties.page.shape_choice, "tee")
    user.set("fc", "280 kgf/cm2")
    user.select("P1")
    user.set("area_loss_percent", "15")
    user.select("L 12")
    user.set("w", "3,6 tf/m")
    assert statuses(user) == ["pass", "fail"]
    apply_suggestion(user)


def cracked_dapped_end(user, _folder):
    user.drop("dapped_end", 200, 300)
    user.set("hangers", "4")
    user.editor("assumed").click()
    user.settle()
    assert (statuses(user), "Crack 3" in user.verdict) == (["fail"], True)
    apply_suggestion(user)


def floor_from_etabs(user, folder):
    lives = {"B1": 8, "B2": 17, "B3": 19}
    rows = [row for name, w in lives.items() for row in span_rows("L1", name, name, (("Dead", 14), ("Live", w)))]
    assigned = [["Story", "Label", "UniqueName", "Section Property"], *(["L1", name, name, "V30x50"] for name in lives)]
    user.file = write_workbook(
        folder / "floor.xlsx", rows, Assigned=assigned, Concrete=[["Material", "Fc"], ["", "MPa"], ["Old", 30]]
    )
    user.run("forces")
    user.finish()
    user.click(user.dialog.ok)
    assert statuses(user) == ["incomplete"] * 3
    user.file = folder / "bars.csv"
    head = (
        "Name;Spans (m);Width (cm);Height (cm);f'c (MPa);fy (MPa);Cover (cm);Bottom bars;Stirrups;Stirrup spacing (cm)"
    )
    user.file.write_text("\n".join([head, *(f"L1 {name};6;30;50;30;420;4;4 Ø20;Ø8;20" for name in lives)]), "utf-8")
    user.run("schedule")
    user.finish()
    user.click(user.dialog.take)
    assert statuses(user) == ["pass", "fail", "fail"]
    apply_suggestion(user)


@pytest.mark.parametrize("job", [corroded_t_beam, cracked_dapped_end, floor_from_etabs])
def test_a_whole_job(user, tmp_path, monkeypatch, job):
    def sign(dialog):
        dialog.key.setText(str(key_file(tmp_path / "key.p12", "Signer")))
        dialog.password.setText(PASSWORD)
        dialog.buttons.button(QDialogButtonBox.StandardButton.Ok).click()

    job(user, tmp_path)
    assert set(statuses(user)) == {"pass"}
    monkeypatch.setattr(SignDialog, "exec", sign)
    user.file = tmp_path / "job.pdf"
    user.run("report")
    user.click(user.dialog.sign_button)
    user.finish()
    user.dialog.reject()
    assert main(["verify", str(user.file), "--trust", str(tmp_path / "key.pem")]) == 0
    assert (main(["check", str(user.file)]), user.messages) == (0, [])
