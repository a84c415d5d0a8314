"""Where the counts of a pair of nodes lie among the results.

Edges are numbered in order of their earlier and then their later end. Missing edges are too many
to number, so each gets the next entry when it is first met.
"""

from nx_hcs.compiled.workspace import OF_PAIRS, PAIRS_USED, SHORTAGE, Workspace
from nx_hcs.jit.helpers import helper

SCATTER = -0x61C8864680B583EB  # 2**64 over the golden ratio, which spreads keys over a table


@helper
def edge_number(work: Workspace, node: int, other: int) -> int:
    """Return the number of an edge, or -1. The later neighbours to bisect are few."""
    earlier, wanted = min(node, other), max(node, other)
    at, length = work.starts[earlier], work.later[earlier]
    if not length:
        return -1
    while length > 1:
        half = length >> 1
        at += half if work.neighbours[at + half] >= wanted else 0
        length -= half
    number = work.edge_ends[earlier] - 1 - (at - work.starts[earlier])
    return number if work.neighbours[at] == wanted else -1


@helper
def number_edges(work: Workspace) -> None:
    """Fill ``edge_numbers``, counting in `position` the earlier neighbours met so far."""
    for back in range(len(work.later)):
        node = len(work.later) - 1 - back
        for offset in range(work.later[node]):
            at, number = work.starts[node] + offset, work.edge_ends[node] - 1 - offset
            other = work.neighbours[at]
            mirrored = work.starts[other] + work.later[other] + work.position[other]
            work.edge_numbers[at] = work.edge_numbers[mirrored] = number
            work.position[other] += 1
    for node in range(len(work.later)):
        work.position[node] = 0


@helper
def _missing_entry(work: Workspace, key: int) -> int:
    slot = key * SCATTER >> 24
    while True:
        slot = (slot + 1) & (len(work.pair_slots) - 1)
        entry = work.pair_slots[slot] - 1
        if entry < 0:
            break
        if work.pair_keys[entry] == key:
            return entry
    entry = work.state[PAIRS_USED]
    if entry == work.pair_room:
        work.state[SHORTAGE] = OF_PAIRS
        return 0
    work.pair_keys[entry] = key
    work.pair_slots[slot] = work.state[PAIRS_USED] = entry + 1
    return entry


@helper
def entry_of(work: Workspace, node: int, other: int) -> int:
    """Return the entry of a pair of the sort that is tallied."""
    if work.wants_edges:
        return edge_number(work, node, other)
    return _missing_entry(work, min(node, other) << 32 | max(node, other))


@helper
def row_length(work: Workspace, u: int) -> int:
    """Return the degree of a near vertex in the whole graph."""
    return work.starts[work.near_ids[u] + 1] - work.starts[work.near_ids[u]]
