from math import comb

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nx_hcs.core.graph import Adjacency
from nx_hcs.core.results import TALLIES
from nx_hcs.formulas.small import local
from nx_hcs.formulas.small.scans import Motifs
from nx_hcs.kinds.requests import Query
from nx_hcs.running.control import Control
from tests import oracle
from tests.formulas.support import ENGINES, adjacency, assert_counts
from tests.support import count, graphs, kind_of, network


def by_formula(graph, engine, query):
    return local.count(Motifs(graph, Control(engine=engine)), query, query.sizes[0])


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("kind", ["defective", "plex"])
@pytest.mark.parametrize("q", [3, 4])
@given(G=graphs(least=4), s=st.integers(0, 6), connected=st.booleans())
def test_matches_the_oracle(engine, kind, q, G, s, connected):
    found = oracle.sets(G, kind, s, q, connected)
    for per in (None, "node", "all"):
        query = Query(kind_of(kind, s), (q,), TALLIES[per], connected=connected)
        assert_counts(G, by_formula(adjacency(G), engine, query), found, per)


@pytest.mark.parametrize(
    ("engine", "n"), [("python", 66), *(("numba", n) for n in (64, 65, 66, 128, 129, 130))]
)
def test_rows_at_the_word_boundaries(engine, n):
    graph = adjacency(nx.complete_graph(n))
    assert by_formula(graph, engine, Query(kind_of("plex", 1), (4,))).total == comb(n, 4)
    edges = by_formula(graph, engine, Query(kind_of("plex", 1), (4,), "edge")).edges
    assert set(edges.tolist()) == {comb(n - 2, 2)}


def test_wide_rows_with_gaps():
    G = nx.gnp_random_graph(110, 0.75, seed=1)
    A = nx.to_numpy_array(G, dtype=int)
    expected = [(common := A[u] * A[v]) @ A @ common // 2 for u, v in G.edges]
    query = Query(kind_of("clique", 0), (4,), "edge")
    assert by_formula(adjacency(G), "numba", query).edges.tolist() == expected
    assert (
        by_formula(adjacency(G), "numba", Query(kind_of("clique", 0), (4,))).total
        == sum(expected) // 6
    )


def test_a_large_star(searched):
    G = nx.star_graph(70_000)
    assert count(G, "defective", 1, [3, 4]) == {3: 2449965000, 4: 0}
    assert set(count(G, "plex", 1, 3, per="edge").values()) == {69_999}
    assert not searched


def test_three_hubs(searched):
    n = 5000
    G = nx.complete_bipartite_graph(3, n)
    assert count(G, "defective", 1, [3, 4]) == {3: 3 * comb(n, 2) + 3 * n, 4: 0}
    cycles = count(G, "plex", 1, 4, per="all")
    assert cycles["global"] == 3 * comb(n, 2)
    assert (cycles["node"][0], cycles["node"][3]) == (2 * comb(n, 2), 3 * (n - 1))
    assert set(cycles["edge"].values()) == {2 * (n - 1)}
    assert not searched


def test_node_counts_that_pass_64_bits_on_the_way():
    n = 2_200_000
    star = Adjacency.from_edges(n + 1, np.zeros(n, int), np.arange(1, n + 1))
    counts = by_formula(star, "numba", Query(kind_of("defective", 3), (4,), "node"))
    assert 6 * comb(n, 3) > 2**63
    assert (counts.total, *counts.nodes[:2]) == (comb(n, 3), comb(n, 3), comb(n - 1, 2))


@pytest.mark.parametrize(
    ("name", "triangles", "size_three", "defective", "plexes"),
    [
        ("ca-GrQc", 48260, 133347, 395014, 396129),
        ("email-Eu-core", 105461, 972294, 2893970, 3800373),
    ],
)
def test_real_networks(searched, name, triangles, size_three, defective, plexes):
    G = network(name)
    assert count(G, "clique", 0, 3, engine="numba") == triangles
    assert count(G, "clique", 0, 3, per="node", engine="numba") == nx.triangles(G)
    assert count(G, "defective", 1, [3, 4], engine="numba") == {3: size_three, 4: defective}
    assert count(G, "plex", 1, 4, per="all", engine="numba")["global"] == plexes
    assert not searched
