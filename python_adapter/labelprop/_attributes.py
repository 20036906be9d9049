"""Which attribute of the edges holds their weights."""

import contextlib
import numbers
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import Any

from . import _core
from ._source import Weighing, given_weights
from ._values import Reals, Weights, is_missing, reals, text_of


def _numbers(name: object, values: list[Any]) -> Reals:
    """An edge without a value weighs 1. igraph gives it None, or NaN when it reads a file."""
    with contextlib.suppress(ValueError):
        plain = reals("weights", values)
        if not (plain != plain).any():
            return plain
    try:
        return reals(
            f"The attribute {name!r}", [1 if is_missing(each) else each for each in values]
        )
    except ValueError as error:
        raise ValueError(f"{error} To leave the weights out, pass weights=False.") from None


def weights_among(
    weights: Weights, names: Callable[[], Iterable[Any]], values_of: Callable[[Any], Iterable[Any]]
) -> Weighing:
    """`names()` are the attributes, and `values_of(name)` has one for each edge, or None."""
    if weights is not None and not isinstance(weights, str):
        return given_weights(weights)
    known = sorted(names(), key=str)
    if weights is not None and weights not in known:
        listing = ", ".join(map(repr, known)) or "none"
        raise ValueError(f"weights: no edge has the attribute {weights!r}. There are: {listing}.")

    def has_numbers(name: object) -> bool:
        first = next((each for each in values_of(name) if each is not None), None)
        return isinstance(first, numbers.Number) and not isinstance(first, bool)

    chosen, unused = weights, []
    if weights is None:
        unused = list(filter(has_numbers, known))
        ranks = {
            name: rank
            for name in known
            if (rank := _core.weight_rank(text_of(name))) is not None
            and (name in unused or not _core.may_be_description(text_of(name)))
        }
        chosen = min(ranks, key=ranks.__getitem__, default=None)
    others = tuple(name for name in unused if name != chosen)
    if chosen is None:
        return Weighing(unused=others)
    return Weighing(_numbers(chosen, list(values_of(chosen))), f"the attribute {chosen!r}", others)


def weights_in_dicts(weights: Weights, dicts: Callable[[], Iterator[dict[Any, Any]]]) -> Weighing:
    """For the attributes of each edge as NetworkX has them."""
    return weights_among(
        weights,
        lambda: set(chain.from_iterable(dicts())),
        lambda name: (each.get(name) for each in dicts()),
    )


def values_in_dicts(
    dicts: Callable[[], Iterator[dict[Any, Any]]], argument: str, name: object
) -> list[Any]:
    """An attribute of the edges as NetworkX has them. An edge without it has None."""
    values = [each.get(name) for each in dicts()]
    if values and all(each is None for each in values):
        raise ValueError(f"{argument}: no edge has the attribute {name!r}.")
    return values
