"""Graphs, the paper's energy, and runs of the binary."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from common import call, phase_times, read_points
from scipy import io, sparse
from scipy.spatial import distance
from scores import Floats, Indices, edge_lengths
from tqdm import tqdm

Flags = Sequence[str]


@dataclass(frozen=True)
class Graph:
    file: Path
    count: int
    edges: Indices
    weights: Floats

    @classmethod
    def read(cls, file: Path) -> "Graph":
        """A Matrix Market file, weighted by its absolute values."""
        matrix = abs(sparse.csr_array(io.mmread(file)))
        upper = sparse.triu(matrix.maximum(matrix.T), 1)
        return cls(file, matrix.shape[0], np.column_stack([upper.row, upper.col]), upper.data)

    @classmethod
    def write(cls, file: Path, count: int, edges: Indices, weights: Floats) -> "Graph":
        matrix = sparse.coo_array((weights.astype(float), edges.T), shape=(count, count))
        io.mmwrite(file, matrix + matrix.T, symmetry="symmetric")
        return cls.read(file)

    @property
    def name(self) -> str:
        return self.file.stem

    def best_energy(self, points: Floats) -> float:
        """The FR energy with k = 1/√n at the best scale, where attraction is (n − 1)/6."""
        half = (self.count - 1) / 2
        virial = math.sqrt(self.count) * self.weights @ edge_lengths(self.edges, points) ** 3
        spread = np.log(distance.pdist(points)).mean()
        return float(half * (1 / 3 - math.log(half / virial) / 3 - spread))

    def excess(self, energy: float, reference: float) -> float:
        """How much longer edges are, at equal spread, with this FR energy than with that."""
        return math.expm1((energy - reference) / ((self.count - 1) / 2))


@dataclass(frozen=True)
class Run:
    points: Floats
    # On the finest level and at the layout's own scale; empty unless traced.
    energies: Floats
    seconds: float


# By graph and method, a run for each seed.
Results = dict[str, dict[str, list[Run]]]


@dataclass(frozen=True)
class Lab:
    command: Sequence[object]
    seeds: range
    scratch: Path
    output: Path

    def run(self, graph: Graph, flags: Flags, seed: int, *, traced: bool) -> Run:
        table, trace = self.scratch / "layout.tsv", self.scratch / "trace.csv"
        wanted = f"--trace={trace}" if traced else "--stats"
        stats = call(*self.command, *flags, f"--seed={seed}", wanted, "-o", table, graph.file)
        if not traced:
            return Run(read_points(table), np.empty(0), phase_times(stats)["layout"])
        rows = np.genfromtxt(trace, delimiter=",", names=True, ndmin=1)
        return Run(read_points(table), rows["energy"][rows["level"] == 0], rows["seconds"][-1])

    def run_all(
        self,
        label: str,
        graphs: Sequence[Graph],
        methods: Mapping[str, Flags],
        *,
        traced: bool = True,
    ) -> Results:
        """Methods take turns, so that a change in the machine's load touches all alike."""
        results: Results = {graph.name: {method: [] for method in methods} for graph in graphs}
        jobs = [(graph, seed, name) for graph in graphs for seed in self.seeds for name in methods]
        with tqdm(jobs, desc=label, unit="run", leave=False, disable=None) as bar:
            for graph, seed, name in bar:
                bar.set_postfix_str(f"{graph.name} {name}")
                results[graph.name][name].append(
                    self.run(graph, methods[name], seed, traced=traced)
                )
        return results


def paper(method: str, iterations: int, *more: str) -> Flags:
    """The flags for one of the paper's methods, named like CN-LBFGS."""
    init, refiner = method.lower().replace("rand", "random").split("-")
    own = [f"--init={init}", f"--refine={refiner}", f"--iterations={iterations}"]
    return ["--levels=1", "--exact", *own, *more]


def final_energies(runs: Sequence[Run]) -> Floats:
    return np.array([run.energies[-1] for run in runs])
