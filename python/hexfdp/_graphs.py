"""Tells what kind of graph an argument is, without importing the libraries that it may be from."""

import os
import sys
from typing import Any

from hexfdp import _frames, _libraries, _pairs, _tables
from hexfdp._edges import Edges, Request, is_named

MOST_VERTICES = 2**31 - 1

ACCEPTED = (
    "a pandas, polars or Arrow table of edges; a NetworkX, igraph, rustworkx, graph-tool or "
    "pygraphviz graph; a list of pairs or of weighted triples; an (m, 2) array of edges; a SciPy "
    "sparse matrix; an AnnData; or the path of a graph file"
)


def read(graph: Any, request: Request) -> Edges:
    if (request.source is None) != (request.target is None):
        raise TypeError("source and target must be given together")
    is_bare = request.source is None and request.nodes is None
    if _frames.is_table(graph):
        is_old_call = request.is_lenient and is_bare and not request.bipartite
        edges = _tables.from_square(graph, request)
        edges = edges or (_pairs.from_integer_table(graph, request) if is_old_call else None)
        edges = edges or _tables.from_table(graph, request)
    elif _is_path(graph):
        edges = _tables.from_files([os.fspath(graph)], request)
    elif isinstance(graph, list | tuple) and graph and all(map(_is_path, graph)):
        if not request.merge:
            raise TypeError(f"graph must be {ACCEPTED}; not list, unless merge=True")
        edges = _tables.from_files([os.fspath(path) for path in graph], request)
    elif not is_bare:
        raise TypeError(f"source, target and nodes are for tables, not {type(graph).__name__}")
    elif _is(graph, "pygraphviz", "AGraph"):
        edges = _tables.from_files([("graph.gv", graph.string().encode())], request)
    else:
        edges = _from_object(graph, request)
        if (
            is_named(request.weight)
            and edges.weights is edges.lengths is None
            and len(edges.ends)
            and not request.is_lenient
        ):
            raise ValueError(f"weight: no edge has the attribute {request.weight!r}")
    if request.vertex_count not in (None, edges.vertex_count):
        raise ValueError(
            f"vertex_count is {request.vertex_count}, but the graph has {edges.vertex_count}"
        )
    if edges.vertex_count > MOST_VERTICES:
        raise ValueError(
            f"the graph has {edges.vertex_count} vertices; the limit is {MOST_VERTICES}"
        )
    return edges


def _from_object(graph: Any, request: Request) -> Edges:
    weight = request.weight
    if _is(graph, "networkx", "Graph"):
        return _libraries.from_networkx(graph, weight)
    if _is(graph, "igraph", "Graph"):
        return _libraries.from_igraph(graph, weight)
    if _is(graph, "rustworkx", "PyGraph") or _is(graph, "rustworkx", "PyDiGraph"):
        return _libraries.from_rustworkx(graph, weight)
    if _is(graph, "graph_tool", "Graph"):
        return _libraries.from_graph_tool(graph, weight)
    if _is(graph, "anndata", "AnnData"):
        return _libraries.from_anndata(graph, weight)
    if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(graph):
        return _libraries.from_sparse(graph, weight)
    if (edges := _pairs.from_pairs(graph, weight, request.vertex_count)) is not None:
        return edges
    raise TypeError(f"graph must be {ACCEPTED}; not {type(graph).__name__}")


def _is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def _is(graph: object, library: str, kind: str) -> bool:
    return isinstance(graph, getattr(sys.modules.get(library), kind, ()))
