"""Each rule of the three kinds on its own, against every subset."""

from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_hcs
from nx_hcs.core.neighbours import Graph
from tests import oracle
from tests.support import KINDS, graphs, kind_of

pytestmark = pytest.mark.parametrize("kind", KINDS)


def subsets(nodes):
    return (part for size in range(len(nodes) + 1) for part in combinations(nodes, size))


@st.composite
def states(draw, kind):
    """A graph, an `s`, some members that qualify, and all their candidates."""
    G, s, members = draw(graphs(least=4, most=9)), draw(st.integers(1, 3)), ()
    for v in draw(st.lists(st.sampled_from(list(G)), min_size=1, max_size=4, unique=True)):
        if oracle.qualifies(G, (*members, v), kind, s):
            members += (v,)
    fit = [v for v in G if v not in members and oracle.qualifies(G, (*members, v), kind, s)]
    return G, s, members, frozenset(fit)


def setup_for(G, kind, s):
    return kind_of(kind, s), Graph(nx_hcs.prepare(G)._adjacency)


@given(graphs(least=1, most=6), st.integers(0, 3))
def test_holds_is_the_definition(kind, G, s):
    assert kind_of(kind, s).holds(G) == oracle.qualifies(G, list(G), kind, s)


@given(st.data())
def test_compatible_keeps_exactly_the_nodes_that_fit(kind, data):
    G, s, members, candidates = data.draw(states(kind))
    rules, graph = setup_for(G, kind, s)
    left = frozenset(G)
    for size, member in enumerate(members, 1):
        left = rules.compatible(graph, members[:size], left - {member})
    assert left == candidates


@given(st.data())
def test_no_set_exceeds_the_size_bound(kind, data):
    G, s, members, candidates = data.draw(states(kind))
    rules, graph = setup_for(G, kind, s)
    sets = (members + part for part in subsets(candidates))
    largest = max(len(nodes) for nodes in sets if oracle.qualifies(G, nodes, kind, s))
    assert largest <= rules.size_bound(graph, members, candidates) <= len(members) + len(candidates)


@given(st.data())
def test_pivots_join_any_set_whose_budget_pays_for_them(kind, data):
    G, s, members, candidates = data.draw(states(kind).filter(lambda state: state[3]))
    rules, graph = setup_for(G, kind, s)
    pivots, kept = rules.pivot_rule(graph, members, candidates)
    assert all(G.has_edge(u, v) for u, v in combinations(pivots, 2))
    for nodes in (members + part for part in subsets(kept)):
        if oracle.qualifies(G, nodes, kind, s):
            costs, budget = rules.costs(graph, nodes, tuple(pivots))
            for taken in subsets(pivots):
                paid = sum(costs[v] for v in taken) <= budget
                assert oracle.qualifies(G, nodes + taken, kind, s) == paid


@given(graphs(most=8), st.integers(0, 2), st.integers(2, 6))
def test_sets_keep_the_hop_limit_and_share_neighbours(kind, G, s, q):
    rules = kind_of(kind, s)
    for nodes in oracle.sets(G, kind, s, q):
        for u, v in combinations(nodes, 2):
            shared = len(set(G[u]) & set(G[v]) & set(nodes))
            assert shared >= rules.shared_neighbours(q)[not G.has_edge(u, v)]
            if rules.hop_limit(q) is not None:
                assert G.has_edge(u, v) or (shared and rules.hop_limit(q) == 2)
