"""Refit the models of expected strength, and remake the figures and tables of docs/validation.md.

`python installer/start.py dev installer.upkeep.calibrate FOLDER`, where the folder holds the five tables of tests.
"""

import json
import sys
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

import numpy as np
from scipy.optimize import least_squares

from installer.upkeep import validation_page
from retrofit_gui.files.specimens import read_specimens
from retrofit_gui.laboratory.predictions import Prediction, estimates, predict
from retrofit_gui.mechanics.arrays import Floats
from retrofit_gui.mechanics.mean_strength import Coefficients
from retrofit_gui.studies.expected import calibration
from retrofit_gui.studies.expected.calibration import FAMILIES, MEASURES, Family, Tests
from retrofit_gui.studies.expected.estimate import Estimate

FOLDS = 10
# Each fit's tables, and its coefficients with their starting values. Flexure builds on the bond that comes before it.
STAGES: list[tuple[list[Family], dict[str, float]]] = [
    (["frp-bond"], {"k_G": 0.15, "k_τ": 2, "K_0": 20_000, "b_e": 50}),
    (["frp-flexure"], {"k_IC": 1.5, "L_0": 300, "k_u": 0.8}),
    (
        ["rc-shear", "deep-beams", "frp-shear"],
        {"k_c": 1, "d_0": 200, "k_w": 0.5, "k_R": 0.5, "k_U": 0.3, "k_S": 0.15}
        | {"k_s": 2, "k_b": 0.5, "n": 1.4, "k_v": 0.5, "k_h": 0.2},
    ),
]
# These are assumed, or do not vary.
_NO_RANGE = {("frp-shear", "steel"), ("rc-shear", "stirrups")}


@dataclass(frozen=True)
class Case:
    family: Family
    fold: int
    test: float
    estimate: Estimate
    prediction: Prediction


def folds(groups: Sequence[str]) -> list[int]:
    """The groups are dealt out in alphabetical order, so that no programme is on both sides of a split."""
    order = {group: k % FOLDS for k, group in enumerate(sorted(set(groups)))}
    return [order[group] for group in groups]


def read(folder: Path, family: Family) -> list[Case]:
    """Every row is kept. One that cannot be built stops the fit."""
    table = read_specimens(folder / f"{family}.csv")
    groups = [row.text("reference") or f"{row['bw_mm']:.0f}x{row['d_mm']:.0f}" for row in table.rows]
    cases = []
    for row, item, fold in zip(table.rows, predict(table.layout, table.rows), folds(groups), strict=True):
        if not (item.project and item.test and item.expected):
            sys.exit(f"{family}.csv, line {row.line}: {item.problem.text() if item.problem else 'no test value'}")
        estimate = estimates(item.project, item.project.members[0], table.layout.checks)[0]
        cases.append(Case(family, fold, item.test, estimate, item))
    return cases


def ratios(cases: Sequence[Case], k: Coefficients) -> Floats:
    return np.array([case.test / case.estimate.strength(k) for case in cases])


def fit(cases: Sequence[Case], start: Coefficients, fixed: Coefficients) -> dict[str, float]:
    """By least gamma deviance, which weighs relative errors and makes test/expected average 1."""

    def named(logs: Floats) -> dict[str, float]:
        return dict(zip(start, np.exp(logs).tolist(), strict=True))

    def residuals(logs: Floats) -> Floats:
        found = ratios(cases, {**fixed, **named(logs)})
        deviance: Floats = np.sign(found - 1) * np.sqrt(np.maximum(2 * (found - 1 - np.log(found)), 0.0))
        return deviance

    solution = least_squares(residuals, np.log(list(start.values())), diff_step=[1e-5] * len(start), ftol=1e-6)
    return {name: float(f"{value:.3g}") for name, value in named(solution.x).items()}


def left_out(cases: Sequence[Case], start: Coefficients, fixed: Coefficients) -> Floats:
    """Test/expected for each case, by coefficients fitted without its fold."""
    found, fold_of = np.zeros(len(cases)), np.array([case.fold for case in cases])
    for fold in np.unique(fold_of):
        k = fit([case for case in cases if case.fold != fold], start, fixed)
        found[fold_of == fold] = ratios([case for case in cases if case.fold == fold], {**fixed, **k})
    return found


def _interval(found: Floats) -> tuple[float, float]:
    low, high = np.quantile(found, [0.05, 0.95]).round(2).tolist()
    return low, high


def _tests(family: Family, cases: list[Case], found: Floats) -> Tests:
    ranges = {
        name: [float(f"{end(case.estimate.measures[name] for case in cases):.4g}") for end in (min, max)]
        for name in MEASURES
        if name in cases[0].estimate.measures and (family, name) not in _NO_RANGE
    }
    return Tests(len(cases), round(float(found.std() / found.mean()), 3), *_interval(found), ranges)


def _as_left_out(cases: list[Case], found: Floats) -> list[Prediction]:
    """Each with an interval that is drawn from the other folds too."""
    fold_of = np.array([case.fold for case in cases])
    return [
        replace(case.prediction, expected=value, interval=(low * value, high * value))
        for case, value in zip(cases, ([case.test for case in cases] / found).tolist(), strict=True)
        for low, high in [_interval(found[fold_of != case.fold])]
    ]


def main(folder: Path) -> None:
    k: dict[str, float] = {}
    tests: dict[Family, Tests] = {}
    results: dict[Family, validation_page.Results] = {}
    for families, start in STAGES:
        print("Fitting", ", ".join(families), file=sys.stderr)
        cases = [case for family in families for case in read(folder, family)]
        found = left_out(cases, start, k)
        k |= fit(cases, start, k)
        for family in families:
            own, theirs = [c for c in cases if c.family == family], found[[c.family == family for c in cases]]
            tests[family] = _tests(family, own, theirs)
            measures = [case.estimate.measures for case in own]
            results[family] = validation_page.Results(_as_left_out(own, theirs), measures, ratios(own, k).tolist())
    data = {"coefficients": k, "tests": {family: asdict(tests[family]) for family in FAMILIES}}
    calibration.FILE.write_text(json.dumps(data, indent=1, ensure_ascii=False) + "\n", "utf-8")
    calibration.calibration.cache_clear()
    validation_page.write({family: results[family] for family in FAMILIES})


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
