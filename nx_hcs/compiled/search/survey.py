"""One look at the candidates, which decides the search's next step.

A part is a set of candidates that puts no demand on the others, nor they on it. Only missing
edges make demands, so the parts are the components of the candidates' complement.
"""

from typing import NamedTuple

from nx_hcs.compiled.search.bounds import Limits, hopeless, review_members, slacks_of
from nx_hcs.compiled.search.frames import heaviest, layer
from nx_hcs.compiled.tallies.polynomials import Goal, needed
from nx_hcs.compiled.truth import CANDIDATES
from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import helper, hot
from nx_hcs.jit.values.bits import Bits, beyond_lowest, lowest, nothing, only
from nx_hcs.jit.values.degrees import Degrees, at_least, degrees_into, lowest_degree

DROP = 0  # forget the vertices, which are in no set that is large enough
BRANCH = 1  # count with and without each of the vertices in turn
PART = 2  # count the vertices as a part
PIVOTS = 3  # a part of one weight, whose vertices put no demand on each other either
STRANGERS = 4  # a part of one weight with no edge
TRIPLES = 5  # count the last three picks at once

_FEW_CANDIDATES = 16  # up to here, or twice that unless dense, looking for parts does not pay
_PLAIN_TRIPLES = 64  # up to here, nor does any look before the last three picks
_FEW_PICKS = 4  # up to here, nor does a look between two non-neighbours of a member
_FEW_SIZES = 4  # up to here, pivots are cheaper to carry to the leaves than to multiply by


class Step(NamedTuple):
    """What to do and to which candidates, after moving `pivots` to the goal."""

    action: int
    vertices: Bits
    pivots: Bits


@helper
def _lightest(work: Workspace, frame: int, vertices: Bits, goal: Goal) -> Bits:
    for weight in range(heaviest(work, goal)):
        if vertices & layer(work, frame, weight):
            return vertices & layer(work, frame, weight)
    return vertices


@helper
def _middle(work: Workspace, vertices: Bits) -> Bits:
    """Return one vertex. In a path or a ring of missing edges, this one tends to halve it."""
    for _ in range(len(vertices) >> 1):
        vertices = beyond_lowest(vertices)
    return vertices - beyond_lowest(vertices)


@hot
def least_connected(work: Workspace, degrees: Degrees, among: Bits) -> Bits:
    """Return those of the lowest degree."""
    return among - at_least(degrees, lowest_degree(degrees, among) + 1)


@hot
def find_pivots(
    work: Workspace, candidates: Bits, degrees: Degrees, slacks: Degrees, limits: Limits
) -> tuple[Bits, Bits]:
    """Return the candidates that put a demand on others, and those free of all such demands."""
    count = len(candidates)
    if work.plex:
        # A safe vertex has too few non-neighbours to pass its own limit.
        unsafe = candidates - at_least(degrees + slacks, count - 1)
        pivots = candidates - unsafe - limits.tied
        for u in pivots:
            pivots -= only(pivots, u) if unsafe - work.rows[u] else nothing(pivots)
    else:
        unsafe = candidates - at_least(degrees, count - 1)
        pivots = candidates - unsafe
    return unsafe, pivots


@helper
def _component(work: Workspace, frame: int, candidates: Bits, unsafe: Bits) -> Bits:
    """Return the candidates that a chain of demands leads to from the first."""
    outside = beyond_lowest(candidates)
    waiting = candidates - outside
    while waiting and outside:
        u = lowest(waiting)
        found = outside - work.rows[u]
        if work.plex:
            if u not in unsafe:
                found &= unsafe
            for member in range(work.open_ends[frame], work.open_ends[frame + 1]):
                missing = work.open_missing[member] & candidates
                if u in missing and len(missing) > work.open_slack[member]:
                    found |= missing & outside
        waiting, outside = beyond_lowest(waiting) | found, outside - found
    return candidates - outside


@hot
def survey(work: Workspace, frame: int, candidates: Bits, riders: Bits, goal: Goal) -> Step:
    """Choose the next step: bounds first, then pivots, then a part, and only then a branch."""
    count, fewest, carried = len(candidates), needed(work, goal), nothing(candidates)
    limits = review_members(work, frame, candidates, goal)
    # A global count is quicker to branch for as long as a budget or a member limits the picks.
    at_once = goal.most == 3 and (work.local or (not goal.budget and not limits.tied))
    if goal.most == 3 and count <= _PLAIN_TRIPLES and not work.listing:
        branches = limits.tightest if limits.tied and not riders else candidates - riders
        return Step(TRIPLES if at_once else BRANCH, branches, carried)
    slacks = slacks_of(work, frame, candidates, goal)
    dropped = hopeless(work, candidates, slacks, limits, fewest)
    if dropped:
        return Step(DROP, dropped, carried)
    degrees = degrees_into(work.degree_table, work.rows, candidates, candidates)
    if work.plex:
        dropped = candidates - at_least(degrees + slacks, fewest - 1)
        if dropped:
            return Step(DROP, dropped, carried)
    if work.listing:
        return Step(BRANCH, least_connected(work, degrees, candidates), carried)

    unsafe, pivots = find_pivots(work, candidates, degrees, slacks, limits)
    if not work.local and goal.most - goal.fewest < _FEW_SIZES:
        carried = pivots & limits.unbound
        candidates, pivots = candidates - carried, pivots - carried
        if len(candidates - riders) <= CANDIDATES and carried:
            return Step(DROP, nothing(carried), carried)
    pivots -= riders
    if pivots:
        return Step(
            PIVOTS, _lightest(work, frame, pivots, goal) if work.defective else pivots, carried
        )

    if riders:
        others = limits.tied - riders if limits.tied - riders else candidates - riders
        return Step(TRIPLES if at_once else BRANCH, least_connected(work, degrees, others), carried)

    least, left = lowest_degree(degrees, candidates) - len(carried), len(candidates)
    branches = candidates - at_least(degrees, least + len(carried) + 1)
    edgeless = least == 0 and branches == candidates and not limits.tied
    if edgeless and _lightest(work, frame, candidates, goal) == candidates:
        return Step(STRANGERS, candidates, carried)
    dense = 4 * least >= 3 * left
    many = left > (_FEW_CANDIDATES if dense else 2 * _FEW_CANDIDATES)
    # Each vertex of the smaller of two parts is adjacent to all of the larger, and conversely.
    if many and candidates & at_least(degrees, count - least):
        part = _component(work, frame, candidates, unsafe)
        if part != candidates:
            return Step(PART, part if 2 * len(part) <= left else candidates - part, carried)
        branches = _middle(work, branches) if dense else branches
    if limits.tightest:  # with no member left open, more of the candidates are pivots
        branches = limits.tightest
        if goal.most > _FEW_PICKS:
            branches = least_connected(work, degrees, branches)
    return Step(TRIPLES if at_once else BRANCH, branches, carried)
