"""A property of the edges alone, which is asked once for each pattern of edges.

Up to seven nodes it is asked about every shape in the `atlas`. The answers show whether it is
hereditary, and often that its sets are all near-cliques, whose hints it then borrows.
"""

import random
from collections.abc import Sequence
from math import comb

import networkx as nx
import numpy as np
from networkx.algorithms.threshold import is_threshold_graph

from nx_hcs.core.graph import PreparedGraph
from nx_hcs.core.neighbours import Graph, Members, Nodes
from nx_hcs.core.query import Array
from nx_hcs.kinds import atlas
from nx_hcs.kinds.base import Edges, HereditaryProperty
from nx_hcs.kinds.custom import Custom, in_words, not_hereditary
from nx_hcs.kinds.near_cliques import Clique, DefectiveClique, NearClique, Plex
from nx_hcs.kinds.subgraphs import Subgraphs

_SAMPLES = 12  # of the graph's own sets, to hold against the atlas at each size
_OUT_OF_REACH = 2**31 - 1  # a degree
MOST_REMEMBERED = 100_000  # patterns; then they are all forgotten
_LARGEST_REMEMBERED = 128  # nodes, whose pattern takes a kilobyte
_LARGEST_SORTED = 16  # nodes; a larger set seldom has the shape of another
_STRUCTURAL_TESTS = (
    "is_at_free", "is_bipartite", "is_chordal", "is_empty", "is_forest", "is_perfect_graph",
    "is_planar",
)  # fmt: skip


def is_structural(prop: object) -> bool:
    """Say whether `prop` is one of NetworkX's hereditary tests, which read only the edges."""
    known = [getattr(nx, name) for name in _STRUCTURAL_TESTS if hasattr(nx, name)]
    return any(prop is test for test in (*known, is_threshold_graph))


def pattern(graph: Graph, nodes: Sequence[int]) -> int:
    """Return the pattern of `nodes`, after a leading 1 that tells its size."""
    bits, place_of = 1, dict[int, int]()
    for place, v in enumerate(nodes):
        bits <<= place
        for u in graph[v].intersection(place_of):
            bits |= 1 << place - 1 - place_of[u]
        place_of[v] = place
    return bits


class Structural(Custom):
    """Gives all the sets of one pattern the answer that the first of them got."""

    structural = True

    _shown = ". With structural=True it is also shown small graphs that have no attributes."

    def __init__(
        self, prop: HereditaryProperty, graph: PreparedGraph, subgraphs: Subgraphs
    ) -> None:
        super().__init__(prop, graph, subgraphs)
        self._known: dict[int, bool] = {}
        self._by_shape: dict[int, Array] = {0: np.ones(1, bool)}
        self._enclosing: dict[int, NearClique | None] = {}

    def allows(self, q: int, edges: Edges) -> bool:
        if q <= atlas.MOST_NODES:
            return bool(self.by_shape(q)[atlas.shape_of(q)[atlas.pattern(q, edges)]])
        bits = 1 << comb(q, 2) | atlas.pattern(q, edges)
        if bits in self._known:
            return self._known[bits]
        return self._remember(bits, self.holds(self._subgraph.bare(q, edges)))

    def by_shape(self, q: int) -> Array:
        """Return the answer for each of ``atlas.shapes(q)``."""
        if q not in self._by_shape:
            smaller, shapes = self.by_shape(q - 1), atlas.shapes(q)
            answers = np.array(
                [self.holds(self._subgraph.bare(q, edges)) for edges in shapes], bool
            )
            self._check_samples(q, answers)
            for shape, node in np.argwhere(answers[:, None] & ~smaller[atlas.without_a_node(q)]):
                H = self._subgraph.bare(q, shapes[shape])
                raise not_hereditary(in_words(H), [v for v in H if v != node])
            self._by_shape[q] = answers
        return self._by_shape[q]

    def enclosing(self, q: int) -> NearClique | None:
        """Return a kind that takes in every set of `q` nodes or more, if the atlas shows one.

        A set that is not of that kind has few nodes to blame: one and those that it misses, or
        the ends of some missing edges. By heredity, a shape with these would have the property.
        """
        q = min(q, atlas.MOST_NODES)
        if q not in self._enclosing:
            allowed = [atlas.shapes(q)[shape] for shape in np.flatnonzero(self.by_shape(q))]
            missing = comb(q, 2) - min(map(len, allowed), default=comb(q, 2))
            fitting = (Plex(s) for s in range(q - 1))
            plex = next((k for k in fitting if all(k.allows(q, edges) for edges in allowed)), None)
            kinds: list[NearClique] = [DefectiveClique(missing)] * (2 * (missing + 1) <= q)
            kinds = [Clique()] if plex == Plex(0) else kinds + ([plex] if plex else [])
            self._enclosing[q] = min(kinds, key=lambda kind: kind.threshold, default=None)
        return self._enclosing[q]

    def hop_limit(self, q: int) -> int | None:
        around = self.enclosing(q)
        limits = super().hop_limit(q), around.hop_limit(q) if around else None
        return min((hops for hops in limits if hops is not None), default=None)

    def least_degree(self, q: int) -> int:
        if not self.by_shape(min(q, atlas.MOST_NODES)).any():
            return _OUT_OF_REACH
        return around.least_degree(q) if (around := self.enclosing(q)) else 0

    def shared_neighbours(self, q: int) -> tuple[int, int]:
        return around.shared_neighbours(q) if (around := self.enclosing(q)) else (0, 0)

    def size_bound(self, graph: Graph, members: Members, candidates: Nodes) -> int:
        bound, q = super().size_bound(graph, members, candidates), len(members) + 2
        if around := self.enclosing(min(q, self._largest)):
            return min(bound, max(q - 1, around.size_bound(graph, members, candidates)))
        return bound

    def compatible(self, graph: Graph, members: Members, candidates: Nodes) -> Nodes:
        if (
            candidates
            and len(members) < self._largest
            and (around := self.enclosing(len(members) + 1))
        ):
            candidates = around.compatible(graph, members, candidates)
        if not candidates or len(members) >= _LARGEST_REMEMBERED:
            return super().compatible(graph, members, candidates)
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
                answer = self._remember(bits, self._checked(graph, (*members, v)))
            if answer:
                fitting.append(v)
        if self._is_due(len(members), len(members)):
            nodes = (*members, max(candidates))
            self._check_structural(graph, nodes, self.test(graph, nodes))
        return frozenset(fitting)

    def test(self, graph: Graph, nodes: Members) -> bool:
        if len(nodes) > _LARGEST_SORTED:
            return super().test(graph, nodes)
        # In order of degree, most sets of one shape have the same pattern.
        by_degree = sorted(nodes, key=lambda v: len(graph[v].intersection(nodes)))
        bits = pattern(graph, by_degree)
        if bits in self._known:
            return self._known[bits]
        return self._remember(bits, super().test(graph, nodes))

    def _remember(self, bits: int, answer: bool) -> bool:
        if len(self._known) >= MOST_REMEMBERED:
            self._known.clear()
        self._known[bits] = answer
        return answer

    def _check_samples(self, q: int, answers: Array) -> None:
        """Hold some sets of the graph against the atlas. Every other one grows along edges."""
        graph, rng = Graph(self._prepared._adjacency, ordering=([], [])), random.Random(q)
        for sample in range(_SAMPLES if q <= len(self._prepared) else 0):
            nodes = rng.sample(range(len(self._prepared)), q)
            for place in range(1, q if sample % 2 else 0):
                if near := graph[rng.choice(nodes[:place])].difference(nodes):
                    nodes[place] = rng.choice(sorted(near))
            shape = atlas.shape_of(q)[pattern(graph, nodes) - (1 << comb(q, 2))]
            self._check_structural(graph, tuple(nodes), answers[shape])

    def _check_structural(self, graph: Graph, nodes: Members, expected: bool) -> None:
        if super().test(graph, nodes) != expected:
            raise ValueError(
                f"prop is not structural: its answer for the nodes {self._names(nodes)} differs "
                "from that for other nodes with the same pattern of edges. Leave out "
                "structural=True for a property that reads labels or attributes."
            )
