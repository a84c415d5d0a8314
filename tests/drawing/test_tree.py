import re

import matplotlib.pyplot as plt
import networkx as nx
import pytest

import nx_hcs
from tests.drawing.support import assert_readable, legend_of, render, texts

pytestmark = pytest.mark.filterwarnings("error", "ignore::DeprecationWarning")


@pytest.mark.parametrize("method", ["pivot", "list"])
@pytest.mark.parametrize("kind, total", [("clique", 2), ("defective", 20), ("plex", 25)])
def test_the_papers_example_is_readable_and_adds_up(kind, total, method):
    tree = nx_hcs.recursion_tree(nx_hcs.example_graph(), kind, 1, 4, method=method)
    ax = nx_hcs.draw_recursion_tree(tree)
    assert_readable(ax)
    assert sum(map(int, re.findall(r"\+(\d+)", " ".join(texts(ax))))) == total
    assert "None" not in texts(ax)
    assert "adds to the count" in legend_of(ax)


def test_the_text_shrinks_to_given_axes():
    tree = nx_hcs.recursion_tree(nx_hcs.example_graph(), "defective", 1, 4)
    given = plt.subplots(1, 2, figsize=(12, 5), layout="constrained")[1][0]
    assert nx_hcs.draw_recursion_tree(tree, ax=given) is given
    assert_readable(given)


def test_a_subtree_can_be_drawn():
    tree = nx_hcs.recursion_tree(nx_hcs.example_graph(), "plex", 1, 4)
    part = tree.subgraph({1, *nx.descendants(tree, 1)})
    ax = nx_hcs.draw_recursion_tree(part)
    assert len(ax.texts) == 2 * len(part) - 1
    assert ax.get_title().startswith("Part of the search for plexes")


def test_the_roots_that_are_cut_share_a_box():
    tree = nx_hcs.recursion_tree(nx.karate_club_graph(), "clique", 0, 5)
    before = tree.copy()
    ax = nx_hcs.draw_recursion_tree(tree)
    cuts = [text.split() for text in texts(ax) if "too few" in text]
    assert [words[:2] for words in cuts] == [["32", "roots"]]
    assert ax.get_title() == "The search for cliques of 5 nodes: 2 found"
    assert nx.utils.graphs_equal(tree, before)


@pytest.mark.parametrize(
    "build, ending",
    [
        (nx_hcs.example_graph, "node 0: 6 found"),
        (
            nx.karate_club_graph,
            "node 0 and none of the 33 nodes before it in degeneracy order: 0 found",
        ),
    ],
)
def test_the_title_says_which_sets_a_root_has(build, ending):
    ax = nx_hcs.draw_recursion_tree(nx_hcs.recursion_tree(build(), "plex", 1, 5, root=0))
    title = ax.get_title().replace("\n", " ")
    assert title == f"The search for plexes of 5 nodes (s=1) that hold {ending}"


def test_a_large_tree_becomes_dots():
    tree = nx_hcs.recursion_tree(nx.complete_graph(24), "clique", 0, 3, method="list")
    ax = render(nx_hcs.draw_recursion_tree(tree))
    assert not ax.texts
    assert sum(len(dots.get_offsets()) for dots in ax.collections[:3]) == len(tree)


def test_labels_stay_text_and_long_counts_are_shortened():
    tree = nx_hcs.recursion_tree(nx.path_graph([r"$\x{$", "b"]), "clique", 0, 2)
    tree.nodes[0]["count"] = 1234 * 10**5000
    shown = " ".join(texts(render(nx_hcs.draw_recursion_tree(tree))))
    assert r"$\x{$" in shown and "+1.23e5003" in shown


def test_the_tree_of_an_empty_graph():
    tree = nx_hcs.recursion_tree(nx.Graph(), "clique", 0, 3)
    assert texts(render(nx_hcs.draw_recursion_tree(tree))) == ["start"]


@pytest.mark.parametrize("tree", [None, nx.DiGraph(), nx.path_graph(2), nx.DiGraph([(0, 1)])])
def test_other_graphs_are_refused(tree):
    with pytest.raises(TypeError, match="recursion_tree"):
        nx_hcs.draw_recursion_tree(tree)
