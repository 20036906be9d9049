"""Each kind of graph, and its names."""

import collections
import datetime
import inspect
import itertools
import random
import subprocess
import sys
import tracemalloc
import typing

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import labelprop
from labelprop import label_propagation, modularity

# The weights part it in the middle, and no partition is best without them.
RING = [("a", "b", 9), ("b", "c", 1), ("c", "d", 9), ("d", "a", 1)]
HALVES = [{"a", "b"}, {"c", "d"}]
WEIGHTED, UNWEIGHTED = 0.4, 0


def frame_of(*columns):
    return pd.DataFrame(RING, columns=columns)


def named_forms(rows, directed):
    """The same graph with its vertices in ascending order, and the arguments that it needs."""
    names = sorted({end for row in rows for end in row[:2]})
    graph = nx.MultiDiGraph() if directed else nx.MultiGraph()
    graph.add_nodes_from(names)
    graph.add_weighted_edges_from(rows, "w")
    ends = np.searchsorted(names, [row[:2] for row in rows])
    weights = [row[2] for row in rows]
    other = igraph.Graph(ends.tolist(), directed, vertex_attrs={"name": names})
    matrix = sparse.coo_array((weights, ends.T), shape=(len(names),) * 2)
    frame = pd.DataFrame(rows, columns=["source", "target", "weight"])
    table = {"directed": directed}
    Row = collections.namedtuple("Row", "weight source target")
    return [
        (rows, table),
        (rows[::-1], table),
        (np.array(rows, object), table),
        ([Row(w, u, v) for u, v, w in rows], table),
        (frame.to_dict("records"), table),
        (frame.to_records(index=False), table),
        (frame[["weight", "target", "source"]], table),
        (frame.convert_dtypes().rename(columns=str.title), table),
        (frame.astype({"source": "category"}).assign(kind="x"), table),
        (frame.set_axis(list("uvw"), axis=1), table | {"source": "u", "target": "v"}),
        (graph, {"weights": "w"}),
        (graph.edges, table | {"weights": "w"}),
        (other, {"weights": weights}),
        (
            matrix if directed else matrix + sparse.triu(matrix, 1).T + sparse.tril(matrix, -1).T,
            {"vertices": names},
        ),
    ]


@pytest.mark.parametrize("directed", [False, True])
def test_every_function_gives_one_answer_for_every_form(directed):
    draw = random.Random(1)
    rows = [
        (f"v{u}", f"v{u // 10 * 10 + draw.randrange(14)}", draw.randint(1, 5))
        for u in list(range(60)) * 4
    ]
    answers = []
    for graph, reading in named_forms(rows, directed):
        run = reading | {"seed": 1, "mode": "out"}
        found = label_propagation(graph, **run)
        answers.append(
            (
                found.to_dict(),
                found.to_frame().to_dict(),
                round(modularity(graph, found.to_dict(), **reading), 12),
                labelprop.frustration(graph, found, **reading),
                labelprop.find_statistics(graph, found, **reading).inside.round(9).tolist(),
                labelprop.find_hierarchy(graph, **run).to_frame().to_dict(),
                {
                    v: list(shares)
                    for v, shares in labelprop.find_overlap(graph, **run).to_dict().items()
                },
                labelprop.classify(graph, {"v1": "x", "v55": "y"}, **run).to_dict(),
                labelprop.Tracker(graph, **run).to_dict(),
            )
        )
        assert answers[-1] == answers[0]
    graph = named_forms(rows, directed)[10][0]
    assert answers[0][2] == pytest.approx(nx.community.modularity(graph, found, "w"))


@pytest.mark.parametrize(("package", "kind"), [("polars", "DataFrame"), ("pyarrow", "table")])
def test_other_frames_are_read_by_their_columns(package, kind):
    columns = frame_of("target", "source", "weight").iloc[:, ::-1].to_dict("list")
    frame = getattr(pytest.importorskip(package), kind)(columns)
    assert modularity(frame, HALVES) == pytest.approx(WEIGHTED)


def test_one_long_name_in_polars_pads_no_other():
    frame = pytest.importorskip("polars").DataFrame(
        {"source": ["x" * 20_000, *map(str, range(999))], "target": ["y"] * 1000}
    )
    tracemalloc.start()
    assert labelprop.modularity(frame, [0] * 1001) == 0
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 5e6  # With padding, the column takes 80 MB.


def test_any_hashable_is_a_name():
    names = [(0, 1), "é\ud800", 2.5, frozenset("x"), -1, datetime.date(2020, 1, 1)]
    rows = [*itertools.combinations(names[:3], 2), *itertools.combinations(names[3:], 2)]
    for graph in (rows, iter(rows), nx.Graph(rows)):
        assert list(label_propagation(graph)) == [set(names[3:]), set(names[:3])]


def test_names_ascend_as_python_sorts_them():
    draw = random.Random(1)
    names = [
        "http://x/" + "".join(draw.choices("a\0é😀", k=draw.randrange(12))) for _ in range(400)
    ]
    assert label_propagation(zip(names, names[1:], strict=False)).names == sorted(set(names))


@pytest.mark.parametrize(
    ("graph", "arguments", "expected"),
    [
        (frame_of("source", "target", "count"), {}, WEIGHTED),
        (frame_of("u", "v", "w"), {}, WEIGHTED),
        (frame_of("u", "v", "weight")[["weight", "u", "v"]], {}, WEIGHTED),
        (frame_of("source", "target", "weight").assign(year=1), {}, WEIGHTED),
        (frame_of("source", "target", "weight"), {"weights": False}, UNWEIGHTED),
        (frame_of("source", "target", "timestamp"), {}, UNWEIGHTED),
        (frame_of("source", "target", "createdAt"), {}, UNWEIGHTED),
        (frame_of("source", "target", "edge_id"), {}, UNWEIGHTED),
        (frame_of("source", "target", "time"), {"weights": "time"}, WEIGHTED),
        (frame_of("source", "target", "x").assign(x=[17e8, 9e8, 17e8, 9e8]), {}, UNWEIGHTED),
        (frame_of("source", "target", "x").assign(x=pd.Timestamp(5)), {}, UNWEIGHTED),
        (frame_of("source", "target", "x").assign(x=[True, False] * 2), {}, UNWEIGHTED),
        (frame_of("source", "target", "x").assign(y=2), {}, WEIGHTED),
        (frame_of("u", "v", "timestamp"), {}, UNWEIGHTED),
        (frame_of("source", "target", "Distance (km)"), {}, UNWEIGHTED),
        (frame_of("source", "target", "layer"), {}, UNWEIGHTED),
        (frame_of("source", "target", "Gewicht").assign(n=[1, 2, 3, 4]), {}, WEIGHTED),
        (np.array(RING), {}, WEIGHTED),
        ([(u, "knows", v) for u, v, _ in RING], {}, UNWEIGHTED),
        (frame_of("source", "target", "x"), {"weights": [1, 1, 1, 1]}, UNWEIGHTED),
        ([(u, "knows", v) for u, v, _ in RING], {"source": 0, "target": 2}, UNWEIGHTED),
        (RING, {"weights": False}, UNWEIGHTED),
        (nx.MultiGraph([row[:2] for row in RING]).edges, {}, UNWEIGHTED),
    ],
)
def test_which_column_holds_the_weights(graph, arguments, expected):
    assert modularity(graph, HALVES, **arguments) == pytest.approx(expected)


@pytest.mark.parametrize("kind", ["int64", "Int64", "UInt16", "float64", "object", "category"])
def test_integers_index_the_membership_unless_they_are_asked_to_be_names(kind):
    ids = [1001, 1002, 1003, 2001, 2002, 2003]
    rows = [*itertools.combinations(ids[:3], 2), *itertools.combinations(ids[3:], 2)]
    frame = pd.DataFrame(rows, columns=["source", "target"]).astype(kind)
    found = label_propagation(frame)
    assert list(found.to_dict()) == found.to_frame().vertex.tolist() == ids
    assert np.flatnonzero(found.membership >= 0).tolist() == ids
    with pytest.raises(ValueError, match="vertices=2004"):
        label_propagation(rows)
    for graph in (frame, rows):
        assert len(label_propagation(graph, vertices=2004)) == 2000
        assert list(label_propagation(graph, vertices=[7, *ids])) == [{7}, {*ids[:3]}, {*ids[3:]}]
    assert label_propagation(frame, source="source").names == ids
    assert label_propagation(np.array(rows), source=0, target=1).names == ids


def test_large_ids_of_two_types_stay_apart():
    frame = pd.DataFrame({"u": np.array([2**63 + 1], np.uint64), "v": [2**63 - 1]})
    assert label_propagation(frame, source="u", target="v").names == [2**63 - 1, 2**63 + 1]


def test_an_array_that_looks_like_a_matrix_is_refused():
    with pytest.raises(ValueError, match="csr_array"):
        label_propagation(1 - np.eye(3))
    assert len(label_propagation(1 - np.eye(3), source=0, target=1).membership) == 2
    assert len(label_propagation(np.array([[0, 1, 2], [1, 2, 3], [2, 3, 4]])).membership) == 4


@pytest.mark.parametrize(
    "values", [[2.0, -1, 1, 1, 1], [True] * 5, np.int8([100, 100, 1, 1, 1]).view(np.uint8)]
)
@pytest.mark.parametrize("arguments", [{}, {"directed": True}, {"weights": False}])
def test_repeated_entries_are_summed_as_scipy_does(values, arguments):
    rows = sparse.csr_array((np.array(values), [1, 1, 0, 2, 1], [0, 2, 4, 5]), shape=(3, 3))
    expected = modularity(sparse.coo_array(rows.toarray()), [0, 0, 1], **arguments)
    assert modularity(rows, [0, 0, 1], **arguments) == pytest.approx(expected)
    assert rows.nnz == 5


@pytest.mark.parametrize(
    ("name", "expected"),
    [("weight", WEIGHTED), ("Value", WEIGHTED), ("edge_weight", WEIGHTED), ("length", UNWEIGHTED)],
)
def test_an_attribute_counts_if_it_is_called_as_weights_are(name, expected):
    graph = nx.Graph([(u, v, {name: w} if w > 1 else {}) for u, v, w in RING])
    for each in (
        graph,
        graph.edges,
        igraph.Graph.TupleList([(u, v, w if w > 1 else None) for u, v, w in RING], edge_attrs=name),
    ):
        assert modularity(each, HALVES) == pytest.approx(expected)
        assert modularity(each, HALVES, False) == pytest.approx(UNWEIGHTED)
        assert modularity(each, HALVES, name) == pytest.approx(WEIGHTED)
        summary = label_propagation(each).summary
        assert (summary.weights_from, summary.unused) == (
            (f"the attribute {name!r}", ()) if expected else (None, (name,))
        )


def test_weights_by_position_follow_the_graphs_own_order():
    graph = nx.Graph()
    graph.add_weighted_edges_from(RING[::-1])
    assert modularity(graph, HALVES, [w for *_, w in graph.edges(data="weight")]) == pytest.approx(
        WEIGHTED
    )


@pytest.mark.parametrize(
    ("graph", "arguments", "error", "cause"),
    [
        (itertools.count(), {}, TypeError, "first item is 0"),
        ({"a": ["b"]}, {}, TypeError, "networkx.Graph"),
        (["ab", "bc"], {}, TypeError, "first item is 'ab'"),
        ([("a", "b"), "bc"], {}, TypeError, "Row 1"),
        (np.zeros((2, 9), int), {}, ValueError, "transpose"),
        (np.eye(4), {}, ValueError, "csr_array"),
        (
            frame_of("u", "v", "x").assign(y=[2, 7, 3, 1]),
            {},
            ValueError,
            "weights='x', weights='y'",
        ),
        (frame_of("u", "v", "w"), {"source": "from"}, ValueError, "'u', 'v', 'w'"),
        (frame_of("u", "v", "w"), {"source": "u", "target": "U"}, ValueError, "both"),
        ([("a", "b", "c"), ("b", "c", "a"), ("c", "a", "b")], {}, ValueError, "source=0, target=2"),
        ([("a", "b"), ("b", "\\N")], {}, ValueError, "Edge 1 .* missing value"),
        ([*RING, ("Total", "Total ", 20)], {}, ValueError, "sums"),
        (nx.Graph([("z", "b", {"weight": -1}), ("a", "b")]), {}, ValueError, r"\('z', 'b'\)"),
        (RING, {"variant": "fast", "preference": [1, 1, -1, 1]}, ValueError, "Vertex 'c'"),
        (nx.Graph([(0, 1, {"weight": "heavy"})]), {}, ValueError, "weights=False"),
        ([("a", "b"), ("b", None)], {}, ValueError, "Edge 1 has no target"),
        (pd.DataFrame([(0, 1), (None, 1)], dtype="Int64"), {}, ValueError, "Edge 1 has no source"),
        (pd.DataFrame([("a", pd.NA)], dtype="string"), {}, ValueError, "Edge 0 has no target"),
        ([("a", ["b"])], {}, TypeError, "hashable"),
        ([{"source": 1, "target": 2}, {"source": 1, "to": 2}], {}, ValueError, "'target'"),
        (RING, {"vertices": list("abc")}, ValueError, "'d'"),
        (RING, {"vertices": list("abcda")}, ValueError, "'a' twice"),
        (RING, {"vertices": 4}, ValueError, "list them"),
        (sparse.eye(2), {"vertices": ["a"]}, ValueError, "2 rows"),
        (nx.path_graph(3), {"weights": "w"}, ValueError, "no edge has"),
        (nx.path_graph(3), {"initial": "side"}, ValueError, "no node has"),
        (nx.path_graph(3), {"source": "u"}, ValueError, "table"),
        (nx.path_graph(3), {"directed": True}, ValueError, "undirected"),
    ],
)
def test_what_is_no_graph_is_refused_with_a_way_out(graph, arguments, error, cause):
    with pytest.raises(error, match=cause):
        label_propagation(graph, **arguments)


def test_empty_graphs_of_each_kind():
    for graph in ([], nx.Graph(), igraph.Graph(), frame_of("source", "target", "w")[:0]):
        assert label_propagation(graph).to_dict() == {}
        assert labelprop.find_hierarchy(graph).to_frame().shape == (0, 5)
        tracker = labelprop.Tracker(graph)
        tracker.apply([("add_edge", "a", "b")])
        assert list(tracker.to_dict()) == ["a", "b"]


def test_nothing_is_imported_until_it_is_used():
    for program, unwanted in [
        (
            "import labelprop; labelprop.label_propagation([('a', 'b')]).to_dict()",
            {"igraph", "networkx", "pandas", "scipy", "anndata"},
        ),
        ("import networkx", {"labelprop", "numpy"}),
    ]:
        program += f"; import sys; assert not {unwanted} & set(sys.modules)"
        subprocess.run([sys.executable, "-c", program], check=True)


def test_the_type_hints_can_be_read():
    public = [getattr(labelprop, name) for name in labelprop.__all__] + [labelprop.scanpy.cluster]
    methods = [each for it in public if isinstance(it, type) for each in vars(it).values()]
    for each in [*filter(callable, public), *filter(inspect.isfunction, methods)]:
        typing.get_type_hints(each)
    assert typing.get_type_hints(label_propagation)["variant"] is str
