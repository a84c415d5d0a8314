"""The ways for a structural property, on roots of several words and with little room."""

import random
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from math import comb
from multiprocessing import get_context

import networkx as nx
import pytest

import nx_hcs
from nx_hcs.compiled.patterns import tabling
from nx_hcs.compiled.patterns.sieving import Sieving
from nx_hcs.running import executors
from nx_hcs.running.control import Control
from nx_hcs.verbs.sets import enumerate_sets
from tests import oracle
from tests.support import PERS

COMPILED = {"structural": True, "engine": "numba"}


def defective(s):
    return lambda H: comb(len(H), 2) - H.number_of_edges() <= s


def plain(sets):
    return sorted(tuple(sorted(nodes)) for nodes in sets)


@pytest.mark.parametrize(("s", "q", "connected"), [(1, 3, False), (2, 4, True), (2, 3, False)])
def test_wide_roots_and_results_that_fill_up(s, q, connected, monkeypatch):
    Control().load(tabling.WALK)
    allocate, sizes = tabling._allocate, []
    monkeypatch.setattr(tabling, "_allocate", lambda *a: sizes.append(a[-1]) or allocate(*a))
    monkeypatch.setattr(tabling, "_FIRST_WORDS", 1)
    monkeypatch.setattr(tabling, "_ROOM", 5)
    monkeypatch.setattr(tabling, "_STEPS", 50)
    G = nx.full_join(nx.gnm_random_graph(85, 90, seed=s), nx.complete_graph("a"))
    G = nx.convert_node_labels_to_integers(G)
    sets = oracle.grown(G, "defective", s, q)[q]
    sets = [found for found in sets if not connected or nx.is_connected(G.subgraph(found))]
    options = {"connected": connected, **COMPILED}
    for per in PERS:
        found = nx_hcs.count_hereditary(G, defective(s), q, per=per, method="list", **options)
        assert found == oracle.tally(G, sets, per)
    assert plain(nx_hcs.enumerate_hereditary(G, defective(s), q, **options)) == plain(sets)
    assert max(sizes) > 1


def test_required_nodes():
    rng = random.Random(1)
    for _ in range(30):
        G, q = nx.gnp_random_graph(11, rng.random(), seed=rng.getrandbits(30)), rng.randint(4, 7)
        nodes = rng.sample(range(11), rng.randint(1, q - 3))
        expected = [found for found in oracle.grown(G, "plex", 4, q)[q] if {*nodes} <= {*found}]
        assert plain(enumerate_sets(G, "plex", 4, q, nodes=nodes, engine="numba")) == expected


@pytest.mark.parametrize("per", PERS)
def test_larger_sets_are_sieved(per, monkeypatch):
    def prop(H):
        return defective(2)(H) and all(degree >= len(H) - 2 for _, degree in H.degree)

    batches, used = Sieving.batches, []
    monkeypatch.setattr(Sieving, "batches", lambda *given: used.append(1) or batches(*given))
    G = nx.gnp_random_graph(14, 0.9, seed=1)
    plexes = oracle.grown(G, "plex", 1, 9)
    sets = {q: [S for S in plexes[q] if oracle.qualifies(G, S, "defective", 2)] for q in (8, 9)}
    found = nx_hcs.count_hereditary(G, prop, [8, 9], per=per, **COMPILED)
    assert found == {q: oracle.tally(G, sets[q], per) for q in sets}
    assert used and 0 < len(sets[9]) < len(plexes[9])


def test_a_count_past_63_bits():
    n = 150_000
    assert nx_hcs.count_hereditary(nx.path_graph(n), nx.is_forest, 4) == comb(n, 4) > 2**63


@pytest.mark.parametrize(
    ("prop", "q", "reason"),
    [(lambda H: True, 5, "structural=True"), (nx.is_forest, 8, "up to 7 nodes")],
)
def test_what_cannot_be_compiled_says_why(prop, q, reason):
    for verb in nx_hcs.count_hereditary, lambda *a, **k: list(nx_hcs.enumerate_hereditary(*a, **k)):
        with pytest.raises(ValueError, match=reason):
            verb(nx.path_graph(9), prop, q, engine="numba")


def test_a_property_on_executors(monkeypatch):
    G, lock = nx.gnp_random_graph(9, 0.5, seed=1), threading.Lock()
    expected = oracle.count(G, nx.is_forest, 0, 5, "all")

    def stuck(H):
        with lock:
            return nx.is_forest(H)

    def count(prop, executor, **options):
        return nx_hcs.count_hereditary(G, prop, 5, per="all", executor=executor, **options)

    with ThreadPoolExecutor(2) as threads:
        assert count(stuck, threads) == expected
    with ProcessPoolExecutor(1, get_context("spawn")) as processes:
        assert count(stuck, processes, structural=True) == expected  # only its table travels
        assert count(nx.is_forest, processes, structural=False) == expected
        with pytest.raises(TypeError, match="cannot carry prop"):
            count(stuck, processes)
        monkeypatch.setattr(executors, "find_spec", lambda _: None)
        with pytest.raises(TypeError, match="cannot carry prop"):
            count(lambda H: nx.is_forest(H), processes)


@pytest.mark.parametrize("results", ["node_counts", "pair_counts", "found"])
def test_a_wrong_kernel_fails_its_trial(results):
    function = Control().load(tabling.WALK)

    def broken(work, *rest):
        at, values = function(work, *rest), getattr(work, results)
        values[values.nonzero()[0][:1]] -= 1
        return at

    assert not tabling.WALK.trial(tabling.WALK, broken)
