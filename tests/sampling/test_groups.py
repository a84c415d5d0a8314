"""The bands must single out a group of any shape, which the sampler then counts alone."""

from functools import cache

import networkx as nx
import numpy as np
import pytest

import nx_hcs
from nx_hcs.kinds.near_cliques import Plex
from nx_hcs.reference import sampler
from nx_hcs.running.control import Control
from nx_hcs.sampling.groups import band_groups, sampled
from tests import oracle

S, Q = 3, 8
SHAPES = {
    "bipartite": nx.complete_bipartite_graph(7, 7),
    "lopsided": nx.complete_bipartite_graph(4, 10),
    "crown": nx.tensor_product(nx.complete_graph(2), nx.complete_graph(8)),
    "tripartite": nx.turan_graph(12, 3),
    "blown-up cycle": nx.lexicographic_product(nx.cycle_graph(5), nx.empty_graph(3)),
    "clique": nx.complete_graph(11),
    "random": nx.gnp_random_graph(14, 0.7, seed=1),
}


@cache
def front():
    return nx.bipartite.random_graph(150, 150, 0.4, seed=1)


def counts_within(G, nodes):
    """The careful count of each band's group that lies among these nodes."""
    ladder = sampler.ladder_for(nx_hcs.prepare(G)._adjacency, Plex(S), Q)
    tools = ladder, np.random.default_rng(1), Control(progress=False, engine="numba")
    inner = [group for group in band_groups(*tools) if set(group.nodes.tolist()) <= set(nodes)]
    return [sampled(*tools, group.nodes).sets for group in inner]


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("copies", [1, 20])
def test_groups_that_hang_on_a_denser_part(shape, copies):
    G = nx.disjoint_union_all([front(), *[SHAPES[shape]] * copies])
    nodes = range(len(front()), len(G))
    G.add_edges_from((v, v % len(front())) for v in nodes)
    true = copies * oracle.count(nx.convert_node_labels_to_integers(SHAPES[shape]), "plex", S, Q)
    assert max(counts_within(G, nodes)) == pytest.approx(true, rel=0.3)


def test_a_group_that_is_planted_in_a_sparser_part():
    G = nx.disjoint_union(front(), nx.bipartite.random_graph(150, 150, 0.25, seed=2))
    G.add_edges_from((300 + u, 450 + v) for u in range(16) for v in range(16))
    assert max(counts_within(G, range(300, 600))) > 1820**2 / 4  # four nodes of each side
