"""The caller's names for the vertices 0..n-1."""

import numbers
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from . import _core
from ._values import Integers, column_of, first_place, is_missing, listed


def number(what: str, items: Iterable[Any]) -> tuple[Integers, list[Any]]:
    """The number of each item, by first appearance, and the distinct items."""
    try:
        return _core.number_names(items)
    except TypeError as error:
        raise TypeError(f"{what} must be hashable, as text is. Found: {error}.") from None


def in_order(names: list[Any]) -> tuple[Integers, list[Any]]:
    """The rank of each name, and the names by rank. They ascend if they can be compared."""
    if (ranked := _core.sort_text(names)) is not None:
        return ranked
    try:
        order = sorted(range(len(names)), key=names.__getitem__)
    except TypeError:
        return np.arange(len(names), dtype=np.int64), names
    return np.argsort(np.array(order, np.int64)), list(map(names.__getitem__, order))


def if_distinct(names: list[Any] | None) -> list[Any] | None:
    """igraph lets names repeat, or be of any type. Then they name nothing."""
    try:
        return names if names and len(set(names)) == len(names) and None not in names else None
    except TypeError:
        return None


def checked_names(given: object) -> list[Any]:
    names = listed(column_of("vertices", list(given) if isinstance(given, set) else given))
    numbers, distinct = number("vertices", names)
    if len(distinct) < len(names):
        repeat = int(np.argmax(numbers != np.arange(len(names))))
        raise ValueError(f"vertices has {names[repeat]!r} twice.")
    if (place := first_place(is_missing, names)) is not None:
        raise ValueError(f"vertices[{place}] is {names[place]!r}, which is no name.")
    return in_order(names)[1] if isinstance(given, set) else list(names)


def _no_attributes(name: str, attribute: str) -> list[Any]:
    raise TypeError(
        f"{name} is the name {attribute!r}, but only the vertices of an igraph or a NetworkX graph "
        "have attributes."
    )


@dataclass(frozen=True)
class Vertices:
    count: int
    given_names: list[Any] | None = None
    is_igraph: bool = False
    """Its vertices go by their indices too."""
    attribute: Callable[[str, str], list[Any]] = _no_attributes
    """Takes the name of an argument, and that of an attribute."""

    @cached_property
    def names(self) -> list[Any] | None:
        return if_distinct(self.given_names) if self.is_igraph else self.given_names

    def name(self, place: int) -> object:
        return place if self.names is None else self.names[place]

    def places_of_names(self, keys: Sequence[Any]) -> Integers:
        """-1 for a key that is no name."""
        if self.names is None:
            return np.full(len(keys), -1, np.int64)
        places = number("A vertex", chain(self.names, keys))[0][self.count :]
        return np.where(places < self.count, places, -1)

    def places(self, keys: Sequence[Any]) -> Integers:
        """-1 for a key that is no vertex."""
        places = self.places_of_names(keys)
        if self.names is None or (self.is_igraph and not self.has_integer_names):
            for at in np.flatnonzero(places < 0).tolist():
                if isinstance(keys[at], int | np.integer) and 0 <= keys[at] < self.count:
                    places[at] = keys[at]
        return places

    @property
    def has_integer_names(self) -> bool:
        return any(issubclass(each, numbers.Integral) for each in set(map(type, self.names or ())))
