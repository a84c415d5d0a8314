"""Measuring one root's search tree, in Python or, once that proves slow, compiled."""

import math
import operator
import time
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from nx_hcs.core.query import Kind
from nx_hcs.jit.interrupts import import_compiled
from nx_hcs.planning.choice import startup_seconds
from nx_hcs.reference.families import Family
from nx_hcs.reference.search import BOUND, Call, Search
from nx_hcs.running.control import Control

# The kernel keeps a square matrix of the candidates, and a table of q by s.
_MOST_CANDIDATES, _MOST_S = 8000, 1000
_PATIENCE_SECONDS = 0.1  # before Numba is so much as imported
_CALL_SECONDS = 0.0005  # a tree this small takes less than starting the kernel's thread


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

    def __init__(self, search: Search, kind: Kind, s: int, control: Control) -> None:
        self._search, self._kind, self._s, self._control = search, kind, s, control
        patience = max(_PATIENCE_SECONDS, startup_seconds("explain.tree_kernel") / 2)
        self._switch_at = time.monotonic() + patience
        self._slots = np.zeros(search.graph.adjacency.n, np.int32)

    def measure(self, first: Call) -> Figures:
        """Return the figures of the tree below `first`."""
        if len(first.candidates) > _MOST_CANDIDATES or self._s > _MOST_S:
            return self.readable(first)
        with suppress(TimeoutError):
            return self.readable(first, max(self._switch_at, time.monotonic() + _CALL_SECONDS))
        return self.compiled(first) or self.readable(first)

    def readable(self, first: Call, deadline: float = math.inf) -> Figures:
        """Walk the tree in Python, giving up with TimeoutError at the `deadline`."""
        (q,) = self._search.sizes
        calls = bounded = listed = combined = 0
        for _, event in self._search.walk(first):
            if time.monotonic() > deadline:
                raise TimeoutError
            if not isinstance(event, Family):
                calls += isinstance(event, Call)
                bounded += event == BOUND
            elif len(event.members) >= q - 1:
                listed += event.count(q)
            else:
                combined += event.count(q)
        return Figures(calls, bounded, listed, combined)

    def compiled(self, first: Call) -> Figures | None:
        """Walk the same tree in a kernel; give None if a count is too large for it."""
        statistics = import_compiled("explain.tree_kernel")
        search, adjacency = self._search, self._search.graph.adjacency
        (q,) = search.sizes
        settings = statistics.Settings(
            self._s, q, self._kind == "plex" and self._s > 0, search.method == "pivot", search.bound
        )
        nodes = np.array([*first.members, *sorted(first.candidates)], np.int32)
        space = statistics.space_for(len(nodes), settings)
        rows = adjacency.starts, adjacency.neighbours
        arguments = *rows, nodes, self._slots, settings, space, self._control.stop
        figures = Figures(*self._control.call(statistics.walk, *arguments))
        return None if max(figures) >= statistics.TOO_MANY else figures
