"""Measure hexfdp's speed and steadiness targets, as ratios within one run.

    python benches/targets.py speed [GRAPH...]     # threads, growth, SIMD, start-up, presets, PNG
    python benches/targets.py steadiness [GRAPH...]  # energy over seeds; overlap removal

Rivals take turns, and each figure is a median. Processes are timed whole, from DOT to -Tplain.
Given graphs are rewritten as unweighted DOT; without any, a generated mesh and network stand in.
The overlap race needs Graphviz.
"""

import argparse
import os
import re
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from statistics import median
from typing import TypeVar

import numpy as np
from common import Table, call, load, parser_for, phase_times, positive, read_points, write_dot
from scipy import sparse
from scipy.spatial import KDTree
from scores import Indices, energy, largest_component

T = TypeVar("T")
Command = Sequence[object]

# A seed counts as good if its energy is within this share of the best seed's.
NEAR_BEST = 0.02

# The plain format has five digits, so boxes that touch can seem to overlap by this many inches.
ROUNDING = 0.01


@dataclass(frozen=True)
class Input:
    name: str
    file: Path
    edges: Indices


@dataclass(frozen=True)
class Bench:
    binary: Path
    folder: Path
    repeats: int
    fraction: float

    def dot(self, name: str, source: object, node: str = "shape=point") -> Input:
        count, edges = load(self.binary, source, self.folder)
        handle, file = tempfile.mkstemp(".gv", dir=self.folder)
        os.close(handle)
        write_dot(Path(file), range(count), edges, node)
        return Input(f"{name} ({count:,})", Path(file), edges)

    def example(self, name: str, size: int, node: str = "shape=point") -> Input:
        return self.dot(name, f"--example={name}:{max(int(size * self.fraction), 100)}", node)

    def plain(self, graph: Input, *flags: str) -> Command:
        return [self.binary, *flags, "-Tplain", "-o", self.folder / "out.plain", graph.file]

    def repeat(self, trials: Mapping[str, Callable[[], T]]) -> dict[str, list[T]]:
        rounds = [[trial() for trial in trials.values()] for _ in range(self.repeats)]
        return {name: [each[index] for each in rounds] for index, name in enumerate(trials)}

    def race(self, title: str, commands: Mapping[str, Command]) -> Table:
        times = self.repeat({name: partial(seconds, command) for name, command in commands.items()})
        first = median(next(iter(times.values())))
        rows = [
            [
                name,
                f"{median(own):.4g}",
                f"{min(own):.4g} to {max(own):.4g}",
                f"{median(own) / first:.2f}",
            ]
            for name, own in times.items()
        ]
        return Table(title, ["Run", "Seconds", "Range", "Over the first"], rows)


def seconds(command: Command) -> float:
    start = time.perf_counter()
    call(*command)
    return time.perf_counter() - start


def threads_and_growth(bench: Bench) -> list[Table]:
    tenth, whole = bench.example("mesh", 100_000), bench.example("mesh", 1_000_000)
    threads = {f"--threads {count}": bench.plain(whole, f"--threads={count}") for count in (2, 1)}
    return [
        bench.race(f"Threads, {whole.name}", threads),
        bench.race("Growth", {mesh.name: bench.plain(mesh) for mesh in (tenth, whole)}),
    ]


def start_up(bench: Bench) -> Table:
    graphs = [bench.dot(name, f"--example={name}:100") for name in ("mesh", "tree", "hubs")]
    commands = {graph.name: bench.plain(graph) for graph in graphs}
    # Runs this short are noisy, and cheap.
    return replace(bench, repeats=10 * bench.repeats).race("Small graphs", commands)


def kernels(bench: Bench, graph: Input) -> Table:
    """A set that the processor lacks falls back to the best one, and is left out."""
    commands: dict[str, Command] = {}
    for wanted in ("", "avx2", "portable"):
        prefix = ["env", f"HEXFDP_SIMD={wanted}"]
        stats = call(
            *prefix, bench.binary, "--example=path", "--stats", "-o", bench.folder / "k.tsv"
        )
        used = re.findall(r"^kernel +(\S+)", stats, re.M)[0]
        commands.setdefault(used, [*prefix, *bench.plain(graph)])
    return bench.race(f"Instruction sets, {graph.name}", commands)


def presets(bench: Bench, graph: Input) -> Table:
    commands = {
        name: bench.plain(graph, f"--preset={name}") for name in ("default", "fast", "best")
    }
    return bench.race(f"Presets, {graph.name}", commands)


def pictures(bench: Bench, graphs: Sequence[Input]) -> Table:
    rows = []
    for graph in graphs:
        # DOT would be drawn in Graphviz's look, and not in the default one.
        edge_list = graph.file.with_suffix(".txt")
        np.savetxt(edge_list, graph.edges, "%d")
        draw = partial(call, bench.binary, "--stats", "-o", bench.folder / "out.png", edge_list)
        runs = [phase_times(stats) for stats in bench.repeat({"png": draw})["png"]]
        layout, write = (median(run[phase] for run in runs) for phase in ("layout", "write"))
        rows.append([graph.name, f"{layout:.4g}", f"{write:.4g}", f"{write / layout:.2f}"])
    return Table("The default PNG, in seconds", ["Graph", "Layout", "Drawing", "Ratio"], rows)


def luck(bench: Bench, graphs: Sequence[Input], seeds: int) -> Table:
    table = bench.folder / "out.tsv"

    def energy_of(graph: Input, seed: int) -> float:
        call(bench.binary, "--repulsion=1", f"--seed={seed}", "-o", table, graph.file)
        adjacency, points = largest_component(graph.edges, read_points(table))
        return energy(np.column_stack(sparse.triu(adjacency).nonzero()), points)

    rows = []
    for graph in graphs:
        energies = np.array([energy_of(graph, seed) for seed in range(1, seeds + 1)])
        excess = energies / energies.min() - 1
        good = f"{(excess <= NEAR_BEST).sum()} of {seeds}"
        rows.append([graph.name, good, f"{np.median(excess):.2%}", f"{excess.max():.2%}"])
    columns = ["Graph", f"Within {NEAR_BEST:.0%}", "Median", "Worst"]
    return Table("Energy above the best seed's, with --repulsion 1", columns, rows)


def boxes(plain: Path) -> tuple[float, int]:
    """The area round a drawing's nodes, in square inches, and the pairs of them that overlap."""
    found = re.findall(r"^node \S+ (\S+) (\S+) (\S+) (\S+)", plain.read_text(), re.M)
    centres, sizes = np.hsplit(np.array(found, dtype=float), 2)
    extent = (centres + sizes / 2).max(axis=0) - (centres - sizes / 2).min(axis=0)
    a, b = KDTree(centres).query_pairs(sizes.max(), p=np.inf, output_type="ndarray").T
    depth = (sizes[a] + sizes[b]) / 2 - abs(centres[a] - centres[b])
    return float(extent.prod()), int((depth > ROUNDING).all(axis=1).sum())


def overlap_removal(bench: Bench, name: str, sfdp: str) -> Table:
    graph = bench.example(name, 10_000, 'shape=box, label="vertex \\N"')
    tools = {"hexfdp": bench.binary, "sfdp": sfdp}
    outputs = {tool: bench.folder / f"{tool}.plain" for tool in tools}
    flags = ("-Goverlap=prism", "-Tplain", graph.file, "-o")
    commands = {tool: [program, *flags, outputs[tool]] for tool, program in tools.items()}
    race = bench.race(f"Overlap removal, labelled {graph.name}", commands)
    drawn = [boxes(output) for output in outputs.values()]
    rows = [
        [*cells, f"{area:.0f}", f"{area / drawn[0][0]:.2f}", overlaps]
        for cells, (area, overlaps) in zip(race.rows, drawn, strict=True)
    ]
    return Table(race.title, [*race.columns, "Area, in²", "Over the first", "Overlaps"], rows)


def measure(bench: Bench, options: argparse.Namespace) -> Iterator[Table]:
    size = 100_000 if options.part == "speed" else 2000
    graphs = [bench.dot(file.stem, file) for file in options.graphs]
    graphs = graphs or [bench.example(name, size) for name in ("mesh", "hubs")]
    if options.part == "speed":
        yield from threads_and_growth(bench)
        yield start_up(bench)
        for graph in graphs:
            yield kernels(bench, graph)
            yield presets(bench, graph)
        yield pictures(bench, graphs)
    else:
        yield luck(bench, graphs, options.seeds)
        for name in ("mesh", "hubs"):
            yield overlap_removal(bench, name, options.sfdp)


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("part", choices=("speed", "steadiness"))
    parser.add_argument("graphs", metavar="GRAPH", nargs="*", type=Path)
    parser.add_argument("--repeats", type=positive, default=5, help="of each timed run")
    parser.add_argument("--seeds", type=positive, default=20, help="for the spread of energy")
    parser.add_argument("--fraction", type=float, default=1.0, help="of the generated sizes")
    parser.add_argument("--sfdp", default="sfdp", help="Graphviz's binary")
    options = parser.parse_intermixed_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options.binary, Path(folder), options.repeats, options.fraction)
        for table in measure(bench, options):
            print(table, flush=True)


if __name__ == "__main__":
    main()
