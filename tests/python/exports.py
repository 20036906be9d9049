"""Tables of known graphs, as exports look.

`python exports.py COMMAND [COUNT [FIRST_SEED]]` counts how many of them the command reads right.
"""

import collections
import csv
import datetime
import io
import random
import subprocess
import sys
import tempfile
import textwrap
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

ONE_KIND = (
    "source,target Source,Target from,to src,dst node1,node2 u,v sender,recipient id_a,id_b "
    "employee,manager citing,cited user,friend origin,destination caller,callee gene_x,gene_y "
    "wer,wen kto,komu exporter,importer home_team,away_team station,next_station"
)
TWO_KINDS = "user,item user_id,movie_id author,paper gene,chemical source,target kunde,ware"
WEIGHTS = "weight Weight value count n score strength rating w freq anzahl ile overlap"
TIMES = "time timestamp date created_at year ts when datum czas last_seen"
CATEGORIES = "type kind category relation layer label status rodzaj department"
INDICES = ["", "", "id", "index", "Unnamed: 0", "edge_id", "row", "lp"]
SYLLABLES = textwrap.wrap("anbocydeelfaguhijokaluminoorperisatuviwo", 2)


@dataclass
class Export:
    header: list[str] | None
    rows: list[list[str]]
    separator: str
    edges: list[tuple[str, str, float]]
    """Without a column of weights, each weighs 1."""

    def text(self):
        written = io.StringIO()
        writer = csv.writer(written, delimiter=self.separator, lineterminator="\n")
        writer.writerows(([self.header] if self.header else []) + self.rows)
        return written.getvalue()


def pairs_of(draw, shape, n):
    if shape == "tree":
        return [(v, draw.randrange(v)) for v in range(1, n)]
    if shape == "two sides":
        items = max(4, int(n * draw.choice([0.2, 0.5, 2])))
        return sorted({(draw.randrange(n), n + draw.randrange(items)) for _ in range(4 * n)})
    if shape == "hubs":
        ends = [0, 1]
        for v in range(2, n):
            for u in set(draw.choices(ends, k=2)):
                ends += [v, u]
        return list(zip(ends[::2], ends[1::2], strict=True))
    drawn = [draw.randrange(n) for _ in range(n * draw.choice([1, 2, 4, 8]))]
    pairs = [(u, (u // 8 * 8 + draw.randrange(10)) % n) for u in drawn]
    return sorted({(min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]})


def names_of(draw, count):
    style = draw.choice(["from 0", "from 1", "sparse", "large", "words", "people", "codes"])
    if style.startswith("from"):
        return [str(v + int(style[-1])) for v in range(count)]
    if style in ("sparse", "large"):
        top = 20 * count if style == "sparse" else 10 ** draw.choice([6, 9, 12])
        return [str(v) for v in draw.sample(range(top), count)]
    if style == "codes":
        return [f"{draw.choice(['P', 'ENSG', 'user_'])}{v:04}" for v in range(count)]
    gap = " " if style == "people" else ""
    words = [
        f"{a.title()}{b}{gap}{c}" for a in SYLLABLES for b in SYLLABLES for c in SYLLABLES[:10]
    ]
    return draw.sample(words, count)


def weights_of(draw, count):
    kind = draw.choice(
        [
            lambda: draw.randint(1, 5),
            lambda: draw.randint(1, 100),
            lambda: int(draw.paretovariate(1.2)),
            lambda: round(draw.uniform(0.01, 1), 3),
            lambda: round(draw.lognormvariate(2, 1), 2),
        ]
    )
    return [kind() for _ in range(count)]


def times_of(draw, count):
    seconds = [draw.randrange(1_200_000_000, 1_700_000_000) for _ in range(count)]
    seconds = sorted(seconds) if draw.random() < 0.5 else seconds
    form = draw.choice(["", "000", "%Y", "%Y%m%d", "%Y-%m-%d", "%Y-%m-%dT%H:%M:%S", "%d/%m/%Y"])
    if "%" not in form:
        return [f"{each}{form}" for each in seconds]
    zone = datetime.timezone.utc
    return [datetime.datetime.fromtimestamp(each, zone).strftime(form) for each in seconds]


def categories_of(draw, count, has_header):
    # Without a header, nobody can tell codes that count from 1 from small weights.
    kinds = [["friend", "kin", "work", "school"], ["A", "B"], ["True", "False"], [0, 1], [0, 1, 2]]
    return draw.choices(draw.choice(kinds + [[1, 2, 3]] * has_header), k=count)


def export_of(seed):
    draw = random.Random(seed)
    shape = draw.choice(["groups"] * 4 + ["hubs"] * 3 + ["two sides"] * 2 + ["tree"])
    pairs = pairs_of(draw, shape, int(12 * 25 ** draw.random()))
    if draw.random() < 0.5:
        draw.shuffle(pairs)
    count, has_header = len(pairs), draw.random() < 0.6
    names = names_of(draw, max(map(max, pairs)) + 1)
    ends = [[names[pair[side]] for pair in pairs] for side in (0, 1)]
    called = draw.choice((TWO_KINDS if shape == "two sides" else ONE_KIND).split()).split(",")
    weights, others = [1] * count, []
    if draw.random() < 0.6:
        weights = weights_of(draw, count)
        others.append((draw.choice(WEIGHTS.split()), weights))
    if draw.random() < 0.4:
        others.append((draw.choice(TIMES.split()), times_of(draw, count)))
    if draw.random() < 0.4:
        others.append((draw.choice(CATEGORIES.split()), categories_of(draw, count, has_header)))
    columns, in_any_order = list(zip(called, ends, strict=True)), draw.random() < 0.5
    draw.shuffle(others)
    for each in others:
        columns.insert(draw.randint(0 if in_any_order else 2, len(columns)), each)
    if draw.random() < 0.35:
        first = draw.randrange(2)
        is_filtered = draw.random() < 0.2
        index = draw.sample(range(first, first + count * (1 + is_filtered)), count)
        columns.insert(0, (draw.choice(INDICES), sorted(index)))
    has_blanks = " " in names[0] or (has_header and not all(n.isidentifier() for n, _ in columns))
    return Export(
        [name for name, _ in columns] if has_header else None,
        [list(map(str, row)) for row in zip(*(cells for _, cells in columns), strict=True)],
        draw.choice(",,\t;" + " " * (not has_blanks)),
        list(zip(*ends, map(float, weights), strict=True)),
    )


def in_order(edges):
    return sorted((*sorted(edge[:2]), edge[2]) for edge in edges)


def outcome_of(export, command, folder, flags=()):
    """Right, misread or refused."""
    path = Path(folder) / "read.graphml"
    words = [command, "-", "-o", path, "--variant", "fast", *flags]
    if subprocess.run(words, input=export.text(), capture_output=True, text=True).returncode != 0:
        return "refused"
    edges = []
    for edge in ElementTree.parse(path).iterfind(".//{*}edge"):
        weight = edge.findtext("{*}data[@key='weight']", "1")
        edges.append((edge.get("source"), edge.get("target"), float(weight)))
    return "right" if in_order(edges) == in_order(export.edges) else "misread"


def outcomes_of(command, count=2500, first_seed=0):
    with tempfile.TemporaryDirectory() as folder:
        seeds = range(first_seed, first_seed + count)
        return collections.Counter(outcome_of(export_of(seed), command, folder) for seed in seeds)


if __name__ == "__main__":
    print(dict(outcomes_of(sys.argv[1], *map(int, sys.argv[2:]))))
