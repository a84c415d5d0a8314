"""Counts on graphs too large to list, worked out without nx_hcs."""

from collections import Counter
from itertools import combinations
from math import comb

import networkx as nx

from tests import oracle


def multipartite(parts, kind, s, sizes):
    """The counts of a complete multipartite graph, where `k` nodes of one part miss each other."""
    s = 0 if kind == "clique" else s
    ways = Counter({(0, 0): 1})  # by size and missing edges
    for part in parts:
        before, ways = ways, Counter()
        for (size, missing), number in before.items():
            for k in range(min(part, s + 1) + 1):
                cost = missing + comb(k, 2) * (kind == "defective")
                if cost <= s:
                    ways[size + k, cost] += number * comb(part, k)
    return {q: sum(number for (size, _), number in ways.items() if size == q) for q in sizes}


def joined_to_clique(small, clique, kind, s, q):
    """Return `small` with `clique` more nodes adjacent to all, and its counts for ``per="all"``.

    A set qualifies exactly if its share of `small` does.
    """
    G = nx.complement(nx.disjoint_union(nx.complement(small), nx.empty_graph(clique)))
    small = G.subgraph(range(len(small))).copy()
    holding = Counter({((), 0): 1})  # by up to two nodes of `small`, and the size of the share
    for size, sets in oracle.grown(small, kind, s, len(small)).items():
        for nodes in sets:
            holding.update(
                (held, size) for k in range(3) for held in combinations(sorted(nodes), k)
            )

    def count(*nodes):
        held = tuple(sorted(v for v in nodes if v in small))
        fixed = len(nodes) - len(held)
        sizes = range(min(len(small), q - fixed) + 1)
        return sum(holding[held, k] * comb(clique - fixed, q - fixed - k) for k in sizes)

    nodes, edges = {v: count(v) for v in G}, {edge: count(*edge) for edge in G.edges}
    return G, {"global": count(), "node": nodes, "edge": edges}
