import typing

import numpy as np
import pytest
from pytest import approx
from structuralcodes.codes import ec2_2004, mc2010

from prestress_core import analyse, load
from prestress_core.base.units import MM, MPA
from prestress_core.materials import aci209, en1992, ghali_trevino, lehigh, magura, registry, stated
from prestress_core.materials import mc2010 as ours
from prestress_core.materials.laws import Conditions, Strand
from prestress_core.project.paths import tag_of
from prestress_core.project.settings import LINEAR
from prestress_core.results.result import explain
from tests.core.rectangle import post_tensioned

AGES = np.array([0.6, 1.0, 3.0, 7.0, 28.0, 365.0, 20_000.0])
CASES = [
    (fck, humidity, size, cement)
    for fck, humidity, size in ((20, 45, 80), (35, 80, 250), (70, 65, 700))
    for cement in ("slow", "normal", "rapid")
]
EC2_CLASS = {"slow": "S", "normal": "N", "rapid": "R"}
MC_CLASS = {"slow": "32.5 N", "normal": "42.5 N", "rapid": "52.5 R"}


def conditions(fck, humidity, size, cement):
    return Conditions(
        fck * MPA, humidity=humidity, volume_to_surface=size / 2 * MM, cement=cement, curing_days=2
    )


@pytest.mark.parametrize("case", CASES)
def test_eurocode_against_structuralcodes(case):
    fck, humidity, size, cement = case
    c, fcm, kind, ec = conditions(*case), fck + 8, EC2_CLASS[cement], ec2_2004
    for loaded in (0.6, 3.0, 28.0):
        adjusted = ec.t0_adj(loaded, ec.alpha_cement(kind))
        notional = ec.phi_0(
            ec.phi_RH(size, fcm, humidity, ec.alpha_1(fcm), ec.alpha_2(fcm)),
            ec.beta_fcm(fcm),
            ec.beta_t0(adjusted),
        )
        expected = ec.phi(
            notional,
            ec.beta_c(loaded, loaded + AGES, ec.beta_H(size, fcm, humidity, ec.alpha_3(fcm))),
        )
        assert en1992.Creep(law="en1992").coefficient(loaded + AGES, loaded, c) == approx(expected)
    basic = ec.eps_cd_0(ec.alpha_ds1(kind), ec.alpha_ds2(kind), fcm, ec.beta_RH(humidity))
    drying = ec.eps_cd(ec.beta_ds(np.maximum(AGES, 2), 2, size), ec.k_h(size), basic)
    assert en1992.Shrinkage(law="en1992").strain(AGES, c) == approx(
        drying + ec.eps_ca(ec.beta_as(AGES), ec.eps_ca_inf(fck))
    )
    expected = ec.Ecm_time(
        fcm, ec.fcm_time(fcm, ec.beta_cc(AGES, ec.s_time_development(kind))), ec.Ecm(fcm)
    )
    assert en1992.Modulus(law="en1992").modulus(AGES, c) / MPA == approx(expected)


@pytest.mark.parametrize("case", CASES)
def test_model_code_against_structuralcodes(case):
    fck, humidity, size, cement = case
    c, fcm, kind, mc = conditions(*case), fck + 8, MC_CLASS[cement], mc2010
    for loaded in (1.0, 3.0, 28.0):
        adjusted, ages = mc.t0_adj(loaded, kind), loaded + AGES
        basic = mc.phi_bc(mc.beta_bc_fcm(fcm), mc.beta_bc_t(ages, loaded, adjusted))
        growth = mc.beta_dc_t(
            ages, loaded, mc.beta_h(size, mc.alpha_fcm(fcm)), mc.gamma_t0(adjusted)
        )
        drying = mc.phi_dc(
            mc.beta_dc_fcm(fcm), mc.beta_dc_RH(humidity, size), mc.beta_dc_t0(adjusted), growth
        )
        assert ours.Creep(law="mc2010").coefficient(ages, loaded, c) == approx(basic + drying)
    drying = mc.eps_cds(
        mc.eps_cds0(fcm, kind),
        mc.beta_ds(np.maximum(AGES, 2), 2, size),
        mc.beta_RH(humidity, mc.beta_s1(fcm)),
    )
    basic = mc.eps_cbs(mc.eps_cbs0(fcm, kind), mc.beta_bs(AGES))
    assert ours.Shrinkage(law="mc2010").strain(AGES, c) == approx(-(basic + drying))
    expected = mc.Eci_t(mc.beta_e(mc.beta_cc(AGES, fcm, kind)), mc.Eci(fcm))
    assert ours.Modulus(law="mc2010").modulus(AGES, c) / MPA == approx(expected)


def every(union):
    values = {"ultimate": 1e-3, "value": 1e-3, "time_constant": 50.0, "kind": "stress-relieved"}
    laws = typing.get_args(union)
    return [
        law(
            law=tag_of(law)[1],
            **{n: values[n] for n, f in law.model_fields.items() if f.is_required() and n != "law"},
        )
        for law in laws
    ]


NO_TIME = np.array([-50.0, -1e-9, 0.0])
LIFE = np.geomspace(1e-3, 3e4, 60)


@pytest.mark.parametrize("law", every(registry.AnyCreep), ids=lambda law: law.law)
def test_creep_starts_at_zero_and_grows(law):
    assert not law.coefficient(60 + NO_TIME, 60.0, Conditions(6.0)).any()
    assert np.diff(law.coefficient(7 + LIFE, 7.0, Conditions(6.0))).min() >= 0


@pytest.mark.parametrize("law", every(registry.AnyShrinkage), ids=lambda law: law.law)
def test_shrinkage_starts_at_zero_and_grows(law):
    assert not law.strain(NO_TIME, Conditions(6.0)).any()
    assert np.diff(law.strain(LIFE, Conditions(6.0))).min() >= 0


@pytest.mark.parametrize("law", every(registry.AnyRelaxation), ids=lambda law: law.law)
def test_relaxation_starts_at_zero_and_grows(law):
    assert not law.loss(NO_TIME, 200.0, Strand(270.0)).any()
    assert np.diff(law.loss(LIFE, 200.0, Strand(270.0))).min() >= 0


def test_aci_mix_factors():
    c = Conditions(
        5.0,
        slump=4.0,
        fine_aggregate=60.0,
        cement_content=700.0,
        air=7.0,
        humidity=90,
        curing_days=14,
    )
    creep, shrinkage = aci209.creep_factors(c), aci209.shrinkage_factors(c)
    assert [creep[key] for key in ("slump", "fines", "air")] == approx([1.088, 1.024, 1.09])
    keys = ("curing", "humidity", "slump", "fines", "cement", "air")
    assert [shrinkage[key] for key in keys] == approx([0.93, 0.3, 1.054, 1.02, 1.002, 1.006])


def test_aci_modulus():
    expected = 33 * 150**1.5 * (5000 * 7 / (4 + 0.85 * 7)) ** 0.5 / 1000
    assert aci209.Modulus(law="aci209").modulus(7.0, Conditions(5.0)) == approx(expected)


def test_measured_modulus_passes_through_both_tests():
    law = stated.MeasuredModulus(law="measured", at_transfer=4000.0, at_28_days=5000.0)
    assert law.modulus(np.array([7.0, 14.0, 28.0, 900.0]), Conditions(5.0)) == approx(
        [4000, 4500, 5000, 5000]
    )


def test_magura_divisor_is_a_setting():
    law = magura.Relaxation(law="magura", kind="low-relaxation", divisor=40.0)
    assert law.loss(1.0, 202.49969, Strand(270.0)) == approx(1.979729, abs=1e-5)  # WBFL


def test_a_thousand_hour_test_is_reproduced():
    law = ghali_trevino.Relaxation(law="ghali-trevino", test_loss=2.5, test_ratio=0.7)
    assert law.loss(1000 / 24, 189.0, Strand(270.0)) == approx(0.025 * 189)


def test_ultimate_relaxation_of_group_one():
    law = ghali_trevino.Relaxation(law="ghali-trevino", kind="stress-relieved")
    assert law.loss(1e5, 189.0, Strand(270.0)) == approx(1.5 * 0.3**2 * 189)
    assert law.loss(1e5, 100.0, Strand(270.0)) == 0


@pytest.mark.parametrize(("steel_class", "percent"), [(1, 8.0), (2, 2.5), (3, 4.0)])
def test_eurocode_relaxation_classes(steel_class, percent):
    """Eqs. 3.28 to 3.30 at 1000 hours and 0.7 of the strength."""
    factor = {1: 5.39e-3 * np.exp(4.69), 2: 0.66e-3 * np.exp(6.37), 3: 1.98e-3 * np.exp(5.6)}[
        steel_class
    ]
    law = en1992.Relaxation(law="en1992", steel_class=steel_class)
    assert law.loss(1000 / 24, 189.0, Strand(270.0)) == approx(1.89 * percent * factor)


def test_all_of_stumpps_materials_are_offered():
    assert (len(lehigh.CONCRETES), len(lehigh.STEELS)) == (3, 12)


def test_lehigh_laws_give_huangs_strain_at_140_days():
    c = Conditions(5.5, lehigh="lower", curing_days=0)
    assert lehigh.Shrinkage(law="lehigh").strain(140.0, c) == approx(0.0178e-2, abs=5e-7)
    assert 0.02105 * (1 + lehigh.Creep(law="lehigh").coefficient(141.0, 1.0, c)) == approx(
        0.0476, abs=5e-5
    )


def test_lrfd_laws_do_not_take_a_young_deck_for_weak_concrete(bulb_tee):
    young = bulb_tee.edit({"parts.deck.active_day": 91})
    stated_strength = young.edit({"concretes.deck.strength_at_transfer": 3.2})
    a, b = (
        analyse(project).member.parts[1].shrinkage(20_000.0) for project in (young, stated_strength)
    )
    assert a == approx(b)


def test_the_eurocode_method_is_eq_5_46():
    project = load("example:hollow-core").edit({"loads": None})
    sheet = explain(project, "eurocode-2")
    phi, shrinkage, n = (sheet.value(symbol) for symbol in (r"\varphi", r"\varepsilon_{cs}", "n"))
    area, inertia, steel, e = (sheet.value(symbol) for symbol in ("A_g", "I_g", "A_{ps}", "e"))
    above = (
        shrinkage * 195_000 * MPA
        + 0.8 * sheet.value(r"\Delta\sigma_{pr}")
        + n * phi * sheet.value(r"\sigma_{c,QP}")
    )
    below = 1 + n * steel / area * (1 + area / inertia * e**2) * (1 + 0.8 * phi)
    assert n == approx(195_000 / ec2_2004.Ecm(53))
    assert analyse(project, "eurocode-2").value("loss_by_source") == approx(above / below / MPA)


def test_aci_209_goes_on_rising_in_very_dry_air():
    dry = Conditions(5.0, humidity=20)
    assert aci209.creep_factors(dry)["humidity"] == approx(1 + 0.0067 * 20)
    assert aci209.shrinkage_factors(dry)["humidity"] == approx(1.40 - 0.0102 * 20)


@pytest.mark.parametrize(
    ("curing", "pretensioned", "factor"),
    [("moist", False, 1.2), ("steam", False, 1.0), ("moist", True, 1.0)],
)
def test_lrfd_shrinkage_after_short_curing(curing, pretensioned, factor):
    """5.4.2.3.3, with f'ci 4 ksi, 70 % and V/S 3.5 in: ks and kf are 1, and khs 1.02."""
    law = {"law": "aashto-lrfd"}
    project = load("example:reference-beam").edit(
        {f"concretes.beam.{k}": v for k, v in (("curing", curing), ("shrinkage", law))}
        | {"parts.beam.curing_days": 3.0, "parts.beam.volume_to_surface": 3.5}
        | ({} if pretensioned else {"tendons.bottom": post_tensioned()} | LINEAR)
    )
    ktd = np.array([7, 9997]) / (42 + np.array([7, 9997]))
    expected = factor * 1.02 * 480e-6 * np.diff(ktd)[0]
    part = analyse(project).member.parts[0]
    assert part.shrinkage(1e4) - part.shrinkage(10.0) == approx(expected)
    lines = {line.symbol: line.value for line in explain(project, "aashto-lrfd-refined").lines}
    assert lines[r"\varepsilon_{bif}"] == approx(expected)


@pytest.mark.parametrize("method", ["aashto-standard", "pci-handbook"])
def test_a_heavy_later_load_earns_no_credit_for_creep(method):
    project = load("example:reference-beam").edit({"loads.finishes.value": 3.0} | LINEAR)
    assert analyse(project, method).value("loss_creep") == 0


def test_the_eurocode_method_creeps_faster_under_high_compression():
    """3.1.4(4), on a 12 by 24 in beam with its steel 8 in below the centroid."""
    project = load("example:reference-beam").edit({"concretes.beam.strength_at_transfer": 3.0})
    heavy = project.edit({"tendons.bottom.area": 1.6} | LINEAR)
    light = project.edit({"tendons.bottom.area": 0.8} | LINEAR)
    assert r"\varphi_{nl}" not in {line.symbol for line in explain(light, "eurocode-2").lines}
    at = {line.symbol: line.value for line in explain(heavy, "eurocode-2").lines}
    k = at[r"\sigma_{c,0}"] / 3.0
    phi = at[r"\varphi"] * np.exp(1.5 * (k - 0.45))
    below = 1 + at["n"] * 1.6 / 288 * (1 + 8**2 / 48) * (1 + 0.8 * phi)
    assert k > 0.5
    expected = at["n"] * phi * at[r"\sigma_{c,QP}"] / below
    assert analyse(heavy, "eurocode-2").value("loss_creep") == approx(expected)
