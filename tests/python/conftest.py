import random

import igraph
import pytest

from labelprop import _graphs


@pytest.fixture
def karate():
    return igraph.Graph.Famous("Zachary")


@pytest.fixture(scope="session")
def large():
    """Large enough for threads."""
    random.seed(1)
    return igraph.Graph.Watts_Strogatz(1, 60_000, 4, 0.1)


@pytest.fixture(params=["capsule", "public API"])
def either_path(request, monkeypatch):
    if request.param != "capsule":
        monkeypatch.setattr(_graphs, "TESTED_SERIES", set())
