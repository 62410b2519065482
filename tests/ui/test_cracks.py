"""What the pages, the report and the command show of a member that cracks."""

import json

import numpy as np
import pytest
from pytest import approx

from prestress_core import Analysis, NotApplicableError, load
from prestress_core.checks.one_section import OneSection
from prestress_core.studies import sweeps
from prestress_ui.checks import section_tables
from prestress_ui.checks.section_charts import cracked_section
from prestress_ui.command.cli import main
from prestress_ui.report.build import build_report
from prestress_ui.results import stress_charts
from prestress_ui.results.cracked_zones import CLOSED, OPEN, CrackedZones
from prestress_ui.results.headlines import cracking
from prestress_ui.results.life import life_of
from prestress_ui.session.view import View
from tests import hostile
from tests.core.test_crack_history import BEAM, CRACKED_LENGTH, DEPTH, SPAN, H, bar_stress, width
from tests.ui.driving import charts, control, opened, press, session
from tests.ui.test_markup import assert_escaped

PARTIAL = load("example:partial-prestress")
STRESS = bar_stress(SPAN / 2)
WHEN = "It cracks on day 100 at x = 4 m, under permanent loads."
PLAIN = BEAM.edit({"bars": None})


def texts(app):
    return " ".join(each.value for each in (*app.markdown, *app.caption, *app.info, *app.warning))


def cards(app):
    return {metric.label: float(metric.value.split()[0].replace(",", "")) for metric in app.metric}


def zones(project, row=-1):
    """In millimetres."""
    outlines = CrackedZones(Analysis(project).result).outlines(row)
    return {name: [25.4 * np.array(zone) for zone in each] for name, each in outlines.items()}


@pytest.mark.parametrize("page", ["overview", "results"])
def test_a_page_leads_with_the_cracks(page):
    app = opened(page, BEAM)
    assert WHEN in texts(app)
    assert cards(app)["Crack width, permanent loads"] == approx(width(STRESS), abs=0.002)
    assert cards(app)["Bar stress at the crack"] == approx(STRESS, rel=3e-3)
    assert cards(app)["Cracked length"] == approx(CRACKED_LENGTH, abs=0.02)


@pytest.mark.parametrize("page", ["overview", "results", "compare_methods"])
def test_a_member_that_does_not_crack_shows_nothing_of_cracks(page):
    app = opened(page, load("example:bulb-tee"))
    assert "crack" not in f"{texts(app)} {cards(app)} {charts(app)}".lower()


@pytest.mark.parametrize("page", ["overview", "results", "compare_methods", "working"])
def test_names_are_escaped(page):
    assert_escaped(opened(page, hostile.marked_up(load("example:made-continuous"))))


def test_the_section_is_over_the_pier_until_another_is_asked_for():
    beam = load("example:made-continuous")
    assert "Crack width at x = 80 ft" in [s.value for s in opened("results", beam).subheader]
    elsewhere = opened("results", beam, x="30")
    assert "Crack width at x = 30 ft" in [s.value for s in elsewhere.subheader]
    assert cards(elsewhere)["Crack width, permanent loads"] == 0


def test_the_zone_that_is_drawn_has_the_cracks_length_and_depth():
    drawn = zones(BEAM)
    (zone,), half = drawn[OPEN], 500 * CRACKED_LENGTH
    assert zone.min(axis=0) == approx([SPAN / 2 - half, 0], abs=10)
    assert zone.max(axis=0) == approx([SPAN / 2 + half, H - DEPTH], rel=3e-3)
    assert drawn[CLOSED] == [] and zones(BEAM, 1)[OPEN] == []


def test_cracks_that_a_later_tendon_closes_are_drawn_as_closed():
    tendon = PARTIAL.to_dict()["tendons"]["cable"] | {"stressed_day": 200, "count": 8}
    tendon["profile"] = {"shape": "parabolic", "y_end": 300.0, "y_mid": 130.0}
    repaired = BEAM.edit(
        {"steels.strand": PARTIAL.to_dict()["steels"]["strand"]} | {"tendons": {"cable": tendon}}
    )
    assert zones(repaired)[OPEN] == [] and len(zones(repaired)[CLOSED]) == 1
    assert "have closed the cracks again" in cracking(Analysis(repaired).result)
    assert cards(opened("results", repaired))["Crack width, permanent loads"] == 0


def test_the_life_slider_moves_the_zones():
    analysis = Analysis(BEAM)
    life = life_of(analysis.result, len(analysis.result.days) - 1, analysis.cracks)
    for frame in json.loads(life.data)["frames"]:
        (zone,) = (trace for trace in frame["data"] if trace.get("name") == OPEN)
        is_loaded = "before" not in frame["when"] and float(frame["when"].split()[-1]) >= 100
        assert (zone["x"] != [None]) == is_loaded


def test_no_tension_is_drawn_in_cracked_concrete():
    result = Analysis(BEAM).result
    last = len(result.days) - 1
    (over_depth,) = stress_charts.over_depth(result, {"Final": last}, strain=False).data
    section = OneSection.at(result.history, last, result.member.focus)
    (sustained,) = (t for t in cracked_section(section).data if t.name == "Sustained")
    top = -2 * STRESS * 1500 / (300 * DEPTH)  # from the force in the bars
    for trace in (over_depth, sustained):
        assert (np.nanmin(trace.x), np.nanmax(trace.x)) == approx((top, 0), rel=3e-3)
        assert trace.y[2] == approx(H - DEPTH, rel=3e-3)
    bands = stress_charts.stress_map(result, last, 3.0).data
    assert not any(stress_charts.TENSION_RGB in (trace.fillcolor or "") for trace in bands)
    ((_, before, _, change),) = section_tables.steel_table(section).rows
    assert (float(before), float(change)) == approx((STRESS, 0), rel=3e-3, abs=0.05)


def test_compare_overlays_the_two_methods_and_gives_one_reason_for_the_rest():
    app = opened("compare_methods", PARTIAL)
    titles = [chart["layout"]["yaxis"]["title"]["text"] for chart in charts(app)]
    assert {"Depth in compression (mm)", "Bar stress at the crack (MPa)"} < set(titles)
    assert {tuple(t["name"] for t in c["data"]) for c in charts(app)} == {
        ("Time-step (Ghali)", "AEMM")
    }
    assert texts(app).count("is for uncracked members") == 1


def test_the_command_says_that_it_cracks_and_gives_each_reason_once(capsys):
    assert main(["run", "example:partial-prestress"]) == 0
    out, err = capsys.readouterr()
    assert "It cracks on day 60 at x = 9 m" in out and "Crack width, permanent loads" in out
    assert err.count("is for uncracked members") == 1


def test_the_report_has_the_cracks_and_their_calculation():
    report = build_report(BEAM, View(), compare=True)
    assert report.count(WHEN) == 2 and "Crack width under permanent loads, by EN 1992" in report
    assert "Sustained loads do not crack" not in report


def test_sliders_sweeps_and_scatter_work_on_a_cracked_member():
    assert not opened("compare_methods", PARTIAL, sliders="environment.humidity").error
    settings = {"sweep.input": "loads.walls.value", "sweep.from": "1", "sweep.to": "20"}
    settings |= {"sweep.points": "2", "study.result": "cracked_length", "methods": "ghali"}
    assert "Cracked length" in json.dumps(charts(opened("what_if", BEAM, tab="sweep", **settings)))
    assert len(charts(opened("uncertainty", PARTIAL.edit({"scatter.samples": 20})))) == 2


def test_a_sweep_says_why_a_curve_stops():
    (item,) = (i for i in sweeps.numeric_inputs(PLAIN) if i.path == ("loads", "walls", "value"))
    swept = sweeps.sweep(PLAIN, item, [1.0, 20.0], ["ghali", "huang"])
    assert swept.findings[1.0] == () and swept.outcomes[1] == {}
    assert [f.text for f in swept.findings[20.0] if "no equilibrium" not in f.text] == []
    assert len(swept.findings[20.0]) == 1


def test_a_codes_method_leads_back_to_the_time_step_method():
    app = opened("results", PARTIAL.edit({"analysis.method": "eurocode-2"}))
    assert not app.metric and "Cracked length" in cards(press(app, "Use the time-step method"))


@pytest.mark.parametrize("method", ["ghali", "textbook"])
@pytest.mark.parametrize("page", ["overview", "section", "results", "stress_checks", "files"])
def test_a_member_that_finds_no_equilibrium_shows_no_number(page, method):
    app = opened(page, PLAIN.edit({"analysis.method": method}))
    assert "on day 100 finds no equilibrium" in app.error[0].value
    assert "another method" not in texts(app) and (page == "section" or not app.metric)


def test_a_member_that_finds_no_equilibrium_has_no_report():
    with pytest.raises(NotApplicableError, match=r"There is no report\. The cracked section"):
        build_report(PLAIN, View())


def test_overview_can_switch_cracking_off():
    app = opened("overview", BEAM)
    (name,) = (name for name in app.session_state["ties"] if "cracking" in name)
    control(app, name).set_value(False).run()
    assert not session(app).project.analysis.cracking and WHEN not in texts(app)
