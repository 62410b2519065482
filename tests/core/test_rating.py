"""Rating factors: by their definition, by the hand formula, and where there is none."""

import math

import pytest
from pytest import approx

from prestress_core import check, rate
from prestress_core.checks.rating import FACTOR
from prestress_core.checks.stirrups import needed_stirrups
from prestress_core.project.sources import packaged
from tests.core.beams import AREA, EP, INERTIA, E, beam, strands, uniform

SCALED = (
    *("live_load", "live_point_load", "live_moment"),
    *("distribution_factor", "shear_distribution_factor"),
)
HL93 = {"checks.vehicle": "hl-93", "checks.distribution_factor": 0.5, "checks.live_load": 0.0}
CASES = {
    "LRFD, HL-93": ("bulb-tee", HL93 | {"checks.live_point_load": 0.0}),
    "LRFD, refined losses": ("new-girder", {"analysis.method": "aashto-lrfd-refined"}),
    # A rating holds the history fixed, and with cracks in it that would follow the live load.
    "LRFD, continuous": ("made-continuous", {"analysis.cracking": False}),
    "ACI, Class C": ("double-tee", {"checks.aci_class": "C", "checks.deflection_ratio": 360}),
    "ACI, a section": ("start-section", {}),
    "Eurocode 2": ("start-post-tensioned", {"checks.allow_cracking": True}),
    "Eurocode 2, a cantilever": ("start-cantilever", {}),
}


def with_stirrups(project):
    return project.edit(needed_stirrups(project))


def times(project, factor):
    values = {key: getattr(project.checks, key) for key in SCALED}
    return project.edit({("checks", key): factor * value for key, value in values.items() if value})


def rows_like(rating, verdict):
    kind = rating.check.kind
    return [row for row in verdict.checks if row.kind.alike(row) == kind.alike(rating.check)]


def rating_of(project, quantity, condition=None):
    rated = (r for r in rate(project).ratings if r.check.quantity == quantity)
    return next(r for r in rated if condition in (None, r.check.condition))


def assert_by_definition(project):
    """A row is at its limit under that multiple of the live load, or jumps past it there."""
    for rating in (rating for rating in rate(project).ranked if rating.is_reached):
        at, above = (
            rows_like(rating, check(times(project, rating.factor * k))) for k in (1, 1.002)
        )
        assert all(row.passes for row in at), rating.check.title
        assert not all(row.passes for row in above), rating.check.title
        if 0.999 < rating.check.utilisation < 1.005:
            assert max(row.utilisation for row in at) == approx(1, abs=2e-3), rating.check.title
        sheet = rating.calculation()
        assert (sheet.lines[-1].key, sheet.value("RF")) == (FACTOR, approx(rating.factor, 1e-3))


@pytest.mark.parametrize("case", CASES)
def test_a_row_stands_at_its_limit_under_its_factor(case):
    name, changes = CASES[case]
    project = with_stirrups(packaged(name).edit(changes))
    assert_by_definition(project)
    rated = rate(project)
    assert {"factored_moment", "stress_min"} <= {r.check.quantity for r in rated.ratings}
    assert check(times(project, rated.governing.factor / 2)).failures == rated.other_failures


# 12 m of 400 x 1200 mm, with 1,000 mm² at 1,300 MPa that loses nothing to time
SPAN, DEAD, LIVE = 12, 12 + 10, 20.0


def simple_span(dead=10, point=None, **checks):
    loads = {"dead": uniform(dead, 30)}
    if point:
        loads["point"] = {"kind": "point", "value": point, "at": 3, "day": 40}
    checks = {"code": "aashto-lrfd", "live_load": LIVE} | checks
    steel = {"cable": strands(y=200)}
    return beam(SPAN, {"a": 0, "b": SPAN}, tendons=steel, loads=loads, checks=checks)


def at_midspan(project, quantity, condition):
    (row,) = (
        c for c in check(project).checks if (c.quantity, c.condition) == (quantity, condition)
    )
    assert row.x == approx(SPAN / 2)
    return row


@pytest.mark.parametrize("live_factor", [1.75, 1.35], ids=["inventory", "operating"])
def test_flexure_by_the_hand_formula(live_factor):
    project = simple_span(live_load_factor=live_factor)
    capacity, unit = at_midspan(project, "factored_moment", "strength").limit, SPAN**2 / 8
    rating = rating_of(project, "factored_moment")
    expected = (capacity - 1.25 * DEAD * unit) / (live_factor * LIVE * unit)
    assert rating.factor == approx(expected, 1e-4)
    sheet = rating.calculation()
    assert sheet.value("D") / sheet.value("L") == approx(1.25 * DEAD / (live_factor * LIVE))


def test_service_iii_by_the_hand_formula():
    """The prestress and every load act on the transformed section."""
    added = (EP / E - 1) * 1000e-6
    area = AREA + added
    bottom = (AREA * 0.6 + added * 0.2) / area
    inertia = INERTIA + AREA * (0.6 - bottom) ** 2 + added * (bottom - 0.2) ** 2
    prestress = 1300 / area + 1300 * (bottom - 0.2) * bottom / inertia
    capacity = prestress + 0.19 * math.sqrt(60 / 6.894757) * 6894.757
    unit = SPAN**2 / 8 * bottom / inertia
    rating = rating_of(simple_span(live_tension_factor=0.8), "stress_max", "service")
    assert rating.factor == approx((capacity - DEAD * unit) / (0.8 * LIVE * unit), 1e-4)


def test_the_place_that_governs_the_rating_is_not_that_of_the_check():
    """A heavy point load has the greatest moment under it, and the live load moves that on."""
    project = simple_span(dead=0.001, point=150, live_load=5.0)
    (row,) = (c for c in check(project).checks if c.quantity == "factored_moment")
    rating = rating_of(project, "factored_moment")
    places = [3 + 0.01 * i for i in range(301)]
    by_hand = min(
        (row.limit - 1.25 * (6 * x + 150 / 4) * (SPAN - x)) / (1.75 * 5 * x * (SPAN - x) / 2)
        for x in places
    )
    assert rating.check.x > row.x + 0.5
    assert rating.factor == approx(by_hand, 5e-3)


def test_uplift_has_a_factor_and_no_row():
    """12 kN/m holds the far bearing down with 50.4 kN, and 50 kN on the tip lifts it by 20."""
    project = beam(14, {"far": 0, "near": 10}, checks={"live_point_load": 50.0})
    assert all(row.quantity != "uplift" for row in check(project).checks)
    assert rating_of(project, "uplift").factor == approx(50.4 / 20, 3e-3)


def test_a_cracked_section_has_a_factor_and_no_row():
    project = packaged("bulb-tee")
    assert all(row.condition != "cracked" for row in check(project).checks)
    assert rating_of(project, "tendon_stress", "cracked").factor > 1


def test_a_spacing_at_its_limit_is_rated_where_that_limit_halves():
    project = with_stirrups(packaged("double-tee"))
    (row,) = (c for c in check(project).checks if c.quantity == "stirrup_spacing")
    assert row.utilisation == approx(1)
    assert rating_of(project, "stirrup_spacing").check.limit == approx(row.limit / 2)


def test_permanent_loads_that_fail_alone_give_zero():
    rating = rating_of(simple_span(dead=80), "factored_moment")
    assert (rating.factor, rating.calculation().value("RF")) == (0, 0)


def test_a_limit_that_is_not_reached_gives_infinity():
    rating = rating_of(packaged("double-tee"), "tendon_stress", "final")
    assert (rating.factor, rating.passes_to) == (math.inf, 10)
    assert rating.check.key not in [record[4] for record in rate(packaged("double-tee")).records()]


def test_a_light_live_load_is_rated_in_proportion():
    heavy, light = (rate(simple_span(live_load=value)).governing for value in (LIVE, LIVE / 100))
    assert light.factor == approx(100 * heavy.factor, 1e-3)


def test_a_deflection_is_found_short_of_yield_or_is_not_claimed():
    loose, usual = (packaged("double-tee").edit({"checks.deflection_ratio": n}) for n in (10, 360))
    rating, (horizon,) = rating_of(loose, "live_deflection"), rate(loose).horizons
    assert (rating.factor, rating.passes_to) == (math.inf, horizon.factor)
    assert "yields" in horizon.reason
    expected = rating_of(usual, "live_deflection").factor / 5
    assert rating_of(times(usual, 5), "live_deflection").factor == approx(expected, 1e-3)


def test_cracks_in_the_history_stay_those_of_the_projects_live_load():
    rated = rate(packaged("made-continuous"))
    cracks = rated.verdict.history.cracks
    assert cracks and all(rating.check.place.history.cracks is cracks for rating in rated.ratings)
    for rating in (rating for rating in rated.ranked if rating.is_reached):
        assert rating.calculation().value("RF") == approx(rating.factor, 1e-3)


def test_stirrups_that_were_found_earn_no_rating():
    project = packaged("bulb-tee")
    of_shear = {"factored_shear", "longitudinal_tension", "interface_shear"}
    found, entered = rate(project), rate(with_stirrups(project))
    assert found.lacks_stirrups and not of_shear & {r.check.quantity for r in found.ratings}
    assert not entered.lacks_stirrups and of_shear <= {r.check.quantity for r in entered.ratings}


def test_a_member_that_needs_no_stirrups_is_rated_with_none():
    rating = rating_of(packaged("slab-strip"), "factored_shear")
    assert rating.is_reached and not rating.check.place.design.zones


def test_shear_before_an_event_in_service_takes_the_factor_too():
    """A code's method leaves those days to the time-step method."""
    later = {"kind": "uniform", "value": -0.2, "day": 5000}
    project = packaged("new-girder").edit(
        {"analysis.method": "aashto-lrfd-approximate", "loads.removed": later}
    )
    project = with_stirrups(project)
    assert rating_of(project, "factored_shear").check.by_step_by_step
    assert_by_definition(project)


def test_rows_that_the_live_load_does_not_bear_on_have_no_factor():
    rated = rate(packaged("bulb-tee").edit({"checks.transfer_compression": 1.0}))
    assert {r.check.condition for r in rated.ratings} == {"service", "final", "cracked", "strength"}
    assert "transfer" in {row.condition for row in rated.other_failures}


@pytest.mark.parametrize("changes", [{"code": "none"}, {"live_load": 0.0}], ids=str)
def test_a_study_or_no_live_load_has_no_rating(changes):
    assert rate(simple_span(**changes)).governing is None


def test_it_is_cached_and_leaves_the_verdict_as_it_was():
    project = simple_span(live_load=19.0)
    rows = [row.calculation().lines for row in check(project).checks]
    assert rate(project) is rate(project)
    assert [row.calculation().lines for row in check(project).checks] == rows
