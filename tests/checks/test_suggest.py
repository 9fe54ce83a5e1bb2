from pathlib import Path
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from retrofit_gui.built.bill import bill
from retrofit_gui.checks.engine import check_member
from retrofit_gui.checks.records import Status
from retrofit_gui.cli.main import main
from retrofit_gui.design import wording
from retrofit_gui.design.brief import Brief, ranking_prices
from retrofit_gui.design.suggest import applied, suggest
from retrofit_gui.files import documents
from retrofit_gui.files.examples import EXAMPLES
from retrofit_gui.model.catalogue import Catalogue, for_design, is_precured
from retrofit_gui.model.national import CodeId
from retrofit_gui.model.paperwork import Prices
from retrofit_gui.model.parts import Anchors, FrpWrap
from retrofit_gui.model.project import Project
from tests import beams
from tests.checks.test_given_forces import span, table
from tests.strategies import any_beam
from tests.weak_beams import floor_beam, overloaded

STOCK = for_design(Catalogue())
FEW = STOCK.changed(frp=STOCK.frp[1:3])
PRICES = {"sheet": 100, "plate": 120, "nsm": 50, "steel": 6, "adhesive": 15, "anchor": 20}


def suggested(project, material="frp", **choices):
    return suggest(project, project.members[0], Brief(material, FEW, **choices))


def why(found, **choices):
    return "\n".join(wording.reasons(found, Brief("frp", FEW, **choices), "SI"))


def stripped(name):
    project = EXAMPLES[name].load()
    beam = project.members[0]
    return project.changed(members=[beam.changed(parts=[part for part in beam.parts if not part.added])])


def weak_in_shear(**fields):
    return floor_beam(5, 95, 6, length=3500, **fields)


def passes_from_its_file(project, option, folder):
    documents.write(path := folder / "designed.retrofit", applied(project, [option]))
    return main(["check", str(path)]) == 0


@pytest.mark.parametrize("seed", range(max(settings().max_examples // 10, 1)))
def test_every_suggestion_passes_after_saving_and_reading(seed, tmp_path):
    project = overloaded(seed)
    options = suggest(project, project.members[0], Brief(("frp", "steel")[seed % 3 == 1], STOCK)).options
    assert options
    assert all(passes_from_its_file(project, option, tmp_path) for option in options)
    assert [option.weight for option in options] == sorted(option.weight for option in options)
    assert len({frozenset(option.kinds) for option in options}) == len(options)


@settings(max_examples=max(settings().max_examples // 6, 1))
@given(any_beam(), st.sampled_from(["frp", "steel"]))
def test_an_awkward_beam_gets_layouts_that_pass_or_a_reason(tmp_path_factory, beam, material):
    project = Project(members=[beam])
    found = suggested(project, material)
    assert bool(found.options or found.obstacles) == (found.before.status is not Status.PASS)
    assert all(passes_from_its_file(project, option, tmp_path_factory.mktemp("p")) for option in found.options)


def test_bars_added_for_deflection_are_centred_in_a_symmetric_span():
    parts = [beams.bars(count=4, depth=400, fy=420), beams.bars(count=3, depth=50, fy=420), beams.stirrups(spacing=175)]
    fields = {"length": 8000, "section": beams.rectangle(300, 450), "supports": beams.pins(150, 7850, width=300)}
    found = suggested(floor_beam(4.2, 12.7, parts=parts, fc=28, **fields), "steel")
    assert found.before["deflection"].status is Status.FAIL
    start, end = found.options[0].parts[0].extent(8000)
    assert start == approx(8000 - end, abs=50)


def test_a_member_that_passes_is_left_alone():
    found = suggested(EXAMPLES["aci-440-flexure"].load())
    assert (found.options, found.obstacles) == ([], [])


def test_the_guides_flexure_example_takes_no_more_than_the_guides_own_layout():
    own = EXAMPLES["aci-440-flexure"].load()
    project = stripped("aci-440-flexure").changed(prices=PRICES)
    catalogue = Catalogue(frp=[part.material for part in own.members[0].parts if part.kind == "frp_plate"])
    best = suggest(project, project.members[0], Brief("frp", catalogue)).options[0]
    assert best.cost == approx(sum(line.cost for line in bill(best.beam, project.prices)))
    assert best.cost < sum(line.cost for line in bill(own.members[0], project.prices))


def test_the_strengthening_limit_is_named_with_its_excess():
    # 1.1 × 30 + 0.75 × 10 = 40.5 kN/m gives 182.25 kN·m. The bare beam has 0.9 × 942.5 × 420 × (450 − 25.9) = 151.1.
    found = suggested(floor_beam(30, 10, stirrups=120))
    limit = next(o.check for o in found.obstacles if o.check.id == "strengthening_limit.flexure")
    assert not found.options
    assert limit.utilisation == approx(182.25 / 151.1, rel=2e-3)
    assert "21 % over" in why(found)


def test_wraps_stop_under_a_slab():
    options = suggested(weak_in_shear(section=beams.tee())).options
    wraps = [part for option in options for part in option.parts if isinstance(part, FrpWrap)]
    assert {wrap.top for wrap in wraps} == {80}
    assert not any(wrap.scheme == "full" or is_precured(wrap.material) for wrap in wraps)


def test_a_locked_soffit_leaves_only_side_strips_and_a_locked_end_leaves_nothing():
    zone = {"kind": "keep_clear", "end": 900}
    assert [o.kinds for o in suggested(weak_in_shear(extra=[zone | {"face": "bottom"}])).options] == [("Side strips",)]
    found = suggested(weak_in_shear(extra=[zone]))
    assert not found.options
    assert found.obstacles[0].check.x < 900
    assert "Unlocking" in why(found)


def test_a_locked_part_stays_and_an_unlocked_one_is_replaced():
    kept = [beams.wrap(end=1200, plies=2, locked=True), beams.anchors(start=100, end=1100)]
    project = weak_in_shear(extra=[*kept, beams.straps(start=1500, end=2000)])
    best = suggested(project).options[0]
    assert best.beam.parts[:4] == project.members[0].parts[:4]
    assert [(part.kind, part.start > 1750) for part in best.beam.parts[4:]] == [("frp_wrap", True)]


def test_the_ends_of_a_locked_plate_are_held():
    project = EXAMPLES["aci-440-flexure"].load()
    beam = project.members[0]
    parts = [part.changed(locked=True) if part.added else part for part in beam.parts if part.kind != "frp_wrap"]
    project = project.changed(members=[beam.changed(parts=parts)])
    best = suggest(project, project.members[0], Brief("frp", STOCK)).options[0]
    assert [part.kind for part in best.parts] == ["frp_wrap", "frp_wrap"]


def test_anchors_are_used_only_where_allowed():
    project = floor_beam(8, 38, 6, 150, section=beams.rectangle(450, 500), prices=PRICES | {"anchor": 1})
    for allowed in (True, False):
        parts = [part for option in suggested(project, anchors=allowed).options for part in option.parts]
        assert any(isinstance(part, Anchors) for part in parts) == allowed


def test_hogging_at_a_fixed_end_needs_leave_to_anchor_beyond_it():
    project = floor_beam(8, 28, stirrups=120, extra=[beams.bars(depth=50, fy=420)], supports=beams.fixed(0, 6000))
    assert "anchored beyond" in why(suggested(project))
    plates = [part for part in suggested(project, anchored_ends=True).options[0].parts if hasattr(part, "anchored_end")]
    assert [(part.anchored_start, part.anchored_end) for part in plates] == [(True, False), (False, True)]


def test_prices_decide_and_no_cost_is_shown_without_them():
    def best(**prices):
        return suggested(floor_beam(8, 17, prices=prices)).options[0]

    assert best(**PRICES | {"nsm": 1}).kinds == ("NSM FRP",)
    assert best(**PRICES | {"nsm": 1000}).kinds != ("NSM FRP",)
    blank, zero = best(), best(**dict.fromkeys(PRICES, 0))
    assert (blank.cost, zero.cost) == (None, None)
    assert zero.weight > 0


def test_stand_ins_follow_the_prices_that_are_given():
    cheap, dear = (ranking_prices(Prices(sheet=price), STOCK.frp) for price in (100, 4000))
    assert (dear.sheet, dear.anchor) == (4000, approx(40 * cheap.anchor))


@pytest.mark.parametrize("name", ["dapped-rescue", "molina-cbs-0"])
def test_a_dapped_end_and_a_coupling_beam_are_strengthened(name):
    project = stripped(name)
    assert check_member(project, suggested(project).options[0].beam).status is Status.PASS


def test_a_strut_and_a_bond_joint_are_said_to_be_beyond_the_search():
    found = suggested(stripped("ponce-ef-02"))
    assert "truss.strut" in {obstacle.check.id for obstacle in found.obstacles}
    assert "nothing for struts" in why(found)
    project = EXAMPLES["bond-joint"].load()
    found = suggested(project.changed(members=[project.members[0].changed(P=1e6)]))
    assert "no layout to search" in wording.headline(found, "SI")
    assert "% over" in why(found)


def test_a_layout_that_leaves_a_check_unmade_is_never_called_a_pass():
    found = suggested(weak_in_shear(section=beams.tee(shape="ell"), restrained=False))
    assert not found.options
    assert {option.result.status for option in found.incomplete} == {Status.INCOMPLETE}
    assert [obstacle.check.id for obstacle in found.obstacles] == ["lateral_stability"]


def test_locks_and_the_prices_of_systems_open_from_a_saved_file():
    project = documents.read(Path(__file__).parents[1] / "files" / "format-1-design.retrofit", Project)
    parts = project.members[0].parts
    assert [part.is_locked for part in parts] == [False, False, True, True, True, True, False]
    assert (parts[-1].kind, parts[-1].face, project.prices.of_system("Ours", None)) == ("keep_clear", "sides", 80)


@pytest.mark.parametrize("code", get_args(CodeId))
def test_under_every_code_the_suggestions_pass(code, tmp_path):
    def loaded(live):
        return floor_beam(0, live, stirrups=150, code=code)

    project = loaded(1.1 / check_member(unit := loaded(1), unit.members[0]).utilisation)
    for material in ("frp", "steel"):
        options = suggested(project, material).options
        assert options
        assert all(passes_from_its_file(project, option, tmp_path) for option in options)


def test_both_limits_are_named_where_a_light_plate_fails_in_the_span_and_a_heavy_one_at_its_ends():
    project = floor_beam(0, 85, length=4000, code="ntc-2023", parts=[beams.bars(count=4), beams.stirrups(area=71)])
    ids = [obstacle.check.id for obstacle in suggested(project).obstacles]
    assert ids[0] == "service.concrete"
    assert ids[-1].startswith("plate.")


def test_an_empty_catalogue_is_pointed_out():
    project = floor_beam(8, 17)
    assert "Nothing could be tried" in why(suggest(project, project.members[0], Brief("frp", Catalogue())))
    assert "Nothing could be tried" not in why(suggested(floor_beam(30, 10, stirrups=120)))


def test_too_much_existing_steel_is_named_without_a_search():
    project, trials = floor_beam(5, 5, parts=[beams.bars(count=6, diameter=32), beams.stirrups()], code="e060"), []
    found = suggest(project, project.members[0], Brief("frp", FEW), trials.append)
    assert ([obstacle.check.id for obstacle in found.obstacles], trials) == (["maximum_steel"], [])
    assert "existing bars" in why(found)


def test_given_diagrams_get_the_layout_of_their_loads(tmp_path):
    project = floor_beam(loads=[], forces=table(span(8, "dead"), span(17, "live")))
    best = suggested(project).options[0]
    assert best.parts == suggested(floor_beam(8, 17)).options[0].parts
    assert passes_from_its_file(project, best, tmp_path)


def test_a_missing_case_is_asked_for():
    bounded = suggested(floor_beam(loads=[], forces=table(span(39, "factored"))))
    assert bounded.incomplete and not bounded.options
    assert "Missing case: Dead" in why(bounded)
    found = suggested(floor_beam(loads=[], forces=table(span(25, "dead"))))
    assert not (found.options or found.incomplete)
    assert "Missing case: " in why(found)
    assert "search again" in why(found)
    assert "Closest tried" not in why(found)


def test_bars_over_a_support_are_said_to_be_on_top_and_to_pass_a_column():
    fields = {"length": 9000, "supports": beams.pins(0, 5000, 9000)}
    project = floor_beam(8, 21, 4, 150, [beams.bars(count=2, depth=50, fy=420)], **fields)
    grooved = next(o for o in suggested(project, "steel").options if o.kinds == ("Bars in grooves",))
    assert "; Top: " in wording.part_lines(grooved, "SI")[0]
    assert wording.part_lines(grooved, "SI")[0].endswith("(P4)")  # After two layers of bars, and the stirrups.
    assert "column" in " ".join(wording.conditions(grooved, check_member(project, project.members[0]), "SI"))
    simple = suggested(floor_beam(8, 17), "steel")
    assert "column" not in " ".join(wording.conditions(simple.options[0], simple.before, "SI"))
