"""Tables as offices write them, each with the result that its author meant."""

import pytest
from pytest import approx

from prestress_core import InputError, check, load
from tests.ui.tables.reading import (
    POST_TENSIONED,
    TEE,
    answered,
    attempt,
    imported,
    question,
    read,
    workbook,
)

GIRDERS = load("example:made-continuous")  # two spans of 80 ft
BEAM = load("example:three-spans")  # of 20, 25 and 20 m


def extents(items, length):
    return [item.extent(length) for item in items.values()]


def total(project):
    loads = project.loads.values()
    return sum(load.value * (load.extent(65)[1] - load.start) for load in loads)


def test_short_bars_over_a_pier_do_not_run_the_whole_beam():
    table = (
        "Mark,Size,No.,Length,Height above soffit (in) / T1,#7,16,16'-0\",50 / B1,#6,4,10'-0\",3"
    )
    answers = dict.fromkeys(("--extent 2", "--extent 3"), "centred on pier")
    project = answered("bars", table, answers, GIRDERS)
    assert extents(project.bars, 160) == [(72, 88), (75, 85)]
    assert (check(GIRDERS).status, check(project).status) == ("pass", "fail")


@pytest.mark.parametrize(
    "place",
    ["Start,End / 72,88", "Start,Length / 72,16", "End,Length / 88,16", "Centre,Length / L/2,16"],
)
def test_one_extent_written_in_four_ways(place):
    header, cells = place.split(" / ")
    bars = imported("bars", f"area,y,{header} / 2,50,{cells}", None, GIRDERS).bars
    assert extents(bars, 160) == [(72, 88)]


def test_loads_by_span():
    by_hand = 8.5 * 20 + 11 * 25 + 8.5 * 20
    named = "Name,UDL (kN/m),Day / west,8.5,60 / main,11,60 / east,8.5,60"
    answers = {f"--extent {n + 1}": f"span {n}" for n in (1, 2, 3)}
    assert total(answered("loads", named, answers, BEAM)) == by_hand
    table = "Load,Span,UDL (kN/m),Day / SDL,1,8.5,60 / SDL,2,11,60 / SDL,Span 3,8.5,60"
    assert total(imported("loads", table, None, BEAM)) == by_hand
    assert total(imported("loads", table, {"--member Span": "all"}, BEAM)) == by_hand


@pytest.mark.parametrize(
    ("origin", "cell", "at"), [("span", "L/2", 32.5), ("span", 5, 25), ("member", 30, 30)]
)
def test_a_distance_on_a_line_with_a_span(origin, cell, at):
    table = f"Name,Span,P (kN),At,Day / a,2,50,{cell},60"
    assert answered("loads", table, {"--distances-from": origin}, BEAM).loads["a"].at == at


def test_strands_by_span():
    table = "Span,Row,Strands,Size,y,Stress / 1,A,10,0.6,2,200 / 1,B,8,0.6,4,200"
    table += " / 2,A,10,0.6,2,200 / 2,B,6,0.6,4,200"
    result = read("tendons", table, None, GIRDERS)
    assert extents(load(result.draft).tendons, 160) == [(0, 80), (0, 80), (80, 160), (80, 160)]
    assert ("Strands, at midspan", "18 and 16") in result.totals


@pytest.mark.parametrize(("answer", "steps"), [("readings", [3, 4, 2]), ("steps", [7, 4, 9])])
def test_settlements_as_readings_or_as_steps(answer, steps):
    table = "Support,Day,Settlement (mm) / Pier 1,91,7 / Pier 1,30,4 / Pier 1,274,9"
    loads = answered("loads", table, {"--settlements": answer}, BEAM).loads
    assert [load.value for load in loads.values()] == steps
    totals = read("loads", table, {"--settlements": answer}, BEAM).totals
    assert ("Largest settlement", f"{sum(steps)} mm") in totals


def test_a_tendon_stressed_in_two_stages_is_not_two_tendons():
    table = "Tendon,Strands,Size,Jacking force (kN),y / C1,12,15.7,1260,130"
    table += " / C1,12,15.7,2520,130 / C2,12,15.7,2520,290"
    assert "not modelled" in question("tendons", table, POST_TENSIONED).text
    totals = read("tendons", table, {"--same-name": "last"}, POST_TENSIONED).totals
    assert {("Strands", "24"), ("Jacking force", "5040 kN")} <= set(totals)


@pytest.mark.parametrize(("answer", "kept"), [("add", 1), ("replace", 0)])
def test_a_live_load_is_not_sustained(answer, kept):
    table = (
        "Load,Case,w (plf),Day / Barrier,Dead,150,120 / Utilities,Dead,40,120 / People,Live,375,"
    )
    project = answered("loads", table, {"--live": answer}, TEE)
    assert [(load.value, load.surfacing) for load in project.loads.values()] == [
        (0.15, False),
        (0.04, True),
    ]
    assert project.checks.live_load == approx(0.375 + kept * TEE.checks.live_load)


def test_a_live_load_in_one_span_is_not_modelled():
    assert "not modelled" in question("loads", "Name,Span,Case,w / a,2,LL,5", BEAM).text


def test_dc_and_dw():
    loads = imported(
        "loads",
        "Load,Type,w (klf),Day / a,DC2,0.1,120 / b,DW,0.2,120 / overlay,DC1,0.1,90",
        None,
        TEE,
    ).loads
    assert [load.surfacing for load in loads.values()] == [False, True, False]


def test_a_load_that_is_removed():
    loads = imported("loads", "Name,P,At,Day,Removed / crane,20,30,95,110", None, TEE).loads
    assert [(load.value, load.at, load.day) for load in loads.values()] == [
        (20, 30, 95),
        (-20, 30, 110),
    ]


def test_high_and_low_points_are_joined_by_parabolas():
    cable = BEAM.tendons["cable"].profile
    table = " / ".join(["x (m),y (mm)", *(f"{x},{y}" for x, y in cable.points)])
    level = BEAM.edit({"tendons.cable.profile": {"shape": "straight", "y": 500}})
    profile = answered("profile", table, {"--join": "parabolas"}, level).tendons["cable"].profile
    assert (profile.points, profile.inflections) == (cable.points, (18, 22.5, 42.5, 47))


def test_level_strands_are_straight_and_no_debond_length_is_bonded():
    header = "No. of strands,Size,Stress,Dist. from bottom,Height at end,Harp point,Debond length"
    table = f"{header} / 10,0.6,200,2,2,48,0 / 2,0.6,200,6,58,48,0"
    tendons = imported("tendons", table, None, TEE).tendons.values()
    assert [(t.count, t.profile.shape, t.debond) for t in tendons] == [
        (10, "straight", 0),
        (2, "harped", 0),
    ]


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (1500, '0.0," kip/ft"', 1.5),
        (1500, "0.0,", 1.5),
        (1500, '#,##0" plf"', 1.5),
        (1500, r"0\ \p\l\f", 1.5),
        (1.5, '_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)', 1.5),
        (1.5, "0.00E+00", 1.5),
        (1.5, "# ?/?", 1.5),
        (1.5, "[Blue]0.0;[Red]-0.0", 1.5),
        (1500, '[>=1000]0.0," klf";0" plf"', None),
        (1.5, '0.0" per girder"', None),
    ],
)
def test_a_number_is_read_as_its_format_shows_it_or_is_refused(value, code, shown):
    rows = [["name", "uniform", "day"], ["a", value, 60]]
    result = attempt(
        "loads", workbook(rows, lambda sheet: setattr(sheet["B2"], "number_format", code))
    )
    assert [row["uniform"] for row in result.rows] == ([shown] if shown else [])


def test_an_inch_mark_in_a_number_format():
    rows = [["area", "y", "stress", "Debond length"], [1, 2, 200, 36]]
    content = workbook(rows, lambda sheet: setattr(sheet["D2"], "number_format", '0\\"'))
    assert imported("tendons", content).tendons["tendon"].debond == 3


def test_either_of_two_tables_on_a_sheet_can_be_chosen():
    content = workbook([["x", "y"], [0, 10], [40, 10], [], ["x (ft)", "y (in)"], [0, 6], [40, 6]])
    first = answered("profile", content, {"--line 5-7": "ignore"})
    second = imported("profile", content, {"--header": "5"})
    assert [p.tendons["bottom"].profile.points[0] for p in (first, second)] == [(0, 10), (0, 6)]


def test_a_count_beside_a_column_of_sizes():
    table = "Layer,No.,Strand,y,Stress / Bottom,8,0.5 in,2,200 / Top,2,3/8 in,22,150"
    assert [tendon.count for tendon in imported("tendons", table).tendons.values()] == [8, 2]


@pytest.mark.parametrize(
    ("name", "table", "answers", "values"),
    [
        ("loads", "Name,w,Day / a,2,60 / b,3,60 / SDL,5,60", {"--line 4": "ignore"}, [2, 3]),
        ("loads", "Name,w,Day / a,2,60 / Imposed,9,60", {"--case 3": "live"}, [2]),
        ("loads", "Name,w,Day / a,2,60 / ULS,9,60", {"--line 3": "ignore"}, [2]),
        ("loads", "Name,P,At,Day / a,-12,5,60", {"--positive": "up"}, [12]),
        ("loads", "Name,Load (kPa),Width,UDL,Day / a,2,3,6,60", {}, [6]),
    ],
)
def test_what_would_change_a_load_unseen(name, table, answers, values):
    loads = answered(name, table, answers, POST_TENSIONED).loads
    assert [load.value for load in loads.values()] == approx(values)


@pytest.mark.parametrize(
    ("name", "table", "words"),
    [
        ("loads", "Name,P,At,Span,Day / a,3,midspan,1-2,60", "give each span a line"),
        ("tendons", "Span,area,stress,y_end,y_mid / all,900,1400,700,200", "give each span a line"),
        ("bars", "Span,Qty,Size,y / all,4,#10,60", "819 mm², or 71 mm²"),
    ],
)
def test_what_has_two_readings_and_no_flag_is_refused(name, table, words):
    with pytest.raises(InputError, match=words):
        read(name, table, None, BEAM)


def test_a_programme_with_days_of_the_week():
    table = "Task name,Date / Install finishes,Mon 3/17/25"
    assert answered("schedule", table, {"--day-zero": "2025-01-01"}).loads["finishes"].day == 75


@pytest.mark.parametrize(
    ("heading", "answers"),
    [("LL", {}), ("Qk", {"--column Qk (kN/m)": "component", "--case 2-2": "live"})],
)
def test_a_column_for_each_load_case(heading, answers):
    table = f"Item,Span,DC (kN/m),DW (kN/m),{heading} (kN/m),Day / Footway,all,2,0.5,4,100"
    project = answered("loads", table, answers | {"--live": "replace"}, BEAM)
    assert [(load.value, load.surfacing) for load in project.loads.values()] == [
        (2, False),
        (0.5, True),
    ]
    assert project.checks.live_load == 4


def test_a_pasted_list_of_spans_with_a_ditto_mark():
    table = 'Name\tSpan\tw\tDay / a\t1, 3\t2\t60 / b\t1 & 2\t"\t"'
    project = imported("loads", table, None, BEAM)
    assert (extents(project.loads, 65), total(project)) == ([(0, 20), (45, 65), (0, 45)], 170)


def test_numbers_that_do_not_run_are_no_running_numbers():
    table = "Bar no.,Size,y / 4,#5,2 / 2,#5,22"
    bars = answered("bars", table, {"--column Bar no.": "count"}).bars
    assert [bar.area for bar in bars.values()] == [1.24, 0.62]


@pytest.mark.parametrize("name", ["HL-93", "Design lane", "HS20", "LM1 UDL"])
def test_a_bridge_live_load_is_not_sustained_unasked(name):
    assert question("loads", f"Item,w,Day / {name},0.64,120", TEE).key == "--case 2"


def test_a_harped_tendon_is_not_straightened_unasked():
    table = "Name,Strands,Size,Height,Stress / harped,8,0.6,11,202.5"
    assert "would straighten" in question("tendons", table, TEE).text
