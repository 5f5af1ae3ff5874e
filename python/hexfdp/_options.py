"""The types of the library's settings. Made by scripts/python_options.py: do not edit."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from os import PathLike
from typing import Any, Literal, TypedDict

import numpy as np
from numpy.typing import ArrayLike

Seed = int | np.random.Generator | np.random.RandomState
PerVertex = Mapping[Any, Any] | ArrayLike
Color = str | Sequence[float]
Test = str | Iterable[Any]


class LayoutOptions(TypedDict, total=False):
    input_format: (
        Literal[
            "dot",
            "edgelist",
            "csv",
            "tsv",
            "mtx",
            "metis",
            "graphml",
            "gexf",
            "gml",
            "pajek",
            "json",
            "sif",
            "lgl",
            "adjlist",
            "matrix",
            "gdf",
            "tgf",
            "gfa",
            "parquet",
            "arrow",
            "xlsx",
            "newick",
            "ntriples",
            "obj",
            "off",
        ]
        | None
    )
    node_id: str | None
    merge: bool | None
    directed: bool | None
    bipartite: bool | None
    weights: Literal["auto", "use", "ignore"] | None
    sheet: str | None
    missing: Hashable | list[Any] | None
    delimiter: str | None
    header: bool | None
    encoding: str | None
    focus: Literal["auto", "shape", "communities", "distances"] | None
    length_by: str | None
    resolution: float | None
    group_by: str | PerVertex | None
    repeats: Literal["mean", "sum"] | None
    negative: Literal["pull", "push"] | None
    preset: Literal["fast", "default", "best"] | None
    seed: Seed | None
    dim: int | None
    components: Literal["pack", "gravity"] | None
    positions: str | PathLike[str] | None
    use_pos: bool | None
    pin: str | PathLike[str] | None
    firmness: float | None
    model: Literal["fr", "hooke-coulomb", "eades"] | None
    repulsion: Literal["auto"] | float | None
    spring: float | None
    charge: float | None
    init: Literal["cn", "random", "sa"] | None
    init_steps: int | None
    refine: Literal["lbfgs", "sim"] | None
    iterations: int | None
    levels: int | None
    exact: bool | None
    graph_attr: Mapping[str, object] | None
    node_attr: Mapping[str, object] | None
    edge_attr: Mapping[str, object] | None
    engine: str | None
    no_layout: int | None
    input_scale: float | None
    invert_y: bool | None


class PictureOptions(LayoutOptions, total=False):
    edges_where: Test | list[Test] | None
    min_weight: float | None
    where: Test | list[Test] | None
    around: Hashable | list[Any] | None
    hops: Literal["all"] | int | None
    follow: Literal["out", "in", "both"] | None
    min_degree: int | None
    largest: bool | None
    export: Hashable | list[Any] | None
    color_by: str | PerVertex | None
    size_by: str | PerVertex | None
    edge_color_by: str | None
    palette: str | Sequence[Color] | Mapping[Any, Color] | None
    labels: Literal["auto", "all", "none"] | int | None
    label_by: str | PerVertex | None
    label_where: Test | list[Test] | None
    highlight: Test | list[Test] | None
    highlight_edges: Test | list[Test] | None
    legend: Literal["auto", "right", "below", "regions", "none"] | None
    bundle: bool | None
    theme: Literal["light", "dark"] | None
    pixels: int | tuple[int, int] | None
    page: str | None
    font_size: float | None
    dot_scale: float | None
    edge_scale: float | None
