"""Sound files, damaged at random. Each target returns what it read, or None if the reader refused it.

Anything else that a reader raises is a fault. A target draws all its choices from `chance`, so a fuzzer can steer it.
"""

import io
import json
import re
import zipfile
from contextlib import suppress
from functools import cache, partial
from math import isfinite
from pathlib import Path
from tempfile import TemporaryDirectory

import ezdxf
from openpyxl import Workbook
from pydantic import ValidationError

from retrofit_gui.files import columns, documents
from retrofit_gui.files.imported_section import with_drawn_section
from retrofit_gui.files.records import Pick, make_record
from retrofit_gui.model.messages import Invalid
from retrofit_gui.model.problems import BadInput
from retrofit_gui.model.project import Project
from retrofit_gui.model.quantities import parse_quantity
from retrofit_gui.model.units import DIMENSIONS, FORCE, LENGTH
from tests import exports
from tests.beams import beam
from tests.oversized import reader

WORDS = (
    *("", " ", "0", "-0", "1", "-1", "1,200", "1.200", "1,2,3", "1e308", "-1e308", "1e999", "1e-320", "9" * 400, "nan"),
    *(
        "inf",
        "1/0",
        "1 1/2",
        "½",
        "²",
        "٣",
        "①",
        "5'6\"",
        "(5)",
        "5-",
        "1_0",
        "+",
        "-",
        ".",
        ",",
        ";",
        "\t",
        "\n",
        "\r",
    ),
    *('"', "'", "(", ")", "[", "{0}", "%s", "#", "=A1", "\0", "\ufeff", "\u2028", "İ", "Total", "Max", "mm", "kN", "m"),
    *("kgf/cm2", "cm2", "Ø", "#5", "3 Ø20", "0 Ø0", "Text", "Table: Part 2 of 2", "V2", "M3", "Station", "Name", "Fc"),
)
_VALUES = (None, True, 0, -1, 1, 0.5, 2, 1e-300, 1e300, 10**400, float("nan"), [], {}, [[]], [{}], [0, 0], "\ud800")

TABLES = {
    "record": [["Specimen", "A"], ["Displacement (mm)", "Force (kN)"], *([k % 5 - 2.5, k * 1.5] for k in range(12))],
    "schedule": [
        ["Name", "Spans (m)", "b (cm)", "h (cm)", "f'c (MPa)", "fy (MPa)", "Cover (cm)", "Bottom bars", "Top bars",
         "Stirrups", "Spacing (cm)", "Dead load (kN/m)", "Live load (kN/m)"],
        ["V1", 6.5, 30, 55, 25, 420, 4, "3 Ø25", "2 Ø12", "Ø10", 20, 15, 12.5],
        ["V2", "5 + 6.2", 25, 50, 21, 420, 2.5, "2 #6 + 1 #5; 2 #5", "12.5 cm2", "#3", 17.5, 20, 0],
    ],
    "analysis": [
        ["TABLE:  Element Forces - Beams"],
        exports.HEADER,
        exports.UNITS,
        *exports.span_rows(stations=(0, 3, 6)),
        ["TABLE:  Frame Section Property Definitions - Concrete Rectangular"],
        ["Name", "Material", "Depth (cm)", "Width (cm)"],
        ["V30x50", "4000Psi", 50, 30],
        ["Story", "Label", "UniqueName", "Section Property"],
        ["L1", "B1", 7, "V30x50"],
    ],
}  # fmt: skip


def _table_of(name):
    if name != "specimens":
        return [list(row) for row in TABLES[name]]
    from retrofit_gui.laboratory.layouts import LAYOUTS

    headers = LAYOUTS[3].columns.split()
    return [headers, *([10.5 + k] * len(headers) for k in range(3))]


def _garbled(chance, text):
    at = chance.randrange(len(text) + 1)
    return text[:at] + chance.choice(WORDS) + text[at + chance.choice((0, 0, 1, 3, 30)) :]


def _times(chance):
    return range(chance.randrange(1, 4))


def quantity(chance):
    dim = chance.choice(list(DIMENSIONS))
    text = "".join(chance.choice((*WORDS, "2.5", "12 ", *dim.units)) for _ in _times(chance))
    with suppress(Invalid):
        value = parse_quantity(text, dim)
        assert isfinite(value)
        return value
    return None


@cache
def _projects():
    """A member at a time, so that each is quick to read."""
    files = [json.loads(path.read_bytes()) for path in sorted(Path(__file__).parent.glob("files/format-1*.retrofit"))]
    return [json.dumps(data | {"members": [member]}) for data in files for member in data["members"]]


def _places(data):
    for key in list(data) if isinstance(data, dict) else range(len(data)) if isinstance(data, list) else ():
        yield data, key
        yield from _places(data[key])


def project(chance):
    data = json.loads(chance.choice(_projects()))
    for _ in _times(chance):
        owner, key = chance.choice(places := list(_places(data)))
        if (way := chance.randrange(5)) == 0:
            del owner[key]
        elif way == 1:
            other, name = chance.choice(places)
            owner[name if isinstance(name, str) and isinstance(owner, dict) else key] = json.loads(
                json.dumps(other[name])
            )
        elif way == 2 and isinstance(owner[key], float):
            owner[key] *= chance.choice((0, -1, 0.01, 0.9, 1.1, 100))
        else:
            owner[key] = json.loads(json.dumps(chance.choice(chance.choice((WORDS, _VALUES)))))
    text = json.dumps(data)
    try:
        found = documents.loads((text if chance.randrange(8) else _garbled(chance, text)).encode(), Project)
    except BadInput as error:
        assert str(error).encode()
        return None
    assert documents.loads(documents.dumps(found), Project) == found
    return found


def _read(name, content):
    with TemporaryDirectory() as folder:
        (path := Path(folder) / "file").write_bytes(content)
        try:
            return reader(name)(path)
        except BadInput as error:
            assert str(path) in str(error)
            return None


def _as_workbook(chance, rows):
    book = Workbook()
    for row in rows:
        book.active.append([re.sub("[\0-\x08]", "", cell) if isinstance(cell, str) else cell for cell in row])
    book.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(stream := io.BytesIO(), "w") as new:
        for name in old.namelist():
            text = old.read(name).decode()
            if "sheet1" in name and not chance.randrange(2):
                found = chance.choice(list(re.finditer(r'(?<=")\w+(?=")|(?<=<v>)[^<]+', text)))
                word = chance.choice((*WORDS, "b", "d", "e", "str", "A1", "ZZ9"))
                text = text[: found.start()] + word + text[found.end() :]
            new.writestr(name, text)
    return stream.getvalue()


def table(name, chance):
    rows = _table_of(name)
    for _ in _times(chance):
        row, way = chance.choice(rows), chance.randrange(8)
        at = chance.randrange(len(row) or 1)
        if way == 0:
            rows.remove(row)
            rows += [[]] * (not rows)
        elif way == 1:
            rows.insert(chance.randrange(len(rows)), list(row))
        elif way == 2:
            del row[at:]
        elif way == 3:
            rows = [other[:at] + other[at + 1 :] for other in rows]
        else:
            row[at : at + 1] = [_garbled(chance, str(row[at])) if row and way < 6 else chance.choice(WORDS)]
    if not chance.randrange(5):
        content = _as_workbook(chance, rows)
    else:
        separator = chance.choice((",", ";", "\t", "|", "   "))
        text = "\n".join(separator.join(map(str, row)) for row in rows)
        content = text.encode(chance.choice(("utf-8", "utf-16", "cp1252")), "replace")
    if (found := _read(name, content)) and name == "record":
        assert found.values.shape == (len(found.lines), len(found.headers))
        columns.candidates(found, FORCE)
        with suppress(Invalid):
            make_record(Path("a"), found, Pick(0, "mm", LENGTH), Pick(len(found.headers) - 1, "kN", FORCE))
    return found


@cache
def _drawing():
    """Its blocks and entities, and a header that gives only its version."""
    file = ezdxf.new()
    file.blocks.new("BAR").add_circle((0, 0), 10)
    space = file.modelspace()
    space.add_lwpolyline([(0, 0, 0), (300, 0, 0), (300, 500, 0.2), (0, 500, 0)], "xyb", close=True)
    space.add_blockref("BAR", (50, 50)).grid((1, 3), (0, 100))
    space.add_polyline2d([(100, 200), (200, 200), (200, 300)], close=True)
    space.add_line((150, -50), (150, 600))
    space.add_arc((600, 0), 20, 0, 90)
    space.add_ellipse((600, 100), (20, 0), 0.5)
    space.add_spline([(600, 200), (620, 220), (640, 200), (660, 230)])
    file.write(stream := io.StringIO())
    text = stream.getvalue()
    body = text[text.index("  0\nSECTION\n  2\nBLOCKS") : text.index("  0\nSECTION\n  2\nOBJECTS")]
    return f"0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1027\n0\nENDSEC\n{body}0\nEOF".split("\n")


def dxf(chance):
    lines = list(_drawing())
    for _ in _times(chance):
        at = 2 * chance.randrange(len(lines) // 2)
        if chance.randrange(4):
            lines[at + 1] = chance.choice(
                (*WORDS[:15], "150", "1e9", "1e15", "32767", "BAR", "INSERT", "ARC", "ENDSEC")
            )
        else:
            lines[at : at + 2] = lines[at : at + 2] * chance.choice((0, 2))
    if found := _read("dxf", "\n".join(lines).encode()):
        assert found.shape.area > 0 and min(found.skipped.values(), default=0) >= 0
        with suppress(Invalid, ValidationError):
            with_drawn_section(beam(), found, "mm")
    return found


TARGETS = {
    "quantity": quantity,
    "project": project,
    **{name: partial(table, name) for name in (*TABLES, "specimens")},
    "dxf": dxf,
}
