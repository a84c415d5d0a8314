"""Riders: candidates of which a set can take at most one.

They are those that cost a defective clique its whole budget, or those that a member of a plex
misses when it has a slack of one. A branch for each would search the other candidates again and
again. So they ride along to the truth tables, where each costs a few more operations on the rows.
"""

from nx_hcs.compiled.search.frames import layer
from nx_hcs.compiled.tallies.polynomials import Goal
from nx_hcs.compiled.truth import CANDIDATES, MOST_BUDGET
from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import hot
from nx_hcs.jit.values.bits import Bits, nothing

# Riders keep others from being pivots or parts. Among more of those, that can cost too much.
_MOST_OTHERS = 14


@hot
def riders_of(work: Workspace, frame: int, candidates: Bits, goal: Goal) -> Bits:
    """Return the candidates that the search does best not to branch on."""
    riders = nothing(candidates)
    if len(candidates) <= CANDIDATES or goal.most <= 2 or work.listing:
        return riders
    if work.defective and 0 < goal.budget <= MOST_BUDGET:
        riders = candidates - layer(work, frame, goal.budget - 1)
    if work.plex and work.s < CANDIDATES:  # the tables have no higher limits
        for member in range(work.open_ends[frame], work.open_ends[frame + 1]):
            missing = work.open_missing[member] & candidates
            better = (work.open_slack[member] == 1) & (len(missing) > len(riders))
            riders = missing if better else riders
    return riders if len(candidates - riders) <= _MOST_OTHERS else nothing(riders)
