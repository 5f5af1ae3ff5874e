"""Graphs like those that people draw with labels: packages, classes, devices."""

import random
from collections.abc import Callable

Edges = list[tuple[int, int]]
SYLLABLES = ["lib", "core", "net", "io", "util", "db", "http", "json", "py", "test", "log", "ui"]


def packages(count: int, rng: random.Random) -> Edges:
    """Each depends on one to three earlier ones, and mostly on those that are popular."""
    edges: Edges = [(1, 0)]
    for new in range(2, count):
        picks = range(rng.choice([1, 1, 2, 3]))
        older = {rng.choice(edges)[1] if rng.random() < 0.5 else rng.randrange(new) for _ in picks}
        edges += [(new, old) for old in sorted(older)]
    return edges


def modules(count: int, rng: random.Random) -> Edges:
    """Each uses one or two of its folder of twelve, and now and then one of a folder nearby."""
    edges: Edges = []
    for new in range(1, count):
        first = new - new % 12
        inner = {rng.randrange(first, new) for _ in range(2)} if new > first else set()
        outer = not inner or (first > 0 and rng.random() < 0.1)
        older = inner | ({rng.randrange(max(0, first - 60), first)} if outer else set())
        edges += [(new, old) for old in sorted(older)]
    return edges


def classes(count: int, rng: random.Random) -> Edges:
    """A random tree."""
    return [(new, rng.randrange(new)) for new in range(1, count)]


def devices(count: int, rng: random.Random) -> Edges:
    """Hubs with many leaves, joined by short chains."""
    edges: Edges = []
    hubs = [0]
    while len(edges) < count:
        edges += [(len(edges) + 1 + leaf, hubs[-1]) for leaf in range(rng.randint(5, 25))]
        last = rng.choice(hubs)
        for _ in range(rng.randint(2, 4)):
            edges.append((len(edges) + 1, last))
            last = len(edges)
        hubs.append(last)
    return edges[: count - 1]


KINDS: dict[str, tuple[Callable[[int, random.Random], Edges], str]] = {
    "packages": (packages, "ellipse"),
    "modules": (modules, "box"),
    "classes": (classes, "box"),
    "devices": (devices, "ellipse"),
}


def dot(kind: str, count: int) -> str:
    """The same text for the same kind and number of nodes."""
    rng = random.Random(f"{kind}{count}")
    make, shape = KINDS[kind]
    names = ["_".join(rng.sample(SYLLABLES, rng.randint(1, 3))) + str(n) for n in range(count)]
    lines = [f"{names[tail]} -> {names[head]}" for tail, head in make(count, rng)]
    return "\n".join(["digraph {", f"node [shape={shape}]", *lines, "}", ""])
