"""The Python libraries that call Graphviz work unchanged when hexfdp stands in for it."""

import itertools
import json
import math
import os
from xml.etree import ElementTree

import graphviz
import networkx as nx
import pydot
import pytest

NAMES = ["n" * 200, "long name " * 20, "with space", "Zürich", "東京", "-1", "plain", "7"]
RING = list(itertools.pairwise([*NAMES, NAMES[0]]))
SVG = "{http://www.w3.org/2000/svg}"
MAGIC = {"png": b"\x89PNG\r\n", "pdf": b"%PDF-", "svg": b"<?xml", "plain": b"graph 1 "}

# pydot still calls pyparsing by its old names.
pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:pydot")


@pytest.fixture(autouse=True)
def links(hexfdp, tmp_path, monkeypatch):
    """Leaves nothing on PATH but links to hexfdp, so that no real Graphviz can answer."""
    folder = tmp_path / "bin"
    folder.mkdir()
    for name in ("hexfdp", "sfdp", "dot", "neato"):
        (folder / name).symlink_to(hexfdp)
    monkeypatch.setenv("PATH", os.fspath(folder))


def titles(svg, kind):
    groups = ElementTree.fromstring(svg).iter(f"{SVG}g")
    return [group.findtext(f"{SVG}title") for group in groups if group.get("class") == kind]


def pydot_ring():
    graph = pydot.Dot(graph_type="graph")
    for tail, head in RING:
        graph.add_edge(pydot.Edge(f'"{tail}"', f'"{head}"'))
    return graph


def graphviz_ring(kind=graphviz.Graph, engine="sfdp"):
    graph = kind("ring", engine=engine)
    graph.edges(RING)
    return graph


@pytest.mark.parametrize(("form", "magic"), MAGIC.items())
def test_pydot_creates(form, magic):
    assert pydot_ring().create(prog="hexfdp", format=form, encoding="utf-8").startswith(magic)


def test_pydot_gets_postscript_by_default():
    assert pydot_ring().create(prog="hexfdp", encoding="utf-8").startswith(b"%!PS-Adobe")


def test_pydot_passes_flags_and_keeps_names():
    prog = ["sfdp", "-x", "-Goverlap=scale"]
    assert sorted(titles(pydot_ring().create(prog, "svg", "utf-8"), "node")) == sorted(NAMES)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
@pytest.mark.parametrize("prog", ["hexfdp", "sfdp"])
def test_networkx_finds_every_node(kind, prog):
    positions = nx.nx_pydot.graphviz_layout(kind(RING), prog=prog)
    assert positions.keys() == set(NAMES)
    lengths = [math.dist(positions[tail], positions[head]) for tail, head in RING]
    assert 0 < max(lengths) < 1.2 * min(lengths)


def test_networkx_with_integer_nodes_and_weights():
    graph = nx.cycle_graph([-1, 0, 1, 2])
    graph.edges[-1, 0]["weight"] = 10
    positions = nx.nx_pydot.pydot_layout(graph, prog="sfdp")
    assert math.dist(positions[-1], positions[0]) < 0.8 * math.dist(positions[1], positions[2])


def test_graphviz_reads_the_version():
    assert graphviz.version() == (2, 43, 0)


@pytest.mark.parametrize(("form", "magic"), MAGIC.items())
def test_graphviz_pipes_in_silence(form, magic, capfd):
    graph = graphviz.Digraph(engine="sfdp")
    graph.edges(["ab", "bc"])
    assert graph.pipe(format=form).startswith(magic)
    assert capfd.readouterr().err == ""


def test_graphviz_keeps_names():
    drawn = json.loads(graphviz_ring().pipe(format="json"))
    assert [node["name"] for node in drawn["objects"]] == NAMES
    svg = graphviz_ring(graphviz.Digraph).pipe(format="svg")
    assert sorted(titles(svg, "edge")) == sorted(f"{tail}->{head}" for tail, head in RING)


@pytest.mark.parametrize(
    ("options", "name"),
    [
        ({"format": "svg"}, "ring.gv.svg"),
        ({"format": "png", "renderer": "cairo"}, "ring.gv.cairo.png"),
        ({"format": "png", "renderer": "cairo", "formatter": "gd"}, "ring.gv.gd.cairo.png"),
        ({"outfile": "picture.pdf"}, "picture.pdf"),
    ],
)
def test_graphviz_finds_the_file_it_rendered(options, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    graphviz_ring().render(**options)
    written = tmp_path / name
    assert written.read_bytes().startswith(MAGIC[written.suffix[1:]])


def test_graphviz_draws_given_positions():
    graph = graphviz.Graph(engine="neato")
    graph.node("a", pos="100,100")
    graph.node("b", pos="400,500")
    drawn = json.loads(graph.pipe(format="json0", neato_no_op=2))
    assert [node["pos"] for node in drawn["objects"]] == ["27,18", "327,418"]


def test_graphviz_hears_why_another_engine_is_refused():
    with pytest.raises(graphviz.CalledProcessError, match="circo"):
        graphviz_ring(engine="circo").pipe(format="svg", quiet=True)
