"""Which sizes of a query a formula answers, and which go to the search."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace
from math import comb
from typing import Any

import numpy as np

from nx_hcs.core.graph import Adjacency
from nx_hcs.core.lazy import lazy
from nx_hcs.core.query import Array, Counts
from nx_hcs.core.results import check_result_size
from nx_hcs.formulas import integers, joins, nearby, trivial
from nx_hcs.formulas.scattered import components
from nx_hcs.formulas.scattered.connected_sets import WALK_SETS
from nx_hcs.formulas.small import census, five_nodes, local
from nx_hcs.formulas.small.scans import Motifs
from nx_hcs.kinds import atlas
from nx_hcs.kinds.base import Kind
from nx_hcs.kinds.near_cliques import Clique, DefectiveClique, NearClique, Plex
from nx_hcs.kinds.requests import Query
from nx_hcs.running import driver
from nx_hcs.running.control import Control

Search = Callable[[Query[Kind]], dict[int, Counts]]

# From this share of edges present, and this degree, pivots count in bulk what a scan would visit.
_DENSE_SHARE = 0.9
_DENSE_DEGREE = 20
# From this share, only a compiled listing beats the readable search, at about this cost a set.
_CROWDED_SHARE = 0.4
_SEARCH_SECONDS = 5e-6
_FEW_NODES, _SOME_NODES, _MANY_STARS = 512, 4096, 10**7
# With fewer two-edge paths, in all or for each edge, the search for five nodes meets few far
# vertices. So it does from this share of edges present.
FIVE_NODE_WEDGES, FIVE_NODE_WEDGES_PER_EDGE = 500_000, 15
_FIVE_NODE_SHARE = 0.7


def count(
    adjacency: Adjacency, query: Query[Any], control: Control, search: Search
) -> dict[int, Counts]:
    """Return the counts of those sizes, none above `n`, for which a formula is the best way."""
    if not isinstance(query.kind, NearClique):
        is_due = query.kind.structural and query.tally != "missing_edge" and not query.listing
        motifs = Motifs(adjacency, control)
        return {q: local.count(motifs, query, q) for q in query.sizes[:4] if is_due and 2 <= q <= 4}
    formulas = _Formulas(adjacency, query, control, search)
    if (joined := formulas.as_join()) is not None:
        return {q: joined.get(q, Counts()) for q in query.sizes}
    found, entries = {}, 0
    for q in formulas.candidates():
        control.check()
        if (counts := formulas.count(q)) is not None:
            found[q] = counts
            entries += len(counts.missing.counts) if counts.missing else 0
            check_result_size(entries)
    if 5 in query.sizes and formulas.suits_five_nodes():
        cliques = search(Query(Clique(), (4, 5), query.tally))
        found |= formulas.five_nodes(*(cliques.get(q, Counts()) for q in (4, 5)))
    return found


class _Formulas:
    """The choice of a formula for each size of one query about near-cliques."""

    def __init__(
        self, adjacency: Adjacency, query: Query[NearClique], control: Control, search: Search
    ) -> None:
        self._adjacency, self._query, self._control = adjacency, query, control
        self._search = search
        self._threshold = query.kind.threshold
        n, degrees = adjacency.n, adjacency.degrees
        self._absent, self._hub = comb(n, 2) - adjacency.m, int(degrees.max())
        most_missed = n - 1 - int(degrees.min())
        # If the graph itself qualifies so does every set, and its own `s` sets the threshold.
        self._whole = (most_missed if query.kind.per_node else self._absent) <= query.kind.s
        self._all_connected = min(
            Plex(most_missed).threshold, DefectiveClique(self._absent).threshold
        )

    def as_join(self) -> dict[int, Counts] | None:
        """Return all the counts, if they are a product over parts of the graph."""
        query = self._query
        if self._whole or query.tally != "global" or query.method == "list":
            return None
        if query.connected and query.sizes[0] < self._threshold:
            return None
        return joins.count(self._adjacency, query, self._control.check)

    def candidates(self) -> Sequence[int]:
        """Return the sizes worth asking `count` about."""
        sizes = self._query.sizes
        return sizes if self._whole else sizes[: bisect_left(sizes, max(5, self._threshold))]

    def count(self, q: int) -> Counts | None:
        """Return the counts of size `q`, or None to leave them to the search."""
        adjacency, query, below = self._adjacency, self._query, q < self._threshold
        if query.tally == "missing_edge":
            self._refuse_hub(q)
        if query.method == "list" and q > 2 and not below:
            return None
        if self._takes_every_set(q):
            return trivial.every_set(adjacency, q, query.tally, self._control.check)
        if q == 2:
            return trivial.every_edge(adjacency, query.tally)
        if not below:
            return self._in_reach(q) if self._beats_search(q) else None
        return self._in_reach(q) if self._is_small(q) else self._scattered(q)

    def _scattered(self, q: int) -> Counts | None:
        """Count a size below the threshold. Its sets are connected, or fall apart."""
        query, n = self._query, self._adjacency.n
        is_crowded = self._absent <= (1 - _CROWDED_SHARE) * comb(n, 2)
        can_add = query.tally != "missing_edge" and query.nodes is None
        if is_crowded and n <= _FEW_NODES:  # the compiled searches take all of it at once
            loose = replace(query, connected=False)
            if (
                query.connected
                and q > atlas.MOST_NODES
                and can_add
                and components.applies(loose, q)
            ):
                return self._searched(q, connected=False, apart=-1)
            return None
        if not components.applies(query, q) or not self._beats_pivots(q):
            return None
        # Listing the connected sets one by one is slow around a hub. The table takes them in bulk.
        stars = census.choices(self._adjacency.degrees, q - 1) * query.kind.allows_every_set(q - 1)
        if can_add and q <= atlas.MOST_NODES and n <= _SOME_NODES and stars > _MANY_STARS:
            return self._searched(q, connected=True, apart=not query.connected)
        return self._in_reach(q)

    def _searched(self, q: int, connected: bool, apart: int) -> Counts:
        """Search for one size, and add the sets that fall `apart` so many times."""
        query = replace(self._query, sizes=(q,), connected=False)
        found = self._search(replace(query, connected=connected)).get(q, Counts())
        if not apart:
            return found
        other = components.count(self._adjacency, query, q, self._control, apart=True)

        def added(ours: Array | None, theirs: Array | None) -> Array | None:
            if theirs is None:
                return ours
            return integers.combine(
                len(theirs), [(1, 0 if ours is None else ours), (apart, theirs)]
            )

        total = found.total + apart * other.total
        return Counts(total, added(found.nodes, other.nodes), added(found.edges, other.edges))

    def suits_five_nodes(self) -> bool:
        """Say whether the formula for five nodes applies, and may be the quicker way."""
        query, n = self._query, self._adjacency.n
        if query.kind not in five_nodes.FACTORS or query.tally not in ("global", "node"):
            return False
        if query.nodes is not None and not nearby.reach_far(self._adjacency, query.nodes):
            return False
        if query.method == "list" or self._absent <= (1 - _FIVE_NODE_SHARE) * comb(n, 2):
            return False
        least = max(FIVE_NODE_WEDGES, FIVE_NODE_WEDGES_PER_EDGE * self._adjacency.m)
        large = census.choices(self._adjacency.degrees, 2) >= least
        return large and not self._whole and not self._made_of_cliques

    def five_nodes(self, fours: Counts, fives: Counts) -> dict[int, Counts]:
        """Return the count on five nodes from the numbers of cliques, unless pivots are quicker."""
        motifs, query = self._motifs, self._query
        # The formula visits every diamond. A 4-clique holds six, which the search takes in bulk.
        if 6 * fours.total > _DENSE_SHARE * census.copies(motifs, "diamond"):
            return {}
        if not five_nodes.fits(motifs, per_node=query.tally == "node"):
            return {}
        return {5: five_nodes.count(motifs, self._control, query, fours, fives)}

    def _takes_every_set(self, q: int) -> bool:
        query = self._query
        if query.connected and 1 < q < self._all_connected:
            return False
        return self._whole or query.kind.allows_every_set(q)

    def _is_small(self, q: int) -> bool:
        return q <= 4 and self._query.tally != "missing_edge"

    def _beats_search(self, q: int) -> bool:
        """Say whether a formula is the quicker way to a size from the threshold up."""
        if not self._query.kind.s and self._query.sizes[-1] > 3:
            return False  # the search for larger cliques meets the triangles anyway
        n, m = self._adjacency.n, self._adjacency.m
        return self._is_small(q) and 2 * m < n * max(_DENSE_DEGREE, _DENSE_SHARE * (n - 1))

    def _beats_pivots(self, q: int) -> bool:
        """Say whether listing is the quicker way to a size below the threshold."""
        n = self._adjacency.n
        absent = self._absent / comb(n, 2)
        if absent <= 1 - _CROWDED_SHARE:
            seconds = min(comb(n, q), 10**12) * absent * _SEARCH_SECONDS
            if not driver.would_compile([WALK_SETS.kernel], self._control, seconds):
                return False
        return absent > 1 - _DENSE_SHARE and not self._made_of_cliques

    @lazy
    def _made_of_cliques(self) -> bool:
        """Whether degrees are high and nearly every two-edge path closes into a triangle."""
        wedges = census.copies(self._motifs, "wedge")
        if wedges < _DENSE_DEGREE * self._adjacency.m:
            return False
        return 3 * census.copies(self._motifs, "triangle") >= _DENSE_SHARE * wedges

    @lazy
    def _motifs(self) -> Motifs:
        return Motifs(self._adjacency, self._control)

    def _in_reach(self, q: int) -> Counts:
        """Count on the part of the graph that matters to the nodes asked for."""
        query, below = self._query, q < self._threshold
        if query.nodes is None or (below and not query.connected):
            return self._scan(self._adjacency, q)
        hops = q - 1 if below else query.kind.hop_limit(q) or 0
        kept, part = nearby.around(self._adjacency, query.nodes, hops)
        counts = self._scan(part, q) if part.n >= q else Counts()
        if counts.nodes is None:
            return Counts()
        nodes = np.zeros(self._adjacency.n, counts.nodes.dtype)
        nodes[kept] = counts.nodes
        return Counts(counts.total, nodes)

    def _scan(self, adjacency: Adjacency, q: int) -> Counts:
        if not self._is_small(q):
            return components.count(adjacency, self._query, q, self._control)
        motifs = self._motifs if adjacency is self._adjacency else Motifs(adjacency, self._control)
        return local.count(motifs, self._query, q)

    def _refuse_hub(self, q: int) -> None:
        """Where a star qualifies, so does every missing edge among a hub's neighbours."""
        query = self._query
        if 3 <= q <= self._hub + 1 and query.kind.allows_every_set(q - 1):
            check_result_size(comb(self._hub, 2) - (self._adjacency.m - self._hub))
