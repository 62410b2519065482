"""A known effective prestress, and a loss of strand area."""

import numpy as np
import pytest
from pytest import approx

from prestress_core import Analysis, InputError, analyse, check, load
from prestress_core.member.service import service_starts
from prestress_core.methods.ghali import Batch
from prestress_core.methods.registry import METHODS
from prestress_core.studies.notebook import sweep
from prestress_core.studies.variations import multipliers, vary
from prestress_core.verification import projects as build
from tests.core.beams import AGEING, beam, strands, tendon, uniform
from tests.core.test_loss_totals import assert_causes_add_up, assert_the_table_adds_up

KSI = 6.894757
BY_STEPS = pytest.mark.parametrize("method", ["ghali", "aemm"])
RELAXES = {"law": "magura", "kind": "low-relaxation"}
KNOWN = {"effective_stress": 1000.0, "effective_day": 3000}
DAMAGE = {"area_loss": 30.0, "area_loss_day": 2000}
STRETCH = {"area_loss_start": 4.0, "area_loss_end": 5.0}


def two_spans(**tendons):
    tables = {"relaxation": RELAXES, "tendons": tendons, "loads": {"q": uniform(5.0, 60)}}
    return beam(24, {"a": 0, "b": 12, "c": 24}, AGEING, **tables)


def prism(**keys):
    """Concentric steel of 1,000 mm² in 160,000 mm² of concrete, with n = 6.5."""
    shape = build.properties(160_000, 400**4 / 12, 200, 400, net=True, perimeter=1600)
    tendons = {"t": build.frictionless(1000, 1200, build.straight(200), **keys)}
    concrete = build.timeless(50, 30_000)
    return build.lone_section("si", shape, concrete, member=build.simple(10), tendons=tendons)


def value(result, quantity, item="t", day=None, before=False):
    row = result.row(day, before)
    return result.history.values(quantity, item)[row, result.member.focus] * KSI


@BY_STEPS
@pytest.mark.parametrize("bonded", [True, False])
def test_the_concrete_balances_a_known_stress_and_the_step_is_its_own_cause(method, bonded):
    result = analyse(prism(bonded=bonded, effective_stress=900.0, effective_day=50), method)
    assert value(result, "tendon_stress", day=50, before=True) == approx(1200)
    assert value(result, "tendon_stress") == approx(900)
    assert value(result, "loss_adjustment") == approx(300)
    assert value(result, "loss_elastic") == approx(0, abs=1e-9)
    assert value(result, "stress_top", "beam") == approx(-900 * 1000 / 160_000)


@BY_STEPS
@pytest.mark.parametrize("bonded", [True, False])
def test_the_rest_of_a_damaged_tendon_stretches_as_the_concrete_rebounds(method, bonded):
    result = analyse(prism(bonded=bonded, area_loss=40.0, area_loss_day=50), method)
    stress = 1200 + 6.5 * 400 * 1200 / (160_000 + 6.5 * 600)
    assert value(result, "tendon_stress") == approx(stress)
    assert value(result, "tendon_force") * 25.4**2 == approx(600 * stress)
    assert value(result, "stress_top", "beam") == approx(-600 * stress / 160_000)


@BY_STEPS
@pytest.mark.parametrize("make", [strands, tendon, lambda **keys: tendon(bonded=False, **keys)])
def test_losing_a_share_all_along_is_cutting_that_share(method, make):
    damaged = analyse(two_spans(t=make(area=1000, **DAMAGE)), method).history
    split = two_spans(t=make(area=700), gone=make(area=300, cut_day=2000))
    cut = analyse(split, method).history
    for quantity in ("tendon_force", "tendon_stress", "moment", "deflection", "concrete_force"):
        np.testing.assert_allclose(damaged.values(quantity), cut.values(quantity), atol=1e-6)


@pytest.mark.parametrize("code", ["aashto-lrfd", "aci-318", "eurocode-2"])
def test_it_is_checked_as_that_cut_tendon_is(code):
    def rows(**tendons):
        project = two_spans(**tendons).edit({"checks": {"code": code, "live_load": 30.0}})
        found = (row for row in check(project).checks if row.quantity.startswith("factored"))
        return [(row.value, row.limit) for row in found]

    cut = rows(t=strands(area=700), gone=strands(area=300, cut_day=2000))
    np.testing.assert_allclose(rows(t=strands(**DAMAGE)), cut, rtol=1e-5)


def test_severed_strands_take_hold_again_beyond_the_damage():
    """Their force is back in 60 diameters of 0.6 in, and their strength in four times that."""
    project = prism(area_loss=50.0, area_loss_day=50, area_loss_start=1.0, area_loss_end=2.0)
    for x, for_force, for_strength in ((1.5, 500, 500), (2.4572, 750, 562.5), (6, 1000, 1000)):
        result = analyse(project, x=x)
        area = value(result, "tendon_force") * 25.4**2 / value(result, "tendon_stress")
        assert area == approx(for_force)
        failing = build.one_section(project, x, 1).nominal.ultimate.section.sections
        assert failing.steel.area[0, 0] * 25.4**2 == approx(for_strength)
    assert value(result, "tendon_stress") == approx(1200)


MIXED = {
    "row": strands(200, 500, **KNOWN, **DAMAGE | STRETCH | {"area_loss": 100.0}, effective_at=17.3),
    "cable": tendon(600, 600, 20, wobble=0.002, grouted_day=90, **KNOWN | {"effective_day": 80}),
    "external": tendon(-80, 300, 3000, bonded=False, end=12, effective_at=12.0, **KNOWN),
    "plain": tendon(900, 500, 20, bonded=False, **DAMAGE),
}


@BY_STEPS
def test_several_at_once_are_met_with_equilibrium_and_sums_that_add_up(method):
    project = two_spans(**MIXED)
    for name, day, x in (("row", 3000, 17.3), ("cable", 80, None), ("external", 3000, 12.0)):
        result = analyse(project, method, x=x)
        assert value(result, "tendon_stress", name, day) == approx(1000)
    history, member = result.history, result.member
    carried = np.einsum("rslb,rslb->rs", member.net[history.phase][..., 0, :], history.stress)
    early = history.day < 90  # later, grout takes a share that is not that of its concrete
    np.testing.assert_allclose(carried[early], history.values("concrete_force")[early], atol=1e-6)
    assert_causes_add_up(result)
    for day in (80, 2000, 3000, None):
        assert_the_table_adds_up(result, day)
        for x in (4.5, 17.3):
            Analysis(project, method, x=x).calculation(day)


def test_equilibrium_holds_on_every_day_with_a_damaged_stretch():
    history = analyse(two_spans(t=strands(**KNOWN, **DAMAGE, **STRETCH))).history
    net = history.member.net[history.phase][..., 0, :]
    carried = np.einsum("rslb,rslb->rs", net, history.stress)
    np.testing.assert_allclose(carried, history.values("concrete_force"), atol=1e-6)


def test_a_mirrored_stretch_gives_mirrored_results():
    left = two_spans(t=strands(**DAMAGE, **STRETCH))
    right = two_spans(t=strands(**DAMAGE, area_loss_start=19.0, area_loss_end=20.0))
    moments = [analyse(project).history.values("moment") for project in (left, right)]
    np.testing.assert_allclose(moments[0], moments[1][:, ::-1], atol=1e-4)


def test_knowing_what_was_predicted_changes_nothing():
    plain = two_spans(t=strands()).edit({"loads.none": uniform(0.0, 3000)})
    predicted = analyse(plain)
    known = KNOWN | {"effective_stress": float(value(predicted, "tendon_stress", day=3000))}
    result = analyse(plain.edit({f"tendons.t.{key}": it for key, it in known.items()}))
    assert value(result, "tendon_stress") == approx(value(predicted, "tendon_stress"))


def test_it_is_met_in_other_units_in_the_checks_and_in_every_sample():
    project = two_spans(**MIXED).edit({"checks.live_load": 10.0})
    assert value(analyse(project.in_units("us")), "tendon_stress", "cable", 80) == approx(1000)
    for row in check(project).checks:
        row.calculation()
    result = analyse(project)
    spread = np.array([1.0, 0.7, 1.3])
    (chunk,) = vary(Batch(result.member), multipliers(3, creep=spread, jacking=spread**0.1))
    steel = chunk.tendon_stress(result.member.focus) * KSI
    np.testing.assert_allclose(steel[result.row(80), 1], 1000)
    assert steel[-1, 1, 0] == approx(value(result, "tendon_stress", "cable"))
    assert chunk.mean_loss(result.member.focus)[-1, 0] * KSI == approx(value(result, "loss", "all"))


@pytest.mark.parametrize(
    "keys", [{"effective_stress": 160.0, "effective_day": 300}, DAMAGE | {"area_loss_day": 300}]
)
def test_other_methods_do_not_apply_and_service_starts_no_later(keys):
    girder = load("example:bulb-tee")
    analysis = Analysis(girder.edit({f"tendons.harped.{key}": it for key, it in keys.items()}))
    results, reasons = analysis.compare(METHODS)
    assert set(results) == {"ghali", "ghali-as-printed", "aemm"}
    assert all("'harped'" in reason for reason in reasons.values())
    assert service_starts(analysis.member) == service_starts(Analysis(girder).member)


@pytest.mark.parametrize(
    ("keys", "field"),
    [
        ({"effective_stress": 1000.0}, "effective_day"),
        ({"effective_at": 3.0, "effective_day": 50}, "effective_stress"),
        (KNOWN | {"effective_day": 5}, "effective_day"),
        (KNOWN | {"cut_day": 3000}, "effective_day"),
        (KNOWN | {"effective_stress": 2000.0}, "effective_stress"),
        (KNOWN | {"effective_at": 30.0}, "effective_at"),
        (KNOWN | {"start": 12.0}, "effective_at"),
        (KNOWN | DAMAGE | {"area_loss": 100.0, "area_loss_end": 8.0}, "effective_at"),
        ({"area_loss": 10.0}, "area_loss_day"),
        (DAMAGE | {"area_loss": 100.0}, "area_loss"),
        (DAMAGE | {"area_loss_day": 7}, "area_loss_day"),
        (DAMAGE | STRETCH | {"area_loss_end": 3.0}, "area_loss_start"),
        (DAMAGE | STRETCH | {"bonded": False}, "area_loss_start"),
    ],
)
def test_mistakes_name_their_field(keys, field):
    with pytest.raises(InputError, match=rf"tendons\.t\.{field}:"):
        two_spans(t=tendon(**keys))


@pytest.mark.parametrize("keys", [KNOWN | {"effective_stress": 150.0}, DAMAGE | {"area_loss": 0.2}])
def test_a_value_in_the_wrong_unit_voids_the_result(keys):
    findings = analyse(two_spans(t=tendon(**keys))).findings
    assert any(f.severity == "void" and "read as" in f.text for f in findings)


def cracked(**tendons):
    bars = {"bars": {"steel": "s", "area": 2000, "y": 60, "diameter": 20}}
    tables = {"tendons": tendons, "bars": bars, "loads": {"q": uniform(50.0, 60)}}
    return beam(
        14, {"a": 0, "b": 14}, AGEING, relaxation=RELAXES, analysis={"cracking": True}, **tables
    )


@BY_STEPS
@pytest.mark.parametrize("bonded", [True, False])
def test_at_a_crack_too_losing_a_share_is_cutting_it(method, bonded):
    whole = cracked(t=tendon(150, 700, bonded=bonded, **DAMAGE))
    split = cracked(
        t=tendon(150, 490, bonded=bonded), gone=tendon(150, 210, bonded=bonded, cut_day=2000)
    )
    damaged, cut = (analyse(project, method).history for project in (whole, split))
    assert damaged.cracks.zeta[damaged.day < 2000].any()
    for quantity in ("tendon_force", "bar_stress", "deflection"):
        np.testing.assert_allclose(damaged.values(quantity), cut.values(quantity), atol=1e-5)
    Analysis(whole, method).calculation()


@BY_STEPS
@pytest.mark.parametrize("bonded", [True, False])
def test_in_a_cracked_beam_the_known_stress_is_that_without_the_gain_at_a_crack(method, bonded):
    project = cracked(t=tendon(150, 700, bonded=bonded, **KNOWN))
    result = analyse(project, method)
    row, at = result.row(3000), result.member.focus
    assert result.history.uncracked.values("tendon_stress")[row, at] * KSI == approx(1000)
    assert (value(result, "tendon_stress", day=3000) > 1001) == bonded
    assert_causes_add_up(result)
    Analysis(project, method).calculation(3000)


def test_each_case_of_a_sweep_meets_its_own_known_stress():
    project = prism(effective_stress=900.0, effective_day=50)
    frame = sweep(project, "tendons.t.effective_stress", [800.0, 1000.0], "ghali").to_frame()
    assert frame["tendon_stress"].tolist() == approx([800, 1000])
