"""A graph that changes edge by edge, with the proof that no core number has grown.

The proof is an order in which the nodes can be peeled: shell by shell, each node of core number
``k`` having at most ``k`` later neighbours. So a node owns ``k`` slots, and an edge lies in a
slot of its earlier end. This runs interpreted or compiled; see `jit.plain`.
"""

from typing import NamedTuple

from nx_hcs.core.query import Array

EMPTY = -1


class Chain(NamedTuple):
    """The state, in arrays of integers. Nodes are numbered by ascending core number."""

    core: Array
    shell: Array  # for each node, the first node of its core number
    first_slot: Array  # for each node, and one past the last
    owner: Array  # for each slot that may change, its node
    target: Array  # for each slot, a later neighbour or EMPTY
    time: Array  # orders the nodes of a shell; the entry past the last is a clock
    support: Array  # for each node, its neighbours of its own core number or more
    room: Array  # for each core number, the edges that its shell can still own
    # Scratch for `postpone`. `degree` is 0 between calls.
    degree: Array
    found: Array
    peeled: Array
    last_in: Array  # for each node, a slot that points at it ...
    next_in: Array  # ... and for each slot, the next that points at the same node


def earlier_first(chain: Chain, u: int, v: int) -> tuple[int, int]:
    """Return `u` and `v` in the order in which they are peeled."""
    if (chain.core[u], chain.time[u]) < (chain.core[v], chain.time[v]):
        return u, v
    return v, u


def find(chain: Chain, u: int, target: int) -> int:
    """Return a slot of `u` that holds `target`, or EMPTY."""
    for slot in range(chain.first_slot[u], chain.first_slot[u + 1]):
        if chain.target[slot] == target:
            return slot
    return EMPTY


def slot_of(chain: Chain, u: int, v: int) -> int:
    """Return the slot of the edge between `u` and `v`, or EMPTY."""
    u, v = earlier_first(chain, u, v)
    return find(chain, u, v)


def store(chain: Chain, u: int, v: int) -> bool:
    """Put an edge in a slot of its earlier end, if one is free."""
    u, v = earlier_first(chain, u, v)
    slot = find(chain, u, EMPTY)
    if slot != EMPTY:
        chain.target[slot] = v
    return slot != EMPTY


def link(chain: Chain, u: int, v: int) -> bool:
    """Add an edge, unless it would raise a core number."""
    if store(chain, u, v):
        return True
    u, v = earlier_first(chain, u, v)
    return postpone(chain, u, v) and store(chain, u, v)


def postpone(chain: Chain, u: int, v: int) -> bool:
    """Find an order that has room for an edge from `u`, whose slots are full, to the later `v`.

    Only the nodes of the shell that slots lead to from `u` and `v` can depend on the edge. No
    slot leads out of them but to a higher shell, so they can be peeled after all the others.
    """
    size = gather(chain, u, v)
    done = peel(chain, u, v, size)
    for i in range(size):
        chain.degree[chain.found[i]] = 0
    if done < size:
        return False
    for i in range(size):
        chain.time[-1] += 1
        chain.time[chain.peeled[i]] = chain.time[-1]
    # In the new order, a node hands its backward edges to earlier nodes, which by then have
    # handed on their own and so have room.
    for i in range(size):
        x = chain.peeled[i]
        for slot in range(chain.first_slot[x], chain.first_slot[x + 1]):
            y = chain.target[slot]
            if y != EMPTY and chain.core[y] == chain.core[x] and chain.time[y] < chain.time[x]:
                chain.target[slot] = EMPTY
                store(chain, y, x)
    return True


def gather(chain: Chain, u: int, v: int) -> int:
    """Fill `found` for `postpone`, with `degree` as if the edge were there; return how many."""
    size = reach(chain, u, 0)
    if chain.core[v] == chain.core[u]:
        size = reach(chain, v, size)
    at = 0
    while at < size:
        x = chain.found[at]
        at += 1
        for slot in range(chain.first_slot[x], chain.first_slot[x + 1]):
            y = chain.target[slot]
            if y != EMPTY:
                chain.degree[x] += 1
                if chain.core[y] == chain.core[x]:
                    size = reach(chain, y, size)
                    chain.next_in[slot], chain.last_in[y] = chain.last_in[y], slot
    return size


def reach(chain: Chain, x: int, size: int) -> int:
    """Count one more edge at `x`, and add it to the `size` nodes found if it is new."""
    chain.degree[x] += 1
    if chain.degree[x] > 1:
        return size
    chain.found[size], chain.last_in[x] = x, EMPTY
    return size + 1


def peel(chain: Chain, u: int, v: int, size: int) -> int:
    """Peel the nodes found into `peeled` for as long as possible; return how many."""
    done = 0
    for i in range(size):
        if chain.degree[chain.found[i]] <= chain.core[u]:
            chain.peeled[done] = chain.found[i]
            done += 1
    at = 0
    while at < done:
        x = chain.peeled[at]
        at += 1
        if x in (u, v):
            done = loosen(chain, x, u + v - x, done)
        for slot in range(chain.first_slot[x], chain.first_slot[x + 1]):
            done = loosen(chain, x, chain.target[slot], done)
        slot = chain.last_in[x]
        while slot != EMPTY:
            done = loosen(chain, x, chain.owner[slot], done)
            slot = chain.next_in[slot]
    return done


def loosen(chain: Chain, x: int, y: int, done: int) -> int:
    """Take the peeled `x` from its neighbour `y`, which joins the `done` once it can go too."""
    if y == EMPTY or chain.core[y] != chain.core[x]:
        return done
    chain.degree[y] -= 1
    if chain.degree[y] != chain.core[y]:
        return done
    chain.peeled[done] = y
    return done + 1
