"""One largest set, which is the same whatever engine and threads found the way to it."""

import threading
from dataclasses import replace

import numpy as np

from nx_hcs.compiled.driver.tasks import tasks_for
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Array, Engine, Query, threshold
from nx_hcs.planning import race, streams
from nx_hcs.reference.finder import Finder
from nx_hcs.reference.graph import Members
from nx_hcs.reference.kinds import rules_for
from nx_hcs.running import pieces
from nx_hcs.running.control import Control
from nx_hcs.running.pieces import Piece

_PIECES, _ROOTS_PER_PIECE = 16, 50


class Largest:
    """Asks the finder for a larger set than the `best` so far, until there is none.

    Among the largest sets, one found at once wins, and then the one of the latest root.
    """

    def __init__(
        self, adjacency: Adjacency, query: Query, engine: Engine, control: Control
    ) -> None:
        self._adjacency, self._query = adjacency, query
        self._engine, self._control = engine, control
        self.best: Members = query.required
        self._best_root, self._lock = adjacency.n, threading.Lock()

    def search(self) -> Members:
        """Return the set."""
        self._graph = race.ordered(self._adjacency, self._control, self._engine)
        self.best = self.best or self._last_nodes()
        least = threshold(self._query.kind, self._query.s)
        self._improve(max(least, len(self.best) + 1))
        if len(self.best) + 1 < least:  # such a set may be scattered, which costs far more
            self._improve(len(self.best) + 1)
        return self.best if self._best_root == self._adjacency.n else self._first_in_order()

    def _last_nodes(self) -> Members:
        """Return the longest end of the degeneracy order that is a wanted set."""
        missed = np.arange(self._adjacency.n, dtype=np.int64) - self._graph.later[::-1]
        # The first node of such an end has its lowest degree.
        fits = (
            missed if self._query.kind == "plex" else missed.cumsum(dtype=np.int64)
        ) <= self._query.s
        size = int(np.flatnonzero(fits).max(initial=-1)) + 1
        return tuple(self._graph.order[len(fits) - size :].tolist())

    def _improve(self, smallest: int) -> None:
        roots, done = streams.roots_for(self._graph, self._wanted(smallest)), 0.0

        def search(piece: Piece, control: Control) -> Piece:
            own = roots[piece.first : piece.stop]
            for task in tasks_for(self._graph, self._wanted(smallest), own):  # each is in order
                self._improve_in(task.roots, smallest, control)
            return piece

        def take(piece: Piece, _: Piece) -> None:
            nonlocal done
            done += piece.weight
            self._control.progress.update(done, len(roots))

        if len(roots):
            count = min(_PIECES, 1 + len(roots) // _ROOTS_PER_PIECE)
            pieces.run(
                search, pieces.cut(np.ones(len(roots), np.int64), count), self._control, take
            )

    def _improve_in(self, roots: Array, smallest: int, control: Control) -> None:
        while True:
            with self._lock:
                size = max(smallest, len(self.best) + int(roots[0] <= self._best_root))
            if (found := self._any(size, roots, self._query.required, control)) is None:
                return
            root = int(self._graph.rank[list(found)].min())
            with self._lock:
                if (len(found), root) > (len(self.best), self._best_root):
                    self.best, self._best_root = found, root
            roots, smallest = roots[roots <= root], len(found) + 1

    def _first_in_order(self) -> Members:
        """Settle a tie within the best root: take each node in turn, if a largest set allows it."""
        rules, size = rules_for(self._query.kind, self._query.s), len(self.best)
        graph = streams.readable_graph(self._adjacency, self._graph, self._control.check)
        root = self._best_root
        finder, roots = Finder(graph, rules, size, size, maximal=False), np.array([root], np.int64)
        call, near = finder.start(graph.order[root]), graph[graph.order[root]]
        for node in sorted(call.candidates, key=lambda v: (v not in near, -graph.rank[v])):
            if node not in call.candidates or len(call.members) == size:
                continue
            if node not in self.best:
                required = tuple({*self._query.required, *call.members, node})
                self.best = self._any(size, roots, required, self._control) or self.best
            if node in self.best:
                call = finder.take(node, call.members, call.candidates - {node}, call.excluded)
        return self.best

    def _any(self, size: int, roots: Array, required: Members, control: Control) -> Members | None:
        """Return a set of at least `size` nodes from one of the `roots`, if there is one."""
        query = replace(self._wanted(size), required=required)
        roots = roots[self._graph.later[roots] >= size - 1 - query.s]
        for found in streams.sets_of(
            self._adjacency, self._graph, query, roots, self._engine, control
        ):
            return found if isinstance(found, tuple) else tuple(found[0].tolist())
        return None

    def _wanted(self, smallest: int) -> Query:
        return replace(self._query, sizes=(smallest, max(smallest, self._adjacency.n)))
