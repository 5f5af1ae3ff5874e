"""Follows docs/recipes.md, and checks what the page says of the results."""

import csv
import re
import subprocess
import sys
from collections import Counter

import networkx as nx
import pytest
from PIL import Image
from test_tutorial import DOCS, folder_for, shell

PAGE = (DOCS / "recipes.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"^```(sh|python)\n(.*?)^```\n", PAGE, re.M | re.S)


@pytest.fixture(scope="module")
def folder(hexfdp, tmp_path_factory):
    folder = folder_for("make_recipe_data.py", hexfdp, tmp_path_factory)
    for language, code in BLOCKS:
        if language == "python":
            (folder / "recipe.py").write_text(code)
        result = shell(code if language == "sh" else f"{sys.executable} recipe.py", folder)
        assert (result.returncode, result.stderr) == (0, ""), code
    return folder


def rows(path, delimiter=","):
    with path.open(newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def test_each_recipe_makes_the_pictures_that_it_shows(folder):
    sections = PAGE.split("\n## ")[1:]
    assert len(sections) == 8
    assert all("```" in it and "gallery/" in it for it in sections)
    shown = set(re.findall(r"gallery/recipe-([\w-]+\.png)", PAGE))
    assert shown == {path.name for path in folder.glob("*.png")}
    for name in shown:
        made, kept = Image.open(folder / name), Image.open(DOCS / "gallery" / f"recipe-{name}")
        assert made.convert("L").getextrema()[0] < 100
        assert kept.width > 400


def test_the_journal_figure_has_its_width_and_no_small_text_in_print(folder):
    command = ["gs", "-q", "-sDEVICE=txtwrite", "-dTextFormat=0", "-o", "-", "journal.pdf"]
    text = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout
    sizes = [float(size) for size in re.findall(r'size="([\d.]+)"', text)]
    assert len(sizes) > 15
    assert 7 <= min(sizes) < 7.01
    assert "Kit Fern" in "".join(re.findall(r' c="(.)"', text))
    box = re.search(rb"/MediaBox \[0 0 ([\d.]+)", (folder / "journal.pdf").read_bytes())
    assert float(box[1]) * 25.4 / 72 == pytest.approx(85)


def test_the_years_of_the_series_share_their_frame(folder):
    pictures = [Image.open(path) for path in folder.glob("series-*.png")]
    assert len({it.size for it in pictures}) == 1
    assert len({it.tobytes() for it in pictures}) == 3


def test_the_dependants_are_those_that_networkx_finds(folder):
    (line,) = [line for line in PAGE.splitlines() if "-o dependants.png" in line]
    assert shell(f"{line} -o dependants.csv", folder).returncode == 0
    needs = nx.DiGraph((row["source"], row["target"]) for row in rows(folder / "needs.csv"))
    found = {row["id"] for row in rows(folder / "dependants.csv")}
    assert found == nx.ancestors(needs, "math-7") | {"math-7"}
    assert len(found) > 20


def test_the_communities_of_spring_have_their_numbers_in_autumn(folder):
    def numbers(season):
        pairs = Counter((it["id"].split()[0], it["cluster"]) for it in rows(folder / season, "\t"))
        return dict(pair for pair, _ in reversed(pairs.most_common()))

    assert numbers("autumn.tsv") == numbers("spring.tsv") | {"Gus": "6"}
