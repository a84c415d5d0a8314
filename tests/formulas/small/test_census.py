from itertools import combinations
from math import comb

import networkx as nx
import pytest
from hypothesis import given

from nx_hcs.formulas.small.census import four_node_census
from nx_hcs.running.control import Control
from tests.formulas.support import ENGINES, adjacency
from tests.support import graphs

SHAPES = {
    "path": nx.path_graph(4),
    "star": nx.star_graph(3),
    "cycle": nx.cycle_graph(4),
    "paw": nx.lollipop_graph(3, 1),
    "diamond": nx.diamond_graph(),
    "clique": nx.complete_graph(4),
}


@pytest.mark.parametrize("engine", ENGINES)
@given(G=graphs(most=7))
def test_census_matches_isomorphism_tests(engine, G):
    subgraphs = [nx.Graph(G.subgraph(nodes)) for nodes in combinations(G, 4)]
    expected = [
        (name, sum(nx.is_isomorphic(H, shape) for H in subgraphs)) for name, shape in SHAPES.items()
    ]
    assert list(four_node_census(adjacency(G), Control(engine=engine)).items()) == expected


def test_census_of_a_complete_bipartite_graph():
    n = 5000
    assert four_node_census(
        adjacency(nx.complete_bipartite_graph(3, n)), Control(engine="python")
    ) == {
        **dict.fromkeys(SHAPES, 0),
        "star": 3 * comb(n, 3) + n,
        "cycle": 3 * comb(n, 2),
    }
