import json
import math
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from functools import partial
from itertools import combinations

import networkx as nx
import pytest

import nx_hcs
from nx_hcs import Estimate
from nx_hcs.cli import main
from nx_hcs.sampling import survey
from nx_hcs.verbs import estimate as estimating
from nx_hcs.verbs.estimate import estimate
from tests import oracle, support

G = nx.gnp_random_graph(15, 0.65, seed=1)
NO_5_CLIQUE = nx.turan_graph(20, 4)  # every edge has many triangles, so shrinking proves nothing
sampled = partial(estimate, try_exact=False, seed=1, engine="numba", n_jobs=1)


@pytest.fixture
def patient(monkeypatch):
    """Lets the exact counter finish, however busy the machine is."""
    monkeypatch.setattr(estimating, "QUICK_SECONDS", 1000)
    monkeypatch.setattr(estimating, "LONGER_SECONDS", 1000)


@pytest.fixture
def hasty(monkeypatch, patient):
    """Makes the first exact attempt too slow."""
    monkeypatch.setattr(estimating, "QUICK_SECONDS", 0)


def exactly(count):
    return Estimate(count, count, count, True)


def time_is_up_after(monkeypatch, runs):
    """Let so many runs finish, and then act as the clock does."""
    real, left = survey._run, iter(range(runs))

    def run(*arguments):
        if next(left, None) is None:
            raise TimeoutError("time is up")
        return real(*arguments)

    monkeypatch.setattr(survey, "_run", run)


def runs_enter_no_group(monkeypatch, total):
    def run(_ladder, groups, *_):
        return survey.Run(Fraction(total), [Fraction(0)] * len(groups), 16)

    monkeypatch.setattr(survey, "_run", run)


def test_a_quick_count_is_exact(patient):
    sizes = range(1, 18)
    for kind, found in [
        ("clique", nx_hcs.estimate_cliques(G, sizes)),
        ("defective", nx_hcs.estimate_defective_cliques(G, 2, sizes)),
        ("plex", nx_hcs.estimate_plexes(G, 2, sizes)),
    ]:
        true = oracle.by_size(G, kind, 2)
        assert found == {q: exactly(true.get(q, 0)) for q in sizes}


def test_a_slow_count_is_sampled(hasty):
    found = nx_hcs.estimate_plexes(G, 1, 5, seed=1, engine="numba")
    assert found == sampled(G, "plex", 1, 5) and not found.exact


def test_sizes_that_need_no_sampling():
    true = oracle.by_size(G, "plex", 2)
    assert sampled(G, "plex", 2, [2, 4, 14, 10**30]) == {
        q: exactly(true.get(q, 0)) for q in (2, 4, 14, 10**30)
    }
    assert sampled(G, "plex", 2, []) == {}
    assert sampled(nx.empty_graph(5), "clique", 0, 3) == exactly(0)
    assert sampled(nx.Graph(), "clique", 0, 3) == exactly(0)


def test_intervals_are_as_narrow_as_asked_and_hold_the_count():
    held = []
    for kind, s, q in ("clique", 0, 4), ("defective", 2, 6), ("plex", 2, 7), ("plex", 4, 10):
        true = oracle.by_size(G, kind, s)[q]
        for seed in range(12):
            count, low, high, exact = sampled(G, kind, s, q, rel_error=0.2, seed=seed)
            assert {type(count), type(low), type(high)} == {int} and not exact
            assert 0.8 * count <= low <= count <= high <= 1.2 * count
            held.append(low <= true <= high)
    assert sum(held) >= 0.85 * len(held)


def test_runs_that_all_agree_still_give_an_interval():
    found = sampled(nx.complete_graph(70), "clique", 0, 12)
    assert found.low <= math.comb(70, 12) < found.high


def test_a_seed_gives_one_answer_everywhere():
    ask = partial(sampled, G, "plex", 1, rel_error=0.3)
    first = ask(4)
    assert ask(4, n_jobs=2) == ask(4, engine="python") == ask(4, engine="auto") == first
    assert ask([3, 4, 5])[4] == first != ask(4, seed=2)
    with ThreadPoolExecutor(2) as executor:
        assert ask(4, executor=executor) == first


def test_dask_gives_that_answer_too():
    distributed = pytest.importorskip("distributed")
    ask = partial(sampled, G, "plex", 1, 5, rel_error=0.3)
    settings = {"processes": False, "n_workers": 1, "dashboard_address": None}
    with distributed.Client(**settings, set_as_default=False) as client:
        assert ask(executor=client) == ask()


def test_finding_nothing_proves_nothing():
    with pytest.warns(RuntimeWarning, match="q=5 did not reach rel_error=0.05") as caught:
        found = nx_hcs.estimate_cliques(NO_5_CLIQUE, 5, try_exact=False, engine="numba")
    assert found == Estimate(0, 0, math.inf, False)
    assert caught[0].filename == __file__


def test_rare_sets_get_a_longer_exact_attempt(hasty):
    assert nx_hcs.estimate_cliques(NO_5_CLIQUE, 5, engine="numba") == exactly(0)


def test_steady_runs_that_miss_a_known_group_are_not_believed(monkeypatch):
    H = nx.gnp_random_graph(30, 0.3, seed=1)
    H.add_edges_from(combinations(range(10), 2))
    runs_enter_no_group(monkeypatch, 300)
    with pytest.warns(RuntimeWarning, match="unevenly"):
        assert sampled(H, "clique", 0, 5) == Estimate(300, math.comb(10, 5), math.inf, False)


def test_a_hidden_group_with_no_triangles():
    front = nx.bipartite.random_graph(600, 600, 0.4, 1)  # it holds about 4.4e9
    H = nx.disjoint_union(front, nx.complete_bipartite_graph(20, 20))
    with pytest.warns(RuntimeWarning, match="unevenly"):
        found = sampled(H, "plex", 7, 16, seed=0, rel_error=0.2)
    assert found.count == pytest.approx(4.4e9 + math.comb(20, 8) ** 2, rel=0.1)
    assert found.low > 3e9 and found.high == math.inf


def test_a_band_changes_only_an_interval_that_it_would_leave(monkeypatch):
    H = nx.disjoint_union(nx.complete_bipartite_graph(30, 30), nx.complete_bipartite_graph(6, 6))
    own = math.comb(6, 3) ** 2
    runs_enter_no_group(monkeypatch, 12 * own)  # every interval reaches a quarter of rel_error
    assert sampled(H, "plex", 2, 6, rel_error=0.5)[::2] == (12 * own, 12 * own * 8 // 7)
    with pytest.warns(RuntimeWarning, match="unevenly"):
        found = sampled(H, "plex", 2, 6, rel_error=0.1)
    assert found.count == pytest.approx(13 * own, rel=0.01) and found.high == math.inf


@pytest.mark.parametrize(("runs", "bounded"), [(3, False), (20, True)])
def test_a_timeout_returns_what_there_is(monkeypatch, runs, bounded):
    time_is_up_after(monkeypatch, runs)
    with pytest.warns(RuntimeWarning, match="timeout passed"):
        found = sampled(G, "plex", 1, 5, rel_error=0.01)
    assert 0 < found.low <= oracle.count(G, "plex", 1, 5) <= found.high
    assert (found.high < math.inf) == bounded


def test_a_timeout_leaves_something_for_each_size(monkeypatch):
    time_is_up_after(monkeypatch, 50)
    with pytest.warns(RuntimeWarning, match="q=4, 5, 6 "):
        found = sampled(G, "plex", 1, [4, 5, 6], rel_error=0.001)
    assert all(one.low > 0 and one.high < math.inf for one in found.values())


def test_a_timeout_with_nothing_raises():
    with pytest.raises(TimeoutError, match="timeout=0 "):
        nx_hcs.estimate_plexes(G, 1, 5, timeout=0)


@pytest.mark.parametrize(
    ("kind", "name"),
    [("clique", "cliques"), ("defective", "defective_cliques"), ("plex", "plexes")],
)
def test_a_counters_timeout_names_its_estimator(kind, name):
    with pytest.raises(TimeoutError, match=rf"nx_hcs.estimate_{name}\b"):
        support.count(G, kind, 1, 6, timeout=0)


@pytest.mark.parametrize("name", ["rel_error", "confidence"])
@pytest.mark.parametrize("value", [0, 1, 95, -0.1, math.nan, 10**400, "0.1", None, True])
def test_a_share_out_of_range(name, value):
    with pytest.raises((TypeError, ValueError), match=f"{name} must be a number above 0 and below"):
        nx_hcs.estimate_cliques(G, 3, **{name: value})


@pytest.mark.parametrize("bad", [{"q": None}, {"q": 0}, {"seed": "a"}, {"try_exact": "no"}])
def test_other_bad_arguments(bad):
    with pytest.raises((TypeError, ValueError), match=f"{next(iter(bad))} (must|to) be"):
        nx_hcs.estimate_cliques(G, **{"q": 3} | bad)


def test_an_estimated_profile(hasty):
    cliques, sets = oracle.by_size(G, "clique", 0), oracle.by_size(G, "plex", 1)
    ask = partial(nx_hcs.graph_profile, G, "plex", 1, [3, 4, 14], rel_error=0.1, engine="numba")
    profile, true = ask(seed=1), {3: cliques[3] / sets[3], 4: cliques[4] / sets[4], 14: math.nan}
    assert profile == pytest.approx(true, rel=0.1, nan_ok=True)
    assert profile[4] == ask(seed=1)[4] != true[4]


def test_the_command(hasty, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    nx.write_edgelist(G, "g.txt", data=False)
    command = "estimate g.txt --kind plex -s 1 --rel-error 0.3 --seed 1 --format"
    found = sampled(nx_hcs.read_graph("g.txt"), "plex", 1, 5, rel_error=0.3)
    assert main(f"{command} json -q 5".split()) == 0
    assert json.loads(capsys.readouterr().out) == found._asdict()
    assert main(f"{command} csv -q 2,5".split()) == 0
    rows = ["q,count,low,high,exact", "2,105,105,105,yes", "5,{},{},{},no".format(*found[:3])]
    assert capsys.readouterr().out.split() == rows
    with pytest.raises(SystemExit):
        main(["estimate", "g.txt", "-q", "5", "--rel-error", "5"])
    assert "--rel-error: must be a number above 0" in capsys.readouterr().err
