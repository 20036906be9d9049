"""One graph at several resolutions."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _core, _plot
from ._conclusion import communities_of, end_progress, for_the_caller
from ._display import Frame, Tabular, counted, frame_of
from ._request import Mode, prepare
from ._values import Integers, PerVertex, Reals, Weights, reals


@dataclass(frozen=True, eq=False, repr=False)
class Sweep(Tabular):
    """Each member has an entry for each resolution, ascending."""

    resolutions: Reals
    results: list[Any]
    """What `label_propagation` gives at that resolution, with the same seed."""
    communities: Integers
    """How many there are."""
    modularity: Reals
    """At resolution 1, so that it can be compared."""
    stability: Reals
    """From 0 to 1: how much of a vertex's community stays the same, on average, at the next lower
    and the next higher resolution. With several `runs`, it is between those. Else NaN."""

    def at(self, resolution: float) -> Any:  # noqa: ANN401
        """The result at one of the resolutions."""
        for place in np.flatnonzero(np.isclose(self.resolutions, resolution, 1e-9, 0)):
            return self.results[place]
        raise KeyError(f"The resolutions are {self.resolutions.tolist()}, and not {resolution}.")

    def _table(self) -> tuple[str, dict[str, Any]]:
        return f"A sweep over {counted(len(self.results), 'resolution', 'resolutions')}", {
            "resolution": self.resolutions,
            "communities": self.communities,
            "modularity": self.modularity,
            "stability": self.stability,
        }

    def to_frame(self) -> Frame:
        """A pandas DataFrame with the columns resolution, communities, modularity and stability."""
        return frame_of(**self._table()[1])

    def plot(self, *, ax: _plot.Axes = None) -> _plot.Axes:
        """Draws the three figures against the resolution, and returns the Matplotlib Axes."""
        headline, columns = self._table()
        rows = zip(*(each.tolist() for each in columns.values()), strict=True)
        steps = [(*row[:3], None if np.isnan(row[3]) else row[3]) for row in rows]
        return _plot.draw(_core.plot_sweep(steps, headline), ax)


def sweep(
    graph: object,
    resolutions: Iterable[float] = (0.125, 0.25, 0.5, 1, 2, 4, 8),
    variant: str = "balanced",
    weights: Weights = None,
    *,
    initial: PerVertex = None,
    fixed: PerVertex = None,
    mode: Mode = "all",
    seed: int | None = None,
    threads: int = 0,
    **options: object,
) -> Sweep:
    """Finds communities at each of the resolutions. The graph is converted once.

    The variant must be `balanced`, `multilevel` or `correlation`. The other arguments are those of
    `label_propagation`, but only a result of several `runs` has a confidence.
    """
    if "resolution" in options:
        raise TypeError("sweep has no argument 'resolution'. Use resolutions.")
    wanted = reals("resolutions", resolutions)
    call = prepare(graph, variant, weights, initial, fixed, mode, seed, threads, options)
    source = call.source
    with source.naming_errors():
        steps = _core.sweep(source.edges, source.directed, call.request, wanted)
    end_progress(call.request)
    results = []
    for _, membership, outcome, modularity, _ in steps:
        found = communities_of(call, membership, outcome)
        if modularity is not None:
            vars(found)["modularity"] = modularity
        results.append(found)
    return Sweep(
        np.array([step[0] for step in steps]),
        [for_the_caller(source, each) for each in results],
        np.array([len(each) for each in results], np.int64),
        np.array([each.modularity for each in results], float),
        np.array([step[4] for step in steps], float),
    )
