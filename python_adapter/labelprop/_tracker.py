"""Communities that follow a changing graph."""

import re
import threading
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._conclusion import conclude
from ._request import Mode, prepare
from ._results import Statistics, label_names, statistics_of
from ._values import Integers, PerVertex, Weights, is_missing, real_number, whole_number

_PICKLE_VERSION = 1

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


def _copy(names: list[Any] | None) -> list[Any] | None:
    return None if names is None else list(names)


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
        classes: As in `Communities`.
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
        call = prepare(
            graph, variant, weights, initial, fixed, mode, seed, threads, options, listed=True
        )
        source, vertices = call.source, call.source.vertices
        self._tracker, outcome = _core.Tracker.start(source.edges, source.directed, call.request)
        first = conclude(call, self._tracker.membership(), outcome)
        self.summary, self.confidence, self.classes = first.summary, first.confidence, first.classes
        # In an igraph.Graph an integer is an index, so it cannot be a name as well.
        names = None if vertices.is_igraph and vertices.has_integer_names else vertices.names
        is_empty = vertices.count == 0 and names is None
        self._takes_indices = names is None or vertices.is_igraph
        self._begin([] if is_empty else _copy(names))

    def _begin(self, names: list[Any] | None) -> None:
        self._names = names
        self._places = {name: place for place, name in enumerate(names or ())}
        self._lock = threading.Lock()

    def _is_index(self, vertex: object) -> bool:
        return self._names is None or (self._takes_indices and isinstance(vertex, int | np.integer))

    def apply(self, batch: Iterable[Sequence[object]]) -> list[Event]:
        """Applies the changes in order. An impossible one raises ValueError, and none is applied.

        A change is `("add_edge", u, v)` with an optional weight, `("remove_edge", u, v)`,
        `("set_weight", u, v, weight)`, `("add_vertex", v)` or `("remove_vertex", v)`. An edge to a
        new name adds that vertex. A new index is the next that was never used, or a removed one.
        """
        given = list(batch)
        with self._lock:
            changes = _Batch(self)
            for place, change in enumerate(given):
                changes.add(place, change)
            try:
                events = self._tracker.apply(changes.changes)
            except ValueError as error:
                raise ValueError(changes.in_names(str(error), given)) from None
            finally:  # Ctrl-C may come just after the batch.
                self._adopt(changes.new_places)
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
        """The community of each vertex, or -1 for one that was removed."""
        with self._lock:
            return self._tracker.membership()

    @property
    def names(self) -> list[Any] | None:
        """The name of each vertex in `membership`, unless that is its index."""
        with self._lock:
            return _copy(self._names)

    def to_dict(self) -> dict[Any, Any]:
        """The community of each vertex that is there."""
        with self._lock:
            labels = label_names(self._tracker.membership(), self.classes)
            pairs = zip(self._names or range(len(labels)), labels, strict=True)
            return {name: label for name, label in pairs if label is not None}

    def community(self, vertex: Hashable) -> int:
        """That of one vertex, or -1 if there is no such vertex."""
        with self._lock:
            if self._is_index(vertex):
                return self._tracker.community(whole_number("vertex", vertex, 32))
            place = self._places.get(vertex)
            return -1 if place is None else self._tracker.community(place)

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
            return statistics_of(self._tracker.statistics(), self.classes)

    def __getstate__(self) -> dict[str, Any]:
        with self._lock:
            own = ("_tracker", "_names", "_places", "_takes_indices", "_lock")
            return {
                "version": _PICKLE_VERSION,
                "engine": self._tracker.save(),
                "names": _copy(self._names),
                "takes_indices": self._takes_indices,
                "attributes": {key: value for key, value in vars(self).items() if key not in own},
            }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["version"] > _PICKLE_VERSION:
            raise ValueError(
                f"The tracker was pickled in version {state['version']}, by a later release of "
                f"labelprop. This one opens up to version {_PICKLE_VERSION}."
            )
        vars(self).update(state["attributes"])
        self._tracker = _core.Tracker.load(state["engine"])
        self._takes_indices = state["takes_indices"]
        self._begin(state["names"])
