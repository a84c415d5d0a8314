"""What the search does with the blocks that come back from a branch, or from two parts."""

from nx_hcs.compiled.search.survey import PART, Step
from nx_hcs.compiled.tallies.pairs import credit_each, widen
from nx_hcs.compiled.tallies.polynomials import Goal, Poly, Sums, add_product, clear, costs
from nx_hcs.compiled.tallies.shares import (
    add_shares_of_product,
    clear_block,
    move_shares,
    share_of,
    shares_of,
    term_at,
)
from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import helper
from nx_hcs.jit.values.bits import Bits, lowest, only


@helper
def credit_branch(
    work: Workspace, u: int, inner: Bits, found: Poly, goal: Goal, out: Sums, context: Poly
) -> None:
    """Move a branch's block to `out`, and credit the branch vertex `u` with all of it."""
    for cost in range(costs(work, goal)):
        for size in range(found.low, found.top + 1):
            term = cost * work.stride + size
            ways, work.arena[found.at + term] = work.arena[found.at + term], 0
            work.arena[out.total + term] += ways
            work.arena[term_at(work, out.shares, cost, size) + u] += ways
    if work.pairs:
        shares = shares_of(work, found)
        credit_each(work, only(inner, u), inner, shares, context, goal)
        move_shares(work, out.shares, shares, inner, goal)


@helper
def credit_across(
    work: Workspace,
    step: Step,
    rest: Bits,
    first: Poly,
    second: Poly,
    goal: Goal,
    spare: int,
    context: Poly,
) -> None:
    """Credit the pairs that have one vertex in a part and one in the rest."""
    left = step.vertices
    while left:
        u = lowest(left)
        alike = only(left, u) if step.action == PART else left
        own = share_of(work, spare + work.row, shares_of(work, first), u, goal)
        outside = widen(work, spare, context, own, second.top, goal)
        credit_each(work, alike, rest, shares_of(work, second), outside, goal)
        clear(work, outside, goal)
        clear(work, own, goal)
        left -= alike


@helper
def multiply(
    work: Workspace, part: Bits, rest: Bits, first: Poly, second: Poly, goal: Goal, out: Sums
) -> None:
    """Add the product of two blocks to `out`, and clear them."""
    add_product(work, out.total, first, second, goal)
    if work.local:
        add_shares_of_product(work, out.shares, second, shares_of(work, first), part, goal)
        add_shares_of_product(work, out.shares, first, shares_of(work, second), rest, goal)
    clear_block(work, first, part, goal)
    clear_block(work, second, rest, goal)
