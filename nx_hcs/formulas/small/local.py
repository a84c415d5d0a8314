"""Sets of three and four nodes, for any structural kind: in all, by node and by edge."""

from collections import Counter
from functools import cache, partial

from nx_hcs.core.query import Array, Counts
from nx_hcs.formulas import integers
from nx_hcs.formulas.small import census, patterns
from nx_hcs.formulas.small.patterns import Weight
from nx_hcs.formulas.small.scan_loops import HIGH_RIM, LOW_RIM, TIP_DEGREES, TIP_LINKS
from nx_hcs.formulas.small.scans import Motifs
from nx_hcs.kinds.base import Edges, Kind
from nx_hcs.kinds.requests import Query

# The ends of an edge that another node is required to be adjacent to.
_ANY, _LOW, _HIGH, _BOTH = range(4)
_SHARES = 6  # every degree within a set divides it


def count(motifs: Motifs, query: Query[Kind], q: int) -> Counts:
    """Return the counts of size `q`, for any tally but the missing edges."""
    weight, graph = cache(partial(_qualifies, query, q)), motifs.graph
    if query.tally == "global":
        return Counts(census.total(motifs, q, weight))
    nodes = _by_node(motifs, q, weight)[graph.rank]
    edges = _by_edge(motifs, q, weight)[graph.edge_rank] if query.tally == "edge" else None
    return Counts(integers.total(nodes) // q, nodes, edges)


def _qualifies(query: Query[Kind], q: int, edges: Edges) -> bool:
    least = patterns.degrees(q, edges)[-1]
    if query.connected and (least == 0 or len(edges) < q - 1):  # exact up to four nodes
        return False
    return query.kind.allows(q, edges)


def _by_node(motifs: Motifs, q: int, weight: Weight) -> Array:
    """Sum `weight` over the sets that hold each node.

    First pretend that the node is isolated in all of them, which leaves a count of the smaller
    sets without it. Each set where it is not is then put right by the node's edges in that
    set, in equal shares. Here `weight` sees an isolated last node when given a smaller set.
    """
    n = motifs.graph.n
    if q == 1:
        return integers.combine(n, [(1, int(weight(())))])
    shares = (_by_edge(motifs, q, partial(_share, weight, end)) for end in (0, 1))
    terms: list[tuple[int, Array | int]] = [(1, motifs.at_nodes(*shares) // _SHARES)]
    if patterns.expand(q - 1, weight):
        terms += [(1, census.total(motifs, q - 1, weight)), (-1, _by_node(motifs, q - 1, weight))]
    return integers.combine(n, terms)


def _share(weight: Weight, node: int, edges: Edges) -> int:
    others = tuple(edge for edge in edges if node not in edge)
    return _SHARES * (weight(edges) - weight(others)) // max(1, len(edges) - len(others))


def _by_edge(motifs: Motifs, q: int, weight: Weight) -> Array:
    """Sum `weight` over the sets that hold each edge, as their nodes 0 (low) and 1 (high)."""
    factors: Counter[tuple[bool, tuple[int, ...]]] = Counter()
    for edges, factor in patterns.expand(q, weight).items():
        sides = [((0, v) in edges) * _LOW | ((1, v) in edges) * _HIGH for v in range(2, q)]
        factors[(2, 3) in edges, tuple(sorted(sides))] += factor
    terms = []
    for (linked, ends), factor in factors.items():
        motifs.check()
        if factor:
            terms.append((factor, (_linked if linked else _picks)(motifs, *ends)))
    ordered = integers.combine(motifs.graph.m, terms)
    return ordered // 2 if q == 4 else ordered


def _picks(motifs: Motifs, *sides: int) -> Array | int:
    """For each edge, the ways to pick one more node for each of `sides`, two at most."""
    graph = motifs.graph
    match sides:
        case []:
            return 1
        case [a, b]:
            return _picks(motifs, a) * _picks(motifs, b) - _picks(motifs, a | b)
        case [side] if side == _ANY:
            return graph.n - 2
        case [side] if side == _BOTH:
            return motifs.triangles
    return graph.degrees[graph.low if sides == (_LOW,) else graph.high] - 1


def _linked(motifs: Motifs, a: int, b: int) -> Array | int:
    """As `_picks` for the sides ``a <= b``, where the two nodes must be adjacent."""
    graph, triangles = motifs.graph, motifs.triangles
    if b == _ANY:
        return 2 * (graph.m - 1 - _picks(motifs, _LOW) - _picks(motifs, _HIGH))
    if b == _BOTH:
        column, itself = {
            _ANY: (TIP_DEGREES, 2),
            _LOW: (LOW_RIM, 1),
            _HIGH: (HIGH_RIM, 1),
            _BOTH: (TIP_LINKS, 0),
        }[a]
        return motifs.details[:, column] - itself * triangles
    if (a, b) == (_LOW, _HIGH):
        return motifs.edge_cycles
    end = graph.low if b == _LOW else graph.high
    if a == b:
        return motifs.at_nodes(triangles, triangles)[end] - 2 * triangles
    onward = motifs.at_nodes(graph.degrees[graph.high] - 1, graph.degrees[graph.low] - 1)
    return onward[end] - _picks(motifs, _BOTH ^ b) - triangles
