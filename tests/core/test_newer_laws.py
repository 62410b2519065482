"""EN 1992-1-1:2023, AS 3600, GL2000 and B4; maturity; and the unit weight for the modulus."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from structuralcodes.codes import ec2_2004, ec2_2023

from prestress_core import InputError, analyse, load
from prestress_core.base.units import MM, MPA
from prestress_core.cautions.inputs import input_cautions
from prestress_core.materials import as3600, b4, en1992_2023, gl2000, maturity, mc2010
from prestress_core.materials.laws import Conditions
from prestress_core.member.member import build_member
from prestress_core.project.files import to_toml
from prestress_core.studies import sweeps
from prestress_core.studies.calibration import calibrate
from prestress_core.studies.uncertainty import monte_carlo

LAWS = ("en1992-2023", "as3600", "gl2000", "b4")
KINDS = ("modulus", "creep", "shrinkage")
STEAM = [[4.0, 20.0], [12.0, 60.0], [2.0, 20.0]]
BEAM = load("example:reference-beam").in_units("si")
RILEM = {
    "concretes.beam.strength": 19.6,
    "concretes.beam.cement_content": 219.3,
    "concretes.beam.water_cement_ratio": 0.6,
    "concretes.beam.aggregate_cement_ratio": 7.0,
    "environment.humidity": 50.0,
    "parts.beam.volume_to_surface": 19.05,
    "parts.beam.curing_days": 28.0,
}


def by(law, changes=None, **concrete):
    laws = {f"concretes.beam.{kind}": {"law": law} for kind in KINDS}
    own = {f"concretes.beam.{key}": value for key, value in concrete.items()}
    return BEAM.edit(laws | own | (changes or {}))


def part_of(project):
    return build_member(project).parts[0]


def compliance(part, day, loaded):
    return 1e6 * MPA * (1 / part.modulus(loaded) + part.specific_creep(day, loaded))


def notes(project):
    return " ".join(part_of(project).cautions())


@pytest.mark.parametrize(("humidity", "air"), [(50, "dry"), (80, "humid")])
@pytest.mark.parametrize("size", [100, 200, 500, 1000])
def test_all_of_eurocode_table_5_3(humidity, air, size):
    classes = {"slow": (20, 35, 50), "normal": (20, 35, 50, 80), "rapid": (35, 50, 80)}
    for cement, strengths in classes.items():
        for fck in strengths:
            c = Conditions(
                fck * MPA, humidity=humidity, volume_to_surface=size / 2 * MM, cement=cement
            )
            ours = en1992_2023.Shrinkage(law="en1992-2023").strain(7 + 50 * 365.0, c)
            assert 1e3 * ours == approx(ec2_2023.eps_cs_50y(fck, air, size, cement), abs=0.0051)


def test_eurocode_2023_modulus():
    law, c = en1992_2023.Modulus(law="en1992-2023", aggregate_factor=11_000.0), Conditions(40 * MPA)
    expected = [ec2_2023.Ecm(fcm, 11_000) for fcm in (48 * np.exp(-0.4), 48, 48)]
    assert law.modulus(np.array([7.0, 28.0, 900.0]), c) / MPA == approx(expected)


def test_eurocode_2023_swells_in_air_damper_than_its_pores():
    assert en1992_2023.humidity_factor(99.5, 35) == approx(1.55 * (1 - (99.5 / 99) ** 2))
    assert en1992_2023.humidity_factor(100, 35) == approx(1.55 * (1 - (100 / 99) ** 2) - 0.25)


@pytest.mark.parametrize(
    ("strength", "expected"), [(25, 0.043 * 28**0.5), (65, 0.024 * 68**0.5 + 0.12)]
)
def test_as3600_modulus(strength, expected):
    part = part_of(by("as3600", strength=float(strength), unit_weight=2400 * 9.80665e-3))
    assert part.modulus(100.0) / MPA == approx(2400**1.5 * expected)


@pytest.mark.parametrize(
    ("humidity", "climate"), [(44, "arid"), (45, "interior"), (70, "temperate"), (75, "coastal")]
)
def test_as3600_says_which_climate_it_takes(humidity, climate):
    derived = by("as3600", {"environment.humidity": float(humidity)})
    stated = by("as3600", {"environment.climate": climate})
    assert f"'{climate}' is taken" in notes(derived)
    assert notes(stated) == ""
    assert part_of(derived).shrinkage(1e4) == part_of(stated).shrinkage(1e4)


def test_as3600_takes_a_tested_shrinkage_and_the_other_rate():
    law = as3600.Shrinkage(law="as3600", basic_drying=0.0, autogenous_rate=0.04)
    assert law.strain(25.0, Conditions(40 * MPA)) == approx(115e-6 * (1 - np.exp(-1)))


def test_gl2000_compliance_refers_creep_to_28_days():
    """ACI 209.2R-08, C.4, with the creep coefficients worked separately."""
    sizes = {"parts.beam.volume_to_surface": 100.0, "parts.beam.curing_days": 7.0}
    project, ages = by("gl2000", sizes, strength=25.0), np.array([28.0, 60.0, 90.0, 180.0, 365.0])
    phi = np.array([0.937, 1.203, 1.324, 1.536, 1.771])
    assert compliance(part_of(project), ages, 14.0) == approx(37.92 + phi / 0.028014, abs=0.025)
    other = project.edit({"concretes.beam.modulus": {"law": "constant", "value": 20_000.0}})
    assert compliance(part_of(other), ages, 14.0) == approx(50 * (1 + phi), abs=0.025)


@pytest.mark.parametrize("units", ["si", "us"])
def test_b4_compliance_is_its_own(units):
    part = part_of(by("b4", RILEM).in_units(units))
    assert compliance(part, 112.0, 28.0) == approx(169.54, abs=0.005)
    assert 1e6 * part.shrinkage(112.0) == approx(471.71, abs=0.005)
    assert "B4s" not in " ".join(part.cautions())


def test_b4_creep_strain_is_the_same_under_another_modulus():
    own = by("b4", RILEM)
    other = own.edit({"concretes.beam.modulus": {"law": "constant", "value": 20_000.0}})
    assert part_of(other).specific_creep(112.0, 28.0) == part_of(own).specific_creep(112.0, 28.0)
    assert ["not B4's compliance" in notes(p) for p in (own, other)] == [False, True]


def test_b4_names_what_its_mix_lacks():
    project = by("b4", RILEM | {"concretes.beam.aggregate_cement_ratio": None})
    assert "as B4s, as the mix lacks: aggregate-cement ratio" in notes(project)
    assert compliance(part_of(project), 112.0, 28.0) == approx(188.03, abs=0.005)


@pytest.mark.parametrize("method", ["ghali", "aemm"])
def test_a_plain_prism_follows_b4(method):
    """The engine, under a constant stress, gives the strain of the RILEM example."""
    project = by("b4", RILEM).edit(
        {
            "member": {"kind": "section"},
            "tendons": None,
            "parts.beam.active_day": 28.0,
            "parts.beam.weight_day": None,
            "loads": {"bending": {"kind": "section", "moment_x": 10.0, "day": 28.0}},
        }
    )
    curvature = analyse(project, method, days=[112.0]).value("curvature", 112.0)
    assert abs(curvature) == approx(169.54e-6 * 10e6 / (304.8 * 609.6**3 / 12), rel=1e-4)


@pytest.mark.parametrize("law", LAWS)
def test_a_bare_law_works_in_both_methods_and_both_systems(law):
    project = by(law)
    loss = analyse(project).value("loss")
    assert analyse(project, "aemm").value("loss") == approx(loss, rel=0.03)
    assert analyse(project.in_units("us")).value("loss") == approx(loss * MPA)


@pytest.mark.parametrize("cement", ["slow", "normal", "rapid"])
@pytest.mark.parametrize("humidity", [0.0, 98.4544, 100.0])
def test_extremes_stay_finite(cement, humidity):
    ages = np.geomspace(0.1, 4e4, 30)
    for module, name in zip((en1992_2023, as3600, gl2000, b4), LAWS, strict=True):
        for strength in (1.5, 29.0):
            c = Conditions(strength, humidity=humidity, cement=cement, curing_days=0)
            with np.errstate(divide="raise", invalid="raise", over="raise"):
                creep = module.Creep(law=name).coefficient(ages[:, None], ages, c)
                assert creep.min() == 0
                assert np.diff(module.Modulus(law=name).modulus(ages, c)).min() >= 0
                assert np.abs(module.Shrinkage(law=name).strain(ages, c)).max() < 0.003


@pytest.mark.parametrize(
    ("law", "changes", "words"),
    [
        ("en1992-2023", {"concretes.beam.strength": 110.0}, "12 to 100 MPa"),
        ("en1992-2023", {"environment.humidity": 15.0}, "20 to 100 %"),
        ("as3600", {"concretes.beam.strength": 110.0}, "the nearest is used"),
        ("as3600", {"concretes.beam.unit_weight": 16.0}, "1,800 to 2,800"),
        ("as3600", {"parts.beam.active_day": 0.5}, "age of one day"),
        ("gl2000", {"concretes.beam.strength": 75.0}, "10 to 70 MPa"),
        ("gl2000", {"parts.beam.curing_days": 14.0}, "load after curing"),
        ("b4", {"concretes.beam.strength": 65.0}, "7 to 62 MPa"),
        ("b4", {"parts.beam.volume_to_surface": 130.0}, "12 to 120 mm"),
        ("b4", RILEM | {"concretes.beam.water_cement_ratio": 0.9}, "0.22 to 0.87"),
        ("b4", {"environment.humidity": 99.0}, "98 %"),
    ],
)
def test_each_law_says_when_it_is_out_of_range(law, changes, words):
    assert words in notes(by(law, changes))
    assert words not in notes(by(law))


def test_maturity_against_structuralcodes():
    history = tuple(map(tuple, STEAM))
    whole = ec2_2004.t_T([20, 60, 20], np.array([4, 12, 2]) / 24)
    partway = ec2_2004.t_T([20, 60], np.array([4, 8]) / 24)
    ours = maturity.equivalent_age(np.array([0.0, 0.5, 0.75, 10.75]), history)
    assert ours == approx([0, partway, whole, whole + 10])


def test_heat_lowers_the_creep_of_the_model_code():
    """0.75 days count as 2.822, and as 7.463 with rapid cement."""
    cold = Conditions(50 * MPA, volume_to_surface=75 * MM, cement="rapid")
    hot = replace(cold, temperatures=tuple(map(tuple, STEAM)))
    found = [mc2010.creep_coefficient(50 * 365.0, 0.75, c) for c in (cold, hot)]
    assert found == approx([2.073, 1.816], abs=5e-4)


@pytest.mark.parametrize("tested", [None, 25.0])
@pytest.mark.parametrize("law", ["aci209", "aashto-lrfd", "en1992", "mc2010", *LAWS])
def test_the_note_says_truly_which_laws_use_the_heat(law, tested):
    cold = by(law, strength_at_transfer=tested)
    hot = cold.edit({"concretes.beam.curing_hours_celsius": STEAM})
    a, b = (
        (p.modulus(10.0), p.specific_creep(1e3, 10.0), p.shrinkage(1e3), p.modulus_at_28_days)
        for p in map(part_of, (cold, hot))
    )
    changed = " and ".join(kind for kind, x, y in zip(KINDS, a, b, strict=False) if x != y)
    assert (f"12.1 days for {changed};" if changed else "none of its laws uses") in notes(hot)
    assert a[3] == b[3]


def test_of_the_codes_only_the_eurocode_uses_the_heat():
    cold = by("mc2010")
    hot = cold.edit({"concretes.beam.curing_hours_celsius": STEAM})
    assert analyse(hot, "eurocode-2").value("loss") > analyse(cold, "eurocode-2").value("loss")
    result = analyse(hot, "pci-handbook")
    assert result.value("loss") == analyse(cold, "pci-handbook").value("loss")
    assert any("no term for curing temperatures" in text for text in result.warnings)


def test_temperatures_are_never_converted():
    project = by("mc2010", curing_hours_celsius=STEAM).in_units("us")
    assert "curing_hours_celsius = [[4, 20], [12, 60], [2, 20]]" in to_toml(project)
    assert load(to_toml(project).encode()) == project


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("curing_hours_celsius", [[12.0, 140.0]], "140 °F is 60 °C"),
        ("curing_hours_celsius", [[4.0, 20.0], [0.0, 60.0]], "period 2"),
        ("unit_weight_for_modulus", 2400.0, "kN/m³"),
        ("water_cement_ratio", 40.0, "1.5"),
    ],
)
def test_impossible_values_are_refused(key, value, words):
    with pytest.raises(InputError, match=f"concretes.beam.{key}.*{words}"):
        by("b4", **{key: value})


@pytest.mark.parametrize(
    ("concrete", "words"),
    [
        ({"curing_hours_celsius": [[168.0, 70.0]]}, "Was °F meant?"),
        ({"curing_hours_celsius": [[0.5, 60.0]]}, "Were days meant?"),
        ({"unit_weight_for_modulus": 2.4}, "very unusual"),
        ({"unit_weight_for_modulus": 18.0}, "far from its unit weight"),
        ({"shrinkage": {"law": "as3600", "basic_drying": 8e-3}}, "basic drying shrinkage"),
    ],
)
def test_likely_slips(concrete, words):
    assert any(
        words in finding.text for finding in input_cautions(build_member(by("aci209", **concrete)))
    )


@pytest.mark.parametrize(("law", "power"), [("aci209", 1.5), ("aashto-lrfd", 2), ("as3600", 1.5)])
def test_the_weight_for_the_modulus_leaves_the_load_alone(law, power):
    heavy, plain = (
        build_member(by(law, unit_weight=24.0, unit_weight_for_modulus=w)) for w in (None, 23.0)
    )
    ratio = plain.parts[0].modulus(10.0) / heavy.parts[0].modulus(10.0)
    assert ratio == approx((23 / 24) ** power)
    assert np.array_equal(plain.applied, heavy.applied)


@pytest.mark.parametrize("law", LAWS)
def test_scatter_and_fitting_start_from_the_law(law):
    project, days = by(law), [10.0, 30.0, 100.0, 1000.0]
    result = analyse(project, days=days)
    still = dict.fromkeys(("modulus", "creep", "shrinkage", "relaxation", "jacking"), 0.0)
    bands = monte_carlo(project.edit({"scatter": still | {"samples": 20}}))
    assert bands.loss[:, -1] / MPA == approx(result.value("loss"))
    readings = [
        {"kind": kind, "day": day, "value": result.value(quantity, day)}
        for day in days
        for kind, quantity in (("camber", "deflection"), ("force", "tendon_force"))
    ]
    fit = calibrate(project.edit({"measurements": readings}))
    assert list(fit.values.values()) == approx([1, 1, 1], abs=0.01)


def test_the_mix_can_be_swept():
    project = by("b4", RILEM)
    (ratio,) = (i for i in sweeps.numeric_inputs(project) if i.path[-1] == "water_cement_ratio")
    dry, wet = (analyse(sweeps.with_value(project, ratio, w)).value("loss") for w in (0.45, 0.6))
    assert dry < wet
