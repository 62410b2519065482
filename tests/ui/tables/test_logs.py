"""Load take-offs, survey logs and gauge logs."""

from datetime import datetime

import pytest
from openpyxl.styles import Font
from pytest import approx

from prestress_core import InputError
from tests.ui.tables.reading import (
    POST_TENSIONED,
    TEE,
    answered,
    imported,
    notes,
    question,
    read,
    workbook,
)


@pytest.mark.parametrize(
    "table",
    [
        "name,day,uniform / barrier,60,0.2 / surfacing,60,0.16 / Total,60,0.36",
        "Description,Load (lbs/ft),Age / a,200,60 / b,160,60",
        "Item,Load (psf),Tributary width (ft),Day / topping,45,8,60",
        "Item,Type,Load,Unit,Day / a,UDL,200,plf,60 / b,DW,0.16,kip/ft,60",
        "name,qty,uniform,point,day / barrier,2,0.18,0,60",
    ],
)
def test_a_take_off_adds_up(table):
    assert sum(load.value for load in imported("loads", table).loads.values()) == approx(0.36)
    assert ("Total load", "14.4 kip") in read("loads", table).totals


@pytest.mark.parametrize(
    ("lines", "answers"),
    [
        ("a,60,0.2 / Subtotal,,0.2 / b,60,0.16 / Total SDL,60,0.36", {"--line 5": "ignore"}),
        ("a,60,0.2 / b,60,0.16 / ,,0.36", {"--line 4": "ignore"}),
        ("a,60,0.2 / b,60,0.16 / ,60,0.36", {"--line 4": "ignore"}),
        ("Total dead load,60,0.36", {"--line 2": "use"}),
    ],
)
def test_what_may_be_a_total_is_asked_about(lines, answers):
    loads = answered("loads", f"name,day,uniform / {lines}", answers).loads
    assert sum(load.value for load in loads.values()) == approx(0.36)


def test_a_total_is_named():
    said = notes("loads", "name,day,uniform / a,60,0.2 / b,60,0.1 / Total,60,0.4")
    assert "Left out line 4: a total" in said


def test_a_description_names_the_items_whatever_the_other_headings():
    assert list(imported("loads", "Description,day,uniform / kerb,60,0.2").loads) == ["kerb"]
    assert list(imported("loads", "Description,day,w (plf) / kerb,60,200").loads) == ["kerb"]


def test_loads_of_other_kinds():
    loads = imported("loads", "name,day,P (lbs),at,Mx (ft-kip) / a,60,4500,L/4, / b,60,,,20").loads
    assert (loads["a"].value, loads["a"].at, loads["b"].moment_x) == (4.5, 10, 20)
    assert question("loads", "name,load,day / a,2,60").key == "--column load"
    table = "day,DC (klf),DW (klf) / 60,0.2,0.1"
    loads = imported("loads", table).loads.values()
    assert [(load.value, load.surfacing) for load in loads] == [(0.2, False), (0.1, True)]


def readings(table, answers=None, **options):
    found = imported("measurements", table, answers, **options).measurements
    return [(reading.kind, reading.day, approx(reading.value)) for reading in found]


@pytest.mark.parametrize(
    ("table", "answers"),
    [
        ("Day,Camber (in) / 10,1.25 / 17, / 38,1.75", {}),
        ("Age (days),Camber / 10,1 1/4 / 17,n/a / 38,1¾ / Average,1.5", {}),
        (
            "Days after release,Camber,Predicted camber / 0,1.25,1 / 28,44.45 mm,2",
            {"--column Predicted camber": "ignore"},
        ),
        ("day,camber,unit / 10,31.75,mm / 38,1.75,in", {}),
        ("Day,Deflection / 10,-1.25 / 38,-1.75", {"--positive": "down"}),
        ("Day;Deflection (+ down) / 10;-1,25 / 38;-1,75", {}),
        ("date,camber / 2024-03-01,1.25 / 29 Mar 2024,1.75", {"--day-zero": "2024-02-20"}),
        ("date,camber / 03/01/2024,1.25 / 03/29/2024,1.75", {"--day-zero": "2024-02-20"}),
        (
            "Date,Camber / 11/01/24,1.25 / 08/02/24,1.75",
            {"--day-zero": "2024-01-01", "--date-order": "dmy"},
        ),
        (
            workbook(
                [["Day", "Camber"], [datetime(2024, 1, 11), 1.25], [datetime(2024, 2, 8), 1.75]]
            ),
            {"--day-zero": "2024-01-01"},
        ),
    ],
    ids=range(10),
)
def test_a_survey_log(table, answers):
    assert readings(table, answers) == [("camber", 10, 1.25), ("camber", 38, 1.75)]
    for flag in answers:
        with pytest.raises(InputError, match=flag.split()[0]):
            read("measurements", table, {k: v for k, v in answers.items() if k != flag})


def test_an_age_counts_from_casting():
    assert readings("Age,Camber / 28,5", project=POST_TENSIONED) == [("camber", 3 + 28, 5)]
    assert question("measurements", "Age,Camber / 28,1", TEE).flag == "--counted-from"


def test_a_time_of_day_goes_with_its_date():
    found = readings("Date,Time,Camber / 2024-01-11,6:00 pm,1", {"--day-zero": "2024-01-01"})
    assert found == [("camber", 10.75, 1)]


def test_a_long_form_log():
    found = readings("day,kind,value / 10,camber,0.6 / 17,force,220")
    assert found == [("camber", 10, 0.6), ("force", 17, 220)]
    found = readings("day,type,reading,unit,y / 10,Camber,12.7,mm, / 10,Strain,-500,µε,4")
    assert found == [("camber", 10, 0.5), ("strain", 10, -500e-6)]


@pytest.mark.parametrize(
    "column",
    [
        "strain (×10⁻⁶) / -520",
        "Strain (µε) / -520",
        "strain / -520",
        "Microstrain / -520",
        "Strain (µε; compression +) / 520",
    ],
)
def test_strains_in_millionths(column):
    heading, value = column.split(" / ")
    assert readings(f"day,y,{heading} / 17,4,{value}") == [("strain", 17, -520e-6)]


def test_each_of_several_columns_has_its_place():
    table = "Day,Camber,, / ,L/4,Midspan,at 30 ft / 10,1,2,3"
    assert [r.x for r in imported("measurements", table).measurements] == [10, 20, 30]
    answers = {"--gauge top": "20", "--gauge low": "101.6 mm"}
    long = imported("measurements", "Day,Gauge,Strain / 10,top,-100 / 10,low,-500", answers)
    wide = "Day,Strain at y = 20 in,Gauge B (µε) / 10,-100,-500"
    answers = {"--column Gauge B (µε)": "strain", "--gauge Gauge B (µε)": "4"}
    assert long == answered("measurements", wide, answers)
    assert [r.y for r in long.measurements] == [20, 4]


def test_a_reading_far_down_a_sheet_is_read():
    def far_down(sheet):
        sheet["A6000"], sheet["B6000"] = 99, 1.5

    content = workbook([["day", "camber"], [10, 0.6]], far_down)
    assert readings(content) == [("camber", 10, 0.6), ("camber", 99, 1.5)]


@pytest.mark.parametrize("struck", [False, True])
def test_hidden_lines_raise_a_question(struck):
    def hide(sheet):
        sheet.row_dimensions[3].hidden = not struck
        sheet["A3"].font = sheet["B3"].font = Font(strike=struck)

    content = workbook([["day", "camber"], [10, 0.6], [20, 9.0]], hide)
    assert question("measurements", content).flag == "--hidden"
    assert [len(readings(content, {"--hidden": a})) for a in ("use", "ignore")] == [2, 1]


def test_sheets():
    def another(sheet):
        sheet.parent.copy_worksheet(sheet).title = "G2"
        sheet["B2"] = 0.9

    content = workbook([["day", "camber"], [10, 0.6]], another)
    assert list(question("measurements", content).choices) == ["Sheet", "G2"]
    assert readings(content, {"--sheet": "G2"}) == [("camber", 10, 0.6)]
    assert "Left out sheet 'Sheet'" in notes("measurements", content, {"--sheet": "G2"})


def test_the_work_follows_the_cells_that_a_workbook_has():
    def sparse(sheet):
        for _ in range(100):
            sheet.parent.create_sheet()["A1000000"] = "."

    assert readings(workbook([["day", "camber"], [10, 0.6]], sparse)) == [("camber", 10, 0.6)]


def test_a_merged_range_of_17_billion_cells_is_refused_before_it_is_opened():
    rows = [["day", "camber"], [10, 0.6]]
    with pytest.raises(InputError, match="merged or linked; save it as CSV"):
        readings(workbook(rows, lambda sheet: sheet.merged_cells.add("C3:XFD1048576")))


def test_a_percentage_format_is_a_unit():
    def percent(sheet):
        sheet["C2"].number_format = "0%"

    content = workbook([["area", "y", "Stress (% fpu)"], [1, 4, 0.75]], percent)
    assert imported("tendons", content).tendons["tendon"].stress == 202.5


def test_a_schedule_of_dates():
    table = "Item,Event,Date / finishes,applied,2024-03-15"
    assert imported("schedule", table, {"--day-zero": "2024-01-01"}).loads["finishes"].day == 74
