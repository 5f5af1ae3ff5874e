"""Measures how reading, memory and time grow with the size of the graph.

    python benches/scale.py                  # a 10-million-vertex mesh and 100 million edges
    python benches/scale.py --fraction 0.01  # a hundredth of that

Each input is generated at its size and at a tenth of it, and run through to TSV and to PNG. The
full size needs about 3 GB in --folder. Needs NumPy, SciPy and a release build; Linux only.
"""

import math
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from common import heading, parser_for, phase_times, row
from numpy.typing import NDArray

Edges = NDArray[np.int64]

BLOCK = 1 << 20
BYTES_PER_VERTEX = 300
BYTES_PER_EDGE = 40


def mesh(edges: int) -> Iterator[Edges]:
    """A square grid, row by row."""
    side = math.isqrt(edges // 2)
    for start in range(0, side * side, BLOCK):
        v = np.arange(start, min(start + BLOCK, side * side))
        pairs = np.stack([v, v + 1, v, v + side], axis=1).reshape(-1, 2)
        yield pairs[np.stack([v % side < side - 1, v < side * (side - 1)], axis=1).ravel()]


def hubs(edges: int) -> Iterator[Edges]:
    """Each vertex links to ten earlier ones, mostly early ones: degrees follow a power law."""
    random = np.random.default_rng(1)
    for start in range(0, edges, BLOCK):
        tails = np.arange(start, min(start + BLOCK, edges)) // 10 + 1
        yield np.stack([tails, (tails * random.random(len(tails)) ** 2).astype(np.int64)], axis=1)


@dataclass(frozen=True)
class Family:
    name: str
    generate: Callable[[int], Iterator[Edges]]
    edges: int
    prefix: str = ""


FAMILIES = [
    Family("mesh", mesh, 20_000_000),
    Family("hubs", hubs, 100_000_000),
    Family("hubs-text", hubs, 10_000_000, prefix="user_"),
]


@dataclass(frozen=True)
class Run:
    seconds: float
    read_seconds: float
    peak_bytes: int


def write_input(family: Family, size: int, path: Path) -> tuple[int, int]:
    """Writes an edge list and returns its numbers of vertices and edges."""
    vertices = edges = 0
    line = f"{family.prefix}%d {family.prefix}%d\n"
    with path.open("w") as out:
        for block in family.generate(size):
            out.write(line * len(block) % tuple(block.ravel().tolist()))
            vertices = max(vertices, int(block.max(initial=0)) + 1)
            edges += len(block)
    return vertices, edges


def memory(pid: int) -> dict[str, int]:
    """The figures in a process's status, in bytes; none once it has ended."""
    status = Path(f"/proc/{pid}/status").read_text()
    return {name: int(size) * 1024 for name, size in re.findall(r"(\w+):\s+(\d+) kB", status)}


def run(command: list[str]) -> Run:
    """Runs a command with --stats, and watches its memory apart from mapped files."""
    peak = mapped = high_water = 0
    with subprocess.Popen([*command, "--stats"], stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None:
            now = memory(process.pid)
            peak = max(peak, now.get("RssAnon", 0))
            mapped = max(mapped, now.get("RssFile", 0))
            high_water = max(high_water, now.get("VmHWM", 0))
            time.sleep(0.005)
        report = process.communicate()[1]
    if process.returncode:
        sys.exit(f"{' '.join(command)} failed:\n{report}")
    times = phase_times(report)
    # The kernel's high-water mark catches a spike between two samples.
    return Run(times["total"], times["read"], max(peak, high_water - mapped))


def folded_cells(table: Path) -> float:
    """The share of a mesh's cells that are turned over or flat."""
    rows = np.loadtxt(table, skiprows=1)
    side = math.isqrt(len(rows))
    grid = rows[np.argsort(rows[:, 0]), 1:].reshape(side, side, 2)
    one, other = grid[1:, 1:] - grid[:-1, :-1], grid[1:, :-1] - grid[:-1, 1:]
    areas = one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0]
    return 1 - max(float((areas > 0).mean()), float((areas < 0).mean()))


def measure(family: Family, size: int, command: list[str], folder: Path) -> None:
    """Prints a row for each output format, at a tenth of the size and then at all of it."""
    smaller: dict[str, float] = {}
    for edges_asked in (size // 10, size):
        source = folder / f"{family.name}-{edges_asked}.txt"
        vertices, edges = write_input(family, edges_asked, source)
        for kind in ("tsv", "png"):
            output = source.with_suffix(f".{kind}")
            result = run([*command, str(source), "-o", str(output)])
            per_edge = result.seconds / edges
            is_mesh_table = family.generate is mesh and kind == "tsv"
            print_row(
                family.name,
                f"{vertices:,}",
                f"{edges:,}",
                kind,
                f"{source.stat().st_size / result.read_seconds / 1e6:.0f}",
                f"{result.seconds:.2f}",
                f"{per_edge * 1e9:.0f}",
                f"{per_edge / smaller[kind]:.2f}" if kind in smaller else "",
                f"{result.peak_bytes / 1e6:.0f}",
                f"{(BYTES_PER_VERTEX * vertices + BYTES_PER_EDGE * edges) / 1e6:.0f}",
                f"{folded_cells(output):.3%}" if is_mesh_table else "",
            )
            smaller[kind] = per_edge
        source.unlink()


def print_row(*cells: str) -> None:
    print(row(*cells), flush=True)


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--fraction", type=float, default=1.0, help="of the full sizes")
    parser.add_argument("--only", choices=[family.name for family in FAMILIES], action="append")
    parser.add_argument("--threads", type=int)
    parser.add_argument("--folder", type=Path, help="keeps the tables and pictures there")
    options = parser.parse_args()
    command = [str(options.binary), *([f"--threads={options.threads}"] if options.threads else [])]

    columns = ["Input", "Vertices", "Edges", "Output", "Read, MB/s", "Seconds", "ns an edge"]
    columns += ["Against a tenth", "Peak, MB", "Budget, MB", "Folded cells"]
    print(heading(*columns))
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.folder or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for family in FAMILIES:
            if not options.only or family.name in options.only:
                measure(family, int(family.edges * options.fraction), command, folder)


if __name__ == "__main__":
    main()
