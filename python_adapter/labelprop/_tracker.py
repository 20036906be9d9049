"""Communities that follow a changing graph."""

import contextlib
import os
import pickle
import re
import threading
import weakref
import zlib
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._conclusion import conclude
from ._request import Mode, prepare
from ._results import Statistics, statistics_of
from ._values import (
    Integers,
    PerVertex,
    Weights,
    is_missing,
    label_names,
    real_number,
    whole_number,
)

_PICKLE_VERSION = 2
_OWN_MEMBERS = ("_tracker", "_names", "_places", "_takes_indices", "_order", "_are_ids", "_turns")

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


class _Turns:
    """Lets one thread at a time use a tracker, and knows a child that was forked during a batch."""

    def __init__(self) -> None:
        self._lock, self.in_batch = threading.Lock(), False
        _all_turns.add(self)

    def leave_parent(self) -> None:
        self._lock = threading.Lock()

    @contextlib.contextmanager
    def take(self) -> Iterator[None]:
        _core.prepare_to_throw()
        with self._lock:
            if self.in_batch:
                raise RuntimeError(
                    "This process was forked while another thread applied a batch, so its copy of "
                    "the tracker is half changed. Fork between batches, or pass a pickle."
                )
            yield


_all_turns: "weakref.WeakSet[_Turns]" = weakref.WeakSet()


def _after_fork() -> None:
    for each in _all_turns:
        each.leave_parent()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)


class _Batch:
    """Changes as the core takes them. Until they are applied, the tracker's names stay the same."""

    def __init__(self, tracker: "Tracker") -> None:
        self._tracker = tracker
        self.changes: list[tuple[int, int, int, float]] = []
        self.origins: list[int] = []  # The caller's change behind each of these.
        self.new_places: dict[Hashable, int] = {}
        self._count = tracker._tracker.vertex_count()
        self._present: dict[int, bool] = {}

    def add(self, place: int, change: object) -> None:
        name = f"Change {place} of the batch"
        if not isinstance(change, tuple | list) or not change or not isinstance(change[0], str):
            raise TypeError(
                f"{name} is {change!r}. It must be a tuple, such as ('add_edge', 0, 1)."
            )
        action, *values = change
        if action not in _ACTIONS:
            raise ValueError(f"{name} is {action!r}. It must be one of: {', '.join(_ACTIONS)}.")
        ends, lengths = _ACTIONS[action]
        if len(values) not in lengths:
            raise ValueError(f"{name}: {action} takes {' or '.join(map(str, lengths))} values.")
        vertices = [self._place_of(name, action, each) for each in values[:ends]]
        weight = real_number(f"{name}: the weight", values[2]) if len(values) == 3 else 1.0
        self._push(action, vertices[0], vertices[-1], weight)
        self.origins += [place] * (len(self.changes) - len(self.origins))

    def _push(self, action: str, source: int, target: int, weight: float = 1) -> None:
        self.changes.append((list(_ACTIONS).index(action), source, target, weight))
        if action.endswith("vertex"):
            self._present[source] = action == "add_vertex"
            self._count += source == self._count

    def _place_of(self, name: str, action: str, vertex: object) -> int:
        """An edge to a name that is new brings its vertex along."""
        if self._tracker._is_index(vertex):
            return whole_number(f"{name}: a vertex", vertex, 32)
        if self._tracker._are_ids:
            vertex = whole_number(f"{name}: a vertex", vertex, 32)
        if not isinstance(vertex, Hashable) or is_missing(vertex):
            raise TypeError(f"{name}: {vertex!r:.60} is no name of a vertex.")
        place = self._tracker._places.get(vertex)
        if place is None:
            place = self.new_places.setdefault(vertex, self._count)
        is_present = self._present.get(place, self._tracker._tracker.community(place) >= 0)
        if is_present and action == "add_vertex":
            raise ValueError(f"{name}: Vertex {vertex!r} exists already.")
        if not is_present and action == "add_edge":
            self._push("add_vertex", place, place)
        elif not is_present and action != "add_vertex":
            raise ValueError(f"{name}: There is no vertex {vertex!r}.")
        return place

    def in_names(self, message: str, given: list[Any]) -> str:
        """The core's refusal, with the caller's place in the batch and the caller's ends."""
        if not (parts := re.fullmatch(r"Change (\d+) of the batch: (.*)", message)):
            return message
        place = self.origins[int(parts[1])]
        cause = re.sub(r"\(\d+, \d+\)", lambda _: repr(tuple(given[place][1:3])), parts[2])
        return f"Change {place} of the batch: {cause}"


class Tracker:
    """Copies a graph, finds its communities, and then works only where a batch of changes is felt.

    The arguments are those of `label_propagation`, and the variant must be `balanced`. Vertices
    with an initial label start in that community. Threads may share a tracker. One that is pickled
    goes on as this one would, and later releases open it.

    Attributes:
        summary: That of the run on the first graph.
        confidence: Likewise, if it was asked for.
        classes, next_id: As in `Communities`.
    """

    def __init__(
        self,
        graph: object,
        variant: str = "balanced",
        weights: Weights = None,
        initial: PerVertex = None,
        fixed: PerVertex = None,
        mode: Mode = "all",
        seed: int | None = None,
        threads: int = 0,
        **options: object,
    ) -> None:
        if options.get("layers") is not None:
            raise TypeError(
                "A tracker takes no layers, since its batches would change their totals."
            )
        call = prepare(
            graph, variant, weights, initial, fixed, mode, seed, threads, options, listed=True
        )
        source, vertices = call.source, call.source.vertices
        with source.naming_errors():
            self._tracker, outcome = _core.Tracker.start(
                source.edges, source.directed, call.request
            )
        first = conclude(call, self._tracker.membership(), outcome)
        self.summary, self.confidence, self.classes = first.summary, first.confidence, first.classes
        self.next_id = first.next_id
        # In an igraph.Graph an integer is an index, so it cannot be a name as well.
        names = None if vertices.is_igraph and vertices.has_integer_names else vertices.names
        are_ids = vertices.are_ids and vertices.count > 0
        takes_indices = (names is None and not are_ids) or vertices.is_igraph
        if are_ids:
            names = vertices.to_core(np.arange(vertices.count)).tolist()
        elif names is not None or vertices.count == 0:
            names = list(vertices.to_core(names or []))
        self._begin(names, takes_indices, None if are_ids else vertices.order, are_ids)

    def _begin(
        self,
        names: list[Any] | None,
        takes_indices: bool,
        order: Integers | None = None,
        are_ids: bool = False,
    ) -> None:
        """`names` are in the core's order. `order` has the caller's places of the first graph's.

        If they `are_ids` of a frame, each is its own place.
        """
        self._names, self._takes_indices, self._order, self._are_ids = (
            names,
            takes_indices,
            order,
            are_ids,
        )
        self._places = {name: place for place, name in enumerate(names or ())}
        self._turns = _Turns()

    def _callers_order(self) -> Integers:
        """The core's number of the vertex at each of the caller's places."""
        numbers = np.arange(self._tracker.vertex_count())
        if self._order is not None:
            numbers[: len(self._order)] = np.argsort(self._order)
        return np.argsort(np.array(self._names, np.int64)) if self._are_ids else numbers

    def _is_index(self, vertex: object) -> bool:
        return self._names is None or (self._takes_indices and isinstance(vertex, int | np.integer))

    def apply(self, batch: Iterable[Sequence[object]]) -> list[Event]:
        """Applies the changes in order. An impossible one raises ValueError, and none is applied.

        A change is `("add_edge", u, v)` with an optional weight, `("remove_edge", u, v)`,
        `("set_weight", u, v, weight)`, `("add_vertex", v)` or `("remove_vertex", v)`. An edge to a
        new name adds that vertex. A new index is the next that was never used, or a removed one.
        """
        given = list(batch)
        with self._turns.take():
            changes = _Batch(self)
            for place, change in enumerate(given):
                changes.add(place, change)
            try:
                self._turns.in_batch = True
                events = self._tracker.apply(changes.changes)
                self.next_id = max([self.next_id, *(each[1] + 1 for each in events)])
            except ValueError as error:
                raise ValueError(changes.in_names(str(error), given)) from None
            finally:  # Ctrl-C may come just after the batch.
                try:
                    self._adopt(changes.new_places)
                finally:
                    self._turns.in_batch = False
        return [Event(*each) for each in events]

    def _adopt(self, new_places: dict[Hashable, int]) -> None:
        count = self._tracker.vertex_count()
        if self._names is not None and count > len(self._names):
            self._names += range(len(self._names), count)
            self._places.update(new_places)
            for name, place in new_places.items():
                self._names[place] = name

    @property
    def membership(self) -> Integers:
        """The community of each vertex, or -1 for one that was removed and for an unused id."""
        with self._turns.take():
            labels = self._tracker.membership()
            if not self._are_ids:
                return labels[self._callers_order()]
            by_id = np.full(max(self._places) + 1, -1, np.int64)
            by_id[np.array(self._names, np.int64)] = labels
            return by_id

    @property
    def names(self) -> list[Any] | None:
        """The name of each vertex in `membership`, unless that is its index."""
        with self._turns.take():
            if self._names is None or self._are_ids:
                return None
            return list(map(self._names.__getitem__, self._callers_order().tolist()))

    def to_dict(self) -> dict[Any, Any]:
        """The community of each vertex that is there."""
        with self._turns.take():
            labels = label_names(self._tracker.membership(), self.classes)
            names = self._names or range(len(labels))
            return {
                names[v]: labels[v] for v in self._callers_order().tolist() if labels[v] is not None
            }

    def community(self, vertex: Hashable) -> int:
        """That of one vertex, or -1 if there is no such vertex."""
        with self._turns.take():
            if self._is_index(vertex):
                return self._tracker.community(whole_number("vertex", vertex, 32))
            place = self._places.get(vertex)
            return -1 if place is None else self._tracker.community(place)

    @property
    def community_count(self) -> int:
        with self._turns.take():
            return self._tracker.community_count()

    def modularity(self) -> float:
        """That of the present graph."""
        with self._turns.take():
            return self._tracker.modularity()

    def statistics(self) -> Statistics:
        """The figures of the present communities."""
        with self._turns.take():
            return statistics_of(self._tracker.statistics(), self.classes)

    def __getstate__(self) -> dict[str, Any]:
        """The engine's bytes have a checksum of their own. The rest gets one here."""
        with self._turns.take():
            attributes = {
                key: value for key, value in vars(self).items() if key not in _OWN_MEMBERS
            }
            order = None if self._order is None else self._order.tolist()
            rest = pickle.dumps(
                (attributes, self._names, self._takes_indices, order, self._are_ids), 4
            )
            return {
                "version": _PICKLE_VERSION,
                "engine": self._tracker.save(),
                "rest": rest,
                "checksum": zlib.crc32(rest),
            }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["version"] > _PICKLE_VERSION:
            raise ValueError(
                f"The tracker was pickled in version {state['version']}, by a later release of "
                f"labelprop. This one opens up to version {_PICKLE_VERSION}."
            )
        if state["version"] == 1:
            rest = (state["attributes"], state["names"], state["takes_indices"], None, False)
        elif state["version"] == 2 and zlib.crc32(state["rest"]) == state["checksum"]:
            rest = pickle.loads(state["rest"])
        else:
            raise ValueError("The pickled tracker is damaged: its checksum does not fit its names.")
        attributes, names, takes_indices, order, are_ids = rest
        self._tracker = _core.Tracker.load(state["engine"])
        self.next_id = int(self._tracker.membership().max(initial=-1)) + 1  # Version 1 has none.
        vars(self).update(attributes)
        self._begin(
            names, takes_indices, None if order is None else np.array(order, np.int64), are_ids
        )
