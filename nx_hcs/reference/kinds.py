"""Cliques, defective cliques and plexes as hereditary properties (the paper's sections 3 and 4).

A candidate's weight is its number of non-neighbours among the members.
"""

from bisect import bisect_right
from collections.abc import Collection, Iterable
from itertools import accumulate
from math import comb

import networkx as nx

from nx_hcs.core.query import Kind, threshold
from nx_hcs.reference.graph import Graph, Members, Nodes
from nx_hcs.reference.properties import Rules

Split = tuple[Collection[int], Nodes]


def rules_for(kind: Kind, s: int) -> Rules:
    """Return the property of a kind. With `s` 0, all three are cliques."""
    if kind == "clique" or s == 0:
        return Clique()
    return DefectiveClique(s) if kind == "defective" else Plex(s)


class Clique(Rules):
    """No edge is missing."""

    def holds(self, H: nx.Graph) -> bool:
        return H.number_of_edges() == comb(len(H), 2)

    def compatible(self, graph: Graph, members: Members, candidates: Nodes) -> Nodes:
        return candidates & graph[members[-1]]

    def pivot_rule(self, graph: Graph, members: Members, candidates: Nodes) -> Split:
        return pivot_by_degree(graph, candidates, eligible=candidates)

    def hop_limit(self, q: int) -> int:
        return 1

    def shared_neighbours(self, q: int) -> tuple[int, int]:
        return q - 2, 0


class DefectiveClique(Rules):
    """At most `s` edges are missing in all."""

    def __init__(self, s: int) -> None:
        self.s = s

    def holds(self, H: nx.Graph) -> bool:
        return comb(len(H), 2) - H.number_of_edges() <= self.s

    def budget(self, graph: Graph, members: Members) -> int:
        """Return how many more edges may go missing."""
        return self.s - sum(missed(graph, members).values()) // 2

    def compatible(self, graph: Graph, members: Members, candidates: Nodes) -> Nodes:
        return no_heavier_than(self.budget(graph, members), graph, members, candidates)

    def pivot_rule(self, graph: Graph, members: Members, candidates: Nodes) -> Split:
        # Any candidate will do, since `costs` charges a pivot for the members it misses.
        return pivot_by_degree(graph, candidates, eligible=candidates)

    def costs(self, graph: Graph, members: Members, pivots: Members) -> tuple[dict[int, int], int]:
        # The pivots are a clique, so their weights are all that a set pays for them.
        return weights(graph, members, pivots), self.budget(graph, members)

    def size_bound(self, graph: Graph, members: Members, candidates: Nodes) -> int:
        budget = self.budget(graph, members)
        near = candidates & graph[members[-1]]
        far = min(budget, len(candidates) - len(near))
        return len(members) + far + most_within(budget, weights(graph, members, near).values())

    def hop_limit(self, q: int) -> int | None:
        return 2 if q >= threshold("defective", self.s) else None

    def shared_neighbours(self, q: int) -> tuple[int, int]:
        return q - self.s - 2, q - self.s - 1


class Plex(Rules):
    """Each node misses at most `s` of the others: the classic k-plex with k = s + 1."""

    def __init__(self, s: int) -> None:
        self.s = s

    def holds(self, H: nx.Graph) -> bool:
        return all(len(H) - 1 - degree <= self.s for _, degree in H.degree)

    def compatible(self, graph: Graph, members: Members, candidates: Nodes) -> Nodes:
        for member, misses in missed(graph, members).items():
            if misses == self.s:
                candidates &= graph[member]
        return no_heavier_than(self.s, graph, members, candidates)

    def pivot_rule(self, graph: Graph, members: Members, candidates: Nodes) -> Split:
        # A pivot may only miss members that have room for it, whoever else joins.
        eligible = candidates
        for member, misses in missed(graph, members).items():
            if misses + len(candidates - graph[member]) > self.s - 1:
                eligible &= graph[member]
        return pivot_by_degree(graph, candidates, eligible)

    def size_bound(self, graph: Graph, members: Members, candidates: Nodes) -> int:
        *slack, last_slack = (self.s - misses for misses in missed(graph, members).values())
        near = candidates & graph[members[-1]]
        far = min(last_slack, len(candidates) - len(near))
        return len(members) + far + most_within(sum(slack), weights(graph, members, near).values())

    def hop_limit(self, q: int) -> int | None:
        return 2 if q >= threshold("plex", self.s) else None

    def shared_neighbours(self, q: int) -> tuple[int, int]:
        return q - 2 * self.s - 2, q - 2 * self.s


def pivot_by_degree(graph: Graph, candidates: Nodes, eligible: Nodes) -> Split:
    """Pivot on the eligible candidate of highest degree, and keep its neighbours."""
    degrees = graph.degrees(candidates)
    # Those adjacent to all the rest would be picked one after another, so take them together.
    universal = [v for v in sorted(eligible) if degrees[v] == len(candidates) - 1]
    if universal:
        return universal, candidates.difference(universal)
    best = max(sorted(eligible or candidates), key=degrees.__getitem__)
    return [best] if eligible else [], candidates & graph[best]


def weights(graph: Graph, members: Members, nodes: Iterable[int]) -> dict[int, int]:
    """Return how many members each of `nodes` is not adjacent to."""
    everyone = frozenset(members)
    return {v: len(everyone - graph[v]) for v in nodes}


def missed(graph: Graph, members: Members) -> dict[int, int]:
    """Return how many of the other members each member is not adjacent to."""
    everyone = frozenset(members)
    return {member: len(everyone - graph[member]) - 1 for member in members}


def no_heavier_than(most: int, graph: Graph, members: Members, candidates: Nodes) -> Nodes:
    """Return the candidates of weight at most `most`."""
    if most == 0:
        return candidates.intersection(*[graph[member] for member in members])
    everyone = frozenset(members)
    return frozenset([v for v in candidates if len(everyone - graph[v]) <= most])


def most_within(budget: int, costs: Iterable[int]) -> int:
    """Return how many items `budget` can pay for, cheapest first."""
    return bisect_right(list(accumulate(sorted(costs))), budget)
