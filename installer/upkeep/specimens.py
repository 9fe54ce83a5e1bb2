"""Print the tables of the theses' tests in the manual: `python installer/start.py dev installer.upkeep.specimens`."""

from collections.abc import Iterator

from retrofit_gui.checks.engine import analyse
from retrofit_gui.files.theses import (
    FLORES,
    MOLINA,
    PONCE,
    PROANO,
    SHEAR_SPAN,
    example_beam,
    flores_beam,
    molina_beam,
    proano_beam,
)
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.units import KGF
from retrofit_gui.studies.across_crack import diagonal_crack, strips_cut
from retrofit_gui.studies.along_plate import AlongPlate
from retrofit_gui.studies.response import section_response


def _beside(test: float, predicted: float, digits: int = 0) -> str:
    return f"{predicted:.{digits}f} ({test / predicted:.2f})"


def proano() -> Iterator[str]:
    for name, fc, count, area, frp, test, failure in PROANO:
        result = analyse(proano_beam(fc, count, area, frp), "aci318-14", "test")
        moments = [result["flexure.sagging"].capacity or 0.0, section_response(result, 1400)[1][-1].moment.max()]
        cells = [_beside(test, 2e-3 * moment / SHEAR_SPAN) for moment in moments]
        cells.append(_beside(test, 148.9 * AlongPlate(result, Ref("parts", 1)).failure.factor) if frp else "")
        yield f"| {name} | {test:g} | {failure} | {' | '.join(cells)} |"


def flores() -> Iterator[str]:
    for name, strapped, test in FLORES:
        result = analyse(flores_beam(strapped), "aci318-14", "test", 600)
        details = next(check for check in result.checks_at(600) if check.id == "shear").details
        by_law = sum(strip.shear for strip in strips_cut(result, diagonal_crack(result)))
        straps = (details["Vstraps"], details.get("straps_eq_3_13", 0.0), by_law)
        yield f"| {name} | {test} | {' | '.join(_beside(test, (details['Vc'] + share) / KGF) for share in straps)} |"


def molina() -> Iterator[str]:
    for name, (*_layout, test, failure) in MOLINA.items():
        cells = []
        for keep in (True, False):
            coupled = analyse(molina_beam(name, keep_concrete=keep, keep_psi=True), "aci318-14", "test").regions.coupled
            assert coupled
            stage = coupled.after
            cells += [f"{2e-3 * stage.yielding:.1f}"] * keep
            cells.append(f"{_beside(test, 2e-3 * stage.plateau, 1)}, {'flexure' if stage.ductile else 'shear'}")
        yield f"| {name} | {test:g} | {failure} | {' | '.join(cells)} |"


def ponce() -> Iterator[str]:
    for name, failure in PONCE.items():
        result = analyse(example_beam(f"ponce-{name.lower()}"), "aci318-19", "test")
        cracks = result.regions.dapped[0]
        force = cracks.nib.force
        by_pci = force / max(row.used for rows in cracks.rows.values() for row in rows)
        cells = (
            _beside(force / 1e3 / KGF, found / 1e3 / KGF, 2)
            for found in (result["dapped_end.truss"].capacity or 0.0, by_pci, cracks.as_corbel)
        )
        yield f"| {name} | {force / 1e3 / KGF:.2f} | {failure} | {' | '.join(cells)} |"


if __name__ == "__main__":
    print(*proano(), "", *flores(), "", *ponce(), "", *molina(), sep="\n")
