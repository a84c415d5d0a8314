"""Random graphs, in every format and dress, come back the same or with a message."""

import bz2
import gzip
import json
import random
from itertools import combinations

import networkx as nx
import pytest

from tests.io.support import BANNER, assert_graph, outcome, zipped


def table(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def numbered(G):
    return list(nx.convert_node_labels_to_integers(G, 1).edges)


def square(G, diagonal=0):
    return [[diagonal if u == v else int(v in G[u]) for v in G] for u in G]


def named_square(G, diagonal=0):
    return [["", *G], *([u, *row] for u, row in zip(G, square(G, diagonal), strict=True))]


def with_totals(G):
    top, *rows = named_square(G)
    rows = [[*row, sum(row[1:])] for row in rows]
    sums = [sum(column) for column in list(zip(*rows, strict=True))[1:]]
    return [[*top, "Total"], *rows, ["Total", *sums]]


def dl(G, layout, rows):
    return f"dl n={len(G)} format={layout}\nlabels:\n{','.join(map(str, G))}\ndata:\n{table(rows)}"


# Each of these keeps the labels, and is read without a word.
LABELLED = {
    "dl matrix": lambda G: dl(G, "fullmatrix", square(G)),
    "dl half": lambda G: dl(G, "lowerhalf", (row[: k + 1] for k, row in enumerate(square(G)))),
    "dl edges": lambda G: dl(G, "edgelist1", numbered(G)),
    "sif": lambda G: table([v, "pp", *G[v]] if G[v] else [v] for v in G),
    "adjlist": lambda G: "\n".join(nx.generate_adjlist(G)),
    "json": lambda G: json.dumps(nx.node_link_data(G, edges="edges"), indent=1),
    "gml": lambda G: "\n".join(nx.generate_gml(G)),
    "graphml": lambda G: "\n".join(nx.generate_graphml(G)),
    "gexf": lambda G: "\n".join(nx.generate_gexf(G)),
    "net": lambda G: "A title\n" + "\n".join(nx.generate_pajek(G)),
    "csv": lambda G: table(named_square(G, "NA"), ","),
    "csv totals": lambda G: table(with_totals(G), ";"),
    "csv two headers": lambda G: table([["", *["group"] * len(G)], *named_square(G)], "\t"),
}
# These number the nodes in turn, from the number given.
NUMBERED = {
    "g6": (0, lambda G: nx.to_graph6_bytes(G, header=False).decode()),
    "s6": (0, lambda G: nx.to_sparse6_bytes(G).decode()),
    "txt matrix": (0, lambda G: table(square(G), "")),
    "clq": (1, lambda G: f"p edge {len(G)} {G.size()}\n" + table(("e", *e) for e in G.edges)),
    "graph": (1, lambda G: f"{len(G)} {G.size()}\n" + table(G[v] for v in G)),
    "mtx": (
        1,
        lambda G: f"{BANNER} pattern general\n{len(G)} {len(G)} {G.size()}\n" + table(G.edges),
    ),
    "txt counts": (1, lambda G: f"{len(G)}\n{G.size()}\n" + table(G.edges)),
}
# These are not the edge list of their first two columns, or not all of their rows are.
MISLEADING = {
    "time first": lambda G: [[1000 + 20 * k, *edge] for k, edge in enumerate(G.edges)],
    "relation between": lambda G: [[u, "knows", v] for u, v in G.edges],
    "every pair": lambda G: [[u, v, int(v in G[u])] for u, v in combinations(G, 2)],
    "missing ends": lambda G: [*G.edges, *((v, "NA") for v in list(G)[:2])],
    "wrong size": lambda G: [[len(G), 3 * G.size()], *G.edges],
    "on its side": lambda G: zip(*G.edges, strict=True),
    "neighbours": lambda G: [[v, *G[v]] for v in G],
    "nodes first": lambda G: [*((v, "x") for v in G), ("source", "target"), *G.edges],
}


def random_graphs(kind):
    rng = random.Random(kind)
    for _ in range(12):
        G = nx.gnp_random_graph(rng.randint(6, 14), rng.choice([0.2, 0.5, 0.8]), rng.randrange(999))
        G.add_edges_from([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5)])
        label = rng.choice([int, lambda v: 3 * v + 11, "id{}".format, "Zoë{}".format])
        yield rng, nx.relabel_nodes(G, label)


def dressed(rng, text, kind):
    """Read `text` with any line ends, encoding and packing."""
    name = f"g.{kind.split()[0]}"
    text = text.replace("\n", rng.choice(["\n", "\r\n", "\r"]))
    data = text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))
    pack = rng.choice([bytes, gzip.compress, bz2.compress, lambda data: zipped({name: data})])
    return outcome(pack(data), name=name)


@pytest.mark.parametrize("kind", [*LABELLED, *NUMBERED])
def test_the_same_graph_comes_back(kind):
    for rng, G in random_graphs(kind):
        start, write = NUMBERED.get(kind) or (None, LABELLED[kind])
        G = G if start is None else nx.convert_node_labels_to_integers(G, start)
        found, said = dressed(rng, write(G), kind)
        assert not said
        assert_graph(found, G.edges, G)


@pytest.mark.parametrize("kind", MISLEADING)
def test_the_same_graph_comes_back_or_a_message(kind):
    for rng, G in random_graphs(kind):
        G.remove_nodes_from(list(nx.isolates(G)))
        found, said = dressed(rng, table(MISLEADING[kind](G), rng.choice(" \t,;")), "txt")
        if not said:
            assert_graph(found, G.edges)
