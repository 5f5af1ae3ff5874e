"""What is measured on a drawing in Graphviz's plain format. Lengths are in inches."""

import re
from dataclasses import dataclass

import numpy as np
from common import NAME
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import shortest_path
from scipy.spatial import KDTree
from scores import Floats, Indices

STEPS = np.linspace(0, 1, 25)[:, None]
BERNSTEIN = np.array([1, 3, 3, 1]) * STEPS ** np.arange(4) * (1 - STEPS) ** np.arange(4)[::-1]


@dataclass(frozen=True)
class Drawing:
    area: float
    centres: Floats
    sizes: Floats
    is_box: list[bool]
    ends: Indices
    curves: list[Floats]
    """Points along each edge."""

    @staticmethod
    def parse(plain: str) -> "Drawing":
        plain = plain.replace("\\\n", "")
        width, height = map(float, plain.split()[2:4])
        nodes = re.findall(rf"^node {NAME} (\S+ \S+ \S+ \S+) (.*)", plain, re.M)
        number = {name.strip('"'): index for index, (name, _, _) in enumerate(nodes)}
        boxes = np.array([numbers.split() for _, numbers, _ in nodes], float).reshape(-1, 4)
        is_box = [" box " in rest for _, _, rest in nodes]
        ends, curves = [], []
        for *names, count, rest in re.findall(rf"^edge {NAME} {NAME} (\d+) (.*)", plain, re.M):
            if int(count) >= 4 and all(name.strip('"') in number for name in names):
                points = np.array(rest.split()[: 2 * int(count)], float).reshape(-1, 2)
                pieces = range(0, len(points) - 3, 3)
                curves.append(np.vstack([BERNSTEIN @ points[i : i + 4] for i in pieces]))
                ends.append([number[name.strip('"')] for name in names])
        pairs = np.array(ends, int).reshape(-1, 2)
        return Drawing(width * height, boxes[:, :2], boxes[:, 2:], is_box, pairs, curves)

    def mean_length(self) -> float:
        steps = [np.linalg.norm(np.diff(curve, axis=0), axis=1).sum() for curve in self.curves]
        return float(np.mean(steps)) if steps else 0.0

    def crossings(self) -> int:
        """Between the straight lines from centre to centre."""
        tails, heads = (self.centres[self.ends[:, end]] @ [1, 1j] for end in (0, 1))

        def separates(a: Floats, b: Floats, c: Floats, d: Floats) -> Floats:
            sides = (np.conj(b - a) * (c - a)).imag * (np.conj(b - a) * (d - a)).imag
            return np.asarray(sides < -1e-12)

        return sum(
            int(
                np.sum(
                    separates(a, b, tails[:i], heads[:i]) * separates(tails[:i], heads[:i], a, b)
                )
            )
            for i, (a, b) in enumerate(zip(tails, heads, strict=True))
        )

    def strikes(self) -> int:
        """The edges that enter a node that is not their end. Any but a box counts as a diamond."""
        tree, reach, count = KDTree(self.centres), np.linalg.norm(self.sizes, axis=1).max(), 0
        for ends, curve in zip(self.ends, self.curves, strict=True):
            for node in set().union(*tree.query_ball_point(curve, reach / 2)) - set(ends):
                offsets = 2 * np.abs(curve - self.centres[node]) / self.sizes[node].clip(1e-9)
                gauge = offsets.max(axis=1) if self.is_box[node] else offsets.sum(axis=1)
                if gauge.min() < 0.99:
                    count += 1
                    break
        return count

    def stress(self) -> float:
        """The mean of (distance / hops - 1)² over connected pairs, for edges of one inch."""
        count = len(self.centres)
        graph = coo_matrix((np.ones(len(self.ends)), self.ends.T), (count, count)).tocsr()
        hops = shortest_path(graph, directed=False, unweighted=True)
        distances = np.linalg.norm(self.centres[:, None] - self.centres, axis=2)
        linked = np.isfinite(hops) & (hops > 0)
        return float(np.mean((distances[linked] / hops[linked] - 1) ** 2)) if linked.any() else 0.0
