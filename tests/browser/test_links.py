"""A page's own settings reach the receiver, by the address bar, by Share and by a paste."""

from playwright.sync_api import expect

from prestress_core import load
from prestress_ui.session.view import View, share_link
from tests.browser import screen
from tests.browser.driving import choose, curves, press, settle, type_into, visit
from tests.ui.driving import ROOT


def seen(page):
    settle(page)
    found = screen.read(page)
    return found.controls, found.figures, curves(page)


def test_a_sweep_opens_as_it_was_sent_and_as_it_was_pasted(server, new_page):
    start = f"{server.url}/what_if?example=reference-beam&tab=sweep&methods=ghali"
    sender = visit(new_page(), start)
    choose(sender, "Result", "Final camber")
    type_into(sender, "Points", "4")
    sender.get_by_role("textbox", name="To (").fill("75")
    press(sender, "Share")  # which also sends the number
    code = sender.get_by_test_id("stPopoverBody").get_by_test_id("stCode")
    expect(code).to_contain_text("sweep.to=75")
    link = code.inner_text().strip()
    sender.keyboard.press("Escape")
    sender.get_by_test_id("stPopoverBody").wait_for(state="hidden")
    assert seen(visit(new_page(), link)) == seen(sender)

    paster = visit(new_page(), f"{server.url}/files")
    type_into(paster, "Or paste a link", link)
    expect(paster.get_by_role("textbox", name="Points")).to_have_value("4")
    assert (seen(paster), paster.url) == (seen(sender), link)


def test_a_fit_opens_from_the_address_bar(server, new_page):
    measured = load(ROOT / "tests" / "fixtures" / "format-1" / "measured.toml")
    sender = visit(new_page(), share_link(measured, View(), "measurements", server.url))
    sender.get_by_test_id("stButtonGroup").get_by_text("shrinkage", exact=True).click()
    type_into(sender, "Forecast for day", "400")
    sender.get_by_text("Table behind this chart").first.click()
    expect(sender.get_by_text("Download CSV")).to_be_visible()
    sent = seen(sender)
    assert "fit.day=400" in sender.url and "fit.multipliers=" in sender.url
    receiver = visit(new_page(), sender.url)
    expect(receiver.get_by_text("Download CSV")).to_be_visible()
    assert seen(receiver) == sent
