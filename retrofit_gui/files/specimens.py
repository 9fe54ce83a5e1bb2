"""A table of laboratory tests, from CSV, text or XLSX. Its layout is known by its input columns."""

import re
from dataclasses import dataclass
from math import isnan
from pathlib import Path

from retrofit_gui.files import documents
from retrofit_gui.files.cells import GAPS, PLAIN, SPACES, SUMMING, decimal_mark, number
from retrofit_gui.files.grids import Cell, Grid, read_grids
from retrofit_gui.laboratory.layouts import LAYOUTS, Layout, Row
from retrofit_gui.model.messages import Invalid, Msg

_NOTES = 40
_TEXTS = ("reference", "specimen", "scheme", "frp_type", "section", "test_type", "failure_mode")


@dataclass(frozen=True)
class Specimens:
    """`cells` are each row's as they came, but with a point as the decimal mark."""

    layout: Layout
    headers: list[str]
    cells: list[list[str]]
    rows: list[Row]


def _key(header: str) -> str:
    return re.sub(r"[\s_()\[\]]+", "_", header.lower().replace("\u200b", "")).strip("_#\ufeff")


def _missing(layout: Layout, headers: list[Cell]) -> list[str]:
    keys = {_key(str(header)) for header in headers}
    return [column for column in layout.columns.split() if column.lower() not in keys]


def _likeliest(grid: Grid) -> tuple[float, int, Layout]:
    """The share of a layout's columns that the best header row has, its place, and that layout."""
    options = (
        (1 - len(_missing(layout, row)) / len(layout.columns.split()), place, layout)
        for place, row in enumerate(grid.rows[:_NOTES] or [[]])
        for layout in LAYOUTS
    )
    return max(options, key=lambda option: option[0])


def _score(grid: Grid) -> int:
    return round(100 * _likeliest(grid)[0])


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def _specimens(sheet: Grid) -> Specimens:
    (share, top, layout), grid = _likeliest(sheet), sheet.rows
    if share < 0.5:
        message = Msg(
            "This is not a table of tests. The simplest has the columns {columns}; the manual lists the others.",
            columns=", ".join(LAYOUTS[3].columns.split()),
        )
        raise Invalid(message)
    if missing := _missing(layout, grid[top]):
        raise Invalid(Msg("These columns are missing: {columns}. Add them.", columns=", ".join(missing)))
    headers = list(map(_text, grid[top]))
    while not headers[-1]:
        headers.pop()
    keys = list(map(_key, headers))
    if twice := next((name for name in (*layout.columns.split(), layout.test) if keys.count(name.lower()) > 1), None):
        raise Invalid(Msg("The column {name} is there twice. Remove one.", name=twice))
    body = {
        line: [*row, *[""] * len(keys)][: len(keys)]
        for line, row in enumerate(grid[top + 1 :], top + 2)
        if (first := next(filter(None, map(_text, row)), "")) and not SUMMING.fullmatch(first) and row != grid[top]
    }
    if not body:
        raise Invalid(Msg("The table has no rows. Add a specimen under its header."))
    numeric = [place for place, key in enumerate(keys) if key not in _TEXTS]
    written = (cells[place] for cells in body.values() for place in numeric)
    plain = (cell.translate(SPACES) for cell in written if isinstance(cell, str))
    mark = decimal_mark([cell for cell in plain if PLAIN.fullmatch(cell)])
    rows, shown = [], []
    for line, cells in body.items():
        numbers, texts = {}, list(map(_text, cells))
        for place in numeric:
            cell = cells[place]
            if not isnan(value := number(cell.translate(SPACES), mark) if isinstance(cell, str) else cell):
                numbers[keys[place]] = value
                if mark == "," or not re.fullmatch(r"[\d.]+", texts[place]):
                    texts[place] = _text(value)
        filled = {key: text for key, text in zip(keys, texts, strict=True) if text.lower() not in GAPS}
        rows.append(Row(line, filled, numbers))
        shown.append(texts)
    return Specimens(layout, headers, shown, rows)


def read_specimens(path: Path) -> Specimens:
    try:
        return _specimens(max(read_grids(path, _score), key=_score, default=Grid("", [])))
    except Invalid as fault:
        raise documents.refusal(fault.message, str(path)) from None
