"""The rule, on generated tables whose totals are known: all is used, or named as left out."""

import csv
import io

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from prestress_core import load
from prestress_ui.importing.account import UnsettledError
from tests.ui.tables.reading import attempt, read, steel, workbook

KSI = 4448.2216152605 / 25.4**2  # in MPa
# For each column, the ways to write it: a heading, and the cell for a line's true values
STRANDS = [
    {"Row": lambda n, y, f: f"at {y}", "Label": lambda n, y, f: f"# {y}"},
    dict.fromkeys(("Strands", "Qty", "No. of strands"), lambda n, y, f: n),
    {
        "Size": lambda n, y, f: 0.6,
        "Strand dia. (mm)": lambda n, y, f: 15.24,
        "Area": lambda n, y, f: 0.217,
        "Aps (in2)": lambda n, y, f: 0.217 * n,
        "Total area (mm²)": lambda n, y, f: 0.217 * n * 25.4**2,
    },
    {
        "y": lambda n, y, f: y,
        "Height (mm)": lambda n, y, f: 25.4 * y,
        "Depth from top (ft)": lambda n, y, f: (24 - y) / 12,
    },
    {
        "Stress": lambda n, y, f: f,
        "fpj [MPa]": lambda n, y, f: f * KSI,
        "fpj/fpu": lambda n, y, f: f / 270,
        "Force (kips)": lambda n, y, f: 0.217 * f,
        "Jacking force (lbs)": lambda n, y, f: 217 * f * n,
    },
]
LOADS = [
    dict.fromkeys(("Name", "ID"), lambda n, y, f: f"item {y}"),
    {"Day": lambda n, y, f: 14 * y, "Age (weeks)": lambda n, y, f: 2 * y},
    {"Uniform": lambda n, y, f: n / 50, "Load (plf)": lambda n, y, f: 20 * n},
]
LOG = [
    {"Day": lambda n, y, f: 10 * y, "Days after release": lambda n, y, f: 10 * y - 10},
    {"Camber": lambda n, y, f: n / 8, "Measured camber (mm)": lambda n, y, f: 25.4 * n / 8},
]
TRUTHS = st.lists(
    st.tuples(st.integers(1, 14), st.integers(2, 22), st.integers(170, 215)),
    min_size=2,
    max_size=7,
    unique_by=lambda line: line[1],
)


def written(rows, form):
    if form == "xlsx":
        return workbook(rows)
    delimiter, mark = form

    def cell(value):
        return f"{value:.8f}".replace(".", mark) if isinstance(value, float) else value

    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows([map(cell, row) for row in rows])
    return out.getvalue().encode()


@st.composite
def untidy(draw, columns):
    """A file, the true values, and the lines and columns that are not data."""
    truths = draw(TRUTHS)
    chosen = [draw(st.sampled_from(list(ways.items()))) for ways in columns]
    extra = draw(st.lists(st.sampled_from(["Remarks", "Checked by", "Temp (F)"]), unique=True))
    order = draw(st.permutations([*chosen, *((name, lambda *_: "ok") for name in extra)]))
    body = [(True, [cell(*truth) for _, cell in order]) for truth in truths]
    clutter = [[], ["# checked"], ["Note: see sheet 4"], [name for name, _ in order]]
    for row in draw(st.lists(st.sampled_from(clutter), max_size=4)):
        body.insert(draw(st.integers(0, len(body))), (False, row))
    if label := draw(st.sampled_from(["", "Total", "SUM", "Subtotal"])):
        summed = {chosen[0][0]: label, chosen[1][0]: sum(chosen[1][1](*t) for t in truths)}
        body.append((False, [summed.get(name) for name, _ in order]))
    titles = draw(st.sampled_from([[], [["Girder G1"]], [["Job", 4711], []]]))
    lines = [*((False, row) for row in titles), (True, [name for name, _ in order]), *body]
    form = draw(st.sampled_from(["xlsx", ",.", ",,", ";,", "\t.", "\t,", "|."]))
    used = {f"line {n}" for n, (is_data, _) in enumerate(lines, 1) if is_data}
    left = {f"line {n}" for n, (is_data, row) in enumerate(lines, 1) if row and not is_data}
    used |= {f"column {name!r}" for name, _ in chosen}
    left |= {f"column {name!r}" for name in extra}
    return written([row for _, row in lines], form), truths, used, left


def accounted_for(table, case):
    content, truths, used, left = case
    answers = {}
    while isinstance(stopped := attempt(table, content, answers).stopped, UnsettledError):
        assert answers.keys().isdisjoint(asked.key for asked in stopped.questions)
        for asked in stopped.questions:
            answers[asked.key] = "use" if asked.key.removeprefix("--") in used else "ignore"
    found = read(table, content, answers)
    assert (found.job.account.used, set(found.job.account.left_out)) == (used, left)
    said = " ".join(found.job.account.notes)
    assert all(piece in said for piece in left)
    return load(found.draft), truths, said


@settings(max_examples=150, deadline=None)
@given(untidy(STRANDS))
def test_strand_tables(case):
    project, truths, said = accounted_for("tendons", case)
    count = sum(n for n, _, _ in truths)
    force, moment = (sum(line[0] * line[i] for line in truths) for i in (2, 1))
    assert steel(project) == approx((0.217 * count, 0.217 * force, moment / count), rel=1e-6)
    assert all(value in said for value in ("steel = strand", "transfer = day 10", "length = 0 ft"))


@settings(max_examples=60, deadline=None)
@given(untidy(LOADS))
def test_take_offs(case):
    project, truths, _ = accounted_for("loads", case)
    loads = [(load.day, load.value) for load in project.loads.values()]
    assert loads == [approx((14 * y, n / 50)) for n, y, _ in truths]


@settings(max_examples=60, deadline=None)
@given(untidy(LOG))
def test_survey_logs(case):
    project, truths, _ = accounted_for("measurements", case)
    readings = [(reading.day, reading.value) for reading in project.measurements]
    assert readings == [approx((10 * y, n / 8)) for n, y, _ in truths]
