"""What differs between the tables of pandas, polars and Arrow."""

import contextlib
import sys
from collections.abc import Collection, Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hexfdp import _native

# In the `attrs` of a pandas table that was returned, and so of its columns.
ANSWER_MARK = "hexfdp.rows"


def library(value: object) -> str:
    """The package of the value's class, or of the class that it extends."""
    packages = [kind.__module__.partition(".")[0] for kind in type(value).__mro__]
    return next((name for name in packages if name in ("pandas", "polars", "pyarrow")), "")


def is_table(value: object) -> bool:
    if library(value):
        is_column = type(value).__name__ in ("Series", "ChunkedArray")
        return not is_column and hasattr(type(value), "columns")
    return hasattr(value, "__arrow_c_stream__")


def plain(table: Any) -> Any:
    """As one of the three libraries' own tables, with all its data in columns."""
    if library(table) == "pandas":
        # As in a file, such ids have no title. They matter only beside their parents.
        has_ids = table.index.names == [None] and table.index.dtype.kind not in "iu"
        if has_ids and any("parent" in str(title).lower() for title in table.columns):
            return table.assign(__index_level_0__=table.index).reset_index(drop=True)
        is_data = any(name is not None for name in table.index.names)
        is_data = is_data and not set(table.index.names) & set(table.columns)
        return table.reset_index(drop=not is_data)
    if library(table) == "polars":
        return table.collect() if hasattr(table, "collect") else table
    if library(table) == "pyarrow":
        return table
    import pyarrow

    return pyarrow.table(table)


def titles(table: Any) -> list[Hashable]:
    return list(table.column_names if library(table) == "pyarrow" else table.columns)


def column(table: Any, name: str) -> list[Any] | None:
    """The values of a column, if `table` is a table that has it."""
    if not is_table(table) or name not in titles(table):
        return None
    return _values(table[name])


def stream(table: Any, needed: Collection[int] | None = None) -> Any:
    """As Arrow takes it, with Python's own objects as their text. None if it has to go as CSV.

    pandas converts every column that it hands over, so those that are not `needed` are left empty.
    """
    if library(table) == "polars":
        polars = sys.modules["polars"]
        objects = [cells for cells in table if cells.dtype == polars.Object]
        return table.with_columns(polars.Series(it.name, _texts(it), str) for it in objects)
    if library(table) != "pandas":
        return table
    with contextlib.suppress(ImportError, TypeError, ValueError, NotImplementedError):
        import pyarrow

        def converted(at: int) -> Any:
            if needed is not None and at not in needed:
                return pyarrow.nulls(len(table))
            cells = table.iloc[:, at]
            if _holds_objects(cells):
                return pyarrow.array(_texts(cells), pyarrow.string())
            return pyarrow.array(cells, from_pandas=True)

        arrays = [converted(at) for at in range(table.shape[1])]
        return pyarrow.Table.from_arrays(arrays, [str(title) for title in table.columns])
    return None


def as_csv(table: Any) -> tuple[str, bytes]:
    return ("the table.csv", table.to_csv(index=False).encode())


def ids(names: list[str], sources: list[tuple[Any, int]]) -> Any:
    """The values that the names were made from, in the columns of these tables.

    They are an array if they are numbers, and otherwise a list.
    """
    columns = [(table, _cells(table, at)) for table, at in sources if len(table)]
    kinds = [_number_type(cells) for _, cells in columns]
    if kinds and all(kind is not None for kind in kinds):
        # A column of integers that has gaps may have become one of floats.
        whole = np.uint64 if any(kind == np.uint64 for kind in kinds) else np.int64
        floats = [kind for kind in kinds if kind is not None and kind.kind == "f"]
        for kind in [whole, np.float64] if len(floats) < len(kinds) else [np.result_type(*floats)]:
            with contextlib.suppress(ValueError, OverflowError):
                return np.array(names, dtype=kind)
    values: dict[str, Any] = {}
    for table, cells in reversed(columns):
        values |= _by_name(table, cells)
    return [values.get(name, name) for name in names] if values else names


def like(table: Any, vertices: Any, rows: NDArray[Any], columns: list[str]) -> Any:
    """A table of the same kind, with the column `id` and then these `columns`."""
    cells = rows.reshape(len(rows), len(columns)).T
    data = {"id": vertices, **dict(zip(columns, map(np.ascontiguousarray, cells), strict=True))}
    if library(table) == "pandas":
        answer = sys.modules["pandas"].DataFrame(data)
        answer.attrs[ANSWER_MARK] = True
        return answer
    if isinstance(vertices, list) and len(set(map(type, vertices))) > 1:
        # Their columns hold one type.
        data["id"] = list(map(str, vertices))
    if library(table) == "pyarrow":
        return type(table).from_pydict(data)
    return sys.modules["polars"].DataFrame(data)


def _cells(table: Any, at: int) -> Any:
    if library(table) == "pandas":
        return table.iloc[:, at]
    if library(table) == "polars":
        return table.to_series(at)
    # The column after the last is an index that pandas left in the metadata.
    return table.column(at) if at < table.num_columns else sys.modules["pyarrow"].array([0])


def _values(cells: Any) -> list[Any]:
    return list(cells.to_pylist() if library(cells) == "pyarrow" else cells.to_list())


def _first(cells: Any) -> Any:
    """The first value that is not missing, as a column of its own."""
    method = {"pandas": "dropna", "polars": "drop_nulls", "pyarrow": "drop_null"}[library(cells)]

    def head(part: Any) -> Any:
        return part.iloc[:1] if library(cells) == "pandas" else part[:1]

    first = getattr(head(cells), method)()
    return first if len(first) else head(getattr(cells, method)())


def _number_type(cells: Any) -> np.dtype[Any] | None:
    """None if a column does not hold numbers."""
    if library(cells) == "pandas" and _holds_objects(cells):
        return None
    first = np.asarray(_first(cells))
    return first.dtype if first.dtype.kind in "iuf" and first.ndim == 1 else None


def _holds_objects(cells: Any) -> bool:
    """Whether a pandas column has values of Python's own, which Arrow would change or refuse."""
    values = cells.cat.categories if cells.dtype == "category" else cells
    infer = sys.modules["pandas"].api.types.infer_dtype
    return values.dtype == object and infer(values, skipna=True) not in ("string", "empty")


def _texts(cells: Any) -> list[str | None]:
    gaps = cells.isna() if library(cells) == "pandas" else cells.is_null()
    return [None if is_gap else str(cell) for cell, is_gap in zip(cells, gaps, strict=True)]


def _by_name(table: Any, cells: Any) -> dict[str, Any]:
    """Each value of a column by the name that it gives a vertex; nothing if they are text."""
    is_pandas = library(table) == "pandas"
    has_objects = (
        _holds_objects(cells) if is_pandas else str(getattr(cells, "dtype", "")) == "Object"
    )
    if not has_objects and all(isinstance(value, str) for value in _values(_first(cells))):
        return {}
    values = _values(cells)
    if library(table) == "pyarrow":
        alone = sys.modules["pyarrow"].table({"cells": cells})
    else:
        alone = None if has_objects else stream(cells.to_frame())
    names = map(str, values) if alone is None else _native.names_of(alone)
    by_name = dict(zip(names, values, strict=True))
    return {name: _hashable(value) for name, value in by_name.items() if value is not None}


def _hashable(value: Any) -> Any:
    """A list as a tuple. What cannot be a dict's key even so is its text."""
    value = tuple(map(_hashable, value)) if isinstance(value, list) else value
    return value if isinstance(value, Hashable) else str(value)


def aligned(column: Any, index: Any) -> Any:
    """A column of a pandas table that was sorted or filtered since still belongs to its rows."""
    if index is None or not hasattr(column, "reindex"):
        return column
    is_shuffled = column.index.is_unique and index.is_unique and index.isin(column.index).all()
    return column.reindex(index) if is_shuffled else column
