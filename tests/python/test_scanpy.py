import numpy as np
import pytest

import labelprop
from labelprop.scanpy import cluster


def test_it_writes_what_leiden_does(anndata, adata, tmp_path):
    assert cluster(adata) is None
    column = adata.obs["labelprop"]
    assert labelprop.ari(column, adata.obs["type"]) == 1
    assert list(column.cat.categories) == [str(each) for each in range(12)]
    assert column.value_counts(sort=False).is_monotonic_decreasing
    assert adata.uns["labelprop"] == {
        "params": {"resolution": 1, "random_state": 0, "n_iterations": -1},
        "modularity": pytest.approx(labelprop.modularity(adata.obsp["connectivities"], column)),
    }
    with anndata.settings.override(allow_write_nullable_strings=True):
        adata.write_h5ad(tmp_path / "cells.h5ad")
    assert anndata.read_h5ad(tmp_path / "cells.h5ad").obs["labelprop"].tolist() == column.tolist()


def test_restrict_to_divides_some_clusters_and_leaves_the_others(adata):
    cluster(adata, restrict_to=("type", ["t1", "t2"]), runs=4)
    column, inside = adata.obs["labelprop_R"], adata.obs["type"].isin(["t1", "t2"])
    assert set(column[inside]) == {"t1-t2,0", "t1-t2,1"}
    assert column[~inside].tolist() == adata.obs["type"][~inside].tolist()
    assert list(column.cat.categories)[:4] == ["t0", "t1-t2,0", "t1-t2,1", "t3"]
    assert np.array_equal(
        adata.obs["labelprop_R_stability"], np.where(inside, 1, np.nan), equal_nan=True
    )
    cluster(adata, restrict_to=("type", ["t1"]))
    assert "labelprop_R_stability" not in adata.obs


def test_restrict_to_leaves_the_column_leiden_as_it_is(adata):
    cluster(adata, key_added="leiden", random_state=-1, beta=0.01)
    before = adata.obs["leiden"].copy()
    cluster(adata, 5, key_added="leiden", restrict_to=("leiden", ["0"]))
    assert adata.obs["leiden"].equals(before) and "0,1" in set(adata.obs["leiden_R"])


@pytest.mark.parametrize(
    ("arguments", "limit"),
    [
        ({"flavor": "igraph"}, 2),
        ({"flavor": "leidenalg"}, 1),
        ({"directed": False}, 2),
        ({"directed": True}, 1),
    ],
)
def test_cpm_has_the_scale_of_scanpys_graph(adata, arguments, limit):
    """A clique holds while the resolution is below the weight that scanpy gives a pair."""
    for resolution, expected in ((0.9 * limit, 12), (1.1 * limit, adata.n_obs)):
        cluster(adata, resolution, objective_function="CPM", **arguments)
        assert adata.obs["labelprop"].nunique() == expected


def test_the_other_arguments(adata):
    def count(*arguments, **named):
        return cluster(adata, *arguments, key_added="k", copy=True, **named).obs["k"].nunique()

    adata.obsp["none"] = 0 * adata.obsp["connectivities"]
    adata.uns["other"] = {"connectivities_key": "none"}
    alone = adata.n_obs
    assert (
        count(obsp="none")
        == count(neighbors_key="other")
        == count(adjacency=np.eye(alone))
        == alone
    )
    assert count(0) == 1 and count(100) > 12 and count(count=3) == 3
    # Without weights, one edge is enough to join the two smallest cliques.
    assert count(None, flavor="igraph", n_iterations=2, directed=False, use_weights=False) == 11
    assert count(rng=np.random.default_rng(1), n_jobs=-1) == count(random_state=None) == 12
    assert count(5, partition_type=type("CPMVertexPartition", (), {})) == alone
    assert count(max_comm_size=3) >= alone / 3 and count(variant="fast") == 12
    assert list(adata.obs) == ["type"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"restrict_to": ("type", [1])}, "text"),
        ({"restrict_to": ("type", ["t99"])}, "no category"),
        ({"obsp": "connectivities", "neighbors_key": "neighbors"}, "not both"),
        ({"adjacency": np.eye(2)}, "shape"),
        ({"partition_type": int}, "No variant"),
        ({"resolution": -1}, "resolution"),
    ],
)
def test_bad_arguments_write_nothing(adata, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        cluster(adata, **arguments)
    assert (list(adata.obs), list(adata.uns)) == (["type"], [])


def test_other_functions_refer_to_this_one(adata):
    with pytest.raises(TypeError, match="scanpy.cluster"):
        labelprop.label_propagation(adata)


def test_it_asks_for_neighbors(anndata):
    with pytest.raises(ValueError, match="pp.neighbors"):
        cluster(anndata.AnnData(np.ones((3, 2))))
