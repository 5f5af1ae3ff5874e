"""The web page: what connects two vertices, against NetworkX."""

import random

import networkx as nx
import pytest
from browser_page import HEIGHT, WIDTH, Viewer
from playwright.sync_api import expect

GO_TO = """(fragment) => new Promise((done) => {
    addEventListener("hashchange", done);
    location.hash = fragment;
})"""


@pytest.mark.parametrize("by", ["", "weight", "km"])
def test_paths_are_shortest_and_neighbours_common(viewer: Viewer, by: str) -> None:
    draw, graph = random.Random(3), nx.MultiDiGraph()
    for _ in range(170):
        tail, head = (f"v{draw.randrange(60)}" for _ in range(2))
        graph.add_edge(tail, head, weight=draw.randint(1, 30), km=draw.randrange(40) / 4)
    edges = [(a, b, str(it["weight"]), str(it["km"])) for a, b, it in graph.edges(data=True)]
    tables = {
        "edges.csv": [("source", "target", "weight", "km"), *edges],
        "people.csv": [("id", "x")],
    }
    page = viewer.open_tables(tables, "--directed")
    ways = {
        "out": graph,
        "in": graph.reverse(),
        "both": nx.MultiGraph(list(graph.edges(data=True))),
    }
    outcomes = set()
    for _ in range(12):
        start, end = draw.sample(sorted(graph), 2)
        common = sorted(nx.common_neighbors(nx.Graph(graph), start, end))
        for follow, way in ways.items():
            page.evaluate(GO_TO, f"id={start}&id={end}&path={follow}&by={by}")
            *path, neighbours = (
                it.locator("button").all_text_contents()
                for it in page.locator("#details .list").all()
            )
            heading = page.locator("#details h3").first.inner_text()
            assert sorted(neighbours) == common
            outcomes.add((bool(path), bool(common)))
            if not nx.has_path(way, start, end):
                assert (heading, path) == ("No path", [])
                continue
            (steps,) = path
            least = nx.shortest_path_length(way, start, end, by or None)
            assert (steps[0], steps[-1], nx.is_path(way, steps)) == (start, end, True)
            assert (nx.path_weight(way, steps, by) if by else len(steps) - 1) == least
            assert (f"{by} {least:g}" if by else f": {least} step") in heading
    assert {(True, True), (True, False), (False, False)} <= outcomes


def test_a_path_is_chosen_drawn_and_saved(viewer: Viewer) -> None:
    page = viewer.open_teams()
    viewer.search("Eli")
    page.keyboard.press("Escape")
    page.mouse.click(WIDTH / 2, HEIGHT / 2)
    page.get_by_role("button", name="Path to").click()
    viewer.search("Bob")
    expect(page.locator("#details h2")).to_have_text("From Eli to Bob")
    expect(page.locator("#details small")).to_have_text(
        ["weight 4 · since y3", "weight 3 · since y2", "weight 2 · since y1"]
    )
    assert set(viewer.written()) - {"team", "north", "south"} == {"Eli", "Dee", "Cy", "Bob"}
    hops = [(row[0], row[2]) for row in viewer.saved_rows("#save-vertices")[1:]]
    assert hops == [("Eli", "0"), ("Dee", "1"), ("Cy", "2"), ("Bob", "3")]


def test_the_card_says_why_there_is_no_path(viewer: Viewer) -> None:
    (viewer.folder / "graph.gv").write_text("digraph { a -> b [weight=1]; b -> c [weight=5]; d }")
    page = viewer.open("graph.gv")
    for address, why in [
        ("id=c&id=a&path=out", "connected, but not in this direction"),
        ("id=a&id=c&path=out&weights=2_", "connected only through what is hidden"),
        ("id=a&id=d&path=both", "not connected"),
    ]:
        viewer.follow(address)
        expect(page.locator("#details p")).to_have_text(f"They are {why}.")


def test_a_road_map_is_measured_by_its_lengths(viewer: Viewer) -> None:
    (viewer.folder / "roads.csv").write_text("from,to,distance\na,b,9\na,c,2\nc,b,3\n")
    page = viewer.open("roads.csv")
    viewer.follow("id=a&id=b")
    page.get_by_role("button", name="Path").click()
    expect(page.locator("#details h3").first).to_have_text("Shortest path: 2 steps, distance 5")
