import math

import pytest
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
    steel,
    workbook,
)

TEN_AND_EIGHT = (18 * 0.153, 18 * 0.153 * 202.5, (10 * 2 + 8 * 4) / 18)


@pytest.mark.parametrize(
    "table",
    [
        "Row,Strands,Area,Stress,y / 1,10,0.153,202.5,2 / 2,8,0.153,202.5,4",
        "Row,Strands,Area,Stress,y / 1,10,1.53,202.5,2 / 2,8,1.224,202.5,4",
        "Row,Qty,Size,Area each,Stress,y / 1,10,1/2,0.153,202.5,2 / 2,8,1/2,0.153,202.5,4",
        "Row,No.,Size (mm),y,Stress / 1,10,12.7,2,202.5 / 2,8,12.7,4,202.5 / 3,0,12.7,6,202.5",
        "Row,Size,y,fpj/fpu / 1,10 x 0.50,2,0.75 / 2,8-0.5,4,0.75",
        "Row,Strands,Size,y,% fpu / 1,10,0.5,2,75 / 2,8,0.5,4,75 / Total,18,,,",
        "Row,Strands,Size,y,Stress / 1,10,0.5,50.8 mm,0.75 fpu / 2,8,0.5,0'-4\",202500 psi",
        "Row,Strands,Size,y,Force (lbs) / 1,10,0.5,2,30982.5 / 2,8,0.5,4,30982.5",
        "Row,Strands,Size,y,Force (kip) / 1,10,0.5,2,309.825 / 2,8,0.5,4,247.86",
        "Row,Strands,Size,Depth from top,Stress / 1,10,0.5,22,202.5 / 2,8,ditto,20,202.5",
        "Row,No. of,Strand,Distance,Jacking / ,strands,size,from top,stress / ,,in,in,ksi"
        " / 1,10,0.5,22,202.5 / 2,8,0.5,20,202.5",
    ],
)
def test_eighteen_strands_however_they_are_written(table):
    assert steel(imported("tendons", table)) == approx(TEN_AND_EIGHT)


@pytest.mark.parametrize(
    ("table", "line"),
    [
        ("Row,Strands,Size,y,Stress / 1,10,0.5,2,0.75 / 2,8,0.5,4,0.75 / ,18,,,", 4),
        ("Row,Strands,Size,e (in),Stress / 1,10,0.5,10,202.5 / 2,8,0.5,8,202.5* / * see note", 4),
        ("name,area,stress,y / # a comment / # 1,1.53,202.5,2 / \x1b[32mb,1.224,202.5,4", 2),
    ],
)
def test_eighteen_strands_and_a_line_that_is_not_understood(table, line):
    assert steel(answered("tendons", table, {f"--line {line}": "ignore"})) == approx(TEN_AND_EIGHT)


def test_an_area_beside_a_count_is_explained():
    found = read("tendons", "Strands,Area,Stress,y / 10,0.153,200,2 / 8,0.153,200,4")
    assert "one strand's area" in " ".join(found.job.account.assumed)
    assert {("Strands", "18"), ("Total area", "2.754 in²"), ("Jacking force", "550.8 kip")} <= {
        *found.totals
    }


@pytest.mark.parametrize("heading", ["No.", "#", "Strand", "Strand no."])
def test_running_numbers_are_not_counts(heading):
    lines = (f"{n + 1},0.5,{2 * (n % 6) - 5},{2 + 2 * (n // 6)},200" for n in range(12))
    project = imported("tendons", "\n".join([f"{heading},Size,x,y,Stress", *lines]))
    assert steel(project) == approx((12 * 0.153, 12 * 0.153 * 200, 3))


@pytest.mark.parametrize(
    ("table", "key", "areas"),
    [
        (
            "No.,Size,y,Stress / 1,0.5,2,200 / 2,0.5,4,200 / 3,0.5,6,200 / 4,0.5,8,200",
            "--column No.",
            {"count": 10 * 0.153},
        ),
        ("Strands,Area,y,Stress / 2,0.9,2,200", "--column Area", {"area_each": 1.8}),
        ("Anzahl,Area,y,Stress / 6,0.153,2,200", "--column Anzahl", {"count": 6 * 0.153}),
        ("Qty,Strands,Size,y,Stress / 2,3,0.5,2,200", "--column Strands", {"ducts": 6 * 0.153}),
        ("Strands,Size,y,Stress / 2,13,2,200", "--strand 13", {"12.9 mm": 200 / 25.4**2}),
        ("Strands,Size,y / 2,0.6,2", "--fill stress", {"0.7 fpu": 2 * 0.217}),
        ("name,area,y,stress / a,1,2,200 / # b,2,2,200", "--line 3", {"use": 3, "ignore": 1}),
        ("name,area,y,stress / a,1,2,200 / a,1,2,200", "--same-name", {"add": 2, "last": 1}),
        ("area,y,stress / 1,2,75", "--column stress", {"stress:% fpu": 1}),
        ("area,y,stress,Sleeved / 1,2,200,5", "--column Sleeved", {"debond:ft": 1}),
        ("area,e,stress / 1,-8,200", "--positive", {"up": 1}),
    ],
)
def test_two_readings_raise_a_question(table, key, areas):
    assert question("tendons", table).key == key
    for answer, area in areas.items():
        assert steel(imported("tendons", table, {key: answer}))[0] == approx(area)


def test_a_title_that_names_a_unit_raises_a_question():
    table = "Dimensions in mm / area,y,stress / 1,50.8,200"
    project = answered("tendons", table, {"--line 1": "ignore", "--column y": "y:mm"})
    assert steel(project) == approx((1, 200, 2))


def test_any_column_can_be_given_a_meaning_and_a_unit():
    answers = {"--column 1": "count", "--column Litze": "strand", "--column 3": "stress:psi"}
    answers |= {"--column höhe": "y:mm", "--column 5": "ignore"}
    project = imported("tendons", "Anzahl;Litze;Spannung;Höhe;x / 4;0,6;200000;127;99", answers)
    assert steel(project) == approx((4 * 0.217, 4 * 0.217 * 200, 5))


@pytest.mark.parametrize(
    ("written", "size"),
    [
        *(
            (text, "1/2 in")
            for text in ("1/2 in", "0.5", "1/2", "0.5IN", "12.7 mm", "12.7", "½″ Ø")
        ),
        *((text, "0.6 in") for text in ("0.60", ".6 dia.", "15.24", "15.2 mm")),
        ("15.7", "15.7 mm"),
        ("1/2 special", "1/2 in special"),
    ],
)
def test_strand_sizes(written, size):
    project = imported("tendons", f"name,size,count,stress,y / row,{written},8,200,4")
    assert project.tendons["row"].strand == size


@pytest.mark.parametrize(
    "table",
    [
        "Row,Strands,Size,y,Debond,Stress / 1,8,0.5,2,0,200 / 1,2,0.5,2,6,200",
        "Row,Strands,Size,y,Debonded,Debond length,Stress / 1,10,0.5,2,2,6,200",
    ],
)
def test_a_row_that_is_partly_debonded_is_two_groups(table):
    tendons = imported("tendons", table, {"--same-name": "add"}).tendons.values()
    assert [(tendon.count, tendon.debond) for tendon in tendons] == [(8, 0), (2, 6)]


def test_a_merged_cell_holds_for_all_its_rows():
    rows = [["name", "area", "stress", "y", "debond"], ["a", 1, 200, 2, 5], ["b", 1, 200, 4]]
    content = workbook(rows, lambda sheet: sheet.merge_cells("E2:E3"))
    assert [tendon.debond for tendon in imported("tendons", content).tendons.values()] == [5, 5]
    assert "E2:E3" in notes("tendons", content)


def test_a_renamed_tendon_keeps_its_friction_and_says_so():
    table = "name,area,y_end,y_mid,stress / T1,1500,500,200,1400"
    tendon = imported("tendons", table, project=POST_TENSIONED).tendons["T1"]
    assert (tendon.friction, tendon.wobble, tendon.anchor_set) == (0.2, 0.002, 7)
    assert tendon.duct_area == 5000
    said = notes("tendons", table, project=POST_TENSIONED)
    assert all(words in said for words in ("from tendon 'old'", "μ = 0.2", "set = 7 mm", "5000"))


def test_a_post_tensioning_schedule():
    table = (
        "Cable;No. of tendons;Size;Jacking force (kN);CGS at anchor;CGS at midspan;μ;Draw-in (mm)"
        " / C1;2;7 x 15,7;1470;500;150;0,18;6"
    )
    project = imported("tendons", table, project=POST_TENSIONED)
    assert steel(project) == approx((2 * 7 * 150, 2 * 1470e3, 150))
    assert (project.tendons["C1"].friction, project.tendons["C1"].anchor_set) == (0.18, 6)


def test_harped_strands_need_their_harp_point():
    table = ",,Height (in), / Area,Stress,End,Mid / 1,200,14,4"
    assert question("tendons", table).key == "--fill harp_at"
    profile = imported("tendons", table, {"--fill harp_at": "0.4 L"}).tendons["tendon"].profile
    assert (profile.y_end, profile.y_mid, profile.harp_at) == (14, 4, 16)


def test_a_depth_in_a_section_of_two_parts_needs_its_top():
    assert set(question("bars", "area,depth / 1,3", TEE).choices) == set(TEE.parts)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("Qty,Size,y,Stress / 2.5,0.5,2,200", "line 2, column Qty: 2.5 is not a count"),
        ("Strands,Size,y,Stress / 2,0.9,2,200", "line 2, column Size: '0.9' is not a known strand"),
        ("Strands,Size,y,Stress / 2,0.5,2,200 / 2,0.5,4,", "line 3, column Stress: it is empty"),
        (
            "area,y,stress / 1,2,200 / area (mm2),y (mm),stress / 600,50,200",
            "Another table may start on line 3",
        ),
        ("area,y,stress / " + "1,2,200 / " * 301, "301 tendons, more than the limit of 300"),
    ],
    ids=range(5),
)
def test_a_refusal_names_the_line_and_the_cause(table, message):
    with pytest.raises(InputError, match=message):
        read("tendons", table)


def test_bars_are_never_made_of_strand():
    table = "name,area,y / top,0.62,22"
    project = imported("bars", table, project=TEE)
    assert project.steels[project.bars["top"].steel].strength == 60
    assert "no mild steel" in notes("bars", table, project=TEE)


@pytest.mark.parametrize(
    ("table", "area"),
    [
        ("Mark,No.,Size,y / A,4,#5,2 / B,2,8,20", 4 * 0.31 + 2 * 0.79),
        ("size,y / 4-#5,2 / 3 No. 6,20", 4 * 0.31 + 3 * 0.44),
        ("Bars,y / 4H16,2", math.pi * 16**2 / 25.4**2),
        ("count,area,y / 4,0.31,2", 1.24),
        ("count,area,y / 4,1.24,2", 1.24),
    ],
)
def test_bars_by_size_and_count(table, area):
    assert sum(bar.area for bar in imported("bars", table).bars.values()) == approx(area, rel=1e-5)
