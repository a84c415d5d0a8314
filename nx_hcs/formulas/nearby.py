"""The part of a graph that can share a connected set with some chosen nodes."""

from collections.abc import Sequence

import numpy as np

from nx_hcs.core import arrays
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Array

_PATHS_PER_EDGE = 0.1


def around(adjacency: Adjacency, nodes: Sequence[int], hops: int) -> tuple[Array, Adjacency]:
    """Return the nodes within `hops` of `nodes`, ascending, and the subgraph that they induce."""
    inside = np.zeros(adjacency.n, bool)
    frontier = np.array(nodes, np.int64)
    inside[frontier] = True
    for _ in range(hops):
        reached = _rows(adjacency, frontier)[1]
        frontier = np.unique(reached[~inside[reached]])
        inside[frontier] = True
    kept = np.flatnonzero(inside)
    owners, neighbours = _rows(adjacency, kept)
    starts = np.searchsorted(owners[inside[neighbours]], np.arange(len(kept) + 1, dtype=np.int64))
    return kept, Adjacency(
        starts, (np.cumsum(inside, dtype=np.int64) - 1)[neighbours[inside[neighbours]]]
    )


def reach_far(adjacency: Adjacency, nodes: Sequence[int]) -> bool:
    """Say whether so many two-edge paths leave `nodes` that a search gains little from them."""
    neighbours = _rows(adjacency, np.array(nodes, np.int64))[1]
    return int(adjacency.degrees[neighbours].sum()) >= _PATHS_PER_EDGE * adjacency.m


def _rows(adjacency: Adjacency, nodes: Array) -> tuple[Array, Array]:
    """Return the rows of `nodes` end to end, after the place in `nodes` of each entry's owner."""
    starts = adjacency.starts[nodes]
    lengths = adjacency.starts[nodes + 1] - starts
    owners = arrays.repeat(np.arange(len(nodes), dtype=np.int64), lengths)
    shifts = starts - np.cumsum(lengths, dtype=np.int64) + lengths
    return owners, adjacency.neighbours[np.arange(len(owners), dtype=np.int64) + shifts[owners]]
