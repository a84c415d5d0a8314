import math

import networkx as nx
import numpy as np
import pytest

import nx_hcs
from tests.drawing.support import legend_of, render

pytestmark = pytest.mark.filterwarnings("error", "ignore::DeprecationWarning")


def test_each_profile_is_a_line_with_gaps():
    ax = render(nx_hcs.draw_profiles({"_a": {5: 0.5, 4: 0.25}, r"$\b{$": {4: math.nan, 6: 1.0}}))
    assert legend_of(ax) == ["_a", r"$\b{$"]
    np.testing.assert_equal(ax.lines[0].get_xydata(), [[4, 0.25], [5, 0.5], [6, math.nan]])
    np.testing.assert_equal(ax.lines[1].get_ydata(), [math.nan, math.nan, 1])


@pytest.mark.parametrize(
    "values, scale, title",
    [
        ([0.1, 0.9], "linear", "share of cliques"),
        ([1e-6, 0.9], "log", "share of cliques"),
        ([0, 1, 10**30], "symlog", "number of sets"),
        ([0, 1, 10**400], "linear", "log10 of the number of sets"),
        ([math.nan], "linear", "share of cliques"),
    ],
)
def test_the_axis_suits_the_values(values, scale, title):
    ax = render(nx_hcs.draw_profiles({"a": dict(enumerate(values, 3))}))
    assert (ax.get_yscale(), ax.get_ylabel()) == (scale, title)


def test_ratio_profiles_are_aligned_by_name():
    ax = nx_hcs.draw_profiles({"a": {"path": -0.6, "star": 0.8}, "b": {"star": 1e-5, "path": 1.0}})
    assert [tick.get_text() for tick in render(ax).get_xticklabels()] == ["path", "star"]
    assert (list(ax.lines[1].get_ydata()), ax.get_yscale()) == ([1.0, 1e-5], "linear")


def test_small_counts_get_whole_ticks():
    ax = nx_hcs.draw_profiles({"a": {4: 2}, "b": {4: 1}})
    assert all(tick % 1 == 0 for tick in [*ax.get_xticks(), *ax.get_yticks()])


@pytest.mark.parametrize(
    "nodes, per", [(range(5), "node"), (range(1, 6), "node"), ("abcde", "node"), ("abc", "edge")]
)
def test_local_counts_get_a_warning(nodes, per):
    counts = nx_hcs.count_cliques(nx.cycle_graph(nodes), 2, per=per)
    with pytest.warns(UserWarning, match="without per=, or use draw_counts"):
        nx_hcs.draw_profiles({"a": counts})


def test_totals_from_size_one_get_no_warning():
    ax = nx_hcs.draw_profiles({"a": nx_hcs.count_cliques(nx.complete_graph(3), range(1, 6))})
    assert list(ax.lines[0].get_ydata()) == [3, 3, 1, 0, 0]


def test_lines_differ_without_their_colours():
    ax = nx_hcs.draw_profiles({name: {4: 0.5} for name in range(20)})
    assert len({(line.get_marker(), line.get_linestyle()) for line in ax.lines}) == 20


@pytest.mark.parametrize(
    "profiles, message",
    [
        ({4: 0.5}, "from names to profiles"),
        ([{4: 0.5}], "from names to profiles"),
        ({}, "empty"),
        ({"a": {4: 0.5}, "b": {"path": 0.5}}, "mixes"),
        ({"a": {4: "0.5"}}, "must hold numbers"),
    ],
)
def test_bad_profiles_are_named(profiles, message):
    with pytest.raises((TypeError, ValueError), match=message):
        nx_hcs.draw_profiles(profiles)
