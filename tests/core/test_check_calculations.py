"""A check's calculation ends on its value and limit, and a section's on its figures."""

from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from prestress_core import check, load
from prestress_core.analysis import or_reason
from prestress_core.base.units import MOMENT, SIZE, STRESS
from prestress_core.checks import section_calculations
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.kind import LIMIT, VALUE
from prestress_core.checks.load_combinations import Demand
from prestress_core.checks.one_section import OneSection
from prestress_core.checks.registry import KINDS
from prestress_core.methods.registry import METHODS
from prestress_core.project.gallery import EXAMPLES
from tests.conftest import checked
from tests.strategies import project_data

CLASS_C = {"code": "aci-318", "aci_class": "C", "deflection_ratio": 360, "crack_width": 0.01}
CRACKING = {"code": "eurocode-2", "allow_cracking": True, "deflection_ratio": 500}
BAR = {"us": 0.75, "si": 20.0}
CASES = {
    "composite": ("bulb-tee", "aashto-lrfd-refined", {"live_load": 1.6, "deflection_ratio": 800}),
    "class C": ("double-tee", "ghali", CLASS_C | {"live_load": 1.15}),
    "continuous": ("three-spans", "ghali", CRACKING | {"live_load": 32.0, "frequent_share": 0.9}),
    "deck over a pier": ("made-continuous", "ghali", {"live_load": 1.0, "resistance_factor": 0.85}),
    "unbonded": ("slab-strip", "ghali", CLASS_C | {"live_load": 0.6}),
    "pretensioned, Eurocode": ("hollow-core", "ghali", CRACKING | {"live_load": 9.0}),
    "lifting off": ("three-spans", "ghali", {"live_point_load": 6000.0}),
    "SI, ACI": ("post-tensioned-beam", "ghali", CLASS_C | {"live_load": 35.0, "crack_width": 0.2}),
    "no tendons": ("partial-prestress", "ghali", {"code": "aci-318", "allow_cracking": False}),
}


@cache
def worked(case):
    name, method, options = CASES[case]
    project = load(f"example:{name}").edit(
        {f"checks.{key}": value for key, value in options.items()}
    )
    project = project.edit({("bars", bar, "diameter"): BAR[project.units] for bar in project.bars})
    project = project.edit({"hauling": {}} if case == "composite" else {})
    if case == "no tendons":
        project = project.edit({"tendons": None, "bars.bottom.area": 8000.0})
    verdict = check(project, method)
    return project, verdict


def last_section(verdict):
    return OneSection.at(verdict.history, -1, verdict.member.focus)


def marked(sheet, key):
    (line,) = (line for line in sheet.lines if line.key == key)
    return line.value


def assert_ends_on(sheet, one, units):
    ends = [one.dimension.from_core(marked(sheet, key), units) for key in (VALUE, LIMIT)]
    assert ends == pytest.approx([one.value, one.limit], rel=1e-5, abs=1e-7), one
    assert np.isfinite([line.value for line in sheet.lines]).all(), one


@pytest.mark.parametrize("case", CASES)
def test_every_checks_working_ends_on_its_value_and_limit(case):
    project, verdict = worked(case)
    for one in verdict.checks:
        assert_ends_on(one.calculation(), one, project.units)


@pytest.mark.parametrize("name", [name for name in EXAMPLES if "case" not in name])
def test_so_do_those_of_every_example(name):
    """With few stations and steps, for speed."""
    project = load(f"example:{name}").edit({"analysis.stations": 5, "analysis.steps_per_decade": 2})
    for one in check(checked(project)).checks:
        assert_ends_on(one.calculation(), one, project.units)


def test_so_do_those_of_a_section_that_also_bends_sideways(beam):
    options = {f"checks.{key}": value for key, value in CLASS_C.items()}
    strands = {"tendons.bottom.x": 1.0, "tendons.bottom.transfer_length": 30.0}
    project = beam.edit(options | strands | {"checks.live_load": 0.8, "analysis.stations": 5})
    verdict = check(project)
    assert verdict.member.bends_sideways and "cracked" in {c.condition for c in verdict.checks}
    for one in verdict.checks:
        assert_ends_on(one.calculation(), one, project.units)


def test_the_cases_hold_every_kind_of_check():
    assert {one.quantity for case in CASES for one in worked(case)[1].checks} == {
        kind.quantity for kind in KINDS
    } - {"distribution_factor"}  # which gives figures and gaps, and no checks


def test_a_check_needs_only_the_project_even_at_a_section_that_was_asked_for():
    project = load("example:post-tensioned-beam").edit({"checks.live_load": 35.0})
    for one in check(project, x=7.123).checks:
        if one.condition in ("strength", "final", "jacking"):
            assert_ends_on(one.calculation(), one, project.units)


@pytest.mark.parametrize("case", CASES)
def test_a_sections_working_gives_its_figures(case):
    project, verdict = worked(case)
    section = last_section(verdict)
    cracking, cracked = (
        section_calculations.cracking_calculation(section),
        section_calculations.service_calculation(section),
    )
    strength = section_calculations.strength_calculation(section)
    where = {
        "decompression_moment": (cracking, MOMENT),
        "cracking_moment": (cracking, MOMENT),
        "live_stress_top": (cracked, STRESS),
        "live_crack_width": (cracked, SIZE),
        "flexural_strength": (strength, MOMENT),
    }
    for figure in (figure for figure in verdict.figures if figure.quantity in where):
        sheet, dimension = where[figure.quantity]
        value = marked(sheet, "-".join(filter(None, (figure.quantity, figure.item))))
        value *= section.sense if sheet is strength else 1
        assert dimension.from_core(value, project.units) == pytest.approx(figure.value, rel=1e-5)
    if section.cracks and not section.why_no_stresses:
        for name in "NM":
            summed = cracked.value(rf"\Sigma {name}")
            assert summed == pytest.approx(cracked.value(f"{name}_2"), rel=1e-6)


def test_the_codes_formula_is_written_out():
    """LRFD Eq. 5.6.3.1.1-1, with k = 0.28 for low-relaxation strand."""
    sheet = section_calculations.formula_calculation(last_section(worked("composite")[1]))
    c, dp = sheet.value("c"), sheet.value("d_p")
    assert sheet.value("f_{ps}") == pytest.approx(270 * (1 - 0.28 * c / dp))
    assert sheet.value("C") == pytest.approx(sheet.value("T"), rel=1e-5)


def test_constants_in_kips_and_inches_are_not_shown_with_si_numbers():
    _, verdict = worked("SI, ACI")
    metric = {one.quantity: one.calculation().metric for one in verdict.checks if one.sense}
    assert not metric.pop("steel_spacing")
    assert all(metric.values())


def test_rules_that_could_not_be_confirmed_are_marked():
    _, verdict = worked("class C")
    for one in (one for one in verdict.checks if one.sense):
        assert any(note.startswith("Not confirmed") for note in one.calculation().notes)


def test_a_changed_load_combination_changes_the_check_and_its_calculation_alike(monkeypatch):
    project = load("example:bulb-tee")
    usual = next(c for c in check(project).checks if c.quantity == "factored_moment")
    under = Demand.under
    monkeypatch.setattr(Demand, "under", lambda *given: 1.05 * under(*given))
    raised = next(c for c in check(project, x=1.0).checks if c.quantity == "factored_moment")
    assert raised.value == pytest.approx(1.05 * usual.value, rel=1e-3)
    assert_ends_on(raised.calculation(), raised, "us")


@given(
    project_data(),
    st.sampled_from(list(METHODS)),
    st.sampled_from(list(CODES)[:3]),
    st.floats(0.01, 4),
)
def test_no_calculation_of_any_member_disagrees_with_its_check(data, method, code, live_load):
    project = load(data).edit(
        {"checks.code": code, "checks.live_load": live_load, "analysis.stations": 5}
    )
    verdict = or_reason(lambda: check(project, method))
    for one in check(project, "ghali").checks if isinstance(verdict, str) else verdict.checks:
        assert_ends_on(one.calculation(), one, project.units)
