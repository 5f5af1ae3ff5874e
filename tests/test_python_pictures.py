"""`hexfdp.draw` and `hexfdp.explore`, against the command and in a real notebook."""

import base64
import io
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hexfdp import _progress, _settings, draw, explore, layout
from hexfdp._pictures import Options
from nbclient import NotebookClient
from PIL import Image

KARATE = nx.karate_club_graph()
CLUBS = dict(KARATE.nodes(data="club"))
EDGES = nx.to_pandas_edgelist(nx.relabel_nodes(KARATE, "m{}".format))


def svg(picture, folder):
    picture.save(folder / "picture.svg")
    return (folder / "picture.svg").read_text()


def centres(text):
    return np.array(re.findall(r'<circle[^>]* cx="([^"]+)" cy="([^"]+)"', text), float)


@pytest.mark.parametrize("format", ["png", "svg", "pdf", "html"])
def test_a_picture_is_the_commands(hexfdp, tmp_path, format):
    EDGES.to_csv(tmp_path / "edges.csv", index=False)
    flags = ["--theme=dark", "--color-by=pagerank", "--min-degree=2", "--pixels=400x300"]
    expected = subprocess.check_output([hexfdp, "edges.csv", f"-T{format}", *flags], cwd=tmp_path)
    for graph in (EDGES, tmp_path / "edges.csv"):
        picture = draw(graph, theme="dark", color_by="pagerank", min_degree=2, pixels=(400, 300))
        picture.save(tmp_path / f"out.{format}")
        assert (tmp_path / f"out.{format}").read_bytes() == expected


def test_every_flag_for_layout_and_pictures_is_a_keyword(hexfdp):
    flags = re.findall(
        r"^ +--([a-z-]+)", subprocess.check_output([hexfdp, "--help"], text=True), re.M
    )
    others = "example describe from columns stats trace version generate"
    assert {flag.replace("-", "_") for flag in set(flags) - set(others.split())} <= set(
        Options.__annotations__
    )


def test_every_setting_has_its_type_and_its_help():
    for keyword, setting in _settings.OF_PICTURES.items():
        assert keyword in Options.__annotations__
        assert f"{keyword} : {_settings.type_of(setting)}\n" in draw.__doc__
        assert (f"{keyword} : " in layout.__doc__) == (keyword in _settings.OF_LAYOUTS)
    assert 'With repeats="sum", repeated' in " ".join(draw.__doc__.split())
    assert not re.search(r"--[a-z]", draw.__doc__)


def test_colours_come_from_a_name_a_dict_a_series_or_an_array(tmp_path):
    expected = svg(draw(KARATE, color_by="club"), tmp_path)
    assert "Officer" in expected
    for values in (CLUBS, pd.Series(CLUBS)[::-1], np.array(list(CLUBS.values()))):
        found = svg(draw(KARATE, color_by=values), tmp_path)
        assert re.findall('fill="[^"]*"', found) == re.findall('fill="[^"]*"', expected)
    assert svg(draw(KARATE, size_by=range(34)), tmp_path) != svg(draw(KARATE), tmp_path)


def test_a_column_of_the_vertex_table_lines_up_with_its_rows(tmp_path):
    edges = nx.to_pandas_edgelist(KARATE)
    people = pd.DataFrame({"id": list(CLUBS), "club": CLUBS.values()})[::-1].reset_index(drop=True)
    by_name, by_column = (
        draw(edges, nodes=people, color_by=key) for key in ("club", people["club"])
    )
    fills = [re.findall('fill="[^"]*"', svg(picture, tmp_path)) for picture in (by_name, by_column)]
    assert fills[0] == fills[1]


def test_given_positions_are_drawn_as_they_are(tmp_path):
    path = nx.path_graph("abc")
    text = svg(draw(path, pos={"a": (0, 0), "b": (1, 0), "c": (1, 3)}), tmp_path)
    width, height = np.ptp(centres(text), axis=0)
    assert height / width == pytest.approx(3, rel=0.01)
    table = layout(EDGES)
    by_table = svg(draw(EDGES, pos=table[::-1], around="m0"), tmp_path)
    assert by_table == svg(draw(EDGES, pos=table[["x", "y"]].to_numpy(), around="m0"), tmp_path)
    with pytest.raises(ValueError, match="pos has no position for c"):
        draw(path, pos={"a": (0, 0), "b": (1, 0)})


def test_the_page_is_sandboxed_and_keeps_text_as_text():
    frame = explore([('"></iframe><script>alert(1)</script>', "b")])._repr_html_()
    assert re.fullmatch(r'<iframe sandbox="allow-scripts allow-downloads"[^<>]*></iframe>', frame)


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"colour": "club"}, TypeError, "unexpected keyword argument 'colour'"),
        ({"color_by": "team"}, ValueError, 'color_by: there is no key "team".*club'),
        ({"color_by": [1, 2]}, ValueError, "must have 34 values, not 2"),
        ({"theme": "drak"}, ValueError, "theme must be one of 'light', 'dark', not 'drak'"),
        ({"min_degree": 30}, ValueError, "min_degree: nothing is left"),
        ({"weight": "sum"}, ValueError, "no edge has the attribute 'sum'"),
    ],
)
def test_bad_options_name_their_cause(options, error, cause):
    with pytest.raises(error, match=cause):
        draw(KARATE, **options)


def test_a_failed_save_leaves_the_old_file(tmp_path):
    (tmp_path / "old.bmp").write_text("old")
    with pytest.raises(ValueError, match="there is no format bmp"):
        draw(KARATE).save(tmp_path / "old.bmp")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_progress_is_shown_and_then_wiped(monkeypatch, capsys):
    monkeypatch.setattr(_progress, "PATIENCE", 0)
    monkeypatch.setattr(_progress, "INTERVAL", 0)
    ring = [(v, (v + 1) % 2000) for v in range(2000)]
    long_run = {"refine": "sim", "iterations": 10**9, "levels": 1, "init": "random"}
    show = _progress._Line._show

    def show_and_interrupt(line, text):
        show(line, text)
        if text.startswith("refine"):
            raise KeyboardInterrupt

    monkeypatch.setattr(_progress._Line, "_show", show_and_interrupt)
    for function in (layout, draw):
        with pytest.raises(KeyboardInterrupt):
            function(ring, progress=True, **long_run)
        assert re.search(r"refine +\[.*\] +\d+% \d+ s *\r\r +\r$", capsys.readouterr().err)


def test_the_example_notebook_shows_its_pictures(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=":")
    notebook = nbformat.read(Path(__file__).parent.parent / "docs" / "example.ipynb", 4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [out for cell in notebook.cells for out in cell.get("outputs", [])]
    assert [out for out in outputs if out.output_type == "stream"] == []
    (png,) = [out.data["image/png"] for out in outputs if "image/png" in out.data]
    hsv = np.asarray(Image.open(io.BytesIO(base64.b64decode(png))).convert("HSV")).reshape(-1, 3)
    hues = np.bincount(hsv[hsv[:, 1] > 120, 0] // 8)
    assert (hues > 200).sum() >= 5, "the six teams have colours of their own"
    assert sum("<iframe sandbox" in out.data.get("text/html", "") for out in outputs) == 1
