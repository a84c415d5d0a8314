"""A property of the edges alone, which is asked once for each pattern of edges.

A pattern is a number. After a leading 1, it has one bit for each pair of nodes, in the order in
which the nodes came. So five nodes have only 1,024 patterns, however large the graph is.
"""

from collections.abc import Callable, Sequence
from functools import cached_property

import networkx as nx
from networkx.algorithms.threshold import is_threshold_graph

from nx_hcs.core.neighbours import Graph, Members, Nodes
from nx_hcs.kinds.custom import Custom

MOST_REMEMBERED = 100_000  # patterns; then they are all forgotten
_LARGEST_REMEMBERED = 64  # nodes, whose pattern takes 300 bytes
_STRUCTURAL_TESTS = (
    "is_at_free", "is_bipartite", "is_chordal", "is_empty", "is_forest", "is_perfect_graph",
    "is_planar",
)  # fmt: skip


def is_structural(prop: object) -> bool:
    """Say whether `prop` is one of NetworkX's hereditary tests, which read only the edges."""
    known = [getattr(nx, name) for name in _STRUCTURAL_TESTS if hasattr(nx, name)]
    return any(prop is test for test in (*known, is_threshold_graph))


def pattern(graph: Graph, nodes: Sequence[int]) -> int:
    """Return the number that says which of `nodes` are adjacent."""
    bits = 1
    for place in range(1, len(nodes)):
        neighbours = graph[nodes[place]]
        for u in nodes[:place]:
            bits = 2 * bits + 1 if u in neighbours else 2 * bits
    return bits


class Structural(Custom):
    """Gives all the sets of one pattern the answer that the first of them got."""

    structural = True

    @cached_property
    def _known(self) -> dict[int, bool]:
        return {}

    def compatible(self, graph: Graph, members: Members, candidates: Nodes) -> Nodes:
        if not candidates:
            return candidates
        # The patterns of the members with each candidate differ only in their last bits.
        patterns = dict.fromkeys(candidates, pattern(graph, members) << len(members))
        bit = 1
        for member in reversed(members):
            for v in candidates & graph[member]:
                patterns[v] += bit
            bit *= 2
        known, fitting = self._known, []
        for v, bits in patterns.items():
            answer = known.get(bits)
            if answer is None:
                answer = self._remember(bits, graph, (*members, v), self._checked)
            if answer:
                fitting.append(v)
        if self._is_due(len(members)):
            self._check_structural(graph, (*members, max(candidates)))
        return frozenset(fitting)

    def _test(self, graph: Graph, nodes: Members) -> bool:
        # In order of degree, most sets of one shape have the same pattern.
        by_degree = sorted(nodes, key=lambda v: len(graph[v].intersection(nodes)))
        bits = pattern(graph, by_degree)
        if bits in self._known:
            return self._known[bits]
        return self._remember(bits, graph, nodes, super()._test)

    def _remember(
        self, bits: int, graph: Graph, nodes: Members, test: Callable[[Graph, Members], bool]
    ) -> bool:
        answer = test(graph, nodes)
        if len(self._known) >= MOST_REMEMBERED:
            self._known.clear()
        if len(nodes) <= _LARGEST_REMEMBERED:
            self._known[bits] = answer
        return answer

    def _check_structural(self, graph: Graph, nodes: Members) -> None:
        if self._test(graph, nodes) != super()._test(graph, nodes):
            raise ValueError(
                f"prop is not structural: its answer for the nodes {self._names(nodes)} differs "
                "from that for other nodes with the same pattern of edges. Leave out "
                "structural=True for a property that reads labels or attributes."
            )
