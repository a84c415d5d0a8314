"""Counting a structural property, beside trying every subset."""

import time
from collections.abc import Iterator
from functools import partial
from itertools import combinations
from pathlib import Path

import networkx as nx

import nx_hcs
from tests.benchmarks.timing import best

Q = 5
CASES = [
    ("the karate club", nx.karate_club_graph(), nx.is_bipartite),
    ("G(24, 0.3)", nx.gnp_random_graph(24, 0.3, seed=1), nx.is_bipartite),
    ("G(24, 0.3)", nx.gnp_random_graph(24, 0.3, seed=1), nx.is_forest),
    ("G(28, 0.5)", nx.gnp_random_graph(28, 0.5, seed=1), nx.is_chordal),
]


def measure(data: Path) -> Iterator[tuple[str, str, str]]:
    for name, G, prop in CASES:
        ours, count = best(partial(nx_hcs.count_hereditary, G, prop, Q, progress=False))
        started = time.perf_counter()
        expected = sum(prop(G.subgraph(nodes)) for nodes in combinations(G, Q))
        theirs = time.perf_counter() - started
        if count != expected:
            raise AssertionError(f"{count} sets counted, and {expected} among the subsets")
        what = f"count_hereditary, nx.{prop.__name__}, {name}, q={Q}: against every subset"
        measured = f"{theirs / ours:.0f} times ({ours:.2f} s against {theirs:.1f} s)"
        yield what, measured, "at least 20 times"
