import subprocess
import sys
import threading
import tracemalloc
from collections import deque
from itertools import islice

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_hcs
from nx_hcs.verbs.sets import enumerate_sets
from tests import oracle
from tests.support import KINDS, graphs, network


def listed(G, kind, s, q, **options):
    if kind == "clique":
        return nx_hcs.enumerate_cliques(G, q)
    lister = nx_hcs.enumerate_plexes if kind == "plex" else nx_hcs.enumerate_defective_cliques
    return lister(G, s, q, **options)


def assert_lists_the_sets(G, kind, s, q, connected=False, given_as=lambda G: G):
    found = list(listed(given_as(G), kind, s, q, connected=connected))
    expected = oracle.sets(G, kind, s, q, connected)
    assert all(type(nodes) is list and len(nodes) == q for nodes in found)
    assert len(found) == len(expected)
    assert set(map(frozenset, found)) == set(map(frozenset, expected))


@pytest.mark.parametrize("kind", KINDS)
@given(graphs(), st.sampled_from([0, 1, 2, 3, 6, 10**9]), st.booleans())
def test_each_set_comes_once(kind, G, s, connected):
    for q in range(1, len(G) + 2):
        assert_lists_the_sets(G, kind, s, q, connected)


def test_large_cliques():
    assert_lists_the_sets(nx.complete_multipartite_graph(2, 2, 2, *[1] * 7), "clique", 0, 9)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("given_as", [nx.freeze, nx_hcs.prepare, lambda G: G.subgraph(G)])
def test_any_labels_loops_and_parallel_edges(kind, given_as):
    labels = ["a", (1, 2), 10**30, frozenset({3}), 1, -1.5, ()]
    G = nx.MultiGraph(nx.relabel_nodes(nx_hcs.example_graph(), dict(enumerate(labels))))
    G.add_edges_from([("a", "a"), ("a", (1, 2))])
    assert_lists_the_sets(G, kind, np.int8(1), np.int64(4), given_as=given_as)


@pytest.mark.parametrize("kind", KINDS)
def test_a_size_past_the_graph_lists_nothing(kind):
    assert list(listed(nx.complete_graph(4), kind, 1, 10**18)) == []


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("q", [0, 2.5, True, "5", None, [0]])
def test_a_bad_size_is_refused_at_the_call(kind, q):
    with pytest.raises((TypeError, ValueError), match="q must be an integer"):
        listed(nx.complete_graph(4), kind, 1, q)


def test_other_bad_arguments_are_refused_at_the_call():
    with pytest.raises(ValueError, match="s must be"):
        nx_hcs.enumerate_plexes(nx.Graph(), -1, 3)
    with pytest.raises(TypeError, match="connected must be"):
        nx_hcs.enumerate_defective_cliques(nx.Graph(), 1, 3, connected="yes")
    with pytest.raises(nx.NetworkXNotImplemented, match="to_undirected"):
        nx_hcs.enumerate_cliques(nx.DiGraph(), 3)


@pytest.mark.parametrize("kind", KINDS)
def test_changes_to_the_graph_or_to_a_set_do_not_reach_the_generator(kind):
    G = nx.complete_graph(5)
    sets = listed(G, kind, 1, 3)
    G.clear()
    next(sets).clear()
    assert [len(nodes) for nodes in sets] == [3] * 9


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("q", [6, 40])
@pytest.mark.parametrize(
    ("engine", "taken", "most"), [("python", 20_000, 1e6), ("numba", 200_000, 3e6)]
)
def test_endless_sets_stream_in_flat_memory_with_no_thread(kind, q, engine, taken, most):
    threads = threading.active_count()
    sets = enumerate_sets(nx.complete_graph(80), kind, 1, q, engine=engine)
    assert len(next(sets)) == q
    tracemalloc.start()
    try:
        deque(islice(sets, taken), maxlen=0)
        assert tracemalloc.get_traced_memory()[1] < most
    finally:
        tracemalloc.stop()
    assert threading.active_count() == threads


def test_a_real_graph():
    G = network("ca-GrQc")
    assert sum(1 for _ in nx_hcs.enumerate_cliques(G, 4)) == 329297
    assert sum(1 for _ in nx_hcs.enumerate_plexes(G, 1, 4)) == 396129


def test_small_graphs_never_import_numba():
    script = """if True:
        import sys, networkx as nx, nx_hcs
        G = nx_hcs.example_graph()
        list(nx_hcs.enumerate_plexes(G, 1, 4)), nx_hcs.count_hereditary(G, nx.is_forest, 3)
        nx_hcs.recursion_tree(G, "plex", 1, 4), nx_hcs.search_statistics(G, "plex", 1, 4)
        assert "numba" not in sys.modules
    """
    subprocess.run([sys.executable, "-c", script], check=True)
