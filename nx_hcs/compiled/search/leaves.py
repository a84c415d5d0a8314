"""Counts that need no further search: of at most two candidates, and of candidates all alike."""

from nx_hcs.compiled.search.frames import heaviest, layer, weight_of
from nx_hcs.compiled.tallies.pairs import add_to_pairs, completions, credit_all, row_of
from nx_hcs.compiled.tallies.polynomials import Goal, Poly, Sums, add_ways, clear, costs, needed
from nx_hcs.compiled.tallies.shares import term_at
from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import helper
from nx_hcs.jit.values.bits import Bits, beyond_lowest, lowest, nothing, only
from nx_hcs.jit.values.degrees import degree_sum, degrees_into


@helper
def _costing(work: Workspace, frame: int, candidates: Bits, cost: int) -> Bits:
    """Return the candidates that cost exactly `cost` to take alone."""
    if cost < 0:
        return nothing(candidates)
    if work.defective:
        candidates &= layer(work, frame, cost)
        if cost:
            candidates -= layer(work, frame, cost - 1)
    return candidates


@helper
def _links(work: Workspace, vertices: Bits) -> int:
    """Return how many ordered pairs of the vertices are adjacent."""
    return degree_sum(degrees_into(work.degree_table, work.rows, vertices, vertices), vertices)


@helper
def _blocked(work: Workspace, frame: int, u: int, among: Bits) -> Bits:
    """Return the vertices that a member of a plex has no slack to take along with `u`."""
    blocked = nothing(among)
    if work.plex:
        for member in range(work.open_ends[frame], work.open_ends[frame + 1]):
            missing = work.open_missing[member]
            blocked |= (
                missing if (work.open_slack[member] == 1) & (u in missing) else nothing(among)
            )
    return among & blocked


@helper
def _partners(work: Workspace, u: int, adjacent: Bits, apart: Bits) -> Bits:
    """Return those of `adjacent` that are so to `u`, and those of `apart` that are not."""
    if work.plex:
        apart = apart if u in apart else nothing(apart)
    return (adjacent & work.rows[u]) | (apart - work.rows[u] - only(apart, u))


@helper
def _count_plex_pairs(work: Workspace, frame: int, candidates: Bits) -> int:
    """Return how many ordered pairs can join a plex, with no loop over most of them."""
    roomy, tied = candidates & layer(work, frame, work.s - 1), nothing(candidates)
    # Two roomy candidates always fit together, and any other two only if they are adjacent.
    degrees = degrees_into(work.degree_table, work.rows, candidates - roomy, candidates)
    ordered = len(roomy) * (len(roomy) - 1)
    ordered += degree_sum(degrees, candidates) + degree_sum(degrees, roomy)
    for member in range(work.open_ends[frame], work.open_ends[frame + 1]):
        tied |= work.open_missing[member] if work.open_slack[member] == 1 else nothing(tied)
    for u in tied & candidates:
        ordered -= len(_blocked(work, frame, u, _partners(work, u, candidates, roomy)))
    return ordered


@helper
def _count_pairs(work: Workspace, frame: int, candidates: Bits, goal: Goal, out: Sums) -> None:
    """Add to a global count the ways to take two candidates, by the weights of the two."""
    if work.plex:
        add_ways(work, out, 0, 2, _count_plex_pairs(work, frame, candidates) >> 1, goal)
        return
    for light in range((costs(work, goal) + 1) >> 1):
        firsts = _costing(work, frame, candidates, light)
        degrees = degrees_into(work.degree_table, work.rows, firsts, candidates)
        for cost in range(2 * light, costs(work, goal)):
            seconds, alike = _costing(work, frame, candidates, cost - light), cost == 2 * light
            adjacent = degree_sum(degrees, seconds) >> alike
            add_ways(work, out, cost, 2, adjacent, goal)
            if cost + 1 < costs(work, goal):
                pairs = len(firsts) * (len(seconds) - alike) >> alike
                add_ways(work, out, cost + 1, 2, pairs - adjacent, goal)


@helper
def _credit_partners(
    work: Workspace, u: int, vs: Bits, cost: int, context: Poly, goal: Goal
) -> None:
    """Credit pairs that are the last two picks, and so have nothing to add from the context."""
    if context.low == 0 <= context.top:
        add_to_pairs(work, row_of(work, 2, goal), u, vs, completions(work, context, cost, 0, goal))


@helper
def count_few(
    work: Workspace, frame: int, candidates: Bits, goal: Goal, out: Sums, context: Poly
) -> int:
    """Count the ways to take at most two candidates, by counting bits."""
    if needed(work, goal) == 0:
        add_ways(work, out, 0, 0, 1, goal)
    for cost in range(costs(work, goal)):
        if needed(work, goal) <= 1 <= goal.most:
            singles = _costing(work, frame, candidates, cost)
            add_ways(work, out, cost, 1, len(singles), goal)
            if work.local:
                for u in singles:
                    work.arena[term_at(work, out.shares, cost, 1) + u] += 1
        if goal.most < 2 or not work.local:
            continue
        ordered, done = 0, nothing(candidates)
        for own in range(cost + 1):
            firsts = _costing(work, frame, candidates, own)
            adjacent = _costing(work, frame, candidates, cost - own)
            apart = _costing(work, frame, candidates, cost - own - 1)
            if work.plex:
                apart = candidates & layer(work, frame, work.s - 1)
            for u in firsts:
                partners = _partners(work, u, adjacent, apart)
                partners -= _blocked(work, frame, u, partners)
                ordered += len(partners)
                work.arena[term_at(work, out.shares, cost, 2) + u] += len(partners)
                if work.pairs:
                    done |= only(done, u)
                    _credit_partners(work, u, partners & done, cost, context, goal)
        add_ways(work, out, cost, 2, ordered >> 1, goal)
    if not work.local and needed(work, goal) <= 2 <= goal.most:
        _count_pairs(work, frame, candidates, goal, out)
    return min(goal.most, len(candidates) + goal.pivots)


@helper
def count_triangles(work: Workspace, candidates: Bits, goal: Goal, out: Sums) -> None:
    """Add to a global count the ways to take three adjacent candidates."""
    ordered, later = 0, candidates
    for u in candidates:
        later = beyond_lowest(later)
        ordered += _links(work, later & work.rows[u])
    add_ways(work, out, 0, 3, ordered >> 1, goal)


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
            for u in part:
                work.arena[term_at(work, out.shares, cost, size) + u] += with_one
        if work.pairs and size >= 2:
            work.arena[spare + term] = work.binomials[binomial - 2 * work.stride - 2]
    if work.pairs:
        with_two = Poly(spare, max(goal.fewest, 2), top)
        credit_all(work, part, part, with_two, context, goal)
        clear(work, with_two, goal)
    return top
