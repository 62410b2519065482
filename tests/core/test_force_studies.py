"""Moments, reactions and camber as the summary and the studies give them, against closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

from prestress_core import InputError, analyse, load, scatter, sweep
from prestress_core.base.units import FORCE, MOMENT
from prestress_core.member.member import build_member
from prestress_core.methods.registry import METHODS
from prestress_core.results.camber import cambers
from prestress_core.results.places import camber_datum
from prestress_core.results.result import run_methods
from prestress_core.results.stages import stages
from prestress_core.results.stresses import stresses
from prestress_core.results.supports import forces_of, governing_support
from prestress_core.studies.calibration import calibrate
from prestress_core.studies.sweeps import tornado_inputs
from tests.calculations import calculation
from tests.core.beams import EI, WEIGHT, beam, strands, uniform
from tests.core.lives import LIVES, STORED

TWO = beam(20, {"a": 0, "b": 10, "c": 20}, loads={"q": uniform(8.0, 60)})
EXPONENTIAL = {"law": "exponential", "ultimate": 2.0, "time_constant": 100.0}
CLOSED = beam(
    20, {"a": 0, "b": 10, "c": 20}, EXPONENTIAL, joints={"j": {"at": 10, "closed_day": 8}}
)
MOVED = {
    "p": {"at": 3, "until_day": 40},
    "q": {"at": 17, "until_day": 40},
    "a": {"at": 1, "from_day": 40},
    "b": {"at": 19, "from_day": 40},
}


def keyed(project, method="ghali", **where):
    return {line.key: line for line in calculation(project, method, **where).lines if line.key}


def si(line):
    return line.dimension.from_core(line.value, "si")


def test_the_working_of_two_spans_has_the_three_moment_values():
    lines, w = keyed(TWO, x=4.0), WEIGHT + 8
    assert [si(lines[f"reaction-{n}"]) for n in "abc"] == approx(np.array([3, 10, 3]) * w * 10 / 8)
    assert si(lines["moment"]) == approx(3 * w * 10 / 8 * 4 - w * 4**2 / 2)
    assert si(lines["shear"]) == approx(3 * w * 10 / 8 - w * 4)
    assert si(lines["support-moment-first"]) == approx(-WEIGHT * 10**2 / 8)
    assert si(lines["support-moment-final"]) == approx(-w * 10**2 / 8)


def test_the_working_of_an_overhang_uses_the_lever_rule():
    lines = keyed(beam(12, {"far": 10, "near": 2.5}))
    assert lines["reaction-far"].formula == r"\frac{M_W}{L}"
    assert si(lines["reaction-far"]) == approx(WEIGHT * 12 * 3.5 / 7.5)
    assert si(lines["reaction-near"]) == approx(WEIGHT * 12 * 4 / 7.5)


OTHERS = {name: load(f"example:{name}") for name in ("huang-1975", "ghali-1974")}


@pytest.mark.parametrize("name", LIVES | OTHERS)
def test_the_working_finds_each_result_again_from_the_loads(name):
    project = (LIVES | OTHERS)[name]
    result = analyse(project, x=(x := 0.3 * project.member.length))
    events = sorted({stage.day for stage in result.member.stages})
    for day, before in [(events[1], False), (events[-1], True), (project.end_day, False)]:
        lines = keyed(project, day=day, x=x, before=before)
        wanted = {q: (q, None) for q in ("moment", "shear", "moment_creep") if result.gives(q)}
        wanted |= {f"reaction-{n}": ("reaction", n) for n in result.history.items("reaction")}
        for key, (quantity, item) in wanted.items():
            value = result.value(quantity, day, item=item, before=before)
            assert (key in lines) == math.isfinite(value)
            if key in lines:
                found = lines[key].dimension.from_core(lines[key].value, project.units)
                assert found == approx(value, abs=1e-6), (key, day)


def test_the_governing_support_is_that_of_the_greatest_moment():
    result = analyse(beam(24, {"a": 0, "b": 6, "c": 14, "d": 24}))
    found = governing_support(result)
    three_moments = np.linalg.solve([[28, 8], [8, 36]], [6**3 + 8**3, 8**3 + 10**3]) * -WEIGHT / 4
    assert found.moment.support == "c"
    assert found.moment.over_time(result)[-1] == approx(three_moments[1])
    assert governing_support(analyse(STORED)) is None


def test_a_fixed_support_gives_its_greater_side():
    result = analyse(beam(14, {"wall": {"at": 2, "kind": "fixed"}, "b": 14}))
    assert governing_support(result).moment.over_time(result)[-1] == approx(-WEIGHT * 12**2 / 8)


def test_at_first_is_when_the_joint_closes():
    assert [stage.day for stage in governing_support(analyse(CLOSED)).stages] == [8, 10_000]


def erection(**changes):
    project = beam(20, MOVED, tendons={"s": strands()}, loads={"q": uniform(1, 90)}).edit(changes)
    return next(stage[1:] for stage in stages(build_member(project)) if stage.key == "erection")


def test_erection_is_the_day_of_the_bearings():
    assert erection() == ("at erection", 40, False)
    prop = {"at": 10, "kind": "prop", "from_day": 50, "until_day": 70}
    assert erection(**{"supports.shore": prop}) == ("at erection", 40, False)
    assert erection(supports={"a": {"at": 1}, "b": {"at": 19}}) == ("at erection", 90, True)


def test_a_girder_erected_on_the_day_of_its_deck_is_not_called_erected_before():
    moved = {(n, k): 60.0 for n in ("west", "east") for k in ["from_day"]}
    moved |= {(f"{n} dunnage", "until_day"): 60.0 for n in ("west", "east")}
    found = stages(build_member(STORED.edit({("supports", *k): v for k, v in moved.items()})))
    assert found[1][1:] == ("before erection", 60, True)


def test_camber_in_storage_is_from_the_line_through_the_bearings_places():
    """On supports at 3 and 17 m; the places at 1 and 19 m hang 2 m beyond them."""
    result, w, span, over = analyse(beam(20, MOVED)), WEIGHT, 14, 3
    middle = -w * span**2 * (5 * span**2 - 24 * over**2) / 384 / EI
    slope = (w * span**3 / 24 - w * over**2 * span / 4) / EI
    outside = 2 * slope - w * 2**2 * (6 * over**2 - 4 * over * 2 + 2**2) / 24 / EI
    assert cambers(result).values[0][1] == approx(1000 * (middle - outside))
    assert "x = 10 m, midway between 'a' and 'b'" in camber_datum(result.member)
    reading = {"kind": "camber", "day": 20, "value": 1000 * (middle - outside)}
    assert calibrate(beam(20, MOVED, measurements=[reading]), []).misfit[0] == approx(0, abs=1e-9)


@pytest.mark.parametrize("name", LIVES)
def test_every_method_has_a_working_or_says_why_not(name):
    results, reasons = run_methods(build_member(LIVES[name]), METHODS)
    assert {"ghali", "aemm"} <= set(results) and all(reasons.values())
    for method in results:
        sheet = calculation(LIVES[name], method)
        words = " ".join((*sheet.notes, *(f"{n.heading} {n.title}" for n in sheet.lines)))
        assert "midway between" in words and "the tip" not in words


def test_live_load_on_two_spans_is_given_both_ways():
    """On the middle of one span: 3/32 wL² from load on it, and -1/32 from load on the other."""
    rows = stresses(analyse(TWO.edit({"checks.live_load": 10.0}))).rows
    (_, sustained), (sags, sagging), (hogs, hogging) = rows[-3:]
    per_32nd = 10 * 10**2 / 32 / (0.4 * 1.2**2 / 6) / 1000
    assert (sags.title, hogs.title) == ("with sagging live load", "with hogging live load")
    assert sagging[1] - sustained[1] == approx(3 * per_32nd, rel=5e-3)
    assert hogging[1] - sustained[1] == approx(-per_32nd, rel=5e-3)


def test_a_sweep_of_a_beam_has_its_moments_and_reactions():
    found = sweep(TWO, "loads.q.value", [0, 8])
    frame, w = found.to_frame(), WEIGHT + np.array([0, 8])
    assert list(frame["moment.b"]) == approx(-w * 10**2 / 8)
    assert list(frame["moment"]) == approx(w * 10**2 / 16)
    assert list(frame["reaction.b"]) == approx(1.25 * w * 10)
    assert (found.units["moment.b"], found.units["reaction.a"]) == ("kN·m", "kN")
    assert "moment.a" not in forces_of(TWO) and forces_of(OTHERS["huang-1975"]) == {}


def test_the_tornado_does_not_move_supports_by_a_share_of_their_position():
    assert [i.path for i in tornado_inputs(TWO) if i.path[-1] in ("at", "length")] == []


def test_statics_leaves_no_scatter():
    project = beam(12, {"a": 0, "b": 10}, EXPONENTIAL).edit({"scatter.samples": 20})
    bands = scatter(project, forces=["moment.b", "reaction.b"]).bands
    assert bands["moment.b"][:, -1] == approx([-WEIGHT * 2] * 3)
    assert bands["reaction.b"][:, -1] == approx([WEIGHT * 12 * 6 / 10] * 3)
    with pytest.raises(InputError, match=r"did you mean 'reaction\.b'"):
        scatter(project, forces="reaction.bb")


def test_readings_of_moment_and_reaction_lie_on_statics():
    readings = [
        {"kind": "moment", "day": 20, "x": 10, "value": -WEIGHT * 2},
        {"kind": "reaction", "day": 20, "support": "b", "value": WEIGHT * 7.2},
    ]
    fit = calibrate(beam(12, {"a": 0, "b": 10}, measurements=readings), [])
    assert MOMENT.from_core(fit.readings[0].described[-1], "si") == approx(-WEIGHT * 2)
    assert FORCE.from_core(fit.readings[1].described[-1], "si") == approx(WEIGHT * 7.2)


@pytest.mark.parametrize(
    ("reading", "message"),
    [
        ({"support": "aa", "day": 50}, r"measurements\[1\].support.*did you mean 'a'"),
        ({"support": "a", "day": 20}, r"measurements\[1\].day.*'a' holds the beam"),
        ({"support": "p", "day": 40}, r"measurements\[1\].day.*'p' holds the beam"),
        ({"support": "a", "day": 50, "x": 1}, r"measurements\[1\].x"),
    ],
)
def test_a_reaction_is_read_at_a_support_that_is_there(reading, message):
    with pytest.raises(InputError, match=message):
        beam(20, MOVED, measurements=[{"kind": "reaction", "value": 100} | reading])
