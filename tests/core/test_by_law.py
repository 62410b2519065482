"""A law scaled to a test, and all the laws side by side."""

import re
from typing import get_args

import numpy as np
import pytest
from pytest import approx
from structuralcodes.codes import ec2_2004 as ec

from prestress_core import InputError, analyse, load
from prestress_core.cautions.inputs import input_cautions
from prestress_core.materials import registry
from prestress_core.member.member import build_member
from prestress_core.project import links
from prestress_core.project.files import to_toml
from prestress_core.studies import by_law

DAYS = np.array([1.0, 7, 28, 56, 90, 180])
SPECIMEN = {"volume_to_surface": 1.5, "humidity": 50.0}
ACI = {"law": "aci209"}
# ACI 209R-92, by hand, for a moist-cured 6 in cylinder at 50 %: loaded at 28 days, dried from 7
CREEP = 2.35 * 1.25 * 28**-0.118 * 0.935 * 2 / 3 * (1 + 1.13 * np.exp(-0.81))
CREEP = CREEP * DAYS**0.6 / (10 + DAYS**0.6)
SHRINKAGE = 780 * 0.89 * 1.2 * np.exp(-0.18) * DAYS / (35 + DAYS)


@pytest.fixture
def plain(beam):
    values = {"creep": ACI, "shrinkage": ACI, "modulus": ACI, "curing": "moist"}
    return beam.edit({f"concretes.beam.{key}": value for key, value in values.items()})


def pairs(values, days=DAYS):
    return np.column_stack([days, values]).tolist()


def with_creep(project, values, days=DAYS, key="coefficients", **more):
    test = SPECIMEN | {"loading_age": 28.0, key: pairs(values, days)} | more
    return project.edit({"concretes.beam.creep_test": test})


def with_shrinkage(project, values):
    test = SPECIMEN | {"drying_age": 7.0, "readings": pairs(values)}
    return project.edit({"concretes.beam.shrinkage_test": test})


def part_of(project):
    return build_member(project).parts[0]


def warnings_of(project):
    return " ".join(f"{f.severity}: {f.text}" for f in input_cautions(build_member(project)))


def test_the_scale_is_found_on_the_specimen_and_used_on_the_member(plain):
    tested = with_shrinkage(with_creep(plain, 1.3 * CREEP), 0.8 * SHRINKAGE)
    fits = part_of(tested).fits
    assert (fits.creep.scale, fits.shrinkage.scale) == approx((1.3, 0.8))
    assert (fits.creep.misfit, fits.shrinkage.misfit) == approx((0, 0), abs=1e-9)
    assert part_of(tested).shrinkage(900.0) == approx(0.8 * part_of(plain).shrinkage(900.0))
    alike = plain.edit({"concretes.beam.creep": ACI | {"base": 1.3 * 2.35}})
    for method in ("ghali", "aemm"):
        found = analyse(with_creep(plain, 1.3 * CREEP), method).value("loss")
        assert found == approx(analyse(alike, method).value("loss"))
    assert not re.search("(caution|void): [^:]* test", warnings_of(tested))


def test_scattered_readings_are_fitted_by_least_squares(plain):
    readings = CREEP * [1.5, 0.9, 1.2, 1.0, 1.25, 1.05]
    (scale,), (squares,), *_ = np.linalg.lstsq(CREEP[:, None], readings)
    fit = part_of(with_creep(plain, readings)).fits.creep
    assert (fit.scale, fit.misfit) == approx((scale, np.sqrt(squares / 6) / readings.mean()))


@pytest.mark.parametrize("law", by_law.standard_laws("creep"))
def test_every_law_gives_back_the_one_reading_of_a_specimen_like_the_member(plain, law):
    project = plain.edit({"concretes.beam.creep": {"law": law}})
    c = part_of(project).conditions
    alike = {"volume_to_surface": c.volume_to_surface, "humidity": c.humidity, "loading_age": 12.0}
    part = part_of(with_creep(project, [300.0], [100.0], "specific_creep", **alike))
    assert part.specific_creep(np.array(112.0), np.array(12.0)) == approx(300e-6)
    part = part_of(with_creep(project, [1.4], [100.0], **alike))
    assert part.specific_creep(np.array(112.0), np.array(12.0)) * part.modulus(12.0) == approx(1.4)
    part = part_of(with_creep(project, [1.4], [100.0], referred_to="at 28 days", **alike))
    assert part.specific_creep(np.array(112.0), np.array(12.0)) * part.modulus(28.0) == approx(1.4)


def test_shrinkage_before_the_first_reading_is_not_fitted(plain):
    """The specimen has h0 = 76.2 mm."""
    fck, ages = plain.in_units("si").concretes["beam"].strength, np.array([7, *(7 + DAYS)])
    basic = ec.eps_cd_0(4, 0.12, fck + 8, ec.beta_RH(50))
    total = ec.eps_cd(ec.beta_ds(ages, 7, 76.2), 1.0, basic)
    total += ec.eps_ca(ec.beta_as(ages), ec.eps_ca_inf(fck))
    laws = {"concretes.beam.shrinkage": {"law": "en1992"}, "concretes.beam.cement": "normal"}
    tested = with_shrinkage(plain.edit(laws), 1.1e6 * (total[1:] - total[0]))
    assert part_of(tested).fits.shrinkage.scale == approx(1.1)


def test_a_test_survives_a_file_a_link_and_the_other_units(plain):
    tested = with_shrinkage(with_creep(plain, 250 * CREEP, key="specific_creep"), SHRINKAGE)
    assert load(to_toml(tested).encode()) == tested == load(f"http://x/?p={links.to_token(tested)}")
    metric = tested.in_units("si")
    assert metric.concretes["beam"].creep_test.readings[0][1] == approx(250 * CREEP[0] / 6.894757)
    assert analyse(metric).value("loss") == approx(6.894757 * analyse(tested).value("loss"))


@pytest.mark.parametrize(
    ("values", "days", "changes", "message"),
    [
        (CREEP[:4], DAYS[:4], {}, "lasted only 56 days"),
        (CREEP[-2:], DAYS[-2:], {}, "read on only 2 days"),
        (CREEP[::-1], DAYS, {}, "poorly"),
        (3 * CREEP, DAYS, {}, "caution: The creep test of concrete 'beam' reads 3 times"),
        (CREEP / 1000, DAYS, {}, "void: The creep test"),
        (CREEP, DAYS, {"creep": ACI | {"ultimate": 2.0}}, "no account of size or humidity"),
        (CREEP, DAYS, {"creep": {"law": "none"}}, "is not used"),
        (CREEP, DAYS, {"creep": {"law": "given", "value": 2.0}}, "is not used"),
        (CREEP, DAYS, {"creep_test.volume_to_surface": 38.0}, "read as 38 in"),
        (CREEP, DAYS, {"creep_test.humidity": 0.5}, "read as 0.5 %"),
    ],
)
def test_a_doubtful_test_is_warned_of(plain, values, days, changes, message):
    changes = {f"concretes.beam.{key}": value for key, value in changes.items()}
    assert message in warnings_of(with_creep(plain, values, days).edit(changes))


def test_readings_of_the_wrong_sign_or_of_two_kinds_are_refused(plain):
    with pytest.raises(InputError, match="shrinkage_test: give shortening as positive"):
        with_shrinkage(plain, -SHRINKAGE)
    with pytest.raises(InputError, match="creep_test: give the readings either"):
        with_creep(plain, CREEP, specific_creep=[[1.0, 50.0]])


@pytest.mark.parametrize("kind", ["modulus", "creep", "shrinkage"])
def test_every_law_of_the_registry_is_drawn_or_named(plain, kind):
    found = by_law.law_curves(part_of(plain), kind)
    laws = get_args(getattr(registry, f"Any{kind.capitalize()}"))
    names = [curve.name for curve in found.curves] + list(found.left_out)
    assert sorted(names) == sorted({by_law.name_of(law) for law in laws} - {"None"})
    assert [curve.name for curve in found.curves if curve.in_project] == ["ACI 209"]
    assert "needs your own" in found.left_out["Ghali et al. 1974"]


def test_creep_is_compared_at_one_modulus(plain):
    part = part_of(
        plain.edit(
            {
                "concretes.beam.modulus": {
                    "law": "measured",
                    "at_transfer": 4000.0,
                    "at_28_days": 5000.0,
                }
            }
        )
    )
    curves = {curve.key: curve for curve in by_law.law_curves(part, "creep").curves}
    for key, modulus in (("aci209", 4000), ("mc2010", 5000), ("en1992", 1.05 * 5000)):
        assert curves[key].values[-1] == approx(curves[key].coefficient * 4000 / modulus)


def test_a_law_out_of_its_range_says_so(plain):
    strong = plain.edit(
        {
            "concretes.beam.strength": 28.0,
            "concretes.beam.strength_at_transfer": 26.0,
            "environment.humidity": 30.0,
        }
    )
    found = by_law.law_curves(part_of(strong), "creep")
    assert "stop at 15 ksi" in found.left_out["AASHTO LRFD"]
    assert "40 to 100 %" in next(c for c in found.curves if c.key == "en1992").cautions[0]
    assert "stop at 15 ksi" in by_law.results_by_law(analyse(strong)).left_out["AASHTO LRFD"]


def test_each_result_is_what_choosing_that_law_gives(plain):
    tested = with_creep(plain, 1.3 * CREEP)
    found = by_law.results_by_law(analyse(tested, x=10.0), 10.0)
    assert [r.key for r in found.results if r.in_project] == ["aci209"]
    assert {r.key for r in found.results} == set(by_law.sources())
    chosen = {f"concretes.beam.{kind}": {"law": "mc2010"} for kind in ("creep", "shrinkage")}
    result = analyse(tested.edit(chosen), x=10.0)
    assert found.finals("loss")["fib Model Code 2010"] == approx(result.value("loss"))
    assert found.finals("camber")["fib Model Code 2010"] == approx(result.camber()[-1])
