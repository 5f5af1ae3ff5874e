"""The five experiments. Each writes its plots and returns its tables.

An excess is how much longer the edges are at equal spread, so that below zero is better.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from statistics import fmean, median

import numpy as np
from common import Table
from scipy.spatial import KDTree
from scores import Floats, Indices

from . import plots
from .published import DOUBLED, SEEM_DOUBLED, authors
from .runs import Graph, Lab, final_energies, paper

WEIGHTED = ("--repulsion=1", "--weights=use")
UNWEIGHTED = ("--repulsion=1", "--weights=ignore")

# Two results within this excess of one another are the same minimum.
TIE = 1e-4


def with_doubles(lab: Lab, graphs: Sequence[Graph]) -> list[Graph]:
    both = []
    for graph in graphs:
        both.append(graph)
        if graph.name in SEEM_DOUBLED:
            file = lab.scratch / f"{graph.name}{DOUBLED}.mtx"
            both.append(Graph.write(file, graph.count, graph.edges, 2 * graph.weights))
    return both


def main_graphs(lab: Lab, graphs: Sequence[Graph]) -> list[Table]:
    graphs = with_doubles(lab, graphs)
    names = ("RAND-SIM", "CN-SIM", "RAND-LBFGS", "CN-LBFGS")
    results = lab.run_all("1", graphs, {name: paper(name, 200, *WEIGHTED) for name in names})
    plots.curves_and_drawings(lab.output / "1.png", graphs, results)
    energies, excesses = [], []
    for graph in graphs:
        runs, theirs = results[graph.name], authors(graph.name)
        ours = {name: fmean(final_energies(runs[name])) for name in names}
        ours["best"] = final_energies(runs["CN-LBFGS"]).min()
        energies.append([graph.name, *(f"{ours[key]:.2f} ({theirs[key]})" for key in theirs)])
        rescaled = fmean(graph.best_energy(run.points) for run in runs["CN-LBFGS"])
        pairs = [
            (ours["CN-SIM"], ours["RAND-SIM"]),
            (ours["CN-LBFGS"], ours["RAND-LBFGS"]),
            (ours["CN-LBFGS"], theirs["CN-LBFGS"]),
            (rescaled, theirs["CN-LBFGS"]),
        ]
        excesses.append([graph.name, *(f"{graph.excess(*pair):+.2%}" for pair in pairs)])
    comparisons = ["CN-SIM over RAND-SIM", "CN-LBFGS over RAND-LBFGS", "CN-LBFGS over the authors'"]
    return [
        Table(
            f"1. Mean energy of {len(lab.seeds)} seeds after 200 iterations (the authors')",
            ["Graph", *names, "Best CN-LBFGS seed"],
            energies,
        ),
        Table("1. Excess", ["Graph", *comparisons, "The same, at our best scale"], excesses),
    ]


def other_models(lab: Lab, graphs: Sequence[Graph]) -> list[Table]:
    tables, names = [], ("RAND-LBFGS", "CN-LBFGS")
    for model in ("hooke-coulomb", "eades"):
        methods = {name: paper(name, 300, f"--model={model}", "--weights=ignore") for name in names}
        results = lab.run_all(f"2, {model}", graphs, methods)
        plots.curves_and_drawings(lab.output / f"2-{model}.png", graphs, results)
        rows = []
        for name, runs in results.items():
            rand, cn = (final_energies(runs[method]) for method in names)
            lower = f"{(cn < rand).sum()} of {len(lab.seeds)}"
            rows.append([name, f"{rand.mean():.2f}", f"{cn.mean():.2f}", lower])
        title = f"2. Mean energy under {model} after 300 iterations"
        tables.append(Table(title, ["Graph", *names, "Seeds with CN lower"], rows))
    return tables


def small_graphs(lab: Lab, graphs: Sequence[Graph]) -> list[Table]:
    # Against RAND, CN pays for its placement with five iterations.
    contests = [
        ((f"CN-{refiner}", iterations), (f"{rival}-{refiner}", 50))
        for rival, iterations in (("RAND", 45), ("SA", 50))
        for refiner in ("SIM", "LBFGS")
    ]

    def label(entrant: tuple[str, int]) -> str:
        return f"{entrant[0]} ({entrant[1]})"

    methods = {
        label(entrant): paper(*entrant, *UNWEIGHTED) for pair in contests for entrant in pair
    }
    results = lab.run_all("3", graphs, methods)

    def mean(graph: Graph, entrant: tuple[str, int]) -> float:
        return fmean(final_energies(results[graph.name][label(entrant)]))

    excesses = {
        f"{label(cn)} against {label(rival)}": [
            graph.excess(mean(graph, cn), mean(graph, rival)) for graph in graphs
        ]
        for cn, rival in contests
    }
    names = [graph.name for graph in graphs]
    plots.bars(lab.output / "3.png", names, excesses)
    counts = []
    for title, values in excesses.items():
        wins, losses = sum(value < -TIE for value in values), sum(value > TIE for value in values)
        spread = (f"{pick(values):+.2%}" for pick in (median, min, max))
        counts.append([title, wins, len(values) - wins - losses, losses, *spread])
    by_graph = zip(names, *excesses.values(), strict=True)
    return [
        Table(
            f"3. CN on {len(graphs)} graphs, by the mean energy of {len(lab.seeds)} seeds",
            ["Contest (iterations)", "Wins", "Ties", "Losses", "Median excess", "Best", "Worst"],
            counts,
        ),
        Table(
            "3. Excess of CN",
            ["Graph", *excesses],
            [[name, *(f"{value:+.2%}" for value in values)] for name, *values in by_graph],
        ),
    ]


def three_groups(lab: Lab, _: Sequence[Graph]) -> list[Table]:
    """100 vertices and 1,000 random edges, which weigh 1 within a group and 0.1 between two."""
    groups, pairs = np.arange(100) % 3, np.transpose(np.triu_indices(100, 1))
    edges = np.random.default_rng(1).permutation(pairs)[:1000]
    weights = np.where(groups[edges[:, 0]] == groups[edges[:, 1]], 1.0, 0.1)
    graph = Graph.write(lab.scratch / "groups.mtx", 100, edges, weights)
    methods = {name: paper(f"{name}-LBFGS", 0, *WEIGHTED) for name in ("CN", "SA", "RAND")}
    results = lab.run_all("4", [graph], methods)[graph.name]
    plots.drawings(lab.output / "4.png", graph, results, groups)
    rows = []
    for name, runs in results.items():
        shares = [purity(run.points, groups) for run in runs]
        rows.append([name, *(f"{pick(shares):.0%}" for pick in (fmean, min, max))])
    title = "4. Share of a vertex's five nearest that are in its group, as placed (chance: 33%)"
    return [Table(title, ["Placement", "Mean", "Worst seed", "Best seed"], rows)]


def purity(points: Floats, groups: Indices) -> float:
    nearest = KDTree(points).query(points, k=6)[1][:, 1:]
    return float((groups[nearest] == groups[:, None]).mean())


def multilevel(lab: Lab, graphs: Sequence[Graph]) -> list[Table]:
    graphs = with_doubles(lab, graphs)
    best = {"multilevel": ("--preset=best", *WEIGHTED)}
    results = lab.run_all("5", graphs, best, traced=False)
    rows = []
    for graph in graphs:
        ours = [graph.best_energy(run.points) for run in results[graph.name]["multilevel"]]
        theirs = authors(graph.name)["best"]
        spread = (f"{graph.excess(pick(ours), theirs):+.2%}" for pick in (fmean, min, max))
        rows.append([graph.name, f"{fmean(ours):.2f}", theirs, *spread])

    largest = max(graphs, key=lambda graph: graph.count)
    rivals = best | {"exact CN-LBFGS": paper("CN-LBFGS", 200, *WEIGHTED)}
    few = replace(lab, seeds=lab.seeds[:3])
    timed = few.run_all("5, speed", [largest], rivals, traced=False)[largest.name]
    fast, slow = (median(run.seconds for run in runs) for runs in timed.values())
    return [
        Table(
            f"5. --preset best --repulsion 1 at the best scale, {len(lab.seeds)} seeds",
            ["Graph", "Mean energy", "The authors' best", "Excess", "Best seed", "Worst seed"],
            rows,
        ),
        Table(
            "5. Median seconds of layout",
            ["Graph", *rivals, "Ratio"],
            [[largest.name, f"{fast:.3f}", f"{slow:.3f}", f"{slow / fast:.1f}"]],
        ),
    ]


BY_NUMBER: dict[int, Callable[[Lab, Sequence[Graph]], list[Table]]] = {
    1: main_graphs,
    2: other_models,
    3: small_graphs,
    4: three_groups,
    5: multilevel,
}
