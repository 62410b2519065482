"""What a verdict says first, and the labels that keep its figures from being misread."""

import re

import pytest
from pytest import approx

from prestress_core import analyse, check, load
from prestress_core.base.units import MOMENT
from prestress_core.checks.one_section import OneSection
from prestress_core.checks.section_calculations import strength_calculation
from prestress_core.project import links
from prestress_core.project.gallery import EXAMPLES, STARTING_POINTS
from prestress_core.project.sources import packaged
from prestress_ui.checks import section_tables, verdicts
from prestress_ui.checks.envelopes import strength_envelope
from prestress_ui.checks.section_charts import cracked_section
from prestress_ui.command.cli import main
from prestress_ui.member.description import describe
from prestress_ui.text import typeset
from tests.ui.driving import control, opened, session
from tests.ui.test_report import report

GIRDER = load("example:bulb-tee")
WEAK = GIRDER.edit({"checks.live_load": 2.6})
REFERENCE = load("example:reference-beam").edit({"checks": None})
BEAM = REFERENCE.edit(
    {"tendons.bottom.profile": {"shape": "harped", "y_end": 8.0, "y_mid": 4.0, "harp_at": 20.0}}
)
EUROCODE = BEAM.edit(
    {"checks.code": "eurocode-2", "checks.allow_cracking": True, "checks.live_load": 1.3}
    | {
        "tendons.bottom.area": None,
        "tendons.bottom.strand": GIRDER.tendons[next(iter(GIRDER.tendons))].strand,
    }
    | {"tendons.bottom.count": 7, "checks.frequent_share": 0.9}
)
LONE = REFERENCE.edit({"member": {"kind": "section"}, "loads": {}})
CRACKS = "It cracks under the live load."


def section_of(project):
    result = analyse(project)
    return OneSection.at(result.history, -1, result.member.focus)


def test_weakness_leads_though_a_stress_is_further_past_its_limit():
    verdict = check(WEAK)
    assert max(verdict.checks, key=lambda c: c.utilisation).quantity == "stress_max"
    assert verdict.governing.quantity == "factored_moment"
    # The numbers are held to hand calculations elsewhere.
    m_u, m_r = verdict.governing.value, verdict.governing.limit
    failures = [row for row in verdicts.table(verdict, WEAK).rows if row[0] == "FAIL"]
    assert verdicts.headline(verdict, WEAK) == (
        f"Fail, {len(failures)} checks. Flexure, positive moment: Mu {m_u:,.0f} > φMn {m_r:,.0f} "
        "kip-ft."
    )
    assert verdicts.brief(verdict) == f"Fail: Flexure, {100 * m_u / m_r:.0f} %"
    titles = [row[1] for row in verdicts.page_table(verdict, WEAK).rows]
    assert titles[0] == "Flexure, positive moment (Strength I)"
    assert "Service III tension, bottom, as if uncracked" in titles


@pytest.mark.parametrize("name", dict.fromkeys([*STARTING_POINTS, *EXAMPLES]))
def test_every_example_is_a_study_or_passes_in_one_line(name):
    project = load(f"example:{name}") if name in EXAMPLES else packaged(name)
    if project.checks.is_study:
        return
    headline = verdicts.headline(verdict := check(project), project)
    assert headline.startswith("Pass. Governing check: ") and len(headline) <= 110
    rows = verdicts.table(verdict, project).rows
    assert not re.search(r"_|'[a-z ]+'", " ".join(f"{row[1]} {row[2]}" for row in rows))


@pytest.mark.parametrize(
    ("name", "words", "foreign"),
    [
        ("made-continuous", ("Service III tension", "negative moment (Strength I)"), "hogging"),
        ("slab-strip", ("Sustained load compression", "Service load tension"), "sagging"),
        ("three-spans", ("Quasi-permanent", "Characteristic", "hogging (ULS)"), "Service"),
    ],
)
def test_each_code_has_its_own_words(name, words, foreign):
    project = load(f"example:{name}")
    said = str(verdicts.table(check(project), project).rows)
    assert all(word in said for word in words) and foreign not in said


def test_the_governing_tendon_stands_for_all_and_events_have_their_names():
    verdict = check(GIRDER)
    (shown,) = (c for c in verdict.ranked if c.condition == "final")
    every = [c.value for c in verdict.checks if c.condition == "final"]
    assert len(every) == len(GIRDER.tendons) and shown.value == approx(max(every))
    assert verdicts.when(shown) == f"final ({GIRDER.end_day / 365:.0f} years)"
    assert {verdicts.when(c) for c in verdict.checks if c.condition == "transfer"} == {"at release"}


def test_a_rule_is_called_unconfirmed_only_where_it_is_used():
    assert "duct" not in check(GIRDER).unconfirmed and "segments" not in check(GIRDER).unconfirmed
    slab = load("example:slab-strip")
    assert "development length" not in check(slab).unconfirmed
    assert "φ for unbonded tendons;" in check(slab.edit({"checks.code": "aashto-lrfd"})).unconfirmed


def test_an_incomplete_verdict_says_what_it_needs():
    project = GIRDER.edit({"checks": None})
    assert verdicts.headline(check(project), project) == "Incomplete. Give a live load."


def test_only_the_warning_quotes_the_stress_of_a_void_result():
    project = REFERENCE.edit({"loads.finishes.value": 2.0})
    assert "ksi" not in verdicts.headline(check(project), project)
    warning, verdict = (error.value for error in opened("stress_checks", project).error)
    assert "the concrete crushes" in warning and "ksi" not in verdict


def test_a_member_that_does_not_crack_says_nothing_of_cracks():
    verdict = check(GIRDER)
    said = verdicts.headline(verdict, GIRDER) + str(verdicts.table(verdict, GIRDER))
    assert "crack" not in said.replace("safety against cracking", "")


def test_cracking_is_said_where_it_is_allowed_and_where_no_crack_is_checked():
    for project in (EUROCODE, BEAM.edit({"checks.code": "aci-318", "checks.live_load": 0.7})):
        assert CRACKS in verdicts.basis(check(project))


def test_stresses_past_yield_are_marked_as_not_real():
    project = GIRDER.edit({"checks.live_load": 5.0})
    rows = verdicts.page_table(check(project), project).rows
    past = [row for row in rows if "yields or crushes" in row[-1]]
    assert past and past == [row for row in rows if "not real" in row[1]]
    assert all(row[2].startswith("(") and row[5] == "–" for row in past)


def test_the_report_leads_with_a_weakness_and_gives_cracking_and_deflection():
    found = report(WEAK, methods=())
    (own,) = (c for c in check(WEAK).checks if c.quantity == "factored_moment")
    assert (
        "Flexure, positive" in found["Summary"] and f"{own.limit:,.0f} kip-ft" in found["Summary"]
    )
    assert "Cracking moment" in found["Cracking and strength"]
    assert "Deflection from live" in found["Live load at midspan"]


def test_a_wearing_surface_is_chosen_and_shown_in_the_description():
    app = opened("schedule", GIRDER, tab="loads")
    assert "(DW)" in dict(describe(GIRDER))["Loads"]
    for answer, kind in (("DC", "(DC)"), ("DW", "(DW)")):
        control(app, "loads 1 is_surfacing").select(answer).run()
        assert kind in dict(describe(session(app).project))["Loads"]
    assert "(D" not in dict(describe(EUROCODE))["Loads"]


def test_each_strength_has_its_own_neutral_axis_and_only_aci_has_classes():
    section = section_of(EUROCODE)
    shown = dict(
        section_tables.service_table(section).rows + section_tables.strength_table(section).rows
    )
    nominal, design = (shown[f"Depth of the neutral axis, {k} (in)"] for k in ("nominal", "design"))
    assert float(design) > 1.15 * float(nominal)  # concrete is factored by 1.5, steel by 1.15
    assert "ACI 318 class" not in shown


def test_the_command_says_what_load_the_crack_width_is_under(capsys):
    main(["check", f"http://127.0.0.1/?p={links.to_token(EUROCODE)}"])
    said = " ".join(capsys.readouterr().out.split())
    assert "Crack width, ψ1 or ψ2 of the live load" in said and "ψ1 = 0.9 of the live" in said


def test_the_page_gives_its_scope_offers_the_governing_check_first_and_reads_a_share_of_the_span():
    app = opened("stress_checks", BEAM.edit({"checks.live_load": 0.1}))
    assert any("Torsion" in caption.value for caption in app.caption)
    governing = check(session(app).project).governing
    assert control(app, "choice check.calculation").options[1].startswith(governing.title)
    control(app, "checks.deflection_ratio").input("L/800").run()
    assert session(app).project.checks.deflection_ratio == 800


@pytest.mark.parametrize("ratio", [None, 800.0])
def test_a_lone_section_is_not_asked_for_a_limit_on_deflection(ratio):
    app = opened("stress_checks", LONE.edit({"checks.deflection_ratio": ratio}))
    assert any(box.label.startswith("Span over") for box in app.text_input) == bool(ratio)


def test_a_moment_in_the_working_is_also_in_kip_feet():
    sheet = strength_calculation(section_of(BEAM))
    line = [line for line in sheet.lines if line.dimension == MOMENT][-1]
    written = typeset.equation(sheet, line, "us")[-1]
    in_feet, _, unit = written.rpartition(r"\left(")[2].partition(r"\ ")
    assert float(in_feet) == approx(line.value / 12, rel=1e-3) and "kip-ft" in unit


def test_a_continuous_beams_charts():
    project = load("example:made-continuous")
    verdict = check(project)
    assert {own.sense for own in verdict.strength} == {1, -1}
    listed = [trace.name for trace in strength_envelope(verdict).data if trace.showlegend]
    assert listed == ["Factored moment", "Resistance"]
    assert cracked_section(section_of(project)).layout.yaxis.scaleanchor is None


def test_a_vehicle_that_is_refused_leaves_no_green_pass():
    app = opened("schedule", GIRDER, tab="loads")
    vehicle = control(app, "checks.vehicle")
    vehicle.set_value(next(name for name in vehicle.options if "HL-93" in name)).run()
    app.switch_page("pages/stress_checks.py").run()
    assert "the Schedule page" in " ".join(part.value for part in (*app.error, *app.warning))
    assert not app.success
    assert any("without the refused edits" in warning.value for warning in app.warning)


def test_a_deck_that_cracks_over_a_pier_is_named():
    joined = load("example:made-continuous")
    assert "Its deck cracks under the live load" in verdicts.basis(check(joined))
