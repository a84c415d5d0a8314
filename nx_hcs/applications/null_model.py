"""Random graphs with the core numbers of a given one."""

from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np

from nx_hcs.applications.rewiring_moves import DRAWS, STEP_WORK, take_steps
from nx_hcs.applications.rewiring_state import EMPTY, Chain
from nx_hcs.core import arguments, arrays, seeds
from nx_hcs.core.conversion import prepare
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.neighbours import degeneracy_order
from nx_hcs.core.query import Array
from nx_hcs.running.control import Control
from nx_hcs.running.loops import TRIAL_GRAPH, Loop

STEPS_PER_SLOT = 50  # from the curves of tests/experiments/mixing.py
_BATCH = 1 << 16


def core_preserving_random_graph(G: Any, *, steps: int | None = None, seed: Any = None) -> nx.Graph:
    """Return a random graph in which every node has the core number that it has in `G`.

    Parameters
    ----------
    G : NetworkX graph or PreparedGraph
        An undirected graph. Self-loops and parallel edges are ignored.
    steps : int, optional
        How many changes to propose. The default is 50 times the sum of the core numbers,
        or 50 to 100 for each edge. Where the nodes of the highest core number form one clique,
        which no change can touch, they are left out of the sum.
    seed : int, random.Random, numpy.random.Generator or RandomState, optional
        The source of randomness, as in NetworkX. An integer repeats the result exactly.

    Returns
    -------
    networkx.Graph
        The nodes of `G` in their order, without attributes. The number of edges is free, and
        is often higher than in `G`.

    Notes
    -----
    A Markov chain [1]_ starts at `G`. It adds or deletes an edge, moves one end of an edge,
    replaces an edge by a path of two or the reverse, or crosses two edges, and keeps the change
    only if no core number moves. Its stationary distribution is exactly uniform; how close a
    finite run comes is measured, not proved.

    A step usually looks at a few nodes. At worst it looks at all those of one core number, so
    the time is up to quadratic where most nodes share one, as in a Barabási-Albert graph.
    Small graphs run as Python and larger ones compiled, with the same result.

    References
    ----------
    .. [1] K. Van Koevering, A. R. Benson and J. Kleinberg, "Random Graphs with Prescribed
       K-Core Sequences: A New Null Model for Network Analysis", 2021. arXiv:2102.12604.

    Examples
    --------
    >>> G = nx.karate_club_graph()
    >>> H = nx_hcs.core_preserving_random_graph(G, seed=1)
    >>> nx.core_number(H) == nx.core_number(G)
    True
    >>> set(H.edges) == set(G.edges)
    False
    """
    steps = None if steps is None else arguments.check_integer("steps", steps, 0)
    graph = prepare(G)
    with Control() as control:
        walk = Walk(graph._adjacency, seeds.generator(seed), control)
        [adjacency] = walk.samples(1, walk.mixing_steps if steps is None else steps)
    labels = np.fromiter(graph, object, len(graph))
    H = nx.Graph()
    H.add_nodes_from(graph)
    H.add_edges_from(zip(*(labels[ends] for ends in adjacency.edges), strict=True))
    return H


class Walk:
    """The Markov chain, started at a graph."""

    def __init__(self, adjacency: Adjacency, rng: np.random.Generator, control: Control) -> None:
        self._rng, self._control = rng, control
        # Sorted rows, so that the order in which the edges were added has no effect.
        adjacency = Adjacency.from_edges(adjacency.n, *adjacency.edges)
        order, rank = degeneracy_order(adjacency, control.check)
        self._order = np.array(order, np.int64)
        ends = np.array(rank, np.int64)[np.stack(adjacency.edges)]
        self._chain = _start(adjacency.n, ends.min(axis=0), ends.max(axis=0))
        self.mixing_steps = STEPS_PER_SLOT * len(self._chain.owner)

    def samples(self, count: int, steps: int) -> Iterator[Adjacency]:
        """Yield `count` graphs, `steps` apart. The engine has no effect on which they are."""
        done, total = 0, count * steps
        for sample in range(1, count + 1):
            while done < sample * steps and len(self._chain.owner):
                batch = min(sample * steps - done, _BATCH)
                draws, work = self._rng.random(batch * DRAWS), min(total - done, 2**53) * STEP_WORK
                TAKE_STEPS.run(self._control, batch, self._chain, draws, steps=work)
                done += batch
                self._control.progress.update(done, total)
            yield self._adjacency()

    def _adjacency(self) -> Adjacency:
        """Return the graph as it is now, in the numbering of the one that it started at."""
        used = self._chain.target != EMPTY
        owners = arrays.repeat(self._order, self._chain.core)[used]
        return Adjacency.from_edges(len(self._order), owners, self._order[self._chain.target[used]])


def _start(n: int, earlier: Array, later: Array) -> Chain:
    """Return the state for the given edges, between nodes numbered in degeneracy order."""
    owned = arrays.bincount(earlier, minlength=n)
    core = np.maximum.accumulate(owned)
    shell = np.searchsorted(core, core)
    first_slot = np.concatenate([[0], np.cumsum(core, dtype=np.int64)])
    owner = arrays.repeat(np.arange(n, dtype=np.int64), core)
    target = np.full(len(owner), EMPTY, np.int64)
    used = np.arange(len(owner), dtype=np.int64) - first_slot[owner] < owned[owner]
    target[used] = later[np.argsort(earlier, kind="stable")]
    top = int(core.max(initial=0))
    room = arrays.bincount(core[owner[~used]], minlength=top + 1)
    room[top] -= top * (top + 1) // 2  # the very last nodes have too few others to point at
    if np.count_nonzero(core == top) == top + 1:  # such a top shell is a clique, and stays one
        owner = owner[: first_slot[shell[-1]]]
    support = owned + arrays.bincount(later[core[earlier] == core[later]], minlength=n)
    state = core, shell, first_slot, owner, target, np.arange(n + 1, dtype=np.int64), support, room
    scratch = [np.zeros(size, np.int64) for size in (n, n, n, n, len(target))]
    return Chain._make([*(part.astype(np.int64, copy=False) for part in state), *scratch])


def _trial(control: Control) -> object:
    [sample] = Walk(TRIAL_GRAPH, np.random.default_rng(1), control).samples(1, 3000)
    return sample.neighbours.tolist()


TAKE_STEPS = Loop(take_steps, _trial)
