"""From graphs and matrices to prepared graphs: once for each graph, and never stale."""

import contextlib
import copy
import gc
import pickle
import weakref

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_hcs
from nx_hcs.core import conversion
from tests import oracle, processes
from tests.support import graphs


def check(G, given=None):
    """Hold the counts, their keys and the order of those to the oracle."""
    found = nx_hcs.count_plexes(G if given is None else given, 1, 3, per="all")
    expected = oracle.count(G, "plex", 1, 3, "all")
    assert repr(found) == repr(expected)


def fail_halfway(G, u, v):
    with contextlib.suppress(nx.NetworkXError):
        G.add_edges_from([(u, v), "not an edge"])


def swap_ends(G, u, v):
    """Keep every degree."""
    if G.has_edge(0, u) and G.has_edge(1, v):
        G.remove_edges_from([(0, u), (1, v)])
        G.add_edges_from([(0, v), (1, u)])


CHANGES = [
    lambda G, u, v: G.add_edge(u, v),
    lambda G, u, v: G.remove_edges_from([(u, v)]),
    lambda G, u, v: G.add_node(u),
    lambda G, u, v: G.remove_nodes_from([u]),
    lambda G, u, v: nx.relabel_nodes(G, {u: v} if u in G else {}, copy=False),
    lambda G, u, v: G.clear_edges(),
    fail_halfway,
    swap_ends,
]
STEPS = st.lists(st.tuples(st.sampled_from(CHANGES), st.integers(0, 7), st.integers(0, 7)))


@given(graphs(most=7), st.sampled_from([nx.Graph, nx.MultiGraph]), STEPS)
def test_a_changed_graph_and_its_views_give_the_new_counts(G, graph_type, steps):
    G = graph_type(G)
    odd = nx.subgraph_view(G, filter_node=lambda v: v != 2)
    views = [G, odd, nx.restricted_view(odd, [4], []), G.subgraph([5, 3, 0]), G.copy(as_view=True)]
    for change, u, v in steps[:6]:
        for view in views:
            check(view)
        change(G, u, v)
    for view in views:
        check(view)


def test_a_swap_that_keeps_every_degree_is_noticed():
    G = nx.cycle_graph(6)
    assert nx_hcs.count_cliques(G, 3) == 0
    G.remove_edges_from([(2, 3), (5, 0)])
    G.add_edges_from([(2, 0), (5, 3)])
    assert nx_hcs.count_cliques(G, 3) == 2


def test_a_view_follows_its_filter():
    G = nx.complete_graph(4)
    view = nx.subgraph_view(G, filter_edge=lambda u, v: G[u][v].get("shown", True))
    assert nx_hcs.count_cliques(view, 3) == 4
    G[0][1]["shown"] = False
    assert nx_hcs.count_cliques(view, 3) == 2


def test_a_lopsided_view_is_refused():
    view = nx.subgraph_view(nx.complete_graph(4), filter_edge=lambda u, v: u < v)
    with pytest.raises(ValueError, match="symmetric"):
        nx_hcs.prepare(view)


@given(graphs(most=7), st.sampled_from([nx.DiGraph, nx.MultiDiGraph]))
def test_an_undirected_view_of_a_directed_graph(G, graph_type):
    directed = graph_type([*G.edges, *((v, u) for u, v in G.edges if u % 2)])
    check(directed.to_undirected(as_view=True))


def test_an_equal_label_of_another_type_is_noticed():
    G = nx.empty_graph([1])
    nx_hcs.prepare(G)
    G.clear()
    G.add_node(1.0)
    check(G)


def test_labels_that_cannot_be_compared_survive_a_change():
    G = nx.empty_graph([np.int64(0), (1, 2), "a", "b"])
    G.add_edges_from([(np.int64(0), "a"), ((1, 2), "b")])
    nx_hcs.prepare(G)
    G.clear_edges()
    G.add_edges_from([(np.int64(0), "b"), ((1, 2), "a")])
    assert list(nx_hcs.count_cliques(G, 2, per="edge")) == [(0, "b"), ((1, 2), "a")]


@pytest.mark.parametrize("alias", [float, np.int64, complex, bool])
def test_an_edge_may_name_a_node_by_an_equal_value(alias):
    G = nx.empty_graph(3)
    G.add_edges_from([(0, alias(1)), (2, alias(1)), (0, 2)])
    assert nx_hcs.count_cliques(G, 3, per="node") == {0: 1, 1: 1, 2: 1}


@pytest.mark.parametrize("label", [int, str, lambda v: 3 * v + 1])
@pytest.mark.parametrize("chunk", [1, 2, 5, 156])
def test_the_neighbours_are_converted_in_chunks(label, chunk, monkeypatch):
    monkeypatch.setattr(conversion, "_CHUNK", chunk)
    G = nx.relabel_nodes(nx.Graph(reversed(list(nx.karate_club_graph().edges))), label)
    assert nx_hcs.count_cliques(G, 3, per="node") == nx.triangles(G)


def test_an_unchanged_graph_is_converted_once():
    G = nx.karate_club_graph()
    prepared = nx_hcs.prepare(G)
    G.nodes[0]["colour"] = "red"
    assert nx_hcs.prepare(G) is prepared
    assert nx_hcs.prepare(prepared) is prepared


def test_a_prepared_graph_is_a_snapshot():
    G = nx.MultiGraph(nx.complete_graph(4))
    before, prepared = G.copy(), nx_hcs.prepare(G)
    G.remove_node(0)
    check(before, prepared)


def test_a_conversion_goes_with_its_graph():
    G = nx.path_graph(3)
    prepared = weakref.ref(nx_hcs.prepare(G))
    del G
    gc.collect()
    assert prepared() is None


def test_graphs_whose_labels_refer_to_them_do_not_pile_up(monkeypatch):
    monkeypatch.setattr(conversion, "_KEPT", 3)
    alive = weakref.WeakSet()
    for _ in range(10):
        G = nx.Graph()
        G.add_node((G, "node"))
        nx_hcs.prepare(G)
        alive.add(G)
    gc.collect()
    assert len(alive) == 3


def test_a_counted_graph_is_untouched_and_unpickles_without_the_package():
    G = nx.karate_club_graph()
    before = copy.deepcopy(G)
    nx_hcs.count_plexes(G, 1, range(1, 7), per="all")
    assert nx.utils.graphs_equal(G, before)
    assert not G.__networkx_cache__
    script = f"""
        import pickle, sys
        import networkx
        sys.modules.update({{name: None for name in ["nx_hcs", *sys.modules] if "nx_hcs" in name}})
        print(pickle.loads({pickle.dumps(G)!r}).number_of_edges())
    """
    assert processes.run(script) == "78"


@given(graphs(most=7), st.sampled_from([bool, np.uint8, int, float, complex]), st.booleans())
def test_a_dense_matrix(G, dtype, loop):
    G.add_edges_from([(0, 0)] * loop)
    A = (-3 * nx.to_numpy_array(G, dtype=int)).astype(dtype)
    check(nx.from_numpy_array(A), A)


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr"])
@pytest.mark.parametrize("flavour", ["array", "matrix"])
def test_a_sparse_matrix(form, flavour):
    sparse = pytest.importorskip("scipy.sparse")
    A = nx.to_numpy_array(nx.gnp_random_graph(7, 0.6, seed=1)) + np.eye(7)
    check(nx.from_numpy_array(A), getattr(sparse, f"{form}_{flavour}")(A))


def test_stored_zeros_and_entries_that_cancel_are_no_edges():
    sparse = pytest.importorskip("scipy.sparse")
    A = sparse.coo_array(([0, 0, 1, -1, 2, 2], ([0, 1, 0, 0, 1, 2], [1, 0, 2, 2, 2, 1])))
    assert nx_hcs.count_cliques(A, 2, per="edge") == {(1, 2): 1}
    assert A.nnz == 6


@pytest.mark.parametrize(
    ("G", "error", "message"),
    [
        (np.triu(np.ones((3, 3))), ValueError, "symmetric"),
        (np.ones((3, 2)), ValueError, "square"),
        (np.ones(3), ValueError, "square"),
        (np.array([["a"]]), TypeError, "numbers"),
        ([(0, 1)], TypeError, r"nx\.Graph\(edges\)"),
        ("edges.txt", TypeError, "read_graph"),
        (nx.Graph, TypeError, "NetworkX graph"),
        (None, TypeError, "NetworkX graph"),
    ],
)
def test_what_is_no_graph_is_refused(G, error, message):
    with pytest.raises(error, match=message):
        nx_hcs.prepare(G)


def test_a_digraph_is_told_of_both_ways_to_drop_direction():
    G = nx.DiGraph([(0, 1), (1, 0), (1, 2)])
    with pytest.raises(nx.NetworkXNotImplemented, match=r"G.to_undirected\(reciprocal=True\)"):
        nx_hcs.count_cliques(G, 2)
    assert nx_hcs.count_cliques(G.to_undirected(reciprocal=True), 2) == 1
