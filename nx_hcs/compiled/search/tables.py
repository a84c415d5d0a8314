"""Counting among at most ten candidates, with one bit for each of their subsets.

Each demand on a subset is one AND with a precomputed row, and counting bits gives the answer.
"""

from nx_hcs.compiled.search.frames import heaviest, layer
from nx_hcs.compiled.search.truth import CANDIDATES, MASKS, PAIRS, ROW_WORDS, SIZES
from nx_hcs.compiled.tallies.pairs import completions, near_pairs_of, row_of
from nx_hcs.compiled.tallies.polynomials import Goal, Poly, Sums, add_ways, needed
from nx_hcs.compiled.tallies.shares import term_at
from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import hot
from nx_hcs.jit.values.bits import Bits, beyond_lowest, lowest, nothing, packed
from nx_hcs.jit.values.groups import add_group, clear_group, group_size, overlaps
from nx_hcs.jit.values.wide_counts import times

LIMIT = MASKS * SIZES  # the distance between the rows of one limit and of the next
_EMPTY = LIMIT - 1  # all ten candidates, with none of the ten

# The scratch space holds, for each candidate, its row of `at_most` and its number, and then the
# rows of the open members.
_VERTICES, _MEMBERS = CANDIDATES, 2 * CANDIDATES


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
            work.scratch[_VERTICES + j] = u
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
def _record(
    work: Workspace,
    subsets: Bits,
    count: int,
    cost: int,
    size: int,
    goal: Goal,
    out: Sums,
    context: Poly,
) -> None:
    """Add the subsets of one cost and size to the sums."""
    add_ways(work, out, cost, size, len(subsets), goal)
    if not work.local or not subsets:
        return
    for j in range(count):
        at = term_at(work, out.shares, cost, size) + work.scratch[_VERTICES + j]
        work.arena[at] += len(subsets - work.lacking[size * CANDIDATES + j])
    if work.pairs and size >= 2:
        fewest, step = max(context.low, -row_of(work, size, goal)), group_size(work.arena)
        for others in range(fewest, min(context.top, goal.most - size) + 1):
            ways = completions(work, context, cost, others, goal)
            sums, pair = row_of(work, size + others, goal) * PAIRS, 0
            while 2 * pair < count * (count - 1):
                at = size * ROW_WORDS * PAIRS + pair
                holding = overlaps(work.holding, at, PAIRS, subsets, work.arena)
                add_group(work.table_pairs, sums + pair, times(holding, ways, work.gap))
                pair += step


@hot
def _move_pairs(work: Workspace, count: int, row: int) -> None:
    """Move what the subsets gave to the candidates' pairs, in one row of the results."""
    for j in range(1, CANDIDATES):  # a fixed number, for LLVM to unroll
        if j == count:
            break
        at = near_pairs_of(work, row, work.scratch[_VERTICES + j])
        for i in range(j):
            pair = row * PAIRS + j * (j - 1) // 2 + i
            work.near_pairs[at + work.scratch[_VERTICES + i]] += work.table_pairs[pair]
    for group in range(PAIRS // group_size(work.arena)):
        clear_group(work.table_pairs, row * PAIRS + group * group_size(work.arena))


@hot
def count_by_table(
    work: Workspace, frame: int, candidates: Bits, goal: Goal, out: Sums, context: Poly
) -> int:
    """Count the ways to take any of at most ten candidates."""
    count, end, top = len(candidates), _look_up(work, frame, candidates, goal), -1
    for size in range(needed(work, goal), min(count, goal.most) + 1):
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
            valid = nothing(valid)
            for cost in range(goal.budget + 1):
                _record(work, upto0 - valid, count, cost, size, goal, out, context)
                valid, upto0, upto1, upto2 = upto0, upto1, upto2, upto3
        else:
            for j in range(CANDIDATES):
                fitting = work.at_most[work.scratch[j] + size]
                valid &= fitting | work.lacking[size * CANDIDATES + j]
            for member in range(_MEMBERS, end):
                valid &= work.at_most[work.scratch[member] + size]
            _record(work, valid, count, 0, size, goal, out, context)
        if not valid:
            break  # by heredity there is no larger subset either
        top = min(size + goal.pivots, goal.most)
    if work.pairs and top >= 2 and context.top >= 0:
        first = max(row_of(work, max(goal.fewest, 2) + context.low, goal), 0)
        for row in range(first, row_of(work, min(top + context.top, goal.most), goal) + 1):
            _move_pairs(work, count, row)
    return top
