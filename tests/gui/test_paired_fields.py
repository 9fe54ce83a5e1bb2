"""Fields that constrain one another can be typed in either order."""

import pytest

from retrofit_gui.model.project import Project
from tests.beams import bars, beam, stirrups, tee, wrap
from tests.gui.driver import part


@pytest.fixture
def zone(user):
    parts = [bars(), stirrups(start=2700, end=3300), wrap(start=1000, end=2000, width=50, spacing=100)]
    user.document.open(Project(members=(beam(parts=parts),)))
    user.document.select([part(1)])
    user.settle()
    return user


@pytest.mark.parametrize(
    ("typed", "extent"),
    [({"start": "5.3", "end": "5.9"}, (5300, 5900)), ({"end": "1.0", "start": "0.4"}, (400, 1000))],
)
def test_a_zone_is_moved_by_typing_both_ends(zone, typed, extent):
    for name, text in typed.items():
        zone.set(name, text)
    assert zone.beam.parts[1].extent(6000) == extent
    assert not any(zone.editor(name).property("refused") for name in typed)
    assert not zone.space.refusal.isVisible()


def test_a_value_that_is_still_wrong_stays_marked(zone):
    zone.set("start", "5.3")
    zone.set("end", "4")
    start = zone.editor("start")
    assert (zone.beam.parts[1].extent(6000), start.text(), start.property("refused")) == ((2700, 4000), "5.3", True)
    assert zone.space.refusal.isVisible()


def test_a_refused_value_does_not_pass_to_another_part(zone):
    zone.set("start", "5.3")
    zone.document.select([])
    zone.document.select([part(1)])
    zone.set("end", "5.9")
    assert zone.beam.parts[1].extent(6000) == (2700, 5900)


def test_a_strip_wider_than_its_old_spacing(zone):
    zone.document.select([part(2)])
    zone.set("width", "150")
    zone.set("spacing", "250")
    assert (zone.beam.parts[2].width, zone.beam.parts[2].spacing) == (150, 250)


def test_a_web_wider_than_its_old_flange(user):
    user.document.open(Project(members=(beam(section=tee()),)))
    user.settle()
    user.set("width", "700")
    user.set("flange_width", "1200")
    assert (user.beam.section.width, user.beam.section.flange_width) == (700, 1200)
