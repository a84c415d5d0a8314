"""Counting among at most ten candidates, with one bit for each of their subsets.

Each demand on a subset is one AND with a precomputed row, and counting bits gives the answer. A
rider has no bit. It makes demands of its own on the subsets that it joins.
"""

from nx_hcs.compiled.search.frames import heaviest, layer, weight_of
from nx_hcs.compiled.tallies.pairs import row_of
from nx_hcs.compiled.tallies.polynomials import Goal, Poly, Sums, add_ways, costs, needed
from nx_hcs.compiled.tallies.subsets import Subsets, credit_subsets, move_pairs
from nx_hcs.compiled.truth import CANDIDATES, MASKS, SIZES
from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import hot
from nx_hcs.jit.values.bits import Bits, beyond_lowest, lowest, nothing, packed

LIMIT = MASKS * SIZES  # the distance between the rows of one limit and of the next
_EMPTY = LIMIT - 1  # all ten candidates, with none of the ten

# The scratch space holds a row of `at_most` for each candidate, and then for each open member.
_MEMBERS = CANDIDATES


@hot
def _look_up(work: Workspace, frame: int, candidates: Bits, goal: Goal) -> int:
    """Note the rows of all the demands in the scratch space; return where they end."""
    most, slacks = heaviest(work, goal), 0
    for weight in range(max(most - CANDIDATES + 1, 0), most):
        slacks += work.spread[packed(layer(work, frame, weight), candidates)]
    left = candidates
    for j in range(CANDIDATES):  # a fixed number, for LLVM to unroll; the surplus ones do no harm
        u, left = lowest(left), beyond_lowest(left)
        # Only in a plex does a missing edge count at both of its ends.
        missing = packed(candidates - work.rows[u], candidates)
        missing &= ~(1 << j) if work.plex else (1 << j) - 1
        work.scratch[j] = (slacks >> 4 * j & 15) * LIMIT + missing * SIZES
        if work.local:
            work.table_vertices[j] = u
    end = _MEMBERS
    if work.plex:
        for member in range(work.open_ends[frame], work.open_ends[frame + 1]):
            slack, missing = work.open_slack[member], packed(work.open_missing[member], candidates)
            work.scratch[end] = slack * LIMIT + missing * SIZES
            end += slack < CANDIDATES
    return end


@hot
def _allowed(work: Workspace, j: int, size: int, reserve: int) -> Bits:
    """Return the subsets in which candidate `j` is absent, or leaves `reserve` of its slack."""
    row = work.scratch[j] + size - reserve * LIMIT
    return work.lacking[size * CANDIDATES + j] | work.at_most[row if row >= 0 else _EMPTY]


@hot
def _record(work: Workspace, found: Subsets, goal: Goal, out: Sums, context: Poly) -> None:
    """Add to the sums some subsets that are taken with no rider."""
    if found.size >= needed(work, goal):
        add_ways(work, out, found.cost, found.size, len(found.bits), goal)
        if work.local and found.bits:
            credit_subsets(work, found, -1, goal, out, context)


@hot
def _admitting(work: Workspace, frame: int, rider: int, size: int, end: int) -> Bits:
    """Return the subsets whose candidates, and the open members, can afford a rider of a plex."""
    subsets, missing = work.sparing[CANDIDATES], work.rider_misses[rider]
    for j in range(CANDIDATES):
        subsets &= work.sparing[j if missing >> j & 1 else CANDIDATES]
    for member in range(_MEMBERS, end):
        missed = rider in work.open_missing[work.open_ends[frame] + member - _MEMBERS]
        subsets &= work.at_most[work.scratch[member] + size - missed * LIMIT]
    return subsets


@hot
def _record_riders(
    work: Workspace,
    frame: int,
    riders: Bits,
    free: Subsets,
    end: int,
    goal: Goal,
    out: Sums,
    context: Poly,
) -> bool:
    """Add to the sums the ways to take a rider with a `free` subset; say whether there are any."""
    ways, size = 0, free.size
    if work.plex:
        for j in range(CANDIDATES):
            work.sparing[j] = _allowed(work, j, size, 1)
    for u in riders:
        bits = free.bits & work.at_most[work.rider_rows[u] + size]
        if work.plex:
            bits &= _admitting(work, frame, u, size, end)
        ways += len(bits)
        if work.local and bits:
            credit_subsets(work, Subsets(bits, free.among, size, free.cost), u, goal, out, context)
    add_ways(work, out, free.cost, size + 1, ways, goal)
    return ways > 0


@hot
def count_by_table(
    work: Workspace, frame: int, table: Bits, riders: Bits, goal: Goal, out: Sums, context: Poly
) -> int:
    """Count the ways to take any of at most ten candidates, and at most one of the `riders`."""
    count, end, top = len(table), _look_up(work, frame, table, goal), -1
    for u in riders:
        work.rider_misses[u] = missing = packed(table - work.rows[u], table)
        slack = work.s - weight_of(work, frame, u, goal) if work.plex else 0
        work.rider_rows[u] = slack * LIMIT + missing * SIZES
    for size in range(max(needed(work, goal) - bool(riders), 0), min(count, goal.most) + 1):
        valid = work.at_most[(MASKS - (1 << count)) * SIZES + size]
        if work.defective and goal.budget:
            # Four counters: the subsets that cost at most 0, 1, 2 and 3 so far.
            upto0 = upto1 = upto2 = upto3 = valid
            for j in range(CANDIDATES):
                own0 = _allowed(work, j, size, goal.budget)
                own1 = _allowed(work, j, size, goal.budget - 1)
                if goal.budget > 1:
                    own2 = _allowed(work, j, size, goal.budget - 2)
                    own3 = _allowed(work, j, size, 0)
                    upto3 = upto3 & own0 | upto2 & own1 | upto1 & own2 | upto0 & own3
                    upto2 = upto2 & own0 | upto1 & own1 | upto0 & own2
                upto1 = upto1 & own0 | upto0 & own1
                upto0 &= own0
            free, valid = upto0, nothing(valid)
            for cost in range(goal.budget + 1):
                _record(work, Subsets(upto0 - valid, count, size, cost), goal, out, context)
                valid, upto0, upto1, upto2 = upto0, upto1, upto2, upto3
        else:
            for j in range(CANDIDATES):
                fitting = work.at_most[work.scratch[j] + size]
                valid &= fitting | work.lacking[size * CANDIDATES + j]
            for member in range(_MEMBERS, end):
                valid &= work.at_most[work.scratch[member] + size]
            free = valid
            _record(work, Subsets(valid, count, size, 0), goal, out, context)
        if not valid:
            break  # by heredity there is no larger subset either
        reached = size
        if riders and size < goal.most:
            carrying = Subsets(free, count, size, costs(work, goal) - 1)
            reached += _record_riders(work, frame, riders, carrying, end, goal, out, context)
        if reached >= needed(work, goal):
            top = min(reached + goal.pivots, goal.most)
    if work.pairs and top >= 2 and context.top >= 0:
        first = max(row_of(work, max(goal.fewest, 2) + context.low, goal), 0)
        for row in range(first, row_of(work, min(top + context.top, goal.most), goal) + 1):
            move_pairs(work, count, row)
    return top
