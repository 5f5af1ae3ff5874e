"""The functions `draw` and `explore`."""

from collections.abc import Hashable
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike

from hexfdp import _graphs, _native, _networks, _progress, _settings, _vertices
from hexfdp._edges import Edges, Floats, flat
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
def draw(graph: object, **options: Unpack[Options]) -> Picture:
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

    Other Parameters
    ----------------
    **options
    """
    return Picture(*_drawing("draw", graph, dict(options)), options.get("progress"))


def explore(graph: object, **options: Unpack[Options]) -> Page:
    """Lay out a graph and make a web page to zoom, search and filter it. Arguments as for `draw`.

    The page shows itself in a notebook, and `save` writes it as one file that works offline.
    """
    return Page(*_drawing("explore", graph, dict(options)), options.get("progress"))


def _drawing(
    caller: str, graph: object, options: dict[str, Any]
) -> tuple[_native.Drawing, list[str]]:
    """Also returns the paths that the graph was read from."""
    pos, progress = options.pop("pos", None), options.pop("progress", None)
    # It may be saved in any format later.
    request = _networks.request(caller, None, options, _settings.OF_PICTURES)
    with _progress.shown(progress) as request.show:
        edges = _graphs.read(graph, request)
        network = _networks.network(edges, request, options, is_shown=True)
        coordinates = None if pos is None else flat(_coordinates(edges, network, pos))
        drawing = _native.Drawing(network, coordinates, request.settings, request.show)
    _settings.warn([*edges.warnings, *drawing.warnings], stacklevel=3)
    return drawing, edges.paths


def _coordinates(edges: Edges, network: _native.Network, pos: object) -> Floats:
    points = edges.inward(_vertices.positions(edges, pos))
    if points.shape[1] == 1:
        points = np.column_stack([points, np.zeros(len(points))])
    ends = np.frombuffer(network.edges(), np.uint32).reshape(-1, 2)
    sample = ends[:: len(ends) // 10_000 + 1]
    lengths = np.linalg.norm(points[sample[:, 0]] - points[sample[:, 1]], axis=1)
    lengths = lengths[np.isfinite(lengths) & (lengths > 0)]
    least, usual = EDGE_LENGTH
    return points * (usual / lengths.mean()) if len(lengths) and lengths.mean() < least else points
