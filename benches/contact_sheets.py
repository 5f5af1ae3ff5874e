"""Draws awkward graphs, and puts the pictures on contact sheets for a person to look at.

    python benches/contact_sheets.py [WORD...]

With words, only the pictures whose names hold one of them are drawn. The graphs and the pictures
at full size lie beside the sheets.
"""

import shlex
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import networkx as nx
from awkward_graphs import diagrams
from awkward_graphs import graphs as g
from common import ROOT, call, parser_for
from PIL import Image, ImageDraw, ImageFont, ImageOps

COLUMNS, ROWS = 4, 3
CELL, CAPTION = 500, 24


@dataclass(frozen=True)
class Case:
    """A graph, DOT text or the name of a built-in example; and the flags for its picture."""

    make: Callable[[], nx.Graph | str] | str
    flags: str = ""
    # If given, the picture starts from the saved positions of this graph.
    earlier: Callable[[], nx.Graph] | None = None


def many_parts() -> nx.Graph:
    return g.together(g.hubs(1000), *g.crumbs(600))


def grown() -> nx.Graph:
    graph = g.together(many_parts(), *g.crumbs(40))
    graph.add_edges_from([(new, new % 50) for new in range(len(graph), len(graph) + 80)])
    return graph


def uneven_teams() -> nx.Graph:
    return g.groups([3000, 1000, 300, 100, 30, 10])


CASES = {
    "parts-crumbs": Case(many_parts),
    "parts-saved": Case(many_parts, earlier=many_parts),
    "parts-grown": Case(grown, earlier=many_parts),
    "parts-pack": Case(many_parts, "-Gpack=8"),
    "parts-large": Case(lambda: g.together(g.groups([2000] * 15), *g.crumbs(3000, 30))),
    "parts-path": Case(lambda: g.together(g.hubs(500), nx.path_graph(60))),
    "parts-tree": Case(lambda: g.together(g.hubs(1000), g.tree(1100))),
    "parts-thin": Case(lambda: g.together(g.grid(30, 30), g.grid(2, 150), nx.cycle_graph(200))),
    "parts-all-sizes": Case(lambda: g.together(*(g.hubs(3000 // n + 3) for n in range(2, 60)))),
    "parts-only-crumbs": Case(lambda: g.together(*g.crumbs(400, 12))),
    "parts-named": Case(lambda: g.together(nx.karate_club_graph(), *g.crumbs(12))),
    "parts-critical": Case(lambda: nx.gnm_random_graph(5000, 2900, seed=1)),
    "groups-crumbs": Case(many_parts, "--group-by cluster"),
    "groups-uneven": Case(uneven_teams, "--group-by team"),
    "groups-large": Case(lambda: g.groups([12000, 8000, 4000, 2000, 500]), "--group-by team"),
    "groups-scattered": Case(
        lambda: g.scattered_teams(g.hubs(3000), [8, 4, 2, 1]), "--group-by team"
    ),
    "groups-small": Case(lambda: g.groups([30, 20, 10, 5], 4), "--group-by team"),
    "groups-degree": Case(lambda: g.tree(2000), "--group-by degree"),
    "weights-tree": Case(lambda: g.heavy_tailed(g.hubs(1000, 1))),
    "weights-small-tree": Case(lambda: g.heavy_tailed(g.tree(80))),
    "weights-network": Case(lambda: g.heavy_tailed(g.groups([200] * 8))),
    "weights-grid": Case(lambda: g.heavy_tailed(g.grid(30, 30))),
    "signs-two": Case(lambda: g.factions(120, 2), "--negative push"),
    "signs-five": Case(lambda: g.factions(3000, 5, 30), "--negative push"),
    "links-cliques": Case(lambda: g.ring_of(nx.complete_graph(8), 20)),
    "links-cliques-seed": Case(lambda: g.ring_of(nx.complete_graph(8), 20), "--seed 2"),
    "links-many-cliques": Case(lambda: g.ring_of(nx.complete_graph(12), 100)),
    "links-ring-of-hubs": Case(lambda: g.ring_of(g.hubs(200, 3), 12)),
    "links-ring-shortcuts": Case(lambda: nx.watts_strogatz_graph(1000, 6, 0.01, seed=1)),
    "links-grid-shortcuts": Case(lambda: g.with_shortcuts(g.grid(60, 60), 6)),
    "links-outposts": Case(
        lambda: g.linked([g.hubs(5000, 5), *[nx.complete_graph(25)] * 6], nx.star_graph(6).edges)
    ),
    "links-barbell": Case(lambda: nx.barbell_graph(80, 10)),
    "auto-300": Case("communities:300"),
    "auto-600": Case("communities:600"),
    "auto-900": Case("communities:900"),
    "auto-seven-groups": Case(lambda: g.groups([45] * 7, 6)),
    "auto-nearest": Case(lambda: g.nearest(2000, 10, 10, 8)),
    "auto-nearest-part": Case(lambda: g.part_of(g.nearest(3000, 6, 15, 8), 0.3)),
    "auto-delaunay": Case(lambda: nx.Graph(list(g.delaunay(800).edges))),
    "auto-cube": Case("cube:500"),
    "auto-torus": Case("torus:400"),
    "auto-two-modes": Case(lambda: nx.bipartite.gnmk_random_graph(40, 900, 1500, seed=1)),
    "distances-spanning-tree": Case(lambda: g.spanning_tree(12000), "--focus distances"),
    "distances-tree": Case("tree:10000", "--focus distances"),
    "distances-star": Case("star:5000", "--focus distances"),
    "distances-stars": Case(lambda: g.stars(3000, 1000, 300, 1000), "--focus distances"),
    "distances-hubs": Case(lambda: g.hubs(5000, 1), "--focus distances"),
    "distances-lengths": Case(
        lambda: g.together(g.delaunay(600), g.delaunay(150)), "--focus distances"
    ),
    "dot-wide": Case(lambda: diagrams.wide_labels(14)),
    "dot-comb": Case(lambda: diagrams.comb(20)),
    "dot-packages": Case(lambda: diagrams.generated("packages", 50, "overlap=false splines=true")),
    "dot-devices": Case(lambda: diagrams.generated("devices", 70, "layout=fdp")),
    "dot-neato-clusters": Case(lambda: diagrams.clusters("neato", 3, "overlap=scale")),
    "dot-round-clusters": Case(lambda: diagrams.clusters("fdp", 8, "splines=true")),
    "dot-ortho-clusters": Case(lambda: diagrams.clusters("fdp", 8, "splines=ortho")),
    "dot-edge-labels": Case(lambda: diagrams.states(10, "overlap=false splines=true")),
    "dot-edge-labels-neato": Case(lambda: diagrams.states(10, "layout=neato edge [len=2]")),
    "dot-edge-labels-fdp": Case(lambda: diagrams.states(24, "layout=fdp")),
    "dot-given-overlap": Case(lambda: diagrams.placed("overlap=false")),
    "dot-given-scale": Case(lambda: diagrams.placed('scale="2,3"')),
}


def saved(graph: nx.Graph | str, stem: Path) -> Path:
    path = stem.with_suffix(".gv" if isinstance(graph, str) else ".graphml")
    if isinstance(graph, str):
        path.write_text(graph)
    else:
        nx.write_graphml(graph, path)
    return path


def draw(binary: Path, case: Case, stem: Path) -> Path:
    source = f"--example={case.make}" if isinstance(case.make, str) else saved(case.make(), stem)
    flags, picture = shlex.split(case.flags), stem.with_suffix(".png")
    if case.earlier:
        positions = stem.with_suffix(".tsv")
        call(binary, saved(case.earlier(), Path(f"{stem}-earlier")), *flags, "-o", positions)
        flags.append(f"--positions={positions}")
    call(binary, source, *flags, "-o", picture)
    return picture


def contact_sheet(pictures: list[Path]) -> Image.Image:
    rows = -(-len(pictures) // COLUMNS)
    sheet = Image.new("RGB", (COLUMNS * CELL, rows * (CELL + CAPTION)), "whitesmoke")
    for index, path in enumerate(pictures):
        left, top = index % COLUMNS * CELL, index // COLUMNS * (CELL + CAPTION)
        picture = ImageOps.contain(Image.open(path), (CELL - 4, CELL), Image.Resampling.LANCZOS)
        sheet.paste(picture, (left, top + CAPTION))
        font = ImageFont.load_default(CAPTION - 8)
        ImageDraw.Draw(sheet).text((left + 4, top + 4), path.stem, "black", font)
    return sheet


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("words", nargs="*", metavar="WORD")
    parser.add_argument("--folder", type=Path, default=ROOT / "target" / "awkward")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    names = [name for name in CASES if any(word in name for word in options.words or [""])]
    pictures = [draw(options.binary, CASES[name], options.folder / name) for name in names]
    for number, first in enumerate(range(0, len(pictures), COLUMNS * ROWS), 1):
        path = options.folder / f"sheet-{number}.png"
        contact_sheet(pictures[first : first + COLUMNS * ROWS]).save(path)
        print(path)


if __name__ == "__main__":
    main()
