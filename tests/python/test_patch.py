import inspect
import random
import statistics
import warnings

import igraph
import numpy as np
import pytest

import labelprop

NAN = float("nan")


def outcome(graph, arguments):
    """The kind of the exception, or else the kinds of the warnings."""
    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always")
        try:
            graph.community_label_propagation(**arguments)
        except Exception as error:
            return type(error)
    return {each.category for each in seen}


def test_the_patch_keeps_the_signature_and_can_be_undone():
    original = igraph.Graph.community_label_propagation
    labelprop.patch_igraph()
    first = igraph.Graph.community_label_propagation
    assert first is not original
    assert inspect.signature(first) == inspect.signature(original)
    with labelprop.patch_igraph("balanced"):
        assert igraph.Graph.community_label_propagation is not first
    assert igraph.Graph.community_label_propagation is first
    labelprop.patch_igraph("fast")
    for _ in range(2):
        labelprop.unpatch_igraph()
        assert igraph.Graph.community_label_propagation is original
    with pytest.raises(ValueError, match="no variant"):
        labelprop.patch_igraph("best")


@pytest.mark.parametrize(
    "arguments",
    [
        {"weights": each}
        for each in (
            "none",
            "gaps",
            "words",
            "flags",
            "reals",
            3,
            {1, 2, 3, 4},
            [],
            [1],
            ["1"] * 4,
            [None] * 4,
            [-1] * 4,
            [NAN] * 4,
            [float("inf")] * 4,
            [0] * 4,
            [True] * 4,
            (1, 2, 3, 4),
            range(4),
            np.ones(4, dtype=np.int8),
            [1j] * 4,
        )
    ]
    + [
        {"initial": each}
        for each in (
            "none",
            "gaps",
            "words",
            "flags",
            "reals",
            5,
            [],
            [0],
            [9] * 4,
            [-1] * 4,
            [None] * 4,
            ["a"] * 4,
            [2**70] * 4,
            [NAN] * 4,
            [0.5] * 4,
            np.arange(4),
        )
    ]
    + [
        {"initial": [0, 1, 2, -1], "fixed": each}
        for each in ("none", "gaps", "words", 3, [1], [1] * 4, [1, 0, 0, 0])
    ]
    + [{"fixed": [0] * 4}, {"fixed": [1]}, {"variant": "fast"}],
    ids=str,
)
def test_errors_and_warnings_are_those_of_igraph(arguments):
    graph = igraph.Graph.Ring(4)
    for items in (graph.vs, graph.es):
        items["gaps"], items["words"] = [0, None, 1, 1], list("abcd")
        items["flags"], items["reals"] = [True] * 4, [0.5, 1.5, 1, 1]
    expected = outcome(graph, arguments)
    with labelprop.patch_igraph():
        assert outcome(graph, arguments) == expected


@pytest.mark.parametrize("case", ["plain", "weighted", "seeded", "directed"])
def test_the_distribution_is_that_of_igraph(case, karate):
    arguments = {}
    if case == "weighted":
        arguments["weights"] = [1 + i % 4 for i in range(78)]
    if case == "seeded":
        arguments = {"initial": [0] + [-1] * 32 + [1], "fixed": [1] + [0] * 32 + [1]}
    if case == "directed":
        karate.to_directed("acyclic")

    def figures():
        random.seed(1)
        runs = [karate.community_label_propagation(**arguments) for _ in range(600)]
        return [len(each) for each in runs], [each.modularity for each in runs]

    theirs = figures()
    with labelprop.patch_igraph():
        ours = figures()
    for a, b in zip(ours, theirs, strict=True):
        error = ((statistics.variance(a) + statistics.variance(b)) / len(a)) ** 0.5
        assert abs(statistics.mean(a) - statistics.mean(b)) <= 4 * error + 1e-12


def test_it_draws_from_the_generator_that_igraph_uses(large, either_path):
    def run():
        return large.community_label_propagation().membership

    with labelprop.patch_igraph("fast"):
        random.seed(1)
        first = run()
        assert run() != first
        try:
            igraph.set_random_number_generator(random.Random(1))
            assert run() == first
        finally:
            igraph.set_random_number_generator(random)


def test_balanced_parts_what_igraph_floods():
    random.seed(1)
    graph = igraph.Graph.Barabasi(1000, 8)
    assert len(graph.community_label_propagation()) == 1
    with labelprop.patch_igraph(variant="balanced"):
        assert graph.community_label_propagation().modularity > 0.15
