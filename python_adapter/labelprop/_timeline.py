"""Communities over slices of time."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _core, _plot
from ._conclusion import end_progress, summary_after, warn_of_round_limit
from ._display import Frame, Tabular, counted, frame_of
from ._graphs import GRAPH_OPTIONS
from ._request import new_request, refuse_argument, with_parameters
from ._results import Summary, names_at, vertex_columns
from ._slices import read_by_column, read_graphs
from ._source import naming_errors
from ._values import Integers, Reals, Weights, real_number, text_of

_OPTIONS = (*GRAPH_OPTIONS, "cycles", "max_rounds", "progress")


@dataclass(frozen=True, eq=False, repr=False)
class Timeline(Tabular):
    """A row for each vertex in each slice that it is in.

    The id of a community is in consecutive slices, and never comes back once it has ended.
    """

    slices: list[Any]
    """Their names, in the order of time."""
    starts: Integers
    """The first row of each slice, and the end of the last."""
    vertices: Integers
    """For each row, a place among the `names`."""
    communities: Integers
    """For each row, an id."""
    names: list[Any]
    sides: list[Any] | None
    """In a graph of two sides, the side that goes with each name."""
    modularity: Reals
    """That of each slice by itself."""
    objective: float
    """The multislice modularity, at the coupling and the resolution."""
    summary: Summary

    def _rows(self) -> list[slice]:
        return list(map(slice, self.starts[:-1], self.starts[1:]))

    def to_dict(self) -> dict[Any, dict[Any, int]]:
        """For each slice, the community of each vertex."""
        names, ids = names_at(self.vertices, self.names), self.communities.tolist()
        return {
            name: dict(zip(names[rows], ids[rows], strict=True))
            for name, rows in zip(self.slices, self._rows(), strict=True)
        }

    def to_frame(self) -> Frame:
        """A pandas DataFrame with the columns slice, vertex and community, and any side."""
        slices = np.repeat(np.arange(len(self.slices)), np.diff(self.starts))
        return frame_of(
            slice=names_at(slices, self.slices),
            **vertex_columns(self.vertices, self),
            community=self.communities,
        )

    def flows(self) -> Frame:
        """A pandas DataFrame of who went where, with the columns slice, source, target and size.

        So many vertices are in the community `source` in that slice, and in `target` in the next.
        """
        slices, sources, targets, sizes = _core.flows(self.starts, self.vertices, self.communities)
        return frame_of(
            slice=names_at(slices, self.slices), source=sources, target=targets, size=sizes
        )

    def plot(self, *, ax: _plot.Axes = None) -> _plot.Axes:
        """Draws the flows as an alluvial diagram, and returns the Matplotlib Axes."""
        names = list(map(text_of, self.slices))
        return _plot.draw(
            _core.plot_timeline(
                self.starts, self.vertices, self.communities, names, self._headline()
            ),
            ax,
        )

    def _headline(self) -> str:
        return (
            f"{counted(self.summary.community_count)} over "
            f"{counted(len(self.slices), 'slice', 'slices')}, "
            f"multislice modularity {self.objective:.3f}"
        )

    def _table(self) -> tuple[str, dict[str, Any]]:
        return self._headline(), {
            "slice": list(map(str, self.slices)),
            "vertices": np.diff(self.starts),
            "communities": [len(np.unique(self.communities[rows])) for rows in self._rows()],
            "modularity": self.modularity,
        }


def find_timeline(
    graph: object,
    slices: object = None,
    coupling: float = 1,
    *,
    resolution: float = 1,
    weights: Weights = None,
    seed: int | None = None,
    threads: int = 0,
    **options: object,
) -> Timeline:
    """Finds communities in all slices of time together (Mucha et al. 2010).

    Args:
        graph: A table of edges or a graph, with `slices`. Or a list or a dict with a graph of any
            kind for each slice, in the order of time. Their vertices are matched by name.
        slices: The name of the column or the attribute that has the slice of each edge, or those
            values themselves. A vertex is in the slices in which it has an edge.
        coupling: The weight that ties a vertex to itself in the next slice, in units of the mean
            edge. At 0 each slice has its own communities. More makes them steadier.
        resolution: That of modularity. More gives smaller communities.

    `weights`, `seed`, `threads`, `cycles`, `max_rounds`, `progress` and the arguments that say how
    to read a graph are those of `label_propagation`, with the variant `multilevel`.
    """
    for name in options.keys() - _OPTIONS:
        known = [*_OPTIONS, "slices", "coupling", "resolution", "weights", "seed", "threads"]
        raise refuse_argument(name, known)
    variant = with_parameters("multilevel", options | {"resolution": resolution})
    tie = real_number("coupling", coupling)
    request = new_request(variant, seed, threads, options)
    sliced = (
        read_graphs(graph, weights, threads, options)
        if slices is None
        else read_by_column(graph, slices, weights, threads, options)
    )
    vertices = sliced.vertices
    with naming_errors(vertices):
        starts, places, ids, modularity, objective, outcome = _core.detect_timeline(
            sliced.graph, tie, request
        )
    end_progress(request)
    summary = summary_after(request, sliced.weighing, outcome)
    warn_of_round_limit(summary)
    names = vertices.names_of(np.arange(vertices.core_count))
    sides = vertices.sides and vertices.to_core(vertices.sides)
    return Timeline(
        sliced.slices, starts, places, ids, names, sides, modularity, objective, summary
    )
