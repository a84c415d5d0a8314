"""Far vertices: twins and hubs."""

import random
from math import comb

import networkx as nx
import numpy as np
import pytest

from nx_hcs.compiled.driver import allocation
from nx_hcs.compiled.roots.twins import MOST_TWINS
from nx_hcs.compiled.variant import GENERAL
from nx_hcs.kinds.near_cliques import DefectiveClique
from nx_hcs.kinds.requests import Query
from tests import oracle
from tests.compiled import shapes
from tests.compiled.support import PERS, after_first_root, check, in_order, searched, smallest

pytestmark = pytest.mark.usefixtures("both_variants")

NEAR_KINDS = ["defective", "plex"]


@pytest.mark.parametrize("s", [1, 2, 3])
@pytest.mark.parametrize("kind", NEAR_KINDS)
def test_twins(kind, s, rounds):
    rng = random.Random(f"{kind} {s}")
    for _ in rounds(8):
        G, first = shapes.twins(rng), smallest(kind, s)
        check(G, kind, s, range(first, first + 2), order=rng.sample(list(G), len(G)))


@pytest.mark.parametrize("s", [1, 2])
@pytest.mark.parametrize("kind", NEAR_KINDS)
def test_hubs_are_looked_up(kind, s, rounds):
    rng = random.Random(f"{kind} {s}")
    for _ in rounds(25):
        G, q = shapes.hubs(rng), smallest(kind, s) + rng.randint(1, 2)
        # From these sizes on, a node of degree 1 is in no set.
        sets = oracle.sets(G.subgraph(range(9)).copy(), kind, s, q)
        graph = in_order(G, sorted(G, key=G.degree))
        for per in PERS:
            assert searched(graph, kind, s, [q], per) == {q: oracle.tally(G, sets, per)}


@pytest.mark.parametrize("entries", [0, 300])
@pytest.mark.parametrize("kind", NEAR_KINDS)
def test_far_classes_take_turns_in_few_slots(kind, entries, monkeypatch):
    monkeypatch.setattr(allocation, "SLOT_ENTRIES", entries)
    rng = random.Random(kind)
    for shape in (shapes.twins, shapes.plain) * 2:
        check(shape(rng), kind, 2, [6, 7], ["all", "missing_edge"])


@pytest.mark.parametrize("kind", NEAR_KINDS)
def test_edges_from_a_hub_to_far_vertices(kind):
    G = nx.gnp_random_graph(12, 0.7, seed=1)
    sets = oracle.sets(G, kind, 1, 5)
    G.add_edges_from((hub, (hub, leaf)) for hub in (3, 5, 8) for leaf in range(400))
    graph = in_order(G, list(G)[12:] + list(G)[:12])
    assert searched(graph, kind, 1, [5], "all") == {5: oracle.tally(G, sets, "all")}


def test_a_class_too_large_for_one_leader_is_split():
    leaves = 2 * MOST_TWINS + 7
    G = nx.complete_bipartite_graph(2, leaves)
    found = searched(G, "plex", 2, [5], "all")[5]
    assert found["global"] == comb(leaves, 3)
    assert set(found["node"].values()) == {comb(leaves, 3), comb(leaves - 1, 2)}
    assert set(found["edge"].values()) == {comb(leaves - 1, 2)}


def test_a_search_is_reused_only_for_the_same_root_and_size(rounds):
    rng = random.Random(0)
    for _ in rounds(10):
        G, s = nx.gnp_random_graph(20, 0.55, seed=rng.getrandbits(32)), rng.randint(2, 4)
        expected = oracle.by_size(G, "defective", s)
        for q in range(s + 2, s + 5):
            assert searched(G, "defective", s, [q]) == {q: expected[q]}


def test_far_vertices_whose_hashes_collide_are_not_merged():
    overwritten = 0
    for pairs in range(3, 13):
        matching = nx.from_edgelist((v, v + pairs) for v in range(pairs))
        G = nx.full_join(nx.union(nx.empty_graph(["root"]), matching), nx.complete_graph("abc"))
        check(G, "defective", 2, [5], order=list(G))
        work = after_first_root(G, Query(DefectiveClique(2), (5,)), GENERAL[0])
        # Each pair is one class, whose leader takes two slots unless it meets another there.
        assert np.count_nonzero(work.twins) == pairs
        overwritten += 2 * pairs - np.count_nonzero(work.twin_slots)
    assert overwritten >= 3
