"""The backend for NetworkX. Each function keeps the contract of NetworkX's of that name."""

import itertools
import numbers
import sys
from collections.abc import Hashable, Iterable, Iterator, ValuesView
from dataclasses import replace
from typing import Any, TypeAlias

import networkx
import numpy as np

from . import _core
from ._conclusion import warn_of_round_limit
from ._networkx import Edges
from ._request import MODES, Request
from ._results import sets_of, summary_of
from ._source import Reading, Source, Weighing
from ._values import Integers

Graph: TypeAlias = Any
Seed: TypeAlias = Any  # NetworkX has made a generator of it.
Partition: TypeAlias = list[set[Hashable]]

# NetworkX's default threshold. A level that gains no more is left out.
_LEAST_GAIN = 1e-7


def convert_from_nx(graph: Graph, **_: object) -> Graph:
    """Each call reads the graph as it is then, so there is no copy that could be stale."""
    return graph


def convert_to_nx(result: object, **_: object) -> object:
    return result


def _read(graph: Graph, weight: Hashable, parallel: bool = True, signed: bool = False) -> Source:
    # NetworkX would warn the next call that the graph in its cache may be stale.
    (getattr(graph, "__networkx_cache__", None) or {}).get("backends", {}).pop("labelprop", None)
    edges = Edges(graph, parallel)
    # With NotImplementedError, NetworkX goes on to its own function unless the backend was named.
    try:
        source = edges.source(
            Weighing(None if weight is None else edges.weights(weight)), Reading()
        )
    except ValueError as error:
        raise NotImplementedError(
            f"labelprop takes only real numbers as weights. {error}"
        ) from None
    if source.weights is not None and not np.isfinite(source.weights).all():
        raise NotImplementedError("labelprop takes only finite weights.")
    if not signed and source.weights is not None and (source.weights < 0).any():
        raise NotImplementedError("labelprop takes no negative weights for this function.")
    return source


def _request(variant: str, seed: Seed, mode: str = "all") -> Request:
    drawn = 0 if seed is None else int(seed.random() * 2**53)
    return Request(variant, drawn, MODES.index(mode))


def _sets(source: Source, membership: Integers) -> Partition:
    return list(sets_of(np.arange(len(membership)), membership, source.vertices.names))


def _propagate(source: Source, variant: str, seed: Seed, mode: str = "all") -> Partition:
    request = _request(variant, seed, mode)
    if mode == "all":  # Only in a directed cycle can labels go on for ever.
        request = replace(request, max_rounds=2**62)
    membership, (_, figures, _) = _core.detect(source.edges, request)
    warn_of_round_limit(summary_of(figures, request.seed))
    return _sets(source, membership)


def label_propagation_communities(G: Graph) -> ValuesView[set[Hashable]]:
    return dict(enumerate(_propagate(_read(G, None, parallel=False), "retention", None))).values()


def asyn_lpa_communities(
    G: Graph, weight: Hashable = None, seed: Seed = None
) -> Iterator[set[Hashable]]:
    source = _read(G, weight, parallel=weight is not None)
    return iter(_propagate(source, "retention", seed, "in" if source.directed else "all"))


def fast_label_propagation_communities(
    G: Graph, *, weight: Hashable = None, seed: Seed = None
) -> Iterator[set[Hashable]]:
    return iter(_propagate(_read(G, weight), "active-list", seed))


def _checked_resolution(resolution: float) -> float:
    if not isinstance(resolution, numbers.Real) or not 0 <= resolution <= sys.float_info.max / 2:
        raise NotImplementedError("labelprop takes only a finite resolution that is not negative.")
    return float(resolution)


class _Search:
    """For the highest modularity, or the highest quality in the constant Potts model."""

    def __init__(
        self,
        graph: Graph,
        weight: Hashable,
        resolution: float,
        seed: Seed,
        metric: str = "modularity",
    ) -> None:
        if metric not in ("modularity", "cpm"):
            raise networkx.NetworkXError(f"metric is {metric!r}. It must be 'cpm' or 'modularity'.")
        self._is_potts = metric == "cpm"
        self._source = _read(graph, weight, signed=self._is_potts)
        self._resolution = _checked_resolution(resolution)
        if self._is_potts and self._source.directed:
            self._resolution *= 2  # A pair of vertices has room for two arcs.
        variant = "correlation" if self._is_potts else "multilevel"
        self._request = replace(
            _request(f"{variant}:resolution={self._resolution}", seed),
            has_directions=self._source.directed,
        )

    def _quality(self, membership: Integers) -> float:
        edges, none = self._source.edges, np.empty(0)
        if self._is_potts:
            return _core.potts_objective(edges, membership, 0, self._resolution, none, none)
        return _core.modularity(edges, self._source.directed, membership, 0, self._resolution)

    def _levels(self, threshold: float) -> Iterator[Integers]:
        """Up to the variant's own result, with a rising quality."""
        result, _, nested = _core.detect_levels(self._source.edges, False, self._request)
        count = result.max(initial=-1)
        alone = self._quality(np.arange(len(result)))
        levels = [(result, self._quality(result))]
        for finer in reversed([each for each, _ in nested if each.max(initial=-1) > count]):
            if alone + _LEAST_GAIN < (quality := self._quality(finer)) < levels[0][1] - _LEAST_GAIN:
                levels.insert(0, (finer, quality))
        before = alone
        for level, quality in levels:
            yield level
            if quality - before <= threshold:
                return
            before = quality

    def partitions(self, threshold: float = _LEAST_GAIN) -> Iterator[Partition]:
        return (_sets(self._source, level) for level in self._levels(threshold))

    def last(self, max_level: int | None, threshold: float = _LEAST_GAIN) -> Partition:
        if max_level is not None and max_level <= 0:
            raise ValueError("max_level argument must be a positive integer or None")
        if max_level is None and threshold <= _LEAST_GAIN:
            return _sets(self._source, _core.detect(self._source.edges, self._request)[0])
        return _sets(self._source, list(itertools.islice(self._levels(threshold), max_level))[-1])


def louvain_communities(
    G: Graph,
    weight: Hashable = "weight",
    resolution: float = 1,
    threshold: float = _LEAST_GAIN,
    max_level: int | None = None,
    seed: Seed = None,
) -> Partition:
    return _Search(G, weight, resolution, seed).last(max_level, threshold)


def louvain_partitions(
    G: Graph,
    weight: Hashable = "weight",
    resolution: float = 1,
    threshold: float = _LEAST_GAIN,
    seed: Seed = None,
) -> Iterator[Partition]:
    return _Search(G, weight, resolution, seed).partitions(threshold)


# NetworkX passes all of its arguments. It has `metric` and `theta` from 3.7 on.


def leiden_communities(
    G: Graph,
    weight: Hashable = "weight",
    resolution: float = 1,
    max_level: int | None = None,
    seed: Seed = None,
    metric: str = "modularity",
    theta: float | None = None,
) -> Partition:
    return _Search(G, weight, resolution, seed, metric).last(max_level)


def leiden_partitions(
    G: Graph,
    weight: Hashable = "weight",
    resolution: float = 1,
    seed: Seed = None,
    metric: str = "modularity",
    theta: float | None = None,
) -> Iterator[Partition]:
    return _Search(G, weight, resolution, seed, metric).partitions()


def modularity(
    G: Graph,
    communities: Iterable[Iterable[Hashable]],
    weight: Hashable = "weight",
    resolution: float = 1,
) -> float:
    # First, since NetworkX's own function needs the communities unread if it takes over.
    source, resolution = _read(G, weight), _checked_resolution(resolution)
    listed = list(communities)
    groups = [list(each) for each in listed]
    places = source.vertices.places(list(itertools.chain.from_iterable(groups)))
    if not np.array_equal(np.sort(places), np.arange(source.vertices.count)):
        raise networkx.community.quality.NotAPartition(G, listed)
    membership = np.empty(len(places), np.int64)
    membership[places] = np.repeat(np.arange(len(groups)), list(map(len, groups)))
    return _core.modularity(source.edges, source.directed, membership, 0, resolution)


_ANOTHER_DRAW = "It expects the partition that NetworkX draws for one seed."
_OTHER_LEVELS = "It expects the number of levels that NetworkX's algorithm has."

# NetworkX's own tests, of 3.6 and 3.7, that do not hold for this backend.
KNOWN_DIFFERENCES = {
    "test_louvain.py::test_karate_club_partition": _ANOTHER_DRAW,
    "test_louvain.py::test_undirected_selfloops": _ANOTHER_DRAW,
    "test_louvain.py::test_none_weight_param": _ANOTHER_DRAW,
    "test_louvain.py::test_multigraph": "It expects the same best partition of two graphs.",
    "test_louvain.py::test_petersen": _ANOTHER_DRAW,
    "test_louvain.py::test_directed_partition": "It expects the same sets in one seed's order.",
    "test_leiden.py::test_expected_stable_across_code_changes_cpm": _ANOTHER_DRAW,
    "test_leiden.py::test_resolution_kwarg_cpm": (
        "It expects one seed's draw to have more communities at a resolution of 0.7 than at 0.5."
    ),
    "test_leiden.py::test_comms_change_after_aggregation": _OTHER_LEVELS,
    "test_leiden.py::test_weights_matter": _OTHER_LEVELS,
    "test_leiden.py::test_partitions_yields_copy": _OTHER_LEVELS,
    "test_leiden.py::test_directed_weights_matter[modularity]": _ANOTHER_DRAW,
    "test_leiden.py::test_undirected_selfloops[cpm]": "It expects loops to change CPM's result.",
    "test_leiden.py::test_cpm_node_weights_on_G": _OTHER_LEVELS,
}


def on_start_tests(items: Iterable[Any]) -> None:
    """NetworkX calls this under NETWORKX_TEST_BACKEND."""
    for item in items:
        for name in {item.name, getattr(item, "originalname", item.name)}:
            if reason := KNOWN_DIFFERENCES.get(f"{item.path.name}::{name}"):
                item.add_marker(sys.modules["pytest"].mark.xfail(reason=reason))
