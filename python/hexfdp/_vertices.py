"""Reads the arguments that say something of single vertices: `pos`, `fixed`, `sizes`, colours."""

from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hexfdp import _frames
from hexfdp._edges import Edges, Floats, numbers


def start(graph: Edges, pos: object, dim: int) -> Floats | None:
    """The starting positions, with NaN for the vertices that have none."""
    pos = _by_id(graph, pos)
    table = _table(graph, "pos", pos, dim, missing=np.nan)
    if not np.isnan(table).any(axis=1).all():
        return table
    if graph.vertex_count and isinstance(pos, Mapping) and pos:
        raise ValueError("pos has a position for no node of the graph")
    return None


def positions(graph: Edges, pos: object) -> Floats:
    """The positions to draw at, in any number of dimensions, with NaN where there are none."""
    pos = _by_id(graph, pos)
    if isinstance(pos, Mapping):
        dim = max(map(np.size, pos.values()), default=2)
        return _table(graph, "pos", pos, dim, missing=np.nan)
    points = numbers("pos", pos)
    # For a bare table of integers, `layout` has a row for each number up to the highest.
    ids = np.array(graph.nodes if graph.is_bare_table else [])
    if ids.dtype.kind in "iuf" and len(ids) and ids.min() >= 0 and ids.max() + 1 == len(points):
        points = points[ids.astype(np.intp)]
    return _table(graph, "pos", points, points.shape[-1] if points.ndim == 2 else 2, np.nan)


def values(graph: Edges, name: str, given: Any) -> list[Any]:
    """One value for each vertex, or None."""
    nodes = range(graph.vertex_count) if graph.nodes is None else graph.nodes
    if _frames.is_table(given):
        raise TypeError(f"{name} must be one column, not a table")
    given = _as_mapping(graph, name, given)
    if isinstance(given, Mapping):
        if len(nodes) and not any(node in given for node in nodes):
            raise ValueError(f"{name} has a value for no node of the graph")
        return [given.get(node) for node in nodes]
    if not isinstance(given, Iterable):
        raise TypeError(f"{name} must be a name, a dict or an array, not {type(given).__name__}")
    cells = list(given.to_pylist() if hasattr(given, "to_pylist") else given)
    if len(cells) != len(nodes):
        raise ValueError(f"{name} must have {len(nodes)} values, not {len(cells)}")
    return cells


def _as_mapping(graph: Edges, name: str, given: Any) -> Any:
    """A dict of whatever maps nodes to values, as rustworkx's results and NetworkX's views do."""
    if _frames.library(given) == "pandas" and hasattr(given, "iloc"):
        cells = given.to_list() if given.ndim == 1 else given.to_numpy()
        keys = _keys_of_rows(graph, name, given)
        return cells if keys is None else dict(zip(keys, cells, strict=True))
    if isinstance(given, Mapping) or _frames.library(given):
        return given
    if type(given).__name__.endswith(("DegreeView", "DataView")):
        return dict(iter(given))
    return dict(given.items()) if hasattr(given, "keys") and hasattr(given, "items") else given


def _keys_of_rows(graph: Edges, name: str, given: Any) -> Any:
    """The vertex of each row of a Series or a frame. None if it counts by position."""
    nodes = range(graph.vertex_count) if graph.nodes is None else graph.nodes
    index, (titles, ids) = given.index, graph.vertex_rows or ([], None)
    counts_rows = index.dtype.kind in "iu" and np.array_equal(index, np.arange(len(nodes)))
    is_column = any(title in titles for title in ([given.name] if given.ndim == 1 else given))
    ids = ids if is_column else None
    if ids is not None and index.names == ids.index.names and index.isin(ids.index).all():
        # From the table of vertices, and perhaps sorted or filtered.
        is_whole = index.equals(ids.index)
        if is_whole and len(index) == len(nodes):
            return None
        index = ids if is_whole else ids.loc[index]
    elif given.attrs.get(_frames.ANSWER_MARK) and index.name is None:
        if not counts_rows:
            raise ValueError(f"{name} is from a sorted or filtered answer; use set_index('id')")
        return None
    else:
        # The names in a file are text.
        index = index.astype(str) if graph.paths and index.nlevels == 1 else index
        fits = index.isin(nodes)
        if counts_rows and not fits.all():
            return None
        if not fits.any() and len(index) == len(nodes):
            graph.warnings.append(f"the index of {name} has no vertex, so it counts by position")
            return None
    if not index.is_unique:
        raise ValueError(f"{name} is matched by its index, which lists a vertex twice")
    return index


def _by_id(graph: Edges, pos: Any) -> Any:
    """A table as `layout` returns it becomes a dict, and so does any mapping."""
    if type(pos).__name__ == "VertexPropertyMap":
        return [list(point) for point in pos]
    ids = _frames.column(pos, "id")
    if ids is None:
        return _as_mapping(graph, "pos", pos)
    axes = [cells for name in axis_names(10) if (cells := _frames.column(pos, name)) is not None]
    return dict(zip(ids, zip(*axes, strict=True), strict=True)) if axes else pos


def axis_names(dim: int) -> list[str]:
    return ["xyz"[axis] if axis < 3 else f"x{axis + 1}" for axis in range(dim)]


def pins(graph: Edges, fixed: Iterable[Any], positions: Floats | None) -> NDArray[np.intp]:
    """The numbers of the fixed vertices. As in NetworkX, nodes that the graph lacks are skipped."""
    if not isinstance(fixed, Iterable):
        raise TypeError(f"fixed must be a collection of nodes, not {type(fixed).__name__}")
    nodes = list(fixed)
    if nodes and all(isinstance(node, bool | np.bool_) for node in nodes):
        if len(nodes) != graph.vertex_count:
            raise ValueError(f"a mask for fixed must have {graph.vertex_count} entries")
        mask = values(graph, "fixed", fixed if hasattr(fixed, "iloc") else nodes)
        every = range(graph.vertex_count) if graph.nodes is None else graph.nodes
        nodes = [node for node, is_fixed in zip(every, mask, strict=True) if is_fixed]
    elif graph.numbering is not None:
        nodes = [node for node in nodes if node in graph.numbering]
    held = _numbers_of(graph, "fixed", nodes)
    placed = np.zeros(len(held), bool) if positions is None else ~np.isnan(positions[held]).any(1)
    if not placed.all():
        raise ValueError(f"node {nodes[placed.argmin()]!r} is fixed without a position in pos")
    return held


def boxes(graph: Edges, sizes: object) -> Floats:
    """The width and height of each vertex."""
    sizes = _as_mapping(graph, "sizes", sizes)
    if not isinstance(sizes, Mapping) and (one := numbers("sizes", sizes)).shape in ((), (2,)):
        return np.broadcast_to(one, (graph.vertex_count, 2))
    return _table(graph, "sizes", sizes, 2, missing=0.0)


def _table(graph: Edges, name: str, rows: object, width: int, missing: float) -> Floats:
    """One row for each vertex, from an array or from a mapping that may leave some out."""
    shape = (graph.vertex_count, width)
    if not isinstance(rows, Mapping):
        table = numbers(name, rows)
        if table.shape != shape:
            raise ValueError(f"{name} must be a dict or have shape {shape}, not {table.shape}")
        return table
    table = np.full(shape, missing)
    nodes = [node for node in rows if graph.numbering is None or node in graph.numbering]
    if nodes:
        given = numbers(name, [rows[node] for node in nodes])
        if given.shape != (len(nodes), width):
            raise ValueError(f"{name} must have {width} numbers for each node")
        table[_numbers_of(graph, name, nodes)] = given
    return table


def _numbers_of(graph: Edges, name: str, nodes: list[Any]) -> NDArray[np.intp]:
    if graph.numbering is not None:
        return np.array([graph.numbering[node] for node in nodes], np.intp)
    for node in nodes:
        if not isinstance(node, Integral):
            raise TypeError(f"{name} must name vertices by their numbers, not by {node!r}")
        if not 0 <= int(node) < graph.vertex_count:
            raise ValueError(f"{name} names vertex {node} of a graph with {graph.vertex_count}")
    return np.array(nodes, np.intp)
