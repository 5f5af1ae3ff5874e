"""Python's tables give the graph that their files would, and ids and values stay with their vertex.

`scripts/test` runs these under pandas 2 and under pandas 3.
"""

import datetime
import re
import subprocess
import uuid
from decimal import Decimal

import hexfdp as package
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet
import pytest
import rustworkx as rx
import scipy.sparse
from hexfdp import communities, describe, draw, layout

TABLES = {
    "typed": {"Source": ["a", "b"], "Target": ["b", "c"], "Type": ["Directed"] * 2},
    "valued": {"a": ["p", "q"], "b": ["q", "r"], "value": [2, 5]},
    "staff": {"id": [3, 1, 2], "title": ["clerk", "chief", "lead"], "boss_id": [2, None, 1]},
    "pairs": {"parent": [None, "r", "r"], "child": ["r", "a", "b"]},
    "gaps": {"from": ["a", "b", "c", None], "to": ["b", "NULL", None, "d"]},
    "pipes": {"from": [1, 2], "to": [2, 3], "Length": [1.5, 4.0]},
    "square": {"name": ["a", "b", "c"], "a": [0, 2, 0], "b": [2, 0, 3], "c": [0, 3, 0]},
}
PATH = pd.DataFrame({"source": [2, 0, 1], "target": [0, 1, 3]})


def canon(picture, tmp_path):
    picture.save(tmp_path / "out.gv", format="canon")
    return (tmp_path / "out.gv").read_text()


def values_of(name, picture, tmp_path):
    found = re.findall(
        rf'^\t(\w+)\s+\[[^]]*?(?<!\w){name}="?([\w.]+)', canon(picture, tmp_path), re.M
    )
    return {vertex: value for vertex, value in found if vertex != "node"}


@pytest.mark.filterwarnings("ignore:the table")
@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame, pa.table])
@pytest.mark.parametrize("name", TABLES)
def test_a_table_gives_the_graph_of_its_file(hexfdp, tmp_path, kind, name):
    pl.DataFrame(TABLES[name]).write_csv(tmp_path / "g.csv")
    expected = subprocess.run(
        [hexfdp, tmp_path / "g.csv", "-Tcanon"], capture_output=True, check=True
    )
    found = canon(draw(kind(TABLES[name])), tmp_path)
    assert found == expected.stdout.decode().replace("4.0", "4")


def test_naming_the_ends_keeps_the_weights_and_the_direction():
    table = pd.DataFrame(TABLES["valued"] | {"Type": ["Directed"] * 2})
    text = describe(table, source="a", target="b")
    assert re.search(r"Weight: +'value', numbers from 2 to 5", text)
    assert re.search(r"Direction: +directed", text)
    assert layout(table, source="a", target="b").equals(layout(table))
    assert repr(text) == text
    assert draw(table, source="a", target="b", edge_color_by="value")._repr_png_()


def test_the_index_of_a_saved_frame_is_a_column(hexfdp, tmp_path):
    def printed(*arguments):
        return subprocess.check_output([hexfdp, "-Tcanon", *arguments], cwd=tmp_path, text=True)

    ranged = pd.DataFrame({"parent": [7, 7, 9]}, index=pd.RangeIndex(1, 4, name="child"))
    ranged.to_parquet(tmp_path / "tree.parquet")
    assert re.findall(r"(\d) -> (\d)", printed("tree.parquet")) == [
        ("7", "1"),
        ("7", "2"),
        ("9", "3"),
    ]
    assert layout(pa.Table.from_pandas(ranged))["id"].to_pylist() == [7, 1, 2, 9, 3]
    (tmp_path / "g.txt").write_text("1 2\n2 3\n")
    assert re.search(r"3\s+\[parent=9\]", printed("g.txt", "--nodes", "tree.parquet"))
    square = pd.DataFrame(TABLES["square"]).set_index("name").rename_axis(None)
    square.to_parquet(tmp_path / "square.parquet")
    assert re.findall(r"(\w) -- (\w)", printed("square.parquet")) == [("a", "b"), ("b", "c")]


@pytest.mark.parametrize(
    "labels", [["a", "b", "c"], [5, 9, 7], [0, 1, 2], [(0, 1), (1, 1), (2, 0)]]
)
def test_a_square_frame_is_a_matrix(labels):
    index = pd.Index(labels, tupleize_cols=False)
    square = pd.DataFrame([[0, 2, 0], [2, 0, 3], [0, 3, 0]], index=index, columns=index)
    assert layout(square)["id"].tolist() == labels
    assert re.search(r"from 2 to 3\n(.*\n)+Edges: +2\n", describe(square))


def test_a_symmetric_sparse_matrix_has_each_edge_once():
    cells = np.array([[0, 2, 0], [2, 0, 3], [0, 3, 0]])
    assert re.search(r"undirected\n.*\nEdges: +2\n", describe(scipy.sparse.csc_array(cells)))
    cells[2, 1] = 1
    assert re.search(r" directed\n.*\nEdges: +4\n", describe(scipy.sparse.coo_array(cells)))


IDS = {
    "uuid": [uuid.UUID(int=n * 7919) for n in (1, 2, 3)],
    "tuple": [(0, 1), (1, 1), (2, 0)],
    "decimal": [Decimal("1.50"), Decimal("2.25"), Decimal("3.00")],
    "date": [datetime.date(2020, 1, day) for day in (1, 2, 3)],
    "time": [datetime.datetime(2020, 1, 1, hour, tzinfo=datetime.UTC) for hour in (1, 2, 3)],
    "bytes": [b"\x00\x01", b"ab", b"\xff"],
    "large": [2**62 + n for n in (1, 2, 3)],
    "float": [0.5, 1.0, 2.25],
    "text": ["007", "7", "7.5"],
}


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame, pa.table])
@pytest.mark.parametrize("name", IDS)
def test_ids_come_back_as_they_went_in(kind, name):
    ids = IDS[name]
    table = kind({"source": ids[:2], "target": ids[1:]})
    for answer in [layout(table, source="source", target="target"), communities(table)]:
        assert type(answer) is type(table)
        found, given = (
            cells.to_pylist() if kind is pa.table else cells.to_list()
            for cells in (answer["id"], kind({"id": ids})["id"])
        )
        assert (found, list(map(type, found))) == (given, list(map(type, given)))


def test_ids_of_a_table_of_vertices_come_back_too():
    a, b, c = IDS["uuid"]
    answer = layout(
        pd.DataFrame({"source": [a], "target": [b]}), nodes=pd.DataFrame({"id": [c, b, a]})
    )
    assert answer["id"].tolist() == [c, b, a]
    assert layout(pd.DataFrame(TABLES["staff"]))["id"].tolist() == [3, 1, 2]


@pytest.mark.parametrize("index", [pd.RangeIndex(4), pd.Index([0, 1, 2, 3])])
def test_a_series_is_matched_by_its_index(index, tmp_path):
    words = pd.Series(["zero", "one", "two", "three"], index, name="word")
    expected = {"0": "zero", "1": "one", "2": "two", "3": "three"}
    for series in [words, words[::-1]]:
        assert values_of("word", draw(PATH, label_by=series), tmp_path) == expected
    with pytest.raises(ValueError, match="lists a vertex twice"):
        draw(PATH, label_by=pd.concat([words, words]))


def test_so_are_positions_masks_and_weights(tmp_path):
    places = pd.DataFrame({"x": [0.0, 1.0, 2.0, 3.0], "y": [0.0, 5.0, 0.0, 5.0]})
    fixed = pd.Series([False, False, True, True])
    answer = layout(PATH, source="source", target="target", pos=places, fixed=fixed, firmness=0)
    at = answer.set_index("id").sort_index()
    assert (at == places).all(axis=1).tolist() == fixed.tolist()
    weights = pd.Series([1.0, 5.0, 9.0])
    assert canon(draw(PATH, weight=weights[::-1]), tmp_path) == canon(
        draw(PATH, weight=weights), tmp_path
    )
    PATH.to_csv(tmp_path / "g.csv", index=False)
    found = values_of("size", draw(tmp_path / "g.csv", size_by=pd.Series([9, 8, 7, 6])), tmp_path)
    assert found == {"0": "9", "1": "8", "2": "7", "3": "6"}
    with pytest.warns(RuntimeWarning, match="counts by position"):
        draw(PATH, size_by=pd.Series([1, 2, 3, 4], list("abcd")))


def test_a_column_of_a_table_of_vertices_follows_its_rows(tmp_path):
    people = pd.DataFrame({"id": [3, 1, 0], "age": [33, 11, 0]})
    expected = {"3": "33", "1": "11", "0": "0"}
    for series in [people["age"], people.sort_values("age")["age"], people.set_index("id")["age"]]:
        assert values_of('"age "', draw(PATH, nodes=people, size_by=series), tmp_path) == expected
    answer = communities(PATH).assign(twice=lambda it: 2 * it["id"])
    found = values_of("twice", draw(PATH, size_by=answer["twice"]), tmp_path)
    assert found == {"0": "0", "1": "2", "2": "4", "3": "6"}
    with pytest.raises(ValueError, match="set_index"):
        draw(PATH, size_by=answer.sort_values("id")["twice"])


def test_a_table_of_vertices_may_be_indexed_by_them(tmp_path):
    people = pd.DataFrame({"team": ["red", "red", "blue", "blue"]})
    found = values_of("team", draw(PATH, nodes=people), tmp_path)
    assert found == {"0": "red", "1": "red", "2": "blue", "3": "blue"}


def test_any_mapping_is_a_mapping(tmp_path):
    path = rx.generators.path_graph(3)
    picture = draw(path, size_by=rx.betweenness_centrality(path))
    assert values_of("size", picture, tmp_path) == {"0": "0.0", "1": "1.0", "2": "0.0"}
    star = nx.relabel_nodes(nx.star_graph(2), {0: "hub"})
    assert values_of("size", draw(star, size_by=star.degree), tmp_path) == {
        "hub": "2",
        "1": "1",
        "2": "1",
    }


def test_files_merge_and_keep_their_edges(tmp_path):
    paths = [tmp_path / "1.csv", tmp_path / "2.csv"]
    for path, row in zip(paths, ["a,b", "b,c"], strict=True):
        path.write_text(f"from,to\n{row}\n")
    assert list(layout(paths, merge=True)) == list(layout(tmp_path)) == ["a", "b", "c"]
    with pytest.raises(TypeError, match="merge=True"):
        layout(paths)
    with pytest.raises(ValueError, match="without its edges"):
        draw(paths[0]).save(paths[0])
    assert paths[0].read_text() == "from,to\na,b\n"
    assert "describe" in package.__all__
