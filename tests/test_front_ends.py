"""The command, Rust and Python give the same drawing from the same file and settings."""

import os
import subprocess
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hexfdp import communities, draw, layout
from numpy.testing import assert_allclose

NETWORK = nx.disjoint_union(nx.relaxed_caveman_graph(12, 12, 0.1, seed=1), nx.path_graph(3))
MESH = nx.convert_node_labels_to_integers(nx.grid_2d_graph(6, 5))


def dot(graph, head=""):
    return f"graph {{ {head} {' '.join(f'n{u} -- n{v};' for u, v in graph.edges)} }}"


def rows(line):
    return "".join(line.format(u, v, 1 + (u * v) % 4) + "\n" for u, v in MESH.edges)


FILES = {
    "network.gv": dot(NETWORK),
    "boxes.gv": dot(MESH, "overlap=false; ratio=0.4; node [shape=box, width=1.5]; lone;"),
    "neato.gv": dot(MESH, "layout=neato; start=5; n0 -- n29 [len=9];"),
    "clusters.gv": dot(MESH, "layout=fdp; subgraph cluster_a { n0; n1; n20 }"),
    "network.txt": "".join(f"n{u} n{v}\n" for u, v in NETWORK.edges),
    "lengths.txt": rows("n{} n{} {}"),
    "weights.csv": "from,to,weight\n" + rows("n{},n{},{}"),
    "len.csv": "from,to,len\n" + rows("n{},n{},{}"),
    "teams.csv": "id,team\n" + "".join(f"n{v},t{v % 3}\n" for v in reversed(range(32))),
}
CASES = [
    ("network.gv", {}),
    ("network.gv", {"focus": "auto", "seed": 3}),
    ("boxes.gv", {}),
    ("neato.gv", {}),
    ("clusters.gv", {}),
    ("network.txt", {}),
    ("network.txt", {"dim": 3, "preset": "fast"}),
    ("network.txt", {"group_by": "cluster", "resolution": 0.5}),
    ("lengths.txt", {}),
    ("lengths.txt", {"focus": "distances"}),
    ("lengths.txt", {"model": "eades"}),
    ("weights.csv", {"focus": "distances"}),
    ("weights.csv", {"model": "hooke-coulomb"}),
    ("weights.csv", {"focus": "distances", "weights": "use"}),
    ("weights.csv", {"nodes": "teams.csv", "group_by": "team"}),
    ("len.csv", {"focus": "distances"}),
]


@pytest.fixture(scope="module")
def rust(hexfdp):
    """The library's example program, which `cargo test` builds beside the command."""
    program = hexfdp.parent / "examples" / "draw"
    if "HEXFDP" not in os.environ:
        command = ["cargo", "build", "--quiet", "--example", "draw"]
        subprocess.run(command, cwd=Path(__file__).parent.parent, check=True)
    return program


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)


def command(hexfdp, file, format, settings):
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in settings.items()]
    return subprocess.check_output([hexfdp, file, f"-T{format}", *flags])


def table(text):
    cells = [line.split("\t") for line in text.decode().splitlines()[1:]]
    return {name: [float(x) for x in numbers] for name, *numbers in cells}


@pytest.mark.parametrize(("file", "settings"), CASES, ids=str)
def test_the_same_file_and_settings_give_the_same_drawing(hexfdp, rust, file, settings):
    picture = draw(file, **settings)
    for format in ("tsv", "svg", "html"):
        expected = command(hexfdp, file, format, settings)
        pairs = [f"{name}={value}" for name, value in settings.items()]
        assert subprocess.check_output([rust, file, format, *pairs]) == expected
        picture.save(f"out.{format}")
        assert Path(f"out.{format}").read_bytes() == expected

    expected = table(command(hexfdp, file, "tsv", settings))
    found = layout(file, **settings)
    assert found.keys() == expected.keys()
    rescaled = nx.rescale_layout(np.array([expected[name] for name in found]))
    assert_allclose(list(found.values()), rescaled, atol=1e-3)


def test_communities_are_the_exported_clusters(hexfdp):
    expected = table(command(hexfdp, "network.txt", "tsv", {"export": "cluster"}))
    assert communities("network.txt") == {name: row[2] for name, row in expected.items()}


def test_bare_numbers_are_lengths_in_a_list_as_in_a_file():
    triples = [(u, v, float(x)) for u, v, x in map(str.split, FILES["lengths.txt"].splitlines())]
    in_file, in_list = (layout(graph, focus="distances") for graph in ("lengths.txt", triples))
    assert_allclose(list(in_list.values()), list(in_file.values()))


def test_values_follow_the_rows_of_a_table_of_vertices():
    found = layout("weights.csv", nodes="teams.csv")
    assert list(found) == [f"n{v}" for v in reversed(range(32))]
    start = np.full((32, 2), np.nan)
    start[[0, 30]] = [(5, 5), (-4, 1)]
    held = layout("weights.csv", nodes="teams.csv", pos=start, fixed=["n31", "n1"])
    assert (tuple(held["n31"]), tuple(held["n1"])) == ((5, 5), (-4, 1))
    draw("weights.csv", nodes="teams.csv", label_by=list(found), export="label").save("out.tsv")
    cells = [line.split("\t") for line in Path("out.tsv").read_text().splitlines()[1:]]
    assert [row[0] for row in cells] == [row[3] for row in cells]


def test_layout_overrules_an_engine_without_forces():
    Path("ranks.gv").write_text(dot(MESH, "layout=dot;"))
    assert len(layout("ranks.gv")) == len(MESH)
