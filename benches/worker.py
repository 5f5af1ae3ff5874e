"""The steps of race.py that hold a graph in memory, each run as a process of its own.

They exchange files in one folder: graph.npz, graph.gv and layout.plain.
"""

import re
import sys
import time
from pathlib import Path

import numpy as np
from scores import score

NAME = r'("(?:[^"\\]|\\.)*"|\S+)'


def prepare(folder: Path) -> None:
    """Turns the graph of layout.plain into a simple one with vertices 0 to n - 1."""
    text = (folder / "layout.plain").read_text(errors="surrogateescape")
    names = re.findall(rf"^node {NAME} ", text, re.MULTILINE)
    number = {name: index for index, name in enumerate(names)}
    ends = re.findall(rf"^edge {NAME} {NAME} ", text, re.MULTILINE)
    edges = np.array([(number[tail], number[head]) for tail, head in ends if tail != head])
    if not len(edges):
        sys.exit("the graph has no edges")
    edges = np.unique(np.sort(edges, axis=1), axis=0)
    np.savez(folder / "graph.npz", count=len(names), edges=edges)
    with (folder / "graph.gv").open("w") as dot:
        dot.write("graph {\nnode [shape=point]\n")
        dot.writelines(f"{vertex}\n" for vertex in range(len(names)))
        dot.writelines(f"{tail} -- {head}\n" for tail, head in edges.tolist())
        dot.write("}\n")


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
