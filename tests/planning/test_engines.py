"""Which engine ``engine="auto"`` takes, under a clock that only the readable engine moves."""

from fnmatch import fnmatchcase
from types import SimpleNamespace

import networkx as nx
import pytest

import nx_hcs
from nx_hcs.jit import cache
from nx_hcs.planning import choice, engines
from nx_hcs.reference.counter import Counter
from tests import processes

KARATE = nx.karate_club_graph()
WIDE = nx.lollipop_graph(70, 1)


class World:
    """A process whose cache, and whose speed in Python, a test sets."""

    def __init__(self, patch):
        self.now, self.seconds, self.ordering, self.on_disk, self.compiled = 0, 0, 0, [], False
        world = self

        class Timed(Counter):
            def __init__(self, adjacency, query, check, nodes):
                world.now += world.ordering
                check()
                super().__init__(adjacency, query, check, nodes)

            def add_root(self, root):
                world.now += world.seconds / len(self.order)
                self._graph.check()

        patch.setattr(engines, "Counter", Timed)
        patch.setattr(engines, "time", SimpleNamespace(monotonic=lambda: self.now))
        patch.setattr(engines, "_compiled", lambda *_: setattr(self, "compiled", True) or {})
        patch.setattr(choice, "_forgone", {})
        patch.setattr(cache, "loaded", set())
        patch.setattr(cache, "holds", self._holds)

    def _holds(self, module, pattern):
        return any(fnmatchcase(label, pattern) for label in self.on_disk)

    def load(self, label):
        self.on_disk.append(label)
        cache.loaded.add(cache.entry_name("roots", label, ""))

    def compiles(self, seconds, G=KARATE, **options):
        """Say whether a count that takes `seconds` in Python goes to the compiled engine."""
        self.now, self.seconds, self.compiled = 0, seconds, False
        nx_hcs.count_cliques(G, 5, **options)
        return self.compiled


@pytest.fixture
def world(monkeypatch):
    return World(monkeypatch)


def test_python_runs_what_is_sooner_done_than_compiled(world):
    assert not world.compiles(5)


@pytest.mark.parametrize("seconds", [12, 60])
def test_a_long_count_is_given_up_early(world, seconds):
    assert world.compiles(seconds)
    assert world.now < 2


def test_the_time_to_order_the_nodes_is_not_taken_for_the_pace(world):
    world.ordering = 1
    assert not world.compiles(2)


def test_a_kernel_on_disk_is_worth_less_patience_and_a_loaded_one_next_to_none(world):
    world.on_disk.append("clique-global-1-1")
    assert [world.compiles(seconds) for seconds in (0.1, 1, 0.005)] == [False, True, False]
    world.load("clique-global-1-1")
    assert world.compiles(0.005)


@pytest.mark.parametrize("label", ["plex-global-1-1", "clique-node-1-1", "clique-global-2-2"])
def test_another_variant_is_no_reason_to_compile(world, label):
    world.load(label)
    assert not world.compiles(1)


def test_a_graph_that_needs_a_wider_variant_waits_for_that(world):
    world.load("clique-global-1-1")
    assert not world.compiles(1, WIDE)
    assert world.compiles(20, WIDE)
    world.load("clique-global-2-2")
    assert world.compiles(1, WIDE)


def test_a_loop_of_short_counts_gets_compiled(world):
    assert [world.compiles(1.9) for _ in range(5)] == [False] * 4 + [True]


def test_but_not_if_its_timeout_would_cut_the_compile_short(world):
    assert not any(world.compiles(1.9, timeout=5) for _ in range(10))


def test_tiny_counts_never_add_up_to_a_compile(world):
    assert not any(world.compiles(0.009, nx.wheel_graph(6)) for _ in range(1000))


def test_a_named_engine_is_obeyed(world):
    assert not world.compiles(1000, engine="python")
    assert world.compiles(0, engine="numba")


def test_a_count_given_up_in_python_is_not_counted_twice(monkeypatch):
    add_root, roots = Counter.add_root, []

    def tire(counter, root):
        if len(roots) == 8:
            raise engines._TooSlow
        roots.append(root)
        add_root(counter, root)

    monkeypatch.setattr(choice, "patience", lambda *_: 3600)
    monkeypatch.setattr(Counter, "add_root", tire)
    assert nx_hcs.count_plexes(processes.SMALL, 1, 5) == processes.SMALL_PLEXES
    assert len(roots) == 8


def test_a_first_small_count_imports_nothing_heavy(tmp_path):
    script = """
        import sys
        import networkx as nx, nx_hcs
        print(nx_hcs.count_defective_cliques(nx.karate_club_graph(), 1, 5))
        print(nx_hcs.count_plexes(nx.karate_club_graph(), per="all")[5]["global"] > 0)
        print([name for name in ("numba", "llvmlite", "scipy", "tqdm") if name in sys.modules])
    """
    assert processes.run(script, NUMBA_CACHE_DIR=tmp_path).split() == ["6", "True", "[]"]
