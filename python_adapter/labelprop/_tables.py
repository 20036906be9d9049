"""Reads a table with a row for each edge."""

import array
import contextlib
import numbers
import re
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._columns import KINDS, Table
from ._source import Reading, Source, weigh
from ._values import Column, Integers, Reals, first_place, is_missing, listed, reals
from ._vertices import Vertices, in_order, number
from ._warnings import warn

_FOR_A_MATRIX = "For an adjacency matrix, pass scipy.sparse.csr_array(matrix)."
_TIMES_AND_IDS = re.compile(
    r"time(stamp)?|date(time)?|year|month|week|day|hour|epoch|unixts|ts|t|when|at|created|updated"
    r"|start|end|id|key|index|unnamed"
)


def _is_time_or_id(name: object, column: Reals) -> bool:
    if not isinstance(name, str):
        return False
    words = re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", name)
    if any(_TIMES_AND_IDS.fullmatch(word.lower()) for word in words):
        return True
    # Unix times from 1990 to 2100, in seconds or a finer unit.
    return len(column) > 0 and any(
        6.3e8 <= column.min() / unit <= column.max() / unit < 4.1e9 for unit in (1, 1e3, 1e6, 1e9)
    )


def _named_ends(table: Table, reading: Reading) -> list[int] | None:
    if reading.source is None and reading.target is None:
        source, target = table.find("source"), table.find("target")
        return None if source is None or target is None else [source, target]
    ends = [
        table.place(role, role if name is None else name)
        for role, name in (("source", reading.source), ("target", reading.target))
    ]
    if ends[0] == ends[1]:
        raise ValueError(f"source and target are both the column {table.header[ends[0]]!r}.")
    return ends


def _named_weights(table: Table, weights: object) -> int | None:
    if weights is None:
        return table.find("weight") if len(table.header) > 2 else None
    is_name = isinstance(weights, str | int) and not isinstance(weights, bool)
    return table.place("weights", weights) if is_name else None


def _refuse_shape(table: Table) -> ValueError:
    shape = (table.length, len(table.header))
    advice = f"Name the ends with source= and target=. {table.listing}"
    if shape[0] == shape[1]:
        advice = f"{_FOR_A_MATRIX} Or else: {advice}"
    elif shape[0] in (2, 3) and table.header[0] == 0:
        advice = f"If each column is an edge, pass the transpose. Or else: {advice}"
    return ValueError(f"{KINDS} It has the shape {shape}. {advice}")


def _lone_column(table: Table, place: int, by_position: bool) -> Column | None:
    """The only column beside the ends, if it holds weights."""
    name, column = table.header[place], table.column(place)
    try:
        values = reals(f"The column {name!r}", column)
    except ValueError as error:
        if by_position:
            raise ValueError(f"{error} If it is no weight, pass source= and target=.") from None
        return None
    is_other = _is_time_or_id(name, values)
    if not by_position:
        is_flag = len(column) > 0 and isinstance(column[0], bool | np.bool_)
        return None if is_other or is_flag else values
    if is_other:
        warn(
            f"The third column, {name!r}, is taken for the weights, but seems to hold times or "
            f"ids. Pass weights=False, or weights={name!r}."
        )
    return values


def _roles(table: Table, reading: Reading) -> tuple[list[int], object]:
    """The columns of the ends, and the weights."""
    weights = reading.weights
    if table.header == [0, 1, 2] and table.length > 0 and not isinstance(weights, int):
        # NetworkX lists an edge as (u, v, attributes).
        data = table.column(2)
        if isinstance(data[0], dict) and all(isinstance(each, dict) for each in data):
            key = "weight" if weights is None else weights
            if isinstance(key, str) and any(key in each for each in data):
                weights = [each.get(key, 1) for each in data]
            elif isinstance(weights, str):
                raise ValueError(f"weights: no edge has the attribute {weights!r}.")
            return _roles(replace(table, header=[0, 1]), replace(reading, weights=weights))
    ends, named = _named_ends(table, reading), _named_weights(table, weights)
    by_position = ends is None
    others = [place for place in range(len(table.header)) if place != named]
    if ends is None:
        if len(others) < 2 or len(table.header) > 3:
            raise _refuse_shape(table)
        ends = others[:2]
    others = [place for place in others if place not in ends]
    if named is not None:
        return ends, None if weights is None and named in ends else table.column(named)
    if weights is None and len(others) == 1:
        return ends, _lone_column(table, others[0], by_position)
    if (
        weights is not None
        and weights is not False
        and by_position
        and others == [2]
        and table.header[2] == 2
    ):
        raise ValueError("The edges have their weights in a third column, so weights must be None.")
    return ends, weights


def _as_numbers(column: Column) -> NDArray[Any] | None:
    if not isinstance(column, list):
        return column
    for code in "qd":
        with contextlib.suppress(TypeError, OverflowError):
            return np.asarray(array.array(code, column))
    return None


def _looks_like_a_matrix(table: Table) -> bool:
    """Three rows of three are edges, but may be meant as a matrix."""
    if table.length != 3 or len(table.header) != 3:
        return False
    columns = [each for place in range(3) if (each := _as_numbers(table.column(place))) is not None]
    if len(columns) < 3:
        return False
    cells = np.array(columns)
    diagonal = cells.diagonal()
    symmetric = (cells == cells.T).all() and (diagonal == diagonal[0]).all()
    return bool(symmetric or not diagonal.any() or np.isin(cells, (0, 1)).all())


def _refuse_missing(place: int, count: int) -> ValueError:
    return ValueError(f"Edge {place % count} has no {'target' if place >= count else 'source'}.")


def _check_present(columns: list[NDArray[Any]]) -> None:
    for side, column in enumerate(columns):
        if column.dtype.kind == "f" and (missing := np.isnan(column)).any():
            raise _refuse_missing(side * len(column) + int(missing.argmax()), len(column))


def _by_index(
    columns: list[NDArray[Any]], reading: Reading, count: int | None
) -> tuple[Integers, Vertices]:
    _check_present(columns)
    as_names = "To take the ids as names, pass source= and target=, or list the vertices."
    if any(each.dtype.kind == "b" for each in columns):
        raise TypeError(f"The ends of the edges are Boolean. {_FOR_A_MATRIX}")
    for each in columns:
        if each.dtype.kind == "f" and not np.all(np.isfinite(each) & (each == np.floor(each))):
            raise ValueError(f"An end of an edge is no whole number. {as_names}")
    length = len(columns[0])
    least = min(int(each.min()) for each in columns) if length else 0
    greatest = max(int(each.max()) for each in columns) if length else -1
    # Ids such as hashes would take all memory for vertices that do not exist.
    if least < 0 or greatest >= (20_000_000 + 2 * length if count is None else count):
        raise ValueError(
            f"An edge ends at vertex {least if least < 0 else greatest}. Vertices must be 0..n-1: "
            f"renumber them, or give n as vertices. {as_names}"
        )
    ends = np.empty((length, 2), np.int64)
    ends[:, 0], ends[:, 1] = columns
    if count is None and reading.least_vertices <= greatest:
        is_used = np.zeros(greatest + 1, bool)
        is_used[ends] = True
        if (unused := greatest + 1 - np.count_nonzero(is_used)) >= max(10, greatest / 10):
            warn(
                f"{unused} of the ids from 0 to {greatest} are in no edge, and each is a community "
                f"by itself. If that is meant, pass vertices={greatest + 1}. {as_names}"
            )
    return ends, Vertices(max(greatest + 1, reading.least_vertices) if count is None else count)


def _by_name(columns: list[Column], known: list[Any] | None) -> tuple[Integers, Vertices]:
    """Names that are not known ascend, so that the order of the rows does not matter."""
    source, target = columns
    both = [each for each in columns if not isinstance(each, list)]
    if known is None and len(both) == 2 and both[0].dtype == both[1].dtype:
        _check_present(both)
        distinct, places = np.unique(np.concatenate(both), return_inverse=True)
        names: list[Any] = distinct.tolist()
    else:
        places, names = number("A vertex", chain(known or (), listed(source), listed(target)))
        places = places[len(known or ()) :]
        is_plain = all(issubclass(each, str | numbers.Integral) for each in set(map(type, names)))
        if not is_plain and (missing := first_place(is_missing, names)) is not None:
            raise _refuse_missing(int(np.argmax(places == missing)), len(source))
        if known is None:
            ranks, names = in_order(names)
            places = ranks[places]
        elif len(names) > len(known):
            raise ValueError(f"An edge ends at {names[len(known)]!r}, which is not in vertices.")
    return np.ascontiguousarray(places.reshape(2, -1).T, np.int64), Vertices(len(names), names)


def read_table(table: Table, reading: Reading) -> Source:
    places, weights = _roles(table, reading)
    columns = [table.column(place) for place in places]
    known = reading.vertices
    has_names = isinstance(known, list) or (
        known is None and (reading.source is not None or reading.target is not None)
    )
    ids = [each for each in map(_as_numbers, [] if has_names else columns) if each is not None]
    if len(ids) == 2 and not isinstance(known, list):
        if _named_ends(table, reading) is None and known is None and _looks_like_a_matrix(table):
            warn(f"The 3 x 3 array is read as three edges with weights. {_FOR_A_MATRIX}")
        ends, vertices = _by_index(ids, reading, known)
    elif isinstance(known, int):
        raise ValueError("The edges have names, so vertices must list them, and not count them.")
    else:
        ends, vertices = _by_name(columns, known)
    edges = _core.EdgeList.of_pairs(vertices.count, ends, reading.threads)
    return Source(edges, bool(reading.directed), vertices, weigh(edges, weights))
