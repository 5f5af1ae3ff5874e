"""The web page: the legend, filters, selections, edges and the address."""

import csv
import random
from itertools import pairwise

import pytest
from browser_page import HEIGHT, WIDTH, Viewer
from PIL import Image, ImageChops
from playwright.sync_api import Page, expect

FORMULA = "=SUM(1,2)"
BLUE, ORANGE = (0, 114, 178), (230, 159, 0)


def open_teams(viewer: Viewer, *arguments: str) -> Page:
    """A path of six people, in two teams, whose ties weigh 1 to 5."""
    names = ["Ann", "Bob", "Cy", "Dee", "Eli", FORMULA]
    edges = [(a, b, f"{at + 1}", f"y{at}") for at, (a, b) in enumerate(pairwise(names))]
    people = [
        (name, "north" if at < 4 else "south", f"{20.5 + at}") for at, name in enumerate(names)
    ]
    tables: dict[str, list[tuple[str, ...]]] = {
        "edges.csv": [("source", "target", "weight", "since"), *edges],
        "people.csv": [("id", "team", "age"), *people],
    }
    return viewer.open_tables(tables, "--color-by", "team", *arguments)


def names(viewer: Viewer) -> set[str]:
    return set(viewer.written()) - {"team", "north", "south"}


def drawing(viewer: Viewer) -> Image.Image:
    """The dots and edges, without anything that lies over them."""
    style = viewer.page.add_style_tag(content="body > :not(#drawing) { opacity: 0 }")
    picture = viewer.picture()
    style.evaluate("element => element.remove()")
    return picture


def count(picture: Image.Image, color: tuple[int, int, int]) -> int:
    colors = picture.getcolors(picture.width * picture.height) or []
    return sum(number for number, found in colors if found == color)


def saved_rows(page: Page, button: str) -> list[list[str]]:
    with page.expect_download() as download:
        page.click(button)
    with download.value.path().open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_the_legend_isolates_a_category(viewer: Viewer) -> None:
    page = open_teams(viewer)
    south = page.get_by_role("button", name="south")
    south.click()
    assert names(viewer) == {"Eli", FORMULA}
    assert count(drawing(viewer), BLUE) == 0 < count(drawing(viewer), ORANGE)
    page.get_by_role("button", name="north").click(modifiers=["Shift"])
    assert len(names(viewer)) == 6
    south.click()
    south.click()
    assert len(names(viewer)) == 6
    assert "only" not in page.url


def test_filters_by_degree_weight_and_attributes_combine(viewer: Viewer) -> None:
    page = open_teams(viewer)
    summary = page.locator("#summary")
    page.click("#filter")
    page.get_by_label("Edge weight, at least").fill("3")
    expect(summary).to_have_text("6 vertices, 3 of 5 edges")
    page.get_by_label("Degree, slider").press("End")
    expect(summary).to_have_text("4 of 6 vertices, 2 of 5 edges")
    page.get_by_label("Filter by an attribute").select_option("team")
    page.get_by_role("checkbox", name="north").check()
    page.get_by_label("Filter by an attribute").select_option("age")
    page.get_by_label("age, at least").fill("22.5")
    expect(summary).to_have_text("2 of 6 vertices, 1 of 5 edges")
    assert count(drawing(viewer), ORANGE) == 0
    page.get_by_role("button", name="Reset").click()
    expect(summary).to_have_text("6 vertices, 5 edges")


def test_search_finds_the_holders_of_a_value(viewer: Viewer) -> None:
    page = open_teams(viewer)
    page.fill("#search", "SOU")
    expect(page.locator("#matches button")).to_have_text(["team: south (2)"])
    page.keyboard.press("Enter")
    expect(page.locator("#details h2")).to_have_text("2 vertices")
    assert names(viewer) == {"Eli", FORMULA}


def test_a_selection_grows_by_hops_and_is_saved_without_formulas(viewer: Viewer) -> None:
    page = open_teams(viewer)
    viewer.search("Dee")
    assert names(viewer) == {"Cy", "Dee", "Eli"}
    page.click("#grow")
    page.keyboard.press("]")
    expect(page.locator("#grow")).to_be_disabled()
    page.click("#shrink")
    header, *rows = saved_rows(page, "#save-vertices")
    assert header == ["id", "degree", "hops", "age", "team"]
    assert {row[0]: row[2] for row in rows} == {
        "Bob": "2",
        "Cy": "1",
        "Dee": "0",
        "Eli": "1",
        f"'{FORMULA}": "2",
    }
    assert saved_rows(page, "#save-edges")[:2] == [
        ["source", "target", "weight", "since"],
        ["Bob", "Cy", "2", "y1"],
    ]


def test_a_lasso_selects_what_it_encloses(viewer: Viewer) -> None:
    page = open_teams(viewer)
    viewer.search("Cy")
    page.keyboard.press("Escape")
    page.click("#lasso")
    # From between Cy, who is in the middle, and the neighbour on the left, round all to the right.
    page.mouse.move(WIDTH / 2 - 25, 70)
    page.mouse.down()
    for x, y in [(WIDTH - 5, 70), (WIDTH - 5, HEIGHT - 5), (WIDTH / 2 - 25, HEIGHT - 5)]:
        page.mouse.move(x, y, steps=3)
    expected = {name for name, (x, _) in viewer.written().items() if x > WIDTH / 2 - 55}
    page.mouse.up()
    caught = set(page.locator("#details button").all_text_contents())
    assert caught == expected - {"team", "north", "south"}
    assert "Cy" in caught
    assert len(caught & {"Bob", "Dee"}) == 1


def test_hovering_an_edge_shows_its_weight_and_attributes(viewer: Viewer) -> None:
    text = 'digraph { a [pos="0,0"]; b [pos="90,60"]; a -> b [weight=2.5, kind="<b>x"] }'
    (viewer.folder / "edge.gv").write_text(text)
    page = viewer.open("-Kneato", "-n", "edge.gv")
    page.mouse.move(WIDTH / 2, HEIGHT / 2 + 2)
    expect(page.locator("#tooltip > h2, #tooltip dd")).to_have_text(["a → b", "2.5", "<b>x"])
    page.mouse.move(WIDTH / 2, HEIGHT / 2 + 40)
    expect(page.locator("#tooltip")).to_be_hidden()


def test_the_address_keeps_the_view_filters_and_selection(viewer: Viewer) -> None:
    page = open_teams(viewer)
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
    before, written = drawing(viewer), viewer.written()
    page.reload()
    viewer.wait()
    expect(page.locator("#summary")).to_have_text("4 of 6 vertices, 2 of 5 edges")
    expect(page.locator("#details p")).to_have_text("2 others within 2 hops")
    assert viewer.written().keys() == written.keys()
    assert ImageChops.difference(before, drawing(viewer)).convert("L").getextrema()[1] < 8


@pytest.mark.parametrize(
    "junk", ["view=NaN_1&select=zzzz.-.5-zzzzzz&hops=-1", "where=[null]&only=x&color=%"]
)
def test_a_nonsensical_address_does_no_harm(viewer: Viewer, junk: str) -> None:
    page = open_teams(viewer)
    page.goto(f"{page.url}#{junk}")
    page.reload()
    viewer.wait()
    assert len(names(viewer)) == 6


def test_names_hide_no_dots_and_the_card_no_selection(viewer: Viewer) -> None:
    page = viewer.open("--example", "hubs:900", "--color-by", "component")
    page.keyboard.press("+")
    dots, widths = drawing(viewer), page.evaluate("widths")
    labels = {text: at for text, at in viewer.written().items() if text.isdigit()}
    assert len(labels) >= 10
    for text, (x, y) in labels.items():
        assert count(dots.crop((x + 1, y - 6, x + widths[text] - 1, y + 6)), BLUE) == 0, text

    viewer.search("0")
    page.click("#grow")
    card = page.locator("#selection").bounding_box()
    assert card
    box = (card["x"], card["y"], card["x"] + card["width"], card["y"] + card["height"])
    assert count(drawing(viewer).crop(box), BLUE) == 0 < count(drawing(viewer), BLUE)


def test_bundles_gather_the_edges_between_two_groups(viewer: Viewer) -> None:
    draw = random.Random(1).randrange
    places = [f'{v} [pos="{v // 300 * 900 + draw(300)},{draw(300)}"]' for v in range(600)]
    within = [f"{v}--{v // 300 * 300 + draw(300)}" for v in range(600) for _ in range(12)]
    between = [f"{v}--{300 + draw(300)}" for v in range(300)]
    (viewer.folder / "two.gv").write_text("graph {" + "\n".join(places + within + between) + "}")
    page = viewer.open("-Kneato", "-n", "two.gv", "--bundle")

    def breadth() -> int:
        column = drawing(viewer).crop((WIDTH // 2, 0, WIDTH // 2 + 1, HEIGHT)).convert("L")
        return sum(column.histogram()[:250])

    bundled = breadth()
    page.mouse.move(WIDTH / 2, HEIGHT / 2)
    expect(page.locator("#tooltip h2")).to_contain_text("\N{EN DASH}")
    page.click("#bundle")
    assert 0 < bundled < breadth() / 4
