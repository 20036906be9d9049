"""Clustering for scanpy, in place of `scanpy.tl.leiden`. It needs only anndata."""

import importlib
import numbers
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from . import _core
from ._detection import label_propagation
from ._results import Communities
from ._sweep import sweep
from ._values import Flags, Integers, Reals, real_number, reals, variant_text

AnnData: TypeAlias = Any
Matrix: TypeAlias = Any
# One key, several as layers, or a mapping from each to its share.
Keys: TypeAlias = str | Sequence[str] | Mapping[str, float] | None
Restriction: TypeAlias = tuple[str, Sequence[str]] | None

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


def _neighbors(adata: AnnData, neighbors_key: str | None) -> Matrix:
    if neighbors_key is not None and neighbors_key not in adata.uns:
        raise KeyError(f"adata.uns has no {neighbors_key!r}.")
    key = adata.uns.get(neighbors_key or "neighbors", {}).get(
        "connectivities_key", "connectivities"
    )
    if key not in adata.obsp:
        raise ValueError(f"adata.obsp has no {key!r}. Run scanpy.pp.neighbors first.")
    return adata.obsp[key]


def _layers(adata: AnnData, obsp: Keys, neighbors_key: Keys) -> tuple[list[Matrix], list[float]]:
    """The graphs, and their shares unless those are equal."""
    if obsp is not None and neighbors_key is not None:
        raise ValueError("Pass either obsp or neighbors_key, and not both.")
    keys = neighbors_key if obsp is None else obsp
    listed = [keys] if keys is None or isinstance(keys, str) else list(keys)
    if not listed:
        raise ValueError("obsp or neighbors_key names no graph.")
    shares = keys.items() if isinstance(keys, Mapping) else ()
    return (
        [_neighbors(adata, key) if obsp is None else adata.obsp[key] for key in listed],
        [real_number(f"The share of {key!r}", share) for key, share in shares],
    )


def _joined(layers: list[Matrix], shares: list[float], use_weights: bool) -> Matrix:
    """One graph in which each layer has its share of the weight."""
    if len(layers) == 1:
        return layers[0]
    layers = [(each if use_weights else each != 0).astype(np.float64) for each in layers]
    totals = np.array([np.abs(each.data).sum() for each in layers])
    scaled = _core.scale_layers(
        np.arange(len(layers), dtype=np.int64), totals, np.array(shares, float)
    )
    factors = np.divide(scaled, totals, out=np.ones(len(layers)), where=totals > 0)
    parts = [each * factor for each, factor in zip(layers, factors, strict=True)]
    return sum(parts[1:], parts[0])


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


def _keys_for(key: str | Sequence[str], resolution: object) -> dict[str, float | None]:
    """The resolution that goes to each key."""
    if isinstance(key, str) and (
        isinstance(resolution, str) or not isinstance(resolution, Iterable)
    ):
        return {key: resolution}  # type: ignore[dict-item]
    resolutions = reals(
        "resolution", np.atleast_1d(resolution) if np.isscalar(resolution) else resolution
    ).tolist()
    if isinstance(key, str):
        return {f"{key}_{each:.15g}": each for each in resolutions}
    if not len(key) == len(set(key)) == len(resolutions):
        raise ValueError("key_added must be one name, or a different one for each resolution.")
    return dict(zip(key, resolutions, strict=True))


def _detect(
    graph: Matrix, resolutions: list[float | None], factor: float, arguments: dict[str, Any]
) -> list[tuple[Communities, dict[str, float]]]:
    """A result for each of scanpy's resolutions, with any figure that only a sweep has."""
    scaled = [
        each if factor == 1 else factor * (1 if each is None else each) for each in resolutions
    ]
    if len(scaled) != 1:
        swept = sweep(graph, scaled, **arguments)  # type: ignore[arg-type]
        places = np.searchsorted(swept.resolutions, np.array(scaled))
        return [(swept.results[at], {"stability": float(swept.stability[at])}) for at in places]
    if "resolution" in _core.parameters_of(variant_text(arguments["variant"])) or scaled[0] != 1:
        arguments = arguments | {"resolution": scaled[0]}
    return [(label_propagation(graph, **arguments), {})]


def _write(
    adata: AnnData, key: str, found: Communities, cells: Flags, restrict_to: Restriction
) -> None:
    """The columns of `obs`."""
    groups, prefix = np.empty(adata.n_obs, object), ""
    if restrict_to is not None:
        groups[:], prefix = (
            list(map(str, adata.obs[restrict_to[0]])),
            "-".join(restrict_to[1]) + ",",
        )
    groups[cells] = [f"{prefix}{each}" for each in _largest_first(found).tolist()]
    pandas = importlib.import_module("pandas")
    adata.obs[key] = pandas.Categorical(groups, sorted(set(groups), key=_natural_order))
    if found.summary.runs > 1:
        stability: Reals = np.full(adata.n_obs, np.nan)
        stability[cells] = found.confidence
        adata.obs[f"{key}_stability"] = stability
    elif f"{key}_stability" in adata.obs:
        del adata.obs[f"{key}_stability"]  # It was that of other clusters.


def cluster(
    adata: AnnData,
    resolution: float | Iterable[float] | None = 1,
    *,
    restrict_to: Restriction = None,
    random_state: object = 0,
    key_added: str | Sequence[str] | None = "labelprop",
    adjacency: Matrix | None = None,
    directed: bool | None = None,
    use_weights: bool = True,
    n_iterations: int = -1,
    partition_type: type | None = None,
    neighbors_key: Keys = None,
    obsp: Keys = None,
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

    Several resolutions each get a key, such as `labelprop_0.5`, unless `key_added` lists one for
    each. Several keys in `obsp` or `neighbors_key` are layers, each scaled to the same total
    weight. A mapping gives each its share.
    """
    sparse = importlib.import_module("scipy.sparse")
    if not hasattr(adata, "obsp"):
        raise TypeError(f"adata is of the type {type(adata).__name__}. It must be an AnnData.")
    if flavor not in (None, "igraph", "leidenalg", "networkit"):
        raise ValueError(f"flavor is {flavor!r}. It must be 'igraph', 'leidenalg' or 'networkit'.")
    layers, shares = _layers(adata, obsp, neighbors_key) if adjacency is None else ([adjacency], [])
    layers = list(map(sparse.csr_matrix, layers))
    if layers[0].shape != (adata.n_obs, adata.n_obs):
        raise ValueError(f"adjacency has the shape {layers[0].shape}, for {adata.n_obs} cells.")
    key, cells = key_added or "labelprop", np.ones(adata.n_obs, bool)
    if restrict_to is not None:
        cells = _chosen_cells(adata, *restrict_to)
        layers = [each[cells][:, cells] for each in layers]
        key = f"{key}_R" if key in ("labelprop", "leiden") else key
    graph, resolutions = _joined(layers, shares, use_weights), _keys_for(key, resolution)

    state = random_state if rng is None else rng
    variant = _variant_for(partition_type, options.pop("objective_function", "modularity"))
    options.pop("beta", None)  # The randomness of Leiden's refinement, which has no counterpart.
    arguments: dict[str, Any] = {
        "variant": variant,
        "weights": None if use_weights or len(layers) > 1 else False,
        "directed": directed or None,
        "seed": _seed_of(state),
        "threads": max(n_jobs or 0, 0),
    }
    arguments |= {_LEIDENS_WORDS.get(name, name): value for name, value in options.items()}
    if "cycles" in _core.parameters_of(variant_text(arguments["variant"])) and n_iterations > 0:
        arguments.setdefault("cycles", n_iterations)
    arguments["confidence"] = "runs" in options or "runs=" in arguments["variant"]
    factor = _potts_factor(graph, flavor, directed) if variant == "correlation" else 1
    results = _detect(graph, list(resolutions.values()), factor, arguments)

    adata = adata.copy() if copy else adata
    seed = {"random_state": state} if isinstance(state, numbers.Integral) else {}
    is_signed = graph.data.min(initial=0) < 0
    for (name, its), (found, figures) in zip(resolutions.items(), results, strict=True):
        _write(adata, name, found, cells, restrict_to)
        adata.uns[name] = (
            {"params": {"resolution": its, "n_iterations": n_iterations} | seed}
            | ({} if is_signed else {"modularity": found.modularity})
            | figures
        )
    return adata if copy else None
