"""The sampler's parts: its exact expectation, its two engines, and the graph that it is given."""

from collections import defaultdict
from functools import cache
from math import comb, prod

import networkx as nx
import numpy as np
import pytest

import nx_hcs
from nx_hcs.reference import sampler
from nx_hcs.running.control import Control
from nx_hcs.sampling.climbers import EitherClimber
from nx_hcs.sampling.groups import greedy_sets, richest_group
from nx_hcs.sampling.shrinking import shrunk
from tests import oracle
from tests.support import kind_of


def loops(engine):
    return Control(progress=False, engine=engine)


def reduced(G, kind, s, q):
    return shrunk(nx_hcs.prepare(G)._adjacency, kind_of(kind, s), q, loops("python"))


def as_networkx(graph):
    return nx.Graph(zip(*(ends.tolist() for ends in graph.edges), strict=True))


def outcomes(climber, members):
    """Yield every way that one step can go: its chance, the new members, the child, its weight."""
    waiting = [[]]
    while waiting:
        choices, ranges = waiting.pop(), []

        def pick(n, choices=choices, ranges=ranges):
            if len(ranges) == len(choices):
                waiting.extend([*choices, other] for other in range(1, n))
                choices.append(0)
            ranges.append(n)
            return choices[len(ranges) - 1]

        moved = sorted(members)
        child, weight = climber.step(moved, pick)
        yield 1 / prod(ranges), frozenset(moved), frozenset(child), weight


def remembering(method):
    known = cache(lambda members: method(sorted(members)))
    return lambda members: known(frozenset(members))


def expected_mass(G, kind, s, q):
    """The expected weight of each set on the top rung, after any number of steps on each."""
    graph = nx_hcs.prepare(G)._adjacency
    climber = sampler.Climber(sampler.ladder_for(graph, kind_of(kind, s), q))
    for name in ("joiners", "parents", "is_connected"):
        setattr(climber, name, remembering(getattr(climber, name)))
    mass = {frozenset(edge): 1 for edge in G.edges}
    for _ in range(2, q):
        mixed, above = defaultdict(float), defaultdict(float)
        for members, own in mass.items():
            for chance, moved, child, weight in outcomes(climber, members):
                mixed[moved] += own * chance
                above[child] += own * chance * weight
        # So every later step has the same expectation as the first.
        assert mixed == pytest.approx(mass, rel=1e-12)
        mass = {child: total for child, total in above.items() if child}
    return mass


def sparse_plex(s):
    """A plex at the threshold, whose subsets fall apart easily, and one node more."""
    G = nx.complete_bipartite_graph(s, s + 1)
    G.add_edges_from((2 * s + 1, v) for v in range(s - 1, 2 * s))
    return G


TINY = [
    *((nx.gnp_random_graph(8, 0.7, seed=s), "plex", s, 2 * s + 2) for s in (1, 2)),
    *((sparse_plex(s), "plex", s, 2 * s + 1) for s in (1, 2, 3, 4)),
    (nx.complete_bipartite_graph(5, 6), "plex", 5, 11),
    (nx.windmill_graph(2, 5), "plex", 4, 9),
    *((nx.gnp_random_graph(8, 0.75, seed=s), "defective", s, s + 2) for s in range(1, 6)),
    (nx.lollipop_graph(5, 3), "defective", 4, 6),
    (nx.gnp_random_graph(8, 0.8, seed=1), "clique", 0, 4),
]


@pytest.mark.parametrize(("G", "kind", "s", "q"), TINY)
def test_each_set_has_an_expected_weight_of_exactly_one(G, kind, s, q):
    ones = dict.fromkeys(map(frozenset, oracle.sets(G, kind, s, q)), 1)
    assert ones and expected_mass(G, kind, s, q) == pytest.approx(ones, rel=1e-12)


def test_a_run_resamples_without_bias():
    G = nx.gnp_random_graph(13, 0.6, seed=2)
    ladder = sampler.ladder_for(reduced(G, "plex", 2, 6)[0], kind_of("plex", 2), 6)
    climb, rng = EitherClimber(ladder, loops("numba"), 0).climb, np.random.default_rng(1)
    runs = np.array([float(sampler.run(ladder, 2, rng, climb)[0]) for _ in range(1000)])
    true, error = oracle.count(G, "plex", 2, 6), runs.std() / len(runs) ** 0.5
    assert abs(runs.mean() - true) < 4 * error < 0.07 * true


def test_a_run_passes_the_range_of_a_float():
    def climb(sets, _draws):
        return sets, np.full(len(sets), 2.0**20)

    ladder = sampler.ladder_for(
        nx_hcs.prepare(nx.path_graph(4))._adjacency, kind_of("clique", 0), 102
    )
    assert sampler.run(ladder, 4, np.random.default_rng(1), climb)[0] == 3 * 2**2000


@pytest.mark.parametrize(
    ("G", "kind", "s", "q"),
    [
        (nx.gnp_random_graph(30, 0.5, seed=1), "plex", 5, 12),
        (nx.complete_bipartite_graph(7, 8), "plex", 6, 13),
        (nx.gnp_random_graph(25, 0.6, seed=1), "defective", 5, 7),
        (nx.gnp_random_graph(600, 0.2, seed=1), "clique", 0, 4),
        (nx.powerlaw_cluster_graph(1500, 5, 0.8, seed=1), "plex", 2, 6),
        (nx.gnp_random_graph(80, 0.99, seed=1), "plex", 2, 67),
    ],
)
def test_both_engines_take_the_same_steps(G, kind, s, q):
    ladder = sampler.ladder_for(reduced(G, kind, s, q)[0], kind_of(kind, s), q)
    compiled, readable = EitherClimber(ladder, loops("numba"), 0), sampler.Climber(ladder)

    def both(sets, draws):
        children, weights = readable.climb(sets, draws)
        same_children, same_weights = compiled.climb(sets, draws)
        assert weights.tolist() == same_weights.tolist()
        assert children[weights > 0].tolist() == same_children[weights > 0].tolist()
        return children, weights

    estimate, sets = sampler.run(ladder, 1 if q > 60 else 12, np.random.default_rng(1), both)
    H = as_networkx(ladder.graph)
    assert estimate and all(oracle.qualifies(H, nodes, kind, s) for nodes in sets.tolist())


@pytest.mark.parametrize(("kind", "s"), [("clique", 0), ("defective", 2), ("plex", 1), ("plex", 2)])
def test_shrinking_keeps_the_count_and_greedy_sets_qualify(kind, s):
    removed = proved = 0
    for seed in range(12):
        G, q = nx.gnp_random_graph(12, 0.4 + seed / 25, seed=seed), 5 + s
        graph, triangles = reduced(G, kind, s, q)
        H, true = as_networkx(graph), oracle.by_size(G, kind, s)[q]
        assert oracle.by_size(H, kind, s).get(q, 0) == true
        removed += len(G.edges) - graph.m
        for nodes in greedy_sets(graph, triangles, kind_of(kind, s), lambda: None):
            assert len(set(nodes)) == len(nodes) and oracle.qualifies(H, nodes.tolist(), kind, s)
            proved += comb(len(nodes), q)
    assert removed and proved


def test_a_group_is_found_although_it_has_no_large_set():
    G = nx.disjoint_union(nx.gnp_random_graph(200, 0.4, seed=1), nx.turan_graph(24, 6))
    graph, triangles = reduced(G, "clique", 0, 6)
    sets = greedy_sets(graph, triangles, kind_of("clique", 0), lambda: None)
    ladder = sampler.ladder_for(graph, kind_of("clique", 0), 6)
    group = richest_group(ladder, sets, np.random.default_rng(1), loops("numba"))
    assert (len(group.nodes), group.sets) == (24, pytest.approx(4**6))
