"""Each near vertex's share of a polynomial: the ways that take that vertex.

Term ``t`` of vertex ``u`` lies at ``at + t * capacity + u``, so that one operation serves a group
of vertices. Those that a search did not have as candidates have no share, and need no masking.
"""

from nx_hcs.compiled.tallies.polynomials import Goal, Poly, clear, costs
from nx_hcs.compiled.workspace import Counts, Workspace
from nx_hcs.jit.helpers import helper
from nx_hcs.jit.values.bits import Bits
from nx_hcs.jit.values.groups import add_group, clear_group, for_members, group_at, groups
from nx_hcs.jit.values.wide_counts import Count, times


@helper
def shares_of(work: Workspace, total: Poly) -> Poly:
    """Return the shares in the block that starts with `total`."""
    return Poly(total.at + work.row, max(total.low, 1), total.top)


@helper
def term_at(work: Workspace, shares: int, cost: int, size: int) -> int:
    """Return where the shares of one term start."""
    return shares + (cost * work.stride + size) * work.capacity


@helper
def add_scaled(
    work: Workspace, target: Counts, at: int, term: int, factor: Count, vertices: Bits
) -> None:
    """Add the shares of one `term`, times `factor`, to `target` from `at` on."""
    for u in groups(work.arena, vertices):
        add_group(target, at + u, times(group_at(work.arena, term + u), factor, work.gap))


@helper
def add_to_each(work: Workspace, target: Counts, at: int, vertices: Bits, amount: Count) -> None:
    """Add `amount` to the count of each of `vertices`, in `target` from `at` on."""
    for u in groups(work.arena, vertices):
        add_group(target, at + u, for_members(amount, vertices, u))


@helper
def clear_each(work: Workspace, target: Counts, at: int, vertices: Bits) -> None:
    """Set the counts of `vertices` to zero, with the others of their groups."""
    for u in groups(work.arena, vertices):
        clear_group(target, at + u)


@helper
def clear_block(work: Workspace, total: Poly, vertices: Bits, goal: Goal) -> None:
    """Set a total to zero, with its shares."""
    clear(work, total, goal)
    if work.local:
        shares = shares_of(work, total)
        for cost in range(costs(work, goal)):
            for size in range(shares.low, shares.top + 1):
                clear_each(work, work.arena, term_at(work, shares.at, cost, size), vertices)


@helper
def move_shares(work: Workspace, out: int, shares: Poly, vertices: Bits, goal: Goal) -> None:
    """Add `shares` to those at `out`, and clear them."""
    for cost in range(costs(work, goal)):
        for size in range(shares.low, shares.top + 1):
            source, target = term_at(work, shares.at, cost, size), term_at(work, out, cost, size)
            for u in groups(work.arena, vertices):
                add_group(work.arena, target + u, group_at(work.arena, source + u))
                clear_group(work.arena, source + u)


@helper
def share_of(work: Workspace, at: int, shares: Poly, u: int, goal: Goal) -> Poly:
    """Write at `at` the share of one vertex, as a plain polynomial."""
    for cost in range(costs(work, goal)):
        for size in range(shares.low, shares.top + 1):
            ways = work.arena[term_at(work, shares.at, cost, size) + u]
            work.arena[at + cost * work.stride + size] = ways
    return Poly(at, shares.low, shares.top)


@helper
def add_shares_of_product(
    work: Workspace, out: int, first: Poly, shares: Poly, vertices: Bits, goal: Goal
) -> None:
    """Do as ``add_product`` for each vertex's share of the second factor."""
    for cost in range(costs(work, goal)):
        for size in range(first.low, first.top + 1):
            factor = work.arena[first.at + cost * work.stride + size]
            if not factor:
                continue
            low, top = max(shares.low, goal.fewest - size), min(shares.top, goal.most - size)
            for own_cost in range(costs(work, goal) - cost):
                for own in range(low, top + 1):
                    at = term_at(work, out, cost + own_cost, size + own)
                    term = term_at(work, shares.at, own_cost, own)
                    add_scaled(work, work.arena, at, term, factor, vertices)
