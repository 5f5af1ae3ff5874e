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
from pathlib import Path

import pytest
from PIL import Image
from playwright.sync_api import Browser, Page, expect, sync_playwright

HOSTILE = "</script><img src=x onerror=alert(1)>"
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

    def open_tables(self, tables: dict[str, list[tuple[str, ...]]], *arguments: str) -> Page:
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
    assert {url.partition("#")[0] for url in requests} == {(tmp_path / "graph.html").as_uri()}
