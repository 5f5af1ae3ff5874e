"""Quality figures of a plane drawing, computed without hexfdp. None depends on the scale."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import KDTree, distance

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]


def largest_component(edges: Indices, points: NDArray[Any]) -> tuple[Any, NDArray[Any]]:
    """Its adjacency matrix and its points, for a simple graph that lists each edge once."""
    shape = (len(points), len(points))
    whole = sparse.csr_array((np.ones(len(edges)), (edges[:, 0], edges[:, 1])), shape=shape)
    labels = csgraph.connected_components(whole, directed=False)[1]
    inside = labels == np.bincount(labels).argmax()
    return (whole + whole.T)[inside][:, inside], points[inside]


def score(edges: Indices, points: Floats, groups: Any = ()) -> dict[str, float]:
    """All figures for the largest component. `groups` has each vertex's known group, if any."""
    known = largest_component(edges, groups)[1] if len(groups) else None
    adjacency, points = largest_component(edges, points)
    edges = np.column_stack(sparse.triu(adjacency).nonzero())
    return {
        "edges": len(edges),
        "stress": stress(adjacency, points),
        "neighbourhood": neighbourhood(adjacency, points),
        "crossings": crossings(edges, points),
        "energy": energy(edges, points),
        "recall": recall(adjacency, points),
        "room": room(points),
        "groups": np.nan if known is None else purity(known, points),
    }


def edge_lengths(edges: Indices, points: Floats) -> Floats:
    return np.asarray(np.hypot(*(points[edges[:, 0]] - points[edges[:, 1]]).T))


def some(count: int, most: int) -> Indices:
    """The same random choice for every drawing of a graph."""
    return np.random.default_rng(count).permutation(count)[:most]


def stress(adjacency: Any, points: Floats) -> float:
    """Mean squared relative error of drawn distance against hops. Lower is better."""
    moments = np.zeros(2)
    sources = some(len(points), 200)
    for source in sources:
        hops = csgraph.shortest_path(adjacency, "D", unweighted=True, indices=source)
        ratios = np.delete(np.hypot(*(points - points[source]).T), source) / np.delete(hops, source)
        moments += ratios.mean(), np.square(ratios).mean()
    mean, mean_square = moments / len(sources)
    return max(float(1 - mean**2 / mean_square), 0.0)


def neighbourhood(adjacency: Any, points: Floats) -> float:
    """Jaccard overlap of the vertices within two hops and the nearest drawn. Higher is better."""
    tree = KDTree(points)

    def jaccard(vertex: int) -> float:
        neighbours = adjacency[[vertex]].indices
        linked = {*neighbours, *adjacency[neighbours].indices} - {vertex}
        nearest = tree.query(points[vertex], k=len(linked) + 1)[1]
        close = set(nearest[nearest != vertex][: len(linked)])
        return len(linked & close) / len(linked | close)

    return float(np.mean([jaccard(vertex) for vertex in some(len(points), 2000)]))


def recall(adjacency: Any, points: Floats) -> float:
    """How many of a vertex's d neighbours are among the d nearest drawn. Higher is better."""
    tree = KDTree(points)

    def share(vertex: int) -> float:
        neighbours = adjacency[[vertex]].indices
        nearest = tree.query(points[vertex], k=len(neighbours) + 1)[1]
        return float(np.isin(neighbours, nearest[nearest != vertex][: len(neighbours)]).mean())

    return float(np.mean([share(vertex) for vertex in some(len(points), 2000)]))


def room(points: Floats) -> float:
    """The cells in use for each vertex, in a square grid of 64 times as many. Higher is better."""
    pitch = np.ptp(points, axis=0).max() / np.sqrt(64 * len(points))
    return len(set(map(tuple, (points - points.min(axis=0)) // pitch))) / len(points)


def purity(groups: NDArray[Any], points: Floats) -> float:
    """How many of a vertex's ten nearest drawn are of its own group. Higher is better."""
    nearest = KDTree(points).query(points, k=range(2, 12))[1]
    return float(np.mean(groups == groups[nearest].T))


def crossings(edges: Indices, points: Floats) -> float:
    """Pairs of edges that cross, estimated above about 30,000 edges. Lower is better."""
    tails, heads = (points[edges[:, end]] @ np.array([1, 1j]) for end in (0, 1))
    left, right = np.minimum(tails.real, heads.real), np.maximum(tails.real, heads.real)

    def straddle(start: Any, end: Any, first: Any, second: Any) -> Any:
        normal = np.conj(end - start)
        return (normal * (first - start)).imag * (normal * (second - start)).imag < 0

    chosen, count = some(len(edges), max(10**9 // len(edges), 1000)), 0
    for edge in chosen:
        others = np.flatnonzero((left <= right[edge]) & (right >= left[edge]))
        others = others[~np.isin(edges[others], edges[edge]).any(axis=1)]
        own, other = (tails[edge], heads[edge]), (tails[others], heads[others])
        count += int((straddle(*own, *other) & straddle(*other, *own)).sum())
    return count * len(edges) / len(chosen) / 2


def energy(edges: Indices, points: Floats) -> float:
    """Cubic mean edge length over geometric mean distance. Lower is better.

    The Fruchterman-Reingold energy at its best scale is a constant plus (n - 1) / 2 times the
    logarithm of this. Unlike the energy it is positive, so that ratios make sense.
    """
    lengths = edge_lengths(edges, points)
    rows, total = some(len(points), max(2 * 10**8 // len(points), 1000)), 0.0
    for row in rows:
        distances = np.delete(distance.cdist(points[[row]], points), row)
        total += np.log(np.maximum(distances, 1e-9 * lengths.mean())).mean()
    return float(np.cbrt(np.mean(lengths**3)) / np.exp(total / len(rows)))
