"""Nothing that holds data is dropped or guessed, and a template imports as its project."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from prestress_core import load
from prestress_core.project.gallery import EXAMPLES
from prestress_ui.command import cli
from prestress_ui.grids import strand_rows
from prestress_ui.grids.tables import TABLE_NAMES, table_named
from prestress_ui.importing.account import UnsettledError
from prestress_ui.importing.tables.pipeline import import_table
from prestress_ui.importing.tables.templates import FORMS, template
from tests.ui.bridges import STAGED
from tests.ui.tables.reading import BEAM, attempt, imported, notes, workbook
from tests.ui.test_importing import sample, text

JOINED = {"--join": "straight"}
DATA = st.one_of(st.integers(1, 999).map(str), st.sampled_from(["2.5", "yes", "see S4", "3 ft"]))
HEADINGS = st.sampled_from(["", "Remarks", "Rev", "Stage", "Bemerkung", "Stress after losses"])
HEADINGS |= st.text("qwxz", min_size=4, max_size=8)


@settings(max_examples=300, deadline=None)
@given(st.sampled_from(TABLE_NAMES), HEADINGS, st.data())
def test_a_column_of_unknown_data_always_stops_the_import(name, heading, data):
    header, *body = sample(name)
    at = data.draw(st.integers(0, len(header)))
    cells = data.draw(
        st.lists(DATA | st.just(""), min_size=len(body), max_size=len(body)).filter(any)
    )
    rows = [
        [*r[:at], cell, *r[at:]] for r, cell in zip([header, *body], [heading, *cells], strict=True)
    ]
    content = data.draw(st.sampled_from([text(rows, ";").encode(), workbook(rows)]))
    stopped = attempt(name, content, JOINED).stopped
    assert isinstance(stopped, UnsettledError)
    answers = JOINED | {asked.key: "ignore" for asked in stopped.questions}
    assert imported(name, content, answers) == imported(name, text(sample(name)).encode(), JOINED)


@settings(max_examples=100, deadline=None)
@given(
    st.sampled_from(TABLE_NAMES), st.sampled_from(["See sheet 4", "Span 2", "2 per web"]), st.data()
)
def test_a_line_of_text_among_the_data_always_stops_the_import(name, note, data):
    rows = sample(name)
    rows.insert(data.draw(st.integers(1, len(rows))), [note])
    assert attempt(name, text(rows).encode(), JOINED).stopped


def with_every_table():
    project = BEAM
    for name in TABLE_NAMES[::-1]:
        project = (
            imported(name, text(sample(name)).encode(), JOINED | {"--same-day": "move"}, project)
            if name != "profile"
            else project
        )
    return project


def tables_of(draft):
    for name in TABLE_NAMES:
        owners = {"outline": "parts", "profile": "tendons"}.get(name, "concretes")
        for item in (
            draft.get(owners, {}) if name in ("outline", "profile") or "test" in name else [None]
        ):
            if (table := table_named(name, draft, item)).read(draft):
                yield table


PROJECTS = {name: lambda name=name: load(f"example:{name}") for name in EXAMPLES}
PROJECTS |= {"staged": lambda: STAGED, "every table": with_every_table}
PROJECTS["odd names"] = lambda: BEAM.edit(
    {
        "loads": {
            n: {"kind": "uniform", "value": 0.1, "day": 30}
            for n in ("a", "Total", "=1", "live", "beam")
        }
    }
)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", PROJECTS)
def test_a_template_imports_as_the_same_project(name, form):
    project = PROJECTS[name]()
    draft = project.draft()
    for table in tables_of(draft):
        result = import_table(template(table, draft, form), table, draft, {})
        assert not result.stopped, (table.name, str(result.stopped))
        assert load(result.draft).model_dump() == project.model_dump(), table.name
        assert load(result.draft).draft().get("events") == draft.get("events")


def test_the_command_writes_a_template_that_it_imports(tmp_path, capsys):
    path = str(tmp_path / "strands.xlsx")
    assert cli.main(["template", "example:bulb-tee", "tendons", "-o", path]) == 0
    assert cli.main(["import", "example:bulb-tee", "tendons", path]) == 0
    assert load(capsys.readouterr().out.encode()) == load("example:bulb-tee")


def test_the_headings_of_the_strand_grid_are_understood():
    header = [column.heading("us") for column in strand_rows.COLUMNS]
    table = text([header, [10, 2, 2, 20, 2, 5], [4, 4, None, None, None, None]]).encode()
    fills = {"--fill strand": "0.5", "--fill stress": "200", "--fill harp_at": "16"}
    tendons = imported("tendons", table, fills).tendons.values()
    groups = [(tendon.count, tendon.profile.shape, tendon.debond) for tendon in tendons]
    assert groups == [(6, "straight", 0), (2, "straight", 5), (2, "harped", 0), (4, "straight", 0)]


def test_all_that_is_not_understood_is_asked_at_once():
    table = "name,uniform,day,Rev,By / a,0.1,30,B,JK / Revised in May / b,0.2,30,C,JK"
    asked = attempt("loads", table).stopped.questions
    assert [question.key for question in asked] == ["--line 3", "--column Rev", "--column By"]


def test_an_encoding_other_than_utf_8_is_named():
    table = "name,uniform,day\nGeländer,0.1,30"
    assert "cp1252" in notes("loads", table.encode("cp1252"))
    assert "read as" not in notes("loads", table.encode("utf-8-sig"))
