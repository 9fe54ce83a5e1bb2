"""An expected strength beside the code's, with what the user must know about it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from retrofit_gui.checks.records import Check
from retrofit_gui.codes.rules import Rule, Standing
from retrofit_gui.codes.working import Sheet
from retrofit_gui.mechanics.mean_strength import Coefficients
from retrofit_gui.model.messages import Msg, Q
from retrofit_gui.model.units import NUMBER
from retrofit_gui.studies.expected.calibration import FAMILIES, MEASURES, Family, Tests, calibration

MODEL = Rule("Retrofit", Standing.RESEARCH)

_ROUNDING = 1e-3


@dataclass(frozen=True)
class NoModel:
    check: Check
    reason: Msg


@dataclass(frozen=True, eq=False)
class Estimate:
    """`check` is the code's at the same place. `measures` are compared with the range of the family's tests."""

    check: Check
    design: bool
    family: Family
    strength: Callable[[Coefficients], float]
    measures: dict[str, float]
    explain: Callable[[Sheet, Coefficients], None]
    cautions: list[Msg] = field(default_factory=list)

    @property
    def tests(self) -> Tests:
        return calibration().tests[self.family]

    @cached_property
    def value(self) -> float:
        return self.strength(calibration().coefficients)

    @property
    def low(self) -> float:
        return self.tests.low * self.value

    @property
    def high(self) -> float:
        return self.tests.high * self.value

    def ranges(self) -> Iterator[tuple[Msg, Q, Q, Q, bool]]:
        """Each measure's name, its value here, the least and the most tested, and whether it lies between."""
        for name, (least, most) in self.tests.ranges.items():
            if name not in self.measures:
                continue
            (title, dim), value = MEASURES[name], self.measures[name]
            inside = least * (1 - _ROUNDING) <= value <= most * (1 + _ROUNDING)
            yield Msg(title), Q(value, dim), Q(least, dim), Q(most, dim), inside

    def basis(self) -> Msg:
        return Msg(
            "{family}: {count} tests, which scatter by {cov} % about the model.",
            family=Msg(FAMILIES[self.family]),
            count=self.tests.count,
            cov=round(100 * self.tests.cov),
        )

    @cached_property
    def warnings(self) -> list[Msg]:
        found = []
        if self.check.capacity is not None and self.check.capacity > self.low:
            sizes = {"code": Q(self.check.capacity, self.check.dim), "low": Q(self.low, self.check.dim)}
            found.append(
                Msg("The design strength, {code}, lies above the interval's lower end, {low}. Leave a margin.", **sizes)
                if self.design
                else Msg(
                    "The check's unfactored strength, {code}, lies above the interval's lower end, {low}.", **sizes
                )
            )
        for name, value, least, most, inside in self.ranges():
            if not inside:
                found.append(
                    Msg(
                        "{name} is {value}, outside the tests' {least} to {most}. The estimate is an extrapolation.",
                        name=name,
                        value=value,
                        least=least,
                        most=most,
                    )
                )
        return [*found, *self.cautions]

    def working(self) -> Sheet:
        """Every `explain` ends with R_exp."""
        sheet, dim = Sheet(), self.check.dim
        self.explain(sheet, calibration().coefficients)
        sheet.given("r_5", self.tests.low, NUMBER, Msg("Test over expected: 5 % of tests fall below"))
        sheet.given("r_95", self.tests.high, NUMBER, Msg("Test over expected: 5 % of tests lie above"))
        sheet.step("R_low = r_5 * R_exp", self.low, dim, Msg("Lower end of the 90 % interval"))
        sheet.step("R_high = r_95 * R_exp", self.high, dim, Msg("Upper end of the 90 % interval"))
        return sheet
