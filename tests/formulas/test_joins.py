import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nx_hcs.formulas import joins
from nx_hcs.kinds.requests import Query
from tests import oracle
from tests.compiled.closed_forms import multipartite
from tests.formulas.support import adjacency
from tests.support import KINDS, count, graphs, kind_of


def join(parts):
    return nx.complement(nx.disjoint_union_all([nx.complement(part) for part in parts]))


@pytest.mark.parametrize("kind", KINDS)
@given(st.lists(graphs(1, 4), min_size=2, max_size=3), st.integers(0, 5))
def test_joins_of_small_graphs_match_the_oracle(kind, parts, s):
    G, s = join([*parts, nx.path_graph(4)]), 0 if kind == "clique" else s
    found = joins.count(
        adjacency(G), Query(kind_of(kind, s), tuple(range(1, len(G) + 1))), lambda: None
    )
    expected = {q: total for q, total in oracle.by_size(G, kind, s).items() if q and total}
    assert {q: counts.total for q, counts in found.items() if counts.total} == expected


@pytest.mark.parametrize(("kind", "s"), [("clique", 0), ("defective", 4), ("plex", 3)])
def test_multipartite_graphs_need_no_search(searched, kind, s):
    parts, sizes = [30, 25, 12, *[2] * 40], range(1, 60)
    G = nx.complete_multipartite_graph(*parts)
    assert count(G, kind, s, sizes) == multipartite(parts, kind, s, sizes)
    assert not searched


def test_a_large_part_with_edges_is_left_to_the_search():
    G = join([nx.path_graph(9), nx.complete_graph(9)])
    assert joins.count(adjacency(G), Query(kind_of("plex", 1), (5,)), lambda: None) is None


def test_sets_that_are_not_connected_are_left_out_on_request():
    G = nx.complete_multipartite_graph(5, 5)
    assert count(G, "plex", 3, 4, connected=True) == oracle.count(G, "plex", 3, 4, connected=True)
