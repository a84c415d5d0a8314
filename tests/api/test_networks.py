"""Real networks, which NX_HCS_DATA points to."""

from math import comb

import pytest

import nx_hcs
from tests.network_counts import QUICK
from tests.support import count, network


def marked(name, kind, s):
    """The near-cliques of the largest graphs take seconds each."""
    slow = s and name in ("wiki-Vote", "soc-Epinions1")
    return pytest.param(name, kind, s, marks=[pytest.mark.variants] if slow else [])


@pytest.mark.parametrize("name, kind, s", [marked(*case) for case in QUICK])
def test_known_counts(name, kind, s):
    graph, expected = nx_hcs.prepare(network(name)), QUICK[name, kind, s]
    assert {q: count(graph, kind, s, q, engine="numba") for q in expected} == expected


@pytest.mark.parametrize("kind", ["defective", "plex"])
@pytest.mark.parametrize("name", ["as-caida20071105", "ca-GrQc", "ca-HepPh"])
def test_many_sizes_from_one_search(name, kind):
    expected = QUICK[name, kind, 1]
    assert count(network(name), kind, 1, expected, engine="numba") == expected


@pytest.mark.parametrize("kind, s, q", [("clique", 0, 7), ("defective", 2, 12), ("plex", 1, 10)])
def test_local_counts_add_up_and_match_the_drop_on_deletion(kind, s, q):
    G, total = network("email-Eu-core"), QUICK["email-Eu-core", kind, s][q]
    found = count(G, kind, s, q, per="all", engine="numba")
    missing = count(G, kind, s, q, per="missing_edge", engine="numba")
    assert found["global"] == total
    assert found["node"] == count(G, kind, s, q, per="node", engine="numba")
    assert sum(found["node"].values()) == q * total
    assert sum(found["edge"].values()) + sum(missing.values()) == comb(q, 2) * total
    for node in sorted(G, key=found["node"].get)[-120::59]:
        rest = G.copy()
        rest.remove_node(node)
        assert total - count(rest, kind, s, q, engine="numba") == found["node"][node] > 0
        assert count(G, kind, s, q, per="node", nodes=node, engine="numba") == found["node"][node]
