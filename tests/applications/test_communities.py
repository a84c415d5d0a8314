import sys
from statistics import mean

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.metrics import adjusted_rand_score

import nx_hcs
from nx_hcs.applications.partition import partition
from nx_hcs.applications.weights import Weights
from tests.support import KINDS, data_path, graphs, network

pytestmark = pytest.mark.filterwarnings("error")


def communities(G, k, *query, **options):
    return set(map(frozenset, nx_hcs.motif_communities(G, k, *query, seed=0, **options)))


def blocks(*ends):
    return {frozenset(range(start, end)) for start, end in zip((0, *ends), ends, strict=False)}


@given(graphs(1, 14), graphs(0, 8), st.sampled_from(KINDS), st.booleans(), st.data())
def test_the_result_is_a_repeatable_partition_of_the_size_asked(G, H, kind, missing_edges, data):
    G = nx.disjoint_union(G, H)
    k = data.draw(st.integers(1, len(G)))
    found, again = (
        nx_hcs.motif_communities(G, k, kind, missing_edges=missing_edges, seed=1) for _ in range(2)
    )
    assert nx.community.is_partition(G, found)
    assert len(found) == k and all(found)
    assert found == again == sorted(found, key=len, reverse=True)


@pytest.mark.parametrize("query", [(), ("clique", 0, 3), ("plex", 1, 4)])
def test_planted_communities_are_found(query):
    G = nx.planted_partition_graph(4, 20, 0.7, 0.03, seed=1)
    assert communities(G, 4, *query) == blocks(20, 40, 60, 80)


def test_components_come_before_any_split():
    G = nx.disjoint_union_all([nx.barbell_graph(30, 0), nx.complete_graph(3), nx.path_graph(3)])
    assert communities(G, 3) == blocks(60, 63, 66)
    assert communities(G, 4) == blocks(30, 60, 63, 66)


def test_stray_components_do_not_take_the_communities():
    G = nx.disjoint_union_all([nx.barbell_graph(40, 0), *[nx.complete_graph(3)] * 5])
    found = communities(G, 2)
    assert {nodes & set(range(80)) for nodes in found} == blocks(40, 80)


def test_a_node_in_no_set_joins_most_of_its_neighbours():
    G = nx.disjoint_union_all([nx.complete_graph(6), nx.complete_graph(5)])
    G.add_edges_from([("x", 0), ("x", 6), ("x", 7), ("x", "tail"), ("tail", "tip")])
    assert {*range(6, 11), "x", "tail", "tip"} in communities(G, 2, "clique", 0, 4)


def test_a_small_motif_component_moves_as_one():
    G = nx.disjoint_union_all(map(nx.complete_graph, (6, 5, 3)))
    G.add_edges_from([(11, 0), (12, 6), (13, 7)])
    assert communities(G, 2, "clique") == blocks(6, 14)


def test_an_isolated_node_joins_the_smallest_or_stands_alone():
    G = nx.disjoint_union_all(map(nx.complete_graph, (4, 3, 1)))
    assert communities(G, 2) == blocks(4, 8)
    assert communities(G, 3) == blocks(4, 7, 8)


def test_plain_edges_stand_in_where_there_is_no_set():
    assert communities(nx.barbell_graph(5, 0), 2, "clique", 0, 10**18) == blocks(5, 10)
    assert communities(nx.empty_graph(3), 3) == blocks(1, 2, 3)


def test_weights_beyond_floats_and_far_apart():
    G = nx.ring_of_cliques(4, 8)
    counts = [10 ** (400 + 50 * (u // 8)) if u // 8 == v // 8 else 1 for u, v in G.edges]
    weights = Weights(np.array(G.edges), counts)
    labels = partition(nx_hcs.prepare(G)._adjacency, weights, 4, np.random.default_rng(0))
    assert {frozenset(np.flatnonzero(labels == k)) for k in range(4)} == blocks(8, 16, 24, 32)


def test_the_departments_of_email_eu_core():
    G = network("email-Eu-core")
    truth = dict(np.loadtxt(data_path("email-Eu-core-department-labels.txt"), int).tolist())
    scores = []
    for seed in range(3):
        found = nx_hcs.motif_communities(G, 42, seed=seed)
        label = {v: number for number, nodes in enumerate(found) for v in nodes}
        scores.append(adjusted_rand_score([truth[v] for v in G], [label[v] for v in G]))
    assert mean(scores) >= 0.45


def test_no_nodes_give_no_communities():
    assert nx_hcs.motif_communities(nx.Graph(), 0) == []


@pytest.mark.parametrize(
    "k, message", [(5, "only 4 nodes"), (0, "at least 1"), (2.0, "integer"), (True, "integer")]
)
def test_a_bad_number_of_communities_is_named(k, message):
    with pytest.raises((TypeError, ValueError), match=f"n_communities.*{message}"):
        nx_hcs.motif_communities(nx.path_graph(4), k)


@pytest.mark.parametrize("module", ["scipy.sparse", "sklearn.manifold"])
def test_a_missing_extra_gives_the_install_command(module, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ImportError, match=r"pip install .*\[cluster\]"):
        nx_hcs.motif_communities(nx.path_graph(4), 2)
