"""The search among near vertices: bounds, pivots, parts, leaves and truth tables."""

import random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_hcs
from tests import oracle
from tests.compiled import shapes
from tests.compiled.support import check, in_order, random_query, searched, smallest
from tests.support import KINDS, count, graphs

pytestmark = pytest.mark.usefixtures("both_variants")


@pytest.mark.parametrize("method", ["pivot", "list"])
@pytest.mark.parametrize("kind", KINDS)
@given(graphs(most=11), st.integers(0, 4), st.integers(1, 9))
def test_the_public_counters_match_brute_force(kind, method, G, s, q):
    sets = oracle.sets(G, kind, s, q)
    for per in (None, "node", "edge", "missing_edge", "all"):
        found = count(G, kind, s, q, per=per, method=method, engine="numba")
        assert found == oracle.tally(G, sets, per)


@pytest.mark.parametrize("shape", shapes.SHAPES)
@pytest.mark.parametrize("kind", KINDS)
def test_every_tally_on_graphs_built_for_the_shortcuts(kind, shape, rounds):
    rng = random.Random(f"{kind} {shape.__name__}")
    for _ in rounds(12):
        G, (s, sizes) = (
            shape(rng),
            random_query(rng, kind, most_s=4 if shape is shapes.plain else 2),
        )
        # An order by falling degree gives the roots many more candidates than the usual one.
        order = rng.choice([None, sorted(G, key=G.degree, reverse=True)])
        check(G, kind, s, sizes, order=order, method=rng.choice(["pivot"] * 5 + ["list"]))


@pytest.mark.parametrize("shape", [shapes.medium, shapes.planted, shapes.joined])
@pytest.mark.parametrize("kind", KINDS)
def test_the_bounds_keep_the_largest_sets(kind, shape, rounds):
    rng = random.Random(f"largest {kind} {shape.__name__}")
    for _ in rounds(6):
        G, s = shape(rng), 0 if kind == "clique" else rng.randint(1, 2)
        graph, sets = nx_hcs.prepare(G), oracle.grown(G, kind, s, len(G) + 1)
        for q in range(smallest(kind, s), len(G) + 2):
            assert searched(graph, kind, s, [q]) == {q: len(sets[q])}


@pytest.mark.parametrize("kind", KINDS)
def test_crowded_graphs_at_every_size(kind, rounds):
    rng = random.Random(kind)
    for _ in rounds(40):
        G, s = shapes.crowded(rng), 0 if kind == "clique" else rng.randint(1, 5)
        graph, expected = in_order(G, rng.sample(list(G), len(G))), oracle.by_size(G, kind, s)
        sizes = range(smallest(kind, s), len(G) + 1)
        for asked in (sizes, *([q] for q in sizes)):
            assert searched(graph, kind, s, asked) == {q: expected[q] for q in asked}


@pytest.mark.parametrize("kind, s", [("defective", 3), ("defective", 5), ("plex", 3)])
def test_large_s_among_many_candidates(kind, s):
    rng = random.Random(s)
    for density in (0.5, 0.65):
        G = nx.gnp_random_graph(17, density, seed=rng.getrandbits(32))
        first = smallest(kind, s)
        check(G, kind, s, range(first, first + 2), order=sorted(G, key=G.degree, reverse=True))


def test_more_slack_than_a_truth_table_has_candidates():
    G = nx.complement(nx.disjoint_union(nx.star_graph(12), nx.complete_graph(12)))
    expected = {q: oracle.count(G, "plex", 10, q) for q in (22, 23)}
    assert searched(G, "plex", 10, [22, 23]) == expected
    assert all(expected.values())


@pytest.mark.parametrize("kind, s", [("clique", 0), ("defective", 3), ("plex", 2)])
def test_parts_with_no_edge(kind, s):
    G = nx.complete_multipartite_graph(1, 13, 12)
    check(G, kind, s, range(smallest(kind, s), 7), order=list(G))


@pytest.mark.parametrize("kind", ["defective", "plex"])
def test_a_matching_is_not_a_part_with_no_edge(kind):
    matching = nx.from_edgelist((v, v + 1) for v in range(0, 12, 2))
    G = nx.full_join(nx.complete_graph("abcde"), matching)
    assert searched(in_order(G, list(G)), kind, 2, [7]) == {7: oracle.by_size(G, kind, 2)[7]}


@pytest.mark.parametrize("kind", KINDS)
def test_parts_whose_vertices_are_unlike(kind):
    """Many and dense enough for the search to look for parts, which here are paths and stars."""
    parts = [nx.path_graph(4), nx.star_graph(3)] * 2 + [nx.path_graph(3)]
    G = nx.full_join(nx.empty_graph(["root"]), nx.complement(nx.disjoint_union_all(parts)))
    check(G, kind, int(kind != "clique"), [5, 6], order=list(G))


def test_an_open_member_of_a_plex_ties_two_parts_together():
    near = nx.complete_multipartite_graph(4, 4, 4, 4, 4)
    G = nx.full_join(nx.empty_graph(["root", "far"]), near)
    G.remove_edges_from([("far", 0), ("far", 16)])
    assert searched(in_order(G, list(G)), "plex", 2, [8]) == {8: oracle.by_size(G, "plex", 2)[8]}


@pytest.mark.parametrize("kind", ["defective", "plex"])
def test_sizes_below_the_threshold_take_the_whole_graph(kind, rounds):
    rng = random.Random(kind)
    for _ in rounds(12):
        G, s = nx.gnp_random_graph(14, rng.random(), seed=rng.getrandbits(32)), rng.randint(2, 7)
        check(G, kind, s, range(1, min(smallest(kind, s), 8)))


def test_a_whole_graph_wider_than_its_degeneracy():
    check(nx.gnp_random_graph(70, 0.1, seed=1), "plex", 2, [3, 4], n_jobs=2)


@pytest.mark.parametrize("kind", ["defective", "plex"])
def test_more_slack_than_a_byte_holds(kind):
    G = nx.complete_graph(100)
    G.remove_edges_from((v, v + 1) for v in range(0, 100, 2))
    for s in (180, 260):
        assert searched(G, kind, s, [99, 100]) == {99: 100, 100: 1}
