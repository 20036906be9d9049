"""A graph as the core takes it."""

import contextlib
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from . import _core
from ._values import Integers, Reals, Weights, length_fault, reals
from ._vertices import Vertices


class IgraphGraph(Protocol):
    """An igraph.Graph. python-igraph has no types of its own, and need not be installed."""

    vs: Any
    es: Any

    def vcount(self) -> int: ...
    def ecount(self) -> int: ...
    def is_directed(self) -> bool: ...
    def get_edgelist(self) -> list[tuple[int, int]]: ...
    def strength(self, *, mode: str, loops: bool, weights: list[float] | None) -> list[float]: ...


@dataclass(frozen=True)
class Reading:
    """What the caller says about the graph."""

    weights: Weights = None
    directed: bool | None = None
    vertices: int | list[Any] | None = None
    source: object = None
    target: object = None
    two_sides: bool | None = None
    threads: int = 0
    least_vertices: int = 0
    """An array of edges does not show the last vertices if they have no edge."""
    listed: bool = False
    """The source must have each edge, as a tracker needs, and not just the graph."""
    has_ids: bool = False
    """Integers in any table are ids, as in a frame, so only those in an edge are vertices."""
    groups: tuple[tuple[str, object], ...] = ()
    """Those of the arguments slices and layers that are given, each after its name."""

    def is_directed(self, own: bool) -> bool:
        """For a graph that knows whether it is."""
        if self.directed and not own:
            raise ValueError("directed is True, but the graph is undirected.")
        return own if self.directed is None else self.directed


@dataclass(frozen=True)
class Weighing:
    """The weights of the edges, and what the summary says about them."""

    values: object = None
    origin: str | None = None
    unused: tuple[Any, ...] = ()


@dataclass(frozen=True)
class Source:
    edges: _core.EdgeList
    directed: bool
    vertices: Vertices
    weights: Reals | None = None
    weighing: Weighing = Weighing()
    graph: IgraphGraph | None = None
    is_table: bool = False
    """It does not say whether its edges have directions."""
    edge_attribute: Callable[[str, Any], object] | None = None
    """Takes the name of an argument, and that of a column or an attribute. A matrix has none."""

    def naming_errors(self) -> contextlib.AbstractContextManager[None]:
        return naming_errors(self.vertices)


@contextlib.contextmanager
def naming_errors(vertices: Vertices) -> Iterator[None]:
    """The core names vertices by its own numbers."""

    def named(numbers: re.Match[str]) -> str:
        return re.sub(r"\d+", lambda each: repr(vertices.name(int(each[0]))), numbers[0])

    try:
        yield
    except ValueError as error:
        numbers = r"\(\d+, \d+\)(?= has the weight)|^Vertex \d+(?= has the (?:preference|vertex))"
        if (message := re.sub(numbers, named, str(error))) == str(error):
            raise
        raise ValueError(message) from None


def weigh(edges: _core.EdgeList, weights: object) -> Reals | None:
    if weights is None:
        return None
    values = reals("weights", weights)
    if fault := length_fault("weights", values, edges.edge_count, "edges"):
        raise ValueError(fault)
    edges.weigh(values)
    return values


def given_weights(weights: Weights) -> Weighing:
    """For a value for each edge, or for False."""
    return Weighing() if weights is False else Weighing(weights, "the argument weights")


def source_of(
    ends: Integers, vertices: Vertices, weighing: Weighing, directed: bool, threads: int
) -> Source:
    """`ends` has a row for each edge, with two places among the `vertices`."""
    pairs = np.ascontiguousarray(vertices.core_numbers(ends), np.int64)
    edges = _core.EdgeList.of_pairs(vertices.core_count, pairs, threads)
    return Source(edges, directed, vertices, weigh(edges, weighing.values), weighing)
