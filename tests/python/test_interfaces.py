"""One graph, and one table, through every interface."""

import io
import os
import random
import subprocess

import igraph
import networkx as nx
import pandas as pd
import pytest

import labelprop
from exports import export_of, outcome_of, outcomes_of
from labelprop import label_propagation

BIN = os.environ.get("LABELPROP_BIN_DIR")

pytestmark = pytest.mark.skipif(not BIN, reason="LABELPROP_BIN_DIR is not set")


def output_of(program, text, *words):
    done = subprocess.run(
        [f"{BIN}/{program}", *words], input=text, capture_output=True, text=True, check=True
    )
    assert "warning" not in done.stderr
    return done.stdout.split()


def as_sets(pairs):
    groups = {}
    for vertex, community in pairs:
        groups.setdefault(community, set()).add(str(vertex))
    return set(map(frozenset, groups.values()))


def by_the_command(text, *words):
    table = output_of("labelprop", text, "-", "--seed", "7", *words)
    return as_sets(zip(table[2::2], table[3::2], strict=True))


@pytest.mark.parametrize("name_of", ["v{}".format, str, int], ids=["words", "digits", "integers"])
def test_a_named_weighted_graph_has_the_same_communities_in_each(name_of):
    """Its groups are so weak that another order of the vertices gives others."""
    draw = random.Random(1)
    plain = nx.powerlaw_cluster_graph(400, 3, 0.2, seed=1)
    rows = [
        (name_of(u + 5), name_of(v + 5), round(draw.lognormvariate(0, 1), 4))
        for u, v in plain.edges
    ]
    draw.shuffle(rows)
    frame = pd.DataFrame(rows, columns=["source", "target", "weight"])
    graph = nx.from_pandas_edgelist(frame[::-1], edge_attr=True)
    names = sorted(graph, key=None if name_of(0) == "v0" else int)
    expected = by_the_command(frame.to_csv(index=False))

    assert by_the_command("\n".join(nx.generate_graphml(graph))) == expected
    for given, arguments in [
        (frame, {}),
        (rows, {"source": 0, "target": 1}),
        (graph, {}),
        (nx.to_scipy_sparse_array(graph, names), {"vertices": names}),
        (nx.to_scipy_sparse_array(graph), {"vertices": list(graph)}),
        (nx.to_pandas_adjacency(graph), {}),
    ]:
        assert as_sets(label_propagation(given, seed=7, **arguments).to_dict().items()) == expected
    assert label_propagation(graph).names == list(graph)

    edges = [(names.index(u), names.index(v), w) for u, v, w in rows]
    weights = [w for *_, w in edges]
    indexed = igraph.Graph([edge[:2] for edge in edges], edge_attrs={"weight": weights})
    pairs = "".join(f"{u} {v}\n" for u, v, _ in edges)
    for membership in (
        label_propagation(indexed, seed=7).membership,
        output_of("c_labels", pairs, "balanced", "7", *map(str, weights)),
        output_of("bgl_labels", "".join(f"{u} {v} {w}\n" for u, v, w in edges), "7"),
    ):
        assert as_sets(zip(names, membership, strict=True)) == expected
    turned = indexed.permute_vertices(list(reversed(range(len(names)))))
    assert (
        as_sets(zip(names[::-1], label_propagation(turned, seed=7).membership, strict=True))
        != expected
    )


def test_two_sides_have_the_same_communities_in_the_command_and_in_python():
    draw = random.Random(1)
    frame = pd.DataFrame(
        [(draw.randrange(90), draw.randrange(60)) for _ in range(400)], columns=["user", "item"]
    )
    expected = by_the_command(frame.to_csv(index=False), "--two-sides")
    for graph in (frame, pd.crosstab(frame.user, frame["item"])):
        found = label_propagation(graph, two_sides=True, seed=7).to_dict()
        assert (
            as_sets((f"{'LR'[side == 'item']}{v}", c) for (side, v), c in found.items()) == expected
        )


@pytest.mark.parametrize(
    "flags", [[], ["--directed"], ["--two-sides"], ["--layers", "kind"]], ids=str
)
def test_a_timeline_is_the_same_in_the_command_and_in_python(flags):
    draw = random.Random(1)
    rows = [
        (
            f"v{draw.randrange(70)}",
            f"v{draw.randrange(70)}",
            draw.choice("aab"),
            f"day {draw.randrange(8, 12)}",
        )
        for _ in range(700)
    ]
    frame = pd.DataFrame(rows, columns=["from", "to", "kind", "day"])
    words = output_of(
        "labelprop", frame.to_csv(index=False), "-", "--slices", "day", "--seed", "7", *flags
    )
    reading = {
        flag[2:].replace("-", "_"): flags[-1] if len(flags) > 1 else True for flag in flags[:1]
    }
    found = labelprop.find_timeline(frame, "day", seed=7, **reading).to_frame()
    assert list(map(int, words[6::4])) == found.community.tolist()
    assert [each.lstrip("LR") for each in words[5::4]] == found.vertex.tolist()


def test_exports_are_read_right_or_refused():
    outcomes = outcomes_of(f"{BIN}/labelprop", 800)
    assert outcomes["misread"] < 8 and outcomes["right"] > 740


def outcome_in_python(export):
    frame = pd.read_csv(
        io.StringIO(export.text()), sep=export.separator, header=0 if export.header else None
    )
    groups = {end: len(end) * 3 + ord(end[-1]) % 3 for edge in export.edges for end in edge[:2]}
    expected = labelprop.modularity(export.edges, groups, source=0, target=1, weights=2)
    try:
        found = label_propagation(frame, "cdlp:rounds=1").to_dict()
    except ValueError:
        return "refused"
    if set(map(str, found)) != set(groups):
        return "misread"
    value = labelprop.modularity(frame, {v: groups[str(v)] for v in found})
    return "right" if value == pytest.approx(expected) else "misread"


@pytest.mark.filterwarnings("ignore::labelprop.LabelpropWarning")
def test_a_frame_is_read_as_its_file_is(tmp_path):
    for seed in range(150):
        export = export_of(seed)
        # A frame leaves no doubt about its header, or about where its cells end.
        export.separator = ","
        header = ["--header", "yes" if export.header else "no"]
        expected = outcome_of(export, f"{BIN}/labelprop", tmp_path, header)
        assert outcome_in_python(export) == expected, seed
