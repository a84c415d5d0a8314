"""The degeneracy order, and the graph renumbered by it."""

from nx_hcs.core.query import Array
from nx_hcs.jit.loading import Kernel, helper
from nx_hcs.jit.values.spans import prefetch, stopped

_AHEAD = 4  # nodes; in a large graph, waiting for memory is most of the time


@helper
def _peel(
    starts: Array, neighbours: Array, order: Array, rank: Array, scratch: Array, stop: Array
) -> None:
    """Fill `order` by repeatedly removing a node of least degree, and `rank` with its inverse.

    Invariant: the nodes not yet removed lie in `order` sorted by their remaining degree, and
    those of degree ``d`` begin at ``bucket[d]`` or at the first of them, whichever is later.
    `scratch` holds ``2 n + 2`` zeros.
    """
    n = len(order)
    degree, bucket = scratch[:n], scratch[n:]
    for v in range(n):
        degree[v] = starts[v + 1] - starts[v]
        bucket[degree[v]] += 1
    for d in range(n):
        bucket[d + 1] += bucket[d]
    for v in range(n - 1, -1, -1):
        bucket[degree[v]] -= 1
        rank[v] = bucket[degree[v]]
        order[rank[v]] = v
    for done in range(n):
        if stopped(stop):
            return
        v = order[done]
        if done + 2 * _AHEAD < n:
            prefetch(starts, order[done + 2 * _AHEAD])
            prefetch(neighbours, starts[order[done + _AHEAD]])
        for at in range(starts[v], starts[v + 1]):
            prefetch(rank, neighbours[at])
            prefetch(degree, neighbours[at])
        for at in range(starts[v], starts[v + 1]):
            u = neighbours[at]
            if rank[u] > done:
                front = bucket[degree[u]] if bucket[degree[u]] > done else done + 1
                other = order[front]
                order[rank[u]], rank[other] = other, rank[u]
                order[front], rank[u] = u, front
                bucket[degree[u]] = front + 1
                degree[u] -= 1


@Kernel
def rank_nodes(
    starts: Array,
    neighbours: Array,
    order: Array,
    rank: Array,
    ranked_starts: Array,
    ranked: Array,
    later: Array,
    scratch: Array,
    stop: Array,
) -> None:
    """Order the nodes, and write each row in ranks, sorted downwards."""
    _peel(starts, neighbours, order, rank, scratch, stop)
    filled = scratch
    for r in range(len(order)):
        ranked_starts[r + 1] = ranked_starts[r] + starts[order[r] + 1] - starts[order[r]]
        filled[r] = 0
    for r in range(len(order) - 1, -1, -1):
        if stopped(stop):
            return
        later[r] = filled[r]
        if r >= 2 * _AHEAD:
            prefetch(starts, order[r - 2 * _AHEAD])
            prefetch(neighbours, starts[order[r - _AHEAD]])
            for at in range(starts[order[r - 2]], starts[order[r - 2] + 1]):
                prefetch(rank, neighbours[at])
        for at in range(starts[order[r]], starts[order[r] + 1]):
            row = rank[neighbours[at]]
            ranked[ranked_starts[row] + filled[row]] = r
            filled[row] += 1
