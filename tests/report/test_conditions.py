"""Conditions and accepted checks in all that leaves the program."""

import io
import json
import re
from pathlib import Path

import openpyxl
import pypdfium2
import pytest

from retrofit_gui.cli.main import main
from retrofit_gui.files import documents
from retrofit_gui.files.attachments import attachments
from retrofit_gui.model.project import Project
from retrofit_gui.report import record
from retrofit_gui.report.document import build_report
from retrofit_gui.report.identity import read_certificates
from retrofit_gui.report.results import results_workbook
from retrofit_gui.report.verification import verify
from tests.accepted import AWKWARD, REASON, SPACING, accepted, wide_stirrups

SIGNED_BY_0_4_0 = Path(__file__).with_name("signed-by-0.4.0.pdf")


def pages(*members, extent="short"):
    content = build_report(Project(members=members, report={"extent": extent}))[0]
    return [re.sub(r"\s+", " ", page.get_textpage().get_text_range()) for page in pypdfium2.PdfDocument(content)]


@pytest.mark.parametrize("extent", ["short", "full"])
def test_the_cover_summary_and_chapter_show_an_accepted_check(extent):
    cover, summary, *rest = pages(accepted(AWKWARD), extent=extent)
    assert "Accepted checks: 1." in cover
    for words in ("Pass, with", "Checks that fail and are accepted: 1.", f"It is accepted: {AWKWARD}"):
        assert words in summary
    for words in ("Passes, with", "Fail, accepted", f"Accepted by the engineer: {AWKWARD}"):
        assert words in " ".join(rest)


def test_no_condition_is_lost_when_the_summary_overflows():
    members = [accepted(f"Reason{k} " + "long " * 380 + f"End{k}.", name=f"B{k}") for k in range(6)]
    text = " ".join(pages(*members))
    before_contents = text[: text.index("Contents")]
    assert all(f"Reason{k} " in before_contents and f"End{k}." in before_contents for k in range(6))


def test_the_workbook_lists_conditions_as_text():
    book = openpyxl.load_workbook(io.BytesIO(results_workbook(Project(members=(accepted(AWKWARD + "\uffff"),)))))
    assert (book["Members"]["F2"].value, book["Members"]["J2"].value[:13]) == ("Pass", "Passes, with ")
    (row,) = (row for row in book["Checks"].rows if row[-1].value == SPACING)
    assert (row[2].value, row[-2].value.endswith(AWKWARD), row[-2].data_type) == ("Fail, accepted", True, "s")
    name, text, check_id = (cell.value for cell in book["Conditions"][2])
    assert (name, text.endswith(AWKWARD), check_id) == ("R", True, SPACING)


def test_the_command_prints_conditions(tmp_path, capsys):
    documents.write(path := tmp_path / "p.retrofit", Project(members=(accepted(),)))
    assert main(["check", str(path)]) == 0
    said = capsys.readouterr().out
    assert all(words in said for words in ("R: Passes, with", "Fail, accepted", "Condition: ", REASON))
    assert main(["check", str(path), "--json"]) == 0
    (member,) = json.loads(capsys.readouterr().out)["members"]
    (check,) = (check for check in member["checks"] if check["id"] == SPACING)
    assert (member["status"], check["status"], check["accepted"]) == ("pass", "fail", REASON)
    assert (member["conditions"][0]["id"], REASON in member["conditions"][0]["text"]) == (SPACING, True)


def draft_with_record(member, change, monkeypatch):
    """A report whose record says what another version might have found."""
    true_summary = record.summary
    with monkeypatch.context() as patch:
        patch.setattr(record, "summary", lambda result: change(true_summary(result)))
        return build_report(Project(members=(member,), report={"extent": "short"}))[0]


def without(check_id, summary):
    return summary | {"checks": {name: check for name, check in summary["checks"].items() if name != check_id}}


def test_the_record_holds_the_reason_and_is_recomputed(monkeypatch):
    content = draft_with_record(accepted(), dict, monkeypatch)
    (member,) = json.loads(attachments(content, "")[1])["members"]
    assert (SPACING in member["conditions"], member["checks"][SPACING]["accepted"]) == (True, REASON)
    found = verify(content, [])
    assert (found.differences, found.remarks[0]) == ([], "Members that pass with conditions: 1. See the summary.")
    hidden = draft_with_record(accepted(), lambda summary: summary | {"conditions": []}, monkeypatch)
    assert SPACING in verify(hidden, []).differences[0]


def test_a_report_signed_by_0_4_0_verifies():
    found = verify(SIGNED_BY_0_4_0.read_bytes(), read_certificates(SIGNED_BY_0_4_0.with_suffix(".pem")))
    assert (found.program, found.differences, found.verified) == ("0.4.0", [], True)


def test_a_new_check_that_passes_changes_no_result(monkeypatch):
    content = draft_with_record(accepted(), lambda summary: without("shear", summary), monkeypatch)
    assert verify(content, []).differences == []


def test_a_new_check_that_fails_is_told_as_a_change_of_verdict(monkeypatch):
    content = draft_with_record(wide_stirrups(), lambda old: without(SPACING, old) | {"status": "pass"}, monkeypatch)
    said = [text for _good, text in verify(content, []).lines()]
    assert any(text.startswith("R: the report's verdict was “Pass”. It is now: Fails.") for text in said)
    assert f"R {SPACING}: — → fail" in said


def test_east_asian_letters_stay_text():
    assert all(word in pages(accepted("梁の調査 조사"))[1] for word in ("梁の調査", "조사"))


def test_the_comparison_of_codes_says_that_checks_are_accepted():
    content = build_report(Project(members=(accepted(),), report={"extent": "short", "comparison": True}))[0]
    text = "".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(content))
    assert "accepted under every code compared" in text
