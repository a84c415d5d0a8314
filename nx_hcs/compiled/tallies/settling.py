"""Moving one search's sums to the results, times the ways to choose its root and far members."""

from nx_hcs.compiled.tallies.pairs import near_pairs_of
from nx_hcs.compiled.tallies.polynomials import Goal, Poly, costs
from nx_hcs.compiled.tallies.root_sums import credit_twins, flush
from nx_hcs.compiled.tallies.shares import add_scaled, clear_each, move_shares, shares_of, term_at
from nx_hcs.compiled.workspace import OF_WORDS, ROWS_USED, SHORTAGE, Workspace
from nx_hcs.jit.helpers import helper, hot
from nx_hcs.jit.values.bits import Bits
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
        fixed = (x == pinned) + (x == also)
        if work.tuned and work.alike[x]:
            ways = times(ways, 1 if fixed else work.twins[x] + work.alike[x], work.gap)
        elif work.twins[x] > 1 and _is_new_class(work, level):
            taken = work.twins[x] - work.unchosen[x] - fixed
            choices = work.binomials[(work.twins[x] - fixed) * work.stride + max(taken, 0)]
            ways = times(ways, choices if taken >= 0 else 0, work.gap)
    return ways


@helper
def _forget_costs(work: Workspace, candidates: Bits, found: Poly, goal: Goal) -> None:
    """Move all the terms of a block to cost 0."""
    shares = shares_of(work, found)
    for cost in range(1, costs(work, goal)):
        for size in range(found.low, found.top + 1):
            term = found.at + cost * work.stride + size
            work.arena[found.at + size] += work.arena[term]
            work.arena[term] = 0
        if work.local:
            costly = Poly(term_at(work, shares.at, cost, 0), shares.low, shares.top)
            move_shares(work, shares.at, costly, candidates, Goal(0, 0, 0, 0))


@helper
def _next_class(work: Workspace, leader: int, x: int) -> int:
    """Return the class after `x` among those that the chosen `leader` stands for, or -1."""
    if work.tuned and work.alike[leader] and work.next_alike[x]:
        return work.next_alike[x]
    return -1


@helper
def _credit_far_pairs(work: Workspace, members: int, level: int, row: int, sets: Count) -> None:
    """Credit the pairs of the class chosen at `level` with the later members."""
    x = work.chosen[level]
    for other in range(level + 1, members):
        if other > level + 1 and not _is_new_class(work, other):
            continue
        y = leader = work.chosen[other]
        while y >= 0:
            if work.marks[level * (len(work.later) + 1) + y] == work.wants_edges:
                both, twin = times(ways_to_choose(work, members, x, leader), sets, work.gap), x
                while twin >= 0:
                    first = work.next_twin[twin] if x == y else y
                    credit_twins(work, work.far_ids[twin], first, row, both)
                    twin = work.next_twin[twin]
            y = _next_class(work, leader, y)


@helper
def _credit_near(
    work: Workspace, x: int, ways: Count, candidates: Bits, shares: Poly, first_row: int
) -> None:
    """Credit the pairs of class `x` with the near vertices.

    The same class is chosen again and again, so its pairs gather in a slot while that is free.
    """
    slot = x & len(work.slot_classes) - 1
    if work.slot_classes[slot] != x:
        flush(work, slot, work.slot_vertices[slot])
    work.slot_classes[slot] = x
    work.slot_vertices[slot] |= candidates
    for size in range(shares.low, shares.top + 1):
        at = near_pairs_of(work, first_row + size, work.capacity + slot)
        add_scaled(work, work.near_pairs, at, term_at(work, shares.at, 0, size), ways, candidates)


@helper
def _credit_far(work: Workspace, members: int, level: int, candidates: Bits, found: Poly) -> None:
    """Credit the twins that the member at `level` stands for, and their pairs."""
    x = leader = work.chosen[level]
    ways, first_row = ways_to_choose(work, members, x, -1), members - work.smallest
    while x >= 0:
        for size in range(found.low, found.top + 1):
            twin, amount = x, times(ways, work.arena[found.at + size], work.gap)
            at = (first_row + size) * len(work.later)
            while twin >= 0:
                work.node_counts[at + work.far_ids[twin]] += amount
                twin = work.next_twin[twin]
        if work.pairs:
            _credit_near(work, x, ways, candidates, shares_of(work, found), first_row)
        x = _next_class(work, leader, x)
    if work.pairs:
        for size in range(found.low, found.top + 1):
            _credit_far_pairs(work, members, level, first_row + size, work.arena[found.at + size])


@hot
def settle(work: Workspace, members: int, candidates: Bits, found: Poly, goal: Goal) -> None:
    """Add to the results, and clear, the block `found` among `candidates`."""
    ways, first_row = ways_to_choose(work, members, -1, -1), members - work.smallest
    _forget_costs(work, candidates, found, goal)
    if work.local:
        work.state[ROWS_USED] = max(work.state[ROWS_USED], first_row + found.top + 1)
        for level in range(members):
            if _is_new_class(work, level):
                _credit_far(work, members, level, candidates, found)
        shares = shares_of(work, found)
        for size in range(shares.low, shares.top + 1):
            at, term = (first_row + size) * work.capacity, term_at(work, shares.at, 0, size)
            add_scaled(work, work.near_counts, at, term, ways, candidates)
            clear_each(work, work.arena, term, candidates)
    for size in range(found.low, found.top + 1):
        work.totals[first_row + size] += times(ways, work.arena[found.at + size], work.gap)
        work.arena[found.at + size] = 0
        if overflowed(work.totals[first_row + size]):  # no local count is greater than the total
            work.state[SHORTAGE] = OF_WORDS
