"""A member that bends sideways has its extremes at corners, and says so."""

import pytest
from pytest import approx

from prestress_core import InputError, analyse, load
from prestress_core.base.sheet import Sheet
from prestress_core.project.settings import LINEAR
from prestress_core.results.stresses import stresses
from prestress_ui.results.headlines import headline_figures
from prestress_ui.results.stage_tables import stress_table
from prestress_ui.results.stress_charts import over_depth

PIER = load("example:kawakami-1996")


@pytest.fixture
def column(beam):
    """12 by 24 in, of plain concrete: -1 ksi, with ±0.5 from Mx and ±1 from My."""
    push = {"kind": "section", "axial": -288.0, "moment_x": 48.0, "moment_y": 48.0, "day": 10}
    return beam.edit(
        {"member": {"kind": "section"}, "tendons": None, "bars": None, "loads": {"p": push}}
        | LINEAR
    )


def test_the_stages_give_the_centre_line_and_the_extremes(column):
    result = analyse(column)
    assert stresses(result).rows[-1][1] == approx([-1.5, -0.5, 0.5, -2.5])
    titles = stress_table(result).header[2:]
    assert ["centre line" in title for title in titles] == [True, True, False, False]
    chart = over_depth(result, {"End": len(result.days) - 1}, strain=False)
    assert list(chart.data[-1].x) == approx([-2.5, 0.5])
    assert "Centre-line" in chart.layout.xaxis.title.text


def test_the_headlines_give_them_with_their_working():
    result, sheet = analyse(PIER), Sheet(PIER.end_day)
    stresses(result, sheet)
    figures = {figure.label: figure for figure in headline_figures(result)}
    assert "Final top stress, centre line" in figures
    most = figures["Final most tensile stress"]
    assert most.value == approx(result.value("stress_max"))
    assert most.line in [line.key for line in sheet.lines]


def test_a_member_that_bends_one_way_has_neither(beam):
    assert stress_table(analyse(beam)).header[2:] == ["Top of beam (ksi)", "Bottom of beam (ksi)"]


def test_the_corners_and_the_neutral_axis_from_python(column):
    result = analyse(column.in_units("si"))
    found = result.section_stress()
    assert found.corners["Bottom left"].stress == approx(0.5 * 6.894757)
    assert (found.axis.a, found.axis.b) == approx((-6 * 25.4, -24 * 25.4))
    with pytest.raises(InputError, match="item"):
        result.section_stress(item="deck")
