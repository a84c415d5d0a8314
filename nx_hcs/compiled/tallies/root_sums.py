"""Moving the local counts that gathered by near vertex to those of the graph's nodes and pairs."""

from nx_hcs.compiled.tallies.entries import entry_of, row_length
from nx_hcs.compiled.tallies.pairs import near_pairs_of
from nx_hcs.compiled.tallies.shares import clear_each
from nx_hcs.compiled.workspace import ROWS_USED, Workspace
from nx_hcs.jit.helpers import helper
from nx_hcs.jit.values.bits import Bits, nothing, only
from nx_hcs.jit.values.wide_counts import Count

_LOOKUP_COST = 32  # of finding one edge, in entries of a whole row, of which only some are scanned


@helper
def credit_twins(work: Workspace, node: int, first: int, row: int, amount: Count) -> None:
    """Credit the pairs of `node` with the twin `first` and those after it."""
    while amount and first >= 0:
        entry = entry_of(work, node, work.far_ids[first])
        work.pair_counts[row * work.pair_room + entry] += amount
        first = work.next_twin[first]


@helper
def flush(work: Workspace, slot: int, among: Bits) -> None:
    """Empty a slot, crediting each twin of its class for its pairs with those `among`."""
    x, held = work.slot_classes[slot], work.slot_vertices[slot]
    wanted = among & work.far_masks[x] if work.wants_edges else among - work.far_masks[x]
    for row in range(work.state[ROWS_USED]):
        at = near_pairs_of(work, row, work.capacity + slot)
        for u in wanted & held:
            credit_twins(work, work.near_ids[u], x, row, work.near_pairs[at + u])
        clear_each(work, work.near_pairs, at, held)
    work.slot_vertices[slot] = nothing(held)


@helper
def _place_twins(work: Workspace, slots: int, placed: int) -> int:
    """Set or clear the `position` of the twins that have a slot; return the edges that it holds."""
    edges = 0
    for slot in range(slots):
        twin, held = work.slot_classes[slot], work.slot_vertices[slot]
        while held and twin >= 0:
            work.position[work.far_ids[twin]] = placed * (work.capacity + slot + 1)
            edges += len(held & work.far_masks[twin])
            twin = work.next_twin[twin]
    return edges


@helper
def _credit_row(work: Workspace, u: int, root: int, stop: int) -> None:
    """Credit the edges from `u` to the nodes that have a `position`, in its row up to `stop`."""
    found = 0
    for at in range(work.starts[work.near_ids[u]], stop):
        if work.neighbours[at] < root:
            break
        work.touched[found] = at - work.starts[work.near_ids[u]]
        found += work.position[work.neighbours[at]] > 0
    for row in range(work.state[ROWS_USED]):
        for hit in range(found):
            at = work.starts[work.near_ids[u]] + work.touched[hit]
            v = work.position[work.neighbours[at]] - 1
            amount = work.near_pairs[near_pairs_of(work, row, v) + u]
            if v < work.capacity:
                amount += work.near_pairs[near_pairs_of(work, row, u) + v]
            work.pair_counts[row * work.pair_room + work.edge_numbers[at]] += amount


@helper
def _settle_edges(work: Workspace, root: int, near: Bits, slots: int) -> Bits:
    """Credit edges by scanning rows; return the near vertices whose far edges this leaves out."""
    for u in near:
        work.position[work.near_ids[u]] = u + 1
    for u in near:
        _credit_row(work, u, root, work.starts[work.near_ids[u]] + work.later[work.near_ids[u]])
    for u in near:
        work.position[work.near_ids[u]] = 0
    edges, hubs = _place_twins(work, slots, 1), nothing(near)
    for u in near:
        if row_length(work, u) * len(near) > _LOOKUP_COST * edges:
            hubs |= only(hubs, u)
        else:
            _credit_row(work, u, root, work.starts[work.near_ids[u] + 1])
    _place_twins(work, slots, 0)
    return hubs


@helper
def _settle_missing_edges(work: Workspace, near: Bits) -> None:
    """Credit the missing edges among the near vertices."""
    partners = near
    for u in near:
        partners -= only(partners, u)
        for v in partners - work.rows[u]:
            for row in range(work.state[ROWS_USED]):
                amount = work.near_pairs[near_pairs_of(work, row, u) + v]
                amount += work.near_pairs[near_pairs_of(work, row, v) + u]
                if amount:
                    entry = entry_of(work, work.near_ids[u], work.near_ids[v])
                    work.pair_counts[row * work.pair_room + entry] += amount


@helper
def settle_root(work: Workspace, root: int, near: Bits, end: int) -> None:
    """Move a finished root's counts to the results. Its far vertices are numbered up to `end`."""
    if work.pairs and work.state[ROWS_USED]:
        slots, left = min(end, len(work.slot_classes)), near
        if work.wants_edges:
            left = _settle_edges(work, root, near, slots)
        else:
            _settle_missing_edges(work, near)
        for slot in range(slots):
            flush(work, slot, left)
    for row in range(work.state[ROWS_USED]):
        for u in near:
            at = row * len(work.later) + work.near_ids[u]
            work.node_counts[at] += work.near_counts[row * work.capacity + u]
            if work.pairs:
                clear_each(work, work.near_pairs, near_pairs_of(work, row, u), near)
        clear_each(work, work.near_counts, row * work.capacity, near)
    work.state[ROWS_USED] = 0
