"""What holds for any member that permanent loads crack."""

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx

from prestress_core import Analysis, NotApplicableError, analyse, check, load
from prestress_core.actions.elastic import unit_strain
from prestress_core.base.units import MOMENT
from prestress_core.checks.one_section import OneSection
from prestress_core.checks.variations import variations
from prestress_core.engine.fibres import Fibres
from prestress_core.history.quantities import MOMENT_CAUSES
from prestress_core.member.member import build_member
from prestress_core.methods.ghali import Batch
from prestress_core.methods.registry import METHODS
from prestress_core.project.settings import LINEAR
from prestress_core.results.result import run_methods
from prestress_core.studies.variations import multipliers
from prestress_core.verification import projects as build
from tests.core.test_beam_properties import LENGTH, built, mirrored, schemes
from tests.core.test_cracking_by_layers import CASES, RECTANGLE, at_a_section, member, on_a_span

SOME = settings(max_examples=12, suppress_health_check=list(HealthCheck))
BOTH = pytest.mark.parametrize("method", ["ghali", "aemm"])
KN_M = MOMENT.size("si")
BARS = {"low": build.bars(3000, 60), "high": build.bars(3000, 1140)}


def cracking(tables, tensile_strength=0.6):
    """Any scheme of supports, on a reinforced beam that is weak in tension."""
    steel = {"steels.mild": build.STEELS["si"]["mild"], "bars": BARS}
    weak = {"concretes.c.tensile_strength": tensile_strength, "analysis.cracking": True}
    return built(tables).edit(steel | weak | {"analysis.stations": 7})


@SOME
@given(schemes(), st.sampled_from(["ghali", "aemm"]), st.sampled_from([0.0, 0.6, 2.0]))
def test_a_cracked_beam_stays_on_its_supports_and_never_heals(tables, method, strength):
    project = cracking(tables, strength)
    result = analyse(project, method)
    for name, support in project.supports.items():
        holds = np.isfinite(result.over_time("reaction", item=name))
        sinks = name == getattr(project.loads.get("sinks"), "support", "")
        sunk = 3.0 * sinks * (np.arange(len(holds)) >= (result.row(95) or 0))
        place = (result.over_time("deflection", support.at) + sunk)[holds]
        assert place == approx(0 if support.kind == "bearing" else place[0], abs=1e-3)
    if result.gives("moment_cracking"):
        parts = sum(result.along(f"moment_{cause}") for cause in MOMENT_CAUSES)
        assert parts == approx(result.along("moment"), abs=1e-6)
    kept = result.member.steps.kept[result.member.steps.shown]
    if method == "ghali":
        assert (np.diff(np.nan_to_num(result.history.values("zeta"))[kept], axis=0) >= 0).all()


@SOME
@given(schemes(), st.sampled_from(["ghali", "aemm"]), st.sampled_from([20, 60, 93, 10_000]))
def test_the_widest_crack_is_in_equilibrium_with_the_loads(tables, method, day):
    """The calculation sums the fibres and the steel, and raises unless they balance."""
    result = analyse(project := cracking(tables), method, days=[day])
    zeta = np.nan_to_num(result.along("zeta", day))
    analysis = Analysis(project, method, x=float(result.positions[zeta.argmax()]))
    symbols = [line.symbol for line in analysis.calculation(day).lines]
    assert (r"\Sigma M" in symbols) == (analysis.on(day).result.value("zeta", day) > 0)


@pytest.mark.parametrize("case", ["crack that reopens", "unbonded", "made continuous"])
def test_equilibrium_on_every_day(case):
    """Whatever the concrete and the steel carry at a crack, their sum is that of the loads."""
    project = CASES[case]().edit({"analysis.steps_per_decade": 2})
    analysis = Analysis(project, x=12.0 if project.member.kind == "beam" else None)
    result = analysis.result
    cracked = np.unique(result.days[result.over_time("zeta") > 0])
    assert len(cracked) > 8
    for day in cracked:
        sums = {line.symbol: line.value for line in analysis.calculation(float(day)).lines}
        assert sums[r"\Sigma N"] == approx(0, abs=0.01)
        assert MOMENT.from_core(sums[r"\Sigma M"], "si") == approx(
            result.value("moment", day), abs=0.01
        )


@SOME
@given(schemes())
def test_a_mirrored_beam_cracks_alike(tables):
    one, other = (analyse(cracking(each)) for each in (tables, mirrored(tables)))
    for quantity in ("moment", "deflection", "bar_stress"):
        ours, theirs = one.along(quantity), other.along(quantity)[::-1]
        assert ours == approx(theirs, abs=1e-3 * np.abs(ours).max()), quantity
    assert one.positions == approx(LENGTH - other.positions[::-1])


@BOTH
@pytest.mark.parametrize("example", ["bulb-tee", "three-spans", "slab-strip", "kawakami-1996"])
def test_a_member_that_never_cracks_gives_the_linear_numbers_exactly(example, method):
    project = load(f"example:{example}")
    assert (
        analyse(project, method).to_frame().equals(analyse(project.edit(LINEAR), method).to_frame())
    )


@pytest.mark.parametrize("example", ["kawakami-1996", "made-continuous", "post-tensioned-beam"])
def test_the_fibres_have_the_net_section(example):
    laid = build_member(load(f"example:{example}"))
    fibres, size = Fibres(laid, laid.steps, np.arange(len(laid.stations))), laid.components
    matrix = fibres.stiffness(np.ones((*fibres.lever.shape[:-1], 1)))[0, ..., 0]
    net = laid.net[-1].sum(axis=1)[:, :size, :size]
    assert matrix == approx(net, rel=1e-9, abs=1e-9 * net.max())


def timeless(project):
    none = {"law": "none"}
    return project.edit({"concretes.c.creep": none, "concretes.c.shrinkage": none})


def test_curvature_jumps_at_cracking_only_by_half_the_way_to_the_cracked_section():
    """A rectangle with 1500 mm² at 700 mm, by the transformed sections of any textbook."""
    steel = 1500 * 200 / 30
    area = 300 * 750 + steel - 1500
    centre = (300 * 750 * 375 + (steel - 1500) * 700) / area
    whole = (
        300 * 750**3 / 12 + 300 * 750 * (centre - 375) ** 2 + (steel - 1500) * (700 - centre) ** 2
    )
    depth = (-steel + (steel**2 + 2 * 300 * steel * 700) ** 0.5) / 300
    cracked = 300 * depth**3 / 3 + steel * (700 - depth) ** 2
    m_cr = 3.0 * whole / (750 - centre)
    below, above = (
        analyse(timeless(at_a_section((share * m_cr / 1e6,), tendons={})))
        for share in (1 - 1e-6, 1 + 1e-6)
    )
    unit = below.value("curvature") / (m_cr / whole)
    assert unit * 30_000 == approx(10 ** round(np.log10(unit * 30_000)), rel=1e-5)
    assert above.value("curvature") == approx(unit * m_cr * (1 / whole + 1 / cracked) / 2, rel=2e-3)
    assert (below.value("zeta"), above.value("zeta")) == approx((0, 0.5), abs=1e-5)


@pytest.mark.parametrize("case", ["reinforced tee", "over a pier"])
def test_deflection_does_not_jump_as_cracks_spread(case):
    """The steepest stretch of load is halved again and again. A jump would not shrink with it."""
    project = timeless(CASES[case]()).edit({"end_day": 29})

    def sag(value):
        return -analyse(project.edit({"loads.load 0.value": float(value)}), x=6.0).value(
            "deflection"
        )

    loads = project.loads["load 0"].value * np.geomspace(0.3, 1, 30)
    assert sag(loads[-1]) / loads[-1] > 1.05 * sag(loads[0]) / loads[0]
    for _ in range(14):
        growth = np.diff(np.log([sag(value) for value in loads]))
        loads = np.linspace(*loads[growth.argmax() :][:2], 3)
    assert 0 < growth.min() <= growth.max() < 0.001


@pytest.mark.parametrize("case", CASES)
def test_halving_the_steps_changes_little(case):
    project = CASES[case]()
    x = 6.0 if project.member.length else None
    coarse, fine = (analyse(project.edit({"analysis.steps_per_decade": n}), x=x) for n in (8, 16))
    for quantity in ("curvature", "bar_stress"):
        size = np.abs(fine.over_time(quantity)).max()
        assert coarse.value(quantity) == approx(fine.value(quantity), abs=0.005 * size)


@BOTH
def test_asking_for_a_day_or_a_place_changes_nothing_else(method):
    project = CASES["pier and spans"]()
    plain, asked = analyse(project, method), analyse(project, method, days=[77.7], x=10.9)
    for quantity in ("moment", "bar_stress", "deflection", "cracked_length"):
        assert asked.value(quantity, x=6.0) == approx(plain.value(quantity, x=6.0), rel=1e-6)


@pytest.mark.parametrize(
    "case", ["pier and spans", "unbonded", "relaxation", "non-linear creep", "nearly"]
)
def test_a_variation_is_the_member_with_those_values(case):
    """The last case cracks only with the varied values."""
    project = at_a_section((250,)) if case == "nearly" else CASES[case]()
    shrinkage = project.concretes["c"].shrinkage.ultimate
    m = multipliers(2, shrinkage=np.array([1.0, 1.4]), jacking=np.array([1.0, 0.9]))
    strain, steel, _ = Batch(build_member(project)).run(m)
    changes = {"concretes.c.shrinkage.ultimate": 1.4 * shrinkage}
    changes |= {f"tendons.{n}.stress": 0.9 * t.stress for n, t in project.tendons.items()}
    for column, each in enumerate((project, project.edit(changes))):
        history = analyse(each).history
        assert case != "nearly" or bool(history.cracks) == bool(column)
        curvature = history.bending[..., 1]
        assert strain[:, :, 1, column] == approx(curvature, abs=1e-6 * np.abs(curvature).max())
        assert steel[..., column] == approx(history.each_tendon("tendon_stress"))


def test_cutting_a_cracked_part_in_two_changes_nothing():
    project = on_a_span((10,), (14, 60))
    part = project.draft()["parts"]["beam"] | {"volume_to_surface": 100.0}
    halves = {
        "low": part | {"shape": build.rectangle(300, 200)},
        "high": part | {"shape": build.rectangle(300, 550) | {"base": 200}},
    }
    whole, cut = (analyse(project.edit({"parts": parts})) for parts in ({"beam": part}, halves))
    for quantity in ("deflection", "bar_stress", "stress_top", "cracked_length"):
        assert cut.value(quantity) == approx(whole.value(quantity), rel=3e-3), quantity


def test_a_section_that_bends_sideways_is_the_upright_one_turned():
    upright = at_a_section((200,), tendons={})
    sideways = member(
        build.rectangle(750, 300),
        bars={"b": build.bars(1500, 150, x=-325.0)},
        loads={"m": {"kind": "section", "moment_y": 200.0, "day": 28}},
    )
    one, other = analyse(upright), analyse(sideways)
    assert other.value("curvature_y") == approx(one.value("curvature"), rel=0.01)
    assert other.value("bar_stress") == approx(one.value("bar_stress"), rel=0.01)
    assert other.value("stress_min") == approx(one.value("stress_top"), rel=0.02)


def test_a_crack_that_no_steel_holds_over_a_pier_leaves_two_simple_spans():
    spans = CASES["over a pier"]().edit(
        {"bars.top": None, "bars.b.end": 11.0, "loads.load 0.value": 12.0}
    )
    spans = timeless(spans).edit({"bars.c": build.bars(1500, 50, start=13.0)})
    result = analyse(spans)
    assert result.value("moment", x=12.0) == approx(0, abs=0.5)
    assert result.value("moment", x=6.0) == approx(12 * 12**2 / 8, abs=0.5)


@BOTH
def test_a_section_that_nothing_holds_says_where_and_when(method):
    plain = member(RECTANGLE, member=build.simple(12), loads={"q": build.uniform(10, 60)})
    with pytest.raises(NotApplicableError, match="at x = 6 m on day 60 finds no equilibrium"):
        analyse(plain, method)


def test_only_the_time_step_method_and_aemm_take_a_cracked_girder():
    project = load("example:double-tee").edit(
        {"loads.heavy": {"kind": "uniform", "value": 1.2, "day": 60}}
    )
    results, reasons = run_methods(build_member(project))
    assert set(results) == {"ghali", "aemm"} and set(reasons) == set(METHODS) - set(results)
    assert "permanent loads crack this one" in reasons["pci-handbook"]
    verdict = check(project, "pci-handbook")
    assert (verdict.status, verdict.method) == ("fail", "ghali")


def test_a_higher_tensile_strength_does_not_lift_the_codes_limit():
    project = on_a_span((10,), (14, 60), checks={"code": "aci-318", "live_load": 1.0})
    for strength in (3.0, 9.0):
        failures = check(project.edit({"concretes.c.tensile_strength": strength})).failures
        assert any((c.condition, c.quantity) == ("sustained", "stress_max") for c in failures)


def test_a_higher_tensile_strength_does_not_lift_the_checks_of_cracks():
    options = {"code": "aci-318", "aci_class": "C", "live_load": 1.0}
    project = on_a_span((10,), (14, 60), checks=options)
    verdict = check(project.edit({"concretes.c.tensile_strength": 12.0}))
    assert verdict.history.cracks is None
    assert any(c.quantity == "tendon_stress_range" for c in verdict.checks)


@pytest.mark.parametrize("case", ["cracked, then topped", "unbonded", "no tension"])
def test_a_live_load_on_a_cracked_section_acts_as_a_load_put_on_the_last_day(case):
    project = CASES[case]()
    lone = project.member.kind == "section"
    last = build.moment(60, project.end_day) if lone else build.uniform(3.0, project.end_day)
    live = {"checks.live_moment": 60.0} if lone else {"checks.live_load": 3.0}
    section = build.one_section(project.edit(live))
    loaded = build.one_section(project.edit(live | {"loads.last": last})).sections.at_cracks
    assert section.is_open
    assert section.steel_stress == approx(loaded.steel.stress[0], rel=0.015, abs=1.5)


@pytest.mark.parametrize(
    ("law", "limit", "strength"),
    [("en1992", 0.45, 40), ("mc2010", 0.4, 48), ("en1992-2023", 0.4, 48), ("as3600", 0.45, 43)],
)
@BOTH
def test_a_high_constant_stress_creeps_by_the_factor_of_its_law(law, limit, strength, method):
    """For f'c = 40 MPa, `strength` is fck, fcm or fcmi."""
    concrete = build.timeless(40, 30_000) | {"creep": {"law": law}, "strength_at_transfer": 40.0}
    load = {"kind": "section", "axial": -24 * 300 * 750 / 1e3, "day": 28}
    column = build.lone_section("si", RECTANGLE, concrete, loads={"n": load})
    faster, linear = (
        -analyse(each, method).value("axial_strain") - 24 / 30_000
        for each in (column, column.edit(LINEAR))
    )
    assert faster / linear == approx(np.exp(1.5 * (24 / strength - limit)))


def corroded():
    """It loses a third of its tendon on day 5,000."""
    options = {"code": "aci-318", "aci_class": "C", "live_load": 6.0}
    damage = {"tendons.t.area_loss": 33.0, "tendons.t.area_loss_day": 5000}
    return on_a_span((10,), (12, 60), checks=options).edit(damage)


def worst(verdict, quantity):
    return max((c for c in verdict.checks if c.quantity == quantity), key=lambda c: c.value)


def test_a_later_measurement_hides_no_earlier_stress():
    known = {"tendons.t.effective_stress": 900.0, "tendons.t.effective_day": 8000}
    before, after = (worst(check(p), "tendon_stress") for p in (corroded(), corroded().edit(known)))
    assert 5000 <= after.day <= 8000
    assert after.value == approx(before.value, rel=1e-3)


def test_checks_from_the_day_of_a_repair_are_of_the_repaired_beam():
    repair = build.unbonded(400, 1200, -50) | {"stressed_day": 6000}
    repair["profile"] = {"shape": "harped", "y_end": 300.0, "y_mid": -50.0, "harp_at": 4.0}
    project = corroded().edit({"tendons.repair": repair})
    whole, since = check(project), check(project.edit({"checks.from_day": 6000}))
    weak, strong = (worst(verdict, "factored_moment") for verdict in (whole, since))
    assert weak.day <= 6000 and "'Check from day'" in whole.proviso
    assert strong.limit == approx(
        OneSection.at(whole.history, -1, strong.place.station).design_strength / KN_M
    )
    assert strong.limit > 1.2 * weak.limit
    assert min(c.day for c in since.checks) == 6000
    assert not any(c.place.before for c in since.checks if c.day == 6000)
    assert {c.quantity for c in since.checks} >= {"factored_shear", "stress_min", "tendon_stress"}


def test_the_first_crack_and_its_steel_are_those_of_a_pier_with_no_top_bars():
    project = CASES["pier and spans"]().edit({"bars.top": None, "checks.live_load": 5.0})
    cracks = Analysis(project, x=12.0).cracks
    first = cracks.first
    assert (cracks.result.positions[first.station], first.by_live_load) == (12, False)
    held = Analysis(CASES["pier and spans"](), x=12.0).cracks
    assert list(held.bar_stresses(held.history)) == ["top"]


def test_without_the_restraint_a_cracked_pier_has_its_elastic_moment():
    """The relief that cracks gave must not outlast the restraint that they relieved."""
    project = load("example:made-continuous")
    cracked, linear = (analyse(each).history for each in (project, project.edit(LINEAR)))
    pier = cracked.member.station_at(80.0)
    moments = [h.values("moment")[-1, pier] - _taken_off(h)[pier] for h in (cracked, linear)]
    assert moments[0] == approx(moments[1], rel=1e-3)


def _taken_off(history):
    (change,) = variations(history)[-1].changes
    return change.strain[-1, :, 1] / unit_strain(history)[:, 1]
