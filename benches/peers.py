"""The libraries that race.py can run. Each takes the adjacency matrix of a connected graph and a
seed, and returns the positions and the seconds of its layout call alone.
"""

import time
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from scipy import sparse
from scores import Floats

T = TypeVar("T")
Result = tuple[Floats, float]


def timed(call: Callable[[], T]) -> tuple[T, float]:
    start = time.perf_counter()
    return call(), time.perf_counter() - start


def pairs(adjacency: Any) -> list[list[int]]:
    return list(np.column_stack(sparse.triu(adjacency).nonzero()).tolist())


def fmme(adjacency: Any, seed: int) -> Result:
    """OGDF's fast multipole multilevel embedder, as Tulip ships it."""
    from tulip import tlp

    graph = tlp.newGraph()
    vertices = graph.addNodes(adjacency.shape[0])
    graph.addEdges([(vertices[tail], vertices[head]) for tail, head in pairs(adjacency)])
    tlp.setSeedOfRandomSequence(seed)
    positions = graph.getLayoutProperty("viewLayout")
    method = "Fast Multipole Multilevel Embedder (OGDF)"
    (done, reason), seconds = timed(lambda: graph.applyLayoutAlgorithm(method, positions))
    if not done:
        raise RuntimeError(f"fmme failed: {reason}")
    return np.array([tuple(positions[vertex])[:2] for vertex in vertices]), seconds


def fmmm(adjacency: Any, seed: int) -> Result:
    """OGDF's FM³."""
    import ogdf

    graph = ogdf.Graph()
    vertices = [graph.new_node() for _ in range(adjacency.shape[0])]
    for tail, head in pairs(adjacency):
        graph.new_edge(vertices[tail], vertices[head])
    drawn, seconds = timed(lambda: ogdf.layout(graph, ogdf.FMMMLayout, seed=seed, validate=False))
    return np.column_stack([list(map(axis, vertices)) for axis in (drawn.x, drawn.y)]), seconds


def tsne(adjacency: Any, seed: int) -> Result:
    """Graph t-SNE: openTSNE, with the random walk's symmetrised steps as affinities."""
    import openTSNE

    steps = sparse.csr_matrix(adjacency.multiply(1 / adjacency.sum(axis=1)[:, None]))
    affinities = openTSNE.affinity.PrecomputedAffinities(0.5 * (steps + steps.T))
    embedder = openTSNE.TSNE(initialization="spectral", n_jobs=-1, random_state=seed)
    return timed(lambda: np.asarray(embedder.fit(affinities=affinities)))


def umap(adjacency: Any, seed: int) -> Result:
    """UMAP's layout step with its defaults, on all cores and without the time to compile it."""
    from umap import umap_

    a, b = umap_.find_ab_params(spread=1.0, min_dist=0.1)

    def embed(graph: Any) -> Any:
        return umap_.simplicial_set_embedding(
            data=None,
            graph=sparse.csr_matrix(graph, dtype=np.float32),
            n_components=2,
            initial_alpha=1.0,
            a=a,
            b=b,
            gamma=1.0,
            negative_sample_rate=5,
            n_epochs=None,
            init="spectral",
            random_state=np.random.RandomState(seed),
            metric="euclidean",
            metric_kwds={},
            densmap=False,
            densmap_kwds={},
            output_dens=False,
            parallel=True,
        )[0]

    embed(1 - np.eye(20))
    return timed(lambda: embed(adjacency))


def sgd2(adjacency: Any, seed: int) -> Result:
    """Sparse stress by stochastic gradient descent, with 200 pivots."""
    import s_gd2

    tails, heads = (np.array(ends, np.int32) for ends in sparse.triu(adjacency).nonzero())
    pivots = min(200, adjacency.shape[0])
    return timed(lambda: s_gd2.layout_sparse(tails, heads, pivots, random_seed=seed))


PEERS = {peer.__name__: peer for peer in (fmme, fmmm, tsne, umap, sgd2)}
