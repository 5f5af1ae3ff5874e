"""Race hexfdp against sfdp, OGDF's two embedders, graph t-SNE, UMAP or stress descent.

    python benches/race.py GRAPH...
    python benches/race.py --focus auto --peer tsne --peer umap --groups FOLDER GRAPH...
    python benches/race.py --focus distances --peer sgd2 GRAPH...

Each graph, in any format that hexfdp reads, is rewritten as unweighted DOT. A command is timed as
a whole process from DOT to `-Tplain`. A library is timed around its layout call alone, on the
largest component, which favours it; its memory includes a Python interpreter. Quality is measured
on the largest component.

Needs Linux or macOS, `cargo build --release`, and Graphviz for sfdp.
"""

import argparse
import math
import os
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

BENCHES = Path(__file__).resolve().parent
TARGET = BENCHES.parent / "target"
HIGHER_IS_BETTER = ("neighbourhood", "recall", "room", "groups")
FIGURES = ("seconds", "megabytes", "stress", "crossings", "energy", *HIGHER_IS_BETTER)
COLUMNS = ("edges", *FIGURES)
LIBRARIES = ("fmme", "fmmm", "tsne", "umap", "sgd2")

Figures = dict[str, float]


def spawn(command: Sequence[str | Path]) -> Figures:
    """Runs a command for its time and peak memory.

    A child's peak starts from its parent's, so this script stays small and leaves the graphs to
    `worker.py`.
    """
    start = time.perf_counter()
    child = os.posix_spawnp(command[0], tuple(command), os.environ)
    _, status, usage = os.wait4(child, 0)
    seconds = time.perf_counter() - start
    if status:
        raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), command)
    unit = 1 if sys.platform == "darwin" else 1024
    return {"seconds": seconds, "megabytes": usage.ru_maxrss * unit / 1e6}


def run(tool: str, worker: Sequence[str | Path], folder: Path, seed: int) -> Figures:
    """Lays out the graph prepared in `folder` and scores the drawing."""
    if tool in LIBRARIES:
        figures = spawn([*worker, tool, folder, str(seed)])
        figures["seconds"] = float((folder / "seconds").read_text())
    else:
        files = ["-o", str(folder / "layout.plain"), str(folder / "graph.gv")]
        figures = spawn([*shlex.split(tool), f"-Gstart={seed}", "-Tplain", *files])
    scores = subprocess.check_output([*worker, "score", folder], text=True).split()
    return figures | {
        name: float(value) for name, value in zip(scores[::2], scores[1::2], strict=True)
    }


def advantage(figure: str, ours: Figures, theirs: Figures) -> float:
    """A ratio that is above 1 where ours is better."""
    # Drawings without crossings or without stress are common, and 0 against 3 is no landslide.
    floor = ours["edges"] / 100 if figure == "crossings" else 1e-6
    ratio = (theirs[figure] + floor) / (ours[figure] + floor)
    return 1 / ratio if figure in HIGHER_IS_BETTER else ratio


def summarise(name: str, ours: list[Figures], peers: dict[str, list[Figures]]) -> None:
    print(f"\nRatios, above 1 where {name} is better")
    print("against", "over graphs", *FIGURES, sep="\t")
    for peer, theirs in peers.items():
        pairs = list(zip(ours, theirs, strict=True))
        ratios = [[advantage(figure, a, b) for a, b in pairs] for figure in FIGURES]
        ratios = [[x for x in column if not math.isnan(x)] or [math.nan] for column in ratios]
        for label, reduce in (("geometric mean", statistics.geometric_mean), ("worst", min)):
            print(peer, label, *(f"{reduce(column):.3f}" for column in ratios), sep="\t")


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("graphs", metavar="GRAPH", nargs="+", type=Path)
    parser.add_argument(
        "--hexfdp",
        metavar="COMMAND",
        default=shlex.quote(str(TARGET / "release" / "hexfdp")),
        help="the binary with any flags (default: the release build)",
    )
    parser.add_argument(
        "--peer",
        action="append",
        help=f"{', '.join(LIBRARIES)}, or a command with sfdp's flags (default: sfdp and fmme)",
    )
    parser.add_argument("--focus", default="shape", help="hexfdp's (default: shape)")
    parser.add_argument("--presets", nargs="+", default=[], help="to run beside the default")
    parser.add_argument("--groups", type=Path, help="a folder with GRAPH.csv, of id,group rows")
    parser.add_argument("--seeds", type=int, default=1, help="report the median of so many runs")
    options = parser.parse_args()
    options.peer = options.peer or ["sfdp", "fmme"]
    if options.seeds < 1:
        parser.error("--seeds must be at least 1")
    for tool in (options.hexfdp, *options.peer):
        if tool not in LIBRARIES and not shutil.which(shlex.split(tool)[0]):
            parser.error(
                f"{tool} not found; `cargo build --release` builds hexfdp, Graphviz has sfdp"
            )
    return options


def main() -> None:
    options = arguments()
    worker: list[str | Path] = [sys.executable, BENCHES / "worker.py"]
    own = f"{options.hexfdp} --focus={options.focus}"
    ours = {"hexfdp": own} | {
        f"hexfdp {name}": f"{own} --preset={name}" for name in options.presets
    }
    tools = ours | {peer: peer for peer in options.peer}
    results: dict[str, list[Figures]] = {name: [] for name in tools}
    print("graph", "tool", *COLUMNS, sep="\t")
    for graph in options.graphs:
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(temporary)
            reader = shlex.split(options.hexfdp)[0]
            spawn([reader, "-Tplain", "-o", folder / "layout.plain", graph])
            groups = [options.groups / f"{graph.stem}.csv"] if options.groups else []
            spawn([*worker, "prepare", folder, *groups])
            for name, tool in tools.items():
                runs = [run(tool, worker, folder, seed + 1) for seed in range(options.seeds)]
                medians = {key: statistics.median(each[key] for each in runs) for key in COLUMNS}
                results[name].append(medians)
                cells = (f"{value:.6g}" for value in medians.values())
                print(graph.stem, name, *cells, sep="\t", flush=True)
    for name in ours:
        summarise(name, results[name], {peer: results[peer] for peer in options.peer})


if __name__ == "__main__":
    try:
        main()
    except subprocess.CalledProcessError as error:
        sys.exit(f"race.py: {shlex.join(map(str, error.cmd))} ended with {error.returncode}")
