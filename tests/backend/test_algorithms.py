"""The backend against NetworkX's own functions, which share no code with it."""

import copy
import pickle
import threading
from collections import Counter
from types import SimpleNamespace

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_hcs
from nx_hcs.backend import algorithms
from nx_hcs.backend.interface import BackendInterface
from nx_hcs.core import limits
from tests.support import graphs

pytestmark = pytest.mark.filterwarnings("ignore:(?s).*cached graph")

BY_NODE = [nx.triangles, nx.clustering, nx.average_clustering, nx.node_clique_number]


def outcome(function, *arguments, **options):
    """A call's result with its types and its order, or the type of its error."""
    try:
        result = function(*arguments, **options)
    except (AttributeError, TypeError, ZeroDivisionError, nx.NetworkXException) as error:
        return type(error)
    if function is nx.enumerate_all_cliques:
        return list(result)
    if function is nx.node_clique_number and isinstance(result, dict):
        return type(result), result  # NetworkX's order follows its sets here
    return repr(result)


def assert_agrees(function, *arguments, **options):
    expected = outcome(function, *arguments, **options)
    assert outcome(function, *arguments, **options, backend="hcs") == expected


@st.composite
def awkward_graphs(draw):
    G = draw(graphs())
    G.add_edges_from((v, v) for v in G if draw(st.booleans()))
    names = draw(st.permutations([0, "a", (1, 2), frozenset(), 10**20, "b", 7, 3.5, ("x",), 1]))
    return nx.relabel_nodes(G, dict(enumerate(names)))


@given(awkward_graphs())
def test_whole_graphs(G):
    for function in [*BY_NODE, nx.transitivity, nx.enumerate_all_cliques]:
        assert_agrees(function, G)
    assert_agrees(nx.average_clustering, G, count_zeros=False)


@given(awkward_graphs(), st.sampled_from(BY_NODE), st.data())
def test_some_nodes(G, function, data):
    some = data.draw(st.lists(st.sampled_from([*G, "absent"])))
    for nodes in (some, dict.fromkeys(some), *some[:1], 99, [[]]):
        assert_agrees(function, G, nodes)
    assert outcome(function, G, nodes=iter(some), backend="hcs") == outcome(function, G, some)


def communities(G, k, **options):
    return Counter(nx.community.k_clique_communities(G, k, **options))


@given(awkward_graphs(), st.sampled_from([2, 3, 4, 5, 2.5, 3.0, float("inf")]))
def test_clique_communities(G, k):
    assert communities(G, k, backend="hcs") == communities(G, k)
    assert communities(nx.MultiGraph(G), k, backend="hcs") == communities(G, k)


def test_clique_communities_wait_for_the_first_item():
    G = nx.path_graph(3)
    refused, found = (nx.community.k_clique_communities(G, k, backend="hcs") for k in (1, 3))
    G.add_edge(0, 2)
    assert list(found) == [{0, 1, 2}]
    with pytest.raises(nx.NetworkXError, match="k must be greater than 1"):
        next(refused)
    with pytest.raises(NotImplementedError):
        communities(G, 2, cliques=[[0, 1]], backend="hcs")


@given(graphs())
def test_multigraphs(G):
    doubled = nx.MultiGraph([*G.edges, *G.edges])
    for function in (nx.triangles, nx.node_clique_number, nx.enumerate_all_cliques):
        assert_agrees(function, doubled)


@pytest.mark.parametrize(
    ("function", "kind", "options"),
    [
        (nx.clustering, nx.Graph, {"weight": "weight"}),
        (nx.average_clustering, nx.DiGraph, {}),
        (nx.transitivity, nx.DiGraph, {}),
        (nx.transitivity, nx.MultiGraph, {}),
        (nx.triangles, nx.MultiGraph, {"nodes": 0}),
        (nx.node_clique_number, nx.Graph, {"cliques": [[0, 1]]}),
    ],
)
def test_what_it_does_not_do_is_declined(function, kind, options):
    with pytest.raises(NotImplementedError):
        function(kind(nx.karate_club_graph()), **options, backend="hcs")


def test_it_runs_by_priority_only_where_it_gains(monkeypatch):
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["hcs"])
    small, large = nx.karate_club_graph(), nx.circulant_graph(6000, [1, 2])
    assert nx.triangles(small)[0] == 18 and nx.triangles(large, [0, 1]) == {0: 3, 1: 3}
    assert not small.__networkx_cache__ and not large.__networkx_cache__
    assert nx.transitivity(large) == 0.5
    assert "hcs" in large.__networkx_cache__["backends"]


def test_conversion_is_cached(monkeypatch):
    G = nx.complete_graph(4)
    nx.triangles(G, backend="hcs")
    monkeypatch.delattr(BackendInterface, "convert_from_nx")
    assert nx.clustering(G, 0, backend="hcs") == 1


def test_no_result_is_stale():
    G = nx.complete_graph(4)
    targets = [G, G.subgraph([0, 1, 2]), G.copy(as_view=True)]

    def check():
        for target in targets:
            assert_agrees(nx.triangles, target)

    check()
    G.remove_edge(0, 1)
    G.add_edge(0, 4)
    check()
    with pytest.raises(nx.NetworkXError):
        G.add_edges_from([(0, 1), (5,)])
    check()


@pytest.mark.parametrize("function", [nx.find_cliques, nx.enumerate_all_cliques])
def test_a_generator_reads_the_graph_at_its_first_item(function):
    G = nx.karate_club_graph()
    ours, theirs = function(G, backend="hcs"), function(G)
    G.remove_edge(0, 1)
    G.add_edge(0, 9)
    first = [next(ours)], [next(theirs)]
    G.clear()
    assert sorted(map(sorted, [*first[0], *ours])) == sorted(map(sorted, [*first[1], *theirs]))


@pytest.mark.parametrize("name", limits.DEFAULTS)
def test_no_limit_fails_a_call(monkeypatch, name):
    monkeypatch.setenv(name, "1")
    G = nx.karate_club_graph()
    for function in [*BY_NODE, nx.transitivity, nx.enumerate_all_cliques]:
        assert_agrees(function, G)
    for function in BY_NODE:
        assert outcome(function, G, iter([0, 33]), backend="hcs") == outcome(function, G, [0, 33])
    assert len(list(nx.find_cliques(G, backend="hcs"))) == 36
    large = nx.windmill_graph(200, 4)  # its triangles fill several batches
    assert communities(large, 3, backend="hcs") == communities(large, 3)


def test_generators_need_no_stack_that_windows_refuses(monkeypatch):
    monkeypatch.setattr(algorithms, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(algorithms, "_WINDOWS_DEGENERACY", 2)
    G = nx.circulant_graph(6000, [1, 2])
    next(nx_hcs.find_cliques(G, engine="numba"))  # so that "auto" would take the kernel
    monkeypatch.delattr(threading, "stack_size")
    assert len(list(nx.find_cliques(G, backend="hcs"))) == 6000
    assert_agrees(nx.enumerate_all_cliques, G)


@pytest.mark.parametrize("every_node", [False, True])
def test_one_large_clique_does_not_multiply_the_counts(monkeypatch, every_node):
    G = nx.lollipop_graph(40, 3000)
    nodes, expected = list(G) if every_node else None, nx.node_clique_number(G)
    monkeypatch.setenv("NX_HCS_MAX_RESULT_ENTRIES", str(2 * len(G)))
    converted = BackendInterface.convert_from_nx(G)
    assert algorithms.node_clique_number(converted, nodes) == expected  # with no help from NetworkX


def test_clique_numbers_where_the_maximal_cliques_are_too_many_to_list():
    G = nx.disjoint_union(nx.turan_graph(80, 40), nx.path_graph(2))  # there are 2**40
    expected = dict.fromkeys(range(80), 40) | {80: 2, 81: 2}
    assert nx.node_clique_number(G, backend="hcs") == expected


def test_copies_of_the_graph_do_not_need_the_package():
    G = nx.complete_graph(4)
    nx.triangles(G, backend="hcs")
    assert b"nx_hcs" not in pickle.dumps(G)
    for twin in (pickle.loads(pickle.dumps(G)), copy.deepcopy(G)):
        assert nx.triangles(twin, 0, backend="hcs") == 3


def test_a_graph_large_enough_to_compile_for():
    G = nx.powerlaw_cluster_graph(2600, 4, 0.7, seed=1)
    for function in [*BY_NODE, nx.transitivity, nx.enumerate_all_cliques]:
        assert_agrees(function, G)
    for function in BY_NODE:
        assert_agrees(function, G, [2000, 5])


@pytest.mark.parametrize(
    "nodes", [None, [], [0], [0, 1], [0, 0], [0, 1, 0], [0, 33], [99], [0, 99]]
)
def test_find_cliques(nodes):
    def found(backend):
        try:
            return sorted(
                map(sorted, nx.find_cliques(nx.karate_club_graph(), nodes, backend=backend))
            )
        except (ValueError, KeyError):
            return "refused"

    assert found("hcs") == found("networkx")
