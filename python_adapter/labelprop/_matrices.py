"""Reads a SciPy sparse matrix."""

from typing import Any

import numpy as np

from . import _core
from ._source import Reading, Source, weigh
from ._vertices import Vertices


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
    if graph and rows.dtype.itemsize >= 4 and rows.data.min(initial=0) >= 0:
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


def read_matrix(matrix: Any, reading: Reading) -> Source:  # noqa: ANN401
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"The matrix has the shape {matrix.shape}. It must be square.")
    if matrix.dtype.kind not in "biuf":
        raise TypeError(f"The matrix has the type {matrix.dtype}. It must hold real numbers.")
    if reading.weights is not None and reading.weights is not False:
        raise ValueError(
            "The values of a matrix are its weights, so weights must be None or False."
        )
    count, names = matrix.shape[0], reading.vertices
    if isinstance(names, int) or (names is not None and len(names) != count):
        raise ValueError(f"For a matrix, vertices must be the names of its {count} rows.")
    rows = matrix.tocsr()
    if reading.weights is False:
        rows = _summed(rows).astype(bool)
    return Source(*_edges_of(rows, reading), Vertices(count, names))
