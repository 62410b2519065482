"""What a concrete's weight does to its laws, and the rows of the 2023 Eurocode's Table B.2."""

import numpy as np
import pytest
from pytest import approx
from structuralcodes.codes import ec2_2004, ec2_2023

from prestress_core import analyse
from prestress_core.base.units import MPA, PCF
from prestress_core.materials import en1992_2023
from prestress_core.materials.laws import Conditions
from prestress_core.results.result import explain
from tests.core.test_newer_laws import by, part_of

EUROPEAN = ("en1992", "en1992-2023", "mc2010")
AMERICAN_METHODS = (
    *("pci-1975", "pci-handbook", "aashto-standard"),
    *("aashto-lrfd-2004", "aashto-lrfd-refined", "aashto-lrfd-approximate"),
)
G = 9.80665e-3
ETA_E = ((18 / G - 150) / 2200) ** 2


def properties(law, **concrete):
    part = part_of(by(law, **{"strength": 40.0} | concrete))
    return np.array([part.modulus(10.0), part.creep_coefficient(1e4, 10.0), part.shrinkage(1e4)])


def test_the_modulus_of_lightweight_concrete():
    part = part_of(by("en1992", strength=40.0, unit_weight=18.0))
    assert part.conditions.oven_dry_density == approx(1685.5, abs=0.05)
    assert part.modulus_at_28_days / MPA == approx(ETA_E * ec2_2004.Ecm(48))


@pytest.mark.parametrize(("fck", "eta_2", "eta_3"), [(16.0, 1.3, 1.5), (40.0, 1.0, 1.2)])
@pytest.mark.parametrize("law", EUROPEAN)
def test_the_factors_of_section_11(law, fck, eta_2, eta_3):
    light, normal = (properties(law, strength=fck, unit_weight=w) for w in (18.0, 25.0))
    spared = 0.0
    if law == "en1992":
        spared = ec2_2004.eps_ca(ec2_2004.beta_as(1e4), ec2_2004.eps_ca_inf(fck))
    assert light[:2] / normal[:2] == approx([ETA_E, ETA_E * eta_2])
    assert (light[2] - spared) / (normal[2] - spared) == approx(eta_3)


@pytest.mark.parametrize("law", EUROPEAN)
def test_no_european_law_jumps_with_the_weight(law):
    found = np.array([properties(law, unit_weight=w) for w in np.arange(20.5, 23.6, 0.1).tolist()])
    steepest = (2200 / 2000) ** 2 - 1  # of ηE, as it fades over 150 kg/m³
    assert np.abs(np.diff(np.log(found), axis=0)).max() < steepest * (0.1 / G) / 150
    for weight in (0.0, 22.6, 25.0):  # 145 pcf is 22.8
        assert properties(law, unit_weight=weight) == approx(found[-1])


@pytest.mark.parametrize("load", [0.0, 19.0])
def test_the_plain_weight_says_whether_it_is_lightweight(load):
    c = part_of(by("en1992", unit_weight=load, unit_weight_for_modulus=1850 * G)).conditions
    assert c.oven_dry_density == approx(1800)  # Table 11.1, class 1.8
    assert c.lightweight


def test_the_eurocode_method_knows_lightweight_concrete():
    def lines(weight):
        sheet = explain(by("aci209", strength=40.0, unit_weight=weight), "eurocode-2")
        return {line.symbol: line.value for line in sheet.lines}

    light, normal = lines(18.0), lines(25.0)
    for symbol in ("E_{ci}", "E_c", r"\varphi"):
        assert light[symbol] / normal[symbol] == approx(ETA_E)
    assert 1.1 < light[r"\varepsilon_{cs}"] / normal[r"\varepsilon_{cs}"] < 1.2


def test_25_kilonewtons_is_the_weight_of_reinforced_concrete():
    ksi = 40 * MPA
    expected = 120_000 * (0.140 + 0.001 * ksi) ** 2 * ksi**0.33
    part = part_of(by("aashto-lrfd", strength=40.0, unit_weight=25.0))
    assert part.modulus_at_28_days == approx(expected)
    assert expected / MPA == approx(31_419, abs=1)


@pytest.mark.parametrize(
    ("ksi", "pcf", "plain"), [(4, 160, 145), (8, 156, 148), (18, 160, 155), (8, 155, 155)]
)
def test_the_weight_of_plain_concrete(ksi, pcf, plain):
    assert Conditions(ksi, unit_weight=pcf * PCF).weight_for_modulus == approx(plain * PCF)


@pytest.mark.parametrize(
    ("law", "method"),
    [("aci209", "ghali"), ("as3600", "aemm"), *(("en1992", m) for m in AMERICAN_METHODS)],
)
def test_every_formula_takes_the_plain_weight(law, method):
    heavy = by(law).in_units("us")
    heavy = heavy.edit({"concretes.beam.strength": 8.0, "concretes.beam.unit_weight": 160.0})
    stated = heavy.edit({"concretes.beam.unit_weight_for_modulus": 148.0})
    assert analyse(heavy, method).value("loss") == approx(analyse(stated, method).value("loss"))


@pytest.mark.parametrize(
    ("ksi", "s"),
    [
        *((35 * MPA, 0.5), (5.076, 0.5), (5.08, 0.5), (36 * MPA, 0.4)),
        *((59 * MPA, 0.4), (8.7, 0.3), (8.702, 0.3), (60 * MPA, 0.3)),
    ],
)
def test_the_rows_of_table_b_2(ksi, s):
    fcm = (ksi / MPA + 8) * np.exp(s * (1 - np.sqrt(28 / 4)))
    modulus = en1992_2023.Modulus(law="en1992-2023").modulus(4.0, Conditions(ksi))
    assert modulus / MPA == approx(ec2_2023.Ecm(fcm))
