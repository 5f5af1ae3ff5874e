"""Drives the page that -Thtml writes in headless Chromium.

Set $HEXFDP_SCREENSHOTS to a folder to keep a screenshot of each test's last state.
"""

import csv
import io
import os
import shutil
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import pytest
from PIL import Image, ImageChops
from playwright.sync_api import Browser, Page, expect, sync_playwright

HOSTILE = "</script><img src=x onerror=alert(1)>"
WIDTH, HEIGHT = 900, 600
PATIENCE_MS = 120_000

# Keeps the text on the overlay canvas, and where it is, for the tests to read.
RECORD_TEXT = """
const canvas = CanvasRenderingContext2D.prototype, { clearRect, fillText } = canvas;
canvas.clearRect = function (...box) { window.written = {}; clearRect.apply(this, box); };
canvas.fillText = function (text, ...at) { written[text] = at; fillText.call(this, text, ...at); };
"""


@dataclass
class Viewer:
    """Makes pages and looks at them."""

    hexfdp: Path
    folder: Path
    page: Page

    def make(self, *arguments: str) -> Path:
        path = self.folder / "graph.html"
        subprocess.run([self.hexfdp, *arguments, "-o", path], cwd=self.folder, check=True)
        return path

    def open(self, *arguments: str, state: str = "ready") -> Page:
        self.page.goto(self.make(*arguments).as_uri())
        self.page.wait_for_selector("body:not([data-state=loading])", state="attached")
        message = self.page.text_content("#message")
        assert self.page.get_attribute("body", "data-state") == state, message
        return self.page

    def open_people(self, *arguments: str) -> Page:
        edges = [("Ada", name) for name in ("Bob", "Zoë", HOSTILE)]
        edges += [("Bob", "Dan"), ("Dan", "Adam"), ("Adam", "Eve"), ("Eve", "Dan")]
        people = [("Ada", "<i>red</i>", "36.5"), ("Bob", "blue", "20"), (HOSTILE, HOSTILE, "1")]
        tables: dict[str, list[tuple[str, ...]]] = {
            "edges.csv": [("source", "target"), *edges],
            "people.csv": [("id", "team", "age"), *people],
        }
        for name, rows in tables.items():
            with (self.folder / name).open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(rows)
        return self.open("edges.csv", "--nodes", "people.csv", *arguments)

    def settle(self) -> None:
        self.page.evaluate("new Promise(requestAnimationFrame)")

    def written(self) -> dict[str, list[float]]:
        self.settle()
        return dict(self.page.evaluate("written"))

    def picture(self) -> Image.Image:
        self.settle()
        return Image.open(io.BytesIO(self.page.screenshot())).convert("RGB")

    def search(self, text: str) -> None:
        """Brings the best match to the middle of the window."""
        self.page.fill("#search", text)
        self.page.keyboard.press("Enter")

    def drag(self, dx: float, dy: float) -> None:
        self.page.mouse.move(100, 100)
        self.page.mouse.down()
        self.page.mouse.move(100 + dx, 100 + dy)
        self.page.mouse.up()


@pytest.fixture(scope="module")
def browser() -> Iterator[Browser]:
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "these tests need chromium on PATH"
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        software_webgl = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
        flags = [*software_webgl, "--disable-accelerated-2d-canvas", "--disable-gpu-compositing"]
        yield playwright.chromium.launch(executable_path=chromium, args=flags)


@pytest.fixture
def viewer(
    browser: Browser, hexfdp: Path, tmp_path: Path, request: pytest.FixtureRequest
) -> Iterator[Viewer]:
    """Fails its test on any console error, dialog or request."""
    page = browser.new_page(viewport={"width": WIDTH, "height": HEIGHT}, has_touch=True)
    page.set_default_timeout(PATIENCE_MS)
    page.add_init_script(RECORD_TEXT)
    errors: list[str] = []
    requests: list[str] = []
    messages: list[tuple[str, str]] = []
    page.on("pageerror", lambda error: errors.append(error.message))
    page.on("console", lambda message: messages.append((message.type, message.text)))
    page.on("dialog", lambda dialog: errors.append(f"dialog: {dialog.message}"))
    page.on("request", lambda sent: requests.append(sent.url))
    yield Viewer(hexfdp, tmp_path, page)
    if folder := os.environ.get("HEXFDP_SCREENSHOTS"):
        page.screenshot(path=Path(folder) / f"{request.node.name}.png")
    page.close()
    # WebGL reports misuse as warnings.
    assert errors + [text for kind, text in messages if kind == "error" or "INVALID" in text] == []
    assert set(requests) == {(tmp_path / "graph.html").as_uri()}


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
    before = len(viewer.written())
    page.mouse.move(WIDTH / 2, HEIGHT / 2)
    page.mouse.wheel(0, -400)
    page.wait_for_function("(count) => Object.keys(written).length > 2 * count", arg=before)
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
