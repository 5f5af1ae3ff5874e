"""DOT files of the kinds that are hard to make compact and clear at once."""

import random

from diagram import generate


def graph(kind: str, *statements: str) -> str:
    return "\n".join([kind + " {", *statements, "}", ""])


def generated(kind: str, count: int, *attributes: str) -> str:
    return generate.dot(kind, count).replace("{", "{\n" + "\n".join(attributes), 1)


def wide_labels(count: int) -> str:
    """Pages with long addresses, all linked with the same two."""
    rng = random.Random(count)
    paths = ["/".join(rng.choices(generate.SYLLABLES, k=rng.randint(7, 11))) for _ in range(count)]
    pages = [
        f'p{n} [label="Page {n}\\n/{path}"]; home -> p{n} -> home; p{n} -> index'
        for n, path in enumerate(paths)
    ]
    return graph("digraph", "overlap=false splines=true node [shape=box]", *pages)


def comb(count: int) -> str:
    teeth = [f"spine{n} -- tooth{n}; spine{n} -- spine{n + 1}" for n in range(count)]
    return graph("graph", "layout=fdp node [shape=box]", *teeth)


def clusters(engine: str, count: int, *attributes: str) -> str:
    """Each is a small tree, and has an edge to two others."""
    rng, statements = random.Random(count), []
    for c in range(count):
        inner = [f"n{c}_{a} -- n{c}_{b}" for a, b in generate.classes(rng.randint(3, 6), rng)]
        style = f'label="Part {c}" style=filled color=lightgrey'
        statements.append(f"subgraph cluster_{c} {{ {style} {'; '.join(inner)} }}")
    statements += [
        f"n{c}_0 -- n{(c + step) % count}_{step}" for c in range(count) for step in (1, 2)
    ]
    nodes = "node [style=filled color=white]"
    return graph("graph", f"layout={engine}", nodes, *attributes, *statements)


def states(count: int, *attributes: str) -> str:
    """A state machine with a label on every edge."""
    rng = random.Random(count)
    pairs = [(n, (n + 1) % count) for n in range(count)]
    pairs += [(n, (n + rng.choice([-2, -1, 0, 2, 3])) % count) for n in range(count)]
    edges = [
        f's{a} -> s{b} [label="{"_".join(rng.sample(generate.SYLLABLES, 2))}"]' for a, b in pairs
    ]
    return graph("digraph", "node [shape=circle]", *attributes, *edges)


def placed(*attributes: str) -> str:
    """A ring whose nodes have positions, at which they overlap."""
    nodes = [
        f'n{n} [pos="{40 * (n % 4)},{25 * (n // 4)}"]; n{n} -- n{(n + 1) % 12}' for n in range(12)
    ]
    return graph("graph", "layout=nop", *attributes, *nodes)
