"""Reads tables and files through the native readers, and answers with a table of the same kind."""

import os
from collections.abc import Hashable
from typing import Any

import numpy as np

from hexfdp import _frames, _native
from hexfdp._edges import Edges, Request, UsualWeight, flat, is_named, numbers, per_edge

# A path, or a name and the content.
File = str | tuple[str, bytes]


def from_table(given: Any, request: Request) -> Edges:
    table = _frames.plain(given)
    row_index = given.index if _frames.library(given) == "pandas" else None
    titles, weight = _frames.titles(table), _frames.aligned(request.weight, row_index)
    is_column = isinstance(weight, str | int) and not isinstance(weight, UsualWeight)
    chosen = [] if request.source is None else [request.source, request.target]
    for name in [*chosen, *([weight] if is_column else [])]:
        if name not in titles:
            raise ValueError(f"the table has no column {name!r}; it has {titles}")

    places = [str(titles.index(name) + 1) for name in chosen]
    weight_place = str(titles.index(weight) + 1) if is_column else None
    if places and weight_place:
        places, weight_place = [*places, weight_place], None
    settings = _settings(request, places)
    needed = settings.needed_columns([str(title) for title in titles])
    needed += [titles.index(weight)] if is_column else []
    if (stream := _frames.stream(table, needed)) is not None:
        network = _native.Network.of_table(stream, weight_place, settings, request.show)
    else:
        settings.set("header", "yes")
        settings.set("delimiter", ",")
        network = _native.Network.read(
            [_frames.as_csv(table)], weight_place, settings, request.show
        )

    edges, sources = _edges(network, request, None if is_column else weight, settings)
    ids = _frames.ids(_names(edges), [(table, at) for at in network.end_columns() or ()] + sources)
    edges.nodes = ids if isinstance(ids, list) else ids.tolist()
    edges.row_index = row_index
    edges.is_bare_table = len(titles) == 2 and not chosen and request.nodes is None
    edges.container = lambda rows, columns: _frames.like(table, ids, rows, columns)
    if edges.order is not None and request.nodes is None:
        edges.vertex_rows = _rows(given, table, (network.end_columns() or [0])[-1])
    return edges


def from_square(table: Any, request: Request) -> Edges | None:
    """A pandas table whose index equals its columns is an adjacency matrix."""
    if _frames.library(table) != "pandas" or request.source is not None or len(table) < 2:
        return None
    if len(table) != table.shape[1] or set(table.index) != set(table.columns):
        return None
    if not table.index.is_unique or any(kind.kind not in "biuf" for kind in table.dtypes):
        return None
    cells = table.loc[:, table.index].to_numpy(np.float64, na_value=0.0)
    # Two or three edges without any names are square too.
    is_small = table.index.tolist() in ([0, 1], [0, 1, 2])
    if is_small and not (
        len(cells) == 3 and (np.allclose(cells, cells.T) or np.isin(cells, (0, 1)).all())
    ):
        return None
    if not isinstance(request.weight, UsualWeight | None):
        raise TypeError("a matrix holds its own weights; pass weight=None to ignore them")

    ends = np.argwhere(cells)
    weights = numbers("the matrix's values", cells[ends[:, 0], ends[:, 1]])
    known = {str(label): label for label in table.index}
    network = _native.Network.of_arrays(
        len(cells), ends.astype(np.uint32).ravel(), list(map(str, table.index)), request.settings
    )
    if request.weight is not None and (weights != 1).any():
        network.set_weights(flat(weights))
    network.fold_symmetric_cells(request.settings)
    edges, _ = _edges(network, request, None, request.settings)
    edges.nodes = ids = [known.get(name, name) for name in _names(edges)]
    edges.has_bare_numbers = True
    edges.container = lambda rows, columns: _frames.like(table, ids, rows, columns)
    return edges


def from_files(files: list[File], request: Request) -> Edges:
    for file in files:
        if isinstance(file, str):
            os.stat(file)
    weight = request.weight
    name = str(weight) if is_named(weight) else None
    chosen = [] if request.source is None else [str(request.source), str(request.target)]
    settings = _settings(request, chosen)
    network = _native.Network.read(files, name, settings, request.show)
    edges, _ = _edges(network, request, weight if name is None else None, settings)
    edges.nodes = _names(edges)
    edges.paths = [os.path.abspath(file) for file in files if isinstance(file, str)]
    return edges


def _settings(request: Request, columns: list[str]) -> _native.Settings:
    settings = request.settings.copy()
    if columns:
        settings.set("columns", ",".join(columns))
    return settings


def _names(edges: Edges) -> list[str]:
    names = [] if edges.network is None else edges.network.names()
    return names if edges.order is None else [names[vertex] for vertex in edges.order.tolist()]


def _edges(
    network: _native.Network, request: Request, weight: object, settings: _native.Settings
) -> tuple[Edges, list[tuple[Any, int]]]:
    """Adds the table of vertices, and also returns it with the column that names them.

    `weight` may be one number for each edge.
    """
    nodes, sources, rows = request.nodes, [], None
    if isinstance(nodes, str | os.PathLike):
        network.add_vertex_file(os.fspath(nodes), settings, request.show)
    elif _frames.is_table(nodes):
        table = _frames.plain(_with_index_as_id(nodes, network))
        if (stream := _frames.stream(table)) is None:
            network.add_vertex_file(_frames.as_csv(table), settings, request.show)
        else:
            sources.append((table, network.add_vertex_table(stream, settings, request.show)))
            rows = _rows(nodes, *sources[0])
    elif nodes is not None:
        raise TypeError(f"nodes must be a table or a path, not {type(nodes).__name__}")

    network.set_weights(flat(per_edge(weight, network.edge_count())))
    listed = network.listed_order()
    order = None if listed is None else np.frombuffer(listed, np.uint32)
    return Edges(network.vertex_count(), network=network, order=order, vertex_rows=rows), sources


def _rows(given: Any, table: Any, id_column: int) -> tuple[list[Hashable], Any] | None:
    """For `Edges.vertex_rows`. `table` is the `given` one with all its data in columns."""
    if _frames.library(given) != "pandas":
        return None
    return _frames.titles(given), table.iloc[:, id_column].set_axis(given.index)


def _with_index_as_id(nodes: Any, network: _native.Network) -> Any:
    """An index without a name names the vertices if it is text, or if it alone has any of them."""
    if _frames.library(nodes) != "pandas" or nodes.index.name is not None or "id" in nodes.columns:
        return nodes
    if nodes.index.nlevels > 1:
        return nodes.set_axis(nodes.index.to_flat_index().rename("id"))
    if nodes.index.dtype.kind in "iu":
        known, first = set(network.names()), nodes.iloc[:4096]

        def may_name(cells: Any) -> bool:
            return bool(cells.is_unique) and not known.isdisjoint(map(str, cells))

        if not may_name(first.index) or any(may_name(cells) for _, cells in first.items()):
            return nodes
    return nodes.rename_axis("id")
