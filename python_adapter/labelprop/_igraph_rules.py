"""How python-igraph reads arguments, refuses them and draws at random, for the patched methods."""

import sys
from typing import Any

from ._values import Values, is_sequence, reals


def refusal(message: str) -> Exception:
    """What python-igraph raises for all that its C library refuses."""
    error: Exception = sys.modules["igraph"].InternalError(message)
    return error


def numbers_in(items: Any, name: str, values: Values) -> object:  # noqa: ANN401
    """Resolves the name of an attribute, and refuses what python-igraph does."""
    if not isinstance(values, str):
        if not is_sequence(values):
            raise TypeError(f"{name} must be a sequence, or the name of an attribute.")
        return values
    if values not in items.attribute_names():
        raise refusal(f"{name} is {values!r}, but there is no such attribute.")
    listed = items[values]
    if listed and all(isinstance(each, bool) for each in listed):
        raise ValueError(f"The attribute {values!r} is Boolean. It must hold numbers.")
    return reals(values, listed)


def draw_seed() -> int:
    """From igraph's generator, which is Python's `random` unless the program has set another."""
    igraph = sys.modules["igraph"]
    x, y = igraph.GraphBase.layout_random(igraph.Graph(1))[0]
    return int((x + 1) * 2**30) << 32 | int((y + 1) * 2**30)
