"""Settlements, bond and the days of a beam in imported tables."""

import pytest

from prestress_core import InputError
from prestress_core.project.days import resolved
from prestress_ui.grids.tables import table_named
from prestress_ui.text.spreadsheets import to_csv_file, to_xlsx
from tests.ui.bridges import STAGED
from tests.ui.tables.reading import (
    POST_TENSIONED,
    answered,
    imported,
    question,
    read,
    workbook,
)

FORGETFUL = STAGED.edit(
    {"loads": None}
    | {f"tendons.{name}.cut_day": None for name in STAGED.tendons}
    | {"tendons.cable.grouted_day": None, "tendons.external.bonded": None}
)


@pytest.mark.parametrize("heading", ["key", "title"])
@pytest.mark.parametrize("write", [to_csv_file, lambda *table: to_xlsx({"table": table})])
def test_loads_tendons_and_days_come_back_from_a_file(write, heading):
    project = FORGETFUL
    for name in ("loads", "tendons", "schedule"):
        table = table_named(name, STAGED.draft())
        columns = [column for column in table.columns if column.in_grid]
        rows = [[row.get(c.key) for c in columns] for row in table.read(resolved(STAGED.draft()))]
        content = write([getattr(c, heading) for c in columns], rows)
        project = imported(
            name, content, {"--extent 2-9": "all", "--settlements": "steps"}, project
        )
    assert project.model_dump() == STAGED.model_dump()


@pytest.mark.parametrize(
    ("table", "value"),
    [
        ("Name,Support,Settlement (in),Day / a,PIER,0.5,90", 12.7),
        ("Name;Pier;Jacking (mm);Day / a;pier;2,5;90", -2.5),
        ("Name,Type,Value,Support,Day / a,settlement,10 mm,pier,90 / b,uniform,2,,90", 10),
        ("Name,Type,Value,Support,Day / a,jacking,10 mm,pier,90", -10),
        ("Name,Uniform,Support,Settlement,Day / a,0,pier,4,90 / b,3,pier,0,90", 4),
    ],
)
def test_a_settlement_is_read_with_its_sense(table, value):
    answers = {"--extent 3": "all", "--unused Support": "ignore"}
    load = imported("loads", table, answers, STAGED).loads["a"]
    assert (load.kind, load.support, load.value) == ("settlement", "pier", pytest.approx(value))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Name,Settlement,Day / a,10,90", "support"),
        ("Name,Support,Settlement,Day / a,peir,10,90", "Which support is 'peir'"),
        ("Name,Support,Settlement,Jacking,Day / a,pier,10,5,90", "both"),
        ("Name,Support,Settlement,Qty,Day / a,pier,10,2,90", "no use"),
        ("Name,Type,Value,Support,Day / a,raised,10 mm,pier,90", "its kind"),
    ],
)
def test_a_doubtful_settlement_is_refused(table, words):
    with pytest.raises(InputError, match=words):
        imported("loads", table, None, STAGED)


def test_jacking_with_a_positive_settlement_is_pointed_out():
    table = "Name,Support,Settlement,Day / Jack pier,pier,10,90"
    assert "move its support down" in question("loads", table, STAGED).text


def test_a_support_beside_ordinary_loads_is_asked_about():
    table = "Name,Support,Uniform,Day / a,left,0.1,90"
    assert answered("loads", table, {"--unused Support": "ignore"}).loads["a"].value == 0.1


def ducts(heading, first, second):
    return f"Name,Area,Stress,y,{heading} / a,700,1400,200,{first} / b,700,1400,300,{second}"


@pytest.mark.parametrize(
    "table",
    [
        ducts("Bonded", "No", "Yes"),
        ducts("bonded", "0", "1"),
        ducts("Grouted?", "N", "Y"),
        ducts("Bond", "unbonded", "bonded"),
        ducts("Unbonded", "x", ""),
        ducts("Unbonded", "unbonded", "no"),
        ducts("Type", "Unbonded PT", "post-tensioned"),
        ducts("Type", "non-bonded", "grouted"),
        workbook(
            [
                ["Name", "Area", "Stress", "y", "Bonded"],
                ["a", 700, 1400, 200, False],
                ["b", 700, 1400, 300, True],
            ]
        ),
    ],
    ids=range(9),
)
def test_unbonded_is_read_however_it_is_said(table):
    tendons = imported("tendons", table, None, POST_TENSIONED).tendons
    assert [tendon.bonded for tendon in tendons.values()] == [False, True]


def test_a_remark_is_read_only_when_it_is_given_a_meaning():
    table, answers = ducts("Remarks", "Unbonded tendons", ""), {"--column Remarks": "bond_and_kind"}
    tendons = answered("tendons", table, answers, POST_TENSIONED).tendons
    assert [tendon.bonded for tendon in tendons.values()] == [False, True]


@pytest.mark.parametrize(
    ("heading", "key"),
    [("Grouting day", "grouted_day"), ("Grouted on", "grouted_day"), ("Day cut", "cut_day")],
)
def test_days_of_grouting_and_cutting(heading, key):
    answers = {"--column Day cut": key} if "cut" in heading else {}
    tendons = answered("tendons", ducts(heading, "3 weeks", ""), answers, POST_TENSIONED).tendons
    assert [getattr(tendon, key) for tendon in tendons.values()] == [21, None]


@pytest.mark.parametrize(
    "table",
    [
        ducts("Grouted", "14", "14"),
        ducts("Age at grouting", "14", "14"),
        ducts("Cut day", "14", "14"),
        ducts("Remarks", "unbonded for 2 m", ""),
    ],
)
def test_what_may_mean_two_things_is_asked(table):
    assert question("tendons", table, POST_TENSIONED).flag in ("--column", "--line")


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (ducts("Bonded", "yes", ""), "it is empty"),
        (ducts("Bonded", "yes", "partly"), "choose from yes, no"),
        (ducts("Bonded,Grouted on", "no,20", "yes,"), "keep either"),
        (ducts("Bonded,Type", "yes,unbonded", "yes,bonded"), "another column"),
        (ducts("Type", "unbonded pretensioned", "PT"), "it is pretensioned"),
    ],
)
def test_a_bond_that_is_not_clear_is_refused(table, words):
    with pytest.raises(InputError, match=words):
        read("tendons", table, None, POST_TENSIONED)


def test_unbonded_strands_in_a_pretensioned_girder_need_a_kind():
    table = "Name,Area,Stress,y,Bonded / a,1,200,4,no"
    assert question("tendons", table).key == "--fill kind"
    assert not imported("tendons", table, {"--fill kind": "PT"}).tendons["a"].bonded


def test_a_count_of_bonded_strands_is_not_a_flag():
    assert question("tendons", "Name,Area,Stress,y,Bonded / a,1,200,4,8").key == "--column Bonded"


def test_a_tendon_keeps_its_bond_and_days_when_the_file_has_no_word_of_them():
    table = "Name,Area,Stress,y / cable,500,1300,600 / external,300,1300,700"
    tendons = imported("tendons", table, None, STAGED).tendons
    assert all(tendons[name] == STAGED.tendons[name] for name in tendons)


def test_temporary_strands_with_no_day_are_pointed_out():
    assert question("tendons", "Name,Area,Stress,y / Temp top,1,200,20").key == "--line 2"


def test_a_site_schedule_of_a_beam():
    table = "Activity,Day / Strike shore,38 / Close diaphragm,33 / Grout cable,55 / Cut top,22"
    project = imported(
        "schedule", table.replace("Cut top", "Remove top"), {"--same-day": "keep"}, STAGED
    )
    days = {"supports.shore.until_day": 38.0, "joints.diaphragm.closed_day": 33.0}
    assert project == STAGED.edit(
        days | {"tendons.cable.grouted_day": 55.0, "tendons.top.cut_day": 22.0}
    )
    assert "top: cut off" in question("schedule", table, STAGED).choices
