"""A cyclic record and a protocol as JSON data and as text. The JSON is a public format: keys are never changed."""

from typing import Any

from retrofit_gui.laboratory.cyclic import YIELD_RULES, Analysis, Side
from retrofit_gui.mechanics.hysteresis import Point
from retrofit_gui.model.protocol import Protocol
from retrofit_gui.model.units import System
from retrofit_gui.report import cyclic_tables as tables


def _rounded(data: Any) -> Any:
    """To the seven figures that the stored samples hold."""
    if isinstance(data, dict):
        return {key: _rounded(value) for key, value in data.items()}
    if isinstance(data, list):
        return list(map(_rounded, data))
    return float(f"{data:.7g}") + 0.0 if isinstance(data, float) else data


def _point(point: Point | None, sign: int = 1) -> dict[str, float] | None:
    return None if point is None else {"displacement": sign * point[0], "force": sign * point[1]}


def _side(side: Side | None) -> dict[str, Any] | None:
    if side is None:
        return None
    points = zip(side.envelope.u.tolist(), side.envelope.force.tolist(), strict=True)
    return {
        "envelope": [[side.sign * u, side.sign * force] for u, force in points],
        "peak": _point(side.envelope.peak, side.sign),
        "yield": _point(side.yielding, side.sign),
        "ultimate": _point(side.ultimate, side.sign),
        "ductility": side.ductility,
        "ductility_is_lower_bound": side.lower_bound,
    }


def record_data(analysis: Analysis, warnings: list[str]) -> Any:
    record, loops, rule = analysis.record, analysis.loops, YIELD_RULES[analysis.record.yield_rule][1]
    cycles = [
        {
            "number": number,
            "positive": _point(cycle.positive),
            "negative": _point(cycle.negative),
            "peak_positive": cycle.peak_positive,
            "peak_negative": cycle.peak_negative,
            "stiffness": cycle.stiffness,
            "stiffness_ratio": analysis.stiffness_ratio(cycle),
            "energy": cycle.energy,
            "cumulative_energy": cycle.cumulative_energy,
            "damping": cycle.damping,
            "closed": cycle.closed,
        }
        for number, cycle in enumerate(loops.cycles, 1)
    ]
    data = {
        "name": record.name,
        "source": record.source,
        "points": record.samples.count,
        "peak_positive": loops.peaks[0][1],
        "peak_negative": loops.peaks[1][1],
        "energy": loops.energy,
        "ductility": analysis.weaker.ductility if analysis.weaker else None,
        "stiffness_loss": analysis.stiffness_loss,
        "predicted": analysis.predicted,
        "test_over_predicted": analysis.test_over_predicted,
        "least_reversal": loops.gate,
        "yield_rule": {"id": record.yield_rule, "clause": rule.clause, "standing": rule.standing.value},
        "warnings": warnings,
        "positive": _side(analysis.sides.get(1)),
        "negative": _side(analysis.sides.get(-1)),
        "cycles": cycles,
    }
    return _rounded(data)


def protocol_data(protocol: Protocol) -> Any:
    keys = ("level", "amplitude", "cycles", "first_cycle", "last_cycle")
    levels = [dict(zip(keys, row, strict=True)) for row in tables.protocol_table(protocol).rows]
    return _rounded({"control": protocol.control, "levels": levels})


def _aligned(rows: list[list[str]], named: bool = False) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(c.ljust(widths[k]) if named and not k else c.rjust(widths[k]) for k, c in enumerate(row)).rstrip()
        for row in rows
    ]


def record_text(analysis: Analysis, units: System) -> str:
    cycles = tables.cycles_table([analysis]).unnamed()
    blocks = [
        [analysis.record.name],
        _aligned(tables.results(analysis, units), named=True),
        _aligned(cycles.shown(units)) if cycles.rows else [],
        list(tables.method(analysis, units)),
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)


def protocol_text(protocol: Protocol, units: System) -> str:
    return "\n".join(
        [*_aligned(tables.protocol_table(protocol).shown(units)), tables.protocol_outcome(protocol, units)]
    )
