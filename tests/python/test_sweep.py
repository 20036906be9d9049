"""Several resolutions, and several layers."""

import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import labelprop
from labelprop import label_propagation


@pytest.mark.parametrize("variant", ["balanced", "multilevel"])
@pytest.mark.parametrize("reading", [{}, {"directed": True}, {"two_sides": True}], ids=str)
def test_a_sweep_keeps_the_result_of_each_call(variant, reading):
    frame = nx.to_pandas_edgelist(nx.les_miserables_graph())
    swept = labelprop.sweep(frame, resolutions=[2, 0.5, 1], variant=variant, seed=4, **reading)
    table = pickle.loads(pickle.dumps(swept)).to_frame()
    assert list(table) == ["resolution", "communities", "modularity", "stability"]
    assert table.resolution.tolist() == [0.5, 1, 2] and table.stability.between(0.2, 1).all()
    for resolution, count, modularity, _ in table.itertuples(index=False):
        alone = label_propagation(frame, variant, resolution=resolution, seed=4, **reading)
        kept = swept.at(resolution)
        assert (kept.to_dict(), kept.summary) == (alone.to_dict(), alone.summary)
        assert (count, kept.barber_modularity) == (len(alone), alone.barber_modularity)
        assert modularity == pytest.approx(labelprop.modularity(frame, alone, **reading))
        assert len(kept.describe()) == count


def test_stability_tells_true_groups_from_chance():
    planted = nx.planted_partition_graph(6, 40, 0.4, 0.01, seed=1)
    chance = nx.gnm_random_graph(240, 2000, seed=1)
    for further in ({}, {"runs": 4}):
        true, false = (labelprop.sweep(each, [1, 1.5, 2], **further) for each in (planted, chance))
        assert true.stability.min() > 0.99 and false.stability.max() < 0.7
    assert true.stability[0] == pytest.approx(true.results[0].confidence.mean())
    assert np.isnan(labelprop.sweep(planted, [1]).stability[0])


def test_a_sweep_refuses_what_has_no_meaning(karate):
    assert isinstance(labelprop.sweep(karate).at(1), igraph.VertexClustering)
    for arguments, cause in [
        ({"resolutions": []}, "at least one"),
        ({"resolutions": 1}, "must be a sequence"),
        ({"resolutions": [1, -1]}, "not negative"),
        ({"resolution": 2}, "Use resolutions"),
        ({"variant": "fast"}, "resolution"),
    ]:
        with pytest.raises((ValueError, TypeError), match=cause):
            labelprop.sweep(karate, **arguments)
    with pytest.raises(KeyError, match="not 3"):
        labelprop.sweep(karate, [1]).at(3)


def test_scanpy_takes_several_resolutions(adata):
    labelprop.scanpy.cluster(adata, resolution=[1, 0.001])
    labelprop.scanpy.cluster(adata, resolution=np.array([0.001, 1]), key_added=["few", "many"])
    labelprop.scanpy.cluster(adata)
    assert adata.obs.labelprop_1.equals(adata.obs.labelprop) and adata.obs.many.equals(
        adata.obs.labelprop
    )
    assert adata.obs["labelprop_0.001"].nunique() == adata.obs.few.nunique() < 12
    assert adata.uns["many"]["modularity"] == adata.uns["labelprop"]["modularity"]
    assert (
        adata.uns["few"]["params"]["resolution"] == 0.001 and 0 < adata.uns["few"]["stability"] < 1
    )
    with pytest.raises(ValueError, match="for each resolution"):
        labelprop.scanpy.cluster(adata, resolution=[1, 2], key_added=["one"])


@pytest.fixture
def two_layers():
    """The calls are noise, and far heavier than the mails, which have the groups."""
    mails = nx.to_pandas_edgelist(nx.planted_partition_graph(4, 25, 0.5, 0, seed=1))
    calls = nx.to_pandas_edgelist(nx.gnm_random_graph(100, 700, seed=1))
    return pd.concat([mails.assign(kind=1, weight=1), calls.assign(kind=2, weight=500)])


def test_each_layer_is_scaled_to_the_same_total(two_layers):
    groups = np.arange(100) // 25
    assert labelprop.ari(label_propagation(two_layers), groups) < 0.2
    totals = two_layers.groupby("kind").weight.transform("sum")
    by_hand = two_layers.assign(weight=two_layers.weight / totals)
    graph = nx.from_pandas_edgelist(two_layers, edge_attr=True, create_using=nx.MultiGraph)
    for given, layers in [
        (two_layers, "kind"),
        (two_layers, two_layers.kind.map({1: "mail", 2: "call"})),
        (graph, "kind"),
        (list(graph.edges(data=True)), "kind"),
        (igraph.Graph.DataFrame(two_layers, directed=False), "kind"),
    ]:
        found = label_propagation(given, layers=layers)
        assert labelprop.ari(found, groups) == 1
        assert found.modularity == pytest.approx(labelprop.modularity(by_hand, groups))
        assert found.summary.weights_from.endswith("'weight', scaled by layer")
    shares = {"layers": "kind", "layer_shares": {1: 3, 2: 0}}
    assert label_propagation(two_layers, **shares).describe().cut.sum() == 0
    unweighted = two_layers.drop(columns="weight").rename(columns={"kind": "value"})
    assert label_propagation(unweighted, layers="value").summary.weights_from == "the layers"


def test_bad_layers_are_refused(two_layers):
    for arguments, cause in [
        ({"layers": "sort"}, "no column 'sort'"),
        ({"layers": [1, 2]}, "has 2 values"),
        ({"layers": two_layers.kind.replace(2, None)}, "no value for edge"),
        ({"layers": "kind", "weights": "kind"}, "holds the slices or the layers"),
        ({"layers": "kind", "layer_shares": {1: 1}}, "no share for the layer 2"),
        ({"layers": "kind", "layer_shares": {1: 1, 2: 1, 3: 1}}, "has 3"),
        ({"layers": "kind", "layer_shares": {1: 1, 2: -1}}, "not negative"),
        ({"layer_shares": {1: 1}}, "needs layers"),
    ]:
        with pytest.raises(ValueError, match=cause):
            label_propagation(two_layers, **arguments)
    with pytest.raises(ValueError, match="is a matrix"):
        label_propagation(nx.to_scipy_sparse_array(nx.path_graph(3)), layers="kind")
    with pytest.raises(TypeError, match="takes no layers"):
        labelprop.Tracker(two_layers, layers="kind")


def test_several_graphs_in_obsp_are_layers(anndata, two_layers):
    cells = anndata.AnnData(np.ones((100, 1), np.float32))
    for kind, rows in two_layers.groupby("kind"):
        graph = nx.empty_graph(100)
        graph.add_weighted_edges_from(rows[["source", "target", "weight"]].values.tolist())
        cells.obsp[f"layer{kind}"] = nx.to_scipy_sparse_array(graph).astype(np.float32)
    groups = np.arange(100) // 25
    labelprop.scanpy.cluster(cells, obsp=["layer1", "layer2"])
    assert labelprop.ari(cells.obs.labelprop.to_numpy(), groups) == 1
    expected = labelprop.modularity(two_layers, groups, layers="kind")
    assert cells.uns["labelprop"]["modularity"] == pytest.approx(expected)
    labelprop.scanpy.cluster(cells, obsp={"layer1": 1, "layer2": 50})
    assert labelprop.ari(cells.obs.labelprop.to_numpy(), groups) < 0.2
