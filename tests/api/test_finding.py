"""The finders against a brute-force oracle, in both engines."""

import random

import networkx as nx
import pytest

from nx_hcs.api.finding import find_sets, maximum_set
from nx_hcs.api.listing import enumerate_sets
from nx_hcs.running.control import Control
from tests import oracle
from tests.support import KINDS

ENGINES = ["python", "numba"]


def cases(kind, number, most=12):
    """Graphs with an `s`, some nodes that form a set, and all the sets that hold those."""
    rng = random.Random(kind)
    for _ in range(number):
        density = rng.choice([0.15, 0.3, 0.5, 0.7, 0.85])
        G = nx.gnp_random_graph(rng.randint(1, most), density, seed=rng.getrandbits(32))
        s = 0 if kind == "clique" else rng.choice([0, 1, 1, 2, 2, 3, 4])
        sets = [nodes for found in oracle.grown(G, kind, s, len(G)).values() for nodes in found]
        nodes = rng.choice([(), (), rng.choice([nodes for nodes in sets if len(nodes) <= 3])])
        yield rng, G, s, nodes, [found for found in sets if set(nodes) <= set(found)]


def plain(sets):
    return sorted(tuple(sorted(nodes)) for nodes in sets)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("kind", KINDS)
def test_the_maximal_sets(kind, engine):
    for rng, G, s, nodes, sets in cases(kind, 120):
        least = {"clique": 1, "defective": s + 2 if s else 1, "plex": 2 * s + 1}[kind]
        for min_size in (None, rng.randint(1, 8)):
            expected = [
                found for found in oracle.maximal(sets) if len(found) >= (min_size or least)
            ]
            found = find_sets(G, kind, s, min_size, nodes, engine)
            assert plain(found) == plain(expected), (s, min_size, nodes, G.edges)


@pytest.mark.parametrize("kind", KINDS)
def test_a_largest_set_is_the_same_for_every_engine(kind):
    for _, G, s, nodes, sets in cases(kind, 120):
        first, second = (maximum_set(G, kind, s, nodes, e, Control()) for e in ENGINES)
        assert first == second, (s, nodes, G.edges)
        assert tuple(first) in sets
        assert len(first) == max(map(len, sets)), (s, nodes, G.edges)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("kind", KINDS)
def test_every_set_of_several_sizes(kind, engine):
    for rng, G, s, nodes, sets in cases(kind, 80):
        sizes, connected = rng.sample(range(1, 10), 3), rng.random() < 0.3
        expected = [
            found
            for found in sets
            if len(found) in sizes and (not connected or nx.is_connected(G.subgraph(found)))
        ]
        found = list(enumerate_sets(G, kind, s, sizes, connected, nodes, engine))
        assert plain(found) == plain(expected), (s, sizes, nodes, G.edges)
        assert found == sorted(found, key=len)
