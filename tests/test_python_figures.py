"""Steering a picture from Python: masks, palettes, open files and Matplotlib's axes."""

import io
import re
import subprocess
import sys

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hexfdp import draw, explore, layout
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import EllipseCollection
from matplotlib.figure import Figure

CLUB = nx.relabel_nodes(nx.karate_club_graph(), "m{}".format)
TIES = nx.to_pandas_edgelist(CLUB)
OFFICERS = {node for node, club in CLUB.nodes(data="club") if club == "Officer"}


def text(picture, format="svg"):
    file = io.StringIO()
    picture.save(file, format)
    return file.getvalue()


def axes(size=(4, 4)):
    figure = Figure(size, dpi=150)
    FigureCanvasAgg(figure)
    return figure.add_subplot()


def colors_at(ax, points):
    ax.figure.canvas.draw()
    pixels = np.asarray(ax.figure.canvas.buffer_rgba())[::-1]
    x, y = ax.transData.transform(points).astype(int).T
    return pixels[y, x, :3]


@pytest.mark.parametrize("keyword", ["where", "highlight", "label_where"])
def test_masks_sets_and_series_are_tests_of_vertices(keyword):
    flags = [node in OFFICERS for node in CLUB]
    series = pd.Series(flags, list(CLUB))
    expected = text(draw(CLUB, labels=2, **{keyword: "club=Officer"}))
    assert expected != text(draw(CLUB, labels=2))
    for test in [
        OFFICERS,
        sorted(OFFICERS),
        iter(OFFICERS),
        pd.Index(sorted(OFFICERS)),
        flags,
        np.array(flags),
        pa.array(flags),
        pl.Series([flag or None for flag in flags]),
        series.sort_values(),
        series[series],
        series.astype("boolean").where(series),
        dict(series),
        ["degree>0", series],
    ]:
        assert text(draw(CLUB, labels=2, **{keyword: test})) == expected, type(test)


@pytest.mark.parametrize("keyword", ["edges_where", "highlight_edges"])
def test_masks_and_pairs_are_tests_of_edges(keyword):
    is_heavy = TIES.weight >= 4
    reversed_pairs = set(zip(TIES.target[is_heavy], TIES.source[is_heavy], strict=True))
    expected = text(draw(TIES, **{keyword: "weight>=4"}))
    for test in [is_heavy, is_heavy.sort_values(), is_heavy.to_numpy(), reversed_pairs]:
        assert text(draw(TIES, **{keyword: test})) == expected
    with pytest.raises(ValueError, match="holds for no edge"):
        draw(TIES, directed=True, **{keyword: reversed_pairs})


def test_a_mask_follows_the_table_of_vertices_and_outlasts_a_selection():
    people = pd.DataFrame({"id": sorted(CLUB), "age": range(20, 54)})
    shared = {"nodes": people, "where": "age<50"}
    by_test = text(draw(TIES, highlight="age>30", **shared))
    assert text(draw(TIES, highlight=people.age > 30, **shared)) == by_test


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"where": "club"}, ValueError, "a test such as"),
        ({"where": "club=Cook"}, ValueError, "'Officer' (17)"),
        ({"where": {"nobody"}}, ValueError, "holds for no vertex"),
        ({"highlight": [True, False]}, ValueError, "must have 34 values"),
        ({"highlight_edges": [True]}, ValueError, "each of 78 edges"),
        ({"highlight_edges": {"m1"}}, TypeError, "a pair of vertices"),
        ({"label_where": 3}, TypeError, "a mask or a set"),
        ({"label_where": {"m1": 3}}, TypeError, "True or False"),
        ({"ax": "left"}, TypeError, "Matplotlib's axes"),
        ({"ax": Figure().add_subplot(projection="3d")}, TypeError, "flat and Cartesian"),
        ({"ax": axes(), "page": "85mm"}, ValueError, "both give the size"),
    ],
)
def test_mistakes_are_named(options, error, words):
    with pytest.raises(error, match=re.escape(words)):
        draw(CLUB, **options)


def test_a_palette_may_be_a_dict_with_any_keys():
    kinds = {node: ['a, "b"=c', "2", "other"][int(node[1:]) % 3] for node in CLUB}
    svg = text(draw(CLUB, color_by=kinds, palette={'a, "b"=c': (1, 0, 0), 2: "navy"}))
    for color, kind in [("#ff0000", 'a, "b"=c'), ("#000080", "2")]:
        assert svg.count(f'fill="{color}"') == 1 + list(kinds.values()).count(kind)


def test_a_palette_takes_matplotlibs_names():
    svg = text(draw(CLUB, color_by="club", palette={"Officer": "tab:green", "Mr. Hi": "C3"}))
    assert svg.count('fill="#2ca02c"') == svg.count('fill="#d62728"') == 1 + len(OFFICERS)


def test_save_takes_an_open_file(tmp_path):
    picture, memory = draw([("é", "b")]), io.BytesIO()
    picture.save(memory)
    assert memory.getvalue().startswith(b"\x89PNG")
    assert not memory.closed
    with (tmp_path / "a.pdf").open("wb") as file:
        picture.save(file)
    with (tmp_path / "a.svg").open("w", encoding="latin-1") as file:
        picture.save(file)
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    assert (tmp_path / "a.svg").read_text(encoding="utf-8") == text(picture)
    assert text(explore(CLUB), None).startswith("<!doctype html")
    with pytest.raises(TypeError, match="binary mode"):
        text(picture, "png")


@pytest.mark.parametrize("graph", [CLUB, TIES, pd.DataFrame(nx.karate_club_graph().edges) + 1])
def test_dots_in_axes_lie_where_layout_says(graph):
    ax = axes()
    picture = draw(graph, ax=ax, seed=3, labels="none", legend="none")
    answer = layout(graph, seed=3)
    points = list(answer.values()) if isinstance(answer, dict) else answer
    points = points[["x", "y"]] if isinstance(points, pd.DataFrame) else points
    (dots,) = [it for it in ax.collections if isinstance(it, EllipseCollection)]
    centres = np.unique(dots.get_offsets().data, axis=0)
    distances = np.linalg.norm(centres[:, None] - np.asarray(points), axis=2)
    assert len(centres) == 34
    assert distances.min(axis=1).max() < 1e-3
    assert picture._repr_png_() is None


@pytest.mark.parametrize("side", [6, 200])
def test_axes_show_each_colour_at_the_callers_position(side):
    grid, ax = nx.grid_2d_graph(side, side), axes()
    pos = {(x, y): (100 + x / side, -5 + y / side / 2) for x, y in grid}
    halves = {(x, y): "west" if 2 * x < side else "east" for x, y in grid}
    palette = {"west": "red", "east": "blue"}
    draw(grid, ax=ax, pos=pos, color_by=halves, palette=palette, labels="none")
    assert len(ax.images) == (side > 100)
    west, east = colors_at(ax, [pos[side // 4, side // 4], pos[side - 2, side - 2]]).astype(int)
    assert west[0] > west[2] + 60
    assert east[2] > east[0] + 60
    assert colors_at(ax, [(100.5, -4.45)]).min() == 255


def test_names_in_axes_are_plain_text_of_the_size_asked_for_and_lie_apart():
    ax = axes((3, 3))
    draw(nx.relabel_nodes(CLUB, {"m0": "$1 to $2^"}), ax=ax, font_size=8)
    ax.figure.canvas.draw()
    assert "$1 to $2^" in [it.get_text() for it in ax.texts]
    assert min(it.get_size() for it in ax.texts) == pytest.approx(8, abs=0.01)
    boxes = [it.get_window_extent().padded(-1) for it in ax.texts]
    assert len(boxes) > 10
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)


def test_matplotlib_stays_optional():
    code = "import hexfdp, io, sys; sys.modules['matplotlib'] = None\n"
    code += "hexfdp.draw([(0, 1)], highlight={0}).save(io.BytesIO())"
    subprocess.run([sys.executable, "-c", code], check=True)
