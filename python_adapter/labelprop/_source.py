"""A graph as the core takes it."""

from dataclasses import dataclass
from typing import Any, Protocol

from . import _core
from ._values import Reals, Values, Weights, length_fault, reals
from ._vertices import Vertices
from ._warnings import warn


class IgraphGraph(Protocol):
    """An igraph.Graph. python-igraph has no types of its own, and need not be installed."""

    vs: Any
    es: Any

    def vcount(self) -> int: ...
    def ecount(self) -> int: ...
    def is_directed(self) -> bool: ...
    def get_edgelist(self) -> list[tuple[int, int]]: ...


@dataclass(frozen=True)
class Reading:
    """What the caller says about the graph."""

    weights: Weights = None
    directed: bool | None = None
    vertices: int | list[Any] | None = None
    source: object = None
    target: object = None
    threads: int = 0
    least_vertices: int = 0
    """An array of edges does not show the last vertices if they have no edge."""
    listed: bool = False
    """The source must have each edge, as a tracker needs, and not just the graph."""

    def is_directed(self, own: bool) -> bool:
        """For a graph that knows whether it is."""
        if self.directed and not own:
            raise ValueError("directed is True, but the graph is undirected.")
        return own if self.directed is None else self.directed


@dataclass(frozen=True)
class Source:
    edges: _core.EdgeList
    directed: bool
    vertices: Vertices
    weights: Reals | None = None
    graph: IgraphGraph | None = None
    igraph_weights: Values = None
    """As igraph's modularity takes them."""


def weigh(edges: _core.EdgeList, weights: object) -> Reals | None:
    if weights is None or weights is False:
        return None
    values = reals("weights", weights)
    if fault := length_fault("weights", values, edges.edge_count, "edges"):
        raise ValueError(fault)
    edges.weigh(values)
    return values


def warn_of_unused_weights() -> None:
    warn(
        "The edges have the attribute 'weight', which is not used. Pass weights='weight' to use "
        "it, or weights=False."
    )
