"""Graphs that layouts tend to get wrong. Each function gives the same graph on every call."""

import random
from collections.abc import Callable, Iterable, Sequence

import networkx as nx
import numpy as np
from scipy.spatial import Delaunay, KDTree


def together(*parts: nx.Graph) -> nx.Graph:
    return nx.disjoint_union_all(parts)


def hubs(count: int, links: int = 2) -> nx.Graph:
    return nx.barabasi_albert_graph(count, links, seed=count)


def tree(count: int) -> nx.Graph:
    """Each vertex hangs from any earlier one."""
    rng = random.Random(count)
    graph = nx.empty_graph(count)
    graph.add_edges_from((new, rng.randrange(new)) for new in range(1, count))
    return graph


def grid(columns: int, rows: int) -> nx.Graph:
    return nx.convert_node_labels_to_integers(nx.grid_2d_graph(columns, rows))


def crumbs(count: int, largest: int = 8) -> list[nx.Graph]:
    """Small trees, of which most have two or three vertices."""
    rng = random.Random(count)
    sizes = (min(int(rng.paretovariate(1.6) + 0.7), largest) for _ in range(count))
    return [nx.random_labeled_tree(size, seed=rng.randrange(99)) for size in sizes]


def groups(sizes: Sequence[int], inner: float = 8, outer: float = 1) -> nx.Graph:
    """A vertex has about `inner` edges in its group, the attribute `team`, and `outer` others."""
    chances = np.full((len(sizes), len(sizes)), outer / sum(sizes))
    np.fill_diagonal(chances, [min(inner / size, 1) for size in sizes])
    blocks = nx.stochastic_block_model(sizes, chances.tolist(), seed=len(sizes))
    graph = nx.Graph()
    graph.add_nodes_from((v, {"team": f"team {team}"}) for v, team in blocks.nodes(data="block"))
    graph.add_edges_from(blocks.edges)
    return graph


def scattered_teams(graph: nx.Graph, shares: Sequence[float]) -> nx.Graph:
    """With a `team` that has nothing to do with the edges."""
    teams = random.Random(1).choices(range(len(shares)), shares, k=len(graph))
    nx.set_node_attributes(
        graph, {v: f"team {t}" for v, t in zip(graph, teams, strict=True)}, "team"
    )
    return graph


def linked(parts: Sequence[nx.Graph], links: Iterable[tuple[int, int]]) -> nx.Graph:
    """With one edge between each of these pairs of parts."""
    graph, firsts = together(*parts), np.cumsum([0, *map(len, parts)]).tolist()
    graph.add_edges_from((firsts[a + 1] - 1, firsts[b]) for a, b in links)
    return graph


def ring_of(part: nx.Graph, count: int) -> nx.Graph:
    return linked([part] * count, nx.cycle_graph(count).edges)


def with_shortcuts(graph: nx.Graph, count: int) -> nx.Graph:
    rng = random.Random(count)
    graph.add_edges_from(rng.sample(list(graph), 2) for _ in range(count))
    return graph


def weighted(graph: nx.Graph, weight: Callable[[random.Random], float]) -> nx.Graph:
    rng = random.Random(len(graph))
    nx.set_edge_attributes(graph, {edge: weight(rng) for edge in graph.edges}, "weight")
    return graph


def heavy_tailed(graph: nx.Graph, spread: float = 3) -> nx.Graph:
    return weighted(graph, lambda rng: rng.lognormvariate(0, spread))


def factions(count: int, sides: int, degree: int = 12) -> nx.Graph:
    """Anyone may be tied to anyone: positively within a side, and negatively between two."""
    graph = weighted(nx.gnm_random_graph(count, count * degree // 2, seed=1), random.Random.random)
    for u, v, data in graph.edges(data=True):
        data["weight"] *= 1 if u % sides == v % sides else -1
    return graph


def nearest(count: int, dim: int, neighbours: int, blobs: int = 1) -> nx.Graph:
    """Points in some clouds, each joined to its nearest."""
    rng = np.random.default_rng(count)
    points = (
        rng.normal(size=(count, dim))
        + 2.5 * rng.normal(size=(blobs, dim))[np.arange(count) % blobs]
    )
    near = KDTree(points).query(points, neighbours + 1)[1]
    return nx.Graph((v, u) for v, row in enumerate(near.tolist()) for u in row[1:])


def delaunay(count: int) -> nx.Graph:
    """Of random points, with each edge's length as `len`."""
    points, graph = np.random.default_rng(count).random((count, 2)), nx.Graph()
    for a, b, c in Delaunay(points).simplices.tolist():
        graph.add_edges_from([(a, b), (b, c), (c, a)])
    for u, v, data in graph.edges(data=True):
        data["len"] = float(np.hypot(*(points[u] - points[v])))
    return graph


def spanning_tree(count: int) -> nx.Graph:
    return nx.Graph(list(nx.minimum_spanning_edges(delaunay(count), weight="len", data=False)))


def stars(*leaves: int) -> nx.Graph:
    """Their centres form a path."""
    graph = nx.path_graph(len(leaves))
    for centre, count in enumerate(leaves):
        graph.add_edges_from([(centre, len(graph) + leaf) for leaf in range(count)])
    return graph


def part_of(graph: nx.Graph, share: float) -> nx.Graph:
    """What is left of it with a random share of the vertices."""
    return graph.subgraph(random.Random(1).sample(list(graph), int(share * len(graph))))
