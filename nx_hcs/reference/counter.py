"""The readable counter: it adds up the search's families, in all, by node and by pair of nodes."""

from collections import Counter
from collections.abc import Iterable

import numpy as np

from nx_hcs.core.graph import Adjacency
from nx_hcs.core.neighbours import Graph
from nx_hcs.core.query import Array, Counts, PairCounts, Tally
from nx_hcs.kinds.base import Kind
from nx_hcs.kinds.requests import Query
from nx_hcs.reference.families import Family
from nx_hcs.reference.search import plan


def count(graph: Graph, query: Query[Kind], roots: Iterable[int]) -> dict[int, "Totals"]:
    """Count, by size, the sets whose first node in the graph's order is one of `roots`."""
    searches = plan(graph, query.kind, query.sizes, query.connected, method=query.method)
    wanted = None if query.nodes is None else frozenset(query.nodes)
    totals: dict[int, Totals] = {}
    for root in roots:
        for search in searches if query.kind.admits(graph, (root,)) else ():
            first = search.start(root)
            if wanted is not None and wanted.isdisjoint(first.candidates | {root}):
                continue
            for family in search.families(first):
                for q in search.sizes_in(family):
                    if q not in totals:
                        totals[q] = Totals(q, query.tally)
                    totals[q].add(graph, family)
    return totals


class Totals:
    """The running counts of the sets of size `q`."""

    def __init__(self, q: int, tally: Tally) -> None:
        self.q, self.tally = q, tally
        self.total = 0
        self.nodes: Counter[int] = Counter()
        self.pairs: Counter[tuple[int, int]] = Counter()

    def add(self, graph: Graph, family: Family) -> None:
        """Count a family's sets, and credit each node and pair with those that hold it."""
        sets = family.count(self.q)
        self.total += sets
        if not sets or self.tally == "global":
            return
        graph.check()
        # A member is in every set. An option is in as many as any other of the same cost.
        holding = {cost: family.count(self.q, (cost,)) for cost in set(family.options.values())}
        for v in family.members:
            self.nodes[v] += sets
        for v, cost in family.options.items():
            self.nodes[v] += holding[cost]
        if self.tally != "node":
            self.add_pairs(graph, family)

    def add_pairs(self, graph: Graph, family: Family) -> None:
        """Credit the adjacent pairs if the tally is by edge, and otherwise the others."""
        price = dict.fromkeys(family.members, ()) | {v: (c,) for v, c in family.options.items()}
        holding: dict[tuple[int, ...], int] = {}
        nodes, adjacent = list(price), self.tally == "edge"
        # With one pick left, no set holds two options.
        firsts = nodes if self.q - len(family.members) > 1 else family.members
        for after, u in enumerate(firsts, 1):
            graph.check()
            for v in nodes[after:]:
                if (v in graph[u]) == adjacent:
                    costs = price[u] + price[v]
                    if costs not in holding:
                        holding[costs] = family.count(self.q, costs)
                    self.pairs[(u, v) if u < v else (v, u)] += holding[costs]

    def merge(self, other: "Totals") -> None:
        """Take in the counts of other roots."""
        self.total += other.total
        self.nodes.update(other.nodes)
        self.pairs.update(other.pairs)

    def result(self, adjacency: Adjacency) -> Counts:
        """Return the counts as arrays."""
        counts = Counts(self.total)
        if self.tally in ("node", "edge"):
            counts.nodes = self._array(self.nodes.get(v, 0) for v in range(adjacency.n))
        if self.tally == "edge":
            edges = zip(*(ends.tolist() for ends in adjacency.edges), strict=True)
            counts.edges = self._array(self.pairs.get(edge, 0) for edge in edges)
        if self.tally == "missing_edge":
            pairs = sorted(pair for pair, sets in self.pairs.items() if sets)
            first, second = np.array(pairs, np.int32).reshape(-1, 2).T
            counts.missing = PairCounts(first, second, self._array(map(self.pairs.get, pairs)))
        return counts

    def _array(self, counts: Iterable[int | None]) -> Array:
        return np.fromiter(counts, np.int64 if self.total < 2**63 else object)
