"""The `layout` function."""

import math
import os
from collections.abc import Hashable, Iterable, Iterator
from numbers import Integral, Real
from typing import Any, Literal, NamedTuple, Protocol, TypeVar, Unpack, get_args, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hexfdp import _graphs, _native, _networks, _progress, _settings, _vertices
from hexfdp._edges import USUAL_WEIGHT, Edges, Floats, flat, numbers
from hexfdp._options import LayoutOptions, PerVertex, Seed

Node = TypeVar("Node", bound=Hashable, covariant=True)
Overlap = Literal["keep", "prism", "scale", "scalexy", "compress"]
Method = Literal["auto", "force", "energy"]
Packing = Literal["node", "graph", "array"]


class NetworkXGraph(Protocol[Node]):
    def __iter__(self) -> Iterator[Node]: ...
    def is_multigraph(self) -> bool: ...


class Keywords(LayoutOptions, total=False):
    k: float | None
    pos: object
    fixed: Iterable[Any] | None
    threshold: float | None
    weight: Hashable | ArrayLike
    scale: float | None
    center: ArrayLike | None
    store_pos_as: Hashable
    method: Method
    gravity: float | None
    G: object
    source: Hashable
    target: Hashable
    nodes: object
    progress: bool | None
    vertex_count: int | None
    threads: int | None
    packing: Packing
    margin: float | None
    edge_length: float | None
    rotation: float
    sizes: PerVertex | None
    overlap: Overlap


class Frame(NamedTuple):
    """Lengths and positions in the caller's unit. The arrays are flat."""

    edge_length: float | None = None
    rotation: float = 0.0
    margin: float | None = None
    packing: Packing = "node"
    overlap: Overlap = "keep"
    firmness: float | None = None
    start: Floats | None = None
    pins: NDArray[np.uint32] | None = None
    sizes: Floats | None = None


@overload
def layout(
    graph: NetworkXGraph[Node], *spring_arguments: Any, **options: Unpack[Keywords]
) -> dict[Node, Floats]: ...
@overload
def layout(graph: NDArray[np.number[Any]], **options: Unpack[Keywords]) -> Floats: ...
@overload
def layout(graph: object = None, *spring_arguments: Any, **options: Unpack[Keywords]) -> Any: ...
@_settings.documented(_settings.OF_LAYOUTS)  # type: ignore[misc]
def layout(
    graph: object = None,
    k: float | None = None,
    pos: object = None,
    fixed: Iterable[Any] | None = None,
    iterations: int | None = None,
    threshold: float | None = None,
    weight: Hashable | ArrayLike = USUAL_WEIGHT,
    scale: float | None = 1.0,
    center: ArrayLike | None = None,
    dim: int = 2,
    seed: Seed | None = None,
    store_pos_as: Hashable = None,
    *,
    method: Method = "auto",
    gravity: float | None = None,
    G: object = None,
    progress: bool | None = None,
    packing: Packing = "node",
    margin: float | None = None,
    edge_length: float | None = None,
    rotation: float = 0.0,
    sizes: PerVertex | None = None,
    overlap: Overlap = "keep",
    **options: Any,
) -> Any:
    """Position the vertices of a graph by multilevel force-directed layout.

    Parameters
    ----------
    graph
        A pandas, polars or Arrow table of edges; a NetworkX, igraph, rustworkx, graph-tool or
        pygraphviz graph; a list of named pairs or weighted triples; an (m, 2) array of edges
        between vertices numbered from 0; a square SciPy sparse matrix; an AnnData with a neighbour
        graph; the path of a graph file or of a folder of parts; or with `merge`, a list of paths.
        A square pandas table whose index equals its columns is an adjacency matrix. Direction is
        ignored, and loops do not pull.
    source, target, nodes
        For a table or a file: the columns of the ends, which are otherwise found from their names
        and values; and a table of vertices.
    k, threshold, store_pos_as, method, gravity, G
        As in NetworkX's `spring_layout`. `k` is `edge_length`, the method "force" is the refiner
        "sim", and `G` is `graph`. `threshold` and `gravity` have no effect.
    progress
        Whether to show progress after a second. By default, in a terminal or a notebook.
    seed
        An integer, or a NumPy generator to draw one from. None is a fixed seed: the same
        arguments give the same result, on any number of threads.
    weight
        The column or edge attribute that says how hard an edge pulls (1 where it is missing), or,
        except for NetworkX, one number for each edge. A sparse matrix's values are its weights.
        None ignores weights. If it is given, it is each edge's length where lengths are needed.
    pos
        Starting positions for some or all vertices: a dict, a table as it is returned, or an
        (n, dim) array with NaN in the rows of vertices that have none.
    fixed
        Vertices that stay exactly at their `pos`.
    scale, center
        The result is centred on `center` and reaches `scale` from it along its longest axis.
        Neither applies if `scale` is None, or `fixed` or `sizes` is given.
    vertex_count
        The number of vertices of an edge array, if the last ones have no edge.
    threads
        The number of threads (default: one for each core).
    packing, margin
        How components are packed, and the least gap between them (default: one that shows).
    edge_length, rotation
        Each component's mean edge length before `scale` applies, and its turn in degrees. Without
        `edge_length`, `sizes` or lengths, a component's area follows its number of vertices.
    sizes, overlap
        The width and height of the vertices in the unit of `edge_length` (one number, one pair, a
        dict of pairs or an (n, 2) array), and how overlaps between these boxes are removed.

    Other Parameters
    ----------------
    **options

    Returns
    -------
    For a table, one of the same kind with the columns `id`, `x` and `y`, unless it is just two
    columns of vertex numbers. For NetworkX, rustworkx, pygraphviz, named pairs and files, a dict
    from node to position. Otherwise an (n, dim) array.

    Raises
    ------
    TypeError, ValueError
        If an argument has the wrong type or value. Weights that are negative, zero or not finite
        are repaired, with a RuntimeWarning.
    """
    origin = _check_result(dim, scale, center)
    if overlap not in ("keep", None) and (sizes is None or dim != 2):
        raise ValueError(f"overlap={overlap!r} needs sizes and dim=2")
    if _word("method", method, Method) == "force":
        options["refine"] = "sim"
    graph = G if graph is None else graph
    if store_pos_as is not None and not hasattr(graph, "is_multigraph"):
        raise TypeError("store_pos_as needs a NetworkX graph")

    has_own_start = not (options.get("positions") or options.get("use_pos"))
    numbers_of_frame = {
        "edge_length": edge_length if k is None else k,
        "rotation": rotation or None,
        "margin": margin,
        "firmness": options.pop("firmness", None) if has_own_start else None,
    }
    given = {name: _number(name, x) for name, x in numbers_of_frame.items() if x is not None}
    frame = Frame(
        packing=_word("packing", packing, Packing), overlap=_word("overlap", overlap, Overlap)
    )
    frame = frame._replace(**given)

    options |= {"weight": weight, "dim": dim, "seed": seed, "iterations": iterations}
    request = _networks.request("layout", "tsv", options, _settings.OF_LAYOUTS)
    request.is_lenient = True
    with _progress.shown(progress) as request.show:
        edges = _graphs.read(graph, request)
        frame = _with_vertices(frame, edges, pos, fixed, sizes, dim)
        # Under the models with rest lengths, the weights of a graph in memory are those lengths.
        if options.get("model") not in ("fr", None) and not isinstance(graph, str | os.PathLike):
            edges.has_bare_numbers = True
        network = _networks.network(edges, request, options)
        is_plain = not given and packing in ("node", None) and frame.start is frame.sizes is None
        data, remarks = _native.layout(
            network, None if is_plain else frame, request.settings, request.show
        )
    _settings.warn([*edges.warnings, *remarks], stacklevel=2)

    points = np.frombuffer(data, np.float64).reshape(-1, dim)
    if scale is not None and fixed is None and sizes is None and len(points):
        middle, reach = centred(points)
        points -= middle
        points /= reach
        points *= float(scale)
        if origin is not None:
            points += origin
    answer = edges.answer(points, _vertices.axis_names(dim))
    if store_pos_as is not None:
        for node, position in answer.items():
            graph.nodes[node][store_pos_as] = position  # type: ignore[attr-defined]
    return answer


def centred(points: Floats) -> tuple[Floats, float]:
    """The mean of the points, and how far they reach from it along any axis."""
    middle = points.mean(axis=0)
    return middle, float(np.abs(points - middle).max()) or 1.0


def _with_vertices(
    frame: Frame, edges: Edges, pos: object, fixed: Iterable[Any] | None, sizes: object, dim: int
) -> Frame:
    start = None if pos is None else _vertices.start(edges, pos, dim)
    pins = None if fixed is None else _vertices.pins(edges, fixed, start)
    if pins is not None:
        frame = frame._replace(
            pins=pins.astype(np.uint32) if edges.order is None else edges.order[pins]
        )
    if sizes is not None:
        frame = frame._replace(sizes=flat(edges.inward(_vertices.boxes(edges, sizes))))
    return frame if start is None else frame._replace(start=flat(edges.inward(start)))


def _word(name: str, value: object, kind: Any) -> Any:
    """`value`, if it is one of the words of `kind`. None is the first of them."""
    words = get_args(kind)
    if value is not None and value not in words:
        error = ValueError if isinstance(value, str) else _settings.WrongTypeError
        raise error(f"{name} must be one of {', '.join(map(repr, words))}, not {value!r}")
    return value or words[0]


def _number(name: str, value: Any) -> Any:
    if isinstance(value, str) or not hasattr(value, "__float__"):
        raise TypeError(f"{name} must be a number, not {value!r}")
    return float(value)


def _check_result(dim: object, scale: object, center: object) -> Floats | None:
    """Checks the arguments that shape the result, and returns its centre if given."""
    if not isinstance(dim, Integral):
        raise TypeError(f"dim must be an integer, not {dim!r}")
    if not 1 <= int(dim) <= 10:
        raise ValueError(f"dim must be from 1 to 10, not {dim}")
    if not isinstance(scale, Real | None):
        raise TypeError(f"scale must be a number or None, not {scale!r}")
    if scale is not None and not math.isfinite(scale):
        raise ValueError(f"scale must be finite, not {scale}")
    if center is None:
        return None
    origin = numbers("center", center)
    if origin.shape != (dim,) or not np.isfinite(origin).all():
        raise ValueError(f"center must be {dim} finite numbers, one for each dimension")
    return origin
