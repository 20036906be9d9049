"""The caller's vertices: their names, their sides, and their order inside the core."""

import numbers
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._values import Flags, Integers, column_of, first_place, is_missing, listed

_INTEGER = re.compile(r"-?[0-9]{1,4000}")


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


def _sort_key(name: object) -> tuple[Any, ...]:
    """Any two can be compared. Objects that show only their address are all equal."""
    if isinstance(name, numbers.Real):
        return 0, name
    if isinstance(name, str):
        return 1, name
    if isinstance(name, tuple):
        return 2, [_sort_key(each) for each in name]
    if isinstance(name, frozenset):
        return 3, sorted(map(_sort_key, name))
    return 4, type(name).__name__, "" if type(name).__repr__ is object.__repr__ else repr(name)


def order_by_name(names: list[Any], ascend: bool = False) -> Integers | None:
    """Their places in the order that the command would give them, or None if they are in it.

    Integers go by their value, also as text, unless there is other text. Equal names keep their
    order. `ascend` says that the names come from `in_order`.
    """
    kinds = set(map(type, names))
    has_text = any(issubclass(each, str) for each in kinds)
    keys = names
    if not all(issubclass(each, str | numbers.Integral) for each in kinds):
        keys = list(map(_sort_key, names))
    elif has_text and all(map(_INTEGER.fullmatch, map(str, names))):
        keys = [(int(each), str(each), isinstance(each, str)) for each in names]
    elif has_text and len(kinds) > 1:
        keys = [(str(each), isinstance(each, str)) for each in names]
    elif ascend:
        return None
    order = np.argsort(in_order(keys)[0])
    return None if np.all(order[1:] > order[:-1]) else order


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
    order: Integers | None = None
    """The place of each of the core's vertices, unless that is its own number."""
    are_ids: bool = False
    """The places are a frame's ids. Those that the `order` lacks are no vertices."""
    sides: list[Any] | None = None
    """In a graph of two sides, what that of each vertex is called."""

    @property
    def core_count(self) -> int:
        return self.count if self.order is None else len(self.order)

    @cached_property
    def is_present(self) -> Flags | None:
        """None unless some ids are no vertices."""
        return (
            None
            if self.core_count == self.count
            else self.from_core(np.ones(self.core_count, bool), False)
        )

    def to_core(self, values: Any) -> Any:  # noqa: ANN401
        """From a value for each place to one for each of the core's vertices."""
        if self.order is None:
            return values
        return (
            list(map(values.__getitem__, self.order.tolist()))
            if isinstance(values, list)
            else values[self.order]
        )

    def from_core(self, values: NDArray[Any], absent: object = -1) -> NDArray[Any]:
        if self.order is None:
            return values
        placed = np.full(self.count, absent, values.dtype)
        placed[self.order] = values
        return placed

    def core_numbers(self, places: Integers) -> Integers:
        return places if self.order is None else self.from_core(np.arange(self.core_count))[places]

    @cached_property
    def names(self) -> list[Any] | None:
        return if_distinct(self.given_names) if self.is_igraph else self.given_names

    def name(self, number: int) -> object:
        """That of one of the core's vertices."""
        place = number if self.order is None else int(self.order[number])
        return place if self.names is None else self.names[place]

    def names_of(self, numbers: Integers) -> list[Any]:
        """The `name` of each of these vertices of the core."""
        places = (numbers if self.order is None else self.order[numbers]).tolist()
        return list(places if self.names is None else map(self.names.__getitem__, places))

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
        return places if self.is_present is None else np.where(self.is_present[places], places, -1)

    @property
    def has_integer_names(self) -> bool:
        return any(issubclass(each, numbers.Integral) for each in set(map(type, self.names or ())))


def two_sides_of(
    names: tuple[list[Any], list[Any]], sides: tuple[Any, Any], are_marked: bool
) -> Vertices:
    """The first side, and then the second. If they `are_marked`, a vertex is `(side, name)`."""
    plain = names[0] + names[1]
    of_each = [sides[0]] * len(names[0]) + [sides[1]] * len(names[1])
    keys = list(zip(of_each, plain, strict=True)) if are_marked else plain
    return Vertices(len(keys), keys, order=order_by_name(plain), sides=of_each)
