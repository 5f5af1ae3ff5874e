"""Real objects of graph-tool, pygraphviz and AnnData."""

import os
import subprocess
from pathlib import Path

import anndata
import hexfdp
import numpy as np
import pygraphviz
import pytest
import scipy.sparse

# graph-tool is not on PyPI, so its checks run in the Python that Debian has built it for.
SYSTEM_PYTHON = "/usr/bin/python3"
GRAPH_TOOL = """
import re, graph_tool, numpy as np, hexfdp

def saved(picture):
    picture.save("out.gv", format="canon")
    return "".join(open("out.gv").read().split())

graph = graph_tool.Graph(directed=True)
graph.add_edge_list([(3, 4), (0, 1), (2, 3), (1, 2), (0, 4)])
graph.ep.weight = graph.new_ep("double")
graph.ep.kind = graph.new_ep("string")
graph.vp.name = graph.new_vp("string", vals=list("abcde"))
for edge in graph.edges():
    tail, head = int(edge.source()), int(edge.target())
    graph.ep.weight[edge], graph.ep.kind[edge] = 10 * tail + head, f"k{tail}{head}"
graph.remove_edge(graph.edge(0, 4))

def check(graph, kept):
    dot = saved(hexfdp.draw(graph, size_by=graph.vertex_index.copy("double")))
    edges = re.findall(r"(\\d)-[->](\\d)\\[([^]]*)", dot)
    assert len(edges) == len(kept) - 1, dot
    for tail, head, attributes in edges:
        tail, head = sorted([kept[int(tail)], kept[int(head)]])
        expected = {f"kind=k{tail}{head}", f"weight={10 * tail + head}"}
        assert set(attributes.split(",")) == expected, dot
    for number, vertex in enumerate(kept):
        assert f"{number}[name={'abcde'[vertex]},size={vertex}.0]" in dot, dot
    assert dot.startswith("digraph") == graph.is_directed()
    points = hexfdp.layout(graph, weight=graph.ep.weight)
    assert points.shape == (len(kept), 2) and len(hexfdp.communities(graph)) == len(kept)
    pos = graph.new_vp("vector<double>")
    for vertex, point in zip(graph.vertices(), points):
        pos[vertex] = point
    assert np.array_equal(hexfdp.layout(graph, pos=pos, fixed=range(len(kept))), points)

check(graph, [0, 1, 2, 3, 4])
check(graph_tool.GraphView(graph, vfilt=lambda vertex: int(vertex) > 0), [1, 2, 3, 4])
check(graph_tool.GraphView(graph, directed=False), [0, 1, 2, 3, 4])
check(graph_tool.GraphView(graph, reversed=True), [0, 1, 2, 3, 4])
"""


def has_graph_tool():
    probe = [SYSTEM_PYTHON, "-c", "import graph_tool"]
    return Path(SYSTEM_PYTHON).exists() and subprocess.run(probe, check=False).returncode == 0


@pytest.mark.skipif(not has_graph_tool(), reason="needs Debian's python3-graph-tool")
def test_graph_tool(tmp_path):
    (tmp_path / "hexfdp").symlink_to(Path(hexfdp.__file__).parent)
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    command = [SYSTEM_PYTHON, "-B", "-c", GRAPH_TOOL]
    done = subprocess.run(
        command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr


def test_pygraphviz(tmp_path):
    graph = pygraphviz.AGraph(directed=True, strict=False)
    names = ["Zoë", 'say "hi"', "007", "a b"]
    graph.add_node(names[0], team="red")
    for tail, head, length in zip(names, names[1:], [1, 1, 5], strict=False):
        graph.add_edge(tail, head, len=length)
    points = hexfdp.layout(graph, focus="distances")
    assert list(points) == names == graph.nodes()
    a, b, c, d = (points[node] for node in graph.nodes())
    assert np.linalg.norm(c - d) / np.linalg.norm(a - b) == pytest.approx(5, rel=0.05)
    assert " directed" in hexfdp.describe(graph)
    assert "'red' (1)" in hexfdp.describe(graph)
    hexfdp.draw(graph, color_by={node: node[0] for node in graph}, pos=points).save(
        tmp_path / "g.svg"
    )
    assert "Zoë" in (tmp_path / "g.svg").read_text()


def test_the_distances_of_an_anndata_are_lengths():
    data = anndata.AnnData(np.zeros((4, 1)))
    data.obsp["distances"] = scipy.sparse.csr_matrix(np.diag([1.0, 1.0, 6.0], 1))
    a, b, c, d = hexfdp.layout(data, weight="distances")
    assert np.linalg.norm(c - d) / np.linalg.norm(a - b) == pytest.approx(6, rel=0.05)
    unweighted = hexfdp.layout(data, weight="distances", focus="shape")
    a, b, c, d = unweighted
    assert np.linalg.norm(c - d) == pytest.approx(np.linalg.norm(a - b), rel=0.05)
