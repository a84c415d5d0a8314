import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

import nx_hcs
from nx_hcs.core.neighbours import Graph
from nx_hcs.reference import reduction
from tests.support import graphs


@given(graphs(least=1, most=14), st.integers(0, 4), st.integers(1, 4))
def test_reduction_keeps_the_core_and_the_nodes_well_linked_to_it(G, near_needs, far_needs):
    graph = Graph(nx_hcs.prepare(G)._adjacency)
    for rank, root in enumerate(graph.order):
        later = set(graph.order[rank + 1 :])
        near = set(nx.k_core(G.subgraph(later & set(G[root])), near_needs))
        far = {v for v in later - set(G[root]) if len(near & set(G[v])) >= far_needs}
        assert reduction.reduced(graph, root, 2, (near_needs, far_needs)) == near | far


@given(graphs(least=1, most=14), st.integers(0, 4))
def test_later_nodes_are_reached_through_later_nodes(G, hops):
    graph = Graph(nx_hcs.prepare(G)._adjacency)
    for rank, root in enumerate(graph.order):
        reached = nx.single_source_shortest_path_length(G.subgraph(graph.order[rank:]), root, hops)
        assert reduction.later_nodes(graph, root, hops) == set(reached) - {root}
