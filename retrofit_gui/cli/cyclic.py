"""The commands that analyse a cyclic record and generate a loading protocol."""

import argparse
import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError

from retrofit_gui.cli import cyclic_output as output
from retrofit_gui.cli.cyclic_columns import picks
from retrofit_gui.files import documents, sheets
from retrofit_gui.files.records import make_record, picked_points
from retrofit_gui.files.tables import read_table
from retrofit_gui.i18n import _
from retrofit_gui.laboratory.cyclic import analyse_record
from retrofit_gui.model.cyclic import Record
from retrofit_gui.model.fields import Frozen, labels
from retrofit_gui.model.messages import Invalid, Msg
from retrofit_gui.model.problems import BadInput, Problem, problems_in
from retrofit_gui.model.protocol import Protocol
from retrofit_gui.model.quantities import find_unit
from retrofit_gui.model.units import FORCE, LENGTH, SYSTEMS, System
from retrofit_gui.report import cyclic_tables as tables

_M = TypeVar("_M", bound=Frozen)
_TABLES = {"cycles": tables.cycles_table, "envelope": tables.envelope_table, "summary": tables.summary_table}
_OF_A_RECORD = (
    *("yield_rule", "yield_positive", "yield_negative", "ultimate_rule", "strength_loss", "envelope", "predicted"),
    *("least_reversal", "zeroed", "flipped"),
)


def add_cyclic_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("file", type=Path, metavar="RECORD", help="a CSV, text or XLSX file")
    for name in ("displacement", "force"):
        add(f"--{name}", metavar="COLUMN", help="its header, or its number from 1 (default: found from the headers)")
        add(f"--{name}-unit", metavar="UNIT", help="default: the header's")
    add("--yield-rule", choices=list(labels(Record)["yield_rule"].choices), help="default: secant_75")
    for side in ("positive", "negative"):
        add(f"--yield-{side}", metavar="U", help="your own yield displacement, in mm or with a unit")
    add("--ultimate-rule", choices=list(labels(Record)["ultimate_rule"].choices), help="default: strength_loss")
    add("--strength-loss", metavar="SHARE", help="that defines the ultimate displacement (default: 20%%)")
    add("--envelope", choices=list(labels(Record)["envelope"].choices), help="default: outline")
    add("--predicted", metavar="F", help="a strength to compare with, in N or with a unit")
    add("--least-reversal", metavar="U", help="shorter reversals are noise (default: automatic)")
    add("--zeroed", action="store_true", help="measure from the first point")
    add("--flipped", action="store_true", help="reverse the force's sign")
    add("--table", choices=list(_TABLES), default="cycles", help="the table that a CSV export holds (default: cycles)")
    _add_output_arguments(command)
    command.set_defaults(run=cyclic)


def add_protocol_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add(
        "--reference", required=True, metavar="A", help="the first full level: a force or a displacement, with its unit"
    )
    growth = command.add_mutually_exclusive_group(required=True)
    growth.add_argument("--step", metavar="A", help="what each level adds, with its unit")
    growth.add_argument("--factor", metavar="R", help="each level over the one before it")
    add("--target", required=True, metavar="A", help="the amplitude to reach, with its unit")
    add("--repeats", metavar="N", help="cycles at each level (default: 3)")
    add("--lead-in", metavar="N", help="evenly spaced levels below the reference (default: 3)")
    add("--lead-in-repeats", metavar="N", help="cycles at each of those (default: 1)")
    _add_output_arguments(command)
    command.set_defaults(run=protocol)


def _add_output_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("--json", action="store_true", help="print JSON, in N and mm")
    command.add_argument("--units", choices=SYSTEMS, default="SI", help="of the text and the export (default: SI)")
    command.add_argument("--export", type=Path, metavar="OUT", help="write the tables, as .xlsx or .csv")


@contextmanager
def _refusing(source: str = "") -> Iterator[None]:
    try:
        yield
    except Invalid as fault:
        raise BadInput([Problem(fault.message, fault.path)], source) from None


def _built(model: type[_M], values: dict[str, Any]) -> _M:
    """A fault names the flag of its field."""
    try:
        return model.model_validate({name: value for name, value in values.items() if value is not None})
    except ValidationError as error:
        problem = problems_in(error, model)[0]
        field = str(problem.path[0]).removesuffix("_force").removesuffix("_displacement")
        raise Invalid(problem.message, f"--{field.replace('_', '-')}") from None


def _export(path: Path | None, workbook: Callable[[], bytes], listing: tables.Listing, units: System) -> None:
    if path is None:
        return
    if path.suffix.lower() not in (".xlsx", ".csv"):
        raise Invalid(Msg("Give a name that ends in .xlsx or .csv."), "--export")
    documents.write_bytes(path, sheets.as_csv(listing.exported(units)) if path.suffix.lower() == ".csv" else workbook())


def _read(arguments: argparse.Namespace) -> tuple[Record, list[Msg]]:
    table = read_table(arguments.file)
    wanted = {LENGTH: arguments.displacement, FORCE: arguments.force}
    across, up, notes = picks(table, wanted, {LENGTH: arguments.displacement_unit, FORCE: arguments.force_unit})
    notes += filter(None, [picked_points(table, across, up)[2]])
    settings = {name: getattr(arguments, name) for name in _OF_A_RECORD}
    if arguments.yield_positive or arguments.yield_negative:
        if arguments.yield_rule not in (None, "picked"):
            raise Invalid(Msg("Give a yield rule or your own yield displacement, not both."), "--yield-rule")
        settings["yield_rule"] = "picked"
    return _built(Record, dict(make_record(arguments.file, table, across, up)) | settings), notes


def cyclic(arguments: argparse.Namespace) -> bool:
    units, export = arguments.units, arguments.export
    with _refusing(str(arguments.file)):
        record, notes = _read(arguments)
        if export and export.exists() and export.samefile(arguments.file):
            raise Invalid(Msg("The tables would replace the record. Choose another name."), "--export")
        analysis = analyse_record(record)
        listing = _TABLES[arguments.table]([analysis])
        _export(export, lambda: tables.as_workbook([analysis], None, units), listing, units)
    warnings = [note.text(units) for note in (*notes, *analysis.warnings)]
    if arguments.json:
        print(json.dumps(output.record_data(analysis, warnings), indent=2, allow_nan=False))
        # What was assumed about the file scales every number, so it must not hide in the JSON.
        sys.stderr.writelines(f"{_('Warning')}: {warning}\n" for warning in warnings[: len(notes)])
    else:
        print(output.record_text(analysis, units), *(f"{_('Warning')}: {warning}" for warning in warnings), sep="\n")
    return True


def _control(arguments: argparse.Namespace) -> str:
    """The amplitudes' units say what the actuator imposes."""
    units = {name: getattr(arguments, name) for name in ("reference", "step", "target") if getattr(arguments, name)}
    units = {name: text.lstrip("0123456789.,/+- ") for name, text in units.items()}
    for name, unit in units.items():
        if not unit:
            raise Invalid(Msg("Give the amplitude with its unit, such as 310 kN or 5 mm."), f"--{name}")
    return "force" if find_unit(units.get("reference", ""), FORCE) else "displacement"


def protocol(arguments: argparse.Namespace) -> bool:
    with _refusing():
        control, units = _control(arguments), arguments.units
        values = {f"{name}_{control}": getattr(arguments, name) for name in ("reference", "step", "target")}
        values |= {name: getattr(arguments, name) for name in ("factor", "repeats", "lead_in", "lead_in_repeats")}
        plan = _built(Protocol, values | {"control": control, "growth": "factor" if arguments.step is None else "step"})
        _export(arguments.export, lambda: tables.as_workbook([], plan, units), tables.protocol_table(plan), units)
    print(json.dumps(output.protocol_data(plan), indent=2) if arguments.json else output.protocol_text(plan, units))
    return True
