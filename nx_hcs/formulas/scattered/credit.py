"""Adding up listed sets, by node, by edge and by missing edge."""

from collections.abc import Callable
from itertools import combinations
from typing import Any

import numpy as np

from nx_hcs.core.query import Array, Counts, Tally
from nx_hcs.formulas import integers
from nx_hcs.formulas.by_degree import ByDegree
from nx_hcs.formulas.scattered.connected_sets import Sets
from nx_hcs.formulas.scattered.pair_sums import PairSums, join_runs


class Credit:
    """Running counts in ranks. Sets join the total first, so that it bounds every other count."""

    def __init__(self, graph: ByDegree, tally: Tally, check: Callable[[], None]) -> None:
        self.tally, self.total = tally, 0
        self._graph, self._check = graph, check
        self._nodes = np.zeros(graph.n if tally in ("node", "edge") else 0, np.int64)
        self._edges = np.zeros(graph.m if tally == "edge" else 0, np.int64)
        self._missing = PairSums(graph.n, check)

    @property
    def dtype(self) -> Any:
        """A dtype that holds any count so far."""
        return integers.dtype_for(self.total)

    def add_members(self, sets: Sets, weights: Array) -> None:
        """Credit each set's weight to its nodes and to the pairs among them."""
        graph, (members, links) = self._graph, sets
        self._nodes = self._nodes.astype(self.dtype, copy=False)
        self._edges = self._edges.astype(self.dtype, copy=False)
        weights = weights.astype(self.dtype, copy=False)
        if self.tally in ("node", "edge"):
            for column in members.T:
                np.add.at(self._nodes, column, weights)
        if self.tally not in ("edge", "missing_edge"):
            return
        for i, j in combinations(range(members.shape[1]), 2):
            self._check()
            rows = np.flatnonzero((links[:, j] >> i & 1) == (self.tally == "edge"))
            if self.tally == "edge":
                keys, sums = join_runs(graph.key(members[rows, i], members[rows, j]), weights[rows])
                np.add.at(self._edges, np.searchsorted(graph.keys, keys), sums)
            else:
                self.add_missing(members[rows, i], members[rows, j], weights[rows])

    def add_missing(self, first: Array | int, second: Array, weights: Array) -> None:
        """Credit non-adjacent pairs."""
        order = self._graph.order
        keys = self._graph.key(order[first], order[second])
        self._missing.add(keys, weights.astype(self.dtype, copy=False))

    def result(self, unit: int) -> Counts:
        """Return the counts in the graph's own order, where a set has weighed `unit`."""
        graph, counts = self._graph, Counts(self.total // unit)
        if self.tally in ("node", "edge"):
            counts.nodes = self._nodes[graph.rank] // unit
        if self.tally == "edge":
            counts.edges = self._edges[graph.edge_rank] // unit
        if self.tally == "missing_edge":
            counts.missing = self._missing.result(unit)
        return counts
