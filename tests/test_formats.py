"""Graph files against NetworkX and SciPy: we read what they write, and they read what we write."""

import csv
import gzip
import io
import json
import resource
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

NAMES = ["Ann Lee", "007", "7", "-1", "Zoë", "東京", "<a&b>", "x,y;z", "it's", "=SUM(A1)"]


def run(hexfdp: Path, *arguments: str | Path, stdin: bytes = b"") -> bytes:
    done = subprocess.run([hexfdp, *arguments], input=stdin, capture_output=True, check=False)
    assert (done.returncode, done.stderr.decode()) == (0, "")
    return done.stdout


def as_read(hexfdp: Path, *arguments: str | Path, stdin: bytes = b"") -> Any:
    """The graph that hexfdp makes of a file, with every attribute as text."""
    data = json.loads(run(hexfdp, "-Tdot_json", *arguments, stdin=stdin))
    graph = nx.MultiDiGraph() if data["directed"] else nx.MultiGraph()
    names = [node["name"] for node in data.get("objects", [])]
    graph.add_nodes_from(zip(names, data.get("objects", []), strict=True))
    for edge in data.get("edges", []):
        graph.add_edges_from([(names[edge["tail"]], names[edge["head"]], edge)])
    return graph


def weighted_edges(graph: Any) -> list[tuple[tuple[str, ...], float]]:
    def ends(*pair: object) -> tuple[str, ...]:
        names = [str(name) for name in pair]
        return tuple(names if graph.is_directed() else sorted(names))

    return sorted((ends(u, v), float(w)) for u, v, w in graph.edges(data="weight", default=1))


def sample(kind: Any) -> Any:
    """A ring with a loop, a repeat, an isolated vertex, awkward names and attributes."""
    graph = kind()
    for index, name in enumerate([*NAMES, "alone"]):
        graph.add_node(name, team=f"t&{index % 3}", age=20 + index)
    pairs = [*nx.utils.pairwise(NAMES, cyclic=True), ("7", "7"), ("007", "7")]
    for index, (u, v) in enumerate(pairs):
        graph.add_edge(u, v, weight=0.5 + index / 4, role="<é>")
    return graph


def write_json(edges: str) -> Callable[[Any, Path], object]:
    return lambda graph, path: path.write_text(json.dumps(nx.node_link_data(graph, edges=edges)))


WRITERS: dict[str, Callable[[Any, Path], object]] = {
    "g.graphml": nx.write_graphml_xml,
    "g.graphml.gz": nx.write_graphml_xml,
    "g.gexf": nx.write_gexf,
    "g13.gexf": lambda graph, path: nx.write_gexf(graph, path, version="1.3"),
    "g.gml": nx.write_gml,
    "g.net": nx.write_pajek,
    "links.json": write_json("links"),
    "edges.json": write_json("edges"),
}
KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


@pytest.mark.filterwarnings("ignore:.*attribute.*is not processed")
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", WRITERS)
def test_reads_what_networkx_writes(hexfdp: Path, tmp_path: Path, name: str, kind: Any) -> None:
    graph, path = sample(kind), tmp_path / name
    WRITERS[name](graph, path)
    for found in (as_read(hexfdp, path), as_read(hexfdp, stdin=path.read_bytes())):
        assert found.is_directed() == graph.is_directed()
        assert list(found.nodes(data="team")) == list(graph.nodes(data="team"))
        assert weighted_edges(found) == weighted_edges(graph)
        assert {role for *_, role in found.edges(data="role")} == {"<é>"}


@pytest.mark.parametrize("data", [True, False, ["weight"]])
@pytest.mark.parametrize("delimiter", [" ", "\t", ","])
def test_reads_networkx_edge_lists(hexfdp: Path, data: Any, delimiter: str) -> None:
    graph, text = nx.les_miserables_graph(), io.BytesIO()
    nx.write_edgelist(graph, text, data=data, delimiter=delimiter)
    expected = graph if data else nx.Graph(list(graph.edges))
    found = as_read(hexfdp, "--header=no", stdin=text.getvalue())
    assert weighted_edges(found) == weighted_edges(expected)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_reads_tables(hexfdp: Path, tmp_path: Path, encoding: str, delimiter: str) -> None:
    graph = sample(nx.MultiGraph)
    tables = {
        "edges.csv": [("Source", "Target", "Weight"), *graph.edges(data="weight")],
        "nodes.csv": [("Id", "team"), *graph.nodes(data="team")],
    }
    for name, rows in tables.items():
        with (tmp_path / name).open("w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=delimiter).writerows(rows)
    found = as_read(hexfdp, tmp_path / "edges.csv", "--nodes", tmp_path / "nodes.csv")
    assert weighted_edges(found) == weighted_edges(graph)
    assert dict(found.nodes(data="team")) == dict(graph.nodes(data="team"))


@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize("kind", ["general", "symmetric", "skew-symmetric", "hermitian", "wide"])
def test_reads_scipy_matrices(hexfdp: Path, tmp_path: Path, kind: str, dense: bool) -> None:
    base = scipy.sparse.random_array((6, 9), density=0.4, rng=1).toarray()
    square, turned = base[:, :6], base[:, :6].T
    matrix = {
        "general": square,
        "symmetric": square + turned,
        "skew-symmetric": square - turned,
        "hermitian": square + turned + 1j * (square - turned),
        "wide": base,
    }[kind]
    symmetry, path = kind.replace("wide", "general"), tmp_path / "m.mtx"
    scipy.io.mmwrite(path, matrix if dense else scipy.sparse.coo_array(matrix), symmetry=symmetry)

    stored = matrix if symmetry == "general" else np.tril(matrix)
    first_column = 7 if kind == "wide" else 1
    expected = nx.MultiGraph()
    for row, column in np.argwhere(stored):
        expected.add_edge(row + 1, column + first_column, weight=abs(stored[row, column]))
    found = weighted_edges(as_read(hexfdp, path, "--weights=use"))
    assert len(found) == len(expected.edges)
    assert dict(found) == pytest.approx(dict(weighted_edges(expected)))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("output", ["graphml", "gexf"])
def test_networkx_reads_what_we_write(hexfdp: Path, tmp_path: Path, output: str, kind: Any) -> None:
    graph, source = sample(kind), tmp_path / "in.gml"
    nx.write_gml(graph, source)
    written = io.BytesIO(run(hexfdp, f"-T{output}", source))
    found = nx.read_graphml(written) if output == "graphml" else nx.read_gexf(written)

    assert found.is_directed() == graph.is_directed()
    assert weighted_edges(found) == weighted_edges(graph)
    for attribute in ("team", "age"):
        assert list(found.nodes(data=attribute)) == list(graph.nodes(data=attribute))
    table = run(hexfdp, "-Ttsv", source).decode().splitlines()[1:]
    for name, x, y in (row.split("\t") for row in table):
        node = found.nodes[name]
        position = node if output == "graphml" else node["viz"]["position"]
        assert (position["x"], position["y"]) == (float(x), float(y))


def entity_bomb() -> bytes:
    entities = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))
    return f'<!DOCTYPE g [<!ENTITY e0 "x">{entities}]><graphml>&e12;</graphml>'.encode()


def subgraph_product() -> bytes:
    side = " ".join(map(str, range(70_000)))
    return f"graph {{ {{{side}}} -- {{{side}}} }}".encode()


HOSTILE: dict[str, Callable[[], bytes]] = {
    "header.mtx": lambda: b"%%MatrixMarket matrix coordinate pattern general\n9 9 1099511627776\n",
    "nested.gv": lambda: b"graph {" + b"subgraph {" * 100_000,
    "entities.graphml": entity_bomb,
    "product.gv": subgraph_product,
    "bomb.txt.gz": lambda: gzip.compress(b" " * (1 << 22)) * 40,
}


@pytest.mark.parametrize("name", HOSTILE)
def test_limits_hold_under_a_memory_cap(hexfdp: Path, tmp_path: Path, name: str) -> None:
    (tmp_path / name).write_bytes(HOSTILE[name]())
    done = subprocess.run(
        [hexfdp, "--threads=2", tmp_path / name],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30)),
        capture_output=True,
        text=True,
        check=False,
    )
    assert (done.returncode, done.stdout) == (1, "")
    assert name in done.stderr
    assert "the limit is" in done.stderr or "does not fit in memory" in done.stderr
