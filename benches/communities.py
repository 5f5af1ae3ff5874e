"""Set hexfdp's communities beside igraph's Leiden, and the time of their drawing beside shape's.

    python benches/communities.py GRAPH...

Weights are ignored. igraph makes its default two iterations, and its median of five seeds counts.
The times are medians of whole processes, from an edge list to TSV, which take turns.
"""

import random
import tempfile
from pathlib import Path
from statistics import median

import igraph
import numpy as np
from common import call, heading, load, parser_for, positive, row
from targets import seconds


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("graphs", metavar="GRAPH", nargs="+", type=Path)
    parser.add_argument("--repeats", type=positive, default=7, help="of each timed run")
    options = parser.parse_args()
    random.seed(1)
    print(heading("Graph", "Modularity", "Over igraph's", "Seconds", "Over shape's"))
    for file in options.graphs:
        with tempfile.TemporaryDirectory() as temporary:
            listed, table = Path(temporary, "edges.txt"), Path(temporary, "out.tsv")
            count, edges = load(options.binary, file, Path(temporary))
            np.savetxt(listed, edges, "%d")
            run = [options.binary, listed, "-o", table]
            focuses = ("--focus=communities", "--focus=shape")
            rounds = [[seconds([*run, focus]) for focus in focuses] for _ in range(options.repeats)]
            call(*run, "--export=cluster")
            rows = np.loadtxt(table, skiprows=1, usecols=(0, 3), dtype=np.int64)
        labels = np.zeros(count, np.int64)
        labels[rows[:, 0]] = rows[:, 1]
        graph = igraph.Graph(count, edges.tolist())
        ours = graph.modularity(labels.tolist())
        theirs = median(graph.community_leiden("modularity").modularity for _ in range(5))
        own, shape = np.median(rounds, axis=0)
        figures = (f"{ours:.4f}", f"{ours / theirs:.3f}", f"{own:.3f}", f"{own / shape:.2f}")
        print(row(file.stem, *figures), flush=True)


if __name__ == "__main__":
    main()
