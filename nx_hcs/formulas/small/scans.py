"""The few counts that need a scan of the graph. Every other on four nodes follows from them."""

import numpy as np

from nx_hcs.core import arrays
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.lazy import lazy
from nx_hcs.core.query import Array
from nx_hcs.formulas import integers
from nx_hcs.formulas.by_degree import ByDegree
from nx_hcs.formulas.small import scan_loops
from nx_hcs.running.control import Control
from nx_hcs.running.loops import TRIAL_GRAPH, Loop


class Motifs:
    """Subgraphs, induced or not, each kind scanned for on first use. Arrays follow `graph`."""

    def __init__(self, adjacency: Adjacency, control: Control) -> None:
        self.graph = adjacency.derived(ByDegree)
        self.check = control.check
        self._control = control
        self._triangles: Array | None = None

    @property
    def triangles(self) -> Array:
        """The triangles on each edge. Asking for `cliques` first saves a scan."""
        if self._triangles is None:
            self._triangles = self._scan(
                scan_loops.TRIANGLES, np.zeros_like(self.graph.low)
            ).triangles
        return self._triangles

    @lazy
    def cliques(self) -> int:
        """The number of 4-cliques."""
        scan = self._scan(scan_loops.CLIQUES, np.zeros_like(self.graph.low))
        self._triangles = scan.triangles
        return integers.total(scan.cliques)

    @lazy
    def details(self) -> Array:
        """A row for each edge, with the columns that `scan_loops` names."""
        return self._scan(scan_loops.DETAILS, self.triangles).details.reshape(
            -1, scan_loops.COLUMNS
        )

    @lazy
    def cycles(self) -> int:
        """The number of 4-cycles."""
        return self._scan_cycles(np.zeros(0, np.int64))

    @lazy
    def edge_cycles(self) -> Array:
        """The 4-cycles through each edge."""
        graph = self.graph
        by_slot = np.zeros(2 * graph.m, np.int64)
        self._scan_cycles(by_slot)
        upward = graph.rows[1] > arrays.repeat(np.arange(graph.n, dtype=np.int64), graph.degrees)
        cycles = by_slot[upward]
        self.check()
        cycles[np.argsort(graph.high, kind="stable")] += by_slot[~upward]
        return cycles

    def at_nodes(self, low_values: Array, high_values: Array) -> Array:
        """Sum, for each node, the values at its own end of its edges."""
        graph, repeats = self.graph, integers.largest(self.graph.degrees)
        low = integers.sum_at(graph.n, graph.low, low_values, repeats)
        high = integers.sum_at(graph.n, graph.high, high_values, repeats)
        return integers.combine(graph.n, [(1, low), (1, high)])

    def _scan(self, job: int, triangles: Array) -> scan_loops.Scan:
        graph, widest = self.graph, integers.largest(self.graph.widths)
        scan = scan_loops.Scan(
            graph.starts,
            graph.high,
            graph.degrees,
            place=np.zeros(graph.n, np.uint32),
            closing=np.empty(min(graph.m, widest**2) + 1, np.uint64),
            ends=np.zeros(widest + 1, np.int64),
            rows=np.empty(widest * (widest // 64 + 1), np.uint64),
            triangles=triangles,
            cliques=np.zeros(graph.n, np.int64),
            details=np.zeros(
                scan_loops.COLUMNS * graph.m if job == scan_loops.DETAILS else 0, np.int64
            ),
        )
        steps = graph.m + int(graph.widths @ (graph.degrees - graph.widths))
        SCAN_TRIANGLES.run(self._control, graph.n, job, scan, steps=steps * (2 + 2 * job))
        return scan

    def _scan_cycles(self, by_slot: Array) -> int:
        graph = self.graph
        paths, by_top = np.zeros((2, graph.n), np.int64)
        steps = int(graph.widths @ graph.degrees) * (3 if len(by_slot) else 1)
        arguments = *graph.rows, paths, by_top, by_slot
        SCAN_CYCLES.run(self._control, graph.n, *arguments, steps=steps)
        return integers.total(by_top)


def _trial(control: Control) -> object:
    motifs = Motifs(TRIAL_GRAPH, control)
    return motifs.cliques, motifs.cycles, motifs.details.tolist(), motifs.edge_cycles.tolist()


SCAN_TRIANGLES = Loop(scan_loops.scan_triangles, _trial)
SCAN_CYCLES = Loop(scan_loops.scan_cycles, _trial)
