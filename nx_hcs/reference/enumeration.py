"""The sets themselves, one at a time."""

from collections.abc import Callable, Iterator
from functools import cache

from nx_hcs.core.neighbours import Graph, Members, Nodes
from nx_hcs.reference.search import Search

# Up to this size most partial cliques can be completed, so pivots and bounds only cost time.
SMALL_CLIQUE = 7


def sets_of(search: Search, required: Nodes, root: int) -> Iterator[Members]:
    """Yield a root's sets that hold `required`, by unfolding each family that the search finds."""
    (q,), call = search.sizes, search.start(root)
    for node in required - {root}:
        if node not in call.candidates or len(call.members) == q:
            return
        if not search.connected:  # which has to take its members along edges
            call = search.take(node, call.members, call.candidates - {node}, ())
    for family in search.families(call):
        yield from filter(required.issubset, family.sets(q))


def small_cliques(graph: Graph, q: int) -> Callable[[int], Iterator[Members]]:
    """Return what yields a root's cliques of a size of 2 or more, at one intersection a step."""
    later = cache(lambda v: graph.after(v, graph[v]))

    def cliques_of(root: int) -> Iterator[Members]:
        stack: list[tuple[Members, Nodes]] = [((root,), later(root))]
        while stack:
            graph.check()
            members, candidates = stack.pop()
            picks = q - len(members)
            for v in candidates:
                if picks == 1:
                    yield (*members, v)
                elif len(common := candidates & later(v)) >= picks - 1:
                    stack.append(((*members, v), common))

    return cliques_of
