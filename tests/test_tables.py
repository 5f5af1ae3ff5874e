"""Parquet, Arrow and Excel files as PyArrow and openpyxl write and read them."""

import datetime
import gzip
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
    edges = [[None, "Who knows whom"], [], [None, "From", "To", "Weight"]]
    edges += [[None, "007", 7, 2.5], [None, 7, " Zoë ", None]]
    path = workbook(tmp_path / "book.xlsx", People=people, Data=edges)
    graph = as_read(hexfdp, path)
    assert weighted_edges(graph) == EXPECTED
    assert graph.nodes["007"]["born"] == "1990-01-31"
    assert "#alone" in graph
    assert "#alone" in as_read(hexfdp, "--nodes", path, stdin=b"007 x\n")


def test_bad_workbooks_are_named(hexfdp, tmp_path):
    gap = workbook(tmp_path / "gap.xlsx", Edges=[["from", "to"], ["a", "b"], ["c", None]])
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
