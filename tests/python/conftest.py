import random

import igraph
import numpy as np
import pytest
from scipy import sparse

from labelprop import _graphs


@pytest.fixture(autouse=True)
def seeded():
    """A call without a seed draws one from `random`."""
    random.seed(0)


@pytest.fixture
def karate():
    return igraph.Graph.Famous("Zachary")


@pytest.fixture(scope="session")
def large():
    """Large enough for threads."""
    random.seed(1)
    return igraph.Graph.Watts_Strogatz(1, 60_000, 4, 0.1)


@pytest.fixture
def anndata():
    """It needs h5py, whose wheels come late for a new Python."""
    return pytest.importorskip("anndata")


@pytest.fixture
def pyplot():
    pytest.importorskip("matplotlib").use("agg")
    from matplotlib import pyplot

    yield pyplot
    pyplot.close("all")


@pytest.fixture
def adata(anndata):
    """Twelve types of cells, each a clique, in a chain."""
    types = np.repeat(np.arange(12), np.arange(6, 18))
    cells = anndata.AnnData(np.ones((len(types), 2), np.float32))
    cells.obs["type"] = [f"t{each}" for each in types]
    apart = abs(np.subtract.outer(*[np.arange(len(types))] * 2))
    ties = np.where(np.equal.outer(types, types), apart > 0, 0.1 * (apart == 1))
    cells.obsp["connectivities"] = sparse.csr_matrix(ties, dtype=np.float32)
    return cells


@pytest.fixture(params=["capsule", "public API"])
def either_path(request, monkeypatch):
    if request.param != "capsule":
        monkeypatch.setattr(_graphs, "TESTED_SERIES", set())
