"""Reads edges that are listed one by one: arrays, lists and NetworkX's edge views."""

import operator
from collections.abc import Collection, Hashable, Iterable, Mapping
from itertools import chain
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hexfdp._edges import (
    Edges,
    Request,
    UsualWeight,
    attribute_weights,
    columns_of,
    is_named,
    per_edge,
)

# An edge array that implies this many vertices, nearly all unused, holds names and not indices.
SUSPICIOUS_COUNT = 10**7


def from_pairs(graph: Any, weight: object, vertex_count: int | None) -> Edges | None:
    """Pairs of numbers are the numbers of vertices, and all else names them. None if not edges."""
    if hasattr(graph, "__array__") or isinstance(graph, memoryview):
        array = np.asarray(graph)
        if array.ndim == 0:
            return None
        if array.dtype.kind not in "OUS" or len(array) == 0:
            return _numbered(array, weight, vertex_count)
        return _named(array.tolist(), weight)
    is_view = type(graph).__module__ == "networkx.classes.reportviews"
    is_listing = isinstance(graph, Iterable) or hasattr(graph, "__getitem__")
    if not is_listing or isinstance(graph, bytes) or (isinstance(graph, Mapping) and not is_view):
        return None
    items = iter(graph)
    first = next(items, items)
    if first is items:
        return _numbered(np.empty((0, 2)), weight, vertex_count)
    if not _is_edge(first):
        return None
    rows = [first, *items]
    if is_view and type(graph).__name__.endswith("MultiEdgeView"):
        rows = [row[:2] for row in rows]  # The third item is a key, not a weight.
    elif len(first) == 2 and all(isinstance(end, Real) for end in first):
        try:
            array = np.asarray(rows)
        except ValueError:
            return _named(rows, weight)
        if array.dtype.kind not in "OUS":
            return _numbered(array, weight, vertex_count)
    return _named(rows, weight)


def from_integer_table(table: Any, request: Request) -> Edges | None:
    """The table as an array of edges, if it is one."""
    try:
        if len(table) and (table.shape[1] != 2 or np.asarray(table[:1]).dtype.kind not in "iuf"):
            return None
        if is_named(request.weight):
            message = f"weight: the table has no column {request.weight!r}; its edges weigh 1"
            notes = [message] if request.weight != "weight" else []
        else:
            notes = []
        edges = _numbered(np.asarray(table), request.weight, request.vertex_count)
    except (AttributeError, TypeError, ValueError):
        return None
    edges.warnings = notes
    return edges


def _is_edge(item: object) -> bool:
    is_row = isinstance(item, Collection) and not isinstance(item, str | bytes | Mapping)
    return is_row and 2 <= len(item) <= 4  # type: ignore[arg-type]


def _named(rows: list[Any], weight: object) -> Edges:
    """Each row is two names and perhaps, as its last item, a weight or a dict of attributes."""
    if not all(map(_is_edge, rows)):
        raise ValueError("each edge must be a pair of vertices, or a pair and a weight")
    rows = [tuple(row) for row in rows]
    if any(len(row) == 4 and not isinstance(row[3], Mapping | Real | None) for row in rows):
        raise ValueError("each edge must be a pair of vertices, or a pair and a weight")
    index: dict[Hashable, int] = {}
    names = chain.from_iterable(row[:2] for row in rows)
    ends = np.fromiter((index.setdefault(name, len(index)) for name in names), np.int64)
    extras = [row[-1] if len(row) > 2 else None for row in rows]
    records = [extra if isinstance(extra, Mapping) else {"weight": extra} for extra in extras]
    if isinstance(weight, str):
        values = [record.get(weight) for record in records]
        is_weighted = any(value is not None for value in values)
        if not is_weighted and not isinstance(weight, UsualWeight):
            raise ValueError(f"weight: no edge has the attribute {weight!r}")
        weights = attribute_weights(values, weight) if is_weighted else None
    else:
        weights = per_edge(weight, len(rows))
    return Edges(
        len(index),
        ends.reshape(-1, 2),
        weights,
        nodes=list(index),
        has_bare_numbers=not any(map(operator.is_, records, extras)),
        edge_attributes=lambda names: columns_of(records, names),
    )


def _numbered(array: NDArray[Any], weight: object, vertex_count: int | None) -> Edges:
    ends = _vertex_pairs(array)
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
    return Edges(int(vertex_count), ends, per_edge(weight, len(ends)))


def _vertex_pairs(ends: NDArray[Any]) -> NDArray[Any]:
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
