"""What a filter or a highlight adds to the time from a table to a PNG.

The edges get a date and the vertices a team. Each filter keeps nineteen in twenty, so that the
layout takes about as long as without it. All cases run in turns, and the median counts.
"""

import statistics
import tempfile
import time
from pathlib import Path

import numpy as np
from common import Table, call, parser_for, positive

CASES = [
    [],
    ["--where", "team!=T0"],
    ["--edges-where", "sent>=2006"],
    ["--highlight", "team=T1,T2"],
    ["--highlight-edges", "sent=2020"],
    ["--highlight-edges", "sent>=2006"],
]


def write_tables(source: Path, folder: Path) -> None:
    edges = np.loadtxt(source, np.int64, usecols=(0, 1))
    days = np.arange("2005", "2025", dtype="datetime64[D]").astype(str).tolist()
    chosen = np.random.default_rng(1).integers(len(days), size=len(edges)).tolist()
    with (folder / "edges.csv").open("w") as table:
        table.write("from,to,sent\n")
        rows = zip(edges[:, 0].tolist(), edges[:, 1].tolist(), chosen, strict=True)
        table.writelines(f"{tail},{head},{days[day]}\n" for tail, head, day in rows)
    teams = (f"{vertex},T{vertex % 20}\n" for vertex in np.unique(edges).tolist())
    (folder / "nodes.csv").write_text("id,team\n" + "".join(teams))


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("edges", type=Path, help="an edge list of numbered vertices")
    parser.add_argument("--repeats", type=positive, default=3)
    arguments = parser.parse_args()
    seconds: list[list[float]] = [[] for _ in CASES]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_tables(arguments.edges, folder)
        inputs = [folder / "edges.csv", "--nodes", folder / "nodes.csv"]
        for _ in range(arguments.repeats):
            for flags, times in zip(CASES, seconds, strict=True):
                start = time.perf_counter()
                call(arguments.binary, *inputs, *flags, "-o", folder / "picture.png")
                times.append(time.perf_counter() - start)
    medians = [statistics.median(times) for times in seconds]
    rows = [
        (" ".join(flags) or "none", f"{median:.2f}", f"{median / medians[0]:.2f}")
        for flags, median in zip(CASES, medians, strict=True)
    ]
    print(Table(arguments.edges.name, ["Flags", "Seconds", "Over none"], rows))


if __name__ == "__main__":
    main()
