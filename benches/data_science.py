"""Time the Python package as a data scientist uses it.

    pip install . -r benches/requirements.txt
    python benches/data_science.py cells   # beside scanpy's UMAP step
    python benches/data_science.py table   # converting a table with text names, against its layout

The cells are points in 30 dimensions round 30 centres of unequal popularity, close enough for the
groups to touch. scanpy joins each to its 15 nearest. That step is not timed, nor is compiling UMAP.
"""

import argparse
from collections.abc import Callable
from functools import partial
from typing import Any

import hexfdp
import numpy as np
from common import heading, positive, row
from peers import timed
from scores import purity


def cells(count: int, with_draw_graph: bool) -> None:
    import anndata
    import scanpy

    def neighbour_graph(size: int) -> Any:
        random = np.random.default_rng(1)
        groups = random.choice(30, size, p=random.dirichlet(np.full(30, 2.0)))
        points = 0.9 * random.normal(size=(30, 30))[groups] + random.normal(size=(size, 30))
        data = anndata.AnnData(points.astype(np.float32), obs={"group": groups})
        scanpy.pp.neighbors(data, n_neighbors=15, use_rep="X", transformer="sklearn")
        return data

    def umap(data: Any) -> Any:
        scanpy.tl.umap(data)
        return data.obsm["X_umap"]

    def draw_graph(data: Any) -> Any:
        scanpy.tl.draw_graph(data, layout="fr")
        return data.obsm["X_draw_graph_fr"]

    umap(neighbour_graph(500))
    data = neighbour_graph(count)
    calls: dict[str, Callable[[Any], Any]] = {"hexfdp.layout": hexfdp.layout, "tl.umap": umap}
    calls |= {"tl.draw_graph": draw_graph} if with_draw_graph else {}
    print(heading("Call", "Seconds", "Times as long", "Purity"))
    first = None
    for name, call in calls.items():
        points, seconds = timed(partial(call, data))
        first = first or seconds
        share = purity(data.obs["group"].to_numpy(), points)
        print(row(name, f"{seconds:.3g}", f"{seconds / first:.0f}", f"{share:.3f}"), flush=True)


def table(count: int) -> None:
    """The conversion is what a call takes beyond one with the same edges as an array."""
    import polars

    random = np.random.default_rng(1)
    tails = random.integers(count // 10, size=count)
    heads = np.where(
        random.random(count) < 0.9,
        tails // 1000 * 1000 + random.integers(1000, size=count),
        random.integers(count // 10, size=count),
    )
    frame = polars.DataFrame({"payer": tails, "payee": heads})
    frame = frame.select(polars.format("account-{}", name).alias(name) for name in frame.columns)
    layout = timed(lambda: hexfdp.layout(np.column_stack([tails, heads])))[1]
    print(heading("Table", "Layout, s", "Conversion, s", "Ratio"))
    for name, each in {"polars": frame, "pandas": frame.to_pandas()}.items():
        more = timed(partial(hexfdp.layout, each))[1] - layout
        print(row(name, f"{layout:.2f}", f"{more:.2f}", f"{more / layout:.2f}"), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("part", choices=("cells", "table"))
    parser.add_argument("--size", type=positive, help="100,000 cells, or ten million edges")
    parser.add_argument("--draw-graph", action="store_true", help="time scanpy's slow one too")
    options = parser.parse_args()
    if options.part == "cells":
        cells(options.size or 100_000, options.draw_graph)
    else:
        table(options.size or 10_000_000)


if __name__ == "__main__":
    main()
