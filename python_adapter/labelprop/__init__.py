"""Community detection by label propagation: parallel, and repeatable on any number of threads.

`label_propagation` takes an `igraph.Graph`, a SciPy sparse matrix or an array of edges.
`patch_igraph` makes python-igraph's own `community_label_propagation` run on this library.
"""

from . import _core
from ._detection import find_hierarchy, find_overlap, label_propagation
from ._measures import compare_covers, find_statistics, frustration, modularity
from ._patch import Patch, patch_igraph, unpatch_igraph
from ._results import Communities, Cover, CoverScores, Hierarchy, Statistics, Summary
from ._tracker import Event, Tracker

__version__: str = _core.version
variants: tuple[str, ...] = tuple(_core.variants)

__all__ = [
    "Communities",
    "Cover",
    "CoverScores",
    "Event",
    "Hierarchy",
    "Patch",
    "Statistics",
    "Summary",
    "Tracker",
    "compare_covers",
    "find_hierarchy",
    "find_overlap",
    "find_statistics",
    "frustration",
    "label_propagation",
    "modularity",
    "patch_igraph",
    "unpatch_igraph",
    "variants",
]
