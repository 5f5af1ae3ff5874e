"""Graphs as people hold them: the real pandas, polars, pyarrow, rustworkx and anndata."""

import sys

import anndata
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import rustworkx as rx
from hexfdp import communities, layout
from numpy.testing import assert_allclose, assert_array_equal

TABLES = [pd.DataFrame, pl.DataFrame, pa.table, pa.record_batch]
PAYMENTS = {
    "day": [1, 2, 3, 4],
    "payer": ["ann", "bo", "cy", "ann"],
    "payee": ["bo", "cy", "di", "di"],
    "sum": [20.0, 1.0, 1.0, 1.0],
}
NAMES = ["ann", "bo", "cy", "di"]
SQUARE = [(0, 1), (1, 2), (2, 3), (0, 3)]
PLAIN, WEIGHTED = layout(SQUARE), layout(SQUARE, weight=PAYMENTS["sum"])
TRIPLES = list(zip(PAYMENTS["payer"], PAYMENTS["payee"], PAYMENTS["sum"], strict=True))


def cells(table, name):
    return np.asarray(table[name]).tolist()


def points(answer):
    if isinstance(answer, dict):
        return np.array(list(answer.values()))
    return np.column_stack([cells(answer, "x"), cells(answer, "y")])


@pytest.mark.parametrize("kind", TABLES)
@pytest.mark.parametrize("ends", [{}, {"source": "payer", "target": "payee"}], ids=str)
def test_a_table_is_answered_in_kind(kind, ends):
    table = kind(PAYMENTS)
    answer = layout(table, weight="sum", **ends)
    assert type(answer) is type(table)
    assert cells(answer, "id") == NAMES
    assert_array_equal(points(answer), WEIGHTED)
    assert_array_equal(points(layout(table, **ends)), PLAIN)
    assert_array_equal(points(layout(table, weight=PAYMENTS["sum"], **ends)), WEIGHTED)
    assert_array_equal(points(layout(table, pos=answer, fixed=NAMES, **ends)), WEIGHTED)


@pytest.mark.parametrize("kind", TABLES)
def test_ids_keep_their_type(kind):
    numbers = {"source": [10**12, 5], "target": [5, -7], "note": ["a", "b"]}
    assert cells(layout(kind(numbers)), "id") == [10**12, 5, -7]
    assert cells(layout(kind({"source": ["007"], "target": ["7"]})), "id") == ["007", "7"]


@pytest.mark.parametrize("kind", TABLES[:3])
def test_a_bare_table_of_integers_is_still_an_array_of_edges(kind):
    table = kind({"a": [0, 1, 2, 0], "b": [1, 2, 3, 3]})
    assert_array_equal(layout(table), PLAIN)
    assert cells(layout(table, source="a", target="b"), "id") == [0, 1, 2, 3]


@pytest.mark.parametrize("kind", TABLES)
def test_a_vertex_table_adds_vertices_and_sets_their_order(kind):
    people = kind({"name": ["eve", "di", "cy"], "team": ["x", "y", "y"]})
    assert cells(layout(kind(PAYMENTS), nodes=people), "id") == ["eve", "di", "cy", "ann", "bo"]


def test_the_habits_of_pandas_and_polars():
    table = pd.DataFrame(PAYMENTS)
    grouped = table.groupby(["payer", "payee"], sort=False)[["sum"]].sum()
    for variant in [
        grouped,
        table.set_axis([9, 3, 7, 1]),
        table.astype({"payer": "category", "payee": "string"}),
        table.assign(note=[1, "two", (3,), None]),
        pl.DataFrame(PAYMENTS).lazy(),
        pl.DataFrame(PAYMENTS).cast({"payer": pl.Categorical}),
    ]:
        assert_array_equal(points(layout(variant, weight="sum")), WEIGHTED)
    unnamed = pd.DataFrame(TRIPLES)
    assert_array_equal(points(layout(unnamed, source=0, target=1, weight=2)), WEIGHTED)
    tuples = pd.DataFrame({"source": [(0, 0), (0, 1)], "target": [(0, 1), "x"]})
    assert layout(tuples)["id"].tolist() == [(0, 0), (0, 1), "x"]


def test_pandas_needs_no_pyarrow(monkeypatch):
    table = pd.DataFrame(PAYMENTS)
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    assert_array_equal(points(layout(table, weight="sum")), WEIGHTED)


def test_doubtful_ends_get_a_warning_in_terms_of_keywords():
    ratings = pd.DataFrame({"userId": [1, 1, 2], "movieId": [1, 2, 1], "rating": [4, 5, 3]})
    with pytest.warns(RuntimeWarning, match="; bipartite keeps them apart"):
        layout(ratings)
    assert len(layout(ratings, bipartite=True)) == 4


def test_named_pairs_triples_and_edge_views_give_a_dict():
    graph, multigraph = nx.Graph(), nx.MultiGraph()
    graph.add_weighted_edges_from(TRIPLES)
    multigraph.add_weighted_edges_from(TRIPLES)
    pairs = [triple[:2] for triple in TRIPLES]
    for edges in (pairs, iter(pairs), np.array(pairs)):
        answer = layout(edges)
        assert list(answer) == NAMES
        assert_array_equal(points(answer), PLAIN)
    assert_array_equal(points(layout(TRIPLES)), WEIGHTED)
    assert_array_equal(points(layout(multigraph.edges)), points(layout(graph.edges)))
    for view in (graph.edges(data=True), multigraph.edges(keys=True, data="weight")):
        assert_array_equal(points(layout(view)), points(layout(list(graph.edges(data="weight")))))
    assert layout(nx.grid_2d_graph(2, 2).edges).keys() == {(0, 0), (0, 1), (1, 0), (1, 1)}


@pytest.mark.parametrize("kind", [rx.PyGraph, rx.PyDiGraph])
def test_rustworkx_with_a_removed_node(kind):
    graph = kind()
    graph.add_nodes_from(range(5))
    graph.remove_node(0)
    graph.add_edges_from([(1, 2, 20), (2, 3, {"weight": 1}), (3, 4, None), (1, 4, "road")])
    answer = layout(graph)
    assert list(answer) == [1, 2, 3, 4]
    assert_array_equal(points(answer), WEIGHTED)


def test_anndata_gives_an_array_for_obsm():
    data = anndata.AnnData(np.zeros((4, 3)))
    with pytest.raises(ValueError, match=r"run scanpy\.pp\.neighbors"):
        layout(data)
    graph = nx.Graph(
        [(*ends, {"weight": w}) for ends, w in zip(SQUARE, [20, 1, 1, 1], strict=True)]
    )
    data.obsp["connectivities"] = nx.to_scipy_sparse_array(graph)
    data.obsm["X_hexfdp"] = layout(data)
    assert_array_equal(data.obsm["X_hexfdp"], WEIGHTED)


def test_a_path_to_any_file(tmp_path):
    pd.DataFrame(PAYMENTS).to_csv(tmp_path / "a.csv.gz", index=False)
    pd.DataFrame(PAYMENTS).to_parquet(tmp_path / "a.parquet")
    (tmp_path / "a.gv").write_text("graph { ann -- bo [sum=20]; bo -- cy -- di; ann -- di }")
    for path in (tmp_path / "a.csv.gz", tmp_path / "a.parquet", str(tmp_path / "a.gv")):
        answer = layout(path, weight="sum")
        assert list(answer) == NAMES
        # DOT's nodes have a size, so its drawing is made at another scale.
        assert_allclose(points(answer), WEIGHTED, rtol=1e-14)
        with pytest.raises(ValueError, match="amount"):
            layout(path, weight="amount")


def test_communities_come_in_the_container_that_suits():
    barbell = nx.barbell_graph(4, 0)
    expected = [0] * 4 + [1] * 4
    assert communities(barbell) == dict(enumerate(expected))
    assert communities(np.array(barbell.edges)).tolist() == expected
    assert communities(barbell, resolution=0.01) == dict.fromkeys(range(8), 0)
    table = communities(pl.from_pandas(nx.to_pandas_edgelist(barbell)))
    assert table.to_dict(as_series=False) == {"id": list(range(8)), "community": expected}


@pytest.mark.parametrize(
    ("graph", "options", "error", "cause"),
    [
        (pd.DataFrame(PAYMENTS), {"weight": "total"}, ValueError, "no column 'total'; it has"),
        (pl.DataFrame(PAYMENTS), {"source": "a", "target": "payee"}, ValueError, "no column 'a'"),
        (pa.table(PAYMENTS), {"source": "payer"}, TypeError, "must be given together"),
        (
            pa.table({"source": ["a"], "target": ["b"], "weight": ["x"]}),
            {},
            ValueError,
            "not a number",
        ),
        (pa.table(PAYMENTS), {"nodes": NAMES}, TypeError, "nodes must be a table"),
        (TRIPLES, {"weight": "total"}, ValueError, "no edge has the attribute 'total'"),
        (TRIPLES, {"source": 0, "target": 1}, TypeError, "are for tables"),
        (object(), {}, TypeError, "graph must be a pandas"),
        (range(10**12), {}, TypeError, "not range"),
    ],
)
@pytest.mark.parametrize("function", [layout, communities])
def test_what_is_not_accepted_raises_at_once(function, graph, options, error, cause):
    with pytest.raises(error, match=cause):
        function(graph, **options)
