"""From a column of slices, or from several graphs, to the core's sliced graph."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from . import _core
from ._edge_groups import slices_of
from ._graphs import read_graph
from ._source import Source, Weighing
from ._values import Weights, is_name, text_of
from ._vertices import Vertices, if_distinct, number, order_by_name, two_sides_of


@dataclass(frozen=True)
class Sliced:
    graph: _core.SlicedGraph
    slices: list[Any]
    """Their names, in the order of time."""
    vertices: Vertices
    weighing: Weighing


# Vertices come and go, so the greatest index in a slice does not say which of them are there.
_read = partial(read_graph, listed=True, has_ids=True)


def read_by_column(
    graph: object, slices: object, weights: Weights, threads: int, options: Mapping[str, object]
) -> Sliced:
    source = _read(graph, weights, threads, options, slices=slices)
    groups = slices_of(slices, source)
    # Edges that lead from one side to the other make the modularity Barber's.
    directed = source.directed or source.vertices.sides is not None
    sliced = _core.SlicedGraph.of_edges(source.edges, groups.of_edges, directed)
    return Sliced(sliced, groups.names, source.vertices, source.weighing)


def _keys_of(name: object, source: Source) -> list[Any]:
    """What identifies each of the core's vertices from slice to slice."""
    vertices = None if source.graph is None else source.graph.vs
    for attribute in ("name", "id"):
        if vertices and attribute in vertices.attribute_names():
            if (keys := if_distinct(vertices[attribute])) is None:
                raise ValueError(
                    f"In the slice {name!r}, the attribute {attribute!r} does not tell each vertex "
                    "from the others."
                )
            return keys
    return source.vertices.names_of(np.arange(source.vertices.core_count))


def _by_name(graphs: object) -> dict[Any, Any]:
    if isinstance(graphs, Mapping):
        return dict(graphs)
    if isinstance(graphs, list | tuple) and not any(
        isinstance(each, tuple | list) and each and is_name(each[0]) for each in graphs[:1]
    ):
        return dict(enumerate(graphs))
    raise ValueError(
        "find_timeline needs slices=, which names the column or the attribute with the slice of "
        "each edge. Or pass a list or a dict with a graph for each slice."
    )


def _check_same_kind(keys: list[list[Any]]) -> None:
    kinds = {frozenset(isinstance(each, str) for each in its) for its in keys}
    if {frozenset([True]), frozenset([False])} <= kinds:
        raise ValueError("The vertices of some slices have names, and those of others numbers.")


def _joined_vertices(sources: Iterable[Source], keys: list[list[Any]]) -> Vertices:
    """In the order that they would have in one table of all slices."""
    _, names = number("A vertex", chain.from_iterable(keys))
    sides: dict[Any, Any] = {}
    titles: dict[Any, None] = {}
    for source, its in zip(sources, keys, strict=True):
        of_each = source.vertices.sides or []
        titles |= dict.fromkeys(of_each)
        for name, side in zip(its, of_each and source.vertices.to_core(of_each), strict=False):
            if sides.setdefault(name, side) != side:
                _core.refuse_shared_id(text_of(sides[name]), text_of(side), text_of(name))
    if len(titles) != 2 or len(sides) < len(names):
        return Vertices(len(names), names, order=order_by_name(names))
    are_marked = all(type(name) is tuple and name[0] == side for name, side in sides.items())
    first, second = (
        [name[1] if are_marked else name for name in names if sides[name] == title]
        for title in titles
    )
    return two_sides_of((first, second), (*titles,), are_marked)


def read_graphs(
    graphs: object, weights: Weights, threads: int, options: Mapping[str, object]
) -> Sliced:
    named = _by_name(graphs)

    def read(name: object, **settled: object) -> Source:
        try:
            return _read(named[name], weights, threads, {**options, **settled})
        except (TypeError, ValueError) as error:
            raise type(error)(f"In the slice {name!r}: {error}") from None

    sources = {name: read(name) for name in named}
    if any(each.directed for each in sources.values()):  # A matrix may be symmetric by chance.
        sources = {
            name: its if its.directed else read(name, directed=True)
            for name, its in sources.items()
        }
    filled = [each for each in sources.values() if each.edges.edge_count > 0]
    keys = [_keys_of(name, source) for name, source in sources.items()]
    _check_same_kind(keys)
    vertices = _joined_vertices(sources.values(), keys)
    directed = vertices.sides is not None or any(each.directed for each in sources.values())
    sliced = _core.SlicedGraph.without_slices(vertices.count, directed)
    ids = vertices.core_numbers(vertices.places_of_names(list(chain.from_iterable(keys))))
    ends = np.cumsum([len(each) for each in keys], dtype=np.int64)
    for source, its in zip(sources.values(), np.split(ids, ends), strict=False):
        sliced.add(source.edges, its)
    return Sliced(sliced, list(named), vertices, filled[0].weighing if filled else Weighing())
