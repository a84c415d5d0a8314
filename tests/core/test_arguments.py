"""Arguments as users pass them, and the errors for those that make no sense."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import nx_hcs
from tests import oracle
from tests.support import KINDS, count

G = nx.gnp_random_graph(8, 0.7, seed=2)
WRONG = {
    "s": [-1, 1.0, True, "1", None, [1], np.float64(1), np.True_],
    "q": [0, -3, 2.5, 3.0, True, np.True_, "5", b"5", [0], [2.5], [True], ["5"], [[3]], [None]],
    "per": ["nodes", "", 1, ["node"], np.array(["node", "edge"])],
    "connected": ["no", None, 2, np.array([True, False])],
    "method": ["listing", None],
    "engine": ["c", None],
    "n_jobs": [0, -2, 1.5, True, np.True_, "2"],
    "progress": ["yes", 2],
    "timeout": [-1, float("nan"), "5", True, 1j],
}


@pytest.mark.parametrize(("name", "value"), [(n, v) for n in WRONG for v in WRONG[n]], ids=repr)
@pytest.mark.parametrize("graph", [G, nx.Graph()], ids=["graph", "empty"])
def test_an_error_names_the_argument_and_what_it_takes(graph, name, value):
    for kind in KINDS[name == "s" :]:
        with pytest.raises((TypeError, ValueError), match=rf"\b{name} must be \w+ .*, not "):
            count(graph, kind, **{"s": 1, "q": 3, name: value})


@pytest.mark.parametrize("engine", ["python", "numba"])
@pytest.mark.parametrize("integer", [np.int8, np.uint8, np.int64, np.uint64, np.array])
def test_numpy_values_are_accepted(integer, engine):
    options = {"connected": np.True_, "progress": np.False_, "timeout": np.float32(1e6)}
    found = nx_hcs.count_plexes(
        G, integer(1), integer(5), n_jobs=integer(2), engine=np.str_(engine), **options
    )
    assert type(found) is int
    assert found == oracle.count(G, "plex", 1, 5)


@pytest.mark.parametrize(
    "q",
    [
        [5, 3, 5, 4],
        {3, 4, 5},
        range(5, 2, -1),
        np.arange(3, 6),
        iter((3, 4, 5)),
        {3: 0, 4: 0, 5: 0},
    ],
)
def test_sizes_come_back_ascending_and_once(q):
    found = nx_hcs.count_cliques(G, q)
    assert repr(found) == repr({size: oracle.count(G, "clique", 0, size) for size in (3, 4, 5)})


def test_one_size_in_a_list_gives_a_dictionary_and_none_an_empty_one():
    assert nx_hcs.count_cliques(G, [1]) == {1: 8}
    assert nx_hcs.count_cliques(G, []) == {}


@pytest.mark.parametrize("timeout", [10**400, float("inf"), Fraction(10**6)], ids=type)
def test_a_timeout_may_be_any_number(timeout):
    assert nx_hcs.count_cliques(G, 1, timeout=timeout) == 8


@pytest.mark.parametrize("nodes", [[5, 1, 5], {1, 5}, iter([1, 5]), np.array([5, 1]), (1, 5)])
def test_nodes_may_be_any_iterable(nodes):
    expected = oracle.count(G, "plex", 1, 5, "node")
    found = nx_hcs.count_plexes(G, 1, 5, per="node", nodes=nodes)
    assert repr(found) == repr({1: expected[1], 5: expected[5]})


def test_a_tuple_that_is_a_node_is_one_node():
    H = nx.Graph([(0, 1), ((0, 1), 0), ((0, 1), "ab"), ((0, 1), 1)])
    assert nx_hcs.count_cliques(H, 2, per="node", nodes=(0, 1)) == 3
    assert nx_hcs.count_cliques(H, 2, per="node", nodes=(1, 0)) == {0: 2, 1: 2}
    assert nx_hcs.count_cliques(H, [2, 3], per="node", nodes="ab") == {2: 1, 3: 0}


@pytest.mark.parametrize("engine", ["python", "numba"])
def test_no_nodes_give_empty_dictionaries(engine):
    found = nx_hcs.count_plexes(G, 1, range(1, 7), per="node", nodes=[], engine=engine)
    assert found == {q: {} for q in range(1, 7)}


@pytest.mark.parametrize("nodes", [99, [0, 99], "0", [[0]], 2.5, np.array(99)], ids=repr)
def test_an_unknown_node_raises_the_usual_error(nodes):
    with pytest.raises(nx.NetworkXError, match="not in the graph"):
        nx_hcs.count_cliques(G, 3, per="node", nodes=nodes)


def test_nodes_needs_counts_by_node():
    with pytest.raises(ValueError, match='needs per="node"'):
        nx_hcs.count_cliques(G, 3, nodes=[0])
