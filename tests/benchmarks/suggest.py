"""Suggest layout on the whole built-in catalogue, with no result remembered between calls."""

import time

import numpy as np

from retrofit_gui.checks.analysis import forget
from retrofit_gui.design.brief import Brief
from retrofit_gui.design.suggest import suggest
from retrofit_gui.files.examples import EXAMPLES
from retrofit_gui.model.catalogue import Catalogue, for_design
from tests.benchmarks.timing import milliseconds, report
from tests.weak_beams import overloaded


def main():
    briefs = [Brief(material, for_design(Catalogue())) for material in ("frp", "steel")]
    for name in ("aci-440-flexure", "aci-440-shear", "three-spans"):
        project = EXAMPLES[name].load()
        bare = project.members[0].changed(parts=[part for part in project.members[0].parts if not part.added])
        for brief in briefs:
            # A new name keeps the engine from recognising the beam.
            def search(turn, progress=None, project=project, bare=bare, brief=brief):
                forget()
                return suggest(project, bare.changed(name=str(turn)), brief, progress)

            times, trials = milliseconds(search, 3), []
            layouts = len(search(9, trials.append).options)
            report(f"{name}, {brief.material}: {layouts} layouts from {len(trials)} trials", times)
    for brief in briefs:
        times = []
        for project in map(overloaded, range(20)):
            start = time.process_time()
            suggest(project, project.members[0], brief)
            times.append(1e3 * (time.process_time() - start))
        report(f"20 beams of one to three spans, {brief.material}, processor time", np.array(times))
