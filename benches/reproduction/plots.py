"""Energy curves, drawings and bar charts."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from .runs import Graph, Results, Run

PANEL_INCHES = 2.6


def panels(rows: int, columns: int, width: float = 1.0) -> tuple[Any, Any]:
    size = (PANEL_INCHES * width * columns, PANEL_INCHES * rows)
    figure = Figure(figsize=size, layout="constrained")
    return figure, figure.subplots(rows, columns, squeeze=False)


def draw(axes: Any, title: str, graph: Graph, run: Run, colours: Any) -> None:
    widths = 0.1 + 0.3 * graph.weights / graph.weights.max()
    axes.add_collection(
        LineCollection(list(run.points[graph.edges]), colors="0.5", lw=widths, zorder=0)
    )
    axes.scatter(*run.points.T, c=colours, s=min(2000 / graph.count, 16), cmap="turbo", lw=0)
    axes.set_title(title, fontsize=9)
    axes.set_aspect("equal", "datalim")
    axes.set_axis_off()


def curves(axes: Any, title: str, methods: Mapping[str, Sequence[Run]]) -> None:
    """Mean energies. A run that converges early keeps its last."""
    means = []
    length = max(len(run.energies) for runs in methods.values() for run in runs)
    for name, runs in methods.items():
        padded = [np.pad(run.energies, (0, length - len(run.energies)), "edge") for run in runs]
        means.append(np.mean(padded, axis=0))
        line = "-" if name.startswith("CN") else "--"
        axes.plot(means[-1], line, color="C0" if name.endswith("SIM") else "C1", label=name)
    # A random start is so far up that it would flatten all the rest.
    low = np.min(means)
    high = max(mean[0] for name, mean in zip(methods, means, strict=True) if name.startswith("CN"))
    axes.set_ylim(low - 0.05 * (high - low), high + 0.5 * (high - low))
    axes.set(title=title, xlabel="iteration", ylabel="mean energy")


def curves_and_drawings(path: Path, graphs: Sequence[Graph], results: Results) -> None:
    """A row for each graph: the curves, then each method's first seed, coloured by index."""
    figure, grid = panels(len(graphs), 1 + len(results[graphs[0].name]))
    for graph, (first, *others) in zip(graphs, grid, strict=True):
        curves(first, graph.name, results[graph.name])
        for axes, (name, runs) in zip(others, results[graph.name].items(), strict=True):
            draw(axes, name, graph, runs[0], np.arange(graph.count))
    grid[0, 0].legend(fontsize=7)
    figure.savefig(path, dpi=120)


def drawings(path: Path, graph: Graph, methods: Mapping[str, Sequence[Run]], colours: Any) -> None:
    figure, grid = panels(1, len(methods), 1.2)
    for axes, (name, runs) in zip(grid[0], methods.items(), strict=True):
        draw(axes, name, graph, runs[0], colours)
    figure.savefig(path, dpi=120)


def bars(path: Path, names: Sequence[str], excesses: Mapping[str, Sequence[float]]) -> None:
    figure, grid = panels(len(excesses), 1, 4)
    for axes, (title, values) in zip(grid[:, 0], excesses.items(), strict=True):
        order = np.argsort(values)
        colour = "C0" if "SIM" in title else "C1"
        axes.bar(np.array(names)[order], 100 * np.array(values)[order], color=colour)
        axes.set(title=title, ylabel="excess of CN, %")
        axes.tick_params(axis="x", rotation=90, labelsize=7)
    figure.savefig(path, dpi=120)
