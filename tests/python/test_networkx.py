"""The backend, beside NetworkX's own functions."""

import collections
import os
import pickle
import random
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

community = nx.community
OURS = {"backend": "labelprop"}
# Leiden came with NetworkX 3.5, which needs Python 3.11.
LEVELED = [name for name in ("louvain", "leiden") if hasattr(community, f"{name}_partitions")]
KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


def messy(kind, seed):
    """With loops, repeats, missing weights and a lone node. A directed one has no other cycle."""
    draw, graph = random.Random(seed), kind()
    graph.add_node("alone")
    for u in list(range(60)) * 3:
        data = {"w": draw.randint(1, 5)} if draw.random() < 0.8 else {}
        graph.add_edge((u,), (u + draw.randrange(6),), **data)
    return graph


def test_networkxs_own_tests_pass(tmp_path):
    names = ("label_propagation", "quality", *LEVELED)
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", "--pyargs"]
        + [f"networkx.algorithms.community.tests.test_{name}" for name in names],
        env=os.environ | {"NETWORKX_TEST_BACKEND": "labelprop", "NETWORKX_FALLBACK_TO_NX": "1"},
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0 and "skipped" not in done.stdout, done.stdout


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("weight", [None, "w", "absent"])
def test_modularity_is_networkxs_and_louvain_is_as_good(kind, weight):
    gains = []
    for seed in range(5):
        graph, shared = messy(kind, seed), {"weight": weight, "resolution": 0.5 * seed}
        ours = community.louvain_communities(graph, seed=seed, **shared, **OURS)
        value = community.modularity(graph, ours, **shared)
        assert community.modularity(graph, iter(ours), **shared, **OURS) == pytest.approx(value)
        theirs = community.louvain_communities(graph, seed=seed, **shared)
        gains.append(value - community.modularity(graph, theirs, **shared))
    assert np.mean(gains) > -0.005


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("weight", [None, "w"])
def test_each_node_ends_with_a_label_that_networkx_would_keep(kind, weight):
    graph = messy(kind, 1)

    def check(sets, votes_at):
        label = {v: place for place, each in enumerate(sets) for v in each}
        assert label.keys() == set(graph)
        for v in graph:
            votes = collections.Counter()
            for u, vote in votes_at(v):
                votes[label[u]] += vote
            assert votes[label[v]] == max(votes.values(), default=0)

    def by_edge(edges, v):
        return [(b if a == v else a, data.get(weight, 1)) for a, b, data in edges(v, data=True)]

    def by_neighbor(v):
        return [(u, 1) for u in graph[v]]

    found = community.asyn_lpa_communities(graph, weight, np.random.RandomState(1), **OURS)
    check(found, by_neighbor if weight is None else lambda v: by_edge(graph.edges, v))
    if not graph.is_directed():
        check(community.label_propagation_communities(graph, **OURS), by_neighbor)
    found = community.fast_label_propagation_communities(graph, weight=weight, seed=1, **OURS)
    back = graph.in_edges if graph.is_directed() else lambda *_, **__: []
    check(found, lambda v: by_edge(graph.edges, v) + by_edge(back, v))


def test_the_seed_decides_and_without_one_nothing_varies():
    graph = nx.cycle_graph(200)
    assert (
        len({str(list(community.label_propagation_communities(graph, **OURS))) for _ in range(3)})
        == 1
    )
    draws = [community.louvain_communities(graph, seed=seed, **OURS) for seed in (1, 1, 2)]
    assert draws[0] == draws[1] != draws[2]


@pytest.mark.parametrize("name", LEVELED)
def test_the_levels_rise_to_the_result(name):
    graph = nx.connected_watts_strogatz_graph(500, 4, 0.05, seed=1)
    shared = {"seed": 1, "resolution": 0.7} | OURS
    if name == "leiden" and nx.__version__ >= "3.7":
        shared["metric"] = "modularity"
    levels = list(getattr(community, f"{name}_partitions")(graph, **shared))
    values = [community.modularity(graph, each, resolution=0.7) for each in levels]
    assert len(levels) > 1 and values == sorted(set(values))
    assert all(nx.is_connected(graph.subgraph(each)) for level in levels for each in level)
    last = getattr(community, f"{name}_communities")
    assert (last(graph, **shared), last(graph, max_level=1, **shared)) == (levels[-1], levels[0])
    assert name == "leiden" or last(graph, threshold=0.9, **shared) == levels[0]


def test_it_refuses_what_networkx_does():
    graph = nx.path_graph(3)
    for bad in ([{0, 1}], [{0, 1}, {1, 2}], [{0, 1, 7}], [{0, 1, 2, 3}]):
        with pytest.raises(community.quality.NotAPartition):
            community.modularity(graph, bad, **OURS)
    with pytest.raises(nx.NetworkXNotImplemented):
        community.label_propagation_communities(nx.DiGraph(graph), **OURS)


def test_negative_weights_are_left_to_networkx():
    graph = nx.Graph([(0, 1, {"weight": 3}), (1, 2, {"weight": -1})])
    expected = community.modularity(graph, [{0, 1}, {2}])
    with pytest.raises(NotImplementedError):
        community.modularity(graph, [{0, 1}, {2}], **OURS)
    with nx.config(backend_priority=["labelprop"]):
        assert community.modularity(graph, iter([{0, 1}, {2}])) == expected


def test_a_directed_cycle_ends():
    graph = nx.DiGraph([(0, 1), (1, 2), (2, 0)])
    assert community.is_partition(graph, community.asyn_lpa_communities(graph, seed=1, **OURS))


def test_a_graph_that_is_changed_by_hand_is_read_anew():
    graph = nx.cycle_graph(4)
    for edge, expected in (((0, 1), [{0, 1}, {2, 3}]), ((1, 2), [{0, 3}, {1, 2}])):
        nx.set_edge_attributes(graph, 1, "weight")
        community.louvain_communities(graph, **OURS)
        graph.edges[edge]["weight"] = 2
        assert community.louvain_communities(graph, **OURS) == expected
    assert b"labelprop" not in pickle.dumps(graph)


@pytest.mark.parametrize(
    "weight",
    [float("inf"), float("nan"), "heavy", 1j, 10**400],
    ids=lambda each: type(each).__name__,
)
def test_a_weight_that_the_backend_cannot_take_is_left_to_networkx(weight):
    graph = nx.Graph([(0, 1, {"weight": weight}), (1, 2)])
    with pytest.raises(NotImplementedError):
        nx.community.louvain_communities(graph, backend="labelprop")


def test_networkx_takes_over_with_an_infinite_weight():
    graph = nx.Graph([(0, 1, {"weight": float("inf")}), (2, 3)])
    with nx.config.backend_priority(algos=["labelprop"], generators=[]):
        found = nx.community.asyn_lpa_communities(graph, "weight", seed=1)
        assert sorted(map(sorted, found)) == [[0, 1], [2, 3]]
