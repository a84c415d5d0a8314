"""Counting by binomials among candidates that are all alike."""

from nx_hcs.compiled.search.frames import heaviest, weight_of
from nx_hcs.compiled.tallies.pairs import credit_all
from nx_hcs.compiled.tallies.polynomials import Goal, Poly, Sums, clear, costs
from nx_hcs.compiled.tallies.shares import add_to_each, term_at
from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import helper
from nx_hcs.jit.values.bits import Bits, lowest


@helper
def count_alike(
    work: Workspace,
    frame: int,
    part: Bits,
    strangers: bool,
    goal: Goal,
    out: Sums,
    spare: int,
    context: Poly,
) -> int:
    """Count, by binomials, in a part that the survey found to be pivots or `strangers`."""
    count, weight, top = len(part), weight_of(work, frame, lowest(part), goal), -1
    for size in range(goal.fewest, min(count, goal.most) + 1):
        cost = 0
        if work.defective:
            cost = weight * size + strangers * (size * (size - 1) // 2)
        if cost >= costs(work, goal) or (strangers and weight + size - 1 > heaviest(work, goal)):
            break
        top, term, binomial = size, cost * work.stride + size, count * work.stride + size
        work.arena[out.total + term] += work.binomials[binomial]
        if work.local and size >= 1:
            with_one = work.binomials[binomial - work.stride - 1]
            add_to_each(work, work.arena, term_at(work, out.shares, cost, size), part, with_one)
        if work.pairs and size >= 2:
            work.arena[spare + term] = work.binomials[binomial - 2 * work.stride - 2]
    if work.pairs:
        with_two = Poly(spare, max(goal.fewest, 2), top)
        credit_all(work, part, part, with_two, context, goal)
        clear(work, with_two, goal)
    return top
