import contextlib
import csv
import io
import re
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from prestress_core import InputError, load
from prestress_ui.grids.tables import TABLE_NAMES
from tests.ui.tables import reading

SAMPLES = Path(__file__).parents[1] / "fixtures" / "tables"
DRAFT = load("example:reference-beam").draft()


def read(name, content, answers=None):
    """The rows, without their lines, and the notes."""
    content = content.encode() if isinstance(content, str) else content
    found = reading.read(name, content, {"--join": "straight"} | (answers or {}))
    rows = [{k: v for k, v in row.items() if k != "line" and v is not None} for row in found.rows]
    return SimpleNamespace(rows=rows, notes=found.job.account.notes, draft=found.draft)


def imported(name, content):
    return load(read(name, content).draft)


def sample(name):
    return list(csv.reader((SAMPLES / f"{name}.csv").read_text("utf-8").splitlines()))


def text(rows, delimiter=",", **options):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, **options).writerows(rows)
    return out.getvalue()


def with_commas(rows):
    return [[re.sub(r"^(-?\d+)\.(\d+)$", r"\1,\2", cell) for cell in row] for row in rows]


def workbook(rows):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Data")
    for row in [["Girder G1"], [], *rows]:
        sheet.append(
            [None, *(float(c) if re.fullmatch(r"-?[\d.]+", c) else c or None for c in row)]
        )
    book.save(content)
    return content.getvalue()


FORMS = {
    "byte-order mark": lambda rows: text(rows).encode("utf-8-sig"),
    "Excel's Unicode text": lambda rows: text(rows, "\t").encode("utf-16"),
    "UTF-16 with no mark": lambda rows: text(rows).encode("utf-16-be"),
    "Windows-1252": lambda rows: text(rows).encode("cp1252"),
    "old Mac line ends": lambda rows: text(rows, lineterminator="\r"),
    "semicolons and decimal commas": lambda rows: text(with_commas(rows), ";"),
    "quoted decimal commas": lambda rows: text(with_commas(rows)),
    "a paste with decimal commas": lambda rows: text(with_commas(rows), "\t") + "\n",
    "a sep line": lambda rows: "sep=;\n" + text(rows, ";"),
    "title and blank rows": lambda rows: text(
        [["Girder G1, rev. B"], [], rows[0], [""] * 3, *rows[1:], [], [""]]
    ),
    "upper case": lambda rows: text([[cell.upper() for cell in rows[0]], *rows[1:]]),
    "padded": lambda rows: text([[f" {cell} " for cell in row] for row in rows]),
    "columns reversed": lambda rows: text([row[::-1] for row in rows]),
    "full-width digits": lambda rows: text(
        [[re.sub(r"^\d$", lambda d: chr(0xFF10 + int(d[0])), c) for c in row] for row in rows]
    ),
    "a total": lambda rows: text([*rows, ["Total", None, 99][: len(rows[0])]]),
    "all quoted": lambda rows: text(rows, quoting=csv.QUOTE_ALL),
    "XLSX": workbook,
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", TABLE_NAMES)
def test_ordinary_saved_forms_give_one_result(name, form):
    assert imported(name, FORMS[form](sample(name))) == imported(name, text(sample(name)))


def test_the_samples_are_read_as_written():
    project = {name: imported(name, text(sample(name))) for name in TABLE_NAMES}
    assert project["outline"].parts["beam"].holes[0][0] == (-2, 10.25)
    assert project["profile"].tendons["bottom"].profile.points[1] == (12.5, 5.25)
    harped = project["tendons"].tendons["höher"]
    assert (harped.area, harped.profile.harp_at, harped.transfer_day) == (1.224, 16, 10)
    assert project["bars"].bars["bottom"].y == 2.5
    assert (project["loads"].loads["plant"].kind, project["loads"].loads["plant"].value) == (
        "point",
        4.5,
    )
    assert (project["schedule"].loads["finishes"].day, project["schedule"].end_day) == (
        75.5,
        20_000,
    )
    assert [reading.value for reading in project["measurements"].measurements] == [
        0.66,
        0.91,
        -0.00052,
        1.12,
    ]


@pytest.mark.parametrize(
    "header", ["x (mm),y (mm)", "X [mm],Y [MM]", "x_mm,y mm", "x in mm,y/mm", "x,y\nmm,(mm)"]
)
def test_units_in_headers_are_converted(header):
    assert read("outline", f"{header}\n254,50.8\n0,0\n254,0").rows[0] == {"x": 10, "y": 2}


def test_microstrain():
    assert read("measurements", "Day,Strain (µε),Gauge height (ft)\n12,-520,0.5\n").rows == [
        {"day": 12, "strain": -520e-6, "y": 6}
    ]


@pytest.mark.parametrize(
    "pasted", ["1,5\t2\n3\t4\n", "1.5,2\n3,4", "1,5;2\n3;4", "1.5  2\n3  4", "1.5, 2\n3, 4"]
)
def test_two_bare_columns_are_points(pasted):
    assert read("profile", pasted).rows == [{"x": 1.5, "y": 2}, {"x": 3, "y": 4}]


def test_what_is_assumed_or_left_out_is_named():
    notes = " ".join(
        read("outline", "x,y,colour\n1,2,red\n3,4\n5,2", {"--column colour": "ignore"}).notes
    )
    assert "'colour'" in notes
    assert "'x' has no unit" in notes


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('x,y\n"1,500",2\n', "line 2, column x: '1,500' could mean 1.5 or 1500"),
        ('x,y\n"1,500",2.5\n', "could mean"),
        ("x;y\n1.500;2,5\n", "could mean"),
        ("x;y\n1.500;2\n", "could mean"),
        ("x,y\n1,5,2,5\n", "line 2: it has more cells"),
        ("x,y\n12 kN,2\n", "line 2, column x: 'kN' is not a unit"),
        ("x (kN),y\n1,2\n", "not understood"),
        ("x,y,x\n1,2,3\n", "two columns"),
        ("x,y\n1,\n2,3\n", "line 2, column y: it is empty"),
        ("a,b\n1,2\n", "not understood"),
        ("x,y\n" + "1,2\n" * 6000, "limit"),
        (b"x" * 5_000_001, "limit"),
        (b"\xd0\xcf\x11\xe0 old", ".xlsx"),
        (workbook([["x", "y"], ["=1+1", "2"]]), "'=1+1' is not a number"),
    ],
    ids=range(14),
)
def test_what_is_ambiguous_or_wrong_is_refused(content, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read("outline", content)


SOUND = [(name, text(sample(name)).encode()) for name in TABLE_NAMES]
SOUND += [("tendons", workbook(sample("tendons")))] * 2


@settings(max_examples=400)
@given(st.sampled_from(SOUND), st.floats(0, 1), st.integers(0, 40), st.binary(max_size=4))
def test_damaged_tables_give_no_traceback(sound, share, cut, added):
    name, content = sound
    at = int(share * len(content))
    with contextlib.suppress(InputError):
        assert imported(name, content[:at] + added + content[at + cut :]).format == 2
