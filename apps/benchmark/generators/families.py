"""Draws graphs with planted groups, in the shapes that users bring, for labelprop-benchmark.

Each family picks its size and the rest at random. The graphs go to FAMILY.I.edges and
FAMILY.I.truth in the folder, for each I below the count, and the families' names are printed.
"""

import argparse
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.random import Generator
from numpy.typing import NDArray
from sklearn.neighbors import NearestNeighbors

Array = NDArray[Any]


@dataclass
class Planted:
    edges: Array
    weights: Array | None
    truth: Array  # -1 for a vertex that belongs nowhere


def log_uniform(rng: Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def groups(rng: Generator, n: int, size: float, skew: float) -> Array:
    sizes = rng.lognormal(0, skew, max(2, round(n / size)))
    sizes = np.maximum(12, sizes * n / sizes.sum()).astype(int)
    return np.repeat(np.arange(len(sizes)), sizes)


def pick(rng: Generator, truth: Array, pull: Array, wanted: Array) -> Array:
    """For each wanted group, or -1 for any, a member drawn by `pull`. `truth` ascends."""
    upto = np.r_[0, np.cumsum(pull)]
    first = np.searchsorted(truth, np.arange(truth.max() + 2))
    low = np.where(wanted < 0, 0, upto[first[wanted]])
    high = np.where(wanted < 0, upto[-1], upto[first[wanted + 1]])
    return np.minimum(np.searchsorted(upto, rng.uniform(low, high), "right") - 1, len(truth) - 1)


def pulls(rng: Generator, n: int, tail: float) -> Array:
    return np.minimum(1 + rng.pareto(tail, n), np.sqrt(n)) if tail else np.ones(n)


def block_model(
    rng: Generator,
    *,
    n: int | None = None,
    degree: float | None = None,
    mixing: float | None = None,
    skew: float | None = None,
    tail: float | None = None,
    size: float | None = None,
) -> Planted:
    n = n or int(log_uniform(rng, 1000, 30000))
    size = size or log_uniform(rng, 30, n / 4)
    degree = degree or log_uniform(rng, 8, min(40, size))
    mixing = mixing or rng.uniform(0.1, 0.45)
    truth = groups(rng, n, size, rng.choice([0, 0.5]) if skew is None else skew)
    pull = pulls(rng, len(truth), rng.choice([0, 2.5]) if tail is None else tail)
    u = pick(rng, truth, pull, np.full(int(len(truth) * degree / 2), -1))
    v = pick(rng, truth, pull, np.where(rng.random(len(u)) < mixing, -1, truth[u]))
    edges = np.unique(np.sort(np.c_[u, v][u != v]), axis=0)
    return Planted(edges, None, truth)


def uneven(rng: Generator) -> Planted:
    return block_model(rng, skew=1.6)


def hubs(rng: Generator) -> Planted:
    return block_model(rng, tail=1.2)


def sparse(rng: Generator) -> Planted:
    return block_model(rng, degree=rng.uniform(3.5, 6), mixing=rng.uniform(0.05, 0.2))


def noisy_weights(rng: Generator) -> Planted:
    graph, spread = block_model(rng), rng.choice([1, 1.5, 2])
    graph.weights = rng.lognormal(0, spread, len(graph.edges))
    return graph


def telling_weights(rng: Generator) -> Planted:
    graph = block_model(rng, mixing=rng.uniform(0.5, 0.75), degree=rng.uniform(20, 40))
    inside = graph.truth[graph.edges[:, 0]] == graph.truth[graph.edges[:, 1]]
    graph.weights = rng.geometric(np.where(inside, 0.25, 0.8)).astype(float)
    return graph


def similarities(rng: Generator) -> Planted:
    n, k = int(log_uniform(rng, 200, 1200)), int(log_uniform(rng, 3, 20))
    truth = groups(rng, n, n / k, rng.choice([0, 0.8]))
    series = (
        rng.normal(size=(truth.max() + 1, 200))[truth] * rng.uniform(0.4, 0.9)
        + rng.normal(size=200)
        + rng.normal(size=(len(truth), 200))
    )
    u, v = np.triu_indices(len(truth), 1)
    return Planted(np.c_[u, v], np.abs(np.asarray(np.corrcoef(series))[u, v]), truth)


def purchases(rng: Generator) -> Planted:
    n, k = int(log_uniform(rng, 2000, 30000)), int(log_uniform(rng, 4, 60))
    items, degree, mixing = (
        max(15 * k, int(n / log_uniform(rng, 1, 30))),
        log_uniform(rng, 4, 20),
        rng.uniform(0.1, 0.4),
    )
    buyers, goods = np.sort(rng.integers(0, k, n)), np.sort(np.arange(items) % k)
    u = pick(rng, buyers, pulls(rng, n, 2.5), np.full(int(n * degree), -1))
    v = pick(
        rng, goods, pulls(rng, items, 1.3), np.where(rng.random(len(u)) < mixing, -1, buyers[u])
    )
    return Planted(np.unique(np.c_[u, n + v], axis=0), None, np.r_[buyers, goods])


def teams(rng: Generator) -> Planted:
    n = int(log_uniform(rng, 1000, 20000))
    truth = groups(rng, n, log_uniform(rng, 40, n / 5), 0.5)
    pull, mixing = pulls(rng, len(truth), 2.5), rng.uniform(0.05, 0.25)
    sizes = np.minimum(2 + (2 * rng.pareto(2, int(n * rng.uniform(1, 2.5)))).astype(int), 40)
    team = np.repeat(np.arange(len(sizes)), sizes)
    home = truth[rng.integers(0, len(truth), len(sizes))][team]
    member = pick(rng, truth, pull, np.where(rng.random(len(team)) < mixing, -1, home))
    seats = sp.csr_matrix((np.ones(len(team)), (team, member)), (len(sizes), len(truth)))
    pairs = sp.triu(seats.T @ seats, 1).tocoo()
    return Planted(np.c_[pairs.row, pairs.col], pairs.data, truth)


def citations(rng: Generator) -> Planted:
    graph = block_model(rng)
    age = rng.permutation(len(graph.truth))
    graph.edges = np.where(
        (age[graph.edges[:, 0]] < age[graph.edges[:, 1]])[:, None],
        graph.edges,
        graph.edges[:, ::-1],
    )
    return graph


def broadcasters(rng: Generator) -> Planted:
    graph = block_model(rng)
    n, count = len(graph.truth), int(log_uniform(rng, 3, 30))
    u, v = np.nonzero(rng.random((count, n)) < rng.uniform(0.1, 0.9, (count, 1)))
    graph.edges, graph.truth = np.r_[graph.edges, np.c_[n + u, v]], np.r_[graph.truth, [-1] * count]
    return graph


def leaves(rng: Generator) -> Planted:
    graph = block_model(rng)
    n = len(graph.truth)
    hosts = pick(rng, graph.truth, pulls(rng, n, 1.2), np.full(int(n * rng.uniform(1, 4)), -1))
    graph.edges, graph.truth = (
        np.r_[graph.edges, np.c_[hosts, n + np.arange(len(hosts))]],
        np.r_[graph.truth, graph.truth[hosts]],
    )
    return graph


def rings_in_noise(rng: Generator) -> Planted:
    """Small dense groups among vertices that belong to none, as fraud rings are."""
    n, count, degree = (
        int(log_uniform(rng, 3000, 30000)),
        int(log_uniform(rng, 5, 50)),
        rng.uniform(4, 12),
    )
    truth, lists, at = np.full(n, -1), [rng.integers(0, n, (int(n * degree / 2), 2))], 0
    for ring, size in enumerate(rng.integers(12, 40, count)):
        pairs = np.transpose(np.triu_indices(size, 1)) + at
        truth[at : at + size], at = ring, at + size
        lists.append(pairs[rng.random(len(pairs)) < 0.6])
    edges = np.concatenate(lists)
    return Planted(np.unique(np.sort(edges[edges[:, 0] != edges[:, 1]]), axis=0), None, truth)


def beside_a_giant(rng: Generator) -> Planted:
    """The groups are in one component, and another is far larger."""
    graph = block_model(rng, n=int(log_uniform(rng, 300, 2000)))
    other = block_model(rng, n=30000)
    graph.edges, graph.truth = (
        np.r_[graph.edges, other.edges + len(graph.truth)],
        np.r_[graph.truth, np.full(len(other.truth), -1)],
    )
    return graph


def cells(rng: Generator) -> Planted:
    n, k, dimensions = (
        int(log_uniform(rng, 2000, 20000)),
        int(log_uniform(rng, 3, 25)),
        int(rng.choice([4, 10, 30])),
    )
    truth = groups(rng, n, n / k, rng.choice([0.3, 1.3]))
    points = rng.normal(size=(truth.max() + 1, dimensions))[truth] * (
        14 / dimensions**0.5 if dimensions < 10 else 8 / dimensions**0.5
    )
    near = (
        NearestNeighbors(n_neighbors=15, algorithm="brute")
        .fit(points + rng.normal(size=points.shape))
        .kneighbors_graph()
    )
    pairs = sp.triu(near + near.T, 1).tocoo()
    return Planted(np.c_[pairs.row, pairs.col], pairs.data, truth)


def small(rng: Generator) -> Planted:
    n = int(log_uniform(rng, 50, 300))
    return block_model(
        rng,
        n=n,
        size=n / int(rng.integers(2, 5)),
        degree=rng.uniform(6, 12),
        mixing=rng.uniform(0.15, 0.4),
    )


def side_by_side(graphs: list[Planted]) -> Planted:
    starts = np.cumsum([0] + [len(graph.truth) for graph in graphs])
    firsts = np.cumsum([0] + [graph.truth.max() + 1 for graph in graphs])
    edges = np.concatenate([graph.edges + starts[i] for i, graph in enumerate(graphs)])
    truth = np.concatenate([graph.truth + firsts[i] for i, graph in enumerate(graphs)])
    return Planted(edges, None, truth)


def islands(rng: Generator) -> Planted:
    """Many small components, each with a few groups."""
    parts = []
    for _ in range(int(log_uniform(rng, 10, 150))):
        size = log_uniform(rng, 20, 80)
        n, degree, mixing = (
            int(size * rng.integers(2, 6)),
            rng.uniform(10, 20),
            rng.uniform(0.1, 0.35),
        )
        parts.append(block_model(rng, n=n, size=size, degree=degree, mixing=mixing))
    return side_by_side(parts)


def peninsula(rng: Generator) -> Planted:
    """The groups are in a region that hangs on a far larger one by a few edges."""
    region = block_model(rng, n=int(log_uniform(rng, 300, 2000)))
    graph, n = side_by_side([region, block_model(rng, n=20000)]), len(region.truth)
    count = int(len(region.edges) * log_uniform(rng, 0.001, 0.05)) + 1
    bridges = np.c_[rng.integers(0, n, count), rng.integers(n, len(graph.truth), count)]
    graph.edges = np.r_[graph.edges, bridges]
    graph.truth[n:] = -1
    return graph


def camps(rng: Generator) -> Planted:
    """Two or three large, sparse groups."""
    n = int(log_uniform(rng, 1000, 30000))
    size = n / int(rng.integers(2, 4))
    return block_model(rng, n=n, size=size, degree=rng.uniform(8, 14), mixing=rng.uniform(0.2, 0.4))


def densities(rng: Generator) -> Planted:
    """Three loosely tied regions, whose mean degrees are 8, 16 and 48."""
    parts = []
    for degree in (8, 16, 48):
        n, size = int(log_uniform(rng, 1000, 5000)), log_uniform(rng, 60, 300)
        parts.append(block_model(rng, n=n, degree=degree, size=size, mixing=rng.uniform(0.1, 0.3)))
    graph = side_by_side(parts)
    ties = rng.integers(0, len(graph.truth), (len(graph.truth) // 4, 2))
    graph.edges = np.r_[graph.edges, ties[ties[:, 0] != ties[:, 1]]]
    return graph


FAMILIES = (
    block_model,
    small,
    uneven,
    hubs,
    sparse,
    noisy_weights,
    telling_weights,
    similarities,
    purchases,
    teams,
    citations,
    broadcasters,
    leaves,
    rings_in_noise,
    beside_a_giant,
    cells,
    islands,
    peninsula,
    camps,
    densities,
)


def write(graph: Planted, order_by: Generator, stem: Path) -> None:
    """In the format of the public networks, with shuffled ids and without isolated vertices."""
    used, ends = np.unique(graph.edges, return_inverse=True)
    ids = order_by.permutation(len(used)) + 1
    table = ids[ends.reshape(-1, 2)]
    np.savetxt(
        f"{stem}.edges",
        table if graph.weights is None else np.c_[table, graph.weights],
        fmt="%.17g",
        header=f"{len(used)} {len(table)}",
    )
    truth = graph.truth[used]
    np.savetxt(f"{stem}.truth", np.c_[ids, truth][truth >= 0], fmt="%d")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("first_seed", type=int)
    parser.add_argument("count", type=int)
    given = parser.parse_args()
    for family in FAMILIES:
        for i in range(given.count):
            rng = np.random.default_rng([given.first_seed + i, *family.__name__.encode()])
            write(family(rng), rng, given.folder / f"{family.__name__}.{i}")
        print(family.__name__)


if __name__ == "__main__":
    main()
