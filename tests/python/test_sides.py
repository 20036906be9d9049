"""Graphs of two sides, and frames that are matrices."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import labelprop
from labelprop import label_propagation

BOUGHT = pd.DataFrame({"user_id": [0, 0, 1, 1, 2, 2, 3, 3], "item_id": [2, 3, 2, 3, 0, 1, 0, 1]})


def test_each_form_gives_the_two_sides():
    cells = pd.crosstab(BOUGHT.user_id, BOUGHT.item_id)
    for graph, sides in [
        (BOUGHT, ("user_id", "item_id")),
        (cells, ("user_id", "item_id")),
        (BOUGHT.values, ("source", "target")),
        (sparse.csr_array(cells.values), ("row", "column")),
    ]:
        found = label_propagation(graph, two_sides=True, seed=1)
        assert found.to_frame().values.tolist() == [
            [side, vertex, (vertex // 2 + (side == sides[1])) % 2]
            for side in sides
            for vertex in range(4)
        ]
        assert found.to_dict()[sides[0], 0] == found.to_dict()[sides[1], 2]
        assert found.barber_modularity == 0.5
        assert labelprop.modularity(graph, found, two_sides=True) == 0.5
        for function in (labelprop.find_hierarchy, labelprop.find_overlap):
            assert list(function(graph, two_sides=True).to_frame())[:2] == ["side", "vertex"]


def test_barbers_modularity_is_that_of_its_definition():
    cells = np.random.default_rng(1).poisson(0.4, (12, 30))
    found = label_propagation(sparse.csr_array(cells), seed=1)
    together = np.equal.outer(found.membership[:12], found.membership[12:])
    by_chance = np.outer(cells.sum(1), cells.sum(0)) / cells.sum()
    assert found.barber_modularity == pytest.approx(
        ((cells - by_chance) * together).sum() / cells.sum()
    )


@pytest.mark.parametrize(
    "names",
    [
        "user item",
        "UserID MovieID",
        "gene chemical",
        "author_id paper_id",
        "bee_id orchid_id",
        "source_user target_page",
    ],
)
def test_two_kinds_whose_ids_collide_are_refused(names):
    frame = BOUGHT.set_axis(names.split(), axis=1)
    for graph in (frame, pd.crosstab(frame.iloc[:, 0], frame.iloc[:, 1])):
        with pytest.raises(ValueError, match="two_sides=True .* two_sides=False"):
            label_propagation(graph)
        assert len(label_propagation(graph, two_sides=False).to_dict()) == 4
    found = label_propagation(frame + [0, 10])
    assert found.to_frame().side.tolist() == [names.split()[0]] * 4 + [names.split()[1]] * 4
    assert (found.membership[0], found.barber_modularity) == (found.membership[12], 0.5)


@pytest.mark.parametrize(
    "names",
    [
        "employee manager",
        "citing cited",
        "user friend",
        "user_id friend_id",
        "payer_id payee_id",
        "id parent_id",
        "paper_id cited_paper_id",
        "winner_id loser_id",
        "user_id mentioned_id",
        "a b",
    ],
)
def test_roles_of_one_kind_are_one_side(names):
    found = label_propagation(BOUGHT.set_axis(names.split(), axis=1))
    assert (len(found.to_dict()), found.barber_modularity) == (4, None)


def test_a_crosstab_loses_its_margins_and_may_have_one_side():
    calls = pd.DataFrame(zip("abcxyz", "bcayzq", strict=True), columns=["source", "target"])
    cells = pd.crosstab(calls.source, calls.target, margins=True)
    assert label_propagation(cells, seed=1).to_dict() == label_propagation(calls, seed=1).to_dict()


def test_correlations_are_a_matrix_without_its_diagonal():
    noise = np.random.default_rng(1).normal(size=(200, 8))
    data = pd.DataFrame(noise[:, 2:] + 3 * noise[:, [0, 0, 0, 1, 1, 1]], columns=list("cbazyx"))
    for frame in (data.corr().abs(), data.corr().abs().reset_index()):
        found = label_propagation(frame)
        assert (list(found), found.names) == ([{*"abc"}, {*"xyz"}], list("cbazyx"))
    assert list(label_propagation(pd.DataFrame(nx.to_numpy_array(nx.Graph([(0, 1), (2, 3)]))))) == [
        {0, 1},
        {2, 3},
    ]


def test_a_matrix_that_may_hold_distances_is_refused():
    places = np.array([0, 1, 3, 20, 21, 24])
    frame = pd.DataFrame(abs(np.subtract.outer(places, places)), list("abcxyz"), list("abcxyz"))
    for distances in (frame, frame * np.tri(6)):
        with pytest.raises(ValueError, match="distances.*weights=True"):
            label_propagation(distances)
    assert label_propagation(frame, weights=True).summary.weights_from == "the cells"
