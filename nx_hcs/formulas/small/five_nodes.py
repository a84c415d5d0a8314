"""Global counts on five nodes where that size is the threshold, which is the search's worst.

As on four nodes, a count is a weighted sum of the numbers of subgraphs, induced or not.
"""

from math import comb

import numpy as np

from nx_hcs.core import memory
from nx_hcs.core.graph import Adjacency
from nx_hcs.formulas import integers
from nx_hcs.formulas.small import five_loops
from nx_hcs.formulas.small.census import choices, copies
from nx_hcs.formulas.small.scans import Motifs
from nx_hcs.kinds.near_cliques import DefectiveClique, NearClique, Plex
from nx_hcs.running.control import Control
from nx_hcs.running.loops import TRIAL_GRAPH, Loop

# By kind, what `patterns.expand` gives. A fan is a path of four nodes under a hub, and a
# book three triangles on one edge. A capped K(2, 3) has one edge among its three. An ear and a
# tail are a 4-clique and a node with two edges to it, or one. A near clique lacks one edge.
FACTORS = {
    DefectiveClique(3): {"tail": 1, "book": 1, "fan": 1, "capped K23": 1}
    | {"ear": -7, "wheel": -7, "near clique": 28, "clique": -84},
    Plex(2): {"cycle": 1, "bow tie": 1, "K23": 1, "fan": -1, "capped K23": -2}
    | {"ear": 2, "wheel": 5, "near clique": -6, "clique": 9},
}

_TRIANGLE_BYTES = 12
_MEMORY_SHARE = 0.25


def fits(motifs: Motifs) -> bool:
    """Say whether the scan's lists fit the memory, and each of its sums a word."""
    graph = motifs.graph
    if _TRIANGLE_BYTES * copies(motifs, "triangle") > _MEMORY_SHARE * memory.allowed_bytes():
        return False
    # No step adds more than a degree, but for the 5-cycles, whose steps are bounded apart.
    walks = integers.largest(graph.widths) * integers.total(graph.widths * graph.degrees)
    return 4 * (_steps(motifs) + walks) * integers.largest(graph.degrees) < 2**63


def count(motifs: Motifs, control: Control, kind: NearClique, cliques: tuple[int, int]) -> int:
    """Return the count, given the numbers of `cliques` on four and on five nodes."""
    found = subgraphs(motifs, control, cliques)
    return sum(factor * found[name] for name, factor in FACTORS[kind].items())


def subgraphs(motifs: Motifs, control: Control, cliques: tuple[int, int]) -> dict[str, int]:
    """Return the number of copies, induced or not, of each graph that has a factor."""
    scan = _scan(motifs, control)
    sums, sharing = scan.sums.tolist(), np.flatnonzero(scan.sharing).tolist()
    at_nodes = motifs.at_nodes(motifs.triangles, motifs.triangles) // 2
    lower_k23 = sum(comb(shared, 3) * int(scan.sharing[shared]) for shared in sharing)
    return {
        "cycle": sums[five_loops.CYCLES],
        "bow tie": sum(comb(t, 2) for t in at_nodes.tolist()) - 2 * copies(motifs, "diamond"),
        "K23": lower_k23 + sums[five_loops.UPPER_K23],
        "tail": sums[five_loops.TAILS] // 3,
        "book": choices(motifs.triangles, 3),
        "fan": sums[five_loops.FANS] - 12 * cliques[0],
        "capped K23": sums[five_loops.CAPPED_K23] // 2,
        "ear": sums[five_loops.EARS] // 2,
        "wheel": sums[five_loops.WHEELS] // 2,
        "near clique": sums[five_loops.NEAR_CLIQUES] // 6,
        "clique": cliques[1],
    }


def _steps(motifs: Motifs) -> int:
    return motifs.graph.m + 2 * copies(motifs, "diamond") + choices(motifs.graph.widths, 3)


def _scan(motifs: Motifs, control: Control) -> five_loops.Scan:
    graph, triangles = motifs.graph, motifs.triangles
    tip_starts = np.cumsum(triangles, dtype=np.int64) - triangles
    # Listing a node before knowing whether it is new takes one place more.
    listed, touched = np.zeros((2, graph.n + 1), np.uint32)
    head, above, met, paths, bases, sharing = np.zeros((6, graph.n), np.int64)
    scan = five_loops.Scan(
        tips=np.zeros(integers.total(triangles), np.uint32),
        tip_starts=tip_starts,
        tip_ends=tip_starts.copy(),
        follower=np.zeros(2 * graph.m, np.int64),
        side=np.zeros(2 * graph.m, np.int64),
        head=head,
        above=above,
        met=met,
        listed=listed,
        paths=paths,
        bases=bases,
        touched=touched,
        sharing=sharing,
        sums=np.zeros(five_loops.SUMS, np.int64),
    )
    rows = five_loops.Rows(*graph.rows, graph.starts, graph.high)
    SCAN_TOPS.run(control, graph.n, rows, scan, steps=4 * _steps(motifs))
    return scan


def _trial(control: Control) -> object:
    # With six nodes made a clique, no sum is zero.
    ends = map(np.concatenate, zip(TRIAL_GRAPH.edges, np.triu_indices(6), strict=True))
    return subgraphs(Motifs(Adjacency.from_edges(TRIAL_GRAPH.n, *ends), control), control, (0, 0))


SCAN_TOPS = Loop(five_loops.scan_tops, _trial)
