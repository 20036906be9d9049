"""Communities, their hierarchy and their overlap."""

from dataclasses import replace
from typing import overload

import numpy as np

from . import _core
from ._conclusion import conclude, for_the_caller
from ._request import Call, Mode, prepare
from ._results import Communities, Cover, Hierarchy, VertexClustering, VertexCover
from ._source import IgraphGraph
from ._values import PerVertex, Weights, real_number, whole_number


def _detect(call: Call) -> Communities:
    with call.source.naming_errors():
        return conclude(call, *_core.detect(call.source.edges, call.request))


@overload
def label_propagation(
    graph: IgraphGraph,
    variant: str = ...,
    weights: Weights = ...,
    initial: PerVertex = ...,
    fixed: PerVertex = ...,
    mode: Mode = ...,
    seed: int | None = ...,
    threads: int = ...,
    **options: object,
) -> VertexClustering: ...
@overload
def label_propagation(
    graph: object,
    variant: str = ...,
    weights: Weights = ...,
    initial: PerVertex = ...,
    fixed: PerVertex = ...,
    mode: Mode = ...,
    seed: int | None = ...,
    threads: int = ...,
    **options: object,
) -> Communities: ...
def label_propagation(
    graph: object,
    variant: str = "balanced",
    weights: Weights = None,
    initial: PerVertex = None,
    fixed: PerVertex = None,
    mode: Mode = "all",
    seed: int | None = None,
    threads: int = 0,
    **options: object,
) -> Communities | VertexClustering:
    """Finds communities. Other threads run meanwhile, and Ctrl-C ends it.

    Args:
        graph: An igraph or a NetworkX graph, a SciPy sparse matrix, a frame that is a matrix, or a
            frame, an array or a list with a row `(source, target)` or `(source, target, weight)`
            for each edge. `membership` is indexed by integer ends, and any others are names.
        variant: One of `labelprop.variants`, with any parameters, as in `"balanced:max_size=50"`.
        weights: One for each edge, the name of an attribute or a column, or False for none. By
            default an attribute or a column such as `weight` counts. They must be finite, and not
            negative unless the variant is `correlation`.
        initial: Labels to start from: an earlier result, a mapping from vertices, a label for each
            vertex, or the name of an attribute. None and negative numbers are no labels.
        fixed: The vertices that keep their initial label: True for all, a set, or flags.
        mode: On a directed graph, labels travel both ways (`"all"`), along the edges (`"out"`) or
            against them (`"in"`).
        seed: It determines the result. `None` draws one from Python's `random`.
        threads: 0 takes the usable cores. The result does not depend on it.

    Keyword Args:
        resolution, max_size, min_size, count, runs: These or any other parameters of the variant.
        source, target: The columns of the ends. With them, integers are names too.
        vertices: For a table or a matrix, their names. For a table of indices, their number.
        two_sides: Whether sources and targets, or rows and columns, are different vertices even
            where their ids are the same. With True, a vertex is `(side, id)`.
        layers: The column or attribute that names the kind of each edge, or those values
            themselves. Each kind is scaled to the same total weight.
        layer_shares: A mapping from each kind to its share of the total, in place of equal ones.
        directed: By default a table is undirected, and a matrix if it is symmetric.
        confidence: Whether the result says how sure it is of each vertex. With several `runs`,
            that is the stability.
        keep_labels: Name communities by the initial labels, instead of 0..k-1. That is the
            default, unless they are a sequence of integers and none is fixed.
        discover: Let new communities form beside the initial labels.
        connected: Split each community into its connected pieces.
        max_rounds: Give up after so many rounds. The default is 1000.
        preference: A factor for the votes of each vertex, for the variants that take one.
        vertex_weights: For `multilevel` and `correlation`, a weight for each vertex in place of its
            degree, or of 1. With `vertex_in_weights` they are the weights out.
        progress: A function that gets a `Progress` after each round, or True to show it. If the
            function raises, the run ends with that exception.

    Returns:
        For an `igraph.Graph` a `VertexClustering`, and else `Communities`. Both have `membership`,
        `modularity`, `summary`, `confidence`, `to_dict()`, `to_frame()`, `describe()`,
        `community_graph()` and `plot()`.

    Raises:
        ValueError, TypeError: For bad input, with the cause.
    """
    call = prepare(graph, variant, weights, initial, fixed, mode, seed, threads, options)
    return for_the_caller(call.source, _detect(call))


def classify(
    graph: object,
    known: PerVertex,
    variant: str = "balanced",
    weights: Weights = None,
    *,
    mode: Mode = "all",
    seed: int | None = None,
    threads: int = 0,
    **options: object,
) -> Communities:
    """Gives each vertex one of the known classes. The known vertices keep theirs.

    Args:
        known: A mapping from some vertices to their classes, which may be text. Or the name of an
            attribute, or a class for each vertex, with None, NaN or a negative number for none.

    The other arguments are those of `label_propagation`.

    Returns:
        `Communities`, with their `confidence`. `to_dict()` has the class of each vertex, or None if
        no seed reaches it. With `discover`, those are in new communities instead.
    """
    for name in options.keys() & {"initial", "fixed", "keep_labels"}:
        raise TypeError(f"classify has no argument {name!r}. It fixes and keeps the known classes.")
    options["confidence"] = True
    call = prepare(
        graph, variant, weights, known, True, mode, seed, threads, options, classifies=True
    )
    if call.request.fixed is None or not call.request.fixed.any():
        raise ValueError("known has no class for any vertex.")
    found = _detect(call)
    ids = found.membership
    if not call.request.discover:
        ids[found.confidence == 0] = -1
    summary = replace(found.summary, community_count=len(np.unique(ids[ids >= 0])))
    return replace(found, summary=summary, names=call.source.vertices.names)


def find_hierarchy(
    graph: object,
    variant: str = "balanced",
    weights: Weights = None,
    initial: PerVertex = None,
    fixed: PerVertex = None,
    mode: Mode = "all",
    seed: int | None = None,
    threads: int = 0,
    *,
    divide_above: int | None = None,
    **options: object,
) -> Hierarchy:
    """Finds nested communities, around those of `label_propagation`, whose arguments it takes.

    Args:
        divide_above: Each community of more vertices is searched again by itself, for as long as it
            divides. That gives the levels below the variant's own.
    """
    size = 0 if divide_above is None else whole_number("divide_above", divide_above, 63)
    call = prepare(graph, variant, weights, initial, fixed, mode, seed, threads, options)
    source = call.source
    with source.naming_errors():
        membership, outcome, levels = _core.detect_levels(
            source.edges, source.directed, replace(call.request, divide_above=size)
        )
    found = conclude(call, membership, outcome)
    nested = [
        Communities(
            source.vertices.from_core(each),
            replace(found.summary, community_count=int(each.max(initial=-1)) + 1),
            names=found.names,
            sides=found.sides,
            is_present=found.is_present,
            _kept=call.kept,
        )
        for each, _ in levels
    ]
    return Hierarchy(
        levels=[for_the_caller(source, each) for each in nested],
        modularity=[modularity for _, modularity in levels],
        result=for_the_caller(source, found),
    )


def find_overlap(
    graph: object,
    variant: str = "balanced",
    weights: Weights = None,
    initial: PerVertex = None,
    fixed: PerVertex = None,
    mode: Mode = "all",
    seed: int | None = None,
    threads: int = 0,
    *,
    threshold: float | None = None,
    runs: int = 1,
    **options: object,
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
    call = prepare(graph, variant, weights, initial, fixed, mode, seed, threads, options)
    source = call.source
    with source.naming_errors():
        membership, outcome, (numbers, ids, degrees) = _core.detect_overlap(
            source.edges, call.request, least, runs
        )
    found, vertices = conclude(call, membership, outcome), source.vertices
    places = numbers if vertices.order is None else vertices.order[numbers]
    rows = np.argsort(places, kind="stable")
    cover = Cover(
        places[rows],
        ids[rows],
        degrees[rows],
        found.summary,
        found.confidence,
        vertices.names,
        call.classes,
        found.sides,
    )
    if source.graph is None:
        return cover
    from . import _igraph

    return _igraph.VertexCover(source.graph, cover)
