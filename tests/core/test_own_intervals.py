import numpy as np
import pytest
from pytest import approx

from prestress_core import InputError, analyse, check, load
from prestress_core.methods.registry import METHODS
from prestress_core.project.files import to_toml
from prestress_core.results.result import explain, run_method
from prestress_core.studies.sweeps import halved, halving
from tests.core import hand_calculations as by_hand

CANTILEVER = load("example:ghali-1974")


def with_limits(project, days):
    return project.edit({"analysis.interval_limits": list(days)})


def cautions(result):
    return [f.text for f in result.findings if f.severity == "caution" and "nterval" in f.text]


@pytest.mark.parametrize("method", ["ghali", "ghali-as-printed"])
@pytest.mark.parametrize("days", [by_hand.PAPER_DAYS, (7, 17, 21, 24, 28, 66)])
def test_they_give_what_the_same_intervals_give_by_hand(method, days):
    result = analyse(with_limits(CANTILEVER, days), method)
    losses = [4.71 * result.value("loss", item=f"tendon {k}") for k in (1, 2, 3)]
    # The paper corrects the relaxation once, which makes two passes.
    expected, _ = by_hand.cantilever(0, days, method != "ghali", passes=2)
    assert losses == approx(expected.tolist(), abs=0.002)


@pytest.mark.parametrize("name", ["bulb-tee", "made-continuous", "slab-strip"])
def test_other_days_and_the_checks_change_nothing(name):
    project = with_limits(load(f"example:{name}"), [200, 1000])
    plain = analyse(project)
    asked = analyse(project, days=[150.5, 200, 777])
    for other in (asked, run_method(check(project).member, "ghali")):
        for quantity in ("loss", "stress_bottom", "moment"):
            assert other.value(quantity) == approx(plain.value(quantity), rel=1e-4)
    assert asked.value("loss") == approx(plain.value("loss"), rel=1e-12)
    assert cautions(asked) == cautions(plain)


def test_no_other_method_feels_them():
    project = load("example:bulb-tee")
    coarse = with_limits(project, [500])
    for method in (name for name in METHODS if not name.startswith("ghali")):
        result = analyse(coarse, method)
        assert result.value("loss") == approx(analyse(project, method).value("loss"), rel=1e-10)
        assert not cautions(result)


def test_halving_converges():
    runs = halving(with_limits(CANTILEVER, [66]), "ghali")
    assert [run.intervals for run in runs[:-1]] == [5, 10, 20, 40, 80]
    exact = np.mean(by_hand.cantilever(0, by_hand.FINE_DAYS, False)[0]) / 4.71
    errors = [abs(run.outputs["loss"] - exact) for run in runs]
    assert errors[4] < errors[2] < errors[0]
    assert errors[4] < errors[0] / 10
    assert halved(with_limits(CANTILEVER, [66])).analysis.interval_limits[:3] == (12, 17, 19)


def test_only_intervals_far_from_converged_get_a_caution(beam):
    assert not cautions(analyse(with_limits(CANTILEVER, by_hand.PAPER_DAYS)))
    (text,) = cautions(analyse(with_limits(beam, [beam.end_day])))
    assert "too long" in text


def test_days_outside_the_analysis_are_named():
    (text,) = cautions(analyse(with_limits(CANTILEVER, [*by_hand.PAPER_DAYS, 100])))
    assert "not used: day 100" in text


def test_lengths_in_place_of_days_are_refused():
    with pytest.raises(InputError, match=r"interval_limits.*not their lengths"):
        with_limits(CANTILEVER, [1, 2, 2, 4])


def test_they_survive_a_file_and_a_change_of_units():
    project = with_limits(CANTILEVER, [7.5, 10])
    assert load(to_toml(project.in_units("si")).encode()).analysis.interval_limits == (7.5, 10)


def test_the_terms_of_creep_add_up_to_the_steps_free_strain():
    sheet = explain(with_limits(CANTILEVER, by_hand.PAPER_DAYS), "ghali", 13)
    (table,) = sheet.tables.values()
    terms = {column.title: np.array(column.values) for column in table}
    assert list(terms["Acts from day"][-2:]) == [7.5, 9]
    assert terms["f at the end"][-1] == approx(1.8 * 1.35 * np.log(13 - 9 + 1) / (5 + 9**0.5))
    free = next(line for line in sheet.lines if line.title.startswith("Free creep")).value
    shrinkage = 225e-6 * 0.1315 * np.log(14 / 11)
    assert free == approx((terms["Creep strain"].sum() - shrinkage, terms["Creep curvature"].sum()))


def test_a_lone_section_is_judged_by_its_curvature_too():
    (text,) = cautions(analyse(with_limits(load("example:ghali-trevino-1985"), [100])))
    assert "curvature" in text
