"""Reads a SciPy sparse matrix, or a frame that is a matrix."""

from collections.abc import Sized
from typing import Any

import numpy as np

from . import _core
from ._columns import Table
from ._source import Reading, Source, Weighing, source_of, weigh
from ._values import Reals, listed, text_of
from ._vertices import Vertices, checked_names, order_by_name, two_sides_of

_SIDES = ("row", "column")
# So many rows tell whether a frame is a matrix.
_TOP_ROWS = 200


def _symmetric_graph(rows: Any, threads: int) -> _core.EdgeList | None:  # noqa: ANN401
    """The rows go straight into the core's, in the types that SciPy mostly has."""
    index = np.int32 if rows.indptr.dtype == rows.indices.dtype == np.int32 else np.int64
    value = np.float32 if index is np.int32 and rows.dtype == np.float32 else np.float64
    return _core.EdgeList.of_symmetric(
        np.require(rows.indptr, index, ["C", "A"]),
        np.require(rows.indices, index, ["C", "A"]),
        np.require(rows.data, value, ["C", "A"]),
        threads,
    )


def _summed(rows: Any) -> Any:  # noqa: ANN401
    """With one entry for a cell. The caller's matrix stays as it is."""
    if not rows.has_canonical_format:
        rows = rows.copy()
        rows.sum_duplicates()
    return rows


def _edges_of(rows: Any, reading: Reading) -> tuple[_core.EdgeList, bool]:  # noqa: ANN401
    """Also whether they are directed."""
    is_direct = not reading.directed and not reading.listed
    graph = _symmetric_graph(rows, reading.threads) if is_direct else None
    # The core adds repeated entries as SciPy does, unless they cancel, overflow or are Boolean.
    if graph and rows.dtype.itemsize >= 4 and not graph.has_negative_weights:
        return graph, False
    if not rows.has_canonical_format:
        return _edges_of(_summed(rows), reading)
    if graph:
        return graph, False
    symmetric = reading.listed and not reading.directed and (rows != rows.T).nnz == 0
    cells = rows.tocoo()
    kept = cells.row <= cells.col if symmetric else slice(None)
    ends = np.column_stack((cells.row[kept], cells.col[kept])).astype(np.int64, order="C")
    edges = _core.EdgeList.of_pairs(rows.shape[0], ends, reading.threads)
    values = cells.data[kept]
    weigh(edges, None if np.all(values == 1) else values)
    return edges, not symmetric if reading.directed is None else reading.directed


def _weighing(values: Any, reading: Reading) -> Weighing:  # noqa: ANN401
    if reading.weights is False or np.all(values == 1):
        return Weighing()
    return Weighing(values, "the cells")


def _read_two_sides(rows: Any, reading: Reading) -> Source:  # noqa: ANN401
    (first, second), names = rows.shape, reading.vertices
    if isinstance(names, list):
        vertices = two_sides_of((names[:first], names[first:]), _SIDES, bool(reading.two_sides))
    else:
        vertices = two_sides_of((list(range(first)), list(range(second))), _SIDES, True)
    cells = _summed(rows).tocoo()
    ends = np.column_stack((cells.row, cells.col.astype(np.int64) + first))
    return source_of(
        ends, vertices, _weighing(cells.data, reading), bool(reading.directed), reading.threads
    )


def read_sparse(matrix: Any, reading: Reading) -> Source:  # noqa: ANN401
    is_square = matrix.ndim == 2 and matrix.shape[0] == matrix.shape[1]
    if matrix.ndim != 2 or (reading.two_sides is False and not is_square):
        raise ValueError(
            f"The matrix has the shape {matrix.shape}. For one side it must be square."
        )
    if matrix.dtype.kind not in "biuf":
        raise TypeError(f"The matrix has the type {matrix.dtype}. It must hold real numbers.")
    if not isinstance(reading.weights, bool | None):
        raise ValueError(
            "The values of a matrix are its weights. To leave them out, pass weights=False."
        )
    has_two_sides = reading.two_sides or not is_square
    count, names = sum(matrix.shape) if has_two_sides else matrix.shape[0], reading.vertices
    if isinstance(names, int) or (names is not None and len(names) != count):
        columns = f", and then of its {matrix.shape[1]} columns" * has_two_sides
        raise ValueError(
            f"For a matrix, vertices must be the names of its {matrix.shape[0]} rows{columns}."
        )
    rows = matrix.tocsr()
    if reading.weights is False:
        rows = _summed(rows).astype(bool)
    if has_two_sides:
        return _read_two_sides(rows, reading)
    vertices = Vertices(count, names, order=order_by_name(names or []))
    if vertices.order is not None:
        rows = _summed(rows)[vertices.order][:, vertices.order]
    origin = None if rows.dtype.kind == "b" else "the cells"
    return Source(*_edges_of(rows, reading), vertices, weighing=Weighing(origin=origin))


def _cells(table: Table, first: int, rows: int | None = None) -> Reals | None:
    """The columns from the `first` on, if all hold numbers."""
    columns = []
    for place in range(first, len(table.header)):
        column = table.column(place, rows)
        try:
            if isinstance(column, list) and any(isinstance(each, Sized) for each in column):
                return None
            columns.append(np.asarray(column, np.float64))
        except (TypeError, ValueError, OverflowError):
            return None
    return np.column_stack(columns)


def _row_names(table: Table, rows: int | None = None) -> tuple[list[Any], object, int]:
    """Also what they are called, and the first column of cells.

    They are a first column of text, or else an index that does more than count the rows.
    """
    if isinstance(table.column(0, 1)[0], str):
        title = table.header[0]
        return listed(table.column(0, rows)), "" if title == "Unnamed: 0" else title, 1
    if (index := table.index) is None:
        return [], None, 0
    counts_rows = index[:_TOP_ROWS].tolist() == list(range(min(table.length, _TOP_ROWS)))
    # In a square frame whose columns are numbered too, both numbers name the same vertices.
    is_numbered_square = table.length == len(table.header) and not table.has_header
    if index.name is None and counts_rows and not is_numbered_square:
        return [], None, 0
    return index[:rows].tolist(), index.name, 0


def _matrix(table: Table, rows: int | None = None) -> _core.Matrix | None:
    names, title, first = _row_names(table, rows)
    if (cells := _cells(table, first, rows)) is None:
        return None
    columns = table.header[first:] if table.has_header or names else []
    return _core.Matrix.of(
        cells,
        [*map(text_of, names)],
        [*map(text_of, columns)],
        text_of(title),
        text_of(table.title),
    )


def read_dense(table: Table, reading: Reading) -> Source | None:
    """None unless the table is evidently a matrix."""
    is_settled = (reading.source, reading.target, reading.vertices) != (None, None, None)
    if (
        is_settled
        or reading.groups
        or not isinstance(reading.weights, bool | None)
        or min(table.length, len(table.header)) < 2
    ):
        return None
    top, first = _matrix(table, _TOP_ROWS), _row_names(table, 1)[2]
    if top is None or not top.is_evident(table.length == len(table.header) - first):
        return None
    if not table.is_frame:
        raise ValueError(
            "This looks like an adjacency matrix, but an array has an edge in each row. Pass "
            "scipy.sparse.csr_array(matrix), or for edges source=0 and target=1."
        )
    if (matrix := _matrix(table)) is None:
        raise ValueError("The frame is a matrix, but not all of its cells are numbers.")
    count, columns, has_two_sides, directed, ends, values = matrix.graph(
        reading.two_sides, bool(reading.directed), reading.weights is not None
    )
    rows, title, _ = _row_names(table)
    rows = (rows or (list(range(count)) if has_two_sides else table.header))[:count]
    names = (checked_names(rows), checked_names([table.header[first + at] for at in columns]))
    if has_two_sides:
        sides = (title, table.title) if title and table.title and title != table.title else _SIDES
        vertices = two_sides_of(
            names, sides, bool(reading.two_sides) or not set(names[0]).isdisjoint(names[1])
        )
    else:
        vertices = Vertices(
            count + len(columns), names[0] + names[1], order=order_by_name(names[0] + names[1])
        )
    directed = directed if reading.directed is None else reading.directed
    return source_of(
        ends.reshape(-1, 2), vertices, _weighing(values, reading), directed, reading.threads
    )
