"""The largest clique where the degeneracy order ends in a nearly complete graph.

It is a largest independent set of the few missing edges. Nodes are ranks throughout.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from nx_hcs.core import arrays
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.neighbours import Check
from nx_hcs.core.query import Array
from nx_hcs.formulas import independent, nearby
from nx_hcs.formulas.independent import Graph

# The finder is quick on fewer nodes. Its bounds also do well where more edges are missing.
_FEW_NODES = 60
_MISSING_SHARE = 0.1
# Limits for a part that no rule shrinks, which has to be branched on, one call deeper each time.
_BRANCHED_SHARE, _BRANCHED_NODES = 0.06, 500


class DenseEnd(NamedTuple):
    """Stands for all the cliques that hold the required nodes and have no rank below `first`."""

    first: int
    guess: set[int]  # one of those cliques
    certain: set[int]  # the nodes of every largest one
    missing: Graph  # the missing edges among the nodes that are in doubt

    def cliques(self, check: Check) -> Iterator[set[int]]:
        """Yield ever better cliques, of which the last is a largest. This uses `missing` up.

        Of those it has the latest first node, and then the latest nodes, from the last down.
        """
        yield self.guess
        graph = self.missing
        best = independent.largest(independent.without(graph, set()), 0, check) or set()
        yield self.certain | best

        def narrow(node: int, barred: set[int]) -> bool:
            """Do without `barred`, in the component of `node`, if a largest set allows that."""
            if not best.isdisjoint(barred):
                part = independent.component(graph, node)
                size = len(best.intersection(part))
                found = independent.largest(independent.without(part, barred), size, check)
                if found is None:
                    return False
                best.difference_update(part)
                best.update(found)
            independent.remove(graph, barred)
            return True

        latest_root = min(self.certain, default=max(graph, default=0))
        for node in sorted(graph):
            if node >= latest_root or not narrow(node, {node}):
                break
        for node in sorted(graph, reverse=True):
            if node in graph and not narrow(node, graph[node] - {node}):
                independent.remove(graph, {node})
        yield self.certain | best


def dense_end(
    adjacency: Adjacency, rank: Array, later: Array, required: Sequence[int], check: Check
) -> DenseEnd | None:
    """Return the nearly complete end of the order, or None to leave everything to the finder.

    `later` has each rank's later neighbours, and `required` is a clique, by position.
    """
    ranks, held = np.arange(adjacency.n, dtype=np.int64), {int(rank[v]) for v in required}
    if required:
        ranks, later = _able_to_join(adjacency, rank, required)
    if len(ranks) <= _FEW_NODES:
        return None
    lengths = np.arange(len(ranks), 0, -1, dtype=np.int64)
    absent = (lengths - 1 - later)[::-1].cumsum(dtype=np.int64)[::-1]
    guess = ranks[absent == 0]
    # No node before `useful` is the first of a clique as large as the guess.
    useful = int(np.argmax(later >= len(guess) - 1))
    dense = int(np.argmax(absent <= _MISSING_SHARE * lengths * (lengths - 1) / 2))
    first, ranks = (int(ranks[dense]), ranks[dense:]) if dense > useful else (0, ranks[useful:])
    if len(ranks) <= _FEW_NODES or min(held, default=first) < first:
        return None
    missing = _complement(adjacency, rank, ranks, check)
    contested = sum(len(near) > 1 for near in missing.values())
    inside, outside = independent.crown(missing, check)
    missing = independent.without(missing, inside | outside)
    if not _suits_branching(missing, contested, check):
        return None
    return DenseEnd(first, held | set(guess.tolist()), held | inside, missing)


def _able_to_join(
    adjacency: Adjacency, rank: Array, required: Sequence[int]
) -> tuple[Array, Array]:
    """Return the common neighbours of `required`, and how many later ones each is adjacent to."""
    rows = [adjacency.neighbours[adjacency.starts[v] : adjacency.starts[v + 1]] for v in required]
    nodes, times = np.unique(np.concatenate(rows), return_counts=True)
    kept, part = nearby.around(adjacency, nodes[times == len(required)].tolist(), 0)
    earlier_ends = np.minimum(*(rank[kept[ends]] for ends in part.edges))
    ranks = np.sort(rank[kept])
    return ranks, arrays.bincount(earlier_ends, minlength=adjacency.n)[ranks]


def _complement(adjacency: Adjacency, rank: Array, ranks: Array, check: Check) -> Graph:
    graph, adjacent = {}, np.zeros(adjacency.n, bool)
    for node in np.flatnonzero(np.isin(rank, ranks)).tolist():
        check()
        row = rank[adjacency.neighbours[adjacency.starts[node] : adjacency.starts[node + 1]]]
        adjacent[row] = True
        graph[int(rank[node])] = set(ranks[~adjacent[ranks]].tolist())
        adjacent[row] = False
    return graph


def _suits_branching(missing: Graph, contested: int, check: Check) -> bool:
    """Say whether the rules leave little to branch on. `contested` nodes miss some edge."""
    kernel = independent.without(missing, set())
    independent.reduce(kernel, check)
    widest = max(map(len, independent.components(kernel)), default=0)
    ends = sum(len(near) - 1 for near in kernel.values())
    return widest <= _FEW_NODES or (
        widest <= _BRANCHED_NODES and ends <= _BRANCHED_SHARE * contested**2
    )
