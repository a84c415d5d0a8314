"""Classes of far vertices that have the same near and the same far neighbours.

Any ``j`` of a class lie in equally many sets, so one search stands for a binomial of choices. The
first of a class leads it. Hashes only propose twins; each is then compared in full.
"""

from nx_hcs.compiled.tallies.entries import SCATTER
from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import helper
from nx_hcs.jit.values.bits import digest

MOST_TWINS = 255  # the rows of Pascal's triangle that a class may need


@helper
def _scrambled(work: Workspace, value: int) -> int:
    value *= SCATTER
    return (value ^ value >> 29) * SCATTER


@helper
def _have_same_links(work: Workspace, leader: int, x: int) -> bool:
    degree = work.link_ends[x] - work.link_starts[x]
    if degree != work.link_ends[leader] - work.link_starts[leader]:
        return False
    for at in range(work.link_starts[leader], work.link_ends[leader]):
        work.marks[work.links[at]] = 1
    for at in range(work.link_starts[x], work.link_ends[x]):
        degree -= work.marks[work.links[at]] | (work.links[at] == leader)
    for at in range(work.link_starts[leader], work.link_ends[leader]):
        work.marks[work.links[at]] = 0
    return degree == 0


@helper
def _find_leader(work: Workspace, x: int, slots: int) -> int:
    """Return the leader of a class that `x` can join, or else `x`."""
    key = _scrambled(work, digest(work.far_masks[x]))
    for at in range(work.link_starts[x], work.link_ends[x]):
        key += _scrambled(work, work.links[at])
    # Twins that are not adjacent agree on `key`; adjacent ones do once each counts itself.
    apart, adjacent = key >> 24 & slots - 1, key + _scrambled(work, x) >> 24 & slots - 1
    for leader in (work.twin_slots[apart], work.twin_slots[adjacent]):
        alike = (work.far_masks[leader] == work.far_masks[x]) & (leader > 0)
        if alike and 0 < work.twins[leader] < MOST_TWINS and _have_same_links(work, leader, x):
            return leader
    work.twin_slots[apart] = x
    if work.link_ends[x] > work.link_starts[x]:
        work.twin_slots[adjacent] = x
    return x


@helper
def _link_back(work: Workspace, y: int) -> None:
    """Move a leader's links to the earlier leaders' lists, which so come to ascend."""
    first, adjacent_twins = work.link_starts[y], False
    for at in range(first, work.link_ends[y]):
        x = work.links[at]
        adjacent_twins |= x == work.next_twin[y]
        if (x < y) & (work.twins[x] > 0):
            work.links[work.link_ends[x]] = y
            work.link_ends[x] += 1
    work.link_ends[y] = first + adjacent_twins
    if adjacent_twins:
        work.links[first] = y


@helper
def merge_twins(work: Workspace, end: int) -> int:
    """Form the classes, and cut each leader's links down to the classes from its own on.

    The outcome depends on the graph alone, since the slices of a root must agree on it.
    """
    slots = 1
    while slots < 4 * end:
        slots *= 2
    for slot in range(slots):
        work.twin_slots[slot] = 0
    for x in range(1, end):
        leader = x if work.listing or work.finding else _find_leader(work, x, slots)
        work.touched[x], work.twins[x], work.unchosen[x], work.next_twin[x] = leader, 0, 0, -1
        work.twins[leader] = work.unchosen[leader] = work.twins[leader] + 1
        if leader != x:
            work.next_twin[x], work.next_twin[leader] = work.next_twin[leader], x
    classes = 0
    for y in range(1, end):
        if work.twins[y]:
            work.options[classes], classes = y, classes + 1
            _link_back(work, y)
    return classes
