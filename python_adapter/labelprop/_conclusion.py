"""The end of a run: its result, and the warnings about it."""

import sys
from dataclasses import replace

import numpy as np

from . import _core
from ._request import Call, Request
from ._results import Communities, Summary, VertexClustering, summary_of
from ._source import Source, Weighing
from ._values import Integers
from ._warnings import warn


def warn_of_round_limit(summary: Summary) -> None:
    if not summary.converged:
        warn(
            f"The run reached the round limit after {summary.rounds} rounds, before it converged. "
            "max_rounds sets that limit."
        )


def _warn_of_doubts(call: Call, membership: Integers, summary: Summary, like_chance: bool) -> None:
    request = call.request
    warn_of_round_limit(summary)
    if summary.undersized > 0:
        warn(f"Communities below min_size, which no neighbor can take: {summary.undersized}.")
    if request.initial is None and _core.has_flooded(request.variant, membership):
        warn(
            f"The variant {request.variant.partition(':')[0]} has ended in one giant community. "
            "Unless the graph is one group, the default, balanced, keeps its groups apart."
        )
    elif like_chance:
        warn(
            "Nearly none of the communities is better than chance: a random graph with the same "
            "degrees has ones as good. find_statistics gives the evidence for each."
        )


def summary_after(request: Request, weighing: Weighing, outcome: "_core.Outcome") -> Summary:
    return replace(
        summary_of(outcome[1], request.seed), weights_from=weighing.origin, unused=weighing.unused
    )


def end_progress(request: Request) -> None:
    if request.shows_progress:
        print(file=sys.stderr)


def conclude(call: Call, membership: Integers, outcome: "_core.Outcome") -> Communities:
    """The result of a call's one run."""
    end_progress(call.request)
    return communities_of(call, membership, outcome)


def communities_of(call: Call, membership: Integers, outcome: "_core.Outcome") -> Communities:
    """The result in the caller's order. `membership` is in the core's."""
    source, request, vertices = call.source, call.request, call.source.vertices
    confidence, _, like_chance = outcome
    summary = summary_after(request, source.weighing, outcome)
    _warn_of_doubts(call, membership, summary, like_chance)
    barber = None
    if vertices.sides is not None and (source.weights is None or (source.weights >= 0).all()):
        barber = _core.modularity(call.across, True, membership, request.threads, 1)
    return Communities(
        vertices.from_core(membership),
        summary,
        None if confidence is None else vertices.from_core(confidence, np.nan),
        None if vertices.is_igraph else vertices.names,
        call.classes,
        vertices.sides,
        barber,
        vertices.is_present,
        max(request.first_new_label * request.keep_labels, int(membership.max(initial=-1)) + 1),
        call.kept,
    )


def for_the_caller(source: Source, found: Communities) -> Communities | VertexClustering:
    if source.graph is None:
        return found
    from . import _igraph

    modularity: dict[str, object] = {"weights": source.weights}
    if source.directed != source.graph.is_directed():
        modularity["directed"] = source.directed
    return _igraph.clustering(
        _igraph.VertexClustering,
        source.graph,
        found.membership,
        modularity,
        summary=found.summary,
        confidence=found.confidence,
        classes=found.classes,
        next_id=found.next_id,
        _kept=found._kept,
        _names=source.vertices.given_names,
    )
