"""How good given communities are."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from . import _core
from ._graphs import GRAPH_OPTIONS, read_graph
from ._kept import KeptGraph
from ._labels import Given, Labels, as_integers, classes_in, given, groups_in
from ._readable import Readable
from ._request import refuse_argument
from ._results import CoverScores, Statistics, statistics_of
from ._source import Source
from ._values import Column, Integers, PerVertex, Reals, Weights, real_number, reals
from ._vertices import Vertices, number


def _read(
    graph: object,
    argument: Given | None,
    weights: Weights,
    threads: int,
    options: Mapping[str, object],
) -> Source:
    for name in options.keys() - GRAPH_OPTIONS:
        raise refuse_argument(name, [*GRAPH_OPTIONS, "weights", "threads"])
    least = 0 if argument is None or isinstance(argument.keys, list) else len(argument.values)
    return read_graph(graph, weights, threads, options, least)


def _prepare(
    graph: object,
    membership: PerVertex,
    weights: Weights,
    threads: int,
    options: Mapping[str, object],
) -> tuple[Source, Labels]:
    argument = None if isinstance(membership, str) else given("membership", membership)
    source = _read(graph, argument, weights, threads, options)
    vertices = source.vertices
    return source, groups_in(argument or given("membership", membership, vertices), vertices)


def _confidence_on(vertices: Vertices, result: Given, confidence: Reals) -> Reals:
    return reals("confidence", replace(result, values=confidence).on(vertices)[0])


def on_graph(
    result: Readable, stability: Reals | None, graph: object, options: dict[str, Any]
) -> tuple[KeptGraph, Integers, Reals | None]:
    """The graph of a result that has none, with its ids and any stability in the core's order."""
    argument = replace(given("The result", result), values=np.asarray(result.membership, np.int64))
    weights, threads = options.pop("weights", None), options.pop("threads", 0)
    source = _read(graph, argument, weights, threads, options)
    vertices = source.vertices
    return (
        KeptGraph(source, int(threads)),
        groups_in(argument, vertices).ids,
        None if stability is None else _confidence_on(vertices, argument, stability),
    )


def find_statistics(
    graph: object,
    membership: PerVertex,
    weights: Weights = None,
    *,
    threads: int = 0,
    **options: object,
) -> Statistics:
    """The size, inner and cut weight, conductance and evidence of each community.

    `membership` is from any method: a result, a mapping from vertices, a set of vertices for each
    community, a community for each vertex, or the name of an attribute. The graph, `weights`,
    `directed`, `source`, `target`, `two_sides`, `vertices` and `layers` are as in
    `label_propagation`. A result of several runs that has its confidence also gives the stability.
    """
    source, groups = _prepare(graph, membership, weights, threads, options)
    confidence = getattr(membership, "confidence", None)
    stability = None
    if confidence is not None and getattr(getattr(membership, "summary", None), "runs", 1) > 1:
        of_each = _confidence_on(source.vertices, given("confidence", membership), confidence)
        stability = _core.mean_stabilities(groups.ids, of_each)
    with source.naming_errors():
        columns = _core.statistics(source.edges, source.directed, groups.ids, int(threads))
    return statistics_of(columns, groups.classes, stability)


def modularity(
    graph: object,
    membership: PerVertex,
    weights: Weights = None,
    *,
    resolution: float = 1,
    threads: int = 0,
    **options: object,
) -> float:
    """Modularity, directed if the graph is. The arguments are those of `find_statistics`."""
    source, groups = _prepare(graph, membership, weights, threads, options)
    resolution = real_number("resolution", resolution)
    with source.naming_errors():
        return _core.modularity(source.edges, source.directed, groups.ids, int(threads), resolution)


def frustration(
    graph: object,
    membership: PerVertex,
    weights: Weights = None,
    *,
    threads: int = 0,
    **options: object,
) -> float:
    """The weight of the positive edges cut, plus that of the negative edges inside.

    The arguments are those of `find_statistics`.
    """
    source, groups = _prepare(graph, membership, weights, threads, options)
    with source.naming_errors():
        return _core.frustration(source.edges, source.directed, groups.ids, int(threads))


def _side_by_side(first: object, second: object, covers: bool = False) -> tuple[Column, Column]:
    """Their values for the same vertices, with None where one of them has none."""
    one, other = given("first", first, covers=covers), given("second", second, covers=covers)
    if not isinstance(one.keys, list) and not isinstance(other.keys, list):
        if len(one.values) != len(other.values):
            raise ValueError(
                f"first has {len(one.values)} vertices, and second {len(other.values)}."
            )
        return one.values, other.values

    # The vertices are those of the one that has an order of its own. A result's names say most,
    # and then a sequence, whose places a series may name.
    def rank(each: Given) -> int:
        if isinstance(each.keys, list):
            return {"result": 0, "series": 2}.get(each.kind, 3)
        return 1

    lead = min(one, other, key=rank)
    vertices = Vertices(len(lead.values), lead.keys if isinstance(lead.keys, list) else None)
    return one.on(vertices)[0], other.on(vertices)[0]


def _partitions(first: object, second: object) -> tuple[Integers, Integers]:
    ids, known = [], []
    for name, values in zip(("first", "second"), _side_by_side(first, second), strict=True):
        plain = as_integers(name, values)
        ids.append(classes_in(name, values, negative_is_none=False).ids if plain is None else plain)
        known.append(ids[-1] >= 0 if plain is None else np.ones(len(plain), bool))
    in_both = known[0] & known[1]
    if len(in_both) > 0 and not in_both.any():
        raise ValueError("No vertex has a community in both first and second.")
    return ids[0][in_both], ids[1][in_both]


def nmi(first: PerVertex, second: PerVertex) -> float:
    """Normalized mutual information, over the mean of the two entropies.

    Each partition is given as to `find_statistics`. Where both have names, those are matched.
    Vertices that have no community in one of them are left out.
    """
    return _core.nmi(*_partitions(first, second))


def ari(first: PerVertex, second: PerVertex) -> float:
    """The adjusted Rand index. The arguments are those of `nmi`."""
    return _core.ari(*_partitions(first, second))


def _communities_by_vertex(name: str, cover: Column) -> list[list[int]]:
    rows: list[list[Any]] = [
        list(each)
        if isinstance(each, Iterable) and not isinstance(each, str)
        else [each] * (each is not None)
        for each in cover
    ]
    ids = iter(number(f"A label in {name}", (each for row in rows for each in row))[0].tolist())
    return [[next(ids) for _ in row] for row in rows]


def compare_covers(first: PerVertex, second: PerVertex) -> CoverScores:
    """The best-match F1 and the overlapping NMI of two covers. Both are 1 for equal ones.

    Each is a result, or has for each vertex a community or a list of them, by position or by name.
    """
    one, other = _side_by_side(first, second, covers=True)
    return CoverScores(
        *_core.compare_covers(
            _communities_by_vertex("first", one), _communities_by_vertex("second", other)
        )
    )
