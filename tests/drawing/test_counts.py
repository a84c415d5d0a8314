import sys
from collections import Counter, defaultdict

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib import colormaps
from matplotlib.collections import QuadMesh

import nx_hcs
from tests.drawing.support import assert_readable, boxes_of, legend_of, render, texts

pytestmark = pytest.mark.filterwarnings("error", "ignore::DeprecationWarning")
VIRIDIS = colormaps["viridis"]


def fills(ax):
    return ax.collections[-1].get_facecolors()


def bars(ax):
    return [bar.get_ylabel() for bar in ax.figure.axes[1:]]


@pytest.mark.parametrize(
    "per, titles",
    [
        ("node", ["sets per node"]),
        ("edge", ["sets per edge"]),
        ("missing_edge", ["sets per missing edge"]),
        ("all", ["sets per edge", "sets per node"]),
    ],
)
def test_every_node_is_labelled_readably(per, titles):
    G = nx.karate_club_graph()
    ax = nx_hcs.draw_counts(G, nx_hcs.count_defective_cliques(G, 1, 4, per=per))
    assert texts(ax) == list(map(str, G))
    assert bars(ax) == titles
    assert_readable(ax)


def test_a_crowd_names_its_highest_counts_and_covers_no_node():
    G = nx.les_miserables_graph()
    counts = nx_hcs.count_cliques(G, 2, per="node")
    ax = nx_hcs.draw_counts(G, counts)
    assert texts(ax) == sorted(G, key=counts.get, reverse=True)[:12]
    assert_readable(ax)
    centres = ax.transData.transform(ax.collections[-1].get_offsets())
    assert not any(box.count_contains(centres) for box in boxes_of(ax))


@pytest.mark.parametrize(
    "n, with_labels, named", [(41, True, 41), (41, None, 2), (9, None, 9), (9, False, 0)]
)
def test_with_labels(n, with_labels, named):
    G = nx.path_graph([f"node {v}" for v in range(n)])
    ax = nx_hcs.draw_counts(G, {("node 3", "node 4"): 1}, with_labels=with_labels)
    assert len(ax.texts) == named
    assert texts(ax)[:2] == ["node 3", "node 4"][:named]


def test_nodes_and_edges_together_have_colours_of_their_own():
    ax = nx_hcs.draw_counts(
        nx.path_graph(3), {"global": 2, "node": {0: 1, 1: 2, 2: 1}, "edge": {(0, 1): 1, (1, 2): 2}}
    )
    scale = VIRIDIS(np.linspace(0, 1, 256))
    for colour in ax.collections[1].get_colors():
        assert np.linalg.norm(scale - colour, axis=1).min() > 0.25


def test_a_few_whole_counts_get_a_block_each():
    ax = render(nx_hcs.draw_counts(nx.path_graph(3), {0: 1, 1: 2, 2: 1}))
    bar = ax.figure.axes[1]
    assert [tick.get_text() for tick in bar.get_yticklabels()] == ["1", "2"]
    (blocks,) = [part for part in bar.collections if isinstance(part, QuadMesh)]
    assert np.allclose(blocks.get_facecolors(), fills(ax)[:2])


@pytest.mark.parametrize("s, q", [(1, None), (1, [4]), (1, [4, 6]), (2, range(20, 24))])
def test_totals_by_size_get_a_warning(s, q):
    G = nx.karate_club_graph()
    with pytest.warns(UserWarning, match='per="node"') as caught:
        ax = nx_hcs.draw_counts(G, nx_hcs.count_plexes(G, s, q), with_labels=False)
    assert caught[0].filename == __file__
    assert "node not in the counts" in legend_of(ax)


def test_empty_counts_get_a_warning():
    with pytest.warns(UserWarning, match="counts is empty"):
        nx_hcs.draw_counts(nx.path_graph(3), {})


def test_a_node_without_a_count_does_not_look_like_zero():
    pos = {v: (v, 0) for v in range(4)}
    ax = nx_hcs.draw_counts(nx.path_graph(4), {0: 0, 1: 5, 2: float("nan")}, pos=pos)
    squares, circles = ax.collections[-2:]
    assert squares.get_offsets().tolist() == [[2, 0], [3, 0]]
    assert circles.get_offsets().tolist() == [[0, 0], [1, 0]]
    assert legend_of(ax) == ["node in no set", "node not in the counts"]


@pytest.mark.parametrize("form", [Counter, lambda counts: defaultdict(int, counts)])
@pytest.mark.parametrize(
    "some, title, entries",
    [
        ({2: 1, 3: 2}, "sets per node", ["node in no set"]),
        ({(1, 0): 2}, "sets per edge", ["edge in no set"]),
        ({(0, 2): 2}, "sets per missing edge", ["edge", "missing edge"]),
    ],
)
def test_what_a_counter_lacks_has_zero(form, some, title, entries):
    counts = form(some)
    ax = nx_hcs.draw_counts(nx.path_graph(4), counts)
    assert (bars(ax), legend_of(ax), counts) == ([title], entries, some)


def test_node_size_is_an_area():
    ax = nx_hcs.draw_counts(nx.path_graph(2), {0: 1, 1: 2}, node_size=np.int64(100))
    assert ax.collections[-1].get_sizes().tolist() == [100, 100]


@pytest.mark.parametrize(
    "counts, scale, title",
    [
        ([0, 1, 2, 3], "linear", "sets per node"),
        ([0, 1, 10**6, 10**12], "log", "sets per node"),
        ([0, 10**80, 2 * 10**80, 3 * 10**80], "linear", "sets per node"),
        ([0, 1, 10**400, 10**800], "linear", "log10 of the sets per node"),
    ],
)
def test_the_scale_suits_the_counts(counts, scale, title):
    ax = render(nx_hcs.draw_counts(nx.path_graph(4), dict(enumerate(counts))))
    assert np.allclose(fills(ax)[1:], VIRIDIS([0.0, 0.5, 1.0]), atol=0.01)
    assert len(set(fills(ax)[0][:3])) == 1  # grey
    assert (ax.figure.axes[1].get_yscale(), bars(ax)) == (scale, [title])
    assert legend_of(ax) == ["node in no set"]


@pytest.mark.parametrize("count", [1, 10**90, 10**400])
def test_equal_counts_get_one_colour(count):
    ax = render(nx_hcs.draw_counts(nx.path_graph(3), dict.fromkeys(range(3), count)))
    assert np.allclose(fills(ax), VIRIDIS(1.0))


def test_edges_are_drawn_at_pos_with_their_own_colours():
    G = nx.MultiGraph([("a", "b"), ("a", "b"), ("b", "c"), ("c", "c")])
    pos, given = {"a": (0, 0), "b": (1, 5), "c": (2, 0)}, plt.subplots()[1]
    counts = dict(zip(G.edges, [9, 9, 3, 0], strict=True))
    assert nx_hcs.draw_counts(G, counts, pos=pos, ax=given) is given
    lines = given.collections[1]
    assert [line.tolist() for line in lines.get_segments()] == [[[1, 5], [2, 0]], [[0, 0], [1, 5]]]
    assert np.allclose(lines.get_colors(), VIRIDIS([0.0, 1.0]))


def test_tuples_that_are_nodes_and_pairs_at_once():
    G = nx.Graph([(0, 1)])
    G.add_node((0, 1))
    assert bars(nx_hcs.draw_counts(G, dict.fromkeys(G, 1))) == ["sets per node"]
    assert bars(nx_hcs.draw_counts(G, dict.fromkeys(G.edges, 1))) == ["sets per edge"]


def test_a_prepared_graph_and_a_series_give_the_same_picture():
    G = nx.karate_club_graph()
    first = nx_hcs.draw_counts(G, dict(G.degree))
    second = nx_hcs.draw_counts(nx_hcs.prepare(G), pd.Series(dict(G.degree)))
    assert np.array_equal(fills(first), fills(second))
    assert np.array_equal(*(ax.collections[-1].get_offsets() for ax in (first, second)))


@pytest.mark.parametrize("n, per", [(0, "node"), (0, "all"), (1, "edge"), (5, "all"), (5, "edge")])
def test_graphs_without_edges(n, per):
    G = nx.empty_graph(n)
    ax = render(nx_hcs.draw_counts(G, nx_hcs.count_cliques(G, 3, per=per)))
    assert (len(ax.texts), bars(ax)) == (n, [])


def test_a_large_graph_keeps_neighbours_close_without_scipy(monkeypatch):
    monkeypatch.setitem(sys.modules, "scipy", None)
    G = nx.ring_of_cliques(60, 10)
    ax = nx_hcs.draw_counts(G, dict.fromkeys(G, 1) | {300: 2})
    places = np.asarray(ax.collections[-1].get_offsets())
    places = np.insert(places[:-1], 300, places[-1], axis=0)  # the highest count is drawn last
    lengths = [np.linalg.norm(places[u] - places[v]) for u, v in G.edges]
    assert 0 < np.mean(lengths) < 0.2 * places.std(axis=0).min()
    assert (texts(ax)[0], len(ax.texts)) == ("300", 12)


@pytest.mark.parametrize(
    "more, label", [({}, "edge not in the counts"), ({(1, 2): 0}, "edge in no set")]
)
def test_grey_edges_are_explained(more, label):
    assert legend_of(nx_hcs.draw_counts(nx.path_graph(3), {(0, 1): 2} | more)) == [label]


def test_labels_stay_text():
    G = nx.path_graph([r"$\nothing{$", "two\nlines", ("a", 1)])
    ax = render(nx_hcs.draw_counts(G, dict(G.degree)))
    assert {text.get_text() for text in ax.texts} == {r"$\nothing{$", "two lines", "('a', 1)"}


@pytest.mark.parametrize(
    "arguments, error, message",
    [
        ({"counts": 3}, TypeError, "per="),
        ({"counts": {2: {0: 1}}}, TypeError, "pick one size"),
        ({"counts": {0: -1}}, ValueError, "negative"),
        ({"counts": {0: 1, "x": 1}}, nx.NetworkXError, "'x'"),
        ({"counts": {(0, 1): 1, (0, 9): 1}}, nx.NetworkXError, r"\(0, 9\)"),
        ({"pos": {0: (0, 0)}}, nx.NetworkXError, "1 has no position"),
        ({"pos": {0: (0, 0, 0)}}, ValueError, r"\(x, y\)"),
        ({"counts": {7: 1}}, nx.NetworkXError, 'Is that a size.*per="node"'),
        ({"counts": {7: {0: 1}}}, TypeError, r"counts\[7\]"),
        ({"counts": [[0, 1]]}, TypeError, "draw_sets"),
        ({"with_labels": "no"}, TypeError, "with_labels must be"),
        ({"ax": [1, 2]}, TypeError, "ax must be"),
        ({"G": nx.DiGraph([(0, 1)])}, nx.NetworkXNotImplemented, "to_undirected"),
    ],
)
def test_bad_arguments_are_named_and_leave_no_figure(arguments, error, message):
    with pytest.raises(error, match=message):
        nx_hcs.draw_counts(**{"G": nx.path_graph(3), "counts": {0: 1}} | arguments)
    assert not plt.get_fignums()


def test_a_missing_extra_gives_the_install_command(monkeypatch):
    for name in [name for name in sys.modules if name.startswith("matplotlib")]:
        monkeypatch.setitem(sys.modules, name, None)
    for draw in (
        lambda: nx_hcs.draw_counts(nx.path_graph(2), {0: 1}),
        lambda: nx_hcs.draw_sets(nx.path_graph(2), [0]),
        lambda: nx_hcs.draw_profiles({"a": {4: 0.5}}),
        lambda: nx_hcs.draw_recursion_tree(nx_hcs.recursion_tree(nx.path_graph(2), "clique", 0, 2)),
    ):
        with pytest.raises(ImportError, match=r"pip install .*\[plot\]"):
            draw()
