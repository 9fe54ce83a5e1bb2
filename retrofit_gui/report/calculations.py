"""The table of a member's checks, and each one's working."""

from collections.abc import Callable, Iterator
from html import escape
from typing import Any
from weakref import WeakKeyDictionary

from reportlab.platypus import Flowable

from retrofit_gui.checks.records import Check, ratio_text
from retrofit_gui.checks.verdict import Outcome
from retrofit_gui.checks.wording import acceptance, amount, conclusion, heading, place
from retrofit_gui.codes.rules import Rule
from retrofit_gui.codes.working import Heading, Sheet, Step
from retrofit_gui.i18n import _
from retrofit_gui.model.units import System
from retrofit_gui.report.cells import Formulas
from retrofit_gui.report.style import BODY, CELL, FORMULA, HEADING, SMALL, bold, cell, colour, plain, table, verdict

# The basis reads every sheet for its rules before any is printed. Each waits here until then, or until its check goes.
_waiting: WeakKeyDictionary[Callable[[], Sheet], Sheet] = WeakKeyDictionary()


def rules_behind(check: Check) -> list[Rule]:
    _waiting[check.working] = sheet = check.working()
    return [check.rule, *(line.rule for line in sheet.lines if not isinstance(line, Heading) and line.rule)]


def _equation(step: Step, units: System) -> Flowable:
    texts = [(step.equation(units), FORMULA)]
    if converted := step.conversions(units):
        texts.append((f"{escape(_('Holds only in N, mm and MPa:'))} {'; '.join(converted)}", SMALL))
    elif step.metric:
        texts.append((f"[{escape(_('in N, mm, MPa'))}]", SMALL))
    return Formulas(texts)


def checks_table(result: Outcome, units: System) -> Flowable:
    header = [_("Check"), "x", _("Demand"), _("Capacity"), _("Before"), _("After"), _("Verdict"), _("Rule")]
    rows: list[list[str | Flowable]] = [list(header)]
    for check in result.worst_first:
        sizes = [amount(check, value, units) for value in (check.demand, check.capacity)]
        ratios = [ratio_text(result.before(check)), ratio_text(check.utilisation)]
        rule = cell(check.rule.text(), SMALL)
        rows.append([check.title.text(), place(check, units), *sizes, *ratios, verdict(check), rule])
    return table(rows, (3.2, 1.45, 1.95, 1.95, 1.25, 1.55, 2.25, 3.55))


def sheet_rows(sheet: Sheet, units: System) -> tuple[list[list[str | Flowable]], list[Any]]:
    """A table's rows, and the commands that style them."""
    rows: list[list[str | Flowable]] = []
    extra: list[Any] = []
    for line in sheet.lines:
        if isinstance(line, Heading):
            extra += [("SPAN", (0, len(rows)), (-1, len(rows))), ("NOSPLIT", (0, len(rows)), (-1, len(rows) + 1))]
            rows.append([bold(line.text.text(units)), "", ""])
            continue
        rule = cell(line.rule.text(), SMALL) if line.rule else ""
        if isinstance(line, Step):
            rows.append([line.meaning.text(units), _equation(line, units), rule])
        else:
            extra.append(("SPAN", (0, len(rows)), (1, len(rows))))
            rows.append([line.text.text(units), "", rule])
    return rows, extra


def working(check: Check, units: System) -> Iterator[Flowable]:
    sheet = _waiting.pop(check.working, None)
    rows, extra = sheet_rows(sheet or check.working(), units)
    last = len(rows)
    extra += [("SPAN", (0, last), (1, last)), ("BACKGROUND", (0, last), (-1, last), colour("concrete"))]
    extra += [("NOSPLIT", (0, max(last - 1, 0)), (-1, last))]
    rows.append([plain(conclusion(check, units), CELL), "", verdict(check)])
    yield from (plain(heading(check, units), HEADING), table(rows, (2.9, 6.1, 1.9), header=False, extra=extra))
    if check.accepted:
        yield plain(acceptance(check), BODY)
