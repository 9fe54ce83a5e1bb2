"""Files past each limit, and the heaviest within them: the process time and peak memory of a process that reads one.

Each is read under a cap on memory. Name parts of the cases' names to run only those.
"""

import os
import random
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

CAP = 2 * 2**30
_LENGTH = 200_000
_CASES = ("dead", "live", "roof_live", "snow", "rain", "wind", "seismic")


def _within():
    """For each case, its reader and its maker. `check` also checks every member, and `mesh` solves a stress field."""
    from tests import oversized as big
    from tests.beams import anchors, bars, beam_data, pins, plate, point, stirrups, uniform, wrap

    chance, steel = random.Random(1), [bars(), bars(depth=50)]

    def zones(part, count, **fields):
        return [part(start=_LENGTH * k // count, end=_LENGTH * (k + 1) // count, **fields) for k in range(count)]

    def spans(parts, loads=0, **fields):
        points = [point(1000, chance.randrange(_LENGTH), _CASES[k % 7]) for k in range(loads)]
        supports = pins(*(_LENGTH * k // 30 for k in range(31)))
        return big.long_beam(supports=supports, parts=parts, loads=points or [uniform(10, "live")], **fields)

    def record():
        return b"mm,kN\n" + "".join(f"{k % 997 / 50:.4f},{k % 991 / 5:.3f}\n" for k in range(10**6)).encode()

    def building():
        from retrofit_gui.files import documents
        from retrofit_gui.files.examples import EXAMPLES

        one = EXAMPLES["three-spans"].load()
        members = tuple(one.members[0].model_copy(update={"name": f"B{k}"}) for k in range(10_000))
        return documents.dumps(one.model_copy(update={"members": members}))

    rows = [anchors(spacing=1000, depth=30 + 45 * k, diameter=6) for k in range(9)]
    moving = [point(1e4, 100 * k + 50, _CASES[k % 7]) for k in range(58)]
    return {
        "10,000 strengthened three-span beams": ("project", building),
        "a record of a million points": ("record", record),
        "a workbook of a million points": ("record", lambda: big.workbook([big.PAIR * 1000] * 1000)),
        "30 spans, 500 loads, 180 parts": (
            "check",
            lambda: spans(
                steel + zones(stirrups, 60) + zones(plate, 60) + zones(wrap, 58, width=100, spacing=200), 500
            ),
        ),
        "2000 anchors among 8000 strips and stirrups": (
            "check",
            lambda: spans([*steel, stirrups(spacing=34), wrap(width=50, spacing=101), anchors(spacing=101)]),
        ),
        "20 overlapping zones": (
            "check",
            lambda: spans([*steel, stirrups(), *rows, *(wrap(width=100, spacing=1000, top=k) for k in range(10))]),
        ),
        "200 corners and 200 layers of bars": (
            "check",
            lambda: spans([bars(start=37 * k, depth=100 + 2 * k) for k in range(200)], section=big.circle(200)),
        ),
        "30 spans that need trusses, under 500 loads of 7 cases": (
            "check",
            lambda: spans([bars(start=37 * k, depth=100 + 2 * k) for k in range(200)], 500, section=big.circle(200)),
        ),
        "30 spans, each with a load beside both supports, whose trusses all need a search": (
            "check",
            lambda: big.long_beam(
                supports=pins(*(_LENGTH * k // 30 for k in range(31)), width=300),
                parts=[*steel, stirrups()],
                loads=[
                    point(2e5, _LENGTH * k // 30 + x, case, bearing=250)
                    for k in range(30)
                    for x in (1000, _LENGTH // 30 - 1000)
                    for case in ("dead", "live")
                ],
            ),
        ),
        "three drawn trusses of 990 members, under 7 cases": (
            "check",
            lambda: big.project(beam_data(parts=[*steel, stirrups(), *[big.lattice(112)] * 3], loads=moving)),
        ),
        "125 diagrams of 2000 stations": (
            "check",
            lambda: big.project(beam_data(1999, forces=big.given(125, 2000), parts=[*steel, stirrups()])),
        ),
        "2000 diagrams of 125 stations": (
            "check",
            lambda: big.project(beam_data(124, forces=big.given(2000, 125), parts=[*steel, stirrups()])),
        ),
        "a mesh of 60,000 elements": (
            "mesh",
            lambda: big.project(
                beam_data(3000, parts=[*steel, stirrups(spacing=10)], loads=[uniform(10)], studies={"mesh_size": 5})
            ),
        ),
        "a drawing with 4900 crossings": ("dxf", lambda: big.drawing(big.mesh(70))),
        "an image of 64 megapixels": ("image", lambda: big.png(8000)),
    }


def _cases():
    from tests.oversized import CASES

    return {name: case[:3] for name, case in CASES.items()} | {name: (*case, "") for name, case in _within().items()}


def _read(kind, path):
    from retrofit_gui.model.problems import BadInput
    from tests.oversized import reader

    resource.setrlimit(resource.RLIMIT_DATA, (CAP, CAP))
    try:
        found = reader("project" if kind in ("check", "mesh") else kind)(path)
    except BadInput as error:
        return print(str(error)[-2000:])
    if kind in ("check", "mesh"):
        from retrofit_gui.checks.engine import check_member

        result = check_member(found[0], found[0].members[0])
        if kind == "mesh":
            from retrofit_gui.studies.stress_field import stress_field

            assert stress_field(result).strains.size == 3 * 60_000
    return None


def _child(*arguments):
    """What it prints, its exit status, its process time, and its peak memory in MB."""
    command = [sys.executable, "-m", __spec__.name, "--child", *map(str, arguments)]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8", env=environment) as child:
        printed, (_pid, status, used) = child.stdout.read(), os.wait4(child.pid, 0)
    return (
        printed,
        status,
        used.ru_utime + used.ru_stime,
        used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10),
    )


def main(*words):
    """A child inherits its parent's peak memory, so this process imports and makes nothing itself."""
    wrong, refusals = [], []
    with tempfile.TemporaryDirectory() as folder:
        for line in _child("make", folder, *words)[0].splitlines():
            path, name, kind, says = line.split("\t")
            printed, status, seconds, megabytes = _child("read", kind, path)
            as_meant = not status and (says in printed if says else not printed)
            outcome = ("refused" if says else "done") if as_meant else f"WRONG ({printed.strip()[-300:]})"
            print(f"{kind}, {name}: {outcome} in {seconds:.1f} s, {megabytes:.0f} MB", flush=True)
            wrong += [name] * (not as_meant)
            refusals += [(seconds, megabytes)] * bool(says)
    if refusals:
        times, sizes = map(sorted, zip(*refusals, strict=True))
        print(
            f"{len(times)} refusals, start-up included: median {times[len(times) // 2]:.1f} s, "
            f"slowest {times[-1]:.1f} s, largest {sizes[-1]:.0f} MB"
        )
    assert not wrong, wrong


def _make(folder, *words):
    for k, (name, (kind, make, says)) in enumerate(_cases().items()):
        if not words or any(word in f"{kind}, {name}" for word in words):
            (path := Path(folder) / str(k)).write_bytes(make())
            print(path, name, kind, says, sep="\t")


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["--child", "make", *rest]:
            _make(*rest)
        case ["--child", "read", kind, path]:
            _read(kind, Path(path))
        case words:
            main(*words)
