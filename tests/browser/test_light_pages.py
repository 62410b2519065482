"""What a link draws, and the styles that depend on how Streamlit nests its elements."""

from collections.abc import Callable

from playwright.sync_api import Page, expect

from prestress_core import load
from prestress_ui.session.view import View, share_link
from tests.browser.driving import Server, visit

LINK = "working?line=camber-final&method=aashto-lrfd-refined&example=bulb-tee"


def test_a_link_draws_one_part_and_a_click_another(
    server: Server, new_page: Callable[[], Page]
) -> None:
    page = visit(new_page(), f"{server.url}/{LINK}")
    parts = page.get_by_test_id("stExpander")
    drawn = parts.filter(has=page.locator(".katex"))
    expect(drawn.get_by_label("arrow_forward icon")).to_be_visible()
    expect(drawn).to_have_count(1)
    assert page.locator("*").count() < 8000
    for count in (2, 1):
        parts.locator("summary").filter(has_text="Section and steel").click()
        expect(drawn).to_have_count(count)


def test_the_void_banner_stays_in_view(server: Server, new_page: Callable[[], Page]) -> None:
    void = load("example:huang-1975").edit({"tendons.strands.stress": 230.0})
    page = new_page()
    page.set_viewport_size({"width": 1280, "height": 400})
    for name in ("materials", "section"):
        visit(page, share_link(void, View(), name, server.url))
        page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, main.scrollHeight)")
        expect(page.locator("h1")).not_to_be_in_viewport()
        expect(page.locator(".st-key-void").get_by_role("alert")).to_be_in_viewport(ratio=0.9)


def test_a_table_offers_no_export_of_its_own(server: Server, new_page: Callable[[], Page]) -> None:
    page = visit(new_page(), f"{server.url}/results?example=bulb-tee")
    table = page.get_by_test_id("stDataFrame").first
    table.hover()
    expect(table.get_by_label("Fullscreen")).to_be_visible()
    expect(table.get_by_label("Download as CSV")).to_be_attached()
    expect(table.get_by_label("Download as CSV")).to_be_hidden()
