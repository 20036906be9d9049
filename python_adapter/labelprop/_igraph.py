"""The results for an igraph.Graph. This module is imported once there is one."""

from collections.abc import Callable
from dataclasses import astuple
from typing import Any

import igraph
import numpy as np

from . import _core, _results
from ._display import Frame
from ._graphs import knows_igraph
from ._kept import KeptGraph
from ._readable import Readable
from ._results import Communities, Cover, split
from ._source import IgraphGraph
from ._values import Integers, Reals
from ._vertices import if_distinct


class Summary(_results.Summary):
    """Calling it is igraph's method `summary`, whose name it shares."""

    __slots__ = ("_method",)
    _method: Callable[..., str]

    def __call__(self, *arguments: object, **named: object) -> str:
        return getattr(self, "_method", super().__call__)(*arguments, **named)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _results.Summary) and astuple(self) == astuple(other)

    __hash__ = _results.Summary.__hash__

    def __reduce__(self) -> tuple[type, tuple[Any, ...]]:
        return _results.Summary, astuple(self)


class _Result:
    @property
    def summary(self) -> Summary:
        """How the run went. It can also be called, as igraph's method."""
        made = Summary(*astuple(vars(self)["summary"]))
        object.__setattr__(made, "_method", super().summary)  # type: ignore[misc]
        return made

    @summary.setter
    def summary(self, value: _results.Summary) -> None:
        vars(self)["summary"] = value


class VertexClustering(_Result, Readable, igraph.VertexClustering):  # type: ignore[misc]
    """igraph's, with the methods of `Communities`, and its `summary`, `confidence`, `names` and
    `classes`."""

    def _graph_and_ids(
        self, graph: object, options: dict[str, Any]
    ) -> tuple[KeptGraph, Integers, Reals | None]:
        """A pickle has igraph's graph, and the weights."""
        if graph is None and self._kept is None and not options:
            graph, options = self.graph, dict(self._modularity_params)
            options["weights"] = False if options["weights"] is None else options["weights"]
        return super()._graph_and_ids(graph, options)

    @property
    def names(self) -> list[Any] | None:
        return if_distinct(self._names)

    def _plain(self) -> Communities:
        membership = np.array(self.membership, np.int64)
        return Communities(membership, self.summary, self.confidence, self.names, self.classes)

    def to_dict(self) -> dict[Any, Any]:
        """The community of each vertex, by its name if it has one."""
        return self._plain().to_dict()

    def to_frame(self) -> Frame:
        """The same as a pandas DataFrame, with any confidence."""
        return self._plain().to_frame()


class VertexCover(_Result, igraph.VertexCover):  # type: ignore[misc]
    """igraph's, with the `Cover` as `shares`."""

    def __init__(self, graph: IgraphGraph, cover: Cover) -> None:
        order = np.argsort(cover.communities, kind="stable")
        super().__init__(graph, split(cover.vertices[order], cover.communities[order]))
        self.shares, self.summary, self.confidence = cover, cover.summary, cover.confidence
        self.names = cover.names

    def to_dict(self) -> dict[Any, dict[Any, float]]:
        return self.shares.to_dict()

    def to_frame(self) -> Frame:
        return self.shares.to_frame()


def clustering(
    kind: type,
    graph: IgraphGraph,
    membership: Integers,
    modularity: dict[str, object],
    **attributes: object,
) -> _results.VertexClustering:
    """`kind` is igraph's class of clusterings, or ours."""
    listed = _core.shared_list(membership)
    further = {"params": attributes, "modularity_params": modularity}
    if not knows_igraph():
        return kind(graph, listed, **further)
    # The constructor's loop over the vertices can take as long as the detection.
    made = kind(igraph.Graph(), [], **further)
    made._graph, made._membership, made._len = graph, listed, int(membership.max(initial=-1)) + 1
    return made
