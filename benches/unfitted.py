"""Write four networks with known groups, on which none of hexfdp's constants was fitted.

    python benches/unfitted.py FOLDER
    python benches/race.py --focus auto --peer tsne --peer umap --groups FOLDER FOLDER/*.txt

Each is the largest component, as NAME.txt with its groups in NAME.csv. Needs Debian, with its
packages dataset-fashion-mnist and wordnet-base.
"""

import argparse
import gzip
import re
import subprocess
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import scanpy
from scipy.spatial import KDTree

NEAREST = 15

# The edges, and each vertex's group.
Network = tuple[list[tuple[Any, Any]], Mapping[Any, object]]


def nearest_neighbours(points: Any, groups: Any) -> Network:
    nearest = KDTree(points).query(points, k=range(2, NEAREST + 2))[1]
    edges = [(vertex, other) for vertex, row in enumerate(nearest.tolist()) for other in row]
    return edges, dict(enumerate(groups))


def fashion() -> Network:
    """Fashion-MNIST's test images (Xiao, Rasul and Vollgraf), on 50 principal axes."""

    def read(name: str, header: int) -> Any:
        packed = Path(f"/usr/share/datasets/fashion-mnist/t10k-{name}-ubyte.gz").read_bytes()
        return np.frombuffer(gzip.decompress(packed), np.uint8, offset=header)

    images = read("images-idx3", 16).reshape(-1, 28 * 28).astype(float)
    images -= images.mean(axis=0)
    axes = np.linalg.eigh(images.T @ images)[1][:, -50:]
    return nearest_neighbours(images @ axes, read("labels-idx1", 8))


def blood_cells() -> Network:
    """The 700 cells that scanpy ships of 10x Genomics' PBMC 68k, with their types."""
    cells = scanpy.datasets.pbmc68k_reduced()
    return nearest_neighbours(cells.obsm["X_pca"], cells.obs["bulk_labels"].cat.codes)


def debian() -> Network:
    """The dependencies among Debian's packages, with their sections."""
    edges, sections = [], {}
    for record in subprocess.check_output(["apt-cache", "dumpavail"], text=True).split("\n\n"):
        fields = dict(re.findall(r"^(Package|Section|Depends): (.*)", record, re.MULTILINE))
        if "Section" in fields:
            sections[fields["Package"]] = fields["Section"]
            needed = re.findall(r"(?:^|, )([^ ,:]+)", fields.get("Depends", ""))
            edges += [(fields["Package"], other) for other in needed]
    return edges, sections


def wordnet() -> Network:
    """The pointers among the nouns of Princeton's WordNet, with their lexicographer files."""
    edges, files = [], {}
    for line in Path("/usr/share/wordnet/data.noun").read_text().splitlines():
        if not line.startswith(" "):
            meaning, files[line[:8]] = line[:8], line[9:11]
            edges += [(meaning, other) for other in re.findall(r" (\d{8}) n [0-9a-f]{4}", line)]
    return edges, files


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", metavar="FOLDER", type=Path)
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    for make in (blood_cells, fashion, debian, wordnet):
        edges, groups = make()
        graph = nx.Graph((a, b) for a, b in edges if a != b and b in groups)
        largest = sorted(max(nx.connected_components(graph), key=len))
        number = {name: index for index, name in enumerate(largest)}
        ends = [(number[a], number[b]) for a, b in graph.edges if a in number]
        stem = folder / make.__name__.replace("_", "-")
        np.savetxt(stem.with_suffix(".txt"), ends, "%d")
        rows = (f"{index},{groups[name]}\n" for name, index in number.items())
        stem.with_suffix(".csv").write_text("id,group\n" + "".join(rows))
        print(f"{stem.name}: {len(number)} vertices, {len(ends)} edges")


if __name__ == "__main__":
    main()
