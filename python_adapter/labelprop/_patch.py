"""The drop-in for python-igraph's `Graph.community_label_propagation`."""

import functools
import importlib
import sys
import warnings
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from . import _core
from ._graphs import edges_of_igraph
from ._request import MODES, Request
from ._results import VertexClustering
from ._source import IgraphGraph
from ._values import (
    Integers,
    Reals,
    Values,
    flags,
    is_sequence,
    labels,
    length_fault,
    reals,
    variant_text,
    whole_number,
)


def _refusal(message: str) -> Exception:
    """What python-igraph raises for all that its C library refuses."""
    error: Exception = sys.modules["igraph"].InternalError(message)
    return error


def _numbers(items: Any, name: str, values: Values) -> object:  # noqa: ANN401
    """Resolves the name of an attribute, and refuses what python-igraph does."""
    if not isinstance(values, str):
        if not is_sequence(values):
            raise TypeError(f"{name} must be a sequence, or the name of an attribute.")
        return values
    if values not in items.attribute_names():
        raise _refusal(f"{name} is {values!r}, but there is no such attribute.")
    listed = items[values]
    if listed and all(isinstance(each, bool) for each in listed):
        raise ValueError(f"The attribute {values!r} is Boolean. It must hold numbers.")
    return reals(values, listed)


def _initial_labels(graph: IgraphGraph, initial: Values) -> Integers:
    values = _numbers(graph.vs, "initial", initial)
    try:
        return labels("initial", values)
    except ValueError:
        if isinstance(values, list | tuple) and all(isinstance(each, int) for each in values):
            raise OverflowError("An initial label does not fit 64 bits.") from None
        raise


def _draw_seed() -> int:
    """From igraph's generator, which is Python's `random` unless the program has set another."""
    igraph = sys.modules["igraph"]
    x, y = igraph.GraphBase.layout_random(igraph.Graph(1))[0]
    return int((x + 1) * 2**30) << 32 | int((y + 1) * 2**30)


def _check(graph: IgraphGraph, weights: Reals | None, request: Request) -> None:
    if fault := (
        length_fault("weights", weights, graph.ecount(), "edges")
        or length_fault("initial", request.initial, graph.vcount(), "vertices")
        or length_fault("fixed", request.fixed, graph.vcount(), "vertices")
    ):
        raise _refusal(fault)
    if weights is not None:
        bad = np.isnan(weights) if request.variant.startswith("correlation") else ~(weights >= 0)
        if bad.any():
            edge = bad.argmax()
            raise _refusal(
                f"Edge {edge} has the weight {weights[edge]}. Weights must not be NaN, or "
                "negative except for the variant correlation."
            )
    if request.initial is not None and request.initial.max(initial=-1) >= graph.vcount():
        vertex = request.initial.argmax()
        raise _refusal(
            f"Vertex {vertex} has the initial label {request.initial[vertex]}. Labels must be "
            "below the number of vertices."
        )


def _warn(message: str) -> None:
    warnings.warn(message, RuntimeWarning, stacklevel=4)


def _propagate(
    graph: IgraphGraph, weights: Values, initial: Values, fixed: Values, variant: str, threads: int
) -> VertexClustering:
    held = (
        None
        if fixed is None
        else flags("fixed", graph.vs[fixed] if isinstance(fixed, str) else fixed)
    )
    values = None if weights is None else reals("weights", _numbers(graph.es, "weights", weights))
    request = Request(
        variant=variant,
        initial=None if initial is None else _initial_labels(graph, initial),
        fixed=held,
        seed=_draw_seed(),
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


class Patch:
    """What `patch_igraph` returns. In a `with` statement, the patch ends with the block."""

    def __init__(self, replaced: Callable[..., VertexClustering]) -> None:
        self._replaced = replaced

    def undo(self) -> None:
        """Puts back the method that was there before this patch."""
        sys.modules["igraph"].Graph.community_label_propagation = self._replaced

    def __enter__(self) -> "Patch":
        return self

    def __exit__(self, *_: object) -> None:
        self.undo()


def _original(method: Callable[..., VertexClustering]) -> Callable[..., VertexClustering]:
    return getattr(method, "_labelprop_replaces", method)


def patch_igraph(variant: str = "classic", threads: int = 0) -> Patch:
    """Makes `igraph.Graph.community_label_propagation` run on this library.

    The method keeps its arguments, their meaning and its exceptions, and `random.seed` still makes
    it repeatable.

    Args:
        variant: `classic` is igraph's own rule. `balanced` does not collapse on dense graphs.
        threads: 0 takes the usable cores. The result does not depend on it.
    """
    _core.parameters_of(variant_text(variant))
    threads = whole_number("threads", threads, 31)
    graph_class = importlib.import_module("igraph").Graph
    replaced = graph_class.community_label_propagation

    @functools.wraps(_original(replaced), assigned=("__doc__",))
    def community_label_propagation(
        graph: IgraphGraph, weights: Values = None, initial: Values = None, fixed: Values = None
    ) -> VertexClustering:
        return _propagate(graph, weights, initial, fixed, variant, threads)

    vars(community_label_propagation)["_labelprop_replaces"] = _original(replaced)
    graph_class.community_label_propagation = community_label_propagation
    return Patch(replaced)


def unpatch_igraph() -> None:
    """Puts python-igraph's own method back. It does nothing if there is no patch."""
    if igraph := sys.modules.get("igraph"):
        Patch(_original(igraph.Graph.community_label_propagation)).undo()
