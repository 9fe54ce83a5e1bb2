"""Beams for the tests, written as they would be in a project file."""

from retrofit_gui.checks.anchorage.anchor_strength import capacity
from retrofit_gui.checks.engine import analyse
from retrofit_gui.files.examples import EXAMPLES
from retrofit_gui.model.beam import Beam
from retrofit_gui.model.project import Project

kN, kNm, kgf, tf = 1e3, 1e6, 9.80665, 9806.65

PLATE = {"fiber": "carbon", "thickness": 1.2, "E": 165000, "strength": 2800, "rupture_strain": 0.016}
SHEET = {"fiber": "carbon", "thickness": 0.165, "E": 230000, "strength": 3450, "rupture_strain": 0.015}


def _maker(kind, **defaults):
    return lambda **fields: {"kind": kind, **defaults, **fields}


def bars(**fields):
    size = {} if fields.keys() & {"area", "size", "diameter"} else {"diameter": 20}
    return {"kind": "bars", "count": 3, "depth": 450, "fy": 500, **size, **fields}


stirrups = _maker("stirrups", legs=2, area=50, spacing=200, fy=420)
plate = _maker("frp_plate", width=100, material=PLATE)
wrap = _maker("frp_wrap", scheme="U", material=SHEET)
straps = _maker("steel_straps", width=25, thickness=3, spacing=100, fy=250, bond_stress=1.4)


def uniform(w, case="dead", **fields):
    return {"kind": "uniform", "case": case, "w": w, **fields}


def point(force, x, case="dead", **fields):
    return {"kind": "point", "case": case, "P": force, "x": x, **fields}


def pins(*places, **fields):
    return [{"kind": "pin", "x": x, **fields} for x in places]


def fixed(*places, **fields):
    return [{"kind": "fixed", "x": x, **fields} for x in places]


def rectangle(width, height):
    return {"shape": "rectangle", "width": width, "height": height}


def tee(flange_width=600, flange_thickness=80, shape="tee"):
    return {**rectangle(300, 500), "shape": shape, "flange_width": flange_width, "flange_thickness": flange_thickness}


def beam_data(length=6000, fc=30, **fields):
    """Beam R: 300 × 500, three 20 mm bars at a depth of 450, f'c 30, fy 500."""
    base = {"name": "R", "length": length, "section": rectangle(300, 500), "concrete": {"fc": fc}, "self_weight": False}
    return {**base, "supports": pins(0, length), "parts": [bars()], **fields}


def beam(**fields):
    return Beam.model_validate(beam_data(**fields))


def checked(code="aci318-19", basis="test", **fields):
    return analyse(beam(**fields), code, basis)


def checked_at(x, check_id, code="aci318-19", basis="test", **fields):
    return at(analyse(beam(**fields), code, basis, x), x, check_id)


def at(result, x, check_id):
    return next(check for check in result.checks_at(x) if check.id == check_id)


def example(name, member=0, x=None):
    project = EXAMPLES[name].load()
    return analyse(project.members[member], project.adopted, project.basis, x)


def warnings(result):
    return "\n".join(warning.text() for warning in result.warnings)


def conditions(result):
    return "\n".join(condition.text() for condition in result.conditions)


def condition_ids(result):
    return {condition.id for condition in result.conditions}


def fails(result, check_id):
    """False too where the member has no such check."""
    return any(check.id == check_id and check.status == "fail" for check in result.checks)


def first_anchor_capacity(result):
    """Of the first row, on the one plate or wrap."""
    member = result.assessment.member
    (host,) = [*member.plates, *member.wraps.zones]
    return capacity(result.assessment, member.anchors[0], host)


anchors = _maker("anchors", depth=60, spacing=200)


dap = _maker(
    "dapped_end", end=200, nib_depth=280, fy=420, nib_bars=3, nib_bar_size="#5", nib_bar_reach=1300, hangers=4,
    hanger_size="#4", secondary=4, secondary_size="#3", nib_stirrups=4, nib_stirrup_size="#3",
)  # fmt: skip
strip = _maker("frp_strip", width=100, start_depth=0, end_depth=500, material=SHEET)
drilled = _maker("drilled_bars", count=2, area=100, fy=400, start_depth=0, end_depth=500, plated=True)


def member(kind, code="aci318-19", basis="test", **fields):
    """A checked member of a kind that has no supports of its own."""
    data = {key: value for key, value in beam_data(**fields).items() if key != "supports"}
    return analyse(Project(members=[{**data, "kind": kind}]).members[0], code, basis)


def peer_section():
    """As `peers.structuralcodes_section`."""
    parts = [bars(fu=500), bars(count=2, diameter=12, depth=50, fu=500)]
    return checked(parts=parts, studies={"concrete_law": "parabola"})


def peer_block():
    """As `peers.scikit_fem_beam`."""
    loads, concrete = [point(50e3, 1000), point(50e3, 1500)], {"fc": 25, "Ec": 20_000}
    return checked(
        length=2500, section=rectangle(200, 400), concrete=concrete, supports=pins(250, 2250), parts=[], loads=loads
    )
