"""The strengthening limit of ACI 440.2R-17 9.2 on ties and cracks. Expected values are by statics."""

from pytest import approx

from retrofit_gui.checks.records import Status
from tests.beams import (
    bars,
    checked,
    dap,
    drilled,
    member,
    pins,
    point,
    rectangle,
    stirrups,
    straps,
    strip,
    uniform,
    wrap,
)

LIMIT = "strengthening_limit.region"
HANGERS = 0.75 * 2 * 71 * 420
WEAK_END = {"hangers": 2, "hanger_size": "#3"}
COLLAR = wrap(scheme="full", start=200, end=400, plies=3)


def dapped(dead, live, added=COLLAR):
    loads, parts = [uniform(dead), uniform(live, "live")], [bars(), stirrups(), dap(**WEAK_END), added]
    return checked(basis="design", supports=pins(100, 6000), loads=loads, parts=parts)


def test_frp_cannot_stand_in_for_most_of_a_hanger():
    result = dapped(10, 10)
    assert result["dapped_end.crack3"].status is Status.PASS
    reaction = (1.1 * 10 + 0.75 * 10) * 6000 * 3000 / 5900
    assert (result[LIMIT].demand, result[LIMIT].capacity) == approx((reaction, HANGERS), rel=0.002)
    assert (result[LIMIT].status, dapped(6, 10)[LIMIT].status) == (Status.FAIL, Status.PASS)


def test_steel_is_not_held_to_it_but_protecting_glued_steel_is_a_condition():
    drilled_in, glued = dapped(10, 10, drilled(start=260, end=260)), dapped(10, 10, straps(start=200, end=400))
    assert LIMIT not in {*drilled_in.curves, *glued.curves}
    assert ["regions.glued_steel" in [c.id for c in r.conditions] for r in (drilled_in, glued)] == [False, True]


def test_a_typed_tension_does_not_fall_with_the_load():
    tie = strip(start=5, end=1400, start_depth=240, end_depth=240, anchor_force=1e5)
    end = dap(Vu=100e3, Vs=50e3, Nu=120e3, lever=100, hanger_at=60, nib_cover=40)
    limit = member("dapped_end", basis="design", parts=[bars(), end, tie]).curves[LIMIT]
    assert approx((55e3 * 160 + 120e3 * 280) / 240) in limit.demand.tolist()  # PCI crack 1: Vu·a/d + Nu·h/d


def test_unanchored_side_strips_hang_nothing_under_en_1992():
    parts = [bars(), dap(**WEAK_END, Vu=40e3), wrap(scheme="sides", start=200, end=400)]
    cracks = [
        member("dapped_end", code, "design", parts=parts)["dapped_end.crack3"] for code in ("aci318-19", "en1992-2004")
    ]
    assert [crack.capacity > crack.existing_capacity for crack in cracks] == [True, False]


def test_a_typed_force_needs_its_service_force():
    def limit(**forces):
        return member("dapped_end", basis="design", parts=[bars(), dap(**WEAK_END, **forces), COLLAR])[LIMIT]

    assert (limit(Vu=60e3).status, limit(Vu=40e3).status) == (Status.NOT_CHECKED, Status.PASS)
    assert (limit(Vu=60e3, Vs=40e3).demand, limit(Vu=60e3, Vs=40e3).status) == (approx(44e3), Status.PASS)
    assert limit(Vu=60e3, Vs=42e3).status is Status.FAIL


def test_the_tie_of_a_deep_span():
    band = strip(start=0, end=2000, start_depth=900, end_depth=900, plies=3, anchor_force=2e5)
    result = checked(
        basis="design",
        length=2000,
        section=rectangle(300, 1000),
        supports=pins(200, 1800, width=200),
        loads=[point(170e3, 1000, bearing=200), point(30e3, 1000, "live", bearing=200)],
        parts=[bars(count=2, diameter=12, depth=900, fy=420), band],
    )
    share = (1.1 * 170 + 0.75 * 30) / (1.2 * 170 + 1.6 * 30)
    assert result[LIMIT].demand == approx(share * result["truss.tie"].demand)
    assert result[LIMIT].capacity == approx(0.75 * 2 * 113.1 * 420, rel=0.001)
    assert (result["truss.tie"].status, result[LIMIT].status) == (Status.PASS, Status.FAIL)
