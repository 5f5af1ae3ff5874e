"""Tests that are given as Python's objects: masks, and collections of vertices or edges."""

import re
from collections.abc import Iterable, Mapping, Set
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hexfdp import _frames, _native, _vertices
from hexfdp._edges import Edges

Mask = NDArray[np.bool_]

OF_EDGES = ("edges_where", "highlight_edges")


def parts(value: object) -> list[Any]:
    """The tests in a setting's value: itself, unless it is a list of tests, which must all hold."""

    def is_test(item: object) -> bool:
        if isinstance(item, str):
            return re.search("[=<>]", item) is not None
        return isinstance(item, Set | Mapping) or (hasattr(item, "dtype") and _is_mask(item))

    return list(value) if isinstance(value, list | tuple) and all(map(is_test, value)) else [value]


def of(keyword: str, given: Any, edges: Edges, network: _native.Network, directed: object) -> Mask:
    """Whether each of the network's vertices passes, or each of its edges.

    `directed` is the setting, which beats what the network says.
    """
    if isinstance(given, Mapping):
        if not _is_mask(list(given.values())):
            raise TypeError(f"{keyword} as a dict must have True or False for its values")
        given = {key for key, passes in given.items() if _is_true(passes)}
    if _frames.is_table(given) or not isinstance(given, Iterable):
        kind = type(given).__name__
        raise TypeError(f"{keyword} must be a test such as 'age>30', a mask or a set, not {kind}")
    if not hasattr(given, "__len__"):
        given = list(given)
    is_mask = not isinstance(given, Set) and _is_mask(given)
    if keyword in OF_EDGES:
        what = "edge"
        is_directed = network.is_directed() if directed is None else directed in (True, "yes")
        if is_mask:
            mask = _rows(keyword, given, edges, network)
        else:
            mask = _pairs(given, edges, network, is_directed)
    else:
        what = "vertex"
        cells = _vertices.values(edges, keyword, given) if is_mask else _members(given, edges)
        mask = edges.inward(_flags(cells))
    if not mask.any():
        raise ValueError(f"{keyword} holds for no {what} of the graph")
    return mask


def _is_mask(given: Any) -> bool:
    """Whether it has booleans, perhaps with gaps."""
    kind = str(getattr(given, "dtype", getattr(given, "type", "object"))).lower()
    if not hasattr(given, "__len__") or getattr(given, "ndim", 1) != 1:
        return False
    if kind != "object":
        return "bool" in kind
    known = [cell for cell in given if str(cell) not in ("None", "nan", "<NA>")]
    return bool(known) and all(isinstance(cell, bool | np.bool_) for cell in known)


def _is_true(cell: object) -> bool:
    return cell is True or cell is np.True_


def _cells(given: Any) -> list[Any]:
    return list(given.to_pylist() if hasattr(given, "to_pylist") else given)


def _flags(given: Any) -> Mask:
    """A gap is False."""
    if (flags := np.asarray(given)).dtype == bool:
        return flags
    return np.array([_is_true(cell) for cell in _cells(given)], bool)


def _members(given: Any, edges: Edges) -> list[bool]:
    # The names in a file are text.
    chosen = {str(node) if edges.paths else node for node in _cells(given)}
    return [node in chosen for node in edges.nodes or range(edges.vertex_count)]


def _rows(keyword: str, given: Any, edges: Edges, network: _native.Network) -> Mask:
    mask = _flags(_frames.aligned(given, edges.row_index))
    if len(mask) != network.edge_count():
        count = network.edge_count()
        raise ValueError(f"{keyword} must have a value for each of {count} edges, not {len(mask)}")
    return mask


def _pairs(given: Any, edges: Edges, network: _native.Network, is_directed: bool) -> Mask:
    """An undirected edge matches either way round. Anything after the ends is passed over."""
    nodes = edges.nodes or range(edges.vertex_count)
    order = range(edges.vertex_count) if edges.order is None else edges.order.tolist()
    numbers = dict(zip(nodes, order, strict=True))
    pairs = []
    for pair in _cells(given):
        if isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) < 2:
            raise TypeError(f"an edge must be a pair of vertices, not {pair!r}")
        ends = [numbers.get(str(end) if edges.paths else end) for end in list(pair)[:2]]
        pairs += [] if None in ends else [ends] if is_directed else [ends, ends[::-1]]
    # Two ends of 32 bits are one number of 64.
    chosen = np.array(pairs, np.uint32).reshape(-1).view(np.uint64)
    return np.isin(np.frombuffer(network.edges(), np.uint64), chosen)
