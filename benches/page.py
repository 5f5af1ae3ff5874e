"""Measure the size of the -Thtml page, how long Chromium takes to show it, and its table.

    python benches/page.py [--against BINARY] [GRAPH...]

Without any graph, a small one, and a mesh and two networks of 100,000 vertices and 350,000 edges
stand in. WebGL runs in software, so a machine with a graphics card is quicker. Needs Chromium on
PATH.
"""

import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from common import call, heading, load, parser_for, positive, row
from playwright.sync_api import Browser, Page, sync_playwright

VERTICES, EDGES = 100_000, 350_000
FLAGS = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-gpu-compositing"]

# The milliseconds between frames, while the table scrolls by so many pixels in each.
SCROLL = """async (step) => {
    const [grid, times] = [document.getElementById("grid"), []];
    for (let frame = 0; frame <= 120; frame++) {
        grid.scrollTop += step;
        times.push(await new Promise(requestAnimationFrame));
    }
    return times.slice(1).map((time, frame) => time - times[frame]);
}"""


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


def with_values(edges: Path) -> list[object]:
    """The same graph with attributes, dates, and weights whose sixteen digits all count."""
    draw, pairs = np.random.default_rng(2), np.loadtxt(edges, str)
    days = np.datetime64("2020-01-01") + draw.integers(1500, size=len(pairs))
    weights, names = draw.random(len(pairs)), np.unique(pairs)
    tables = {
        "source,target,weight,sent": [*pairs.T, weights, days],
        "id,team,age": [names, *(draw.integers(20, most, len(names)) for most in (40, 70))],
    }
    files = [edges.with_name(name) for name in ("the same with values.csv", "vertices.csv")]
    for file, (header, columns) in zip(files, tables.items(), strict=True):
        cells = np.stack([column.astype(str) for column in columns], axis=1)
        np.savetxt(file, cells, "%s", ",", header=header, comments="")
    return [files[0], "--nodes", files[1]]


@contextmanager
def opened(browser: Browser, file: Path) -> Iterator[Page]:
    """Once its first picture is on the screen."""
    with browser.new_page(viewport={"width": 1280, "height": 800}) as page:
        page.goto(file.as_uri())
        while (state := page.get_attribute("body", "data-state")) == "loading":
            time.sleep(0.01)
        if state != "ready":
            sys.exit(page.text_content("#message"))
        wait_for_screen(page)
        yield page


def wait_for_screen(page: Page) -> None:
    page.screenshot(clip={"x": 0, "y": 0, "width": 1, "height": 1})


def load_seconds(browser: Browser, file: Path) -> float:
    start = time.perf_counter()
    with opened(browser, file):
        return time.perf_counter() - start


def table_times(browser: Browser, file: Path) -> list[str]:
    """Sorting by the ids; and the frame that 95% stay under, in a quick scroll and in a drag."""
    with opened(browser, file) as page:
        page.click("#tabulate")
        wait_for_screen(page)
        start = time.perf_counter()
        page.click("#headings button:text-is('id')")
        sorting = time.perf_counter() - start
        frames = [np.quantile(page.evaluate(SCROLL, step), 0.95) for step in (100, 15_000)]
        return [f"{sorting:.2f}", *(f"{frame:.0f}" for frame in frames)]


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("graphs", metavar="GRAPH", nargs="*", type=Path)
    parser.add_argument("--against", metavar="BINARY", type=Path, help="adds the ratios to it")
    parser.add_argument("--repeats", type=positive, default=5)
    options = parser.parse_args()
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        sys.exit("chromium is not on PATH")
    binaries = [options.binary, *filter(None, [options.against])]
    ratios = ["Size, ratio", "On screen, ratio"] if options.against else []
    print(heading("Graph", "kB", "On screen, s", "Sort, s", "Scroll, ms", "Drag, ms", *ratios))
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        folder = Path(scratch)
        inputs: list[list[object]] = [[graph] for graph in options.graphs]
        if not inputs:
            mesh, network = (stand_in(options.binary, it, folder) for it in ("mesh", "communities"))
            inputs = [["--example=path:3"], [mesh], [network], with_values(network)]
        pages = [folder / f"{at}.html" for at in range(len(binaries))]
        for arguments in inputs:
            for binary, page in zip(binaries, pages, strict=True):
                call(binary, *arguments, "-o", page)
            turns = [[load_seconds(browser, it) for it in pages] for _ in range(options.repeats)]
            sizes, times = [page.stat().st_size for page in pages], np.median(turns, axis=0)
            own = [f"{sizes[0] / 1e3:,.0f}", f"{times[0]:.2f}", *table_times(browser, pages[0])]
            shares = [f"{it[0] / it[1]:.2f}" for it in (sizes, times) if options.against]
            print(row(Path(str(arguments[0])).stem, *own, *shares), flush=True)


if __name__ == "__main__":
    main()
