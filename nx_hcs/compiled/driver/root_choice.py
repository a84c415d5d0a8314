"""Which roots a query needs, and what each is likely to cost."""

from collections.abc import Sequence

import numpy as np

from nx_hcs.compiled.driver.ranking import Ranked
from nx_hcs.core import arrays
from nx_hcs.core.query import Array, Query, threshold
from nx_hcs.reference.kinds import rules_for

WORD_BITS = 64
_DENSE_SHARE = 0.75
_HIGHEST_POWER = 5


def words_for(count: int) -> int:
    """Return the width of a set of `count` vertices: a power of two, so that few are compiled."""
    return 1 << ((max(count, 1) - 1) // WORD_BITS).bit_length()


def far_needs(query: Query) -> int:
    """Return the fewest near neighbours that a far vertex has in a set."""
    return rules_for(query.kind, query.s).shared_neighbours(query.sizes[0])[1]


def near_counts(graph: Ranked, roots: Array) -> Array:
    """Return how many near vertices each root has."""
    return np.where(roots < 0, len(graph.later) - ~roots, graph.later[np.maximum(roots, 0)])


def choose_roots(graph: Ranked, query: Query, nodes: Sequence[int] | None) -> Array:
    """Return the ranks that can be first in a set with one of `nodes`, the widest first.

    ``~rank`` stands for all the ranks from that one on, which are then searched together.
    """
    if query.sizes[0] < threshold(query.kind, query.s):
        return np.array([~0], np.int64)
    wanted = graph.later >= query.sizes[0] - 1 - query.s
    if nodes is not None:
        wanted &= _reaching(graph, query, graph.rank[list(nodes)])
    tail = len(wanted) if query.method == "list" or query.tally == "sets" else _dense_tail(graph)
    roots = np.flatnonzero(wanted[:tail])
    roots = roots[np.argsort(-graph.later[roots], kind="stable")]
    return (np.insert(roots, 0, ~tail) if wanted[tail:].any() else roots).astype(np.int64)


def weights(graph: Ranked, query: Query, roots: Array) -> Array:
    """Guess at the relative cost of each root, which grows as a power of its near vertices."""
    return (near_counts(graph, roots) + 1.0) ** min(query.sizes[-1], _HIGHEST_POWER)


def _dense_tail(graph: Ranked) -> int:
    """Return the rank from which the graph is large and nearly complete, or `n` if there is none.

    One search splits such a tail into parts once, where its roots would each do so again.
    """
    n = len(graph.later)
    longest = min(n, WORD_BITS * words_for(graph.degeneracy))
    lengths = np.arange(longest, WORD_BITS, -1, dtype=np.int64)
    dense = lengths[graph.later[n - lengths] >= _DENSE_SHARE * (lengths - 1)]
    return n - int(dense[0]) if len(dense) else n


def _reaching(graph: Ranked, query: Query, ranks: Array) -> Array:
    """Mark the roots that have one of `ranks` as a near or a far vertex, or are one."""
    smallest, s = query.sizes[0], query.s
    shared = far_needs(query)
    degrees = np.diff(graph.starts)
    reaching, effort = np.zeros(len(degrees), bool), 0
    for rank in ranks[degrees[ranks] >= smallest - 1 - s].tolist():
        row = graph.neighbours[graph.starts[rank] : graph.starts[rank + 1]]
        reaching[rank] = reaching[row[row < rank]] = True
        if s:
            lengths = degrees[row]
            offsets = arrays.repeat(
                graph.starts[row] - np.cumsum(lengths, dtype=np.int64) + lengths, lengths
            )
            beyond = graph.neighbours[offsets + np.arange(len(offsets), dtype=np.int64)]
            earlier = beyond[beyond < np.minimum(arrays.repeat(row, lengths), rank)]
            found, paths = np.unique(earlier, return_counts=True)
            reaching[found[paths >= shared]] = True
            effort += len(offsets)
        effort += 1000
        if effort > 10 * len(graph.neighbours) + 10**6:  # so many nodes that choosing costs more
            return np.arange(len(degrees), dtype=np.int64) <= ranks.max()
    return reaching
