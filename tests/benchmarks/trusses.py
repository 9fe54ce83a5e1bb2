"""How many seeded members that are sound by their sections have no truss that passes, and what the search costs."""

from statistics import median
from time import process_time

from retrofit_gui.checks.records import Status
from tests.girders import deep_beam, designed, girder, truss_checks


def _sweep(title, members):
    failing, times = [], []
    for seed, member in enumerate(members):
        began = process_time()
        result = designed(member)
        times.append(process_time() - began)
        if any(check.status is not Status.PASS for check in truss_checks(result)):
            failing.append((seed, result["deep_span"]))
    print(f"{title}: {len(failing)} of {len(times)} do not pass; median {median(times):.3f} s, most {max(times):.2f} s")
    for seed, check in failing:
        print(f"  seed {seed}: {check.utilisation or float('nan'):.2f}. {check.note.text()}")


def main():
    _sweep("Girders with a secondary beam near a column, at 0.75 by sections", map(girder, range(120)))
    _sweep("Deep beams at 0.3 by sections", map(deep_beam, range(200)))


if __name__ == "__main__":
    main()
