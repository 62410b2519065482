"""An output has one title and one number, by every route."""

import math
import warnings

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st
from pytest import approx

import prestress_core
from prestress_core import Analysis, load
from prestress_core.methods.registry import METHODS
from prestress_core.studies import sweeps
from prestress_core.studies.outputs import given_outputs, leading_output, swept_outputs
from prestress_ui.lessons.exercises.exercise import Exercise, Part
from prestress_ui.results.headlines import headline_figures
from prestress_ui.studies.charts import sweep_chart, tornado_chart
from prestress_ui.text.writing import with_unit
from tests.core.lives import LIVES
from tests.strategies import projects
from tests.ui.driving import charts, opened

HUMIDITY = ("environment", "humidity")
MEMBERS = [
    *LIVES.values(),
    *(load(f"example:{name}") for name in ("bulb-tee", "ghali-trevino-1985", "kawakami-1996")),
]


def by_what_if(analysis):
    """By key: the title on the sweep's axis, and the value that it plots for the project."""
    project, member, method = analysis.project, analysis.member, analysis.method
    item = next(i for i in sweeps.numeric_inputs(project) if i.path == HUMIDITY)
    swept, shown = sweeps.sweep(project, item, [item.value], [method]), {}
    for key in swept_outputs(project):
        chart = sweep_chart(swept, item, [method], key, member)
        title = chart.layout.yaxis.title.text
        tornado = tornado_chart([], method, key, 0.0, member)
        assert tornado.layout.xaxis.title.text == f"Change: {title}"
        if math.isfinite(swept.series(method, key)[0]):
            shown[key] = title, chart.data[0].y[0]
    return shown


def by_exercises(analysis):
    project, shown = analysis.project, {}
    for key in given_outputs(analysis.result):
        exercise = Exercise(project, "?", analysis.method, (Part(key),))
        version, dimension = exercise.version(), exercise.targets[0].dimension
        shown[key] = with_unit(version.titles[0], dimension, project.units), version.answers[0]
    return shown


def by_the_notebook(analysis):
    project = analysis.project
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of a void row, which then has no results
        values = [project.environment.humidity]
        (row,) = prestress_core.sweep(project, ".".join(HUMIDITY), values, analysis.method).rows
    return {key: value for key, value in row.results.items() if math.isfinite(value)}


@settings(max_examples=20, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.sampled_from(MEMBERS) | projects(), st.sampled_from(list(METHODS)))
def test_an_output_has_one_title_and_one_number_by_every_route(project, method):
    analysis = Analysis(project, method)
    assume(not isinstance(analysis.outcome, str))
    figures = headline_figures(analysis.result)
    overview = [(with_unit(f.label, f.dimension, f.units), f.value) for f in figures]
    what_if, exercises = by_what_if(analysis), by_exercises(analysis)

    by_title = {}
    for title, value in (*overview, *what_if.values(), *exercises.values()):
        assert by_title.setdefault(title, value) == approx(value), title
    for key in what_if.keys() & exercises.keys():
        assert what_if[key][0] == exercises[key][0]
    for key, value in by_the_notebook(analysis).items():
        assert value == approx(what_if[key][1]), key
    lines = {figure.line: title for figure, (title, _) in zip(figures, overview, strict=True)}
    if "camber" in what_if:
        assert lines["camber-final"] == what_if["camber"][0]
    assert what_if[leading_output(analysis.member)][0] in dict(overview)


@pytest.mark.parametrize("method", ["ghali", "aashto-lrfd-refined"])
def test_a_sweep_starts_on_the_figure_that_overview_leads_with(method):
    title, key = "Total loss", "total_loss"
    project = load("example:bulb-tee").edit({"analysis.method": method})
    lead = opened(project=project).metric[1]
    settings = {"sweep.input": "environment.humidity", "sweep.points": "3", "methods": method}
    (chart,) = charts(opened("what_if", project, tab="sweep", **settings))
    assert lead.label == title
    assert chart["layout"]["yaxis"]["title"]["text"] == f"{title} (ksi)"
    assert lead.value == f"{Analysis(project).result.value(key):.2f} ksi"


def test_a_link_that_names_the_loss_still_gets_the_net_loss():
    settings = {"study.result": "loss", "sweep.points": "2", "methods": "ghali"}
    (chart,) = charts(opened("what_if", load("example:bulb-tee"), tab="sweep", **settings))
    assert chart["layout"]["yaxis"]["title"]["text"] == "Final net loss (ksi)"
