"""Clustering for scanpy, in place of `scanpy.tl.leiden`. It needs only anndata."""

import importlib
import numbers
import re
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from . import _core
from ._detection import label_propagation
from ._measures import modularity
from ._results import Communities
from ._values import Flags, Integers, Reals, variant_text

AnnData: TypeAlias = Any
Matrix: TypeAlias = Any

__all__ = ["cluster"]

# The variant for each partition type of leidenalg, and for each objective function of igraph.
_VARIANTS = {
    "RBConfigurationVertexPartition": "multilevel",
    "ModularityVertexPartition": "multilevel",
    "CPMVertexPartition": "correlation",
    "modularity": "multilevel",
    "cpm": "correlation",
}
_LEIDENS_WORDS = {"initial_membership": "initial", "max_comm_size": "max_size"}


def _neighbors(adata: AnnData, obsp: str | None, neighbors_key: str | None) -> Matrix:
    if obsp is not None and neighbors_key is not None:
        raise ValueError("Pass either obsp or neighbors_key, and not both.")
    if neighbors_key is not None and neighbors_key not in adata.uns:
        raise KeyError(f"adata.uns has no {neighbors_key!r}.")
    if obsp is not None:
        return adata.obsp[obsp]
    key = adata.uns.get(neighbors_key or "neighbors", {}).get(
        "connectivities_key", "connectivities"
    )
    if key not in adata.obsp:
        raise ValueError(f"adata.obsp has no {key!r}. Run scanpy.pp.neighbors first.")
    return adata.obsp[key]


def _chosen_cells(adata: AnnData, key: str, categories: Sequence[str]) -> Flags:
    column = adata.obs[key].astype("category")
    if isinstance(categories, str) or len(categories) == 0:
        raise ValueError("restrict_to must be a column and a list of its categories.")
    for each in categories:
        if not isinstance(each, str):
            raise ValueError(f"restrict_to has {each!r}. Categories are text, such as '1'.")
        if each not in column.cat.categories:
            raise ValueError(f"restrict_to: {each!r} is no category of {key!r}.")
    return np.asarray(column.isin(categories))


def _seed_of(state: Any) -> int:  # noqa: ANN401
    if isinstance(state, numbers.Integral):
        return int(state) % 2**64
    generator = state if isinstance(state, np.random.RandomState) else np.random.default_rng(state)
    return int.from_bytes(generator.bytes(8), "little")


def _variant_for(partition_type: type | None, objective: object) -> str:
    name = str(objective).lower() if partition_type is None else partition_type.__name__
    if name not in _VARIANTS:
        raise ValueError(f"No variant maximizes {name}. There are: {', '.join(_VARIANTS)}.")
    return _VARIANTS[name]


def _potts_factor(graph: Matrix, flavor: str | None, directed: bool | None) -> float:
    """What scanpy's resolution for CPM is to ours.

    scanpy makes an edge of each cell, so a symmetric matrix has twice our weights. If its graph is
    directed, as leidenalg's is by default, each pair of cells also pays the resolution twice.
    """
    pays_twice = flavor != "igraph" and directed is not False
    weighs_twice = not directed and (graph != graph.T).nnz == 0
    return (1 + pays_twice) / (1 + weighs_twice)


def _largest_first(found: Communities) -> Integers:
    _, places, sizes = np.unique(found.membership, return_inverse=True, return_counts=True)
    return np.argsort(np.argsort(-sizes, kind="stable")).astype(np.int64)[places]


def _natural_order(text: str) -> list[Any]:
    return [int(part) if at % 2 else part for at, part in enumerate(re.split(r"(\d+)", text))]


def cluster(
    adata: AnnData,
    resolution: float | None = 1,
    *,
    restrict_to: tuple[str, Sequence[str]] | None = None,
    random_state: object = 0,
    key_added: str | None = "labelprop",
    adjacency: Matrix | None = None,
    directed: bool | None = None,
    use_weights: bool = True,
    n_iterations: int = -1,
    partition_type: type | None = None,
    neighbors_key: str | None = None,
    obsp: str | None = None,
    copy: bool = False,
    flavor: str | None = None,
    rng: object = None,
    n_jobs: int | None = None,
    **options: Any,  # noqa: ANN401
) -> AnnData | None:
    """Clusters cells with `multilevel`, whose resolution is Leiden's.

    The arguments are those of `scanpy.tl.leiden`. A positive `n_iterations` is the number of
    cycles. `flavor` and `directed` give CPM's resolution the scale that it has in scanpy. Other
    `options` go to `label_propagation`, such as `runs=16`, `min_size=10` or another `variant`.

    It writes `obs[key_added]`, with the largest cluster as "0", and `uns[key_added]`. With several
    `runs` it also writes `obs[key_added + "_stability"]`. Returns the copy, if one was asked for.
    """
    pandas, sparse = map(importlib.import_module, ("pandas", "scipy.sparse"))
    if not hasattr(adata, "obsp"):
        raise TypeError(f"adata is of the type {type(adata).__name__}. It must be an AnnData.")
    if flavor not in (None, "igraph", "leidenalg", "networkit"):
        raise ValueError(f"flavor is {flavor!r}. It must be 'igraph', 'leidenalg' or 'networkit'.")
    graph = sparse.csr_matrix(
        _neighbors(adata, obsp, neighbors_key) if adjacency is None else adjacency
    )
    if graph.shape != (adata.n_obs, adata.n_obs):
        raise ValueError(f"adjacency has the shape {graph.shape}, for {adata.n_obs} cells.")
    key, prefix, cells = key_added or "labelprop", "", np.ones(adata.n_obs, bool)
    groups = np.empty(adata.n_obs, object)
    if restrict_to is not None:
        cells = _chosen_cells(adata, *restrict_to)
        graph, prefix = graph[cells][:, cells], "-".join(restrict_to[1]) + ","
        groups[:] = list(map(str, adata.obs[restrict_to[0]]))
        key += "_R" * (key in ("labelprop", "leiden"))

    state = random_state if rng is None else rng
    reading: dict[str, Any] = {
        "weights": None if use_weights else False,
        "directed": directed or None,
    }
    reading["threads"] = options.pop("threads", max(n_jobs or 0, 0))
    variant = _variant_for(partition_type, options.pop("objective_function", "modularity"))
    options.pop("beta", None)  # The randomness of Leiden's refinement, which has no counterpart.
    if variant == "correlation" and (factor := _potts_factor(graph, flavor, directed)) != 1:
        scaled: float | None = factor * (1 if resolution is None else resolution)
    else:
        scaled = resolution
    arguments: dict[str, Any] = {
        "variant": variant,
        "seed": _seed_of(state),
        "resolution": scaled,
    }
    arguments |= {_LEIDENS_WORDS.get(name, name): value for name, value in options.items()}
    parameters = _core.parameters_of(variant_text(arguments["variant"]))
    if "resolution" not in parameters and resolution == 1:
        del arguments["resolution"]
    if "cycles" in parameters and n_iterations > 0:
        arguments.setdefault("cycles", n_iterations)
    arguments["confidence"] = "runs" in options or "runs=" in arguments["variant"]
    found: Communities = label_propagation(graph, **reading, **arguments)

    groups[cells] = [f"{prefix}{each}" for each in _largest_first(found).tolist()]
    figures: dict[str, object] = {
        "params": {"resolution": resolution, "n_iterations": n_iterations}
        | ({"random_state": state} if isinstance(state, numbers.Integral) else {})
    }
    if graph.data.min(initial=0) >= 0:
        figures["modularity"] = modularity(graph, found, **reading)
    adata = adata.copy() if copy else adata
    adata.obs[key] = pandas.Categorical(groups, sorted(set(groups), key=_natural_order))
    adata.uns[key] = figures
    if found.summary.runs > 1:
        stability: Reals = np.full(adata.n_obs, np.nan)
        stability[cells] = found.confidence
        adata.obs[f"{key}_stability"] = stability
    elif f"{key}_stability" in adata.obs:
        del adata.obs[f"{key}_stability"]  # It was that of other clusters.
    return adata if copy else None
