"""Supports that change, continuity and sliding tendons, against closed forms and a peer."""

import math

import numpy as np
import pytest
from pytest import approx

from prestress_core import InputError, NotApplicableError, analyse, check, load, scatter
from prestress_core.actions.live_load.envelope import live_moments
from prestress_core.base.units import MOMENT
from prestress_core.history.quantities import MOMENT_CAUSES
from prestress_core.methods.registry import METHODS
from prestress_core.project.edits.places import move_place
from prestress_core.results.result import explain
from tests.core.beams import (
    AGEING,
    AREA,
    EI,
    EP,
    INERTIA,
    PART,
    TWO_SPANS,
    WEIGHT,
    E,
    beam,
    strands,
    tendon,
    uniform,
)

BOTH = pytest.mark.parametrize("method", ["ghali", "aemm"])
TWO = {"a": 0, "b": 10, "c": 20}
FIXED = {"a": {"at": 0, "kind": "fixed"}, "b": {"at": 20, "kind": "fixed"}}


def test_two_precast_spans_agree_with_a_separate_program():
    result = analyse(TWO_SPANS, days=[150, 365])
    for quantity, x, item, values, tolerance in (
        ("moment", 24, None, (0, -752.1, -661.9, -429.7), 0.8),
        ("reaction", None, "pier", (528.0, 590.7, 583.2, 563.8), 0.3),
        ("deflection", 12, None, (-14.65, -26.51, -27.24, -27.81), 0.03),
        ("tendon_stress", 12, None, (1209.0, 1163.8, 1151.2, 1138.0), 0.3),
    ):
        found = [result.value(quantity, day, x, item) for day in (28, 150, 365, 10_000)]
        assert found == approx(values, abs=tolerance)
    assert result.positions[result.member.focus] == 12


def test_the_three_moment_equation():
    """2 M (L1 + L2) = -w (L1³ + L2³) / 4 - P a (L1² - a²) / L1."""
    point = {"kind": "point", "value": 90, "at": 3, "day": 7}
    result = analyse(beam(22, {"a": 0, "b": 8, "c": 22}, loads={"p": point}), x=8)
    moment = -(WEIGHT * (8**3 + 14**3) / 4 + 90 * 3 * (64 - 9) / 8) / 44
    assert result.value("moment") == approx(moment)
    assert result.value("reaction", item="c") == approx(WEIGHT * 7 + moment / 14)
    assert result.value("shear", x=22) == approx(-(WEIGHT * 7 + moment / 14))


@BOTH
def test_one_concrete_with_no_change_of_system_keeps_its_moments(method):
    project = beam(20, TWO, AGEING, {"law": "aci209", "ultimate": 400e-6})
    result = analyse(project, method, x=10)
    assert result.over_time("moment") == approx(-WEIGHT * 100 / 8)
    assert result.value("deflection", x=5) < 2.5 * result.value("deflection", 7, 5) < 0


@pytest.mark.parametrize("ageing", [False, True])
def test_a_closed_hinge_with_exponential_creep(ageing):
    """Dischinger gives 1 - exp(-Δφ); a Kelvin unit gives Δφ / (1 + φ) in the end."""
    creep = {"law": "exponential", "ultimate": 2.0, "time_constant": 100, "ageing": ageing}
    project = beam(20, FIXED, creep, joints={"tips": {"at": 10, "closed_day": 57}})
    result = analyse(project.edit({"analysis.steps_per_decade": 24}))
    sag = result.over_time("deflection")
    part = result.member.parts[0]
    to_come = float(
        part.creep_coefficient(np.array(1e4), 7.0) - part.creep_coefficient(np.array(57.0), 7.0)
    )
    share = 1 - math.exp(-to_come) if ageing else 2 * math.exp(-0.5) / 3
    assert result.value("moment") == approx(share * WEIGHT * 400 / 24, rel=1e-3)
    assert result.value("moment_creep") == approx(result.value("moment"))
    assert sag[0] == approx(-1e3 * WEIGHT * 1e4 / (8 * EI))


def test_a_settlement_and_its_relaxation():
    """M = 3 EI δ / L² at once. A Kelvin unit then leaves 1 / (1 + φ) of it."""
    creep = {"law": "exponential", "ultimate": 2.0, "time_constant": 100}
    sinks = {"kind": "settlement", "support": "b", "value": 2, "day": 50}
    result = analyse(beam(20, TWO, creep, loads={"sinks": sinks}), x=10)
    at_once = 3 * EI * 0.002 / 100
    assert result.value("moment_settlement", 50) == approx(at_once)
    assert result.value("moment") == approx(-150 + at_once / 3, rel=1e-3)
    assert result.value("deflection") == approx(-2)


def test_a_prop_meets_the_beam_and_a_bearing_lifts_it():
    def middle(kind):
        support = {"at": 10, "kind": kind, "from_day": 20, "until_day": 60}
        project = beam(20, TWO | {"b": support}, loads={"more": uniform(8, 30)})
        return analyse(project)

    sag = -1e3 * 5 * 20**4 / (384 * EI)
    prop, bearing = middle("prop"), middle("bearing")
    assert [prop.value("reaction", day, item="b") for day in (20, 30)] == approx([0, 100], abs=1e-8)
    assert prop.value("deflection", 30) == approx(sag * WEIGHT)
    assert bearing.value("reaction", 20, item="b") == approx(150)
    assert bearing.value("deflection", 30) == approx(0, abs=1e-9)
    for result in (prop, bearing):
        assert result.value("deflection") == approx(sag * 20)
        assert math.isnan(result.value("reaction", item="b"))


def test_secondary_moment_of_a_straight_tendon():
    """Two equal spans: 1.5 P e at the pier, with e from the centroid of the net section."""
    result = analyse(beam(20, TWO, tendons={"t": tendon()}), x=10)
    e = 0.25 * AREA / (AREA - 1e-3)
    assert result.value("moment_prestress", 7) == approx(1.5 * 1300 * e)
    assert result.value("moment_loads", 7) == approx(-150)


def test_when_the_beam_is_determinate_again_only_loads_give_moment():
    supports = TWO | {"b": {"at": 10, "until_day": 200}}
    relaxing = {"law": "magura", "kind": "low-relaxation"}
    shrinkage = {"law": "aci209", "ultimate": 400e-6}
    result = analyse(
        beam(20, supports, AGEING, shrinkage, relaxing, tendons={"t": tendon(area=2500)})
    )
    before = [result.value(f"moment_{cause}", 200, before=True) for cause in MOMENT_CAUSES]
    assert np.count_nonzero(before) == 5
    assert sum(before) == approx(result.value("moment", 200, before=True))
    assert [result.value(f"moment_{c}") for c in MOMENT_CAUSES] == approx([600, *[0] * 7], abs=1e-8)


def test_a_closure_joins_two_cantilevers_free_of_stress():
    """Its own weight then goes on the fixed beam, which keeps the arms' sag."""
    parts = {
        "left": PART | {"end": 9},
        "right": PART | {"start": 11, "cast_day": 10, "active_day": 17},
        "closure": PART | {"start": 9, "end": 11, "cast_day": 30, "active_day": 33},
    }
    result = analyse(beam(20, FIXED, parts=parts), x=9)
    arm = -1e3 * WEIGHT * 9**4 / (8 * EI)
    assert result.along("deflection", 17)[[0, -1]] == approx(0, abs=1e-9)
    assert result.along("deflection", 17)[result.positions == 11][-1] == approx(arm)
    # A central load W over a length c gives end moments of W (3 L² - c²) / 24 L.
    assert result.value("moment", x=0) == approx(-WEIGHT * 81 / 2 - 24 * (1200 - 4) / 480)


def test_a_span_cast_against_an_older_one_starts_free_of_stress():
    parts = {
        "first": PART | {"end": 12},
        "second": PART | {"start": 12, "cast_day": 20, "active_day": 27},
    }
    result = analyse(beam(20, TWO, parts=parts), x=10)
    overhang = -WEIGHT * 2**2 / 2
    assert result.value("moment", 27, before=True) == approx(overhang)
    # w on the last c of a span adds -w c² (2 L² - c²) / 16 L² over the pier.
    assert result.value("moment") == approx(overhang - WEIGHT * 64 * (200 - 64) / 1600)
    assert result.value("deflection", x=20) == approx(0, abs=1e-9)


@BOTH
def test_an_unbonded_tendon_gains_the_mean_stress(method):
    """Δσ (1 / Ep + Ap (1 / EA + e² / EI)) = (2/3) M e / EI, on the section less its duct."""
    project = beam(
        12, {"a": 0, "b": 12}, tendons={"t": tendon(bonded=False)}, loads={"q": uniform(15, 30)}
    )
    result = analyse(project, method)
    area = AREA - 1e-3
    e, inertia = 0.25 * AREA / area, INERTIA - 1e-3 * 0.25**2 * AREA / area
    gain = 2 / 3 * 270 * e / (E * inertia) / (1 / EP + 1e-3 / E * (1 / area + e**2 / inertia))
    assert result.along("tendon_stress") == approx(1300 + gain / 1e3)


def test_grout_bonds_a_tendon_from_its_day():
    loads = {"early": uniform(15, 20), "late": uniform(15, 40)}

    def gains(**keys):
        result = analyse(beam(12, {"a": 0, "b": 12}, tendons={"t": tendon(**keys)}, loads=loads))
        return np.diff([result.along("tendon_stress", day) for day in (7, 20, 40)], axis=0)

    sliding, bonded, later = gains(bonded=False), gains(), gains(grouted_day=30)
    assert later[0] == approx(sliding[0])
    assert later[1] == approx(bonded[1], abs=1e-9)


@pytest.mark.parametrize("temporary", [strands, tendon, lambda **k: tendon(**k, bonded=False)])
def test_an_elastic_beam_forgets_a_tendon_that_is_cut(temporary):
    def final(area):
        top = temporary(y=1100, area=area, cut_day=30) | {"stress": 1300 if area > 1 else 100}
        return analyse(beam(20, TWO, tendons={"main": strands(), "top": top}), x=4)

    cut, none = final(300), final(1e-3)
    assert cut.value("stress_top", 7) < none.value("stress_top", 7) - 1
    assert math.isnan(cut.value("tendon_stress", item="top"))
    # The hole that it leaves is 0.06 % of the area.
    for quantity in ("tendon_stress", "loss_excluding_loads", "stress_bottom", "moment"):
        assert cut.value(quantity) == approx(none.value(quantity), rel=3e-3)
    assert cut.value("concrete_force") == approx(-cut.value("tendon_force"))


STORED = {
    "left dunnage": {"at": 2, "until_day": 28},
    "right dunnage": {"at": 18, "until_day": 28},
    "left": {"at": 0.5, "from_day": 28},
    "right": {"at": 19.5, "from_day": 28},
}


@pytest.mark.parametrize("method", METHODS)
def test_every_method_follows_a_move_from_storage(method):
    result = analyse(beam(20, STORED, AGEING, tendons={"t": strands(area=1500)}), method)
    assert result.value("moment") == approx(WEIGHT * (19**2 / 8 - 0.5**2 / 2))
    assert result.value("reaction", item="left") == approx(120)
    if result.gives("deflection"):
        assert result.value("moment", 7) == approx(WEIGHT * (16**2 / 8 - 2))
        assert result.value("deflection", 7, 2) == approx(0, abs=1e-9)
        assert result.value("deflection", 28, 0.5) == approx(0, abs=1e-9)


def test_camber_is_measured_between_the_final_bearings():
    result = analyse(beam(20, STORED, AGEING, tendons={"t": strands(area=1500)}))
    assert result.camber()[0] == approx(
        result.value("deflection", 7) - result.value("deflection", 7, 0.5)
    )


@pytest.mark.parametrize("method", sorted(set(METHODS) - {"ghali", "aemm", "ghali-as-printed"}))
def test_the_other_methods_say_why_not(method):
    one_span = {"a": 0, "b": 12}
    for project, reason in (
        (TWO_SPANS, "from day 31 this beam is indeterminate"),
        (beam(12, one_span, tendons={"t": tendon(bonded=False)}), "slides in its duct"),
        (beam(12, one_span, tendons={"t": strands(cut_day=30), "u": strands()}), "'t' is cut"),
    ):
        with pytest.raises(NotApplicableError, match=reason):
            analyse(project, method)


def test_live_load_is_put_where_it_is_worst():
    """Two equal spans: w L² / 8 and P L / 6√3 at the pier; 49 w L² / 512 at 7/16 of a span."""

    def envelope(x, **live):
        result = analyse(beam(20, TWO, checks=live, analysis={"stations": 81}), x=x)
        return MOMENT.from_core(live_moments(result.history)[:, result.member.focus], "si")

    assert envelope(10, live_load=10).min() == approx(-125, rel=1e-3)
    assert envelope(10, live_point_load=100).min() == approx(-1000 / 6 / 3**0.5, rel=1e-3)
    assert envelope(4.375, live_load=10) == approx([49 / 512 * 1000, -1000 / 16 * 0.4375], rel=1e-3)


def test_checks_take_the_hogging_over_a_pier():
    verdict = check(beam(20, TWO, checks={"live_load": 10}))
    tension = next(
        c for c in verdict.checks if (c.condition, c.quantity) == ("service", "stress_max")
    )
    assert (tension.x, tension.fibre) == (10, "top")
    assert tension.value == approx(275 * 0.6 / INERTIA / 1e3, rel=1e-3)


def test_scatter_of_nothing_is_the_beam_itself():
    none = dict.fromkeys(("modulus", "creep", "shrinkage", "relaxation", "jacking"), 0)
    changes = {
        "scatter": none | {"samples": 20},
        "supports.late": {"at": 36, "from_day": 100},
        "loads.sinks": {"kind": "settlement", "support": "west", "value": 10, "day": 200},
        "tendons.more": tendon(day=40, bonded=False, steel="strand"),
    }
    project = TWO_SPANS.edit(changes)
    last = scatter(project).to_frame().query("day == 10000").set_index("quantity")
    result = analyse(project)
    assert sorted(last["p50"]) == approx(sorted([result.value("loss"), result.camber()[-1]]))


@pytest.mark.parametrize(
    ("supports", "tables", "message"),
    [
        ({}, {}, "supports: on day 7 the beam is a mechanism.*add a support"),
        ({"a": 0, "b": 20}, {"joints": {"j": {"at": 8}}}, "day 7.*close a joint sooner"),
        ({"a": 0, "b": {"at": 20, "until_day": 40}}, {}, "b.until_day: on day 40.*keep 'b' longer"),
        ({"a": 0, "b": {"at": 20, "from_day": 9}}, {}, "day 7.*bring a later one forward"),
        (TWO | {"d": 21}, {}, "supports.d.at: is beyond"),
        (TWO | {"d": 10}, {}, "supports.d.at: support 'b' is there at the same time"),
        (TWO | {"d": {"at": 5, "from_day": 9, "until_day": 9}}, {}, "d.until_day"),
        (TWO, {"joints": {"j": {"at": 10, "kind": "gap"}}}, "could hold either side"),
        (TWO, {"joints": {"j": {"at": 20}}}, "joints.j.at: put it inside"),
        (
            TWO,
            {"loads": {"s": {"kind": "settlement", "support": "z", "value": 1, "day": 9}}},
            "loads.s.support",
        ),
        (
            TWO,
            {"loads": {"s": {"kind": "settlement", "support": "a", "value": 1, "day": 2}}},
            "loads.s.day",
        ),
        (TWO, {"member": {"kind": "simple", "length": 20}}, "supports.a: remove it"),
        (TWO, {"parts": {"p": PART | {"end": 15}}}, "no concrete lies just beyond x = 15 m"),
        (TWO, {"tendons": {"t": tendon(grouted_day=5)}}, "t.grouted_day: it is before"),
        (TWO, {"tendons": {"t": tendon(grouted_day=9, bonded=False)}}, "t.grouted_day: remove"),
        (TWO, {"tendons": {"t": tendon(cut_day=7)}}, "t.cut_day"),
    ],
)
def test_what_cannot_stand_is_refused(supports, tables, message):
    with pytest.raises(InputError, match=message):
        beam(20, supports, **tables)


def test_uplift_is_warned_of_with_its_day():
    tip = {"kind": "point", "value": 400, "at": 20, "day": 45}
    result = analyse(beam(20, {"back": 0, "front": 15}, loads={"tip": tip}))
    lift = 400 / 3 - WEIGHT * 20 * 5 / 15
    assert f"The bearing 'back' is in uplift from day 45, by up to {lift:.3g} kN" in str(
        result.warnings
    )
    assert "uplift" not in str(analyse(TWO_SPANS).warnings)


def test_slenderness_is_judged_by_the_span_and_not_by_the_whole_length():
    """Ten spans of 12 m are 100 depths long in all, but only 10 each."""
    assert analyse(beam(120, {f"s{i}": 12 * i for i in range(11)})).void == ()
    assert "longest span is 120 m" in " ".join(analyse(beam(120, {"a": 0, "b": 120})).void)


def test_tendons_that_are_all_grouted_afterwards_shorten_evenly():
    """By hand the first of three loses 2 n P (1/A + 8/15 e²/I) = 47.9 MPa. That takes the gross
    section and leaves out the earlier tendons' own losses, each worth about 1 %."""
    draped = {"shape": "parabolic", "y_end": 800, "y_mid": 200}
    ducts = {
        f"t{order}": tendon(area=1200, stress=1400, profile=draped, order=order, grouted_day=7)
        for order in (1, 2, 3)
    }
    changes = {
        "parts.beam.shape": {"kind": "rectangle", "width": 500, "depth": 1600},
        "concretes.c.unit_weight": 0.0,
        "concretes.c.modulus.value": 32_500,
    }
    loss = analyse(beam(30, {"a": 0, "b": 30}, tendons=ducts).edit(changes)).along(
        "loss", item="t1"
    )
    assert loss == approx(47.9, rel=0.02)
    assert loss.max() - loss.min() < 1e-6


@pytest.mark.parametrize("stations", [11, 21, 31, 41])
def test_a_closure_moves_neither_arm_and_runs_straight_between_them(stations):
    """Each tip has dropped wL⁴/8EI when the closure is poured; the younger arm starts level."""
    parts = {
        "old": PART | {"end": 16},
        "young": PART | {"start": 18, "active_day": 60},
        "closure": PART | {"start": 16, "end": 18, "active_day": 75, "concrete": "foam"},
    }
    ends = {"a": {"at": 0, "kind": "fixed"}, "b": {"at": 30, "kind": "fixed"}}
    project = beam(30, ends, analysis={"stations": stations})
    foam = project.draft()["concretes"]["c"] | {"unit_weight": 0.0}
    result = analyse(project.edit({"concretes.foam": foam, "parts": parts}), x=17)
    old, young = (-1000 * WEIGHT * arm**4 / (8 * EI) for arm in (16, 12))
    assert result.value("deflection", 60, 30) == approx(0, abs=1e-9)
    assert result.value("deflection", 75, 18) == approx(young)
    assert result.value("deflection", 75, 17) == approx((old + young) / 2)


def test_uplift_under_live_load_fails():
    """P on the tip of a 4 m overhang lifts the far bearing by 0.4 P; its weight there is 50.4."""
    project = beam(14, {"far": 0, "near": 10}, checks={"live_point_load": 200})
    (uplift,) = (c for c in check(project).failures if c.quantity == "uplift")
    assert (uplift.item, uplift.value) == ("far", approx(29.6))
    light = check(project.edit({"checks.live_point_load": 100}))
    assert "uplift" not in {c.quantity for c in light.checks}


def test_the_working_gives_the_whole_change_of_a_redundant_moment():
    """10 kN/m on two spans of 12 m adds -wL²/8 = -180 kN·m over the pier, and nothing hinged."""
    project = beam(24, {"a": 0, "b": 12, "c": 24}, loads={"w": uniform(10, 60)})
    sheet = explain(project, "ghali", 60, 12)
    redundant = [line for line in sheet.lines if line.symbol == r"\Delta X"][-1]
    put_on = [line for line in sheet.lines if line.title == "Force and moment put on"][-1]
    assert MOMENT.from_core(redundant.value[0] * sheet.unit(MOMENT)[1], "si") == approx(-180)
    assert put_on.value == approx([0, 0], abs=1e-3)


def test_a_deck_that_live_load_cracks_over_the_pier_needs_bars():
    verdict = check(load("example:made-continuous").edit({"bars": None}))
    assert any(text.startswith("Give the bars of the deck") for text in verdict.reasons)
    assert {(c.quantity, c.sense) for c in verdict.failures} >= {("factored_moment", "hogging")}


def test_parabolas_stretch_with_their_spans():
    """The first span goes from 20 to 22 m, and the second from 25 to 23; the third stays."""
    project = load("example:three-spans")
    moved = project.edit(move_place(project.draft(), ("supports", "pier 1", "at"), 22.0))
    profile = moved.tendons["cable"].profile
    assert [x for x, _ in profile.points] == approx([0, 8.8, 22, 33.5, 45, 57, 65])
    assert profile.inflections == approx([19.8, 24.3, 42.7, 47])
    longer = project.edit(move_place(project.draft(), ("member", "length"), 75.0))
    assert longer.tendons["cable"].profile.points[2][0] == longer.supports["pier 1"].at
    assert longer.supports["pier 1"].at == approx(20 * 75 / 65)
