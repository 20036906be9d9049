"""Known labels, parameters, warnings and the forms of a result."""

import dataclasses
import itertools
import pickle
import random

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import labelprop
from labelprop import LabelpropWarning, classify, label_propagation

GROUPS = ("abc", "def", "xy")
EDGES = [("c", "d")] + [pair for each in GROUPS for pair in itertools.combinations(each, 2)]
SIDES = dict.fromkeys("abc", "left") | dict.fromkeys("def", "right") | dict.fromkeys("xy")


def test_classes_in_each_form():
    known = {"f": "right", "a": "left"}
    graph, named = nx.Graph(EDGES), igraph.Graph.TupleList(EDGES)
    nx.set_node_attributes(graph, known, "side")
    named.vs["side"] = [known.get(name) for name in named.vs["name"]]
    for arguments in [
        (EDGES, known),
        (EDGES, pd.Series(known, dtype="category")),
        (EDGES, pd.Series(known, dtype="string").reindex(list("yxfedcba"))),
        (EDGES, ["left", *[np.nan] * 4, "right", None, None]),
        (graph, "side"),
        (named, "side"),
        (named, {named.vs.find(name).index: side for name, side in known.items()}),
    ]:
        found = classify(*arguments)
        assert found.to_dict() == SIDES
        assert (list(found), len(found), found.sizes().tolist()) == (
            [{*"abc"}, {*"def"}],
            2,
            [3, 3],
        )
        assert found.classes == ["left", "right"]
    assert classify(EDGES, known, discover=True).to_dict()["x"] == 2
    assert label_propagation(EDGES, initial=known, fixed={"a", "f"}).to_dict()["b"] == "left"


def test_numbers_as_classes():
    def classes(known):
        return classify(EDGES, known).to_frame()["community"].dropna().tolist()[2:4]

    assert classify(EDGES, np.array([7, -1, -1, -1, -1, 3, -1, -1])).membership.tolist() == [
        7,
        7,
        7,
        3,
        3,
        3,
        -1,
        -1,
    ]
    assert classes([7.0, *[np.nan] * 4, 3.0, -1, -1]) == [7, 3]
    assert classes({"a": -1, "f": 1}) == [-1, 1]
    assert classes({"a": 0.5, "f": 0.7}) == [0.5, 0.7]
    assert classes({"a": True, "f": False}) == [True, False]


@pytest.mark.parametrize(
    ("known", "cause"),
    [
        ({"a": 1, "z": 2}, "'z', which is no vertex"),
        ({0: 1}, "such as 'a'"),
        ({}, "no class"),
        ([1, 2], "8 vertices"),
    ],
)
def test_bad_classes_get_their_cause(known, cause):
    with pytest.raises(ValueError, match=cause):
        classify(EDGES, known)


def test_fixed_labels_keep_their_values_or_at_least_their_order():
    seeds = {"initial": [7, -1, -1, 3], "fixed": [1, 0, 0, 1]}
    assert label_propagation(nx.path_graph(4), **seeds).membership.tolist() == [7, 7, 3, 3]
    found = label_propagation(nx.path_graph(4), keep_labels=False, **seeds)
    assert found.membership.tolist() == [1, 1, 0, 0]


@pytest.mark.parametrize("kind", [list, nx.Graph, igraph.Graph.TupleList])
def test_the_id_of_a_community_that_is_gone_never_comes_back(kind):
    first = label_propagation(kind([("a", "b"), ("c", "d")]))
    second = label_propagation(kind([("a", "b")]), initial=first)
    later = kind([("a", "b"), ("x", "y")])
    for start in (first, first.to_dict(), second):
        assert label_propagation(later, initial=start).to_dict() == dict(a=0, b=0, x=2, y=2)
    tracker = labelprop.Tracker(kind([("a", "b")]), initial=second)
    assert tracker.apply([("add_edge", "x", "y")])[0].community >= 2
    assert label_propagation(later, initial={"a": "left", "c": 1}, discover=True).to_dict()["x"] > 1


def test_a_series_goes_by_its_index_if_that_names_the_vertices():
    halves = pd.Series([0, 0, 0, 1, 1, 1], range(1, 7))
    frame = pd.DataFrame([(1, 2), (2, 3), (3, 1), (4, 5), (5, 6), (6, 4)])
    shuffled = halves.iloc[[0, 3, 1, 4, 2, 5]]
    for graph in (frame, nx.Graph(frame.values.tolist()), frame.values):
        assert classify(graph, shuffled).to_dict().items() >= halves.to_dict().items()
    assert labelprop.modularity(frame, shuffled) == 0.5
    assert labelprop.ari(shuffled, label_propagation(frame)) == 1
    assert labelprop.ari(shuffled.set_axis(shuffled.index - 1), halves.tolist()) == 1
    assert labelprop.modularity(frame.values - 1, halves.set_axis(list("fedcba"))) == 0.5


@pytest.mark.parametrize("kind", [list, nx.Graph, igraph.Graph.TupleList])
def test_a_result_starts_the_run_on_a_changed_graph_and_keeps_its_ids(kind):
    before = label_propagation(kind(EDGES), seed=1)
    edges = [("A", "B"), ("g", "x"), *(each for each in EDGES if "a" not in each)]
    after, expected = label_propagation(kind(edges), initial=before).to_dict(), before.to_dict()
    assert [after[v] for v in "efxyg"] == [expected[v] for v in "efxyx"]
    assert after["A"] not in expected.values()
    assert label_propagation(kind(edges), initial=expected).to_dict()["e"] == expected["e"]


def test_a_result_without_names_holds_for_its_indices():
    before = label_propagation([(0, 1), (2, 3)], initial=[8, 8, 5, 5], keep_labels=True)
    grown = [(0, 1), (2, 3), (3, 4)]
    assert label_propagation(grown, initial=before).membership.tolist() == [8, 8, 5, 5, 5]
    with pytest.raises(ValueError, match="4 values"):
        labelprop.modularity(grown, before)


def test_measures_take_groups_in_each_form():
    sets, by_name = [set(each) for each in GROUPS], {v: each for each in GROUPS for v in each}
    expected = nx.community.modularity(nx.Graph(EDGES), sets)
    found, in_order = label_propagation(nx.Graph(EDGES)), label_propagation(EDGES)
    for groups in (sets, by_name, pd.Series(by_name)[::-1], list(by_name.values()), found):
        assert labelprop.modularity(EDGES, groups) == pytest.approx(expected)
        assert labelprop.ari(groups, in_order) == labelprop.nmi(in_order, groups) == 1
    assert labelprop.find_statistics(EDGES, by_name).community.tolist() == list(GROUPS)
    assert labelprop.compare_covers(labelprop.find_overlap(EDGES), found) == (1, 1)
    with pytest.raises(ValueError, match="no community for the vertex 'x'"):
        labelprop.modularity(EDGES, sets[:2])
    with pytest.raises(ValueError, match="'a' in two"):
        labelprop.modularity(EDGES, [*sets, {"a"}])


def test_nmi_and_ari_are_those_of_igraph():
    draw = random.Random(1)
    first, second = draw.choices(range(4), k=50), draw.choices(range(3), k=50)
    for ours, method in ((labelprop.nmi, "nmi"), (labelprop.ari, "adjusted_rand")):
        expected = igraph.compare_communities(first, second, method)
        assert ours(first, second) == pytest.approx(expected)
        assert ours([*first, 0], [*map(str, second), None]) == pytest.approx(expected)
        with pytest.raises(ValueError, match="50 vertices"):
            ours(first, second[1:])


def test_parameters_may_be_keywords(karate):
    expected = label_propagation(karate, "multilevel:resolution=0.5,max_size=10,runs=2", seed=1)
    found = label_propagation(
        karate,
        "multilevel:runs=2",
        resolution=np.float32(0.5),
        max_size=np.int64(10),
        count=None,
        seed=1,
    )
    assert (found.membership, found.summary) == (expected.membership, expected.summary)
    assert label_propagation(karate, "classic", schedule="synchronous").summary.converged
    assert labelprop.find_overlap(karate, runs=4).summary.runs == 1


def test_the_doubts_about_a_result_are_warnings(karate):
    random.seed(1)
    chance = igraph.Graph.Erdos_Renyi(1500, m=6000)
    for function in (
        label_propagation,
        labelprop.find_hierarchy,
        labelprop.find_overlap,
        labelprop.Tracker,
    ):
        with pytest.warns(LabelpropWarning, match="better than chance"):
            function(chance, seed=1)
    with pytest.warns(LabelpropWarning, match="giant"):
        label_propagation(igraph.Graph.Barabasi(1000, 8), "classic", seed=1)
    with pytest.warns(LabelpropWarning, match="round limit"):
        label_propagation(karate, max_rounds=1, seed=1)
    with pytest.warns(LabelpropWarning, match="min_size"):
        assert label_propagation(EDGES, min_size=3).summary.undersized == 1


def test_progress_hears_each_round_and_may_end_the_run(karate, capsys):
    heard = []
    found = label_propagation(karate, "retention", seed=1, progress=heard.append)
    assert [each.round for each in heard] == list(range(1, found.summary.rounds + 1))
    assert sum(each.updates for each in heard) == found.summary.updates
    with pytest.raises(ZeroDivisionError):
        label_propagation(karate, progress=lambda _: 1 / 0)
    label_propagation(karate, progress=True)
    assert "round 1," in capsys.readouterr().err


def test_igraphs_results_print_as_its_own_do(karate):
    found, cover = label_propagation(karate, seed=1), labelprop.find_overlap(karate, seed=1)
    for ours, plain in [
        (found, igraph.VertexClustering(karate, found.membership)),
        (cover, igraph.VertexCover(karate, list(cover))),
    ]:
        for each in (ours, pickle.loads(pickle.dumps(ours))):
            assert (str(each), each.summary(), list(each)) == (
                str(plain),
                plain.summary(),
                list(plain),
            )
            assert each.summary.seed == 1
    plain = label_propagation(karate.get_edgelist(), seed=1).summary
    assert {found.summary, dataclasses.replace(found.summary)} == {plain}
    assert b"igraph" not in pickle.dumps(found.summary)


def test_names_that_repeat_in_igraph_name_nothing():
    graph = igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", "a"]})
    assert label_propagation(graph).to_dict() == {0: 0, 1: 0}


@pytest.mark.parametrize("divide_above", [None, 6])
def test_the_frame_of_a_hierarchy_is_a_tree(divide_above):
    graph = nx.relabel_nodes(nx.connected_watts_strogatz_graph(400, 4, 0.05, seed=1), str)
    graph.add_node("alone")
    tree = labelprop.find_hierarchy(graph, seed=1, divide_above=divide_above)
    frame = tree.to_frame()
    assert list(frame) == ["vertex", "community", "parent", "level", "is_final"]
    assert sorted(frame.vertex[frame.is_final]) == sorted(graph)
    members = {c: frozenset(rows.vertex) for c, rows in frame.groupby("community")}
    assert sorted(map(sorted, members.values())) == sorted(
        map(sorted, {frozenset(c) for level in tree.levels for c in level})
    )
    assert [members[c] for c in range(len(tree.result))] == list(tree.result)
    nodes = frame.drop(columns="vertex").drop_duplicates().set_index("community")
    assert nodes.index.is_unique
    for community, (parent, level, is_final) in nodes.iterrows():
        assert is_final == (community not in set(nodes.parent.dropna()))
        assert level == (0 if pd.isna(parent) else nodes.level[parent] + 1)
        assert pd.isna(parent) or members[community] < members[parent]
