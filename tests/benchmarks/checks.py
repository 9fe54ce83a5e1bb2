"""All checks of a strengthened three-span beam, with no result remembered between calls."""

from retrofit_gui.checks.analysis import forget
from retrofit_gui.checks.engine import analyse
from retrofit_gui.files.examples import EXAMPLES
from tests.benchmarks.timing import milliseconds, report


def three_spans():
    """Continuous bars, stirrups, a plate and a wrap; then with bars cut off over the supports, and straps; then all."""
    whole = EXAMPLES["three-spans"].load().members[0]
    choices = [(0, 1, 4, 5, 8), (0, 1, 2, 3, 4, 5, 8, 11), range(len(whole.parts))]
    return [whole.changed(parts=[whole.parts[k] for k in kept]) for kept in choices]


def all_checks(beam):
    forget()
    return analyse(beam, "aci318-19", "design")


def main():
    for beam in three_spans():
        result = all_checks(beam)
        times = milliseconds(lambda _turn, beam=beam: all_checks(beam), 300)
        count = len({*result.x, *result.shear.stations})
        report(f"All {len(result.checks)} checks, {len(beam.parts)} parts, {count} stations", times)
