"""The results of a search, as polynomials in size and missing edges.

The number of ways to take ``k`` candidates at a cost of ``e`` missing edges lies in the arena at
``at + e * stride + k``. Only defective cliques have a cost. A block holds the polynomial of all
those ways and then, for local counts, each near vertex's `shares` of it. Whoever reads a
polynomial last clears it, so that the spare part of the arena is always zero.
"""

from typing import NamedTuple

from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import helper, hot
from nx_hcs.jit.values.wide_counts import times


class Goal(NamedTuple):
    """How many more members are worth taking, and how many edges may still be missing.

    Any of `pivots` vertices beside the candidates can be among them. Local counts carry none.
    """

    fewest: int
    most: int
    budget: int
    pivots: int


class Poly(NamedTuple):
    """A polynomial with terms of sizes `low` to `top`. It is zero if `top` is -1."""

    at: int
    low: int
    top: int


class Sums(NamedTuple):
    """Where a search adds its total, and the vertices' shares of it."""

    total: int
    shares: int


@helper
def block_at(work: Workspace, at: int) -> Sums:
    """Return the block that starts at `at`."""
    return Sums(at, at + work.row)


@helper
def costs(work: Workspace, goal: Goal) -> int:
    """Return how many different costs the terms can have."""
    return goal.budget + 1 if work.defective else 1


@helper
def needed(work: Workspace, goal: Goal) -> int:
    """Return the fewest candidates that reach the goal, with all of its pivots."""
    return goal.fewest if work.local else max(goal.fewest - goal.pivots, 0)


@hot
def add_ways(work: Workspace, out: Sums, cost: int, size: int, ways: int, goal: Goal) -> None:
    """Add to the total the `ways` to take `size` candidates, each with any of the pivots."""
    at = out.total + cost * work.stride
    if work.local:
        work.arena[at + size] += ways
    else:
        binomials = goal.pivots * work.stride - size
        for total in range(max(goal.fewest, size), min(goal.most, size + goal.pivots) + 1):
            work.arena[at + total] += times(work.binomials[binomials + total], ways, work.gap)


@helper
def helped(work: Workspace, goal: Goal, others: int) -> Goal:
    """Return the goal of some candidates, when independent ones can supply `others` members."""
    return Goal(max(goal.fewest - others, 0), goal.most, goal.budget, goal.pivots)


@helper
def clear(work: Workspace, poly: Poly, goal: Goal) -> None:
    """Set `poly` to zero."""
    for cost in range(costs(work, goal)):
        for term in range(cost * work.stride + poly.low, cost * work.stride + poly.top + 1):
            work.arena[poly.at + term] = 0


@helper
def add_product(work: Workspace, out: int, first: Poly, second: Poly, goal: Goal) -> None:
    """Add at `out` the terms of a product that meet the goal."""
    for cost in range(costs(work, goal)):
        for size in range(first.low, first.top + 1):
            shift = cost * work.stride + size
            factor = work.arena[first.at + shift]
            if not factor:
                continue
            low, top = max(second.low, goal.fewest - size), min(second.top, goal.most - size)
            for other_cost in range(costs(work, goal) - cost):
                start = other_cost * work.stride
                for term in range(start + low, start + top + 1):
                    product = times(factor, work.arena[second.at + term], work.gap)
                    work.arena[out + shift + term] += product


@helper
def fill_binomials(work: Workspace) -> None:
    """Fill Pascal's triangle. Multiplying by 1 keeps the entries of a modular count small."""
    for n in range(len(work.binomials) // work.stride):
        at = n * work.stride
        work.binomials[at] = 1
        for k in range(1, min(work.stride, n + 1)):
            above = at - work.stride + k
            total = work.binomials[above - 1] + work.binomials[above]
            work.binomials[at + k] = times(total, 1, work.gap)
