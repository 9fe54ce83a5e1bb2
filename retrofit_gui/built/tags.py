"""The endings of symbols in the working: A_f5 belongs to P5, and A_f5p2 to the second piece that is built of it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, ClassVar, Protocol, TypeVar

from retrofit_gui.model.beam import Ref


class _Element(Protocol):
    __dataclass_fields__: ClassVar[dict[str, Any]]

    @property
    def ref(self) -> Ref: ...


_E = TypeVar("_E", bound=_Element)


def tagged(elements: Sequence[_E]) -> tuple[_E, ...]:
    total, seen, found = Counter(element.ref for element in elements), Counter[Ref](), []
    for element in elements:
        seen[element.ref] += 1
        piece = f"p{seen[element.ref]}" if total[element.ref] > 1 else ""
        found.append(replace(element, tag=f"{element.ref.position + 1}{piece}"))
    return tuple(found)
