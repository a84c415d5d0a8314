import networkx as nx

import nx_hcs
from nx_hcs.compiled.driver import root_choice
from nx_hcs.compiled.driver.ranking import ranked
from nx_hcs.core.query import Query
from nx_hcs.running.control import Control
from nx_hcs.running.loops import Loops


def ranks_of(G):
    return ranked(nx_hcs.prepare(G)._adjacency, Loops(Control()))


def test_only_the_roots_near_a_chosen_node_are_searched():
    graph = ranks_of(nx.ring_of_cliques(30, 6))
    roots = root_choice.choose_roots(graph, Query("plex", 1, (5,), "node"), [2])
    assert {int(node) for node in graph.order[roots]} <= set(range(6))


def test_a_nearly_complete_tail_is_one_root():
    graph = ranks_of(nx.lollipop_graph(100, 50))
    assert root_choice.choose_roots(graph, Query("clique", 0, (3,)), None).tolist() == [~50]
