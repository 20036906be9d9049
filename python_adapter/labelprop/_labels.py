"""Values for the vertices: by position, by name, as sets, or as an earlier result."""

import contextlib
import itertools
import numbers
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from ._graphs import names_in_igraph
from ._results import Hierarchy
from ._values import (
    Column,
    Integers,
    column_of,
    is_missing,
    label_names,
    labels,
    length_fault,
    listed,
    reals,
)
from ._vertices import Vertices, if_distinct, in_order, number


@dataclass(frozen=True)
class Given:
    """An argument with values for vertices."""

    name: str
    values: Column
    keys: Sequence[Any] | None = None
    """Without them, the values go by position."""
    kind: Literal["sequence", "mapping", "series", "result"] = "sequence"
    """A series or a result goes by position too, where its keys mean nothing in the graph."""
    has_gaps: bool = False
    """It is the result for a frame's ids, and has None for those that are no vertices."""

    def _goes_by_position(self, vertices: Vertices) -> bool:
        keys = self.keys
        if keys is None or (isinstance(keys, list) and keys == vertices.names):
            return True
        if self.kind == "mapping" or self.has_gaps:
            return False
        is_name = vertices.places_of_names(keys) >= 0
        is_whole = len(keys) == vertices.count
        if isinstance(keys, range):  # It has no keys of its own, unless 0..n-1 are names here.
            return (is_whole or self.kind == "result") and not is_name.all()
        has_indices = vertices.names is None or vertices.is_igraph
        is_index = self.kind == "series" and (vertices.places(keys) >= 0).all()
        return is_whole and has_indices and not is_name.any() and not is_index

    def on(self, vertices: Vertices, absent: object = None) -> tuple[Column, list[Any]]:
        """A value for each of the core's vertices, and the keys that are no vertices."""
        if self.keys is None or self._goes_by_position(vertices):
            if len(self.values) == vertices.core_count != vertices.count:
                return self.values, []  # They are for the ids in an edge, ascending.
            if fault := length_fault(self.name, self.values, vertices.count, "vertices"):
                raise ValueError(fault)
            return vertices.to_core(self.values), []
        places, values = vertices.places(self.keys), listed(self.values)
        strangers = [
            self.keys[at]
            for at in np.flatnonzero(places < 0).tolist()
            if not (self.has_gaps and values[at] == absent)
        ]
        if strangers and (places < 0).all() and vertices.core_count > 0:
            raise ValueError(
                f"{self.name} names no vertex: it has such as {strangers[0]!r}, and "
                f"the vertices are such as {vertices.name(0)!r}."
            )
        rows = np.full(vertices.count + 1, -1, np.int64)  # The last of both stands for none.
        rows[places] = np.arange(len(places))
        values = [*values, absent]
        return list(map(values.__getitem__, vertices.to_core(rows[:-1]).tolist())), strangers

    def on_a_changed_graph(self, vertices: Vertices) -> "Given":
        """A result without names holds for the indices that it has."""
        is_stretched = self.kind == "result" and len(self.values) != vertices.count
        return replace(self, kind="mapping") if is_stretched else self


def _of_result(name: str, result: Any) -> Given:  # noqa: ANN401
    if hasattr(result, "names"):
        names = result.names
    else:
        names = if_distinct(names_in_igraph(result.graph)) if hasattr(result, "graph") else None
    values = column_of(name, result.membership)
    classes = getattr(result, "classes", None)
    if hasattr(result, "to_dict") and len(values) > 0 and not isinstance(values[0], list):
        ids = np.asarray(values)
        values = ids if classes is None and ids.min() >= 0 else label_names(ids, classes)
    keys = range(len(values)) if names is None else names[: len(values)]
    has_gaps = getattr(result, "is_present", None) is not None or getattr(result, "_are_ids", False)
    return Given(name, values, keys, "result", has_gaps)


def _of_sets(name: str, sets: list[Any]) -> Given:
    keys = list(itertools.chain.from_iterable(sets))
    places, distinct = number("A vertex", keys)
    if len(distinct) < len(keys):
        repeat = keys[int(np.argmax(places != np.arange(len(keys))))]
        raise ValueError(f"{name} has {repeat!r} in two communities.")
    return Given(name, np.repeat(np.arange(len(sets)), list(map(len, sets))), keys, "mapping")


def given(name: str, values: Any, vertices: Vertices | None = None, covers: bool = False) -> Given:  # noqa: ANN401
    """With `covers`, a list of sets has one for each vertex, and not for each community."""
    if isinstance(values, str) and vertices is not None:
        return Given(name, vertices.attribute(name, values))
    if isinstance(values, Mapping):
        return Given(name, list(values.values()), list(values), "mapping")
    if covers and isinstance(values, np.ndarray):
        return Given(name, values.tolist())
    if hasattr(type(values), "iloc") and values.index.is_unique:
        column, keys = column_of(name, values), values.index.tolist()
        is_plain = keys == list(range(len(keys)))
        return Given(name, column, range(len(keys)) if is_plain else keys, "series")
    result = values.result if isinstance(values, Hierarchy) else values
    if hasattr(result, "membership"):
        return _of_result(name, result)
    column = column_of(name, values)
    is_grouped = not covers and len(column) > 0 and isinstance(column[0], Set | list)
    if is_grouped and all(isinstance(each, Iterable) for each in column):
        return _of_sets(name, list(column))
    return Given(name, column)


@dataclass(frozen=True)
class Labels:
    ids: Integers
    """For each vertex. A negative one is no label."""
    classes: list[Any] | None = None
    """What each id stands for, unless that is itself."""


def _is_id(value: Any) -> bool:  # noqa: ANN401
    is_number = isinstance(value, numbers.Real) and not isinstance(value, bool)
    return is_number and bool(0 <= value < 2**63 and value % 1 == 0)


def classes_in(name: str, values: Column, negative_is_none: bool) -> Labels:
    """Any values but None and NaN are classes."""
    if not isinstance(values, list) and values.dtype.kind in "iu" and negative_is_none:
        return Labels(labels(name, values))
    places, distinct = number(f"A label in {name}", listed(values))
    kept = [
        place
        for place, each in enumerate(distinct)
        if not is_missing(each)
        and not (negative_is_none and isinstance(each, numbers.Real) and each < 0)
    ]
    classes = [distinct[place] for place in kept]
    ids = np.full(len(distinct), -1, np.int64)
    if all(map(_is_id, classes)):
        ids[kept] = [int(each) for each in classes]
        return Labels(ids[places])
    ids[kept], classes = in_order(classes)
    return Labels(ids[places], classes)


def as_integers(name: str, values: Column) -> Integers | None:
    """If all are whole numbers."""
    with contextlib.suppress(TypeError):
        try:
            ids = labels(name, values)
            is_whole = isinstance(values, np.ndarray) and values.dtype.kind != "f"
            return ids if is_whole or (reals(name, values) % 1 == 0).all() else None
        except ValueError:
            if not any(map(is_missing, listed(values))):
                raise
    return None


def groups_in(argument: Given, vertices: Vertices) -> Labels:
    """Each vertex must have a group. A negative number is one too."""
    values, _ = argument.on(vertices)
    if (ids := as_integers(argument.name, values)) is not None:
        return Labels(ids)
    groups = classes_in(argument.name, values, negative_is_none=False)
    if (groups.ids < 0).any():
        vertex = vertices.name(int(groups.ids.argmin()))
        raise ValueError(f"{argument.name} has no community for the vertex {vertex!r}.")
    return groups
