"""What users have stored with earlier releases."""

import pickle
from pathlib import Path

import pytest

import labelprop

ROOT = Path(__file__).parents[2]


def stored(name):
    return pickle.loads((ROOT / "tests/released" / name).read_bytes())


def test_the_first_pickled_results_open():
    old, halves = stored("results-82bc9ff.pickle"), dict(enumerate([0, 0, 0, 1, 1, 1]))
    assert old["communities"].to_dict() == halves
    assert (old["communities"].summary.runs, old["communities"].confidence[0]) == (1, 1)
    assert list(old["cover"]) == list(old["vertex_cover"].shares) == [{0, 1, 2}, {3, 4, 5}]
    assert (old["statistics"].inside.tolist(), old["statistics"].stability) == ([3, 3], None)
    assert (str(old["clustering"]), old["clustering"].summary.seed) == (
        "Clustering with 2 clusters",
        1,
    )
    assert old["events"] == [("growth", 0, 3, 4, [])]
    for name in ("hierarchy", "igraph_hierarchy"):
        assert old[name].to_frame().query("level == 0").community.tolist() == list(halves.values())
    for name in ("communities", "clustering", "hierarchy"):
        assert labelprop.ari(old[name], halves) == 1


def test_pickled_results_with_names_open():
    old = stored("results-b59024d.pickle")
    halves = dict.fromkeys("abc", 0) | dict.fromkeys("def", 1)
    for found in (old["communities"], old["clustering"], old["hierarchy"].result):
        assert found.to_dict() == halves
        assert found.to_frame().vertex.tolist() == list(halves)
        assert labelprop.label_propagation([("a", "f")], initial=found).summary.converged
    assert old["classes"].to_dict() == dict.fromkeys("abc", "x") | dict.fromkeys("def", "y")
    assert list(old["cover"].to_frame()) == ["vertex", "community", "degree"]
    assert set(old["hierarchy"].to_frame().vertex) == set(halves)


@pytest.mark.parametrize("name", ["results-82bc9ff.pickle", "results-b59024d.pickle"])
def test_pickled_results_show_themselves(name):
    old = stored(name)
    assert all(len(repr(each)) < 1000 for each in old.values())
    assert old["communities"].modularity is None
    if "b59024d" in name:  # Before that, it was of igraph's own class.
        assert old["clustering"].describe()["size"].tolist() == [3, 3]
    edges = old["clustering"].graph
    assert old["communities"].describe(graph=edges)["size"].tolist() == [3, 3]


def test_a_tracker_of_version_1_goes_on_with_its_ids():
    tracker = stored("tracker-1.pickle")
    assert tracker.to_dict() == dict.fromkeys("abcg", 0) | dict.fromkeys("def", 1)
    assert tracker.statistics().inside.tolist() == [5, 5]
    (born,) = tracker.apply([("remove_edge", "c", "d"), ("add_edge", "x", "z")])
    assert born.kind == "birth" and born.community > 2  # 2 has ended.
