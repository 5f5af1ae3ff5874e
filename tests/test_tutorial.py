"""Runs the commands of docs/tutorial.md, and checks what the page says of their results."""

import csv
import hashlib
import html
import os
import re
import shutil
import subprocess
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import pytest

DOCS = Path(__file__).resolve().parent.parent / "docs"
PAGE = (DOCS / "tutorial.md").read_text(encoding="utf-8")
# A block of commands, and the block of output that may follow it.
BLOCKS = re.findall(r"^```sh\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?", PAGE, re.M | re.S)
SIGNATURES = {".png": b"\x89PNG", ".pdf": b"%PDF", ".html": b"<!doctype html", ".csv": b"id,x,y"}


@dataclass
class Reader:
    """The folder of one who has followed the page, and the result of each block of commands."""

    folder: Path
    results: list[subprocess.CompletedProcess[str]]

    def rows(self, name: str) -> list[dict[str, str]]:
        with (self.folder / name).open(newline="") as file:
            return list(csv.DictReader(file))

    def groups(self, name: str, key: str, column: str) -> list[list[str]]:
        """For each value of `key` in a table, the values of `column` that occur with it."""
        values = defaultdict(set)
        for row in self.rows(name):
            values[row[key]].add(row[column])
        return sorted(map(sorted, values.values()))


def shell(commands: str, folder: Path) -> subprocess.CompletedProcess[str]:
    path = f"{folder / 'bin'}{os.pathsep}{os.environ['PATH']}"
    return subprocess.run(
        ["bash", "-e", "-o", "pipefail", "-c", commands],
        cwd=folder,
        env=os.environ | {"PATH": path},
        capture_output=True,
        text=True,
    )


def folder_for(script: str, hexfdp: Path, tmp_path_factory: pytest.TempPathFactory) -> Path:
    """A folder for `shell` with one of the manual's scripts."""
    folder = tmp_path_factory.mktemp("reader")
    shutil.copy(DOCS / script, folder)
    (folder / "bin").mkdir()
    (folder / "bin" / "hexfdp").symlink_to(hexfdp)
    (folder / "bin" / "python3").symlink_to(sys.executable)
    return folder


@pytest.fixture(scope="module")
def reader(hexfdp: Path, tmp_path_factory: pytest.TempPathFactory) -> Reader:
    folder = folder_for("make_mail.py", hexfdp, tmp_path_factory)
    return Reader(folder, [shell(commands, folder) for commands, _ in BLOCKS])


def block_that_writes(name: str) -> str:
    (commands,) = [commands for commands, _ in BLOCKS if f"-o {name}" in commands]
    return commands


def test_every_command_succeeds_without_a_warning(reader):
    assert len(reader.results) == PAGE.count("```sh") > 0
    for result in reader.results:
        assert (result.returncode, result.stderr) == (0, ""), result.args[-1]


def test_the_page_shows_what_the_commands_print(reader):
    assert any(shown for _, shown in BLOCKS)
    for (commands, shown), result in zip(BLOCKS, reader.results, strict=True):
        assert result.stdout.splitlines() == shown.splitlines(), commands


def test_every_output_appears_in_its_format(reader):
    outputs = [reader.folder / name for name in re.findall(r" -o (\S+)", PAGE)]
    assert {path.suffix for path in outputs} == set(SIGNATURES)
    for path in outputs:
        assert path.read_bytes().lower().startswith(SIGNATURES[path.suffix].lower()), path.name


def test_the_page_shows_every_picture_that_it_draws():
    shown = re.findall(r"\]\((gallery/.*?)\)", PAGE)
    assert shown == [f"gallery/tutorial-{name}" for name in re.findall(r" -o (\S+\.png)", PAGE)]
    assert [name for name in shown if not (DOCS / name).is_file()] == []


def test_the_data_is_the_same_everywhere(reader):
    data = b"".join((reader.folder / name).read_bytes() for name in ["mail.csv", "staff.csv"])
    assert hashlib.sha256(data).hexdigest()[:16] == "3cedc85931e43d17"


def test_only_the_two_named_teams_share_a_cluster(reader):
    (named,) = re.findall(r"\*\*(\w+) and (\w+) work as one team\*\*", PAGE)
    clusters = reader.groups("people.csv", "cluster", "team")
    assert [teams for teams in clusters if len(teams) > 1] == [sorted(named)]
    assert len(clusters) == 7


def test_the_weighted_picture_has_seven_clusters_and_one_of_double_size(reader):
    shell(block_that_writes("weights.png").replace(".png", ".svg"), reader.folder)
    legend = re.findall(r"and (\d+) more<", (reader.folder / "weights.svg").read_text())
    assert [round((int(others) + 1) / 40) for others in legend] == [2, 1, 1, 1, 1, 1, 1]


def test_the_picture_names_the_person_whom_the_page_names(reader):
    (named,) = re.findall(r"ends at (staff-\d+)\*\*", PAGE)
    shell(block_that_writes("bridge.png").replace(".png", ".svg"), reader.folder)
    picture = html.unescape((reader.folder / "bridge.svg").read_text())
    assert re.findall(r">(staff-\d+)</text>", picture) == [named]
    (person,) = [row for row in reader.rows("staff.csv") if row["id"] == named]
    assert (person["team"], person["role"]) == ("Support", "member")


def test_the_departments_fall_apart_without_that_person(reader):
    (named,) = re.findall(r"ends at (staff-\d+)\*\*", PAGE)
    before, after = (
        {row["id"] for row in reader.rows(name)} for name in ["people.csv", "apart.csv"]
    )
    assert before - after == {named}
    assert reader.groups("apart.csv", "component", "department") == [["Engineering"], ["Sales"]]
