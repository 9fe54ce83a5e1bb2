"""The same problems here and in other libraries, side by side. Each time includes assembly, but not imports."""

import time
import warnings
from functools import partial

import numpy as np
from pytest import approx

from retrofit_gui.studies.response import moment_curvature
from retrofit_gui.studies.stress_field import stress_field
from tests import peers
from tests.beams import peer_block, peer_section
from tests.benchmarks.checks import all_checks, three_spans


def compare(name, ours, rivals, rounds=30):
    """They take turns, since a shared machine's speed drifts. Each is timed on its second call in a row."""
    times = {work: [] for work in (ours, *rivals.values())}
    for _ in range(rounds):
        for work, own in times.items():
            work()
            start = time.perf_counter()
            work()
            own.append(1e3 * (time.perf_counter() - start))
    here = np.median(times[ours])
    print(f"{name}: {here:.2f} ms")
    for rival, work in rivals.items():
        print(f"  {rival}: {np.median(times[work]):.2f} ms, {np.median(times[work]) / here:.2f} times as long")


def main():
    warnings.simplefilter("ignore")
    bending, block = peer_section().bending[0], peer_block()
    layers, meshed = bending.steel.at(np.array([0])), peers.structuralcodes_section("fiber")
    fiber = {
        "structuralcodes, fiber, meshed already": meshed.calculate_bending_strength,
        "structuralcodes, fiber": lambda: peers.structuralcodes_section("fiber").calculate_bending_strength(),
    }
    marin = {"structuralcodes, marin": lambda: peers.structuralcodes_section("marin").calculate_bending_strength()}

    def strength():
        return bending.crushing(layers, bending.profile).balanced().moments(layers).sum()

    def curve():
        return moment_curvature(bending, 0, False)

    last = curve().curvature[-1]
    assert strength() == approx(abs(meshed.calculate_bending_strength().m_y), rel=0.02)
    assert curve().moment[-1] == approx(peers.opensees_moments(last)[-1], rel=0.002)
    assert peers.opensees_beam() == approx(peers.scikit_fem_beam()[50, -1, 1])
    compare("Ultimate moment of a section", strength, fiber)
    for beam in three_spans()[::2]:
        name = f"All checks of a three-span beam of {len(beam.parts)} parts, against one section"
        compare(name, partial(all_checks, beam), fiber | marin)
    compare("100-point moment-curvature", curve, {"OpenSeesPy": lambda: peers.opensees_moments(last)}, 200)
    slow = {"structuralcodes, fiber": lambda: meshed.calculate_moment_curvature(num_pre_yield=10, num_post_yield=90)}
    compare("100-point moment-curvature", curve, slow, 3)
    solvers = {"scikit-fem": peers.scikit_fem_beam, "OpenSeesPy": peers.opensees_beam}
    compare("100 × 16 plane stress", lambda: stress_field(block), solvers)
