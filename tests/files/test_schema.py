import json
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

from installer.upkeep.schema import FILE, schema
from retrofit_gui.files import documents
from retrofit_gui.model.problems import BadInput
from retrofit_gui.model.project import Project
from retrofit_gui.paths import RESOURCES
from tests.beams import bars, beam_data, point, rectangle, stirrups

FILES = [*sorted(RESOURCES.glob("examples/*.retrofit")), *sorted(Path(__file__).parent.glob("format-1*.retrofit"))]
VALIDATOR = Draft202012Validator(json.loads(FILE.read_bytes()))


def test_the_published_schema_is_current():
    assert FILE.read_text("utf-8").splitlines() == schema().splitlines(), "Run installer.upkeep.schema"
    Draft202012Validator.check_schema(VALIDATOR.schema)


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_it_accepts_each_file_as_it_stands_and_as_it_is_saved(path):
    VALIDATOR.validate(json.loads(path.read_bytes()))
    VALIDATOR.validate(json.loads(documents.dumps(documents.read(path, Project))))


@pytest.mark.parametrize(
    ("fields", "sound"),
    [
        ({"fc": "250 kgf/cm2", "parts": [bars(diameter="3/4 in", end=None)]}, True),
        ({"kind": "beam"}, True),
        ({"kind": "column"}, False),
        ({"fc": "strong"}, False),
        ({"colour": "grey"}, False),
        ({"section": rectangle(5, 500)}, False),
        ({"section": {"width": 300, "height": 500}}, False),
        ({"parts": [stirrups(spacing=9)]}, False),
        ({"parts": [bars(count=2.5)]}, False),
        ({"loads": [point(1, 0, "party")]}, False),
        ({"loads": [point(1, 0)] * 501}, False),
    ],
    ids=lambda value: str(value)[:40],
)
def test_it_agrees_with_the_reader(fields, sound):
    data = {"members": [beam_data(**fields)]}
    try:
        opens = bool(documents.loads(json.dumps(data).encode(), Project))
    except BadInput:
        opens = False
    assert (VALIDATOR.is_valid(data), opens) == (sound, sound)
