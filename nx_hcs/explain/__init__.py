"""Seeing the search: a player, the recursion tree, statistics, and the paper's example graph."""

from nx_hcs.explain.statistics import search_statistics
from nx_hcs.explain.trees import example_graph, recursion_tree
from nx_hcs.explain.watching import watch_search

__all__ = ["example_graph", "recursion_tree", "search_statistics", "watch_search"]
