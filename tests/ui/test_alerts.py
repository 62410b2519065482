"""A void result looks void, and only a whole verdict is green."""

import pytest

from prestress_core import analyse, load
from prestress_core.methods.registry import METHODS
from prestress_ui.lessons.topics import LESSONS
from tests.ui.driving import control, opened

GIRDER = load("example:bulb-tee")
SLIPPED = load("example:double-tee").edit({"tendons.strands.stress": 0.75})


def banners(app):
    return [error.value for error in app.error if "are void" in error.value]


@pytest.mark.parametrize("method", METHODS)
def test_the_banner_is_there_for_every_method(method):
    assert banners(opened("results", SLIPPED, method=method))


def test_the_banner_goes_when_the_slip_is_mended():
    app = opened("section", SLIPPED, tab="tendons")
    assert banners(app)
    assert not banners(control(app, "tendons.strands.stress").set_value("202.5").run())


def test_a_member_too_slow_to_solve_in_passing_is_void_where_it_is_shown(beam, monkeypatch):
    monkeypatch.setattr("prestress_ui.widgets.display.in_passing", lambda work: None)
    crushed = beam.edit({"tendons.bottom.area": 14, "tendons.bottom.profile.y": 11})
    assert not banners(opened("results", beam))
    assert "on this page" in banners(opened("results", crushed))[0]


def test_a_sweep_names_the_values_that_are_void():
    app = opened("what_if", load("example:double-tee"), tab="sweep", methods="ghali")
    control(app, "choice sweep.input").set_value(
        next(o for o in control(app, "choice sweep.input").options if "jack" in o)
    ).run()
    (to,) = (box for box in app.text_input if box.label.startswith("To"))
    assert "yield strength" in banners(to.set_value("260").run())[0]


def test_scatter_given_as_a_fraction_voids_the_bands(beam):
    app = opened("uncertainty", beam.edit({"scatter": {"creep": 0.25, "samples": 20}}))
    assert "Was 25 % meant" in banners(app)[0]


@pytest.mark.parametrize(
    ("project", "method", "colour", "words"),
    [
        (GIRDER, "ghali", "success", "Pass"),
        (GIRDER.edit({"checks": None}), "ghali", "warning", "Give a live load"),
        (GIRDER, "pci-handbook", "success", "Pass"),
        (GIRDER.edit({"checks.live_load": 3.0}), "ghali", "error", "Flexure, positive moment"),
    ],
)
def test_the_colour_of_a_verdict(project, method, colour, words):
    app = opened("stress_checks", project, method=method)
    assert words in getattr(app, colour)[0].value
    assert bool(app.success) == (colour == "success")
    red = any('<tr class="failed">' in part.proto.body for part in app.get("html"))
    assert red == (colour == "error")


@pytest.mark.parametrize("name", LESSONS)
def test_no_lesson_teaches_from_a_void_result(name):
    lesson = LESSONS[name]
    assert [analyse(lesson.project(option)).void for option in lesson.options] == [()] * 3
