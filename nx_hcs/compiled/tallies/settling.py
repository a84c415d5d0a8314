"""Moving one search's sums to the results, times the ways to choose its root and far members."""

from nx_hcs.compiled.tallies.pairs import near_pairs_of
from nx_hcs.compiled.tallies.polynomials import Goal, Poly, costs
from nx_hcs.compiled.tallies.root_sums import credit_twins, flush
from nx_hcs.compiled.tallies.shares import add_scaled, clear_each, shares_of, term_at
from nx_hcs.compiled.workspace import OF_WORDS, ROWS_USED, SHORTAGE, Workspace
from nx_hcs.jit.helpers import helper, hot
from nx_hcs.jit.values.bits import Bits
from nx_hcs.jit.values.spans import zero_of
from nx_hcs.jit.values.wide_counts import Count, overflowed, times


@helper
def _is_new_class(work: Workspace, level: int) -> bool:
    return level == 0 or work.chosen[level] != work.chosen[level - 1]


@helper
def ways_to_choose(work: Workspace, members: int, pinned: int, also: int) -> Count:
    """Return the choices of twins that hold a given one of class `pinned` and of `also`, or -1."""
    ways = work.binomials[0]
    for level in range(1, members):
        x = work.chosen[level]
        if work.tuned and work.alike[x]:
            ways = times(ways, 1 if x == pinned else work.twins[x] + work.alike[x], work.gap)
        elif work.twins[x] > 1 and _is_new_class(work, level):
            fixed = (x == pinned) + (x == also)
            taken = work.twins[x] - work.unchosen[x] - fixed
            choices = work.binomials[(work.twins[x] - fixed) * work.stride + max(taken, 0)]
            ways = times(ways, choices if taken >= 0 else 0, work.gap)
    return ways


@helper
def _take(work: Workspace, poly: Poly, size: int, goal: Goal) -> Count:
    """Remove the terms of one size, and return their sum."""
    amount = zero_of(work.arena)
    for cost in range(costs(work, goal)):
        amount += work.arena[poly.at + cost * work.stride + size]
        work.arena[poly.at + cost * work.stride + size] = 0
    return amount


@helper
def _credit_far(work: Workspace, members: int, level: int, row: int, sets: Count) -> None:
    """Credit the twins of the class chosen at `level`, and their pairs with later members."""
    x = twin = leader = work.chosen[level]
    amount = times(ways_to_choose(work, members, x, -1), sets, work.gap)
    while twin >= 0:
        work.node_counts[row * len(work.later) + work.far_ids[twin]] += amount
        if work.pairs:
            for other in range(level + 1, members):
                y = work.chosen[other]
                adjacent = work.marks[level * (len(work.later) + 1) + y]
                if adjacent == work.wants_edges and (
                    other == level + 1 or _is_new_class(work, other)
                ):
                    both = times(ways_to_choose(work, members, x, y), sets, work.gap)
                    first = work.next_twin[twin] if x == y else y
                    credit_twins(work, work.far_ids[twin], first, row, both)
        twin = work.next_twin[twin]
        if work.tuned and twin < 0 and work.alike[x] and work.next_alike[leader]:
            twin = leader = work.next_alike[leader]


@helper
def _credit_near(
    work: Workspace, members: int, x: int, candidates: Bits, shares: Poly, goal: Goal
) -> None:
    """Credit the pairs of class `x` with the near vertices.

    The same class is chosen again and again, so its pairs gather in a slot while that is free.
    """
    slot, ways = x & len(work.slot_classes) - 1, ways_to_choose(work, members, x, -1)
    if work.slot_classes[slot] != x:
        flush(work, slot, work.slot_vertices[slot])
    work.slot_classes[slot] = x
    work.slot_vertices[slot] |= candidates
    for size in range(shares.low, shares.top + 1):
        at = near_pairs_of(work, members + size - work.smallest, work.capacity + slot)
        for cost in range(costs(work, goal)):
            term = term_at(work, shares.at, cost, size)
            add_scaled(work, work.near_pairs, at, term, ways, candidates)


@hot
def settle(work: Workspace, members: int, candidates: Bits, found: Poly, goal: Goal) -> None:
    """Add to the results, and clear, the block `found` among `candidates`."""
    ways = ways_to_choose(work, members, -1, -1)
    if work.local:
        shares, rows = shares_of(work, found), members + found.top + 1 - work.smallest
        work.state[ROWS_USED] = max(work.state[ROWS_USED], rows)
        if work.pairs:
            for level in range(members):
                if _is_new_class(work, level):
                    _credit_near(work, members, work.chosen[level], candidates, shares, goal)
        for size in range(shares.low, shares.top + 1):
            at = (members + size - work.smallest) * work.capacity
            for cost in range(costs(work, goal)):
                term = term_at(work, shares.at, cost, size)
                add_scaled(work, work.near_counts, at, term, ways, candidates)
                clear_each(work, work.arena, term, candidates)
    for size in range(found.low, found.top + 1):
        row, sets = members + size - work.smallest, _take(work, found, size, goal)
        work.totals[row] += times(ways, sets, work.gap)
        if overflowed(work.totals[row]):  # no local count is greater than the total
            work.state[SHORTAGE] = OF_WORDS
        if work.local and sets:
            for level in range(members):
                if _is_new_class(work, level):
                    _credit_far(work, members, level, row, sets)
