"""The losses from heat curing, and the age at which steam-cured concrete takes its load."""

import numpy as np
import pytest
from pytest import approx
from structuralcodes.codes import ec2_2004

from prestress_core import analyse
from prestress_core.base.units import MPA
from prestress_core.member.member import build_member
from prestress_core.methods.ghali import Batch, Multipliers
from prestress_core.project.settings import LINEAR
from tests.calculations import calculation
from tests.core.rectangle import post_tensioned, with_tendons
from tests.core.test_newer_laws import by, part_of
from tests.strategies import RELAXATIONS

METHODS = ("ghali", "aemm", "eurocode-2")
CYCLE = [[4.0, 20.0], [16.0, 65.0], [4.0, 20.0]]
T_EQ = 1.14**45 * 16
COLD = by(
    "en1992",
    {
        "steels.strand": {"strength": 1860.0, "modulus": 195e3, "relaxation": {"law": "en1992"}},
        "tendons.bottom.stress": 1395.0,
        "tendons.bottom.transfer_day": 1.0,
        "loads.finishes.day": 60.0,
        **{f"parts.beam.{key}": 1.0 for key in ("active_day", "weight_day", "curing_days")},
    },
    strength=50.0,
    strength_at_transfer=35.0,
)


def heated(cycle=CYCLE, project=COLD):
    return project.edit({"concretes.beam.curing_hours_celsius": cycle})


def class_2(hours, stress=1395.0):
    """Eq. 3.29."""
    mu = stress / 1860
    return stress * 0.66 * 2.5 * np.exp(9.1 * mu) * (hours / 1000) ** (0.75 * (1 - mu)) * 1e-5


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("method", METHODS)
def test_the_losses_on_the_bed(method, units):
    result, mpa = analyse(heated().in_units(units), method), 1.0 if units == "si" else MPA
    assert result.value("loss_thermal") / mpa == approx(0.5 * 195e3 * 10e-6 * 45)
    assert result.value("loss_bed_relaxation") / mpa == approx(class_2(24 + T_EQ))
    assert class_2(24 + T_EQ) == approx(29.5, abs=0.05)


@pytest.mark.parametrize(
    ("cycle", "rise", "t_eq"),
    [
        ([[18.0, 60.0]], 40, 1.14**40 * 18),
        ([[3.0, 10.0], [5.0, 40.0], [10.0, 70.0]], 60, 1.14**50 / 50 * (5 * 20 + 10 * 50)),
        ([[12.0, 20.0], [24.0, 50.0], [5.0, 80.0]], 30, 1.14**30 * 12),
        ([[24.0, 25.0]], 0, 1.14**5 * 24),
        ([[24.0, 5.0]], 0, 0),
    ],
)
def test_other_cycles(cycle, rise, t_eq):
    project = heated(cycle).edit({"concretes.beam.thermal_expansion": 12e-6})
    tendons = build_member(project).tendons
    assert tendons.thermal_loss / MPA == approx(0.5 * 195e3 * 12e-6 * rise)
    assert 24 * tendons.equivalent_days == approx(t_eq)


@pytest.mark.parametrize("relaxation", RELAXATIONS)
@pytest.mark.parametrize("method", ["ghali", "aemm"])
def test_for_relaxation_heat_is_a_longer_time_on_the_bed(method, relaxation):
    """With no expansion, and concrete laws that know no temperatures."""
    laws = {f"concretes.beam.{kind}": {"law": "aci209"} for kind in ("modulus", "creep")}
    cold = COLD.edit(laws | {"steels.strand.relaxation": relaxation})
    hot = heated(project=cold).edit({"concretes.beam.thermal_expansion": 1e-15})
    days = T_EQ / 24
    later = {"parts.beam.cast_day": days, "loads.finishes.day": days + 60, "end_day": days + 1e4}
    keys = ("parts.beam.active_day", "parts.beam.weight_day", "tendons.bottom.transfer_day")
    waited = cold.edit(later | dict.fromkeys(keys, days + 1))
    for quantity in ("loss", "loss_relaxation"):
        expected = analyse(waited, method).value(quantity)
        assert analyse(hot, method).value(quantity) == approx(expected, rel=1e-3)


@pytest.mark.parametrize("method", ["ghali", "aemm"])
def test_the_thermal_loss_is_felt_by_the_concrete(method):
    cold = COLD.edit({"steels.strand.relaxation": {"law": "none"}})
    hot = heated(project=cold)
    slacker = cold.edit({"tendons.bottom.stress": 1395 - 43.875})
    for quantity in ("tendon_stress", "stress_bottom", "deflection"):
        expected = analyse(slacker, method).value(quantity, 1.0)
        assert analyse(hot, method).value(quantity, 1.0) == approx(expected)


def test_equation_5_46_goes_on_by_annex_d():
    lines = {line.symbol: line.value for line in calculation(heated(), "eurocode-2").lines}
    so_far = class_2(24 + T_EQ)
    stress = lines[r"\sigma_p"] / MPA + so_far
    hours = 1000 * (so_far / class_2(1000, stress)) ** (1 / (0.75 * (1 - stress / 1860)))
    expected = class_2(hours + 24 * 9999, stress) - so_far
    assert lines[r"\Delta\sigma_{pr}"] / MPA == approx(expected)


@pytest.mark.parametrize("method", METHODS)
def test_the_working_shows_both_equations(method):
    lines = {line.source: line for line in calculation(heated(), method).lines}
    assert lines["EN 1992, Eq. 10.2"].value == approx(T_EQ)
    assert lines["EN 1992, Eq. 10.3"].value / MPA == approx(43.875)


def test_scatter_has_the_same_losses():
    member = build_member(heated())
    _, stress, _ = Batch(member).run(Multipliers(*np.ones((5, 1))))
    assert stress[-1, member.focus, 0, 0] / MPA == approx(analyse(heated()).value("tendon_stress"))


def test_a_tendon_stressed_after_the_curing_loses_nothing_by_it():
    project = with_tendons(heated().in_units("us"), duct=post_tensioned()).edit(LINEAR)
    assert not analyse(project).gives("loss_thermal")
    assert not build_member(project).tendons.equivalent_days.any()


def test_eurocode_2_asks_for_the_temperatures_of_steam():
    steamed = COLD.edit({"concretes.beam.curing": "steam", "checks.code": "eurocode-2"})
    asks = [
        any("Give its curing temperatures" in text for text in analyse(project).warnings)
        for project in (steamed, heated(project=steamed), steamed.edit({"checks.code": "aci-318"}))
    ]
    assert asks == [True, False, False]


@pytest.mark.parametrize(
    ("curing", "age"),
    [
        ({"curing": "steam"}, 7.0),
        ({"curing_hours_celsius": CYCLE}, ec2_2004.t_T([20, 65], np.array([8, 16]) / 24)),
    ],
)
@pytest.mark.parametrize("law", ["gl2000", "as3600", "en1992", "en1992-2023", "mc2010", "b4"])
def test_heated_concrete_creeps_like_an_older_one(law, curing, age):
    hot = part_of(by(law, {"parts.beam.curing_days": 1.0}, **curing))
    older = part_of(by(law, {"parts.beam.curing_days": float(age)}))
    days = np.array([1.0, 100.0, 10_000.0])
    expected = older.creep_coefficient(age + days, age)
    # B4's shrinkage, and so its drying creep, depends a little on the real length of curing.
    assert hot.creep_coefficient(1 + days, 1.0) == approx(expected, rel=0.01 * (law == "b4") + 1e-9)
    if law != "as3600":  # whose strength follows ACI 209's own curve for steam
        assert hot.modulus(1.0) == approx(older.modulus(age))
        assert hot.modulus_at_28_days == approx(older.modulus_at_28_days)


@pytest.mark.parametrize("curing", [{}, {"curing": "steam"}, {"curing_hours_celsius": CYCLE}])
@pytest.mark.parametrize("law", ["gl2000", "as3600"])
def test_a_note_says_that_the_rule_is_ours(law, curing):
    notes = " ".join(part_of(by(law, **curing)).cautions())
    assert ("by our own, it takes the equivalent age" in notes) == bool(curing)
    assert ("its first day counts as 7" in notes) == ("curing" in curing)
