"""Words that change what a number means: in a heading, a band, a remark or another column."""

import pytest
from pytest import approx

from prestress_core import InputError
from tests.ui.tables.reading import answered, attempt, imported, notes, question, read, steel


def points(table, answers=None):
    profile = next(
        iter(imported("profile", table, {"--join": "straight"} | (answers or {})).tendons.values())
    ).profile
    return [tuple(point) for point in profile.points]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Hold-down from CL (ft)", 4),
        ("Harp point from midspan", 4),
        ("Distance between hold-downs", 8),
        ("Harp point from end", 16),
    ],
)
def test_harp_points(heading, cell):
    project = imported("tendons", f"area,stress,y_end,y_mid,{heading} / 1,200,14,4,{cell}")
    assert project.tendons["tendon"].profile.harp_at == 40 / 2 - 4


@pytest.mark.parametrize(
    ("name", "table", "offered"),
    [
        ("profile", "x,Cable height below girder top / 0,4 / 40,4", {"depth"}),
        ("profile", "x,Height to underside of duct / 0,4 / 40,4", set()),
        ("profile", "Distance from right end,y / 0,4 / 40,6", set()),
        ("tendons", "area,stress,y,Hold pt from CL / 1,200,4,5", {"harp_from_mid"}),
        ("tendons", "area,y,Force after losses / 1,4,160", set()),
        ("bars", "area,Height above bottom of deck / 1,4", set()),
    ],
)
def test_a_heading_with_words_that_change_its_meaning_is_not_understood(name, table, offered):
    asked = question(name, table)
    assert "is not understood" in asked.text and offered <= set(asked.choices)


def test_a_profile_from_the_top_and_from_midspan():
    assert points("x,Height from top / 0,12 / 20,20 / 40,12") == [(0, 12), (20, 4), (40, 12)]
    half = "Distance from midspan,y / 0,4 / 20,12"
    assert question("profile", half).flag == "--side"
    assert points(half, {"--side": "both"}) == [(0, 12), (20, 4), (40, 12)]
    assert points("Distance from CL,y / -20,12 / 5,4 / 20,10") == [(0, 12), (25, 4), (40, 10)]


@pytest.mark.parametrize(("side", "places"), [("start", [15]), ("end", [25]), ("both", [15, 25])])
def test_a_point_load_from_midspan(side, places):
    table = "name,point,Distance from midspan,day / a,2,5,45"
    assert question("loads", table).flag == "--side"
    assert [p.at for p in imported("loads", table, {"--side": side}).loads.values()] == places


@pytest.mark.parametrize("heading", ["Strands per stem", "Qty per web", "Strands (each side)"])
def test_a_count_for_one_web(heading):
    table = f"{heading},Size,y,Force (kip) / 3,0.5,2,30.6"
    assert question("tendons", table).key == f"--times {heading}"
    project = imported("tendons", table, {"--times 1": "2"})
    assert steel(project) == approx((6 * 0.153, 6 * 30.6, 2))


@pytest.mark.parametrize(
    ("table", "key"),
    [
        ("Strands per stem / Strands,Size,y,Stress / 3,0.5,2,200", "--line 1"),
        ("Strands,Size,y,Stress / per stem,in,in,ksi / 3,0.5,2,200", "--times Strands (per stem)"),
        ("Strands,Size,y,Stress / 3,0.5,2,200 / Note: quantities are per web", "--line 3"),
        ("Strands,Size,y,Stress,Remarks / 3,0.5,2,200,each stem", "--column Remarks"),
        ("No. per web,Size,y,Stress / 3,0.5,2,200", "--column No. per web"),
    ],
)
def test_other_words_may_say_that_a_count_is_for_one_web(table, key):
    assert question("tendons", table).key == key
    answer = "2" if "times" in key else "count" if "No." in key else "ignore"
    assert steel(imported("tendons", table, {key: answer, "--times 1": "2"}))[0] == approx(0.918)


def test_a_total_beside_a_count_for_one_web_may_be_for_one_web_too():
    table = "Strands per web,Total area,y,Stress / 3,0.459,2,200"
    answers = {"--times Strands per web": "2"}
    assert attempt("tendons", table, answers).stopped.question.key == "--times Total area"
    assert steel(imported("tendons", table, answers | {"--times 2": "2"}))[0] == approx(0.918)


@pytest.mark.parametrize(
    ("table", "key"),
    [
        ("Girder,area,y,stress / G1,1,2,200 / G2,2,2,200 / G2,0.5,4,200", "Girder"),
        ("Beam no.,area,y,stress / G1,1,2,200 / G2,2,2,200 / ,0.5,4,200", "Beam no."),
        ("Mark,Area,Height,fpj / G1,1,2,200 / G2,2,2,200 / G2,0.5,4,200", "Mark"),
        ("Span,area,y,stress / G1,0.5,2,200 / G2,2,2,200 / All,0.5,4,200", "Span"),
        ("name,area,y,stress / G1 / a,1,2,200 / G2 / b,2,2,200 / c,0.5,4,200", "band"),
        ("Beam 1 / area,y,stress / 1,2,200 / Beam 2 / area,y,stress / 2.5,2,200", "band"),
    ],
)
def test_two_members_in_one_table(table, key):
    assert question("tendons", table).flag in ("--member", "--same-name", "--column", "--line")
    names = ("Beam 1", "Beam 2") if table.startswith("Beam 1") else ("G1", "G2")
    answers = [{f"--member {key}": name, "--same-name": "add"} for name in names]
    assert [steel(imported("tendons", table, each))[0] for each in answers] == [1, 2.5]
    assert "another member" in notes("tendons", table, answers[0])


def test_a_log_of_two_members():
    table = "Day,Girder,Camber / 10,A,1 / 10,B,2 / 30,A,3 / 30,B,4"
    found = imported("measurements", table, {question("measurements", table).key: "B"})
    assert [reading.value for reading in found.measurements] == [2, 4]


@pytest.mark.parametrize("rest", ["90,#4,varies,Stirrups @ 10", "Links / 90,#4,12,"])
def test_stirrups_can_be_left_out(rest):
    table = f"Qty,Size,y,Remarks / 2,#6,3,Bottom / {rest}"
    asked = attempt("bars", table).stopped
    assert "Stirrups" in str(asked) or "Links" in str(asked)
    answers = {"--column Remarks": "ignore", "--line 3-4": "ignore"}
    assert [bar.area for bar in imported("bars", table, answers).bars.values()] == [0.88]


@pytest.mark.parametrize("name", ["inside the stirrups", "Links", "superseded"])
def test_a_name_may_raise_a_doubt(name):
    table = f"Qty,Size,y,Name / 2,#6,3,Bottom / 2,#4,20,{name}"
    bars = answered("bars", table, {"--line 3": "use"}).bars
    assert [bar.area for bar in bars.values()] == [0.88, 0.4]


@pytest.mark.parametrize(
    ("table", "span"),
    [
        ("area,stress,y / Bottom strands / 1,200,2 / Top strands (y from top) / 1,200,3", "5"),
        ("area,stress,y,Remarks / 1,200,2, / 1,200,3,from top", "3"),
        ("area,stress,depth / 1,200,22 / Measured from soffit / 1,200,21", "4"),
    ],
)
def test_levels_from_the_other_face(table, span):
    assert question("tendons", table).flag in ("--line", "--column")
    asked = attempt("tendons", table).stopped.questions
    face = "bottom" if "soffit" in table else "top"
    tendons = imported(
        "tendons", table, {q.key: "ignore" for q in asked} | {f"--measured-from {span}": face}
    ).tendons
    assert [tendon.profile.y for tendon in tendons.values()] == [2, 24 - 3]


@pytest.mark.parametrize("remark", ["debonded 6 ft", "Harped to 20 in", "superseded"])
def test_a_remark_that_the_columns_do_not_bear_out(remark):
    assert remark in question("tendons", f"area,stress,y,Remarks / 1,200,2,{remark}").text


def test_a_missing_value_names_the_columns_that_may_hold_it():
    with pytest.raises(InputError, match=r"Vorspannkraft.* is not understood"):
        read("tendons", "area,y,Vorspannkraft (kN) / 1,2,900")
    with pytest.raises(InputError, match="--fill at="):
        read("loads", "name,point,day / a,2,45")
