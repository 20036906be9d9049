"""Checks of what users pass, and its conversion to arrays."""

import array
import numbers
import operator
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Integers: TypeAlias = NDArray[np.int64]
Reals: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
# An array if the values are numbers in one already, and else a list.
Column: TypeAlias = NDArray[Any] | list[Any]
# One for each vertex or edge, or the name of an attribute.
Values: TypeAlias = str | Iterable[Any] | None
# Also a column, or False for none.
Weights: TypeAlias = Values | int
# Also a mapping, a result or a tracker.
PerVertex: TypeAlias = object


def whole_number(name: str, value: object, bits: int) -> int:
    if not isinstance(value, numbers.Integral):
        raise TypeError(f"{name} is {value!r}. It must be a whole number.")
    number = operator.index(value)
    if not 0 <= number < 2**bits:
        raise ValueError(f"{name} is {number}. It must be from 0 to 2^{bits} - 1.")
    return number


def real_number(name: str, value: object) -> float:
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name} is {value!r}. It must be a number.")
    try:
        return float(value)
    except OverflowError:
        raise ValueError(f"{name} is too large.") from None


def variant_text(variant: object) -> str:
    if not isinstance(variant, str):
        raise TypeError(f"variant is {variant!r}. It must be text, such as 'balanced:count=8'.")
    return variant.encode("unicode_escape").decode()  # So that any text fits into a message.


def is_sequence(values: object) -> bool:
    return (
        hasattr(values, "__getitem__")
        and hasattr(values, "__len__")
        and not isinstance(values, str | bytes | dict)
    )


def is_missing(value: object) -> bool:
    """None, NaN, or pandas' NA."""
    try:
        return value is None or bool(value != value)
    except TypeError:
        return True
    except ValueError:  # An array.
        return False


def is_name(value: object) -> bool:
    """Whether it may name a column or an attribute."""
    return isinstance(value, str | int) and not isinstance(value, bool)


def label_names(ids: Integers, classes: list[Any] | None) -> list[Any]:
    """None for a negative id. Those beyond the classes count on from the greatest integer."""
    known = classes or []
    shift = (
        max([len(known) - 1, *(each for each in known if isinstance(each, int))]) + 1 - len(known)
    )
    return [None if c < 0 else known[c] if c < len(known) else c + shift for c in ids.tolist()]


def first_place(holds: Callable[[Any], bool], values: Sequence[Any]) -> int | None:
    return next((place for place, value in enumerate(values) if holds(value)), None)


def listed(column: Column) -> list[Any]:
    return column if isinstance(column, list) else list(column.tolist())


def text_of(value: object) -> str:
    """As a CSV file would have it."""
    if type(value) in (int, str) or not is_missing(value):
        return str(value).encode(errors="backslashreplace").decode()
    return ""


def column_of(name: str, values: Any) -> Column:  # noqa: ANN401
    if hasattr(getattr(values, "type", None), "index_type"):
        # NumPy would take a null among Arrow's categories for one of them.
        values = values.cast(values.type.value_type)
    elif hasattr(values, "to_arrow") and hasattr(values, "dtype") and not values.dtype.is_numeric():
        return list(values.to_list())  # Polars would pad each text to the length of the longest.
    if hasattr(values, "__array__"):
        column = np.asarray(values)
        if column.ndim != 1:
            raise ValueError(f"{name} has the shape {column.shape}. It must have one dimension.")
        if column.dtype.kind in "mM":
            return list(values)  # NumPy would turn nanoseconds into integers.
        return column if column.dtype.kind in "biuf" else listed(column)
    if not isinstance(values, Iterable) or isinstance(values, str | bytes | dict | set | frozenset):
        raise TypeError(f"{name} is of the type {type(values).__name__}. It must be a sequence.")
    return values if isinstance(values, list) else list(values)


def _first_that_fails(values: list[Any]) -> str:
    for place, value in enumerate(values):
        try:
            array.array("d", [value])
        except (TypeError, OverflowError):
            return f"[{place}] is {value!r:.60}"
    return " has another value"


def reals(name: str, values: object) -> Reals:
    column = column_of(name, values)
    if isinstance(column, list):
        try:  # NumPy would take text and None for numbers.
            column = np.asarray(array.array("d", column))
        except (TypeError, OverflowError):
            raise ValueError(
                f"{name}{_first_that_fails(list(column))}. It must be a number."
            ) from None
    return np.ascontiguousarray(column, dtype=np.float64)


def labels(name: str, values: object) -> Integers:
    """Fractions are cut off, as python-igraph does."""
    column = column_of(name, values)
    too_large = ValueError(f"{name} has a value that is NaN, or does not fit 64 bits.")
    if isinstance(column, list):
        try:
            column = np.asarray(array.array("q", column))
        except OverflowError:
            raise too_large from None
        except TypeError:
            try:
                column = reals(name, column)
            except ValueError as error:
                raise TypeError(f"{error} A negative one is no label.") from None
    if column.dtype.kind in "uf" and not np.all(np.abs(column) < np.float64(2.0**63)):
        raise too_large
    return np.ascontiguousarray(column, dtype=np.int64)


def flags(name: str, values: object) -> Flags:
    column = column_of(name, values)
    if isinstance(column, list):
        return np.fromiter(map(bool, column), dtype=np.bool_, count=len(column))
    return np.ascontiguousarray(column, dtype=np.bool_)


def length_fault(name: str, values: Column | None, count: int, items: str) -> str:
    """Empty if there is none."""
    if values is None or len(values) == count:
        return ""
    return f"{name} has {len(values)} values, but the graph has {count} {items}."
