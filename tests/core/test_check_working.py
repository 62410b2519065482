"""The working of a check ends on that check's value and limit, and a section's on its figures."""

from functools import cache

import numpy as np
import pytest

from prestress_core import check, load
from prestress_core.base.units import MOMENT, SIZE, STRESS
from prestress_core.checks.one_section import OneSection
from prestress_core.checks.rows import QUANTITIES
from prestress_core.checks.steps import one_section
from prestress_core.checks.steps.one_check import KEY, LIMIT, Workings, check_working
from prestress_core.project.gallery import EXAMPLES
from prestress_core.results.result import run_method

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
}


@cache
def worked(case):
    name, method, options = CASES[case]
    project = load(f"example:{name}").edit(
        {f"checks.{key}": value for key, value in options.items()}
    )
    project = project.edit({("bars", bar, "diameter"): BAR[project.units] for bar in project.bars})
    verdict = check(project, method)
    return project, verdict, Workings(verdict.member, method)


def last_section(verdict):
    history = run_method(verdict.member, verdict.method).history
    return OneSection.at(history.with_transfer or history, -1, verdict.member.focus)


def marked(sheet, key):
    (line,) = (line for line in sheet.lines if line.key == key)
    return line.value


def assert_ends_on(sheet, one, units):
    ends = [one.dimension.from_core(marked(sheet, key), units) for key in (KEY, LIMIT)]
    assert ends == pytest.approx([one.value, one.limit], rel=1e-5, abs=1e-7), one
    assert np.isfinite([line.value for line in sheet.lines]).all(), one


@pytest.mark.parametrize("case", CASES)
def test_every_checks_working_ends_on_its_value_and_limit(case):
    project, verdict, workings = worked(case)
    for one in verdict.checks:
        assert_ends_on(workings.of(one), one, project.units)


@pytest.mark.parametrize("name", [name for name in EXAMPLES if "case" not in name])
def test_so_do_those_of_every_example(name):
    """With few stations and steps, for speed."""
    project = load(f"example:{name}").edit({"analysis.stations": 5, "analysis.steps_per_decade": 2})
    verdict = check(project)
    workings = Workings(verdict.member, verdict.method)
    for one in verdict.checks:
        assert_ends_on(workings.of(one), one, project.units)


def test_so_do_those_of_a_section_that_also_bends_sideways(beam):
    options = {f"checks.{key}": value for key, value in CLASS_C.items()}
    strands = {"tendons.bottom.x": 1.0, "tendons.bottom.transfer_length": 30.0}
    project = beam.edit(options | strands | {"checks.live_load": 0.8, "analysis.stations": 5})
    verdict = check(project)
    workings = Workings(verdict.member, verdict.method)
    assert verdict.member.bends_sideways and "cracked" in {c.condition for c in verdict.checks}
    for one in verdict.checks:
        assert_ends_on(workings.of(one), one, project.units)


def test_the_cases_hold_every_kind_of_check():
    assert {one.quantity for case in CASES for one in worked(case)[1].checks} == set(QUANTITIES)


def test_a_check_needs_only_the_project_even_at_a_section_that_was_asked_for():
    project = load("example:post-tensioned-beam").edit({"checks.live_load": 35.0})
    for one in check(project, x=7.123).checks:
        if one.condition in ("strength", "final", "jacking"):
            assert_ends_on(check_working(project, "ghali", one), one, project.units)


@pytest.mark.parametrize("case", CASES)
def test_a_sections_working_gives_its_figures(case):
    project, verdict, _ = worked(case)
    section = last_section(verdict)
    cracking, cracked = one_section.cracking_working(section), one_section.cracked_working(section)
    strength = one_section.strength_working(section)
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
    sheet = one_section.formula_working(last_section(worked("composite")[1]))
    c, dp = sheet.value("c"), sheet.value("d_p")
    assert sheet.value("f_{ps}") == pytest.approx(270 * (1 - 0.28 * c / dp))
    assert sheet.value("C") == pytest.approx(sheet.value("T"), rel=1e-5)


def test_constants_in_kips_and_inches_are_not_shown_with_si_numbers():
    _, verdict, workings = worked("SI, ACI")
    metric = {one.quantity: workings.of(one).metric for one in verdict.checks if one.sense}
    assert not metric.pop("steel_spacing")
    assert all(metric.values())


def test_rules_that_could_not_be_confirmed_are_marked():
    _, verdict, workings = worked("class C")
    for one in (one for one in verdict.checks if one.sense):
        assert any(note.startswith("Not confirmed") for note in workings.of(one).notes)
