"""The specimens of the five theses, built from the examples, with what was measured."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from retrofit_gui.checks.engine import analyse
from retrofit_gui.files.examples import EXAMPLES
from retrofit_gui.laboratory.predictions import Prediction, estimates
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.catalogue import frp_system
from retrofit_gui.model.messages import Invalid, Msg
from retrofit_gui.model.parts.bonded import DESIGN_BOND_STRESS
from retrofit_gui.model.problems import Problem
from retrofit_gui.model.project import CodeId, Project
from retrofit_gui.model.units import FORCE, KGF

# Name, f'c, number of bars, area of each, FRP, and the measured total load in kN with the way the beam failed.
PROANO = [
    ("Control", 42.21, 2, 285.0, None, 117.4, "crushing"),
    ("1A", 44.59, 2, 285.0, "plate", 148.9, "debonding in the span"),
    ("1B", 45.72, 2, 285.0, "sheet", 196.0, "cover separation"),
    ("2A", 44.53, 8, 71.25, "plate", 152.8, "debonding in the span"),
    ("2B", 43.50, 8, 71.25, "sheet", 168.0, "cover separation"),
    ("3A", 47.76, 2, 126.7, "sheet", 170.0, "cover separation"),
    ("3B", 37.20, 2, 126.7, "sheet", 138.0, "shear crack, then cover separation"),
    ("3C", 52.23, 2, 126.7, "sheet", 178.7, "end wraps tore off, then crushing"),
]
# Name, whether it has straps, and the measured shear in kgf.
FLORES = [
    *((f"Control {k}", False, shear) for k, shear in enumerate((6000, 6250, 6000), 1)),
    *((f"Strapped {k}", True, shear) for k, shear in enumerate((9500, 9500, 8800), 1)),
]
# The wrap's scheme and upper edge, whether bars were added in grooves, the measured load in kN, and the failure.
MOLINA = {
    "CBS-0": (None, 0, False, 358.12, "shear"),
    "E-22": ("full", 0, False, 689.70, "flexure"),
    "U-11": ("U", 201, False, 609.79, "flexure"),
    "U-15": ("U", 151, False, 609.95, "flexure"),
    "U-22": ("U", 151, False, 603.95, "flexure"),
    "U-11-2N5": ("U", 201, True, 685.38, "brittle shear"),
}
PONCE = {"ED-02": "diagonal tension at the corner", "EF-02": "bending of the beam behind"}
SHEAR_SPAN = 725.0
# For each angle of the stirrups, the measured shears in tf.
HERRERA = {90: (30.83, 28.10, 27.71), 75: (33.95, 32.00, 32.00), 60: (35.90, 33.56, 33.17), 45: (35.51, 34.73, 35.51)}


def example_beam(name: str) -> Beam:
    beam = EXAMPLES[name].load().members[0]
    assert isinstance(beam, Beam)
    return beam


def proano_beam(fc: float, count: int, area: float, frp: str | None) -> Beam:
    base = example_beam("proano-1a")
    bars, plate = base.parts
    sheet = plate.changed(width=250, material=frp_system("MBrace sheet (Proaño 2012)"))
    steel = bars.changed(count=count, area=area, fu=621, ultimate_strain=0.0379)
    return base.changed(concrete={"fc": fc}, parts=[steel, *{"plate": [plate], "sheet": [sheet], None: []}[frp]])


def flores_beam(strapped: bool) -> Beam:
    base = example_beam("flores-straps")
    parts = [part.changed(bond_stress=DESIGN_BOND_STRESS) if part.added else part for part in base.parts]
    return base.changed(parts=[part for part in parts if strapped or not part.added], studies={"crack_at": 600})


def molina_beam(name: str, **fields: object) -> Beam:
    """Half of a specimen, which is bent as a coupling beam is."""
    base, (scheme, top, grooved, *_test) = example_beam("molina-u-11"), MOLINA[name]
    *existing, wrap = base.parts
    added = [wrap.changed(scheme=scheme, top=top)] if scheme else []
    bar = {"kind": "nsm_steel", "size": "#5", "fy": 483, "anchored_start": True, "anchored_end": True}
    return base.changed(
        parts=[*existing, *added, *(bar | {"depth": depth} for depth in (268, 423) if grooved)], **fields
    )


def _specimen(
    thesis: str, name: str, beam: Beam, test: float, check: str = "", arm: float = 1.0, code: CodeId = "aci318-14"
) -> Prediction:
    """All as shears; `arm` turns a moment into one. With no `check`, the member has one strength of its own."""
    project = Project(title=f"{thesis}, {name}", code=code, basis="test", members=(beam.changed(name=name),))
    result = analyse(beam, code, "test")
    capacity = result[check].capacity if check else result.predicted_strength
    found = Prediction(project.title, thesis, FORCE, project, test, capacity and capacity / arm)
    with suppress(Invalid):
        estimate = estimates(project, beam, [check])[0]
        code_value, interval = estimate.check.capacity, (estimate.low / arm, estimate.high / arm)
        return replace(found, code=code_value and code_value / arm, expected=estimate.value / arm, interval=interval)
    return replace(found, problem=Problem(Msg("No model of expected strength covers it.")))


def _specimens() -> Iterator[Prediction]:
    for name, strapped, shear in FLORES:
        yield _specimen("Flores Díaz 2001", name, flores_beam(strapped), shear * KGF, "shear")
    for name in PONCE:
        end = example_beam(f"ponce-{name.lower()}")
        force = analyse(end, "aci318-19", "test").regions.dapped[0].nib.force
        yield _specimen("Ponce Palafox 2008", name, end, force, code="aci318-19")
    for name, fc, count, area, frp, load, _failure in PROANO:
        beam = proano_beam(fc, count, area, frp)
        yield _specimen("Proaño Tataje 2012", name, beam, 500 * load, "flexure.sagging", SHEAR_SPAN)
    for (angle, shears), frame in zip(HERRERA.items(), EXAMPLES["herrera-stirrups"].load().members, strict=True):
        assert isinstance(frame, Beam)
        for k, measured in enumerate(shears, 1):
            # The thesis takes the shear as 0.7805 of the load, which stood at d from a column's face.
            force = 1e3 * KGF * measured
            beam = frame.changed(loads=[{"kind": "point", "case": "live", "x": 275, "P": force / 0.7805}])
            note = Msg("Much of the load probably went straight into the column. Only the trend with angle is usable.")
            found = _specimen("Herrera Muñoz 2017", f"A{angle}-{k}", beam, force, "shear")
            yield replace(found, problem=Problem(note))
    for name, (*_layout, load, _failure) in MOLINA.items():
        yield _specimen("Molina Velasco 2023", name, molina_beam(name, keep_psi=True, Vu=500 * load), 500 * load)


def theses(progress: Callable[[float], None] = lambda _share: None) -> list[Prediction]:
    count, found = len(FLORES) + len(PONCE) + len(PROANO) + 3 * len(HERRERA) + len(MOLINA), []
    for specimen in _specimens():
        found.append(specimen)
        progress(len(found) / count)
    return found
