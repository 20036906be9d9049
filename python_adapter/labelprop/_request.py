"""The arguments of a run, checked and in the form that the core reads."""

import random
import threading
from dataclasses import dataclass, field
from typing import Literal, TypeAlias, TypedDict

from . import _core
from ._graphs import Source, read_graph
from ._values import (
    Flags,
    Integers,
    Reals,
    Values,
    flags,
    labels,
    length_fault,
    reals,
    variant_text,
    whole_number,
)

Mode: TypeAlias = Literal["all", "out", "in"]
MODES = ("all", "out", "in")


class Options(TypedDict, total=False):
    """The further keyword arguments of `label_propagation`."""

    confidence: bool
    keep_labels: bool
    discover: bool
    connected: bool
    max_rounds: int
    preference: Values
    directed: bool | None
    vertices: int | None


def _is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


@dataclass(frozen=True)
class Request:
    variant: str
    seed: int
    mode: int
    initial: Integers | None
    fixed: Flags | None
    preference: Reals | None = None
    threads: int = 0
    max_rounds: int = 1000
    confidence: bool = False
    keep_labels: bool = False
    discover: bool = False
    connected: bool = False
    flood_unreached: bool = False
    divide_above: int = 0
    gets_signals: bool = field(default_factory=_is_main_thread)

    def length_fault(self, vertices: int) -> str:
        return (
            length_fault("initial", self.initial, vertices, "vertices")
            or length_fault("fixed", self.fixed, vertices, "vertices")
            or length_fault("preference", self.preference, vertices, "vertices")
        )


def prepare(
    graph: object,
    variant: str,
    weights: Values,
    initial: Values,
    fixed: Values,
    mode: Mode,
    seed: int | None,
    threads: int,
    options: Options,
    listed: bool = False,
) -> tuple[Source, Request]:
    for name in options:
        if name not in Options.__optional_keys__:
            raise TypeError(
                f"There is no argument {name!r}. A variant's parameters follow its name, as in "
                "'balanced:resolution=2'."
            )
    if not isinstance(mode, str) or mode not in MODES:
        raise ValueError(f"mode is {mode!r}. It must be 'all', 'out' or 'in'.")
    _core.check_variant(variant_text(variant))
    source = read_graph(
        graph, weights, options.get("directed"), options.get("vertices"), threads, listed=listed
    )
    start = source.of_vertices("initial", initial)
    held = source.of_vertices("fixed", fixed)
    preference = source.of_vertices("preference", options.get("preference"))
    request = Request(
        variant=variant,
        seed=random.getrandbits(64) if seed is None else whole_number("seed", seed, 64),
        mode=MODES.index(mode) if source.directed else 0,
        initial=None if initial is None else labels("initial", start),
        fixed=None if fixed is None else flags("fixed", held),
        preference=None if preference is None else reals("preference", preference),
        threads=int(threads),
        max_rounds=whole_number("max_rounds", options.get("max_rounds", Request.max_rounds), 63),
        confidence=bool(options.get("confidence")),
        keep_labels=bool(options.get("keep_labels")),
        discover=bool(options.get("discover")),
        connected=bool(options.get("connected")),
    )
    if fault := request.length_fault(source.edges.vertex_count):
        raise ValueError(fault)
    return source, request
