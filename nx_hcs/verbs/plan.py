"""What every verb settles first: the order of the nodes, the bands of sizes, and their roots."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np

from nx_hcs.compiled.driver.ranking import Ranked, ranked
from nx_hcs.compiled.patterns.sieving import Sieving
from nx_hcs.compiled.patterns.tabling import SIZES, Tabling
from nx_hcs.compiled.pivoting import Pivoting
from nx_hcs.compiled.way import Way
from nx_hcs.core import arrays
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.neighbours import Check, Graph
from nx_hcs.core.query import Array
from nx_hcs.formulas import nearby
from nx_hcs.kinds.base import Kind
from nx_hcs.kinds.near_cliques import NearClique
from nx_hcs.kinds.requests import Query, Request, Wanted, is_close
from nx_hcs.running.control import Control

R = TypeVar("R", bound=Request[Kind])

WAYS: list[type[Way[Any]]] = [Pivoting, Tabling, Sieving]  # the best first
SECONDS_PER_EDGE = 3e-6  # the least that a readable search takes


class Plan:
    """A graph in degeneracy order. Both engines have that order, and so mean the same by a root."""

    def __init__(self, adjacency: Adjacency, control: Control) -> None:
        self.adjacency, self.ranked = adjacency, ranked(adjacency, control)
        self._must_compile = control.engine == "numba"

    def readable(self, check: Check) -> Graph:
        """Return the graph for the readable engine."""
        return Graph(self.adjacency, check, self.adjacency.derived(_as_lists, self.ranked))

    def bands(self, request: R) -> list[R]:
        """Drop the sizes that no set can have, and split the others where a search's reach ends."""
        kind, sizes, most = request.kind, request.sizes, self.ranked.degeneracy
        sizes = sizes[: bisect_left(sizes, self.adjacency.n + 1)]
        sizes = sizes[: bisect_left(sizes, True, key=lambda q: kind.least_degree(q) > most)]
        ends = {0, bisect_left(sizes, True, key=partial(is_close, kind)), len(sizes)}
        if isinstance(request, Query) and kind.structural and not isinstance(kind, NearClique):
            ends |= {bisect_left(sizes, SIZES.start), bisect_left(sizes, SIZES.stop)}
        return [replace(request, sizes=sizes[a:b]) for a, b in pairwise(sorted(ends))]

    def roots(self, request: Request[Kind], nodes: Sequence[int] | None = None) -> Array:
        """Return the ranks that can be first in a set with one of `nodes`, the densest first."""
        wanted = self.ranked.later >= request.kind.least_degree(request.sizes[0])
        if nodes is not None:
            wanted &= self._reaching(request, nodes)
        return np.flatnonzero(wanted)[::-1].astype(np.int64)

    def way(self, request: Query[Kind] | Wanted[Kind], roots: Array) -> Way[Any] | None:
        """Return the compiled way to answer the request, if there is one."""
        for way in WAYS:
            if way.serves(self.ranked, request):
                return way(self.ranked, request, roots)
        if self._must_compile and not isinstance(request.kind, NearClique):
            _refuse(request)
        return None

    def _reaching(self, request: Request[Kind], nodes: Sequence[int]) -> Array:
        """Mark the roots that are one of `nodes`, or have one among their candidates."""
        graph, hops = self.ranked, request.hops
        ranks = graph.rank[np.array(nodes, np.int64)]
        early = np.arange(self.adjacency.n, dtype=np.int64) <= ranks.max(initial=-1)
        if hops is None:
            return early
        if hops <= 2 and (reaching := _within_two_hops(graph, request, ranks)) is not None:
            return reaching
        return early & np.isin(graph.order, nearby.around(self.adjacency, nodes, hops)[0])


def advice(kind: Kind, sizes: Sequence[int] | None, connected: bool | None = None) -> list[str]:
    """Return the changes that could let a search finish. With None, the call has no `connected`."""
    changes = kind.advice()
    if sizes is None:
        changes.append("name the sizes with q")
    elif sizes and sizes[-1] > 1:
        changes.append(f"try a {'larger' if kind.least_degree(sizes[-1]) > 0 else 'smaller'} q")
    if connected is False and not is_close(kind, sizes[0] if sizes else kind.threshold):
        changes.append("pass connected=True")
    return changes


def _refuse(request: Query[Kind] | Wanted[Kind]) -> None:
    """Say why a property cannot be compiled, unless its sets are too small to gain by that."""
    if not request.kind.structural:
        reason = "prop may read labels or attributes. If it does not, pass structural=True"
    elif request.sizes[-1] < SIZES.start:
        return
    elif isinstance(request, Wanted) and not request.listing:
        reason = "the maximal sets of a property are found in Python"
    elif isinstance(request, Wanted) and request.required:
        reason = "the sets that hold so many given nodes are listed in Python"
    elif isinstance(request, Query) and request.kind.has_pivots and request.sizes[-1] in SIZES:
        reason = 'a pivot rule runs in Python. Pass method="list" to visit every set without it'
    else:
        reason = (
            f"a property is compiled up to {SIZES[-1]} nodes, and beyond only to go through sets "
            "that are all plexes or defective cliques"
        )
    raise ValueError(f'engine="numba" cannot do this: {reason}. Otherwise leave engine out.')


def _as_lists(_adjacency: Adjacency, graph: Ranked) -> tuple[list[int], list[int]]:
    return graph.order.tolist(), graph.rank.tolist()


def _within_two_hops(graph: Ranked, request: Request[Kind], ranks: Array) -> Array | None:
    """Mark the roots that have one of `ranks` as a near or a far vertex, or are one."""
    kind, smallest = request.kind, request.sizes[0]
    shared = kind.shared_neighbours(smallest)[1]
    degrees = np.diff(graph.starts)
    reaching, effort = np.zeros(len(degrees), bool), 0
    for rank in ranks[degrees[ranks] >= kind.least_degree(smallest)].tolist():
        row = graph.neighbours[graph.starts[rank] : graph.starts[rank + 1]]
        reaching[rank] = reaching[row[row < rank]] = True
        if request.hops == 2:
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
            return None
    return reaching
