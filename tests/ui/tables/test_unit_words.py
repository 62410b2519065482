"""A unit anywhere in a heading is used or asked about; an assumed one is named."""

import pytest
from pytest import approx

from prestress_ui.importing.account import UnsettledError
from tests.ui.tables.reading import attempt, imported, notes


@pytest.mark.parametrize(
    ("heading", "value", "kip_per_ft"),
    [("plf of finishes", 500, 0.5), ("finishes lb per ft run", 500, 0.5), ("kip/in on it", 1, 12)],
)
def test_a_unit_among_the_words_is_used(heading, value, kip_per_ft):
    text, answers = f"day,{heading} / 60,{value}", {"--column 2": "uniform"}
    (load,) = imported("loads", text, answers).loads.values()
    assert load.value == approx(kip_per_ft)
    assert "as its heading says" in notes("loads", text, answers)


@pytest.mark.parametrize("heading", ["kN on the deck", "lb/yd of finishes", "plf or klf here"])
def test_one_that_is_not_plain_is_a_question(heading):
    found = attempt("loads", f"day,{heading} / 60,1", {"--column 2": "uniform"})
    assert isinstance(found.stopped, UnsettledError)


def test_hours_in_a_log_are_hours():
    (reading,) = imported("measurements", "hours after release,camber / 48,0.3").measurements
    assert reading.day == 12


def test_a_place_or_a_preposition_is_no_unit():
    text, answers = "day,lift in beam at 20 ft mark / 12,0.3", {"--column 2": "camber"}
    assert imported("measurements", text, answers).measurements[0].value == 0.3


def test_days_are_named_as_assumed_unless_the_heading_says_so():
    assert "column 'time' in days" in notes("measurements", "time,camber (in) / 12,0.3")
    assert "in days" not in notes("measurements", "day,camber (in) / 12,0.3")
