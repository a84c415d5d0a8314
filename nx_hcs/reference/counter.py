"""The readable engine's counter: the search, one root at a time, into the tallies."""

from collections.abc import Sequence

from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Counts, Query
from nx_hcs.reference.graph import Check, Graph, Nodes
from nx_hcs.reference.kinds import rules_for
from nx_hcs.reference.properties import Rules
from nx_hcs.reference.search import Search, plan
from nx_hcs.reference.tallies import Totals


class Counter:
    """Answers a query as its roots are added, in any order.

    `check` is called often, and may raise to abandon the count. With `nodes`, only the counts
    of those nodes are right. `rules` takes the place of the query's kind.
    """

    def __init__(
        self,
        adjacency: Adjacency,
        query: Query,
        check: Check,
        nodes: Sequence[int] | None = None,
        rules: Rules | None = None,
    ) -> None:
        self._graph, self._tally = Graph(adjacency, check), query.tally
        self._rules = rules_for(query.kind, query.s) if rules is None else rules
        self._wanted = None if nodes is None else frozenset(nodes)
        searches = plan(self._graph, self._rules, query.sizes, query.connected, method=query.method)
        self._searches = [(search, self._roots(search)) for search in searches]
        self._totals: dict[int, Totals] = {}
        self.order = self._graph.order

    def add_root(self, root: int) -> None:
        """Count the sets whose first node in `order` is `root`."""
        for search, roots in self._searches:
            if root not in roots or not self._rules.admits(root):
                continue
            first = search.start(root)
            if self._wanted is not None and self._wanted.isdisjoint(first.candidates | {root}):
                continue
            for family in search.families(first):
                for q in search.sizes_in(family):
                    if q not in self._totals:
                        self._totals[q] = Totals(self._graph, q, self._tally)
                    self._totals[q].add(family)

    def result(self) -> dict[int, Counts]:
        """Return the counts so far, by size. Sizes with no set are left out."""
        return {q: totals.result() for q, totals in sorted(self._totals.items()) if totals.total}

    def _roots(self, search: Search) -> range | Nodes:
        """Return the roots whose sets can hold a wanted node."""
        graph = self._graph
        if self._wanted is None:
            return range(len(graph.order))
        last = max((graph.rank[v] for v in self._wanted), default=-1)
        early = frozenset(graph.order[: last + 1])
        if search.hops is None:
            return early
        return early & (self._wanted | graph.around(self._wanted, search.hops, frozenset))
