"""What the functions return."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._display import Frame, Tabular, counted, frame_of
from ._kept import KeptGraph
from ._readable import Readable
from ._values import Flags, Integers, Reals, label_names

# python-igraph need not be installed.
VertexClustering: TypeAlias = Any
VertexCover: TypeAlias = Any


def names_at(places: Integers, names: Sequence[Any] | None) -> list[Any]:
    return list(places.tolist() if names is None else map(names.__getitem__, places.tolist()))


def vertex_columns(places: Integers, result: object) -> dict[str, Any]:
    """The columns side and vertex of a frame. The first is None unless there are two sides."""
    names, sides = getattr(result, "names", None), getattr(result, "sides", None)
    vertices = places if names is None else names_at(places, names)
    if names and sides and isinstance(names[0], tuple) and names[0][:1] == (sides[0],):
        vertices = [name for _, name in vertices]
    return {"side": sides and names_at(places, sides), "vertex": vertices}


def sets_of(vertices: Integers, ids: Integers, names: list[Any] | None) -> Iterator[set[Any]]:
    """By ascending id, but for the negative ones."""
    order = np.argsort(ids, kind="stable")
    members = names_at(vertices[order], names)
    ends = [*np.flatnonzero(np.diff(np.maximum(ids[order], -1), prepend=-1)).tolist(), len(ids)]
    return (set(members[first:last]) for first, last in zip(ends, ends[1:], strict=False))


@dataclass(frozen=True)
class Summary:
    """How a run went."""

    community_count: int
    converged: bool
    """False if the run reached `max_rounds`."""
    rounds: int
    updates: int
    """Label changes over all rounds."""
    undersized: int
    """Communities below the variant's `min_size`, which no neighbor can take."""
    seed: int
    """With it, the same call gives the same result."""
    runs: int = 1
    """The result is the consensus of so many."""
    weights_from: str | None = None
    """Such as "the column 'weight'". None if the edges had no weights."""
    unused: tuple[Any, ...] = ()
    """The columns or attributes of numbers that were passed over for the weights."""

    def __call__(self, *_arguments: object, **_named: object) -> str:
        """igraph calls this to print a clustering that the first Python release has pickled."""
        return f"Clustering with {self.community_count} clusters"


def summary_of(figures: tuple[int, bool, int, int, int, int], seed: int) -> Summary:
    return Summary(*figures[:5], seed, figures[5])


@dataclass(frozen=True, eq=False, repr=False)
class Communities(Readable):
    """Iterating gives a set of vertices for each community, by ascending id."""

    membership: Integers
    """The id of the community of each vertex. It is -1 for an id of a frame that is in no edge,
    and from `classify` if no seed reaches the vertex."""
    summary: Summary
    confidence: Reals | None = None
    """If it was asked for, how sure the result is of each vertex, from 0 to 1. With several
    runs it is the stability."""
    names: list[Any] | None = None
    """The name of each vertex, unless that is its index."""
    classes: list[Any] | None = None
    """The known label that each id stands for, unless that is the id."""
    sides: list[Any] | None = None
    """In a graph of two sides, the side of each vertex."""
    barber_modularity: float | None = None
    """In a graph of two sides, the modularity of Barber (2007)."""
    is_present: Flags | None = None
    """If some ids of a frame are in no edge, which of the places in `membership` are vertices."""
    next_id: int = 0
    """No community of this result, or of one that it started from, had this id or a greater one."""
    _kept: KeptGraph | None = None

    @cached_property
    def modularity(self) -> float | None:
        """At resolution 1, and directed if the graph is. Negative edges do not count.

        It is None only for a pickle of a release that did not have it.
        """
        if self._kept is None:
            return None
        return self._kept.modularity(self._kept.vertices.to_core(self.membership))

    def __getstate__(self) -> dict[str, Any]:
        return {"modularity": self.modularity} | vars(self)

    def _places(self) -> Integers:
        return (
            np.arange(len(self.membership))
            if self.is_present is None
            else np.flatnonzero(self.is_present)
        )

    def __len__(self) -> int:
        return self.summary.community_count

    def __iter__(self) -> Iterator[set[Any]]:
        return sets_of(np.arange(len(self.membership)), self.membership, self.names)

    def sizes(self) -> Integers:
        """The number of vertices in each community, by ascending id."""
        ids, sizes = np.unique(self.membership, return_counts=True)
        return sizes[ids >= 0].astype(np.int64)

    def to_dict(self) -> dict[Any, Any]:
        """The community of each vertex."""
        places = self._places()
        labels = label_names(self.membership[places], self.classes)
        return dict(zip(names_at(places, self.names), labels, strict=True))

    def to_frame(self) -> Frame:
        """A pandas DataFrame with the columns vertex and community, and any side and confidence."""
        places = self._places()
        ids = self.membership[places]
        frame = frame_of(
            **vertex_columns(places, self),
            community=ids if self.classes is None else label_names(ids, self.classes),
            confidence=None if self.confidence is None else self.confidence[places],
        )
        if self.classes is None and (ids < 0).any():
            frame["community"] = frame["community"].astype("Int64").mask(ids < 0)
        return frame


@dataclass(frozen=True, eq=False, repr=False)
class Hierarchy(Tabular):
    """Nested communities."""

    levels: list[Any]
    """Finest first: a `VertexClustering` each for an `igraph.Graph`, and else `Communities`."""
    modularity: list[float]
    """That of each level, which is directed if the graph is."""
    result: Any
    """The result of `label_propagation`. Its communities are those of one of the levels."""

    def _table(self) -> tuple[str, dict[str, Any]]:
        return f"A hierarchy of {counted(len(self.levels), 'level', 'levels')}, finest first", {
            "communities": list(map(len, self.levels)),
            "modularity": self.modularity,
        }

    def to_frame(self) -> Frame:
        """A pandas DataFrame with a row for each vertex in each community that it is in.

        `community` is unique over all levels, and those of `result` keep their ids. `level` is 0
        for the coarsest communities, which have no `parent`. One that is not divided any further
        `is_final`, and does not come again.
        """
        present = np.flatnonzero(np.asarray(self.result.membership) >= 0)
        own = np.asarray(self.result.membership, np.int64)[present]
        _, places, own_sizes = np.unique(own, return_inverse=True, return_counts=True)
        own_size, next_id = own_sizes[places], own.max(initial=-1) + 1
        # The id, the depth and the size of the last community of each vertex.
        last, depth, size = np.full((3, len(own)), -1, np.int64)
        parts = [np.empty((4, 0), np.int64)]
        for level in reversed(self.levels):
            ids = np.asarray(level.membership, np.int64)[present]
            # Nested communities of one size are the same.
            sizes = np.bincount(ids)[ids]
            rows = np.flatnonzero(sizes != size)
            community, is_new = own[rows], sizes[rows] != own_size[rows]
            new_ids, new_places = np.unique(ids[rows[is_new]], return_inverse=True)
            community[is_new], next_id = next_id + new_places, next_id + len(new_ids)
            depth[rows] += 1
            parts.append(np.stack((rows, community, last[rows], depth[rows])))
            last[rows], size = community, sizes
        table = np.concatenate(parts, axis=1)
        vertex, community, parent, level = table[:, np.lexsort((table[1], table[3]))]
        frame = frame_of(
            **vertex_columns(present[vertex], self.result),
            community=community,
            parent=parent,
            level=level,
            is_final=community == last[vertex],
        )
        frame["parent"] = frame["parent"].astype("Int64").mask(parent < 0)
        return frame


@dataclass(frozen=True, eq=False, repr=False)
class Cover(Tabular):
    """Overlapping communities: the vertex at `vertices[i]` is in `communities[i]` to `degrees[i]`.

    The entries ascend by vertex, and then fall by degree. The degrees of a vertex sum to 1.
    Iterating gives a set of vertices for each community. The other members are as in `Communities`.
    """

    vertices: Integers
    communities: Integers
    degrees: Reals
    summary: Summary
    confidence: Reals | None = None
    names: list[Any] | None = None
    classes: list[Any] | None = None
    sides: list[Any] | None = None

    @property
    def membership(self) -> list[list[int]]:
        """The communities of each vertex."""
        return split(self.communities, self.vertices)

    def __iter__(self) -> Iterator[set[Any]]:
        return sets_of(self.vertices, self.communities, self.names)

    def _columns(self) -> dict[str, list[Any]]:
        return {
            "vertex": names_at(self.vertices, self.names),
            "community": label_names(self.communities, self.classes),
            "degree": self.degrees.tolist(),
        }

    def _table(self) -> tuple[str, dict[str, Any]]:
        counts = np.bincount(self.vertices)
        return (
            f"{counted(len(np.unique(self.communities)))} of "
            f"{counted(int(np.count_nonzero(counts)), 'vertex', 'vertices')}, with "
            f"{np.count_nonzero(counts > 1):,} in several"
        ), self._columns()

    def to_dict(self) -> dict[Any, dict[Any, float]]:
        """For each vertex, its degree in each of its communities."""
        shares: dict[Any, dict[Any, float]] = {}
        for vertex, community, degree in zip(*self._columns().values(), strict=True):
            shares.setdefault(vertex, {})[community] = degree
        return shares

    def to_frame(self) -> Frame:
        """A pandas DataFrame with the columns vertex, community and degree."""
        return frame_of(**{"side": None} | self._columns() | vertex_columns(self.vertices, self))


@dataclass(frozen=True, eq=False, repr=False)
class Statistics(Tabular):
    """How good each community is. Each array has an entry for each, by ascending id."""

    community: NDArray[Any]
    """Integers, unless the communities were given by other labels."""
    size: Integers
    inside: Reals
    """The weight of the edges with both ends in it."""
    cut: Reals
    """The weight of the edges with one end in it."""
    conductance: Reals
    evidence: Reals
    """In nats. If positive, such a group is unlikely in a random graph with the same degrees."""
    evidence_share: float
    """The share of the edges' ends that lie in communities with positive evidence."""
    stability: Reals | None = None
    """The mean of its vertices', for a result of several runs that has its confidence."""

    def _table(self) -> tuple[str, dict[str, Any]]:
        columns = {name: its for name, its in vars(self).items() if isinstance(its, np.ndarray)}
        return f"{counted(len(self.size))}, evidence share {self.evidence_share:.3f}", columns

    def to_frame(self) -> Frame:
        """A pandas DataFrame with a row for each community, and a column for each array."""
        return frame_of(**self._table()[1])


class CoverScores(NamedTuple):
    best_match_f1: float
    overlapping_nmi: float


def split(values: Integers, ascending_keys: Integers) -> list[list[int]]:
    """For each key from 0 to the greatest, a list of its values."""
    listed = values.tolist()
    ends = [0, *np.cumsum(np.bincount(ascending_keys)).tolist()]
    return [listed[first:last] for first, last in zip(ends, ends[1:], strict=False)]


def statistics_of(
    columns: tuple[Integers, Integers, Reals, Reals, Reals, Reals, float],
    classes: list[Any] | None,
    stability: Reals | None = None,
) -> Statistics:
    community: NDArray[Any] = columns[0]
    if classes is not None:
        community = np.empty(len(community), object)
        for place, name in enumerate(label_names(columns[0], classes)):
            community[place] = name  # NumPy would unpack tuples.
    return Statistics(community, *columns[1:], stability)
