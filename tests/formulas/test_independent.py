"""Largest independent sets, against NetworkX's cliques of the complement."""

import random

import networkx as nx
import pytest

from nx_hcs.formulas import independent


def closed(G):
    return {v: {v, *G[v]} for v in G}


def largest_sets(G):
    sets = list(map(set, nx.find_cliques(nx.complement(G))))
    size = max(map(len, sets))
    return [found for found in sets if len(found) == size]


def random_graphs(seed):
    rng = random.Random(seed)
    for _ in range(40):
        n = rng.randrange(8, 25)
        yield nx.gnm_random_graph(n, int(n * rng.uniform(0.5, 4)), seed=rng.getrandbits(32))
    for degree in (2, 3, 4, 5):  # no rule applies at once, and the parts share one bound
        parts = (nx.random_regular_graph(degree, n, seed=seed) for n in (6, 8, 10))
        yield nx.disjoint_union_all(parts)


@pytest.mark.parametrize("seed", range(5))
def test_a_largest_set_is_found_unless_it_is_too_small(seed):
    for G in random_graphs(seed):
        sets = largest_sets(G)
        size = len(sets[0])
        for least in (0, size):
            assert independent.largest(closed(G), least, lambda: None) in sets, list(G.edges)
        assert independent.largest(closed(G), size + 1, lambda: None) is None


def test_the_crown_lies_in_every_largest_set():
    crowned = 0
    for G in random_graphs(5):
        inside, outside = independent.crown(closed(G), lambda: None)
        assert outside == {u for v in inside for u in G[v]}
        assert all(inside <= found for found in largest_sets(G))
        crowned += bool(outside)
    assert crowned > 3


@pytest.mark.parametrize(
    ("G", "size"),
    [
        (nx.cycle_graph(101), 50),
        (nx.complete_graph(30), 1),
        (nx.complete_bipartite_graph(5, 9), 9),
    ],
    ids=["folds", "domination", "crown"],
)
def test_each_rule_empties_its_graph(G, size):
    graph = closed(G)
    taken, folds = independent.reduce(graph, lambda: None)
    assert (graph, len(taken) + len(folds)) == ({}, size)
