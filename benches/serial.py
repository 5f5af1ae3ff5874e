"""Measures the share of a run in which only one thread has work, phase by phase.

    python benches/serial.py GRAPH [--to tsv] [--symbols 20]

The run has two threads, and `perf` samples both. A thread is idle while it gives no samples, or
looks for work. Needs Linux's perf, two free cores, and a binary that has its symbols:

    cargo build --release --config profile.release.package.hexfdp.strip=false
"""

import re
import subprocess
import tempfile
from bisect import bisect
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise
from pathlib import Path

from common import Table, call, parser_for, phase_times

# Seconds between two samples of a running thread.
PERIOD = 2e-4

# In the function that a sample hits, or in any of its callers within the kernel.
LOOKING_FOR_WORK = re.compile(
    "sched_yield|futex|^(__)?schedule$|^syscall$|stand_by|yield_now|crossbeam"
    "|rayon_core::(sleep|registry::WorkerThread)|clock_gettime|Timespec"
)
KERNEL = "ffff"

Sample = tuple[float, str, str]


def record(command: Sequence[object]) -> tuple[list[Sample], str]:
    """The time, thread and function of each sample in which a thread worked; and standard error."""
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder, "perf.data")
        perf = ["perf", "record", "-q", "-e", "cpu-clock", "-c", round(PERIOD * 1e9), "-o", data]
        messages = call(*perf, "-g", *command)
        script = ["perf", "script", "-i", str(data), "-F", "tid,time,ip,sym", "--no-inline"]
        text = subprocess.run(script, capture_output=True, text=True, check=True).stdout
    if "rayon_core" not in text:
        raise SystemExit(f"{command[0]} has no symbols: see the top of {Path(__file__).name}")
    samples = []
    for thread, time, lines in re.findall(r"^ *(\d+) +([\d.]+): *\n((?:\t.*\n)+)", text, re.M):
        frames = re.findall(r"^\s+(\w+) (.*)$", lines, re.M)
        within_kernel = sum(address.startswith(KERNEL) for address, _ in frames)
        if not any(LOOKING_FOR_WORK.search(name) for _, name in frames[: within_kernel + 1]):
            samples.append((float(time), thread, frames[0][1]))
    return sorted(samples), messages


def taken_alone(samples: Sequence[Sample]) -> list[Sample]:
    """While both threads work, their samples alternate. These are the others."""
    return [sample for before, sample in pairwise(samples) if sample[1] == before[1]]


def share_alone(command: Sequence[object]) -> float:
    """The share of a run with two threads in which only one has work."""
    samples, _ = record(command)
    return len(taken_alone(samples)) * PERIOD / (samples[-1][0] - samples[0][0])


def phases(stats: str) -> dict[str, float]:
    """The seconds of each stretch of the run, in order, from the text of --stats."""
    times = phase_times(stats)
    coarsen = times["coarsen"] + times.get("communities", 0.0)
    return {
        "read": times["read"],
        "prepare": times["prepare"],
        "coarsen": coarsen,
        "place and refine": times["layout"] - coarsen - times["finish"],
        "finish": times["finish"],
        "write": times["write"],
    }


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("graph", type=Path)
    parser.add_argument("--symbols", type=int, default=0, help="list so many serial functions")
    parser.add_argument("--to", default="png", help="the output's extension")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        flags = ["--threads=2", "--stats", "-o", Path(folder, f"out.{options.to}")]
        samples, stats = record([options.binary, options.graph, *flags])

    seconds = phases(stats)
    names, ends = list(seconds), list(accumulate(seconds.values()))
    # Before it writes, --stats measures the drawing, which is no part of a run.
    first, writing = samples[0][0], samples[-1][0] - seconds["write"]
    alone: Counter[str] = Counter()
    symbols: Counter[str] = Counter()
    for time, _, symbol in taken_alone(samples):
        phase = bisect(ends, time - first)
        if phase < len(names) - 1 or time > writing:
            phase = min(phase, len(names) - 1)
            alone[names[phase]] += 1
            symbols[f"{names[phase]}: {symbol}"] += 1

    whole, serial = ends[-1], alone.total() * PERIOD
    rows = [
        [name, f"{time:.3f}", f"{alone[name] * PERIOD / time:.1%}"]
        for name, time in seconds.items()
    ]
    rows.append(["all", f"{whole:.3f}", f"{serial / whole:.1%}"])
    print(Table("One thread alone", ["Phase", "Seconds", "Share"], rows))
    fraction = serial / (2 * whole - serial)
    limits = [[cores, f"{1 / (fraction + (1 - fraction) / cores):.1f}"] for cores in (2, 8, 64)]
    print(Table(f"Amdahl's bound, with {fraction:.1%} of the work serial", ["Cores", "×"], limits))
    for symbol, count in symbols.most_common(options.symbols):
        print(f"{count * PERIOD / whole:.2%} {symbol}")


if __name__ == "__main__":
    main()
