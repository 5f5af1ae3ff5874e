"""The functions `draw` and `explore`."""

import math
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike

from hexfdp import _graphs, _keywords, _native, _progress, _vertices
from hexfdp._edges import USUAL_WEIGHT, Edges, Floats, Request, flat
from hexfdp._layout import Components, Focus, Init, Model, PerVertex, Preset, Refiner, Repeats
from hexfdp._results import Page, Picture

# The name of an attribute or of a built-in key, or else a value for each vertex.
Key = str | PerVertex | None

# The keywords that are for reading a table or a file.
READING = ("bipartite", "weights", "delimiter", "header", "encoding", "threads")
# In points. Given positions with a shorter mean edge are in another unit, and are scaled to this.
EDGE_LENGTH = (18.0, 100.0)


class Options(TypedDict, total=False):
    source: Hashable
    target: Hashable
    weight: Hashable | ArrayLike
    nodes: object
    vertex_count: int | None
    pos: object
    progress: bool | None
    color_by: Key
    size_by: Key
    label_by: Key
    # The others are the command's flags, and go to it as they are.
    edge_color_by: str | None
    labels: Literal["auto", "all", "none"] | int | None
    palette: str | Sequence[str] | None
    bundle: bool | None
    theme: Literal["light", "dark"] | None
    pixels: int | tuple[int, int] | None
    bipartite: bool
    weights: Literal["auto", "use", "ignore"] | None
    delimiter: str | None
    header: bool | None
    encoding: str | None
    min_weight: float | None
    around: Hashable | list[Any]
    hops: int | None
    min_degree: int | None
    largest: bool
    focus: Focus | None
    group_by: Key
    resolution: float | None
    repeats: Repeats | None
    preset: Preset | None
    seed: int | None
    threads: int | None
    dim: int | None
    components: Components | None
    model: Model | None
    repulsion: Literal["auto"] | float | None
    spring: float | None
    charge: float | None
    init: Init | None
    init_steps: int | None
    refine: Refiner | None
    iterations: int | None
    levels: int | None
    exact: bool
    engine: str | None
    graph_attr: Mapping[str, object] | None
    node_attr: Mapping[str, object] | None
    edge_attr: Mapping[str, object] | None


def draw(graph: object, **options: Unpack[Options]) -> Picture:
    """Lay out a graph and draw it. The picture shows itself in a notebook, and has `save`.

    Parameters
    ----------
    graph, source, target, weight, nodes, vertex_count, progress
        As for `layout`.
    pos
        Positions to draw the vertices at, instead of a new layout: what `layout` returned, a dict
        or an array.
    color_by, size_by, label_by, group_by
        The name of a vertex attribute or of a built-in key such as "cluster", "degree" or
        "pagerank"; a dict or Series from node to value; or one value for each vertex, in the order
        of `layout`'s answer.
    graph_attr, node_attr, edge_attr, engine
        Graphviz's attributes, and its layout engine.
    **options
        The command's other flags, with `_` for `-`: `largest=True`, `theme="dark"`, `labels=20`.
    """
    return Picture(_drawing("draw", graph, dict(options), "png"), options.get("progress"))


def explore(graph: object, **options: Unpack[Options]) -> Page:
    """Lay out a graph and make a web page to zoom, search and filter it. Arguments as for `draw`.

    The page shows itself in a notebook, and `save` writes it as one file that works offline.
    """
    return Page(_drawing("explore", graph, dict(options), "html"), options.get("progress"))


def _drawing(caller: str, graph: object, options: dict[str, Any], format: str) -> _native.Drawing:
    if unknown := options.keys() - Options.__annotations__.keys():
        raise TypeError(f"{caller}() got an unexpected keyword argument {min(unknown)!r}")
    # Only the page shows every attribute of an edge, unless Graphviz's look is asked for.
    shows_all = format == "html" or any(options.get(name) for name in _keywords.ATTRIBUTE_FLAGS)
    needed = ("len", "color", options.get("edge_color_by") or "color")
    request = Request(
        options.pop("weight", USUAL_WEIGHT),
        *(options.pop(name, None) for name in ("source", "target", "nodes", "vertex_count")),
    )
    request.edge_attributes = None if shows_all else needed
    reading = (*READING, *_keywords.ATTRIBUTE_FLAGS)
    request.flags = tuple(_keywords.flags({name: options.get(name) for name in reading}))
    with _progress.shown(options.pop("progress", None)) as show:
        request.show = show
        edges = _graphs.read(graph, request)
        network = edges.network or _network(edges, request)

        for name in ("color_by", "size_by", "label_by", "group_by"):
            if not isinstance(values := options.get(name), str | None):
                options[name] = _add_attribute(network, edges, name, values)
        pos = options.pop("pos", None)
        coordinates = None if pos is None else flat(_coordinates(edges, pos))
        settings = _keywords.settings([f"-T{format}", *_keywords.flags(options)])
        drawing = _native.Drawing(network, coordinates, settings, show)
    for remark in drawing.warnings:
        warnings.warn(_keywords.respelled(remark), RuntimeWarning, stacklevel=3)
    return drawing


def _network(edges: Edges, request: Request) -> _native.Network:
    """Hands another library's graph to the native code, with its attributes as text."""
    names = None if edges.nodes is None else [str(node) for node in edges.nodes]
    settings = _keywords.settings(list(request.flags))
    network = _native.Network.of_arrays(edges.vertex_count, edges.flat_ends(), names, settings)
    network.set_directed(edges.is_directed)
    network.set_weights(flat(edges.weights))
    for name, values in edges.vertex_attributes().items():
        network.set_vertex_attribute(str(name), _texts(values))
    for name, values in edges.edge_attributes().items():
        if name != "weight" and (
            request.edge_attributes is None or name in request.edge_attributes
        ):
            network.set_edge_attribute(str(name), _texts(values))
    return network


def _add_attribute(network: _native.Network, edges: Edges, keyword: str, values: Any) -> str:
    """Makes `values` a vertex attribute, and returns its name, which a legend shows."""
    name = str(getattr(values, "name", None) or keyword.removesuffix("_by"))
    while network.has_attribute(name):
        name += " "
    cells = _vertices.values(edges, keyword, values)
    if keyword == "color_by":
        cells = [_as_color(cell) for cell in cells]
    network.set_vertex_attribute(name, _texts(cells))
    return name


def _as_color(value: object) -> object:
    """Three or four numbers from 0 to 1 are a colour, as in Matplotlib."""
    if not isinstance(value, tuple | list | np.ndarray) or len(value) not in (3, 4):
        return value
    if not all(isinstance(part, float | int | np.number) and 0 <= part <= 1 for part in value):
        return value
    return "#" + "".join(f"{round(255 * part):02x}" for part in value[:3])


def _texts(values: Iterable[object]) -> list[str]:
    def is_missing(value: object) -> bool:
        is_nan = isinstance(value, float | np.floating) and math.isnan(value)
        return value is None or is_nan or type(value).__name__ in ("NAType", "NaTType")

    return ["" if is_missing(value) else str(value) for value in values]


def _coordinates(edges: Edges, pos: object) -> Floats:
    points = _vertices.positions(edges, pos)
    if points.shape[1] == 1:
        points = np.column_stack([points, np.zeros(len(points))])
    sample = edges.ends[:: len(edges.ends) // 10_000 + 1]
    lengths = np.linalg.norm(points[sample[:, 0]] - points[sample[:, 1]], axis=1)
    lengths = lengths[np.isfinite(lengths) & (lengths > 0)]
    least, usual = EDGE_LENGTH
    return points * (usual / lengths.mean()) if len(lengths) and lengths.mean() < least else points
