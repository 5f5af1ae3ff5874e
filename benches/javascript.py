"""Race the npm package against d3-force, ForceAtlas2, sfdp in WebAssembly and the command.

    python benches/javascript.py GRAPH...

All run in Node. A cold time includes loading the library, and for hexfdp compiling the module and
starting its worker; that is the median of five processes, and each peer runs once. Warm times and
hexfdp's quality are medians of nine seeds. The command is a whole process on one thread, from an
edge list to TSV. Weights are ignored.

Needs `npm run build` in js/, and `cargo build --release`.
"""

import gzip
import subprocess
import tempfile
from pathlib import Path
from statistics import geometric_mean, median

import numpy as np
from common import ROOT, Table, load, parser_for, read_points
from scores import Floats, Indices, largest_component, neighbourhood, stress
from targets import seconds

JS = ROOT / "js"
PEERS = ("d3-force", "ForceAtlas2", "sfdp")
SEEDS = 9
WARM_UP = 3

# Seconds, neighbourhood and stress.
Result = tuple[float, float, float]


def race(binary: Path, count: int, edges: Indices, folder: Path) -> dict[str, Result]:
    ends, listed, drawn = folder / "edges.bin", folder / "edges.txt", folder / "positions"
    edges.astype(np.uint32).tofile(ends)
    # Loops keep the vertices in their order.
    np.savetxt(listed, np.vstack([np.arange(count).repeat(2).reshape(-1, 2), edges]), "%d")

    def in_node(tool: str, repeats: int = 1) -> tuple[list[float], list[Floats]]:
        words = map(str, ["node", JS / "bench" / "run.js", tool, count, ends, drawn, repeats])
        times = [float(line) for line in subprocess.check_output(list(words)).split()]
        return times, list(np.fromfile(drawn).reshape(repeats, count, 2))

    def result(times: list[float], drawings: list[Floats]) -> Result:
        parts = [largest_component(edges, points) for points in drawings]
        figures = (median(figure(*part) for part in parts) for figure in (neighbourhood, stress))
        return median(times), next(figures), next(figures)

    def command(seed: int) -> tuple[float, Floats]:
        flags = ["--threads=1", f"--seed={seed}", "-Ttsv", "-o", drawn]
        return seconds([binary, listed, *flags]), read_points(drawn)

    times, drawings = in_node("hexfdp", SEEDS + WARM_UP)
    runs = [command(seed + 1) for seed in range(WARM_UP, SEEDS + WARM_UP)]
    warm = result(times[WARM_UP:], drawings[WARM_UP:])
    return {
        "hexfdp, cold": (median(in_node("hexfdp")[0][0] for _ in range(5)), *warm[1:]),
        "hexfdp, warm": warm,
        "the command": result([time for time, _ in runs], [points for _, points in runs]),
    } | {peer: result(*in_node(peer)) for peer in PEERS}


def targets(races: list[dict[str, Result]]) -> Table:
    def ratios(over: str, under: str, column: int) -> str:
        each = [results[over][column] / results[under][column] for results in races]
        return f"{geometric_mean(each):.2f} ({min(each):.2f} to {max(each):.2f})"

    ours, rows = "hexfdp, cold", []
    for peer, wanted in zip(PEERS, ("50", "50", "12"), strict=True):
        rows.append([f"Time of {peer} over ours, cold", ratios(peer, ours, 0), f"{wanted} or more"])
        rows.append([f"Neighbourhood over that of {peer}", ratios(ours, peer, 1), "Each above 1"])
    for column, name in enumerate(("Time", "Neighbourhood", "Stress")):
        figure = ratios("hexfdp, warm", "the command", column)
        rows.append([f"{name} over the command's", figure, "About 1" if column else "2 or less"])
    size = sum(len(gzip.compress(file.read_bytes())) for file in (JS / "dist").glob("*.js"))
    rows.append(["All scripts, each gzipped", f"{size / 1000:.0f} kB", "Under 400 kB"])
    return Table("Geometric means, with their ranges", ("Measure", "Result", "Target"), rows)


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("graphs", metavar="GRAPH", nargs="+", type=Path)
    options = parser.parse_args()
    races = []
    for graph in options.graphs:
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(temporary)
            races.append(race(options.binary, *load(options.binary, graph, folder), folder))
        rows = [[tool, *(f"{x:.3g}" for x in figures)] for tool, figures in races[-1].items()]
        print(Table(graph.stem, ("Tool", "Seconds", "Neighbourhood", "Stress"), rows), flush=True)
    print(targets(races))


if __name__ == "__main__":
    main()
