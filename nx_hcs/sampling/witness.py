"""A large set, found greedily. By heredity all its subsets count, which checks the sampler."""

from collections.abc import Callable

import numpy as np

from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Array, Kind

_TRIES = 12  # for each way to rank the edges
_MOST_NODES = 1024  # around one edge


def witness(
    graph: Adjacency, triangles: Array, kind: Kind, s: int, check: Callable[[], None]
) -> Array:
    """Return the largest set that grows from one of a few edges with many `triangles`."""
    first, second = graph.edges
    degrees, best = graph.degrees, first[:0]
    overlap = triangles / (degrees[first] + degrees[second])
    for promise in triangles.astype(np.float64), overlap:
        used = np.zeros(graph.n, bool)
        for _ in range(_TRIES):
            check()
            if promise.max(initial=-1) < 0:
                break
            edge = promise.argmax()
            found = _grown(graph, first[edge], second[edge], kind, s)
            best, used[found] = max(best, found, key=len), True
            promise[used[first] & used[second]] = -1
    return best


def _grown(graph: Adjacency, u: int, v: int, kind: Kind, s: int) -> Array:
    """Among the common neighbours, keep adding the node that leaves the most to choose from."""

    def row(node: int) -> Array:
        return graph.neighbours[graph.starts[node] : graph.starts[node + 1]]

    nodes = np.intersect1d(row(u), row(v), assume_unique=True)[-_MOST_NODES:]
    place = np.full(graph.n, len(nodes), np.int32)  # the others go to a spare column
    place[nodes] = np.arange(len(nodes), dtype=np.int32)
    apart = np.ones((len(nodes), len(nodes) + 1), bool)
    for at, node in enumerate(nodes.tolist()):
        apart[at, place[row(node)]] = apart[at, at] = False
    apart = apart[:, :-1]

    inside, fits = np.zeros(len(nodes), bool), np.ones(len(nodes), bool)
    misses, missing = np.zeros(len(nodes), np.int64), 0
    while fits.any():
        closest = np.flatnonzero(fits & (misses == misses[fits].min()))
        new = closest[apart[closest][:, closest].sum(axis=1, dtype=np.int64).argmin()]
        inside[new], missing = True, missing + misses[new]
        misses += apart[new]
        fits &= ~inside & (misses <= (s if kind == "plex" else s - missing))
        fits &= ~apart[inside & (misses == s)].any(axis=0)
    return np.append(nodes[inside], [u, v])
