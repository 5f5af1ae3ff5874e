"""Measure how steady a layout stays when vertices are added.

    python benches/warm_start.py GRAPH...

A random 1% of the vertices is held back, and then added with --positions. The old positions are
either a layout of the graph without them ("grown"), which may have come apart, or the whole graph's
layout with them deleted ("restored"). Weights are ignored. Each figure is a median over the seeds.

Moves are in mean edge lengths of the old layout, without any alignment. Stress, neighbourhood and
the engine's time are ratios to a fresh layout of the whole graph.
"""

import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from common import (
    call,
    heading,
    load,
    parser_for,
    phase_times,
    positive,
    read_points,
    row,
    write_dot,
)
from scores import Floats, Indices, edge_lengths, largest_component, neighbourhood, stress

FIGURES = ("Median move", "90th percentile", "Stress", "Neighbourhood", "Time")


def lay_out(command: Sequence[object], graph: Path, *flags: str) -> tuple[Floats, float]:
    """The points, and the engine's seconds."""
    table = graph.with_suffix(".tsv")
    stats = call(*command, *flags, "--stats", "-o", table, graph)
    return read_points(table), phase_times(stats)["layout"]


def quality(edges: Indices, points: Floats) -> Floats:
    largest = largest_component(edges, points)
    return np.array([stress(*largest), neighbourhood(*largest)])


def trial(
    command: Sequence[object], count: int, edges: Indices, held: int, seed: int, folder: Path
) -> dict[str, list[float]]:
    """The figures of each variant."""
    kept = np.sort(np.random.default_rng(seed).permutation(count)[held:])
    old_edges = np.searchsorted(kept, edges[np.isin(edges, kept).all(axis=1)])
    whole, part, positions = folder / "whole.gv", folder / "part.gv", folder / "old.csv"
    write_dot(whole, range(count), edges)
    write_dot(part, kept, kept[old_edges])
    command = [*command, f"--seed={seed}"]
    fresh, fresh_seconds = lay_out(command, whole)
    fresh_quality = quality(edges, fresh)
    figures = {}
    for variant, old in (("grown", lay_out(command, part)[0]), ("restored", fresh[kept])):
        np.savetxt(positions, np.c_[kept, old], "%d,%.17g,%.17g", header="id,x,y", comments="")
        new, seconds = lay_out(command, whole, f"--positions={positions}")
        moves = np.hypot(*(new[kept] - old).T) / edge_lengths(old_edges, old).mean()
        ratios = quality(edges, new) / fresh_quality
        figures[variant] = [*np.percentile(moves, [50, 90]), *ratios, seconds / fresh_seconds]
    return figures


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("graphs", metavar="GRAPH", nargs="+", type=Path)
    parser.add_argument("--seeds", type=positive, default=15)
    parser.add_argument("--share", type=float, default=0.01, help="of the vertices, held back")
    options = parser.parse_args()
    if not 0 < options.share <= 0.5:
        parser.error("--share must be above 0 and at most 0.5")
    print(heading("Graph", "Old positions", *FIGURES))
    with tempfile.TemporaryDirectory() as scratch:
        for graph in options.graphs:
            count, edges = load(options.binary, graph, Path(scratch))
            held = max(round(options.share * count), 1)
            trials = [
                trial([options.binary], count, edges, held, seed, Path(scratch))
                for seed in range(1, options.seeds + 1)
            ]
            for variant in trials[0]:
                medians = np.median([figures[variant] for figures in trials], axis=0)
                print(row(graph.stem, variant, *(f"{x:.3f}" for x in medians)), flush=True)


if __name__ == "__main__":
    main()
