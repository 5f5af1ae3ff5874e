"""The web page shows what the picture shows. SVG says what that is."""

import math
import random
from xml.etree import ElementTree

import numpy as np
import pytest
from browser_page import BLUE, HEIGHT, ORANGE, WIDTH, Viewer, count
from PIL import Image
from playwright.sync_api import expect

SVG = "{http://www.w3.org/2000/svg}"
PALE = (220, 222, 225)
TEAMS = [f"Team {letter}" for letter in "ABCDEFGHIJKL"]


def open_teams_of_fifty(viewer: Viewer, *arguments: str):
    draw = random.Random(4).randrange
    edges = [(f"p{v}", f"p{v // 50 * 50 + draw(50)}") for v in range(600) for _ in range(5)]
    edges += [(f"p{draw(600)}", f"p{draw(600)}") for _ in range(60)]
    people = [(f"p{v}", TEAMS[v // 50]) for v in range(600)]
    tables = {"edges.csv": [("source", "target"), *edges], "people.csv": [("id", "team"), *people]}
    return viewer.open_tables(tables, "--color-by", "team", "-o", "graph.svg", *arguments)


def spots(picture: Image.Image, color) -> np.ndarray:
    return np.argwhere((np.asarray(picture) == color).all(axis=2))[:, ::-1]


def test_edges_have_the_pictures_widths_and_names_spare_the_arrowheads(viewer: Viewer) -> None:
    """Twelve arrows end at one hub, so that its name has no room beside it."""
    weights = [1, 4, 16] * 4
    places = [
        (round(100 * math.cos(at * math.pi / 6)), round(100 * math.sin(at * math.pi / 6)))
        for at in range(12)
    ]
    lines = [
        f'v{at} [pos="{x},{y}"]; v{at} -> Hub [weight={weights[at]}]'
        for at, (x, y) in enumerate(places)
    ]
    (viewer.folder / "star.gv").write_text('digraph { Hub [pos="0,0"]; ' + "; ".join(lines) + "}")
    page = viewer.open("-Kneato", "-n", "star.gv", "--theme", "light", "-o", "star.svg")
    groups = ElementTree.parse(viewer.folder / "star.svg").findall(f".//{SVG}g[@class='edge']")
    paths = [group.findall(f"{SVG}path")[-1] for group in groups]
    expected = [
        float(path.get("stroke-width", 1)) * float(path.get("stroke-opacity", 1)) for path in paths
    ]

    # The ink across an edge is its width times its opacity.
    ink = 255 - np.asarray(viewer.drawing().convert("L"), float)
    ys, xs = np.mgrid[:HEIGHT, :WIDTH] + 0.5 - np.array([HEIGHT / 2, WIDTH / 2])[:, None, None]
    sectors, radii = np.round(np.arctan2(-ys, xs) * 6 / np.pi) % 12, np.hypot(xs, ys)
    found = [ink[(sectors == at) & (abs(radii - 130) < 40)].sum() for at in range(12)]
    assert max(expected) > 3 * min(expected)
    assert np.divide(found, max(found)) == pytest.approx(
        np.divide(expected, max(expected)), abs=0.06
    )

    (x, y), width = viewer.written()["Hub"], page.evaluate("widths.Hub")
    name = (abs(xs + WIDTH / 2 - x - width / 2) < width / 2) & (abs(ys + HEIGHT / 2 - y) < 7)
    dot = radii[(np.asarray(viewer.drawing()) == BLUE).all(axis=2) & (radii < 50)].max()
    assert ink[(radii > dot + 3) & (radii < dot + 9)].mean() > 3 * ink[abs(radii - 60) < 5].mean()
    assert radii[name].min() > dot + 11


def test_repeated_edges_have_lanes_and_can_be_told_apart(viewer: Viewer) -> None:
    text = 'digraph { a [pos="0,0"]; b [pos="90,0"]; a -> b [kind=there]; b -> a [kind=back] }'
    (viewer.folder / "two.gv").write_text(text)
    page, kinds = viewer.open("-Kneato", "-n", "two.gv"), set()
    for side in (-1, 1):
        page.mouse.move(WIDTH / 2, 100)
        expect(page.locator("#tooltip")).to_be_hidden()
        page.mouse.move(WIDTH / 2, HEIGHT / 2 + 7 * side)
        expect(page.locator("#tooltip")).to_be_visible()
        kinds.add(page.locator("#tooltip dd").inner_text())
    assert kinds == {"there", "back"}


def test_dots_have_the_pictures_places_and_colours(viewer: Viewer) -> None:
    viewer.open_teams(
        "--highlight", "age>22", "-o", "graph.png", "--legend", "none", "--labels", "0"
    )

    def outline(picture: Image.Image) -> np.ndarray:
        """The middle of each colour's dots, measured by the distance between the first two."""
        middles = np.array([spots(picture, it).mean(axis=0) for it in (BLUE, ORANGE)])
        return (middles[1] - middles[0]) / np.hypot(*(middles[1] - middles[0]))

    still, drawn = Image.open(viewer.folder / "graph.png").convert("RGB"), viewer.drawing()
    assert outline(drawn) == pytest.approx(outline(still), abs=0.02)
    shares = [
        np.array([count(it, color) for color in (BLUE, ORANGE, PALE)]) for it in (still, drawn)
    ]
    assert shares[1] / shares[1].sum() == pytest.approx(shares[0] / shares[0].sum(), abs=0.04)


def test_a_highlight_shows_and_can_be_turned_off(viewer: Viewer) -> None:
    page = open_teams_of_fifty(viewer, "--highlight", "team=Team B")
    drawn = viewer.drawing()
    assert count(drawn, BLUE) == 0 < count(drawn, ORANGE) < count(drawn, PALE)
    named = [int(text[1:]) for text in viewer.written() if text[0] == "p"]
    assert named
    assert all(50 <= number < 100 for number in named)
    page.get_by_role("button", name="Highlight").click()
    drawn = viewer.drawing()
    assert count(drawn, BLUE) > 10 * count(drawn, PALE)


def test_regions_have_names_from_afar_and_vertices_close_up(viewer: Viewer) -> None:
    page = open_teams_of_fifty(viewer)
    groups = ElementTree.parse(viewer.folder / "graph.svg").findall(f".//{SVG}g[@class='region']")
    assert sorted(group.find(f"{SVG}text").text for group in groups) == TEAMS
    # Folded, the legend writes no names.
    page.get_by_role("button", name="team", exact=True).click()

    def names() -> tuple[list[str], int]:
        written = viewer.written()
        return sorted(written.keys() & TEAMS), sum(text[0] == "p" for text in written)

    regions, vertices = names()
    assert (regions, vertices < 6) == (TEAMS, True)
    for team, color in zip(TEAMS, (BLUE, ORANGE), strict=False):
        x, y = viewer.written()[team]
        assert math.dist((x + 30, y), np.median(spots(viewer.drawing(), color), axis=0)) < 70
    for _ in range(3):
        page.keyboard.press("+")
    regions, vertices = names()
    assert (regions, vertices > 15) == ([], True)

    viewer.follow('where=[{"key":"team","values":["Team C"]}]')
    page.get_by_role("button", name="team", exact=True).click()
    assert names()[0] == ["Team C"]


def test_filters_take_values_for_what_the_picture_does(viewer: Viewer) -> None:
    people = [
        (f"v{at}", f"{at % 3}", f"{at}" if at else "tbd", f"2020-0{at % 9 + 1}-01")
        for at in range(12)
    ]
    edges = [(f"v{at}", f"v{at + 1}") for at in range(11)]
    tables = {
        "edges.csv": [("source", "target"), *edges],
        "people.csv": [("id", "group", "age", "born"), *people],
    }
    for flags, group in [
        ([], "checkbox"),
        (["--color-by", "group", "--palette", "viridis"], "number"),
    ]:
        page = viewer.open_tables(tables, *flags)
        page.click("#filter")
        for key, kind in [("group", group), ("age", "number"), ("born", "date")]:
            page.get_by_label("Filter by an attribute").select_option(key)
            expect(page.locator(":focus")).to_have_attribute("type", kind)


def test_the_root_of_a_hierarchy_has_a_ring(viewer: Viewer) -> None:
    (viewer.folder / "staff.csv").write_text("id,manager\nBoss,\nAnn,Boss\nBob,Boss\nCy,Bob\n")
    page, rings = viewer.open("staff.csv", "--labels", "0"), {}
    for name in ("Boss", "Bob"):
        viewer.search(name)
        page.keyboard.press("Escape")
        page.locator("#fit").focus()
        middle = viewer.picture().crop(
            (WIDTH / 2 - 25, HEIGHT / 2 - 25, WIDTH / 2 + 25, HEIGHT / 2 + 25)
        )
        rings[name] = count(middle, (28, 34, 48))
    assert rings["Bob"] == 0 < rings["Boss"]


def test_sizes_that_were_asked_for_have_the_pictures_key(viewer: Viewer) -> None:
    viewer.open_teams("--size-by", "age", "-o", "graph.svg")
    texts = {it.text for it in ElementTree.parse(viewer.folder / "graph.svg").iter(f"{SVG}text")}
    assert {"age", "20.5", "25.5"} <= texts & set(viewer.written())
