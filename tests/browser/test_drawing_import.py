from playwright.sync_api import expect

from tests.browser.driving import address_holds, choose, press, settle, visit
from tests.drafting import beam
from tests.hostile import BAIT

LAYER = "**b** $x$ [a](z.z) <a href=z.z>e"
TIE = "Shape 2 (320 × 820): touching, holding or within another shape. Void or not?"
CORE = "Shape 3 (200 × 200): touching, holding or within another shape. Void or not?"


def test_a_drawing_is_asked_about_changed_and_used(server, new_page):
    sheet = beam().box(40, 40, 320, 820).circles(200, (200, 450), layer="odd")
    content = sheet.saved().replace(b"\nodd\n", f"\n{LAYER}\n".encode())
    page = visit(new_page(), f"{server.url}/section?example=reference-beam")
    page.get_by_text("Import the outline").click()
    upload = {"name": "g.dxf", "mimeType": "image/vnd.dxf", "buffer": content}
    page.locator("[data-testid=stMain] input[type=file]").set_input_files(upload)
    expect(page.get_by_text("Void or not?")).to_have_count(2)
    expect(page.get_by_role("button", name="Use this section")).to_have_count(0)

    choose(page, TIE, "Not a void")
    choose(page, CORE, "Void")
    expect(page.get_by_text("Voids 1")).to_be_visible()
    expect(page.get_by_role("listitem").filter(has_text="**b** $x$")).to_be_visible()
    expect(page.locator(f"a[href*='{BAIT}']")).to_have_count(0)
    choose(page, "Change a shape or layer", "Layer 0 (2 shapes)")
    choose(page, "Its role", "Outline")
    expect(page.get_by_text("shapes 1-2 on layer 0; as you chose")).to_be_visible()
    press(page, "Back to the first guess")
    expect(page.get_by_text("Void or not?")).to_have_count(2)
    settle(page)

    choose(page, TIE, "Not a void")
    choose(page, CORE, "Void")
    expect(page.get_by_text("The project stays valid")).to_be_visible()
    settle(page)
    press(page, "Use this section")
    address_holds(page, lambda project: len(project.parts["beam"].holes) == 1)
    expect(page.get_by_text("The part now has this section")).to_be_visible()
