"""The maximal sets: Bron and Kerbosch's search, as the sibling of the counter's in `search`.

Beside its candidates a call has the *excluded* nodes. They could join its members too, but the
sets that hold them are found elsewhere. A set is maximal when neither kind is left.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from nx_hcs.core.neighbours import Graph, Members, Nodes
from nx_hcs.kinds.base import Kind
from nx_hcs.kinds.requests import is_close
from nx_hcs.reference import reduction
from nx_hcs.reference.families import Family
from nx_hcs.reference.search import BOUND, TOO_FEW, Tree

NOT_MAXIMAL = "an excluded node can join"
LONELY = "a member has too few neighbours"
UNWANTED = "too large, or without a required node"


class Call(NamedTuple):
    """A node of the recursion tree. Its sets hold the members, and some of the candidates."""

    members: Members
    candidates: Nodes
    excluded: Nodes


@dataclass
class Finder(Tree[Call]):
    """The search for the sets of `smallest` to `largest` nodes that hold all of `required`."""

    graph: Graph
    kind: Kind
    smallest: int
    largest: int
    required: Nodes = frozenset()
    maximal: bool = True  # otherwise a set may be one that an earlier node could join
    connected: bool = False  # whether the search must see to that itself
    bound: bool = True

    def start(self, root: int) -> Call:
        graph, kind, q = self.graph, self.kind, self.smallest
        hops = self.largest if self.connected else None
        if is_close(kind, q):
            hops = kind.hop_limit(max(q, 2))
        later = reduction.reduced(graph, root, hops, kind.shared_neighbours(q))
        earlier: Nodes = frozenset()
        if self.maximal and len(later) >= q - 1:
            earlier = reduction.earlier_nodes(graph, root, hops)
        return self.take(root, (), later, earlier)

    def expand(self, call: Call) -> Iterator[Call | Family | str]:
        """Branch on the candidates. Each maximal set lies in exactly one of the calls made."""
        members, candidates, excluded = call
        if reason := self.cut(call):
            yield reason
        elif not self.joiners(members, candidates):
            yield NOT_MAXIMAL if self.joiners(members, excluded) else Family(members, {}, 0)
        elif whole := self.take_all(call):
            yield whole
        elif not (branches := self.branches(call)):
            yield NOT_MAXIMAL
        else:
            for node in branches:
                candidates -= {node}
                yield self.take(node, members, candidates, excluded)
                excluded |= {node}

    def take(self, node: int, members: Members, candidates: Nodes, excluded: Nodes) -> Call:
        """Make `node` a member, and drop the nodes that can no longer join."""
        members = (*members, node)
        if self.connected:
            able = reduction.may_join(self.graph, self.kind, members, candidates | excluded)
        else:
            able = self.kind.compatible(self.graph, members, candidates | excluded)
        return Call(members, candidates & able, excluded & able)

    def take_all(self, call: Call) -> Call | None:
        """Make all the candidates members, if they can be: one dear test in place of many."""
        members, candidates, excluded = call
        if (
            self.kind.is_dear
            and len(candidates) > 1
            and self.joiners(members, candidates) == candidates
        ):
            whole = (*members, *sorted(candidates))
            if self.kind.admits(self.graph, whole):
                return self.take(whole[-1], whole[:-1], frozenset(), excluded)
        return None

    def joiners(self, members: Members, nodes: Nodes) -> Nodes:
        """Return those of the candidates or the excluded `nodes` that could be the next member."""
        return self.graph.touching(members, nodes) if self.connected else nodes

    def branches(self, call: Call) -> list[int]:
        """Return candidates of which every maximal set of the call holds one."""
        graph, (members, candidates, excluded) = self.graph, call
        joiners = self.joiners(members, candidates)
        if owed := self.required & joiners:
            return [min(owed)]
        if needed := self.needed(members, candidates):
            joiners = needed[0]
        elif joiners == candidates:
            joiners -= self.kind.spared(graph, members, candidates, self.joiners(members, excluded))
        # With the least connected out of the way, the size bound soon ends the call.
        return sorted(joiners, key=lambda v: (len(graph[v] & candidates), v))

    def needed(self, members: Members, candidates: Nodes) -> list[Nodes]:
        """Return the candidates beside each member that has too few neighbours, the fewest first.

        Where a hop limit keeps the candidates close, the pivot does better.
        """
        if is_close(self.kind, self.smallest):
            return []
        graph, least = self.graph, self.kind.least_degree(self.smallest)
        short = [v for v in members if len(graph[v].intersection(members)) < least]
        return sorted((graph[v] & candidates for v in short), key=len)

    def cut(self, call: Call) -> str | None:
        """Return the reason why `call` cannot lead to a set that is wanted, if there is one."""
        members, candidates, _ = call
        candidates = candidates if self.joiners(members, candidates) else frozenset()
        if not self.required.difference(members) <= candidates:
            return UNWANTED
        if len(members) + bool(candidates) > self.largest:
            return UNWANTED
        if len(members) + len(candidates) < self.smallest:
            return TOO_FEW
        if not all(self.needed(members, candidates)):
            return LONELY
        if not self.bound or len(members) >= self.smallest:
            return None
        bound = self.kind.size_bound(self.graph, members, candidates)
        return BOUND if bound < self.smallest else None

    def sets(self, root: int) -> Iterator[Members]:
        """Yield the sets of `root`, which has the property by itself."""
        return (family.members for family in self.families(self.start(root)))
