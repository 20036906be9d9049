"""From an igraph.Graph, a sparse matrix or an array of edges to the core's list of edges."""

import itertools
import sys
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._values import Reals, Values, length_fault, reals, whole_number

# The series of python-igraph, and of the igraph in it, whose insides have been tested.
TESTED_SERIES = {("0.11", "0.10"), ("1.0", "1.0")}


class IgraphGraph(Protocol):
    """An igraph.Graph. python-igraph has no types of its own, and need not be installed."""

    vs: Any
    es: Any

    def vcount(self) -> int: ...
    def ecount(self) -> int: ...
    def is_directed(self) -> bool: ...
    def get_edgelist(self) -> list[tuple[int, int]]: ...


@dataclass(frozen=True)
class Source:
    edges: _core.EdgeList
    directed: bool
    graph: IgraphGraph | None = None
    weights: Values = None  # As igraph's modularity takes them.

    def of_vertices(self, name: str, values: object) -> object:
        return attribute(None if self.graph is None else self.graph.vs, name, values)


def knows_igraph() -> bool:
    igraph = sys.modules["igraph"]
    versions = (igraph.__version__, igraph.__igraph_version__)
    return tuple(".".join(each.split(".")[:2]) for each in versions) in TESTED_SERIES


def attribute(items: Any, name: str, values: object) -> object:  # noqa: ANN401
    """The values, or if they are a name, those of this attribute of `graph.vs` or `graph.es`."""
    if not isinstance(values, str):
        return values
    if items is None:
        raise TypeError(f"{name} is the name {values!r}, but only an igraph.Graph has attributes.")
    if values not in items.attribute_names():
        known = ", ".join(map(str, items.attribute_names())) or "none"
        raise ValueError(f"{name}: there is no such attribute as {values!r}. There are: {known}.")
    return list(items[values])


def edges_of_igraph(graph: IgraphGraph, threads: int) -> _core.EdgeList:
    if knows_igraph():
        capsule = getattr(graph, "__graph_as_capsule")()  # noqa: B009
        if edges := _core.EdgeList.of_igraph(capsule, graph.vcount(), graph.ecount(), threads):
            return edges
    pairs = graph.get_edgelist()
    ends = np.fromiter(itertools.chain.from_iterable(pairs), dtype=np.int64, count=2 * len(pairs))
    return _core.EdgeList.of_pairs(graph.vcount(), ends.reshape(-1, 2), threads)


def _weigh(edges: _core.EdgeList, weights: object) -> Reals | None:
    if weights is None:
        return None
    values = reals("weights", weights)
    if fault := length_fault("weights", values, edges.edge_count, "edges"):
        raise ValueError(fault)
    edges.weigh(values)
    return values


def _read_igraph(
    graph: IgraphGraph, weights: Values, directed: bool | None, threads: int
) -> Source:
    edges = edges_of_igraph(graph, threads)
    values = _weigh(edges, attribute(graph.es, "weights", weights))
    if directed and not graph.is_directed():
        raise ValueError("directed is True, but the graph is undirected.")
    return Source(
        edges,
        graph.is_directed() if directed is None else directed,
        graph,
        weights if isinstance(weights, str | list) else values,
    )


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


def _read_matrix(matrix: Any, directed: bool | None, threads: int, listed: bool) -> Source:  # noqa: ANN401
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"The matrix has the shape {matrix.shape}. It must be square.")
    if matrix.dtype.kind not in "biuf":
        raise TypeError(f"The matrix has the type {matrix.dtype}. It must hold real numbers.")
    rows = matrix.tocsr()
    if not directed and not listed and (graph := _symmetric_graph(rows, threads)):
        return Source(graph, False)
    # Repeated entries may be symmetric only in their sums.
    in_doubt = not directed and (listed or not rows.has_canonical_format)
    symmetric = in_doubt and (rows != rows.T).nnz == 0
    cells = rows.tocoo()
    kept = cells.row <= cells.col if symmetric else slice(None)
    ends = np.column_stack((cells.row[kept], cells.col[kept])).astype(np.int64, order="C")
    edges = _core.EdgeList.of_pairs(matrix.shape[0], ends, threads)
    values = cells.data[kept]
    _weigh(edges, None if np.all(values == 1) else values)
    return Source(edges, not symmetric if directed is None else directed)


def _edge_table(graph: object) -> NDArray[Any]:
    expected = (
        "The graph must be an igraph.Graph, a SciPy sparse matrix, or an array with a row "
        "(source, target) or (source, target, weight) for each edge."
    )
    if hasattr(graph, "adjacency"):
        raise TypeError(f"{expected} For NetworkX, pass networkx.to_scipy_sparse_array(graph).")
    try:
        table = np.asarray(graph)
    except ValueError:
        raise ValueError(f"{expected} Its rows differ in length.") from None
    if table.ndim == 0:
        raise TypeError(f"{expected} It is of the type {type(graph).__name__}.")
    if table.shape == (0,):
        return np.empty((0, 2), dtype=np.int64)
    if table.ndim != 2 or table.shape[1] not in (2, 3):
        advice = " For an adjacency matrix, pass scipy.sparse.csr_array(matrix)." * (
            table.shape == (len(table),) * 2
        )
        raise ValueError(f"{expected} It has the shape {table.shape}.{advice}")
    if table.dtype.kind not in "iuf":
        raise TypeError(f"The edges have the type {table.dtype}. Vertices must be numbers from 0.")
    return table


def _read_table(
    graph: object,
    weights: Values,
    directed: bool,
    vertices: int | None,
    threads: int,
    least_vertices: int,
) -> Source:
    table = _edge_table(graph)
    ends = table[:, :2]
    if ends.dtype.kind == "f" and not np.all(np.isfinite(ends) & (ends == np.floor(ends))):
        raise ValueError("An end of an edge is no whole number.")
    least, greatest = (int(ends.min()), int(ends.max())) if len(ends) else (0, -1)
    # Ids such as hashes would take all memory for vertices that do not exist.
    if least < 0 or greatest >= (20_000_000 + 2 * len(ends) if vertices is None else vertices):
        raise ValueError(
            f"An edge ends at vertex {least if least < 0 else greatest}. Vertices must be 0..n-1: "
            "renumber them, or give n as vertices."
        )
    edges = _core.EdgeList.of_pairs(
        max(greatest + 1, least_vertices) if vertices is None else vertices,
        np.ascontiguousarray(ends, dtype=np.int64),
        threads,
    )
    if table.shape[1] == 3 and weights is not None:
        raise ValueError("The edges have their weights in a third column, so weights must be None.")
    _weigh(edges, table[:, 2] if table.shape[1] == 3 else attribute(None, "weights", weights))
    return Source(edges, directed)


def read_graph(
    graph: object,
    weights: Values,
    directed: bool | None,
    vertices: int | None,
    threads: int,
    least_vertices: int = 0,
    listed: bool = False,
) -> Source:
    """With `listed` the source has each edge, as a tracker needs, and not just the graph."""
    threads = whole_number("threads", threads, 31)
    directed = None if directed is None else bool(directed)
    # Whoever has such a graph has imported its package.
    igraph = sys.modules.get("igraph")
    sparse = sys.modules.get("scipy.sparse")
    is_igraph = igraph is not None and isinstance(graph, igraph.Graph)
    if not is_igraph and not (sparse is not None and sparse.issparse(graph)):
        count = None if vertices is None else whole_number("vertices", vertices, 32)
        return _read_table(graph, weights, bool(directed), count, threads, least_vertices)
    if vertices is not None:
        raise ValueError("vertices is only for an array of edges.")
    if is_igraph:
        return _read_igraph(graph, weights, directed, threads)  # type: ignore[arg-type]
    if weights is not None:
        raise ValueError("The values of a matrix are its weights, so weights must be None.")
    return _read_matrix(graph, directed, threads, listed)
