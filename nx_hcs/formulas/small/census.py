"""Global counts on at most four nodes, from degrees, triangles, 4-cycles and 4-cliques."""

from functools import partial
from math import comb

import numpy as np

from nx_hcs.core import arrays
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Array
from nx_hcs.formulas import integers
from nx_hcs.formulas.small import patterns
from nx_hcs.formulas.small.scans import Motifs
from nx_hcs.kinds.base import Edges
from nx_hcs.running.control import Control

_DEGREES = {
    "path": (2, 2, 1, 1),
    "star": (3, 1, 1, 1),
    "cycle": (2, 2, 2, 2),
    "paw": (3, 2, 2, 1),
    "diamond": (3, 3, 2, 2),
    "clique": (3, 3, 3, 3),
}
_NAMES = {degrees: name for name, degrees in _DEGREES.items()} | {
    (): "nothing",
    (1, 1): "edge",
    (1, 1, 1, 1): "two edges",
    (2, 1, 1): "wedge",
    (2, 2, 2): "triangle",
}


def four_node_census(adjacency: Adjacency, control: Control) -> dict[str, int]:
    """Return the number of induced copies of each connected graph on four nodes."""
    motifs = Motifs(adjacency, control)
    return {name: total(motifs, 4, partial(_is, degrees)) for name, degrees in _DEGREES.items()}


def total(motifs: Motifs, q: int, weight: patterns.Weight) -> int:
    """Sum over every set of `q` nodes a `weight` that ignores the order of the nodes."""
    n = motifs.graph.n
    factors = {
        tuple(filter(None, patterns.degrees(q, edges))): factor
        for edges, factor in patterns.expand(q, weight).items()
    }
    # Densest first, since the scan for 4-cliques finds the triangles on its way.
    return sum(
        factors[shape] * copies(motifs, _NAMES[shape]) * comb(n - len(shape), q - len(shape))
        for shape in sorted(factors, reverse=True)
        if len(shape) <= n
    )


def _is(degrees: tuple[int, ...], edges: Edges) -> bool:
    return patterns.degrees(4, edges) == degrees


def copies(motifs: Motifs, name: str) -> int:
    """Return the number of copies of a graph, induced or not."""
    graph = motifs.graph
    motifs.check()
    match name:
        case "nothing":
            return 1
        case "edge":
            return graph.m
        case "wedge":
            return choices(graph.degrees, 2)
        case "two edges":
            return comb(graph.m, 2) - copies(motifs, "wedge")
        case "triangle":
            return integers.total(motifs.triangles) // 3
        case "star":
            return choices(graph.degrees, 3)
        case "path":
            walks = (graph.degrees[graph.low] - 1) * (graph.degrees[graph.high] - 1)
            return integers.total(walks) - 3 * copies(motifs, "triangle")
        case "paw":
            tails = graph.degrees[graph.low] + graph.degrees[graph.high] - 4
            return integers.total(motifs.triangles * tails) // 2
        case "cycle":
            return motifs.cycles
        case "diamond":
            return choices(motifs.triangles, 2)
    return motifs.cliques


def choices(sizes: Array, k: int) -> int:
    """Return the sum of ``C(size, k)``."""
    times = arrays.bincount(sizes)
    return sum(comb(size, k) * int(times[size]) for size in np.flatnonzero(times).tolist())
