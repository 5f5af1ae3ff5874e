"""The functions `draw` and `explore`."""

from collections.abc import Hashable
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike

from hexfdp import _axes, _graphs, _native, _networks, _progress, _settings, _vertices
from hexfdp._edges import Edges, Floats, flat
from hexfdp._layout import centred, layout
from hexfdp._options import PictureOptions
from hexfdp._results import Page, Picture

# In points. Given positions with a shorter mean edge are in another unit, and are scaled to this.
EDGE_LENGTH = (18.0, 100.0)


class Options(PictureOptions, total=False):
    source: Hashable
    target: Hashable
    weight: Hashable | ArrayLike
    nodes: object
    vertex_count: int | None
    pos: object
    progress: bool | None
    threads: int | None


@_settings.documented(_settings.OF_PICTURES)
def draw(graph: object, *, ax: Any = None, **options: Unpack[Options]) -> Picture:
    """Lay out a graph and draw it. The picture shows itself in a notebook, and has `save`.

    Parameters
    ----------
    graph, source, target, weight, nodes, vertex_count, progress, threads
        As for `layout`.
    pos
        Positions to draw the vertices at, instead of a new layout: what `layout` returned, a dict
        or an array.
    color_by, size_by, label_by, group_by
        The name of a vertex attribute or of a built-in key such as "cluster", "degree" or
        "pagerank"; a dict or Series from node to value; or one value for each vertex, in the order
        of `layout`'s answer.
    where, edges_where, highlight, highlight_edges, label_where
        A test such as "age>=30"; a mask, as an array or a Series; a set of vertices, or of pairs
        for edges; or a list of tests, which must all hold.
    ax
        Matplotlib's axes to draw into, in the coordinates of `pos`, or else in those that `layout`
        returns. The text and the number of names follow the size that the axes have at the time.

    Other Parameters
    ----------------
    **options
    """
    given: dict[str, Any] = dict(options)
    if ax is not None:
        _axes.check(ax, given)
    drawing, paths, frame = _drawing("draw", graph, given, for_axes=ax is not None)
    if ax is not None:
        with _progress.shown(options.get("progress")) as show:
            remarks = _axes.draw(drawing, ax, frame, show)
        _settings.warn(remarks, stacklevel=2)
    return Picture(drawing, paths, options.get("progress"), is_shown=ax is None)


def explore(graph: object, **options: Unpack[Options]) -> Page:
    """Lay out a graph and make a web page to zoom, search and filter it. Arguments as for `draw`.

    The page shows itself in a notebook, and `save` writes it as one file that works offline.
    """
    drawing, paths, _ = _drawing("explore", graph, dict(options))
    return Page(drawing, paths, options.get("progress"))


def _drawing(
    caller: str, graph: object, options: dict[str, Any], for_axes: bool = False
) -> tuple[_native.Drawing, list[str], _axes.Frame]:
    """Also returns the graph's paths, and the way to the caller's coordinates."""
    pos, progress = options.pop("pos", None), options.pop("progress", None)
    # It may be saved in any format later.
    request = _networks.request(caller, None, options, _settings.OF_PICTURES)
    with _progress.shown(progress) as request.show:
        edges = _graphs.read(graph, request)
        if for_axes and pos is None and edges.is_bare_table:
            # `layout` numbers the vertices of such a table in its own way.
            pos = layout(graph, **{it: options[it] for it in options.keys() & _settings.OF_LAYOUTS})
        network = _networks.network(edges, request, options, is_shown=True)
        points = None if pos is None else _points(edges, pos)
        unit = 1.0 if points is None else _magnification(network, points)
        coordinates = None if points is None else flat(points * unit)
        drawing = _native.Drawing(network, coordinates, request.settings, request.show)
    _settings.warn([*edges.warnings, *drawing.warnings], stacklevel=3)
    return drawing, edges.paths, centred if pos is None else lambda _: (np.zeros(2), unit)


def _points(edges: Edges, pos: object) -> Floats:
    points = edges.inward(_vertices.positions(edges, pos))
    return np.column_stack([points, np.zeros(len(points))]) if points.shape[1] == 1 else points


def _magnification(network: _native.Network, points: Floats) -> float:
    ends = np.frombuffer(network.edges(), np.uint32).reshape(-1, 2)
    sample = ends[:: len(ends) // 10_000 + 1]
    lengths = np.linalg.norm(points[sample[:, 0]] - points[sample[:, 1]], axis=1)
    lengths = lengths[np.isfinite(lengths) & (lengths > 0)]
    least, usual = EDGE_LENGTH
    return float(usual / lengths.mean()) if len(lengths) and lengths.mean() < least else 1.0
