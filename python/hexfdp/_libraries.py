"""Reads the graphs of other libraries."""

from collections.abc import Hashable, Mapping
from itertools import chain, repeat
from numbers import Real
from operator import contains
from typing import Any

import numpy as np

from hexfdp._edges import (
    Columns,
    Edges,
    Floats,
    UsualWeight,
    attribute_weights,
    columns_of,
    is_named,
    numbers,
    per_edge,
)


def from_networkx(graph: Any, weight: object) -> Edges:
    if not isinstance(weight, Hashable) or callable(weight):
        raise TypeError("weight must name an edge attribute of a NetworkX graph, or be None")
    index = {node: number for number, node in enumerate(graph)}
    adjacency = dict(graph.adjacency())
    rows = [adjacency[node] for node in index]
    tails = np.repeat(np.arange(len(rows)), [len(row) for row in rows])
    heads = np.fromiter(map(index.__getitem__, chain.from_iterable(rows)), np.int64, len(tails))
    ends, weights = np.column_stack([tails, heads]), None

    data = list(chain.from_iterable(row.values() for row in rows))
    if data and graph.is_multigraph():
        ends = np.repeat(ends, [len(keys) for keys in data], axis=0)
        data = list(chain.from_iterable(keys.values() for keys in data))
    if weight is not None and any(data) and any(map(contains, data, repeat(weight))):
        weights = attribute_weights([attributes.get(weight) for attributes in data], weight)

    once = np.flatnonzero(graph.is_directed() | (ends[:, 0] <= ends[:, 1]))
    return Edges(
        len(index),
        ends[once],
        None if weights is None else weights[once],
        nodes=list(index),
        is_directed=graph.is_directed(),
        vertex_attributes=lambda: columns_of(list(graph.nodes.values())),
        edge_attributes=lambda names: (
            {}
            if names == [] or not any(data)
            else columns_of(list(map(data.__getitem__, once.tolist())), names)
        ),
    )


def from_igraph(graph: Any, weight: object) -> Edges:
    count = graph.ecount()
    ends = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int64, 2 * count)
    if isinstance(weight, str) and weight in graph.edge_attributes():
        weights: Floats | None = attribute_weights(graph.es[weight], weight)
    else:
        weights = per_edge(weight, count)
    return Edges(
        graph.vcount(),
        ends.reshape(-1, 2),
        weights,
        is_directed=graph.is_directed(),
        vertex_attributes=lambda: {name: graph.vs[name] for name in graph.vertex_attributes()},
        edge_attributes=lambda names: {
            name: graph.es[name]
            for name in graph.edge_attributes()
            if names is None or name in names
        },
    )


def from_rustworkx(graph: Any, weight: object) -> Edges:
    """A payload that is no dict is a node's label, or an edge's weight if it is a number."""
    indices = np.array(graph.node_indices(), np.int64)
    ends = np.searchsorted(indices, np.array(graph.edge_list(), np.int64).reshape(-1, 2))

    def records(payloads: list[Any], name: str) -> list[Mapping[Any, object]]:
        return [data if isinstance(data, Mapping) else {name: data} for data in payloads]

    def weights() -> Floats | None:
        if callable(weight):
            return attribute_weights(map(weight, graph.edges()), "weight")
        if not isinstance(weight, str):
            return per_edge(weight, len(ends))
        values = [data.get(weight) for data in records(graph.edges(), "weight")]
        if isinstance(weight, UsualWeight):
            values = [value if isinstance(value, Real) else None for value in values]
        if all(value is None for value in values):
            if values and not isinstance(weight, UsualWeight):
                raise ValueError(f"weight: no edge has the attribute {weight!r}")
            return None
        return attribute_weights(values, weight)

    return Edges(
        len(indices),
        ends,
        weights(),
        nodes=indices.tolist(),
        is_directed=hasattr(graph, "in_degree"),
        vertex_attributes=lambda: columns_of(records(graph.nodes(), "label")),
        edge_attributes=lambda names: (
            {} if names == [] else columns_of(records(graph.edges(), "value"), names)
        ),
    )


def from_graph_tool(graph: Any, weight: object) -> Edges:
    """Of a filtered graph, the vertices that are left are numbered in their order."""
    indices = graph.get_vertices()
    edges = graph.get_edges([graph.edge_index])
    if isinstance(weight, str) and weight in graph.ep:
        weight = graph.ep[weight]
    elif is_named(weight):
        raise ValueError(f"weight: the graph has no edge property {weight!r}")
    if hasattr(weight, "get_array"):
        weight = weight.get_array()[edges[:, 2]]
    return Edges(
        len(indices),
        np.searchsorted(indices, edges[:, :2]),
        per_edge(weight, len(edges)),
        is_directed=graph.is_directed(),
        vertex_attributes=lambda: {name: list(values) for name, values in graph.vp.items()},
        edge_attributes=lambda names: {
            name: list(values)
            for name, values in graph.ep.items()
            if names is None or name in names
        },
    )


def from_sparse(matrix: Any, weight: object) -> Edges:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    if not isinstance(weight, str | None):
        raise TypeError("a sparse matrix holds its own weights; pass weight=None to ignore them")
    matrix = matrix.tocsr()
    if not matrix.has_canonical_format:
        matrix = matrix.copy()
        matrix.sum_duplicates()
    entries = matrix.tocoo()
    stored = entries.data != 0
    ends = np.column_stack([entries.row[stored], entries.col[stored]])
    weights = None if weight is None else numbers("the matrix's values", entries.data[stored])
    return Edges(matrix.shape[0], ends, weights, has_bare_numbers=True, is_matrix=True)


def from_anndata(data: Any, weight: object) -> Edges:
    """`weight` may name another graph in `obsp` than that of `scanpy.pp.neighbors`.

    The numbers in its graph of distances are lengths.
    """
    from scipy import sparse

    neighbors = data.uns.get("neighbors", {})
    key = neighbors.get("connectivities_key", "connectivities")
    if is_named(weight):
        key = weight
    if key not in data.obsp:
        choices = f", or choose from {list(data.obsp)} with weight=" if len(data.obsp) else ""
        raise ValueError(f"the AnnData has no obsp[{key!r}]; run scanpy.pp.neighbors{choices}")
    matrix = sparse.csr_array(data.obsp[key])
    edges = from_sparse(sparse.triu(matrix.maximum(matrix.T), format="csr"), weight)
    edges.is_matrix = False
    if key == neighbors.get("distances_key") or "distance" in str(key).lower():
        edges.weights, edges.lengths = None, edges.weights

    def observations() -> Columns:
        columns = data.obs.items()
        return {name: cells.astype(object).where(cells.notna(), None) for name, cells in columns}

    edges.nodes, edges.vertex_attributes = data.obs_names, observations
    edges.container = lambda rows, _: rows
    return edges
