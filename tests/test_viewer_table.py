"""The web page's table."""

from itertools import pairwise

from browser_page import FORMULA, HOSTILE, Viewer
from playwright.sync_api import Page, expect

SAVE = "#table button:text-is('Save CSV')"


def first_cells(page: Page) -> list[str]:
    return page.locator("#rows > * > :first-child").all_text_contents()


def sort_by(page: Page, column: str) -> list[str]:
    page.locator("#headings").get_by_text(column, exact=True).click()
    return first_cells(page)


def test_columns_sort_by_their_kind_with_missing_values_last(viewer: Viewer) -> None:
    people = [
        ("a", "9.5", "2020/10/1", "room 10"),
        ("b", "n/a", "2020-9-30 12:00", "Room 9"),
        ("c", "1e2", "", HOSTILE),
        ("d", "-20", "2021-01-01", ""),
    ]
    tables = {
        "edges.csv": [("source", "target"), *pairwise("abcd")],
        "people.csv": [("id", "score", "born", "place"), *people],
    }
    page = viewer.open_tables(tables)
    page.click("#tabulate")
    orders = ["".join(sort_by(page, name)) for name in ["score", "score", "born", "born", "place"]]
    assert orders == ["cadb", "dacb", "badc", "dabc", "cbad"]
    assert page.locator("img").count() == 0
    header, *rows = viewer.saved_rows(SAVE)
    assert header == ["id", "degree", "born", "place", "score"]
    assert rows[0] == ["c", "2", "", HOSTILE, "1e2"]
    assert [row[0] for row in rows] == list("cbad")


def test_dates_that_a_palette_makes_categories_still_sort(viewer: Viewer) -> None:
    tables = {
        "edges.csv": [("source", "target"), *pairwise("abc")],
        "people.csv": [
            ("id", "born"),
            ("a", "2020-02-01"),
            ("b", "2020-03-01"),
            ("c", "2020-01-01"),
        ],
    }
    page = viewer.open_tables(tables, "--color-by", "born", "--palette", "categories")
    page.click("#tabulate")
    assert sort_by(page, "born") == list("cab")


def test_computed_columns_equal_the_commands(viewer: Viewer) -> None:
    text = "source,target,weight\na,b,0.1\nb,a,0.2\na,a,7\nc,a,-4\nc,b,1\n"
    (viewer.folder / "edges.csv").write_text(text)
    keys = ["degree", "in-degree", "out-degree", "strength"]
    viewer.make("edges.csv", "--directed", "--export", ",".join(keys), "-o", "keys.csv")
    header, *rows = (it.split(",") for it in (viewer.folder / "keys.csv").read_text().splitlines())
    expected = [[row[0], *(f"{float(row[header.index(key)]):g}" for key in keys)] for row in rows]
    viewer.open("edges.csv", "--directed").click("#tabulate")
    assert sorted(viewer.saved_rows(SAVE)) == [*expected, ["id", *keys]]


def test_the_table_and_the_drawing_follow_each_other(viewer: Viewer) -> None:
    page = viewer.open_teams()
    page.click("#tabulate")
    page.get_by_role("gridcell", name="Cy").click()
    expect(page.locator("#details h2")).to_have_text("Cy")
    assert {"Bob", "Cy", "Dee"} == set(viewer.written()) - {"team", "north", "south"}
    selected = page.locator("#rows [aria-selected=true] > :first-child")
    assert sorted(selected.all_text_contents()) == ["Bob", "Cy", "Dee"]
    page.locator("#details").get_by_role("button", name="Bob").hover()
    expect(page.locator("#rows .pointed > :first-child")).to_have_text("Bob")

    page.get_by_role("button", name="south").click()
    assert sorted(first_cells(page)) == [FORMULA, "Eli"]
    page.get_by_role("button", name="south").click()
    viewer.search("north")
    expect(page.get_by_label("Which rows")).to_have_value("Selected")
    # The list stays while one steps through it.
    page.get_by_role("gridcell", name="Ann").click()
    expect(page.locator("#details h2")).to_have_text("Ann")
    assert sorted(first_cells(page)) == ["Ann", "Bob", "Cy", "Dee"]


def test_edges_are_listed_too(viewer: Viewer) -> None:
    page = viewer.open_teams()
    page.click("#tabulate")
    page.get_by_label("Rows of").select_option("edges")
    assert sort_by(page, "weight") == ["Eli", "Dee", "Cy", "Bob", "Ann"]
    assert viewer.saved_rows(SAVE)[1] == ["Eli", f"'{FORMULA}", "5", "y4"]
    page.get_by_role("gridcell", name="y1").click()
    assert sorted(page.locator("#details button").all_text_contents()) == ["Bob", "Cy"]


def test_of_many_rows_only_those_in_sight_exist(viewer: Viewer) -> None:
    """At 26 pixels each, they are more than one element can be tall."""
    count = 400_000
    lines = [f'{v} [pos="{v % 700},{v // 700}"]' for v in range(count)]
    (viewer.folder / "large.gv").write_text("graph {\n" + "\n".join(lines) + "}")
    page = viewer.open("-Kneato", "-n", "large.gv", "--dot-scale", "0")
    page.click("#tabulate")
    assert sort_by(page, "id")[:3] == ["0", "1", "2"]
    page.locator("#grid").evaluate("grid => grid.scrollTop = grid.scrollHeight")
    expect(page.get_by_role("gridcell", name=str(count - 1))).to_be_in_viewport(ratio=0.9)
    viewer.search("123456")
    expect(page.get_by_role("gridcell", name="123456")).to_be_in_viewport(ratio=0.9)
    rows = [int(text) for text in first_cells(page)]
    assert rows == list(range(rows[0], rows[0] + len(rows)))
    assert len(rows) < 50
