"""Runs a release and today's build in turns, and prints the speed targets with what was measured.

    python benches/yardstick.py --networks GRAPH... --others GRAPH... --social SMALL LARGE

Whole processes are timed, from the graph's own file, with default flags. A figure is the geometric
mean over the graphs of the ratio of median times. Rows without graphs are left out.

A release is a binary, or a revision that is built once in --folder. The meshes of a million
vertices and the random graphs with hubs are generated there too. All rows together take about
20 minutes, 3 GB of disk and 8 GB of memory; --skip leaves some out. Linux only.
"""

import argparse
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median

import numpy as np
import serial
from common import RELEASE, Table, call, exported, parser_for, positive
from scale import Edges, hubs, mesh
from scipy.spatial import Delaunay

TARGET = RELEASE.parent.parent

# Runs are repeated until there are --repeats of each, or they have taken this many seconds.
PATIENCE = 60


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: float


@dataclass(frozen=True)
class Figure:
    """A measured value, and the least or the most that it should be."""

    measure: str
    value: float
    least: float | None = None
    most: float | None = None

    def cells(self) -> list[str]:
        if self.least is not None:
            target, is_met = f"≥ {self.least:g}", self.value >= self.least
        else:
            assert self.most is not None
            target, is_met = f"≤ {self.most:g}", self.value <= self.most
        return [self.measure, f"{self.value:.2f}", target, "met" if is_met else "missed"]


def cost(command: Sequence[object]) -> Cost:
    words = [str(word) for word in command]
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawn(words[0], words, os.environ), 0)
    seconds = time.perf_counter() - start
    if status:
        sys.exit(f"{' '.join(words)} failed")
    return Cost(seconds, usage.ru_maxrss * 1024)


def built(release: str, folder: Path) -> Path:
    """The binary that `release` names, or else that revision of this repository, built."""
    if Path(release).is_file():
        return Path(release).resolve()
    source = exported(release, folder)
    binary = source / "target" / "release" / "hexfdp"
    if not binary.exists():
        build = ["cargo", "build", "--release", "--locked", "-p", "hexfdp", "--target-dir=target"]
        subprocess.run(build, cwd=source, check=True)
    return binary


def delaunay(vertices: int) -> Iterator[Edges]:
    """The triangulation of random points, numbered at random."""
    corners = Delaunay(np.random.default_rng(1).random((vertices, 2))).simplices
    sides = np.concatenate([corners[:, :2], corners[:, 1:], corners[:, ::2]])
    yield np.unique(np.sort(sides, axis=1), axis=0).astype(np.int64)


def write_edges(path: Path, generate: Callable[[], Iterable[Edges]]) -> None:
    unfinished = path.with_suffix(".part")
    with unfinished.open("w") as out:
        for block in generate():
            out.write("%d %d\n" * len(block) % tuple(block.ravel().tolist()))
    unfinished.rename(path)


class Bench:
    def __init__(self, options: argparse.Namespace) -> None:
        self.new: Path = options.binary.resolve()
        self.folder: Path = options.folder
        self.repeats: int = options.repeats
        self.runs: list[list[str]] = []

    def generated(self, name: str, generate: Callable[[], Iterable[Edges]]) -> Path:
        path = self.folder / f"{name}.txt"
        if not path.exists():
            # A command's peak memory starts at that of the process that started it.
            with ProcessPoolExecutor(1) as apart:
                apart.submit(write_edges, path, generate).result()
        return path

    def command(self, binary: Path, graph: Path, kind: str, *flags: str) -> list[object]:
        return [binary, graph, "-q", "-o", self.folder / f"out.{kind}", *flags]

    def in_turns(self, title: str, *commands: Sequence[object]) -> list[Cost]:
        """The median cost of each of two commands."""
        start, rounds = time.perf_counter(), list[list[Cost]]()
        while len(rounds) < self.repeats and time.perf_counter() - start < PATIENCE:
            rounds.append([cost(command) for command in commands])
        costs = [
            Cost(median(run.seconds for run in runs), median(run.peak_bytes for run in runs))
            for runs in zip(*rounds, strict=True)
        ]
        times = [f"{own.seconds:.3f}" for own in costs]
        peaks = [f"{own.peak_bytes / 1e6:.0f}" if own.peak_bytes > 2e8 else "" for own in costs]
        ratio = f"{costs[0].seconds / costs[1].seconds:.2f}"
        self.runs.append([title, str(len(rounds)), *times, ratio, *peaks])
        print(*self.runs[-1], file=sys.stderr)
        return costs

    def against(self, old: Path, graph: Path, kind: str) -> list[Cost]:
        commands = (self.command(binary, graph, kind) for binary in (old, self.new))
        return self.in_turns(f"{graph.stem} to {kind.upper()}", *commands)

    def gains(
        self, old: Path, name: str, graphs: Sequence[Path], targets: dict[str, float]
    ) -> Iterator[Figure]:
        for kind, target in targets.items() if graphs else ():
            pairs = [self.against(old, graph, kind) for graph in graphs]
            gain = geometric_mean(before.seconds / now.seconds for before, now in pairs)
            yield Figure(f"{name} to {kind.upper()}, times as fast", gain, least=target)

    def social(self, old: Path, graphs: Sequence[Path]) -> Iterator[Figure]:
        before, small = self.against(old, graphs[0], "png")
        name = f"{graphs[0].stem} to PNG"
        yield Figure(f"{name}, times as fast", before.seconds / small.seconds, least=2)
        yield Figure(f"{name}, share of the memory", small.peak_bytes / before.peak_bytes, most=0.8)
        for graph in graphs[1:]:
            before, large = self.against(old, graph, "png")
            name = f"{graph.stem} to PNG"
            yield Figure(f"{name}, times as fast", before.seconds / large.seconds, least=2.8)
            yield Figure(f"{name}, GB", large.peak_bytes / 1e9, most=5)
            growth = large.seconds / small.seconds
            yield Figure(f"{name}, times as long as {graphs[0].stem}", growth, most=14)

    def random_hubs(self, first: Path, millions: int) -> Iterator[Figure]:
        graph = self.generated(f"hubs-{millions}m", partial(hubs, millions * 10**6))
        before, now = self.against(first, graph, "tsv")
        name = f"{graph.stem} to TSV against the first release"
        yield Figure(f"{name}, times as fast", before.seconds / now.seconds, least=1)
        yield Figure(f"{name}, share of the memory", now.peak_bytes / before.peak_bytes, most=1)

    def threads(self, graph: Path) -> Iterator[Figure]:
        one, two = (self.command(self.new, graph, "png", f"--threads={n}") for n in (1, 2))
        name = f"{graph.stem} to PNG"
        alone, both = self.in_turns(f"{name}, one thread and two", one, two)
        yield Figure(f"{name}, two threads over one", alone.seconds / both.seconds, least=1.85)
        share = 100 * median(serial.share_alone(two) for _ in range(3))
        yield Figure(f"{name}, % in which only one thread has work", share, most=6)


def measure(bench: Bench, options: argparse.Namespace) -> Iterator[Figure]:
    old, skipped = built(options.release, bench.folder), set(options.skip)
    meshes = []
    if "meshes" not in skipped:
        meshes.append(bench.generated("delaunay-1m", partial(delaunay, 10**6)))
        meshes.append(bench.generated("grid-1m", partial(mesh, 2 * 10**6)))
    yield from bench.gains(old, "Networks", options.networks, {"png": 1.8, "tsv": 1.35})
    yield from bench.gains(old, "Other graphs", options.others + meshes, {"png": 1.3, "tsv": 1.15})
    if options.social:
        yield from bench.social(old, options.social)
    for millions in (10, 100):
        if f"hubs-{millions}m" not in skipped:
            yield from bench.random_hubs(built(options.first, bench.folder), millions)
    if "threads" not in skipped:
        for graph in meshes[:1] + options.social[:1]:
            yield from bench.threads(graph)


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--release", default="393b48b", help="the yardstick")
    parser.add_argument("--first", default="f0cee94", help="the yardstick for random hubs")
    for flag, meaning in [
        ("--networks", "social, citation and similar graphs"),
        ("--others", "meshes, trees and road maps"),
        ("--social", "a network of 10 million edges, and perhaps one of 100 million"),
    ]:
        parser.add_argument(flag, metavar="GRAPH", nargs="+", type=Path, default=[], help=meaning)
    parts = ["meshes", "hubs-10m", "hubs-100m", "threads"]
    parser.add_argument("--skip", nargs="+", choices=parts, default=[])
    parser.add_argument("--repeats", type=positive, default=11, help="of each short run")
    parser.add_argument("--folder", type=Path, default=TARGET / "yardstick")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    call(options.binary, "-V")
    bench = Bench(options)
    figures = [figure.cells() for figure in measure(bench, options)]
    columns = ["Run", "Turns", "Old, s", "New, s", "Ratio", "Old, MB", "New, MB"]
    print(Table("Medians", columns, bench.runs))
    print(Table("Targets", ["Measure", "Measured", "Target", ""], figures))


if __name__ == "__main__":
    main()
