import networkx as nx
import pytest

from nx_hcs.running import loops
from tests import processes, variants
from tests.formulas.support import ENGINES
from tests.support import count


@pytest.mark.parametrize(
    ("engine", "graph"),
    [("auto", "nx.karate_club_graph()"), ("python", "nx.gnm_random_graph(300, 900, seed=1)")],
)
def test_numba_is_not_imported(engine, graph, tmp_path):
    script = f"""
import sys, networkx as nx, nx_hcs
from nx_hcs.jit.compiler import COMPILER
COMPILER.start = lambda _: True  # on a busy machine, one may be due
nx_hcs.count_plexes({graph}, 1, range(1, 5), per="all", engine="{engine}")
nx_hcs.count_plexes({graph}, 3, range(1, 7), per="all", engine="{engine}")
sys.exit("numba" in sys.modules)
"""
    processes.run(script, NUMBA_CACHE_DIR=tmp_path)


def test_compiled_code_takes_over_midway(monkeypatch):
    G = nx.gnm_random_graph(60, 150, seed=1)
    expected = count(G, "plex", 3, 5, per="all", connected=True, engine="python")
    answers = [False] * 5 + [True]
    monkeypatch.setattr(loops, "_INTERPRETED_STEPS", 100)
    variants.on_cue(monkeypatch, lambda: answers.pop(0))
    assert count(G, "plex", 3, 5, per="all", connected=True) == expected
    assert not answers


@pytest.mark.parametrize("engine", ENGINES)
def test_a_timeout_stops_one_heavy_root(engine):
    with pytest.raises(TimeoutError):
        count(nx.star_graph(5000), "plex", 9, 8, connected=True, engine=engine, timeout=0.2)


def test_progress_is_reported(monkeypatch):
    seen = []
    monkeypatch.setattr(
        "nx_hcs.running.progress.Progress.update", lambda _, done, total: seen.append(done / total)
    )
    count(nx.path_graph(70_000), "clique", 0, 3, engine="python")
    assert seen == sorted(seen)
    assert any(0 < share < 1 for share in seen)
