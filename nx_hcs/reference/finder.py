"""The maximal sets: Bron and Kerbosch's search, as the sibling of the counter's in `search`.

Beside its candidates a call has the *excluded* nodes. They could join its members too, but the
sets that hold them are found elsewhere. A set is maximal when neither kind is left.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from nx_hcs.reference import reduction
from nx_hcs.reference.graph import Graph, Members, Nodes
from nx_hcs.reference.properties import Rules


class Call(NamedTuple):
    """A node of the recursion tree. Its sets hold the members, and some of the candidates."""

    members: Members
    candidates: Nodes
    excluded: Nodes


@dataclass
class Finder:
    """The search for the sets of `smallest` to `largest` nodes that hold all of `required`."""

    graph: Graph
    rules: Rules
    smallest: int
    largest: int
    required: Nodes = frozenset()
    maximal: bool = True  # otherwise a set may be one that an earlier node could join

    def start(self, root: int) -> Call:
        """Return the call that finds the sets whose first node in the order is `root`."""
        graph, hops = self.graph, self.rules.hop_limit(self.smallest)
        later = reduction.reduced(graph, root, hops, self.rules.shared_neighbours(self.smallest))
        earlier: Nodes = frozenset()
        if self.maximal and len(later) >= self.smallest - 1:
            earlier = reduction.earlier_nodes(graph, root, hops)
        return self.take(root, (), later, earlier)

    def expand(self, call: Call) -> Iterator[Call]:
        """Branch on the candidates. Each maximal set lies in exactly one of the calls made."""
        members, candidates, excluded = call
        for node in self.branches(call):
            candidates -= {node}
            yield self.take(node, members, candidates, excluded)
            excluded |= {node}

    def take(self, node: int, members: Members, candidates: Nodes, excluded: Nodes) -> Call:
        """Make `node` a member, and drop the nodes that can no longer join."""
        members = (*members, node)
        able = self.rules.compatible(self.graph, members, candidates | excluded)
        return Call(members, candidates & able, excluded & able)

    def branches(self, call: Call) -> list[int]:
        """Return candidates of which every maximal set of the call holds one."""
        graph, (members, candidates, excluded) = self.graph, call
        if owed := self.required.difference(members):
            return [min(owed)]
        # A pivot that is adjacent to every member could join any set of its own neighbours.
        pivots = (candidates | excluded).intersection(*map(graph.__getitem__, members))
        kept = max((graph[v] & candidates for v in sorted(pivots)), key=len, default=frozenset())
        # With the least connected out of the way, the size bound soon ends the call.
        return sorted(candidates - kept, key=lambda v: (len(graph[v] & candidates), v))

    def is_hopeless(self, call: Call) -> bool:
        """Say whether `call` cannot lead to a set that is wanted."""
        members, candidates, _ = call
        if not self.required.difference(members) <= candidates:
            return True
        if len(members) + bool(candidates) > self.largest:
            return True
        if len(members) >= self.smallest:
            return False
        return self.rules.size_bound(self.graph, members, candidates) < self.smallest

    def sets(self, root: int) -> Iterator[Members]:
        """Yield the sets of `root`, depth first."""
        stack = [iter([self.start(root)])]
        while stack:
            self.graph.check()
            call = next(stack[-1], None)
            if call is None:
                stack.pop()
            elif self.is_hopeless(call):
                continue
            elif call.candidates:
                stack.append(self.expand(call))
            elif not call.excluded:
                yield call.members
