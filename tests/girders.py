"""Seeded members that need a truss: ordinary girders with a secondary beam near a column, and light deep beams."""

import random

from retrofit_gui.checks.engine import analyse
from retrofit_gui.model.parts import Truss
from tests.beams import bars, beam, fixed, pins, point, rectangle, stirrups, uniform

SECTIONAL = ("flexure.sagging", "flexure.hogging", "shear")


def _sectional_ratio(member):
    """An empty truss is drawn over the member, so that none is searched for."""
    nodes = [{"x": x, "depth": 0} for x in (0, member.length)]
    empty = Truss(nodes=nodes, replaces_shear=False)
    checks = designed(member.changed(parts=[*member.parts, empty])).checks
    return max(check.utilisation for check in checks if check.id in SECTIONAL)


def _scaled_to(make, ratio):
    """The member whose point load brings the worst of flexure and shear to this ratio."""
    force = 100e3
    for _ in range(8):
        force *= ratio / _sectional_ratio(make(force))
    return make(round(force, -1))


def girder(seed, ratio=0.75):
    """Fixed ends for an even seed, and pins for an odd one. The secondary beam lies 0.8 h to 2 h from a column."""
    chance = random.Random(seed)
    height, width = chance.choice([500, 550, 600, 700, 800]), chance.choice([250, 300, 350, 400])
    length, fc = chance.randrange(5400, 8401, 100), chance.choice([21, 25, 28, 35])
    size, count = chance.choice(["#6", "#7", "#8"]), chance.choice([3, 4])
    x = 400 + 10 * round(chance.uniform(0.08, 0.2) * height)
    parts = [
        bars(count=count, size=size, depth=height - 60, fy=420),
        bars(count=2 if seed % 2 else count, size=size, depth=60, fy=420),
        stirrups(area=71, spacing=chance.choice([100, 125, 150, 200])),
    ]
    supports = pins(200, length - 200, width=400) if seed % 2 else fixed(200, length - 200, width=400, integral=True)
    spread = [uniform(chance.choice([3, 4, 6])), uniform(2, "live")]

    def make(force):
        loads = [*spread, point(force, x, bearing=250), point(0.6 * force, x, "live", bearing=250)]
        fields = {"section": rectangle(width, height), "supports": supports, "parts": parts, "loads": loads}
        return beam(length=length, fc=fc, self_weight=True, **fields)

    return _scaled_to(make, ratio)


def deep_beam(seed, ratio=0.3):
    """One or two deep spans, perhaps with an overhang, under one to four point loads."""
    chance = random.Random(seed)
    height = chance.randrange(900, 2001, 100)
    spans = [10 * round(chance.uniform(0.15, 0.38) * height) for _ in range(chance.choice([1, 1, 2]))]
    places = [200 + sum(spans[:k]) for k in range(len(spans) + 1)]
    length = places[-1] + chance.choice([200, 200, 200, height])
    parts = [
        bars(count=4, size="#8", depth=height - 80, fy=420),
        bars(count=4, size="#7", depth=80, fy=420),
        stirrups(area=129, spacing=chance.choice([150, 200, 250])),
    ]
    shares = [
        (chance.uniform(0.3, 1), chance.randrange(450, length - 450, 10), chance.choice(["dead", "live"]))
        for _ in range(chance.randint(1, 4))
    ]
    spread = [uniform(chance.choice([5, 20]))]

    def make(force):
        loads = [*spread, *(point(share * force, x, case, bearing=300) for share, x, case in shares)]
        fields = {"section": rectangle(350, height), "supports": pins(*places, width=400), "parts": parts}
        return beam(length=length, fc=28, self_weight=True, loads=loads, **fields)

    return _scaled_to(make, ratio)


def designed(member):
    return analyse(member, "aci318-19", "design")


def truss_checks(result):
    """Those that the choice of truss decides."""
    return [check for check in result.checks if check.id == "deep_span" or check.id.startswith("truss.")]
