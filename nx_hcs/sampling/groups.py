"""Dense groups, found greedily. Runs that never enter one have missed something."""

import statistics
from collections.abc import Callable
from fractions import Fraction
from math import comb
from typing import NamedTuple

import numpy as np

from nx_hcs.core import arrays
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Array
from nx_hcs.kinds.near_cliques import NearClique
from nx_hcs.reference import sampler
from nx_hcs.running.control import Control
from nx_hcs.sampling.climbers import EitherClimber

_TRIES = 12  # for each way to rank the edges
_MOST_NODES = 1024  # around one edge
_CLOSE = 2 / 3  # the share of a set that a node of its group is adjacent to
_CHAINS, _RUNS = 16, 7


class Group(NamedTuple):
    """Some nodes, and a rough but cautious count of the sets among them."""

    nodes: Array
    sets: Fraction


def richest_group(
    ladder: sampler.Ladder, sets: list[Array], rng: np.random.Generator, control: Control
) -> Group:
    """Return the group around one of the `sets` that holds most. Alone, it is easy to sample."""
    graph, (first, second) = ladder.graph, ladder.graph.edges

    def sample(nodes: Array, runs: int) -> Group:
        number = np.full(graph.n, -1, np.int32)
        number[nodes] = np.arange(len(nodes), dtype=np.int32)
        ends = number[first], number[second]
        inner = np.minimum(*ends) >= 0
        own = ladder._replace(graph=Adjacency.from_edges(len(nodes), *(e[inner] for e in ends)))
        climb = EitherClimber(own, control, runs * _CHAINS).climb
        counts = [sampler.run(own, _CHAINS, rng, climb)[0] for _ in range(runs)]
        return Group(nodes, statistics.median(counts))

    largest = max(sets, key=len, default=first[:0])
    groups, rough = [Group(largest, Fraction(comb(len(largest), ladder.q)))], []
    for members in sets:
        links = arrays.bincount(
            np.concatenate([_row(graph, v) for v in members]), minlength=graph.n
        )
        nodes = np.union1d(members, np.flatnonzero(links >= _CLOSE * len(members)))
        if 2 * len(nodes) < graph.n:  # a larger part of the graph cannot hide
            rough.append(sample(nodes, 1))
    if rough:
        groups.append(sample(max(rough, key=lambda group: group.sets).nodes, _RUNS))
    return max(groups, key=lambda group: group.sets)


def greedy_sets(
    graph: Adjacency, triangles: Array, kind: NearClique, check: Callable[[], None]
) -> list[Array]:
    """Return sets of the kind that grow from a few edges with many `triangles`."""
    first, second = graph.edges
    overlap, sets = triangles / (graph.degrees[first] + graph.degrees[second]), []
    for promise in triangles.astype(np.float64), overlap:
        used = np.zeros(graph.n, bool)
        for _ in range(_TRIES):
            check()
            if promise.max(initial=-1) < 0:
                break
            edge = promise.argmax()
            sets.append(_grown(graph, first[edge], second[edge], kind))
            used[sets[-1]] = True
            promise[used[first] & used[second]] = -1
    return sets


def _row(graph: Adjacency, node: int) -> Array:
    return graph.neighbours[graph.starts[node] : graph.starts[node + 1]]


def _grown(graph: Adjacency, u: int, v: int, kind: NearClique) -> Array:
    """Among the common neighbours, keep adding the node that leaves the most to choose from."""
    nodes = np.intersect1d(_row(graph, u), _row(graph, v), assume_unique=True)[-_MOST_NODES:]
    place = np.full(graph.n, len(nodes), np.int32)  # the others go to a spare column
    place[nodes] = np.arange(len(nodes), dtype=np.int32)
    apart = np.ones((len(nodes), len(nodes) + 1), bool)
    for at, node in enumerate(nodes.tolist()):
        apart[at, place[_row(graph, node)]] = apart[at, at] = False
    apart = apart[:, :-1]

    inside, fits = np.zeros(len(nodes), bool), np.ones(len(nodes), bool)
    misses, missing = np.zeros(len(nodes), np.int64), 0
    closest, strangers = np.zeros_like(inside), np.zeros_like(misses)  # among the closest
    while fits.any():
        before, closest = closest, fits & (misses == misses[fits].min())
        strangers += apart[closest & ~before].sum(axis=0, dtype=np.int64)
        strangers -= apart[before & ~closest].sum(axis=0, dtype=np.int64)
        new = np.flatnonzero(closest)[strangers[closest].argmin()]
        inside[new], missing = True, missing + misses[new]
        misses += apart[new]
        fits &= ~inside & (misses <= (kind.s if kind.per_node else kind.s - missing))
        fits &= ~apart[inside & (misses == kind.s)].any(axis=0)
    return np.append(nodes[inside], [u, v])
