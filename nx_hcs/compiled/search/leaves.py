"""The last two or three picks, which are counted by bits and degrees with no further search."""

from nx_hcs.compiled.search.frames import join, layer, weight_of
from nx_hcs.compiled.tallies.pairs import add_to_pairs, completions, near_pairs_of, row_of
from nx_hcs.compiled.tallies.polynomials import Goal, Poly, Sums, add_ways, costs, needed
from nx_hcs.compiled.tallies.shares import term_at
from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import helper, hot
from nx_hcs.jit.values.bits import Bits, beyond_lowest, nothing, only
from nx_hcs.jit.values.degrees import degree_sum, degrees_into
from nx_hcs.jit.values.wide_counts import times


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
def _affording(work: Workspace, frame: int, candidates: Bits, misses: int) -> Bits:
    """Return the candidates of a plex that can afford so many more non-neighbours."""
    if work.plex and misses <= work.s:
        return candidates & layer(work, frame, work.s - misses)
    return nothing(candidates)


@hot
def _edges_at(work: Workspace, ends: Bits, others: Bits) -> int:
    """Return how many edges have one end in `ends`, and the other there or in `others`."""
    degrees = degrees_into(work.degree_table, work.rows, ends, ends | others)
    twice = degree_sum(degrees, ends)
    if work.plex:  # the other kinds have no `others`
        twice += 2 * degree_sum(degrees, others)
    return twice >> 1


@helper
def _pairs_of(work: Workspace, vertices: Bits) -> int:
    return len(vertices) * (len(vertices) - 1) >> 1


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


@hot
def _partners(work: Workspace, frame: int, u: int, candidates: Bits, cost: int) -> Bits:
    """Return the candidates that add `cost` when taken after `u`, if the members allow them."""
    adjacent = _costing(work, frame, candidates, cost)
    apart = _costing(work, frame, candidates, cost - 1)
    if work.plex:
        apart = _affording(work, frame, candidates, 1)
        apart = apart if u in apart else nothing(apart)
    return (adjacent & work.rows[u]) | (apart - work.rows[u] - only(apart, u))


@hot
def _allowed_partners(work: Workspace, frame: int, u: int, candidates: Bits, cost: int) -> Bits:
    """Return the `_partners` of `u` that the members do allow."""
    partners = _partners(work, frame, u, candidates, cost)
    return partners - _blocked(work, frame, u, partners)


@helper
def _count_plex_pairs(work: Workspace, frame: int, candidates: Bits) -> int:
    """Return how many pairs can join a plex, with no loop over most of them."""
    roomy, tied, refused = _affording(work, frame, candidates, 1), nothing(candidates), 0
    for member in range(work.open_ends[frame], work.open_ends[frame + 1]):
        tied |= work.open_missing[member] if work.open_slack[member] == 1 else nothing(tied)
    for u in tied & candidates:
        refused += len(_blocked(work, frame, u, _partners(work, frame, u, candidates, 0)))
    # Two roomy candidates fit together, and any other two only if they are adjacent.
    return _pairs_of(work, roomy) + _edges_at(work, candidates - roomy, roomy) - (refused >> 1)


@helper
def _count_pairs(work: Workspace, frame: int, candidates: Bits, goal: Goal, out: Sums) -> None:
    """Add to a global count the ways to take two candidates, by the weights of the two."""
    if work.plex:
        add_ways(work, out, 0, 2, _count_plex_pairs(work, frame, candidates), goal)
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
def _credit_two(
    work: Workspace, frame: int, candidates: Bits, goal: Goal, out: Sums, context: Poly
) -> None:
    """Add to a local count the ways to take two candidates."""
    fewest, most = max(context.low, -row_of(work, 2, goal)), min(context.top, goal.most - 2)
    for cost in range(costs(work, goal)):
        ordered, done = 0, nothing(candidates)
        for own in range(cost + 1):
            for u in _costing(work, frame, candidates, own):
                partners = _allowed_partners(work, frame, u, candidates, cost - own)
                ordered += len(partners)
                work.arena[term_at(work, out.shares, cost, 2) + u] += len(partners)
                if work.pairs:
                    done |= only(done, u)
                    for others in range(fewest, most + 1):
                        ways = completions(work, context, cost, others, goal)
                        add_to_pairs(work, row_of(work, 2 + others, goal), u, partners & done, ways)
        add_ways(work, out, cost, 2, ordered >> 1, goal)


@helper
def count_few(
    work: Workspace, frame: int, candidates: Bits, goal: Goal, out: Sums, context: Poly
) -> int:
    """Count the ways to take at most two candidates."""
    if needed(work, goal) == 0:
        add_ways(work, out, 0, 0, 1, goal)
    if needed(work, goal) <= 1 <= goal.most:
        for cost in range(costs(work, goal)):
            singles = _costing(work, frame, candidates, cost)
            add_ways(work, out, cost, 1, len(singles), goal)
            if work.local:
                for u in singles:
                    work.arena[term_at(work, out.shares, cost, 1) + u] += 1
    if needed(work, goal) <= 2 <= goal.most:
        if work.local:
            _credit_two(work, frame, candidates, goal, out, context)
        else:
            _count_pairs(work, frame, candidates, goal, out)
    return min(goal.most, len(candidates) + goal.pivots)


@helper
def _count_free_triples(work: Workspace, frame: int, candidates: Bits) -> int:
    """Return the ways to take three candidates, with no budget and no open member.

    A strict candidate can afford no non-neighbour, and a tight one just one.
    """
    roomy = _affording(work, frame, candidates, 1)
    strict, tight = candidates - roomy, roomy - _affording(work, frame, candidates, 2)
    ways, later = _pairs_of(work, roomy) * (len(roomy) - 2) // 3, strict
    for u in strict:  # add the triples whose first strict candidate this is
        later, adjacent = beyond_lowest(later), work.rows[u]
        ways += _pairs_of(work, roomy & adjacent)
        ways += _edges_at(work, later & adjacent, roomy & adjacent)
    if work.plex:
        later = tight
        for u in tight:  # take away the roomy triples in which this is the last to miss too many
            later, missed = beyond_lowest(later), roomy - work.rows[u] - only(roomy, u)
            ways -= _pairs_of(work, missed - later)
            ways -= _edges_at(work, missed & later, missed - later)
    return ways


@helper
def _credit_three(
    work: Workspace, frame: int, candidates: Bits, goal: Goal, out: Sums, context: Poly
) -> None:
    """Add to a local count the ways to take three candidates, from the third ones of each pair."""
    later = candidates
    for u in candidates:
        later, weight = beyond_lowest(later), weight_of(work, frame, u, goal)
        spent = weight if work.defective else 0
        inner_goal = Goal(2, 2, goal.budget - spent, 0)
        inner = join(work, frame, candidates - only(later, u), u, weight, inner_goal)
        pairs = near_pairs_of(work, row_of(work, 3, goal), u)
        for cost in range(costs(work, inner_goal)):
            shares, ordered = term_at(work, out.shares, spent + cost, 3), 0
            ways = (
                completions(work, context, spent + cost, 0, goal)
                if context.low == 0 <= context.top
                else 0
            )
            for own in range(cost + 1):
                for v in _costing(work, frame + 1, inner & later, own):
                    thirds = _allowed_partners(work, frame + 1, v, inner, cost - own)
                    ordered += len(thirds & later)
                    work.arena[shares + v] += len(thirds & later)
                    if work.pairs:
                        work.near_pairs[pairs + v] += times(ways, len(thirds), work.gap)
            work.arena[shares + u] += ordered >> 1
            add_ways(work, out, spent + cost, 3, ordered >> 1, goal)


@helper
def count_triples(
    work: Workspace, frame: int, candidates: Bits, goal: Goal, out: Sums, context: Poly
) -> int:
    """Count the ways to take up to three. A global count must have no budget or open member."""
    if work.local:
        _credit_three(work, frame, candidates, goal, out, context)
    else:
        add_ways(work, out, 0, 3, _count_free_triples(work, frame, candidates), goal)
    return count_few(work, frame, candidates, goal, out, context)
