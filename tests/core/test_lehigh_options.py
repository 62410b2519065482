"""Huang's hand method, the user's own Lehigh coefficients, and Stumpp's quarter point."""

import numpy as np
import pytest
from pytest import approx

from prestress_core import InputError, NotApplicableError, analyse, load
from prestress_core.base.sheet import Sheet
from prestress_core.cautions.lehigh import lehigh_cautions
from prestress_core.materials import lehigh
from prestress_core.member.member import build_member
from prestress_core.project.files import to_toml
from prestress_core.studies.camber_estimates import quarter_point
from prestress_core.studies.key_ages import hand_method
from prestress_core.verification import lehigh_by_hand as by_hand

HUANG, STUMPP = load("example:huang-1975"), load("example:stumpp-1983")
CONCRETE, STEEL = "concretes.beam.coefficients", "steels.strand.coefficients"


def keyed(values):
    return {name.lower(): value for name, value in values._asdict().items()}


LOWER, RELIEVED = keyed(lehigh.CONCRETES["lower"]), keyed(lehigh.STEELS["stress-relieved"])
OWN = STUMPP.edit({CONCRETE: LOWER, STEEL: RELIEVED})
STRANDS = by_hand.Tendon(8.19, 31.9566 - 12.2, -1)
MIDSPAN = by_hand.Section(
    1013, 521_163, by_hand.CONCRETES["lower"], 265, 185.5, (STRANDS,), {0: 16_792, 40: 10_439}
)


def cautions_of(project):
    return list(lehigh_cautions(build_member(project)))


@pytest.mark.parametrize("method", ["huang", "ghali"])
def test_own_coefficients_replace_the_published_set_in_either_units(method):
    own = {CONCRETE: keyed(lehigh.CONCRETES["upper"])}
    own[STEEL] = keyed(lehigh.STEELS["stress-relieved 1/2 B"])
    named = {"concretes.beam.lehigh": "upper", "steels.strand.lehigh": "stress-relieved 1/2 B"}
    expected = analyse(STUMPP.edit(named), method).value("loss")
    metric = load(to_toml(STUMPP.edit(own).in_units("si")).encode())
    assert analyse(STUMPP.edit(own), method).value("loss") == approx(expected)
    assert analyse(metric, method).value("loss") == approx(expected * 6.894757)
    assert metric.concretes["beam"].coefficients.c1 == approx(0.025 * 0.145, rel=1e-3)


def test_own_elastic_curve_against_the_second_calculation(monkeypatch):
    elastic = {"a1": -0.02, "a2": 1.15, "a3": -0.1}
    for name, value in elastic.items():
        monkeypatch.setattr(by_hand, name.upper(), value)
    result = analyse(OWN.edit({STEEL: RELIEVED | elastic}), "huang")
    assert result.value("tendon_stress") == approx(MIDSPAN.steel_stresses([36_500])[0], abs=0.005)


def test_no_published_set_is_questioned():
    concretes = [*lehigh.CONCRETES.values(), by_hand.UPPER_AS_HUANG_PRINTS] * 3
    for concrete, steel in zip(concretes, lehigh.STEELS.values(), strict=True):
        assert cautions_of(STUMPP.edit({CONCRETE: keyed(concrete), STEEL: keyed(steel)})) == []


# Both signs of E2, E3 and B2 are published; the small terms are lost beside the others.
UNSEEN = {("e2", -1), ("e3", -1), ("b2", -1), ("d1", 10), ("b2", 10)}
UNSEEN |= {(name, 0.1) for name in ("d1", "e1", "e2", "e3", "a1", "a3", "b2", "b4")}


@pytest.mark.parametrize("factor", [-1, 10, 0.1])
def test_a_wrong_sign_or_scale_is_refused_or_questioned(factor):
    elastic = dict(zip(("a1", "a2", "a3"), lehigh.ELASTIC, strict=True))
    missed = set()
    for table, values in ((CONCRETE, LOWER), (STEEL, RELIEVED | elastic)):
        for name, value in values.items():
            try:
                found = cautions_of(OWN.edit({f"{table}.{name}": factor * value}))
            except InputError as error:
                found = [p for p in error.problems if p.field.startswith(table)]
            if not found:
                missed.add((name, factor))
    assert missed <= UNSEEN


def test_values_per_ksi_in_a_metric_project_void_the_result():
    result = analyse(STUMPP.in_units("si").edit({CONCRETE: LOWER}), "huang")
    assert "C1 of concrete 'beam' gives a modulus of 4751 MPa" in " ".join(result.void)


def test_a_softer_concrete_has_a_greater_modular_ratio():
    softer = OWN.edit({f"{CONCRETE}.c1": 0.03368})
    assert softer.analysis.huang_modular_ratio == 8
    warnings = analyse(softer.edit({"analysis.huang_modular_ratio": 5}), "huang").warnings
    assert any("it would be 8." in text for text in warnings)


def test_key_ages_are_the_first_day_each_change_of_load_and_the_last():
    found = hand_method(build_member(HUANG))
    assert [(key.age, key.side) for key in found.keys] == [
        *((1, ""), (140, "before"), (140, "after"), (147, "before"), (147, "after"), (36_500, ""))
    ]
    assert found.keys[1][-3:] == approx((139.5, 1.93, 46.0), abs=0.25)  # as printed
    metric = hand_method(build_member(HUANG.in_units("si")))
    assert metric.by_hand == approx(found.by_hand)


def test_the_largest_difference_against_the_second_calculation():
    lines = (np.geomspace(*ends, 100) for ends in ((1, 40 - 1e-6), (40, 36_500)))
    stresses = (np.array(MIDSPAN.steel_stresses(list(ages))) for ages in lines)
    expected = max((f_s - np.linspace(f_s[0], f_s[-1], 100)).max() for f_s in stresses)
    found, sheet = hand_method(build_member(STUMPP)), Sheet(0.0)
    found.write_calculation(sheet)
    assert found.largest_difference == approx(expected, abs=0.01)
    assert sheet.value(r"\delta") == approx(expected, abs=0.01)


def test_the_hand_method_starts_when_the_section_has_steel():
    cantilever = load("example:ghali-1974")
    found = hand_method(build_member(cantilever, x=0.9 * cantilever.member.length))
    assert [key.day for key in found.keys] == [28, cantilever.end_day]
    assert np.isfinite(found.by_hand).all()


def test_the_hand_method_needs_more_than_a_day():
    with pytest.raises(NotApplicableError, match="over a day"):
        hand_method(build_member(STUMPP.edit({"loads": None, "end_day": 2.0})))


def test_the_parabola_is_poor_for_harped_strands_and_ignores_the_transfer_length():
    harped = {"shape": "harped", "y_end": 31.96, "y_mid": 12.2, "harp_at": 41.2}
    project = STUMPP.edit({"tendons.strands.profile": harped, "loads": None})
    assert abs(quarter_point(analyse(project, "huang").history).error()) > 20
    lengths = (STUMPP.edit({"tendons.strands.transfer_length": size}) for size in (0.0, 30.0))
    sharp, gradual = (quarter_point(analyse(each, "huang").history) for each in lengths)
    assert gradual.parabola == approx(sharp.parabola)
