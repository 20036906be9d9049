"""Communities that follow a changing graph."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from . import _core
from ._request import Mode, Options, prepare
from ._results import Statistics, summary_of
from ._values import Integers, Values, real_number, whole_number

if TYPE_CHECKING:
    from typing_extensions import Unpack

# In the order of the core's actions: how many vertices follow, and how many values may in all.
_ACTIONS = {
    "add_edge": (2, (2, 3)),
    "remove_edge": (2, (2,)),
    "set_weight": (2, (3,)),
    "add_vertex": (1, (1,)),
    "remove_vertex": (1, (1,)),
}


class Event(NamedTuple):
    """What a batch did to a community."""

    kind: str
    """birth, growth, shrinkage, union, division or death."""
    community: int
    size_before: int
    size: int
    others: list[int]
    """Those that it took in, or that split off from it."""


def _read_change(place: int, change: object) -> tuple[int, int, int, float]:
    name = f"Change {place} of the batch"
    if not isinstance(change, tuple | list) or not change or not isinstance(change[0], str):
        raise TypeError(f"{name} is {change!r}. It must be a tuple, such as ('add_edge', 0, 1).")
    action, *values = change
    if action not in _ACTIONS:
        raise ValueError(f"{name} is {action!r}. It must be one of: {', '.join(_ACTIONS)}.")
    ends, lengths = _ACTIONS[action]
    if len(values) not in lengths:
        raise ValueError(f"{name}: {action} takes {' or '.join(map(str, lengths))} values.")
    vertices = [whole_number(f"{name}: a vertex", each, 32) for each in values[:ends]]
    weight = real_number(f"{name}: the weight", values[2]) if len(values) == 3 else 1.0
    return list(_ACTIONS).index(action), vertices[0], vertices[-1], weight


class Tracker:
    """Copies a graph, finds its communities, and then works only where a batch of changes is felt.

    The arguments are those of `label_propagation`, and the variant must be `balanced`. Vertices
    with an initial label start in that community. Threads may share a tracker.

    Attributes:
        summary: That of the run on the first graph.
        confidence: Likewise, if it was asked for.
    """

    def __init__(
        self,
        graph: object,
        variant: str = "balanced",
        weights: Values = None,
        initial: Values = None,
        fixed: Values = None,
        mode: Mode = "all",
        seed: int | None = None,
        threads: int = 0,
        **options: Unpack[Options],
    ) -> None:
        source, request = prepare(
            graph, variant, weights, initial, fixed, mode, seed, threads, options, listed=True
        )
        self._tracker, (self.confidence, figures) = _core.Tracker.start(
            source.edges, source.directed, request
        )
        self.summary = summary_of(figures, request.seed)
        self._lock = threading.Lock()

    def apply(self, batch: Iterable[Sequence[object]]) -> list[Event]:
        """Applies the changes in order. An impossible one raises ValueError, and none is applied.

        A change is `("add_edge", u, v)` with an optional weight, `("remove_edge", u, v)`,
        `("set_weight", u, v, weight)`, `("add_vertex", v)` or `("remove_vertex", v)`. A new vertex
        has the next id that was never used, or that of a removed one.
        """
        changes = [_read_change(place, change) for place, change in enumerate(batch)]
        with self._lock:
            return [Event(*each) for each in self._tracker.apply(changes)]

    @property
    def membership(self) -> Integers:
        """The community of each vertex, or -1 for one that was removed."""
        with self._lock:
            return self._tracker.membership()

    def community(self, vertex: int) -> int:
        """That of one vertex, or -1 if there is no such vertex."""
        with self._lock:
            return self._tracker.community(whole_number("vertex", vertex, 32))

    @property
    def community_count(self) -> int:
        with self._lock:
            return self._tracker.community_count()

    def modularity(self) -> float:
        """That of the present graph."""
        with self._lock:
            return self._tracker.modularity()

    def statistics(self) -> Statistics:
        """The figures of the present communities."""
        with self._lock:
            return Statistics(*self._tracker.statistics())
