"""The driver: threads that share a root, slices, room that runs out, and chosen nodes."""

import random

import networkx as nx
import pytest

from nx_hcs.compiled.driver import allocation, runner, tasks
from nx_hcs.compiled.workspace import NO_SHORTAGE, OF_ARENA, OF_PAIRS
from tests import oracle
from tests.compiled import shapes
from tests.compiled.closed_forms import joined_to_clique
from tests.compiled.support import PERS, check, random_query, searched, sliced
from tests.support import KINDS, count

pytestmark = pytest.mark.usefixtures("both_variants")


def in_slices(G, kind, s, q, per, shares):
    slices, total = sliced(G, kind, s, q, per, shares)
    return total, sum(bool(part) for part in slices)


@pytest.mark.parametrize("per", PERS)
@pytest.mark.parametrize("kind", KINDS)
def test_slices_of_the_roots_add_up(kind, per):
    G, s = nx.gnp_random_graph(26, 0.6, seed=3), 0 if kind == "clique" else 2 - (kind == "plex")
    found, busy = in_slices(G, kind, s, 5, per, shares=3)
    assert found == oracle.tally(G, oracle.grown(G, kind, s, 5)[5], per)
    assert busy > 1


@pytest.mark.parametrize("kind", KINDS)
def test_slices_of_a_dense_tail_add_up(kind):
    small, s = nx.gnp_random_graph(20, 0.5, seed=1), int(kind != "clique")
    G, expected = joined_to_clique(small, 70, kind, s, 30)
    assert in_slices(G, kind, s, 30, "all", shares=4) == (expected, 4)


@pytest.mark.parametrize("kind", KINDS)
def test_many_threads_share_few_heavy_roots(kind, monkeypatch):
    G, s = nx.gnp_random_graph(48, 0.8, seed=2), int(kind != "clique")
    alone = searched(G, kind, s, [7], "all", method="list")
    monkeypatch.setattr(runner, "PIECES", 1)
    assert searched(G, kind, s, [7], "all", n_jobs=7) == alone


@pytest.mark.parametrize("kind", KINDS)
def test_a_count_starts_again_with_more_room(kind, monkeypatch):
    monkeypatch.setattr(allocation, "ARENA_ENTRIES", 1)
    monkeypatch.setattr(tasks, "MISSING_PAIR_ROOM", 2)
    G = nx.gnp_random_graph(24, 0.8, seed=1)
    attempt, shortages = runner._Runner._attempt, set()

    def watched(*arguments):
        shortages.add((outcome := attempt(*arguments))[0])
        return outcome

    monkeypatch.setattr(runner._Runner, "_attempt", watched)
    check(G, kind, int(kind != "clique"), [6], ["all", "missing_edge"], n_jobs=2)
    assert shortages - {NO_SHORTAGE} == ({OF_ARENA} if kind == "clique" else {OF_ARENA, OF_PAIRS})


def test_missing_edges_past_the_limit_are_refused(monkeypatch):
    monkeypatch.setattr(tasks, "MISSING_PAIR_ROOM", 2)
    G = nx.gnp_random_graph(20, 0.6, seed=1)
    pairs = len(oracle.count(G, "defective", 1, 5, "missing_edge"))
    monkeypatch.setenv("NX_HCS_MAX_RESULT_ENTRIES", str(pairs))
    assert len(searched(G, "defective", 1, [5], "missing_edge")[5]) == pairs
    monkeypatch.setenv("NX_HCS_MAX_RESULT_ENTRIES", str(pairs - 1))
    with pytest.raises(ValueError, match="NX_HCS_MAX_RESULT_ENTRIES"):
        searched(G, "defective", 1, [5], "missing_edge")


@pytest.mark.parametrize("kind", KINDS)
def test_chosen_nodes_get_their_full_counts(kind):
    rng = random.Random(kind)
    for shape in shapes.SHAPES * 3:
        G, (s, sizes) = shape(rng), random_query(rng, kind, most_s=2)
        expected = oracle.tally(G, oracle.grown(G, kind, s, sizes[0])[sizes[0]], "node")
        for node in G:
            assert (
                count(G, kind, s, sizes[0], per="node", nodes=node, engine="numba")
                == expected[node]
            )


@pytest.mark.parametrize("kind", ["defective", "plex"])
def test_a_set_as_large_as_its_least_degree_allows(kind):
    G = nx.complete_graph(6)
    G.remove_edge(0, 1)
    G.add_edge(5, "pendant")
    for node in (0, 1, 2):
        found = count(G, kind, 1, [5, 6], per="node", nodes=node, engine="numba")
        assert found == {5: 5, 6: 1}
        assert count(G, kind, 1, 6, per="node", nodes=node, engine="numba") == 1
