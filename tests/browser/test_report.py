import pytest

from prestress_core import load
from prestress_ui.report.build import build_report
from prestress_ui.report.paper import PAGE_WIDTH
from prestress_ui.session.view import View
from tests.browser.driving import go_to, visit

OUTSIDE_THEIR_CELLS = """() => [...document.querySelectorAll("math")].filter(
    (m) => m.getBoundingClientRect().right > m.closest("td").getBoundingClientRect().right + 1
).map((m) => m.textContent)"""
FORMULAS = """(root) => [...root.querySelectorAll(".formula")]
    .map((cell) => cell.textContent.replace(/[\\s\\u200b]/g, ""))"""


@pytest.mark.parametrize(
    ("name", "method"), [("bulb-tee", "aashto-lrfd-refined"), ("kawakami-1996", "ghali")]
)
def test_every_formula_fits_the_page_whole(new_page, tmp_path, name, method):
    source = build_report(load(f"?example={name}&method={method}"), View(), "/")
    (path := tmp_path / "report.html").write_text(source, "utf-8")
    page = new_page()
    page.goto(path.as_uri())
    assert page.evaluate(OUTSIDE_THEIR_CELLS) == []
    assert page.evaluate("document.body.scrollWidth") <= PAGE_WIDTH
    uncut = f"(text) => ({FORMULAS})(new DOMParser().parseFromString(text, 'text/html'))"
    as_written = page.evaluate(uncut, source.partition("<script>")[0])
    assert as_written and page.locator("body").evaluate(FORMULAS) == as_written


def test_names_typed_before_leaving_the_page_reach_the_report(server, new_page):
    page = visit(new_page(), f"{server.url}/files?example=bulb-tee")
    page.get_by_role("textbox", name="Job reference").fill("J-2041")
    go_to(page, "Schedule")
    go_to(page, "Files and report")
    page.get_by_role("textbox", name="Checked by").fill("C. N.")  # sent by the click itself
    with page.expect_download() as saved:
        page.get_by_role("button", name="Report (HTML)").click()
    report = saved.value.path().read_text("utf-8")
    assert ">J-2041</td>" in report and ">C. N.</td>" in report
