"""mutual, attributes and min_weight give the same graph in every format."""

import json
import random
from itertools import permutations

import networkx as nx
import pytest

import nx_hcs
from tests.io.support import BANNER, NUMBERED_FILES, NUMBERED_PAW, assert_graph, outcome, read
from tests.support import data_path

N = 7
KEY = '<key id="k" attr.name="k" attr.type="string"/>'


def lines(template, G):
    return "".join(template.format(*edge) + "\n" for edge in G.edges(data="weight"))


def named_square(G):
    rows = [["", *G], *([u, *row] for u, row in zip(G, nx.to_numpy_array(G), strict=True))]
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def square(G, gap=" "):
    return "".join(gap.join(map(str, row)) + "\n" for row in nx.to_numpy_array(G))


def banner(G):
    return f"{BANNER} real {'general' if G.is_directed() else 'symmetric'}\n{N} {N} {G.size()}\n"


def metis(G):
    rows = (" ".join(f"{v} {G[u][v]['weight']}" for v in G[u]) for u in G)
    return f"{N} {G.size()} 1\n" + "\n".join(rows) + "\n"


def by_kind(G, arc, edge):
    return arc if G.is_directed() else edge


WITH_ATTRIBUTES = {
    "gml": lambda G: "\n".join(nx.generate_gml(G)),
    "graphml": lambda G: "\n".join(nx.generate_graphml(G)),
    "gexf": lambda G: "\n".join(nx.generate_gexf(G)),
    "json": lambda G: json.dumps(nx.node_link_data(G, edges="links")),
}
WRITERS = {
    **WITH_ATTRIBUTES,
    "csv": lambda G: (
        "Source,Target,Type,Weight\n"
        + lines(f"{{}},{{}},{by_kind(G, 'Directed', 'Undirected')},{{}}", G)
    ),
    "konect": lambda G: f"% {by_kind(G, 'asym', 'sym')} posweighted\n" + lines("{} {} {}", G),
    "networkx": lambda G: "\n".join(nx.generate_edgelist(G.to_directed())),
    "matrix": lambda G: named_square(G),
    "mtx": lambda G: banner(G) + lines("{} {} {}", G),
    "dense": lambda G: (
        f"%%MatrixMarket matrix array real general\n{N} {N}\n"
        + square(G.to_directed().reverse(), "\n")
    ),
    "dimacs": lambda G: f"p sp {N} {G.size()}\n" + lines(by_kind(G, "a", "e") + " {} {} {}", G),
    "graph": metis,
    "pajek": lambda G: "\n".join(nx.generate_pajek(G)),
    "pajek matrix": lambda G: f"*Vertices {N}\n*Matrix\n{square(G)}",
    "dl": lambda G: f"dl n={N} data:\n{square(G)}",
}


@pytest.mark.parametrize(
    ("format", "kind"),
    [(f, nx.Graph) for f in WRITERS] + [(f, nx.DiGraph) for f in WRITERS if f != "graph"],
)
def test_every_format_keeps_the_same_ties(format, kind):
    rng, G = random.Random(format), kind()
    G.add_nodes_from(range(1, N + 1))
    pairs = [pair for pair in permutations(G, 2) if rng.random() < 0.6]
    G.add_weighted_edges_from((u, v, rng.choice([1, 2.5, 3, 40])) for u, v in pairs)
    text = WRITERS[format](G)
    columns = {"source": 0, "target": 1} if format in ("csv", "networkx") else {}
    for least, mutual, attributes in [(2.5, 0, 0), (None, 1, 0), (None, 0, 1), (2.5, 1, 1)]:
        arcs = {(u, v): w for u, v, w in G.to_directed().edges(data="weight") if w >= (least or 0)}
        edges = [(u, v) for u, v in arcs if (v, u) in arcs or not mutual]
        options = {"min_weight": least, "mutual": bool(mutual), "attributes": bool(attributes)}
        found = read(text, name=f"g.{format}", **options, **columns)
        assert_graph(found, edges, G)
        for u, v in edges:
            largest = max(arcs[u, v], arcs.get((v, u), 0))
            assert found[u][v]["weight"] == largest if attributes else not found[u][v]


@pytest.mark.parametrize("format", WITH_ATTRIBUTES)
def test_attributes_come_back(format):
    G = nx.Graph([("a", "b", {"score": 0.5, "kind": "kin"}), ("b", "c", {"score": 3.5})])
    G.add_node("a", age=31, town="Évry & co")
    text = WITH_ATTRIBUTES[format](G)
    found = read(text, attributes=True)
    assert found.nodes["a"].items() >= G.nodes["a"].items()
    assert found["a"]["b"].items() >= G["a"]["b"].items() and "weight" not in found["a"]["b"]
    assert not any(read(text).nodes.values())
    assert outcome(text, min_weight=1)[1].endswith("; pass weight='score'")
    assert_graph(read(text, weight="score", min_weight=1), ["bc"], "a")


@pytest.mark.parametrize(
    "text",
    [
        "*Vertices 4\n*Edges\n1 2 5\n*Arcs\n2 3 5\n3 4 5\n4 3 5\n",
        "p sp 4 4\ne 1 2 5\na 2 3 5\na 3 4 5\na 4 3 5\n",
        "Source,Target,Type,Weight\n1,2,Undirected,5\n2,3,Directed,5\n3,4,Mutual,5\n",
        '<graphml><key id="w" for="edge" attr.name="Weight" attr.type="int"><default>5</default>'
        '</key><graph edgedefault="directed"><edge source="1" target="2" directed="false"/>'
        '<edge id="e" source="2" target="3"/><node id="4"><graph><edge source="3" target="4"/>'
        '</graph></node><edge id="e" source="4" target="3"/></graph></graphml>',
        '<gexf xmlns="http://gexf.net/1.3"><graph defaultedgetype="directed"><edges>'
        '<edge source="1" target="2" type="undirected" weight="5"/><edge source="2" target="3"/>'
        '<edge source="3" target="4" type="mutual" weight="5"/></edges></graph></gexf>',
    ],
    ids=range(5),
)
def test_arcs_and_edges_in_one_file(text):
    G = read(text, mutual=True, attributes=True)
    assert_graph(G, [(1, 2), (3, 4)])
    assert [weight for _, _, weight in G.edges(data="weight")] == [5, 5]


@pytest.mark.parametrize("format", NUMBERED_FILES)
def test_attributes_change_no_edge(format):
    for text in NUMBERED_FILES[format]:
        valid = text.replace("<data>", '<data key="k">').replace("<graphml>", f"<graphml>{KEY}")
        assert_graph(read(valid, attributes=True), NUMBERED_PAW, [5])


def test_a_list_of_edges_has_no_mutual_ties():
    with pytest.warns(UserWarning, match="leave out mutual=True"):
        assert read("1 2\n2 3\n", mutual=True, doubt=True).size() == 0


@pytest.mark.parametrize(
    ("text", "data"),
    [
        (",from,to,code,n\n0,a,b,007,0\n1,b,c,7,\n", [{"code": "007", "n": 0}, {"code": "7"}]),
        ("from;to;km\na;b;0,5\nb;c;NA\n", [{"km": 0.5, "weight": 0.5}, {}]),
        ("a b 2\nb c 3\n", [{"weight": 2}, {"weight": 3}]),
        ("a b {'x': np.int64(2), 'y': 'p q'}\nb c {}\n", [{"x": 2, "y": "p q"}, {}]),
    ],
)
def test_further_columns(text, data):
    G = read(text, "edgelist+keepzeros", attributes=True)
    assert [G["a"]["b"], G["b"]["c"]] == data


def test_the_picked_column_is_the_weight():
    G = read("from,to,km,weight\na,b,2,9\n", weight="km", attributes=True)
    assert G["a"]["b"] == {"km": 2, "weight": 2}


def test_json_values_as_text_and_names_that_are_null():
    data = nx.cytoscape_data(nx.Graph([("a", "b", {"value": "2.5"})]))
    data["elements"]["nodes"][0]["data"]["name"] = None
    assert read(json.dumps(data), attributes=True)["a"]["b"]["weight"] == 2.5


def test_attributes_are_never_evaluated():
    with pytest.raises(ValueError, match=r"line 1: .*more than plain values"):
        read("a b {'x': print(1)}\n", attributes=True)


def test_pajek_places_and_partitions():
    text = '*Vertices 2\n1 "a 1 2" 0.5 0.25 box\n2 b\n*Partition sex\n*Vertices 2\n1\n2\n'
    nodes = dict(read(text, attributes=True).nodes.items())
    assert nodes == {"a 1 2": {"sex": 1, "x": 0.5, "y": 0.25}, "b": {"sex": 2}}


def test_mutual_email():
    G = nx_hcs.read_graph(data_path("email-Eu-core.txt.gz"), mutual=True)
    assert sum(nx.triangles(G).values()) == 3 * 34_185
