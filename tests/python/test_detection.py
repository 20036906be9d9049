import os
import pickle
import random
import subprocess

import igraph
import numpy as np
import pytest
from scipy import sparse

import labelprop
from labelprop import _core, _graphs, label_propagation

BIN = os.environ.get("LABELPROP_BIN_DIR")
TRIANGLES = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)]


@pytest.mark.skipif(not BIN, reason="LABELPROP_BIN_DIR is not set")
@pytest.mark.filterwarnings("ignore:.*giant community")
@pytest.mark.parametrize("variant", [each for each in labelprop.variants if each != "diffusion"])
def test_a_seed_gives_the_labels_of_the_command_and_the_c_library(variant, karate, large):
    for graph in (karate, large) if variant in ("balanced", "fast") else (karate,):
        text = "".join(f"{u} {v}\n" for u, v in graph.get_edgelist())

        def output(*words, text=text):
            return subprocess.run(
                words, input=text, capture_output=True, text=True, check=True
            ).stdout.split()

        seed = 2**64 - 5
        found = [str(each) for each in label_propagation(graph, variant, seed=seed).membership]
        assert found == output(f"{BIN}/c_labels", variant, str(seed))
        assert (
            found
            == output(f"{BIN}/labelprop", "-", "--variant", variant, "--seed", str(seed))[3::2]
        )


def test_repeated_and_mutual_edges_change_no_label(large):
    expected = label_propagation(large, seed=1).membership
    assert label_propagation(large.as_directed("mutual"), seed=1).membership == expected
    assert list(label_propagation(large.get_edgelist() * 3, seed=1).membership) == expected


def test_the_installed_igraph_is_read_through_its_capsule(karate):
    assert _graphs.knows_igraph()
    capsule = getattr(karate, "__graph_as_capsule")()  # noqa: B009
    assert _core.EdgeList.of_igraph(capsule, 34, 78, 1).edge_count == 78
    assert _core.EdgeList.of_igraph(capsule, 34, 77, 1) is None


def test_the_clustering_is_one_that_igraph_would_make(karate, either_path):
    karate.es["w"] = [1 + i % 3 for i in range(78)]
    found = label_propagation(karate, weights="w", seed=1)
    plain = igraph.VertexClustering(karate, found.membership, modularity_params={"weights": "w"})
    assert isinstance(found, igraph.VertexClustering)
    assert list(vars(found)["_modularity_params"]["weights"]) == karate.es["w"]
    for name in vars(plain).keys() - {"_modularity_params"}:
        assert vars(found)[name] == vars(plain)[name]
    assert found.modularity == pytest.approx(labelprop.modularity(karate, found, "w"))
    assert label_propagation(karate, weights=iter(karate.es["w"]), seed=1).q == found.q
    assert pickle.loads(pickle.dumps(found)).summary == found.summary
    assert len(label_propagation(igraph.Graph())) == 0


@pytest.mark.parametrize(
    ("directed", "mode"), [(False, "all"), (True, "all"), (True, "out"), (True, "in")]
)
def test_a_graph_a_matrix_and_an_array_agree(directed, mode, either_path):
    random.seed(3)
    graph = igraph.Graph.Erdos_Renyi(80, m=200, directed=directed, loops=True)
    graph.add_vertices(2)
    weights = [random.randint(1, 4) for _ in graph.es]
    ends = np.array(graph.get_edgelist())
    matrix = sparse.coo_array((weights, ends.T), shape=(82, 82))
    matrix = matrix if directed else matrix + sparse.triu(matrix, 1).T
    shared = {"variant": "multilevel", "mode": mode, "seed": 5}
    of_array = shared | {"directed": directed, "vertices": 82}
    expected = label_propagation(graph, weights=weights, **shared)
    for found in (
        label_propagation(matrix, **shared),
        label_propagation(sparse.csc_matrix(matrix, dtype=np.float32), **shared),
        label_propagation(np.asfortranarray(ends, dtype=np.uint8), weights=weights, **of_array),
        label_propagation(np.column_stack((ends, weights)).astype(float).tolist(), **of_array),
    ):
        assert found.membership.tolist() == expected.membership
        assert (len(found), found.sizes().tolist()) == (len(expected), expected.sizes())
    for value in (
        labelprop.modularity(matrix, found),
        labelprop.modularity(ends, found, weights, directed=directed),
    ):
        assert value == pytest.approx(expected.modularity)


@pytest.mark.parametrize("index", [np.int32, np.int64])
@pytest.mark.parametrize("value", [np.float32, np.float64, np.uint8])
def test_a_matrix_is_directed_unless_its_cells_are_symmetric(index, value):
    def matrix(starts, columns, values):
        made = sparse.csr_array((np.array(values, value), columns, starts), shape=(3, 3))
        made.indptr, made.indices = made.indptr.astype(index), made.indices.astype(index)
        return made

    path = [(0, 1, 2), (1, 2, 3)]
    expected = labelprop.modularity(path, [0, 0, 1])
    for symmetric in (
        matrix([0, 1, 3, 4], [1, 2, 0, 1], [2, 3, 2, 3]),  # A row out of order.
        matrix([0, 2, 4, 5], [1, 2, 0, 2, 1], [2, 0, 2, 3, 3]),  # A stored zero.
        matrix([0, 2, 4, 5], [1, 1, 0, 2, 1], [1, 1, 2, 3, 3]),  # A cell in two entries.
    ):
        assert not _graphs.read_graph(symmetric, None, 1, {}).directed
        assert labelprop.modularity(symmetric, [0, 0, 1]) == pytest.approx(expected)
        assert labelprop.Tracker(symmetric).apply([("remove_edge", 1, 2)])
    for lopsided in (
        matrix([0, 1, 3, 4], [1, 0, 2, 1], [2, 3, 2, 3]),  # Two values swapped.
        matrix([0, 1, 2, 3], [1, 2, 0], [1, 1, 1]),  # A cycle.
    ):
        assert _graphs.read_graph(lopsided, None, 1, {}).directed


def test_a_damaged_matrix_and_a_negative_cell_are_refused():
    matrix = sparse.csr_array([[0.0, -1], [-1, 0]])
    with pytest.raises(ValueError, match="correlation"):
        label_propagation(matrix)
    assert len(label_propagation(matrix, "correlation")) == 2
    matrix.indptr[1] = 7
    with pytest.raises(ValueError, match="offsets do not fit"):
        label_propagation(matrix)


def test_labels_travel_along_the_mode():
    def spread(mode):
        return label_propagation(
            [(0, 1), (1, 2)],
            "classic",
            None,
            [5, -1, 7],
            [1, 0, 1],
            mode,
            directed=True,
            keep_labels=True,
        ).membership.tolist()

    assert (spread("out"), spread("in")) == ([5, 5, 7], [5, 7, 7])


def test_the_seed_decides_and_the_threads_do_not(large):
    random.seed(4)
    first = label_propagation(large, threads=1)
    assert (
        label_propagation(large, seed=first.summary.seed, threads=3).membership == first.membership
    )
    assert label_propagation(large).membership != first.membership
    random.seed(4)
    assert label_propagation(large).membership == first.membership


def test_known_labels_may_be_attributes(karate):
    karate.vs["side"] = [7] + [-1] * 32 + [3]
    karate.vs[0]["leads"] = karate.vs[33]["leads"] = True
    found = label_propagation(
        karate, initial="side", fixed="leads", keep_labels=True, confidence=True
    )
    assert (set(found.membership), found.membership[1], found.membership[32]) == ({3, 7}, 7, 3)
    assert found.confidence[0] == 1 and 0 < found.confidence[2] < 0.9


def test_limits_and_signs():
    assert len(label_propagation(TRIANGLES, "balanced:count=3")) == 3
    signed = [(0, 1, 5), (1, 2, 2), (0, 2, -3)]
    assert labelprop.frustration(signed, label_propagation(signed, "correlation")) == 2


def test_statistics():
    found = labelprop.find_statistics(TRIANGLES, [9, 9, 9, 4, 4, 4])
    assert (found.community.tolist(), found.inside.tolist()) == ([4, 9], [3, 3])
    assert found.conductance == pytest.approx([1 / 7, 1 / 7])


def test_several_runs_give_the_stability_of_vertices_and_communities():
    ring = [(v, (v + 1) % 60) for v in range(60)]
    found = label_propagation(ring, "balanced:runs=8", seed=1, confidence=True)
    assert found.summary.runs == 8
    assert 0.2 < found.confidence.mean() < 0.9
    means = np.bincount(found.membership, found.confidence) / found.sizes()
    assert labelprop.find_statistics(ring, found).stability == pytest.approx(means)

    single = label_propagation(ring, seed=1, confidence=True)
    assert single.summary.runs == 1
    assert labelprop.find_statistics(ring, single).stability is None
    with pytest.raises(ValueError, match="runs does not work with initial"):
        label_propagation(ring, "balanced:runs=8", initial=[0] * 60)


def test_the_levels_of_a_hierarchy_are_nested(large):
    found = labelprop.find_hierarchy(large, seed=1)
    assert found.result.membership == label_propagation(large, seed=1).membership
    assert len(found.levels) > 1
    assert found.modularity == pytest.approx([level.modularity for level in found.levels])
    for fine, coarse in zip(found.levels, found.levels[1:], strict=False):
        assert len(set(zip(fine.membership, coarse.membership, strict=True))) == len(fine)


@pytest.mark.parametrize("arguments", [{}, {"mode": "out"}, {"directed": False}])
def test_a_level_of_a_directed_graph_has_one_modularity(karate, arguments):
    graph = karate.as_directed("acyclic")
    found = labelprop.find_hierarchy(graph, seed=1, **arguments)
    assert found.modularity == pytest.approx([level.modularity for level in found.levels])
    directed = arguments.get("directed")
    assert found.modularity == pytest.approx(
        [labelprop.modularity(graph, level, directed=directed) for level in found.levels]
    )


def test_large_communities_are_divided_until_they_are_small():
    found = labelprop.find_hierarchy(igraph.Graph.Ring(500), seed=1, divide_above=5)
    assert max(found.result.sizes()) > 5
    assert set(found.levels[0].sizes()) <= {2, 3, 4, 5}
    with pytest.raises(ValueError, match="divide_above"):
        labelprop.find_hierarchy(TRIANGLES, divide_above=-1)


def test_foes_form_two_camps():
    found = label_propagation([(0, 1, -1), (1, 2, -1), (2, 3, -1)], "correlation:count=2")
    assert found.membership.tolist() == [0, 1, 0, 1]


def test_overlap_is_a_vertex_cover():
    edges = [edge for edge in TRIANGLES if edge != (2, 3)] + [(6, v) for v in range(6)]
    cover = labelprop.find_overlap(igraph.Graph(edges), seed=1)
    assert isinstance(cover, igraph.VertexCover)
    assert list(cover) == [[0, 1, 2, 6], [3, 4, 5, 6]]
    assert cover.shares.degrees[-2:].tolist() == [0.5, 0.5]
    assert labelprop.compare_covers(cover, labelprop.find_overlap(edges)) == pytest.approx((1, 1))
    assert labelprop.compare_covers(cover, [0] * 7).best_match_f1 == pytest.approx(8 / 11)
    assert len(labelprop.find_overlap(edges, threshold=1).vertices) == 7


def test_a_tracker_applies_a_batch_whole_or_not_at_all():
    tracker = labelprop.Tracker(TRIANGLES, seed=1)
    assert tracker.apply([("add_vertex", 6), ("add_edge", 6, 0, 2)]) == [("growth", 0, 3, 4, [])]
    for bad in [("remove_edge", 0, 5), ("add_edge", 0), ("grow", 1), ("add_vertex", -1), 5]:
        with pytest.raises((ValueError, TypeError), match="Change 1"):
            tracker.apply([("remove_vertex", 6), bad])
    assert tracker.membership.tolist() == [0, 0, 0, 1, 1, 1, 0]
    assert (tracker.community(6), tracker.community(9), tracker.community_count) == (0, -1, 2)
    assert tracker.statistics().inside.tolist() == [5, 3]
    assert tracker.modularity() == pytest.approx(8 / 9 - (11 / 18) ** 2 - (7 / 18) ** 2)


@pytest.mark.parametrize(
    ("graph", "arguments", "error", "cause"),
    [
        (None, {}, TypeError, "NoneType"),
        ("file.txt", {}, TypeError, "str"),
        ([(0, 1), (2,)], {}, ValueError, "differ in length"),
        (np.eye(5), {}, ValueError, "csr_array"),
        ([(0, -1)], {}, ValueError, "vertex -1"),
        ([(0, 2**40)], {}, ValueError, "renumber"),
        ([(0, 4)], {"vertices": 3}, ValueError, "vertex 4"),
        ([(0, 1.5)], {}, ValueError, "whole number"),
        ([(0, 1, -1)], {}, ValueError, "correlation"),
        ([(0, 1)], {"mode": "out"}, ValueError, "directed=True"),
        (sparse.csr_array((2, 3)), {"two_sides": False}, ValueError, "square"),
        (sparse.csr_array([[0, np.nan], [np.nan, 0]]), {}, ValueError, "finite"),
        (sparse.csr_array([[1j]]), {}, TypeError, "real numbers"),
        (igraph.Graph([(0, 1)]), {"weights": "w"}, ValueError, "no edge has the attribute"),
        ([(0, 1)], {"weights": "w"}, ValueError, "no column 'w'"),
        ([(0, 1)], {"weights": []}, ValueError, "0 values"),
        ([(0, 1)], {"weights": ["1"]}, ValueError, r"weights\[0\] is '1'"),
        ([(0, 1)], {"initial": []}, ValueError, "2 vertices"),
        ([(0, 1)], {"initial": "side"}, TypeError, "have attributes"),
        ([(0, 1)], {"initial": [0, 2**70]}, ValueError, "64 bits"),
        ([(0, 1)], {"initial": {0, 1}}, TypeError, "set"),
        ([(0, 1)], {"fixed": [True, False]}, ValueError, "initial labels"),
        ([(0, 1)], {"variant": "best\ud800"}, ValueError, "balanced"),
        ([(0, 1)], {"variant": None}, TypeError, "text"),
        ([(0, 1)], {"variant": "balanced:count=3"}, ValueError, "only 2 vertices"),
        ([(0, 1)], {"variant": "fast", "resolution": 2}, TypeError, "fast has the parameters"),
        ([(0, 1)], {"variant": "balanced:count=1", "count": 2}, ValueError, "twice"),
        ([(0, 1)], {"resolution": "1,count=2"}, TypeError, "number"),
        ([(0, 1)], {"resolutoin": 2}, TypeError, "Use resolution"),
        ([(0, 1)], {"random_state": 2}, TypeError, "Use seed"),
        ([(0, 1)], {"n_jobs": 2}, TypeError, "Use threads"),
        ([(0, 1)], {"progress": 2}, TypeError, "function"),
        ([(0, 1)], {"mode": "both"}, ValueError, "'out'"),
        ([(0, 1)], {"seed": -1}, ValueError, "seed"),
        ([(0, 1)], {"threads": 1.5}, TypeError, "threads"),
    ],
)
def test_bad_input_gets_its_cause(graph, arguments, error, cause):
    for function in (label_propagation, labelprop.find_hierarchy, labelprop.find_overlap):
        with pytest.raises(error, match=cause):
            function(graph, **arguments)
