"""A unit that is written is converted, or asked about. It is never dropped."""

import pytest
from pytest import approx

from prestress_core import InputError
from tests.ui.tables.reading import (
    POST_TENSIONED,
    answered,
    imported,
    notes,
    question,
    read,
)

G = 9.80665


def load(table, answers=None, **options):
    return next(iter(imported("loads", table, answers, **options).loads.values())).value


@pytest.mark.parametrize(
    ("table", "value"),
    [
        ("Load,UDL,Day / ,kg/m,days / a,300,45", 0.3 * G),
        ("Load,UDL,Day / ,t/m, / a,1.5,45", 1.5 * G),
        ("Load,UDL (kgf/m),Day / a,300,45", 0.3 * G),
        ("Load,UDL,Day / a,2 tf/m,45", 2 * G),
        ("Load,Point load (tonnes),At,Day / a,3,5,45", 3 * G),
        ("Load,Area load (kg/m2),Width,Day / a,200,2,45", 0.4 * G),
    ],
)
def test_a_mass_is_weighed(table, value):
    assert load(table, project=POST_TENSIONED) == approx(value)
    assert "9.80665" in notes("loads", table, project=POST_TENSIONED)


@pytest.mark.parametrize(
    ("heading", "cell", "stress"),
    [("Jack load (t)", 140, 140 * G), ("Stress (kgf/cm2)", 14000, 140 * G)],
)
def test_jacking_in_gravitational_units(heading, cell, stress):
    project = imported("tendons", f"name,area,y,{heading} / a,1000,200,{cell}", {}, POST_TENSIONED)
    assert project.tendons["a"].stress == approx(stress)


@pytest.mark.parametrize(
    "table",
    [
        "name,point,at,day / ,tons,ft,days / a,5,10,45",
        "name,point (ton),at,day / a,5,10,45",
        "name,point (t),at,day / a,5,10,45",
    ],
)
def test_a_ton_has_three_sizes(table):
    asked = question("loads", table)
    values = [load(table, {asked.key: answer}) for answer in list(asked.choices) if "ton" in answer]
    assert values == approx([5 / 0.45359237, 10, 11.2])


@pytest.mark.parametrize(
    "table",
    [
        "name,uniform,day / ,stone/yd,days / a,50,45",
        "name,uniform,day / ,stone, / a,50,45",
        "name,uniform (stone),day / a,50,45",
        "name,uniform stone/yd,day / a,50,45",
        "name,uniform in stone,day / a,50,45",
        "name,uniform (lb per stone),day / a,50,45",
        "All loads in stone / name,uniform,day / a,50,45",
    ],
)
def test_an_unknown_unit_is_asked_about_even_when_the_meaning_is_given(table):
    with pytest.raises(InputError, match="stone"):
        read("loads", table, {"--column 2": "uniform"})
    title = {"--line 1": "ignore"} if table.startswith("All") else {}
    assert load(table, {"--column 2": "uniform:plf"} | title) == approx(0.05)


@pytest.mark.parametrize(
    ("name", "table", "message"),
    [
        ("loads", "name,point,at,day / a,5 tons,10,45", "line 2.*short ton.*long ton.*tonne"),
        ("loads", "name,uniform,unit,day / a,5,stone,45", "line 2.*'stone' is not a known unit"),
        ("loads", "name,uniform,unit,day / a,5,kip,45", "line 2.*'kip' does not suit"),
        ("loads", "name,Load,unit,at,day / a,5,tons,10,45", "line 2.*which ton"),
        ("tendons", "area,y,stress / ,,bar / 1,2,200", "bar"),
        ("measurements", "Day,Camber (mils) / 20,500", "mils"),
        ("measurements", "day,kind,value / 20,camber (mils),500", "line 2.*mils"),
        ("profile", "Station (m),y / 0+00,4 / 1+05,4", "line 3.*station"),
    ],
)
def test_a_unit_that_cannot_be_read_stops_the_import(name, table, message):
    with pytest.raises(InputError, match=message):
        read(name, table)


@pytest.mark.parametrize("heading", ["% Pull", "Pull %", "Pull (%)", "Percent jacking"])
@pytest.mark.parametrize("answers", [{}, {"--column 3": "stress"}])
def test_a_pull_in_percent_is_a_share_of_the_strength(heading, answers):
    tendons = imported("tendons", f"area,y,{heading} / 1,2,70 / 0.2,22,10", answers).tendons
    assert [tendon.stress for tendon in tendons.values()] == approx([189, 27])


def test_sixteenths_of_an_inch():
    assert imported("measurements", "Day,Camber (1/16 in) / 20,12").measurements[0].value == 0.75


def test_feet_and_inches_in_two_columns():
    table = "area,stress,Height (ft),Height (in) / 1,200,0,2 1/2 / 0.2,200,1,9"
    tendons = answered("tendons", table, {"--column Height (in)": "inches"}).tendons
    assert [t.profile.y for t in tendons.values()] == [2.5, 21]
    assert question("tendons", "area,stress,y (ft),y (in) / 1,200,1,14").flag == "--column"
