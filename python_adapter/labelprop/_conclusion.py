"""The end of a run: its result, and the warnings about it."""

import sys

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
    if call.may_lose_labels and request.initial is not None and request.fixed is not None:
        held = request.fixed & (request.initial >= 0)
        if np.any(membership[held] != request.initial[held]):
            warn(
                "The communities are numbered anew, and not by the fixed labels. To keep those, "
                "call classify or pass keep_labels=True. Else pass keep_labels=False."
            )


def conclude(call: Call, membership: Integers, outcome: "_core.Outcome") -> Communities:
    """The result, as yet without names."""
    if call.shows_progress:
        print(file=sys.stderr)
    confidence, figures, like_chance = outcome
    summary = summary_of(figures, call.request.seed)
    _warn_of_doubts(call, membership, summary, like_chance)
    return Communities(membership, summary, confidence, classes=call.classes)
