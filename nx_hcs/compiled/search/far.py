"""A root's far vertices: the later nodes that are not its neighbours but share enough with it.

Each is kept as the mask of its near neighbours. Number 0 among them is the root itself.
"""

from nx_hcs.compiled.tallies.entries import edge_number, row_length
from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import helper
from nx_hcs.jit.values.bits import Bits, nothing, only
from nx_hcs.jit.values.spans import insert

_LOOKUP_COST = 8  # of finding one node in a sorted row, in entries scanned


@helper
def _choose_hubs(work: Workspace, near: Bits, most: int) -> Bits:
    """Return the at most `most` near vertices whose rows are cheaper to look up than to scan."""
    scanned = 0
    for u in near:
        scanned += row_length(work, u)
    hubs = best = nothing(near)
    least_cost = scanned
    for count in range(1, min(most, len(near)) + 1):
        hub, longest = 0, -1
        for u in near - hubs:
            if row_length(work, u) > longest:
                hub, longest = u, row_length(work, u)
        if longest * (most - count + 1) * 2 < scanned:
            break  # all that could still be skipped is too little
        hubs, scanned = hubs | only(hubs, hub), scanned - longest
        if scanned * (1 + _LOOKUP_COST * count) < least_cost:
            best, least_cost = hubs, scanned * (1 + _LOOKUP_COST * count)
    return best


@helper
def gather_far(work: Workspace, root: int, near: Bits, floor: int, least: int, end: int) -> int:
    """Write from `end` on the nodes above `floor` that miss the root, and return the new end.

    Only those with `least` near neighbours are kept, each with the mask of those.
    """
    # A vertex with `least` near neighbours is in the row of one that is not a hub.
    hubs, found = _choose_hubs(work, near, least - 1), 0
    for u in near - hubs:
        for at in range(work.starts[work.near_ids[u]], work.starts[work.near_ids[u] + 1]):
            node = work.neighbours[at]
            if node <= floor:
                break
            work.touched[found] = node
            found += not work.masks[node]
            insert(work.masks, node, u)
    work.masks[root] = nothing(near)
    for at in range(work.starts[root], work.starts[root + 1]):
        if work.neighbours[at] <= floor:
            break
        work.masks[work.neighbours[at]] = nothing(near)
    for at in range(found):
        node = work.touched[at]
        mask = work.masks[node]
        work.masks[node] = nothing(near)
        if hubs and mask and len(mask | hubs) >= least:
            for u in hubs:
                if edge_number(work, node, work.near_ids[u]) >= 0:
                    mask |= only(mask, u)
        work.far_ids[end], work.far_masks[end] = node, mask
        end += len(mask) >= least
    return end


@helper
def sort_far(work: Workspace, end: int) -> None:
    """Put the far vertices with the fewest near neighbours first.

    Chosen first, such a vertex leaves few choices for the other far members.
    """
    places = work.link_starts  # by number of near neighbours
    for count in range(min(work.capacity, len(work.later)) + 1):
        places[count] = 0
    for x in range(1, end):
        work.touched[x], work.masks[x] = work.far_ids[x], work.far_masks[x]
        places[len(work.far_masks[x])] += 1
    place = 1
    for count in range(min(work.capacity, len(work.later)) + 1):
        places[count], place = place, place + places[count]
    for x in range(1, end):
        mask, work.masks[x] = work.masks[x], nothing(work.masks[x])
        place = places[len(mask)]
        work.far_ids[place], work.far_masks[place] = work.touched[x], mask
        places[len(mask)] = place + 1


@helper
def link_far(work: Workspace, end: int) -> None:
    """List each far vertex's far neighbours, if a set can hold two far vertices at all."""
    if work.s >= 2:
        sort_far(work, end)
    for x in range(end + 1):
        work.link_starts[x] = work.link_ends[x] = 0
    if work.s < 2:
        return
    for x in range(1, end):
        work.position[work.far_ids[x]] = x
    # The edges from their earlier ends go to the back of `links`, then both ways to the front.
    back = len(work.links) - 1
    for x in range(1, end):
        node, before = work.far_ids[x], back
        for at in range(work.starts[node], work.starts[node] + work.later[node]):
            work.links[back] = y = work.position[work.neighbours[at]]
            back -= y > 0
        work.touched[x] = before - back
        work.link_starts[x + 1] += before - back
        for at in range(back + 1, before + 1):
            work.link_starts[work.links[at] + 1] += 1
    for x in range(1, end):
        work.position[work.far_ids[x]] = 0
        work.link_starts[x + 1] += work.link_starts[x]
        work.link_ends[x] = work.link_starts[x]
    back = len(work.links) - 1
    for x in range(1, end):
        for _ in range(work.touched[x]):
            y, back = work.links[back], back - 1
            work.links[work.link_ends[x]], work.links[work.link_ends[y]] = y, x
            work.link_ends[x] += 1
            work.link_ends[y] += 1
