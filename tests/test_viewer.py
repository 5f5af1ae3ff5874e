"""The web page: loading, moving about, searching and saving."""

import pytest
from browser_page import HEIGHT, HOSTILE, WIDTH, Viewer
from PIL import Image, ImageChops
from playwright.sync_api import expect


def inked_share(picture: Image.Image) -> float:
    """How much of the middle of the window is not white."""
    middle = picture.crop((250, 100, WIDTH - 250, HEIGHT - 100)).convert("L")
    return sum(middle.histogram()[:245]) / (middle.width * middle.height)


def shift(before: list[float], after: list[float]) -> list[int]:
    return [round(b - a) for a, b in zip(before, after, strict=True)]


def test_a_small_graph_loads_with_all_its_names(viewer: Viewer) -> None:
    page = viewer.open_people()
    expect(page.locator("#summary")).to_have_text("7 vertices, 7 edges")
    assert set(viewer.written()) == {"Ada", "Adam", "Bob", "Dan", "Eve", "Zoë", HOSTILE}


def test_search_ranks_matches_and_ignores_case_and_accents(viewer: Viewer) -> None:
    page = viewer.open_people()
    page.keyboard.press("/")
    page.keyboard.type("DA")
    expect(page.locator("#matches button")).to_have_text(["Dan", "Ada", "Adam"])
    page.fill("#search", "nobody")
    expect(page.locator("#matches")).to_have_text("No such vertex")
    page.fill("#search", "zoe")
    page.click("#matches button")
    expect(page.locator("#details h2")).to_have_text("Zoë")


def test_hover_describes_and_click_lights_up_the_neighbours(viewer: Viewer) -> None:
    page = viewer.open_people()
    viewer.search("Bob")
    page.keyboard.press("Escape")
    expect(page.locator("#details")).to_be_hidden()
    page.mouse.move(WIDTH / 2 + 2, HEIGHT / 2)
    expect(page.locator("#tooltip > h2, #tooltip dd")).to_have_text(["Bob", "blue", "20", "2"])
    page.mouse.click(WIDTH / 2, HEIGHT / 2)
    assert sorted(page.locator("#details button").all_text_contents()) == ["Ada", "Dan"]
    assert set(viewer.written()) == {"Bob", "Ada", "Dan"}
    page.click("#details button:text-is('Dan')")
    expect(page.locator("#details h2")).to_have_text("Dan")


def test_markup_in_names_stays_text(viewer: Viewer) -> None:
    page = viewer.open_people("--color-by", "team", f"-Glabel=</title>{HOSTILE}%%data%%")
    assert page.title() == f"</title>{HOSTILE}%%data%%"
    viewer.search("<img")
    page.mouse.move(WIDTH / 2, HEIGHT / 2)
    expect(page.locator("#details h2, #tooltip h2")).to_have_text([HOSTILE, HOSTILE])
    assert {HOSTILE, "<i>red</i>"} <= set(viewer.written())
    assert page.locator("img, i").count() == 0


def test_mouse_keys_and_touch_move_the_graph(viewer: Viewer) -> None:
    page = viewer.open_people()
    start = viewer.written()["Ada"]
    viewer.drag(12, -9)
    assert shift(start, viewer.written()["Ada"]) == [12, -9]
    page.keyboard.press("0")
    page.keyboard.press("ArrowLeft")
    assert shift(start, viewer.written()["Ada"]) == [60, 0]
    page.click("#fit")

    def span() -> float:
        names = viewer.written()
        return abs(complex(*shift(names["Ada"], names["Dan"])))

    whole = span()
    touch = page.context.new_cdp_session(page)
    for kind, gap in [("touchStart", 200), ("touchMove", 100)]:
        fingers = [{"x": WIDTH / 2 + side * gap, "y": HEIGHT / 2} for side in (-1, 1)]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert span() == pytest.approx(whole / 2, abs=40)


def test_zooming_in_shows_more_names(viewer: Viewer) -> None:
    page = viewer.open("--example", "hubs:1500")
    assert inked_share(viewer.picture()) > 0.3
    before = sum(map(str.isdigit, viewer.written()))
    page.mouse.move(WIDTH / 2, HEIGHT / 2)
    page.mouse.wheel(0, -400)
    more = "(count) => Object.keys(written).filter(Number).length > 2 * count"
    page.wait_for_function(more, arg=before)
    assert before > 0


def test_the_selector_recolours_and_the_picture_is_saved(viewer: Viewer) -> None:
    page = viewer.open_people("--theme", "dark")
    keys = {"cluster", "degree", "index", "component", "length", "age", "team"}
    assert keys <= set(page.locator("option").all_text_contents())
    page.select_option("#coloring", "age")
    assert {"age", "36.5", "no value"} <= set(viewer.written())
    with page.expect_download() as download:
        page.click("#save")
    saved = Image.open(download.value.path()).convert("RGB")
    assert (saved.size, saved.getpixel((0, 0))) == ((WIDTH, HEIGHT), (11, 14, 23))
    between_controls = (0, 60, WIDTH, HEIGHT - 35)
    assert ImageChops.difference(saved, viewer.picture()).crop(between_controls).getbbox() is None
    oldest = (255, 232, 60)
    assert saved.tobytes().count(bytes(oldest)) > 100


def test_a_three_dimensional_layout_turns(viewer: Viewer) -> None:
    page = viewer.open("--example", "cube:27", "--dim", "3")
    before = viewer.written()
    viewer.drag(50, 20)
    after = viewer.written()
    moves = [shift(before[name], after[name])[0] for name in before.keys() & after.keys()]
    assert min(moves) < -20 < 20 < max(moves)
    viewer.search("13")
    page.mouse.move(WIDTH / 2, HEIGHT / 2)
    expect(page.locator("#tooltip h2")).to_have_text("13")


def test_a_large_graph_makes_a_small_page_that_works(viewer: Viewer) -> None:
    side, count = 320, 100_000
    steps = [(v, v + step) for v in range(count) for step in (1, side, side + 1, side - 1)]
    edges = [(a, b) for a, b in steps if b < count and abs(a % side - b % side) < 2][:350_000]
    lines = [f'v{v} [pos="{v % side}.{v * v % 7},{v // side}.{v * v % 5}"]' for v in range(count)]
    lines += [f"v{a}--v{b}" for a, b in edges]
    (viewer.folder / "large.gv").write_text("graph {\n" + "\n".join(lines) + "}")
    page = viewer.open("-Kneato", "-n", "large.gv")
    assert (viewer.folder / "graph.html").stat().st_size < 10_000_000
    expect(page.locator("#summary")).to_have_text("100,000 vertices, 350,000 edges")
    assert inked_share(viewer.picture()) > 0.8
    viewer.search("v54321")
    page.mouse.move(WIDTH / 2, HEIGHT / 2)
    expect(page.locator("#tooltip h2")).to_have_text("v54321")


def test_an_empty_graph_is_an_empty_page(viewer: Viewer) -> None:
    (viewer.folder / "empty.gv").write_text("graph {}")
    page = viewer.open("empty.gv")
    page.mouse.click(WIDTH / 2, HEIGHT / 2)
    assert inked_share(viewer.picture()) == 0


def test_without_webgl_there_is_a_plain_message(viewer: Viewer) -> None:
    viewer.page.add_init_script("HTMLCanvasElement.prototype.getContext = () => null")
    page = viewer.open("--example", "path:3", state="failed")
    expect(page.locator("#message")).to_contain_text("needs WebGL")
    expect(page.locator("#search")).to_be_hidden()
