"""Time the main job: from a graph's own file to a picture, with default flags.

    python benches/pictures.py GRAPH...

Whole processes are timed. The formats take turns, and each time is a median. Linux only.
"""

import re
import tempfile
from pathlib import Path
from statistics import median

from common import call, heading, parser_for, positive, row
from yardstick import cost

FORMATS = ("png", "html", "tsv")


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("graphs", metavar="GRAPH", nargs="+", type=Path)
    parser.add_argument("--repeats", type=positive, default=7, help="of each run")
    parser.add_argument("--formats", nargs="+", default=FORMATS, help="the peak is of the first")
    options = parser.parse_args()
    times = (f"To {kind.upper()}, s" for kind in options.formats)
    print(heading("Graph", "Vertices", "Edges", "Focus", *times, "Peak, MB"))
    for graph in options.graphs:
        with tempfile.TemporaryDirectory() as folder:
            start = [options.binary.resolve(), graph, "-o"]
            stats = call(*start, Path(folder, "out.tsv"), "--stats")
            commands = [[*start, Path(folder, f"out.{kind}"), "-q"] for kind in options.formats]
            rounds = [[cost(command) for command in commands] for _ in range(options.repeats)]
        facts = dict(re.findall(r"^(vertices|edges|focus) +(.+)", stats, re.MULTILINE))
        counts = (f"{int(facts[name]):,}" for name in ("vertices", "edges"))
        seconds = (median(run.seconds for run in runs) for runs in zip(*rounds, strict=True))
        peak = median(runs[0].peak_bytes for runs in rounds) / 1e6
        # A command's peak starts at that of this process.
        shown = f"{peak:.0f}" if peak > 100 else "Under 100"
        cells = (*counts, facts["focus"], *(f"{time:.3g}" for time in seconds), shown)
        print(row(graph.stem, *cells), flush=True)


if __name__ == "__main__":
    main()
