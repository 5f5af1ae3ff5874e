"""Labelled diagrams against Graphviz: hexfdp's figure, Graphviz's, and their ratio.

area     the area and crossings of sfdp with overlap=false, or with another --overlap
routes   the time and edge length of routing on sfdp's positions, by neato -n. If Graphviz has
         strikes (edges through nodes), it has given up and drawn straight lines
neato    the time and stress of neato
fdp      the time, area and crossings of fdp

Without files, dependency graphs of each of --sizes are generated. Times are CPU seconds.
"""

import argparse
import resource
import statistics
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from common import Table, parser_for, positive
from diagram import generate
from diagram.measure import Drawing


@dataclass(frozen=True)
class Run:
    seconds: float
    output: str

    @property
    def drawing(self) -> Drawing:
        return Drawing.parse(self.output)


# Both routers are to see the same outlines, and no arrowheads, whose lengths differ.
SAME_SHAPES = ["-Goverlap=true", "-Nfixedsize=true", "-Edir=none"]

Measures = dict[str, Callable[[Run], float]]
TIME: Measures = {"time": lambda run: run.seconds}
ROOM: Measures = {
    "area": lambda run: run.drawing.area,
    "crossings": lambda run: run.drawing.crossings(),
}
MEASURES: dict[str, Measures] = {
    "area": ROOM,
    "routes": TIME
    | {
        "length": lambda run: run.drawing.mean_length(),
        "strikes": lambda run: run.drawing.strikes(),
    },
    "neato": TIME | {"stress": lambda run: run.drawing.stress()},
    "fdp": TIME | ROOM,
}


def run(command: list[str], source: str, timeout: int) -> Run | None:
    """None if the program fails or takes too long."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    try:
        done = subprocess.run(
            command, input=source, capture_output=True, encoding="latin-1", timeout=timeout
        )
    except subprocess.TimeoutExpired:
        return None
    seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    return Run(seconds, done.stdout) if done.stdout and not done.returncode else None


def race(contest: str, source: str, args: argparse.Namespace) -> list[Run | None]:
    """The runs of hexfdp and of Graphviz."""
    flags = {
        "area": ["-Glayout=sfdp", f"-Goverlap={args.overlap}", "-Gsplines=false"],
        "routes": ["-Glayout=neato", "-n", *SAME_SHAPES, f"-Gsplines={args.splines}"],
    }.get(contest, [f"-Glayout={contest}", "-Gsplines=false"])
    if contest == "routes":
        placing = ["sfdp", "-Glayout=sfdp", "-Goverlap=false", "-Gsplines=none", "-Gsep=+6"]
        placed = run(placing, source, args.timeout)
        source = placed.output if placed else ""
    programs = [str(args.binary), "neato"]
    return [run([program, *flags, "-Tplain"], source, args.timeout) for program in programs]


def sources(args: argparse.Namespace) -> Iterator[tuple[str, str]]:
    for path in args.files:
        yield path.name, path.read_text(encoding="latin-1")
    for size in [] if args.files else args.sizes:
        for kind in generate.KINDS:
            yield f"{kind}{size}", generate.dot(kind, size)


def compare(contest: str, args: argparse.Namespace) -> Table:
    measures, rows = MEASURES[contest], []
    ratios: dict[str, list[float]] = {name: [] for name in measures}
    for graph, source in sources(args):
        runs, cells = race(contest, source, args), [graph]
        for name, measure in measures.items():
            ours, theirs = (measure(run) if run else None for run in runs)
            cell = " / ".join("no result" if x is None else f"{x:.4g}" for x in (ours, theirs))
            if ours is not None and theirs is not None:
                # Counts are often zero, so they are compared after adding one.
                extra = 1 if isinstance(ours, int) else 1e-9
                ratios[name].append((ours + extra) / (theirs + extra))
                cell += f" = {ratios[name][-1]:.3g}"
            cells.append(cell)
        rows.append(cells)
    summaries: dict[str, Callable[[list[float]], float]] = {
        "geometric mean": statistics.geometric_mean,
        "worst": max,
    }
    for title, summary in summaries.items():
        rows.append([title, *(f"{summary(each):.3g}" if each else "" for each in ratios.values())])
    return Table(f"{contest}: hexfdp / Graphviz", ["graph", *measures], rows)


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("contest", choices=[*MEASURES, "all"])
    parser.add_argument("files", nargs="*", type=Path, metavar="DOT")
    parser.add_argument("--sizes", nargs="+", type=positive, default=[40, 100, 300, 1000, 2000])
    parser.add_argument("--overlap", default="false")
    parser.add_argument("--splines", default="true", choices=["true", "polyline", "ortho"])
    parser.add_argument("--timeout", type=positive, default=120, help="seconds for each run")
    args = parser.parse_intermixed_args()
    for contest in MEASURES if args.contest == "all" else [args.contest]:
        print(compare(contest, args), flush=True)


if __name__ == "__main__":
    main()
