"""The `communities` function."""

import warnings
from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hexfdp import _graphs, _keywords, _native, _progress
from hexfdp._edges import USUAL_WEIGHT, Request, flat
from hexfdp._layout import Repeats


def communities(
    graph: object,
    *,
    source: Hashable = None,
    target: Hashable = None,
    weight: Hashable | ArrayLike = USUAL_WEIGHT,
    nodes: object = None,
    bipartite: bool = False,
    vertex_count: int | None = None,
    resolution: float = 1.0,
    repeats: Repeats = "mean",
    threads: int | None = None,
    progress: bool | None = None,
) -> Any:
    """Find each vertex's community, by the Leiden method.

    These are the communities that `layout` sets apart and `draw` colours. They are connected, are
    numbered from 0, and are the same on any number of threads. The arguments are those of `layout`.

    Returns
    -------
    For a table, one of the same kind with the columns `id` and `community`. Where `layout` answers
    with a dict, a dict from node to community; otherwise an array.
    """
    flags = tuple(_keywords.flags({"bipartite": bipartite or None}))
    keywords = {"resolution": resolution, "repeats": repeats, "threads": threads}
    with _progress.shown(progress) as show:
        request = Request(weight, source, target, nodes, vertex_count, flags, show=show)
        edges = _graphs.read(graph, request)
        for remark in edges.warnings:
            warnings.warn(_keywords.respelled(remark), RuntimeWarning, stacklevel=2)
        labels = _native.communities(
            edges.vertex_count, edges.flat_ends(), flat(edges.weights), keywords, show
        )
    return edges.answer(np.frombuffer(labels, np.uint32).astype(np.int64), ["community"])
