"""Slices and layers: the edges of a graph, grouped by a column or an attribute."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from . import _core
from ._source import Source, weigh
from ._values import (
    Integers,
    column_of,
    first_place,
    is_missing,
    is_name,
    length_fault,
    listed,
    real_number,
    text_of,
)
from ._vertices import number


@dataclass(frozen=True)
class EdgeGroups:
    of_edges: Integers
    """For each edge, a place among the names."""
    names: list[Any]


def _values_for_edges(argument: str, given: object, source: Source) -> object:
    if source.edge_attribute is None:
        raise ValueError(f"{argument} needs a table of edges or a graph, but this is a matrix.")
    return source.edge_attribute(argument, given) if is_name(given) else given


def _grouped(argument: str, values: Any, source: Source) -> EdgeGroups:  # noqa: ANN401
    """The names go by first appearance."""
    if hasattr(values, "factorize"):  # pandas makes no object for each of its times.
        places, distinct = values.factorize(use_na_sentinel=False)
        places, names = places.astype(np.int64), distinct.tolist()
    else:
        places, names = number(f"A value in {argument}", listed(column_of(argument, values)))
    if fault := length_fault(argument, places, source.edges.edge_count, "edges"):
        raise ValueError(fault)
    if (missing := first_place(is_missing, names)) is not None:
        raise ValueError(f"{argument} has no value for edge {np.argmax(places == missing)}.")
    return EdgeGroups(places, names)


def _stated_order(values: object) -> list[Any] | None:
    """That of a categorical column, unless its categories have only been sorted."""
    kind = getattr(values, "dtype", None)
    if not hasattr(categories := getattr(kind, "categories", None), "to_list"):
        return None
    order: list[Any] = categories.to_list()  # type: ignore[union-attr]
    is_stated = getattr(kind, "ordered", True) or order != sorted(order, key=str)
    return order if is_stated else None


def _order_in_time(groups: EdgeGroups, stated: list[Any] | None) -> list[int]:
    names = groups.names
    if stated is None and all(isinstance(each, str) for each in names):
        are_grouped = bool((np.diff(groups.of_edges) >= 0).all())
        return _core.order_slices(list(map(text_of, names)), are_grouped)
    ranks = {name: rank for rank, name in enumerate(stated or ())}
    try:
        return sorted(range(len(names)), key=lambda at: ranks.get(names[at], names[at]))
    except TypeError as error:
        raise ValueError(f"The slices have no order: {error}.") from None


def slices_of(given: object, source: Source) -> EdgeGroups:
    """The names are in the order of time."""
    values = _values_for_edges("slices", given, source)
    groups = _grouped("slices", values, source)
    order = _order_in_time(groups, _stated_order(values))
    return EdgeGroups(np.argsort(order)[groups.of_edges], [groups.names[at] for at in order])


def shares_of(shares: object, layers: list[Any]) -> list[float]:
    """One for each layer, or none if they are equal."""
    if shares is None:
        return []
    if not isinstance(shares, Mapping):
        raise TypeError(f"layer_shares is {shares!r:.60}. It must map each layer to a number.")
    for name in (each for each in shares if each not in layers):
        raise ValueError(f"layer_shares has {name!r}, but the layers are {layers!r:.200}.")
    for name in (each for each in layers if each not in shares):
        raise ValueError(f"layer_shares has no share for the layer {name!r}.")
    return [real_number(f"The share of {each!r}", shares[each]) for each in layers]


def with_layers(source: Source, given: object, shares: object) -> Source:
    """Scales the source's weights in place."""
    layers = _grouped("layers", _values_for_edges("layers", given, source), source)
    scaled = _core.scale_layers(
        layers.of_edges,
        np.empty(0) if source.weights is None else source.weights,
        np.array(shares_of(shares, layers.names), float),
    )
    before = source.weighing.origin
    origin = "the layers" if before is None else f"{before}, scaled by layer"
    return replace(
        source,
        weights=weigh(source.edges, scaled),
        weighing=replace(source.weighing, origin=origin),
    )
