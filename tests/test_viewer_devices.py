"""The web page on a phone, and with the keyboard alone."""

from itertools import combinations

import pytest
from browser_page import Viewer
from playwright.sync_api import Page, expect

PHONES = [(390, 844), (360, 640), (844, 390), (640, 360)]


@pytest.mark.parametrize("viewer", PHONES[:2], indirect=True, ids=str)
def test_a_tap_low_on_the_screen_only_opens_the_card(viewer: Viewer) -> None:
    (viewer.folder / "one.gv").write_text("graph { Ada [a=1, b=2, c=3]; Ada -- Ada }")
    page = viewer.open("one.gv")
    width, height = page.evaluate("[innerWidth, innerHeight]")
    page.evaluate("addEventListener('click', (event) => window.clicked?.push(event.target.id))")
    for above_bottom in (55, 100, 150):
        # A lone vertex is fitted to the middle of the window.
        page.keyboard.press("Escape")
        page.tap("#fit")
        page.mouse.move(width / 2, height / 2)
        page.mouse.down()
        page.mouse.move(width / 2, height - above_bottom)
        page.mouse.up()
        page.evaluate("window.clicked = []")
        page.touchscreen.tap(width / 2 + 9, height - above_bottom)
        expect(page.locator("#details h2")).to_have_text("Ada")
        assert page.evaluate("clicked") == ["overlay"]


@pytest.mark.parametrize("viewer", PHONES, indirect=True, ids=str)
@pytest.mark.parametrize(("button", "card"), [("#filter", "#filters"), ("#tabulate", "#table")])
def test_two_cards_are_usable_together(viewer: Viewer, button: str, card: str) -> None:
    page = viewer.open_teams()
    viewer.search("Cy")
    page.tap(button)
    boxes = [page.locator(it).bounding_box() for it in (card, "#selection", "header")]
    for a, b in combinations(boxes, 2):
        sides = [("x", "width"), ("y", "height")]
        assert any(a[at] + a[by] <= b[at] or b[at] + b[by] <= a[at] for at, by in sides)
    assert min(box["height"] for box in boxes[:2]) > 190
    assert "Cy" in viewer.written()
    for control in page.locator("header button:visible, #selection > * > button:visible").all():
        expect(control).to_be_in_viewport(ratio=0.99)
    if card == "#filters":
        page.get_by_label("Edge weight, at least").fill("3")
        expect(page.locator("#details .list p")).to_have_text("2 neighbours, 1 hidden")
    else:
        page.get_by_role("gridcell", name="Dee").tap()
        expect(page.locator("#details h2")).to_have_text("Dee")


def press(page: Page, *keys: str) -> str:
    """What then has the focus. That must show, and be in sight."""
    for key in keys:
        page.keyboard.press(key)
    focused = page.locator(":focus-visible")
    expect(focused).to_be_in_viewport()
    expect(focused).to_have_css("outline-style", "solid")
    return focused.evaluate("it => it.id || it.ariaLabel || it.textContent")


def test_tab_goes_along_the_top_then_through_the_cards(viewer: Viewer) -> None:
    page = viewer.open_teams()
    viewer.follow("id=Ann")
    order = [press(page, "Tab") for _ in range(20)]
    assert order == [
        *[
            "search",
            "coloring",
            "filter",
            "tabulate",
            "lasso",
            "zoom-in",
            "zoom-out",
            "fit",
            "save",
        ],
        *["overlay", "deselect", "Bob", "grow", "shrink", "connect", "save-vertices", "save-edges"],
        *["team", "north", "south"],
    ]


def test_the_focus_survives_every_card(viewer: Viewer) -> None:
    page = viewer.open_teams()
    assert press(page, "/", "c", "y", "Enter") == "selection"
    assert press(page, "Tab", "Tab") == "Dee"
    assert press(page, "Enter") == "selection"
    expect(page.locator("#details h2")).to_have_text("Dee")
    assert press(page, *["Tab"] * 4, "Enter") == "grow"
    assert press(page, "Enter") == "selection"
    assert press(page, "Tab", "Enter") == "overlay"
    expect(page.locator("#selection")).to_be_hidden()
    assert press(page, "/", "Escape") == "overlay"

    assert press(page, "f") == "filters"
    assert press(page, *["Tab"] * 4, "t") == ""
    press(page, "Space")
    expect(page.locator("#summary")).to_have_text("4 of 6 vertices, 3 of 5 edges")
    assert press(page, "Shift+Tab") == "Remove the filter by team"
    assert press(page, "Enter") == "filters"
    assert press(page, "Escape") == "filter"

    assert press(page, "t") == "grid"
    assert press(page, "Tab", "Enter") == "id"
    assert press(page, "Shift+Tab", "End", "ArrowUp", "Enter") == "grid"
    expect(page.locator("#details h2")).to_have_text("Dee")
    assert press(page, "p", "Home", "ArrowDown", "Enter") == "grid"
    expect(page.locator("#details h2")).to_have_text("From Dee to Ann")
    assert press(page, "Escape") == "tabulate"


def test_enter_selects_in_the_drawing(viewer: Viewer) -> None:
    page = viewer.open_teams()
    assert press(page, "/", "e", "l", "i", "Enter", "Escape") == "overlay"
    press(page, "Enter")
    expect(page.locator("#details h2")).to_have_text("Eli")
    press(page, "Escape", "0", "l", "Enter")
    expect(page.locator("#details h2")).to_have_text("6 vertices")
