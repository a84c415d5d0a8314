"""The Markov chain on the graphs with given degrees, interpreted or compiled; see `jit.plain`."""

from typing import NamedTuple

from nx_hcs.core.query import Array
from nx_hcs.jit.plain import Buffer

SWAP_DRAWS = 2  # random numbers for each step
SWAP_WORK = 12  # the steps of a plain loop that one of the chain's is worth


class Ends(NamedTuple):
    """The two ends of every edge. A node keeps its ends, and so its degree."""

    first: Array  # for each node, its first end; and one past the last
    owner: Array  # for each end, its node
    target: Array  # for each end, the node at the other end ...
    mate: Array  # ... and that end itself


def swap_ends(at: int, steps: int, ends: Ends, draws: Buffer) -> int:
    """For each pair of `draws` from `at` on, try to turn edges a-b and c-d into a-c and b-d.

    A swap is exactly as likely to be proposed as its reverse, so the uniform distribution is
    stationary. That needs a refused swap to count as a step: trying until one succeeds would
    favour the graphs that allow many.
    """
    _, owner, target, mate = ends
    stop = min(at + 1 + steps // SWAP_WORK, len(draws) // SWAP_DRAWS)
    for draw in range(at * SWAP_DRAWS, stop * SWAP_DRAWS, SWAP_DRAWS):
        i, j = int(draws[draw] * len(owner)), int(draws[draw + 1] * len(owner))
        if may_join(ends, owner[i], owner[j]) and may_join(ends, target[i], target[j]):
            join(ends, mate[i], mate[j])
            join(ends, i, j)
    return stop


def may_join(ends: Ends, u: int, v: int) -> bool:
    """Say whether a new edge from `u` to `v` would leave the graph simple."""
    first = ends.first
    if first[u + 1] - first[u] > first[v + 1] - first[v]:
        u, v = v, u
    return u != v and v not in ends.target[first[u] : first[u + 1]]


def join(ends: Ends, i: int, j: int) -> None:
    """Make an edge of two ends."""
    ends.mate[i], ends.target[i] = j, ends.owner[j]
    ends.mate[j], ends.target[j] = i, ends.owner[i]
