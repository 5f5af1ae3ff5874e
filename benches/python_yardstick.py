"""Times the same Python calls in a release and in today's package, in turns.

    python benches/python_yardstick.py [--release REVISION] [WORD...]

Both packages are built and installed in --folder; a release is built once. Each runs in a process
of its own, on generated graphs. With words, only the calls whose name holds one of them are timed.
"""

import argparse
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from multiprocessing import get_context
from pathlib import Path
from statistics import median

import numpy as np
from common import ROOT, Table, exported, positive
from scale import hubs, mesh

# In one turn, a call is repeated until this many seconds have passed.
TURN = 0.3


@cache
def calls(package: Path, scratch: Path) -> dict[str, Callable[[], object]]:
    """Imports hexfdp from `package`, so each process can be asked about one only."""
    sys.path.insert(0, str(package))
    import igraph
    import networkx as nx
    import pandas as pd
    from hexfdp import communities, draw, layout

    warnings.simplefilter("ignore")
    karate = nx.karate_club_graph()
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(300, 300))
    pairs, measured = np.array(grid.edges), grid.copy()
    lengths = np.random.default_rng(1).uniform(2, 3, len(pairs)).tolist()
    nx.set_edge_attributes(measured, dict(zip(grid.edges, lengths, strict=True)), "len")
    in_igraph = igraph.Graph(edges=pairs.tolist())
    million, network = np.concatenate([*mesh(2 * 10**6)]), np.concatenate([*hubs(300_000)])
    tails, heads = network.T.astype(str)
    table = pd.DataFrame({"source": tails, "target": heads, "weight": 1.0 + network[:, 0] % 3})
    triples = list(table[:100_000].itertuples(index=False, name=None))
    file, picture = scratch / "network.txt", scratch / "picture.png"
    np.savetxt(file, network, "%d")
    return {
        "layout, karate club": lambda: layout(karate),
        "layout, NetworkX grid": lambda: layout(grid),
        "layout, NetworkX grid with lengths": lambda: layout(measured, focus="distances"),
        "layout, igraph grid": lambda: layout(in_igraph),
        "layout, array of the grid": lambda: layout(pairs),
        "layout, array of a million vertices": lambda: layout(million),
        "layout, DataFrame": lambda: layout(table),
        "layout, triples": lambda: layout(triples),
        "layout, file": lambda: layout(file),
        "communities, array": lambda: communities(network),
        "draw, DataFrame": lambda: draw(table).save(picture),
        "draw, NetworkX grid": lambda: draw(grid).save(picture),
    }


def names(package: Path, scratch: Path) -> list[str]:
    return list(calls(package, scratch))


def turn(package: Path, scratch: Path, name: str) -> float:
    call, times = calls(package, scratch)[name], list[float]()
    while sum(times) < TURN:
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return median(times)


def installed(source: Path, package: Path) -> Path:
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--upgrade"]
    subprocess.run([*pip, "--target", str(package), str(source)], check=True)
    return package


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("words", nargs="*", metavar="WORD")
    parser.add_argument("--release", default="393b48b", help="the yardstick")
    parser.add_argument("--repeats", type=positive, default=9, help="the turns of each call")
    parser.add_argument("--folder", type=Path, default=ROOT / "target" / "yardstick")
    options = parser.parse_args()
    old = options.folder / f"python-{options.release}"
    if not old.exists():
        installed(exported(options.release, options.folder), old)
    new = installed(ROOT, options.folder / "python-today")

    rows = []
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(1, get_context("spawn")) as first,
        ProcessPoolExecutor(1, get_context("spawn")) as second,
    ):
        scratch, sides = Path(folder), [(first, old), (second, new)]
        for name in first.submit(names, old, scratch).result():
            if options.words and not any(word in name for word in options.words):
                continue
            turns = [
                [
                    process.submit(turn, package, scratch, name).result()
                    for process, package in sides
                ]
                for _ in range(options.repeats)
            ]
            before, now = (median(times) for times in zip(*turns, strict=True))
            rows.append([name, f"{1000 * before:.4g}", f"{1000 * now:.4g}", f"{before / now:.2f}"])
    print(Table("Medians", ["Call", "Old, ms", "New, ms", "Times as fast"], rows))


if __name__ == "__main__":
    main()
