"""How results show themselves: summaries, descriptions, ties and plots."""

import copy
import gc
import html
import io
import pickle
import weakref
import xml.etree.ElementTree as xml

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import labelprop
from labelprop import label_propagation

HOSTILE = ["<script>alert(1)</script>", "$\\frac{a$", "a&b\"'", "two\nlines\x01"]


@pytest.fixture
def novel():
    return nx.les_miserables_graph()


def test_a_result_prints_as_a_short_summary(novel, large):
    found = label_propagation([(0, 1), (1, 2), (2, 0), (3, 4)])
    assert str(found) == "<2 communities of 5 vertices, modularity 0.375; sizes 3, 2>"
    assert repr(label_propagation([])) == "<0 communities of 0 vertices, modularity 0.000>"
    results = [label_propagation(large), labelprop.find_hierarchy(novel)]
    results += [labelprop.find_overlap(novel), labelprop.find_statistics(large, results[0])]
    for each in results:
        assert len(repr(each)) < 1000
        assert 2 <= len(xml.fromstring(each._repr_html_()).findall(".//tr")) <= 13


@pytest.mark.parametrize("directed", [False, True])
def test_the_figures_are_those_of_networkx(novel, directed):
    graph = nx.DiGraph(list(novel.edges(data=True))) if directed else novel
    found = label_propagation(graph)
    of = found.to_dict()
    assert found.modularity == pytest.approx(nx.community.modularity(graph, list(found)))

    table = found.describe(central=2)
    assert list(table) == [*found_statistics(graph, found), "central"]
    assert table["size"].is_monotonic_decreasing
    pd.testing.assert_frame_equal(
        table.drop(columns="central").sort_values("community", ignore_index=True),
        found_statistics(graph, found),
    )
    for community, central in zip(table.community, table.central, strict=True):
        inner = graph.subgraph(v for v in graph if of[v] == community).degree(weight="weight")
        assert central == sorted(dict(inner), key=lambda v: (-inner[v], v))[:2]

    ties = {}
    for u, v, weight in graph.edges(data="weight"):
        pair = (of[u], of[v]) if directed else tuple(sorted((of[u], of[v])))
        ties[pair] = ties.get(pair, 0) + weight
    listed = found.community_graph().set_index(["source", "target"]).weight.to_dict()
    assert listed == {pair: weight for pair, weight in ties.items() if pair[0] != pair[1]}


def found_statistics(graph, found):
    return labelprop.find_statistics(graph, found).to_frame()


def test_a_result_keeps_its_own_copy_of_the_graph_and_nothing_of_the_callers():
    graph = nx.les_miserables_graph()
    found, expected = (label_propagation(graph, seed=1) for _ in range(2))
    expected = expected.describe()
    callers = weakref.ref(graph)
    graph.clear()
    del graph
    gc.collect()
    assert callers() is None
    for each in (found, copy.copy(found), copy.deepcopy(found)):
        pd.testing.assert_frame_equal(each.describe(), expected)


def test_a_pickle_has_the_modularity_but_takes_the_graph_for_the_rest(novel):
    found = label_propagation(novel, runs=3, confidence=True)
    again = pickle.loads(pickle.dumps(found))
    assert (again.modularity, repr(again)) == (found.modularity, repr(found))
    assert "<table>" in again._repr_html_()
    for method in (again.describe, again.community_graph, again.plot):
        with pytest.raises(ValueError, match="Pass graph="):
            method()
    shuffled = nx.to_pandas_edgelist(novel).sample(frac=1, random_state=1)
    pd.testing.assert_frame_equal(again.describe(graph=shuffled), found.describe())
    pd.testing.assert_frame_equal(again.community_graph(graph=novel), found.community_graph())
    stability = found.to_frame().groupby("community").confidence.mean()
    assert found.describe().set_index("community").stability.to_dict() == pytest.approx(
        stability.to_dict()
    )
    assert again.describe(graph=novel, weights=False).inside.sum() < 254
    with pytest.raises(ValueError, match="no community for the vertex 'Nobody'"):
        again.describe(graph=[("Valjean", "Nobody")])
    dense = label_propagation(np.argwhere(np.tri(300, k=-1)).tolist(), vertices=300)
    assert len(pickle.dumps(dense)) < 4000


def test_a_clustering_of_igraph_has_the_same_methods_also_as_a_pickle(karate):
    karate.vs["name"] = [f"member {v}" for v in range(34)]
    found = label_propagation(karate, weights=range(1, 79), seed=1)
    table = found.describe()
    assert table["size"].tolist() == sorted(found.sizes(), reverse=True)
    assert table.inside.sum() + found.community_graph().weight.sum() == sum(range(79))
    assert table.central[0][0].startswith("member") and str(found).startswith("Clustering with")
    pd.testing.assert_frame_equal(pickle.loads(pickle.dumps(found)).describe(), table)


def test_classes_gaps_and_negative_edges_are_described():
    frame = pd.DataFrame({"from": [10, 11, 12, 20], "to": [11, 12, 13, 21]})
    classified = labelprop.classify(frame, {10: "left", 13: "right"})
    assert classified.describe().set_index("community").central.to_dict() == {
        "left": [10, 11],
        "right": [12, 13],
    }
    assert classified.community_graph().values.tolist() == [["left", "right", 1]]
    again = pickle.loads(pickle.dumps(label_propagation(frame)))
    assert again.describe(graph=frame).central.iloc[-1] == [20, 21]

    camps = label_propagation([("a", "b", 1), ("c", "d", 1), ("a", "c", -3)], "correlation")
    assert (camps.modularity, camps.describe().cut.tolist()) == (0.5, [0, 0])
    assert camps.community_graph().weight.tolist() == [-3]


def svg_texts(ax):
    import matplotlib

    drawn = io.StringIO()
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        ax.figure.savefig(drawn, format="svg")
    return [each.text for each in xml.fromstring(drawn.getvalue()).findall(".//{*}text")]


def test_names_stay_text_in_html():
    found = label_propagation([HOSTILE[:2], HOSTILE[1:3]])
    for shown in (found._repr_html_(), labelprop.find_overlap([HOSTILE[:2]])._repr_html_()):
        assert html.escape(HOSTILE[0]) in shown and "<script" not in shown


def test_names_stay_text_in_plots(pyplot):
    texts = svg_texts(label_propagation([HOSTILE[:2], HOSTILE[2:]]).plot())
    assert {"<script>alert(1)...", HOSTILE[1], HOSTILE[2], "two lines "} <= set(texts)
    timeline = labelprop.find_timeline(dict.fromkeys(HOSTILE, [("a", "b")]))
    assert HOSTILE[1] in svg_texts(timeline.plot())


def test_a_small_plot_has_each_vertex_and_a_large_one_the_communities(pyplot, karate, large):
    _, lines, circles = label_propagation(karate, seed=1).plot().collections
    assert (len(lines.get_paths()), len(circles.get_paths())) == (78, 34 + 4)
    assert len(np.unique(circles.get_facecolor(), axis=0)) == 4

    _, (left, right) = pyplot.subplots(1, 2)
    assert label_propagation(large).plot(ax=left) is left
    assert "Vertices in each community" in [each.get_text() for each in left.texts]
    assert labelprop.sweep(karate, [0.5, 1]).plot(ax=right) is right
    for tiny in ([], [(0, 0)], [(0, 1)]):
        assert svg_texts(label_propagation(tiny).plot())
