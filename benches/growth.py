"""How much longer ten times the edges take, on graphs with hubs, loops and repeated edges.

    python benches/growth.py                 # all rows
    python benches/growth.py star ortho      # those whose name holds all these words

Each graph is generated as DOT at two sizes. A time is the least processor time of a whole run, on
one thread, so that a second thread cannot hide any growth. The two sizes take turns.
"""

import math
import random
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from common import call, heading, parser_for, positive, row

LIMIT = 13

Edges = list[tuple[int, int]]


def star(count: int) -> Edges:
    return [(0, leaf) for leaf in range(1, count + 1)]


def stars(count: int) -> Edges:
    """Ten hubs in a row, which share out the leaves."""
    return [(v - 1 if v < 10 else v % 10, v) for v in range(1, count + 1)]


def two_hubs(count: int) -> Edges:
    """K(2, n): every other vertex is joined to both."""
    return [(edge % 2, 2 + edge // 2) for edge in range(count)]


def attachment(count: int) -> Edges:
    """Each new vertex picks two earlier ones, in proportion to their degrees."""
    choose, edges = random.Random(1).choice, [(0, 1), (1, 2)]
    for new in range(3, count // 2 + 2):
        edges += [(choose(choose(edges)), new) for _ in range(2)]
    return edges


def wheel(count: int) -> Edges:
    """A star whose leaves form a ring."""
    leaves = count // 2
    return star(leaves) + [(leaf, leaf % leaves + 1) for leaf in range(1, leaves + 1)]


def loops(count: int) -> Edges:
    return [(0, 0)] * count


def repeats(count: int) -> Edges:
    """One side of a triangle, many times over."""
    return [(0, 2), (1, 2)] + [(0, 1)] * count


Shape = Callable[[int], Edges]
HUBS: list[Shape] = [star, stars, two_hubs, attachment]


@dataclass(frozen=True)
class Case:
    shape: Shape
    edges: int
    flags: str

    @property
    def name(self) -> str:
        return f"{self.shape.__name__} {self.flags}"


def cases() -> Iterator[Case]:
    for flags in [
        "-Goverlap=false -Tplain",
        "-Kfdp -Tplain",
        "--group-by=team -Tplain",
        "--group-by=team -Goverlap=false -Tplain",
        "--focus=distances -Ttsv",
        "-Tsvg",
        "-Tpdf",
    ]:
        yield from (Case(shape, 10_000, flags) for shape in HUBS)
    yield Case(wheel, 10_000, "-Goverlap=false -Tplain")
    yield Case(star, 10_000, "-Gbeautify=true -Goverlap=false -Tplain")
    yield Case(star, 10_000, "-Kneato -Tplain")
    for style in ["true", "ortho"]:
        for overlap in ["", " -Goverlap=false"]:
            yield from (Case(shape, 500, f"-Gsplines={style}{overlap} -Tsvg") for shape in HUBS)
    for flags in ["-Tpng", "-Tsvg", "-Tpdf", "-Gsplines=true -Tpng", "-Gsplines=ortho -Tpng"]:
        yield from (Case(shape, 100, flags) for shape in [loops, repeats])


def write_dot(path: Path, edges: Edges) -> None:
    """The vertices are dealt into seven teams."""
    vertices = range(max(map(max, edges)) + 1)
    with path.open("w") as dot:
        dot.write("graph {\n")
        dot.writelines(f"{vertex} [team={vertex % 7}]\n" for vertex in vertices)
        dot.writelines(f"{tail} -- {head}\n" for tail, head in edges)
        dot.write("}\n")


def seconds(command: list[str], timeout: int) -> float:
    """Infinite if the run is cut off."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    try:
        done = subprocess.run(command, stdout=subprocess.DEVNULL, timeout=timeout)
    except subprocess.TimeoutExpired:
        return math.inf
    if done.returncode:
        sys.exit(f"{' '.join(command)} ended with {done.returncode}")
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("words", nargs="*", metavar="WORD", help="part of a graph's name or flags")
    parser.add_argument("--repeats", type=positive, default=3, help="of each run")
    parser.add_argument("--timeout", type=positive, default=120, help="seconds for each run")
    options = parser.parse_args()
    call(options.binary, "-V")
    print(heading("Graph", "Flags", "Edges", "Time, s", "Tenfold, s", "Ratio", f"≤ {LIMIT}"))
    with tempfile.TemporaryDirectory() as folder:
        graphs = [Path(folder) / "small.gv", Path(folder) / "large.gv"]
        for case in cases():
            if not all(word in case.name for word in options.words):
                continue
            for graph, edges in zip(graphs, (case.edges, 10 * case.edges), strict=True):
                write_dot(graph, case.shape(edges))
            command = [str(options.binary), "-q", "--threads=1", *case.flags.split()]
            turns = [
                [seconds([*command, str(graph)], options.timeout) for graph in graphs]
                for _ in range(options.repeats)
            ]
            times = [min(runs) for runs in zip(*turns, strict=True)]
            ratio = times[1] / times[0]
            cells = [case.shape.__name__, f"`{case.flags}`", f"{case.edges:,}"]
            cells += [f"{time:.3f}" if math.isfinite(time) else "cut off" for time in times]
            cells.append(f"{ratio:.1f}" if math.isfinite(ratio) else "")
            print(row(*cells, "met" if ratio <= LIMIT else "missed"), flush=True)


if __name__ == "__main__":
    main()
