from playwright.sync_api import expect

from prestress_core import load
from prestress_ui.session.view import View, share_link
from tests.browser.driving import press, visit


def test_long_work_is_asked_for_shows_progress_and_stops(server, new_page):
    minutes = {"analysis.steps_per_decade": 200, "scatter.samples": 7000}
    project = load("example:reference-beam").edit(minutes)
    page = visit(new_page(), share_link(project, View(), "uncertainty", server.url))
    expect(page.get_by_text("This would take")).to_be_visible()
    press(page, "Compute it")
    expect(page.get_by_role("progressbar")).to_be_visible()
    page.get_by_test_id("stMainBlockContainer").get_by_role("button", name="Stop").click()
    expect(page.get_by_text("Stopped. The project is unchanged.")).to_be_visible()
    expect(page.get_by_role("progressbar")).to_be_hidden()
