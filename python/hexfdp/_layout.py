"""The `layout` function."""

import math
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping
from numbers import Integral, Real
from typing import Any, Literal, NamedTuple, Protocol, TypedDict, TypeVar, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hexfdp import _graphs, _native, _vertices
from hexfdp._graphs import Floats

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
Packing = Literal["node", "graph", "array"]


class _Unset(str):
    """A default that can be told from the same text given by the caller."""


_USUAL_WEIGHT = _Unset("weight")


class NetworkXGraph(Protocol[Node]):
    def __iter__(self) -> Iterator[Node]: ...
    def is_multigraph(self) -> bool: ...


class Keywords(TypedDict, total=False):
    seed: Seed
    dim: int
    weight: Hashable | ArrayLike
    pos: PerVertex | None
    fixed: Iterable[Any] | None
    scale: float | None
    center: ArrayLike | None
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
    iterations: int | None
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
def layout(  # type: ignore[overload-overlap]
    graph: NetworkXGraph[Node], **options: Unpack[Keywords]
) -> dict[Node, Floats]: ...
@overload
def layout(graph: object, **options: Unpack[Keywords]) -> Floats: ...
def layout(
    graph: object,
    *,
    seed: Seed = None,
    dim: int = 2,
    weight: Hashable | ArrayLike = _USUAL_WEIGHT,
    pos: PerVertex | None = None,
    fixed: Iterable[Any] | None = None,
    scale: float | None = 1.0,
    center: ArrayLike | None = None,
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
    iterations: int | None = None,
    levels: int | None = None,
    exact: bool = False,
    components: Components = "pack",
    packing: Packing = "node",
    margin: float | None = None,
    edge_length: float = 1.0,
    rotation: float = 0.0,
    sizes: PerVertex | None = None,
    overlap: Overlap = "keep",
) -> dict[Any, Floats] | Floats:
    """Position the vertices of a graph by multilevel force-directed layout.

    Parameters
    ----------
    graph
        A NetworkX or igraph graph, a square SciPy sparse matrix, or an (m, 2) array of edges
        between vertices numbered from 0. Direction is ignored, and loops do not pull.
    seed
        An integer, or a NumPy generator to draw one from. None is a fixed seed: the same
        arguments give the same result, on any number of threads.
    dim
        Coordinates a vertex, from 1 to 10.
    weight
        The edge attribute that says how hard an edge pulls (1 where it is missing), or one number
        for each edge of an igraph graph or an edge array. A sparse matrix's values are its
        weights. None ignores weights.
    pos
        Starting positions for some or all vertices: a dict, or an (n, dim) array with NaN in the
        rows of vertices that have none.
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
        roads. "distances" takes each edge's length from the attribute "len", unless `weight` is given.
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
    For a NetworkX graph, a dict from node to position. Otherwise an (n, dim) array.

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

    if focus == "distances" and weight is _USUAL_WEIGHT:
        weight = "len"
    edges = _graphs.read(graph, weight, vertex_count)
    start = None if pos is None else _vertices.start(edges, pos, dim)
    arrays = Arrays(
        edges=edges.ends.astype(np.uint32, order="C").ravel(),
        weights=_flat(edges.weights),
        start=_flat(start),
        pins=None if fixed is None else _vertices.pins(edges, fixed, start).astype(np.uint32),
        sizes=None if sizes is None else _flat(_vertices.boxes(edges, sizes)),
    )
    data, remarks = _native.layout(edges.vertex_count, arrays, keywords)
    for remark in remarks:
        warnings.warn(remark, RuntimeWarning, stacklevel=2)

    points = np.frombuffer(data, np.float64).reshape(-1, dim)
    if scale is not None and fixed is None and sizes is None and len(points):
        points -= points.mean(axis=0)
        points /= np.abs(points).max() or 1.0
        points *= float(scale)
        points += origin
    return points if edges.numbering is None else dict(zip(edges.numbering, points, strict=True))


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
    origin = np.zeros(int(dim)) if center is None else _graphs.numbers("center", center)
    if origin.shape != (dim,) or not np.isfinite(origin).all():
        raise ValueError(f"center must be {dim} finite numbers, one for each dimension")
    return origin


def _flat(array: Floats | None) -> Floats | None:
    return None if array is None else np.require(array, requirements=["C", "A"]).ravel()
