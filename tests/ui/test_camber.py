"""Headline camber comes from an analysis in time, by any method and wherever it is shown."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from prestress_core import analyse, load, sweep
from prestress_core.member.member import build_member
from prestress_core.methods.registry import METHODS
from prestress_core.project.files import to_toml
from prestress_core.results.camber import camber_method, cambers
from prestress_core.results.result import run_methods
from prestress_core.studies import sweeps
from prestress_core.studies.outputs import OUTPUTS
from prestress_ui.command import cli
from prestress_ui.lessons.exercises.exercise import Exercise, Part
from prestress_ui.results.headlines import headline_figures
from prestress_ui.studies.charts import sweep_chart
from prestress_ui.text.markup import literal
from tests.calculations import calculation
from tests.ui.driving import charts, opened, press, session

LRFD, GHALI = "aashto-lrfd-refined", METHODS["ghali"].label
GIRDER = load("example:bulb-tee")
BY_CODE = GIRDER.edit({"analysis.method": LRFD})


def stored_until(day):
    days = {"cast_day": day, "weight_day": day, "active_day": day + 7}
    changes = {f"parts.deck.{key}": value for key, value in days.items()}
    project = GIRDER.edit(changes | {"loads.barriers and surfacing.day": day + 30})
    return run_methods(build_member(project))[0]


def headline_cambers(result):
    return {f.line: f.value for f in headline_figures(result) if f.line.startswith("camber")}


@settings(max_examples=4)
@given(st.integers(20, 90), st.integers(180, 400))
def test_camber_grows_in_the_yard_by_every_method(soon, late):
    early, later = stored_until(soon), stored_until(late)
    assert set(early) == set(METHODS)
    for method, result in later.items():
        old, new = headline_cambers(early[method]), headline_cambers(result)
        assert new["camber-release"] == approx(old["camber-release"])
        assert new["camber-erection"] > 1.01 * old["camber-erection"], method
        source = result if result.gives("deflection") else later["ghali"]
        assert camber_method(method) == source.method
        assert new == headline_cambers(source)
        assert new["camber-final"] == approx(source.value("deflection"))
        assert OUTPUTS["camber"].of(result) == new["camber-final"]
        assert OUTPUTS["camber_at_transfer"].of(result) == new["camber-release"]
        assert OUTPUTS["camber_before_deck"].of(result) == new["camber-erection"]
        then, now = (list(cambers(r).multipliers.values()) for r in (early[method], result))
        assert len(now) == len(new)
        assert now == approx(then, rel=0.05)


@pytest.mark.parametrize("method", [LRFD, "ghali"])
def test_the_camber_and_the_multipliers_each_have_one_line_of_working(method):
    lines = calculation(GIRDER, method).lines
    (camber,), (estimate,) = (
        [line for line in lines if line.key == key] for key in ("camber-final", "multipliers-final")
    )
    assert camber.value == approx(analyse(GIRDER).value("deflection"))
    assert GHALI in camber.heading
    *_, final = cambers(analyse(GIRDER, method)).multipliers.values()
    assert estimate.value == approx(final)


def test_results_draws_it_and_leads_to_the_multipliers():
    app = opened("results", BY_CODE, tab="camber")
    assert list(app.dataframe[0].value)[2:] == ["Camber (in)", "PCI multipliers (in)"]
    assert charts(app)[0]["data"][0]["name"] == GHALI
    press(app, "Calculation by the PCI multipliers")
    assert session(app).view.line == "multipliers-final"


def test_what_if_draws_it_under_its_own_name():
    app = opened("what_if", BY_CODE)
    assert app.subheader[-1].value == literal(f"Camber, by {GHALI}")


def test_a_sweep_names_what_gave_the_camber():
    item = next(i for i in sweeps.numeric_inputs(BY_CODE) if i.path[-1] == "humidity")
    methods = ["pci-handbook", LRFD]
    found = sweeps.sweep(BY_CODE, item, [50, 70], methods)
    curve, stars = sweep_chart(found, item, methods, "camber", analyse(BY_CODE).member).data
    assert (curve.name, stars.name) == (GHALI, "PCI multipliers, on LRFD refined")
    assert curve.y[1] == approx(analyse(GIRDER).value("deflection"))
    row = sweep(BY_CODE, "environment.humidity", [70]).to_frame().iloc[0]
    assert (row["camber"], row["camber_method"]) == (approx(curve.y[1]), "ghali")


def test_an_exercise_names_what_gave_the_camber():
    version = Exercise(GIRDER, "?", LRFD, (Part("camber"),)).version()
    assert version.answers == [approx(analyse(GIRDER, "ghali").camber()[-1])]
    assert version.definitions[0].startswith(f"By {GHALI}, as LRFD refined")


def test_the_command_gives_both(capsys, tmp_path):
    (path := tmp_path / "p.toml").write_text(to_toml(BY_CODE), "utf-8")
    cli.main(["run", str(path), "--method", LRFD])
    printed = " ".join(capsys.readouterr().out.split())
    assert f"Final camber {analyse(GIRDER).value('deflection'):.2f} in" in printed
    assert f"by {GHALI}, as LRFD refined gives none." in printed
    assert "Camber (in) PCI multipliers (in)" in printed
