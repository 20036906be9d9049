"""How results show themselves: as a line of text, and in a notebook as a table."""

import html
import importlib
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

Frame: TypeAlias = Any  # pandas need not be installed.

_SHOWN_ROWS = 12


def frame_of(**columns: object) -> Frame:
    """Without the columns that are None."""
    pandas = importlib.import_module("pandas")
    return pandas.DataFrame({name: each for name, each in columns.items() if each is not None})


def counted(count: int, one: str = "community", many: str = "communities") -> str:
    return f"{count:,} {one if count == 1 else many}"


def first_few(values: Sequence[Any], count: int = 6) -> str:
    return ", ".join(map(str, values[:count])) + ", ..." * (len(values) > count)


def _cell(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(map(str, value))
    if isinstance(value, float | np.floating):
        return f"{value:,.0f}" if 1000 <= abs(float(value)) < 1e15 else f"{value:.3g}"
    return str(value)


def _rows(columns: Mapping[str, Any]) -> tuple[list[list[str]], str]:
    """The header and the first rows, and a note on the others."""
    cells = [[name, *map(_cell, values[:_SHOWN_ROWS])] for name, values in columns.items()]
    more = len(next(iter(columns.values()))) - _SHOWN_ROWS
    return list(map(list, zip(*cells, strict=True))), f"and {more:,} more" * (more > 0)


def as_text(headline: str, columns: Mapping[str, Any]) -> str:
    rows, more = _rows(columns)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.rjust, row, widths)) for row in rows]
    return "\n".join(filter(None, [headline, *lines, more]))


def as_html(headline: str, columns: Mapping[str, Any]) -> str:
    (header, *rows), more = _rows(columns)

    def row_of(tag: str, cells: list[str]) -> str:
        return f"<tr>{''.join(f'<{tag}>{html.escape(each)}</{tag}>' for each in cells)}</tr>"

    # The classes keep a notebook from taking a name with $ in it for a formula.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><p>{html.escape(headline)}</p>'
        f"<table><thead>{row_of('th', header)}</thead>"
        f"<tbody>{''.join(row_of('td', row) for row in rows)}</tbody></table>"
        f"{f'<p>{more}</p>' * bool(more)}</div>"
    )


class Tabular:
    """A result that shows as a headline and the first rows of a table."""

    def _table(self) -> tuple[str, Mapping[str, Any]]:
        raise NotImplementedError

    def __repr__(self) -> str:
        return as_text(*self._table())

    def _repr_html_(self) -> str:
        return as_html(*self._table())
