"""What holds for every application: awkward graphs, and the counting keywords."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import networkx as nx
import numpy as np
import pytest

import nx_hcs
from nx_hcs import verbs

# Each returns something that can be compared, with nodes given as their positions.
COUNTING = {
    "motif_graph": lambda G, **options: numbered(nx_hcs.motif_graph(G, **options)),
    "motif_conductance": lambda G, **options: nx_hcs.motif_conductance(G, list(G)[:4], **options),
    "motif_communities": lambda G, **options: [
        sorted(map(list(G).index, nodes))
        for nodes in nx_hcs.motif_communities(G, min(2, len(G)), seed=1, **options)
    ],
    "graph_profile": lambda G, **options: repr(nx_hcs.graph_profile(G, **options)),
    "predict_links": lambda G, **options: [
        (list(G).index(u), list(G).index(v), n) for u, v, n in nx_hcs.predict_links(G, **options)
    ],
}
RANDOM = {
    "core_preserving_random_graph": lambda G: numbered(
        nx_hcs.core_preserving_random_graph(G, seed=1)
    ),
    "subgraph_ratio_profile": partial(nx_hcs.subgraph_ratio_profile, samples=2, seed=1),
}
every = pytest.mark.parametrize("call", (COUNTING | RANDOM).values(), ids=COUNTING | RANDOM)
counted = pytest.mark.parametrize("call", COUNTING.values(), ids=COUNTING)

EDGES = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (3, 4), (4, 5), (4, 6), (5, 6), (5, 7), (6, 7)]
LABELS = ["a", (0, 1), 2**70, frozenset({1}), 0, ("a", 0), 1.5, 1]


def numbered(H):
    return sorted(nx.convert_node_labels_to_integers(H).edges(data="weight"))


class Subclass(nx.Graph):
    def __init__(self, edges):
        super().__init__(edges)


def variants():
    plain = nx.Graph(EDGES)
    larger = nx.Graph([*EDGES, (7, 8), (0, 7)])
    yield nx.Graph([*EDGES, (3, 3)])
    yield nx.MultiGraph([*EDGES, (0, 1), (5, 5)])
    yield nx.relabel_nodes(plain, dict(enumerate(LABELS)))
    yield nx.freeze(plain.copy())
    yield nx.restricted_view(larger.subgraph(range(8)), [], [(0, 7)])
    yield nx.Graph([(u, v, {"weight": "heavy"}) for u, v in EDGES])
    yield Subclass(EDGES)
    yield nx_hcs.prepare(plain)


@every
def test_awkward_graphs_give_the_plain_result_and_stay_unchanged(call):
    expected = call(nx.Graph(EDGES))
    for G in variants():
        assert call(G) == expected
    G, untouched = nx.Graph(EDGES), nx.Graph(EDGES)
    call(G)
    assert nx.utils.graphs_equal(G, untouched)
    assert b"nx_hcs" not in pickle.dumps(G)


@every
def test_a_view_follows_its_parent(call):
    parent = nx.Graph([*EDGES, (7, 8)])
    view = parent.subgraph(range(8))
    before = call(view)
    parent.add_edges_from([(0, 3), (0, 4), (1, 4), (2, 4)])
    assert call(view) == call(view.copy()) != before


@every
def test_directed_graphs_are_refused(call):
    with pytest.raises(nx.NetworkXNotImplemented, match=r"G.to_undirected\(\)"):
        call(nx.DiGraph(EDGES))


@pytest.mark.parametrize("n", [0, 1, 5])
def test_graphs_without_edges(n):
    G = nx.empty_graph(n)
    assert nx.utils.graphs_equal(nx_hcs.motif_graph(G), G)
    assert nx.utils.graphs_equal(nx_hcs.core_preserving_random_graph(G), G)
    assert nx_hcs.motif_conductance(G, list(G)[:1]) == np.inf
    assert nx_hcs.motif_communities(G, n) == [{v} for v in G]
    assert np.isnan(list(nx_hcs.graph_profile(G).values())).all()
    assert list(nx_hcs.subgraph_ratio_profile(G).values()) == [0] * 6
    assert list(nx_hcs.predict_links(G)) == []


@counted
def test_counting_keywords_reach_every_count(call, monkeypatch):
    G, counts, seen = nx.Graph(EDGES), verbs.count.counts, []
    expected = call(G)

    def spy(adjacency, query, control):
        seen.append((query.method, query.connected, control))
        return counts(adjacency, query, control)

    monkeypatch.setattr(verbs.count, "counts", spy)
    with ThreadPoolExecutor(1) as executor:
        options = {"engine": "python", "method": "list", "connected": True, "n_jobs": 1}
        options |= {"executor": executor, "progress": False}
        assert call(G, s=np.int8(1), timeout=600, **options) == expected
    [(method, connected, control)] = set(seen)
    assert (method, connected, control.engine, control.threads) == ("list", True, "python", 1)
    assert (control.executor, control.timeout) == (executor, 600)


@counted
def test_a_timeout_stops_a_hopeless_count(call):
    G = nx.gnp_random_graph(200, 0.8, seed=1)
    with pytest.raises(TimeoutError, match=r"timeout=0\.05 "):
        call(G, kind="plex", s=2, q=15, engine="python", timeout=0.05)


@counted
@pytest.mark.parametrize(
    "name, value",
    [
        *[("q", q) for q in (0, 2.5, True, "5")],
        ("s", -1),
        ("kind", "cliques"),
        ("engine", "fast"),
        ("timeout", -1),
    ],
)
def test_bad_arguments_are_named(call, name, value):
    with pytest.raises((TypeError, ValueError), match=f"^{name} must be"):
        call(nx.Graph(EDGES), **{name: value})


@pytest.mark.parametrize("function", COUNTING)
@pytest.mark.parametrize("name", ["per", "nodes", "njobs"])
def test_other_keywords_are_refused(function, name):
    if (function, name) == ("predict_links", "nodes"):
        name = "node"
    with pytest.raises(TypeError, match=rf"{function}\(\) does not take {name}=.*n_jobs"):
        COUNTING[function](nx.Graph(EDGES), **{name: None})
