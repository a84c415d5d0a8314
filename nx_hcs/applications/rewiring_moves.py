"""One step of the Markov chain on the graphs with given core numbers.

Every move draws a node ``u`` and others of its core number or more. A move among other nodes
either lowers a core number or is a deletion followed by an addition, so nothing is lost.
This runs interpreted or compiled; see `jit.plain`.
"""

from nx_hcs.applications.rewiring_state import EMPTY, Chain, link, slot_of
from nx_hcs.jit.plain import Buffer

Edge = tuple[int, int]
Edges = tuple[Edge, Edge]

NONE = (EMPTY, EMPTY)
DRAWS = 4  # random numbers for each step
STEP_WORK = 40  # the steps of a plain loop that one of the chain's is worth
ADD, DELETE, SPLIT, MERGE, CROSS = range(5)
_SHARES = 8  # one for each of those moves, and the rest for moving an end


def take_steps(at: int, steps: int, chain: Chain, draws: Buffer) -> int:
    """Take a step of the chain for each group of `draws`, from group `at` on."""
    stop = min(at + 1 + steps // STEP_WORK, len(draws) // DRAWS)
    for i in range(at * DRAWS, stop * DRAWS, DRAWS):
        step(chain, draws[i], draws[i + 1], draws[i + 2], draws[i + 3])
    return stop


def step(chain: Chain, which: float, first: float, second: float, luck: float) -> None:
    """Propose a move from four random numbers in [0, 1), and make it if it is allowed.

    The number of slots never changes, so a move is exactly as likely to be proposed as its
    reverse, and the uniform distribution is stationary. Adding and deleting are the exception,
    and are corrected for as in Metropolis-Hastings.
    """
    move = int(which * _SHARES)
    u, a = directed_edge(chain, 0, first)
    if move == ADD:
        u = chain.owner[int(first * len(chain.owner))]
    elif a == EMPTY or chain.core[u] > chain.core[a]:
        return
    choices = len(chain.core) - chain.shell[u]
    b = chain.shell[u] + int(second * choices)
    dropped, added = ((u, a), NONE), ((u, b), NONE)
    # Adding u-b is proposed 2 * core[u] / choices times as often as deleting it.
    if move == ADD:
        dropped = (NONE, NONE)
        if luck * 2 * chain.core[u] >= choices:
            return
    elif move == DELETE:
        added = (NONE, NONE)
        if luck * choices >= 2 * chain.core[u]:
            return
    elif move == SPLIT:
        added = ((u, b), (a, b))
    elif move == MERGE:
        dropped = ((u, a), (a, b))
        if slot_of(chain, a, b) == EMPTY:
            return
    elif move == CROSS:
        b, c = directed_edge(chain, chain.first_slot[chain.shell[u]], second)
        dropped, added = ((u, a), (b, c)), ((u, b), (a, c))
        if b == EMPTY:
            return
    attempt(chain, dropped, added)


def directed_edge(chain: Chain, start: int, draw: float) -> Edge:
    """Return the edge in a random slot from `start` on, either way round; NONE if it has none."""
    drawn = int(draw * 2 * (len(chain.owner) - start))
    u, v = chain.owner[start + drawn // 2], chain.target[start + drawn // 2]
    if v == EMPTY:
        return NONE
    return (u, v) if drawn % 2 else (v, u)


def attempt(chain: Chain, dropped: Edges, added: Edges) -> None:
    """Replace some edges by others, if the graph stays simple and no core number moves."""
    for u, v in added:
        if u != EMPTY and (u == v or slot_of(chain, u, v) != EMPTY):
            return
    account(chain, dropped, added)
    if not (plausible(chain, dropped, added) and replace(chain, dropped, added)):
        account(chain, added, dropped)


def account(chain: Chain, dropped: Edges, added: Edges) -> None:
    """Bring `support` and `room` up to date."""
    for edges, change in ((dropped, -1), (added, 1)):
        for u, v in edges:
            if u != EMPTY:
                chain.support[u] += change * (chain.core[v] >= chain.core[u])
                chain.support[v] += change * (chain.core[u] >= chain.core[v])
                chain.room[min(chain.core[u], chain.core[v])] -= change


def plausible(chain: Chain, dropped: Edges, added: Edges) -> bool:
    """Say whether no core number falls, and no shell has too many edges to be peeled."""
    for u, v in dropped:
        if u != EMPTY and (chain.support[u] < chain.core[u] or chain.support[v] < chain.core[v]):
            return False
    for u, v in added:
        if u != EMPTY and chain.room[min(chain.core[u], chain.core[v])] < 0:
            return False
    return True


def replace(chain: Chain, dropped: Edges, added: Edges) -> bool:
    """Replace the edges if no core number rises, and otherwise leave the graph as it was."""
    unlink_all(chain, dropped)
    if link_all(chain, added):
        return True
    link_all(chain, dropped)
    return False


def link_all(chain: Chain, edges: Edges) -> bool:
    """Add both edges or neither."""
    linked = (NONE, NONE)
    for u, v in edges:
        if u != EMPTY and not link(chain, u, v):
            unlink_all(chain, linked)
            return False
        linked = ((u, v), NONE)
    return True


def unlink_all(chain: Chain, edges: Edges) -> None:
    """Delete the edges."""
    for u, v in edges:
        if u != EMPTY:
            chain.target[slot_of(chain, u, v)] = EMPTY
