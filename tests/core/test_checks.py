"""A verdict covers the whole life. Stresses by hand are on the gross section, hence the bounds."""

import numpy as np
import pytest
from hypothesis import given
from pytest import approx

from prestress_core import NotApplicableError, analyse, check, load
from prestress_core.checks.verdict import COLUMNS
from prestress_core.methods.registry import METHODS
from prestress_core.project.settings import LINEAR
from prestress_core.studies.cantilever import CastingCycle, lay_out
from tests.core.rectangle import EP, INERTIA, E, post_tensioned, with_tendons
from tests.strategies import between, projects

OWN = ("transfer_compression", "transfer_tension", "sustained_compression")
OWN += ("service_compression", "service_tension")


def rows(project, method="ghali"):
    return {(c.condition, c.item, c.quantity): c for c in check(project, method).checks}


def test_lrfd_limits(bulb_tee):
    limits = {key: row.limit for key, row in rows(bulb_tee).items()}
    assert limits["transfer", "girder", "stress_min"] == approx(-0.65 * 6.5)
    assert limits["transfer", "girder", "stress_max"] == approx(0.2)
    assert limits["deck", "girder", "stress_min"] == approx(-0.45 * 8)
    assert limits["service", "girder", "stress_min"] == approx(-0.6 * 8)
    assert limits["service", "girder", "stress_max"] == approx(0.19 * 8**0.5)
    assert limits["sustained", "deck", "stress_min"] == approx(-0.45 * 4)
    assert limits["jacking", "harped", "tendon_stress"] == approx(0.75 * 270)
    assert limits["final", "harped", "tendon_stress"] == approx(0.8 * 0.9 * 270)
    assert ("sustained", "deck", "stress_max") not in limits


@pytest.mark.parametrize(("pcf", "factor"), [(90.0, 0.75), (125.0, 0.9375), (134.0, 1.0)])
def test_lambda_is_in_proportion_to_the_unit_weight(bulb_tee, pcf, factor):
    light = bulb_tee.edit({"concretes.girder.unit_weight": pcf, "concretes.girder.strength": 7.0})
    assert rows(light)["service", "girder", "stress_max"].limit == approx(0.19 * factor * 7**0.5)


def test_aci_limits_and_the_governing_place(beam):
    found = rows(beam.edit({"checks.code": "aci-318", "concretes.beam.strength_at_transfer": 4.0}))
    tension = found["transfer", "beam", "stress_max"]
    assert (tension.fibre, tension.passes, tension.day) == ("top", False, 10)
    assert tension.limit in (approx(3 * 4000**0.5 / 1000), approx(6 * 4000**0.5 / 1000))
    assert found["sustained", "beam", "stress_max"].limit == approx(7.5 * 5000**0.5 / 1000)
    assert found["sustained", "beam", "stress_min"].day == 60
    assert found["jacking", "bottom", "tendon_stress"].limit == approx(0.8 * 270)


def test_live_load_on_plain_concrete_against_own_limits(elastic_beam):
    checks = {"code": "own", "live_load": 0.5, "live_point_load": 4.0, **dict.fromkeys(OWN, 1.0)}
    found = rows(elastic_beam.edit({"tendons": None, "loads": None, "checks": checks} | LINEAR))
    worst = found["service", "beam", "stress_max"]
    assert (worst.value, worst.x) == approx((12 * (0.8 * 40**2 / 8 + 4 * 40 / 4) / 1152, 20))
    assert not worst.passes
    assert found["sustained", "beam", "stress_max"].passes


@pytest.fixture(scope="module")
def sound(elastic_beam):
    """Concentric prestress of about 0.81 ksi and self-weight of 0.625 ksi: nothing fails."""
    changes = {"tendons.bottom.profile.y": 12.0, "loads": None, "checks.live_load": 0.1}
    return elastic_beam.edit(changes)


def uniform(value, day):
    return {"kind": "uniform", "value": value, "day": day}


def test_a_load_that_comes_and_goes_is_checked_on_its_day(sound):
    assert check(sound).failures == ()
    verdict = check(sound.edit({"loads": {"on": uniform(0.4, 45), "off": uniform(-0.4, 50)}}))
    worst, prestress = verdict.governing, 1.224 * 200 / (288 + 1.224 * (EP / E - 1))
    assert (verdict.status, worst.condition, worst.day, worst.x) == ("fail", "loading", 45, 20)
    assert (worst.value, worst.limit) == approx((12 * 0.7 * 200 / 1152 - prestress, 0.19 * 5**0.5))


def test_the_worst_can_be_just_before_a_load_comes_off(sound, beam):
    loads = {"on": uniform(0.4, 45), "off": uniform(-0.4, 200)}
    shrinking = {"concretes.beam.shrinkage": beam.draft()["concretes"]["beam"]["shrinkage"]}
    worst = check(sound.edit({"loads": loads} | shrinking)).governing
    assert (worst.condition, worst.day, worst.before) == ("between", 200, True)


def test_a_cantilever_is_checked_as_each_segment_is_cast(elastic_beam):
    """At the root on day 14: the weight of three segments, but the tendons of only two."""
    cycle = {"segments": 3, "segment_length": 10.0, "cycle_days": 7.0, "stressing_age": 3.0}
    tendons = {"tendons_per_segment": 1, "area": 0.2, "stress": 180.0, "y": 20.0}
    arm = lay_out(with_tendons(elastic_beam, t=post_tensioned()), CastingCycle(**cycle, **tendons))
    row = rows(arm)["loading", "segment 1", "stress_max"]
    by_hand = 12 * 0.3 * 30**2 / 2 / 1152 - 2 * 36 * (1 / 288 + 8 / 1152)
    assert (row.day, row.x, row.fibre, row.passes) == (14, 0, "top", False)
    assert row.value == approx(by_hand, rel=0.04)


def test_a_peak_long_after_the_last_event_is_found(sound):
    """A deck that shrinks fast and creeps slowly pulls hardest on the girder after some weeks."""
    quick = {"law": "exponential", "ultimate": 4e-4, "time_constant": 20.0}
    slow = {"law": "exponential", "ultimate": 4.0, "time_constant": 300.0}
    concrete = sound.draft()["concretes"]["beam"] | {"shrinkage": quick, "creep": slow}
    shape = {"kind": "deck", "width": 24.0, "thickness": 3.0}
    days = {"cast_day": 5000, "weight_day": 5000, "active_day": 5001}
    late = sound.edit(
        {"concretes.deck": concrete, "parts.deck": {"concrete": "deck", "shape": shape} | days}
        | LINEAR
    )
    daily = analyse(late, days=range(5030, 5200, 2))
    row = rows(late)["sustained", "beam", "stress_max"]
    assert 5030 < row.day < 5200
    assert row.value == approx(np.nanmax(daily.over_time("stress_max")), abs=2e-3)


def test_an_event_long_after_the_others_happens_in_service(sound):
    """Traffic runs for years on the beam before it is strengthened."""
    helped = sound.edit({"tendons.later": post_tensioned(stressed_day=5000, stress=180.0)})
    row = rows(helped)["service", "beam", "stress_max"]
    assert check(helped).service_starts == 38
    assert row.day < 5000 or row.before


@pytest.mark.parametrize("method", ["ghali", "aemm"])
@given(project=projects(), share=between(0, 1))
def test_no_computed_day_or_station_is_worse_than_the_one_reported(method, project, share):
    """With one limit for all conditions, the governing stress is simply the extreme one."""
    project = project.edit({"checks": {"code": "own", **dict.fromkeys(OWN, 1.0)}})
    result = analyse(project, method, days=[15 + 380 * share], x=share * project.member.length)
    verdict = check(project, method, x=share * project.member.length)
    for name in project.parts:
        for quantity, sign in (("stress_max", 1), ("stress_min", -1)):
            in_place = (c for c in verdict.checks if c.condition != "lifting")
            own = [c for c in in_place if (c.item, c.quantity) == (name, quantity)]
            if not own:
                assert (name, quantity) == ("deck", "stress_max")
                continue
            worst = max(own, key=lambda c, sign=sign: sign * c.value)
            computed = sign * result.history.values(quantity, name)
            assert np.nanmax(computed) <= sign * worst.value + 1e-3
            again = analyse(project, method, days=[worst.day], x=worst.x)
            there = again.along(quantity, worst.day, name, before=worst.before)
            assert worst.value in [approx(v, abs=1e-6) for v in there[again.positions == worst.x]]


@given(projects())
def test_the_verdict_is_the_same_in_either_unit_system(project):
    us, si = (check(project.in_units(units)) for units in ("us", "si"))
    assert us.status == si.status
    assert [c.value for c in us.checks] == approx(
        [c.value * c.dimension.size("si") / c.dimension.size("us") for c in si.checks], abs=1e-6
    )


@pytest.mark.parametrize("age", [7.0, 27.9, 28.0, 35.0, 400.0])
@pytest.mark.parametrize("method", ["ghali", "aashto-lrfd-refined"])
def test_the_strength_at_transfer_holds_at_any_age(beam, age, method):
    days = ("parts.beam.active_day", "parts.beam.weight_day", "tendons.bottom.transfer_day")
    changes = {"concretes.beam.strength_at_transfer": 3.5, "loads": None}
    found = rows(beam.edit(changes | dict.fromkeys(days, age)), method)
    assert found["transfer", "beam", "stress_min"].limit == approx(-0.65 * 3.5)
    assert found["sustained", "beam", "stress_min"].limit == approx(-0.45 * 5)


def test_steel_at_the_jack_after_seating_and_in_service(elastic_beam):
    """Straight, so f = fj exp(-K x). A set of 0.1 in reaches sqrt(set Ep / (fj K)) along it."""
    tendon = post_tensioned(stress=216.0, wobble=0.002, anchor_set=0.1)
    project = elastic_beam.edit({"tendons": {"t": tendon}, "checks.live_load": 0.1})
    found = {key[0]: row for key, row in rows(project).items() if key[1] == "t"}
    reach = (0.1 / 12 * EP / (216 * 0.002)) ** 0.5
    assert (found["jacking"].value, found["jacking"].limit) == approx((216, 0.9 * 243))
    assert (found["seating"].x, found["seating"].limit) == approx((reach, 0.74 * 270), rel=0.03)
    assert found["seating"].value == approx(216 * np.exp(-0.002 * reach), rel=1e-3)
    far_end = found["anchorage"]
    assert (far_end.x, far_end.value, far_end.limit) == approx((40, 216 * np.exp(-0.08), 189))
    assert [found[c].passes for c in ("jacking", "seating", "final")] == [True, False, False]
    allowed = rows(project.edit({"checks.steel_after_seating": 210.0}))
    assert allowed["seating", "t", "tendon_stress"].passes
    assert ("anchorage", "t", "tendon_stress") not in allowed


def test_live_load_stretches_the_steel(elastic_beam):
    thin = elastic_beam.edit({"tendons.bottom.area": 1e-6, "loads": None} | LINEAR)
    row = rows(thin.edit({"checks.live_load": 0.2}))["final", "bottom", "tendon_stress"]
    assert (row.x, row.value) == approx((20, 200 + EP / E * 12 * 0.5 * 200 * 8 / INERTIA))


@pytest.mark.parametrize(
    ("changes", "method", "reason"),
    [
        ({"checks": None}, "ghali", "Give a live load"),
        ({"checks.code": "aci-318", "checks.live_tension_factor": 0.8}, "ghali", "of 1 or more"),
        ({"checks.live_tension_factor": 0.8}, "aashto-lrfd-refined", "take elastic gains"),
        ({"checks.live_tension_factor": 0.08}, "ghali", "0.8 or more, not 0.08"),
        ({"loads.early": uniform(0.1, 1)}, "ghali", "Put load 'early' on a little later"),
        ({"loads.on": uniform(9.0, 50), "loads.off": uniform(-9.0, 50)}, "ghali", "oppose"),
        ({"parts.deck.weight_day": None}, "ghali", "Give 'Weight applied' for part 'deck'"),
        ({"end_day": 400}, "ghali", "Give a 'Last day'"),
        ({"environment.humidity": 0.7}, "ghali", "void"),
        ({"checks.transfer_tension": 200.0}, "ghali", "'Tension at transfer', 200 ksi"),
    ],
)
def test_a_missing_or_doubtful_input_is_incomplete_and_is_named(bulb_tee, changes, method, reason):
    stronger = {"concretes.girder.strength_at_transfer": 7.5}  # enough for ACI too
    stronger["parts.deck.shape.haunch_depth"] = 1.5
    verdict = check(bulb_tee.edit(stronger | changes), method)
    assert verdict.status == "incomplete"
    assert any(reason in text for text in verdict.reasons)
    frame = verdict.to_frame()
    assert tuple(frame.columns) == COLUMNS
    assert frame.verdict.iloc[-1] == f"incomplete: {verdict.reasons[-1]}"


@pytest.mark.parametrize("method", METHODS)
def test_every_method_finds_a_failure_at_transfer(beam, method):
    failures = check(beam, method).failures
    assert ("transfer", "top", False) in {
        (c.condition, c.fibre, c.by_step_by_step) for c in failures
    }


def test_a_peak_between_two_stations_is_found(elastic_beam):
    """With half the span loaded, the moment peaks at 3 L / 8, at 9 w L² / 128."""
    half = {"half": uniform(0.2, 60) | {"end": 20.0}}
    plain = {"tendons": None, "concretes.beam.unit_weight": 0.0, "analysis.stations": 5}
    row = rows(elastic_beam.edit(plain | {"loads": half}))["sustained", "beam", "stress_max"]
    assert (row.x, row.value) == approx((15, 12 * 9 * 0.2 * 40**2 / 128 / 1152))


def test_an_own_limit_is_named_and_a_crack_that_it_allows_is_checked(sound):
    """The live load brings 0.65 ksi of tension, between rupture at 0.53 and the limit."""
    verdict = check(sound.edit({"checks.live_load": 0.4, "checks.service_tension": 0.8}))
    assert verdict.code == "AASHTO LRFD, but your own for: tension in service"
    cracked = {c.quantity for c in verdict.checks if c.condition == "cracked"}
    assert cracked == {"stress_min", "tendon_stress"}


def test_an_own_limit_cannot_pass_a_lasting_crack(beam):
    """The ends of this beam have 0.80 ksi of tension at transfer."""
    verdict = check(beam.edit({"checks.transfer_tension": 0.82}))
    assert any(gap.condition == "transfer" and "rupture" in gap.reason for gap in verdict.gaps)


def test_a_lone_section_cannot_pass_and_a_method_must_apply():
    assert check(load("example:ghali-trevino-1985").edit({"checks": None})).status == "incomplete"
    with pytest.raises(NotApplicableError):
        check(load("example:ghali-1974"), "pci-1975")


@pytest.mark.parametrize("name", ["bulb-tee", "double-tee", "hollow-core", "post-tensioned-beam"])
def test_the_modern_examples_pass(name):
    assert check(load(f"example:{name}")).status == "pass"


def test_a_new_project_fails_nothing():
    assert check(load("example:new-girder")).failures == ()
