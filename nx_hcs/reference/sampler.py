"""The readable estimator, which climbs a ladder of sets from the edges up to size `q`.

Rung ``k`` holds the connected sets of ``k`` nodes that lack at most ``most_missing[k]`` edges,
and at most `s` at any node. The top rung is what is being counted. Read `run` first.
"""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Array
from nx_hcs.kinds.base import Kind
from nx_hcs.kinds.near_cliques import NearClique

STEPS = 16  # of a chain, on each rung
PICKS = 3  # random choices in a step
DRAW_BITS = 31

# Takes each chain's first set and its draws. Returns a child and its weight for every step.
Climb = Callable[[Array, Array], tuple[Array, Array]]
Pick = Callable[[int], int]  # a uniform choice from range(n)


class Ladder(NamedTuple):
    """What defines the rungs. `q` is at least 3, and at least the threshold."""

    graph: Adjacency
    s: int
    q: int
    most_missing: list[int]
    only: Kind | None = None  # a structural property, by which the survey sifts the top rung


def ladder_for(graph: Adjacency, kind: NearClique, q: int) -> Ladder:
    """Return the ladder with the densest rungs on which every set still has a parent.

    A set of ``k`` nodes that lacks ``m`` edges has a member that misses ``2 m / k`` or more. It
    also has half of its edges or more, so some such member leaves the others connected.
    """
    most_missing = [0] * q + [q * kind.s // 2 if kind.per_node else kind.s]
    for k in range(q, 2, -1):
        most_missing[k - 1] = most_missing[k] * (k - 2) // k
    return Ladder(graph, kind.s, q, most_missing)


def run(
    ladder: Ladder, chains: int, rng: np.random.Generator, climb: Climb
) -> tuple[Fraction, Array]:
    """Return an unbiased estimate of the count, and some of the sets that were counted."""
    first, second = ladder.graph.edges
    estimate = Fraction(len(first))  # a float would overflow
    chosen = rng.integers(len(first), size=chains, dtype=np.int64)
    sets = np.column_stack([first[chosen], second[chosen]])
    for _ in range(2, ladder.q):
        draws = rng.integers(2**DRAW_BITS, size=(chains, STEPS, PICKS), dtype=np.int32)
        children, weights = climb(sets, draws)
        sums = np.cumsum(weights, dtype=np.float64)
        if not sums[-1]:
            return Fraction(0), sets[:0]
        estimate *= Fraction(sums[-1]) / len(weights)
        sets = children[spaced(sums, chains, rng)]
    return estimate, sets


def spaced(sums: Array, number: int, rng: np.random.Generator) -> Array:
    """Choose places in proportion to their weights, by evenly spaced marks on the running sums."""
    marks = (np.arange(1, number + 1, dtype=np.int64) - rng.random()) / number * sums[-1]
    return np.searchsorted(sums, marks)


class Climber:
    """Takes the steps of the chains, in plain Python."""

    def __init__(self, ladder: Ladder) -> None:
        starts, neighbours = ladder.graph.starts, ladder.graph.neighbours
        self.s, self.most_missing = ladder.s, ladder.most_missing
        self.row = cache(lambda v: set(neighbours[starts[v] : starts[v + 1]].tolist()))

    def step(self, members: list[int], pick: Pick) -> tuple[list[int], float]:
        """Swap one of the `members` for a random node that fits. Return a child and its weight."""
        slot = pick(len(members))
        rest = members[:slot] + members[slot + 1 :]
        options = self.joiners(rest) if self.is_connected(rest) else [members[slot]]
        members[slot] = options[pick(len(options))]

        joiners = self.joiners(members)
        if not joiners:
            return [], 0
        child = [*members, joiners[pick(len(joiners))]]
        return child, len(joiners) / self.parents(child)

    def joiners(self, members: list[int]) -> list[int]:
        """Return the nodes that each take the connected `members` to the next rung."""
        k, misses = len(members), self.misses(members)
        room = min(self.s, self.most_missing[k + 1] - sum(misses.values()) // 2)
        links = Counter(chain.from_iterable(map(self.row, members)))
        fitting = {v for v, number in links.items() if k - number <= room}.difference(members)
        full = [self.row(u) for u in members if misses[u] == self.s]
        return sorted(fitting.intersection(*full))

    def parents(self, child: list[int]) -> int:
        """Return the number of subsets of `child` on the rung below."""
        misses = self.misses(child)
        excess = sum(misses.values()) // 2 - self.most_missing[len(child) - 1]
        return sum(
            misses[u] >= excess and self.is_connected([v for v in child if v != u]) for u in child
        )

    def misses(self, members: list[int]) -> dict[int, int]:
        """Return how many of the others each member is not adjacent to."""
        return {u: len(members) - 1 - len(self.row(u).intersection(members)) for u in members}

    def is_connected(self, members: list[int]) -> bool:
        """Say whether the members, of which none misses more than `s`, hang together."""
        if len(members) > 2 * self.s:
            return True
        reached = members[:1]
        for u in reached:  # the list grows meanwhile
            reached += self.row(u).intersection(members).difference(reached)
        return len(reached) == len(members)

    def climb(self, sets: Array, draws: Array) -> tuple[Array, Array]:
        """Start a chain at each of the `sets`, and return the child and weight of every step."""
        children = np.zeros((len(sets), STEPS, sets.shape[1] + 1), np.int32)
        weights = np.zeros((len(sets), STEPS), np.float64)
        for number, members in enumerate(sets.tolist()):
            for step, own in enumerate(draws[number].tolist()):
                child, weights[number, step] = self.step(members, _picking(own))
                children[number, step, : len(child)] = child
        return children.reshape(weights.size, -1), weights.ravel()


def _picking(draws: list[int]) -> Pick:
    return lambda n: draws.pop(0) * n >> DRAW_BITS
