"""A unit anywhere in a heading is used or asked about; an assumed one is named."""

import pytest
from pytest import approx

from prestress_ui.importing.account import UnsettledError
from tests.ui.tables.reading import answered, attempt, imported, notes, read


@pytest.mark.parametrize(
    ("heading", "unit", "kip_per_ft"),
    [
        ("plf of finishes", "lb/ft", 0.5),
        ("finishes lb per ft run", "lb/ft", 0.5),
        ("kip/in on it", "kip/in", 6000),
    ],
)
def test_a_unit_among_other_words_is_asked_for(heading, unit, kip_per_ft):
    text, key = f"day,{heading} / 60,500", f"--column {heading}"
    assert f"uniform:{unit}" in attempt("loads", text, {key: "uniform"}).stopped.question.choices
    (load,) = read("loads", text, {key: f"uniform:{unit}"}).rows
    assert load["uniform"] == approx(kip_per_ft)


@pytest.mark.parametrize("heading", ["kN on the deck", "lb/yd of finishes", "plf or klf here"])
def test_one_that_is_not_plain_is_a_question(heading):
    found = attempt("loads", f"day,{heading} / 60,1", {"--column 2": "uniform"})
    assert isinstance(found.stopped, UnsettledError)


def test_hours_in_a_log_are_hours():
    (reading,) = imported("measurements", "hours after release,camber / 48,0.3").measurements
    assert reading.day == 12


def test_a_place_or_a_preposition_is_no_unit():
    heading = "lift in beam at 20 ft mark"
    answers = {f"--column {heading}": "camber:in", f"--gauge {heading}": "20 ft"}
    (reading,) = answered("measurements", f"day,{heading} / 12,0.3", answers).measurements
    assert (reading.value, reading.x) == (0.3, 20)


def test_days_are_named_as_assumed_unless_the_heading_says_so():
    assert "'time' has no unit, so it is in the project's: days" in notes(
        "measurements", "time,camber (in) / 12,0.3"
    )
    assert "has no unit" not in notes("measurements", "day,camber (in) / 12,0.3")
