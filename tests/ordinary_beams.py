"""Seeded ordinary beams under drawn loads, and their forces by the stiffness method, which the program does not use."""

import random
from itertools import pairwise

import numpy as np

from tests.beams import bars, beam, plate, point, rectangle, stirrups, uniform, wrap


def ordinary_beam(seed, with_frp=True):
    """One to three spans, or a cantilever. Bars are cut off and stirrups are zoned, as in a building."""
    pick = random.Random(seed)
    height, width = pick.choice([450, 500, 600]), pick.choice([0, 300, 400, 600])
    count = pick.choice([0, 1, 1, 1, 2, 2, 3])
    centres = (width / 2 + np.cumsum([0, *(100 * pick.randint(45, 65) for _ in range(count))])).tolist()
    overhang = 100 * pick.randint(16, 24) if count == 0 or pick.random() < 0.25 else 0
    length = centres[-1] + width / 2 + overhang
    framed = count == 0 or pick.random() < 0.55
    kind = "fixed" if framed else "pin"
    supports = [{"kind": kind, "x": x, "width": width, "integral": framed and width > 0} for x in centres]
    if framed and count > 1 and pick.random() < 0.5:
        supports[1:-1] = [support | {"kind": "pin"} for support in supports[1:-1]]
    loads = [uniform(pick.uniform(8, 26)), uniform(pick.uniform(4, 14), "live")]
    depth, top = height - 55, {"depth": 55, "fy": 420}
    parts = [
        bars(count=pick.choice([2, 3, 4]), depth=depth, fy=420),
        bars(count=2, diameter=pick.choice([16, 20]), **top),
    ]
    near, far = pick.choice([100, 150]), pick.choice([150, 190])
    edges = [0.0]
    for left, right in pairwise(centres):
        span = right - left
        edges += [left + span / 4, right - span / 4]
        if pick.random() < 0.35:
            x = left + 50 * round(span * pick.uniform(0.36, 0.64) / 50)
            loads += [point(pick.uniform(15e3, 60e3), x), point(pick.uniform(8e3, 30e3), x, "live")]
        if with_frp and pick.random() < 0.35:
            parts.append(plate(start=left + width / 2 + 150, end=right - width / 2 - 150, width=50))
        if with_frp and pick.random() < 0.25:
            parts.append(wrap(start=left + width / 2, end=left + 1500))
    for k, (start, end) in enumerate(pairwise([*edges, length])):
        parts.append(stirrups(start=start, end=end, spacing=far if k % 2 else near))
    for x in centres:
        reach = 100 * pick.randint(11, 20)
        parts.append(bars(count=2, start=max(x - reach, 0), end=min(x + reach, length), **top))
    return beam(length=length, section=rectangle(300, height), fc=25, supports=supports, loads=loads, parts=parts)


def _held(support):
    """A column cast with the beam clamps it at its faces."""
    if support.kind == "fixed" and support.integral:
        return [support.x - support.width / 2, support.x + support.width / 2]
    return [support.x]


def _diagram(drawn, nodes, loads, start, end):
    """Under those of the `loads` that lie from `start` to `end`. Every node is a station, given on both its sides."""
    size = 2 * len(nodes)
    stiffness, forces, elements = np.zeros((size, size)), np.zeros(size), []
    spread = sum(load.w for load in loads if load.kind == "uniform")
    for k, (left, right) in enumerate(pairwise(nodes)):
        s, w = right - left, spread * (start < (left + right) / 2 < end)
        shape = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
        own = np.array(shape) * np.outer([1, s, 1, s], [1, s, 1, s]) / s**3
        nodal = -w * np.array([s / 2, s * s / 12, s / 2, -s * s / 12])
        stiffness[2 * k : 2 * k + 4, 2 * k : 2 * k + 4] += own
        forces[2 * k : 2 * k + 4] += nodal
        elements.append((own, nodal))
    for load in loads:
        if load.kind == "point" and start < load.x < end:
            forces[2 * nodes.index(load.x)] -= load.P
    free = np.ones(size, dtype=bool)
    for support in drawn.supports:
        for x in _held(support):
            free[2 * nodes.index(x) : 2 * nodes.index(x) + 1 + (support.kind == "fixed")] = False
    moved = np.zeros(size)
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], forces[free])
    found = {"x": [], "V": [], "M": []}
    for k, (own, nodal) in enumerate(elements):
        ends = own @ moved[2 * k : 2 * k + 4] - nodal
        found["x"] += nodes[k : k + 2]
        found["V"] += [round(ends[0], 1), round(-ends[2], 1)]
        found["M"] += [round(-ends[1], -1), round(ends[3], -1)]
    return found


def own_table(drawn):
    """Dead load, and live load span by span, at stations about 0.5 m apart."""
    centres = [support.x for support in drawn.supports]
    places = {0.0, drawn.length, *centres, *(x for support in drawn.supports for x in _held(support))}
    places |= {load.x for load in drawn.loads if load.kind == "point"}
    nodes = [0.0]
    for left, right in pairwise(sorted(places)):
        nodes += np.linspace(left, right, max(round((right - left) / 500), 1) + 1)[1:].tolist()
    dead, live = ([load for load in drawn.loads if load.case == case] for case in ("dead", "live"))
    diagrams = [{"case": "D", "role": "dead", **_diagram(drawn, nodes, dead, 0, drawn.length)}]
    for k, (start, end) in enumerate(pairwise(sorted({0.0, drawn.length, *centres}))):
        diagrams.append({"case": f"L{k}", "role": "live", **_diagram(drawn, nodes, live, start, end)})
    return {"kind": "table", "diagrams": diagrams}
