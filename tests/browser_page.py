"""Fixtures that open the page that -Thtml writes in headless Chromium.

Set $HEXFDP_SCREENSHOTS to a folder to keep a screenshot of each test's last state.
"""

import csv
import io
import os
import shutil
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import pytest
from PIL import Image
from playwright.sync_api import Browser, Page, ViewportSize, expect, sync_playwright

HOSTILE = "</script><img src=x onerror=alert(1)>"
FORMULA = "=SUM(1,2)"
BLUE, ORANGE = (0, 114, 178), (230, 159, 0)
WIDTH, HEIGHT = 900, 600
PATIENCE_MS = 120_000

# Keeps the text on the overlay canvas, and where it is, for the tests to read.
RECORD_TEXT = """
const canvas = CanvasRenderingContext2D.prototype, { clearRect, fillText } = canvas;
canvas.clearRect = function (...box) {
  [window.written, window.widths] = [{}, {}];
  clearRect.apply(this, box);
};
canvas.fillText = function (text, ...at) {
  [written[text], widths[text]] = [at, this.measureText(text).width];
  fillText.call(this, text, ...at);
};
"""


def count(picture: Image.Image, color: tuple[int, int, int]) -> int:
    colors = picture.getcolors(picture.width * picture.height) or []
    return sum(number for number, found in colors if found == color)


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
        return self.wait(state)

    def wait(self, state: str = "ready") -> Page:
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
        return self.open_tables(tables, *arguments)

    def open_teams(self, *arguments: str) -> Page:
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
        return self.open_tables(tables, "--color-by", "team", *arguments)

    def open_tables(self, tables: dict[str, list[tuple[str, ...]]], *arguments: str) -> Page:
        for name, rows in tables.items():
            with (self.folder / name).open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(rows)
        return self.open("edges.csv", "--nodes", "people.csv", *arguments)

    def follow(self, fragment: str) -> None:
        """Loads the page afresh, with this after the # of its address."""
        self.page.goto("about:blank")
        self.page.goto(f"{(self.folder / 'graph.html').as_uri()}#{fragment}")
        self.wait()

    def settle(self) -> None:
        self.page.evaluate("new Promise(requestAnimationFrame)")

    def written(self) -> dict[str, list[float]]:
        self.settle()
        return dict(self.page.evaluate("written"))

    def picture(self) -> Image.Image:
        self.settle()
        return Image.open(io.BytesIO(self.page.screenshot())).convert("RGB")

    def drawing(self) -> Image.Image:
        """The dots and edges, without anything that lies over them."""
        style = self.page.add_style_tag(content="body > :not(#drawing) { opacity: 0 }")
        picture = self.picture()
        style.evaluate("element => element.remove()")
        return picture

    def saved(self, button: str) -> bytes:
        with self.page.expect_download() as download:
            self.page.click(button)
        return download.value.path().read_bytes()

    def saved_rows(self, button: str) -> list[list[str]]:
        return list(csv.reader(io.StringIO(self.saved(button).decode("utf-8-sig"), newline="")))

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
    """Fails its test on any console error, dialog or request. A parameter is a phone's size."""
    width, height = getattr(request, "param", (WIDTH, HEIGHT))
    is_phone = hasattr(request, "param")
    size: ViewportSize = {"width": width, "height": height}
    page = browser.new_page(viewport=size, has_touch=is_phone, is_mobile=is_phone)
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
    assert {url.partition("#")[0] for url in requests} == {(tmp_path / "graph.html").as_uri()}
