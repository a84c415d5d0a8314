from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
from hypothesis import given
from hypothesis import strategies as st

import nx_hcs
from nx_hcs.compiled.driver import root_choice
from nx_hcs.compiled.driver.ranking import ranked
from nx_hcs.core.query import Query
from nx_hcs.running.control import Control


def ranks_of(G):
    return ranked(nx_hcs.prepare(G)._adjacency, Control())


@given(st.lists(st.integers(1, 10**9), min_size=1), st.integers(1, 300), st.booleans())
def test_the_pieces_cover_each_root_once(weights, count, sliced):
    cut = root_choice.cut(np.array(weights, float), count, sliced=sliced)
    covered = Counter()
    for piece in cut:
        covered.update(dict.fromkeys(range(piece.first, piece.stop), Fraction(1, piece.shares)))
    assert covered == dict.fromkeys(range(len(weights)), 1)
    assert len(set(cut)) == len(cut)


def test_a_heavy_root_is_sliced():
    cut = root_choice.cut(np.array([900.0, *[1] * 100]), 10, sliced=True)
    assert [piece.shares for piece in cut if piece.first == 0] == [9] * 9


def test_only_the_roots_near_a_chosen_node_are_searched():
    graph = ranks_of(nx.ring_of_cliques(30, 6))
    roots = root_choice.choose_roots(graph, Query("plex", 1, (5,), "node"), [2])
    assert {int(node) for node in graph.order[roots]} <= set(range(6))


def test_a_nearly_complete_tail_is_one_root():
    graph = ranks_of(nx.lollipop_graph(100, 50))
    assert root_choice.choose_roots(graph, Query("clique", 0, (3,)), None).tolist() == [~50]
