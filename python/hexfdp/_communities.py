"""The `communities` function."""

from collections.abc import Hashable, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from hexfdp import _graphs, _native, _networks, _progress, _settings
from hexfdp._edges import USUAL_WEIGHT


def communities(
    graph: object,
    *,
    source: Hashable = None,
    target: Hashable = None,
    weight: Hashable | ArrayLike = USUAL_WEIGHT,
    nodes: object = None,
    node_id: str | None = None,
    merge: bool = False,
    sheet: str | None = None,
    missing: str | Sequence[str] | None = None,
    bipartite: bool = False,
    vertex_count: int | None = None,
    resolution: float = 1.0,
    repeats: Literal["mean", "sum"] = "mean",
    negative: Literal["pull", "push"] = "pull",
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
    options = {name: value for name, value in locals().items() if name not in ("graph", "progress")}
    request = _networks.request("communities", "tsv", options, _settings.OF_LAYOUTS)
    with _progress.shown(progress) as request.show:
        edges = _graphs.read(graph, request)
        network = _networks.network(edges, request, options)
        labels, remarks = _native.communities(network, request.settings, request.show)
    _settings.warn(remarks, stacklevel=2)
    return edges.answer(np.frombuffer(labels, np.uint32).astype(np.int64), ["community"])
