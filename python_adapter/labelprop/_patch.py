"""Puts this library in the place of methods of `igraph.Graph`, and takes it out again."""

import functools
import importlib
import sys
from collections.abc import Callable
from typing import Any, TypeAlias

from . import _core, _igraph_leiden
from ._igraph_propagation import propagate
from ._results import VertexClustering
from ._source import IgraphGraph
from ._values import Values, variant_text, whole_number

Method: TypeAlias = Callable[..., object]

_NAMES = ("community_label_propagation", "community_leiden", "community_multilevel")


class Patch:
    """What `patch_igraph` returns. In a `with` statement, the patch ends with the block."""

    def __init__(self, replaced: dict[str, Method]) -> None:
        self._replaced = replaced

    def undo(self) -> None:
        """Puts back the methods that were there before this patch."""
        for name, method in self._replaced.items():
            setattr(sys.modules["igraph"].Graph, name, method)

    def __enter__(self) -> "Patch":
        return self

    def __exit__(self, *_: object) -> None:
        self.undo()


def _original(method: Method) -> Method:
    return getattr(method, "_labelprop_replaces", method)


def patch_igraph(variant: str = "classic", threads: int = 0, *, leiden: bool = False) -> Patch:
    """Makes `igraph.Graph.community_label_propagation` run on this library.

    A method keeps its arguments, their meaning and its exceptions, and `random.seed` still makes
    it repeatable.

    Args:
        variant: `classic` is igraph's own rule. `balanced` does not collapse on dense graphs.
        threads: 0 takes the usable cores. The result does not depend on it.
        leiden: Also replace `community_leiden` and `community_multilevel`. They then maximize the
            same objective by another algorithm, whatever the `variant`.
    """
    _core.parameters_of(variant_text(variant))
    threads = whole_number("threads", threads, 31)
    graph_class = importlib.import_module("igraph").Graph

    def community_label_propagation(
        graph: IgraphGraph, weights: Values = None, initial: Values = None, fixed: Values = None
    ) -> VertexClustering:
        return propagate(graph, weights, initial, fixed, variant, threads)

    def community_leiden(graph: IgraphGraph, *given: Any, **named: Any) -> VertexClustering:  # noqa: ANN401
        return _igraph_leiden.leiden(graph, _igraph_leiden.Leiden(*given, **named), threads)

    def community_multilevel(
        graph: IgraphGraph,
        weights: Values = None,
        return_levels: bool = False,
        resolution: float = 1,
    ) -> VertexClustering | list[VertexClustering]:
        return _igraph_leiden.louvain(graph, weights, return_levels, resolution, threads)

    methods: list[Method] = [community_label_propagation]
    methods += [community_leiden, community_multilevel] if leiden else []
    replaced = {method.__name__: getattr(graph_class, method.__name__) for method in methods}
    for method in methods:
        original = _original(replaced[method.__name__])
        functools.update_wrapper(method, original, assigned=("__doc__",))
        vars(method)["_labelprop_replaces"] = original
        setattr(graph_class, method.__name__, method)
    return Patch(replaced)


def unpatch_igraph() -> None:
    """Puts python-igraph's own methods back. It does nothing if there is no patch."""
    if igraph := sys.modules.get("igraph"):
        Patch({name: _original(getattr(igraph.Graph, name)) for name in _NAMES}).undo()
