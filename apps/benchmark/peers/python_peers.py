"""Times the peers that come from PyPI, and our own package, for labelprop-benchmark.

The folder has `edges`, as pairs of 32-bit ids, and perhaps `weights`, as doubles. Each run of a
method leaves its 64-bit labels in the file `METHOD.SEED` and prints `METHOD SEED SECONDS`. A run
that reaches the limit leaves nothing, and is the method's last. The first line is the version.
"""

import argparse
import functools
import importlib.metadata
import os
import random
import signal
import sys
import time
import traceback
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Edges = NDArray[np.uint32]
Weights = NDArray[np.float64] | None
# It takes a seed and a number of threads, and returns the seconds and the labels.
Method = Callable[[int, int], tuple[float, Sequence[int]]]


def timed(call: Callable[[int, int], Sequence[int]]) -> Method:
    def run(seed: int, threads: int) -> tuple[float, Sequence[int]]:
        start = time.perf_counter()
        labels = call(seed, threads)
        return time.perf_counter() - start, labels

    return run


def symmetric_matrix(vertices: int, edges: Edges, weights: Weights) -> Any:  # noqa: ANN401
    from scipy import sparse

    values = np.ones(len(edges)) if weights is None else weights
    upper = sparse.csr_matrix((values, edges.T.astype(np.int32)), shape=(vertices, vertices))
    return upper + upper.T


def labelprop_methods(vertices: int, edges: Edges, weights: Weights) -> dict[str, Method]:
    import igraph

    import labelprop

    graph = igraph.Graph(n=vertices, edges=edges)
    listed = None if weights is None else weights.tolist()
    matrix = symmetric_matrix(vertices, edges, weights)

    def default(source: object, given: list[float] | None) -> Method:
        def run(seed: int, threads: int) -> Sequence[int]:
            found: Any = labelprop.label_propagation(
                source, weights=given, seed=seed, threads=threads
            )
            membership: Sequence[int] = found.membership
            return membership

        return timed(run)

    def patched(seed: int, threads: int) -> Sequence[int]:
        random.seed(seed)
        with labelprop.patch_igraph(threads=threads):
            membership: list[int] = graph.community_label_propagation(listed).membership
        return membership

    def seven(seed: int, threads: int) -> Sequence[int]:
        results = [
            labelprop.label_propagation(matrix, resolution=2.0**power, seed=seed, threads=threads)
            for power in range(-3, 4)
        ]
        membership: Sequence[int] = results[3].membership
        return membership

    return {
        "seven": timed(seven),
        "sweep": timed(
            lambda seed, threads: (
                labelprop.sweep(matrix, seed=seed, threads=threads).at(1).membership
            )
        ),
        "patched": timed(patched),
        "default": default(graph, listed),
        "matrix": default(matrix, None),
    }


def named_edges(edges: Edges, weights: Weights) -> list[tuple[Any, ...]]:
    """In random order, and with a string of its own for each end, as from a file."""
    order = np.random.default_rng(1).permutation(len(edges))
    rows = [(f"user{u}", f"user{v}") for u, v in edges[order].tolist()]
    if weights is None:
        return rows
    return [(*row, weight) for row, weight in zip(rows, weights[order].tolist(), strict=True)]


def networkx_methods(vertices: int, edges: Edges, weights: Weights) -> dict[str, Method]:
    """Each builds its graph in its own process, where reading it copies no page."""
    import igraph
    import networkx

    import labelprop

    def louvain(backend: str) -> Method:
        def run(seed: int, _: int) -> tuple[float, Sequence[int]]:
            graph = networkx.empty_graph(vertices)
            if weights is None:
                graph.add_edges_from(edges.tolist())
            else:
                graph.add_weighted_edges_from(zip(*edges.T.tolist(), weights.tolist(), strict=True))
            start = time.perf_counter()
            found = networkx.community.louvain_communities(graph, seed=seed, backend=backend)
            seconds = time.perf_counter() - start
            labels = {v: c for c, members in enumerate(found) for v in members}
            return seconds, [labels[v] for v in range(vertices)]

        return run

    def converted(convert: Callable[[list[tuple[Any, ...]]], object]) -> Method:
        def run(*_: int) -> tuple[float, Sequence[int]]:
            rows = named_edges(edges, weights)
            start = time.perf_counter()
            convert(rows)
            return time.perf_counter() - start, [0] * vertices

        return run

    together = np.zeros(len(np.unique(edges)), np.int64)
    return {
        "Louvain": louvain("networkx"),
        "backend": louvain("labelprop"),
        "names": converted(lambda rows: labelprop.modularity(rows, together)),
        "TupleList": converted(
            lambda rows: igraph.Graph.TupleList(rows, weights=weights is not None)
        ),
    }


def libreville_methods(vertices: int, edges: Edges, weights: Weights) -> dict[str, Method]:
    import cluster_libreville

    matrix = symmetric_matrix(vertices, edges, weights)
    return {
        "Leiden": timed(
            lambda seed, threads: cluster_libreville.leiden(
                matrix, seed=seed, threads=threads, n_iterations=2
            )
        )
    }


def igraph_methods(
    vertices: int, edges: Edges, weights: Weights, resolution: float = 1, directed: bool = False
) -> dict[str, Method]:
    """igraph's methods run on one thread. The resolution is that of Louvain and Leiden."""
    import igraph

    # The generator in C takes no seed. But Python's, the default, would slow igraph down.
    igraph.set_random_number_generator(None)
    graph = igraph.Graph(n=vertices, edges=edges, directed=directed)
    listed = None if weights is None else weights.tolist()

    def propagation(variant: str) -> Method:
        # Graph's own method does not pass the variant on.
        propagate = igraph.GraphBase.community_label_propagation
        return timed(lambda *_: propagate(graph, weights=listed, variant=variant))

    methods = {name: propagation(name) for name in ("dominance", "retention", "fast")}
    methods["propagation"] = timed(lambda *_: graph.community_label_propagation(listed).membership)
    methods["Louvain"] = timed(
        lambda *_: graph.community_multilevel(listed, resolution=resolution).membership
    )

    def leiden(objective: str, **further: object) -> Method:
        return timed(
            lambda *_: graph.community_leiden(objective, listed, resolution, **further).membership
        )

    # By itself, python-igraph would take the strengths out for those in.
    strengths = {"node_in_weights": graph.strength(mode="in", weights=listed)} if directed else {}
    methods["Leiden"] = leiden("modularity", **strengths)
    methods["CPM"] = leiden("CPM")
    methods["sizes"] = leiden("CPM", node_weights=[1 + v % 5 for v in range(vertices)])
    methods["Infomap"] = timed(
        lambda *_: graph.community_infomap(edge_weights=listed, trials=1).membership
    )

    def seeded(method: Method) -> Method:
        def run(seed: int, threads: int) -> tuple[float, Sequence[int]]:
            random.seed(seed)
            igraph.set_random_number_generator(random)
            return method(seed, threads)

        return run

    for name in ("Leiden", "Infomap"):
        methods[f"seeded-{name}"] = seeded(methods[name])
    return methods


def networkit_methods(vertices: int, edges: Edges, weights: Weights) -> dict[str, Method]:
    import networkit

    # OpenMP hangs in a child if the parent has started threads.
    networkit.setNumberOfThreads(1)
    graph = networkit.Graph(vertices, weighted=weights is not None)
    ends = (edges[:, 0].astype(np.uint64), edges[:, 1].astype(np.uint64))
    graph.addEdges(ends if weights is None else (weights, ends))

    def detector(name: str) -> Method:
        def run(seed: int, threads: int) -> tuple[float, Sequence[int]]:
            networkit.setNumberOfThreads(threads)
            networkit.setSeed(seed, True)
            start = time.perf_counter()
            found = getattr(networkit.community, name)(graph).run()
            return time.perf_counter() - start, found.getPartition().getVector()

        return run

    return {name: detector(name) for name in ("PLP", "PLM", "ParallelLeiden")}


def leidenalg_methods(
    vertices: int, edges: Edges, weights: Weights, coupling: float, slices: float
) -> dict[str, Method]:
    """Vertex v of slice s has the id s * (vertices / slices) + v. Each slice is a graph."""
    import igraph
    import leidenalg

    import labelprop

    assert weights is not None
    count = vertices // int(slices)
    graphs = []
    for each in range(int(slices)):
        rows = edges[:, 0] // count == each
        ids, ends = np.unique(edges[rows] % count, return_inverse=True)
        graphs.append(igraph.Graph(ends.reshape(-1, 2).tolist(), vertex_attrs={"id": ids.tolist()}))
        graphs[-1].es["weight"] = weights[rows].tolist()

    def labeled(find: Callable[[int, int], Any], read: Callable[[Any], Any]) -> Method:
        def run(seed: int, threads: int) -> tuple[float, Sequence[int]]:
            find(0, threads)  # The first call in a child pays for copying its pages.
            seconds, found = timed(find)(seed, threads)
            labels = np.full((len(graphs), count), -1)
            for row, graph, membership in zip(labels, graphs, read(found), strict=True):
                row[graph.vs["id"]] = membership
            return seconds, labels.ravel().tolist()

        return run

    kind, tie = leidenalg.RBConfigurationVertexPartition, coupling * float(weights.mean())
    return {
        "temporal": labeled(
            lambda seed, _: leidenalg.find_partition_temporal(graphs, kind, tie, seed=seed),
            lambda found: found[0],
        ),
        "timeline": labeled(
            lambda seed, threads: labelprop.find_timeline(
                graphs, coupling=coupling, seed=seed, threads=threads
            ),
            lambda found: [list(each.values()) for each in found.to_dict().values()],
        ),
    }


def run_in_child(name: str, method: Method, seed: int, given: argparse.Namespace) -> bool:
    """Returns whether the run ended within the limit."""
    child = os.fork()
    if child == 0:
        try:
            signal.alarm(given.limit)
            seconds, labels = method(seed, given.threads)
            signal.alarm(0)
            np.asarray(labels, dtype=np.int64).tofile(given.folder / f"{name}.{seed}")
            print(name, seed, seconds, flush=True)
            os._exit(0)
        finally:
            traceback.print_exc()
            os._exit(1)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status not in (0, -signal.SIGALRM):
        sys.exit(f"{name} failed.")
    return status == 0


def main() -> None:
    libraries: dict[str, Callable[..., dict[str, Method]]] = {
        "igraph": igraph_methods,
        "labelprop-graph": labelprop_methods,
        "leidenalg": leidenalg_methods,
        "networkit": networkit_methods,
        "networkx": networkx_methods,
        "sc-cluster-libreville": libreville_methods,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", choices=libraries)
    parser.add_argument("folder", type=Path)
    for count in ("vertices", "threads", "runs", "limit", "patience"):
        parser.add_argument(count, type=int)
    parser.add_argument(
        "methods",
        nargs="+",
        help="the first may end in =RESOLUTION for igraph, and in =COUPLING,SLICES for leidenalg",
    )
    parser.add_argument("--directed", action="store_true", help="for igraph")
    given = parser.parse_args()
    further = [float(each) for each in given.methods[0].partition("=")[2].split(",") if each]
    libraries["igraph"] = functools.partial(igraph_methods, directed=given.directed)

    edges = np.fromfile(given.folder / "edges", dtype=np.uint32).reshape(-1, 2)
    weights = np.fromfile(given.folder / "weights", dtype=np.float64)
    methods = libraries[given.library](
        given.vertices, edges, weights if weights.size else None, *further
    )
    print(importlib.metadata.version(given.library), flush=True)
    for name in given.methods:
        method, deadline = methods[name.partition("=")[0]], time.monotonic() + given.patience
        for seed in range(1, given.runs + 1):
            if not run_in_child(name, method, seed, given) or time.monotonic() > deadline:
                break


if __name__ == "__main__":
    main()
