"""Frames, arrays and lists of rows, all as columns."""

import functools
import itertools
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._values import Column, column_of, first_place

KINDS = (
    "The graph must be an igraph or a NetworkX graph, a SciPy sparse matrix, or a frame, an array "
    "or a list with a row (source, target) or (source, target, weight) for each edge."
)


@dataclass(frozen=True)
class Table:
    header: list[Any]
    """The names of the columns, or else their places."""
    length: int
    _read: Callable[[int, int], object]
    """Takes a place, and the number of rows."""
    is_frame: bool = False
    """Its integers are ids, of which only those in an edge are vertices. Else they are indices."""
    index: Any = None
    """That of pandas."""
    title: object = None
    """What pandas calls the columns as a whole."""

    def column(self, place: int, rows: int | None = None) -> Column:
        values = self._read(place, self.length if rows is None else min(rows, self.length))
        return column_of(f"The column {self.header[place]!r}", values)

    def as_given(self, argument: str, name: object) -> object:
        """The column in the caller's own type, which may know an order of its values."""
        return self._read(self.place(argument, name), self.length)

    @property
    def has_header(self) -> bool:
        return self.header != list(range(len(self.header)))

    def find(self, name: object) -> int | None:
        """Letter case only decides between two."""
        if name in self.header:
            return self.header.index(name)
        return first_place(lambda each: str(each).lower() == str(name).lower(), self.header)

    def place(self, argument: str, name: object) -> int:
        if (place := self.find(name)) is None:
            raise ValueError(f"{argument}: there is no column {name!r}. {self.listing}")
        return place

    @property
    def listing(self) -> str:
        more = ", ..." * (len(self.header) > 20)
        return f"The columns are {', '.join(map(repr, self.header[:20]))}{more}."


def _refusal(graph: object) -> TypeError:
    advice = ""
    if hasattr(graph, "obsp"):
        advice = " Pass adata.obsp['connectivities'], or call labelprop.scanpy.cluster(adata)."
    elif isinstance(graph, str | bytes) or hasattr(graph, "__fspath__"):
        advice = " Read a file first, as with pandas.read_csv or igraph.read."
    elif isinstance(graph, Mapping):
        advice = " Pass networkx.Graph(it) for lists of neighbors, or pandas.DataFrame(it)."
    return TypeError(f"{KINDS} It is of the type {type(graph).__name__}.{advice}")


def _of_array(array: NDArray[Any]) -> Table:
    if (fields := array.dtype.names) and array.ndim == 1:
        return Table(list(fields), len(array), lambda place, n: array[fields[place]][:n], True)
    if array.ndim == 1 and (array.dtype.kind == "O" or len(array) == 0):
        return _of_rows(array.tolist(), array)
    if array.ndim != 2:
        raise ValueError(f"{KINDS} It has the shape {array.shape}.")
    return Table(list(range(array.shape[1])), len(array), lambda place, n: array[:n, place])


def _is_row(kind: type) -> bool:
    return issubclass(kind, Sequence | np.ndarray | dict) and not issubclass(kind, str | bytes)


def _of_rows(given: Iterable[Any], graph: object) -> Table:
    # What is no graph may be endless or slow to read, so the first row is seen by itself.
    rest = iter(given)
    rows = list(itertools.islice(rest, 1))
    if not rows:
        return Table([0, 1], 0, lambda *_: [])
    first = rows[0]
    if not _is_row(type(first)):
        raise TypeError(f"{_refusal(graph)} Its first item is {first!r:.60}.")
    rows.extend(rest)
    if not all(map(_is_row, set(map(type, rows)))):
        place = next(at for at, row in enumerate(rows) if not _is_row(type(row)))
        raise TypeError(f"{KINDS} Row {place} is {rows[place]!r:.60}.")
    if len(set(map(len, rows))) > 1:
        place = next(at for at, row in enumerate(rows) if len(row) != len(first))
        raise ValueError(f"{KINDS} Its rows 0 and {place} differ in length.")
    keys = list(first) if isinstance(first, dict) else list(range(len(first)))

    def read(place: int, count: int) -> list[Any]:
        try:
            return list(map(itemgetter(keys[place]), itertools.islice(rows, count)))
        except (KeyError, TypeError):
            raise ValueError(f"Not every row has {keys[place]!r}, as the first has.") from None

    is_frame = isinstance(first, dict) or hasattr(first, "_fields")
    return Table(list(getattr(first, "_fields", keys)), len(rows), functools.cache(read), is_frame)


def with_index_as_columns(graph: Any) -> Any:  # noqa: ANN401
    """After pandas' `groupby` or `set_index`, the ends may be in the index. Else it labels rows."""
    if not hasattr(type(graph), "iloc"):
        return graph
    names, taken = graph.index.names, getattr(graph, "columns", ())
    is_crosstab = getattr(taken, "name", None) is not None
    if is_crosstab or any(name is None or name in taken for name in names):
        return graph
    return graph.reset_index() if len(names) > 1 or not graph.index.is_unique else graph


def table_of(graph: Any) -> Table:  # noqa: ANN401
    kind = type(graph)
    networkx = sys.modules.get("networkx")
    if networkx is not None and isinstance(graph, networkx.reportviews.OutEdgeView):
        # A multigraph's keys are no weights.
        return replace(_of_rows(graph.data(), graph), is_frame=True)
    if hasattr(kind, "iloc") and hasattr(kind, "columns"):  # pandas
        return Table(
            graph.columns.tolist(),
            len(graph),
            lambda place, n: graph.iloc[:n, place],
            True,
            graph.index,
            graph.columns.name,
        )
    if hasattr(kind, "to_series") and hasattr(kind, "columns"):  # Polars
        return Table(graph.columns, len(graph), lambda place, n: graph.to_series(place)[:n], True)
    if hasattr(kind, "column_names") and hasattr(kind, "column"):  # Arrow
        return Table(graph.column_names, len(graph), lambda place, n: graph.column(place)[:n], True)
    if hasattr(kind, "obsp") or isinstance(graph, str | bytes | Mapping | np.generic):
        raise _refusal(graph)
    if hasattr(graph, "__array__") or hasattr(graph, "__array_interface__") or kind is memoryview:
        return _of_array(np.asarray(graph))
    try:
        rows = iter(graph)
    except TypeError:
        raise _refusal(graph) from None
    return _of_rows(rows, graph)
