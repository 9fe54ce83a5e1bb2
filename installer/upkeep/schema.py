"""Write the JSON Schema of a project file from the model: `python installer/start.py dev installer.upkeep.schema`."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from retrofit_gui.i18n import speaking
from retrofit_gui.model import limits
from retrofit_gui.model.fields import Label, Number
from retrofit_gui.model.project import FORMAT, Project

FILE = Path(__file__).resolve().parents[2] / "docs" / "retrofit.schema.json"

_QUANTITY = {
    "type": "string",
    "pattern": "[0-9¼-¾⅐-⅞]",
    "description": "A number with its unit, such as “250 kgf/cm2” or “1/8 in”. A point is always a decimal mark.",
}


def _owner(schema: Any) -> object:
    """The annotation whose method a validator is."""
    return getattr(schema["function"]["function"], "__self__", None)


def _as_quantity(plain: JsonSchemaValue, number: Number) -> JsonSchemaValue:
    kinds = [kind["type"] for kind in plain.get("anyOf", [plain])]
    ranged = {"type": kinds[0] if len(kinds) == 1 else kinds, "minimum": number.low, "maximum": number.high}
    return {"anyOf": [ranged, {"$comment": "Quantity"}]}


class _Generator(GenerateJsonSchema):
    """Adds what the model's own validators accept and refuse, which pydantic cannot see."""

    def function_before_schema(self, schema: core_schema.BeforeValidatorFunctionSchema) -> JsonSchemaValue:
        found, label = super().function_before_schema(schema), _owner(schema)
        if isinstance(label, Number):
            found = _as_quantity(found, label)
        elif found.get("items") == {"type": "number"}:
            found |= {"type": ["array", "string"], "description": "Numbers, in a list or with spaces between them."}
        return found | {"title": label.title, "description": label.tip} if isinstance(label, Label) else found

    def function_wrap_schema(self, schema: core_schema.WrapValidatorFunctionSchema) -> JsonSchemaValue:
        found, limit = super().function_wrap_schema(schema), _owner(schema)
        return found | {"maxItems": limit.most} if isinstance(limit, limits.Limit) else found

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def _choices(node: Any) -> Iterator[JsonSchemaValue]:
    """Each place where a `kind` or a `shape` chooses the class."""
    if isinstance(node, dict) and "discriminator" in node:
        yield node
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        yield from _choices(child)


def schema() -> str:
    with speaking("en"):
        found = Project.model_json_schema(schema_generator=_Generator)
    classes = found["$defs"]
    for choice in list(_choices(found)):
        key = choice.pop("discriminator")["propertyName"]
        for name in {option["$ref"].rpartition("/")[2] for option in choice["oneOf"]} - {"Beam"}:
            classes[name]["required"] = sorted({key, *classes[name].get("required", ())})
    for name in ("CouplingBeam", "LoneEnd"):  # They make their own.
        classes[name]["required"].remove("supports")
    for one in classes.values():
        one.pop("description", None)  # A docstring is for programmers.
    classes["Quantity"] = _QUANTITY
    found["properties"]["members"]["minItems"] = 1
    found |= {
        "title": f"Retrofit project, format {FORMAT}",
        "description": "A plain number is in N, mm, MPa, N/mm or degrees.",
    }
    text = json.dumps({"$schema": _Generator.schema_dialect, **found}, ensure_ascii=False, indent=1)
    # pydantic refuses a reference to a definition that it did not make.
    return text.replace('"$comment": "Quantity"', '"$ref": "#/$defs/Quantity"') + "\n"


if __name__ == "__main__":
    FILE.write_text(schema(), encoding="utf-8", newline="\n")
