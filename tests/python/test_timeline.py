"""Communities over slices of time, from each kind of input."""

import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import labelprop
from labelprop import find_timeline


@pytest.fixture(scope="module")
def log():
    """Weak groups with names and weights, so that any other graph gives other communities."""
    draw = np.random.default_rng(1)
    months = [
        nx.to_pandas_edgelist(nx.planted_partition_graph(4, 20, 0.15, 0.02, seed=month)).assign(
            month=month
        )
        for month in (9, 10, 11)
    ]
    frame = pd.concat(months, ignore_index=True)
    frame[["source", "target"]] = "v" + frame[["source", "target"]].astype(str)
    return frame.assign(weight=draw.integers(1, 5, len(frame)))


def members(timeline):
    return list(timeline.to_dict().values())


def test_the_frames_agree_with_each_other_and_with_networkx(log):
    timeline = pickle.loads(pickle.dumps(find_timeline(log, slices="month", coupling=0.3)))
    frame = timeline.to_frame()
    assert list(frame) == ["slice", "vertex", "community"] and timeline.slices == [9, 10, 11]
    for place, (month, rows) in enumerate(log.groupby("month")):
        graph = nx.from_pandas_edgelist(rows, edge_attr="weight")
        sets = frame[frame["slice"] == month].groupby("community").vertex.agg(set)
        assert timeline.modularity[place] == pytest.approx(nx.community.modularity(graph, sets))

    pairs = frame.merge(frame.assign(slice=frame["slice"] - 1), on=["slice", "vertex"])
    expected = pairs.groupby(["slice", "community_x", "community_y"]).size().reset_index()
    assert list(timeline.flows()) == ["slice", "source", "target", "size"]
    assert timeline.flows().values.tolist() == expected.values.tolist()
    assert repr(timeline).startswith(f"{frame.community.nunique()} communities over 3 slices")


def test_each_way_to_write_the_slices_gives_the_same_timeline(log):
    expected = members(find_timeline(log, "month", seed=1))
    parts = [rows.drop(columns="month") for _, rows in log.groupby("month")]
    graphs = [nx.from_pandas_edgelist(each, edge_attr=True) for each in parts]
    names = pd.DataFrame({"name": sorted({*log.source, *log.target})})
    shuffled = log.sample(frac=1, random_state=1)
    days = pd.to_datetime(shuffled.month.map("2024-{}-01".format))
    seasons = shuffled.month.map({9: "warm", 10: "mild", 11: "cold"})
    for graph, slices in [
        (shuffled, "month"),
        (log.loc[log.index.repeat(log.weight)].drop(columns="weight"), "month"),
        (log.groupby(["month", "source", "target"]).weight.sum(), "month"),
        (shuffled, days),
        (shuffled, days.dt.to_period("M")),
        (shuffled, days.to_numpy()),
        (shuffled, days.dt.month_name().tolist()),
        (shuffled.assign(month=shuffled.month.map("week {}".format)), "month"),
        (shuffled.assign(month=pd.Categorical(seasons, ["warm", "mild", "cold"])), "month"),
        (log.assign(month=seasons), "month"),
        (log.to_dict("records"), "month"),
        (nx.from_pandas_edgelist(log, edge_attr=True, create_using=nx.MultiGraph), "month"),
        (igraph.Graph.DataFrame(log, directed=False, vertices=names, use_vids=False), "month"),
        (parts, None),
        (dict(zip("cba", graphs, strict=True)), None),
        ([igraph.Graph.from_networkx(each, vertex_attr_hashable="id") for each in graphs], None),
        ([graphs[0], parts[1], parts[2].values.tolist()], None),
    ]:
        assert members(find_timeline(graph, slices, seed=1)) == expected


@pytest.mark.parametrize("package", ["polars", "pyarrow"])
def test_other_frames_have_slices_too(log, package):
    library = pytest.importorskip(package)
    table = (library.DataFrame if package == "polars" else library.table)(log.to_dict("list"))
    assert members(find_timeline(table, "month", seed=1)) == members(
        find_timeline(log, "month", seed=1)
    )


def test_graphs_without_names_go_by_index_and_keep_their_isolated_vertices():
    pairs = nx.Graph([(0, 1), (2, 3)])
    lone = nx.empty_graph(5)
    lone.add_edge(0, 1)
    for convert in (nx.to_scipy_sparse_array, igraph.Graph.from_networkx, lambda graph: graph):
        timeline = find_timeline([convert(pairs), convert(lone)], coupling=0.1)
        assert members(timeline) == [{0: 0, 1: 0, 2: 1, 3: 1}, {0: 0, 1: 0, 2: 1, 3: 1, 4: 2}]
    assert find_timeline([]).to_frame().empty


@pytest.mark.parametrize("ids", [(0, 1, 2, 3), (7, 8, 500, 501), (-5, 0, 10**12, 10**12 + 1)])
def test_a_table_of_integers_has_only_the_vertices_in_its_edges(ids):
    a, b, c, d = ids
    slices = [[(a, b), (c, d)], [(c, d)]]
    expected = [{a: 0, b: 0, c: 1, d: 1}, {c: 1, d: 1}]
    assert members(find_timeline(slices)) == expected
    assert members(find_timeline([np.array(each) for each in slices])) == expected
    assert members(find_timeline(np.concatenate(slices), slices=[0, 0, 1])) == expected


def test_directions_and_sides_make_the_modularity_directed(log):
    for reading in ({"directed": True}, {"two_sides": True}):
        timeline = find_timeline(log, "month", seed=1, **reading)
        first, its = log[log.month == 9].drop(columns="month"), members(timeline)[0]
        expected = labelprop.modularity(first, its, **(reading | {"directed": True}))
        assert timeline.modularity[0] == pytest.approx(expected)
        parts = [rows.drop(columns="month") for _, rows in log.groupby("month")]
        assert members(find_timeline(parts, seed=1, **reading)) == members(timeline)
    assert list(timeline.to_frame()) == ["slice", "side", "vertex", "community"]


def test_what_is_unclear_is_refused(log):
    named, bare = nx.Graph([("a", "b")]), igraph.Graph([(0, 1)])
    twins = igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", "a"]})
    for arguments, cause in [
        ({"graph": log}, "needs slices="),
        ({"graph": [("a", "b", 1)]}, "needs slices="),
        ({"graph": log, "slices": "year"}, "no column 'year'"),
        ({"graph": log, "slices": log.month.where(log.index != 7)}, "no value for edge 7"),
        ({"graph": log, "slices": np.resize(["old", "new"], len(log))}, "no evident order"),
        ({"graph": log, "slices": "month", "coupling": -1}, "not negative"),
        ({"graph": log, "slices": "month", "interslice_weight": 1}, "Use coupling"),
        ({"graph": log, "slices": "month", "runs": 4}, "no argument 'runs'"),
        ({"graph": [[("a", "b", 1)], [("a", "c", -2)]]}, r"\('a', 'c'\) has the weight -2"),
        ({"graph": {"may": named, "june": 7}}, "In the slice 'june'"),
        ({"graph": [named, bare]}, "some slices have names"),
        ({"graph": [[{"user": 1, "item": 2}], [{"user": 2, "item": 3}]]}, "two kinds of vertex"),
        ({"graph": [twins]}, "does not tell each vertex"),
        ({"graph": [named, nx.DiGraph(named)]}, "In the slice 0: directed"),
    ]:
        with pytest.raises((ValueError, TypeError), match=cause):
            find_timeline(**arguments)


def test_a_plot_has_a_bar_for_each_community_and_a_band_for_each_flow(pyplot, log):
    timeline = find_timeline(log, "month", seed=1)
    bars = len(timeline.to_frame().groupby(["slice", "community"]))
    assert len(timeline.plot().collections[0].get_paths()) == bars + len(timeline.flows())
    long = find_timeline([[(0, 1)]] * 500).plot()
    assert any(each.get_text().startswith("One slice in 9") for each in long.texts)
