"""The sets at one leaf of the search, counted without listing them."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations
from math import comb
from typing import NamedTuple

from nx_hcs.core.neighbours import Members


class Family(NamedTuple):
    """The sets made of all the `members` and any `options` whose costs fit the `budget`.

    Only the pivots of defective cliques cost anything.
    """

    members: Members
    options: dict[int, int]  # node: cost
    budget: int

    def count(self, q: int, including: tuple[int, ...] = ()) -> int:
        """Count the sets of size `q` that take given options, named by their costs."""
        costs = sorted(self.options.values())
        for cost in including:
            costs.remove(cost)
        free, picks = costs.count(0), q - len(self.members) - len(including)
        return knapsack(free, tuple(costs[free:]), picks, self.budget - sum(including))

    def sets(self, q: int) -> Iterator[Members]:
        """List the sets of size `q`."""
        free = [v for v, cost in self.options.items() if not cost]
        paid = sorted((cost, v) for v, cost in self.options.items() if cost)
        stack = [(self.members, self.budget, 0)]
        while stack:
            taken, budget, start = stack.pop()
            for rest in combinations(free, q - len(taken)):
                yield taken + rest
            if len(taken) < q <= len(taken) + len(free) + min(budget, len(paid) - start):
                for after, (cost, v) in enumerate(paid[start:], start + 1):
                    if cost <= budget:
                        stack.append(((*taken, v), budget - cost, after))


@lru_cache(maxsize=4096)
def knapsack(free: int, costs: tuple[int, ...], picks: int, budget: int) -> int:
    """Count the ways to pick within `budget`, from `free` items and others at these `costs`."""
    if picks < 0 or budget < 0:
        return 0
    ways = Counter({(0, 0): 1})  # by items taken and budget spent, the free items aside
    for cost, number in Counter(costs).items():
        for (taken, spent), before in list(ways.items()):
            for more in range(1, min(number, picks - taken, (budget - spent) // cost) + 1):
                ways[taken + more, spent + more * cost] += before * comb(number, more)
    return sum(before * comb(free, picks - taken) for (taken, _), before in ways.items())
