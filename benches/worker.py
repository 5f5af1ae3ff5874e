"""The steps of race.py that hold a graph in memory, each run as a process of its own.

They exchange files in one folder: graph.npz, graph.gv and layout.plain.
"""

import csv
import re
import sys
from pathlib import Path

import numpy as np
from common import read_graph, write_dot
from peers import PEERS
from scores import largest_component, score


def prepare(folder: Path, groups: Path | None) -> None:
    """Turns the graph of layout.plain into a simple one with vertices 0 to n - 1."""
    count, edges = read_graph(folder / "layout.plain")
    known = np.array([])
    if groups and groups.exists():
        with groups.open(newline="") as table:
            group_of = {row[0]: row[1] for row in csv.reader(table)}
        names = re.findall(r"^node (\S+) ", (folder / "layout.plain").read_text(), re.MULTILINE)
        known = np.array([group_of[name.strip('"')] for name in names])
    np.savez(folder / "graph.npz", count=count, edges=edges, groups=known)
    write_dot(folder / "graph.gv", range(count), edges)


def run_library(folder: Path, name: str, seed: int) -> None:
    """Lays out the largest component, and writes the node lines of the plain format."""
    stored = np.load(folder / "graph.npz")
    adjacency, inside = largest_component(stored["edges"], np.arange(stored["count"]))
    points = np.zeros((stored["count"], 2))
    points[inside], seconds = PEERS[name](adjacency, seed)
    (folder / "seconds").write_text(str(seconds))
    with (folder / "layout.plain").open("w") as plain:
        plain.writelines(f"node {vertex} {x} {y}\n" for vertex, (x, y) in enumerate(points))


def report(folder: Path) -> None:
    """Prints the name and value of each quality figure of layout.plain."""
    stored = np.load(folder / "graph.npz")
    text = (folder / "layout.plain").read_text()
    rows = np.array(re.findall(r"^node (\d+) (\S+) (\S+)", text, re.MULTILINE), dtype=float)
    if len(rows) != stored["count"] or not np.isfinite(rows).all():
        sys.exit("the layout lacks a finite position for some vertex")
    points = rows[rows[:, 0].argsort(), 1:]
    for name, value in score(stored["edges"], points, stored["groups"]).items():
        print(name, value)


if __name__ == "__main__":
    step, place, *rest = sys.argv[1:]
    if step == "prepare":
        prepare(Path(place), Path(rest[0]) if rest else None)
    elif step == "score":
        report(Path(place))
    else:
        run_library(Path(place), step, int(rest[0]))
