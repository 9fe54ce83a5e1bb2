"""A check's working: each line a formula, the numbers put into it, and the result.

A formula is plain arithmetic on symbols already on the sheet, such as `A_v * f_yt * d / s`. The same string gives the
symbolic and the numeric form, and the tests evaluate the numeric form against the value that the check used.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from html import escape
from typing import SupportsFloat

from retrofit_gui.codes.rules import Rule
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.units import Dim, System, format_number, with_unit

_SYMBOL = re.compile(r"[^\W\d][\w']*(?:,\w+)?")
_FUNCTIONS = frozenset({"min", "max", "sqrt", "sin", "cos", "cot"})
_DIGITS = 5


def _replace_symbols(formula: str, replacement: Callable[[str], str]) -> str:
    return _SYMBOL.sub(lambda found: found[0] if found[0] in _FUNCTIONS else replacement(found[0]), formula)


def markup(formula: str) -> str:
    """A formula or symbol with the `<sub>` and `<sup>` tags that both Qt and reportlab read.

    Source: Retrofit's own. Units: none.
    """
    text = re.sub(r"_(\w+(?:,\w+)?)", r"<sub>\1</sub>", escape(formula, quote=False))
    text = re.sub(r"\^(?:\(([^()]*)\)|([\d.]+))", lambda found: f"<sup>{found[1] or found[2]}</sup>", text)
    return text.replace("sqrt", "√").replace("*", "·").replace("-", "−").replace("'", "′")


@dataclass(frozen=True)
class Step:
    """`metric` marks a formula whose constants hold only in N, mm and MPa."""

    symbol: str
    value: Q
    meaning: Msg
    formula: str = ""
    arguments: dict[str, Q] = field(default_factory=dict)
    rule: Rule | None = None
    metric: bool = False

    def numbers(self, system: System) -> str:
        """The formula with its numbers put in, in coherent units.

        Source: Retrofit's own. Units: those of `system`.
        """
        worked_in = "SI" if self.metric else system

        def number(symbol: str) -> str:
            value = self.arguments[symbol]
            unit = value.dim.coherent_unit(worked_in)
            text = format_number(value.value / value.dim.units[unit], _DIGITS) + "°" * (unit == "°")
            return f"({text})" if text.startswith("−") else text

        return _replace_symbols(self.formula, number)

    def conversions(self, system: System) -> list[str]:
        """For a `metric` formula, each value that it takes, marked up: as the sheet gave it, then in N, mm and MPa.

        Source: Retrofit's own. Units: those of `system`, then N, mm and MPa.
        """
        found = []
        for symbol, given in self.arguments.items() if self.metric and system != "SI" else ():
            unit = given.dim.coherent_unit("SI")
            if unit not in ("", given.dim.unit(system)):
                worked = with_unit(format_number(given.value / given.dim.units[unit], _DIGITS), unit)
                sides = markup(symbol), given.dim.text(given.value, system, _DIGITS), worked
                found.append(" = ".join(side.replace(" ", "\u00a0") for side in sides))
        return found

    def results(self, system: System) -> list[str]:
        """What the numbers come to, and then the same in the shown unit if that differs.

        Source: Retrofit's own. Units: those of `system`.
        """
        value, dim = self.value.value, self.value.dim
        shown = dim.text(value, system, 4 if self.formula else _DIGITS)
        unit = dim.coherent_unit("SI" if self.metric else system)
        if not self.formula or unit == dim.unit(system):
            return [shown]
        return [with_unit(format_number(value / dim.units[unit], _DIGITS), unit), shown]

    def equation(self, system: System) -> str:
        """The whole line, marked up.

        Source: Retrofit's own. Units: those of `system`.
        """
        sides = [markup(self.symbol)]
        if self.formula:
            sides += [markup(self.formula), markup(self.numbers(system))]
        return " = ".join([*sides, *(result.replace(" ", "\u00a0") for result in self.results(system))])


@dataclass(frozen=True)
class Heading:
    text: Msg


@dataclass(frozen=True)
class Remark:
    text: Msg
    rule: Rule | None = None


class Sheet:
    def __init__(self) -> None:
        self.lines: list[Step | Heading | Remark] = []
        self._known: dict[str, Q] = {}

    def heading(self, text: Msg) -> None:
        """Add a heading.

        Source: Retrofit's own. Units: none.
        """
        self.lines.append(Heading(text))

    def remark(self, text: Msg, rule: Rule | None = None) -> None:
        """Add a sentence.

        Source: Retrofit's own. Units: none.
        """
        self.lines.append(Remark(text, rule))

    def given(self, symbol: str, value: SupportsFloat, dim: Dim, meaning: Msg, rule: Rule | None = None) -> None:
        """State a value, unless the sheet already has it.

        Source: Retrofit's own. Units: N, mm, MPa.
        """
        quantity = Q(float(value), dim)
        if self._known.get(symbol) != quantity:
            self._known[symbol] = quantity
            self.lines.append(Step(symbol, quantity, meaning, rule=rule))

    def step(
        self,
        equation: str,
        value: SupportsFloat,
        dim: Dim,
        meaning: Msg,
        rule: Rule | None = None,
        metric: bool = False,
    ) -> None:
        """Add `symbol = formula`, with the value that the check itself computed.

        Source: Retrofit's own. Units: N, mm, MPa.
        """
        symbol, formula = equation.split(" = ")
        arguments = {name: self._known[name] for name in _SYMBOL.findall(formula) if name not in _FUNCTIONS}
        self._known[symbol] = Q(float(value), dim)
        self.lines.append(Step(symbol, self._known[symbol], meaning, formula, arguments, rule, metric))
