"""The drop-in for python-igraph's `Graph.community_label_propagation`."""

import sys
import warnings
from dataclasses import replace

import numpy as np

from . import _core
from ._graphs import edges_of_igraph
from ._igraph_rules import draw_seed, numbers_in, refusal
from ._request import MODES, Request
from ._results import VertexClustering
from ._source import IgraphGraph
from ._values import (
    Integers,
    Reals,
    Values,
    flags,
    labels,
    length_fault,
    reals,
)


def _initial_labels(graph: IgraphGraph, initial: Values) -> Integers:
    values = numbers_in(graph.vs, "initial", initial)
    try:
        return labels("initial", values)
    except ValueError:
        if isinstance(values, list | tuple) and all(isinstance(each, int) for each in values):
            raise OverflowError("An initial label does not fit 64 bits.") from None
        raise


def _check(graph: IgraphGraph, weights: Reals | None, request: Request) -> None:
    if fault := (
        length_fault("weights", weights, graph.ecount(), "edges")
        or length_fault("initial", request.initial, graph.vcount(), "vertices")
        or length_fault("fixed", request.fixed, graph.vcount(), "vertices")
    ):
        raise refusal(fault)
    if weights is not None:
        bad = np.isnan(weights) if request.variant.startswith("correlation") else ~(weights >= 0)
        if bad.any():
            edge = bad.argmax()
            raise refusal(
                f"Edge {edge} has the weight {weights[edge]}. Weights must not be NaN, or "
                "negative except for the variant correlation."
            )
    if request.initial is not None and request.initial.max(initial=-1) >= graph.vcount():
        vertex = request.initial.argmax()
        raise refusal(
            f"Vertex {vertex} has the initial label {request.initial[vertex]}. Labels must be "
            "below the number of vertices."
        )


def _warn(message: str) -> None:
    warnings.warn(message, RuntimeWarning, stacklevel=4)


def propagate(
    graph: IgraphGraph, weights: Values, initial: Values, fixed: Values, variant: str, threads: int
) -> VertexClustering:
    held = (
        None
        if fixed is None
        else flags("fixed", graph.vs[fixed] if isinstance(fixed, str) else fixed)
    )
    values = None if weights is None else reals("weights", numbers_in(graph.es, "weights", weights))
    request = Request(
        variant=variant,
        initial=None if initial is None else _initial_labels(graph, initial),
        fixed=held,
        seed=draw_seed(),
        mode=MODES.index("out" if graph.is_directed() else "all"),
        threads=threads,
        flood_unreached=True,
    )
    _check(graph, values, request)
    if held is not None and request.initial is None:
        _warn("The fixed vertices are ignored, since there are no initial labels.")
        request = replace(request, fixed=None)
    elif held is not None and request.initial is not None and np.any(held & (request.initial < 0)):
        _warn("Fixed vertices that are unlabeled are treated as not fixed.")
    edges = edges_of_igraph(graph, threads)
    if values is not None:
        edges.weigh(np.nan_to_num(values))  # An infinite weight stands for the greatest finite one.
    membership, (_, (_, converged, rounds, *_), _) = _core.detect(edges, request)
    if not converged:
        _warn(f"Label propagation had not converged after {rounds} rounds.")
    from ._igraph import clustering

    return clustering(
        sys.modules["igraph"].VertexClustering, graph, membership, {"weights": weights}
    )
