"""Runs for a property with no known shape: sets grow from nothing, and each is tested.

A test is dear, so all else serves to spend the tests well. A *stratum* is the sets of one size
with one number of edges. Sparse and dense strata both get tests, however few sets they hold.
"""

from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

import numpy as np

from nx_hcs.core import arrays
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.neighbours import Check, Graph, Members, Nodes
from nx_hcs.core.query import Array
from nx_hcs.kinds.custom import Custom
from nx_hcs.reference.sampler import spaced

_SCOUTS = 192  # sets on each rung of the run that makes the guide
_CHECKED = 1 / 100  # of the tests also look for a breach of heredity, which takes many more
_EVEN_SHARE = 1 / 3  # of a rung's tests, which all its strata share equally


class Branch(NamedTuple):
    """Some `members`, and the untested nodes that would each give them so many `edges` in all."""

    edges: int
    weight: float  # the children that it stands for
    members: Members
    pool: Sequence[int]
    barred: Container[int] = ()  # from the pool


class Growth(NamedTuple):
    """The sets of `q` of the `nodes`. ``guide[k][edges]`` is how much that stratum matters."""

    graph: Adjacency
    kind: Custom
    q: int
    connected: bool
    nodes: list[int]
    guide: Sequence[Counter[int]] = ()

    def run(self, chains: int, rng: np.random.Generator, check: Check) -> tuple[Fraction, Array]:
        """Return an unbiased estimate of the count, and a fair sample of the sets."""
        graph, allowed = Graph(self.graph, check, ([], [])), frozenset(self.nodes)
        estimate, branches = Fraction(1), [Branch(0, len(self.nodes), (), self.nodes)]
        for k in range(self.q):
            children = []
            for (edges, _, members, pool, barred), weight in self.chosen(k, branches, chains, rng):
                while (node := pool[int(rng.random() * len(pool))]) in barred:
                    check()
                child = (*members, node)
                test = self.kind.admits if rng.random() < _CHECKED else self.kind._test
                if not members or test(graph, child):
                    children.append((child, edges, weight / self.parents(graph, child)))
            total = sum(weight for _, _, weight in children)
            estimate *= Fraction(total)
            if k + 1 < self.q:
                branches = [
                    branch
                    for child, edges, weight in children
                    for branch in self.branches(graph, allowed, child, edges, weight / total)
                ]
            if not children or not branches:
                return Fraction(0), np.zeros((0, self.q), np.int64)
        sets, _, weights = zip(*children, strict=True)
        return estimate, np.array(sets, np.int64)[spaced(np.cumsum(weights), chains, rng)]

    def branches(
        self, graph: Graph, allowed: Nodes, members: Members, edges: int, weight: float
    ) -> Iterator[Branch]:
        """Split the nodes that might join by their number of links to the `members`."""
        links = Counter(chain.from_iterable(graph[v] for v in members))
        near, pools = allowed.intersection(links).difference(members), defaultdict(list)
        for v in sorted(near):
            pools[links[v]].append(v)
        for number, pool in pools.items():
            yield Branch(edges + number, weight * len(pool), members, pool)
        if not self.connected and (far := len(allowed) - len(near) - len(members)):
            yield Branch(edges, weight * far, members, self.nodes, near.union(members))

    def chosen(
        self, k: int, branches: list[Branch], chains: int, rng: np.random.Generator
    ) -> list[tuple[Branch, float]]:
        """Pick the branches to test, with weights that make up for the odds of picking them."""
        branches = sorted(branches, key=lambda branch: branch.edges)
        strata, stratum = np.unique([branch.edges for branch in branches], return_inverse=True)
        weights = np.array([branch.weight for branch in branches], np.float64)
        sizes = arrays.bincount(stratum, weights)
        worth = np.array([self.guide[k][e] if self.guide else 0 for e in strata.tolist()], float)
        worth = worth if worth.any() else sizes
        shares = _EVEN_SHARE / len(strata) + (1 - _EVEN_SHARE) * worth / worth.sum()
        each = (sizes / shares)[stratum]
        picks = spaced(np.cumsum(weights / each), chains, rng)
        return [(branches[at], float(each[at]) / chains) for at in picks.tolist()]

    def parents(self, graph: Graph, child: Members) -> int:
        """Return the number of subsets of `child` on the rung below."""
        if not self.connected or len(child) < 3:
            return len(child)
        rests = [frozenset(child) - {v} for v in child]
        reached = [graph.around([min(rest)], len(rest), rest.intersection) for rest in rests]
        return sum(len(others) == len(child) - 2 for others in reached)

    def guided(self, rng: np.random.Generator, check: Check) -> "Growth":
        """Return a copy that favours the strata through which one run's last sets have grown."""
        graph, guide = Graph(self.graph, check, ([], [])), [Counter[int]() for _ in range(self.q)]
        sets = self.run(_SCOUTS, rng, check)[1]
        for members in (sets if self.connected else rng.permuted(sets, axis=1)).tolist():
            edges = 0
            for k, v in enumerate(members):
                edges += len(graph[v].intersection(members[:k]))
                guide[k][edges] += 1
        return self._replace(guide=guide)
