"""Outsiders: the nodes that are no candidates, but could join a set and so show it not maximal.

They are the nodes before the root, the far vertices not chosen, and the near ones that an earlier
branch has dealt with. Like a far vertex, each is a node in ``far_ids`` with a mask of its near
neighbours. There the far vertices come first, then the near ones, then the *strangers*, which miss
the root, and last the root's earlier neighbours.
"""

from typing import NamedTuple

from nx_hcs.compiled.search.far import gather_far
from nx_hcs.compiled.search.frames import heaviest
from nx_hcs.compiled.tallies.entries import edge_number
from nx_hcs.compiled.tallies.polynomials import Goal
from nx_hcs.compiled.workspace import (
    CHOSEN,
    FAR_END,
    OF_ARENA,
    OUTSIDERS_END,
    OWED,
    SHORTAGE,
    STRANGERS_END,
    Workspace,
)
from nx_hcs.jit.helpers import helper
from nx_hcs.jit.values.bits import Bits, nothing, only
from nx_hcs.jit.values.degrees import at_least, degrees_into


class Outsiders(NamedTuple):
    """A stretch of ``work.outsiders``."""

    first: int
    stop: int


@helper
def begin_root(work: Workspace, near: Bits, far_end: int) -> None:
    """Enter the near vertices, and note which nodes the root's sets still have to take."""
    required = nothing(near)
    for u in near:
        work.far_ids[far_end + u], work.far_masks[far_end + u] = work.near_ids[u], work.rows[u]
        if work.is_required[work.near_ids[u]]:
            required |= only(near, u)
    work.required_near[0], work.state[OWED] = required, work.required - len(required)
    work.state[FAR_END], work.state[OUTSIDERS_END], work.reached[1] = far_end, 0, 0


@helper
def owed(work: Workspace, members: int) -> int:
    """Return how many required nodes are neither near nor among the root and the far members."""
    count = work.state[OWED]
    for level in range(members if count else 0):
        count -= work.is_required[work.far_ids[work.chosen[level]]]
    return count


@helper
def _gather(work: Workspace) -> None:
    """Enter the strangers and the earlier neighbours. Most roots never get as far as this."""
    root, near, end = work.far_ids[0], work.far_masks[0], work.state[FAR_END] + work.capacity
    if work.defective or work.plex:
        end = gather_far(work, root, near, -1, work.far_needs + 1, end)
    work.state[STRANGERS_END] = end
    for u in near:
        work.position[work.near_ids[u]] = u + 1
    for at in range(work.starts[root] + work.later[root], work.starts[root + 1]):
        node, mask = work.neighbours[at], nothing(near)
        for other in range(work.starts[node], work.starts[node] + work.later[node]):
            number = work.position[work.neighbours[other]]
            mask |= only(near, max(number - 1, 0)) if number else nothing(near)
        work.far_ids[end], work.far_masks[end] = node, mask
        end += len(mask) >= work.smallest - 1 - 2 * work.s
    for u in near:
        work.position[work.near_ids[u]] = 0
    work.state[OUTSIDERS_END] = end


@helper
def has_room(work: Workspace, stop: int) -> bool:
    """Say whether a stretch may end at `stop` and then grow; if not, have the driver make room."""
    if stop + work.capacity >= len(work.outsiders):
        work.state[SHORTAGE] = OF_ARENA
    return stop + work.capacity < len(work.outsiders)


@helper
def first_outsiders(work: Workspace, candidates: Bits, goal: Goal) -> Outsiders:
    """List the outsiders that could join the root and its far members in a large enough set."""
    if not work.state[OUTSIDERS_END]:
        _gather(work)
    most, strangers_end, stop = heaviest(work, goal), work.state[STRANGERS_END], 0
    root_is_full = work.chosen_slack[0] == 0 if work.plex else most == 0
    first = strangers_end if root_is_full else work.state[FAR_END] + work.capacity
    if not has_room(work, work.state[OUTSIDERS_END] - first):
        return Outsiders(0, 0)
    for w in range(first, work.state[OUTSIDERS_END]):
        misses = 0 + (w < strangers_end)
        if len(work.far_masks[w] & candidates) + most - misses >= goal.fewest:
            for level in range(1, work.state[CHOSEN]):
                member = work.far_ids[work.chosen[level]]
                if edge_number(work, member, work.far_ids[w]) < 0:
                    is_full = work.plex and work.chosen_slack[level] == 0
                    misses += most + 1 if is_full or member == work.far_ids[w] else 1
                    if misses > most:
                        break
            work.outsiders[stop], work.outsider_misses[stop] = w, misses
            stop += misses <= most
    return Outsiders(0, stop)


@helper
def far_misses(work: Workspace, u: int) -> int:
    """Return how many far members a near vertex misses."""
    misses = 0
    for level in range(1, work.state[CHOSEN]):
        misses += u not in work.far_masks[work.chosen[level]]
    return misses


@helper
def sift(
    work: Workspace, outsiders: Outsiders, first: int, taken: Bits, candidates: Bits, goal: Goal
) -> tuple[Outsiders, int]:
    """Write from `first` on those that could still join a set.

    Also return the one that misses no member and the fewest candidates, or else 0.
    """
    most, stop, best, best_reach = heaviest(work, goal), first, 0, -1
    full = nothing(taken)  # some of the members that may miss no more
    if work.plex:
        degrees = degrees_into(work.degree_table, work.rows, taken, taken)
        full = taken - at_least(degrees, len(taken) - work.s)
    for at in range(outsiders.first, outsiders.stop):
        w, outside = work.outsiders[at], work.outsider_misses[at]
        misses = outside + len(taken - work.far_masks[w])
        reach = len(work.far_masks[w] & candidates)
        work.outsiders[stop], work.outsider_misses[stop] = w, outside
        fits = (misses <= most) & (not full - work.far_masks[w])
        stop += fits & (reach + most - misses >= goal.fewest)
        reach = reach if misses == 0 else -1
        best, best_reach = w if reach > best_reach else best, max(reach, best_reach)
    return Outsiders(first, stop), best


@helper
def can_join_plex(work: Workspace, at: int, taken: Bits) -> bool:
    """Say whether every member that an outsider misses can afford that."""
    w = work.outsiders[at]
    for u in taken - work.far_masks[w]:
        if len(taken - work.rows[u]) - 1 + far_misses(work, u) == work.s:
            return False
    for level in range(work.state[CHOSEN] if work.outsider_misses[at] else 0):
        x = work.chosen[level]
        is_full = len(taken - work.far_masks[x]) == work.chosen_slack[level]
        if is_full and edge_number(work, work.far_ids[x], work.far_ids[w]) < 0:
            return False
    return True
