"""The pages, the report and the command, on beams."""

import json
import re

import numpy as np
import pytest
from pytest import approx

from prestress_core import analyse
from prestress_core.methods.registry import METHODS
from prestress_core.project.files import to_toml
from prestress_core.studies.outputs import given_outputs
from prestress_ui import overlay
from prestress_ui.command.cli import main
from prestress_ui.grids import tables
from prestress_ui.lessons.exercises.exercise import Exercise, Part, Version
from prestress_ui.report.build import build_report
from prestress_ui.results import charts as results
from prestress_ui.results import forces
from prestress_ui.results.forces import moments_table, reactions_table
from prestress_ui.results.headlines import headline_figures
from prestress_ui.results.life import life_of
from prestress_ui.session.view import View
from tests.core.beams import WEIGHT, beam, tendon, uniform
from tests.core.lives import LIVES, STORED
from tests.ui.driving import TABS, charts, opened, press, session

TWO = beam(20, {"a": 0, "b": 10, "c": 20}, loads={"q": uniform(8.0, 60)})
W = WEIGHT + 8


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", ["stored", "continuous"])
def test_every_method_shows_a_beam_or_says_why_not(name, method):
    app = opened("results", LIVES[name], method=method, tab="forces")
    refused = any("indeterminate" in info.value for info in app.info)
    assert refused == (name == "continuous" and not method.startswith(("ghali", "aemm")))
    assert refused or any(metric.label == "Reaction of west" for metric in app.metric)
    for tab in TABS["results"]:
        session(app).view.tab = tab
        assert not app.run().exception


def test_the_overview_gives_the_moment_over_the_support_a_click_from_its_working():
    app = opened(project=TWO)
    figures = {metric.label: metric.value for metric in app.metric}
    assert "150 kN·m" in figures["Moment over b at first"]  # wL²/8
    assert "250 kN·m" in figures["Final moment over b"]
    assert session(press(app, "Calculation of final moment over b")).page == "working"
    assert "Final moment over 'b'" in app.subheader[0].value.replace("\\", "")


def test_a_figure_of_the_tab_opens_the_working_of_the_same_day_and_place():
    app = opened("results", TWO, tab="forces", day="30", x="4")
    view = session(press(app, "Calculation of reaction of b")).view
    assert (view.line, view.day, view.x) == ("reaction-b", 30, 4)


def test_the_frames_hold_each_days_supports_and_moment():
    result = analyse(STORED)
    life = life_of(result, result.row(None))
    frames = {frame["when"]: frame["data"] for frame in json.loads(life.data)["frames"]}
    w, middle = 0.150 * 559.5 / 144, list(result.positions).index(39)
    assert frames["Just before day 45"][3]["x"] == [4, 76]
    assert frames["Day 45"][3]["x"] == [1, 77]
    assert frames["Day 45"][3]["y"] == [0, 0]
    on_dunnage, on_bearings = w * 40 * 35, w * 80 * 37 / 76 * 38
    for when, of_reaction in (("Just before day 45", on_dunnage), ("Day 45", on_bearings)):
        assert frames[when][0]["y"][middle] == approx(of_reaction - w * 39**2 / 2, rel=1e-4)


def test_shear_jumps_under_a_point_load_on_a_simple_span():
    point = {"kind": "point", "value": 50.0, "at": 4.0, "day": 60}
    project = beam(10, {}, member={"kind": "simple", "length": 10}, loads={"p": point})
    result = analyse(project)
    shear = life_of(result, result.row(None)).chart["data"][1]
    under = [v for x, v in zip(shear["x"], shear["y"], strict=True) if x == 4]
    assert under == approx([30 + WEIGHT, -20 + WEIGHT])


def test_the_tables_name_the_secondary_moment():
    """A straight tendon in two equal spans gives 1.5 P e over the middle support."""
    result = analyse(TWO.edit({"tendons": {"t": tendon(y=350, area=100)}}), x=10)
    table = moments_table(result, result.member.focus)
    first = dict(zip(table.header, table.rows[0], strict=True))
    assert float(first["Prestress (secondary) (kN·m)"]) == approx(1.5 * 130 * 0.25, rel=0.005)
    assert reactions_table(analyse(TWO)).rows[-1] == ["10000", "75.0", "250", "75.0", "400"]


def test_the_live_load_envelope_of_two_spans():
    chart = forces.live_envelope(analyse(TWO.edit({"checks.live_load": 10.0})))
    sustained, sagging, hogging = (np.interp([5, 10], t.x, t.y) for t in chart.data)
    assert sagging - sustained == approx([1000 * 3 / 32, 0], abs=0.5)
    assert hogging - sustained == approx([-1000 / 32, -1000 / 8], abs=0.5)


def test_the_camber_chart_passes_through_the_headlines():
    """In storage they differ from the plain deflection, which is from the dunnage."""
    result = analyse(STORED)
    at_release = next(f for f in headline_figures(result) if f.line == "camber-release")
    drawn = results.camber_history(result, linear=True).data[0]
    assert drawn.y[0] == approx(at_release.value)
    assert drawn.y[0] > 1.05 * result.value("deflection", 1)


def test_the_overlay_shows_a_moment_or_a_reaction():
    chart = overlay(TWO, ["ghali", "aemm"], "moment.b")
    assert [trace.y[-1] for trace in chart.data] == approx([-W * 100 / 8] * 2)
    assert chart.layout.yaxis.title.text == "Moment over b (kN·m)"
    stressed = TWO.edit({"tendons": {"t": tendon(y=600)}})
    for sliders in ("", "loads.q.value"):
        app = opened("projector", stressed, force="reaction.b", methods="ghali", sliders=sliders)
        assert charts(app)[0]["layout"]["yaxis"]["title"]["text"] == "Reaction of b (kN)"


def test_an_exercise_keeps_its_support_when_the_beam_is_stretched():
    exercise = Exercise(TWO, "?", "ghali", (Part("support_moment"),))
    longer = Version(exercise, {("span",): 24.0})
    assert longer.titles == ["Final moment over b"]
    assert longer.answers[0] == approx(-W * 12**2 / 8)
    assert given_outputs(analyse(TWO))["reaction"].of(longer.result) == approx(1.25 * W * 12)


def test_the_grid_of_measurements_keeps_a_reaction():
    reading = {"kind": "reaction", "day": 20.0, "support": "b", "value": 150.0}
    draft = TWO.edit({"measurements": [reading]}).draft()
    for table in (tables.measurements(draft), tables.MEASUREMENTS):
        assert table.write(draft, table.read(draft))["measurements"] == [reading]


@pytest.mark.parametrize("name", LIVES)
def test_the_report_has_moments_and_reactions(name):
    report = build_report(LIVES[name], View(), "/").partition("<script>")[0]
    assert ">Moments and reactions, by Time-step (Ghali)</h2>" in report
    assert ("is statically determinate" in report) == (name == "stored")
    assert ("A tendon slides" in report) == (name == "strip")


def test_names_of_supports_stay_text():
    name = "<img src=x>"
    project = beam(20, {"a": 0, name: 10, "c": 20})
    assert name not in build_report(project, View(), "/")
    result = analyse(project)
    assert name not in json.dumps(life_of(result, 0).chart["data"][3])


def test_the_command_gives_moments_and_reactions(tmp_path, capsys):
    (path := tmp_path / "two.toml").write_text(to_toml(TWO), "utf-8")
    assert main(["run", str(path)]) == 0
    out = capsys.readouterr().out
    assert re.search(r"Final moment over b +-250 kN·m", out)
    assert re.search(r"10000 +75.0 +250 +75.0 +400", out)


def test_scatter_and_fitting_show_a_continuous_beams_forces():
    reading = {"kind": "reaction", "day": 70, "support": "b", "value": 1.25 * W * 10}
    project = TWO.edit({"scatter.samples": 20, "measurements": [reading]})
    figures = {metric.label: metric.value for metric in opened("uncertainty", project).metric}
    assert next(v for k, v in figures.items() if k.startswith("Moment over b")).count("250 ") == 2
    (chart,) = charts(opened("measurements", project))
    assert chart["layout"]["yaxis"]["title"]["text"] == "Reaction (kN)"
