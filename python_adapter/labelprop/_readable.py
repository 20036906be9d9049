"""What makes communities readable: their description, their ties and their plot."""

from typing import TYPE_CHECKING, Any

import numpy as np

from . import _plot
from ._display import Frame, as_html, counted, first_few, frame_of
from ._kept import KeptGraph
from ._values import Integers, Reals, label_names, text_of, whole_number

if TYPE_CHECKING:
    from ._results import Summary


class Readable:
    """For a result that keeps the library's own copy of its graph. A pickle does not have that.

    The methods then need the `graph`. With it they take `weights`, `directed` and the other
    arguments of `label_propagation` that say how to read it.
    """

    _kept: KeptGraph | None = None

    if TYPE_CHECKING:

        @property
        def membership(self) -> Any: ...  # noqa: ANN401
        @property
        def summary(self) -> Summary: ...
        @property
        def confidence(self) -> Reals | None: ...
        @property
        def classes(self) -> list[Any] | None: ...
        @property
        def modularity(self) -> float | None: ...

    def _graph_and_ids(
        self, graph: object, options: dict[str, Any]
    ) -> tuple[KeptGraph, Integers, Reals | None]:
        """Also any stability. The arrays are in the order of the core's vertices."""
        stability = self.confidence if self.summary.runs > 1 else None
        if graph is not None:
            from ._measures import on_graph

            return on_graph(self, stability, graph, options)
        for name in options:
            raise TypeError(f"{name} is an argument only beside graph=.")
        if self._kept is None:
            raise ValueError("This result has no graph, since a pickle holds none. Pass graph=.")
        to_core = self._kept.vertices.to_core
        ids = to_core(np.asarray(self.membership, np.int64))
        return self._kept, ids, None if stability is None else to_core(stability)

    def _named(self, ids: Integers) -> Integers | list[Any]:
        return ids if self.classes is None else label_names(ids, self.classes)

    def _description(self, graph: object, central: int, options: dict[str, Any]) -> dict[str, Any]:
        kept, ids, stability = self._graph_and_ids(graph, options)
        columns = kept.describe(ids, whole_number("central", central, 32), stability)
        rows = np.flatnonzero(columns["community"] >= 0)
        columns = {
            name: [each[at] for at in rows.tolist()] if isinstance(each, list) else each[rows]
            for name, each in columns.items()
        }
        return columns | {"community": self._named(columns["community"])}

    def describe(self, graph: object = None, *, central: int = 3, **options: object) -> Frame:
        """A pandas DataFrame with a row for each community, largest first.

        The columns are those of `Statistics`, and `central`: the names of the members, up to that
        many, with the greatest weight of edges inside the community.
        """
        return frame_of(**self._description(graph, central, options))

    def community_graph(self, graph: object = None, **options: object) -> Frame:
        """A pandas DataFrame of the ties between communities: source, target and weight.

        The heaviest comes first. Without directions, each pair is there once.
        """
        kept, ids, _ = self._graph_and_ids(graph, options)
        sources, targets, weights = kept.ties(ids)
        rows = (sources >= 0) & (targets >= 0)
        return frame_of(
            source=self._named(sources[rows]),
            target=self._named(targets[rows]),
            weight=weights[rows],
        )

    def plot(self, graph: object = None, *, ax: _plot.Axes = None, **options: object) -> _plot.Axes:
        """Draws the graph in the colors of its communities, and returns the Matplotlib Axes.

        Above 3,000 vertices it draws the communities, their ties and their sizes instead.
        """
        kept, ids, _ = self._graph_and_ids(graph, options)
        distinct, places = np.unique(ids, return_inverse=True)
        names = [text_of(each) or "none" for each in label_names(distinct, self.classes)]
        return _plot.draw(kept.picture(places.astype(np.int64), names, self._headline()), ax)

    def _ids_and_sizes(self) -> tuple[Integers, Integers]:
        """Largest first."""
        ids, sizes = np.unique(np.asarray(self.membership, np.int64), return_counts=True)
        order = np.argsort(-sizes, kind="stable")
        return ids[order][ids[order] >= 0], sizes[order][ids[order] >= 0]

    def _headline(self) -> str:
        _, sizes = self._ids_and_sizes()
        score = "" if self.modularity is None else f", modularity {self.modularity:.3f}"
        return f"{counted(len(sizes))} of {counted(sizes.sum(), 'vertex', 'vertices')}{score}"

    def __repr__(self) -> str:
        sizes = first_few(self._ids_and_sizes()[1].tolist())
        return f"<{self._headline()}{f'; sizes {sizes}' * bool(sizes)}>"

    def _repr_html_(self) -> str:
        if self._kept is not None:
            return as_html(self._headline(), self._description(None, 3, {}))
        ids, sizes = self._ids_and_sizes()
        return as_html(self._headline(), {"community": self._named(ids), "size": sizes})
