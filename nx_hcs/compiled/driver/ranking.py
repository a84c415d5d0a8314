"""The graph in degeneracy order, as the kernels search it."""

from typing import NamedTuple

import numpy as np

from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Array
from nx_hcs.jit.interrupts import import_compiled
from nx_hcs.running.control import Control


class Ranked(NamedTuple):
    """A graph whose nodes are their ranks in degeneracy order.

    Row ``r`` is ``neighbours[starts[r]:starts[r + 1]]``, sorted downwards, so that its first
    ``later[r]`` entries are the neighbours of higher rank.
    """

    order: Array  # int32: the node of each rank
    rank: Array  # int32: the rank of each node
    starts: Array  # int64
    neighbours: Array  # int32
    later: Array  # int32

    @property
    def degeneracy(self) -> int:
        """The most later neighbours of any node."""
        return int(self.later.max())


def ranked(adjacency: Adjacency, control: Control) -> Ranked:
    """Return `adjacency` in degeneracy order, computed on first use."""
    return adjacency.derived(_rank, control)


def _rank(adjacency: Adjacency, control: Control) -> Ranked:
    rank_nodes, n = import_compiled("compiled.ordering").rank_nodes, adjacency.n
    graph = Ranked(
        order=np.empty(n, np.int32),
        rank=np.empty(n, np.int32),
        starts=np.zeros(n + 1, np.int64),
        neighbours=np.empty(2 * adjacency.m, np.int32),
        later=np.zeros(n, np.int32),
    )
    scratch = np.zeros(2 * n + 2, np.int32)
    control.call(rank_nodes, adjacency.starts, adjacency.neighbours, *graph, scratch, control.stop)
    return graph
