"""The sets themselves, one at a time. The last roots come first: they hold the densest part."""

from collections.abc import Generator, Hashable, Sequence
from functools import cache

from nx_hcs.core.graph import PreparedGraph
from nx_hcs.reference.graph import Graph
from nx_hcs.reference.properties import Rules
from nx_hcs.reference.search import plan

Sets = Generator[list[Hashable], None, None]

# Up to this size most partial cliques can be completed, so pivots and bounds only cost time.
SMALL_CLIQUE = 7


def sets(prepared: PreparedGraph, rules: Rules, q: int, connected: bool) -> Sets:
    """Yield the sets of size `q`, by unfolding each family that the search finds."""
    graph, label = Graph(prepared._adjacency), prepared._labels.__getitem__
    for search in plan(graph, rules, [q], connected):
        for root in filter(rules.admits, reversed(graph.order)):
            for family in search.families(search.start(root)):
                for nodes in family.sets(q):
                    yield list(map(label, nodes))


def small_cliques(prepared: PreparedGraph, q: int) -> Sets:
    """Yield the cliques of a size `q` of 2 or more, at one set intersection a step."""
    graph = Graph(prepared._adjacency)
    labels: Sequence[Hashable] = list(prepared._labels)
    later = cache(lambda v: graph.after(v, graph[v]))
    for root in reversed(graph.order):
        stack = [([labels[root]], later(root))]
        while stack:
            members, candidates = stack.pop()
            picks = q - len(members)
            if picks == 1:
                for v in candidates:
                    yield [*members, labels[v]]
                continue
            for v in candidates:
                common = candidates & later(v)
                if len(common) >= picks - 1:
                    stack.append(([*members, labels[v]], common))
