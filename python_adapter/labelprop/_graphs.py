"""From any kind of graph to the core's list of edges."""

import itertools
import numbers
import sys
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from . import _core
from ._attributes import weights_among
from ._columns import table_of, with_index_as_columns
from ._edge_groups import with_layers
from ._matrices import read_dense, read_sparse
from ._networkx import read_networkx
from ._source import IgraphGraph, Reading, Source, weigh
from ._tables import read_table
from ._values import Weights, whole_number
from ._vertices import Vertices, checked_names

# The series of python-igraph, and of the igraph in it, whose insides have been tested.
TESTED_SERIES = {("0.11", "0.10"), ("1.0", "1.0")}

# The keyword arguments that are about the graph.
GRAPH_OPTIONS = ("directed", "vertices", "source", "target", "two_sides", "layers", "layer_shares")


def knows_igraph() -> bool:
    igraph = sys.modules["igraph"]
    versions = (igraph.__version__, igraph.__igraph_version__)
    return tuple(".".join(each.split(".")[:2]) for each in versions) in TESTED_SERIES


def edges_of_igraph(graph: IgraphGraph, threads: int) -> _core.EdgeList:
    if knows_igraph():
        capsule = getattr(graph, "__graph_as_capsule")()  # noqa: B009
        if edges := _core.EdgeList.of_igraph(capsule, graph.vcount(), graph.ecount(), threads):
            return edges
    pairs = graph.get_edgelist()
    ends = np.fromiter(itertools.chain.from_iterable(pairs), dtype=np.int64, count=2 * len(pairs))
    return _core.EdgeList.of_pairs(graph.vcount(), ends.reshape(-1, 2), threads)


def names_in_igraph(graph: IgraphGraph) -> list[Any] | None:
    return graph.vs["name"] if "name" in graph.vs.attribute_names() else None


def _attribute(items: Any, name: str, attribute: str) -> list[Any]:  # noqa: ANN401
    if attribute not in items.attribute_names():
        known = ", ".join(map(str, items.attribute_names())) or "none"
        raise ValueError(
            f"{name}: there is no such attribute as {attribute!r}. There are: {known}."
        )
    return list(items[attribute])


def _read_igraph(graph: Any, reading: Reading) -> Source:  # noqa: ANN401
    edges = edges_of_igraph(graph, reading.threads)
    weights = reading.weights if graph.ecount() > 0 else False
    weighing = weights_among(weights, graph.es.attribute_names, graph.es.__getitem__)
    values = weigh(edges, weighing.values)
    return Source(
        edges,
        reading.is_directed(graph.is_directed()),
        Vertices(graph.vcount(), names_in_igraph(graph), True, partial(_attribute, graph.vs)),
        values,
        weighing,
        graph,
        edge_attribute=partial(_attribute, graph.es),
    )


def _is_graph_of(package: str, graph: object) -> bool:
    """Whoever has such a graph has imported its package."""
    return isinstance(graph, getattr(sys.modules.get(package), "Graph", ()))


def _read(graph: object, reading: Reading) -> Source:
    is_igraph, sparse = _is_graph_of("igraph", graph), sys.modules.get("scipy.sparse")
    is_matrix = sparse is not None and sparse.issparse(graph)
    by_name = replace(reading, weights="weight") if reading.weights is True else reading
    if not (is_igraph or is_matrix or _is_graph_of("networkx", graph)):
        table = table_of(with_index_as_columns(graph))
        return read_dense(table, reading) or read_table(table, by_name)
    if reading.source is not None or reading.target is not None:
        raise ValueError("source and target are only for a table of edges.")
    if is_matrix:
        return read_sparse(graph, reading)
    if reading.vertices is not None or reading.two_sides:
        raise ValueError("vertices and two_sides are only for a table of edges or a matrix.")
    return _read_igraph(graph, by_name) if is_igraph else read_networkx(graph, by_name)


def read_graph(
    graph: object,
    weights: Weights,
    threads: int,
    options: Mapping[str, object],
    least_vertices: int = 0,
    listed: bool = False,
    has_ids: bool = False,
    slices: object = None,
) -> Source:
    """It takes the `GRAPH_OPTIONS` from `options`."""
    _core.prepare_to_throw()
    directed, vertices, source, target, two_sides, layers, shares = map(options.get, GRAPH_OPTIONS)
    known: int | list[Any] | None = None
    if isinstance(vertices, numbers.Number):
        known = whole_number("vertices", vertices, 32)
    elif vertices is not None:
        known = checked_names(vertices)
    reading = Reading(
        weights,
        None if directed is None else bool(directed),
        known,
        source,
        target,
        None if two_sides is None else bool(two_sides),
        whole_number("threads", threads, 31),
        least_vertices,
        listed,
        has_ids,
        tuple(each for each in (("slices", slices), ("layers", layers)) if each[1] is not None),
    )
    found = _read(graph, reading)
    if (
        weights is None
        and found.weights is not None
        and found.weights.size > 0
        and not found.weights.any()
    ):
        raise ValueError(
            "All weights are 0, so no edge counts. To ignore them, pass weights=False."
        )
    if layers is None and shares is not None:
        raise ValueError("layer_shares needs layers.")
    return found if layers is None else with_layers(found, layers, shares)
