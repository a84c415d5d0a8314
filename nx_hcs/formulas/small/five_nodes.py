"""Counts on five nodes, in all and by node, where that size is the threshold: the search's worst.

As on four nodes, a count is a weighted sum of the numbers of subgraphs, induced or not.
"""

from collections import Counter
from math import comb

import numpy as np

from nx_hcs.core import memory
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Array, Counts
from nx_hcs.formulas import integers
from nx_hcs.formulas.small import five_loops
from nx_hcs.formulas.small.census import choices, copies
from nx_hcs.formulas.small.five_state import Credit, Rows, Scan
from nx_hcs.formulas.small.scan_loops import HIGH_RIM, LOW_RIM, TIP_LINKS
from nx_hcs.formulas.small.scans import Motifs
from nx_hcs.kinds.near_cliques import DefectiveClique, NearClique, Plex
from nx_hcs.kinds.requests import Query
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


def fits(motifs: Motifs, per_node: bool) -> bool:
    """Say whether the scan's lists fit the memory, and each of its sums a word."""
    graph = motifs.graph
    if _TRIANGLE_BYTES * copies(motifs, "triangle") > _MEMORY_SHARE * memory.allowed_bytes():
        return False
    # No step adds more than a degree, but for the 5-cycles, whose steps are bounded apart.
    walks = integers.largest(graph.widths) * integers.total(graph.widths * graph.degrees)
    hub = integers.largest(graph.degrees)
    bound = 4 * (_steps(motifs) + walks) * hub
    if per_node:  # one word takes all the sums with their factors, the K(2, 3) and the bow ties
        bound = 64 * bound + 2 * graph.m * hub**2
    return bound < 2**63


def count(
    motifs: Motifs, control: Control, query: Query[NearClique], fours: Counts, fives: Counts
) -> Counts:
    """Return the total or the counts by node, given those of the cliques on four and five nodes."""
    factors, graph = Counter(FACTORS[query.kind]), motifs.graph
    if query.tally == "global":
        found = subgraphs(motifs, control, (fours.total, fives.total))
        return Counts(sum(factor * found[name] for name, factor in factors.items()))
    cliques = 0 if fives.nodes is None else fives.nodes[graph.order]
    nodes = by_node(motifs, control, factors, cliques)[graph.rank]
    return Counts(integers.total(nodes) // 5, nodes)


def subgraphs(motifs: Motifs, control: Control, cliques: tuple[int, int]) -> dict[str, int]:
    """Return the number of copies, induced or not, of each graph that has a factor."""
    scan = _scan(motifs, control, _credit(motifs, Counter(), np.zeros(0, np.int64), 0))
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


def by_node(motifs: Motifs, control: Control, factors: Counter[str], cliques: Array | int) -> Array:
    """Return the sum of the subgraphs at each rank, given the `cliques` on five nodes there.

    Bow ties, books, fans and tails follow from what is known by edge. The scan credits the rest.
    """
    graph, t, at_nodes = motifs.graph, motifs.triangles, motifs.at_nodes
    degrees, low, high = graph.degrees, graph.low, graph.high
    edge_fours = motifs.details[:, TIP_LINKS] // 2
    # The ways to go on from one end of an edge by two steps, among the other end's neighbours.
    round_low, round_high = motifs.details[:, LOW_RIM] - t, motifs.details[:, HIGH_RIM] - t
    threes, fours = at_nodes(t, t) // 2, at_nodes(edge_fours, edge_fours) // 3
    diamonds = t * (t - 1) // 2
    for_tips = (
        factors["bow tie"] * (threes[low] + threes[high] - 2 * t + 2)
        + factors["book"] * (diamonds - t + 1)
        + factors["fan"] * (round_low + round_high)
    )
    credit = _credit(motifs, factors, for_tips, graph.n)
    _scan(motifs, control, credit)
    books = diamonds * (t - 2) // 3
    # A fan has its hub at one end of its middle spokes, and its path at the other.
    hub_low, hub_high = (t - 1) * round_low, (t - 1) * round_high
    tail_low, tail_high = (edge_fours * (degrees[end] - 3) + fours[end] for end in (low, high))
    terms = [
        (1, credit.nodes),
        (factors["wheel"], credit.hubs // 2),
        (factors["clique"], cliques),
        (factors["book"], at_nodes(books, books)),
        (factors["bow tie"], threes * (threes - 1) // 2),
        (-factors["bow tie"], at_nodes(diamonds + t * t, diamonds + t * t)),
        (factors["fan"], at_nodes(hub_low, hub_high) // 2),
        (factors["fan"], at_nodes(hub_high - 2 * diamonds, hub_low - 2 * diamonds)),
        (-15 * factors["fan"], fours),
        (factors["tail"], at_nodes(tail_high, tail_low)),
        (factors["tail"], fours * (degrees - 6)),
    ]
    return integers.combine(graph.n, terms)


def _credit(motifs: Motifs, factors: Counter[str], for_tips: Array, n: int) -> Credit:
    for_middles, for_bases, hubs, nodes = np.zeros((4, n), np.int64)
    return Credit(
        cycle=factors["cycle"],
        k23=factors["K23"],
        capped_k23=factors["capped K23"],
        ear=factors["ear"],
        wheel=factors["wheel"],
        near_clique=factors["near clique"],
        low=motifs.graph.low,
        for_tips=for_tips,
        for_middles=for_middles,
        for_bases=for_bases,
        hubs=hubs,
        nodes=nodes,
    )


def _steps(motifs: Motifs) -> int:
    return motifs.graph.m + 2 * copies(motifs, "diamond") + choices(motifs.graph.widths, 3)


def _scan(motifs: Motifs, control: Control, credit: Credit) -> Scan:
    graph, triangles = motifs.graph, motifs.triangles
    tip_starts = np.cumsum(triangles, dtype=np.int64) - triangles
    # Listing a node before knowing whether it is new takes one place more.
    listed, touched = np.zeros((2, graph.n + 1), np.uint32)
    head, above, met, paths, bases, sharing = np.zeros((6, graph.n), np.int64)
    scan = Scan(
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
    rows = Rows(*graph.rows, graph.starts, graph.high)
    SCAN_TOPS.run(control, graph.n, rows, scan, credit, steps=4 * _steps(motifs))
    return scan


def _trial(control: Control) -> object:
    # With six nodes made a clique, no sum is zero.
    ends = map(np.concatenate, zip(TRIAL_GRAPH.edges, np.triu_indices(6), strict=True))
    motifs = Motifs(Adjacency.from_edges(TRIAL_GRAPH.n, *ends), control)
    nodes = by_node(motifs, control, Counter(FACTORS[Plex(2)]), 0)
    return subgraphs(motifs, control, (0, 0)), nodes.tolist()


SCAN_TOPS = Loop(five_loops.scan_tops, _trial)
