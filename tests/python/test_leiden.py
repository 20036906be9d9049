"""Vertex weights and directions, and the patched Leiden and Louvain beside igraph's own."""

import random
import statistics
import warnings

import igraph
import numpy as np
import pandas as pd
import pytest

import labelprop

NAN = float("nan")
HEAVY = [9, 1, 1, 1, 1, 9, 3, 3, 3, 3, 3, 3, 1, 2]
SIGNS = [5, -1, -1, -1, -1, 5, 1, 1, 1, 1, 1, 1, -1, -2]
SIZES = [1, 1, 1, 30, 2, 1, 0, 1, 4]
WEIGHTS = [None, HEAVY, np.array(HEAVY), "heavy", "absent", [1], 3, ["1"] * 14, [0] * 14, SIGNS]


def cliques(directed=False):
    """Two, with an edge between them, a loop and a lone vertex. One partition is the best."""
    inside = [(a + u, a + v) for a in (0, 4) for u in range(4) for v in range(u + 1, 4)]
    graph = igraph.Graph(9, [*inside, (3, 4), (0, 0)], directed)
    graph.es["heavy"], graph.vs["size"], graph.vs["start"] = (
        HEAVY,
        SIZES,
        [0] * 3 + [1] * 4 + [0, 2],
    )
    return graph


def outcome(call):
    """The kind of the exception, or all that a program may read of the last level."""
    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always")
        try:
            found = call()
        except Exception as error:
            return type(error)
    if found == []:
        return found
    last = found[-1] if isinstance(found, list) else found
    try:
        modularity = last.modularity
    except igraph.InternalError:  # It takes no negative weights.
        modularity = None
    figures = [modularity, getattr(last, "quality", None)]
    return (
        (type(found), type(last), last.membership, len(last), {each.category for each in seen}),
        [each if each is None else f"{each + 1e-12:.9f}" for each in figures],
    )


def is_as_igraphs(call):
    expected = outcome(call)
    with labelprop.patch_igraph(leiden=True):
        assert outcome(call) == expected


@pytest.mark.skipif(igraph.__version__ < "1", reason="The patch follows python-igraph 1.0.")
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    ("objective", "resolution"),
    [("CPM", 0.15), ("modularity", 0.6), ("Modularity", 0.15), ("ER", 1)],
)
@pytest.mark.parametrize(
    "arguments",
    [{"weights": each} for each in WEIGHTS[:-1]]
    + [{"node_weights": each} for each in (SIZES, "size", "absent", [1])]
    + [{"node_weights": "size", "node_in_weights": each} for each in ([1] * 9, [1])]
    + [{"n_iterations": each} for each in (-1, 1, 1500, 1.5)]
    + [
        {"initial_membership": each}
        for each in ("start", [7] * 4 + [-2] * 4 + [99], [0], ["a"] * 9)
    ]
    + [{"beta": 0.1}, {"beta": "high"}, {"resolution": "high"}, {"resolution": -1}]
    + [{"resolution_parameter": 0}],
    ids=str,
)
def test_leiden_takes_and_refuses_what_igraphs_does(directed, objective, resolution, arguments):
    graph = cliques(directed)
    is_as_igraphs(
        lambda: graph.community_leiden(objective, **{"resolution": resolution} | arguments)
    )


@pytest.mark.parametrize("levels", [False, True])
@pytest.mark.parametrize(
    "arguments",
    [{"weights": each} for each in (*WEIGHTS, [NAN] * 14)]
    + [{"resolution": each} for each in (0, 1.5, 100, -1, "high")],
    ids=str,
)
def test_louvain_takes_and_refuses_what_igraphs_does(levels, arguments):
    for graph in (cliques(), cliques(directed=True)):
        is_as_igraphs(lambda: graph.community_multilevel(return_levels=levels, **arguments))  # noqa: B023


@pytest.mark.parametrize(
    "graph", [igraph.Graph(), igraph.Graph(3), cliques()], ids=["empty", "edgeless", "cliques"]
)
def test_so_they_do_by_default_and_with_negative_weights(graph):
    is_as_igraphs(lambda: graph.community_leiden(resolution=0.9))
    is_as_igraphs(lambda: graph.community_leiden("modularity"))
    is_as_igraphs(lambda: graph.community_leiden("CPM", SIGNS[: graph.ecount()], 0.1))
    is_as_igraphs(lambda: graph.community_leiden(colour=1))
    is_as_igraphs(graph.community_multilevel)
    is_as_igraphs(lambda: graph.community_multilevel(None, True))


def test_only_the_word_leiden_patches_them_and_the_seed_repeats_them(large):
    originals = igraph.Graph.community_leiden, igraph.Graph.community_multilevel
    with labelprop.patch_igraph():
        assert (igraph.Graph.community_leiden, igraph.Graph.community_multilevel) == originals
    labelprop.patch_igraph(leiden=True)
    draws = []
    for seed in (1, 1, 2):
        random.seed(seed)
        draws.append(
            (
                large.community_leiden("modularity").membership,
                large.community_multilevel().membership,
            )
        )
    labelprop.unpatch_igraph()
    assert (igraph.Graph.community_leiden, igraph.Graph.community_multilevel) == originals
    assert draws[0] == draws[1] and draws[1][0] != draws[2][0] and draws[1][1] != draws[2][1]


@pytest.mark.parametrize(
    ("objective", "resolution"), [("modularity", 1), ("modularity", 10), ("CPM", 0.1)]
)
def test_the_quality_is_no_lower_than_leidens(objective, resolution):
    graph = igraph.Graph.Forest_Fire(1000, 0.35)

    def mean_quality():
        return statistics.mean(
            graph.community_leiden(objective, None, resolution).quality for _ in range(5)
        )

    expected = mean_quality()
    with labelprop.patch_igraph(leiden=True):
        assert mean_quality() > expected - 0.002


def test_vertex_weights_go_by_name_by_position_or_by_attribute():
    graph = cliques()
    named = [(f"v{u}", f"v{v}") for u, v in graph.get_edgelist()]
    by_name = {f"v{v}": size for v, size in reversed(list(enumerate(SIZES[:8])))}
    shared = {"variant": "correlation", "resolution": 0.15}
    for given, sizes in [
        (graph, SIZES),
        (graph, "size"),
        (named, by_name),
        (named, pd.Series(by_name)),
    ]:
        found = labelprop.label_propagation(given, vertex_weights=sizes, **shared)
        assert list(found.membership[:8]) == [0, 0, 0, 1, 2, 2, 2, 2]
    with pytest.raises(ValueError, match="Vertex 'v3' has the vertex weight -1"):
        labelprop.label_propagation(named, vertex_weights=by_name | {"v3": -1}, **shared)
    with pytest.raises(ValueError, match="multilevel and correlation"):
        labelprop.label_propagation(graph, vertex_weights=SIZES)
    with pytest.raises(TypeError, match="Use vertex_weights"):
        labelprop.label_propagation(graph, node_weights=SIZES)


def test_multilevel_maximizes_directed_modularity_and_barbers():
    rows = [(0, 1, 8), (1, 0, 1), (1, 2, 1)]
    found = labelprop.label_propagation(rows, "multilevel", resolution=2, directed=True)
    assert list(found.membership) == [0, 1, 1]
    # A pair on one side costs nothing, so even at this resolution a user keeps all its items.
    frame = pd.DataFrame({"user": np.arange(40) // 10, "item": np.arange(40)})
    found = labelprop.label_propagation(frame, "multilevel", resolution=3, two_sides=True)
    assert found.summary.community_count == 4 and found.barber_modularity == pytest.approx(0.75)
