"""Calls that worked in release 0.1.0, and what they returned."""

from collections import deque

import hexfdp
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from numpy.testing import assert_array_equal

PAIRS = [(0, 1), (1, 2), (2, 3), (0, 3), (3, 5)]
COLUMNS = {"source": [0, 1, 2, 0, 3], "target": [1, 2, 3, 3, 5]}


@pytest.mark.parametrize(
    "edges",
    [
        PAIRS,
        tuple(PAIRS),
        deque(PAIRS),
        [np.array(pair, np.float32) for pair in PAIRS],
        np.array(PAIRS, np.uint8),
        nx.Graph(PAIRS).edges,
        igraph.Graph(PAIRS),
        pd.DataFrame(COLUMNS),
        pd.DataFrame(PAIRS, dtype=float),
        pd.DataFrame(COLUMNS).rename_axis("edge"),
        pl.DataFrame(COLUMNS),
        pa.table(COLUMNS),
    ],
    ids=lambda edges: type(edges).__name__,
)
def test_numbered_edges_give_one_row_for_each_number(edges):
    points = hexfdp.layout(edges, weight="weight")
    assert type(points) is np.ndarray
    assert_array_equal(points, hexfdp.layout(np.array(PAIRS)))
    assert points.shape == (6, 2)


def test_a_weight_that_the_graph_lacks_is_passed_over():
    assert list(hexfdp.layout(nx.Graph(PAIRS), weight="cost")) == [0, 1, 2, 3, 5]
    assert hexfdp.layout(igraph.Graph(PAIRS), weight="cost").shape == (6, 2)
    assert hexfdp.layout(PAIRS, weight="cost").shape == (6, 2)
    with pytest.warns(RuntimeWarning, match="no column 'cost'"):
        assert hexfdp.layout(pd.DataFrame(COLUMNS), weight="cost").shape == (6, 2)


def test_every_keyword_is_taken():
    points = hexfdp.layout(
        graph=PAIRS,
        seed=1,
        dim=2,
        weight=[1, 2, 3, 4, 5],
        pos={0: (4, 2), 1: (9, 2)},
        fixed=[0],
        scale=2,
        center=(1, 1),
        firmness=0.3,
        vertex_count=7,
        preset="fast",
        threads=1,
        model="eades",
        repulsion="auto",
        spring=1,
        charge=0.1,
        init="cn",
        init_steps=10,
        refine="lbfgs",
        iterations=10,
        levels=2,
        exact=True,
        components="pack",
        packing="graph",
        margin=1,
        edge_length=5,
        rotation=0,
        sizes=1,
        overlap="prism",
    )
    assert points.shape == (7, 2)
    assert tuple(points[0]) == (4, 2)
    assert isinstance(hexfdp.__version__, str)
