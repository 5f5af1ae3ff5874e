"""The web page: the legend, filters, selections, search and edges."""

import codecs
import random
import subprocess
from itertools import pairwise

import pytest
from browser_page import BLUE, FORMULA, HEIGHT, ORANGE, WIDTH, Viewer, count
from playwright.sync_api import expect


def names(viewer: Viewer) -> set[str]:
    return set(viewer.written()) - {"team", "north", "south"}


def test_the_legend_isolates_a_category(viewer: Viewer) -> None:
    page = viewer.open_teams()
    south = page.get_by_role("button", name="south")
    south.click()
    assert names(viewer) == {"Eli", FORMULA}
    assert count(viewer.drawing(), BLUE) == 0 < count(viewer.drawing(), ORANGE)
    page.get_by_role("button", name="north").click(modifiers=["Shift"])
    assert len(names(viewer)) == 6
    south.click()
    south.click()
    assert len(names(viewer)) == 6
    assert "only" not in page.url


def test_filters_by_degree_weight_and_attributes_combine(viewer: Viewer) -> None:
    page = viewer.open_teams()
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
    assert count(viewer.drawing(), ORANGE) == 0
    page.get_by_role("button", name="Reset").click()
    expect(summary).to_have_text("6 vertices, 5 edges")


def test_search_finds_the_holders_of_a_value(viewer: Viewer) -> None:
    page = viewer.open_teams()
    page.fill("#search", "SOU")
    expect(page.locator("#matches button")).to_have_text(["team: south (2)"])
    page.keyboard.press("Enter")
    expect(page.locator("#details h2")).to_have_text("2 vertices")
    assert names(viewer) == {"Eli", FORMULA}


def test_a_selection_grows_by_hops_and_is_saved_without_formulas(viewer: Viewer) -> None:
    page = viewer.open_teams()
    viewer.search("Dee")
    assert names(viewer) == {"Cy", "Dee", "Eli"}
    page.click("#grow")
    page.keyboard.press("]")
    expect(page.locator("#grow")).to_be_disabled()
    page.click("#shrink")
    header, *rows = viewer.saved_rows("#save-vertices")
    assert header == ["id", "degree", "hops", "age", "team"]
    assert {row[0]: row[2] for row in rows} == {
        "Bob": "2",
        "Cy": "1",
        "Dee": "0",
        "Eli": "1",
        f"'{FORMULA}": "2",
    }
    assert viewer.saved_rows("#save-edges")[:2] == [
        ["source", "target", "weight", "since"],
        ["Bob", "Cy", "2", "y1"],
    ]


def test_a_lasso_selects_what_it_encloses(viewer: Viewer) -> None:
    page = viewer.open_teams()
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


def test_names_hide_no_dots_and_the_card_no_selection(viewer: Viewer) -> None:
    page = viewer.open("--example", "hubs:900", "--color-by", "component")
    page.keyboard.press("+")
    dots, widths = viewer.drawing(), page.evaluate("widths")
    labels = {text: at for text, at in viewer.written().items() if text.isdigit()}
    assert len(labels) >= 10
    for text, (x, y) in labels.items():
        assert count(dots.crop((x + 1, y - 6, x + widths[text] - 1, y + 6)), BLUE) == 0, text

    viewer.search("0")
    page.click("#grow")
    card = page.locator("#selection").bounding_box()
    assert card
    box = (card["x"], card["y"], card["x"] + card["width"], card["y"] + card["height"])
    assert count(viewer.drawing().crop(box), BLUE) == 0 < count(viewer.drawing(), BLUE)


def test_bundles_gather_the_edges_between_two_groups(viewer: Viewer) -> None:
    draw = random.Random(1).randrange
    places = [f'{v} [pos="{v // 300 * 900 + draw(300)},{draw(300)}"]' for v in range(600)]
    within = [f"{v}--{v // 300 * 300 + draw(300)}" for v in range(600) for _ in range(12)]
    between = [f"{v}--{300 + draw(300)}" for v in range(300)]
    (viewer.folder / "two.gv").write_text("graph {" + "\n".join(places + within + between) + "}")
    page = viewer.open("-Kneato", "-n", "two.gv", "--bundle")

    def breadth() -> int:
        column = viewer.drawing().crop((WIDTH // 2, 0, WIDTH // 2 + 1, HEIGHT)).convert("L")
        return sum(column.histogram()[:250])

    bundled = breadth()
    page.mouse.move(WIDTH / 2, HEIGHT / 2)
    expect(page.locator("#tooltip h2")).to_contain_text("\N{EN DASH}")
    page.click("#bundle")
    assert 0 < bundled < breadth() / 4


def test_only_vertices_that_pass_the_filters_are_selected_and_saved(viewer: Viewer) -> None:
    page = viewer.open_teams()
    page.click("#filter")
    page.get_by_label("Filter by an attribute").select_option("age")
    page.get_by_label("age, at least").fill("22")
    viewer.search("north")
    expect(page.locator("#details h2, #details p")).to_have_text(
        ["2 vertices", "1 edge; 2 more vertices are hidden"]
    )
    assert sorted(row[0] for row in viewer.saved_rows("#save-vertices")) == ["Cy", "Dee", "id"]
    viewer.search("Ann")
    expect(page.locator("#details h3")).to_have_text("Hidden by the filters")
    expect(page.locator("#save-vertices")).to_be_disabled()


def test_a_card_lists_all_edges_and_counts_the_hidden_ones(viewer: Viewer) -> None:
    edges = [("a", "b", "2", "x"), ("b", "a", "3", ""), ("c", "a", "9", "y"), ("a", "a", "1", "")]
    tables = {
        "edges.csv": [("source", "target", "weight", "kind"), *edges],
        "people.csv": [("id", "team"), ("a", "inside"), ("b", "outside"), ("c", "outside")],
    }
    page = viewer.open_tables(tables, "--directed", "--color-by", "team")
    viewer.search("a")
    expect(page.locator("#details .list p")).to_have_text("2 neighbours; 4 edges")
    expect(page.locator("#details .list :is(button, small)")).to_have_text(
        [
            *["c", "← in · weight 9 · kind y"],
            *["b", "→ out · weight 2 · kind x", "← in · weight 3"],
            *["a", "↻ loop · weight 1"],
        ]
    )
    page.get_by_role("button", name="inside").click()
    viewer.search("a")
    expect(page.locator("#details .list p")).to_have_text(
        "2 neighbours, 2 hidden; 4 edges, 3 hidden"
    )
    expect(page.locator("#details .hidden button")).to_have_text(["c", "b"])


def test_saved_weights_are_exact_and_excel_reads_the_accents(viewer: Viewer) -> None:
    weights = ["123456789", "0.1", "0.30000000000000004", "-1e-7", "9007199254740991"]
    edges = [("Zoë", f"Søren {at}", weight) for at, weight in enumerate(weights)]
    tables = {"edges.csv": [("source", "target", "weight"), *edges], "people.csv": [("id", "x")]}
    viewer.open_tables(tables)
    viewer.search("zoe")
    assert viewer.saved("#save-edges").startswith(codecs.BOM_UTF8 + b"source,target,weight")
    assert [tuple(row) for row in viewer.saved_rows("#save-edges")[1:]] == edges


@pytest.mark.parametrize(
    ("source", "target"), [("محمد", "سارة"), ("דוד", "Ann"), ("Ann", "12 سارة")]
)
def test_the_arrow_points_at_the_target_in_any_script(viewer: Viewer, source, target) -> None:
    text = (
        f'digraph {{ "{source}" [pos="0,0"]; "{target}" [pos="90,60"]; "{source}" -> "{target}" }}'
    )
    (viewer.folder / "edge.gv").write_text(text)
    page = viewer.open("-Kneato", "-n", "edge.gv")
    page.mouse.move(WIDTH / 2, HEIGHT / 2)
    expect(page.locator("#tooltip h2")).to_have_text(f"{source} → {target}")
    lefts = """(heading) => [...heading.childNodes].map((node) => {
        const range = new Range();
        range.selectNodeContents(node);
        return range.getBoundingClientRect().x;
    })"""
    tail, arrow, head = page.locator("#tooltip h2").evaluate(lefts)
    assert tail < arrow < head


def test_search_folds_letters_and_takes_words_in_any_order(viewer: Viewer) -> None:
    people = ["Søren Ångström", "Łukasz Nowak", "Anna Strauß", "Đorđe Ilić", "Smith, John"]
    tables = {"edges.csv": [("source", "target"), *pairwise(people)], "people.csv": [("id", "x")]}
    page = viewer.open_tables(tables)
    for person, typed in zip(
        people, ["soren", "nowak lukasz", "STRAUSS an", "ilic, dorde", "john smith"], strict=True
    ):
        page.fill("#search", typed)
        expect(page.locator("#matches button")).to_have_text([person])
    page.fill("#search", "soren nowak")
    expect(page.locator("#matches")).to_have_text("No such vertex")


def test_search_counts_all_matches_and_selects_them(viewer: Viewer) -> None:
    ids = [f"{'oak' if at < 200 else 'elm'} {at}" for at in range(400)]
    people = [(name, f"{at} Oak Road" if 190 <= at < 263 else "") for at, name in enumerate(ids)]
    tables = {
        "edges.csv": [("source", "target"), *pairwise(ids)],
        "people.csv": [("id", "street"), *people],
    }
    page = viewer.open_tables(tables)
    page.fill("#search", "oak")
    expect(page.locator("#matches p")).to_have_text("263 vertices match")
    page.get_by_role("option", name="Select all 263").click()
    expect(page.locator("#details h2")).to_have_text("263 vertices")
    for _ in range(2):
        page.get_by_role("button", name="Show more").click()
    assert sorted(page.locator("#details button").all_text_contents()) == sorted(ids[:263])


def test_edge_filters_keep_what_the_commands_tests_keep(viewer: Viewer) -> None:
    draw = random.Random(2)
    forms = ["2024-{:02}-{:02}", "2024/{}/{} 23:59", "2024-{:02}-{:02}T00:30:00+01:00", "unknown"]
    edges = [
        (
            *(str(end) for end in draw.sample(range(40), 2)),
            draw.choice(forms).format(draw.randint(2, 4), draw.choice([1, 15, 28])),
            draw.choice(["call", " call", "mail", ""]),
            draw.choice(["0.5", "1e1", "12", "n/a"]),
        )
        for _ in range(400)
    ]
    header = ("source", "target", "sent", "kind", "minutes")
    page = viewer.open_tables({"edges.csv": [header, *edges], "people.csv": [("id", "x")]})
    page.click("#filter")
    tests: list[str] = []

    def check(test: str) -> None:
        tests.extend(["--edges-where", test])
        command = [viewer.hexfdp, "edges.csv", *tests, "-Tgexf"]
        kept = subprocess.run(command, cwd=viewer.folder, check=True, capture_output=True).stdout
        expect(page.locator("#summary")).to_contain_text(f", {kept.count(b'<edge ')} of 400 edges")

    for key in header[2:]:
        page.get_by_label("Filter edges by attribute").select_option(key)
    page.get_by_label("sent, from").fill("2024-02-15")
    check("sent>=2024-02-15")
    page.get_by_label("sent, to").fill("2024-04-01")
    check("sent<=2024-04-01")
    page.get_by_role("checkbox", name="call").check()
    check("kind=call")
    page.get_by_label("minutes, at most").fill("10")
    check("minutes<=10")


def test_vertices_that_lose_their_edges_can_be_hidden(viewer: Viewer) -> None:
    page = viewer.open_teams()
    page.click("#filter")
    page.get_by_label("Edge weight, at least").fill("4")
    page.get_by_label("Hide vertices without edges").check()
    expect(page.locator("#summary")).to_have_text("3 of 6 vertices, 2 of 5 edges")
    assert names(viewer) == {"Dee", "Eli", FORMULA}


def test_search_takes_words_from_several_attributes_and_tells_namesakes(viewer: Viewer) -> None:
    people = [("1", "Pat O\N{RIGHT SINGLE QUOTATION MARK}Brien", "Legal")]
    people += [("2", "Jo Ito", "Legal"), ("3", "Jo Ito", "Sales")]
    tables = {
        "edges.csv": [("source", "target"), *pairwise("123")],
        "people.csv": [("id", "name", "team"), *people],
    }
    page = viewer.open_tables(tables)
    for typed, found in [
        ("o'brien", [people[0][1]]),
        ("legal jo", ["Jo Ito"]),
        ("jo", ["Jo Ito 2", "Jo Ito 3", "name: Jo Ito (2)"]),
    ]:
        page.fill("#search", typed)
        expect(page.locator("#matches button")).to_have_text(found)


def test_times_within_a_month_are_filtered_to_the_minute(viewer: Viewer) -> None:
    times = ["2024-03-01 08:00", "2024-03-02 00:10", "2024-03-02 23:59:30", "2024-03-04 16:00"]
    edges = [(*ends, time) for ends, time in zip(pairwise("abcde"), times, strict=True)]
    tables = {"edges.csv": [("source", "target", "sent"), *edges], "people.csv": [("id", "x")]}
    page = viewer.open_tables(tables)
    page.click("#filter")
    page.get_by_label("Filter edges by attribute").select_option("sent")
    # Whoever changes only the days gets them whole.
    for field in (page.get_by_label("sent, from"), page.get_by_label("sent, to")):
        field.fill("2024-03-02" + field.input_value()[10:])
    expect(page.locator("#summary")).to_have_text("5 vertices, 2 of 4 edges")
    page.get_by_label("sent, from").fill("2024-03-02T00:11")
    expect(page.locator("#summary")).to_have_text("5 vertices, 1 of 4 edges")
