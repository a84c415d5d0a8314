import random
import subprocess
import sys
from collections import Counter
from itertools import combinations, compress, product
from unittest import mock

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chisquare

import nx_hcs
from nx_hcs.applications import rewiring_moves
from nx_hcs.applications.null_model import CoreWalk
from nx_hcs.running.control import Control
from nx_hcs.running.loops import Loop
from tests import processes
from tests.support import graphs, network


def samples(G, count, steps, engine, seed=0):
    """The edges of graphs along one run of the chain."""
    control = Control(engine=engine)
    walk = CoreWalk(nx_hcs.prepare(G)._adjacency, np.random.default_rng(seed), control)
    for adjacency in walk.samples(count, steps):
        yield frozenset(map(tuple, np.column_stack(adjacency.edges).tolist()))


def graph_of(n, edges):
    G = nx.empty_graph(n)
    G.add_edges_from(edges)
    return G


def whole_class(G):
    """Every graph with the core numbers of G, by trying them all."""
    pairs, cores = list(combinations(G, 2)), nx.core_number(G)
    subsets = (frozenset(compress(pairs, bits)) for bits in product((0, 1), repeat=len(pairs)))
    likely = (
        edges for edges in subsets if sum(cores.values()) / 2 <= len(edges) <= sum(cores.values())
    )
    return {edges for edges in likely if nx.core_number(graph_of(len(G), edges)) == cores}


@given(graphs(most=16), st.integers(0, 400), st.integers())
def test_core_numbers_never_change(G, steps, seed):
    H = nx_hcs.core_preserving_random_graph(G, steps=steps, seed=seed)
    assert list(H) == list(G)
    assert nx.core_number(H) == nx.core_number(G)


@given(graphs(least=4, most=12), st.integers(0, 2**32))
def test_a_change_is_kept_exactly_when_the_core_numbers_survive(G, seed):
    attempt, n = rewiring_moves.attempt, len(G)

    def edges_of(chain):
        owners = np.repeat(range(n), chain.core).tolist()
        return {frozenset(edge) for edge in zip(owners, chain.target, strict=True) if edge[1] >= 0}

    def checked(chain, dropped, added):
        before = edges_of(chain)
        old, new = ({frozenset(e) for e in edges if e[0] >= 0} for edges in (dropped, added))
        after = before - old | new
        allowed = not new & before and all(len(edge) == 2 for edge in new)
        allowed = allowed and list(nx.core_number(graph_of(n, after)).values()) == list(chain.core)
        attempt(chain, dropped, added)
        assert edges_of(chain) == (after if allowed else before)

    with mock.patch.object(rewiring_moves, "attempt", checked):
        list(samples(G, 1, 300, "python", seed))


TINY = {
    "one shell of forests": nx.path_graph(5),
    "one shell with cycles": nx.cycle_graph(5),
    "two shells": graph_of(5, [(0, 1), (1, 2), (2, 3), (3, 0), (0, 4)]),
    "a fixed clique with a tail": nx.lollipop_graph(3, 2),
    "three shells": graph_of(6, [*combinations(range(4), 2), (4, 0), (4, 1), (5, 4)]),
}


@pytest.mark.parametrize("G", TINY.values(), ids=TINY)
def test_the_whole_class_is_visited_uniformly(G):
    members = whole_class(G)
    visits = Counter(samples(G, max(1500, 15 * len(members)), 600, "numba"))
    assert set(visits) == members
    assert chisquare(list(visits.values())).pvalue > 0.001
    # Pooling by the number of edges shows a wrong acceptance ratio much more sharply.
    sizes = Counter(map(len, members))
    seen = Counter(map(len, visits.elements()))
    expected = [visits.total() * sizes[size] / len(members) for size in sizes]
    assert len(sizes) == 1 or chisquare([seen[size] for size in sizes], expected).pvalue > 0.001


@given(graphs(most=20), st.integers(0, 2**32))
def test_both_engines_take_the_same_walk(G, seed):
    assert list(samples(G, 2, 1100, "python", seed)) == list(samples(G, 2, 1100, "numba", seed))


@pytest.mark.parametrize(
    "source", [int, np.int64, random.Random, np.random.RandomState, np.random.default_rng]
)
def test_a_seed_repeats(source):
    first, again, other = (
        set(nx_hcs.core_preserving_random_graph(nx.karate_club_graph(), seed=source(seed)).edges)
        for seed in (1, 1, 2)
    )
    assert first == again != other


def test_a_generator_moves_on_between_calls():
    G, source = nx.karate_club_graph(), random.Random(1)
    first, second = (nx_hcs.core_preserving_random_graph(G, seed=source) for _ in range(2))
    assert set(first.edges) != set(second.edges)


def test_no_steps_give_the_simple_graph_back():
    G = nx.MultiGraph([("a", (1, 2)), ("a", (1, 2)), ((1, 2), 3), (3, 3)])
    H = nx_hcs.core_preserving_random_graph(G, steps=0)
    assert type(H) is nx.Graph
    assert list(H.edges) == [("a", (1, 2)), ((1, 2), 3)]


def test_a_complete_graph_needs_no_step():
    G = nx.complete_graph(300)
    assert nx_hcs.core_preserving_random_graph(G, steps=10**30).number_of_edges() == 44850


def test_the_default_forgets_a_real_graph():
    G = network("ca-GrQc")
    H = nx_hcs.core_preserving_random_graph(G, seed=1)
    assert nx.core_number(H) == nx.core_number(G)
    assert sum(H.has_edge(*edge) for edge in G.edges) < 0.14 * G.number_of_edges()


def test_a_small_graph_needs_no_numba():
    script = (
        "import sys, networkx as nx, nx_hcs;"
        "nx_hcs.core_preserving_random_graph(nx.florentine_families_graph());"
        "print('numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"


@processes.posix_only
def test_ctrl_c_stops_the_chain():
    G = nx.karate_club_graph()
    with processes.ctrl_c(lambda: processes.is_running(Loop.run)):
        nx_hcs.core_preserving_random_graph(G, steps=10**400)
    assert not processes.search_threads()
    assert nx.core_number(nx_hcs.core_preserving_random_graph(G)) == nx.core_number(G)


@pytest.mark.parametrize(
    "name, value", [("steps", -1), ("steps", 2.5), ("steps", True), ("seed", "1"), ("seed", 0.5)]
)
def test_bad_arguments_are_named(name, value):
    with pytest.raises((TypeError, ValueError), match=f"{name} must be"):
        nx_hcs.core_preserving_random_graph(nx.path_graph(3), **{name: value})
