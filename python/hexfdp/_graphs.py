"""Reads the graphs of other libraries into arrays, without importing those libraries."""

import operator
import sys
from collections.abc import Hashable
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

MOST_VERTICES = 2**31 - 1
# An edge array that implies this many vertices, nearly all unused, holds names and not indices.
SUSPICIOUS_COUNT = 10**7


class Edges(NamedTuple):
    """A graph on the vertices 0 to `vertex_count` - 1."""

    vertex_count: int
    ends: NDArray[np.integer[Any]]
    weights: Floats | None
    # The number of each node, for a graph whose nodes have names.
    numbering: dict[Hashable, int] | None = None


def read(graph: Any, weight: object, vertex_count: int | None) -> Edges:
    if _is_graph_of("networkx", graph):
        edges = _from_networkx(graph, weight)
    elif _is_graph_of("igraph", graph):
        edges = _from_igraph(graph, weight)
    elif (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(graph):
        edges = _from_sparse(graph, weight)
    else:
        edges = _from_array(graph, weight, vertex_count)
    if vertex_count not in (None, edges.vertex_count):
        raise ValueError(f"vertex_count is {vertex_count}, but the graph has {edges.vertex_count}")
    if edges.vertex_count > MOST_VERTICES:
        raise ValueError(
            f"the graph has {edges.vertex_count} vertices; the limit is {MOST_VERTICES}"
        )
    return edges


def numbers(name: str, values: object) -> Floats:
    """`values` as an array of real numbers, or an error that names the argument."""
    try:
        if np.iscomplexobj(values := np.asarray(values)):
            raise TypeError("found complex ones")
        return np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind(f"{name} must be real numbers: {error}") from None


def _is_graph_of(library: str, graph: object) -> bool:
    return isinstance(graph, getattr(sys.modules.get(library), "Graph", ()))


def _from_networkx(graph: Any, weight: object) -> Edges:
    if not isinstance(weight, Hashable) or callable(weight):
        raise TypeError("weight must name an edge attribute of a NetworkX graph, or be None")
    index = {node: number for number, node in enumerate(graph)}
    adjacency = dict(graph.adjacency())
    rows = [adjacency[node] for node in index]
    tails = np.repeat(np.arange(len(rows)), [len(row) for row in rows])
    heads = np.fromiter(map(index.__getitem__, chain.from_iterable(rows)), np.int64, len(tails))
    ends, weights = np.column_stack([tails, heads]), None

    data = [] if weight is None else list(chain.from_iterable(row.values() for row in rows))
    if data and graph.is_multigraph():
        ends = np.repeat(ends, [len(keys) for keys in data], axis=0)
        data = list(chain.from_iterable(keys.values() for keys in data))
    if any(data) and any(weight in attributes for attributes in data):
        weights = _attribute([attributes.get(weight) for attributes in data], weight)

    once = slice(None) if graph.is_directed() else ends[:, 0] <= ends[:, 1]
    return Edges(len(index), ends[once], None if weights is None else weights[once], index)


def _from_igraph(graph: Any, weight: object) -> Edges:
    count = graph.ecount()
    ends = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int64, 2 * count)
    if isinstance(weight, str) and weight in graph.edge_attributes():
        weights: Floats | None = _attribute(graph.es[weight], weight)
    else:
        weights = _per_edge(weight, count)
    return Edges(graph.vcount(), ends.reshape(-1, 2), weights)


def _from_sparse(matrix: Any, weight: object) -> Edges:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    if not isinstance(weight, str | None):
        raise TypeError("a sparse matrix holds its own weights; pass weight=None to ignore them")
    if not getattr(matrix, "has_canonical_format", True):
        matrix = matrix.copy()
        matrix.sum_duplicates()
    entries = matrix.tocoo()
    stored = entries.data != 0
    ends = np.column_stack([entries.row[stored], entries.col[stored]])
    weights = None if weight is None else numbers("the matrix's values", entries.data[stored])
    return Edges(matrix.shape[0], ends, weights)


def _from_array(graph: object, weight: object, vertex_count: int | None) -> Edges:
    ends = _vertex_pairs(graph)
    used = int(ends.max()) + 1 if len(ends) else 0
    if vertex_count is None:
        vertex_count = used
        if used > max(SUSPICIOUS_COUNT, 100 * len(ends)):
            raise ValueError(
                f"{len(ends)} edges name vertices up to {used - 1}; number them from 0, as with "
                "numpy.unique(edges, return_inverse=True), or confirm with vertex_count"
            )
    elif operator.index(vertex_count) < used:
        raise ValueError(f"vertex_count is {vertex_count}, but must be at least {used}")
    return Edges(int(vertex_count), ends, _per_edge(weight, len(ends)))


def _vertex_pairs(graph: object) -> NDArray[Any]:
    try:
        ends = np.asarray(graph)
    except ValueError:
        raise ValueError("each edge must be a pair of vertices") from None
    if ends.ndim == 0:
        raise TypeError(
            "graph must be a NetworkX or igraph graph, a SciPy sparse matrix or an (m, 2) array "
            f"of edges, not {type(graph).__name__}"
        )
    if len(ends) == 0:
        return np.empty((0, 2), np.uint32)
    if ends.ndim != 2 or ends.shape[1] != 2:
        raise ValueError(
            f"an array of edges must have shape (m, 2), not {ends.shape}; weights go in weight=, "
            "and an adjacency matrix in scipy.sparse.csr_array()"
        )
    if ends.dtype.kind not in "iuf":
        raise TypeError(f"the vertices in an array of edges must be integers, not {ends.dtype}")
    if ends.dtype.kind == "f" and not (np.isfinite(ends) & (ends == np.floor(ends))).all():
        raise ValueError("the vertices in an array of edges must be integers")
    if ends.min() < 0:
        raise ValueError(f"vertices are numbered from 0, but an edge names {ends.min()}")
    return ends


def _attribute(values: list[object], name: object) -> Floats:
    """Edges without the attribute weigh 1."""
    filled = [1.0 if value is None else value for value in values]
    weights = numbers(f"the values of the edge attribute {name!r}", filled)
    if weights.ndim != 1:
        raise ValueError(f"the edge attribute {name!r} must be one number for each edge")
    return weights


def _per_edge(weight: object, count: int) -> Floats | None:
    if isinstance(weight, str | None):
        return None
    weights = numbers("weight", weight)
    if weights.shape != (count,):
        raise ValueError(
            f"weight must have one number for each of {count} edges, not shape {weights.shape}"
        )
    return weights
