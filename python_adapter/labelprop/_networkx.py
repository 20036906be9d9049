"""Reads a NetworkX graph."""

from collections.abc import Hashable, Iterator, Mapping
from functools import partial
from itertools import chain, compress, islice
from typing import Any

import numpy as np

from . import _core
from ._source import Reading, Source, warn_of_unused_weights, weigh
from ._values import Flags, Integers
from ._vertices import Vertices, number


def _attribute(graph: Any, name: str, attribute: str) -> list[Any]:  # noqa: ANN401
    values = [graph.nodes[node].get(attribute) for node, _ in graph.adjacency()]
    if values and all(each is None for each in values):
        raise ValueError(f"{name}: no node has the attribute {attribute!r}.")
    return values


def _lengths(rows: list[Mapping[Any, Any]]) -> Integers:
    return np.fromiter(map(len, rows), np.int64, len(rows))


def _values(rows: list[Mapping[Any, Any]]) -> Iterator[Any]:
    return chain.from_iterable(row.values() for row in rows)


class Edges:
    """Each edge once, in the order of `graph.edges`. Without `parallel`, each pair of ends."""

    def __init__(self, graph: Any, parallel: bool = True) -> None:  # noqa: ANN401
        adjacency = dict(graph.adjacency())
        names, self._rows = list(adjacency), list(adjacency.values())
        self.vertices = Vertices(len(names), names, attribute=partial(_attribute, graph))
        self._is_directed = graph.is_directed()
        sources = np.repeat(np.arange(len(names)), _lengths(self._rows))
        targets = number("A node", chain(names, chain.from_iterable(self._rows)))[0][len(names) :]
        self._kept: Flags | None = None if self._is_directed else sources <= targets
        self._ends = np.column_stack((sources, targets))
        if self._kept is not None:
            self._ends = self._ends.compress(self._kept, axis=0)
        if parallel and graph.is_multigraph():
            self._rows, self._kept = list(self._data()), None
            self._ends = np.repeat(self._ends, _lengths(self._rows), axis=0)

    def _data(self) -> Iterator[Any]:
        data = _values(self._rows)
        return data if self._kept is None else compress(data, self._kept.tobytes())

    def have(self, attribute: Hashable, among_first: int | None = None) -> bool:
        return any(attribute in data for data in islice(self._data(), among_first))

    def weights(self, attribute: Hashable) -> list[Any] | None:
        """An edge without one weighs 1. None if no edge has one."""
        if not any(filter(None, self._data())) or not self.have(attribute):
            return None
        return [data.get(attribute, 1) for data in self._data()]

    def source(self, weights: object, reading: Reading) -> Source:
        edges = _core.EdgeList.of_pairs(self.vertices.count, self._ends, reading.threads)
        directed = reading.is_directed(self._is_directed)
        return Source(edges, directed, self.vertices, weigh(edges, weights))


def read_networkx(graph: Any, reading: Reading) -> Source:  # noqa: ANN401
    edges = Edges(graph)
    weights: object = reading.weights
    if isinstance(weights, str):
        weights = edges.weights(weights)
        if weights is None and graph.number_of_edges() > 0:
            raise ValueError(f"weights: no edge has the attribute {reading.weights!r}.")
    elif weights is None and edges.have("weight", among_first=10_000):
        warn_of_unused_weights()
    return edges.source(weights, reading)
