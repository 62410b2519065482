"""Moving loads, and the other short-term actions, against closed forms and brute force."""

import tracemalloc

import numpy as np
import pytest
from pytest import approx

from prestress_core import InputError, analyse, check, load
from prestress_core.actions import elastic
from prestress_core.actions.live_load import deflection, envelope
from prestress_core.base.units import MOMENT, SIZE
from prestress_core.member.member import build_member
from prestress_core.results.result import run_method
from prestress_core.verification.projects import elastic_beam
from tests.core import traffic_by_hand as by_hand
from tests.core.beams import EI, beam, tendon, uniform

HL93 = {"vehicle": "hl-93", "distribution_factor": 0.7, "impact": 33.0}
LM1 = HL93 | {"vehicle": "lm1", "impact": 0.0}
LM1 |= {"lane_2_share": 0.4, "lane_3_share": 0.1, "remaining_width": 0.5}
AXLES = [[0.0, 12.0], [9.5, 30.0], [13.0, 34.0], [41.5, 20.0]]
OWN = HL93 | {"vehicle": "axles", "axles": AXLES}
# The most axles that are allowed: 450 ft of them, unevenly spaced and loaded
TRAIN = [[4.5 * i + i % 3, 10.0 + 7 * i % 13] for i in range(100)]
TWO = {"a": 0, "b": 10, "c": 20}
# In feet: the length, bearings, fixed supports and hinges
BEAMS = {
    "short spans, where the rear axle moves back": (56, (0, 28, 56), (), ()),
    "long spans, where two trucks govern": (230, (0, 100, 230), (), ()),
    "unequal spans and an overhang": (150, (0, 35, 105, 138), (), ()),
    "a suspended span": (200, (0, 60, 140, 200), (), (77, 123)),
    "fixed, with a hinge": (120, (50, 120), (0,), (64,)),
}


def in_feet(length, bearings, fixed=(), hinges=(), **tables):
    supports = {
        f"{x}": {"at": x, "kind": "fixed" if x in fixed else "bearing"} for x in (*bearings, *fixed)
    }
    joints = {f"{x}": {"at": x, "kind": "hinge"} for x in hinges}
    plain = elastic_beam("us", (0.0, length), 12.0, 36.0, 4000.0)
    return plain.edit({"supports": supports, "joints": joints} | tables)


def history_of(project, places=()):
    return run_method(build_member(project, also_x=places), "ghali").history


def moments_at(project, places, row=-1):
    """[most or least, place], in the project's units."""
    history = history_of(project, places)
    at = [history.member.station_at(x) for x in places]
    moments = MOMENT.from_core(envelope.live_moments(history, row)[:, at], project.units)
    return np.array([moments.max(axis=0, initial=0), moments.min(axis=0, initial=0)])


@pytest.mark.parametrize("layout", BEAMS.values(), ids=BEAMS)
def test_envelopes_are_those_of_brute_force_however_few_the_stations(layout):
    places = [*np.arange(3.5, layout[0], 22.5).tolist(), layout[1][-2]]
    lines = by_hand.influence(*layout)[0][[round(x / by_hand.STEP) for x in places]]
    offsets, loads = zip(*AXLES, strict=True)
    expected = {
        "hl-93": lambda line, hogs: 0.7 * by_hand.hl93(line, 0.33, hogs and np.trapezoid(line) > 0),
        "axles": lambda line, _: 0.7 * 1.33 * by_hand.whole_vehicle(line, offsets, loads),
    }
    for checks in (HL93, OWN):
        both = checks | {"live_load": 0.2, "live_point_load": 5.0}
        ours = moments_at(in_feet(*layout, checks=both, analysis={"stations": 3}), places)
        for sign, found in zip((1, -1), ours, strict=True):
            worst = [
                expected[checks["vehicle"]](line, sign < 0)
                + 0.2 * by_hand.area(line)
                + 5 * line.max()
                for line in sign * lines
            ]
            assert sign * found == approx(worst, rel=5e-4, abs=0.02)


@pytest.mark.parametrize("layout", BEAMS.values(), ids=BEAMS)
def test_a_hundred_axles_by_brute_force(layout):
    places = [*np.arange(3.5, layout[0], 22.5).tolist(), layout[1][-2]]
    lines = by_hand.influence(*layout)[0][[round(x / by_hand.STEP) for x in places]]
    ours = moments_at(in_feet(*layout, checks=OWN | {"axles": TRAIN}), places)
    for sign, found in zip((1, -1), ours, strict=True):
        worst = [by_hand.whole_vehicle(line, *zip(*TRAIN, strict=True)) for line in sign * lines]
        assert sign * found == approx(0.7 * 1.33 * np.array(worst), rel=5e-4, abs=0.02)


@pytest.mark.parametrize(
    ("span", "axles"), [(100, 18 * 100 - 280), (40, 12.5 * 40 - 50), (7, 8 * 7)], ids=str
)
def test_hl93_at_the_middle_of_a_simple_span(span, axles):
    """The truck, the tandem, and then one heavy axle govern. Impact is not on the lane."""
    project = in_feet(span, (), checks=HL93, member={"kind": "simple", "length": span})
    assert moments_at(project, [span / 2])[:, 0] == approx(
        [0.7 * (1.33 * axles + 0.08 * span**2), 0]
    )


def test_hl93_on_a_cantilever_in_either_units():
    project = in_feet(20, (), checks=HL93, member={"kind": "cantilever", "length": 20})
    root = -0.7 * (1.33 * 25 * (20 + 16) + 0.32 * 20**2)
    assert moments_at(project, [0])[:, 0] == approx([0, root])
    assert moments_at(project.in_units("si"), [0])[1, 0] == approx(root * 1.3558179)


def test_load_model_1_takes_a_share_of_each_lane():
    axle = 0.7 * 300 + 0.4 * 200 + 0.1 * 100
    line = 3 * (0.7 * 9 + 0.5 * 2.5) + 0.5 * 2.5
    project = beam(20, {"a": 0, "b": 20}, checks=LM1)
    assert moments_at(project, [10])[0, 0] == approx(axle * (5 + 4.4) + line * 50)
    assert moments_at(project.in_units("us"), [10 / 0.3048])[0, 0] == approx(
        (axle * 9.4 + line * 50) / 1.3558179
    )


def test_a_load_beside_a_gap_is_all_on_one_arm():
    roots = {"a": {"at": 0, "kind": "fixed"}, "b": {"at": 20, "kind": "fixed"}}
    checks = {"live_point_load": 100, "live_load": 2}
    project = beam(20, roots, joints={"gap": {"at": 8, "kind": "gap"}}, checks=checks)
    assert moments_at(project, [0, 20]) == approx(np.array([[0, 0], [-864, -1344]]), rel=1e-6)


@pytest.mark.parametrize("layout", BEAMS.values(), ids=BEAMS)
def test_the_working_adds_up_to_the_envelope(layout):
    checks = HL93 | {"live_load": 0.2, "live_point_load": 5.0}
    history = history_of(in_feet(*layout, checks=checks, analysis={"stations": 3}))
    for station, moments in enumerate(envelope.live_moments(history).T):
        cases = envelope.governing(history, station)
        assert [case.moment for case in cases] == approx(moments[moments != 0])
        for case in cases:
            x = np.linspace(0, case.x[-1], 20_001)
            covered = sum((a <= x) & (x <= b) for a, b in case.loading.stretches)
            area = np.trapezoid(covered * np.interp(x, case.x, case.ordinates), x)
            assert case.sign * area == approx(case.loading.area, rel=5e-3)


def test_the_placings_that_deflect_most():
    layout = BEAMS["unequal spans and an overhang"]
    history = history_of(in_feet(*layout, checks=HL93, analysis={"stations": 81}))
    stations, curvature = history.member.stations, elastic.unit_strain(history)[:, 1]
    placings, lines = deflection.deflecting_loads(history), by_hand.influence(*layout)[1]
    places = [(stations.x[p.station] / 12, p.length / 12) for p in placings]
    assert places == [(17.5, 35), (70, 70), (121.5, 33), (150, 12)]
    for placing, (x, _) in zip(placings, places, strict=True):
        expected = 0.7 * by_hand.hl93(lines[round(x / by_hand.STEP)], 0.33, False)
        ours = placing.moment * placing.virtual * curvature @ stations.weights
        assert ours == approx(expected * 12**3 / (4000 * 36**3), rel=1e-3)


def test_a_uniform_load_on_one_of_two_spans_deflects_it_most():
    history = history_of(beam(20, TWO, checks={"live_load": 10}))
    first, _ = deflection.deflecting_loads(history)
    work = first.moment * first.virtual * elastic.unit_strain(history)[:, 1]
    sag = SIZE.from_core(work @ history.member.stations.weights, "si")
    assert sag == approx(1000 * 7 / 768 * 10 * 10**4 / EI)
    assert deflection.deflecting_loads(history_of(beam(20, TWO))) == []


def propped_until(day, **tables):
    return beam(20, TWO | {"b": {"at": 10, "until_day": day}}, **tables)


def test_each_day_has_the_live_load_on_its_own_supports():
    """A pier is added in service, so the worst sagging is before that, on a span of 20 m."""
    pier = {"b": {"at": 10, "kind": "prop", "from_day": 2000}}
    project = beam(20, TWO | pier, checks={"live_load": 10}, tendons={"t": tendon(area=1e-6)})
    history = history_of(project)
    early, late = elastic.periods(history)
    assert history.day[[early[-1], late[0], late[-1]]].tolist() == [2000, 2000, 10_000]
    assert moments_at(project, [10], early[0])[:, 0] == approx([500, 0])
    assert moments_at(project, [10], late[0])[:, 0] == approx([0, -125])

    verdict = check(project)
    tension = next(
        c for c in verdict.checks if (c.condition, c.quantity) == ("service", "stress_max")
    )
    assert tension.value == approx(22 * 50 / 0.096 / 1000) and tension.day <= 2000
    assert MOMENT.from_core(tension.calculation().value("M_{LL}"), "si") == approx(500)
    steel = next(
        c for c in verdict.checks if c.quantity == "tendon_stress" and c.condition == "final"
    )
    assert steel.value < 1300 + 195e3 * 125 * 0.25 / EI
    assert not any("supported" in reason for reason in verdict.reasons)


def test_a_settlement_starts_no_new_period():
    sinks = {"kind": "settlement", "support": "b", "value": 10, "day": 2000}
    history = history_of(beam(20, TWO, loads={"sinks": sinks}))
    assert len(elastic.periods(history)) == 1
    pier = elastic.load_moments(history, ["sinks"])[history.member.station_at(10)]
    assert MOMENT.from_core(pier, "si") == approx(3 * EI * 0.01 / 100)


def test_the_moments_of_named_loads_and_of_restraint():
    def at_10(history, moments):
        return MOMENT.from_core(moments[history.member.station_at(10)], "si")

    loads = {"early": uniform(4, 20), "late": uniform(8, 60)}
    hinge = {"j": {"at": 10, "kind": "hinge", "closed_day": 40}}
    joined = history_of(beam(20, TWO, joints=hinge, loads=loads))
    assert at_10(joined, elastic.load_moments(joined, ["early"])) == approx(0, abs=1e-9)
    assert at_10(joined, elastic.load_moments(joined, loads)) == approx(-100)
    propped = history_of(propped_until(40, loads=loads))
    assert at_10(propped, elastic.load_moments(propped, ["early"])) == approx(200)

    curvature = elastic.unit_strain(joined)[:, 1] * MOMENT.to_core(100.0, "si")
    assert at_10(joined, elastic.restraint_moments(joined, curvature)) == approx(-150)
    assert not elastic.restraint_moments(joined, curvature, 1).any()


@pytest.mark.parametrize("moment", [96.0, -96.0])
def test_a_lone_section_takes_a_live_moment(moment):
    project = beam(1, {}, member={"kind": "section"}, checks={"live_moment": moment})
    verdict = check(project)
    tension = next(
        c for c in verdict.checks if (c.condition, c.quantity) == ("service", "stress_max")
    )
    assert (tension.value, tension.fibre) == (approx(1.0), "bottom" if moment > 0 else "top")
    assert not any("live load" in reason for reason in verdict.reasons)
    assert "Give a live load" in " ".join(check(project.edit({"checks": None})).reasons)


def test_a_vehicle_on_the_overhang_lifts_the_far_bearing():
    axles = OWN | {"axles": [[0, 150], [1, 150]], "distribution_factor": 1.0, "impact": 0.0}
    verdict = check(beam(14, {"far": 0, "near": 10}, checks=axles))
    (uplift,) = (c for c in verdict.failures if c.quantity == "uplift")
    assert (uplift.item, uplift.value) == ("far", approx(150 * 0.7 - 12 * 14 * 0.3))


def test_memory_is_bounded_on_a_long_viaduct():
    supports = {f"{n}": 30 * n for n in range(13)}
    history = history_of(beam(360, supports, checks=HL93, end_day=8, analysis={"stations": 11}))
    tracemalloc.start()
    moments = envelope.live_moments(history)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20e6
    assert moments == approx(moments[:, ::-1], rel=5e-4, abs=1e-3)


@pytest.mark.parametrize(
    ("checks", "field"),
    [
        ({"vehicle": "hl-93", "impact": 33.0}, "distribution_factor"),
        (OWN | {"impact": None}, "impact"),
        (HL93 | {"distribution_factor": 0.0}, "distribution_factor"),
        (HL93 | {"vehicle": "lm1"}, "lane_2_share"),
        (HL93 | {"vehicle": "axles"}, "axles"),
        (OWN | {"axles": [[0, 35], [4.3, 145], [4.3, 145]]}, "axles"),
        (OWN | {"axles": [[0, -35]]}, "axles"),
        (OWN | {"axles": [*TRAIN, [500, 10]]}, "axles"),
        ({"live_moment": 10.0}, "live_moment"),
    ],
)
def test_what_is_missing_or_wrong_is_named(checks, field):
    with pytest.raises(InputError) as error:
        beam(20, TWO, checks=checks)
    assert error.value.problems[0].field == f"checks.{field}"


def test_a_lone_section_takes_no_vehicle():
    with pytest.raises(InputError, match="give a live moment"):
        beam(1, {}, member={"kind": "section"}, checks=HL93)


@pytest.mark.parametrize(
    ("checks", "words"),
    [
        (HL93 | {"impact": 0.33}, "Was 33 % meant?"),
        (HL93 | {"impact": 1.33}, "Was 33 % meant?"),
        (LM1 | {"impact": 33.0}, "includes dynamic effects"),
        (HL93 | {"distribution_factor": 15.0}, "15 whole lanes"),
        (OWN | {"axles": [[0, 32_000]]}, "heaviest axle"),
        (OWN | {"axles": [[0, 32], [168, 32]]}, "widest spacing"),
        ({"axles": AXLES, "live_load": 0.5}, "'Axles' is not used: no vehicle is chosen"),
    ],
)
def test_likely_slips_are_told(checks, words):
    project = load("example:reference-beam").edit({"checks": None}).in_units("us")
    assert any(words in text for text in analyse(project.edit({"checks": checks})).warnings)
    assert analyse(project.edit({"checks": OWN})).warnings == analyse(project).warnings


def test_a_live_moment_in_newton_millimetres_is_told():
    project = beam(1, {}, member={"kind": "section"}, checks={"live_moment": 96e6})
    assert any("live moment" in text for text in analyse(project).warnings)
