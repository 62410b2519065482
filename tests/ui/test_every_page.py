"""Each page and tab is opened once for each kind of member, and is held to every general rule."""

import json
import re

import pytest

from prestress_core import load
from prestress_core.methods.registry import METHODS
from tests import hostile
from tests.core.lives import LIVES
from tests.ui.driving import ROOT, TABS, VIEWS, charts, opened
from tests.ui.test_markup import assert_escaped

EVERY_METHOD = {
    "girder": hostile.PROJECTS["span with a deck"],
    "section": hostile.PROJECTS["section"],
    "cantilever": hostile.marked_up(load("example:ghali-1974").edit({"checks": None})),
}
OTHERS = {
    "pier": load("example:kawakami-1996"),
    "post-tensioned": load("example:post-tensioned-beam"),
    "no steel": load("example:reference-beam").edit({"tendons": None, "steels": None}),
    "measured": load(ROOT / "tests" / "fixtures" / "format-1" / "measured.toml"),
    "textbook": load("example:textbook"),
    "void": load("example:double-tee").edit({"tendons.strands.stress": 0.75}),
}
MEMBERS = EVERY_METHOD | {name: hostile.marked_up(p) for name, p in (OTHERS | LIVES).items()}
TABBED = ("results", "compare_methods", "what_if")
RESULTS = [
    *((page, tab) for page in TABBED for tab in TABS[page] if tab != "tornado"),
    *((page, "") for page in ("overview", "stress_checks", "working", "projector", "files")),
]
CASES = [(kind, *view) for kind in MEMBERS for view in (RESULTS if kind in LIVES else VIEWS)]


def words_of(app):
    shown = [*app.caption, *app.markdown, *app.subheader, *app.info]
    labels = [metric.label for metric in app.metric]
    return " ".join([*(str(each.value) for each in shown), *labels, json.dumps(charts(app))])


@pytest.mark.parametrize(("kind", "page", "tab"), CASES)
def test_a_page_shows_a_member(kind, page, tab):
    query = {"methods": ",".join(METHODS)} if kind in EVERY_METHOD else {}
    app = opened(page, MEMBERS[kind].edit({"scatter.samples": 20}), tab=tab, **query)
    assert_escaped(app)
    assert len(app.title) == 1
    for widget in ("text_input", "selectbox", "checkbox", "toggle", "multiselect"):
        assert [each.label for each in app.get(widget) if not each.help] == []

    errors = [error.value for error in app.error if not error.value.startswith("**Fail, ")]
    if kind == "void":
        assert "Your project" in app.error[0].value and "202.5 ksi" in app.error[0].value
    elif kind == "no steel":
        assert ["finds no equilibrium" in text for text in errors] == [True]
    else:
        assert errors == []

    if kind in LIVES:  # on its own supports, a beam has no one midspan or tip
        misnomers = r"(?i)midspan|\btip\b|from the left support|\bnan\b"
        assert re.findall(misnomers, words_of(app)) == []
