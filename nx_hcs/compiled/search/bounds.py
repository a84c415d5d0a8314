"""Bounds on the size within reach, which show candidates to be in no set that is large enough."""

from typing import NamedTuple

from nx_hcs.compiled.search.frames import heaviest, layer
from nx_hcs.compiled.tallies.polynomials import Goal
from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import hot
from nx_hcs.jit.values.bits import Bits, nothing
from nx_hcs.jit.values.degrees import Degrees, at_least, degrees_into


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
def able(work: Workspace, frame: int, degrees: Degrees, least: int, goal: Goal) -> Bits:
    """Return the vertices whose degree, with the non-neighbours they can afford, is `least`."""
    most = heaviest(work, goal)
    found = at_least(degrees, least)
    for weight in range(most):
        found |= layer(work, frame, weight) & at_least(degrees, least - most + weight)
    return found


@hot
def hopeless(
    work: Workspace, frame: int, candidates: Bits, limits: Limits, fewest: int, goal: Goal
) -> Bits:
    """Return candidates that are not among any `fewest` that can be taken."""
    if len(limits.unbound) + limits.slack < fewest:
        return candidates
    support = degrees_into(work.degree_table, work.rows, limits.unbound, candidates)
    if not work.plex:
        # The budget pays both for the candidate's own non-neighbours and for those with a weight.
        return candidates - able(work, frame, support, fewest - 1, goal)
    least = fewest - limits.slack
    kept = able(work, frame, support, least - 1, goal) & limits.unbound
    return candidates - kept - able(work, frame, support, least, goal)


@hot
def reduced(work: Workspace, frame: int, candidates: Bits, fewest: int, goal: Goal) -> Bits:
    """Drop hopeless candidates until none is left."""
    while True:
        limits = review_members(work, frame, candidates, goal)
        dropped = hopeless(work, frame, candidates, limits, fewest, goal)
        if not dropped:
            return candidates
        candidates -= dropped
