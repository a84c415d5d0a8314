"""Bounds on the size within reach, which show candidates to be in no set that is large enough."""

from typing import NamedTuple

from nx_hcs.compiled.search.frames import heaviest, layer
from nx_hcs.compiled.tallies.polynomials import Goal
from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import hot
from nx_hcs.jit.values.bits import Bits, nothing
from nx_hcs.jit.values.degrees import Degrees, at_least, degrees_into, one_for


class Limits(NamedTuple):
    """What the members make of the candidates: at most `slack` can be taken beyond `unbound`."""

    unbound: Bits
    slack: int
    tied: Bits  # the candidates that an open member of a plex misses
    tightest: Bits  # those that the open member with the least slack misses


@hot
def review_members(work: Workspace, frame: int, candidates: Bits, goal: Goal) -> Limits:
    """Return the limits that the members set."""
    unbound, total, tightness = candidates, 0, -(1 << 62)
    tied = tightest = nothing(candidates)
    if work.defective:
        unbound, total = candidates & layer(work, frame, 0), goal.budget
    if work.plex:
        for member in range(work.open_ends[frame], work.open_ends[frame + 1]):
            missing, slack = work.open_missing[member] & candidates, work.open_slack[member]
            missing = missing if len(missing) > slack else nothing(missing)
            tied |= missing
            if len(missing & unbound) > slack:
                unbound, total = unbound - missing, total + slack
            score = len(missing) - (slack << 20) if missing else tightness
            tightness, tightest = max(score, tightness), missing if score > tightness else tightest
    return Limits(unbound, total, tied, tightest)


@hot
def slacks_of(work: Workspace, frame: int, candidates: Bits, goal: Goal) -> Degrees:
    """Return how many more non-neighbours each candidate can afford among the others."""
    slacks = one_for(nothing(candidates))
    for weight in range(heaviest(work, goal)):
        slacks += one_for(layer(work, frame, weight))
    return slacks


@hot
def hopeless(
    work: Workspace, candidates: Bits, slacks: Degrees, limits: Limits, fewest: int
) -> Bits:
    """Return candidates that are not among any `fewest` that can be taken."""
    if len(limits.unbound) + limits.slack < fewest:
        return candidates
    reach = degrees_into(work.degree_table, work.rows, limits.unbound, candidates) + slacks
    if not work.plex:
        # The budget pays both for the candidate's own non-neighbours and for those with a weight.
        return candidates - at_least(reach, fewest - 1)
    return candidates - at_least(reach + one_for(limits.unbound), fewest - limits.slack)


@hot
def reduced(work: Workspace, frame: int, candidates: Bits, fewest: int, goal: Goal) -> Bits:
    """Drop hopeless candidates until none is left."""
    slacks = slacks_of(work, frame, candidates, goal)
    while True:
        limits = review_members(work, frame, candidates, goal)
        dropped = hopeless(work, candidates, slacks, limits, fewest)
        if not dropped:
            return candidates
        candidates -= dropped
