"""The web page's address: what it keeps, for changed data too, and its earlier version."""

from itertools import pairwise
from urllib.parse import quote

import pytest
from browser_page import Viewer
from PIL import ImageChops
from playwright.sync_api import expect


def test_the_address_keeps_the_view_filters_and_selection(viewer: Viewer) -> None:
    page = viewer.open_teams()
    page.select_option("#coloring", "age")
    page.click("#filter")
    page.get_by_label("Edge weight, at least").fill("2")
    page.get_by_label("Filter by an attribute").select_option("team")
    page.get_by_role("checkbox", name="north").check()
    page.click("#filter")
    viewer.search("Dee")
    page.click("#grow")
    address = page.url
    page.keyboard.press("ArrowUp")
    page.wait_for_function("(old) => location.href !== old", arg=address)
    before, written = viewer.drawing(), viewer.written()
    page.reload()
    viewer.wait()
    expect(page.locator("#summary")).to_have_text("4 of 6 vertices, 2 of 5 edges")
    expect(page.locator("#details p")).to_have_text("2 others within 2 hops")
    assert viewer.written().keys() == written.keys()
    assert ImageChops.difference(before, viewer.drawing()).convert("L").getextrema()[1] < 8


@pytest.mark.parametrize(
    "junk",
    [
        "view=NaN_1&select=zzzz.-.5-zzzzzz&hops=-1",
        "where=[null]&only=x&color=%",
        "ids=-.x.&path=up&by=1&edges-where=3&weights=a_&isolate=",
        'where=[{"key":"age","values":7}]&id=Nobody&path=out&isolate-with=?',
    ],
)
def test_a_nonsensical_address_does_no_harm(viewer: Viewer, junk: str) -> None:
    page = viewer.open_teams()
    page.goto(f"{page.url}#{junk}")
    page.reload()
    viewer.wait()
    assert {"Ann", "Eli"} <= set(viewer.written())


def open_chain(viewer: Viewer, *first_rows: tuple[str, str]):
    """A path of 60 people in three teams, after some other rows."""
    ids = [f"{'Åsa & co' if at % 2 else 'Bo#=+'} {at}" for at in range(60)]
    people = [(name, "klm"[at // 20]) for at, name in enumerate(ids)]
    tables = {
        "edges.csv": [("source", "target"), *first_rows, *pairwise(ids)],
        "people.csv": [("id", "team"), *((row[0], "a") for row in first_rows), *people],
    }
    return viewer.open_tables(tables, "--color-by", "team")


@pytest.mark.parametrize("typed", ["co 33", "asa"])
def test_an_address_holds_when_a_row_is_added(viewer: Viewer, typed: str) -> None:
    page = open_chain(viewer)
    page.get_by_role("button", name="l", exact=True).click()
    page.fill("#search", typed)
    page.keyboard.press("Shift+Enter")
    address, card = page.url.partition("#")[2], page.inner_text("#details")
    selected = sorted(viewer.saved_rows("#save-vertices"))
    assert len(selected) == 1 + {"co 33": 3, "asa": 10}[typed]

    open_chain(viewer, ("New", "Newer"))
    viewer.follow(address)
    assert sorted(viewer.saved_rows("#save-vertices")) == selected
    assert sorted(page.inner_text("#details").split("\n")) == sorted(card.split("\n"))
    expect(page.get_by_role("button", name="l", exact=True)).to_have_attribute(
        "aria-pressed", "true"
    )
    assert "Åsa & co 33" in viewer.written()


def test_vertices_that_have_gone_are_counted(viewer: Viewer) -> None:
    page = viewer.open_teams()
    viewer.follow("id=Bob&id=Gone")
    expect(page.locator("#notice")).to_have_text("1 vertex of the link is not in this graph.")
    expect(page.locator("#details h2")).to_have_text("Bob")


def test_an_address_keeps_a_path_and_the_filters_of_edges(viewer: Viewer) -> None:
    page = viewer.open_teams("--directed")
    page.click("#filter")
    page.get_by_label("Filter edges by attribute").select_option("since")
    for value in ("y1", "y2"):
        page.get_by_role("checkbox", name=value).check()
    viewer.search("Dee")
    page.click("#connect")
    viewer.search("Bob")
    page.get_by_label("Direction of the path").select_option("in")
    page.get_by_label("What makes a path short").select_option("weight")
    viewer.follow(page.url.partition("#")[2])
    expect(page.locator("#summary")).to_have_text("6 vertices, 2 of 5 edges")
    expect(page.locator("#details h3").first).to_have_text("Shortest path: 2 steps, weight 5")


def test_a_new_address_wins_over_a_late_note_of_the_old_view(viewer: Viewer) -> None:
    page = viewer.open_teams()
    viewer.follow("id=Ann")
    page.evaluate("""() => {
        const old = location.href;
        location.hash = "id=Dee";
        history.replaceState(null, "", old);
    }""")
    expect(page.locator("#details h2")).to_have_text("Dee")
    assert "id=Dee" in page.url


def test_an_address_of_version_1_opens(viewer: Viewer) -> None:
    """It numbered vertices and categories, rounded weights, and took dates for texts."""
    ids = ["a", "b", "c", "d", "e", "f"]
    edges = [(*ends, f"{at}.123456789") for at, ends in enumerate(pairwise(ids))]
    people = [(it, "xy"[at == 5], f"2020-01-0{1 + (at == 0)}") for at, it in enumerate(ids)]
    tables = {
        "edges.csv": [("source", "target", "weight"), *edges],
        "people.csv": [("id", "team", "born"), *people],
    }
    page = viewer.open_tables(tables)
    where = quote('[{"key":"born","values":["2020-01-01"]}]')
    viewer.follow(
        f"view=2_0.1_0_0&color=team&weight=1.1234568_&where={where}&only=0&select=1-2.1&hops=0"
    )
    expect(page.locator("#summary")).to_have_text("5 of 6 vertices, 4 of 5 edges")
    assert sorted(page.locator("#details button").all_text_contents()) == ["b", "c", "e"]
    expect(page.get_by_role("button", name="x", exact=True)).to_have_attribute(
        "aria-pressed", "true"
    )
    assert "view=2_0.1_0_0" in page.url
    page.click("#filter")
    expect(page.get_by_role("checkbox", name="2020-01-01")).to_be_checked()
