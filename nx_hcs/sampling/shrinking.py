"""Removing the edges that lie in no set of the size asked for."""

import numpy as np

from nx_hcs.core import arrays
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Array
from nx_hcs.formulas.small.scans import Motifs
from nx_hcs.kinds.near_cliques import NearClique
from nx_hcs.running.control import Control

_SETTLED = 0.97  # once a pass keeps this share of the edges, another is not worth its time


def shrunk(graph: Adjacency, kind: NearClique, q: int, control: Control) -> tuple[Adjacency, Array]:
    """Return a graph with as many sets, and the triangles on each of its `edges`, or a few more.

    Its nodes are in order of degree, and its rows ascend. `q` is at least the threshold.
    """
    least_triangles = kind.shared_neighbours(q)[0]
    first, second = graph.edges
    while True:
        graph = _peeled(first, second, kind.least_degree(q), control)
        if graph.n < q:
            return Adjacency.from_edges(0, first[:0], second[:0]), first[:0]
        motifs = Motifs(graph, control)
        keep = motifs.triangles >= least_triangles
        first, second = motifs.graph.low[keep], motifs.graph.high[keep]
        if len(first) >= _SETTLED * graph.m:
            return Adjacency.from_edges(graph.n, first, second), motifs.triangles[keep]


def _peeled(first: Array, second: Array, least_degree: int, control: Control) -> Adjacency:
    """Return the graph of these edges, less most of the nodes whose degree is too low."""
    while True:
        control.check()
        degrees = arrays.bincount(np.concatenate([first, second]))
        stays = degrees >= least_degree
        keep = stays[first] & stays[second]
        first, second = first[keep], second[keep]
        if len(first) >= _SETTLED * len(keep):
            number = np.cumsum(stays, dtype=np.int64) - 1
            return Adjacency.from_edges(int(stays.sum()), number[first], number[second])
