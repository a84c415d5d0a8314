"""A timeout or an empty result advises only what can help, and following that does."""

import networkx as nx
import pytest

import nx_hcs
from nx_hcs.compiled.trial import kernel_for
from nx_hcs.compiled.variant import GENERAL, Variant
from nx_hcs.running.control import Control
from tests.running.world import World

K = nx.karate_club_graph()
ADVICE = ["smaller s", "larger q", "smaller q", "name the", "connected=", "structural=", "estimate"]
CALLS = [
    (nx_hcs.count_cliques, (K, 5), {}, ["larger q", "estimate"]),
    (nx_hcs.count_plexes, (K, 1, 5), {"per": "node"}, ["smaller s", "larger q"]),
    (nx_hcs.count_plexes, (K, 4, 6), {}, ["smaller s", "larger q", "connected="]),
    (nx_hcs.count_hereditary, (K, nx.is_forest, None), {}, ["name the", "connected="]),
    (nx_hcs.count_hereditary, (K, nx.is_forest, 9), {"connected": True}, ["smaller q", "estimate"]),
    (
        nx_hcs.count_hereditary,
        (K, lambda H: len(H) < 9, 5),
        {"per": "node"},
        ["smaller q", "connected=", "structural="],
    ),
    (nx_hcs.predict_links, (K,), {}, ["smaller s"]),
    (nx_hcs.maximum_clique, (K,), {}, []),
]


@pytest.mark.parametrize(("function", "arguments", "options", "expected"), CALLS)
def test_the_advice_of_a_timeout(function, arguments, options, expected):
    with pytest.raises(TimeoutError) as caught:
        function(*arguments, **options, timeout=0)
    assert [words for words in ADVICE if words in str(caught.value)] == expected


@pytest.mark.parametrize(
    ("change", "before"), [({"s": 1}, {}), ({"q": 8}, {}), ({"connected": True}, {"s": 3})]
)
def test_following_it_shortens_the_search(change, before):
    G, call = K.subgraph(range(22)), {"s": 2, "q": 5} | before
    first, second = (nx_hcs.search_statistics(G, "plex", **c) for c in (call, call | change))
    assert second["tree_nodes"] < first["tree_nodes"]


@pytest.mark.parametrize("variant", [GENERAL[0], Variant("any", "any", 16, 2)])
def test_precompile_is_advised_only_for_a_kernel_that_it_covers(variant, monkeypatch):
    World(monkeypatch)
    with pytest.raises(TimeoutError, match="still compiling") as caught:
        Control(timeout=1).load(kernel_for(variant))
    assert ("precompile" in str(caught.value)) == (variant in GENERAL)


def test_an_empty_result_blames_the_nodes():
    with pytest.warns(UserWarning, match="no set that holds these nodes reaches 3.*min_size=1"):
        assert not list(nx_hcs.find_plexes(K, 1, nodes=[16, 25]))
    assert list(nx_hcs.find_plexes(K, 1, nodes=[16, 25], min_size=1))


@pytest.mark.parametrize("generator", [nx_hcs.find_plexes, nx_hcs.enumerate_plexes])
def test_a_generator_counts_only_its_own_time(generator, monkeypatch):
    world = World(monkeypatch)
    arguments = (K, 1) if generator is nx_hcs.find_plexes else (K, 1, 4)
    sets = generator(*arguments, engine="python", timeout=5)
    world.wait(100)
    assert sum(world.wait(100) or 1 for _ in sets) > 100
    world.chooser.clock = iter(range(10**6)).__next__
    with pytest.raises(TimeoutError, match="timeout=5 "):
        list(generator(*arguments, engine="python", timeout=5))
