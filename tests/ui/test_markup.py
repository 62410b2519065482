"""Users' text stays text. `tests/browser/test_markup.py` shows how a browser draws it."""

import ast
import re

import pytest

from prestress_core.methods.registry import METHODS
from prestress_ui.text.markup import WORD_JOINER, bullets, code, formula, literal, markdown
from tests.hostile import BAIT, MARKUP, PROJECTS, named
from tests.ui.driving import ROOT, charts, control, key_of, opened, session

SOURCES = {
    path.relative_to(ROOT).as_posix(): ast.parse(path.read_text("utf-8"))
    for folder in ("pages", "prestress_ui")
    for path in (ROOT / folder).rglob("*.py")
}
# Lint keeps Streamlit out of every module but these and the wrappers. None of this draws text.
MAY_USE = {
    "prestress_ui/shell.py": "Page container empty fragment html navigation query_params "
    "set_page_config stop",
    "prestress_ui/session/state.py": "context query_params session_state",
    "prestress_ui/widgets/binding.py": "session_state",
    "prestress_ui/widgets/stage.py": "components container html page_link query_params "
    "session_state",
}
MARKDOWN_FIELDS = ("body", "label", "help", "text", "caption", "content", "title")


def calls_to(*names):
    for path, tree in SOURCES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and ast.unparse(node.func).split(".")[-1] in names:
                yield path, node


def imports(path):
    nodes = [n for n in ast.walk(SOURCES[path]) if isinstance(n, (ast.Import, ast.ImportFrom))]
    return " ".join(map(ast.unparse, nodes))


def test_markup_is_made_only_from_templates_written_at_the_call():
    assert {path for path, _ in calls_to("Markdown")} == {"prestress_ui/text/markup.py"}
    templates = [
        (path, call.args[0])
        for path, call in calls_to("markdown", "joined")
        if not ast.unparse(call.func).startswith("st.") and "markup" in imports(path)
    ]
    assert len(templates) > 10
    assert [(p, t.lineno) for p, t in templates if not isinstance(t, ast.Constant)] == []


@pytest.mark.parametrize("path", MAY_USE)
def test_only_the_wrappers_draw_text_or_widgets(path):
    nodes = [node for node in ast.walk(SOURCES[path]) if isinstance(node, ast.Attribute)]
    used = {node.attr for node in nodes if ast.unparse(node.value) == "st"}
    assert used <= set(MAY_USE[path].split())


@pytest.mark.parametrize(
    "text",
    [
        "Area (in²)",
        "Ghali and Treviño, Eqs. 10 to 18",
        "χ = 0.8; f'c ± 5 % at x = 12 ft – or “less” — than end_day",
        "-0.53 in",
        "Pier 3 & 4: girder G-1/B",
    ],
)
def test_ordinary_prose_is_left_as_it_is(text):
    assert literal(text) == text


def test_values_cannot_leave_their_place_in_a_template():
    assert markdown("**{}** {}", "a*", markdown("_{}_", "{}")).source == r"**a\*** _{}_"
    assert bullets(["a\n- b", "1. c"]).source == f"- a - b\n- {WORD_JOINER}1. c"
    assert code("a`\nb").source.count("`") == formula("a$|\nb").source.count("$") == 2


def markdown_in(app):
    """Every string on the page that Streamlit renders as Markdown."""

    def fields(message):
        for field, value in message.ListFields():
            if field.message_type:
                for inner in value if field.is_repeated else [value]:
                    yield from fields(inner) if hasattr(inner, "ListFields") else ()
            elif field.name in MARKDOWN_FIELDS and isinstance(value, str):
                yield value

    nodes = (node for node in app.main if getattr(node, "proto", None) and node.type != "html")
    return [text for node in nodes for text in fields(node.proto)]


def assert_escaped(app, at_least=1):
    assert not app.exception
    texts = [text for text in markdown_in(app) if BAIT in text]
    assert len(texts) >= at_least
    live = re.compile(r"!\[i\]|(?<!\\)\[a\]|\*\*b\*\*|(?<!\\)\$x\^2|(?<!\\)<a |:red\[r|\n# h")
    assert [text for text in texts if live.search(text)] == []
    assert "<a " not in str(charts(app))
    assert not [part for part in app.get("html") if "<a " in part.proto.body]


@pytest.mark.parametrize("kind", PROJECTS)
def test_names_are_escaped_in_every_methods_working_and_refusal(kind):
    app = opened("working", PROJECTS[kind])
    session(app).settings["working.all"] = True
    for method in METHODS:
        session(app).choose_method(method)
        assert_escaped(app.run())


def test_a_name_is_escaped_in_the_reason_for_no_casting_curve():
    app = opened("results", PROJECTS["cantilever"], tab="camber")
    assert any(BAIT in message.value for message in app.info)
    assert_escaped(app, 2)


def test_names_and_typed_text_are_escaped_in_errors():
    app = opened("materials", PROJECTS["span with a deck"])
    strength = next(
        box for box in app.text_input if box.key.rpartition(" ")[0].endswith("strength")
    )
    assert_escaped(strength.set_value(MARKUP).run(), 3)
    assert_escaped(control(opened("results"), "view day").set_value(MARKUP).run())
    assert_escaped(opened(example=MARKUP))
    assert_escaped(opened(example="bulb-tee", method=MARKUP))


def test_names_are_escaped_in_what_an_import_says():
    app = opened("schedule", PROJECTS["span with a deck"])
    app.session_state[key_of(app, "import schedule")] = True
    name = " ".join(named("nobody").split())
    control(app.run(), "paste schedule").set_value(f"item\tevent\tday\n{name}\tcast\t3\n")
    app.session_state[key_of(app, "import schedule")] = True
    assert "Nothing was changed" in app.run().error[0].value
    assert_escaped(app, 2)
