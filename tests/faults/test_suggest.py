"""Suggest never offers a layout that its own check tells the user to change, and is no dead end."""

import json
from pathlib import Path

import pytest

from retrofit_gui import api
from retrofit_gui.built.builder import build
from retrofit_gui.checks.engine import check_member
from retrofit_gui.checks.records import Status
from retrofit_gui.checks.regions import search
from retrofit_gui.cli.main import main
from retrofit_gui.design import wording
from retrofit_gui.design.brief import Brief
from retrofit_gui.design.suggest import suggest
from retrofit_gui.files import documents
from retrofit_gui.model.catalogue import Catalogue, for_design
from retrofit_gui.model.parts import Anchors, FrpPlate, FrpWrap, SteelStraps
from retrofit_gui.model.project import Project
from tests import beams, girders
from tests.weak_beams import floor_beam, ordinary_weak, with_short_hooks

FILES = Path(__file__).parent / "files"
STOCK = for_design(Catalogue())
FEW = STOCK.changed(frp=STOCK.frp[1:3])
# The only new warnings that a layout may bring. None asks for a change to it.
REMARKS = ("is at its cap", "Confirm that you accept this")


def bare(name, **changes):
    project = documents.read(next(FILES.glob(f"{name}*")), Project)
    beam = project.members[0]
    return project.changed(members=[beam.changed(parts=[part for part in beam.parts if not part.added], **changes)])


def suggested(project, material="frp", catalogue=FEW, **choices):
    return suggest(project, project.members[0], Brief(material, catalogue, **choices))


def told(found):
    return "\n".join([wording.headline(found, "SI"), *wording.reasons(found, Brief("frp", FEW), "SI")])


def accepting(project, *ids):
    return project.changed(members=[project.members[0].changed(accepted=dict.fromkeys(ids, "Surveyed"))])


def assert_nothing_to_change(project, option):
    before, after = check_member(project, project.members[0]), check_member(project, option.beam)
    assert build(option.beam).omissions == ()
    for check in after.checks:
        if check.status is Status.FAIL:
            assert check.can_be_accepted
            assert before[check.id].status is Status.FAIL
            assert check.utilisation <= 1.005 * before[check.id].utilisation
    known = {(advice.message.template, advice.ref) for advice in before.warnings}
    for advice in after.warnings:
        is_of_existing_part = advice.ref and advice.ref.position < len(project.members[0].parts)
        if not is_of_existing_part and (advice.message.template, advice.ref) not in known:
            assert any(remark in advice.text() for remark in REMARKS), advice.text()


def test_no_layout_for_an_ordinary_weak_beam_is_one_to_change():
    offered = 0
    for seed in range(24):
        project = ordinary_weak(seed)
        found = suggested(project, ("frp", "steel")[seed % 3 == 2], anchored_ends=True)
        assert found.offered or found.obstacles
        offered += bool(found.offered)
        for option in found.offered:
            assert_nothing_to_change(project, option)
    assert offered >= 16


def test_12_a_plate_runs_past_the_inflection_points():
    # With fixed faces 5550 apart, wu = 79.6 kN/m and Pu = 106 kN near the middle, the moment changes sign
    # 1.23 and 1.24 m from the faces, at x = 1.73 and 4.81 m. ACI 440.2R-17 14.1.2 asks for d/2 = 270 mm more.
    project = bare("12-")
    options = suggested(project, catalogue=STOCK).options
    plates = [part for option in options for part in option.parts if isinstance(part, FrpPlate)]
    assert plates
    assert all(plate.start <= 1730 - 270 and plate.end >= 4810 + 270 for plate in plates)
    for option in options:
        assert_nothing_to_change(project, option)


def test_top_strips_pass_beside_an_inner_column_and_are_anchored_at_the_faces_of_the_end_ones():
    project = bare("frame-beam")
    found = suggested(project, catalogue=STOCK, anchored_ends=True)
    assert found.incomplete
    for option in found.incomplete:
        assert_nothing_to_change(project, option)
        top = [patch for patch in build(option.beam).plates if patch.face == "top"]
        strips = [strip for patch in top if patch.along[0] < 6200 < patch.along[1] for strip in patch.strips]
        # The column is 500 broad, and the flange 900.
        assert strips
        assert all(250 <= abs(edge) <= 450 for strip in strips for edge in strip)
        assert min(patch.along[0] for patch in top) == 250
        assert {"supports.breadth", "plate.anchorage"} <= {condition.id for condition in option.result.conditions}
        assert "the column" in " ".join(wording.part_lines(option, "SI"))


def test_with_no_slab_beside_a_column_the_refusal_says_so():
    found = suggested(bare("frame-beam", section=beams.rectangle(300, 600)), anchored_ends=True)
    assert not found.offered
    assert "no room on a slab beside S2" in told(found)


def in_hinges(option, kind):
    """The faces are at 200 and 4800, and the beam is 600 high."""
    return [part for part in option.parts if isinstance(part, kind) and (part.start < 1400 or part.end > 3600)]


def test_11_hinge_zones_take_closed_wraps():
    found = suggested(bare("11-"))
    assert found.offered
    assert not found.options
    assert {wrap.scheme for option in found.offered for wrap in in_hinges(option, FrpWrap)} == {"full"}
    assert "Shear under earthquake" in " ".join(wording.left(found.offered[0]))


@pytest.mark.parametrize(
    ("material", "kind", "title"), [("frp", FrpWrap, "Anchored U-wraps"), ("steel", SteelStraps, "Bolted straps")]
)
def test_11_under_a_slab_they_are_anchored_or_refused(material, kind, title):
    project = bare(
        "11-", section=beams.rectangle(300, 600) | {"shape": "tee", "flange_width": 900, "flange_thickness": 100}
    )
    (option,) = suggested(project, material).offered
    assert option.kinds == (title,)
    assert in_hinges(option, kind)
    assert in_hinges(option, Anchors)
    assert_nothing_to_change(project, option)
    refused = suggested(project, material, anchors=False)
    assert not refused.offered
    assert "Earthquake acts" in told(refused)


def test_a_shortfall_that_can_be_accepted_is_left_and_named():
    project = with_short_hooks(46)
    found = suggested(project)
    assert found.before["flexure.sagging"].status is Status.FAIL
    assert not (found.options or found.incomplete)
    assert found.partial
    for option in found.partial:
        assert [check.id for check in option.left] == ["anchorage.hooks"]
        assert (option.result.status, dict(option.beam.accepted)) == (Status.FAIL, {})
        assert_nothing_to_change(project, option)
    assert "until you accept" in told(found)
    passing = suggested(accepting(project, "anchorage.hooks")).options[0]
    assert (passing.parts, passing.result.status) == (found.partial[0].parts, Status.PASS)


def test_a_member_that_fails_only_such_a_check_is_told_so_without_a_search():
    project, trials = with_short_hooks(28), []
    found = suggest(project, project.members[0], Brief("frp", FEW), trials.append)
    assert (found.offered, trials) == ([], [])
    assert "accept each check" in told(found)
    assert "Hooks" in told(found)


def test_an_accepted_check_is_not_chased():
    parts = [beams.bars(count=4, depth=400, fy=420), beams.bars(count=3, depth=50, fy=420), beams.stirrups(spacing=175)]
    project = floor_beam(4.2, 12, parts=parts, fc=28, length=8000, section=beams.rectangle(300, 450))
    chased, left = (suggested(each, "steel").options[0] for each in (project, accepting(project, "deflection")))
    assert (chased.result["deflection"].status, left.result["deflection"].status) == (Status.PASS, Status.FAIL)
    assert left.weight < chased.weight


def test_a_layout_does_not_lean_on_an_acceptance_by_newly_failing_the_check():
    project = accepting(bare("12-"), "plate.inflection", "plate.development", "plate.end_peeling")
    options = suggested(project, catalogue=STOCK).options
    assert options
    assert not any(option.result.accepted for option in options)


def test_a_weak_surface_is_left_for_the_engineer():
    project = floor_beam(8, 17)
    beam = project.members[0]
    found = suggested(project.changed(members=[beam.changed(concrete=beam.concrete.changed(ft=1.0))]))
    assert [check.id for check in found.partial[0].left] == ["substrate.pull_off"]


def test_the_command_applies_a_partial_layout_only_if_asked_and_never_calls_it_a_pass(tmp_path, capsys):
    documents.write(source := tmp_path / "in.retrofit", project := with_short_hooks(46))
    command = ["design", str(source), "--with", "steel", "-o", str(tmp_path / "out.retrofit")]
    assert main(command) == 1
    assert "--apply-partial" in capsys.readouterr().out
    for flags, changed in ([], False), (["--accept-incomplete"], False), (["--apply-partial"], True):
        assert main([*command, "--json", *flags]) == 1
        (member,) = json.loads(capsys.readouterr().out)["members"]
        assert (member["status"], member["changed"], member["options"]) == ("fail", changed, [])
        assert [check["id"] for check in member["partial"][0]["left"]] == ["anchorage.hooks"]
    data = project.model_dump(mode="json", exclude_none=True)
    assert len(api.design(data, "steel")["members"][0]["parts"]) == 3


def test_trusses_are_searched_a_few_times_and_not_for_each_trial(monkeypatch):
    searches, trials, run = [], [], search._Search.run
    monkeypatch.setattr(search._Search, "run", lambda *given, **named: searches.append(1) or run(*given, **named))
    project = Project(members=[girders.girder(1, 1.05)])
    found = suggest(project, project.members[0], Brief("frp", FEW), trials.append)
    assert found.before["deep_span"].status is Status.FAIL
    assert found.options
    assert len(searches) <= 4 < len(trials)


def test_under_heavy_shear_only_close_strips_or_sheets_are_tried():
    # This girder's shear halves the limit on spacing to d/4 = 110 mm, which no stock strips meet.
    project = Project(members=[girders.girder(2, 1.05)])
    options = suggested(project, catalogue=STOCK).offered
    assert options[0].kinds == ("Side strips",)
    assert all(
        part.is_solid(option.beam.length) for option in options for part in option.parts if isinstance(part, FrpWrap)
    )
