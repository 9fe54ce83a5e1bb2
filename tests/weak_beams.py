"""Ordinary floor beams whose live load has been raised until they fail."""

from random import Random

from retrofit_gui.checks.engine import check_member
from retrofit_gui.model.project import Project
from tests import beams
from tests.ordinary_beams import ordinary_beam


def project_of(code="aci318-19", prices=None, **fields):
    return Project(code=code, prices=prices or {}, members=[beams.beam_data(**fields)])


def floor_beam(dead=12, live=18, bars=3, stirrups=200, extra=(), **fields):
    """Beam R on two pins, 6 m apart unless `length` says otherwise."""
    parts = [beams.bars(count=bars, fy=420), beams.stirrups(spacing=stirrups), *extra]
    return project_of(**{"loads": [beams.uniform(dead), beams.uniform(live, "live")], "parts": parts} | fields)


def with_short_hooks(live):
    """20 mm top bars cannot be hooked in a column 200 wide. The soffit is weak from a live load of about 44."""
    parts = [beams.bars(count=2, fy=420), beams.bars(count=5, depth=50, fy=420), beams.stirrups(spacing=125)]
    return floor_beam(8, live, parts=parts, supports=beams.fixed(100, 5900, width=200, integral=True))


def overloaded(seed):
    """Of one to three spans, rectangular or flanged, and 5 to 35 % short of strength."""
    pick = Random(seed).choice
    span, spans, width, height = pick([4000, 5000, 6500]), pick([1, 1, 2, 3]), pick([250, 300, 400]), pick([450, 600])
    section = beams.rectangle(width, height) | pick(
        [{}, {"shape": "tee", "flange_width": 900, "flange_thickness": 100}]
    )
    parts = [
        beams.bars(count=pick([2, 3, 4, 5]), depth=height - 50, fy=420),
        beams.bars(count=pick([2, 3, 4, 5]), depth=50, fy=420),
        beams.stirrups(spacing=pick([125, 175, 200]), area=pick([32, 50, 71])),
    ]
    supports = beams.pins(*(150 + span * k for k in range(spans + 1)), width=300)
    fields = {"length": span * spans + 300, "fc": pick([21, 28, 35]), "section": section, "supports": supports}
    code, point, target = pick(["aci318-19", "aci318-14"]), pick([0, 0, 1500]), pick([1.05, 1.15, 1.25, 1.35])

    def loaded(scale):
        loads = [beams.uniform(5 * scale), beams.uniform(15 * scale, "live")]
        loads += [beams.point(point * 20 * scale, 150 + span / 2.5, "live")] * bool(point)
        return project_of(code, parts=parts, loads=loads, **fields)

    unit = loaded(1)
    return loaded(target / check_member(unit, unit.members[0]).utilisation)


def ordinary_weak(seed):
    """A beam of `ordinary_beam`, flanged or not, under one of six codes, and 5 to 25 % short of strength.

    In a third of them the stirrups are light, so that shear may govern.
    """
    pick, drawn = Random(-seed - 1).choice, ordinary_beam(seed, with_frp=False)
    section = drawn.section.model_dump() | pick([{}, {"shape": "tee", "flange_width": 1400, "flange_thickness": 120}])
    code = pick(["aci318-19", "aci318-14", "nsr-10", "e060", "ntc-2023", "en1992-2004"])
    light, target = pick([True, False, False]), pick([1.05, 1.15, 1.25])
    parts = [part.changed(area=20, spacing=190) if light and part.kind == "stirrups" else part for part in drawn.parts]

    def loaded(scale):
        loads = []
        for load in drawn.loads:
            name, factor = "w" if load.kind == "uniform" else "P", scale * (2.5 if load.case == "live" else 0.5)
            loads.append(load.changed(**{name: factor * getattr(load, name)}))
        return Project(code=code, members=[drawn.changed(section=section, parts=parts, loads=loads)])

    scale = 1.0
    for _turn in range(2):
        project = loaded(scale)
        scale *= target / check_member(project, project.members[0]).utilisation
    return loaded(scale)
