"""Time hexfdp.layout beside NetworkX's spring_layout and igraph's FR and DrL.

    pip install . -r benches/requirements.txt
    python benches/python_peers.py [FILE.mtx]

Each call gets a graph of its own library and is timed whole, so conversion counts. Without a
file, the graph is a triangular mesh of about 10,000 vertices, on which spring_layout takes minutes.
"""

import argparse
import random
import statistics
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import hexfdp
import igraph
import networkx as nx
import numpy as np
from scipy import io, sparse
from scores import score

# A call is repeated until this many seconds have passed, and its median counts.
ENOUGH = 2.0


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    times: list[float] = []
    while sum(times) < ENOUGH:
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    return statistics.median(times), result


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("file", nargs="?", help="a square Matrix Market file; values are ignored")
    if file := parser.parse_args().file:
        matrix = abs(sparse.csr_array(io.mmread(file)))
    else:
        matrix = nx.to_scipy_sparse_array(nx.triangular_lattice_graph(100, 200))
    count = matrix.shape[0]
    edges = np.column_stack(sparse.triu(matrix + matrix.T, 1).nonzero())
    for_networkx = nx.empty_graph(count)
    for_networkx.add_edges_from(edges.tolist())
    for_igraph = igraph.Graph(count, edges.tolist())
    random.seed(1)

    calls = {
        "hexfdp, NetworkX graph": partial(hexfdp.layout, for_networkx),
        "hexfdp, igraph graph": partial(hexfdp.layout, for_igraph),
        "hexfdp, SciPy matrix": partial(hexfdp.layout, matrix, weight=None),
        "hexfdp, edge array": partial(hexfdp.layout, edges, vertex_count=count),
        "igraph FR": for_igraph.layout_fruchterman_reingold,
        "igraph DrL": for_igraph.layout_drl,
        "NetworkX spring_layout": partial(nx.spring_layout, for_networkx, seed=1),
    }
    print(f"{count} vertices, {len(edges)} edges")
    figures = ("stress", "neighbourhood", "crossings")
    print("call", "seconds", "over the first", *figures, sep="\t")
    first = None
    for name, call in calls.items():
        seconds, result = timed(call)
        first = first or seconds
        scores = score(edges, np.array([result[vertex] for vertex in range(count)]))
        cells = (seconds, seconds / first, *(scores[figure] for figure in figures))
        print(name, *(f"{cell:.4g}" for cell in cells), sep="\t", flush=True)


if __name__ == "__main__":
    main()
