"""The record of results that a report carries, and its comparison with a fresh calculation."""

import json
from collections.abc import Iterator, Sequence
from math import isclose, isfinite
from typing import Any

from retrofit_gui import __version__
from retrofit_gui.checks.verdict import Outcome
from retrofit_gui.files.documents import digest
from retrofit_gui.i18n import current_language


def summary(result: Outcome) -> dict[str, Any]:
    def finite(value: float | None) -> float | None:
        return float(value) if value is not None and isfinite(value) else None

    checks: dict[str, dict[str, Any]] = {
        check.id: {"status": check.status.value, "demand": finite(check.demand), "capacity": finite(check.capacity)}
        for check in (result[own.id] for own in result.checks)
    }
    for check in result.accepted:
        checks[check.id]["accepted"] = check.accepted
    conditions = sorted(condition.id for condition in result.conditions)
    return {"name": result.name, "status": result.status.value, "conditions": conditions, "checks": checks}


def record(project_file: bytes, results: Sequence[Outcome]) -> bytes:
    data = {"program": __version__, "language": current_language(), "project_sha256": digest(project_file)}
    return json.dumps({**data, "members": [summary(result) for result in results]}, indent=1).encode()


def as_far_as_recorded(fresh: dict[str, Any], recorded: dict[str, Any]) -> dict[str, Any]:
    """A member's summary, without what later versions add to a result that is otherwise the same.

    Those are the checks that pass and were not made then, and the conditions if none were kept then.
    """
    checks = {
        name: check
        for name, check in fresh["checks"].items()
        if name in recorded["checks"] or check["status"] != "pass"
    }
    comparable = fresh | {"checks": checks}
    if "conditions" not in recorded:
        del comparable["conditions"]
    return comparable


def _brief(value: Any) -> str:
    if isinstance(value, dict):
        return str(value.get("status", "…"))
    if isinstance(value, float):
        return f"{value:.6g}"
    if isinstance(value, list):
        return ", ".join(map(str, value)) or "—"
    return "—" if value is None else str(value)


def differences(recorded: Any, fresh: Any, where: str) -> Iterator[str]:
    if isinstance(recorded, dict) and isinstance(fresh, dict):
        for key in dict.fromkeys([*recorded, *fresh]):
            yield from differences(recorded.get(key), fresh.get(key), where if key == "checks" else f"{where} {key}")
    elif isinstance(recorded, float) and isinstance(fresh, float):
        if not isclose(recorded, fresh, rel_tol=1e-5, abs_tol=1e-6):
            yield f"{where}: {recorded:.6g} → {fresh:.6g}"
    elif recorded != fresh:
        yield f"{where}: {_brief(recorded)} → {_brief(fresh)}"
