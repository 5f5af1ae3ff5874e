"""The steps of race.py that hold a graph in memory, each run as a process of its own.

They exchange files in one folder: graph.npz, graph.gv and layout.plain.
"""

import re
import sys
import time
from pathlib import Path

import numpy as np
from common import read_graph, write_dot
from scores import score


def prepare(folder: Path) -> None:
    """Turns the graph of layout.plain into a simple one with vertices 0 to n - 1."""
    count, edges = read_graph(folder / "layout.plain")
    np.savez(folder / "graph.npz", count=count, edges=edges)
    write_dot(folder / "graph.gv", range(count), edges)


def fmme(folder: Path, seed: int) -> None:
    """Runs OGDF's embedder as Tulip ships it, and writes the node lines of the plain format."""
    from tulip import tlp

    stored = np.load(folder / "graph.npz")
    graph = tlp.newGraph()
    vertices = graph.addNodes(int(stored["count"]))
    graph.addEdges([(vertices[tail], vertices[head]) for tail, head in stored["edges"].tolist()])
    tlp.setSeedOfRandomSequence(seed)
    positions = graph.getLayoutProperty("viewLayout")
    started = time.perf_counter()
    done, reason = graph.applyLayoutAlgorithm(
        "Fast Multipole Multilevel Embedder (OGDF)", positions
    )
    (folder / "seconds").write_text(str(time.perf_counter() - started))
    if not done:
        sys.exit(f"fmme failed: {reason}")
    with (folder / "layout.plain").open("w") as plain:
        for number, vertex in enumerate(vertices):
            plain.write(f"node {number} {positions[vertex][0]} {positions[vertex][1]}\n")


def report(folder: Path) -> None:
    """Prints the name and value of each quality figure of layout.plain."""
    stored = np.load(folder / "graph.npz")
    text = (folder / "layout.plain").read_text()
    rows = np.array(re.findall(r"^node (\d+) (\S+) (\S+)", text, re.MULTILINE), dtype=float)
    if len(rows) != stored["count"] or not np.isfinite(rows).all():
        sys.exit("the layout lacks a finite position for some vertex")
    for name, value in score(stored["edges"], rows[rows[:, 0].argsort(), 1:]).items():
        print(name, value)


if __name__ == "__main__":
    step, place, *rest = sys.argv[1:]
    if step == "fmme":
        fmme(Path(place), int(rest[0]))
    else:
        {"prepare": prepare, "score": report}[step](Path(place))
