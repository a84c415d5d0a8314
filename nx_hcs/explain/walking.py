"""Measuring one root's search tree, in Python or, once that proves slow, compiled."""

import operator
import time
from typing import NamedTuple, get_args

import numpy as np

from nx_hcs.core.query import Kind
from nx_hcs.jit.availability import import_compiled
from nx_hcs.jit.kernel import Function, Kernel
from nx_hcs.reference.families import Family
from nx_hcs.reference.graph import Graph
from nx_hcs.reference.kinds import rules_for
from nx_hcs.reference.search import BOUND, Call, Search, plan
from nx_hcs.running.loops import TRIAL_GRAPH, Loops, as_trial

# The kernel keeps a square matrix of the candidates, and a table of q by s.
_MOST_CANDIDATES, _MOST_S = 8000, 1000
_CALL_SECONDS = 0.0005  # a tree this small takes less than starting the kernel's thread
_LOOK_SECONDS = 0.02


class Figures(NamedTuple):
    """The size of a search tree, and the sets that its two kinds of leaf count."""

    calls: int = 0
    bounded: int = 0
    listed: int = 0
    combined: int = 0

    def plus(self, other: "Figures") -> "Figures":
        """Return the figures of both trees together."""
        return Figures(*map(operator.add, self, other))


class Walker:
    """Measures the trees of a search for one size."""

    def __init__(self, search: Search, kind: Kind, s: int, loops: Loops) -> None:
        self._search, self._kind, self._s, self._loops = search, kind, s, loops
        self._slots = np.zeros(search.graph.adjacency.n, np.int32)
        self._unreported = 0.0

    def measure(self, first: Call) -> Figures:
        """Return the figures of the tree below `first`."""
        fits = len(first.candidates) <= _MOST_CANDIDATES and self._s <= _MOST_S
        figures = self.readable(first, may_give_up=fits)
        figures = figures or self.compiled(first, self._loops.compiled[WALK_TREE])
        return figures or self.readable(first) or Figures()

    def readable(self, first: Call, may_give_up: bool = False) -> Figures | None:
        """Walk the tree in Python. Give None if the kernel takes over."""
        (q,) = self._search.sizes
        calls = bounded = listed = combined = 0
        started = last = time.perf_counter()
        for _, event in self._search.walk(first):
            now = time.perf_counter()
            self._unreported, last = self._unreported + now - last, now
            if may_give_up and self._unreported > _LOOK_SECONDS:
                self._loops.choose(WALK_TREE, self._unreported, self._unreported)
                self._unreported = 0
            if may_give_up and WALK_TREE in self._loops.compiled and now - started > _CALL_SECONDS:
                return None
            if not isinstance(event, Family):
                calls += isinstance(event, Call)
                bounded += event == BOUND
            elif len(event.members) >= q - 1:
                listed += event.count(q)
            else:
                combined += event.count(q)
        return Figures(calls, bounded, listed, combined)

    def compiled(self, first: Call, walk: Function) -> Figures | None:
        """Walk the same tree in a kernel; give None if a count is too large for it."""
        tree_kernel, control = import_compiled("explain.tree_kernel"), self._loops.control
        search, adjacency = self._search, self._search.graph.adjacency
        (q,) = search.sizes
        settings = tree_kernel.Settings(
            self._s, q, self._kind == "plex" and self._s > 0, search.method == "pivot", search.bound
        )
        nodes = np.array([*first.members, *sorted(first.candidates)], np.int32)
        space = tree_kernel.space_for(len(nodes), settings)
        rows = adjacency.starts, adjacency.neighbours
        arguments = *rows, nodes, self._slots, settings, space, control.stop
        figures = Figures(*control.call(walk, *arguments))
        return None if max(figures) >= tree_kernel.TOO_MANY else figures


def _trial(loops: Loops) -> object:
    graph, found = Graph(TRIAL_GRAPH), []
    for kind in get_args(Kind):
        s = int(kind != "clique")
        (search,) = plan(graph, rules_for(kind, s), [4], connected=False)
        walker, walk = Walker(search, kind, s, loops), loops.compiled.get(WALK_TREE)
        for first in map(search.start, graph.order):
            found.append(walker.compiled(first, walk) if walk else walker.readable(first))
    return found


WALK_TREE = Kernel("explain.tree_kernel", "walk", as_trial(_trial))
