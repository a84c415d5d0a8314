"""The one search behind the readable engine: the paper's Algorithms 1 to 3."""

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from nx_hcs.core.neighbours import Graph, Members, Nodes
from nx_hcs.core.query import Method
from nx_hcs.kinds.base import Kind
from nx_hcs.reference import reduction
from nx_hcs.reference.families import Family

TOO_FEW = "too few candidates"
BOUND = "size bound"


class Call(NamedTuple):
    """A node of the recursion tree. Its sets hold the members, and some of the others."""

    members: Members
    candidates: Nodes
    pivots: Members = ()


C = TypeVar("C")


class Tree(ABC, Generic[C]):
    """A search as a tree of calls, which the counter's and the finder's both are."""

    graph: Graph

    @abstractmethod
    def start(self, root: int) -> C:
        """Return the call that finds the sets whose first node in the order is `root`."""

    @abstractmethod
    def expand(self, call: C) -> Iterator[C | Family | str]:
        """Do the work of one call: make further calls, find a family of sets, or give up."""

    def walk(self, first: C) -> Iterator[tuple[int, C | Family | str]]:
        """Yield `first` and all that follows from it, depth first, each with its depth."""
        # A stack in place of recursion, since a search can be deeper than Python allows.
        stack: list[Iterator[C | Family | str]] = [iter([first])]
        while stack:
            event = next(stack[-1], None)
            if event is None:
                stack.pop()
                continue
            yield len(stack), event
            if not isinstance(event, (Family, str)):
                self.graph.check()
                stack.append(self.expand(event))

    def families(self, first: C) -> Iterator[Family]:
        """Yield the families found from `first`."""
        return (event for _, event in self.walk(first) if isinstance(event, Family))


@dataclass
class Search(Tree[Call]):
    """The search for the sets of some ascending `sizes`, one root at a time."""

    graph: Graph
    kind: Kind
    sizes: Sequence[int]
    method: Method = "pivot"
    hops: int | None = None  # how far a set can reach from its root
    connected: bool = False  # whether the search must see to that itself
    reduce: bool = True
    bound: bool = True

    def start(self, root: int) -> Call:
        if self.sizes[-1] == 1:
            return Call((root,), frozenset())
        shared = self.kind.shared_neighbours(self.sizes[0]) if self.reduce else (0, 0)
        return self.take(root, (), reduction.reduced(self.graph, root, self.hops, shared), ())

    def expand(self, call: Call) -> Iterator[Call | Family | str]:
        """Do the work of one call. Each set lies in exactly one of the things it yields."""
        members, candidates, pivots = call
        if reason := self.cut(call):
            yield reason
            return
        if len(members) >= self.sizes[-1] - 1 or not candidates:
            yield self.family(members, pivots, last_pick=candidates)
            return

        new_pivots, kept, branches = self.split(members, candidates)
        if new_pivots or kept:
            yield Call(members, kept, pivots + new_pivots)
        elif len(members) + len(pivots) >= self.sizes[0]:
            yield self.family(members, pivots)
        for node in sorted(branches):
            candidates -= {node}
            yield self.take(node, members, candidates, pivots)

    def take(self, node: int, members: Members, candidates: Nodes, pivots: Members) -> Call:
        """Make `node` a member, and drop the candidates that can no longer join."""
        members = (*members, node)
        if self.connected:
            picks = self.sizes[-1] - len(members)
            candidates = self.graph.around(members, picks, candidates.intersection)
            return Call(
                members, reduction.may_join(self.graph, self.kind, members, candidates), pivots
            )
        return Call(members, self.kind.compatible(self.graph, members, candidates), pivots)

    def split(self, members: Members, candidates: Nodes) -> tuple[Members, Nodes, Nodes]:
        """Divide the candidates into pivots, those kept beside them, and those to branch on."""
        if self.connected:
            # Grow along edges. Once every candidate touches a member, any choice is connected.
            touching = self.graph.touching(members, candidates)
            if touching != candidates:
                return (), frozenset(), touching
        if self.method == "list":
            return (), frozenset(), candidates
        pivots, kept = self.kind.pivot_rule(self.graph, members, candidates)
        return tuple(pivots), frozenset(kept), candidates.difference(pivots, kept)

    def cut(self, call: Call) -> str | None:
        """Return the reason why `call` cannot reach the smallest size, if there is one."""
        members, candidates, pivots = call
        needed = self.sizes[0] - len(pivots)  # at best, a set takes every pivot
        if len(members) + len(candidates) < needed:
            return TOO_FEW
        if not self.bound or len(members) + 1 >= needed:  # any one candidate can join
            return None
        return BOUND if self.kind.size_bound(self.graph, members, candidates) < needed else None

    def family(self, members: Members, pivots: Members, last_pick: Nodes = frozenset()) -> Family:
        """Return the sets at a leaf. With one pick left, a candidate is as good as a pivot."""
        costs, budget = self.kind.costs(self.graph, members, pivots)
        return Family(members, costs | dict.fromkeys(last_pick, 0), budget)

    def sizes_in(self, family: Family) -> Sequence[int]:
        """Return those of the sizes that `family` may have sets of."""
        least = len(family.members)
        most = least + len(family.options)
        return self.sizes[bisect_left(self.sizes, least) : bisect_right(self.sizes, most)]


def plan(
    graph: Graph, kind: Kind, sizes: Sequence[int], connected: bool, **options: Any
) -> list[Search]:
    """Return a search for the sizes that have a hop limit, and one for those that have none."""
    limits = {q: kind.hop_limit(q) for q in sizes if q <= len(graph.order)}
    close = {q: hops for q, hops in limits.items() if hops is not None}
    loose = [q for q in limits if q not in close]
    searches = []
    if close:
        searches.append(Search(graph, kind, list(close), hops=max(close.values()), **options))
    if loose:
        hops = loose[-1] - 1 if connected else None
        searches.append(Search(graph, kind, loose, hops=hops, connected=connected, **options))
    return searches
