"""The base of every model class, and the annotations that describe its fields.

One annotation serves validation, the properties panel, its tooltips and the report's table of inputs.
"""

import math
import re
from dataclasses import dataclass, field
from functools import cache
from typing import Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from retrofit_gui.model import limits
from retrofit_gui.model.messages import Invalid, Msg, Q
from retrofit_gui.model.quantities import parse_quantity
from retrofit_gui.model.units import Dim

_UNUSABLE = re.compile(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def one_line(text: str) -> str:
    """Without control characters, lone surrogates and the two codes that XML forbids: none can be shown or saved."""
    return _UNUSABLE.sub(" ", text).strip()


@dataclass(frozen=True, eq=False)
class Label:
    """A field's name and meaning as the user reads them, and the names of its choices if it has any."""

    title: str
    tip: str
    choices: dict[str, str] = field(default_factory=dict, kw_only=True)

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self.read, handler(source))

    def read(self, value: object) -> object:
        if not isinstance(value, str):
            return value
        limits.TEXT.check(len(value))
        if self.choices:
            return next((key for key in self.choices if key.lower() == value.strip().lower()), value)
        return one_line(value)


@dataclass(frozen=True, eq=False)
class Number(Label):
    """A numeric field with its limits. `empty` says what an optional field means when it is left blank."""

    dim: Dim
    low: float
    high: float
    empty: str = ""
    usual: tuple[float, float] | None = None

    @property
    def plausible(self) -> tuple[float, float]:
        """The sizes that decide whether `1,200` is about one or about a thousand."""
        return self.usual or (max(self.low, 0.0), self.high)

    def read(self, value: object) -> object:
        if isinstance(value, str):
            value = parse_quantity(value, self.dim, None, self.plausible, point_is_decimal=True)
        if value is None:
            return None
        if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < math.inf:
            raise Invalid(Msg("This must be a number."))
        if not self.low <= value <= self.high:
            raise Invalid(
                Msg(
                    "{value} is out of range. Give a value from {low} to {high}.",
                    value=Q(max(-1e18, min(value, 1e18)), self.dim),
                    low=Q(self.low, self.dim),
                    high=Q(self.high, self.dim),
                )
            )
        return value


class Frozen(BaseModel):
    """An immutable, validated value."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, str_max_length=limits.TEXT.most)

    __slots__ = ("_hash",)

    noun: ClassVar[str] = ""
    leading: ClassVar[tuple[str, ...]] = ()
    minor: ClassVar[tuple[str, ...]] = ()

    def __hash__(self) -> int:
        """Results and drawings are remembered by their model, so each frame of a drag asks for this many times."""
        try:
            found: int = object.__getattribute__(self, "_hash")
        except AttributeError:
            object.__setattr__(self, "_hash", found := hash(tuple(self.__dict__.values())))
        return found

    def __eq__(self, other: object) -> bool:
        """As pydantic's, without its allowances for private and extra fields, which take most of its time."""
        return type(self) is type(other) and self.__dict__ == other.__dict__

    def changed(self, **changes: Any) -> Self:
        """A validated copy with some fields replaced."""
        return self.model_validate(self.__dict__ | changes)

    def edited(self, name: str, value: Any) -> Self:
        """A copy with one field set by the user, and any others that must follow it."""
        return self.changed(**{name: value})

    def hides(self, name: str) -> bool:
        """Whether a field has no meaning, given the others."""
        return False


@cache
def labels(model: type[Frozen]) -> dict[str, Label]:
    """The described fields of a model class: its `leading` ones, its own, inherited ones, then its `minor` ones."""
    order = [name for base in model.__mro__ for name in vars(base).get("__annotations__", {})]
    order = [name for name in dict.fromkeys([*order, *model.model_fields]) if name in model.model_fields]
    order.sort(key=lambda name: (name not in model.leading, name in model.minor))
    return {name: note for name in order for note in model.model_fields[name].metadata if isinstance(note, Label)}


def number_field(model: type[Frozen], name: str) -> Number:
    label = labels(model)[name]
    assert isinstance(label, Number)
    return label
