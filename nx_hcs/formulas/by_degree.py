"""The graph renumbered in order of degree, which NumPy finds without any kernel."""

import numpy as np

from nx_hcs.core import arrays
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.lazy import lazy
from nx_hcs.core.query import Array


class ByDegree:
    """Nodes are ranks, and edges ascend by ``(low, high)``. Get one from `Adjacency.derived`."""

    def __init__(self, adjacency: Adjacency) -> None:
        self.n, self.m = adjacency.n, adjacency.m
        self.order = np.argsort(adjacency.degrees, kind="stable")
        self.rank = np.empty(self.n, np.int64)
        self.rank[self.order] = np.arange(self.n, dtype=np.int64)
        self.degrees = adjacency.degrees[self.order]
        self._ends = adjacency.edges
        self.keys = np.sort(self._given_keys())
        self.low, high = np.divmod(self.keys, max(self.n, 1))
        self.high = high.astype(np.uint32)  # as an unsigned index it spares kernels a test
        self.widths = arrays.bincount(self.low, minlength=self.n)
        self.starts = np.concatenate([[0], np.cumsum(self.widths, dtype=np.int64)])

    def key(self, first: Array, second: Array) -> Array:
        """Return one number for each unordered pair."""
        return np.minimum(first, second).astype(np.int64) * self.n + np.maximum(first, second)

    @lazy
    def rows(self) -> tuple[Array, Array]:
        """The starts of the whole rows, and the rows, each ascending."""
        whole = Adjacency.from_edges(self.n, self.low, self.high)
        return whole.starts, whole.neighbours.view(np.uint32)

    @lazy
    def edge_rank(self) -> Array:
        """The place here of each of `Adjacency.edges`."""
        places = np.empty(self.m, np.int64)
        places[np.argsort(self._given_keys())] = np.arange(self.m, dtype=np.int64)
        return places

    def _given_keys(self) -> Array:
        return self.key(self.rank[self._ends[0]], self.rank[self._ends[1]])
