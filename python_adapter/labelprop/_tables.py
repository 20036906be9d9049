"""Reads a table with a row for each edge. The core has the rules for its columns."""

import array
import contextlib
import numbers
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._attributes import values_in_dicts, weights_in_dicts
from ._columns import KINDS, Table
from ._source import Reading, Source, Weighing, given_weights, source_of
from ._values import (
    Column,
    Integers,
    Reals,
    first_place,
    is_missing,
    is_name,
    listed,
    reals,
    text_of,
)
from ._vertices import Vertices, in_order, number, order_by_name, two_sides_of

_AS_NAMES = "To take the ids as names, pass source= and target=, or list the vertices."
# An array that is indexed by the ids may be so much longer than the edges' ends.
_MAX_UNUSED_IDS = 20_000_000


class _Roles(NamedTuple):
    ends: tuple[int, int]
    weighing: Weighing
    has_two_kinds: bool
    edge_attribute: Callable[[str, Any], object]


def _given_ends(table: Table, reading: Reading) -> tuple[int, int] | None:
    if reading.source is None and reading.target is None:
        return None
    source, target = (
        table.place(role, role if name is None else name)
        for role, name in (("source", reading.source), ("target", reading.target))
    )
    if source == target:
        raise ValueError(f"source and target are both the column {table.header[source]!r}.")
    return source, target


def _weights_in(table: Table, place: int) -> Reals:
    """Text that spells numbers counts, as it does in a file."""
    column = table.column(place)
    if isinstance(column, list) and column and isinstance(column[0], str):
        with contextlib.suppress(TypeError, ValueError):
            column = list(map(float, column))
    try:
        return reals(f"The column {table.header[place]!r}", column)
    except ValueError as error:
        raise ValueError(f"{error} To leave the weights out, pass weights=False.") from None


def _roles(table: Table, reading: Reading) -> _Roles:
    weights = reading.weights
    # NetworkX lists an edge as (u, v, attributes).
    if table.header == [0, 1, 2] and table.length > 0 and isinstance(table.column(2, 1)[0], dict):
        data = table.column(2)
        if all(isinstance(each, dict) for each in data):
            ends = _given_ends(table, reading) or (0, 1)
            weighing = weights_in_dicts(weights, data.__iter__)
            return _Roles(ends, weighing, False, partial(values_in_dicts, data.__iter__))
    if len(table.header) < 2:
        raise ValueError(f"{KINDS} It has the shape {(table.length, len(table.header))}.")
    source, target, weight, unused, has_two_kinds = _core.find_roles(
        len(table.header),
        list(map(text_of, table.header)) if table.has_header else [],
        lambda place: list(map(text_of, listed(table.column(place, _core.sample_rows)))),
        _given_ends(table, reading),
        table.place("weights", weights) if is_name(weights) else None,
        weights is None,
        [table.place(argument, name) for argument, name in reading.groups if is_name(name)],
    )
    weighing = Weighing() if weights is None or is_name(weights) else given_weights(weights)
    if weight is not None:
        weighing = Weighing(_weights_in(table, weight), f"the column {table.header[weight]!r}")
    weighing = replace(weighing, unused=tuple(table.header[place] for place in unused))
    return _Roles((source, target), weighing, has_two_kinds, table.as_given)


def _as_numbers(column: Column) -> NDArray[Any] | None:
    if not isinstance(column, list):
        return column
    for code in "qd":
        with contextlib.suppress(TypeError, OverflowError):
            return np.asarray(array.array(code, column))
    return None


def _refuse_missing(place: int, count: int) -> ValueError:
    return ValueError(f"Edge {place % count} has no {'target' if place >= count else 'source'}.")


def _check_present(columns: list[NDArray[Any]]) -> None:
    for side, column in enumerate(columns):
        if column.dtype.kind == "f" and (missing := np.isnan(column)).any():
            raise _refuse_missing(side * len(column) + int(missing.argmax()), len(column))


def _by_number(
    columns: list[NDArray[Any]], reading: Reading, are_ids: bool
) -> tuple[Integers, Vertices] | None:
    """None for ids that cannot index an array."""
    _check_present(columns)
    if any(each.dtype.kind == "b" for each in columns):
        raise TypeError(
            "The ends of the edges are Boolean. For an adjacency matrix, pass "
            "scipy.sparse.csr_array(matrix)."
        )
    for each in columns:
        if each.dtype.kind == "f" and not np.all(np.isfinite(each) & (each == np.floor(each))):
            raise ValueError(f"An end of an edge is no whole number. {_AS_NAMES}")
    length, count = len(columns[0]), reading.vertices if isinstance(reading.vertices, int) else None
    least = min(int(each.min()) for each in columns) if length else 0
    greatest = max(int(each.max()) for each in columns) if length else -1
    if least < 0 or greatest >= (_MAX_UNUSED_IDS + 2 * length if count is None else count):
        if are_ids and count is None:
            return None
        raise ValueError(
            f"An edge ends at vertex {least if least < 0 else greatest}. Vertices must be 0..n-1: "
            f"renumber them, or give n as vertices. {_AS_NAMES}"
        )
    ends = np.empty((length, 2), np.int64)
    ends[:, 0], ends[:, 1] = columns
    if count is not None:
        return ends, Vertices(count)
    is_used = np.zeros(max(greatest + 1, reading.least_vertices), bool)
    is_used[ends] = True
    if are_ids:
        order = None if is_used.all() else np.flatnonzero(is_used)
        return ends, Vertices(len(is_used), order=order, are_ids=True)
    if reading.least_vertices <= greatest and 2 * np.count_nonzero(is_used) < len(is_used):
        raise ValueError(
            f"Most indices from 0 to {greatest} are in no edge. If each is a vertex, pass "
            f"vertices={greatest + 1}. {_AS_NAMES}"
        )
    return ends, Vertices(len(is_used))


def _numbered(
    columns: list[Column], known: list[Any] | None = None, first_side: int = 0
) -> tuple[Integers, list[Any]]:
    """The place of each end, column by column, and the names, which ascend unless known."""
    arrays = [each for each in columns if not isinstance(each, list)]
    length = len(columns[0])
    if known is None and len(arrays) == len(columns) and arrays[0].dtype == arrays[-1].dtype:
        distinct, places = np.unique(np.concatenate(arrays), return_inverse=True)
        names: list[Any] = distinct.tolist()
    else:
        places, names = number("A vertex", chain(known or (), *map(listed, columns)))
        places = places[len(known or ()) :]
    is_plain = all(issubclass(each, str | numbers.Integral) for each in set(map(type, names)))
    if not is_plain and (missing := first_place(is_missing, names)) is not None:
        raise _refuse_missing(first_side * length + int(np.argmax(places == missing)), length)
    if known is not None:
        if len(names) > len(known):
            raise ValueError(f"An edge ends at {names[len(known)]!r}, which is not in vertices.")
        return places, names
    for mark in set(_core.missing_marks).intersection(names):
        edge = int(np.argmax(places == names.index(mark))) % length
        raise ValueError(
            f"Edge {edge} ends at {mark!r}, which marks a missing value. "
            "If it is a vertex, list the vertices."
        )
    if len(arrays) < len(columns) or arrays[0].dtype != arrays[-1].dtype:
        ranks, names = in_order(names)
        places = ranks[places]
    return places, names


def _one_side(columns: list[Column], reading: Reading, are_ids: bool) -> tuple[Integers, Vertices]:
    known = reading.vertices
    has_names = isinstance(known, list) or (
        known is None and (reading.source is not None or reading.target is not None)
    )
    ids = [each for each in map(_as_numbers, [] if has_names else columns) if each is not None]
    if len(ids) == 2 and (found := _by_number(ids, reading, are_ids)):
        return found
    if isinstance(known, int):
        raise ValueError("The edges have names, so vertices must list them, and not count them.")
    places, names = _numbered(columns, known)
    order = order_by_name(names, ascend=known is None)
    return places.reshape(2, -1).T, Vertices(len(names), names, order=order)


def _two_sides(columns: list[Column], sides: tuple[Any, Any]) -> tuple[Integers, Vertices]:
    (sources, first), (targets, second) = (_numbered([columns[at]], None, at) for at in (0, 1))
    return np.column_stack((sources, targets + len(first))), two_sides_of(
        (first, second), sides, True
    )


def _with_sides(ends: Integers, vertices: Vertices, sides: tuple[Any, Any]) -> Vertices:
    """For two kinds of vertex, which must share no id."""
    is_target = np.zeros(vertices.count, bool)
    is_target[ends[:, 1]] = True
    if (is_shared := is_target[ends[:, 0]]).any():
        shared = vertices.name(int(vertices.core_numbers(ends[is_shared.argmax()])[0]))
        _core.refuse_shared_id(text_of(sides[0]), text_of(sides[1]), text_of(shared))
    return replace(vertices, sides=list(map(sides.__getitem__, is_target.tolist())))


def _refuse_sums(columns: list[Column], weighing: Weighing) -> None:
    last = [each[-1] for each in columns]
    weights = weighing.values if isinstance(weighing.values, np.ndarray) else np.empty(0)
    if not _core.is_row_of_sums(text_of(last[0]), text_of(last[1]), reals("weights", weights)):
        return
    if any(
        sum(listed(each).count(name) for each in columns) == 1
        for name in last
        if isinstance(name, str)
    ):
        raise ValueError(
            f"The last row, {tuple(last)!r}, seems to hold sums. Remove it, or list the vertices."
        )


def read_table(table: Table, reading: Reading) -> Source:
    places, weighing, has_two_kinds, edge_attribute = _roles(table, reading)
    columns = [table.column(place) for place in places]
    sides = (table.header[places[0]], table.header[places[1]])
    sides = sides if table.has_header and sides[0] != sides[1] else ("source", "target")
    if reading.two_sides and reading.vertices is not None:
        raise ValueError("With two_sides, the vertices are those in the edges. Leave vertices out.")
    if reading.two_sides:
        ends, vertices = _two_sides(columns, sides)
    else:
        ends, vertices = _one_side(columns, reading, table.is_frame or reading.has_ids)
    if table.length > 1 and vertices.names and reading.vertices is None:
        _refuse_sums(columns, weighing)
    if has_two_kinds and reading.two_sides is None:
        vertices = _with_sides(ends, vertices, sides)
    source = source_of(ends, vertices, weighing, bool(reading.directed), reading.threads)
    return replace(source, is_table=True, edge_attribute=edge_attribute)
