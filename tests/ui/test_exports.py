"""Users' text stays text in every CSV and spreadsheet."""

import csv
import io
import sys
import unicodedata

import openpyxl
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from prestress_core import analyse
from prestress_core.project.files import to_toml
from prestress_ui.command import cli, terminal
from prestress_ui.files.workbook import workbook
from prestress_ui.text.spreadsheets import to_csv, to_csv_file, to_xlsx

UNSEEN = ("Cc", "Cf", "Zs", "Zl", "Zp")
PIECES = st.one_of(
    st.sampled_from([*"=+-@\t\r\n ,;\"'a2", "\r\n", "\x85", "\u2028", "\u2029", "=2+2"]),
    st.characters(categories=UNSEEN),
)
NAMES = st.lists(PIECES, min_size=1, max_size=6).map("".join)


def starts_a_formula(cell):
    seen = "".join(c for c in cell if unicodedata.category(c) not in UNSEEN)
    try:
        float(cell)
    except ValueError:
        return seen.startswith(tuple("=+-@")) or cell.startswith(("\t", "\r"))
    return False


def read_back(text):
    """As a file, and as by a reader that breaks lines at every separator in Unicode."""
    rows = list(csv.reader(io.StringIO(text, newline=""), strict=True))
    assert list(csv.reader(text.splitlines(keepends=True), strict=True)) == rows
    assert {len(row) for row in rows} == {len(rows[0])}
    assert not any(starts_a_formula(cell) for row in rows for cell in row)
    return rows


@settings(max_examples=500)
@given(NAMES)
@example("a\r=2+2")
def test_a_name_is_one_cell_of_text_in_csv(name):
    table = ([name, "value"], [[name, -1.5], ["last", name]])
    assert to_csv_file(*table).decode("utf-8-sig") == to_csv(*table)
    header, first, second = read_back(to_csv(*table))
    assert {header[0], first[0], second[1]} <= {name, f"'{name}"}
    assert first[1] == "-1.5"


@settings(max_examples=200)
@given(NAMES)
def test_on_a_terminal_a_row_is_one_line(name):
    screen = io.StringIO()
    screen.isatty = lambda: True
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "stdout", screen)
        terminal.records(["item", "value"], [[name, 1.0]], "csv")
    assert len(read_back(screen.getvalue())) == len(screen.getvalue().splitlines()) == 2


@given(NAMES)
@example("=\x1b")
def test_a_name_is_one_cell_of_text_in_a_workbook(name):
    sheet = openpyxl.load_workbook(io.BytesIO(to_xlsx({"t": ([name], [[name], [-1.5]])}))).active
    assert [cell.data_type for row in sheet for cell in row] == ["s", "s", "n"]
    assert sheet["A2"].quotePrefix or not starts_a_formula(name)


def test_ordinary_cells_are_as_they_were_given():
    row = ["row 1", "-0.25", "-1e-05", "kN·m", 3, None, float("nan")]
    assert to_csv(row, []) == "row 1,-0.25,-1e-05,kN·m,3,,\n"


@pytest.mark.parametrize("command", ["run", "check"])
@pytest.mark.parametrize(
    ("name", "cell"), [("a\r=2+2", "a\r=2+2"), ("=SUM(A1)", "'=SUM(A1)"), ("\u200b@a", "'\u200b@a")]
)
def test_the_commands_keep_a_name_whole(capsys, beam, tmp_path, command, name, cell):
    project = beam.edit({"tendons": {name: beam.draft()["tendons"]["bottom"]}})
    (path := tmp_path / "p.toml").write_text(to_toml(project), "utf-8")
    cli.main([command, str(path), "--method", "ghali", "--format", "csv"])
    header, *rows = read_back(capsys.readouterr().out)
    assert cell in {row[header.index("item")] for row in rows}


def test_the_workbook_of_results_has_no_formula(beam):
    tendons = {"=SUM(A1)": beam.draft()["tendons"]["bottom"]}
    project = beam.edit({"title": "=1+1", "tendons": tendons})
    content = to_xlsx(workbook(project, {"ghali": analyse(project)}))
    cells = (c for sheet in openpyxl.load_workbook(io.BytesIO(content)) for r in sheet for c in r)
    found = {(cell.value, cell.data_type) for cell in cells if str(cell.value).startswith("=")}
    assert found == {("=1+1", "s"), ("=SUM(A1)", "s")}
