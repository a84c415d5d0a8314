"""Handing sets over in batches, from a search that can go on where it paused.

A paused search unwinds, and keeps only how many branches it had finished at each depth. Started
again, it takes the same steps down the same path, and skips those branches.
"""

from nx_hcs.compiled.search.turns import halted
from nx_hcs.compiled.workspace import (
    CHOSEN,
    OF_ROOM_FOR_SETS,
    SETS,
    SHORTAGE,
    STEPS,
    Workspace,
)
from nx_hcs.jit.helpers import helper
from nx_hcs.jit.values.bits import Bits


@helper
def pauses(work: Workspace) -> bool:
    """Pause if the batch is full, or holds a set and has been waited for long enough."""
    used = work.found_ends[work.state[SETS]]
    if used > 0 and (used + work.largest > len(work.found) or work.state[STEPS] >= work.patience):
        work.state[SHORTAGE] = OF_ROOM_FOR_SETS
    return halted(work)


@helper
def enter(work: Workspace, frame: int) -> bool:
    """Say whether to search the next branch of the call at `frame`."""
    work.reached[frame] += 1
    work.reached[frame + 1] = 0
    return work.reached[frame] > work.finished[frame] and not pauses(work)


@helper
def leave(work: Workspace, frame: int) -> None:
    """Note that the branch is finished, unless the search paused in it."""
    if not halted(work):
        work.finished[frame], work.finished[frame + 1] = work.reached[frame], 0


@helper
def hand_over(work: Workspace, taken: Bits) -> None:
    """Add a set to the batch. A call does this last, so that no pause makes it do so twice."""
    if pauses(work):
        return
    at = work.found_ends[work.state[SETS]]
    for level in range(work.state[CHOSEN]):
        work.found[at] = work.far_ids[work.chosen[level]]
        at += 1
    for u in taken:
        work.found[at] = work.near_ids[u]
        at += 1
    work.state[SETS] += 1
    work.found_ends[work.state[SETS]] = at
