"""The newer laws and their inputs, through the Materials page."""

import pytest
from pytest import approx

from prestress_core import InputError, load
from prestress_core.results.result import explain
from prestress_ui.grids import tables
from prestress_ui.session.mistakes import mistake
from prestress_ui.widgets.grids import overlay
from tests.ui.driving import control, opened, press, session

GIRDER = load("example:bulb-tee")


@pytest.mark.parametrize("units", ["us", "si"])
def test_a_law_and_what_it_needs_can_be_entered(units):
    app = opened("materials", GIRDER.in_units(units))
    for kind, law in (("creep", "RILEM B4"), ("shrinkage", "AS 3600:2018")):
        control(app, f"concretes.girder.{kind}.~kind").set_value(law).run()
    control(app, "environment.climate").set_value("Arid").run()
    control(app, "concretes.girder.water_cement_ratio").set_value("0.4").run()
    control(app, "concretes.girder.unit_weight_for_modulus").set_value("145 pcf").run()
    project = session(app).project.in_units("us")
    girder = project.concretes["girder"]
    assert not app.exception
    assert (girder.creep.law, project.environment.climate) == ("b4", "arid")
    assert (girder.water_cement_ratio, girder.unit_weight_for_modulus) == approx((0.4, 145))


def test_the_grid_of_temperatures_reads_celsius_and_no_other():
    table, draft = tables.temperatures("girder"), GIRDER.draft()
    added = [{"hours": "0.5 days", "celsius": "60 °C"}, {"hours": "2", "celsius": "70 °F"}]
    rows = overlay(table, [], {"added_rows": added}, draft)
    written = table.write(draft, list(rows.values()))["concretes"]["girder"]
    assert written["curing_hours_celsius"] == [[12, 60], [2, "70 °F"]]
    assert table.write(draft, []) == draft


def test_a_code_method_takes_the_weight_for_the_modulus():
    project = GIRDER.edit({"concretes.girder.unit_weight_for_modulus": 145.0})
    modulus = explain(project, "aashto-lrfd-refined").value("E_c")
    assert modulus == approx(120_000 * 0.145**2 * 8**0.33)


def test_a_blank_cell_is_named_by_its_column(beam):
    draft = beam.draft()
    draft["concretes"]["beam"]["curing_hours_celsius"] = [[None, 20.0]]
    with pytest.raises(InputError) as refused:
        load(draft)
    assert "period 1, Duration: give it" in str(mistake(refused.value.problems[0], draft))


def test_structural_steel_has_its_own_button_and_a_word_under_the_table(beam):
    app = press(opened("section", beam, tab="bars"), "Add structural steel")
    assert session(app).project.bars["steel part"].is_structural
    assert any("has no row here" in caption.value for caption in app.caption)
