"""Measure the size of the -Thtml page, and how long Chromium takes to show it.

    python benches/page.py [GRAPH...]

Without any graph, a mesh and a network of 100,000 vertices and 350,000 edges stand in. WebGL runs
in software, so a machine with a graphics card is quicker. Needs Chromium on PATH.
"""

import shutil
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import numpy as np
from common import call, heading, load, parser_for, positive, row
from playwright.sync_api import Browser, sync_playwright

VERTICES, EDGES = 100_000, 350_000
FLAGS = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-gpu-compositing"]


def stand_in(binary: Path, example: str, folder: Path) -> Path:
    """An example with text names, filled up with edges that close triangles."""
    count, edges = load(binary, f"--example={example}:{VERTICES}", folder)
    arcs = np.concatenate([edges, edges[:, ::-1]])
    arcs = arcs[arcs[:, 0].argsort(kind="stable")]
    wedges = np.stack([arcs[:-1, 1], arcs[1:, 1]], axis=1)[arcs[:-1, 0] == arcs[1:, 0]]
    edges = np.concatenate([edges, np.random.default_rng(1).permutation(wedges)])[:EDGES]
    file = folder / f"{example} ({count:,}).txt"
    np.savetxt(file, edges, "vertex_%d")
    return file


def seconds(browser: Browser, file: Path) -> tuple[float, float]:
    """Until the page answers, and until its first picture is on the screen."""
    with browser.new_page(viewport={"width": 1280, "height": 800}) as page:
        start = time.perf_counter()
        page.goto(file.as_uri())
        while (state := page.get_attribute("body", "data-state")) == "loading":
            time.sleep(0.01)
        if state != "ready":
            sys.exit(page.text_content("#message"))
        ready = time.perf_counter()
        page.screenshot(clip={"x": 0, "y": 0, "width": 1, "height": 1})
        return ready - start, time.perf_counter() - start


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("graphs", metavar="GRAPH", nargs="*", type=Path)
    parser.add_argument("--repeats", type=positive, default=5)
    options = parser.parse_args()
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        sys.exit("chromium is not on PATH")
    print(heading("Graph", "MB", "Ready, s", "On screen, s"))
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        folder, examples = Path(scratch), ("mesh", "communities")
        page = folder / "graph.html"
        for graph in options.graphs or [stand_in(options.binary, e, folder) for e in examples]:
            call(options.binary, graph, "-o", page)
            runs = [seconds(browser, page) for _ in range(options.repeats)]
            times = (f"{median(column):.2f}" for column in zip(*runs, strict=True))
            print(row(graph.stem, f"{page.stat().st_size / 1e6:.1f}", *times), flush=True)


if __name__ == "__main__":
    main()
