"""`retrofit predict`: a table of tests, with the code's and the expected strength added to each row."""

import argparse
import sys
from pathlib import Path

from retrofit_gui.i18n import _

ADDED = ("code_prediction", "expected", "expected_low", "expected_high")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="TABLE", help="CSV, text or XLSX; see docs/validation.md")
    parser.set_defaults(run=_predict)


def _predict(arguments: argparse.Namespace) -> bool:
    from retrofit_gui.files.sheets import as_csv
    from retrofit_gui.files.specimens import read_specimens
    from retrofit_gui.laboratory.predictions import predict, summary

    table = read_specimens(arguments.file)
    found = list(predict(table.layout, table.rows))
    # A table that has been through here before gets fresh values, and no second set of columns.
    kept = [place for place, header in enumerate(table.headers) if header not in ADDED]
    lines: list[list[str | float | None]] = [[*(table.headers[place] for place in kept), *ADDED]]
    for cells, row, item in zip(table.cells, table.rows, found, strict=True):
        values = (item.code, item.expected, *(item.interval or (None, None)))
        added = (None if value is None else float(f"{value / table.layout.unit:.5g}") for value in values)
        lines.append([*(cells[place] for place in kept), *added])
        if item.problem:
            print(f"{arguments.file}: {_('line {n}').format(n=row.line)}: {item.problem.text()}", file=sys.stderr)
    sys.stdout.write(as_csv(lines).decode("utf-8-sig").replace("\r\n", "\n"))
    for line in summary(found):
        print(line, file=sys.stderr)
    return all(item.code is not None and item.expected is not None for item in found)
