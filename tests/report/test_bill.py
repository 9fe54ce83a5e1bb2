"""Quantities on beam R, 300 × 500 × 6000, worked by hand."""

import io
from math import pi

import openpyxl
import pytest
from pytest import approx
from shapely import box

from retrofit_gui.built.bill import bill
from retrofit_gui.files.sheets import as_csv, as_xlsx
from retrofit_gui.model.paperwork import Prices
from retrofit_gui.model.voids import slit_open
from retrofit_gui.report.bill import bill_rows
from tests.beams import anchors, bars, beam, plate, straps, wrap

NET = Prices(waste=0)
STRIPS = {"width": 100, "spacing": 200, "start": 0, "end": 1100}


@pytest.mark.parametrize(
    ("part", "pieces", "cut", "area"),
    [
        (wrap(**STRIPS, plies=2), 12, 1300, 12 * 1300 * 100),
        (wrap(**STRIPS, top=100), 6, 1100, 6 * 1100 * 100),
        (wrap(**STRIPS, scheme="full"), 6, 1600 + 150, 6 * 1750 * 100),
        (wrap(width=None, spacing=None, scheme="sides", angle=45, start=1000, end=2000), 2, 500 * 2**0.5, 2 * 500_000),
        (plate(width=50, count=2, plies=3, start=500, end=5500), 6, 5000, 6 * 5000 * 50),
        (anchors(spacing=200, start=93, end=1107, embedment=90), 12, 90, 0),
    ],
)
def test_pieces_lengths_and_areas(part, pieces, cut, area):
    (line,) = bill(beam(parts=[bars(), part, plate(enabled=False)]), NET)
    assert (line.pieces, line.cut, line.frp_area) == approx((pieces, cut, area), rel=1e-6)


def test_mass_waste_and_cost():
    zone, row = straps(width=50, thickness=4, spacing=250, start=0, end=1050), anchors(spacing=None, start=18, end=32)
    steel, holes = bill(beam(parts=[bars(), zone, row]), Prices(steel=10, adhesive=20, anchor=7))
    assert steel.steel == approx(1.1 * 10 * 0.5 * 0.05 * 0.004 * 7850)
    assert steel.cost == approx(10 * steel.steel + 20 * 1.1 * 10 * 0.5 * 0.05 * 4)
    assert holes.cost == approx(2 * 7 + 20 * 1.1 * 2 * 0.1 * pi * 0.007**2 * 1700)


def test_a_missing_price_leaves_no_total_and_text_stays_text():
    rows = bill_rows([beam(name="=B1+1", parts=[bars(), plate(), wrap()])], Prices(plate=1, adhesive=1), "SI")
    assert [row[-1] == "not priced" for row in rows[1:]] == [False, True, True]
    sheet = openpyxl.load_workbook(io.BytesIO(as_xlsx(rows))).active
    assert (sheet["A2"].value, sheet["A2"].data_type, sheet["E2"].value) == ("=B1+1", "s", 6000)
    assert as_csv(rows).decode("utf-8-sig").splitlines()[1].startswith("'=B1+1,")


@pytest.mark.parametrize(("depth", "groove"), [(492, 15 * 15), (475, 15 * 30)])
def test_adhesive_fills_the_groove_that_reaches_the_bar(depth, groove):
    added = {"kind": "nsm_steel", "count": 2, "diameter": 10, "depth": depth, "fy": 420}
    (line,) = bill(beam(parts=[bars(), added]), NET)
    assert line.adhesive == approx(2 * 6000 * (groove - pi * 25) * 1700e-9)


def test_nothing_is_billed_for_the_inside_of_a_box():
    points = slit_open(box(-300, 0, 300, 500).difference(box(-200, 100, 200, 400)))
    (line,) = bill(beam(section={"shape": "polygon", "points": points}, parts=[wrap(scheme="sides")]), NET)
    assert (line.pieces, line.cut) == approx((2, 300), rel=1e-4)


def test_steel_and_anchors_are_billed_with_the_strength_that_was_given():
    rows = bill_rows([beam(parts=[bars(), straps(fy=355), anchors(type="bolt", strength=800)])], NET, "SI")
    assert [row[2].split("; ")[1] for row in rows[1:3]] == ["fy 355 MPa", "fu 800 MPa"]
