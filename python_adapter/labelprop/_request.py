"""The arguments of a run, checked and in the form that the core reads."""

import difflib
import numbers
import random
import sys
import threading
from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from . import _core
from ._graphs import GRAPH_OPTIONS, read_graph
from ._kept import KeptGraph
from ._labels import Labels, as_integers, classes_in, given
from ._source import Source
from ._values import (
    Flags,
    Integers,
    PerVertex,
    Reals,
    Weights,
    flags,
    is_missing,
    reals,
    variant_text,
    whole_number,
)
from ._vertices import Vertices

Mode: TypeAlias = Literal["all", "out", "in"]
MODES = ("all", "out", "in")

_OPTIONS = (
    *GRAPH_OPTIONS,
    *("confidence", "keep_labels", "discover", "connected", "max_rounds", "progress"),
    *("preference", "vertex_weights", "vertex_in_weights"),
)

# What other libraries call our arguments.
_OUR_WORDS = {
    "random_state": "seed",
    "random_seed": "seed",
    "rng": "seed",
    "n_jobs": "threads",
    "n_threads": "threads",
    "num_threads": "threads",
    "workers": "threads",
    "weight": "weights",
    "node_weights": "vertex_weights",
    "node_sizes": "vertex_weights",
    "node_in_weights": "vertex_in_weights",
    "n_iterations": "cycles",
    "resolution_parameter": "resolution",
    "gamma": "resolution",
    "initial_membership": "initial",
    "n_clusters": "count",
    "max_comm_size": "max_size",
    "max_cluster_size": "max_size",
    "max_iter": "max_rounds",
    "verbose": "progress",
    "interslice_weight": "coupling",
}


class Progress(NamedTuple):
    """What `progress` gets after each round, and now and then during a long preparation."""

    round: int
    """It counts from 1, and is 0 during the preparation."""
    updates: int
    """The vertices that changed their label in this round."""
    prepared: float
    """The share of the preparation that is done."""


def _is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


@dataclass(frozen=True)
class Request:
    variant: str
    seed: int
    mode: int = 0
    initial: Integers | None = None
    fixed: Flags | None = None
    preference: Reals | None = None
    vertex_weights: Reals | None = None
    vertex_in_weights: Reals | None = None
    has_directions: bool = False
    """The graph is directed, or its edges lead from one side to the other."""
    first_new_label: int = 0
    threads: int = 0
    max_rounds: int = 1000
    confidence: bool = False
    keep_labels: bool = False
    discover: bool = False
    connected: bool = False
    flood_unreached: bool = False
    divide_above: int = 0
    tests_chance: bool = False
    progress: Callable[[int, int, float], object] | None = None
    shows_progress: bool = False
    gets_signals: bool = field(default_factory=_is_main_thread)


@dataclass(frozen=True)
class Call:
    source: Source
    request: Request
    classes: list[Any] | None
    """What the ids of the result stand for, unless that is themselves."""

    @cached_property
    def kept(self) -> KeptGraph:
        """All results of the call share it."""
        return KeptGraph(self.source, self.request.threads)

    @cached_property
    def across(self) -> _core.EdgeList:
        """A graph of two sides, with each edge leading from the first to the second."""
        return self.source.edges.built(True, self.request.threads)


def refuse_argument(name: str, known: list[str], more: str = "") -> TypeError:
    close = [_OUR_WORDS[name]] if name in _OUR_WORDS else difflib.get_close_matches(name, known)
    advice = f" Use {close[0]}." if close and close[0] in known else more
    return TypeError(f"There is no argument {name!r}.{advice}")


def with_parameters(variant: str, options: Mapping[str, object]) -> str:
    """Appends the options that are parameters of the variant to its text."""
    parameters = _core.parameters_of(variant)
    for name, value in options.items():
        if name in _OPTIONS:
            continue
        if name not in parameters:
            known = [*parameters, *_OPTIONS, "variant", "weights", "initial", "seed", "threads"]
            raise refuse_argument(
                name,
                known,
                f" The variant {variant.partition(':')[0]} has the parameters: "
                f"{', '.join(parameters) or 'none'}.",
            )
        if isinstance(value, numbers.Real) and not isinstance(value, bool):
            value = int(value) if isinstance(value, numbers.Integral) else float(value)
        elif value is None:
            continue
        elif not isinstance(value, str) or "," in value:
            raise TypeError(f"{name} is {value!r:.60}. It must be a number or a word.")
        variant += variant_text(f"{',' if ':' in variant else ':'}{name}={value}")
    _core.parameters_of(variant)
    return variant


def _show(now: Progress) -> None:
    text = f"round {now.round}, {now.updates} updates" if now.round else f"{now.prepared:.0%} ready"
    print(f"\rlabelprop: {text:<40}", end="", file=sys.stderr, flush=True)


def _listener(progress: object) -> Callable[[int, int, float], object] | None:
    if progress is None or progress is False:
        return None
    hear = _show if progress is True else progress
    if not callable(hear):
        raise TypeError(f"progress is {progress!r:.60}. It must be True, or a function.")
    return lambda round, updates, prepared: hear(Progress(round, updates, prepared))


def new_request(
    variant: str, seed: int | None, threads: int, options: Mapping[str, object]
) -> Request:
    """With the arguments that every run takes."""
    return Request(
        variant=variant,
        seed=random.getrandbits(64) if seed is None else whole_number("seed", seed, 64),
        threads=whole_number("threads", threads, 31),
        max_rounds=whole_number("max_rounds", options.get("max_rounds", Request.max_rounds), 63),
        progress=_listener(options.get("progress")),
        shows_progress=options.get("progress") is True,
    )


class _Start(NamedTuple):
    labels: Labels
    is_plain: bool
    """They are integers by position, whose values are not kept unasked."""
    first_new: int
    """It is above every label, also of a vertex that is gone."""


def _initial_labels(initial: object, vertices: Vertices, classifies: bool) -> _Start:
    argument = given("known" if classifies else "initial", initial, vertices)
    ids = None if classifies else as_integers(argument.name, argument.values)
    # Whoever lists only the known vertices has no need of -1 for the others.
    lists_some = argument.kind != "result" and len(argument.values) < vertices.core_count
    known = (
        classes_in(argument.name, argument.values, not (classifies and lists_some))
        if ids is None
        else Labels(ids)
    )
    placed, strangers = (
        replace(argument, values=known.ids).on_a_changed_graph(vertices).on(vertices, -1)
    )
    if strangers and classifies:
        raise ValueError(f"known has {strangers[0]!r}, which is no vertex of the graph.")
    first_new = int(known.ids.max(initial=-1)) + 1
    if known.classes is None:
        first_new = max(first_new, getattr(getattr(initial, "result", initial), "next_id", 0))
    return _Start(
        Labels(np.ascontiguousarray(placed, np.int64), known.classes),
        ids is not None and argument.kind in ("sequence", "series"),
        min(first_new, 2**63 - 1),
    )


def _fixed_flags(fixed: object, start: Labels | None, vertices: Vertices) -> Flags | None:
    if fixed is None or fixed is False:
        return None
    if fixed is True:
        if start is None:
            raise ValueError("fixed needs initial labels.")
        return start.ids >= 0
    argument = given(
        "fixed", dict.fromkeys(fixed, True) if isinstance(fixed, Set) else fixed, vertices
    )
    values, strangers = argument.on(vertices)
    if strangers:
        raise ValueError(f"fixed has {strangers[0]!r}, which is no vertex of the graph.")
    if isinstance(values, list):
        values = [not is_missing(each) and each for each in values]
    return flags("fixed", values)


def prepare(
    graph: object,
    variant: str,
    weights: Weights,
    initial: PerVertex,
    fixed: PerVertex,
    mode: Mode,
    seed: int | None,
    threads: int,
    options: Mapping[str, object],
    listed: bool = False,
    classifies: bool = False,
) -> Call:
    variant = with_parameters(variant_text(variant), options)
    if not isinstance(mode, str) or mode not in MODES:
        raise ValueError(f"mode is {mode!r}. It must be 'all', 'out' or 'in'.")
    source = read_graph(graph, weights, threads, options, listed=listed)
    vertices = source.vertices
    if (
        mode != "all"
        and not source.directed
        and options.get("directed") is None
        and source.is_table
    ):
        raise ValueError(
            f"mode={mode!r} needs directions, but a table has none by itself. Pass directed=True."
        )
    start, is_plain, first_new = (
        (None, True, 0) if initial is None else _initial_labels(initial, vertices, classifies)
    )
    held = _fixed_flags(fixed, start, vertices)

    def factors(name: str) -> Reals | None:
        values = options.get(name)
        return (
            None if values is None else reals(name, given(name, values, vertices).on(vertices)[0])
        )

    request = replace(
        new_request(variant, seed, threads, options),
        mode=MODES.index(mode) if source.directed else 0,
        initial=None if start is None else start.ids,
        fixed=held,
        preference=factors("preference"),
        vertex_weights=factors("vertex_weights"),
        vertex_in_weights=factors("vertex_in_weights"),
        has_directions=source.directed or vertices.sides is not None,
        first_new_label=first_new,
        confidence=bool(options.get("confidence")),
        keep_labels=bool(options.get("keep_labels", not is_plain or held is not None)),
        discover=bool(options.get("discover")),
        connected=bool(options.get("connected")),
        tests_chance=start is None and not variant.startswith("correlation"),
    )
    return Call(
        source,
        request,
        start.classes if start and request.keep_labels else None,
    )
