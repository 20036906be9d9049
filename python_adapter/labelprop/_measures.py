"""How good given communities are."""

from collections.abc import Iterable

from . import _core
from ._graphs import read_graph
from ._results import CoverScores, Statistics
from ._values import Integers, Values, labels, length_fault, real_number, reals


def _prepare(
    graph: object, membership: object, weights: Values, directed: bool | None, threads: int
) -> tuple[_core.EdgeList, bool, Integers, int]:
    given = getattr(membership, "membership", membership)
    listed = None if isinstance(given, str) else labels("membership", given)
    # An array of edges does not show the last vertices if they have no edge.
    source = read_graph(
        graph, weights, directed, None, threads, 0 if listed is None else len(listed)
    )
    communities = (
        labels("membership", source.of_vertices("membership", given)) if listed is None else listed
    )
    if fault := length_fault("membership", communities, source.edges.vertex_count, "vertices"):
        raise ValueError(fault)
    return source.edges, source.directed, communities, int(threads)


def find_statistics(
    graph: object,
    membership: object,
    weights: Values = None,
    *,
    directed: bool | None = None,
    threads: int = 0,
) -> Statistics:
    """The size, inner and cut weight, conductance and evidence of each community.

    `membership` is the community of each vertex from any method, a result that has a `membership`,
    or the name of an attribute. The other arguments are those of `label_propagation`. A result of
    several runs that has its confidence also gives the stability.
    """
    prepared = _prepare(graph, membership, weights, directed, threads)
    confidence = getattr(membership, "confidence", None)
    stability = None
    if confidence is not None and getattr(getattr(membership, "summary", None), "runs", 1) > 1:
        stability = _core.mean_stabilities(prepared[2], reals("confidence", confidence))
    return Statistics(*_core.statistics(*prepared), stability)


def modularity(
    graph: object,
    membership: object,
    weights: Values = None,
    *,
    resolution: float = 1,
    directed: bool | None = None,
    threads: int = 0,
) -> float:
    """Modularity, directed if the graph is. The arguments are those of `find_statistics`."""
    return _core.modularity(
        *_prepare(graph, membership, weights, directed, threads),
        real_number("resolution", resolution),
    )


def frustration(
    graph: object,
    membership: object,
    weights: Values = None,
    *,
    directed: bool | None = None,
    threads: int = 0,
) -> float:
    """The weight of the positive edges cut, plus that of the negative edges inside.

    The arguments are those of `find_statistics`.
    """
    return _core.frustration(*_prepare(graph, membership, weights, directed, threads))


def _communities_by_vertex(name: str, cover: object) -> list[list[int]]:
    listed = getattr(cover, "membership", cover)
    if not isinstance(listed, Iterable):
        raise TypeError(f"{name} is of the type {type(cover).__name__}. It must be a cover.")
    return [
        labels(name, each if isinstance(each, Iterable) else [each]).tolist() for each in listed
    ]


def compare_covers(first: object, second: object) -> CoverScores:
    """The best-match F1 and the overlapping NMI of two covers. Both are 1 for equal ones.

    Each is a result with a `membership`, or has for each vertex a community or a list of them.
    """
    return CoverScores(
        *_core.compare_covers(
            _communities_by_vertex("first", first), _communities_by_vertex("second", second)
        )
    )
