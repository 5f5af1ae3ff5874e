"""What the benchmarks share: running the binary, reading what it writes, printing tables."""

import argparse
import re
import shlex
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scores import Floats, Indices

ROOT = Path(__file__).resolve().parent.parent
RELEASE = ROOT / "target" / "release" / "hexfdp"
NAME = r'("(?:[^"\\]|\\.)*"|\S+)'


def parser_for(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--binary", type=Path, default=RELEASE, help="default: the release build")
    return parser


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def call(*command: object) -> str:
    """Runs a command and returns its standard error. A failure ends the benchmark."""
    words = [str(word) for word in command]
    try:
        result = subprocess.run(words, stderr=subprocess.PIPE, text=True)
    except FileNotFoundError:
        sys.exit(f"{words[0]} not found; `cargo build --release` builds hexfdp, Graphviz has sfdp")
    if result.returncode:
        sys.exit(f"{shlex.join(words)} ended with {result.returncode}:\n{result.stderr}")
    return result.stderr


def exported(revision: str, folder: Path) -> Path:
    """The files of a revision of this repository, which are put into `folder` once."""
    source = folder / revision
    if not source.exists():
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", revision])
        source.mkdir(parents=True)
        subprocess.run(["tar", "-xC", source], input=archive, check=True)
    return source


def phase_times(stats: str) -> dict[str, float]:
    """The seconds of each phase in the text of --stats, the parts of the layout included."""
    return {name: float(value) for name, value in re.findall(r"^ *(\w+) +(\S+) s$", stats, re.M)}


def read_graph(plain: Path) -> tuple[int, Indices]:
    """The vertex count and the edges of the simple graph in a -Tplain file, numbered from 0."""
    text = plain.read_text(errors="surrogateescape")
    names = re.findall(rf"^node {NAME} ", text, re.MULTILINE)
    number = {name: index for index, name in enumerate(names)}
    ends = re.findall(rf"^edge {NAME} {NAME} ", text, re.MULTILINE)
    edges = np.array([(number[tail], number[head]) for tail, head in ends if tail != head])
    if not len(edges):
        sys.exit("the graph has no edges")
    return len(names), np.unique(np.sort(edges, axis=1), axis=0)


def load(binary: Path, source: object, folder: Path) -> tuple[int, Indices]:
    """The same for any file that the binary reads, or for an --example."""
    call(binary, source, "--preset=fast", "-Tplain", "-o", folder / "read.plain")
    return read_graph(folder / "read.plain")


def write_dot(
    path: Path, vertices: Iterable[int], edges: Indices, node: str = "shape=point"
) -> None:
    with path.open("w") as dot:
        dot.write(f"graph {{\nnode [{node}]\n")
        dot.writelines(f"{vertex}\n" for vertex in vertices)
        dot.writelines(f"{tail} -- {head}\n" for tail, head in edges.tolist())
        dot.write("}\n")


def read_points(table: Path) -> Floats:
    """The coordinates in a -Ttsv file whose vertices are named by numbers, in their order."""
    rows = np.loadtxt(table, skiprows=1, ndmin=2)
    return rows[rows[:, 0].argsort(), 1:]


def row(*cells: object) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"


def heading(*columns: str) -> str:
    return row(*columns) + "\n" + row(*["---"] * len(columns))


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[object]]

    def __str__(self) -> str:
        lines = [f"{self.title}\n", heading(*self.columns), *(row(*cells) for cells in self.rows)]
        return "\n".join(lines) + "\n"
