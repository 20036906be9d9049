"""The drop-ins for python-igraph's `Graph.community_leiden` and `Graph.community_multilevel`."""

import operator
import sys
import warnings
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from . import _core
from ._graphs import edges_of_igraph
from ._igraph_rules import draw_seed, numbers_in, refusal
from ._request import Request
from ._results import VertexClustering
from ._source import IgraphGraph
from ._values import Integers, Reals, Values, length_fault, reals

# More iterations than this are run until nothing changes.
_MOST_CYCLES = 1000
_HIGHEST_RESOLUTION = 1e300


def _values(items: object, name: str, given: Values, count: int, of: str) -> Reals | None:
    if given is None:
        return None
    values = reals(name, numbers_in(items, name, given))
    if fault := length_fault(name, values, count, of):
        raise refusal(fault)
    if not np.isfinite(values).all():
        raise refusal(f"{name} has {values[~np.isfinite(values)][0]}. It must be finite.")
    return values


def _refuse_negative(name: str, values: Reals | None) -> None:
    if values is not None and values.min(initial=0) < 0:
        raise refusal(f"{name} has {values.min()}. It must not be negative.")


def _real(name: str, value: object) -> float:
    if isinstance(value, str | bytes):
        raise TypeError(f"{name} is {value!r:.60}. It must be a number.")
    return float(value)  # type: ignore[arg-type]


def _request(variant: str, resolution: float, threads: int, further: str = "") -> Request:
    """Under a resolution that is not a number igraph moves no vertex, as under the highest."""
    searched = max(resolution, 0) if resolution <= _HIGHEST_RESOLUTION else _HIGHEST_RESOLUTION
    return Request(
        f"{variant}:resolution={searched}{further}", draw_seed(), threads=threads, max_rounds=2**62
    )


def _edges(graph: IgraphGraph, weights: Reals | None, threads: int) -> _core.EdgeList:
    edges = edges_of_igraph(graph, threads)
    if weights is not None:
        edges.weigh(weights)
    return edges


def _total(graph: IgraphGraph, weights: Reals | None) -> float:
    return float(graph.ecount() if weights is None else weights.sum())


def _divided(dividend: float, divisor: float) -> float:
    """As in C, where a divisor of 0 is no error."""
    with np.errstate(all="ignore"):
        return float(np.float64(dividend) / divisor)


def _clustering(
    graph: IgraphGraph, membership: Integers, scoring: dict[str, object], **attributes: object
) -> VertexClustering:
    from ._igraph import clustering

    return clustering(
        sys.modules["igraph"].VertexClustering, graph, membership, scoring, **attributes
    )


def louvain(
    graph: IgraphGraph, weights: Values, return_levels: object, resolution: float, threads: int
) -> VertexClustering | list[VertexClustering]:
    if graph.is_directed():
        raise ValueError("The graph is directed. community_multilevel takes only undirected ones.")
    if _real("resolution", resolution) < 0:
        raise refusal(f"resolution is {resolution}. It must not be negative.")
    values = _values(graph.es, "weights", weights, graph.ecount(), "edges")
    _refuse_negative("weights", values)
    edges = _edges(graph, values, threads)
    request = _request("multilevel", float(resolution), threads)
    scoring: dict[str, object] = {"weights": weights, "resolution": resolution}
    if not return_levels:
        return _clustering(graph, _core.detect(edges, request)[0], scoring)
    # If no vertices have merged, igraph gives no level.
    return [
        _clustering(graph, level, scoring, _modularity=modularity, _modularity_dirty=False)
        for level, modularity in _core.detect_levels(edges, False, request)[2]
        if level.max(initial=-1) + 1 < len(level)
    ]


@dataclass(frozen=True)
class Leiden:
    """The arguments of `community_leiden`, in their order and with their defaults."""

    objective_function: str = "CPM"
    weights: Values = None
    resolution: float = 1.0
    beta: float = 0.01
    initial_membership: Values = None
    n_iterations: int = 2
    node_weights: Values = None
    node_in_weights: Values = None
    resolution_parameter: float | None = None
    """The earlier name of `resolution`."""


def _start(graph: IgraphGraph, given: Values) -> Integers | None:
    if given is None:
        return None
    values: Any = numbers_in(graph.vs, "initial_membership", given)
    start = np.array(
        [int(each) if isinstance(each, float) else operator.index(each) for each in values],
        np.int64,
    )
    if fault := length_fault("initial_membership", start, graph.vcount(), "vertices"):
        raise refusal(fault)
    return start


def _vertex_weights(
    graph: IgraphGraph, given: Leiden, weights: Reals | None
) -> tuple[Reals, Reals]:
    """Those out and in. For modularity, python-igraph takes the out-strength for both."""
    count = graph.vcount()
    out = _values(graph.vs, "node_weights", given.node_weights, count, "vertices")
    into = _values(graph.vs, "node_in_weights", given.node_in_weights, count, "vertices")
    if into is not None and not graph.is_directed():
        raise refusal("The graph is undirected, so it takes no node_in_weights.")
    if out is None and given.objective_function == "modularity":
        listed = None if weights is None else weights.tolist()
        out = np.array(graph.strength(mode="out", loops=False, weights=listed), np.float64)
    _refuse_negative("node_weights", out)
    _refuse_negative("node_in_weights", into)
    return np.ones(count) if out is None else out, np.empty(0) if into is None else into


def leiden(graph: IgraphGraph, given: Leiden, threads: int) -> VertexClustering:
    if given.objective_function.lower() not in ("cpm", "modularity"):
        raise ValueError(
            f"objective_function is {given.objective_function!r}. It must be 'CPM' or 'modularity'."
        )
    if given.resolution_parameter is not None:
        warnings.warn("resolution_parameter is now resolution.", DeprecationWarning, stacklevel=3)
        given = replace(given, resolution=given.resolution_parameter)
    _real("beta", given.beta)
    iterations = operator.index(given.n_iterations)
    weights = _values(graph.es, "weights", given.weights, graph.ecount(), "edges")
    out, into = _vertex_weights(graph, given, weights)
    start = _start(graph, given.initial_membership)

    # In a directed graph, a pair of vertices has room for two edges.
    price = _real("resolution", given.resolution) * (1 + graph.is_directed())
    if given.objective_function == "modularity":
        price = _divided(price, out.sum())
    edges = _edges(graph, weights, threads)
    membership = np.arange(graph.vcount()) if start is None else start
    if iterations != 0:
        # Without a start, the search that comes before the cycles stands for the first iteration.
        cycles = max(iterations - (start is None), 1) if 0 < iterations <= _MOST_CYCLES else -1
        request = replace(
            _request("correlation", price, threads, f",cycles={cycles}"),
            initial=None if start is None else np.unique(start, return_inverse=True)[1],
            vertex_weights=out,
            vertex_in_weights=into,
        )
        membership = _core.detect(edges, request)[0]
    value = _core.potts_objective(edges, membership, threads, price, out, into)
    scoring: dict[str, object] = {"resolution": given.resolution}
    if given.weights is not None:
        scoring["weights"] = given.weights
    return _clustering(graph, membership, scoring, quality=_divided(value, _total(graph, weights)))
