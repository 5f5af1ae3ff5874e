"""The one form into which every kind of graph is read."""

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hexfdp import _native
from hexfdp._progress import Show

Floats = NDArray[np.float64]
# For each attribute, a value for every vertex or edge in turn; None where there is none.
Columns = Mapping[Any, Iterable[object]]


class UsualWeight(str):
    """The default of `weight`, which can be told from the same text given by the caller."""


USUAL_WEIGHT = UsualWeight("weight")


def is_named(weight: object) -> bool:
    """Whether the caller has named the column or attribute with the weights."""
    return isinstance(weight, str) and not isinstance(weight, UsualWeight)


@dataclass
class Request:
    """What the caller says about reading the graph."""

    settings: _native.Settings
    weight: object = USUAL_WEIGHT
    source: object = None
    target: object = None
    nodes: object = None
    vertex_count: int | None = None
    bipartite: bool = False
    merge: bool = False
    # For compatibility, `layout` takes a table of two integer columns for an array of edges, and
    # passes over a weight that the graph lacks.
    is_lenient: bool = False
    # Takes the progress of the native readers.
    show: Show = None


@dataclass
class Edges:
    """A graph on the vertices 0 to `vertex_count` - 1."""

    vertex_count: int
    # Both are unset if `network` has them.
    ends: NDArray[np.integer[Any]] = field(default_factory=lambda: np.empty((0, 2), np.uint32))
    weights: Floats | None = None
    # Whether the weights are bare numbers, which the graph does not call weights.
    has_bare_numbers: bool = field(default=False, kw_only=True)
    # Whether the edges are the cells of a matrix, sorted by row and then by column.
    is_matrix: bool = field(default=False, kw_only=True)
    # In place of weights.
    lengths: Floats | None = field(default=None, kw_only=True)
    # What the caller calls each vertex, unless that is its number.
    nodes: Sequence[Hashable] | None = None
    is_directed: bool = False
    # These are read on demand. That for edges takes the names that are needed, or None for all.
    vertex_attributes: Callable[[], Columns] = dict
    edge_attributes: Callable[[Collection[str] | None], Columns] = lambda _: {}
    # A table or a file as the native readers left it, attributes included.
    network: _native.Network | None = None
    # If `nodes` follows a table of vertices: the number of each in `network`.
    order: NDArray[np.uint32] | None = None
    # If that table is one of pandas: its titles, and a Series with the id in each of its rows.
    vertex_rows: tuple[list[Hashable], Any] | None = None
    # If the edges came from a pandas table: its index.
    row_index: Any = None
    # The files or folders that it was read from.
    paths: list[str] = field(default_factory=list)
    # Whether it is a table of just two columns, with nothing said about them.
    is_bare_table: bool = False
    warnings: list[str] = field(default_factory=list)
    # Puts one row for each vertex, with these column names, into the caller's kind of container.
    # By default that is a dict if the vertices have names, and otherwise the array itself.
    container: Callable[[NDArray[Any], list[str]], Any] | None = None

    @cached_property
    def numbering(self) -> dict[Hashable, int] | None:
        return None if self.nodes is None else {node: at for at, node in enumerate(self.nodes)}

    def inward(self, rows: NDArray[Any]) -> NDArray[Any]:
        """One row for each vertex, from the caller's order into that of the network."""
        return rows if self.order is None else rows[np.argsort(self.order)]

    def answer(self, rows: NDArray[Any], columns: list[str]) -> Any:
        """The network's rows, in the caller's order and container."""
        rows = rows if self.order is None else rows[self.order]
        if self.container is not None:
            return self.container(rows, columns)
        if self.nodes is None:
            return rows
        return dict(zip(self.nodes, rows.tolist() if rows.ndim == 1 else rows, strict=True))


def numbers(name: str, values: object) -> Floats:
    """`values` as an array of real numbers, or an error that names the argument."""
    try:
        if np.iscomplexobj(values := np.asarray(values)):
            raise TypeError("found complex ones")
        return np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind(f"{name} must be real numbers: {error}") from None


def flat(array: Floats | None) -> Floats | None:
    """As the native code takes it."""
    return None if array is None else np.require(array, requirements=["C", "A"]).ravel()


def attribute_weights(values: Iterable[object], name: object) -> Floats:
    """Edges without the attribute weigh 1."""
    filled = [1.0 if value is None else value for value in values]
    weights = numbers(f"the values of the edge attribute {name!r}", filled)
    if weights.ndim != 1:
        raise ValueError(f"the edge attribute {name!r} must be one number for each edge")
    return weights


def per_edge(weight: object, count: int) -> Floats | None:
    if isinstance(weight, str | None):
        return None
    weights = numbers("weight", weight)
    if weights.shape != (count,):
        raise ValueError(
            f"weight must have one number for each of {count} edges, not shape {weights.shape}"
        )
    return weights


def columns_of(
    records: Sequence[Mapping[Any, object]], wanted: Collection[str] | None = None
) -> Columns:
    """Turns a dict of attributes for each object into a list of values for each attribute."""
    if wanted is None:
        names = list(dict.fromkeys(name for record in records for name in record))
    else:
        names = [name for name in wanted if any(name in record for record in records)]
    return {name: [record.get(name) for record in records] for name in names}
