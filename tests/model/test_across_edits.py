"""Places given across the section follow other edits, rather than refuse them."""

import pytest

from retrofit_gui.model import edits
from retrofit_gui.model.across_edits import beside_column
from retrofit_gui.model.beam import Ref
from retrofit_gui.model.layouts import with_layout
from retrofit_gui.model.messages import Invalid
from tests.beams import bars, beam, plate, tee

FIRST = Ref("parts", 0)
BESIDE = plate(face="top", count=2, width=135, offset=0, spread=685)


def places(member, position=0):
    return member.parts[position].given_places(member.section)


@pytest.mark.parametrize(("width", "outer"), [(200, 40), (400, 140)])
def test_corner_bars_keep_their_distance_from_the_sides(width, outer):
    member = beam(parts=[bars(spread=180)])
    assert places(edits.with_section(member, member.section.changed(width=width))) == (-outer, 0, outer)


def test_strips_on_the_slab_stay_as_the_web_widens_and_close_up_when_the_slab_goes():
    member = beam(section=tee(900), parts=[BESIDE])
    assert places(edits.with_section(member, member.section.changed(width=400))) == (-342.5, 342.5)
    assert places(edits.with_section(member, edits.reshaped(member.section, "rectangle"))) == (-82.5, 82.5)
    assert places(edits.with_fields(member, FIRST, face="bottom")) == (-82.5, 82.5)
    assert places(with_layout(beam(parts=[]), member)) == (-82.5, 82.5)
    assert places(edits.added(beam(parts=[]), member.parts)) == (-82.5, 82.5)
    assert places(edits.mirrored(member, [FIRST])) == (-342.5, 342.5)


def test_more_strips_make_room_for_themselves():
    member = beam(parts=[plate(width=50, count=2, offset=100, spread=50)])
    assert places(edits.with_fields(member, FIRST, count=4)) == (-25, 25, 75, 125)


def test_a_place_that_is_typed_is_refused_if_it_does_not_fit():
    with pytest.raises(ValueError, match="beside the concrete"):
        edits.with_fields(beam(parts=[plate()]), FIRST, offset=140)


@pytest.mark.parametrize(
    ("section", "drawn", "found"),
    [
        (tee(900), {"width": 270}, [(135, (-342.5, 342.5))]),
        (tee(750), {"width": 270}, [(100, (-325, 325))]),
        (tee(900, shape="ell"), {"width": 270}, [(270, (410,))]),
        (tee(900), {"width": 50, "count": 3}, [(50, (-300,)), (50, (300, 350))]),
    ],
)
def test_strips_go_25_clear_of_a_column_500_broad(section, drawn, found):
    member = beam(section=section, parts=[plate(face="top", **drawn)])
    moved = beside_column(member.parts[0], member.section, (-250, 250))
    assert [(part.width, part.given_places(member.section)) for part in moved] == found


def test_with_no_slab_there_is_no_way_round_a_column():
    member = beam(parts=[plate(face="top")])
    with pytest.raises(Invalid, match="no room on the slab"):
        beside_column(member.parts[0], member.section, (-250, 250))
