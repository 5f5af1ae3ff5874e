"""Parquet, Arrow and Excel files as PyArrow and openpyxl write and read them."""

import datetime
import gzip
import re
import zipfile
from pathlib import Path
from subprocess import run as call

import openpyxl
import pyarrow as pa
import pyarrow.feather
import pyarrow.parquet
import pytest
from test_formats import as_read, run, weighted_edges

EXPECTED = [(("007", "7"), 2.5), (("7", "Zoë"), 1.0)]


def log():
    return pa.table(
        {
            "time": pa.array([0, 60], pa.timestamp("s", tz="Europe/Paris")),
            "src_ip": pa.array(["007", "7"]).dictionary_encode(),
            "dst_ip": pa.array(["7", "Zoë"], pa.large_string()),
            "weight": [2.5, None],
            "tags": [["a", "b"], []],
        }
    )


@pytest.mark.parametrize(
    ("kind", "compression"),
    [("parquet", name) for name in ["none", "snappy", "gzip", "brotli", "lz4", "zstd"]]
    + [("feather", name) for name in ["uncompressed", "lz4", "zstd"]],
)
def test_columnar_edges(hexfdp, tmp_path, kind, compression):
    path = tmp_path / f"log.{kind}"
    write = pa.parquet.write_table if kind == "parquet" else pa.feather.write_feather
    write(log(), path, compression=compression)
    for graph in [as_read(hexfdp, path), as_read(hexfdp, stdin=path.read_bytes())]:
        assert weighted_edges(graph) == EXPECTED
        edge = graph.edges["007", "7", 0]
        assert (edge["tags"], edge["time"]) == ("[a,b]", "1970-01-01 00:00:00")


def test_an_unknown_key_lists_the_unread_columns_too(hexfdp, tmp_path):
    pa.parquet.write_table(log(), tmp_path / "log.parquet")
    flags = ["--edges-where", "date=1970", "-Ttsv"]
    result = call([hexfdp, tmp_path / "log.parquet", *flags], capture_output=True, text=True)
    assert result.returncode != 0
    assert result.stderr.endswith("tags, time\n")


def test_arrow_stream(hexfdp):
    sink = pa.BufferOutputStream()
    with pa.ipc.new_stream(sink, log().schema) as writer:
        writer.write_table(log())
    assert weighted_edges(as_read(hexfdp, stdin=sink.getvalue().to_pybytes())) == EXPECTED


def test_coordinates_as_parquet_and_gzip(hexfdp, tmp_path):
    table, packed = tmp_path / "out.parquet", tmp_path / "out.tsv.gz"
    run(hexfdp, "--example", "grid:16", "-o", table, "-o", packed)
    rows = [line.split("\t") for line in gzip.decompress(packed.read_bytes()).decode().splitlines()]
    expected = [{"id": name, "x": float(x), "y": float(y)} for name, x, y in rows[1:]]
    assert pa.parquet.read_table(table).to_pylist() == expected


def workbook(path: Path, **sheets) -> Path:
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_workbook_with_a_sheet_of_vertices(hexfdp, tmp_path):
    people = [["Id", "born"], ["007", datetime.date(1990, 1, 31)], ["#alone", None]]
    edges = [[], [], [None, "From", "To", "Weight"]]
    edges += [[None, "007", 7, 2.5], [None, 7, " Zoë ", None]]
    path = workbook(tmp_path / "book.xlsx", People=people, Data=edges)
    graph = as_read(hexfdp, path)
    assert weighted_edges(graph) == EXPECTED
    assert graph.nodes["007"]["born"] == "1990-01-31"
    assert "#alone" in graph
    assert "#alone" in as_read(hexfdp, "--nodes", path, stdin=b"007 x\n")


def test_bad_workbooks_are_named(hexfdp, tmp_path):
    gap = workbook(tmp_path / "gap.xlsx", Edges=[["from", "to"], ["a", "b"], ["c", "d", "e"]])
    for name, member, size in [
        ("plain.zip", "a.csv", 9),
        ("big.xlsx", "[Content_Types].xml", 10**8),
    ]:
        with zipfile.ZipFile(tmp_path / name, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(member, b" " * size)
    for path, words in [
        (gap, "line 3: sheet 'Edges'"),
        (tmp_path / "plain.zip", "zip archive"),
        (tmp_path / "big.xlsx", "the limit is"),
    ]:
        done = call([hexfdp, path], capture_output=True, text=True, check=False)
        assert done.returncode == 1
        assert words in done.stderr


def read_with_warnings(hexfdp, *arguments):
    done = call([hexfdp, "-Tcanon", *arguments], capture_output=True, text=True, check=True)
    return re.findall(r"(\w+) -- (\w+)", done.stdout), done.stderr


def test_a_merged_cell_stands_in_each_of_its_rows(hexfdp, tmp_path):
    rows = [
        ["Who knows whom"],
        ["from", "to"],
        ["a", "b"],
        [None, "c"],
        [None, "d"],
        ["e"],
        ["b", "c"],
    ]
    book = openpyxl.load_workbook(path := workbook(tmp_path / "g.xlsx", Data=rows))
    for cells in ["A1:B1", "A3:A5", "B5:B6"]:
        book["Data"].merge_cells(cells)
    book.save(path)
    edges, warnings = read_with_warnings(hexfdp, path)
    assert ["".join(edge) for edge in edges] == ["ab", "ac", "ad", "ed", "bc"]
    assert "title: 1" in warnings


def test_cells_without_a_value_get_a_warning(hexfdp, tmp_path):
    rows = [["from", "to", "weight"], ["a", "b", "=1+1"], ["#N/A", "a", 1], ["#N/A", "c", 1]]
    edges, warnings = read_with_warnings(hexfdp, workbook(tmp_path / "g.xlsx", Data=rows))
    assert edges == [("a", "b")]
    assert "stored value count as empty cells: 1, the first being in row 2, column 3" in warnings
    assert "'#N/A' is taken as a missing end, and rows with it give no edge: 2" in warnings


def test_every_sheet_is_read_or_counted(hexfdp, tmp_path):
    sheets = {
        "Acknowledgements": [["who", "what"], ["Desk", "proofs"]],
        "Old": [["from", "to"], ["x", "y"]],
        "Friends": [["from", "to"], ["a", "b"]],
    }
    book = openpyxl.load_workbook(path := workbook(tmp_path / "g.xlsx", **sheets))
    book["Old"].sheet_state = "hidden"
    book.save(path)
    edges, warnings = read_with_warnings(hexfdp, path)
    assert edges == [("a", "b")]
    assert "not read: 2, the first being 'Acknowledgements'; --sheet" in warnings
    assert read_with_warnings(hexfdp, path, "--sheet", "old") == ([("x", "y")], "")
    done = call([hexfdp, path, "--sheet", "New"], capture_output=True, text=True, check=False)
    assert (done.returncode, "'Friends'" in done.stderr) == (1, True)


@pytest.mark.parametrize("version", ["1.0", "2.0"])
@pytest.mark.parametrize("encoding", ["DELTA_LENGTH_BYTE_ARRAY", "DELTA_BYTE_ARRAY"])
def test_names_in_delta_encodings(hexfdp, tmp_path, version, encoding):
    names = [f"vertex {n * n % 1009}" if n % 50 else None for n in range(1, 2000)]
    table = pa.table({"from": names, "to": ["hub"] * len(names), "tags": [["x", "y"]] * len(names)})
    settings = {"use_dictionary": False, "data_page_size": 999, "data_page_version": version}
    pa.parquet.write_table(table, tmp_path / "g.parquet", column_encoding=encoding, **settings)
    text = run(hexfdp, tmp_path / "g.parquet", "--describe").decode()
    assert re.search(rf"Vertices: +{len(set(names))}\nEdges: +{sum(map(bool, names))}\n", text)
