"""Runs hexfdp and an earlier build of it in turn, as whole processes from a file to TSV.

    python benches/yardstick.py OLD_BINARY GRAPH... [--flags='--focus shape' --flags=...]

Each --flags is one more column for the new build. `grid:N` and `delaunay:N` in place of a file are
generated meshes of about N vertices; the second is of random points, in random order.
"""

import math
import shlex
import tempfile
from pathlib import Path
from statistics import geometric_mean, median

import numpy as np
from common import heading, parser_for, positive, row
from scale import mesh
from scipy.spatial import Delaunay
from targets import seconds


def as_file(graph: str, folder: Path) -> Path:
    kind, _, size = graph.partition(":")
    if kind == "grid":
        edges = np.concatenate(list(mesh(2 * math.isqrt(int(size)) ** 2)))
    elif kind == "delaunay":
        corners = Delaunay(np.random.default_rng(1).random((int(size), 2))).simplices
        sides = np.concatenate([corners[:, :2], corners[:, 1:], corners[:, ::2]])
        edges = np.unique(np.sort(sides, axis=1), axis=0)
    else:
        return Path(graph)
    path = folder / f"{kind}-{size}.txt"
    path.write_text("%d %d\n" * len(edges) % tuple(edges.ravel().tolist()))
    return path


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("old", type=Path, metavar="OLD_BINARY")
    parser.add_argument("graphs", metavar="GRAPH", nargs="+")
    parser.add_argument("--flags", action="append", help="for the new build alone")
    parser.add_argument("--repeats", type=positive, default=7, help="of each timed run")
    options = parser.parse_args()
    variants = options.flags or [""]
    programs = [[options.old], *([options.binary, *shlex.split(flags)] for flags in variants)]
    print(
        heading("Graph", "Old, s", *(f"{flags or 'New'}: s, times as fast" for flags in variants))
    )
    gains = []
    with tempfile.TemporaryDirectory() as folder:
        for graph in options.graphs:
            file = as_file(graph, Path(folder))
            commands = [[*program, file, "-o", Path(folder, "out.tsv")] for program in programs]
            rounds = [[seconds(command) for command in commands] for _ in range(options.repeats)]
            old, *new = (median(times) for times in zip(*rounds, strict=True))
            gains.append([old / time for time in new])
            cells = (f"{time:.3f}, {old / time:.2f}" for time in new)
            print(row(file.stem, f"{old:.3f}", *cells), flush=True)
    means = (f"{geometric_mean(column):.2f}" for column in zip(*gains, strict=True))
    print(row("Geometric mean", "", *means))


if __name__ == "__main__":
    main()
