"""Seeded building beams as file data, and other ways to draw the same beam. None of this uses the program."""

import random
from itertools import pairwise

from tests.beams import PLATE, SHEET, beam_data, plate, point, rectangle, uniform, wrap

CODES = ("aci318-19", "nsr-10", "e060", "ntc-2023", "aci318-14", "ntc-2017", "en1992-2004")


def building_beam(seed):
    """One or two spans on columns or bearings, with cut-off bars, zones of stirrups, and often FRP."""
    pick = random.Random(seed)
    width, height, column = pick.choice([300, 350, 400]), pick.choice([500, 600, 700]), pick.choice([400, 500, 600])
    section = rectangle(width, height)
    if pick.random() < 0.4:
        section |= {"shape": "tee", "flange_width": pick.choice([900, 1500, 2400]), "flange_thickness": 120}
    centres = [column / 2]
    for _span in range(pick.choice([1, 1, 2])):
        centres.append(centres[-1] + 100 * pick.randint(48, 72))
    length, framed = centres[-1] + column / 2, pick.random() < 0.6
    supports = [{"kind": "pin", "x": x, "width": column, "integral": framed} for x in centres]
    for end in (supports[0], supports[-1]) if framed else ():
        end["kind"] = "fixed"

    def layer(count, size, depth, start=0, end=length):
        return {"kind": "bars", "count": count, "size": size, "depth": depth, "fy": 420, "start": start, "end": end}

    def zone(start, spacing, count):
        end = start + spacing * count
        return {"kind": "stirrups", "size": "#3", "fy": 420, "spacing": spacing, "start": start, "end": end}

    parts = [layer(pick.choice([3, 4]), pick.choice(["#5", "#6", "#7"]), height - 60), layer(2, "#6", 60)]
    for x in centres if framed else centres[1:-1]:
        reach = 100 * pick.randint(16, 24)
        parts.append(layer(pick.choice([2, 2, 3]), "#6", 60, max(x - reach, 0), min(x + reach, length)))
    loads = [uniform(pick.uniform(10, 30)), uniform(pick.uniform(5, 18), "live")]
    for left, right in pairwise(centres):
        start, end = left + column / 2, right - column / 2
        near, far = pick.choice([100, 125, 150]), pick.choice([175, 200, 250])
        first, step = pick.choice([0, 50]), pick.choice([0, near])
        parts += [zone(start + first, near, 8), zone(end - first - 8 * near, near, 8)]
        parts.append(zone(start + first + 8 * near + step, far, 0) | {"end": end - first - 8 * near - step})
        if pick.random() < 0.3:
            loads.append(point(pick.uniform(20e3, 60e3), 50 * round((left + right) / 100) + 100))
        if pick.random() < 0.6:
            material, strip = pick.choice([(PLATE, 50), (SHEET, 100)])
            parts.append(plate(material=material, width=strip, count=2, start=start + 100, end=end - 100))
        if pick.random() < 0.6:
            plies, reach = pick.choice([1, 2]), 100 * pick.randint(10, 18)
            parts += [wrap(start=start, end=start + reach, plies=plies), wrap(start=end - reach, end=end, plies=plies)]
    fc = pick.choice([21, 28])
    return beam_data(length, fc, section=section, supports=supports, loads=loads, parts=parts, self_weight=True)


def _each(kind, redraw):
    """A way to redraw a beam, from a way to redraw each of its parts of one kind."""

    def redrawn(data):
        parts = [new for part in data["parts"] for new in (redraw(part) if part["kind"] == kind else [part])]
        return data | {"parts": parts}

    return redrawn


def _cut(part, at, lap=0):
    return [part | {"end": at + lap}, part | {"start": at}]


def _interleaved(zone):
    """The odd stirrups and the even ones. Both ends of a zone have a stirrup."""
    spacing, start, end = zone["spacing"], zone["start"], zone["end"]
    if (end - start) % spacing:
        return [zone]
    odd = (end - start) % (2 * spacing)
    first, second = {"end": end - odd}, {"start": start + spacing, "end": end - spacing + odd}
    return [zone | {"spacing": 2 * spacing} | ends for ends in (first, second)]


def _one_by_one(data):
    split = _each("bars", lambda layer: [layer | {"count": 1}] * layer["count"])(data)
    return split | {"parts": split["parts"][1::2] + split["parts"][::2]}


def _mirrored(data):
    length = data["length"]

    def flipped(item):
        if "x" in item:
            return item | {"x": length - item["x"]}
        return item | {"start": length - item["end"], "end": length - item["start"]} if "start" in item else item

    mirrored = {name: [flipped(item) for item in data[name]] for name in ("parts", "loads", "supports")}
    return data | mirrored | {"supports": mirrored["supports"][::-1]}


REDRAWINGS = {
    "layers split": _each("bars", lambda layer: [layer | {"count": n} for n in (1, layer["count"] - 1)]),
    "bars one by one, shuffled": _one_by_one,
    "stirrups split": _each("stirrups", lambda zone: _cut(zone, zone["start"] + 3 * zone["spacing"])),
    "stirrups interleaved": _each("stirrups", _interleaved),
    "sheets butted": _each("frp_wrap", lambda sheet: _cut(sheet, sheet["start"] + 400)),
    "sheets lapped by 1 mm": _each("frp_wrap", lambda sheet: _cut(sheet, sheet["start"] + 400, lap=1)),
    "plates abreast": _each("frp_plate", lambda strips: [strips | {"count": 1}] * strips["count"]),
    "order reversed": lambda data: data | {name: data[name][::-1] for name in ("parts", "loads")},
    "mirrored": _mirrored,
}
