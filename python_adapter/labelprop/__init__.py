"""Community detection by label propagation: parallel, and repeatable on any number of threads.

`label_propagation` takes an igraph or a NetworkX graph, a SciPy sparse matrix or a table of edges.
`patch_igraph` makes python-igraph's own `community_label_propagation` run on this library.
NetworkX has it as `backend="labelprop"`, and scanpy as `labelprop.scanpy.cluster`.
"""

from . import _core
from . import scanpy as scanpy
from ._detection import classify, find_hierarchy, find_overlap, label_propagation
from ._measures import ari, compare_covers, find_statistics, frustration, modularity, nmi
from ._patch import Patch, patch_igraph, unpatch_igraph
from ._request import Progress
from ._results import Communities, Cover, CoverScores, Hierarchy, Statistics, Summary
from ._sweep import Sweep, sweep
from ._timeline import Timeline, find_timeline
from ._tracker import Event, Tracker
from ._warnings import LabelpropWarning

__version__: str = _core.version
variants: tuple[str, ...] = tuple(_core.variants)

__all__ = [
    "Communities",
    "Cover",
    "CoverScores",
    "Event",
    "Hierarchy",
    "LabelpropWarning",
    "Patch",
    "Progress",
    "Statistics",
    "Summary",
    "Sweep",
    "Timeline",
    "Tracker",
    "ari",
    "classify",
    "compare_covers",
    "find_hierarchy",
    "find_overlap",
    "find_statistics",
    "find_timeline",
    "frustration",
    "label_propagation",
    "modularity",
    "nmi",
    "patch_igraph",
    "sweep",
    "unpatch_igraph",
    "variants",
]
