import sys
from itertools import combinations

import matplotlib.pyplot as plt
import networkx as nx
import pytest

import nx_hcs
from tests.drawing.support import render

pytestmark = pytest.mark.filterwarnings("error", "ignore::DeprecationWarning")


def draw(G, sets, **options):
    return render(nx_hcs.draw_overlap(nx_hcs.group_overlap(G, sets), **options))


def names(labels):
    return [label.get_text() for label in labels]


def test_the_dots_are_the_members_and_every_name_can_be_read():
    G = nx.karate_club_graph()
    overlap = nx_hcs.group_overlap(G, nx_hcs.find_cliques(G, min_size=3))
    ax = render(nx_hcs.draw_overlap(overlap))
    columns, rows = names(ax.get_xticklabels()), names(ax.get_yticklabels())
    dots = {(int(columns[int(x)]), int(rows[int(y)])) for x, y in ax.collections[-1].get_offsets()}
    assert dots == {(number, v) for number, group in enumerate(overlap.groups) for v in group}
    labels = [*ax.get_xticklabels(), *ax.get_yticklabels(), ax.child_axes[0].xaxis.label]
    boxes = [label.get_window_extent() for label in labels]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(ax.figure.bbox.contains(*corner) for box in boxes for corner in box.corners())


def test_clusters_join_at_the_mean_number_of_groups_shared():
    a, b, c, d = nodes = ["$a{$", (0, 1), 2, frozenset()]
    given = plt.subplots()[1]
    assert draw(nx.empty_graph(nodes), [[a, c]] * 3 + [[b, d]] * 2 + [[a, b]], ax=given) is given
    rows = names(given.get_yticklabels())
    joins = given.child_axes[0].collections[0].get_segments()
    assert [join[1, 0] for join in joins] == [3, 2, 0.25]
    pairs = [{rows[int(y)] for y in join[:, 1]} for join in joins[:2]]
    assert pairs == [{str(a), str(c)}, {str(b), str(d)}]


def test_one_node():
    assert names(draw(nx.path_graph(2), [[1]]).get_yticklabels()) == ["1"]


def test_a_deep_tree_is_drawn_without_the_names_that_would_not_fit():
    ax = draw(nx.empty_graph(1100), [range(1100)])
    assert (ax.get_yticklabels(), ax.get_ylabel()) == ([], "1,100 nodes")
    assert len(ax.child_axes[0].collections[0].get_segments()) == 1099


def test_bad_arguments_are_named_and_leave_no_figure(monkeypatch):
    with pytest.raises(TypeError, match=r"group_overlap\(G, sets\), not list"):
        nx_hcs.draw_overlap([[0, 1]])
    with pytest.raises(ValueError, match="no group"):
        draw(nx.path_graph(2), [])
    monkeypatch.setitem(sys.modules, "scipy.cluster.hierarchy", None)
    with pytest.raises(ImportError, match=r"pip install .*\[cluster\]"):
        draw(nx.path_graph(2), [[0, 1]])
    assert not plt.get_fignums()
