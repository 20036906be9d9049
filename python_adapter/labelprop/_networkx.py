"""Reads a NetworkX graph."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import chain, compress
from typing import Any

import numpy as np

from ._attributes import values_in_dicts, weights_in_dicts
from ._source import Reading, Source, Weighing, source_of
from ._values import Flags, Integers
from ._vertices import Vertices, number, order_by_name


def _attribute(graph: Any, name: str, attribute: str) -> list[Any]:  # noqa: ANN401
    values = [graph.nodes[node].get(attribute) for node, _ in graph.adjacency()]
    if values and all(each is None for each in values):
        raise ValueError(f"{name}: no node has the attribute {attribute!r}.")
    return values


def _plain(rows: Iterable[Mapping[Any, Any]]) -> list[Mapping[Any, Any]]:
    """The row of a filtered view may count other entries than it lists."""
    return [row if type(row) is dict else {key: row[key] for key in row} for row in rows]


def _lengths(rows: list[Mapping[Any, Any]]) -> Integers:
    return np.fromiter(map(len, rows), np.int64, len(rows))


def _values(rows: list[Mapping[Any, Any]]) -> Iterator[Any]:
    return chain.from_iterable(row.values() for row in rows)


class Edges:
    """Each edge once, in the order of `graph.edges`. Without `parallel`, each pair of ends."""

    def __init__(self, graph: Any, parallel: bool = True) -> None:  # noqa: ANN401
        adjacency = dict(graph.adjacency())
        names, self._rows = list(adjacency), _plain(adjacency.values())
        self.vertices = Vertices(len(names), names, attribute=partial(_attribute, graph))
        self._is_directed = graph.is_directed()
        sources = np.repeat(np.arange(len(names)), _lengths(self._rows))
        targets = number("A node", chain(names, chain.from_iterable(self._rows)))[0][len(names) :]
        self._kept: Flags | None = None if self._is_directed else sources <= targets
        self._ends = np.column_stack((sources, targets))
        if self._kept is not None:
            self._ends = self._ends.compress(self._kept, axis=0)
        if parallel and graph.is_multigraph():
            self._rows, self._kept = _plain(self.data()), None
            self._ends = np.repeat(self._ends, _lengths(self._rows), axis=0)

    def data(self) -> Iterator[Any]:
        data = _values(self._rows)
        return data if self._kept is None else compress(data, self._kept.tobytes())

    def weights(self, attribute: Hashable) -> list[Any] | None:
        """An edge without one weighs 1. None if no edge has one."""
        if not any(filter(None, self.data())) or not any(attribute in each for each in self.data()):
            return None
        return [data.get(attribute, 1) for data in self.data()]

    def source(self, weighing: Weighing, reading: Reading) -> Source:
        directed = reading.is_directed(self._is_directed)
        return source_of(self._ends, self.vertices, weighing, directed, reading.threads)


def read_networkx(graph: Any, reading: Reading) -> Source:  # noqa: ANN401
    edges = Edges(graph)
    edges.vertices = replace(edges.vertices, order=order_by_name(edges.vertices.names or []))
    weights = reading.weights if any(True for _ in edges.data()) else False
    source = edges.source(weights_in_dicts(weights, edges.data), reading)
    return replace(source, edge_attribute=partial(values_in_dicts, edges.data))
