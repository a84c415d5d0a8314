"""Crediting pairs of vertices.

A search's context is the polynomial of the ways to complete a set from outside its candidates,
with cost ``e`` standing for "at most ``e``". A pair of near vertices is credited once, at the
step that separates the two, with the product of the context and the ways that hold both.
"""

from nx_hcs.compiled.tallies.polynomials import Goal, Poly, add_product, costs
from nx_hcs.compiled.tallies.shares import add_scaled, add_to_each, clear_each, term_at
from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import helper
from nx_hcs.jit.values.bits import Bits, lowest, only
from nx_hcs.jit.values.groups import add_group, group_at, groups
from nx_hcs.jit.values.spans import zero_of
from nx_hcs.jit.values.wide_counts import Count, times


@helper
def near_pairs_of(work: Workspace, row: int, u: int) -> int:
    """Return where the pairs of `u` start in a row of the results. A pair may lie either way."""
    return (row * (work.capacity + len(work.slot_classes)) + u) * work.capacity


@helper
def add_to_pairs(work: Workspace, row: int, u: int, partners: Bits, amount: Count) -> None:
    """Add `amount` to the pair of `u` with each of `partners`."""
    add_to_each(work, work.near_pairs, near_pairs_of(work, row, u), partners, amount)


@helper
def row_of(work: Workspace, size: int, goal: Goal) -> int:
    """Return the row of the results for `size` members beyond the present ones."""
    return work.largest - work.smallest - goal.most + size


@helper
def widen(work: Workspace, at: int, context: Poly, factor: Poly, others: int, goal: Goal) -> Poly:
    """Write at `at` the context of `others` candidates that are independent of a factor."""
    if context.top < 0 or factor.top < 0:
        return Poly(at, 0, -1)
    low = max(-row_of(work, others, goal), 0)
    add_product(work, at, factor, context, Goal(low, goal.most, goal.budget, 0))
    return Poly(at, low, min(context.top + factor.top, goal.most))


@helper
def completions(work: Workspace, context: Poly, cost: int, size: int, goal: Goal) -> Count:
    """Return the ways to add `size` members from outside, when `cost` is spent inside."""
    return work.arena[context.at + (costs(work, goal) - 1 - cost) * work.stride + size]


@helper
def _least(work: Workspace, ways: Poly, context: Poly, goal: Goal) -> int:
    return max(ways.low + context.low, -row_of(work, 0, goal))


@helper
def _most(work: Workspace, ways: Poly, context: Poly, goal: Goal) -> int:
    return min(ways.top + context.top, goal.most) if context.top >= 0 else -1


@helper
def credit_all(work: Workspace, us: Bits, vs: Bits, ways: Poly, context: Poly, goal: Goal) -> None:
    """Credit each pair of one of `us` and one of `vs` with the sets of `ways` in the context."""
    for size in range(_least(work, ways, context, goal), _most(work, ways, context, goal) + 1):
        amount = zero_of(work.arena)
        for cost in range(costs(work, goal)):
            for k in range(
                max(ways.low, size - context.top), min(ways.top, size - context.low) + 1
            ):
                outside = completions(work, context, cost, size - k, goal)
                amount += times(work.arena[ways.at + cost * work.stride + k], outside, work.gap)
        partners = vs
        for u in us:
            partners -= only(partners, u)
            add_to_pairs(work, row_of(work, size, goal), u, partners, amount)


@helper
def credit_each(work: Workspace, us: Bits, vs: Bits, ways: Poly, context: Poly, goal: Goal) -> None:
    """Do as `credit_all` where each of `vs` has its own `ways`, which are shares."""
    several = len(us) > 1  # then the sums are made once, in the spare line
    for size in range(_least(work, ways, context, goal), _most(work, ways, context, goal) + 1):
        row, spare = row_of(work, size, goal), len(work.near_pairs) - work.capacity
        sums = spare if several else near_pairs_of(work, row, lowest(us))
        for cost in range(costs(work, goal)):
            for k in range(
                max(ways.low, size - context.top), min(ways.top, size - context.low) + 1
            ):
                outside = completions(work, context, cost, size - k, goal)
                term = term_at(work, ways.at, cost, k)
                add_scaled(work, work.near_pairs, sums, term, outside, vs)
        if several:
            for u in us:
                at = near_pairs_of(work, row, u)
                for v in groups(work.arena, vs):
                    add_group(work.near_pairs, at + v, group_at(work.near_pairs, sums + v))
            clear_each(work, work.near_pairs, sums, vs)
