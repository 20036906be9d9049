"""What the functions return."""

import sys
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from . import _core
from ._graphs import IgraphGraph, knows_igraph
from ._values import Integers, Reals

# python-igraph has no types.
VertexClustering: TypeAlias = Any
VertexCover: TypeAlias = Any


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


def summary_of(figures: tuple[int, bool, int, int, int, int], seed: int) -> Summary:
    return Summary(*figures[:5], seed, figures[5])


@dataclass(frozen=True, eq=False)
class Communities:
    """The result for a matrix or an array of edges. Its `len` is the number of communities."""

    membership: Integers
    """The community of each vertex."""
    summary: Summary
    confidence: Reals | None = None
    """If it was asked for, how sure the result is of each vertex, from 0 to 1. With several
    runs it is the stability."""

    def __len__(self) -> int:
        return self.summary.community_count

    def sizes(self) -> Integers:
        """The number of vertices in each community, by ascending id."""
        return np.unique(self.membership, return_counts=True)[1].astype(np.int64)


@dataclass(frozen=True, eq=False)
class Hierarchy:
    """Nested communities."""

    levels: list[Any]
    """Finest first: a `VertexClustering` each for an `igraph.Graph`, and else `Communities`."""
    modularity: list[float]
    """That of each level, which is directed if the graph is."""
    result: Any
    """The result of `label_propagation`. Its communities are those of one of the levels."""


@dataclass(frozen=True, eq=False)
class Cover:
    """Overlapping communities: `vertices[i]` is in `communities[i]` to `degrees[i]`.

    The entries ascend by vertex, and then fall by degree. The degrees of a vertex sum to 1.
    """

    vertices: Integers
    communities: Integers
    degrees: Reals
    summary: Summary
    confidence: Reals | None = None

    @property
    def membership(self) -> list[list[int]]:
        """The communities of each vertex."""
        return split(self.communities, self.vertices)


@dataclass(frozen=True, eq=False)
class Statistics:
    """How good each community is. Each array has an entry for each, by ascending id."""

    community: Integers
    size: Integers
    inside: Reals
    """The weight of the edges with both ends in it."""
    cut: Reals
    """The weight of the edges with one end in it."""
    conductance: Reals
    evidence: Reals
    """In nats. If positive, such a group is unlikely in a random graph with the same degrees."""
    evidence_share: float
    """The share of the volume that lies in communities with positive evidence."""
    stability: Reals | None = None
    """The mean of its vertices', for a result of several runs that has its confidence."""


class CoverScores(NamedTuple):
    best_match_f1: float
    overlapping_nmi: float


def split(values: Integers, ascending_keys: Integers) -> list[list[int]]:
    """For each key from 0 to the greatest, a list of its values."""
    listed = values.tolist()
    ends = [0, *np.cumsum(np.bincount(ascending_keys)).tolist()]
    return [listed[first:last] for first, last in zip(ends, ends[1:], strict=False)]


def vertex_clustering(
    graph: IgraphGraph, membership: Integers, modularity: dict[str, object], **attributes: object
) -> VertexClustering:
    igraph = sys.modules["igraph"]
    listed = _core.shared_list(membership)
    further = {"params": attributes, "modularity_params": modularity}
    if not knows_igraph():
        return igraph.VertexClustering(graph, listed, **further)
    # The constructor's loop over the vertices can take as long as the detection.
    made = igraph.VertexClustering(igraph.Graph(), [], **further)
    made._graph, made._membership, made._len = graph, listed, int(membership.max(initial=-1)) + 1
    return made


def vertex_cover(graph: IgraphGraph, cover: Cover) -> VertexCover:
    order = np.argsort(cover.communities, kind="stable")
    made = sys.modules["igraph"].VertexCover(
        graph, split(cover.vertices[order], cover.communities[order])
    )
    made.shares, made.summary, made.confidence = cover, cover.summary, cover.confidence
    return made
