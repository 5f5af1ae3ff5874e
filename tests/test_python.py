"""`hexfdp.layout` on the graphs of the real NetworkX, igraph, SciPy and NumPy."""

import inspect
import re
from pathlib import Path
from typing import Any

import igraph
import networkx as nx
import numpy as np
import pytest
from hexfdp import _settings, communities, layout
from hexfdp._layout import Keywords
from numpy.testing import assert_allclose, assert_array_equal
from numpy.typing import NDArray
from scipy import sparse
from scipy.spatial.distance import pdist

Floats = NDArray[np.float64]

SQUARE = np.array([[0, 1], [1, 2], [2, 3], [0, 3]])
HEAVY_FIRST = [20.0, 1.0, 1.0, 1.0]
MESH = nx.convert_node_labels_to_integers(nx.grid_2d_graph(12, 8))
EDGES = np.array(MESH.edges)


def rows(result: Any) -> Floats:
    return np.array(list(result.values()) if isinstance(result, dict) else result)


def lengths(points: Floats, edges: NDArray[np.int64]) -> Floats:
    return np.asarray(np.linalg.norm(points[edges[:, 0]] - points[edges[:, 1]], axis=1))


def weighted_square(kind: Any) -> Any:
    graph = kind()
    graph.add_edges_from(SQUARE.tolist())
    graph.add_edge(0, 1, weight=20)
    return graph


def test_the_manuals_examples_run(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    manual = (Path(__file__).parent.parent / "docs" / "python.md").read_text(encoding="utf-8")
    names: dict[str, Any] = {}
    for example in re.findall(r"```python\n(.*?)```", manual, re.DOTALL):
        exec(example, names)
    assert len(names["pos"]) == 1000


def test_the_typed_keywords_are_those_of_the_function() -> None:
    named = set(inspect.signature(layout).parameters) - {"graph", "options"}
    others = {"source", "target", "nodes", "vertex_count", "threads", *_settings.OF_LAYOUTS}
    assert set(Keywords.__annotations__) == named | others


def test_every_argument_of_spring_layout_is_taken_in_its_place() -> None:
    theirs = list(inspect.signature(nx.spring_layout).parameters)
    assert list(inspect.signature(layout).parameters)[1 : len(theirs)] == theirs[1:]
    graph = MESH.copy()
    pos = layout(G=graph, k=0.3, scale=None, threshold=1e-3, gravity=2, store_pos_as="at")
    assert lengths(rows(pos), EDGES).mean() == pytest.approx(0.3)
    assert_array_equal(rows(dict(graph.nodes(data="at"))), rows(pos))


def test_focus_and_repeats_decide_what_numbers_mean() -> None:
    path = nx.Graph([(0, 1, {"len": 3, "weight": 50}), (1, 2, {})])
    long, short = lengths(rows(layout(path, focus="distances")), np.array(path.edges))
    assert long / short == pytest.approx(3, rel=0.01)
    repeated = np.vstack([SQUARE, [SQUARE[0]] * 19])
    assert_array_equal(layout(repeated), layout(SQUARE))
    heavy, *others = lengths(layout(repeated, repeats="sum"), SQUARE)
    assert heavy < 0.8 * min(others)


def test_a_mesh_comes_out_flat() -> None:
    points = rows(layout(MESH))
    ideal = np.array(list(nx.grid_2d_graph(12, 8)))
    assert np.corrcoef(pdist(points), pdist(ideal))[0, 1] > 0.98


def test_nodes_of_any_kind_come_back_in_order() -> None:
    nodes = ["a", (1, 2), -1, frozenset("x"), 2.5]
    pos = layout(nx.path_graph(nodes))
    assert list(pos) == nodes
    assert all(point.shape == (2,) and point.flags.writeable for point in pos.values())


@pytest.mark.parametrize(
    "graph",
    [
        MESH,
        nx.DiGraph(MESH),
        nx.MultiGraph(MESH),
        MESH.subgraph(MESH),
        igraph.Graph(edges=EDGES.tolist()),
        nx.to_scipy_sparse_array(MESH),
        sparse.coo_matrix(nx.to_scipy_sparse_array(MESH, dtype=bool)),
        sparse.triu(nx.to_scipy_sparse_array(MESH), format="lil"),
        EDGES.tolist(),
        EDGES.astype(float),
        np.asfortranarray(EDGES.astype(">u2")),
    ],
    ids=lambda graph: type(graph).__name__,
)
def test_every_kind_of_graph_gives_the_same_layout(graph: Any) -> None:
    assert_array_equal(rows(layout(graph, weight=None)), layout(EDGES))


@pytest.mark.parametrize(
    ("graph", "weight"),
    [
        (weighted_square(nx.Graph), "weight"),
        (weighted_square(nx.MultiDiGraph), "weight"),
        (igraph.Graph(SQUARE.tolist(), edge_attrs={"w": [20, None, None, None]}), "w"),
        (igraph.Graph(SQUARE.tolist()), HEAVY_FIRST),
        (sparse.coo_array((HEAVY_FIRST, SQUARE.T), shape=(4, 4)), "weight"),
        (SQUARE, HEAVY_FIRST),
    ],
)
def test_a_heavy_edge_is_shortest_unless_weights_are_ignored(graph: Any, weight: Any) -> None:
    heavy, *others = lengths(rows(layout(graph, weight=weight)), SQUARE)
    assert heavy < 0.8 * min(others)
    assert_array_equal(rows(layout(graph, weight=None)), layout(SQUARE))


def test_sparse_entries_mean_what_they_mean_in_scipy() -> None:
    ends = ([0, 0, 1, 2, 0, 0, 0], [1, 1, 2, 3, 3, 2, 2])
    matrix = sparse.coo_array(([15.0, 5, 1, 1, 1, 3, -3], ends), shape=(4, 4))
    assert_array_equal(layout(matrix), layout(SQUARE, weight=HEAVY_FIRST))
    assert matrix.nnz == 7


def test_bad_weights_warn_once() -> None:
    with pytest.warns(RuntimeWarning, match="1 negative.*1 not finite") as caught:
        points = layout(SQUARE, weight=[1, -1, np.nan, 2])
    assert len(caught) == 1
    assert np.isfinite(points).all()


def test_graphs_without_edges() -> None:
    assert layout(nx.Graph()) == {}
    assert layout([], dim=3).shape == (0, 3)
    assert_array_equal(layout(nx.empty_graph(["a"]), center=(3, 4))["a"], (3, 4))
    assert pdist(layout(igraph.Graph(9))).min() > 0.1
    assert pdist(layout([(0, 1)], vertex_count=5)).shape == (10,)


@pytest.mark.parametrize("dim", [1, 2, 3, 5])
def test_scale_and_center_are_those_of_networkx(dim: int) -> None:
    center = np.arange(dim) + 10.0
    expected = nx.rescale_layout(layout(EDGES, dim=dim, scale=None), scale=3) + center
    assert_allclose(layout(EDGES, dim=dim, scale=3, center=center), expected)


def test_without_scale_edges_have_the_given_mean_length() -> None:
    assert lengths(layout(EDGES, scale=None, edge_length=7), EDGES).mean() == pytest.approx(7)


def test_components_are_sized_by_their_vertices_unless_a_length_is_given() -> None:
    graph = nx.disjoint_union_all(
        [nx.barabasi_albert_graph(1000, 2, seed=1), *[nx.path_graph(2)] * 500]
    )

    def share(**keywords: Any) -> float:
        points = rows(layout(graph, **keywords))
        return float(np.ptp(points[:1000], axis=0).prod() / np.ptp(points, axis=0).prod())

    assert share() > 0.6
    assert max(share(edge_length=1), share(k=0.1), share(sizes=0.01)) < 0.1


def test_negative_ties_push_on_request() -> None:
    graph = nx.complete_graph(20)
    nx.set_edge_attributes(graph, {(u, v): (-1) ** (u + v) for u, v in graph.edges}, "weight")
    with pytest.warns(RuntimeWarning, match="negative=.push"):
        layout(graph)
    points = rows(layout(graph, negative="push"))
    assert pdist(points[::2]).max() < np.linalg.norm(points[::2] - points[1], axis=1).min()
    assert communities(graph, negative="push") == {v: v % 2 for v in graph}


def test_fixed_nodes_stay_exactly_and_nothing_is_rescaled() -> None:
    pins = {0: (100.1, 0.3), 95: (140.7, 30.9)}
    pos = layout(MESH, pos=pins | {-5: (0, 0)}, fixed=[0, 95, -5], scale=2, center=(9, 9))
    assert {node: tuple(pos[node]) for node in pins} == pins

    start = np.full((96, 2), np.nan)
    start[[0, 95]] = list(pins.values())
    assert_array_equal(layout(EDGES, pos=start, fixed=~np.isnan(start[:, 0])), rows(pos))
    assert_array_equal(layout(EDGES, pos=pins, fixed=pins), rows(pos))


def test_a_grown_graph_stays_in_its_frame() -> None:
    before = layout(MESH, scale=50, center=(500, 0), rotation=70)
    grown = nx.union(MESH, nx.cycle_graph("abc"))
    grown.add_edge(0, "leaf")
    after = layout(grown, pos=before, scale=None)
    edge = lengths(rows(before), EDGES).mean()
    assert np.median([np.linalg.norm(after[node] - before[node]) for node in MESH]) < edge / 2
    assert np.linalg.norm(after["leaf"] - after[0]) < 2 * edge
    assert pdist(rows(after)).min() > edge / 10


def test_the_seed_decides_and_threads_do_not() -> None:
    tree = nx.balanced_tree(3, 6)
    first = rows(layout(tree, seed=4, threads=1))
    assert_array_equal(rows(layout(tree, seed=4, threads=3)), first)
    assert not np.array_equal(rows(layout(tree, seed=5)), first)
    for kind in (np.random.default_rng, np.random.RandomState):
        assert_array_equal(layout(EDGES, seed=kind(1)), layout(EDGES, seed=kind(1)))


@pytest.mark.parametrize(
    "options",
    [
        {"preset": "fast"},
        {"focus": "communities"},
        {"focus": "distances"},
        {"method": "force"},
        {"model": "eades", "spring": 2, "charge": 0.2},
        {"repulsion": 1},
        {"init": "random"},
        {"init": "sa", "init_steps": 50},
        {"refine": "sim"},
        {"iterations": 0},
        {"levels": 1, "exact": True},
        {"components": "gravity"},
        {"packing": "array"},
        {"margin": 5},
        {"rotation": 30},
    ],
    ids=str,
)
def test_options_reach_the_engine(options: dict[str, Any]) -> None:
    graph = np.vstack([EDGES, SQUARE + 96])
    points = layout(graph, **options)
    assert np.isfinite(points).all()
    assert not np.array_equal(points, layout(graph))


@pytest.mark.parametrize("overlap", ["prism", "scale", "scalexy", "compress"])
@pytest.mark.parametrize("sizes", [(3, 1), dict.fromkeys(range(96), (3, 1)), [[3, 1]] * 96])
def test_boxes_do_not_overlap(overlap: Any, sizes: Any) -> None:
    assert pdist(layout(EDGES, sizes=sizes, overlap=overlap) / (3, 1), "chebyshev").min() >= 1


@pytest.mark.parametrize(
    ("graph", "options", "error", "cause"),
    [
        ("no-such-graph.gv", {}, FileNotFoundError, "no-such-graph.gv"),
        ({"a": ["b"]}, {}, TypeError, "AnnData; or the path of a graph file; not dict"),
        (None, {}, TypeError, "not NoneType"),
        (["a", "b"], {}, TypeError, "not list"),
        ([(0, 1), (2,)], {}, ValueError, "pair of vertices"),
        ([(0, 1.5)], {}, ValueError, "must be integers"),
        ([(0, -1)], {}, ValueError, "names -1"),
        ([(1, 4_000_000_000)], {}, ValueError, "number them from 0"),
        (np.eye(3), {}, ValueError, r"shape \(m, 2\)"),
        (sparse.eye_array(2, 3), {}, ValueError, "must be square"),
        (sparse.eye_array(2, dtype=complex), {}, TypeError, "complex"),
        (nx.Graph([(0, 1, {"weight": "heavy"})]), {}, ValueError, "attribute 'weight'"),
        (MESH, {"weight": [1]}, TypeError, "name an edge attribute"),
        (SQUARE, {"weight": [1]}, ValueError, "each of 4 edges"),
        (SQUARE, {"vertex_count": 3}, ValueError, "at least 4"),
        (SQUARE, {"vertex_count": 2**40}, ValueError, "the limit is"),
        (SQUARE, {"dim": 11}, ValueError, "dim must be from 1 to 10"),
        (SQUARE, {"dim": 2.0}, TypeError, "dim must be an integer"),
        (SQUARE, {"seed": -1}, ValueError, "seed must be an integer from 0"),
        (SQUARE, {"seed": "x"}, TypeError, "seed must be an integer.*not 'x'"),
        (SQUARE, {"threads": 0}, ValueError, "threads must be a positive"),
        (SQUARE, {"threads": 10**6}, ValueError, "at most 1024"),
        (SQUARE, {"preset": "quick"}, ValueError, "one of 'fast', 'default', 'best'"),
        (SQUARE, {"repulsion": "high"}, ValueError, "'auto' or a number"),
        (SQUARE, {"repulsion": -1}, ValueError, "repulsion: must be above 0"),
        (SQUARE, {"scale": np.nan}, ValueError, "scale must be finite"),
        (SQUARE, {"center": (1, 2, 3)}, ValueError, "center must be 2"),
        (SQUARE, {"pos": np.zeros((3, 2))}, ValueError, r"shape \(4, 2\)"),
        (SQUARE, {"pos": {0: (1, 2, 3)}}, ValueError, "2 numbers for each"),
        (SQUARE, {"pos": {0: (np.inf, 0)}}, ValueError, "pos: coordinates"),
        (SQUARE, {"pos": {9: (0, 0)}}, ValueError, "names vertex 9"),
        (MESH, {"pos": {"0": (0, 0)}}, ValueError, "no node of the graph"),
        (MESH, {"fixed": [3]}, ValueError, "node 3 is fixed without"),
        (MESH, {"fixed": [0, 3], "pos": {0: (0, 0)}}, ValueError, "node 3 is fixed without"),
        (MESH, {"fixed": 3}, TypeError, "collection of nodes"),
        (SQUARE, {"overlap": "prism"}, ValueError, "needs sizes"),
        (SQUARE, {"sizes": -1}, ValueError, "sizes: must be from 0"),
    ],
)
def test_bad_arguments_name_their_cause(
    graph: Any, options: dict[str, Any], error: type[Exception], cause: str
) -> None:
    with pytest.raises(error, match=cause):
        layout(graph, **options)
