"""Every function in `codes` says where it comes from, and the page of clauses is current."""

import subprocess
import sys

import pytest

from installer.upkeep import clauses

FUNCTIONS = clauses.functions()


def test_every_public_function_gives_its_units():
    assert len(FUNCTIONS) > 200
    assert [(f.file, f.name) for f in FUNCTIONS if not f.units] == []


def test_every_function_with_a_body_cites_its_source():
    assert [(f.file, f.name) for f in FUNCTIONS if not f.abstract and not f.citations] == []


@pytest.mark.parametrize(
    ("source", "citations"),
    [
        ("ACI 318-19 Table 22.5.5.1", [("ACI 318-19", "Table 22.5.5.1")]),
        ("NSR-10 B.2.4; NTC 1993, clause not known", [("NSR-10", "B.2.4"), ("NTC 1993", "clause not known")]),
        ("Retrofit's own", [("Retrofit's own", "")]),
        ("ACI 318-19", []),
        ("NTC 2017", []),
        ("ACI 318-19 22.5; somewhere", []),
    ],
)
def test_a_source_needs_its_clause_or_must_say_that_it_has_none(source, citations):
    (function,) = clauses.functions_in("a.py", f'def law():\n    """A law.\n\n    Source: {source}. Units: N.\n    """')
    assert (function.citations, function.units) == (citations, "N")


def test_the_page_is_current():
    """If not, run `python installer/start.py dev installer.upkeep.clauses`."""
    command = [sys.executable, "-m", "installer.upkeep.clauses", "--print"]
    made = subprocess.run(command, cwd=clauses.ROOT, capture_output=True, encoding="utf-8", errors="replace")
    assert made.returncode == 0, made.stderr
    assert made.stdout == clauses.FILE.read_text(encoding="utf-8")


def test_every_law_has_a_test_that_calls_it():
    assert [row for row in clauses.FILE.read_text(encoding="utf-8").splitlines() if clauses.NO_TEST in row] == []
