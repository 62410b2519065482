"""Importing a small table into a small project."""

import io

import openpyxl
import pytest

from prestress_core import load
from prestress_ui.grids.tables import table_named
from prestress_ui.importing.account import UnsettledError
from prestress_ui.importing.tables.pipeline import import_table

# 12 x 24 in and 40 ft long, with Grade 270 strand; cast on day 0 and released on day 10
BEAM = load("example:reference-beam")
TEE = load("example:bulb-tee")
POST_TENSIONED = load(
    {
        "format": 2,
        "units": "si",
        "end_day": 1000,
        "member": {"kind": "simple", "length": 20.0},
        "concretes": {"c": {"strength": 40.0, "unit_weight": 25.0}},
        "steels": {"s": {"strength": 1860.0, "modulus": 195000.0}},
        "parts": {
            "beam": {
                "concrete": "c",
                "cast_day": 3,
                "active_day": 10,
                "shape": {"kind": "rectangle", "width": 400.0, "depth": 1000.0},
            }
        },
        "tendons": {
            "old": {
                "kind": "post-tensioned",
                "steel": "s",
                "area": 1500.0,
                "stress": 1400.0,
                "stressed_day": 10,
                "friction": 0.2,
                "wobble": 0.002,
                "anchor_set": 7.0,
                "duct_area": 5000.0,
                "profile": {"shape": "straight", "y": 200.0},
            }
        },
    }
)


def attempt(table, content, answers=None, project=BEAM):
    """Lines may be parted by ' / '."""
    content = content.replace(" / ", "\n").encode() if isinstance(content, str) else content
    draft = project.draft()
    found = import_table(content, table_named(table, draft), draft, answers or {})
    assert draft == project.draft()
    return found


def read(table, content, answers=None, project=BEAM):
    if (found := attempt(table, content, answers, project)).stopped:
        raise found.stopped
    return found


def imported(table, content, answers=None, project=BEAM):
    return load(read(table, content, answers, project).draft)


def notes(table, content, answers=None, project=BEAM):
    return " ".join(read(table, content, answers, project).job.account.notes)


def question(table, content, project=BEAM):
    with pytest.raises(UnsettledError) as asked:
        read(table, content, None, project)
    return asked.value.question


def answered(table, content, answers, project=BEAM):
    """Each answer is to a question that the import asks, and none is left over."""
    given = {}
    while isinstance(stopped := attempt(table, content, given, project).stopped, UnsettledError):
        for asked in stopped.questions:
            answer = answers[asked.key]
            assert given.get(asked.key) != answer, asked.text
            offered = not asked.choices or {answer, answer.partition(":")[0]} & {*asked.choices}
            assert offered, asked.choices
            given[asked.key] = answer
    assert given == answers
    return imported(table, content, answers, project)


def steel(project):
    """Total area, force and centroid at midspan, in the project's units of area and stress."""
    scale = 1 if project.units == "us" else 25.4**2
    areas = [t.core_area * scale for t in project.in_core_units().tendons.values()]
    tendons = list(zip(areas, project.tendons.values(), strict=True))
    moment = sum(a * getattr(t.profile, "y_mid", getattr(t.profile, "y", 0)) for a, t in tendons)
    return sum(areas), sum(a * t.stress for a, t in tendons), moment / sum(areas)


def workbook(rows, change=lambda sheet: None):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(content)
    return content.getvalue()
