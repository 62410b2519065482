"""Live and factored shear, with the moments that go with them."""

import numpy as np
import pytest
from pytest import approx

from prestress_core.actions.live_load.envelope import live_reaction, live_shears
from prestress_core.base.sheet import Sheet
from prestress_core.checks.kind import Places, at
from prestress_core.checks.load_combinations import ShearDemand, permanent
from tests.core import traffic_by_hand as by_hand
from tests.core.beams import beam, tendon
from tests.core.test_live_load import BEAMS, HL93, LM1, OWN, TRAIN, TWO, history_of, in_feet

KIP_FEET = np.array([[1], [12]])


def shears_at(project, places):
    """[case, shear or moment, place], on the right face, in kips and feet."""
    history = history_of(project, places)
    x = history.member.stations.x / 12
    stations = [np.flatnonzero(np.isclose(x, place))[-1] for place in places]
    return live_shears(history)[..., stations] / KIP_FEET


def simple(span, **tables):
    return in_feet(span, (), member={"kind": "simple", "length": span}, **tables)


@pytest.mark.parametrize("x", [0, 10, 50])
@pytest.mark.parametrize(
    ("given", "factor"), [({}, 0.7), ({"shear_distribution_factor": 0.9}, 0.9)]
)
def test_hl93_on_a_simple_span(x, given, factor):
    """All the load is beyond the section, so the moment is the left reaction times x."""
    shear = factor * (1.33 * 72 * (100 - x - 28 / 3) / 100 + 0.32 * (100 - x) ** 2 / 100)
    (positive, _), (_, negative) = shears_at(
        simple(100, checks=HL93 | given), [x, 100 - x]
    ).transpose(0, 2, 1)
    assert positive == approx([shear, shear * x], abs=1e-3)
    assert negative == approx([-shear, shear * x], abs=1e-3)


def test_on_a_cantilever_the_axles_stand_where_they_also_hog_most():
    arm = in_feet(20, (), checks=HL93, member={"kind": "cantilever", "length": 20})
    expected = [0.7 * (1.33 * 64 + 0.64 * 20), -0.7 * (1.33 * 32 * (20 + 6) + 0.32 * 20**2)]
    assert shears_at(arm, [0])[..., 0] == approx(np.array([expected, [0, 0]]))


def test_uniform_load_on_two_spans_and_its_reactions():
    history = history_of(in_feet(80, (0, 40, 80), checks={"live_load": 1.0}))
    left, right = np.flatnonzero(history.member.stations.x == 480)
    shears = live_shears(history) / KIP_FEET
    assert shears[1, :, left] == approx([-25, -200]) and shears[0, :, right] == approx([25, -200])
    assert shears[:, 0, 0] == approx([17.5, -2.5])
    assert live_reaction(history, -1, 1) == approx([17.5, 50, 17.5])
    assert live_reaction(history, -1, -1) == approx([2.5, 0, 2.5], abs=1e-6)


def test_load_model_1_takes_the_shear_factor_for_lane_1():
    history = history_of(beam(20, {"a": 0, "b": 20}, checks=LM1 | {"shear_distribution_factor": 1}))
    shear = (300 + 80 + 10) * (2 - 1.2 / 20) + (3 * (9 + 0.5 * 2.5) + 0.5 * 2.5) * 10
    assert live_shears(history)[0, 0, 0] * 4.4482216 == approx(shear)


@pytest.mark.parametrize("layout", BEAMS.values(), ids=BEAMS)
def test_shears_are_those_of_brute_force(layout):
    places = [*np.arange(3.5, layout[0], 22.5).tolist(), layout[1][-2]]
    nodes = [round(x / by_hand.STEP) for x in places]
    lines = by_hand.influence(*layout, of_shear=True)[0][nodes]
    for checks in (HL93, OWN, OWN | {"axles": TRAIN}):
        both = checks | {"live_load": 0.2, "live_point_load": 5.0}
        ours = shears_at(in_feet(*layout, checks=both, analysis={"stations": 3}), places)
        for sign, found in zip((1, -1), ours[:, 0], strict=True):
            for node, line, shear in zip(nodes, sign * lines, found, strict=True):
                before, beyond = line[: node + 1], np.r_[line[node] + sign, line[node + 1 :]]
                area = by_hand.area(before) + by_hand.area(beyond)
                line[node] = max(before[-1], beyond[0])
                if checks is HL93:
                    vehicle = by_hand.hl93(line, 0.33, False) + 0.64 * (area - by_hand.area(line))
                else:
                    vehicle = 1.33 * by_hand.whole_vehicle(
                        line, *zip(*checks["axles"], strict=True)
                    )
                worst = 0.7 * vehicle + 0.2 * area + 5 * line.max()
                assert sign * shear == approx(worst, rel=5e-4, abs=0.02)


def test_the_concurrent_moment_and_the_pier_reaction_by_brute_force():
    layout, node = BEAMS["long spans, where two trucks govern"], 220
    moments, shears = (by_hand.influence(*layout, of_shear=each)[0] for each in (False, True))
    axles = [node, node + 28, node + 56]
    shear = 0.7 * 1.33 * (shears[node, axles] + [1, 0, 0]) @ [32, 32, 8]
    moment = 0.7 * 1.33 * moments[node, axles] @ [32, 32, 8]
    truck = OWN | {"axles": [[0, 8], [14, 32], [28, 32]]}
    assert shears_at(in_feet(*layout, checks=truck), [110])[0, :, 0] == approx([shear, moment])

    pier = shears[200] - shears[199] + (np.arange(461) == 200)
    ours = live_reaction(history_of(in_feet(*layout, checks=HL93)), -1, 1)[1]
    assert ours == approx(0.7 * by_hand.hl93(pier, 0.33, True), rel=5e-4)


@pytest.mark.parametrize("checks", [HL93, OWN | {"live_load": 0.2, "live_point_load": 5.0}])
@pytest.mark.parametrize("name", [*BEAMS][2:])
def test_a_mirrored_beam_has_the_mirrored_shears(name, checks):
    length, *places = BEAMS[name]
    mirrored = ([length - x for x in each] for each in places)
    ours, theirs = (
        live_shears(history_of(in_feet(length, *each, checks=checks)))
        for each in (places, mirrored)
    )
    assert ours[:, 0] == approx(-theirs[::-1, 0, ::-1], rel=5e-4, abs=0.02)
    # A smooth peak fixes the shear closely, but its place only to within a step.
    assert ours[:, 1] == approx(theirs[::-1, 1, ::-1], abs=0.01 * np.abs(ours[:, 1]).max())


def test_strength_1_on_a_simple_span():
    loads = {"asphalt": {"kind": "uniform", "value": 0.3, "day": 100}}
    history = history_of(simple(40, checks={"live_load": 1.0}, loads=loads, end_day=200), [10])
    rows, stations = at(len(history.day) - 1, history.member.station_at(10))
    w = history.values("shear")[-1, 0] / 20 - 0.3
    demand = ShearDemand(history, rows, stations, 1)
    factored = 1.25 * w + 1.5 * 0.3
    assert demand.factored == approx([10 * factored + 1.75 * 11.25])
    assert demand.moment / 12 == approx([150 * factored + 1.75 * 112.5])
    assert [*demand.dead, *demand.dead_moment / 12] == approx([10 * (w + 0.3), 150 * (w + 0.3)])
    against = ShearDemand(history, rows, stations, np.array([-1]))
    assert against.factored == approx([1.75 * 1.25 - 10 * (0.9 * w + 0.65 * 0.3)])

    sheet = Places(history, rows, stations).sheet()
    demand.under(demand.governing(), sheet), demand.moment_under(demand.governing(), sheet)
    assert [sheet.value("V_u"), sheet.value("M_u")] == approx([*demand.factored, *demand.moment])
    assert demand.under(demand.governing(), Sheet()) == approx(demand.factored)


def test_each_cause_of_shear_is_the_slope_of_its_moment():
    loads = {
        "asphalt": {"kind": "uniform", "value": 3, "day": 100, "end": 10},
        "sinks": {"kind": "settlement", "support": "b", "value": 10, "day": 200},
    }
    history = history_of(beam(20, TWO, loads=loads, tendons={"t": tendon()}))
    start, middle, end = history.member.stations.nodes.T
    moments, shears = (permanent(history, effect)[:, -1] for effect in ("moment", "shear"))
    slopes = (moments[:, end] - moments[:, start]) / np.diff(
        history.member.stations.x[[start, end]], axis=0
    )
    assert shears[:, middle] == approx(slopes, abs=1e-6)
    assert np.abs(shears[[1, 2, 4]]).max(axis=1).min() > 0.01
