"""The library's own copy of a result's graph, and what can be read from the two together."""

from dataclasses import replace
from typing import Any

import numpy as np

from . import _core
from ._source import Source
from ._values import Integers, Reals, text_of
from ._vertices import Vertices


class KeptGraph:
    """It holds nothing of the caller's graph, and is pickled as None.

    Its methods take a community for each of the core's vertices.
    """

    def __init__(self, source: Source, threads: int) -> None:
        self.vertices = replace(source.vertices, attribute=Vertices.attribute)
        self._edges, self._directed, self._threads = source.edges, source.directed, threads

    def __reduce__(self) -> tuple[type, tuple[()]]:
        return type(None), ()

    def __deepcopy__(self, _memo: object) -> "KeptGraph":
        return self

    def _built(self) -> _core.EdgeList:
        """The first use replaces the list of edges by the rows that the core reads."""
        self._edges = self._edges.built(self._directed, self._threads)
        return self._edges

    def modularity(self, ids: Integers) -> float:
        positive = self._built().without_negative_edges()
        return _core.modularity(positive, self._directed, ids, self._threads, 1)

    def describe(self, ids: Integers, central: int, stability: Reals | None) -> dict[str, Any]:
        """The columns of `Communities.describe`, with ids for the communities."""
        figures, members = _core.describe(
            self._built(), self._directed, ids, self._threads, central
        )
        headings = ("community", "size", "inside", "cut", "conductance", "evidence")
        columns: dict[str, Any] = dict(zip(headings, figures, strict=False))
        names = self.vertices.names_of(members)
        ends = np.cumsum(np.minimum(columns["size"], central)).tolist()
        columns["central"] = [names[a:b] for a, b in zip([0, *ends], ends, strict=False)]
        if stability is not None:
            ranks = np.argsort(np.argsort(columns["community"]))
            columns["stability"] = _core.mean_stabilities(ids, stability)[ranks]
        return columns

    def ties(self, ids: Integers) -> tuple[Integers, Integers, Reals]:
        return _core.community_graph(self._built(), self._directed, ids, self._threads)

    def picture(self, ids: Integers, names: list[str], title: str) -> "_core.Picture":
        """The ids are places among the `names` of the communities."""
        vertices = self.vertices.names_of(np.arange(len(ids)))
        has_marks = self.vertices.sides is not None
        texts = [
            ":".join(map(text_of, each)) if has_marks and type(each) is tuple else text_of(each)
            for each in vertices
        ]
        return _core.plot_communities(
            self._built(), self._directed, ids, self._threads, texts, names, title
        )
