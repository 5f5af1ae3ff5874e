"""Reproduce the experiments of Hamaguchi, Marumo and Takeda (arXiv 2412.20317).

    python benches/reproduce.py MAIN SMALL -o results
    python benches/reproduce.py MAIN --only 5

MAIN holds cycle300, jagmesh1, btree9, 1138_bus, dwt_1005, dwt_2680 and 3elt as Matrix Market
files. SMALL holds any connected graphs of up to 1,000 vertices in that format.

    1  RAND and CN with SIM and L-BFGS on the main graphs, beside the authors' energies
    2  RAND against CN under the Hooke-Coulomb and Eades models
    3  CN against RAND and SA on the small graphs
    4  CN against SA on a weighted graph of three groups
    5  the multilevel method against the authors' best seeds, and its speed

Each experiment leaves a Markdown table and its plots in the output folder. Only the fifth measures
time, and wants a quiet machine.
"""

import tempfile
from pathlib import Path

from common import parser_for, positive
from reproduction import experiments
from reproduction.published import AUTHORS
from reproduction.runs import Graph, Lab
from tqdm import tqdm


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("main", metavar="MAIN", type=Path)
    parser.add_argument("small", metavar="SMALL", type=Path, nargs="?")
    parser.add_argument("-o", "--output", type=Path, default=Path("target/reproduction"))
    parser.add_argument("--only", type=int, choices=range(1, 6), action="append", help="repeatable")
    parser.add_argument(
        "--graph", choices=AUTHORS, action="append", help="of the main ones; repeatable"
    )
    parser.add_argument("--seeds", type=positive, default=10)
    parser.add_argument("--threads", type=positive, help="default: all cores")
    options = parser.parse_args()
    chosen = sorted(set(options.only or range(1, 6)))

    main_files = [options.main / f"{name}.mtx" for name in dict.fromkeys(options.graph or AUTHORS)]
    small_files = sorted(options.small.glob("*.mtx")) if options.small else []
    if missing := [file.name for file in main_files if not file.is_file()]:
        parser.error(f"{options.main} lacks {', '.join(missing)}")
    if 3 in chosen and not small_files:
        parser.error("experiment 3 needs a folder SMALL with .mtx files")
    options.output.mkdir(parents=True, exist_ok=True)

    with tempfile.TemporaryDirectory() as scratch:
        threads = [f"--threads={options.threads}"] if options.threads else []
        seeds = range(1, options.seeds + 1)
        lab = Lab([options.binary, *threads], seeds, Path(scratch), options.output)
        for number in chosen:
            graphs = [Graph.read(file) for file in (small_files if number == 3 else main_files)]
            text = "\n".join(map(str, experiments.BY_NUMBER[number](lab, graphs)))
            (options.output / f"{number}.md").write_text(text)
            tqdm.write(text)


if __name__ == "__main__":
    main()
