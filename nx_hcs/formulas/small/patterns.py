"""Graphs on at most four nodes, and weights on them rewritten as counts of subgraphs."""

from collections.abc import Callable
from functools import cache
from itertools import combinations

from nx_hcs.kinds.base import Edges

# The weight of a set, from the edges among its nodes ``0..q-1``.
Weight = Callable[[Edges], int]


@cache
def degrees(q: int, edges: Edges) -> tuple[int, ...]:
    """Return the degrees, descending. On four nodes or fewer they identify the graph."""
    return tuple(sorted((sum(v in edge for edge in edges) for v in range(q)), reverse=True))


def expand(q: int, weight: Weight) -> dict[Edges, int]:
    """Return non-zero factors such that a graph's weight is the sum of those of its subgraphs.

    This is Moebius inversion over the subsets of edges. It turns a count of induced subgraphs
    into counts of subgraphs that need not be induced, which have simple formulas.
    """
    graphs = _graphs(q)
    factors = [weight(edges) for edges in graphs]
    for bit in range(len(graphs[-1])):
        for code in range(len(graphs)):
            if code >> bit & 1:
                factors[code] -= factors[code ^ 1 << bit]
    return {edges: factor for edges, factor in zip(graphs, factors, strict=True) if factor}


@cache
def _graphs(q: int) -> list[Edges]:
    pairs = list(combinations(range(q), 2))
    return [
        tuple(pair for bit, pair in enumerate(pairs) if code >> bit & 1)
        for code in range(1 << len(pairs))
    ]
