"""The one form into which every kind of graph is read."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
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


@dataclass
class Request:
    """What the caller says about reading the graph."""

    weight: object = USUAL_WEIGHT
    source: object = None
    target: object = None
    nodes: object = None
    vertex_count: int | None = None
    # The command's flags for reading tables and files.
    flags: tuple[str, ...] = ()
    # The edge attributes that are needed besides the weight; None for all.
    edge_attributes: tuple[str, ...] | None = ()
    # `layout` has always taken a table of two integer columns for an array of edges, and passed
    # over a weight that the graph lacks.
    is_lenient: bool = False
    # Takes the progress of the native readers.
    show: Show = None


@dataclass
class Edges:
    """A graph on the vertices 0 to `vertex_count` - 1."""

    vertex_count: int
    ends: NDArray[np.integer[Any]]
    weights: Floats | None
    # What the caller calls each vertex, unless that is its number.
    nodes: Sequence[Hashable] | None = None
    is_directed: bool = False
    # Only pictures need these, so they are read on demand.
    vertex_attributes: Callable[[], Columns] = dict
    edge_attributes: Callable[[], Columns] = dict
    # A table or a file as the native readers left it, attributes included.
    network: _native.Network | None = None
    # Whether it is a table of just two columns, with nothing said about them.
    is_bare_table: bool = False
    warnings: list[str] = field(default_factory=list)
    # Puts one row for each vertex, with these column names, into the caller's kind of container.
    # By default that is a dict if the vertices have names, and otherwise the array itself.
    container: Callable[[NDArray[Any], list[str]], Any] | None = None

    @cached_property
    def numbering(self) -> dict[Hashable, int] | None:
        return None if self.nodes is None else {node: at for at, node in enumerate(self.nodes)}

    def flat_ends(self) -> NDArray[np.uint32]:
        return self.ends.astype(np.uint32, order="C", copy=False).ravel()

    def answer(self, rows: NDArray[Any], columns: list[str]) -> Any:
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


def columns_of(records: Sequence[Mapping[Any, object]]) -> Columns:
    """Turns a dict of attributes for each object into a list of values for each attribute."""
    names = dict.fromkeys(name for record in records for name in record)
    return {name: [record.get(name) for record in records] for name in names}
