"""Members, their forces and their sizes, from the tables of ETABS and SAP2000.

Those programs have V2 = −dM3/dx, with sagging and tension positive. Here shear is the moment's slope.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from math import isnan
from pathlib import Path

from retrofit_gui.files.analysis.blocks import Block, Line, read_blocks
from retrofit_gui.files.analysis.combinations import Definitions, read_definitions
from retrofit_gui.files.cells import PLAIN, SPACES, SUMMING, decimal_mark, number
from retrofit_gui.files.tables import Progress
from retrofit_gui.model.messages import Invalid, Msg
from retrofit_gui.model.problems import BadInput, Problem
from retrofit_gui.model.quantities import find_unit
from retrofit_gui.model.units import CONCRETE_STRESS, FORCE, LENGTH, MOMENT, Dim, System

_FORCES = {"V": FORCE, "M": MOMENT, "N": FORCE, "T": MOMENT, "M2": MOMENT}
_SIZES = ("height", "width", "height_right", "width_right", "flange", "web", "length")
_DIMS = {"x": LENGTH, "fc": CONCRETE_STRESS, **_FORCES, **dict.fromkeys(_SIZES, LENGTH)}
_NEEDED = {"case": "Output Case", "V": "V2", "M": "M3"}
_BOUND = re.compile(r"(.+) (max|min)", re.IGNORECASE)
_NAMED_STRENGTH = re.compile(r"(\d{4,5}) ?psi", re.IGNORECASE)
_TWO_NUMBERS = re.compile(r"_|\d (?!\d{3}(?!\d))|[.,]\d+ ")
_SYSTEMS: dict[float, System] = {
    **{FORCE.units[unit]: "MKS" for unit in ("kgf", "tf")},
    **{FORCE.units[unit]: "US" for unit in ("lbf", "kip")},
}
_ENDS = {"left": 0.0, "izquierda": 0.0, "right": 1.0, "derecha": 1.0}


class NoUnits(BadInput):
    """The forces have no units, so the user must name them."""


@dataclass
class Member:
    """`rows` holds, for each case and step, columns of `x` and forces. A spandrel's `x` is a share of its length."""

    story: str
    label: str
    unique: str
    spandrel: bool
    rows: dict[tuple[str, str], dict[str, list[float]]] = field(default_factory=dict)
    section: dict[str, float | str] | None = None
    fc: float | None = None
    length: float | None = None
    name: str = ""

    @property
    def stations(self) -> tuple[float, float]:
        return min(c["x"][0] for c in self.rows.values()), max(c["x"][-1] for c in self.rows.values())


@dataclass
class Analysis:
    """`cases` gives each case's type, as the table has it. `notes` tell what was left out or inferred."""

    source: str
    members: list[Member]
    cases: dict[str, str]
    notes: list[Msg]
    units: System = "SI"
    definitions: Definitions = field(default_factory=dict)


def _letters(place: int) -> str:
    return (_letters(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)


def _unit(written: str, dim: Dim) -> float | None:
    """CSI's `Ton` is the metric one."""
    unit = find_unit(re.sub(r"(?i)\bton\b", "tonf", written.strip("()[] ")), dim) if written else None
    return None if unit is None else dim.units[unit]


def _where(block: Block, line: int, key: str | None = None) -> Msg:
    place = Msg("row {row}", row=line)
    if key is not None:
        column = block.columns[key]
        place = Msg(
            "row {row}, column {column} ({name})", row=line, column=_letters(column), name=block.headers[column]
        )
    return Msg("sheet “{sheet}”, {place}", sheet=block.sheet, place=place) if block.sheet else place


def _is_two_diagrams(columns: dict[str, list[float]]) -> bool:
    """A point load repeats one station. Max and Min rows that are not told apart repeat them all."""
    stations = Counter(columns["x"])
    rows = set(zip(columns["x"], columns["V"], columns["M"], strict=True))
    return min(stations.values()) > 1 and len(rows) > len(stations)


class _Reader:
    def __init__(self, units: tuple[str, str] | None) -> None:
        self.problems: list[Problem] = []
        self.notes: list[Msg] = []
        self.members: dict[tuple[str, str, str, bool], Member] = {}
        self.cases: dict[str, str] = {}
        self.lacks_units = False
        self.system: System = "SI"
        self.first_rows: list[tuple[Block, int, dict[str, list[float]]]] = []
        force, length = units or ("", "")
        self._fallback = {FORCE: force, LENGTH: length, MOMENT: force and f"{force}-{length}"}
        self._spellings: dict[str, str] = {}

    def _spelling(self, name: str) -> str:
        """Letter case does not tell two names apart in these programs."""
        return self._spellings.setdefault(name.casefold(), name)

    def _tell(self, block: Block, line: int, key: str | None, message: Msg, fatal: bool = True) -> None:
        placed = Msg("{mark}: {text}", mark=_where(block, line, key), text=message)
        if fatal:
            self.problems.append(Problem(placed))
        else:
            self.notes.append(placed)

    def _body(self, block: Block, keys: list[str]) -> tuple[list[Line], dict[str, float]]:
        """The rows under the units, and the size of each column's unit."""

        def holds_units(cells: list[str]) -> bool:
            texts = [block.cell(cells, key) for key in keys]
            unnamed = all(block.cell(cells, key).lower() in ("", "text") for key in ("label", "unique", "name", "case"))
            return unnamed and any(map(str.strip, texts)) and not any(re.match(r"[-+−]?[\d.,]", t) for t in texts)

        line, stated = next((row for row in block.rows[:1] if holds_units(row[1])), (block.line, list[str]()))
        sizes = {}
        for key in keys:
            written = block.cell(stated, key) or block.units.get(key) or self._fallback.get(_DIMS[key], "")
            if (size := _unit(written, _DIMS[key])) is not None:
                sizes[key] = size
                continue
            self.lacks_units |= block.kind == "forces" and not written
            unknown = Msg(
                "“{unit}” is not a unit of {wanted}. Correct it in the table.",
                unit=written,
                wanted=Msg(_DIMS[key].name),
            )
            self._tell(
                block,
                line,
                key,
                unknown if written else Msg("It has no unit. Give the table's units, or export it with them."),
                block.kind == "forces",
            )
        return [row for row in block.rows if row[1] != stated], sizes

    def _mark(self, block: Block, rows: list[Line], keys: list[str]) -> str | None:
        sample = [
            (n, key, block.cell(cells, key).translate(SPACES))
            for n, cells in rows[:: len(rows) // 500 + 1]
            for key in keys
        ]
        try:
            return decimal_mark([cell for _n, _key, cell in sample if PLAIN.fullmatch(cell)])
        except Invalid as fault:
            line, key, _cell = next(found for found in sample if "," in found[2])
            self._tell(block, line, key, fault.message, block.kind == "forces")
            return None

    def _values(self, block: Block, row: Line, sizes: dict[str, float], mark: str) -> dict[str, float]:
        values, other = {}, "," if mark == "." else "."
        for key, size in sizes.items():
            text = block.cell(row[1], key)
            plain = text.translate(SPACES)
            value = number(plain, mark) if not _TWO_NUMBERS.search(text) else float("nan")
            if other in plain and mark not in plain and re.fullmatch(r"[-+]?[1-9]\d{0,2}[.,]\d{3}", plain):
                doubt = Msg(
                    "In “{text}” the mark is not the decimal mark of the other rows. Write it as they are.", text=text
                )
                self._tell(block, row[0], key, doubt, block.kind == "forces")
            elif not isnan(value):
                values[key] = float(f"{value * size:.9g}")
            elif block.kind == "forces":
                fault = (
                    Msg("“{text}” is not a number. Correct it.", text=text[:80])
                    if text
                    else Msg("It is empty. Fill it in, or remove the row.")
                )
                self._tell(block, row[0], key, fault)
        return values

    def _member(self, block: Block, cells: list[str], spandrel: bool) -> Member:
        story, label, unique = (self._spelling(block.cell(cells, key)) for key in ("story", "label", "unique"))
        key = story, label or unique, unique, spandrel
        if key not in self.members:
            self.members[key] = Member(*key)
        return self.members[key]

    def _case(self, block: Block, cells: list[str]) -> tuple[str, str]:
        """Older exports put Max and Min after the name."""
        case, step = (
            block.cell(cells, "case"),
            f"{block.cell(cells, 'step')} {block.cell(cells, 'number')}".strip().lower(),
        )
        if "step" not in block.columns and (bound := _BOUND.fullmatch(case)):
            case, step = bound[1], bound[2].lower()
        case = self._spelling(case)
        self.cases.setdefault(case, "Modal" if step.startswith("mode") else block.cell(cells, "type"))
        return case, step

    def forces(self, block: Block, progress: Progress) -> None:
        if absent := [name for key, name in _NEEDED.items() if key not in block.columns]:
            return self._tell(
                block,
                block.line,
                None,
                Msg("These columns are missing: {names}. Export the table with them.", names=", ".join(absent)),
            )
        spandrel = "spandrel" in block.headers[block.columns.get("label", 0)].lower()
        place = "location" if "location" in block.columns and (spandrel or "x" not in block.columns) else "x"
        keys = [key for key in _FORCES if key in block.columns] + ["x"] * (not spandrel and place == "x")
        if place == "location" and not spandrel:
            return self._tell(
                block,
                block.line,
                None,
                Msg("These columns are missing: {names}. Export the table with them.", names="Station"),
            )
        rows, sizes = self._body(block, keys)
        if len(sizes) < len(keys) or (mark := self._mark(block, rows, keys)) is None:
            return None
        self.system = _SYSTEMS.get(sizes["V"], "SI")
        names = ["label" if "label" in block.columns else "unique", "case", *["story"] * ("story" in block.columns)]
        for k, (line, cells) in enumerate(rows):
            progress(k / len(rows))
            filled, before = [cell for cell in cells if cell], len(self.problems)
            remark = len(filled) == 1 and not PLAIN.fullmatch(filled[0]) and " " in filled[0]
            if remark or (SUMMING.fullmatch(filled[0]) and not block.cell(cells, "case")):
                self._tell(block, line, None, Msg("“{text}” is not a row of forces.", text=filled[0][:80]), False)
                continue
            if any(cells[len(block.headers) :]):
                self._tell(block, line, None, Msg("It has more cells than the header. Check its separators."))
                continue
            for key in (key for key in names if not block.cell(cells, key)):
                self._tell(block, line, key, Msg("It is empty. Fill it in, or remove the row."))
            values = self._values(block, (line, cells), sizes, mark)
            if spandrel:
                values["x"] = _ENDS.get(block.cell(cells, place).lower(), -1.0)
            if values.get("x", 0.0) < 0:
                self._tell(
                    block,
                    line,
                    place,
                    Msg("Give Left or Right.")
                    if spandrel
                    else Msg("It cannot be negative. Measure it from the member's start."),
                )
            if len(self.problems) == before:
                columns = self._member(block, cells, spandrel).rows.setdefault(self._case(block, cells), {})
                self.first_rows += [] if columns else [(block, line, columns)]
                for key in ("x", *_FORCES):
                    columns.setdefault(key, []).append(values.get(key, float("nan")))
        return None

    def strays(self) -> None:
        """A mistyped name would take its row away from its member or case; a missing step would merge two diagrams."""
        for block, line, columns in self.first_rows:
            if len(columns["x"]) == 1:
                self._tell(block, line, None, Msg("It is the only row of its member and case. Check their names."))
            elif _is_two_diagrams(columns):
                message = Msg(
                    "Its member and case have several values at every station. Export the Step Type and Step Number"
                    " columns too, and each table once."
                )
                self._tell(block, line, None, message)

    def records(self, blocks: list[Block], kind: str) -> Iterator[tuple[dict[str, str], dict[str, float]]]:
        """Each row of the tables of sizes, as texts in lower case and as numbers."""
        for block in (block for block in blocks if block.kind == kind):
            keys = [key for key in (*_SIZES, "fc") if key in block.columns]
            rows, sizes = self._body(block, keys)
            mark = self._mark(block, rows, keys)
            for row in rows if mark else ():
                texts = {key: block.cell(row[1], key).casefold() for key in block.columns}
                yield {"title": block.title.casefold()} | texts, self._values(block, row, sizes, mark or ".")


def _section(texts: dict[str, str], sizes: dict[str, float]) -> dict[str, float | str] | None:
    """Only a concrete rectangle or tee is taken. A tapered spandrel is as small as its smaller end."""
    shape = texts.get("shape") or texts["title"]
    if not sizes.keys() >= {"width", "height"} or "steel" in shape:
        return None
    width, height = (min(sizes[key], sizes.get(f"{key}_right", sizes[key])) for key in ("width", "height"))
    if re.search(r"\btee\b", shape) and "concrete" in shape and sizes.get("flange") and sizes.get("web"):
        return {
            "shape": "tee",
            "width": sizes["web"],
            "height": height,
            "flange_width": width,
            "flange_thickness": sizes["flange"],
        }
    plain = "rect" in shape or "length" in sizes or not (shape or sizes.get("flange"))
    return {"shape": "rectangle", "width": width, "height": height} if plain else None


def _add_sizes(reader: _Reader, blocks: list[Block]) -> None:
    def names(texts: dict[str, str]) -> tuple[str, str]:
        return texts.get("story", ""), texts.get("label") or texts.get("unique", "")

    sections = {texts["name"]: (texts, sizes) for texts, sizes in reader.records(blocks, "sections")}
    strengths = {t.get("material") or t.get("name"): s.get("fc") for t, s in reader.records(blocks, "materials")}
    spandrels = {names(texts): (texts, sizes) for texts, sizes in reader.records(blocks, "spandrels")}
    assigned: dict[tuple[str, str] | str, str] = {}
    for texts, _sizes in reader.records(blocks, "assignments"):
        assigned |= {names(texts): texts["section"], texts.get("unique") or "?": texts["section"]}
    for member in reader.members.values():
        key = member.story.casefold(), member.label.casefold()
        name = assigned.get(member.unique.casefold()) or assigned.get(key, "")
        if (found := spandrels.get(key) if member.spandrel else sections.get(name)) is None:
            continue
        material = found[0].get("material", "")
        member.section, member.length, member.fc = _section(*found), found[1].get("length"), strengths.get(material)
        if member.fc is None and (named := _NAMED_STRENGTH.fullmatch(material)):
            member.fc = int(named[1]) * CONCRETE_STRESS.units["psi"]
            reader.notes.append(Msg("f'c is read from the name of material “{name}”. Check it.", name=material))


def _in_order(members: list[Member], notes: list[Msg]) -> None:
    """Rows by station, those of one station as they came; and shear as the moment's slope, whichever the table has."""
    agreement = size = 0.0
    for member in members:
        for (_case, step), columns in member.rows.items():
            order = sorted(range(len(columns["x"])), key=columns["x"].__getitem__)
            for key, values in list(columns.items()):
                columns[key] = [values[k] for k in order]
                if any(map(isnan, values)):
                    del columns[key]
            for (x0, v0, m0), (x1, v1, m1) in pairwise(zip(columns["x"], columns["V"], columns["M"], strict=True)):
                if x1 > x0 and not member.spandrel and not step.startswith(("max", "min")):
                    agreement, size = agreement + (v0 + v1) * (m1 - m0), size + abs((v0 + v1) * (m1 - m0))
    if agreement > size / 2:
        notes.append(
            Msg("V2 has the sign of the slope of M3, unlike in ETABS and SAP2000. Check that sagging is positive.")
        )
        return
    for columns in (columns for member in members for columns in member.rows.values()):
        columns["V"] = [0.0 - shear for shear in columns["V"]]


def _name(members: list[Member]) -> None:
    seen: dict[str, int] = {}
    for member in members:
        member.name = f"{member.story} {member.label}".strip()
        seen[member.name] = seen.get(member.name, 0) + 1
    for member in (member for member in members if seen[member.name] > 1):
        member.name += f" ({member.unique or 'S' * member.spandrel or 'B'})"


def read_analysis(
    path: Path, progress: Progress = lambda _share: None, units: tuple[str, str] | None = None
) -> Analysis:
    """`units` are those of force and length, for columns that state none. Every bad cell is reported at once."""
    blocks, reader = read_blocks(path, lambda share: progress(0.8 * share)), _Reader(units)
    for block in blocks:
        if block.kind == "forces":
            reader.forces(block, lambda share: progress(0.8 + 0.2 * share))
        elif block.kind == "not_beams":
            reader.notes.append(
                Msg("“{title}” is not a table of beams, and is left out.", title=block.sheet or block.title)
            )
    if not reader.problems:
        reader.strays()
    if not reader.members and not reader.problems:
        message = Msg(
            "No forces of beams were found. Export the element forces of beams, frames or spandrels, with the columns"
            " Output Case, Station, V2 and M3."
        )
        reader.problems.append(Problem(message))
    if reader.problems:
        raise (NoUnits if reader.lacks_units else BadInput)(reader.problems, str(path))
    members = list(reader.members.values())
    _add_sizes(reader, blocks)
    _in_order(members, reader.notes)
    _name(members)
    notes = list(dict.fromkeys(reader.notes))
    return Analysis(path.name, members, reader.cases, notes, reader.system, read_definitions(blocks))
