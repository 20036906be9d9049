import copy
import pickle
import random

import igraph
import networkx as nx
import pandas as pd
import pytest

from labelprop import Tracker

TRIANGLES = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e"), ("e", "f"), ("f", "d")]


@pytest.mark.parametrize("kind", [list, nx.Graph, igraph.Graph.TupleList])
def test_a_tracker_speaks_in_names(kind):
    tracker = Tracker(kind(TRIANGLES), seed=1)
    for bad, cause in [
        (("remove_edge", "a", "f"), r"There is no edge \('a', 'f'\)"),
        (("remove_vertex", "z"), "There is no vertex 'z'"),
        (("add_vertex", "h"), "Vertex 'h' exists"),
        (("add_edge", "a", "b", -1), "The weight"),
    ]:
        with pytest.raises(ValueError, match=f"Change 1 of the batch: {cause}"):
            tracker.apply([("add_edge", "h", "i"), bad])
    assert (tracker.names, tracker.community("h")) == (list("abcdef"), -1)
    assert tracker.apply([("add_edge", "g", "a", 2)]) == [("growth", 0, 3, 4, [])]
    tracker.apply([("remove_vertex", "b"), ("remove_vertex", "e"), ("add_edge", "b", "f")])
    assert tracker.to_dict() == {"a": 0, "b": 1, "c": 0, "d": 1, "f": 1, "g": 0}


def test_an_igraph_with_names_still_takes_indices():
    tracker = Tracker(igraph.Graph.TupleList(TRIANGLES), seed=1)
    tracker.apply([("add_vertex", 6), ("add_edge", 6, 0), ("add_edge", "g", 5)])
    assert (tracker.names[6:], tracker.community(6), tracker.community("g")) == ([6, "g"], 0, 1)


def test_classes_keep_their_names():
    tracker = Tracker(TRIANGLES, initial={"a": "left", "f": "right"}, fixed=True)
    tracker = copy.deepcopy(tracker)
    tracker.apply([("add_edge", "g", "e"), ("add_edge", "x", "y")])
    found = tracker.to_dict()
    assert (found["b"], found["g"]) == ("left", "right")
    assert tracker.statistics().community.tolist() == ["left", "right", found["x"]]


def test_a_pickled_tracker_goes_on_as_the_original():
    graph = nx.relabel_nodes(nx.connected_caveman_graph(12, 6), str)
    kept, draw = Tracker(graph, seed=1), random.Random(1)
    saved = pickle.dumps(kept)
    for _ in range(30):
        batch = [
            ("add_edge", str(draw.randrange(99)), str(draw.randrange(99)), 2) for _ in range(5)
        ]
        batch.append(("remove_vertex", draw.choice(list(kept.to_dict()))))
        loaded = pickle.loads(saved)
        assert loaded.apply(batch) == kept.apply(batch)
        assert (loaded.to_dict(), loaded.summary) == (kept.to_dict(), kept.summary)
        saved = pickle.dumps(loaded)


def test_a_pickle_of_a_later_release_is_refused():
    state = Tracker(TRIANGLES).__getstate__()
    with pytest.raises(ValueError, match="later release"):
        Tracker.__new__(Tracker).__setstate__(state | {"version": 3})


def test_no_flipped_bit_in_the_names_goes_unnoticed():
    saved = pickle.dumps(Tracker([("annabel", "bob")]))
    first = saved.index(b"annabel")
    for bit in range(7 * 8):
        damaged = bytearray(saved)
        damaged[first + bit // 8] ^= 1 << bit % 8
        with pytest.raises(ValueError, match="damaged"):
            pickle.loads(damaged)


def test_it_keeps_the_order_of_the_graphs_nodes():
    tracker = Tracker(nx.Graph(TRIANGLES[::-1]), seed=1)
    tracker.apply([("add_edge", "A", "a")])
    for each in (tracker, pickle.loads(pickle.dumps(tracker))):
        assert each.names == list(each.to_dict()) == list("fdecabA")
        assert each.membership.tolist() == [1, 1, 1, 0, 0, 0, 0]


def test_the_ids_of_a_frame_index_its_membership():
    tracker = Tracker(pd.DataFrame([(1, 2), (5, 6)]))
    tracker.apply([("add_edge", 3, 1), ("add_edge", 8, 6)])
    for each in (tracker, pickle.loads(pickle.dumps(tracker))):
        assert (each.names, each.membership.tolist()) == (None, [-1, 0, 0, 0, -1, 1, 1, -1, 1])
        assert (each.to_dict(), each.community(4)) == ({1: 0, 2: 0, 3: 0, 5: 1, 6: 1, 8: 1}, -1)
