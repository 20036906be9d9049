"""The end of a run: its result, and the warnings about it."""

import sys
from dataclasses import replace

import numpy as np

from . import _core
from ._request import Call
from ._results import Communities, Summary, summary_of
from ._values import Integers
from ._warnings import warn


def warn_of_round_limit(summary: Summary) -> None:
    if not summary.converged:
        warn(
            f"The run reached the round limit after {summary.rounds} rounds, before it converged. "
            "max_rounds sets that limit."
        )


def _has_flooded(call: Call, membership: Integers) -> bool:
    """Only a variant without a penalty on volume floods a graph."""
    variant = call.request.variant
    if call.request.initial is not None or "resolution" in _core.parameters_of(variant):
        return False
    sizes = np.bincount(membership)
    return bool(sizes.max(initial=0) >= max(20, 0.9 * sizes[sizes > 1].sum()))


def _warn_of_doubts(call: Call, membership: Integers, summary: Summary, like_chance: bool) -> None:
    request = call.request
    warn_of_round_limit(summary)
    if summary.undersized > 0:
        warn(f"Communities below min_size, which no neighbor can take: {summary.undersized}.")
    if _has_flooded(call, membership):
        warn(
            f"The variant {request.variant.partition(':')[0]} has ended in one giant community. "
            "Unless the graph is one group, the default, balanced, keeps its groups apart."
        )
    elif like_chance:
        warn(
            "Nearly none of the communities is better than chance: a random graph with the same "
            "degrees has ones as good. find_statistics gives the evidence for each."
        )


def conclude(call: Call, membership: Integers, outcome: "_core.Outcome") -> Communities:
    """The result in the caller's order. `membership` is in the core's."""
    if call.shows_progress:
        print(file=sys.stderr)
    source, request, vertices = call.source, call.request, call.source.vertices
    confidence, figures, like_chance = outcome
    summary = replace(
        summary_of(figures, request.seed),
        weights_from=source.weighing.origin,
        unused=source.weighing.unused,
    )
    _warn_of_doubts(call, membership, summary, like_chance)
    barber = None
    if vertices.sides is not None and (source.weights is None or (source.weights >= 0).all()):
        # Each edge leads from the first side to the second, so this is their directed modularity.
        barber = _core.modularity(source.edges, True, membership, request.threads, 1)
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
    )
