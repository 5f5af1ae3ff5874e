"""The `layout` function."""

import math
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping
from numbers import Integral, Real
from typing import Any, Literal, NamedTuple, Protocol, TypedDict, TypeVar, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hexfdp import _graphs, _keywords, _native, _progress, _vertices
from hexfdp._edges import USUAL_WEIGHT, Floats, Request, UsualWeight, flat, numbers

Node = TypeVar("Node", bound=Hashable, covariant=True)
Seed = int | np.random.Generator | np.random.RandomState | None
PerVertex = Mapping[Any, Any] | ArrayLike
Focus = Literal["auto", "shape", "communities", "distances"]
Repeats = Literal["mean", "sum"]
Preset = Literal["fast", "default", "best"]
Model = Literal["fr", "hooke-coulomb", "eades"]
Init = Literal["cn", "random", "sa"]
Refiner = Literal["lbfgs", "sim"]
Components = Literal["pack", "gravity"]
Overlap = Literal["keep", "prism", "scale", "scalexy", "compress"]
Method = Literal["auto", "force", "energy"]
Packing = Literal["node", "graph", "array"]


class NetworkXGraph(Protocol[Node]):
    def __iter__(self) -> Iterator[Node]: ...
    def is_multigraph(self) -> bool: ...


class Keywords(TypedDict, total=False):
    k: float | None
    pos: object
    fixed: Iterable[Any] | None
    iterations: int | None
    threshold: float | None
    weight: Hashable | ArrayLike
    scale: float | None
    center: ArrayLike | None
    dim: int
    seed: Seed
    store_pos_as: Hashable
    method: Method
    gravity: float | None
    G: object
    source: Hashable
    target: Hashable
    nodes: object
    bipartite: bool
    progress: bool | None
    firmness: float | None
    vertex_count: int | None
    focus: Focus
    resolution: float
    repeats: Repeats
    preset: Preset
    threads: int | None
    model: Model
    repulsion: Literal["auto"] | float
    spring: float | None
    charge: float | None
    init: Init
    init_steps: int | None
    refine: Refiner
    levels: int | None
    exact: bool
    components: Components
    packing: Packing
    margin: float | None
    edge_length: float
    rotation: float
    sizes: PerVertex | None
    overlap: Overlap


class Arrays(NamedTuple):
    """What the native code takes, flat and in native byte order."""

    edges: NDArray[np.uint32]
    weights: Floats | None
    start: Floats | None
    pins: NDArray[np.uint32] | None
    sizes: Floats | None


@overload
def layout(
    graph: NetworkXGraph[Node], *spring_arguments: Any, **options: Unpack[Keywords]
) -> dict[Node, Floats]: ...
@overload
def layout(graph: NDArray[np.number[Any]], **options: Unpack[Keywords]) -> Floats: ...
@overload
def layout(graph: object = None, *spring_arguments: Any, **options: Unpack[Keywords]) -> Any: ...
def layout(  # type: ignore[misc]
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
    seed: Seed = None,
    store_pos_as: Hashable = None,
    *,
    method: Method = "auto",
    gravity: float | None = None,
    G: object = None,
    source: Hashable = None,
    target: Hashable = None,
    nodes: object = None,
    bipartite: bool = False,
    progress: bool | None = None,
    firmness: float | None = None,
    vertex_count: int | None = None,
    focus: Focus = "auto",
    resolution: float = 1.0,
    repeats: Repeats = "mean",
    preset: Preset = "default",
    threads: int | None = None,
    model: Model = "fr",
    repulsion: Literal["auto"] | float = "auto",
    spring: float | None = None,
    charge: float | None = None,
    init: Init = "cn",
    init_steps: int | None = None,
    refine: Refiner = "lbfgs",
    levels: int | None = None,
    exact: bool = False,
    components: Components = "pack",
    packing: Packing = "node",
    margin: float | None = None,
    edge_length: float = 1.0,
    rotation: float = 0.0,
    sizes: PerVertex | None = None,
    overlap: Overlap = "keep",
) -> Any:
    """Position the vertices of a graph by multilevel force-directed layout.

    Parameters
    ----------
    graph
        A pandas, polars or Arrow table of edges; a NetworkX, igraph, rustworkx, graph-tool or
        pygraphviz graph; a list of named pairs or weighted triples; an (m, 2) array of edges
        between vertices numbered from 0; a square SciPy sparse matrix; an AnnData with a neighbour
        graph; or the path of a graph file. Direction is ignored, and loops do not pull.
    source, target, nodes, bipartite
        For a table or a file: the columns of the ends, which are otherwise found from their names
        and values; a table of vertices; and whether the ends are two kinds of vertex.
    k, threshold, store_pos_as, method, gravity, G
        As in NetworkX's `spring_layout`. `k` is `edge_length`, the method "force" is the refiner
        "sim", and `G` is `graph`. `threshold` and `gravity` have no effect.
    progress
        Whether to show progress after a second. By default, in a terminal or a notebook.
    seed
        An integer, or a NumPy generator to draw one from. None is a fixed seed: the same
        arguments give the same result, on any number of threads.
    dim
        The number of dimensions, from 1 to 10.
    weight
        The column or edge attribute that says how hard an edge pulls (1 where it is missing), or,
        except for NetworkX, one number for each edge. A sparse matrix's values are its weights.
        None ignores weights.
    pos
        Starting positions for some or all vertices: a dict, a table as it is returned, or an
        (n, dim) array with NaN in the rows of vertices that have none.
    fixed
        Vertices that stay exactly at their `pos`.
    scale, center
        The result is centred on `center` and reaches `scale` from it along its longest axis.
        Neither applies if `scale` is None, or `fixed` or `sizes` is given.
    firmness
        How firmly vertices keep their `pos`, from 0 (freely refined) to 1 (as if fixed).
    vertex_count
        The number of vertices of an edge array, if the last ones have no edge.
    focus
        What to show. "auto" shows the communities of networks, and the shape of meshes, trees and
        roads. "distances" takes each edge's length from "len", unless `weight` is given.
    resolution
        Above 1 for smaller communities, below 1 for larger ones.
    repeats
        Whether repeated edges weigh their mean or their sum.
    preset, threads
        The effort, and the number of threads (default: one for each core).
    model, repulsion, spring, charge
        The forces. Under "fr", repulsion falls as 1 / distance**repulsion. The other two are the
        constants of "hooke-coulomb" and "eades".
    init, init_steps, refine, iterations, levels, exact
        The placement of the coarsest graph and its steps, the refiner and its iterations on the
        finest level, the most levels, and whether to sum repulsion over all pairs.
    components, packing, margin
        Whether components are packed or held together by gravity, how they are packed, and the
        least gap between them (default: half of `edge_length`, or more beside a vast one).
    edge_length, rotation
        Each component's mean edge length before `scale` applies, and its turn in degrees.
    sizes, overlap
        The width and height of the vertices in the unit of `edge_length` (one number, one pair, a
        dict of pairs or an (n, 2) array), and how overlaps between these boxes are removed.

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
    keywords = dict(locals())
    origin = _check_frame(dim, scale, center)
    if overlap != "keep" and (sizes is None or dim != 2):
        raise ValueError(f"overlap={overlap!r} needs sizes and dim=2")
    if isinstance(seed, np.random.Generator | np.random.RandomState):
        keywords["seed"] = int.from_bytes(seed.bytes(8), "little")

    if method not in ("auto", "force", "energy"):
        raise ValueError(f"method must be 'auto', 'force' or 'energy', not {method!r}")
    if method == "force":
        keywords["refine"] = "sim"
    if k is not None:
        keywords["edge_length"] = k
    graph = G if graph is None else graph
    if store_pos_as is not None and not hasattr(graph, "is_multigraph"):
        raise TypeError("store_pos_as needs a NetworkX graph")

    if focus == "distances" and weight is USUAL_WEIGHT:
        weight = UsualWeight("len")
    flags = tuple(_keywords.flags({"bipartite": bipartite or None}))
    with _progress.shown(progress) as show:
        request = Request(
            weight, source, target, nodes, vertex_count, flags, is_lenient=True, show=show
        )
        edges = _graphs.read(graph, request)
        start = None if pos is None else _vertices.start(edges, pos, dim)
        arrays = Arrays(
            edges=edges.flat_ends(),
            weights=flat(edges.weights),
            start=flat(start),
            pins=None if fixed is None else _vertices.pins(edges, fixed, start).astype(np.uint32),
            sizes=None if sizes is None else flat(_vertices.boxes(edges, sizes)),
        )
        edges.network = None  # Its memory is better spent on the layout.
        data, remarks = _native.layout(edges.vertex_count, arrays, keywords, show)
    for remark in [*map(_keywords.respelled, edges.warnings), *remarks]:
        warnings.warn(remark, RuntimeWarning, stacklevel=2)

    points = np.frombuffer(data, np.float64).reshape(-1, dim)
    if scale is not None and fixed is None and sizes is None and len(points):
        points -= points.mean(axis=0)
        points /= np.abs(points).max() or 1.0
        points *= float(scale)
        points += origin
    answer = edges.answer(points, _vertices.axis_names(dim))
    if store_pos_as is not None:
        for node, position in answer.items():
            graph.nodes[node][store_pos_as] = position  # type: ignore[attr-defined]
    return answer


def _check_frame(dim: object, scale: object, center: object) -> Floats:
    """Checks the arguments that shape the result, and returns its centre."""
    if not isinstance(dim, Integral):
        raise TypeError(f"dim must be an integer, not {dim!r}")
    if not 1 <= int(dim) <= 10:
        raise ValueError(f"dim must be from 1 to 10, not {dim}")
    if not isinstance(scale, Real | None):
        raise TypeError(f"scale must be a number or None, not {scale!r}")
    if scale is not None and not math.isfinite(scale):
        raise ValueError(f"scale must be finite, not {scale}")
    origin = np.zeros(int(dim)) if center is None else numbers("center", center)
    if origin.shape != (dim,) or not np.isfinite(origin).all():
        raise ValueError(f"center must be {dim} finite numbers, one for each dimension")
    return origin
