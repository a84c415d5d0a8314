"""What the members so far demand of the candidates. Frame ``f`` is for ``f`` members.

A candidate's weight is the number of members that it is not adjacent to, and layer ``j`` holds
those of weight at most ``j``. A member of a plex is open while it has more non-neighbours among
the candidates than its slack, the number that it may still take. A frame does not change once it
is written, so its sets must be cut down to the current candidates when they are read.
"""

from nx_hcs.compiled.tallies.polynomials import Goal
from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import helper
from nx_hcs.jit.values.bits import Bits, nothing


@helper
def heaviest(work: Workspace, goal: Goal) -> int:
    """Return the highest weight that a candidate may have."""
    if work.defective:
        return goal.budget
    return work.s if work.plex else 0


@helper
def layer(work: Workspace, frame: int, weight: int) -> Bits:
    """Return the vertices of at most `weight`."""
    return work.layers[frame * (work.s + 1) + weight]


@helper
def weight_of(work: Workspace, frame: int, u: int, goal: Goal) -> int:
    """Return the weight of a candidate."""
    weight = 0
    for lighter in range(heaviest(work, goal)):
        weight += u not in layer(work, frame, lighter)
    return weight


@helper
def weigh(work: Workspace, frame: int, candidates: Bits, adjacent: Bits, goal: Goal) -> Bits:
    """Write the next frame's layers for a new member; return the candidates within `goal`."""
    joined = lighter = nothing(candidates)
    for weight in range(heaviest(work, goal) + 1):
        current = layer(work, frame, weight)
        joined = (current & adjacent) | lighter
        work.layers[(frame + 1) * (work.s + 1) + weight] = joined
        lighter = current
    if work.plex:
        work.open_ends[frame + 2] = work.open_ends[frame + 1]
    return candidates & joined


@helper
def admit(work: Workspace, frame: int, candidates: Bits, missing: Bits, slack: int) -> Bits:
    """Enter a member in a plex's frame if it is open; return the candidates that it allows."""
    end = work.open_ends[frame + 1]
    work.open_missing[end], work.open_slack[end] = missing, slack
    work.open_ends[frame + 1] = end + ((slack > 0) & (len(missing & candidates) > slack))
    return candidates if slack else candidates - missing


@helper
def join(work: Workspace, frame: int, candidates: Bits, u: int, weight: int, goal: Goal) -> Bits:
    """Write the frame in which `u` is a member, and return its candidates. `goal` is its own."""
    adjacent = work.rows[u]
    if not work.plex and not work.defective:
        return candidates & adjacent
    candidates = weigh(work, frame, candidates, adjacent, goal)
    if work.plex:
        for member in range(work.open_ends[frame], work.open_ends[frame + 1]):
            missing = work.open_missing[member]
            slack = work.open_slack[member] - (u in missing)
            candidates = admit(work, frame + 1, candidates, missing, slack)
        candidates = admit(work, frame + 1, candidates, candidates - adjacent, work.s - weight)
    return candidates
