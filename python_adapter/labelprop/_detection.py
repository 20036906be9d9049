"""Communities, their hierarchy and their overlap."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, overload

from . import _core
from ._graphs import IgraphGraph, Source
from ._request import Mode, Options, prepare
from ._results import (
    Communities,
    Cover,
    Hierarchy,
    VertexClustering,
    VertexCover,
    summary_of,
    vertex_clustering,
    vertex_cover,
)
from ._values import Values, real_number, whole_number

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _for_the_caller(source: Source, found: Communities) -> Communities | VertexClustering:
    if source.graph is None:
        return found
    modularity: dict[str, object] = {"weights": source.weights}
    if source.directed != source.graph.is_directed():
        modularity["directed"] = source.directed
    return vertex_clustering(
        source.graph,
        found.membership,
        modularity,
        summary=found.summary,
        confidence=found.confidence,
    )


@overload
def label_propagation(
    graph: IgraphGraph,
    variant: str = ...,
    weights: Values = ...,
    initial: Values = ...,
    fixed: Values = ...,
    mode: Mode = ...,
    seed: int | None = ...,
    threads: int = ...,
    **options: Unpack[Options],
) -> VertexClustering: ...
@overload
def label_propagation(
    graph: object,
    variant: str = ...,
    weights: Values = ...,
    initial: Values = ...,
    fixed: Values = ...,
    mode: Mode = ...,
    seed: int | None = ...,
    threads: int = ...,
    **options: Unpack[Options],
) -> Communities: ...
def label_propagation(
    graph: object,
    variant: str = "balanced",
    weights: Values = None,
    initial: Values = None,
    fixed: Values = None,
    mode: Mode = "all",
    seed: int | None = None,
    threads: int = 0,
    **options: Unpack[Options],
) -> Communities | VertexClustering:
    """Finds communities. Other threads run meanwhile, and Ctrl-C ends it.

    Args:
        graph: An `igraph.Graph`, a square SciPy sparse matrix, or an array with a row
            `(source, target)` or `(source, target, weight)` for each edge, with vertices from 0.
        variant: One of `labelprop.variants`, with any parameters, as in `"balanced:max_size=50"`.
        weights: One for each edge, or the name of an attribute. Finite, and not negative unless the
            variant is `correlation`.
        initial: A label for each vertex to start from, or the name of an attribute. A negative
            one is none.
        fixed: Likewise, true for the vertices that keep their initial label.
        mode: On a directed graph, labels travel both ways (`"all"`), along the edges (`"out"`) or
            against them (`"in"`).
        seed: It determines the result. `None` draws one from Python's `random`.
        threads: 0 takes the usable cores. The result does not depend on it.

    Keyword Args:
        confidence: Whether the result says how sure it is of each vertex. For a variant with
            several runs, such as `"balanced:runs=16"`, that is the stability.
        keep_labels: Name communities by the initial labels, instead of 0..k-1.
        discover: Let new communities form beside the initial labels.
        connected: Split each community into its connected pieces.
        max_rounds: Give up after so many rounds. The default is 1000.
        preference: A factor for the votes of each vertex, for the variants that take one.
        directed: By default an array is undirected, and a matrix if it is symmetric.
        vertices: Their number, for an array. By default it ends with the greatest in an edge.

    Returns:
        For an `igraph.Graph` a `VertexClustering`, and else `Communities`. Both have `membership`,
        `summary` and `confidence`.

    Raises:
        ValueError, TypeError: For bad input, with the cause.
    """
    source, request = prepare(graph, variant, weights, initial, fixed, mode, seed, threads, options)
    membership, (confidence, figures) = _core.detect(source.edges, request)
    return _for_the_caller(
        source, Communities(membership, summary_of(figures, request.seed), confidence)
    )


def find_hierarchy(
    graph: object,
    variant: str = "balanced",
    weights: Values = None,
    initial: Values = None,
    fixed: Values = None,
    mode: Mode = "all",
    seed: int | None = None,
    threads: int = 0,
    *,
    divide_above: int | None = None,
    **options: Unpack[Options],
) -> Hierarchy:
    """Finds nested communities, around those of `label_propagation`, whose arguments it takes.

    Args:
        divide_above: Each community of more vertices is searched again by itself, for as long as it
            divides. That gives the levels below the variant's own.
    """
    size = 0 if divide_above is None else whole_number("divide_above", divide_above, 63)
    source, request = prepare(graph, variant, weights, initial, fixed, mode, seed, threads, options)
    membership, (confidence, figures), levels = _core.detect_levels(
        source.edges, source.directed, replace(request, divide_above=size)
    )
    summary = summary_of(figures, request.seed)
    nested = [
        Communities(each, replace(summary, community_count=int(each.max(initial=-1)) + 1))
        for each, _ in levels
    ]
    return Hierarchy(
        levels=[_for_the_caller(source, each) for each in nested],
        modularity=[modularity for _, modularity in levels],
        result=_for_the_caller(source, Communities(membership, summary, confidence)),
    )


def find_overlap(
    graph: object,
    variant: str = "balanced",
    weights: Values = None,
    initial: Values = None,
    fixed: Values = None,
    mode: Mode = "all",
    seed: int | None = None,
    threads: int = 0,
    *,
    threshold: float | None = None,
    runs: int = 1,
    **options: Unpack[Options],
) -> Cover | VertexCover:
    """Finds the degree to which each vertex belongs to each community.

    Args:
        threshold: The least share that counts, from 0 to 1. By default a community counts if a
            vertex has more edges to it than chance would give.
        runs: With 1, shares are of a vertex's votes. With more, they are of that many runs.

    The other arguments are those of `label_propagation`.

    Returns:
        A `Cover`. For an `igraph.Graph` it is a `VertexCover`, which has that as `shares`.
    """
    least = None if threshold is None else real_number("threshold", threshold)
    runs = whole_number("runs", runs, 63)
    source, request = prepare(graph, variant, weights, initial, fixed, mode, seed, threads, options)
    vertices, communities, degrees, (confidence, figures) = _core.detect_overlap(
        source.edges, request, least, runs
    )
    cover = Cover(vertices, communities, degrees, summary_of(figures, request.seed), confidence)
    return cover if source.graph is None else vertex_cover(source.graph, cover)
