"""Reads tables and files through the native readers, and answers with a table of the same kind."""

import contextlib
import os
import sys
from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hexfdp import _native
from hexfdp._edges import Edges, Request, UsualWeight, flat, is_named, per_edge

# A path, or a name and the content.
File = str | tuple[str, bytes]


def is_table(value: object) -> bool:
    library, kind = _library(value), type(value).__name__
    if library in ("pandas", "polars", "pyarrow"):
        return kind not in ("Series", "ChunkedArray") and hasattr(type(value), "columns")
    return hasattr(value, "__arrow_c_stream__")


def from_table(table: Any, request: Request) -> Edges:
    table = _plain(table)
    titles, weight = _titles(table), request.weight
    is_column = isinstance(weight, str | int) and not isinstance(weight, UsualWeight)
    chosen = [] if request.source is None else [request.source, request.target]
    for name in [*chosen, *([weight] if is_column else [])]:
        if name not in titles:
            raise ValueError(f"the table has no column {name!r}; it has {titles}")
    attributes = request.settings.edge_attributes()
    if chosen and attributes is not None and _library(table) == "pandas":
        # pandas converts every column that it hands over.
        needed = [*chosen, *attributes, *([weight] if is_column else [])]
        is_weight = (str(title).lower() in ("weight", "weights", "w") for title in titles)
        table = table.loc[:, [t in needed or w for t, w in zip(titles, is_weight, strict=True)]]
        titles = _titles(table)

    places = [str(titles.index(name) + 1) for name in chosen]
    weight_place = str(titles.index(weight) + 1) if is_column else None
    if places and weight_place:
        places, weight_place = [*places, weight_place], None
    settings = _settings(request, places)
    if (stream := _stream(table)) is not None:
        network = _native.Network.of_table(stream, weight_place, settings, request.show)
    else:
        settings.set("header", "yes")
        settings.set("delimiter", ",")
        network = _native.Network.read(_as_csv(table), weight_place, settings, request.show)
    edges = _edges(network, request, None if is_column else weight, settings)

    ends = [titles[column] for column in network.end_columns() or ()]
    ids = _typed(_names(network, edges), table, ends)
    edges.nodes = ids if isinstance(ids, list) else ids.tolist()
    edges.is_bare_table = len(titles) == 2 and not chosen and request.nodes is None
    edges.container = lambda rows, columns: _like(table, ids, rows, columns)
    return edges


def from_file(file: File, request: Request) -> Edges:
    if isinstance(file, str):
        os.stat(file)
    weight = request.weight
    name = str(weight) if is_named(weight) else None
    chosen = [] if request.source is None else [str(request.source), str(request.target)]
    settings = _settings(request, chosen)
    network = _native.Network.read(file, name, settings, request.show)
    edges = _edges(network, request, weight if name is None else None, settings)
    edges.nodes = _names(network, edges)
    return edges


def column(table: Any, name: str) -> list[Any] | None:
    """The values of a column, if `table` is a table that has it."""
    if not is_table(table) or name not in _titles(table):
        return None
    cells = table[name]
    return list(cells.to_pylist() if _library(table) == "pyarrow" else cells.to_list())


def _library(value: object) -> str:
    """The package of the value's class, or of the class that it extends."""
    packages = [kind.__module__.partition(".")[0] for kind in type(value).__mro__]
    return next((name for name in packages if name in ("pandas", "polars", "pyarrow")), "")


def _plain(table: Any) -> Any:
    """As one of the three libraries' own tables, with all its data in columns."""
    library = _library(table)
    if library == "pandas":
        is_data = any(name is not None for name in table.index.names)
        is_data = is_data and not set(table.index.names) & set(table.columns)
        return table.reset_index(drop=not is_data)
    if library == "polars":
        return table.collect() if hasattr(table, "collect") else table
    if library == "pyarrow":
        return table
    import pyarrow

    return pyarrow.table(table)


def _titles(table: Any) -> list[Hashable]:
    return list(table.column_names if _library(table) == "pyarrow" else table.columns)


def _stream(table: Any) -> Any:
    """None for a pandas table that Arrow cannot hold, or if pyarrow is not there to convert it."""
    if _library(table) != "pandas":
        return table
    with contextlib.suppress(ImportError, TypeError, ValueError, NotImplementedError):
        import pyarrow

        return pyarrow.Table.from_pandas(table.rename(columns=str), preserve_index=False)
    return None


def _as_csv(table: Any) -> File:
    return ("the table.csv", table.to_csv(index=False).encode())


def _settings(request: Request, columns: list[str]) -> _native.Settings:
    settings = request.settings.copy()
    if columns:
        settings.set("columns", ",".join(columns))
    return settings


def _names(network: _native.Network, edges: Edges) -> list[str]:
    names = network.names()
    return names if edges.order is None else [names[vertex] for vertex in edges.order.tolist()]


def _edges(
    network: _native.Network, request: Request, weight: object, settings: _native.Settings
) -> Edges:
    """Adds the table of vertices. `weight` may be one number for each edge."""
    nodes = request.nodes
    if isinstance(nodes, str | os.PathLike):
        network.add_vertex_file(os.fspath(nodes), settings, request.show)
    elif is_table(nodes):
        nodes = _plain(_with_index_as_id(nodes))
        if (stream := _stream(nodes)) is None:
            network.add_vertex_file(_as_csv(nodes), settings, request.show)
        else:
            network.add_vertex_table(stream, settings, request.show)
    elif nodes is not None:
        raise TypeError(f"nodes must be a table or a path, not {type(nodes).__name__}")

    network.set_weights(flat(per_edge(weight, network.edge_count())))
    order = None if nodes is None else np.frombuffer(network.listed_order(), np.uint32)
    return Edges(network.vertex_count(), network=network, order=order)


def _with_index_as_id(nodes: Any) -> Any:
    """An index of text names the vertices, even if it has no name itself."""
    if _library(nodes) == "pandas" and nodes.index.name is None and "id" not in nodes.columns:
        return nodes if nodes.index.dtype.kind in "iu" else nodes.rename_axis("id")
    return nodes


def _typed(names: list[str], table: Any, ends: list[Hashable]) -> list[Any] | NDArray[Any]:
    """The names as the values that the table's end columns have, where they were no text."""
    first = [np.asarray(table[title][:1]) for title in ends]
    kind = np.result_type(*first) if first and len(table) else np.dtype(str)
    if kind.kind in "iuf":
        with contextlib.suppress(ValueError, OverflowError):
            whole = np.uint64 if kind == np.uint64 else np.int64
            return np.array(names, dtype=kind if kind.kind == "f" else whole)
    is_text = all(isinstance(cell, str) for cells in first for cell in cells.tolist())
    if _library(table) == "pandas" and not is_text:
        values = {str(value): value for title in ends for value in table[title].unique()}
        return [values.get(name, name) for name in names]
    return names


def _like(table: Any, ids: Any, rows: NDArray[Any], columns: list[str]) -> Any:
    cells = rows.reshape(len(rows), len(columns)).T
    data = {"id": ids, **dict(zip(columns, map(np.ascontiguousarray, cells), strict=True))}
    library = _library(table)
    if library == "pyarrow":
        return type(table).from_pydict(data)
    return sys.modules[library].DataFrame(data)
