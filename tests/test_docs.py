import re
from pathlib import Path

from prestress_core import Project, load
from prestress_core.history.quantities import QUANTITIES
from prestress_core.methods.registry import METHODS
from prestress_core.project import paths
from prestress_core.project.files import to_toml
from prestress_ui import shell

DOCS = {
    path.stem: path.read_text("utf-8") for path in (Path(__file__).parents[1] / "docs").glob("*.md")
}


def block(page, language, index=0):
    return re.findall(rf"```{language}\n(.*?)```", DOCS[page], re.DOTALL)[index]


def keys_under(table):
    for name in table.model_fields:
        yield name
        for inner in paths.tables_of(table, name):
            yield from keys_under(inner)


def test_the_file_shown_is_the_reference_beam(beam):
    assert load(block("file-format", "toml").encode()) == beam


def test_files_are_written_like_the_one_shown(beam):
    """With more lines, as they state every default."""
    written = iter(to_toml(beam).splitlines())
    assert all(line in written for line in block("file-format", "toml").splitlines())


def test_the_python_example_runs(capsys):
    exec(block("interfaces", "python"), {})
    assert capsys.readouterr().out.startswith("46.1")


def test_every_key_method_quantity_and_page_is_documented():
    def missing(names, *pages):
        return {
            name
            for name in names
            if not any(re.search(rf"[`\[/ ]{name}[`.\] ]", DOCS[p]) for p in pages)
        }

    assert missing(keys_under(Project), "file-format") == set()
    assert missing(METHODS, "methods") == set()
    assert missing(QUANTITIES, "interfaces", "assumptions", "cracks-over-time") == set()
    addresses = set(shell.PAGES) - {"overview"}
    assert missing(addresses, "interfaces") == set()


def test_every_link_leads_to_one_heading():
    root = Path(__file__).parents[1]
    for page in (*root.glob("*.md"), *root.glob("docs/*.md")):
        for name, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", page.read_text("utf-8")):
            target = page.parent / name if name else page
            assert target.exists(), (page.name, name)
            if anchor:
                headings = re.findall(r"(?m)^#+ (.+)", target.read_text("utf-8").lower())
                anchors = [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]
                assert anchors.count(anchor) == 1, (page.name, name, anchor)
